//! The L-functions of curves, fields and given data, and what can be read from any L-function.

use ahzeta::rug::{Integer, Rational};
use ahzeta::{Complex64, EllipticCurve, Function, LData};
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::exact::Point;
use crate::kernel::Kernel;
use crate::options::{Options, ZetaError, exception};

fn reals(numbers: &[Point], name: &str) -> PyResult<Vec<Rational>> {
    numbers.iter().map(|x| x.real(name).cloned()).collect()
}

fn integer(x: &Point, name: &str) -> PyResult<Integer> {
    let whole = Some(x.real(name)?).filter(|x| x.is_integer());
    Ok(whole
        .ok_or_else(|| ZetaError::new_err(format!("{name} is not a whole number")))?
        .numer()
        .clone())
}

#[pyfunction]
pub fn elliptic(py: Python, a: Vec<Point>) -> PyResult<Kernel> {
    let a = reals(&a, "a coefficient")?.try_into().map_err(|_| {
        ZetaError::new_err("a curve has the five coefficients a1, a2, a3, a4 and a6")
    })?;
    Kernel::of_function(py.detach(|| Function::elliptic(&EllipticCurve::new(a)?)), true)
}

#[pyfunction]
pub fn dedekind(py: Python, polynomial: Vec<Point>) -> PyResult<Kernel> {
    let polynomial: Vec<_> =
        polynomial.iter().map(|c| integer(c, "a coefficient")).collect::<PyResult<_>>()?;
    Kernel::of_function(py.detach(|| Function::dedekind(&polynomial)), true)
}

/// The conductor comes before the shifts.
#[pyfunction]
pub fn of_data(
    gamma: Vec<Point>,
    coefficients: Vec<Point>,
    numbers: (u32, bool, f64),
    is_real: bool,
) -> PyResult<Kernel> {
    let (conductor, shifts) =
        (&integer(&gamma[0], "the conductor")?, &reals(&gamma[1..], "a shift")?);
    let (k, has_pole, accuracy) = numbers;
    let coefficients = &coefficients.into_iter().map(|a| a.0).collect::<Vec<_>>();
    Kernel::of_function(
        Function::l(&LData { conductor, shifts, k, has_pole, coefficients, accuracy }),
        is_real,
    )
}

#[pyfunction]
pub fn central(py: Python, l: &Kernel, options: &Options) -> PyResult<(u32, Complex64, f64, f64)> {
    let l = l.function()?;
    options
        .run(py, |options| l.central(options))
        .map(|at| (at.order, at.leading.value, at.leading.error, at.radius))
}

#[pyfunction]
pub fn root_number(py: Python, l: &Kernel, options: &Options) -> PyResult<(Complex64, f64)> {
    let l = l.function()?;
    options.run(py, |options| l.root_number(options)).map(|x| (x.value, x.error))
}

/// In hexadecimal, as the next ones are.
#[pyfunction]
pub fn conductor(l: &Kernel) -> PyResult<String> {
    Ok(l.function()?.conductor().map_err(exception)?.to_string_radix(16))
}

#[pyfunction]
pub fn minimal_model(l: &Kernel) -> PyResult<[String; 5]> {
    Ok(l.function()?
        .curve()
        .map_err(exception)?
        .minimal_model()
        .each_ref()
        .map(|a| a.to_string_radix(16)))
}

#[pyfunction]
pub fn coefficients(py: Python, l: &Kernel, options: &Options, mut a: Array<i64>) -> PyResult<()> {
    let (l, a) = (l.function()?, a.as_slice_mut()?);
    options.run(py, |options| l.coefficients(a, options))
}
