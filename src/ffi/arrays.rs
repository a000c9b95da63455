//! The body of every `_batch` and `_grid` function.

use num_complex::Complex64;

use super::ahz_complex;
use super::guard::{Outcome, guard};
use super::options::{ahz_options, options};
use super::pointers::{input_array, output_arrays};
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
        let points = input_array(s.cast::<Complex64>(), n, "s");
        let overlaps = s.addr().abs_diff(values.addr()) / size_of::<ahz_complex>() < n;
        let copy = points.as_ref().ok().filter(|_| overlaps).map(|points| points.to_vec());
        let points = copy.as_deref().map_or(points, Ok);
        let (values, errors) = output_arrays((values.cast::<Complex64>(), "values"), errors, n)?;
        Ok(arrays::batch(formula?, points?, values, errors, options(o))?)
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
