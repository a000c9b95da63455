//! Characters, and Dirichlet L-functions in families.

use ahzeta::{Complex64, ErrorKind, Function};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::arrays::{Array, fill};
use crate::exact::{Point, Values};
use crate::options::{Options, exception};

#[pyclass(frozen)]
pub struct Character(pub ahzeta::Character);

#[pymethods]
impl Character {
    /// From a modulus and a label, or from a discriminant alone.
    #[new]
    #[pyo3(signature = (number, label = None))]
    fn new(number: i128, label: Option<u64>) -> PyResult<Self> {
        match label {
            Some(label) => ahzeta::Character::new(number.try_into()?, label),
            None => ahzeta::Character::kronecker(number.try_into()?),
        }
        .map(Self)
        .map_err(exception)
    }

    /// Its name as in LMFDB, its conductor and order, and whether it is odd.
    fn properties(&self) -> (String, u64, u64, bool) {
        (self.0.to_string(), self.0.conductor(), self.0.order(), self.0.is_odd())
    }

    /// The labels of the primitive and of the conjugate character.
    fn relatives(&self) -> (u64, u64) {
        (self.0.primitive().label(), self.0.conjugate().label())
    }

    fn root_number(&self, py: Python) -> Complex64 {
        py.detach(|| self.0.root_number().value)
    }

    fn values<'py>(&self, n: PyReadonlyArray1<'py, u64>) -> Bound<'py, PyArray1<Complex64>> {
        PyArray1::from_iter(n.py(), n.as_array().iter().map(|&n| self.0.value(n)))
    }
}

/// The label, the conductor, the order and the parity of every character.
#[pyfunction]
pub fn all_characters(py: Python, modulus: u64) -> PyResult<Vec<(u64, u64, u64, bool)>> {
    let entry = |chi: ahzeta::Character| (chi.label(), chi.conductor(), chi.order(), chi.is_odd());
    py.detach(|| ahzeta::Character::all(modulus).map(|all| all.map(entry).collect()))
        .map_err(exception)
}

#[pyfunction]
pub fn fundamental_discriminants(
    py: Python<'_>,
    low: i64,
    high: i64,
) -> PyResult<Bound<'_, PyArray1<i64>>> {
    let all = py.detach(|| ahzeta::fundamental_discriminants(low..=high)).map_err(exception)?;
    Ok(PyArray1::from_vec(py, all))
}

/// A derivative of L(s, χ) for these labels, or without a modulus for these discriminants.
#[pyfunction]
pub fn exact_family(
    s: Point,
    order: u32,
    modulus: Option<u64>,
    names: Vec<i64>,
) -> PyResult<Values> {
    let value = |name| {
        let character = match modulus {
            Some(modulus) => ahzeta::Character::new(modulus, name as u64),
            None => ahzeta::Character::kronecker(name),
        };
        Ok(Function::dirichlet(&character?)?.derivative(order)?.value(s.0.clone()))
    };
    names.into_iter().map(value).collect::<ahzeta::Result<_>>().map(Values).map_err(exception)
}

#[pyfunction]
pub fn kronecker_batch(
    s: Complex64,
    discriminants: Vec<i64>,
    options: &Options,
    values: Array<Complex64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    fill(options, values, errors, |values, errors, options| {
        ahzeta::kronecker_batch(s, &discriminants, values, errors, options)
    })
}

/// The principal character's pole is `inf`, as for a single value.
#[pyfunction]
pub fn dirichlet_all(
    s: Complex64,
    order: u32,
    options: &Options,
    values: Array<Complex64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    fill(options, values, errors, |values, mut errors, options| {
        match ahzeta::dirichlet_all_derivative(s, order, values, errors.as_deref_mut(), options) {
            Err(error) if error.kind() == ErrorKind::Pole => {
                let principal = 1 % values.len();
                values[principal] = f64::INFINITY.into();
                errors.into_iter().for_each(|errors| errors[principal] = f64::INFINITY);
                Ok(())
            }
            outcome => outcome,
        }
    })
}
