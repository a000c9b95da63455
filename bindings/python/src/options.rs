//! A call's options, and its way out: the GIL, Ctrl-C, the progress function and exceptions.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use ahzeta::{Error, ErrorKind, Method};
use pyo3::prelude::*;

use crate::sets::Set;

pyo3::import_exception!(ahzeta._library, ZetaError);

thread_local! {
    /// What a signal handler or the progress function raised. Reports come on the calling thread.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Options {
    library: ahzeta::Options,
    #[pyo3(get)]
    pub tolerance: f64,
}

pub static DEFAULT: LazyLock<Options> = LazyLock::new(|| Options {
    library: reporting(ahzeta::Options::default(), None),
    tolerance: 0.0,
});

#[pymethods]
impl Options {
    /// `method` is a method's place in the package's list of names, or a set.
    #[new]
    fn new(
        threads: u32,
        tolerance: f64,
        correct_rounding: bool,
        method: &Bound<PyAny>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let method = match method.cast::<Set>() {
            Ok(set) => Method::Series(set.get().0.clone()),
            Err(_) => match method.extract()? {
                1u8 => Method::EulerMaclaurin,
                2 => Method::RiemannSiegel,
                3 => Method::Reflection,
                _ => Method::Auto,
            },
        };
        let options = ahzeta::Options::default()
            .threads(threads)
            .correct_rounding(correct_rounding)
            .method(method);
        Ok(Self {
            library: reporting(options.tolerance(tolerance).map_err(exception)?, progress),
            tolerance,
        })
    }
}

/// Whether Python's code raises. The exception is kept for the end of the call.
fn raises(code: impl FnOnce(Python) -> PyResult<()>) -> bool {
    Python::attach(code).map_err(|raised| RAISED.set(Some(raised))).is_err()
}

/// Runs Python's signal handlers within a call, and says whether one has raised.
pub fn is_interrupted() -> bool {
    raises(|py| py.check_signals())
}

/// Each report runs the signal handlers too, so that Ctrl-C ends a long call.
fn reporting(options: ahzeta::Options, progress: Option<Py<PyAny>>) -> ahzeta::Options {
    options.progress(move |done| {
        let report = |progress: &Py<PyAny>| raises(|py| progress.call1(py, (done,)).map(drop));
        let stops = is_interrupted() || progress.as_ref().is_some_and(report);
        if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

impl Options {
    /// Makes a call of the library without the GIL.
    pub fn run<T: Send>(
        &self,
        py: Python,
        call: impl FnOnce(&ahzeta::Options) -> ahzeta::Result<T> + Send,
    ) -> PyResult<T> {
        let result = py.detach(|| call(&self.library));
        RAISED.take().map_or_else(|| result.map_err(exception), Err)
    }
}

/// A `ZetaError`, whose sentence names the package's keywords.
pub fn exception(error: Error) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::InvalidArgument => "invalid_argument",
        ErrorKind::NoSeries => "no_series",
        ErrorKind::OutsideHalfPlane => "outside_half_plane",
        ErrorKind::ZeroDenominator => "zero_denominator",
        ErrorKind::Pole => "pole",
        ErrorKind::Overflow => "overflow",
        ErrorKind::ToleranceNotReached => "tolerance_not_reached",
        ErrorKind::Limit => "limit",
        ErrorKind::Cancelled => "cancelled",
        ErrorKind::NotCertified => "not_certified",
        _ => "internal",
    };
    let sentence = error.to_string().replace("ahz_coeffs_max_order", "max_order=True");
    ZetaError::new_err((
        sentence.replace("the decimal call", "digits="),
        kind,
        error.stand_in().map(|number| number.value),
    ))
}
