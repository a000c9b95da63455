//! Dirichlet L-functions on the critical line.

use libc::c_char;

use super::arrays::real_arguments;
use super::digits::Digits::{Decimal, Hex};
use super::digits::real;
use super::function::{ahz_function, handle};
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{fine_arrays, output_arrays, returning, returning_real};
use super::status::ahz_status;
use super::zeros::l_function;
use crate::function::dirichlet_z::with_z;
use crate::handle::forms;
use crate::precise::Value;
use crate::{Character, Function};

/// The L-function of the Kronecker symbol (D/n), for a fundamental discriminant D with
/// |D| <= 1e12.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_kronecker(
    discriminant: i64,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::dirichlet(&Character::kronecker(discriminant)?)?))
}

/// Hardy's Z(t, chi): L(1/2 + it, chi) turned real, with FLINT's sign. In every `ahz_dirichlet_`
/// call, `l` comes from `ahz_function_dirichlet` or `ahz_function_kronecker`, and an imprimitive
/// character stands for its primitive one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_z(
    l: *const ahz_function,
    t: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || Outcome::Ok(crate::dirichlet_z(l_function(l)?, t, options(o))?))
}

/// Z(t, chi) at each of n heights, as `ahz_hardy_z_batch` gives Z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_z_batch(
    l: *const ahz_function,
    t: *const f64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    match l_function(l).and_then(|l| Ok(l.l_function().map(|_| l)?)) {
        Ok(l) => real_arguments([(t, "t")], n, values, errors, |[t], values, errors| {
            with_z(l, |z| forms::batch(z, t, None, values, errors, options(o)))
        }),
        Err(failure) => guard(|| output_arrays((values, "values"), errors, n).and(Err(failure))),
    }
}

/// Z(t0 + k dt, chi) for k = 0 ... n - 1, as `ahz_zeta_grid` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_z_grid(
    l: *const ahz_function,
    t0: f64,
    dt: f64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values, "values"), errors, n)?;
        Ok(crate::dirichlet_z_grid(l_function(l)?, t0, dt, values, errors, options(o))?)
    })
}

/// As `ahz_dirichlet_z_grid`, for a start and a step in exact text, such as "0.01".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_z_grid_exact(
    l: *const ahz_function,
    t0: *const c_char,
    dt: *const c_char,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values, "values"), errors, n)?;
        Ok(crate::dirichlet_z_grid_exact(
            l_function(l)?,
            &real(t0, "t0")?,
            &real(dt, "dt")?,
            values,
            errors,
            options(o),
        )?)
    })
}

/// Z(t, chi), as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_z_decimal(
    l: *const ahz_function,
    t: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::dirichlet_z(l_function(l)?, real(t, "t")?)?))
}

/// Z(t, chi), as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_z_hex(
    l: *const ahz_function,
    t: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::dirichlet_z(l_function(l)?, real(t, "t")?)?))
}

/// As `ahz_zeros_fine`, for L(s, chi): each sum is within 1e-9, and its bound within 1e-6. Zero 1
/// is the lowest with t > 0; those with t < 0 are the conjugate character's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_zeros(
    l: *const ahz_function,
    first: u64,
    n: usize,
    o: *const ahz_options,
    heights: *mut f64,
    corrections: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (heights, corrections, errors) = fine_arrays(heights, corrections, errors, n)?;
        Ok(crate::dirichlet_zeros(l_function(l)?, first, heights, corrections, errors, options(o))?)
    })
}

/// The height of the zero of L(s, chi) with this index, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_zero_decimal(
    l: *const ahz_function,
    index: u64,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::dirichlet_zero(l_function(l)?, index)?))
}

/// The height of the zero of L(s, chi) with this index, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_zero_hex(
    l: *const ahz_function,
    index: u64,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::dirichlet_zero(l_function(l)?, index)?))
}

/// As `ahz_verify_zeros`, for L(s, chi).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_verify_zeros(
    l: *const ahz_function,
    first: u64,
    n: u64,
    o: *const ahz_options,
) -> ahz_status {
    guard(|| Ok(crate::dirichlet_verify_zeros(l_function(l)?, first, n, options(o))?))
}

/// As `ahz_count_zeros`, for L(s, chi).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_dirichlet_count_zeros(
    l: *const ahz_function,
    t: f64,
    o: *const ahz_options,
    out: *mut u64,
) -> ahz_status {
    returning(out, || Ok(crate::dirichlet_count_zeros(l_function(l)?, t, options(o))?))
}
