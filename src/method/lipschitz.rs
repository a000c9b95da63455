//! The part of ζ(s, a) that reflection gives directly, for a whole s ≥ 2 and a whole 2 Re a.
//!
//! Let P be the real part for an even s, and the imaginary part for an odd one. The bases x + iy and
//! -x + iy give terms with the same P. So P ζ(s, a) is half of the sum over all whole k, up to a few
//! rational terms. For y > 0 Lipschitz's formula gives that sum:
//!
//! Σ_k (k + a)^-s = (-2πi)^s / (s - 1)! · Σ_{m≥1} m^(s-1) e^(2πima).
//!
//! It is about e^(-2πy), so the series for ζ would need 9y more bits to find it.

use std::f64::consts::{LN_2, TAU};

use rug::{Integer, Rational};

use crate::Result;
use crate::balls::enclosure::{Enclosure, real_parts};
use crate::balls::{Ball, Balls};
use crate::bounded::gamma::gamma;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude};
use crate::call::job::Job;
use crate::call::point::Point;

/// The formula serves once each term is at most e^-this of the one before.
const LEAST_FALL: f64 = 40.0;
/// The rational terms are added up if they have at most this many bits together.
const MOST_BITS: f64 = 1e5;

/// P ζ(s, a), or (s - 1)! times that, in its place among the two parts.
pub fn part(
    s: &Point,
    a: &Point,
    times_factorial: bool,
    bits: u32,
    job: Job,
) -> Result<[Option<Enclosure>; 2]> {
    let mut parts = [None, None];
    let (Some(n @ 2..), Some(twice)) =
        (s.as_integer(), Point::new(&a.sigma, 0).scaled(2.0).as_integer())
    else {
        return Ok(parts);
    };
    let (n, upper) = (n as u32, Point::new(&a.sigma, &*a.t.as_abs()));
    let rational_bits = (f64::from(twice) - 1.0).abs() * f64::from(n) * a.bits() as f64;
    if TAU * upper.approx().im < f64::from(n) * LN_2 + LEAST_FALL || rational_bits > MOST_BITS {
        return Ok(parts);
    }
    let balls = Balls::new(bits.into(), f64::from(a.size_bits() + s.size_bits()) + 8.0);
    let mut half = series(n, &upper, balls, job)? * if matches!(n % 4, 1 | 2) { -0.5 } else { 0.5 };
    let mut offset = rational_terms(n, &upper, twice);
    if !times_factorial {
        half *= &gamma(balls, s, 1, job)?.inv().expand(balls, job)?[0];
    } else if offset != 0 {
        offset *= Integer::from(Integer::factorial(n - 1));
    }
    let [half, _] = real_parts(&half);
    let sign = if a.t < 0 && n % 2 == 1 { -1 } else { 1 };
    parts[n as usize % 2] = Some(half.plus(Enclosure::Exact(offset)).times(&sign.into()));
    Ok(parts)
}

/// (2π)^n Σ_{m≥1} m^(n-1) e^(2πima), which is real.
fn series(n: u32, a: &Point, balls: Balls, job: Job) -> Result<Ball> {
    let height = balls.wide(a).im();
    let fall = height.pi() * height * -2.0;
    let mut sum = balls.real(1.0);
    // Each term is taken over the first. Those after the last add up to less than it.
    for m in 2u32.. {
        job.tick(0.0)?;
        let log = balls.real(m.into()).ln() * f64::from(n - 1) + fall.clone() * f64::from(m - 1);
        let term = if m % 2 == 0 && !a.sigma.is_integer() { -log.exp() } else { log.exp() };
        sum += &term;
        if term.norm() < Magnitude::power_of_two(-i64::from(balls.precision())) {
            sum = sum.widened(term.norm());
            break;
        }
    }
    let first = (fall.ln_tau() * f64::from(n) + fall).exp();
    Ok(if a.sigma.is_integer() { sum * first } else { -sum * first })
}

/// P ζ(n, a) less half of the sum over all k, where 2 Re a = `twice`.
///
/// That half starts at the base ½ + iy, or at iy with half of its first term.
fn rational_terms(n: u32, a: &Point, twice: i32) -> Rational {
    let term = |twice: i32| {
        let power = Point::new((twice, 2), &a.t).inv().pow(n);
        if n.is_multiple_of(2) { power.sigma } else { power.t }
    };
    let start = twice.rem_euclid(2);
    let added: Rational = (twice..start).step_by(2).map(term).sum();
    let removed: Rational = (start..twice).step_by(2).map(term).sum();
    added - removed + if start == 0 { term(0) / 2u8 } else { Rational::new() }
}
