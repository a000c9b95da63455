//! Reading arguments and writing results through the caller's pointers.

use std::ffi::{CStr, CString};
use std::ptr::null_mut;
use std::slice;

use libc::c_char;
use num_complex::Complex64;

use super::guard::{Failure, Outcome, guard};
use super::status::ahz_status;
use super::{ahz_complex, ahz_result};
use crate::call::error::error;
use crate::call::memory;
use crate::{Estimate, RealEstimate};

/// What an output holds after a failure.
pub(super) trait Blank: Copy {
    const BLANK: Self;
}

macro_rules! blank {
    ($($kind:ty = $value:expr),*) => { $(impl Blank for $kind { const BLANK: Self = $value; })* };
}
blank!(
    u32 = 0,
    super::ahz_complex = super::ahz_complex { re: f64::NAN, im: f64::NAN },
    i32 = 0,
    i64 = 0,
    u64 = 0,
    usize = 0,
    f64 = f64::NAN,
    Complex64 = Complex64::new(f64::NAN, f64::NAN)
);
blank!(
    ahz_result = ahz_result { value: ahz_complex { re: f64::NAN, im: f64::NAN }, error: f64::NAN }
);

impl<T> Blank for *mut T {
    const BLANK: Self = null_mut();
}

/// An output, blank until it is written.
pub(super) struct Out<T>(*mut T);

impl<T: Blank> Out<T> {
    pub(super) unsafe fn new(pointer: *mut T, name: &'static str) -> Outcome<Self> {
        let out = Self::optional(pointer);
        if pointer.is_null() { Err(Failure::Null(name)) } else { Ok(out) }
    }

    /// Blanks both before complaining about either.
    pub(super) unsafe fn pair(
        first: (*mut T, &'static str),
        second: (*mut T, &'static str),
    ) -> Outcome<[Self; 2]> {
        let (first, second) = (Self::new(first.0, first.1), Self::new(second.0, second.1));
        Ok([first?, second?])
    }

    pub(super) unsafe fn optional(pointer: *mut T) -> Self {
        let out = Self(pointer);
        out.write(T::BLANK);
        out
    }

    pub(super) fn write(&self, value: T) {
        if !self.0.is_null() {
            // The constructors' callers vouch for the pointer.
            unsafe { self.0.write(value) }
        }
    }
}

/// The body of a function with one output, `out`.
pub(super) unsafe fn returning<T: Blank>(
    out: *mut T,
    call: impl FnOnce() -> Outcome<T>,
) -> ahz_status {
    guard(|| {
        Out::new(out, "out")?.write(call()?);
        Ok(())
    })
}

/// The body of a function that gives a value with its bound, or a stand-in for it.
#[inline]
pub(super) unsafe fn returning_complex(
    out: *mut ahz_result,
    call: impl FnOnce() -> Outcome<Estimate>,
) -> ahz_status {
    guard(|| {
        let out = Out::new(out, "out")?;
        deliver(call(), |estimate| out.write(estimate.into()))
    })
}

#[inline]
pub(super) unsafe fn returning_real<E: Into<Failure>>(
    value: *mut f64,
    error: *mut f64,
    call: impl FnOnce() -> Result<RealEstimate, E>,
) -> ahz_status {
    guard(|| {
        let (error, value) = (Out::optional(error), Out::new(value, "value")?);
        deliver(call().map(Estimate::from).map_err(E::into), |estimate| {
            value.write(estimate.value.re);
            error.write(estimate.error);
        })
    })
}

#[inline]
fn deliver(outcome: Outcome<Estimate>, write: impl FnOnce(Estimate)) -> Outcome {
    match &outcome {
        Ok(estimate) => write(*estimate),
        Err(Failure::Library(error)) => write(error.best_or_nan()),
        Err(Failure::Null(_)) => {}
    }
    outcome.map(drop)
}

pub(super) unsafe fn borrow<'a, T>(pointer: *const T, name: &'static str) -> Outcome<&'a T> {
    pointer.as_ref().ok_or(Failure::Null(name))
}

/// Accepts an array length that could exist.
pub(super) fn check_length(n: usize) -> Outcome {
    /// No address space holds more elements.
    const LONGEST: u64 = 1 << 48;
    if (n as u64) < LONGEST && n <= isize::MAX as usize / size_of::<Complex64>() {
        return Ok(());
    }
    Err(error!(InvalidArgument, "the length {n} exceeds any array; check for a negative count")
        .into())
}

pub(super) unsafe fn input_array<'a, T>(
    pointer: *const T,
    n: usize,
    name: &'static str,
) -> Outcome<&'a [T]> {
    check_length(n)?;
    if n == 0 {
        Ok(&[])
    } else {
        Ok(slice::from_raw_parts(borrow(pointer, name).map(|_| pointer)?, n))
    }
}

/// A blanked output array, if the caller passed one.
pub(super) unsafe fn optional_array<'a, T: Blank>(
    pointer: *mut T,
    n: usize,
) -> Option<&'a mut [T]> {
    (!pointer.is_null()).then(|| {
        (0..n).for_each(|index| pointer.add(index).write(T::BLANK));
        slice::from_raw_parts_mut(pointer, n)
    })
}

/// Whether two arrays of n elements share a byte. NULL is no array.
pub(super) fn overlap<T, U>(first: *const T, second: *const U, n: usize) -> bool {
    let (first_end, second_end) = (first.wrapping_add(n).addr(), second.wrapping_add(n).addr());
    !first.is_null() && !second.is_null() && first.addr() < second_end && second.addr() < first_end
}

/// Refuses two outputs that overlap, and leaves them blank.
pub(super) unsafe fn check_apart<T: Blank>(
    (first, first_name): (*mut T, &str),
    (second, second_name): (*mut f64, &str),
    n: usize,
) -> Outcome {
    if !overlap(first, second, n) {
        return Ok(());
    }
    optional_array(first, n);
    optional_array(second, n);
    Err(error!(
        InvalidArgument,
        "{first_name} overlaps {second_name}; give each output an array of its own"
    )
    .into())
}

type FineArrays<'a> = (&'a mut [f64], &'a mut [f64], Option<&'a mut [f64]>);

/// Blanked arrays for the heights of zeros, their corrections and, if wanted, their bounds.
pub(super) unsafe fn fine_arrays<'a>(
    heights: *mut f64,
    corrections: *mut f64,
    errors: *mut f64,
    n: usize,
) -> Outcome<FineArrays<'a>> {
    let checked = output_arrays((corrections, "corrections"), errors, n).map(drop);
    output_arrays((heights, "heights"), errors, n).and(checked)?;
    check_apart((heights, "heights"), (corrections, "corrections"), n)?;
    let (heights, errors) = output_arrays((heights, "heights"), errors, n)?;
    Ok((heights, output_arrays((corrections, "corrections"), null_mut(), n)?.0, errors))
}

/// Blanked arrays for the values and, if wanted, their bounds.
pub(super) unsafe fn output_arrays<'a, T: Blank>(
    (values, name): (*mut T, &'static str),
    errors: *mut f64,
    n: usize,
) -> Outcome<(&'a mut [T], Option<&'a mut [f64]>)> {
    check_length(n)?;
    check_apart((values, name), (errors, "errors"), n)?;
    match (optional_array(values, n), optional_array(errors, n)) {
        (Some(values), errors) => Ok((values, errors)),
        (None, errors) if n == 0 => Ok((&mut [], errors)),
        (None, _) => Err(Failure::Null(name)),
    }
}

/// A blanked array for n strings.
pub(super) unsafe fn strings<'a>(
    out: *mut *mut c_char,
    name: &'static str,
    n: usize,
) -> Outcome<&'a mut [*mut c_char]> {
    output_arrays((out, name), null_mut(), n).map(|(strings, _)| strings)
}

pub(super) unsafe fn text<'a>(pointer: *const c_char, name: &'static str) -> Outcome<&'a str> {
    borrow(pointer, name)?;
    CStr::from_ptr(pointer).to_str().map_err(|cause| {
        let position = cause.valid_up_to();
        error!(
            InvalidArgument,
            "{name} has invalid UTF-8 at byte {position}; pass ASCII or UTF-8 text"
        )
        .into()
    })
}

pub(super) fn new_string(text: impl ToString) -> *mut c_char {
    CString::new(text.to_string()).expect("numbers and formulas hold no NUL").into_raw()
}

pub(super) fn new_handle<T>(value: T) -> Outcome<*mut T> {
    let _claim = memory::claim(0.0)?;
    Ok(Box::into_raw(Box::new(value)))
}
