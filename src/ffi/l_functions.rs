//! The L-functions of curves, fields and given data.

use std::ptr::null_mut;

use libc::c_char;
use rug::{Integer, Rational};

use super::ahz_result;
use super::digits::{numbers, real};
use super::function::{ahz_function, function, handle};
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{
    Out, input_array, new_string, output_arrays, returning, returning_complex, strings,
};
use super::status::ahz_status;
use crate::call::error::error;
use crate::call::memory;
use crate::function::l_functions::check_count;
use crate::{EllipticCurve, Function, LData};

/// No list of shifts and no polynomial is read beyond this, which is past their limits.
const LONGEST: usize = 64;

unsafe fn reals(
    texts: *const *const c_char,
    n: usize,
    name: &'static str,
) -> Outcome<Vec<Rational>> {
    input_array(texts, n.min(LONGEST), name)?.iter().map(|&text| real(text, name)).collect()
}

fn whole(x: Rational, name: &str) -> Outcome<Integer> {
    if !x.is_integer() {
        return Err(error!(
            InvalidArgument,
            "{name} has a number that is not whole; pass integers"
        )
        .into());
    }
    Ok(x.into_numer_denom().0)
}

/// The L-function of y^2 + a1 xy + a3 y = x^3 + a2 x^2 + a4 x + a6, from five rationals: a1, a2, a3, a4
/// and a6. The model need not be minimal. The critical line is Re s = 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_elliptic(
    a: *const *const c_char,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || {
        let model = reals(a, 5, "a")?.try_into().expect("five were read");
        handle(Function::elliptic(&EllipticCurve::new(model)?)?)
    })
}

/// Dedekind's zeta for a monic polynomial with n whole coefficients, the constant first. It must be
/// irreducible, and its root must generate the ring of integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_dedekind(
    coefficients: *const *const c_char,
    n: usize,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || {
        let polynomial =
            reals(coefficients, n, "coefficients")?.into_iter().map(|c| whole(c, "coefficients"));
        handle(Function::dedekind(&polynomial.collect::<Outcome<Vec<_>>>()?)?)
    })
}

/// Any other L(s) = sum a_n n^-s, where N^(s/2) prod Gamma_R(s + shift) L(s) has a functional equation from s
/// to k - s, as in PARI. Index 0 is a_1, and a NULL `a_im`, or a NULL in it, is 0. `accuracy` bounds each
/// |error of a_n| / n^((k-1)/2), and is 0 for exact ones. A later call fails with AHZ_ERROR_INVALID_ARGUMENT
/// if it needs more coefficients, or if the data do not fit the equation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_l(
    conductor: *const c_char,
    shifts: *const *const c_char,
    degree: usize,
    k: u32,
    has_pole: bool,
    a_re: *const *const c_char,
    a_im: *const *const c_char,
    n: usize,
    accuracy: f64,
    out: *mut *mut ahz_function,
) -> ahz_status {
    returning(out, || {
        let (conductor, shifts) = (
            &whole(real(conductor, "conductor")?, "conductor")?,
            &reals(shifts, degree, "shifts")?,
        );
        check_count(n)?;
        let coefficients = &numbers(
            (input_array(a_re, n, "a_re")?, "an entry of a_re"),
            (a_im, "an entry of a_im"),
        )?;
        handle(Function::l(&LData { conductor, shifts, k, has_pole, coefficients, accuracy })?)
    })
}

/// The least r for which L^(r)(k/2) is proved not to be 0, and L^(r)(k/2) / r!. So r bounds the order of
/// vanishing from above, and for real coefficients it has that order's parity. This call and the next three
/// serve zeta and every L-function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_central(
    l: *const ahz_function,
    o: *const ahz_options,
    order: *mut u32,
    leading: *mut ahz_result,
) -> ahz_status {
    returning_complex(leading, || {
        let order = Out::new(order, "order")?;
        let central = function(l)?.central(options(o))?;
        order.write(central.order);
        Ok(central.leading)
    })
}

/// Exactly r zeros lie within this distance of the centre.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_central_radius(
    l: *const ahz_function,
    o: *const ahz_options,
    out: *mut f64,
) -> ahz_status {
    returning(out, || Ok(function(l)?.central(options(o))?.radius))
}

/// The root number. It is exactly 1 or -1 for a curve, a field or real data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_root_number(
    l: *const ahz_function,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(function(l)?.root_number(options(o))?))
}

/// The conductor in decimal. Free it with `ahz_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_conductor(
    l: *const ahz_function,
    out: *mut *mut c_char,
) -> ahz_status {
    returning(out, || {
        let l = function(l)?;
        Ok(memory::with_big_numbers(0.0, || l.conductor().map(new_string))?)
    })
}

/// Writes five strings: a1, a2, a3, a4 and a6 of a curve's minimal model. Free each with `ahz_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_minimal_model(
    l: *const ahz_function,
    a: *mut *mut c_char,
) -> ahz_status {
    guard(|| {
        let (a, model) = (strings(a, "a", 5)?, function(l)?.curve()?.minimal_model());
        a.copy_from_slice(&memory::with_big_numbers(0.0, || Ok(model.each_ref().map(new_string)))?);
        Ok(())
    })
}

/// a_1 ... a_n of a curve or a field, for n up to 1e8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_function_coefficients(
    l: *const ahz_function,
    n: usize,
    o: *const ahz_options,
    a: *mut i64,
) -> ahz_status {
    guard(|| {
        check_count(n)?;
        let (a, _) = output_arrays((a, "a"), null_mut(), n)?;
        Ok(function(l)?.coefficients(a, options(o))?)
    })
}
