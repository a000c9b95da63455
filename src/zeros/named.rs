//! The calls for zeros that name their function. Each is one of those that [`Function`] has.

use std::ops::Range;

use rug::Rational;

use super::of_function::{self, Of};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::{self, MAX_WINDOW_HEIGHT};
use crate::call::memory;
use crate::call::output::Output;
use crate::call::parameter::rational;
use crate::precise::Value;
use crate::{Function, Options, Result};

/// The heights of ζ's zeros `first`, `first + 1`, …, each within max(1e-12, 2 ulp).
///
/// Turing's method proves that none is missed or misnumbered, and that each is simple and on the
/// critical line. A run that it cannot certify is NaN, and the call fails with `NotCertified`.
///
/// ```
/// let mut heights = [0.0; 2];
/// ahzeta::zeros(1, &mut heights, None, &ahzeta::Options::default())?;
/// assert!((heights[1] - 21.022039638771555).abs() < 1e-12);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Function::zeros`].
pub fn zeros(
    first: u64,
    heights: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(heights, errors, |output| of_function::fill(None, first.into(), output, options))
}

/// As [`zeros`], with each height as the sum `heights[k] + corrections[k]`.
///
/// Up to index 10^15 that sum is within 1e-9, and its bound within 1e-6.
///
/// # Errors
///
/// As for [`Function::zeros`].
pub fn zeros_fine(
    first: u64,
    heights: &mut [f64],
    corrections: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    zeros_high(first.into(), heights, corrections, errors, options)
}

/// As [`zeros_fine`], for a first index up to 10^24. Above t = 10^16 each height is within 1e-7, and
/// one pass over the Riemann–Siegel sum serves 80,000 zeros.
///
/// ```
/// let (mut height, mut correction) = ([0.0], [0.0]);
/// ahzeta::zeros_high(10u128.pow(17), &mut height, &mut correction, None, &Default::default())?;
/// assert_eq!(height[0], 18_159_447_720_050_928.0);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Function::zeros`].
pub fn zeros_high(
    first: u128,
    heights: &mut [f64],
    corrections: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill_in_two(heights, Some(corrections), errors, |output| {
        of_function::fill(None, first, output, options)
    })
}

/// [`Function::verify_zeros`] for ζ.
///
/// # Errors
///
/// As for that.
pub fn verify_zeros(first: u64, count: u64, options: &Options) -> Result<()> {
    of_function::verify(None, first.into(), count, options)
}

/// [`Function::count_zeros`] for ζ.
///
/// # Errors
///
/// As for that, `InvalidArgument` if t is not finite, and `Limit` for a count beyond 64 bits.
pub fn count_zeros(t: f64, options: &Options) -> Result<u64> {
    options.run(|job| count(None, t, job))
}

/// [`Function::zero_indices`] for ζ.
///
/// # Errors
///
/// As for [`count_zeros`], and `InvalidArgument` if `low` is above `high`.
pub fn zero_indices(low: f64, high: f64, options: &Options) -> Result<Range<u64>> {
    options.run(|job| {
        let Range { start, end } =
            of_function::indices(None, &height("low", low)?, &height("high", high)?, job)?;
        Ok(narrow(start)?..narrow(end)?)
    })
}

/// [`Function::zeros`] for a Dirichlet L-function. Each height is within 1e-9, and its bound within
/// 1e-6. The zeros with t < 0 are the conjugate character's.
///
/// # Errors
///
/// As for that.
pub fn dirichlet_zeros(
    l: &Function,
    first: u64,
    heights: &mut [f64],
    corrections: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    l.zeros(first.into(), heights, corrections, errors, options)
}

/// [`Function::verify_zeros`].
///
/// # Errors
///
/// As for that.
pub fn dirichlet_verify_zeros(
    l: &Function,
    first: u64,
    count: u64,
    options: &Options,
) -> Result<()> {
    l.verify_zeros(first.into(), count, options)
}

/// [`Function::count_zeros`].
///
/// # Errors
///
/// As for [`count_zeros`].
pub fn dirichlet_count_zeros(l: &Function, t: f64, options: &Options) -> Result<u64> {
    options.run(|job| count(Some(l), t, job))
}

impl Value {
    /// The height of ζ's zero with this index, from 1.
    pub fn zero(index: u64) -> Self {
        of_function::value(None, index.into())
    }

    /// [`Function::zero`].
    ///
    /// # Errors
    ///
    /// As for that.
    pub fn dirichlet_zero(l: &Function, index: u64) -> Result<Self> {
        l.zero(index.into())
    }
}

/// A height in doubles as an exact one.
pub fn height(name: &str, t: f64) -> Result<Rational> {
    limits::check_height_to(name, t, MAX_WINDOW_HEIGHT)?;
    memory::with_big_numbers(0.0, || Ok(rational(t)))
}

fn count(l: Of, t: f64, job: Job) -> Result<u64> {
    /// Above this height there are more than 2^64 zeros.
    const HIGHEST: f64 = 2.93e18;
    if t > HIGHEST && t <= MAX_WINDOW_HEIGHT {
        return narrow(u128::MAX);
    }
    narrow(of_function::count(l, &height("t", t)?, job)?)
}

pub fn narrow(count: u128) -> Result<u64> {
    count.try_into().map_err(|_| error!(Limit, "the count is past the limit of 64 bits; use the call that takes a function and gives any count"))
}
