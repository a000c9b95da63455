//! Samples of Hardy's Z, from which a fine grid or a search for zeros interpolates.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::interpolation::{Band, Samples, TAPS};
use crate::call::costs::{SAMPLE, tuned_sum};
use crate::call::job::Job;
use crate::call::math;
use crate::call::memory;
use crate::call::output::Output;
use crate::driver::{Formula, arrays};
use crate::{Options, Result};

/// π / τh: the samples for each zero.
pub const DENSITY: f64 = 2.25;
/// No sample of ζ's Z is lower, so that the discs about them stay above t = 100.
pub const LOWEST: f64 = 200.0;
/// Bounds how far the samples reach past a stretch, and the discs in t and in σ together.
pub const MARGIN: f64 = 260.0;

/// Above t = 100, |Z(t + iy)| ≤ M e^(τ|y|), with M = 5√t and τ = ½ ln(t / 2π) at the top.
pub fn band(high: f64) -> Band {
    let rate = 0.5 * math::ln((high + MARGIN) / TAU);
    Band { size: 5.0 * (high + MARGIN).sqrt(), rate, step: PI / (DENSITY * rate) }
}

/// About the time of one value of Z on its own, and on a grid beyond its share of the transform.
pub fn costs(t: f64) -> [f64; 2] {
    [SAMPLE + tuned_sum((t / TAU).sqrt()), SAMPLE]
}

/// Covers the heights from `low` to `high`, but has no sample below `lowest`. `z` is Z.
pub fn new(
    z: &dyn Formula,
    band: Band,
    [lowest, low, high]: [f64; 3],
    job: Job,
) -> Result<Samples> {
    let (start, count) = band.nodes(low.max(lowest + band.step * (TAPS / 2) as f64), high);
    Samples::new(band, (start, count), |[values]| {
        let mut errors = memory::vector(count, 0.0)?;
        Output::fill(values, Some(&mut errors), |output| {
            arrays::one_run(
                z,
                Complex64::new(0.5, start),
                band.step,
                output,
                &Options::DEFAULT,
                job,
            )
        })?;
        Ok(errors.into_iter().fold(0.0, f64::max))
    })
}
