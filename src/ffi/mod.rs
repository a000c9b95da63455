//! The C ABI. Each function checks, converts and calls; the comments become the header's.
//!
//! Every pointer is NULL or valid for the use that the header gives it. That is the safety
//! contract of all the functions here.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, non_camel_case_types, clippy::missing_safety_doc)]

mod arrays;
mod digits;
mod guard;
mod plain;
mod pointers;
mod status;

// In the order of the header, which opens with the simplest call.
mod zeta;

mod library;

mod options;

mod family;

mod polylog;

mod line;

#[rustfmt::skip]
mod math;

mod precise;

mod catalogue;

mod families;
mod function;

mod zeros;

mod dirichlet;

mod l_functions;

mod windows;

mod coeffs;

mod series;

use num_complex::Complex64;

use crate::Estimate;

/// A complex number, laid out as `double _Complex` and `std::complex<double>`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct ahz_complex {
    pub re: f64,
    pub im: f64,
}

/// A value with |value - exact| <= error.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct ahz_result {
    pub value: ahz_complex,
    pub error: f64,
}

impl From<ahz_complex> for Complex64 {
    fn from(z: ahz_complex) -> Self {
        Self::new(z.re, z.im)
    }
}

impl From<Estimate> for ahz_result {
    fn from(Estimate { value, error }: Estimate) -> Self {
        Self { value: ahz_complex { re: value.re, im: value.im }, error }
    }
}
