//! Batches, grids and runs of zeros that return a `Vec`.
//!
//! Each is the function of the same name that fills slices, but fails as a whole if any element
//! fails.
//!
//! ```
//! let zeros = ahzeta::vec::zeros(1..4, &ahzeta::Options::default())?;
//! assert_eq!(format!("{:.3}", zeros[2]), "25.011 ± 5.3e-4");
//! # Ok::<(), ahzeta::Error>(())
//! ```

use std::ops::Range;

use crate::call::memory;
use crate::{Complex64, Estimate, Function, Options, RealEstimate, Result};

/// Runs a call that fills values and errors, and pairs them.
fn paired<T: Clone + Default, E>(
    count: usize,
    pair: impl Fn(T, f64) -> E,
    fill: impl FnOnce(&mut [T], Option<&mut [f64]>) -> Result<()>,
) -> Result<Vec<E>> {
    let (mut values, mut errors) =
        (memory::vector(count, T::default())?, memory::vector(count, 0.0)?);
    let mut pairs = memory::room(count)?;
    fill(&mut values, Some(&mut errors))?;
    pairs.extend(values.into_iter().zip(errors).map(|(value, error)| pair(value, error)));
    Ok(pairs)
}

fn real(value: f64, error: f64) -> RealEstimate {
    RealEstimate { value, error }
}

/// ζ at each point.
///
/// # Errors
///
/// The first failure of [`crate::zeta_batch`].
pub fn zeta_batch(points: &[Complex64], options: &Options) -> Result<Vec<Estimate>> {
    paired(points.len(), Estimate::new, |values, errors| {
        crate::zeta_batch(points, values, errors, options)
    })
}

/// ζ at each real point.
///
/// # Errors
///
/// The first failure of [`crate::zeta_real_batch`].
pub fn zeta_real_batch(points: &[f64], options: &Options) -> Result<Vec<RealEstimate>> {
    paired(points.len(), real, |values, errors| {
        crate::zeta_real_batch(points, values, errors, options)
    })
}

/// ζ(`s[k]`, `a[k]`).
///
/// # Errors
///
/// The first failure of [`crate::hurwitz_real_batch`].
pub fn hurwitz_real_batch(s: &[f64], a: &[f64], options: &Options) -> Result<Vec<RealEstimate>> {
    paired(s.len(), real, |values, errors| crate::hurwitz_real_batch(s, a, values, errors, options))
}

/// Z at each height.
///
/// # Errors
///
/// The first failure of [`crate::hardy_z_batch`].
pub fn hardy_z_batch(heights: &[f64], options: &Options) -> Result<Vec<RealEstimate>> {
    paired(heights.len(), real, |values, errors| {
        crate::hardy_z_batch(heights, values, errors, options)
    })
}

/// Any function at each point.
///
/// # Errors
///
/// The first failure of [`Function::eval_batch`].
pub fn eval_batch(f: &Function, points: &[Complex64], options: &Options) -> Result<Vec<Estimate>> {
    paired(points.len(), Estimate::new, |values, errors| {
        f.eval_batch(points, values, errors, options)
    })
}

/// ζ(s0 + i k dt) for k < `count`.
///
/// # Errors
///
/// The first failure of [`crate::zeta_grid`].
pub fn zeta_grid(s0: Complex64, dt: f64, count: usize, options: &Options) -> Result<Vec<Estimate>> {
    paired(count, Estimate::new, |values, errors| crate::zeta_grid(s0, dt, values, errors, options))
}

/// Z(t0 + k dt) for k < `count`.
///
/// # Errors
///
/// The first failure of [`crate::hardy_z_grid`].
pub fn hardy_z_grid(
    t0: f64,
    dt: f64,
    count: usize,
    options: &Options,
) -> Result<Vec<RealEstimate>> {
    paired(count, real, |values, errors| crate::hardy_z_grid(t0, dt, values, errors, options))
}

/// Any function at s0 + i k dt for k < `count`.
///
/// # Errors
///
/// The first failure of [`Function::eval_grid`].
pub fn eval_grid(
    f: &Function,
    s0: Complex64,
    dt: f64,
    count: usize,
    options: &Options,
) -> Result<Vec<Estimate>> {
    paired(count, Estimate::new, |values, errors| f.eval_grid(s0, dt, values, errors, options))
}

/// ζ(s) and its first `count` - 1 derivatives.
///
/// # Errors
///
/// The first failure of [`crate::zeta_derivatives`].
pub fn zeta_derivatives(s: Complex64, count: usize, options: &Options) -> Result<Vec<Estimate>> {
    paired(count, Estimate::new, |values, errors| {
        crate::zeta_derivatives(s, values, errors, options)
    })
}

/// Z(t) and its first `count` - 1 derivatives.
///
/// # Errors
///
/// The first failure of [`crate::hardy_z_derivatives`].
pub fn hardy_z_derivatives(t: f64, count: usize, options: &Options) -> Result<Vec<RealEstimate>> {
    paired(count, real, |values, errors| crate::hardy_z_derivatives(t, values, errors, options))
}

/// The heights of the zeros with these indices, from 1.
///
/// # Errors
///
/// The first failure of [`crate::zeros`].
pub fn zeros(indices: Range<u64>, options: &Options) -> Result<Vec<RealEstimate>> {
    let count = usize::try_from(indices.end.saturating_sub(indices.start)).unwrap_or(usize::MAX);
    paired(count, real, |values, errors| crate::zeros(indices.start, values, errors, options))
}
