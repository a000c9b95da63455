//! A function of one or two numbers, with NumPy's habits: a pole is `inf`, and NaN gives NaN.

use std::sync::Arc;

use ahzeta::precise;
use ahzeta::{CoefficientSet, Complex64, Estimate, Function, RealEstimate, series};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyFloat, PyInt, PyTuple};

use crate::arrays::{Array, fill};
use crate::dirichlet::Character;
use crate::exact::{Point, Value};
use crate::kin::Kin;
use crate::options::{DEFAULT, Options, ZetaError, exception};
use crate::sets::Set;
use crate::ufunc;

const NAN: Complex64 = Complex64::new(f64::NAN, f64::NAN);

enum Subject {
    Zeta(Function),
    Function(Function),
    /// ζ(s, a), with both as arguments.
    Hurwitz,
    Kin(Kin),
    HardyZ,
    /// The Z of this Dirichlet L-function.
    DirichletZ(Function),
    Theta,
    BacklundS,
    SeriesZeta(CoefficientSet),
    Partial(CoefficientSet, u64),
    Denominator(CoefficientSet),
}

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Kernel {
    subject: Arc<Subject>,
    /// Whether real arguments give a real result, which is NaN where the value is not real.
    #[pyo3(get)]
    pub is_real: bool,
}

fn kernel(subject: ahzeta::Result<Subject>, is_real: bool) -> PyResult<Kernel> {
    Ok(Kernel { subject: Arc::new(subject.map_err(exception)?), is_real })
}

fn unknown(name: &str) -> PyErr {
    ZetaError::new_err(format!("{name:?} names no function"))
}

#[pymethods]
impl Kernel {
    #[staticmethod]
    fn named(name: &str) -> PyResult<Self> {
        let subject = match name {
            "zeta" => Subject::Zeta,
            _ => Subject::Function,
        };
        kernel(Function::named(name).map(subject), true)
    }

    /// A function that has no handle in the library.
    #[staticmethod]
    fn plain(name: &str) -> PyResult<Self> {
        let subject = match name {
            "hurwitz" => Subject::Hurwitz,
            "hardy_z" => Subject::HardyZ,
            "theta" => Subject::Theta,
            "backlund_s" => Subject::BacklundS,
            _ => Subject::Kin(Kin::named(name).ok_or_else(|| unknown(name))?),
        };
        kernel(Ok(subject), true)
    }

    #[staticmethod]
    fn hurwitz(a: Point, is_real: bool) -> PyResult<Self> {
        kernel(Function::hurwitz(a.0).map(Subject::Function), is_real)
    }

    /// The polylogarithm or one of its kin, as a function of s.
    #[staticmethod]
    fn kin(name: &str, parameters: Vec<Point>, is_real: bool) -> PyResult<Self> {
        let parameters: Vec<_> = parameters.into_iter().map(|x| x.0).collect();
        let function = Kin::named(name)
            .and_then(|kin| kin.function(&parameters))
            .ok_or_else(|| unknown(name))?;
        kernel(function.map(Subject::Function), is_real)
    }

    #[staticmethod]
    fn dirichlet(chi: &Character) -> PyResult<Self> {
        kernel(Function::dirichlet(&chi.0).map(Subject::Function), chi.0.order() <= 2)
    }

    #[staticmethod]
    fn periodic(weights: Vec<Point>, is_real: bool) -> PyResult<Self> {
        let weights: Vec<_> = weights.into_iter().map(|b| b.0).collect();
        kernel(Function::periodic(&weights).map(Subject::Function), is_real)
    }

    #[staticmethod]
    fn series_zeta(set: &Set) -> PyResult<Self> {
        kernel(Ok(Subject::SeriesZeta(set.0.clone())), true)
    }

    #[staticmethod]
    fn partial(set: &Set, blocks: u64) -> PyResult<Self> {
        kernel(Ok(Subject::Partial(set.0.clone(), blocks)), true)
    }

    #[staticmethod]
    fn denominator(set: &Set) -> PyResult<Self> {
        kernel(Ok(Subject::Denominator(set.0.clone())), true)
    }

    fn dirichlet_z(&self) -> PyResult<Self> {
        kernel(Ok(Subject::DirichletZ(self.function()?.clone())), true)
    }

    fn derivative(&self, order: u32) -> PyResult<Self> {
        if order == 0 {
            return Ok(self.clone());
        }
        kernel(self.function()?.derivative(order).map(Subject::Function), self.is_real)
    }

    /// The value at Python's own numbers, with the default options. `None` for other arguments.
    #[pyo3(signature = (first, second = None, third = None, /))]
    fn scalar<'py>(
        &self,
        first: &Bound<'py, PyAny>,
        second: Option<&Bound<'py, PyAny>>,
        third: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, mut x, mut is_real) = (first.py(), [Complex64::ZERO; 3], self.is_real);
        for (x, argument) in x.iter_mut().zip([Some(first), second, third]).take(self.arity()) {
            let Some((number, is_of_real_kind)) = argument.and_then(machine_number) else {
                return Ok(None);
            };
            (*x, is_real) = (number, is_real && is_of_real_kind);
        }
        if !is_real && !self.takes_complex() {
            return Ok(None);
        }
        let value =
            DEFAULT.run(py, |options| self.element(&x[..self.arity()], is_real, options))?.value;
        if is_real { value.re.into_bound_py_any(py) } else { value.into_bound_py_any(py) }.map(Some)
    }

    /// A ufunc with these options, and with the bounds as a second result if `has_bound`.
    #[pyo3(signature = (name, options = None, has_bound = false))]
    fn ufunc<'py>(
        &self,
        py: Python<'py>,
        name: &str,
        options: Option<Options>,
        has_bound: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        ufunc::new(py, name, self.clone(), options.unwrap_or_else(|| DEFAULT.clone()), has_bound)
    }

    #[pyo3(signature = (*arguments))]
    fn value(&self, arguments: &Bound<PyTuple>) -> PyResult<Value> {
        let point = |place| Ok::<_, PyErr>(arguments.get_item(place)?.extract::<Point>()?.0);
        let first = arguments.get_item(0)?.extract::<Point>()?;
        let (s, t) = (first.0.clone(), || first.real("t"));
        Ok(Value(match &*self.subject {
            Subject::Zeta(f) | Subject::Function(f) => f.value(s),
            Subject::Hurwitz => Function::hurwitz(point(1)?).map_err(exception)?.value(s),
            Subject::Kin(kin) => {
                let value = kin.value((0..kin.arity()).map(point).collect::<PyResult<_>>()?);
                let sentence = "the order is no whole number from 0";
                let no_order = || ZetaError::new_err((sentence, "invalid_argument", NAN));
                value.ok_or_else(no_order)?.map_err(exception)?
            }
            Subject::HardyZ => precise::Value::hardy_z(t()?),
            Subject::DirichletZ(l) => precise::Value::dirichlet_z(l, t()?).map_err(exception)?,
            Subject::Theta => precise::Value::theta(t()?),
            Subject::BacklundS => precise::Value::backlund_s(t()?),
            Subject::SeriesZeta(set) => precise::Value::series_zeta(set, s),
            Subject::Partial(set, blocks) => precise::Value::series_partial(set, s, *blocks),
            Subject::Denominator(set) => precise::Value::series_denominator(set, s),
        }))
    }

    #[getter]
    pub fn takes_complex(&self) -> bool {
        match *self.subject {
            Subject::HardyZ | Subject::DirichletZ(_) | Subject::Theta | Subject::BacklundS => false,
            Subject::Kin(kin) => kin.takes_complex(),
            _ => true,
        }
    }

    fn grid(
        &self,
        s0: Point,
        dt: Point,
        options: &Options,
        values: Array<Complex64>,
        errors: Option<Array<f64>>,
    ) -> PyResult<()> {
        let (f, dt) = (self.function()?, dt.real("dt")?);
        fill(options, values, errors, |values, errors, options| {
            f.eval_grid_exact(&s0.0, dt, values, errors, options)
        })
    }

    /// The value at the exact sum of two numbers, and its bound.
    fn fine(
        &self,
        py: Python,
        s: Complex64,
        low: Complex64,
        options: &Options,
    ) -> PyResult<(Complex64, f64)> {
        let Estimate { value, error } = match *self.subject {
            Subject::HardyZ => {
                options.run(py, |options| ahzeta::hardy_z_fine(s.re, low.re, options))?.into()
            }
            _ => {
                let f = self.function()?;
                options.run(py, |options| f.eval_fine(s, low, options))?
            }
        };
        Ok((value, error))
    }
}

/// A float, a complex number, or an integer that a double holds, and whether it is of a real kind.
fn machine_number(x: &Bound<PyAny>) -> Option<(Complex64, bool)> {
    if let Ok(x) = x.cast::<PyFloat>() {
        return Some((x.value().into(), true));
    }
    if let Ok(z) = x.cast::<PyComplex>() {
        return Some((Complex64::new(z.real(), z.imag()), false));
    }
    let n = x.cast::<PyInt>().ok()?.extract::<i64>().ok()?;
    (n.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then(|| ((n as f64).into(), true))
}

impl Kernel {
    pub fn function(&self) -> PyResult<&Function> {
        match &*self.subject {
            Subject::Zeta(f) | Subject::Function(f) => Ok(f),
            _ => Err(ZetaError::new_err("this is no function of s alone")),
        }
    }

    pub fn arity(&self) -> usize {
        match *self.subject {
            Subject::Hurwitz => 2,
            Subject::Kin(kin) => kin.arity(),
            _ => 1,
        }
    }

    fn single(
        &self,
        x: &[Complex64],
        is_real: bool,
        options: &ahzeta::Options,
    ) -> ahzeta::Result<Estimate> {
        match &*self.subject {
            Subject::Zeta(_) if is_real => {
                ahzeta::zeta_real(x[0].re, options).map(RealEstimate::into)
            }
            Subject::Zeta(f) | Subject::Function(f) => f.eval(x[0], options),
            Subject::Hurwitz => ahzeta::hurwitz(x[0], x[1], options),
            Subject::Kin(kin) => kin.single(x, options),
            Subject::HardyZ => ahzeta::hardy_z(x[0].re, options).map(RealEstimate::into),
            Subject::DirichletZ(l) => {
                ahzeta::dirichlet_z(l, x[0].re, options).map(RealEstimate::into)
            }
            Subject::Theta => ahzeta::theta(x[0].re, options).map(RealEstimate::into),
            Subject::BacklundS => ahzeta::backlund_s(x[0].re, options).map(RealEstimate::into),
            Subject::SeriesZeta(set) => series::zeta(set, x[0], options),
            Subject::Partial(set, blocks) => series::partial(set, x[0], *blocks, options),
            Subject::Denominator(set) => series::denominator(set, x[0], options),
        }
    }

    /// One value. Only a failure that no number can stand for is passed on.
    pub fn element(
        &self,
        x: &[Complex64],
        is_real: bool,
        options: &ahzeta::Options,
    ) -> ahzeta::Result<Estimate> {
        let result =
            self.single(x, is_real, options).or_else(|error| error.stand_in().ok_or(error))?;
        Ok(if is_real && result.value.im != 0.0 {
            Estimate { value: NAN, error: f64::NAN }
        } else {
            result
        })
    }

    /// Fills the arrays by one of the library's batches for real arguments, if it has one.
    pub fn real_batch(
        &self,
        x: &[&[f64]],
        values: &mut [f64],
        errors: Option<&mut [f64]>,
        options: &ahzeta::Options,
    ) -> Option<ahzeta::Result<()>> {
        match *self.subject {
            Subject::Zeta(_) => Some(ahzeta::zeta_real_batch(x[0], values, errors, options)),
            Subject::Hurwitz => {
                Some(ahzeta::hurwitz_real_batch(x[0], x[1], values, errors, options))
            }
            Subject::Kin(kin) => kin.real_batch(x, values, errors, options),
            Subject::HardyZ => Some(ahzeta::hardy_z_batch(x[0], values, errors, options)),
            Subject::DirichletZ(ref l) => {
                Some(ahzeta::dirichlet_z_batch(l, x[0], values, errors, options))
            }
            _ => None,
        }
    }

    /// The same for complex arguments.
    pub fn complex_batch(
        &self,
        x: &[&[Complex64]],
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &ahzeta::Options,
    ) -> Option<ahzeta::Result<()>> {
        let f = match &*self.subject {
            Subject::Zeta(f) | Subject::Function(f) => f.clone(),
            Subject::Kin(kin) => return kin.complex_batch(x, values, errors, options),
            Subject::Hurwitz if x[1].iter().all(|a| *a == x[1][0]) => {
                let a = ahzeta::rug::Complex::with_val(53, (x[1].first()?.re, x[1][0].im));
                Function::hurwitz(precise::Point::try_from(&a).ok()?).ok()?
            }
            _ => return None,
        };
        Some(f.eval_batch(x[0], values, errors, options))
    }
}
