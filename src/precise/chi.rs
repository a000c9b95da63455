//! The factor χ in ζ(s) = χ(s) ζ(1 - s), and its phase θ on the critical line, to any precision.

use rug::Rational;

use crate::Result;
use crate::balls::arithmetic::Ball;
use crate::balls::gamma::{Gamma, gamma, ln_tau};
use crate::call::job::Job;
use crate::call::point::{Point, log2_size};

/// 1 / χ(z) = χ(1 - z) = Γ(z) (2π)^-z e^(-iπz/2) (1 + e^(iπz)), for Re z ≥ 0 and Im z ≥ 0.
pub fn inverse_chi(z: &Point, precision: u32, job: Job) -> Result<Ball> {
    Ok(gamma_factor(z, 1, precision, job)? * &one_plus_rotation(z, precision))
}

/// Γ(z) (2π)^-z e^(-iπz/2) q^(z-½), for Re z ≥ 0.
pub fn gamma_factor(z: &Point, q: u64, precision: u32, job: Job) -> Result<Ball> {
    let Gamma { mut log, rising } = gamma(z, precision, job)?;
    if q > 1 {
        log = log + &(Ball::new(precision, q).ln() * &z.shifted((-1, 2)).ball(precision));
    }
    let slope = ln_tau(precision) + &Ball::pi(precision).ratio(1, 2).times_i();
    Ok((log - &(slope * &z.ball(precision))).exp() * &rising.inverse())
}

/// 1 + e^(iπz) = 1 - e^w with w = iπ(z - the nearest odd integer), to full relative accuracy.
pub fn one_plus_rotation(z: &Point, precision: u32) -> Ball {
    let offset = Point::new(Rational::from(&z.sigma / 2u8).rem_floor() * 2u8 - 1u8, z.t.clone());
    let size = log2_size(&(offset.sigma.clone().abs() + &offset.t));
    let exponent = |precision| (Ball::pi(precision) * &offset.ball(precision)).times_i();
    if size < -i64::from(precision) {
        let w = exponent(precision);
        let second_order = w.size() * w.size();
        return (-w).widened(second_order);
    }
    (-exponent(precision + (-size).max(0) as u32).exp()).plus(1)
}

/// e^(iθ(t)) for t ≥ 0, where θ(t) = arg Γ(¼ + it/2) - (t/2) ln π.
pub fn theta_rotation(t: &Rational, precision: u32, job: Job) -> Result<Ball> {
    let z = Point::new((1, 4), Rational::from(t / 2u8));
    let Gamma { log, rising } = gamma(&z, precision, job)?;
    let total = log - &rising.ln() - &(Ball::pi(precision).ln() * &z.ball(precision));
    Ok(total.imaginary_part().times_i().exp())
}
