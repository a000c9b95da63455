//! The body of every `_batch` and `_grid` function.

use std::slice;

use num_complex::Complex64;

use super::ahz_complex;
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{input_array, optional_array, output_arrays, overlap};
use super::status::ahz_status;
use crate::Result;
use crate::call::error::error;
use crate::driver::Formula;
use crate::handle::forms;

/// Calls `batch` for a `subject`, with the points in the array of values.
pub(super) unsafe fn complex_arguments<T>(
    subject: Outcome<T>,
    (s, name): (*const ahz_complex, &'static str),
    n: usize,
    values: *mut ahz_complex,
    errors: *mut f64,
    batch: impl FnOnce(T, &mut [Complex64], Option<&mut [f64]>) -> Result<()>,
) -> ahz_status {
    guard(|| {
        let checked = subject.and_then(|subject| input_array(s, n, name).map(|_| subject));
        let values = values.cast::<Complex64>();
        if n == 0 || values.is_null() || checked.is_err() || overlap(values, errors, n) {
            return output_arrays((values, "values"), errors, n).and(checked).map(drop);
        }
        // The points move into `values`, however the two overlap, and are replaced there.
        s.cast::<Complex64>().copy_to(values, n);
        let (values, errors) = (slice::from_raw_parts_mut(values, n), optional_array(errors, n));
        Ok(batch(checked?, values, errors)?)
    })
}

pub(super) unsafe fn grid(
    formula: Outcome<&dyn Formula>,
    s0: ahz_complex,
    dt: f64,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values.cast::<Complex64>(), "values"), errors, n)?;
        Ok(forms::grid(formula?, s0.into(), dt, values, errors, options(o))?)
    })
}

/// Calls `batch` with arrays of real arguments. One that is `values` itself is passed as `None`.
pub(super) unsafe fn real_arguments<const N: usize>(
    arguments: [(*const f64, &'static str); N],
    n: usize,
    values: *mut f64,
    errors: *mut f64,
    batch: impl FnOnce([Option<&[f64]>; N], &mut [f64], Option<&mut [f64]>) -> Result<()>,
) -> ahz_status {
    guard(|| {
        let checked = arguments.iter().try_for_each(|&(array, name)| {
            input_array(array, n, name)?;
            if array != values && overlap(array, values, n) || overlap(array, errors, n) {
                return Err(error!(
                    InvalidArgument,
                    "{name} overlaps an output; only values may be {name} itself"
                )
                .into());
            }
            Ok(())
        });
        if n == 0 || values.is_null() || checked.is_err() || overlap(values, errors, n) {
            return output_arrays((values, "values"), errors, n).and(checked);
        }
        let arrays =
            arguments.map(|(array, _)| (array != values).then(|| slice::from_raw_parts(array, n)));
        Ok(batch(arrays, slice::from_raw_parts_mut(values, n), optional_array(errors, n))?)
    })
}
