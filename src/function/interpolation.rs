//! Z anywhere in a stretch of t, from equally spaced samples of it.
//!
//! In a disc about the stretch, |Z(t + iy)| ≤ M e^(τ|y|), with M = 5√t and τ = ½ ln(t / 2π) at its
//! top. By Cauchy's estimate, the polynomial through 2K samples h apart then errs by at most
//! 2M (τh / 2)^2K between the middle two.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::call::costs::{SAMPLE, tuned_sum};
use crate::call::job::Job;
use crate::call::memory;
use crate::call::output::Output;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::vectorized;
use crate::doubles::{Dd, SLACK, U};
use crate::driver::{Formula, arrays};
use crate::power_sum::doubles::nufft;
use crate::{Options, RealEstimate, Result};

/// 2K.
pub const TAPS: usize = 112;
/// π / τh: the samples for each zero.
pub const DENSITY: f64 = 2.25;
/// No sample is lower, so that the disc, of radius 2K / τ, stays above t = 100.
pub const LOWEST: f64 = 200.0;
/// Bounds the disc's radius and its reach in σ together.
const MARGIN: f64 = 130.0;

/// Bounds Σ |ℓ_k(x)| for Lagrange's polynomials.
const LEBESGUE: f64 = 2.4;
/// The rounding in units of u max |Z|. A weight has 2K/2 roundings at the far ends, where it is
/// negligible, and under 10 on average; its term has 3 more, and each of the two sums 18. All that
/// counts `LEBESGUE` times for the top and `LEBESGUE`² times for the bottom: 253. The position's
/// 2u move the value by under 2π max |Z| each.
const ROUNDING_ERROR: f64 = 270.0;

const LANES: usize = 8;

/// The nodes 1 - K … K, and their barycentric weights: binomial coefficients with alternate signs.
static NODES_AND_WEIGHTS: [[f64; TAPS]; 2] = {
    let (mut nodes, mut weights, mut weight, mut k) = ([0.0; TAPS], [0.0; TAPS], 1.0, 0);
    while k < TAPS / 2 {
        (nodes[TAPS / 2 + k], nodes[TAPS / 2 - 1 - k]) = ((k + 1) as f64, -(k as f64));
        (weights[TAPS / 2 + k], weights[TAPS / 2 - 1 - k]) = (weight, -weight);
        k += 1;
        weight *= -((TAPS / 2 - k) as f64 / (TAPS / 2 + k) as f64);
    }
    [nodes, weights]
};

pub struct Samples {
    start: f64,
    inverse_step: Dd,
    values: Vec<f64>,
    /// Bounds the error of every interpolated value.
    pub error: f64,
}

/// The spacing of the samples for heights up to this one.
pub fn step_below(high: f64) -> f64 {
    PI / (DENSITY * 0.5 * ((high + 2.0 * MARGIN) / TAU).ln())
}

/// About the time of one value of Z on its own, in nanoseconds.
pub fn direct_cost(t: f64) -> f64 {
    SAMPLE + tuned_sum((t / TAU).sqrt())
}

impl Samples {
    fn count(low: f64, high: f64) -> usize {
        // The start is rounded to a double, which is 2 apart at the greatest heights.
        ((high - low + 8.0 * U * high) / step_below(high)) as usize + TAPS + 2
    }

    /// About the time of [`new`](Self::new), in nanoseconds.
    pub fn cost(low: f64, high: f64) -> f64 {
        let count = Self::count(low, high);
        let transformed = nufft::cost((high / TAU).sqrt(), count) + count as f64 * SAMPLE;
        transformed.min(count as f64 * direct_cost(high))
    }

    /// Covers the heights from `low` to `high`, but none near [`LOWEST`] or below. `z` is Z.
    pub fn new(z: &dyn Formula, low: f64, high: f64, job: Job) -> Result<Self> {
        let (step, count) = (step_below(high), Self::count(low, high));
        let start = (low * (1.0 - 4.0 * U) - step * (TAPS / 2) as f64).max(LOWEST);
        let (mut values, mut errors) = (memory::vector(count, 0.0)?, memory::vector(count, 0.0)?);
        Output::fill(&mut values, Some(&mut errors), |output| {
            arrays::one_run(z, Complex64::new(0.5, start), step, output, &Options::DEFAULT, job)
        })?;
        let largest = |all: &[f64]| all.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        let top = start + step * count as f64 + MARGIN;
        let truncation = 10.0 * top.sqrt() * (0.25 * (top / TAU).ln() * step).powi(TAPS as i32);
        let error =
            LEBESGUE * largest(&errors) + ROUNDING_ERROR * U * largest(&values) + truncation;
        Ok(Self { start, inverse_step: Dd::ONE / Dd::from(step), values, error: error * SLACK })
    }

    /// Z(t), if the samples reach far enough on both sides.
    #[inline]
    pub fn at(&self, t: Dd) -> Option<RealEstimate> {
        vectorized! {
            let position = (t - self.start) * self.inverse_step;
            let cell = position.floor().hi;
            let first = usize::try_from((cell as i64).checked_sub(TAPS as i64 / 2 - 1)?).ok()?;
            let window = self.values.get(first..)?.first_chunk()?;
            let x = (position - cell).hi.clamp(U, 1.0 - U);
            Some(RealEstimate { value: interpolate(window, x), error: self.error })
        }
    }
}

/// The barycentric formula at 0 < x < 1.
#[inline(always)]
fn interpolate(samples: &[f64; TAPS], x: f64) -> f64 {
    let [nodes, weights] = NODES_AND_WEIGHTS.each_ref().map(|all| all.as_chunks::<LANES>().0);
    let (mut top, mut bottom) = (Lanes([0.0; LANES]), Lanes([0.0; LANES]));
    for (row, &samples) in std::hint::black_box(samples.as_chunks::<LANES>().0).iter().enumerate() {
        let terms = Lanes(weights[row]) / (Lanes(nodes[row]) - x);
        (top, bottom) = (terms.mul_add(Lanes(samples), top), bottom + terms);
    }
    let [top, bottom] = std::hint::black_box([top, bottom])
        .map(|Lanes([a, b, c, d, e, f, g, h])| ((a + e) + (c + g)) + ((b + f) + (d + h)));
    top / bottom
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lebesgue_constant_holds_and_a_wave_at_the_top_frequency_is_found() {
        let [nodes, weights] = NODES_AND_WEIGHTS;
        for x in (1..64).map(|k| f64::from(k) / 64.0) {
            let terms = nodes.iter().zip(weights).map(|(node, weight)| weight / (node - x));
            assert!(
                terms.clone().map(f64::abs).sum::<f64>() <= LEBESGUE * terms.sum::<f64>().abs()
            );
            let wave = |x: f64| (PI / DENSITY * x + 1.0).cos();
            assert!((interpolate(&nodes.map(wave), x) - wave(x)).abs() <= ROUNDING_ERROR * U);
        }
    }
}
