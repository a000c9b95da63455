//! L(s, χ) for every character of a modulus, in doubles.
//!
//! L(s, χ) = Σ χ(k) x_k over the units k ≤ q, with x_k = k^-s + q^-s ζ(s, 1 + k/q). That is a Fourier
//! transform over the units. Each x_k is taken without its pole, which only the principal character
//! keeps.

use num_complex::Complex64;

use super::evaluate::plain_remainder;
use super::hurwitz::hurwitz;
use super::lengths::plain_terms;
use super::unit_transform::UnitTransform;
use super::{At, Pole};
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude, Row, Taylor};
use crate::call::job::Job;
use crate::call::{limits, math, memory};
use crate::doubles::lanes::LANES;
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, BallDd, BallRow, Doubles, magnitude};
use crate::power_sum::{Numbers, Series, Terms};

/// A centre serves the a within δ of it, where (|s| + 8) δ is at most this.
const REACH: f64 = 0.25;
/// Hurwitz's ζ at the centres takes about as long as this many terms of the plain series.
const CENTRES_IN_TERMS: f64 = 30_000.0;
/// The numbers k between two reports of progress.
const PIECE: u64 = 1 << 14;

/// The last Taylor coefficient that `at` asks for, of each character's L. The principal character's is not
/// finite at s = 1. Needs q > 1.
pub fn all_characters(transform: &UnitTransform, at: &At<Doubles>) -> Result<Vec<Ball64>> {
    let (by_residue, pole, rest) = residue_sums(transform, &at.part(0.0, 0.4))?;
    let mut values = transform.apply(|k| by_residue[k], at.job.part(0.4, 1.0))?;
    if let Some(pole) = pole {
        values[0] = values[0] + pole * values.len() as f64;
    }
    values.iter_mut().for_each(|value| *value = value.widened(rest.to_f64()));
    Ok(values)
}

/// The x_k, the pole's term that each lacks, and a bound on what all of them leave out together.
fn residue_sums(
    transform: &UnitTransform,
    at: &At<Doubles>,
) -> Result<(Vec<Ball64>, Option<Ball64>, Magnitude)> {
    let (modulus, order) = (transform.modulus, at.len - 1);
    let leading = if order > 0 { 2.0 } else { 1.0 };
    let plain = plain_terms(at.near.re, at.radius(), 1.0, leading, at.nats());
    // Each residue adds up its terms one after another, so they must not be too many.
    let is_far_right = plain <= (modulus as f64 + CENTRES_IN_TERMS).min(300.0 * modulus as f64);
    let end = if is_far_right { plain as u64 + 1 } else { modulus };
    let mut sums = memory::vector(modulus as usize, Ball64::default())?;
    sums[1] = Ball64::exact(f64::from(order == 0));
    let series = Series::ZETA;
    let terms = Terms::new(&series, Doubles, at.job)?;
    let powers = terms.powers(&at.s, end, order > 0, at.job)?;
    for first in (2..end).step_by(PIECE as usize) {
        at.job.tick(0.0)?;
        let numbers = Numbers::Range(first..end.min(first + PIECE));
        terms.rows(&powers, &numbers, at.job, |position, row, rates| {
            if let Some(rates) = rates.filter(|_| order > 0) {
                vectorized! { (1..=order).for_each(|k| *row = *row * rates / k as f64) }
            }
            for lane in 0..LANES.min(numbers.len() - position) {
                let n = numbers.at(position + lane);
                sums[if n < modulus { n } else { n % modulus } as usize] += &row.lane(lane);
            }
            Ok(())
        })?;
    }
    if is_far_right {
        // The radius is at least 1, so the bound holds for every coefficient.
        return Ok((sums, None, plain_remainder(&series, at, end)));
    }
    let factor = at.exp(&-Doubles.wide_real(modulus as f64).ln());
    add_hurwitz(&mut sums, &transform.units, &factor, at)?;
    Ok((sums, Some(factor.div_linear(&at.shifted(-1.0))[order]), Magnitude::ZERO))
}

/// ζ(s + j, 1 + `numerator` / `denominator`) - 1 / (s + j - 1).
fn regular_part(
    (s, len): (BallDd, usize),
    j: usize,
    [numerator, denominator]: [u64; 2],
    job: Job,
) -> Result<Taylor<Ball64>> {
    let a = Doubles.wide_real((numerator + denominator) as f64) / denominator as f64;
    hurwitz(&a, &At::new(Doubles, s.shifted(j as f64), len, job), Pole::LeftOut)
}

/// The terms of Taylor's series in a that serve within δ of a centre c ≥ 1, and what they leave out within
/// `radius` of s.
///
/// Term j is (-δ)^j (s)_j ζ(s + j, c) / j!. Once σ + j ≥ 2 the last factor is below 1.65, and once
/// δ (|s| + j) / (j + 1) ≤ ½ the terms fall at least by half.
fn taylor_length(s: Complex64, radius: f64, delta: f64) -> (usize, Magnitude) {
    let (mut j, mut term, mut largest) = (0.0, 1.0, 1.0);
    while s.re - radius + j < 2.0
        || delta * (magnitude(s) + radius + j).max(j + 1.0) > 0.5 * (j + 1.0)
        || term > 1e-18 * largest
    {
        // The margin allows for the rounding of s.
        term *= delta * (magnitude(s + j) + radius + 1e-15 * magnitude(s)) / (j + 1.0);
        (j, largest) = (j + 1.0, term.max(largest));
    }
    (j as usize, Magnitude::new(3.31 * term + f64::MIN_POSITIVE))
}

/// Adds `factor` times the regular part of ζ(s, 1 + k/q) to the sum of each unit k: from Taylor's
/// series about a few centres, or at a great height one by one.
fn add_hurwitz(
    sums: &mut [Ball64],
    units: &[u32],
    factor: &Taylor<Ball64>,
    at: &At<Doubles>,
) -> Result<()> {
    let (modulus, s, order) = (sums.len() as u64, at.s, at.len - 1);
    let centres = ((magnitude(at.near) + 8.0) / (2.0 * REACH)).ceil() as u64;
    // On this circle q^-s grows by at most e^order, and Cauchy's estimate divides by the radius^order.
    let radius = order as f64 / math::ln(modulus as f64);
    let (length, remainder) = taylor_length(at.near, radius, 0.5 / centres as f64);
    let of_circle = if order == 0 { 0.0 } else { order as f64 * (1.0 + 1e-9 - math::ln(radius)) };
    let remainder = remainder * factor[0].norm() * Magnitude::exp(of_circle);
    let calls = (centres as f64 * length as f64).min(units.len() as f64);
    limits::check_terms(
        calls * at.near.im.abs().sqrt(),
        "ask for a lower height or a smaller modulus",
    )?;
    let job = at.job.threaded_if(calls > 200.0);
    if calls == units.len() as f64 {
        let one = |&k: &u32, job: Job| {
            Ok((
                k,
                regular_part((s, order + 1), 0, [k.into(), modulus], job)?.product(factor, job)?
                    [order],
            ))
        };
        return job.map_fold(units.iter(), one, |(k, value)| sums[k as usize] += &value);
    }
    let coefficients = |centre: usize, job: Job| {
        // For j > 0 the pole's term, (s)_j / (s + j - 1), is (s)_(j-1).
        let (mut rising, mut all) = (factor.clone(), Vec::with_capacity(length));
        for j in 0..length {
            let regular =
                regular_part((s, order + 1), j, [2 * centre as u64 + 1, 2 * centres], job)?;
            let earlier = rising.map(|_, &x| x / (j as f64).max(1.0));
            rising = if j == 0 {
                rising
            } else {
                earlier.clone().mul_linear(&s.shifted(j as f64 - 1.0).narrow())
            };
            let product = regular.product(&rising, job)?[order];
            all.push(if j == 0 { product } else { product + earlier[order] });
        }
        Ok((centre as u64, all))
    };
    job.map_fold(0..centres as usize, coefficients, |(centre, all)| {
        let [first, end] = [centre, centre + 1].map(|edge| (edge * modulus).div_ceil(centres));
        for start in (first..end).step_by(LANES) {
            let row = BallRow::fused(
                #[inline(always)]
                || {
                    let numerator = |lane: usize| {
                        ((2 * centre + 1) * modulus) as i64
                            - (2 * centres * (start + lane as u64)) as i64
                    };
                    let minus_delta = Doubles.reals(|lane| numerator(lane) as f64)
                        / (2 * centres * modulus) as f64;
                    let mut sum = minus_delta.real(0.0);
                    for coefficient in all.iter().rev() {
                        sum = sum * minus_delta + Doubles.splat(coefficient);
                    }
                    sum.widened(remainder)
                },
            );
            (start..end).zip(0..LANES).for_each(|(k, lane)| sums[k as usize] += &row.lane(lane));
        }
    })
}
