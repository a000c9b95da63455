//! The critical line.

use libc::c_char;

use super::arrays::real_arguments;
use super::digits::real;
use super::guard::guard;
use super::options::{ahz_options, options};
use super::pointers::{Out, fine_arrays, output_arrays, returning, returning_real};
use super::status::ahz_status;
use crate::function::hardy::HardyZ;
use crate::handle::forms;

/// Hardy's Z(t) = exp(i theta(t)) zeta(1/2 + it), which is real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z(
    t: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::hardy_z(t, options(o)))
}

/// Z(t0 + k dt) for k = 0 ... n - 1, as `ahz_zeta_grid` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_grid(
    t0: f64,
    dt: f64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values, "values"), errors, n)?;
        Ok(crate::hardy_z_grid(t0, dt, values, errors, options(o))?)
    })
}

/// The Riemann-Siegel theta(t) = arg Gamma(1/4 + it/2) - (t/2) ln pi, continuous and 0 at 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_theta(
    t: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::theta(t, options(o)))
}

/// The Gram point g_n, where theta = n pi, for n >= -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_gram_point(n: i64, value: *mut f64, error: *mut f64) -> ahz_status {
    returning_real(value, error, || crate::gram_point(n))
}

/// The heights of the n zeros from index `first` >= 1 on, each within max(1e-12, 2 ulp).
/// Turing's method proves that none is missed or misnumbered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeros(
    first: u64,
    n: usize,
    o: *const ahz_options,
    heights: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (heights, errors) = output_arrays((heights, "heights"), errors, n)?;
        Ok(crate::zeros(first, heights, errors, options(o))?)
    })
}

/// As `ahz_zeros`, with zero first + k at heights[k] + corrections[k], within errors[k].
/// Up to index 1e15 that sum is within 1e-9, and its bound within 1e-6.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeros_fine(
    first: u64,
    n: usize,
    o: *const ahz_options,
    heights: *mut f64,
    corrections: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (heights, corrections, errors) = fine_arrays(heights, corrections, errors, n)?;
        Ok(crate::zeros_fine(first, heights, corrections, errors, options(o))?)
    })
}

/// `AHZ_OK` if the n zeros from index `first` on are proved simple and on the critical line.
/// It computes no heights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_verify_zeros(first: u64, n: u64, o: *const ahz_options) -> ahz_status {
    guard(|| Ok(crate::verify_zeros(first, n, options(o))?))
}

/// The zeros with low < height <= high: the index of the `first`, their `count`, and the heights
/// of as many as `capacity` holds. A capacity of 0 only counts. Unused elements are NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeros_between(
    low: f64,
    high: f64,
    capacity: usize,
    o: *const ahz_options,
    heights: *mut f64,
    errors: *mut f64,
    first: *mut u64,
    count: *mut u64,
) -> ahz_status {
    guard(|| {
        let outputs = Out::pair((first, "first"), (count, "count"));
        let (heights, errors) = output_arrays((heights, "heights"), errors, capacity)?;
        let ([first, count], indices) = (outputs?, crate::zero_indices(low, high, options(o))?);
        let used = (indices.end - indices.start).min(capacity as u64) as usize;
        crate::zeros(
            indices.start,
            &mut heights[..used],
            errors.map(|errors| &mut errors[..used]),
            options(o),
        )?;
        first.write(indices.start);
        count.write(indices.end - indices.start);
        Ok(())
    })
}

/// The number of zeros with 0 < height <= t, exact however close t is to one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_count_zeros(
    t: f64,
    o: *const ahz_options,
    out: *mut u64,
) -> ahz_status {
    returning(out, || Ok(crate::count_zeros(t, options(o))?))
}

/// Z at each of the `n` heights `t`, on the options' threads. Failures are as for
/// `ahz_zeta_batch`. `values` may be `t` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_batch(
    t: *const f64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    real_arguments([(t, "t")], n, values, errors, |[t], values, errors| {
        forms::batch(&HardyZ, t, None, values, errors, options(o))
    })
}

/// Z at the exact sum t + t_low, such as a height and its correction from `ahz_zeros_fine`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_fine(
    t: f64,
    t_low: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::hardy_z_fine(t, t_low, options(o)))
}

/// As `ahz_hardy_z_grid`, for a start and a step in exact text, such as "0.01".
/// It reaches the heights of `ahz_hardy_z_high`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_grid_exact(
    t0: *const c_char,
    dt: *const c_char,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values, "values"), errors, n)?;
        Ok(crate::hardy_z_grid_exact(
            &real(t0, "t0")?,
            &real(dt, "dt")?,
            values,
            errors,
            options(o),
        )?)
    })
}
