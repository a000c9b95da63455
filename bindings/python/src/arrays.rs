//! Calls that fill arrays which Python has made.

use ahzeta::{Complex64, ErrorKind, precise};
use numpy::{Element, PyReadwriteArray1};
use pyo3::prelude::*;

use crate::exact::{Point, Values};
use crate::options::{Options, exception};

pub type Array<'py, T> = PyReadwriteArray1<'py, T>;

/// An element that overflows is infinite, as in NumPy, and is no failure.
pub fn fill<T: Element + Send>(
    options: &Options,
    mut values: Array<T>,
    mut errors: Option<Array<f64>>,
    call: impl FnOnce(&mut [T], Option<&mut [f64]>, &ahzeta::Options) -> ahzeta::Result<()> + Send,
) -> PyResult<()> {
    let py = values.py();
    let (values, errors) =
        (values.as_slice_mut()?, errors.as_mut().map(|errors| errors.as_slice_mut()).transpose()?);
    options.run(py, |options| match call(values, errors, options) {
        Err(error) if error.kind() == ErrorKind::Overflow => Ok(()),
        outcome => outcome,
    })
}

#[pyfunction]
pub fn stieltjes_all(
    a: Complex64,
    options: &Options,
    values: Array<Complex64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    fill(options, values, errors, |values, errors, options| {
        ahzeta::stieltjes_all(a, values, errors, options)
    })
}

#[pyfunction]
pub fn exact_stieltjes(a: Point, count: usize) -> PyResult<Values> {
    precise::Value::stieltjes_all(a.0, count).map(Values).map_err(exception)
}
