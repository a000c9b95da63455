//! The Akula–Hiary series to any precision.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::euler_maclaurin::{self, power};
use super::integer::bernoulli;
use super::route::Request;
use super::zeta::{self, MAX_RESULT_EXPONENT, out_of_range, small_height_bits};
use super::{hurwitz, power_sum};
use crate::balls::arithmetic::Ball;
use crate::balls::cache::float_bytes;
use crate::balls::enclosure::{Parts, exact_parts, parts};
use crate::bounded::magnitude::Magnitude;
use crate::call::error::{error, pole};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::{limits, memory};
use crate::driver::rounding::MAX_EXTRA_BITS;
use crate::{CoefficientSet, Error, Result};

/// Rational values are computed exactly, so that ties round, while they have about this many bits.
const MAX_EXACT_BITS: f64 = 1e6;
const MAX_EXACT_TERMS: u64 = 4096;

pub fn outside_half_plane(set: &CoefficientSet, s: &str) -> Error {
    error!(
        OutsideHalfPlane,
        "s = {s} is outside the half-plane Re s > {} where this series of order {} converges; \
         use a set of higher order, or zeta's automatic method",
        set.half_plane(),
        set.order()
    )
}

pub fn zero_denominator(s: &str) -> Error {
    error!(
        ZeroDenominator,
        "the denominator P(s) vanishes at s = {s}, to working precision; \
         use another set, or zeta's automatic method"
    )
}

/// X = mN, which must be exact in a double.
pub fn check_reach(set: &CoefficientSet, blocks: u64) -> Result<u64> {
    if blocks == 0 {
        return Err(error!(InvalidArgument, "blocks = 0 leaves nothing to sum; pass at least 1"));
    }
    if blocks as f64 * f64::from(set.period()) > 9e15 {
        return Err(error!(
            Limit,
            "N = {blocks} blocks pass the limit of 9e15 terms; ask for less"
        ));
    }
    Ok(blocks * u64::from(set.period()))
}

/// X = mN, for a sum over every term.
pub fn check_blocks(set: &CoefficientSet, blocks: u64) -> Result<u64> {
    limits::check_terms(
        blocks as f64 * f64::from(set.period()),
        "use fewer blocks or a lower height",
    )?;
    check_reach(set, blocks)
}

fn check_range(set: &CoefficientSet, s: &Point) -> Result<()> {
    s.check_height()?;
    if s.rough().re.abs() * f64::from(set.period()).log2() > MAX_RESULT_EXPONENT {
        return Err(out_of_range(s));
    }
    Ok(())
}

fn check_domain(set: &CoefficientSet, s: &Point) -> Result<()> {
    if s.sigma <= set.half_plane() {
        return Err(outside_half_plane(set, &s.show()));
    }
    if s.as_integer() == Some(1) {
        return Err(pole());
    }
    check_range(set, s)
}

/// n^-s, if it is rational and not huge.
fn rational_power(n: u64, s: &Point) -> Option<Rational> {
    if s.t != 0 || s.rough().re.abs() * (n as f64).log2() > MAX_EXACT_BITS {
        return None;
    }
    let degree = s.sigma.denom().to_u32().filter(|&degree| degree < 64)?;
    let (root, remainder) = Integer::from(n).root_rem(Integer::new(), degree);
    (remainder == 0).then_some(Rational::from(root).pow(-s.sigma.numer().to_i32()?))
}

/// P(s), if each of its terms is rational and not huge.
fn exact_denominator(set: &CoefficientSet, s: &Point, job: Job) -> Result<Option<Rational>> {
    /// Longer sums take long enough to report progress between their terms.
    const SLOW_BITS: u32 = 10_000;
    let mut sum = Rational::new();
    for (d, a) in set.support().into_iter().rev() {
        let Some(power) = rational_power(d.into(), s) else { return Ok(None) };
        sum += a * power;
        if sum.numer().significant_bits().max(sum.denom().significant_bits()) > SLOW_BITS {
            job.tick(0.0)?;
        }
    }
    Ok(Some(sum))
}

/// The terms a_j d_j^-s of P(s), with their divisors.
fn terms(set: &CoefficientSet, s: &Point, precision: u32, job: Job) -> Result<Vec<(u64, Ball)>> {
    let _claim = memory::claim(2.0 * set.divisors().len() as f64 * float_bytes(precision))?;
    let term = |(d, a): (u32, Rational)| {
        if precision > 10_000 {
            job.tick(0.0)?;
        }
        Ok((d.into(), power(d.into(), s, precision) * &Ball::new(precision, a)))
    };
    set.support().into_iter().map(term).collect()
}

fn total(terms: &[(u64, Ball)]) -> Ball {
    terms[1..].iter().fold(terms[0].1.clone(), |sum, (_, term)| sum + term)
}

/// log2 κ, where κ = Σ |a_j d_j^-s| / |P(s)|: the bits that dividing by P(s) costs.
fn lost_bits(set: &CoefficientSet, s: &Point, job: Job) -> Result<u32> {
    let mut precision = 128;
    let is_zero = exact_denominator(set, s, job)?.is_some_and(|p| p == 0);
    while !is_zero && precision <= MAX_EXTRA_BITS {
        let terms = terms(set, s, precision + s.size_bits(), job)?;
        let sum = total(&terms);
        if sum.is_clear_of_zero() {
            let size = terms.iter().fold(Magnitude::ZERO, |size, (_, term)| size + term.size());
            return Ok((size.log2() - sum.size().log2()).max(0.0) as u32 + 3);
        }
        precision *= 4;
    }
    Err(zero_denominator(&s.show()))
}

/// P(s).
pub fn denominator(set: &CoefficientSet, s: &Point, bits: u32, job: Job) -> Result<Parts> {
    check_range(set, s)?;
    if let Some(value) = exact_denominator(set, s, job)? {
        return Ok(exact_parts(value));
    }
    let precision = bits + s.size_bits() + small_height_bits(s)? + 16;
    Ok(parts(&total(&terms(set, &s.upper(), precision, job)?), 0.0, &s.t))
}

/// S_N / P(s), by the cheaper route unless it `is_literal`.
pub fn partial(
    set: &CoefficientSet,
    s: &Point,
    blocks: u64,
    is_literal: bool,
    bits: u32,
    job: Job,
) -> Result<Parts> {
    check_domain(set, s)?;
    let x = if is_literal { check_blocks(set, blocks)? } else { check_reach(set, blocks)? };
    let bits = bits + lost_bits(set, s, job)? + small_height_bits(s)?;
    if let Some(sum) = exact_sum(set, s, x)
        && let Some(denominator) = exact_denominator(set, s, job)?
    {
        return Ok(exact_parts(sum / denominator));
    }
    // Each Hurwitz value costs about as much as this many terms of the literal sum.
    let each = 200.0 * f64::from(bits) + 50.0 * s.rough().im.abs().sqrt();
    let value = match is_literal || (x as f64) < each * set.divisors().len() as f64 {
        true => quotient(set, &s.upper(), x, 0, bits, job)?,
        false => less_remainder(set, &s.upper(), x, bits, job)?,
    };
    Ok(parts(&value, 0.0, &s.t))
}

/// ζ(s) - Σ_j a_j d_j^-s ζ(s, x / d_j + 1) / P(s).
fn less_remainder(set: &CoefficientSet, s: &Point, x: u64, bits: u32, job: Job) -> Result<Ball> {
    // The terms x^(1-s) / (s - 1) cancel.
    let request =
        Request { len: 1, bits: bits + ((x as f64).log2() * (1.0 - s.rough().re).max(0.0)) as u32 };
    let terms = terms(set, s, request.precision(s, 0.0, 0.0), job)?;
    let mut sum = Ball::new(terms[0].1.precision(), 0);
    for (index, (d, term)) in terms.iter().enumerate() {
        let rest =
            hurwitz::at(s, &Point::new(x / d + 1, 0), request, job.item(index, terms.len() + 1))?;
        sum = sum + &(term * &rest[0]);
    }
    Ok(zeta::ball(s, bits, job.item(terms.len(), terms.len() + 1))?
        - &(sum * &total(&terms).inverse()))
}

/// S_N at an integer s, unless it is huge. For s ≤ 0 every block vanishes.
fn exact_sum(set: &CoefficientSet, s: &Point, x: u64) -> Option<Rational> {
    let exponent = s.as_integer()?;
    if exponent <= 0 {
        return Some(Rational::new());
    }
    if x > MAX_EXACT_TERMS || f64::from(exponent) * x as f64 > MAX_EXACT_BITS / 16.0 {
        return None;
    }
    let multiples = |d: u32| -> Option<Rational> {
        (d.into()..=x).step_by(d as usize).map(|n| rational_power(n, s)).sum()
    };
    set.support().into_iter().map(|(d, a)| Some(a * multiples(d)?)).sum()
}

/// ζ(s) by the series and its tail.
pub fn zeta(set: &CoefficientSet, s: &Point, bits: u32, job: Job) -> Result<Parts> {
    check_domain(set, s)?;
    // At s = -n every block vanishes. Where P does too, the quotient tends to -B_(n+1) / (n + 1).
    match s.as_integer() {
        Some(0) => return Ok(exact_parts((-1, 2))),
        Some(n @ ..0) if n % 2 == 0 => return Ok(exact_parts(0)),
        Some(n @ ..0) => return Ok(exact_parts(bernoulli((1 - n) as u32, job)? / (n - 1))),
        _ => {}
    }
    let upper = s.upper();
    // Im ζ is about 2^-σ, but the quotient is good only relative to its real part.
    let far_right = if s.t == 0 { 0.0 } else { s.rough().re.max(0.0) };
    if far_right > f64::from(MAX_EXTRA_BITS) {
        return Err(error!(
            Limit,
            "s = {} is too far right for the series to resolve Im zeta; use zeta's automatic method",
            s.show()
        ));
    }
    let bits = bits + lost_bits(set, s, job)? + small_height_bits(s)? + far_right as u32;
    let (largest, period) = (set.scaled().largest_divisor(), f64::from(set.period()));
    let plan = euler_maclaurin::plan_corrected(&upper, bits.into(), bits, largest.sqrt());
    let x = (plan.length * largest / period).ceil() * period;
    limits::check_terms(x, "use a shorter period, or zeta's automatic method")?;
    Ok(parts(&quotient(set, &upper, x as u64, plan.corrections, bits, job)?, 0.0, &s.t))
}

/// Σ_j a_j d_j^-s H(x / d_j) / P(s), with this many corrections to each H. The terms
/// x^(1-s) / (s - 1) of Euler–Maclaurin's formula cancel, since P(1) = 0.
fn quotient(
    set: &CoefficientSet,
    s: &Point,
    x: u64,
    corrections: usize,
    bits: u32,
    job: Job,
) -> Result<Ball> {
    let growth = (x as f64).log2() * (1.0 + (1.0 - s.rough().re).max(0.0));
    let precision = bits + s.size_bits() + growth as u32 + 16;
    let terms = terms(set, s, precision, job)?;
    let work: f64 = terms.iter().map(|&(d, _)| 1.0 / d as f64).sum();
    let (mut sum, mut done) = (Ball::new(precision, 0), 0.0);
    for (d, term) in &terms {
        let (length, share) = (x / d, job.part(done, done + 1.0 / (*d as f64 * work)));
        done += 1.0 / (*d as f64 * work);
        let mut harmonic = power_sum::sum_from_two(s, length, precision, share)?.plus(1);
        if corrections > 0 {
            let tail = euler_maclaurin::corrections(
                s,
                length,
                corrections,
                precision,
                share.part(1.0, 1.0),
            )?;
            harmonic = harmonic + &(tail * &power(length, s, precision));
        }
        sum = sum + &(harmonic * term);
    }
    Ok(sum * &total(&terms).inverse())
}
