//! A kernel and its options as a NumPy ufunc.

use std::borrow::Cow;
use std::ffi::{CString, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};

use ahzeta::{Complex64, ErrorKind};
use numpy::npyffi::{NPY_TYPES, PY_UFUNC_API, PyUFuncGenericFunction, PyUFuncObject, npy_intp};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::kernel::Kernel;
use crate::operands::Operand;
use crate::options::{Options, is_interrupted};

/// NumPy's `PyUFunc_None`: the operation has no identity.
const NO_IDENTITY: c_int = -1;

/// All that a ufunc points to. It lives as long as the ufunc does, which owns it.
#[pyclass(frozen)]
struct Loops {
    kernel: Kernel,
    options: Options,
    has_bound: bool,
    name: CString,
    functions: Vec<PyUFuncGenericFunction>,
    types: Vec<c_char>,
    /// The address of this very struct, once for each loop.
    data: std::sync::OnceLock<[usize; 2]>,
}

pub fn new<'py>(
    py: Python<'py>,
    name: &str,
    kernel: Kernel,
    options: Options,
    has_bound: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let (real, complex) = (NPY_TYPES::NPY_DOUBLE as c_char, NPY_TYPES::NPY_CDOUBLE as c_char);
    let all: [(bool, PyUFuncGenericFunction, c_char); 2] = [
        (kernel.is_real, Some(run::<f64>), real),
        (kernel.takes_complex(), Some(run::<Complex64>), complex),
    ];
    let (mut functions, mut types, arity) = (Vec::new(), Vec::new(), kernel.arity());
    for (_, function, kind) in all.into_iter().filter(|(applies, ..)| *applies) {
        functions.push(function);
        types.extend(std::iter::repeat_n(kind, arity + 1).chain(has_bound.then_some(real)));
    }
    let (name, data) = (CString::new(name)?, Default::default());
    let owner = Bound::new(py, Loops { kernel, options, has_bound, name, functions, types, data })?;
    let loops = owner.get();
    let data = loops.data.get_or_init(|| [std::ptr::from_ref(loops).expose_provenance(); 2]);
    // NumPy only reads these arrays, and the ufunc keeps their owner alive in its field `obj`.
    unsafe {
        let ufunc = PY_UFUNC_API.PyUFunc_FromFuncAndData(
            py,
            loops.functions.as_ptr().cast_mut(),
            data.as_ptr().cast_mut().cast(),
            loops.types.as_ptr().cast_mut(),
            loops.functions.len() as c_int,
            arity as c_int,
            1 + c_int::from(has_bound),
            NO_IDENTITY,
            loops.name.as_ptr(),
            c"A function of ahzeta; see the function of this name in that package.".as_ptr(),
            0,
        );
        let ufunc = Bound::from_owned_ptr_or_err(py, ufunc)?;
        (*ufunc.as_ptr().cast::<PyUFuncObject>()).fields.obj = owner.into_ptr();
        Ok(ufunc)
    }
}

/// The type of a loop's arguments and values.
trait Number: Copy + Default + Into<Complex64> + Send + Sync {
    const IS_REAL: bool;

    fn from_complex(z: Complex64) -> Self;

    fn batch(
        kernel: &Kernel,
        x: &[&[Self]],
        values: &mut [Self],
        errors: Option<&mut [f64]>,
        options: &ahzeta::Options,
    ) -> Option<ahzeta::Result<()>>;
}

impl Number for Complex64 {
    const IS_REAL: bool = false;

    fn from_complex(z: Complex64) -> Self {
        z
    }

    fn batch(
        kernel: &Kernel,
        x: &[&[Self]],
        values: &mut [Self],
        errors: Option<&mut [f64]>,
        options: &ahzeta::Options,
    ) -> Option<ahzeta::Result<()>> {
        kernel.complex_batch(x, values, errors, options)
    }
}

impl Number for f64 {
    const IS_REAL: bool = true;

    /// As for NumPy's logarithm, a real argument whose value is not real gives NaN.
    fn from_complex(z: Complex64) -> Self {
        if z.im == 0.0 { z.re } else { f64::NAN }
    }

    fn batch(
        kernel: &Kernel,
        x: &[&[Self]],
        values: &mut [Self],
        mut errors: Option<&mut [f64]>,
        options: &ahzeta::Options,
    ) -> Option<ahzeta::Result<()>> {
        kernel.real_batch(x, values, errors.as_deref_mut(), options).or_else(|| {
            let points: Vec<Vec<Complex64>> =
                x.iter().map(|x| x.iter().map(Into::into).collect()).collect();
            let (mut complex, points) =
                (points[0].clone(), points.iter().map(Vec::as_slice).collect::<Vec<_>>());
            let outcome =
                kernel.complex_batch(&points, &mut complex, errors.as_deref_mut(), options)?;
            for (k, z) in complex.into_iter().enumerate() {
                values[k] = Self::from_complex(z);
                errors
                    .iter_mut()
                    .filter(|_| values[k].is_nan())
                    .for_each(|errors| errors[k] = f64::NAN);
            }
            Some(outcome)
        })
    }
}

/// Computes each element, by a batch where the library has one.
fn fill<T: Number>(
    kernel: &Kernel,
    x: &[&[T]],
    values: &mut [T],
    mut errors: Option<&mut [f64]>,
    (options, has_tolerance): (&ahzeta::Options, bool),
) -> ahzeta::Result<()> {
    // A batch names only its first failure, so after one, each doubtful element is asked for again.
    // A finite one is doubtful only if it may have missed a tolerance.
    let is_batched = match T::batch(kernel, x, values, errors.as_deref_mut(), options) {
        Some(Ok(())) => return Ok(()),
        Some(Err(error))
            if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::ToleranceNotReached) =>
        {
            return Err(error);
        }
        outcome => outcome.is_some() && !has_tolerance,
    };
    for (k, value) in values.iter_mut().enumerate() {
        if is_batched && (*value).into().is_finite() {
            continue;
        }
        if k % 1024 == 1023 && is_interrupted() {
            break;
        }
        let arguments = [0, 1, 2].map(|place: usize| x[place.min(x.len() - 1)][k].into());
        let result = kernel.element(&arguments[..x.len()], T::IS_REAL, options)?;
        *value = T::from_complex(result.value);
        errors.iter_mut().for_each(|errors| errors[k] = result.error);
    }
    Ok(())
}

/// Computes the outputs from the inputs, none of which any output feeds.
unsafe fn compute<T: Number>(py: Python, loops: &Loops, operands: &[Operand]) -> PyResult<()> {
    let (inputs, outputs) = operands.split_at(loops.kernel.arity());
    let arguments: Vec<Cow<[T]>> =
        inputs.iter().map(|input| unsafe { input.read(outputs) }).collect();
    let arguments: Vec<&[T]> = arguments.iter().map(|argument| &**argument).collect();
    let call = |values: &mut [T], errors: Option<&mut [f64]>| {
        let has_tolerance = loops.options.tolerance > 0.0;
        loops.options.run(py, |options| {
            fill(&loops.kernel, &arguments, values, errors, (options, has_tolerance))
        })
    };
    let (values, bounds) = (outputs[0], outputs.get(1).copied());
    unsafe {
        values.write(bounds, |elements| match bounds {
            Some(bounds) => bounds.write(Some(values), |errors| call(elements, Some(errors))),
            None => call(elements, None),
        })
    }
}

/// The inner loop. A failure is left as Python's pending exception, which NumPy then raises.
unsafe extern "C" fn run<T: Number>(
    starts: *mut *mut c_char,
    dimensions: *mut npy_intp,
    strides: *mut npy_intp,
    data: *mut c_void,
) {
    // NumPy passes one start and one stride for each operand, and `data` as `new` gave it.
    let (loops, length) = unsafe { (&*data.cast::<Loops>(), *dimensions as usize) };
    let arity = loops.kernel.arity();
    let operand = |place| {
        let size = if place > arity { size_of::<f64>() } else { size_of::<T>() };
        unsafe { Operand { start: *starts.add(place), stride: *strides.add(place), size, length } }
    };
    let operands: Vec<_> = (0..arity + 1 + usize::from(loops.has_bound)).map(operand).collect();
    let (inputs, outputs) = operands.split_at(arity);
    let all = |py: Python| {
        if !outputs.iter().any(|output| inputs.iter().any(|&input| output.feeds(input))) {
            return unsafe { compute::<T>(py, loops, &operands) };
        }
        (0..length).try_for_each(|k| {
            let elements: Vec<_> = operands.iter().map(|operand| operand.element(k)).collect();
            py.check_signals().and_then(|()| unsafe { compute::<T>(py, loops, &elements) })
        })
    };
    Python::attach(|py| {
        if length > 0 && !PyErr::occurred(py) {
            let internal = |_| Err(PyRuntimeError::new_err("ahzeta has met an internal error"));
            let outcome = py
                .check_signals()
                .and_then(|()| catch_unwind(AssertUnwindSafe(|| all(py))).unwrap_or_else(internal));
            outcome.unwrap_or_else(|failure| failure.restore(py));
        }
    });
}
