//! The sizes past which a job is refused before it starts.

use std::fmt::Display;

use num_complex::Complex64;

use super::error::{error, show};
use crate::{Error, Result};

pub const MAX_PERIOD: u32 = 100_000;
/// The modulus of a Conrey label, that of a Kronecker symbol, and that of all characters at once.
pub const MAX_MODULUS: u64 = 100_000_000;
pub const MAX_DISCRIMINANT: u64 = 1_000_000_000_000;
pub const MAX_FAMILY_MODULUS: u64 = 10_000_000;
/// The numbers that one call sieves for fundamental discriminants.
pub const MAX_DISCRIMINANT_RANGE: u64 = 100_000_000;
pub const MAX_DIVISORS: usize = 64;
/// The size of a caller's vector over its common denominator. Every built-in set fits.
pub const MAX_COEFFICIENT_BITS: u64 = 1 << 16;
pub const MAX_HEIGHT: f64 = 1e16;
/// The same for Z and ζ on the critical line at an exact height, and the index of a zero.
pub const MAX_WINDOW_HEIGHT: f64 = 2e23;
pub const MAX_INDEX: u128 = 10u128.pow(24);
pub const MAX_TERMS: f64 = 1e13;
/// The terms of Hurwitz's ζ for a complex a, and of Lerch's Φ.
pub const MAX_COMPLEX_TERMS: u64 = 100_000_000;
/// The coefficients of an L-function in one sum.
pub const MAX_COEFFICIENTS: f64 = 1e8;
/// The degree of an L-function, and the k of its functional equation.
pub const MAX_DEGREE: usize = 8;
pub const MAX_WEIGHT: u32 = 100;
/// The size of a coefficient of a curve's model, and of a field's polynomial.
pub const MAX_MODEL_BITS: u32 = 1000;
pub const MAX_POLYNOMIAL_BITS: u32 = 200;
pub const MAX_ORDER: u32 = 1000;
/// Not far beyond this n, n! leaves the exponent range of results.
pub const MAX_POLYGAMMA_ORDER: u32 = 10_000_000;
/// Not far beyond this n, γ_n leaves the exponent range of results.
pub const MAX_STIELTJES: u32 = 100_000_000;
pub const MAX_DIGITS: u32 = 100_000;
/// `MAX_DIGITS` in bits, with a word to spare.
pub const MAX_BITS: u32 = 332_257;
/// The precision of a sum whose terms cancel.
pub const MAX_WORKING_BITS: f64 = 2e6;
pub const MAX_TEXT_BYTES: usize = 1 << 20;
pub const MAX_DECIMAL_EXPONENT: u32 = 1_000_000;
/// The true error that the docs promise for the relatives of ζ, as a share of their scale. Where a
/// sum is short the error comes close to its bound, so only a bound this small keeps the promise.
pub const PROMISED_ERROR: f64 = 1e-13;
/// Within these sizes a number's square, and that of its inverse, stay well inside the doubles.
pub const SAFE_SIZES: std::ops::Range<f64> = 1e-140..1e140;
pub const MAX_TABLE_BYTES: f64 = 2e9;

/// Accepts a finite t within the height limit.
pub fn check_height(name: &str, t: f64) -> Result<()> {
    check_height_to(name, t, MAX_HEIGHT)
}

/// Accepts a finite t up to this limit.
pub fn check_height_to(name: impl Display, t: f64, limit: f64) -> Result<()> {
    if !t.is_finite() {
        Err(error!(InvalidArgument, "{name} = {t} is not finite; pass a finite height")
            .outside_domain())
    } else if t.abs() > limit {
        Err(too_high(format_args!("{name} = {t:e}"), limit))
    } else {
        Ok(())
    }
}

/// The refusal of a height above this limit, with what does go higher.
pub fn too_high(height: impl Display, limit: f64) -> Error {
    let way_out = match limit {
        MAX_HEIGHT => {
            ". Up to 2e23 there are Z, zeta on the critical line and their first derivatives in doubles, and theta, S and the zeros of zeta"
        }
        _ => "",
    };
    error!(Limit, "{height} is past the limit; keep |t| at most {limit:e}{way_out}")
}

pub fn check_finite(name: &str, z: Complex64) -> Result<()> {
    if z.is_finite() { Ok(()) } else { Err(not_finite(name, z)) }
}

pub fn not_finite(name: &str, z: Complex64) -> Error {
    error!(InvalidArgument, "{name} = {} is not finite; pass finite parts", show(z))
        .outside_domain()
}

/// Accepts an exact parameter by its nearest doubles, unless those overflow.
pub fn check_range(name: &str, nearest: Complex64) -> Result<()> {
    if nearest.is_finite() {
        return Ok(());
    }
    Err(error!(Limit, "{name} is past the limit; keep its parts below 1e308"))
}

/// Accepts a finite s within the height limit.
pub fn check_point(s: Complex64) -> Result<()> {
    check_finite("s", s).and_then(|()| check_height("Im s", s.im))
}

pub fn check_terms(terms: f64, way_out: &str) -> Result<()> {
    if terms <= MAX_TERMS {
        return Ok(());
    }
    Err(error!(Limit, "the sum needs {terms:.3e} terms and the limit is {MAX_TERMS:e}; {way_out}"))
}
