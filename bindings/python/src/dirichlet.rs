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

    fn root_number(&self, py: Python) -> Complex64 {
        py.detach(|| self.0.root_number().value)
    }

    fn values<'py>(&self, n: PyReadonlyArray1<'py, u64>) -> Bound<'py, PyArray1<Complex64>> {
        PyArray1::from_iter(n.py(), n.as_array().iter().map(|&n| self.0.value(n)))
    }
}

/// L(s, χ) for these labels.
#[pyfunction]
pub fn exact_family(s: Point, modulus: u64, labels: Vec<u64>) -> PyResult<Values> {
    let value = |label| {
        Ok(Function::dirichlet(&ahzeta::Character::new(modulus, label)?)?.value(s.0.clone()))
    };
    labels.into_iter().map(value).collect::<ahzeta::Result<_>>().map(Values).map_err(exception)
}

/// The principal character's pole is `inf`, as for a single value.
#[pyfunction]
pub fn dirichlet_all(
    s: Complex64,
    options: &Options,
    values: Array<Complex64>,
    errors: Option<Array<f64>>,
) -> PyResult<()> {
    fill(options, values, errors, |values, mut errors, options| {
        match ahzeta::dirichlet_all(s, values, errors.as_deref_mut(), options) {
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
