//! L(s, χ) for every character of a modulus, in doubles.
//!
//! L(s, χ) = Σ χ(k) x_k over the units k ≤ q, with x_k = k^-s + q^-s ζ(s, 1 + k/q). That is a Fourier
//! transform over the units. Each x_k is taken without its pole, which only the principal character
//! keeps.

use num_complex::Complex64;

use super::evaluate::plain_remainder;
use super::hurwitz::hurwitz;
use super::lengths::plain_terms;
use super::{At, Pole};
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude, Row};
use crate::call::job::Job;
use crate::call::{limits, memory};
use crate::coeffs::units::{cycles, power_modulo, prime_powers};
use crate::doubles::dft::Dft;
use crate::doubles::lanes::LANES;
use crate::doubles::{Ball64, BallDd, BallRow, Doubles, magnitude};
use crate::power_sum::{Numbers, Series, Terms};

/// A centre serves the a within δ of it, where (|s| + 8) δ is at most this.
const REACH: f64 = 0.25;
/// From this σ the plain series has at most 300 terms.
const PLAIN_SERIES_FROM: f64 = 8.0;
/// The numbers k between two reports of progress.
const PIECE: u64 = 1 << 14;

/// A cyclic factor of the units whose order is a prime power. The character with the label
/// `label`^a takes `unit`^b to e^(2πi ab / `order`).
struct Axis {
    order: u64,
    unit: u64,
    label: u64,
}

/// The x with x = 1 modulo `part`, and x = 0 modulo its cofactor in `whole`.
fn idempotent(part: u64, whole: u64) -> u64 {
    let totient =
        prime_powers(part).iter().map(|(prime, power)| power - power / prime).product::<u64>();
    power_modulo(whole / part, totient, whole)
}

/// Splitting each cycle by the Chinese remainder theorem keeps the transforms short.
fn axes(modulus: u64) -> Vec<Axis> {
    let mut axes = Vec::new();
    for cycle in cycles(modulus) {
        let generator = (1 + (cycle.generator - 1) * idempotent(cycle.modulus, modulus)) % modulus;
        let power = |exponent| power_modulo(generator, exponent, modulus);
        let axis = |(_, order)| Axis {
            order,
            unit: power(cycle.order / order),
            label: power(idempotent(order, cycle.order)),
        };
        axes.extend(prime_powers(cycle.order).into_iter().map(axis));
    }
    axes
}

/// Every product of powers of the axes' generators, with the first axis varying fastest.
fn products(axes: &[Axis], generator: fn(&Axis) -> u64, modulus: u64) -> Result<Vec<u32>> {
    let mut all = memory::room(axes.iter().map(|axis| axis.order as usize).product())?;
    all.push((1 % modulus) as u32);
    for axis in axes {
        for earlier in 0..all.len() * (axis.order as usize - 1) {
            all.push((u64::from(all[earlier]) * generator(axis) % modulus) as u32);
        }
    }
    Ok(all)
}

/// Each label modulo q, and its L(s). The first is the principal character's, which is not finite at
/// s = 1. Needs q > 1.
pub fn all_characters(modulus: u64, at: &At<Doubles>) -> Result<(Vec<u32>, Vec<Ball64>)> {
    let axes = axes(modulus);
    let units = products(&axes, |axis| axis.unit, modulus)?;
    let (by_residue, pole, rest) = residue_sums(modulus, &units, &at.part(0.0, 0.4))?;
    let mut values = memory::room(units.len())?;
    values.extend(units.iter().map(|&k| by_residue[k as usize]));
    drop((units, by_residue));
    let mut stride = 1;
    for (index, axis) in axes.iter().enumerate() {
        Dft::along(
            &mut values,
            axis.order as usize,
            stride,
            at.job.part(0.4, 1.0).item(index, axes.len()),
        )?;
        stride *= axis.order as usize;
    }
    if let Some(pole) = pole {
        values[0] = values[0] + pole * values.len() as f64;
    }
    values.iter_mut().for_each(|value| *value = value.widened(rest.to_f64()));
    Ok((products(&axes, |axis| axis.label, modulus)?, values))
}

/// The x_k, the pole's term that each lacks, and a bound on what all of them leave out together.
fn residue_sums(
    modulus: u64,
    units: &[u32],
    at: &At<Doubles>,
) -> Result<(Vec<Ball64>, Option<Ball64>, Magnitude)> {
    let is_far_right = at.near.re >= PLAIN_SERIES_FROM;
    let end = if is_far_right {
        plain_terms(at.near.re, 0.0, 1.0, 1.0, at.nats()) as u64 + 1
    } else {
        modulus
    };
    let mut sums = memory::vector(modulus as usize, Ball64::default())?;
    sums[1] = Ball64::exact(1.0);
    let series = Series::ZETA;
    let terms = Terms::new(&series, Doubles, at.job)?;
    for first in (2..end).step_by(PIECE as usize) {
        at.job.tick(0.0)?;
        let numbers = Numbers::Range(first..end.min(first + PIECE));
        terms.rows(
            &terms.powers(&at.s, end, false, at.job)?,
            &numbers,
            at.job,
            |position, row, _| {
                for lane in 0..LANES.min(numbers.len() - position) {
                    let n = numbers.at(position + lane);
                    sums[if n < modulus { n } else { n % modulus } as usize] += &row.lane(lane);
                }
                Ok(())
            },
        )?;
    }
    if is_far_right {
        return Ok((sums, None, plain_remainder(&series, at, end)));
    }
    let factor = at.exp(&-Doubles.wide_real(modulus as f64).ln())[0];
    add_hurwitz(&mut sums, units, factor, at)?;
    Ok((sums, Some(factor / at.shifted(-1.0)), Magnitude::ZERO))
}

/// ζ(s + j, 1 + `numerator` / `denominator`) - 1 / (s + j - 1).
fn regular_part(
    s: &BallDd,
    j: usize,
    [numerator, denominator]: [u64; 2],
    job: Job,
) -> Result<Ball64> {
    let a = Doubles.wide_real((numerator + denominator) as f64) / denominator as f64;
    Ok(hurwitz(&a, &At::new(Doubles, s.shifted(j as f64), 1, job), Pole::LeftOut)?[0])
}

/// The terms of Taylor's series in a that serve within δ of a centre c ≥ 1, and what they leave out.
///
/// Term j is (-δ)^j (s)_j ζ(s + j, c) / j!. Once σ + j ≥ 2 the last factor is below 1.65, and once
/// δ (|s| + j) / (j + 1) ≤ ½ the terms fall at least by half.
fn taylor_length(s: Complex64, delta: f64) -> (usize, Magnitude) {
    let (mut j, mut term, mut largest) = (0.0, 1.0, 1.0);
    while s.re + j < 2.0
        || delta * (magnitude(s) + j).max(j + 1.0) > 0.5 * (j + 1.0)
        || term > 1e-18 * largest
    {
        // The margin allows for the rounding of s.
        term *= delta * (magnitude(s + j) + 1e-15 * magnitude(s)) / (j + 1.0);
        (j, largest) = (j + 1.0, term.max(largest));
    }
    (j as usize, Magnitude::new(3.31 * term + f64::MIN_POSITIVE))
}

/// Adds `factor` times the regular part of ζ(s, 1 + k/q) to the sum of each unit k: from Taylor's
/// series about a few centres, or at a great height one by one.
fn add_hurwitz(sums: &mut [Ball64], units: &[u32], factor: Ball64, at: &At<Doubles>) -> Result<()> {
    let (modulus, s) = (sums.len() as u64, &at.s);
    let centres = ((magnitude(at.near) + 8.0) / (2.0 * REACH)).ceil() as u64;
    let (length, remainder) = taylor_length(at.near, 0.5 / centres as f64);
    let calls = (centres as f64 * length as f64).min(units.len() as f64);
    limits::check_terms(
        calls * at.near.im.abs().sqrt(),
        "ask for a lower height or a smaller modulus",
    )?;
    let job = at.job.threaded_if(calls > 200.0);
    if calls == units.len() as f64 {
        let one = |&k: &u32, job: Job| Ok((k, regular_part(s, 0, [k.into(), modulus], job)?));
        return job.map_fold(units.iter(), one, |(k, value)| sums[k as usize] += &(value * factor));
    }
    let coefficients = |centre: usize, job: Job| {
        // For j > 0 the pole's term, (s)_j / (s + j - 1), is (s)_(j-1).
        let (mut rising, mut all) = (factor, Vec::with_capacity(length));
        for j in 0..length {
            let regular = regular_part(s, j, [2 * centre as u64 + 1, 2 * centres], job)?;
            let earlier = rising / (j as f64).max(1.0);
            rising = if j == 0 { factor } else { earlier * s.shifted(j as f64 - 1.0).narrow() };
            all.push(if j == 0 { regular * factor } else { regular * rising + earlier });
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
                    sum.widened(remainder * factor.norm())
                },
            );
            (start..end).zip(0..LANES).for_each(|(k, lane)| sums[k as usize] += &row.lane(lane));
        }
    })
}
