//! Any precision, through text.

use std::ffi::c_char;

use super::coeffs::{ahz_coeffs, set};
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{Out, new_string, returning, text};
use super::status::ahz_status;
use crate::parse_number;
use crate::precise::{Point, Value};

unsafe fn point(re: *const c_char, im: *const c_char) -> Outcome<Point> {
    Ok(Point::parse(text(re, "re")?, text(im, "im")?)?)
}

unsafe fn hardy_z(t: *const c_char) -> Outcome<Value> {
    Ok(Value::hardy_z(parse_number(text(t, "t")?).map_err(|error| error.about("t"))?))
}

unsafe fn returning_parts(
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
    call: impl FnOnce() -> Outcome<(String, String)>,
) -> ahz_status {
    guard(|| {
        let [out_re, out_im] = Out::pair((out_re, "out_re"), (out_im, "out_im"))?;
        let (re, im) = call()?;
        out_re.write(new_string(re));
        out_im.write(new_string(im));
        Ok(())
    })
}

/// zeta(re + i im), each part correctly rounded to this many significant digits, like
/// "-1.4603545" or "2.5e-31"; an exact zero is "0". The text is read exactly and in any locale:
/// decimals ("-.5", "1e5", "1d5", "1*^5"), hex floats, and fractions such as "1/2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_decimal(
    re: *const c_char,
    im: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    returning_parts(out_re, out_im, || {
        Ok(Value::zeta(point(re, im)?).to_decimal(digits, options(o))?)
    })
}

/// Hardy's Z(t), as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_decimal(
    t: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    returning(out, || Ok(new_string(hardy_z(t)?.to_decimal(digits, options(o))?.0)))
}

/// The height of the zero with this index, from 1, as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zero_decimal(
    index: u64,
    digits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    returning(out, || Ok(new_string(Value::zero(index).to_decimal(digits, options(o))?.0)))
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
    returning_parts(out_re, out_im, || {
        Ok(Value::series_zeta(set(c)?, point(re, im)?).to_decimal(digits, options(o))?)
    })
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
    returning_parts(out_re, out_im, || {
        Ok(Value::series_partial(set(c)?, point(re, im)?, blocks).to_decimal(digits, options(o))?)
    })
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
    returning_parts(out_re, out_im, || {
        Ok(Value::series_denominator(set(c)?, point(re, im)?).to_decimal(digits, options(o))?)
    })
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
    returning_parts(out_re, out_im, || Ok(Value::zeta(point(re, im)?).to_hex(bits, options(o))?))
}

/// Hardy's Z(t), as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_hex(
    t: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    returning(out, || Ok(new_string(hardy_z(t)?.to_hex(bits, options(o))?.0)))
}

/// The height of the zero with this index, from 1, as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zero_hex(
    index: u64,
    bits: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    returning(out, || Ok(new_string(Value::zero(index).to_hex(bits, options(o))?.0)))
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
    returning_parts(out_re, out_im, || {
        Ok(Value::series_zeta(set(c)?, point(re, im)?).to_hex(bits, options(o))?)
    })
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
    returning_parts(out_re, out_im, || {
        Ok(Value::series_partial(set(c)?, point(re, im)?, blocks).to_hex(bits, options(o))?)
    })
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
    returning_parts(out_re, out_im, || {
        Ok(Value::series_denominator(set(c)?, point(re, im)?).to_hex(bits, options(o))?)
    })
}
