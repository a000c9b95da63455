//! The one hot kernel: Σ n^-s, with a bound on its rounding.
//!
//! n^-s is completely multiplicative, so a long sum needs only the n coprime to 210:
//! Σ_{n≤x} n^-s = Σ_{n coprime} n^-s W(x / n), where W(y) adds up v^-s over the 7-smooth v ≤ y.
//! W is a step function, so the sum falls into plain runs of terms with one weight each.
//! A periodic series only changes the weights of the v.

mod logs;
mod moments;
pub mod nufft;
mod reduce;
mod stepped;
pub mod tail;
mod terms;
mod wheel;

use num_complex::Complex64;

use crate::call::job::Job;
use crate::numeric::elementary::{exponent_error, log2, power_dd, power_dd_error};
use crate::numeric::simd::vectorized;
use crate::numeric::tables::{INVERSE_ROOTS, LOG2_HI, LOG2_LO};
use crate::numeric::{ComplexDd, Dd, SLACK, U};
use crate::{Estimate, Result};
pub use reduce::Accumulator;
use reduce::SUM_ERROR;
pub use terms::{Block, Exponent};
pub use wheel::{BLOCK, Sequence};

/// Sums up to here read static tables and skip the wheel.
const SHORT_SUM: u64 = LOG2_HI.len() as u64;

/// Terms are computed while |σ| log2 n stays below this, far from overflow and underflow.
pub const MAX_BINARY_EXPONENT: f64 = 800.0;

/// Supplies H(x) = Σ_{n≤x} n^-s: the kernel for a single point, a transform on a grid.
pub trait Sums: FnMut(ComplexDd, u64) -> Result<Estimate> {}
impl<F: FnMut(ComplexDd, u64) -> Result<Estimate>> Sums for F {}

/// Bounds Σ_{n≤x} n^-σ by the integral and the largest term.
pub fn mass(sigma: f64, x: f64) -> f64 {
    if sigma == 0.5 {
        return 2.0 * x.sqrt() * SLACK;
    }
    let ln_x = x.max(1.0).ln();
    let growth = (1.0 - sigma) * ln_x;
    let integral = if growth.abs() < 1e-9 { ln_x } else { growth.exp_m1() / (1.0 - sigma) };
    (integral + if sigma < 0.0 { (-sigma * ln_x).exp() } else { 1.0 }) * SLACK
}

/// The last n ≤ x worth adding, and a bound on the terms beyond it.
pub fn significant_terms(sigma: f64, x: u64) -> (u64, f64) {
    if sigma * 64.0 <= MAX_BINARY_EXPONENT {
        return (x, 0.0);
    }
    let last = (MAX_BINARY_EXPONENT / sigma).exp2() as u64;
    // Each term left out is below 2^-800, and there are fewer than 2^64 of them.
    if last < x { (last.max(1), (65.0 - MAX_BINARY_EXPONENT).exp2()) } else { (x, 0.0) }
}

/// Bounds ln x without a logarithm.
fn ln_above(x: u64) -> f64 {
    0.7 * f64::from(x.max(1).ilog2() + 1)
}

/// Bounds the relative error of each term n^-s, n ≤ x.
pub fn term_error(s: ComplexDd, x: u64) -> f64 {
    terms::rounding_units(x) * U + exponent_error(s, ln_above(x))
}

/// H(x) = Σ_{n≤x} n^-s, for -σ log2 x ≤ [`MAX_BINARY_EXPONENT`].
pub fn power_sum(s: ComplexDd, x: u64, job: Job) -> Result<Estimate> {
    let (x, dropped) = significant_terms(s.re.hi, x);
    let exponent = Exponent::new(s);
    let (value, relative) = if x <= SHORT_SUM {
        (short_sum(&exponent, x as usize), term_error(s, x) + SUM_ERROR * U)
    } else {
        let smooth = logs::smooth_numbers(x);
        let multipliers = || terms::SmoothPowers::new(&exponent, smooth);
        let sum = stepped::sum(&exponent, Sequence::Coprime, x, &multipliers, job)?;
        let multiplier_error = terms::rounding_units(1) * U;
        (sum.hi(), term_error(s, x) + multiplier_error + stepped::rounding_units(x) * U)
    };
    Ok(Estimate::rounded(value, 1.0).widened(relative * mass(s.re.hi, x as f64) + dropped))
}

fn short_sum(exponent: &Exponent, count: usize) -> Complex64 {
    const STRIP: usize = 64;
    vectorized! {
        let (mut re, mut im) = ([0.0; STRIP], [0.0; STRIP]);
        let mut total = Accumulator::default();
        for start in (0..count).step_by(STRIP) {
            let used = STRIP.min(count - start);
            let range = start..start + used.next_multiple_of(logs::LANES);
            let (hi, lo) = (&LOG2_HI[range.clone()], &LOG2_LO[range.clone()]);
            exponent.fill(hi, lo, &INVERSE_ROOTS[range], &mut re, &mut im);
            total.add(reduce::sum(&re[..used], &im[..used]));
        }
        total.value().hi()
    }
}

/// Σ_j a_j d_j^-s H(x / d_j) over the `weights` (d_j, a_j), and a bound on its error.
///
/// Each |a_j| is at most 1 and within 2u² of itself or 2^-1000, and s is as for [`power_sum`].
pub fn weighted_power_sum(
    s: ComplexDd,
    x: u64,
    weights: &[(u64, Dd)],
    job: Job,
) -> Result<(ComplexDd, f64)> {
    let (x, dropped) = significant_terms(s.re.hi, x);
    // Each d_j is a smooth number times a part that the wheel does not cover.
    let (sequence, factors) = if x <= 4 * SHORT_SUM {
        (Sequence::All, weights.iter().map(|&(d, _)| d).collect())
    } else {
        let mut rough_parts: Vec<u64> =
            weights.iter().map(|&(d, _)| wheel::rough_part(d)).collect();
        rough_parts.sort_unstable();
        rough_parts.dedup();
        (Sequence::Coprime, rough_parts)
    };
    let smooth = &logs::smooth_numbers(if sequence == Sequence::All { 1 } else { x }).values;
    let classes: Vec<u64> = match sequence {
        Sequence::All => factors.clone(),
        Sequence::Coprime => weights.iter().map(|&(d, _)| wheel::rough_part(d)).collect(),
    };
    let multipliers = || {
        let mut cursors = vec![0; factors.len()];
        let (factors, classes) = (&factors, &classes);
        std::iter::from_fn(move || {
            let candidates = factors.iter().zip(&mut cursors);
            let (v, factor, cursor) = candidates
                .filter(|(_, cursor)| sequence == Sequence::Coprime || **cursor == 0)
                .filter_map(|(&factor, cursor)| {
                    Some((factor * smooth.get(*cursor)?, factor, cursor))
                })
                .min_by_key(|candidate| candidate.0)
                .filter(|candidate| candidate.0 <= x)?;
            *cursor += 1;
            let weight = (weights.iter().zip(classes))
                .filter(|&(&(d, _), &class)| class == factor && v.is_multiple_of(d))
                .fold(Dd::ZERO, |sum, (&(_, a), _)| sum + a);
            Some((v, power_dd(log2((v as f64).into()), s).times(weight)))
        })
    };
    let value = stepped::sum(&Exponent::new(s), sequence, x, &multipliers, job)?;
    let relative =
        term_error(s, x) + stepped::rounding_units(x) * U + power_dd_error(s, ln_above(x));
    Ok((value, (relative * weighted_mass(s.re.hi, x as f64, weights) + 64.0 * dropped) * SLACK))
}

/// Bounds Σ_j |a_j| Σ_{n ≤ x, d_j | n} n^-σ, allowing for weights that have underflowed.
pub fn weighted_mass(sigma: f64, x: f64, weights: &[(u64, Dd)]) -> f64 {
    const UNDERFLOWED: f64 = 1e-280;
    let share = |&(d, a): &(u64, Dd)| {
        (a.hi.abs() + UNDERFLOWED) * (d as f64).powf(-sigma) * mass(sigma, x / d as f64)
    };
    weights.iter().map(share).sum::<f64>() * SLACK + UNDERFLOWED
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::{Complex, ops::Pow};

    use super::*;
    use crate::numeric::testing::{distance, seeded, wide};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn every_kind_of_block_keeps_the_term_bound(
            sigma in prop_oneof![Just(0.5), -8.0..8.0],
            log_t in -1.0..16f64,
            log_index in 0.0..9f64,
            sequence in prop_oneof![Just(Sequence::All), Just(Sequence::Coprime)],
        ) {
            let (t, index) = (10f64.powf(log_t), 10f64.powf(log_index) as u64 - 1);
            let s = ComplexDd::new(sigma, t);
            let mut block = Block::default();
            block.fill(&Exponent::new(s), sequence, index, BLOCK);
            for i in (0..BLOCK).step_by(13) {
                let n = sequence.nth(index * BLOCK as u64 + i as u64);
                let exact = Complex::with_val(256, n).pow(-Complex::from((wide(sigma), wide(t))));
                let error = distance(block.re[i], exact.real()).hypot(distance(block.im[i], exact.imag()));
                prop_assert!(error <= term_error(s, n) * (n as f64).powf(-sigma), "n = {n}");
            }
        }

        #[test]
        fn the_wheel_agrees_with_adding_every_term(sigma in -2.0..3.0, t in 0.0..1e9, x in 1u64..30_000) {
            let s = ComplexDd::new(sigma, t);
            let plain = (1..=x).fold(ComplexDd::default(), |sum, n| sum + power_dd(log2((n as f64).into()), s));
            let sum = power_sum(s, x, Job::QUIET).unwrap();
            prop_assert!((sum.value - plain.hi()).norm() <= sum.error);
        }
    }
}
