//! ζ in doubles.

use super::arrays::{complex_arguments, grid, real_arguments};
use super::options::{ahz_options, options};
use super::pointers::{returning_complex, returning_real};
use super::status::ahz_status;
use super::{ahz_complex, ahz_result};
use crate::function::{Zeta, real_batch, zeta_real_in_our_state};
use crate::handle::forms;

/// zeta(s), by the fastest method that meets the accuracy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta(
    s: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(crate::zeta(s.into(), options(o))?))
}

/// zeta(s) for a real s: within 1 ulp for s > 0, and 4 ulp for s < 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_real(
    s: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || zeta_real_in_our_state(s, options(o)))
}

/// zeta at each of n real points, on the options' threads. `values` may be `s` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_real_batch(
    s: *const f64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    real_arguments([(s, "s")], n, values, errors, |[points], values, errors| {
        real_batch(points, values, errors, options(o))
    })
}

/// zeta at each of n points, on the options' threads. `values` may be `s` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_batch(
    s: *const ahz_complex,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    complex_arguments(Ok(()), (s, "s"), n, values, errors, |(), values, errors| {
        forms::batch(&Zeta, None, None, values, errors, options(o))
    })
}

/// zeta(s0 + i k dt) for k = 0 ... n - 1, with each point taken exactly, not rounded to a double.
/// Long grids use a non-uniform FFT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_grid(
    s0: ahz_complex,
    dt: f64,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    grid(Ok(&Zeta), s0, dt, n, o, values, errors)
}
