//! Function handles.

use libc::c_char;
use num_complex::Complex64;

use super::arrays::{complex_arguments, grid};
use super::coeffs::{ahz_coeffs, set};
use super::digits::Digits::{Decimal, Hex};
use super::digits::{number, numbers, point, real};
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{
    borrow, input_array, new_handle, output_arrays, overlap, returning, returning_complex, text,
};
use super::status::ahz_status;
use super::{ahz_complex, ahz_result};
use crate::call::error::error;
use crate::coeffs::Weights;
use crate::handle::forms;
use crate::{Character, Function};

/// An immutable function of one variable, with whatever it precomputes. The calls name that variable s,
/// but it may be any argument that is not whole.
pub struct ahz_function(pub(super) Function);

pub(super) unsafe fn function<'a>(f: *const ahz_function) -> Outcome<&'a Function> {
    Ok(&borrow(f, "f")?.0)
}

pub(super) fn handle(function: Function) -> Outcome<*mut ahz_function> {
    new_handle(ahz_function(function))
}

/// The function of one argument with this name, such as "zeta", "eta" or "hardy_z".
/// Free any function with `ahz_function_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_named(
    name: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::named(text(name, "name")?)?))
}

/// Hurwitz's zeta(s, a), as `ahz_hurwitz` defines it, for an exact a. A NULL `a_im` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_hurwitz(
    a_re: *const c_char,
    a_im: *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::hurwitz(number((a_re, "a_re"), (a_im, "a_im"))?)?))
}

/// Dirichlet's L(s, chi), for the character with this modulus, at most 1e8, and this Conrey
/// label, from 1 to the modulus and coprime to it. These are the labels of LMFDB, FLINT and PARI.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_dirichlet(
    modulus: u64,
    conrey_label: u64,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::dirichlet(&Character::new(modulus, conrey_label)?)?))
}

/// The sum of b_n n^-s for exact weights with this period, at most 100000. Index 0 is b_1.
/// A NULL `b_im`, or a NULL in it, is 0. It has a pole at 1 unless the weights add up to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_periodic(
    b_re: *const *const c_char,
    b_im: *const *const c_char,
    period: usize,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || {
        borrow(b_re, "b_re")?;
        Weights::check_period(period)?;
        let weights = numbers(
            (input_array(b_re, period, "b_re")?, "an entry of b_re"),
            (b_im, "an entry of b_im"),
        )?;
        handle(Function::periodic(&weights)?)
    })
}

/// The periodic series with a set's weights, P(s) zeta(s).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_from_coeffs(
    c: *const ahz_coeffs,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(Function::from_set(set(c)?)?))
}

/// The derivative in its variable of this order. Orders add up, to at most 1000. `f` may be freed afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_derivative(
    f: *const ahz_function,
    order: u32,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || handle(function(f)?.derivative(order)?))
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
    complex_arguments(function(f), (s, "s"), n, values, errors, |f, values, errors| {
        f.eval_in_place(values, errors, options(o))
    })
}

/// f(s0 + i k dt) for k = 0 ... n - 1, as `ahz_zeta_grid` gives zeta. If the variable is not s or j, the
/// grid runs to the right, through s0 + k dt.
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

/// f at the exact sum s + s_low, for a point that one double cannot hold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_fine(
    f: *const ahz_function,
    s: ahz_complex,
    s_low: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(function(f)?.eval_fine(s.into(), s_low.into(), options(o))?))
}

/// `ahz_eval_fine` at each of n points, as `ahz_zeta_batch` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_fine_batch(
    f: *const ahz_function,
    s: *const ahz_complex,
    s_low: *const ahz_complex,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    let lows = || -> Outcome<_> {
        let lows = input_array(s_low.cast::<Complex64>(), n, "s_low")?;
        if overlap(s_low, values, n) || overlap(s_low, errors, n) {
            return Err(
                error!(InvalidArgument, "s_low overlaps an output; only s may do that").into()
            );
        }
        Ok(lows)
    };
    let subject = function(f).and_then(|f| Ok((f, lows()?)));
    complex_arguments(subject, (s, "s"), n, values, errors, |(f, lows), values, errors| {
        forms::batch(f.formula(), None, Some(lows), values, errors, options(o))
    })
}

/// f and its first n - 1 derivatives. In s, j and t they come from one pass.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_derivatives(
    f: *const ahz_function,
    s: ahz_complex,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values.cast::<Complex64>(), "values"), errors, n)?;
        Ok(function(f)?.eval_derivatives(s.into(), values, errors, options(o))?)
    })
}

/// The same as `ahz_zeta_decimal` gives zeta. It writes n strings to each array, or none after a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_derivatives_decimal(
    f: *const ahz_function,
    re: *const c_char,
    im: *const c_char,
    n: usize,
    digits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Decimal(digits)
        .all(n, o, out_re, out_im, || Ok(function(f)?.derivative_values(&point(re, im)?, n)?))
}

/// The same as `ahz_zeta_hex` gives zeta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_derivatives_hex(
    f: *const ahz_function,
    re: *const c_char,
    im: *const c_char,
    n: usize,
    bits: u32,
    o: *const ahz_options,
    out_re: *mut *mut c_char,
    out_im: *mut *mut c_char,
) -> ahz_status {
    Hex(bits).all(n, o, out_re, out_im, || Ok(function(f)?.derivative_values(&point(re, im)?, n)?))
}

/// As `ahz_eval_grid`, for a start re + i im and a step dt in exact text, such as "0.01".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_eval_grid_exact(
    f: *const ahz_function,
    re: *const c_char,
    im: *const c_char,
    dt: *const c_char,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values.cast::<Complex64>(), "values"), errors, n)?;
        Ok(function(f)?.eval_grid_exact(
            &point(re, im)?,
            &real(dt, "dt")?,
            values,
            errors,
            options(o),
        )?)
    })
}
