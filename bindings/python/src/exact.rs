//! Exact arguments, and values to any precision. Both cross as text.

use ahzeta::precise;
use pyo3::prelude::*;

use crate::options::{Options, exception};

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
        Ok((s.re().map_or("inf".into(), part), part(s.im())))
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
    fn stieltjes(n: u32) -> PyResult<Self> {
        precise::Value::stieltjes(n).map(Self).map_err(exception)
    }

    fn decimal(&self, py: Python, digits: u32, options: &Options) -> PyResult<(String, String)> {
        options.run(py, |options| self.0.to_decimal(digits, options))
    }

    fn hex(&self, py: Python, bits: u32, options: &Options) -> PyResult<(String, String)> {
        options.run(py, |options| self.0.to_hex(bits, options))
    }
}
