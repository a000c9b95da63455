//! The Akula–Hiary series ζ(s) P(s) = Σ b_n n^-s in doubles, and its truncation error.
//!
//! A block is m terms. S_N is the sum of N blocks, which ends at n = mN.
//!
//! ```
//! use ahzeta::{CoefficientSet, Complex64, Options, series};
//!
//! let (set, s) = (CoefficientSet::new(24)?, Complex64::new(0.5, 1e4));
//! let options = Options::default();
//! let zeta = series::zeta(&set, s, &options)?;
//! let blocks = series::min_blocks(&set, s, 1e-5, &options)?.settled;
//! let partial = series::partial(&set, s, blocks, &options)?;
//! assert!((partial.value - zeta.value).norm() < 1e-5);
//! # Ok::<(), ahzeta::Error>(())
//! ```

mod estimates;
mod instance;
mod min_blocks;
mod scan;
mod tail;

use num_complex::Complex64;

use crate::call::job::Job;
use crate::call::limits;
use crate::numeric::{ComplexDd, U, magnitude};
use crate::power_sum::mass;
use crate::precise::series::check_blocks;
use crate::precise::{Point, Value};
use crate::{CoefficientSet, Estimate, Options, Result};
pub use estimates::{ErrorEstimates, error_estimates, paper_growth_factor, steps};
use instance::Instance;
pub use min_blocks::{MinBlocks, min_blocks};
pub use scan::truncation_errors;

/// Cancellation by this factor, three digits, sends a short sum on to higher precision.
const TOLERATED_CANCELLATION: f64 = 1e3;
/// A sum of this many terms takes about a second in higher precision.
const SHORT_SUM: u64 = 2_000_000;

/// P(s) = Σ a_j d_j^-s, anywhere in the plane.
pub fn denominator(set: &CoefficientSet, s: Complex64, options: &Options) -> Result<Estimate> {
    limits::check_point(s)?;
    let quick = Instance::anywhere(set, s).map(|instance| {
        let (mantissa, exponent) = set.scaled().unit;
        instance.denominator.times(Estimate::rounded(mantissa.into(), 2.0)).scaled(exponent)
    });
    let accurate =
        |p: &Estimate| p.error < 16.0 * U * magnitude(p.value) && options.accepts(p.error);
    match quick.filter(accurate) {
        Some(p) => Ok(p.for_sign_of(s.im)),
        None => Job::run(options, |job| {
            Value::series_denominator(set, exact(s.into())).to_estimate(s, options, job)
        }),
    }
}

/// S_N / P(s) for N = `blocks`, as the paper computes it. The bound covers rounding alone.
pub fn partial(
    set: &CoefficientSet,
    s: Complex64,
    blocks: u64,
    options: &Options,
) -> Result<Estimate> {
    instance::check_domain(set, s)?;
    let x = check_blocks(set, blocks)?;
    Job::run(options, |job| {
        let precisely =
            || Value::series_partial(set, exact(s.into()), blocks).to_estimate(s, options, job);
        if options.correct_rounding {
            return precisely();
        }
        let quick = Instance::new(set, s.into(), x).and_then(|instance| {
            let (sum, error) = instance.sum(x, job)?;
            instance.divide(Estimate::rounded(sum.hi(), 1.0).widened(error))
        });
        match quick {
            Ok(estimate) if options.accepts(estimate.error) => Ok(estimate),
            Err(error) if options.tolerance == 0.0 || !instance::needs_more_precision(&error) => {
                Err(error)
            }
            _ => precisely(),
        }
    })
}

/// ζ(s) by the series and its tail expansion, for σ > 1 - q. The library picks N.
///
/// Where cancellation would cost more than three digits and the sum is short, it goes on in
/// higher precision. At the removable points s = 0, -1, -3, … it gives the limit.
pub fn zeta(set: &CoefficientSet, s: Complex64, options: &Options) -> Result<Estimate> {
    Job::run(options, |job| zeta_in(set, s.into(), options, job))
}

pub(crate) fn zeta_in(
    set: &CoefficientSet,
    s: ComplexDd,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    instance::check_domain(set, s.hi())?;
    let x = check_blocks(set, tail::sufficient_blocks(set, s.hi()))?;
    let precisely = || Value::series_zeta(set, exact(s)).to_estimate(s.hi(), options, job);
    if options.correct_rounding {
        return precisely();
    }
    let quick = Instance::new(set, s, x).and_then(|instance| {
        let estimate = instance.divide(instance.whole_sum(x, job)?)?;
        // Roundings are independent, so what they cost is the root sum of squares of the terms.
        let sigma = s.re.hi;
        let scale = magnitude(estimate.value).max(if sigma >= 0.5 { 1.0 } else { 0.0 });
        let cancellation = instance.amplification() * mass(2.0 * sigma, x as f64).sqrt() / scale;
        Ok((estimate, cancellation))
    });
    match quick {
        Ok((estimate, cancellation)) if cancellation <= TOLERATED_CANCELLATION || x > SHORT_SUM => {
            if options.accepts(estimate.error) {
                Ok(estimate)
            } else {
                precisely()
            }
        }
        Err(error) if !instance::needs_more_precision(&error) => Err(error),
        Err(error) if x > SHORT_SUM && options.tolerance == 0.0 => Err(error),
        _ => precisely(),
    }
}

fn exact(s: ComplexDd) -> Point {
    Point::from_doubles(s)
}
