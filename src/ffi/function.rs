//! Function handles.

use libc::c_char;

use super::arrays::{batch, grid};
use super::digits::Digits::{Decimal, Hex};
use super::digits::point;
use super::guard::Outcome;
use super::options::{ahz_options, options};
use super::pointers::{borrow, new_handle, returning, returning_complex, text};
use super::status::ahz_status;
use super::{ahz_complex, ahz_result};
use crate::Function;

/// An immutable function of s, with whatever it precomputes.
pub struct ahz_function(Function);

unsafe fn function<'a>(f: *const ahz_function) -> Outcome<&'a Function> {
    Ok(&borrow(f, "f")?.0)
}

pub(super) fn handle(function: Function) -> Outcome<*mut ahz_function> {
    new_handle(ahz_function(function))
}

/// The function with this name: "zeta". Free any function with `ahz_function_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_named(
    name: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::named(text(name, "name")?)?))
}

/// Frees a function. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_free(f: *mut ahz_function) {
    if !f.is_null() {
        drop(Box::from_raw(f));
    }
}

/// f(s), as `ahz_zeta` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval(
    f: *const ahz_function,
    s: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(function(f)?.eval(s.into(), options(o))?))
}

/// f at each of n points, as `ahz_zeta_batch` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_batch(
    f: *const ahz_function,
    s: *const ahz_complex,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    batch(function(f).map(Function::formula), s, n, o, values, errors)
}

/// f(s0 + i k dt) for k = 0 ... n - 1, as `ahz_zeta_grid` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_grid(
    f: *const ahz_function,
    s0: ahz_complex,
    dt: f64,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    grid(function(f).map(Function::formula), s0, dt, n, o, values, errors)
}

/// f(re + i im), as `ahz_zeta_decimal` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_decimal(
    f: *const ahz_function,
    re: *const c_char,
    im: *const c_char,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits).both(o, out_re, out_im, || Ok(function(f)?.value(point(re, im)?)))
}

/// f(re + i im), as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_hex(
    f: *const ahz_function,
    re: *const c_char,
    im: *const c_char,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).both(o, out_re, out_im, || Ok(function(f)?.value(point(re, im)?)))
}
