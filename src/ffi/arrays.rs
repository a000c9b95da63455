//! The body of every `_batch` and `_grid` function.

use std::slice;

use num_complex::Complex64;

use super::ahz_complex;
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{input_array, optional_array, output_arrays};
use super::status::ahz_status;
use crate::driver::{Formula, arrays};

pub(super) unsafe fn batch(
    formula: Outcome<&dyn Formula>,
    s: *const ahz_complex,
    n: usize,
    o: *const ahz_options,
    values: *mut ahz_complex,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let checked = formula.and_then(|formula| input_array(s, n, "s").map(|_| formula));
        let values = values.cast::<Complex64>();
        if n == 0 || values.is_null() || checked.is_err() {
            return output_arrays((values, "values"), errors, n).and(checked).map(drop);
        }
        // The points move into `values`, however the two overlap, and are replaced there.
        s.cast::<Complex64>().copy_to(values, n);
        let (values, errors) = (slice::from_raw_parts_mut(values, n), optional_array(errors, n));
        Ok(arrays::batch(checked?, None, values, errors, options(o))?)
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
        Ok(arrays::grid(formula?, s0.into(), dt, values, errors, options(o))?)
    })
}
