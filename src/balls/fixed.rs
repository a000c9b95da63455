//! Fixed-point numbers: integers in units of 2^-point.

use rug::{Float, Integer};

/// ⌊x 2^point⌋, for a finite x.
pub fn to_fixed(x: &Float, point: impl Into<i64>) -> Integer {
    if x.is_zero() {
        return Integer::new();
    }
    let (mantissa, exponent) = x.to_integer_exp().expect("the number is finite");
    mantissa << (i64::from(exponent) + point.into()) as isize
}
