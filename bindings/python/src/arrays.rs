//! Calls that fill arrays which Python has made, and counts of zeros.

use ahzeta::{Complex64, ErrorKind};
use numpy::{Element, PyReadwriteArray1};
use pyo3::prelude::*;

use crate::exact::Point;
use crate::options::Options;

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
pub fn zeta_derivatives(
    s: Complex64,
    options: &Options,
    values: Array<Complex64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    fill(options, values, errors, |values, errors, options| {
        ahzeta::zeta_derivatives(s, values, errors, options)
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
pub fn hardy_z_derivatives(
    t: f64,
    options: &Options,
    values: Array<f64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    fill(options, values, errors, |values, errors, options| {
        ahzeta::hardy_z_derivatives(t, values, errors, options)
    })
}

#[pyfunction]
pub fn hardy_z_grid(
    t0: Point,
    dt: Point,
    options: &Options,
    values: Array<f64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    let (t0, dt) = (t0.real("t0")?, dt.real("dt")?);
    fill(options, values, errors, |values, errors, options| {
        ahzeta::hardy_z_grid_exact(t0, dt, values, errors, options)
    })
}

#[pyfunction]
pub fn zeros(
    first: u64,
    options: &Options,
    heights: Array<f64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    fill(options, heights, errors, |heights, errors, options| {
        ahzeta::zeros(first, heights, errors, options)
    })
}

#[pyfunction]
pub fn zeros_fine(
    first: u64,
    options: &Options,
    heights: Array<f64>,
    mut corrections: Array<f64>,
    errors: Array<f64>,
) -> PyResult<()> {
    let corrections = corrections.as_slice_mut()?;
    fill(options, heights, Some(errors), |heights, errors, options| {
        ahzeta::zeros_fine(first, heights, corrections, errors, options)
    })
}

#[pyfunction]
pub fn count_zeros(py: Python, t: f64, options: &Options) -> PyResult<u64> {
    options.run(py, |options| ahzeta::count_zeros(t, options))
}

#[pyfunction]
pub fn verify_zeros(py: Python, first: u64, count: u64, options: &Options) -> PyResult<()> {
    options.run(py, |options| ahzeta::verify_zeros(first, count, options))
}
