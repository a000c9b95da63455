//! The polylogarithm and its kin.

use libc::c_char;

use super::arrays::{complex_arguments, real_arguments};
use super::digits::Digits::{Decimal, Hex};
use super::digits::number;
use super::function::{ahz_function, handle};
use super::options::{ahz_options, options};
use super::pointers::{returning, returning_complex, returning_real};
use super::status::ahz_status;
use super::{ahz_complex, ahz_result};
use crate::Function;
use crate::function::fermi_dirac_batch;
use crate::function::polygamma;
use crate::function::polylog;
use crate::precise::Value;

/// The polylogarithm Li_s(z), the sum of z^k k^-s over k >= 1, continued. On the cut z > 1 it is
/// the limit from below, whatever the sign of a zero. Li_s(1) is zeta(s). No method can be forced
/// for it or for the other functions down to `ahz_log_hurwitz`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_polylog(
    s: ahz_complex,
    z: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(crate::polylog(s.into(), z.into(), options(o))?))
}

/// Li_s at n points, as `ahz_zeta_batch` gives zeta. They share the work for their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_polylog_batch(
    s: ahz_complex,
    z: *const ahz_complex,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    complex_arguments(Ok(()), (z, "z"), n, values, errors, |(), values, errors| {
        polylog::batch(s.into(), None, values, errors, options(o))
    })
}

/// Lerch's Phi(z, s, a), the sum of z^k (k + a)^-s over k >= 0, continued, with principal powers and
/// the cut of `ahz_polylog`. For a = 0, -1, ... it has a pole, unless Re s < 0 or s = 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_lerch(
    z: ahz_complex,
    s: ahz_complex,
    a: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(crate::lerch(z.into(), s.into(), a.into(), options(o))?))
}

/// The Fermi-Dirac integral F_j(x) = -Li_(j+1)(-e^x), as in GSL, for any real j and x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_fermi_dirac(
    j: f64,
    x: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::fermi_dirac(j, x, options(o)))
}

/// F_j at n points; `values` may be `x` itself. From 1000 points on they may come from
/// polynomials for the order, whose last bits may differ from those of single calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_fermi_dirac_batch(
    j: f64,
    x: *const f64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    real_arguments([(x, "x")], n, values, errors, |[x], values, errors| {
        fermi_dirac_batch::batch(&[j], x, values, errors, options(o))
    })
}

/// The x with F_j(x) = y, for j >= -1 and y > 0. For j = -1, y must be below 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_inverse_fermi_dirac(
    j: f64,
    y: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::inverse_fermi_dirac(j, y, options(o)))
}

/// The Bose-Einstein integral Li_(j+1)(e^x) for x <= 0. It has a pole at x = 0 unless j > 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_bose_einstein(
    j: f64,
    x: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::bose_einstein(j, x, options(o)))
}

/// Clausen's sum of sin(k theta) / k^s over k >= 1, continued in s. At s = 2 it is Cl_2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_clausen_sin(
    s: f64,
    theta: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::clausen_sin(s, theta, options(o)))
}

/// The same with cosines. At theta = 0 it is zeta(s).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_clausen_cos(
    s: f64,
    theta: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::clausen_cos(s, theta, options(o)))
}

/// Derivative `order` + 1 of ln Gamma, for an order up to 1e7. The order 0 is the digamma function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_polygamma(
    order: u32,
    z: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(crate::polygamma(order, z.into(), options(o))?))
}

/// The same at n real points; `values` may be `x` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_polygamma_real_batch(
    order: u32,
    x: *const f64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    real_arguments([(x, "x")], n, values, errors, |[x], values, errors| {
        polygamma::real_batch(order, x, values, errors, options(o))
    })
}

/// The same, as `ahz_zeta_decimal` gives zeta. A NULL `z_im` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_polygamma_decimal(
    order: u32,
    z_re: *const c_char,
    z_im: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).both(o, out_re, out_im, || {
        Ok(Value::polygamma(order, number((z_re, "z_re"), (z_im, "z_im"))?)?)
    })
}

/// The same, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_polygamma_hex(
    order: u32,
    z_re: *const c_char,
    z_im: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).both(o, out_re, out_im, || {
        Ok(Value::polygamma(order, number((z_re, "z_re"), (z_im, "z_im"))?)?)
    })
}

/// The harmonic number H(n, s) = zeta(s) - zeta(s, n + 1), which has no pole at s = 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_harmonic(
    n: ahz_complex,
    s: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(crate::harmonic(n.into(), s.into(), options(o))?))
}

/// ln zeta(s, a) for s > 1 and a > 0, also where zeta(s, a) is out of range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_log_hurwitz(
    s: f64,
    a: f64,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || crate::log_hurwitz(s, a, options(o)))
}

/// Li_s(z) as a function of s, for an exact z. Here and below, a NULL imaginary part is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_polylog(
    z_re: *const c_char,
    z_im: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::polylog(number((z_re, "z_re"), (z_im, "z_im"))?)?))
}

/// Phi(z, s, a) as a function of s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_lerch(
    z_re: *const c_char,
    z_im: *const c_char,
    a_re: *const c_char,
    a_im: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || {
        handle(Function::lerch(
            number((z_re, "z_re"), (z_im, "z_im"))?,
            number((a_re, "a_re"), (a_im, "a_im"))?,
        )?)
    })
}

/// F_j(x) as a function of j, which may be complex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_fermi_dirac(
    x: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::fermi_dirac(number((x, "x"), (std::ptr::null(), ""))?)?))
}

/// H(n, s) as a function of s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_harmonic(
    n_re: *const c_char,
    n_im: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::harmonic(number((n_re, "n_re"), (n_im, "n_im"))?)?))
}

/// ln zeta(s, a) as a function of a real s > 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_log_hurwitz(
    a: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::log_hurwitz(number((a, "a"), (std::ptr::null(), ""))?)?))
}
