//! Any precision, through text.

use libc::c_char;
use rug::Rational;

use super::coeffs::{ahz_coeffs, set};
use super::digits::Digits::{Decimal, Hex};
use super::digits::{number, point, real};
use super::guard::guard;
use super::options::ahz_options;
use super::pointers::{Out, new_string, text};
use super::status::ahz_status;
use crate::call::memory;
use crate::precise::{Point, Value};

/// zeta(re + i im), each part correctly rounded to this many significant digits, like
/// "-1.4603545" or "2.5e-31"; an exact zero is "0". The text is read exactly and in any locale:
/// decimals ("-.5", "1e5", "1d5", "1*^5"), powers ("10^7"), hex floats, and fractions such as "1/2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_decimal(
    re: *const c_char,
    im: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).both(o, out_re, out_im, || Ok(Value::zeta(point(re, im)?)))
}

/// Hardy's Z(t), as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_decimal(
    t: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::hardy_z(real(t, "t")?)))
}

/// The height of the zero with this index, from 1, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zero_decimal(
    index: u64,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::zero(index)))
}

/// zeta(s) by the set's series, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_zeta_decimal(
    c: *const ahz_coeffs,
    re: *const c_char,
    im: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).both(o, out_re, out_im, || Ok(Value::series_zeta(set(c)?, point(re, im)?)))
}

/// S_N / P(s) for N = `blocks`, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_partial_decimal(
    c: *const ahz_coeffs,
    re: *const c_char,
    im: *const c_char,
    blocks: u64,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits)
        .both(o, out_re, out_im, || Ok(Value::series_partial(set(c)?, point(re, im)?, blocks)))
}

/// P(s), as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_denominator_decimal(
    c: *const ahz_coeffs,
    re: *const c_char,
    im: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits)
        .both(o, out_re, out_im, || Ok(Value::series_denominator(set(c)?, point(re, im)?)))
}

/// zeta(re + i im) for another arbitrary-precision library: each part is a C hex float, rounded
/// to odd at `bits` + 2 bits. Rounding it to `bits` bits or fewer, in any direction, gives the
/// correctly rounded value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_hex(
    re: *const c_char,
    im: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).both(o, out_re, out_im, || Ok(Value::zeta(point(re, im)?)))
}

/// Hardy's Z(t), as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_hex(
    t: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::hardy_z(real(t, "t")?)))
}

/// The height of the zero with this index, from 1, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zero_hex(
    index: u64,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::zero(index)))
}

/// zeta(s) by the set's series, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_zeta_hex(
    c: *const ahz_coeffs,
    re: *const c_char,
    im: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).both(o, out_re, out_im, || Ok(Value::series_zeta(set(c)?, point(re, im)?)))
}

/// S_N / P(s) for N = `blocks`, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_partial_hex(
    c: *const ahz_coeffs,
    re: *const c_char,
    im: *const c_char,
    blocks: u64,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).both(o, out_re, out_im, || Ok(Value::series_partial(set(c)?, point(re, im)?, blocks)))
}

/// P(s), as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_denominator_hex(
    c: *const ahz_coeffs,
    re: *const c_char,
    im: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).both(o, out_re, out_im, || Ok(Value::series_denominator(set(c)?, point(re, im)?)))
}

/// The Riemann-Siegel theta(t), as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_theta_decimal(
    t: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::theta(real(t, "t")?)))
}

/// The Riemann-Siegel theta(t), as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_theta_hex(
    t: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::theta(real(t, "t")?)))
}

/// The Gram point g_n, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_gram_point_decimal(
    n: i64,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::gram_point(n)))
}

/// The Gram point g_n, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_gram_point_hex(
    n: i64,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::gram_point(n)))
}

/// S(t), as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_backlund_s_decimal(
    t: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::backlund_s(real(t, "t")?)))
}

/// S(t), as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_backlund_s_hex(
    t: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::backlund_s(real(t, "t")?)))
}

/// The Stieltjes constant gamma_n, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_stieltjes_decimal(
    n: u32,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::stieltjes(n)?))
}

/// The Stieltjes constant gamma_n, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_stieltjes_hex(
    n: u32,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::stieltjes(n)?))
}

/// Reads a complex number as C, Python, Julia or Mathematica print it, such as "0.5+14j" or
/// "1/2 + 10^7 I", and gives its parts as exact integers or fractions for the other calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_parse_complex(
    number: *const c_char,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    guard(|| {
        let [out_re, out_im] = Out::pair((out_re, "out_re"), (out_im, "out_im"))?;
        let point: Point = text(number, "number")?.parse()?;
        Ok(memory::with_big_numbers(8.0 * point.bytes(), || {
            out_re.write(new_string(point.re().map_or("inf".into(), Rational::to_string)));
            out_im.write(new_string(point.im()));
            Ok(())
        })?)
    })
}

/// The derivative of Z in t of this order, up to 1000, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_derivative_decimal(
    t: *const c_char,
    order: u32,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).real(o, out, || Ok(Value::hardy_z_derivative(real(t, "t")?, order)?))
}

/// gamma_n(a), as `ahz_zeta_decimal` gives zeta. A NULL `a_im` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_generalized_stieltjes_decimal(
    n: u32,
    a_re: *const c_char,
    a_im: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).both(o, out_re, out_im, || {
        Ok(Value::generalized_stieltjes(n, number((a_re, "a_re"), (a_im, "a_im"))?)?)
    })
}

/// The derivative of Z in t of this order, up to 1000, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_derivative_hex(
    t: *const c_char,
    order: u32,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).real(o, out, || Ok(Value::hardy_z_derivative(real(t, "t")?, order)?))
}

/// gamma_n(a), as `ahz_zeta_hex` gives zeta. A NULL `a_im` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_generalized_stieltjes_hex(
    n: u32,
    a_re: *const c_char,
    a_im: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).both(o, out_re, out_im, || {
        Ok(Value::generalized_stieltjes(n, number((a_re, "a_re"), (a_im, "a_im"))?)?)
    })
}
