//! The functional equation of [`crate::tuned::factor`], to any precision.

use std::f64::consts::{LN_2, PI};

use super::chi::{gamma_factor, one_plus_rotation};
use super::route::Request;
use crate::Result;
use crate::balls::arithmetic::Ball;
use crate::balls::bernoulli;
use crate::balls::cache::float_bytes;
use crate::balls::gamma::{self, Gamma, ln_tau};
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::point::Point;
use crate::disc::Jet;
use crate::disc::gamma::log_slopes;

/// ln Γ(z + δ) - ln Γ(z).
pub fn gamma_slopes(z: &Point, len: usize, precision: u32, job: Job) -> Result<Jet<Ball>> {
    let stirling = |count: usize| {
        let _claim = memory::claim(2.0 * count as f64 * float_bytes(precision))?;
        let mut all = Vec::new();
        bernoulli::descending(count, job, |j, b| {
            all.push(Ball::new(precision, b).ratio(1, (2 * j * (2 * j - 1)) as u64))
        })?;
        all.reverse();
        Ok(all)
    };
    log_slopes(&z.ball(precision), len, stirling, job)
}

/// ln G(z + δ) - ln G(z).
fn factor_slopes(z: &Point, q: u64, len: usize, precision: u32, job: Job) -> Result<Jet<Ball>> {
    let mut log = gamma_slopes(z, len, precision, job)?;
    if len > 1 {
        let pi = Ball::pi(precision);
        log[1] = log[1].clone() - &pi.clone().ratio(2, q).ln() - &pi.ratio(1, 2).times_i();
    }
    Ok(log)
}

/// G(z).
fn gamma(z: &Point, q: u64, len: usize, precision: u32, job: Job) -> Result<Jet<Ball>> {
    factor_slopes(z, q, len, precision, job)?.exp(gamma_factor(z, q, precision, job)?, job)
}

/// 1 / χ(z) = G(z) (1 + e^(iπz)) over e^L, and the real L, for Re z > 0 and Im z ≥ 0.
pub fn scaled_inverse_chi(
    z: &Point,
    len: usize,
    precision: u32,
    job: Job,
) -> Result<(Jet<Ball>, Ball)> {
    let Gamma { log, rising } = gamma::gamma(z, precision, job)?;
    let slope = ln_tau(precision) + &Ball::pi(precision).ratio(1, 2).times_i();
    let log = log - &(slope * &z.ball(precision));
    let phase = log.clone().imaginary_part().times_i().exp() * &rising.inverse();
    let mut zeros = half_turns(z, 1, len, precision);
    zeros[0] = one_plus_rotation(z, precision);
    let factor = factor_slopes(z, 1, len, precision, job)?.exp(phase, job)?;
    Ok((factor.times(&zeros, job)?, log.real_part()))
}

/// e^(±iπz).
pub fn half_turns(z: &Point, sign: i64, len: usize, precision: u32) -> Jet<Ball> {
    let rate = Ball::pi(precision).ratio(sign, 1).times_i();
    Jet::exponential((z.ball(precision) * &rate).exp(), &rate, len)
}

/// R(s) + conj(G(z) R*(z)) from the Riemann–Siegel halves.
pub fn join(s: &Point, q: u64, [own, dual]: [Jet<Ball>; 2], job: Job) -> Result<Jet<Ball>> {
    let (len, precision) = (own.len(), own[0].precision());
    let other = if s.sigma < 0.5 {
        dual.times(&gamma(&s.mirrored(), q, len, precision, job)?, job)?.mirrored()
    } else {
        let inverse = gamma_factor(s, q, precision, job)?.inverse();
        let inverse = factor_slopes(s, q, len, precision, job)?.negated().exp(inverse, job)?;
        dual.mirrored().times(&inverse, job)?
    };
    Ok(own.plus(&other))
}

/// F(s) for σ ≤ -2 and t ≥ 0, where `dual` gives F*(z), or F*₋(z) for `true`, from weights of at most `largest`.
pub fn reflect(
    s: &Point,
    (q, largest): (u64, Magnitude),
    request: Request,
    job: Job,
    dual: impl Fn(bool, Job) -> Result<Jet<Ball>>,
) -> Result<Jet<Ball>> {
    let (z, len) = (s.mirrored(), request.len);
    let first = dual(false, job.part(0.0, 0.4))?;
    // On the circle |δ| = 1, |e^(iπδ) F*₋| ≤ e^π ζ(2) `largest`.
    let second_size = 3.7 - PI * z.rough().im;
    let precision = first[0].precision() + 8;
    let both = if second_size < -request.nats() - 2.0 * len as f64 * (len as f64).ln() {
        first.map(|_, x| x.clone().widened(Magnitude::exp2(second_size / LN_2) * largest))
    } else {
        first.plus(&dual(true, job.part(0.4, 0.8))?.times(&half_turns(&z, 1, len, precision), job)?)
    };
    Ok(both.times(&gamma(&z, q, len, precision, job.part(0.8, 1.0))?, job)?.mirrored())
}
