//! The critical line above t = 10^16.

use libc::c_char;

use super::ahz_result;
use super::digits::real;
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{
    fine_arrays, input_array, new_string, returning, returning_complex, returning_real, text,
};
use super::status::ahz_status;
use crate::call::error::error;
use crate::call::memory;
use crate::call::text::quote;

pub(super) unsafe fn first_index(first: *const c_char) -> Outcome<u128> {
    let (number, text) = (real(first, "first")?, text(first, "first")?);
    if !number.is_integer() || number < 1 {
        return Err(error!(
            InvalidArgument,
            "first = {} names no zero; pass a whole number from 1 on",
            quote(text)
        )
        .into());
    }
    let past =
        || error!(Limit, "index {} is past the limit; pass at most 1e24", quote(text)).into();
    number.numer().to_u128().ok_or_else(past)
}

/// As `ahz_zeros_fine`, with the first index as text such as "1e22", up to 1e24. Above t = 1e16 each
/// height is within 1e-7, and one pass over the sum of `ahz_hardy_z_high` serves 80,000 zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeros_high(
    first: *const c_char,
    n: usize,
    o: *const ahz_options,
    heights: *mut f64,
    corrections: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (heights, corrections, errors) = fine_arrays(heights, corrections, errors, n)?;
        Ok(crate::zeros_high(first_index(first)?, heights, corrections, errors, options(o))?)
    })
}

/// Share `index`, from 0, of the `shares` equal shares of the work for n zeros from index `first` on.
/// That index is at least 1e11. The text may be stored or sent; free it with `ahz_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeros_high_share(
    first: *const c_char,
    n: usize,
    index: u32,
    shares: u32,
    o: *const ahz_options,
    out: *mut *mut c_char,
) -> ahz_status {
    returning(out, || {
        let share = crate::zeros_high_share(first_index(first)?, n, index, shares, options(o))?;
        let _claim = memory::claim(2.0 * share.len() as f64)?;
        Ok(new_string(share))
    })
}

/// As `ahz_zeros_high`, from the `count` texts of `ahz_zeros_high_share` for the same `first` and n,
/// in any order. A share that is damaged, missing or for another run is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeros_high_join(
    first: *const c_char,
    shares: *const *const c_char,
    count: usize,
    n: usize,
    o: *const ahz_options,
    heights: *mut f64,
    corrections: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (heights, corrections, errors) = fine_arrays(heights, corrections, errors, n)?;
        let shares = input_array(shares, count, "shares")?;
        let mut texts = memory::room(count)?;
        for &share in shares {
            texts.push(text(share, "a share")?);
        }
        Ok(crate::zeros_high_join(
            first_index(first)?,
            &texts,
            heights,
            corrections,
            errors,
            options(o),
        )?)
    })
}

/// Z at a height in exact text, with |t| up to 2e23. Above 1e16 its bound is at most 1e-7, and it
/// takes seconds or minutes. `ahz_hardy_z_grid_exact` gives a whole grid there from one sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_hardy_z_high(
    t: *const c_char,
    o: *const ahz_options,
    value: *mut f64,
    error: *mut f64,
) -> ahz_status {
    returning_real(value, error, || Outcome::Ok(crate::hardy_z_high(&real(t, "t")?, options(o))?))
}

/// zeta(1/2 + it), as `ahz_hardy_z_high` gives Z. For a grid there is `ahz_eval_grid_exact`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_zeta_high(
    t: *const c_char,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(crate::zeta_high(&real(t, "t")?, options(o))?))
}
