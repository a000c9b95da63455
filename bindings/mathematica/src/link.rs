//! Arguments and results as LibraryLink passes them.
//!
//! Every pointer comes from the kernel, which passes what the function's signature declares.

use std::ffi::{CStr, CString, c_int};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ptr, slice};

use ahzeta::{CoefficientSet, Complex64, Method, Options};
use wolfram_library_link_sys::{
    LIBRARY_FUNCTION_ERROR, LIBRARY_NO_ERROR, MArgument, MTensor, MType_Complex, MType_Real,
    WolframLibraryData, mint,
};

use crate::{Failure, Outcome, state};

/// Calls one of the kernel's callbacks.
macro_rules! kernel {
    ($data:ident.$name:ident($($argument:expr),*)) => {
        unsafe { (*$data).$name.expect(stringify!($name))($($argument),*) }
    };
}

pub trait Argument: Sized {
    /// As `LibraryFunctionLoad` writes it.
    const TYPE: &str;
    unsafe fn read(data: WolframLibraryData, argument: MArgument) -> Outcome<Self>;
}

pub trait Return {
    const TYPE: &str;
    unsafe fn write(self, data: WolframLibraryData, result: MArgument) -> Outcome<()>;
}

impl Argument for mint {
    const TYPE: &str = "Integer";
    unsafe fn read(_: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        Ok(unsafe { *argument.integer })
    }
}

impl Argument for u64 {
    const TYPE: &str = "Integer";
    unsafe fn read(data: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        let n = unsafe { mint::read(data, argument) }?;
        n.try_into()
            .map_err(|_| Failure::invalid(format!("{n} is negative; pass a count or an index")))
    }
}

impl Argument for f64 {
    const TYPE: &str = "Real";
    unsafe fn read(_: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        Ok(unsafe { *argument.real })
    }
}

impl Argument for Complex64 {
    const TYPE: &str = "Complex";
    unsafe fn read(_: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        Ok(unsafe { *argument.cmplex.cast() })
    }
}

impl Argument for String {
    const TYPE: &str = "\"UTF8String\"";
    /// The string is the library's to disown.
    unsafe fn read(data: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        let text = unsafe { *argument.utf8string };
        let copy = unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned();
        kernel!(data.UTF8String_disown(text));
        Ok(copy)
    }
}

pub trait Element: Copy {
    const CODE: u32;
    const VECTOR: &str;
    const MATRIX: &str;
    unsafe fn data(data: WolframLibraryData, tensor: MTensor) -> *mut Self;
}

impl Element for f64 {
    const CODE: u32 = MType_Real;
    const VECTOR: &str = "{Real, 1, \"Constant\"}";
    const MATRIX: &str = "{Real, 2}";
    unsafe fn data(data: WolframLibraryData, tensor: MTensor) -> *mut Self {
        kernel!(data.MTensor_getRealData(tensor))
    }
}

impl Element for Complex64 {
    const CODE: u32 = MType_Complex;
    const VECTOR: &str = "{Complex, 1, \"Constant\"}";
    const MATRIX: &str = "{Complex, 2}";
    unsafe fn data(data: WolframLibraryData, tensor: MTensor) -> *mut Self {
        kernel!(data.MTensor_getComplexData(tensor)).cast()
    }
}

/// A "Constant" tensor stays the kernel's, and is only read during the call.
impl<T: Element> Argument for &[T] {
    const TYPE: &'static str = T::VECTOR;
    unsafe fn read(data: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        let tensor = unsafe { *argument.tensor };
        if kernel!(data.MTensor_getType(tensor)) != mint::from(T::CODE) {
            return Err(Failure::invalid(format!("expected an array of type {}", T::VECTOR)));
        }
        match kernel!(data.MTensor_getFlattenedLength(tensor)) {
            0 => Ok(&[]),
            length => Ok(unsafe { slice::from_raw_parts(T::data(data, tensor), length as usize) }),
        }
    }
}

pub fn stored_set(id: mint) -> Outcome<CoefficientSet> {
    let set = state().sets.get(&id).cloned().flatten();
    set.ok_or_else(|| Failure::invalid("the coefficient set no longer exists; make it again"))
}

impl Argument for CoefficientSet {
    const TYPE: &str = "Integer";
    unsafe fn read(data: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        stored_set(unsafe { mint::read(data, argument) }?)
    }
}

/// {threads, tolerance, correct rounding, method, the ID of the method's set}.
impl Argument for Options {
    const TYPE: &str = <&[f64]>::TYPE;
    unsafe fn read(data: WolframLibraryData, argument: MArgument) -> Outcome<Self> {
        let &[threads, tolerance, rounding, method, set] =
            unsafe { <&[f64]>::read(data, argument) }?
        else {
            return Err(Failure::invalid("expected five options"));
        };
        let method = match method as u8 {
            0 => Method::Auto,
            1 => Method::EulerMaclaurin,
            2 => Method::RiemannSiegel,
            3 => Method::Reflection,
            _ => Method::Series(stored_set(set as mint)?),
        };
        // Progress is reported on the calling thread alone, which is the kernel's.
        let aborting = unsafe { (*data).AbortQ }.expect("AbortQ");
        let poll = move |_| match unsafe { aborting() } {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
        let options = Options::default().threads(threads as u32).tolerance(tolerance)?;
        Ok(options.correct_rounding(rounding != 0.0).method(method).progress(poll))
    }
}

impl Return for u64 {
    const TYPE: &str = "Integer";
    unsafe fn write(self, _: WolframLibraryData, result: MArgument) -> Outcome<()> {
        unsafe { *result.integer = self as mint };
        Ok(())
    }
}

impl Return for String {
    const TYPE: &str = "\"UTF8String\"";
    unsafe fn write(self, _: WolframLibraryData, result: MArgument) -> Outcome<()> {
        let text = CString::new(self).expect("results hold no NUL");
        unsafe { *result.utf8string = state().returned.insert(text).as_ptr().cast_mut() };
        Ok(())
    }
}

/// Values and their bounds, all finite, as the two rows of a tensor that becomes the kernel's.
pub struct Bounded<T>(pub Vec<T>, pub Vec<f64>);

impl<T: Element + From<f64>> Return for Bounded<T> {
    const TYPE: &str = T::MATRIX;
    unsafe fn write(self, data: WolframLibraryData, result: MArgument) -> Outcome<()> {
        let (dimensions, mut tensor) = ([2, self.0.len() as mint], ptr::null_mut());
        if kernel!(data.MTensor_new(T::CODE.into(), 2, dimensions.as_ptr(), &mut tensor)) != 0 {
            return Err(Failure::new("Limit", "the kernel has no memory for the result"));
        }
        let elements = self.0.into_iter().chain(self.1.into_iter().map(T::from));
        let start = unsafe { T::data(data, tensor) };
        elements
            .enumerate()
            .for_each(|(index, element)| unsafe { start.add(index).write(element) });
        unsafe { *result.tensor = tensor };
        Ok(())
    }
}

pub fn guard(body: impl FnOnce() -> Outcome<()>) -> c_int {
    let fault = || Failure::new("Internal", "a fault in ahzeta; please report it");
    match catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| Err(fault())) {
        Ok(()) => LIBRARY_NO_ERROR as c_int,
        Err(failure) => {
            state().failure = Some(failure);
            LIBRARY_FUNCTION_ERROR as c_int
        }
    }
}

/// Exports functions under LibraryLink's convention, and defines `signatures`, which lists them.
macro_rules! export {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),* $(,)?) -> $output:ty $body:block)*) => {
        $(
            $(#[$doc])*
            #[unsafe(no_mangle)]
            unsafe extern "C" fn $name(
                data: wolfram_library_link_sys::WolframLibraryData,
                count: wolfram_library_link_sys::mint,
                _arguments: *mut wolfram_library_link_sys::MArgument,
                result: wolfram_library_link_sys::MArgument,
            ) -> std::ffi::c_int {
                fn call($($argument: $type),*) -> $crate::Outcome<$output> $body
                if count as usize != <[&str]>::len(&[$(stringify!($argument)),*]) {
                    return wolfram_library_link_sys::LIBRARY_TYPE_ERROR as std::ffi::c_int;
                }
                $crate::link::guard(|| {
                    // All are read before any may fail, so that every string is disowned.
                    let mut _next = (0..).map(|index| unsafe { *_arguments.add(index) });
                    $(let $argument = unsafe { <$type as Argument>::read(data, _next.next().unwrap()) };)*
                    let output = call($($argument?),*)?;
                    unsafe { output.write(data, result) }
                })
            }
        )*

        /// `{name, argument types, result type}` for each function.
        fn signatures() -> Vec<String> {
            vec![$(format!(
                "{{\"{}\", {{{}}}, {}}}",
                stringify!($name),
                <[&str]>::join(&[$(<$type as Argument>::TYPE),*], ", "),
                <$output as Return>::TYPE,
            )),*]
        }
    };
}
pub(crate) use export;
