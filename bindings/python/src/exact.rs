//! Exact arguments, and values to any precision. Both cross as text.

use ahzeta::{Complex64, precise};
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
    #[staticmethod]
    fn zero(index: u64) -> Self {
        Self(precise::Value::zero(index))
    }

    #[staticmethod]
    fn gram_point(n: i64) -> Self {
        Self(precise::Value::gram_point(n))
    }

    #[staticmethod]
    fn stieltjes(n: u32, a: Point) -> PyResult<Self> {
        precise::Value::generalized_stieltjes(n, a.0).map(Self).map_err(exception)
    }

    #[staticmethod]
    fn hardy_z_derivative(t: Point, order: u32) -> PyResult<Self> {
        precise::Value::hardy_z_derivative(t.real("t")?, order).map(Self).map_err(exception)
    }

    fn decimal(&self, py: Python, digits: u32, options: &Options) -> PyResult<(String, String)> {
        options.run(py, |options| self.0.to_decimal(digits, options))
    }

    fn estimate(&self, py: Python, options: &Options) -> PyResult<(Complex64, f64)> {
        options.run(py, |options| self.0.to_estimate(options)).map(|x| (x.value, x.error))
    }

    fn hex(&self, py: Python, bits: u32, options: &Options) -> PyResult<(String, String)> {
        options.run(py, |options| self.0.to_hex(bits, options))
    }
}
