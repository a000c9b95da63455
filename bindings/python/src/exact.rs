//! Exact arguments, and values to any precision. Both cross as text.

use ahzeta::{Complex64, ErrorKind, precise};
use pyo3::prelude::*;

use crate::options::{Options, ZetaError, exception};

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Point(pub precise::Point);

#[pymethods]
impl Point {
    #[new]
    fn new(re: &str, im: &str) -> PyResult<Self> {
        precise::Point::parse(re, im).map(Self).map_err(exception)
    }

    /// ½ + it for this real t.
    fn on_line(&self) -> PyResult<Self> {
        Ok(Self(precise::Point::new((1, 2), self.real("t")?)))
    }

    /// The parts of a complex number's text, each as a fraction of hexadecimal integers or `inf`.
    #[staticmethod]
    fn split(text: &str) -> PyResult<(String, String)> {
        let s: precise::Point = text.parse().map_err(exception)?;
        let part = |x: &ahzeta::rug::Rational| format!("{:#x}/{:#x}", x.numer(), x.denom());
        Ok((s.re().map_or_else(|| s.to_doubles().re.to_string(), part), part(s.im())))
    }
}

impl Point {
    pub fn real(&self, name: &str) -> PyResult<&ahzeta::rug::Rational> {
        let real = self.0.re().filter(|_| *self.0.im() == 0);
        real.ok_or_else(|| ZetaError::new_err(format!("{name} is not a finite real number")))
    }
}

#[pyclass(frozen)]
pub struct Value(pub precise::Value);

#[pymethods]
impl Value {
    fn decimal(&self, py: Python, digits: u32, options: &Options) -> PyResult<(String, String)> {
        options.run(py, |options| self.0.to_decimal(digits, options))
    }

    pub fn estimate(&self, py: Python, options: &Options) -> PyResult<(Complex64, f64)> {
        options.run(py, |options| self.0.to_estimate(options)).map(|x| (x.value, x.error))
    }

    fn hex(&self, py: Python, bits: u32, options: &Options) -> PyResult<(String, String)> {
        options.run(py, |options| self.0.to_hex(bits, options))
    }
}

/// Many values, which are rounded together on the options' threads.
#[pyclass(frozen)]
pub struct Values(pub Vec<precise::Value>);

#[pymethods]
impl Values {
    /// The parts of each, in decimal or hexadecimal. A pole has none.
    fn texts(
        &self,
        py: Python,
        size: u32,
        is_decimal: bool,
        options: &Options,
    ) -> PyResult<Vec<Option<(String, String)>>> {
        let round =
            if is_decimal { precise::Value::all_to_decimal } else { precise::Value::all_to_hex };
        let kept = |outcome: ahzeta::Result<_>| match outcome {
            Err(error) if error.kind() == ErrorKind::Pole => Ok(None),
            outcome => outcome.map(Some),
        };
        options.run(py, |options| round(&self.0, size, options)?.into_iter().map(kept).collect())
    }
}
