//! Γ to any precision, from Stirling's series.

use std::f64::consts::TAU;

use super::arithmetic::Ball;
use super::bernoulli;
use crate::Result;
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::point::Point;

/// Γ(z) = e^log / rising. Γ itself can leave MPFR's exponent range.
pub struct Gamma {
    pub log: Ball,
    pub rising: Ball,
}

pub fn ln_tau(precision: u32) -> Ball {
    Ball::pi(precision).ratio(2, 1).ln()
}

/// For Re z ≥ 0.
pub fn gamma(z: &Point, precision: u32, job: Job) -> Result<Gamma> {
    // The series' least term is near e^(-4.4 |w|), far below 2^-p at this radius.
    let (rough, radius) = (z.rough(), 0.25 * f64::from(precision) + 8.0);
    let shift =
        ((radius * radius - rough.im * rough.im).max(0.0).sqrt() - rough.re).max(0.0).ceil();
    let (point, mut rising) = (z.ball(precision), Ball::new(precision, 1));
    for j in 0..shift as i64 {
        if j % 64 == 63 {
            job.tick(0.3 * j as f64 / shift)?;
        }
        rising = rising * &point.clone().plus(j);
    }
    let w = point.plus(shift as i64);

    // After K terms the remainder is at most the next term times sec^(2K+2)(arg w / 2) ≤ 2^(K+1),
    // and |B_2n| ≤ 4 (2n)! / (2π)^2n.
    let size = 0.999 * (rough + shift).norm();
    let (mut count, mut remainder) = (0, Magnitude::new(8.0 / (TAU * TAU * size)));
    while remainder > Magnitude::power_of_two(-i64::from(precision)) {
        count += 1;
        remainder = remainder * ((4 * count * (2 * count - 1)) as f64 / (TAU * size).powi(2));
    }
    let inverse = w.inverse();
    let step = &inverse * &inverse;
    let mut series = Ball::new(precision, 0);
    bernoulli::descending(count, job.part(0.3, 1.0), |k, b| {
        series = &series * &step + &Ball::new(precision, b).ratio(1, (2 * k * (2 * k - 1)) as u64);
    })?;
    let leading = w.ln() * &w.clone().ratio(2, 1).plus(-1) + &ln_tau(precision);
    let log = leading.ratio(1, 2) - &w + &(series * &inverse);
    Ok(Gamma { log: log.widened(remainder), rising })
}
