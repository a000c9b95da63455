//! Arithmetic on doubles and double-doubles, each function with its error.
//!
//! Errors are counted in units of u = 2^-53 and hold for round-to-nearest.

mod complex;
mod double_double;
pub mod elementary;
pub mod lanes;
pub mod row;
pub mod simd;
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub mod tables;
#[cfg(test)]
pub mod testing;
mod wide;

pub use complex::{ComplexDd, PRODUCT_ERROR, RECIPROCAL_ERROR, magnitude, reciprocal};
pub use double_double::{Dd, two_sum};
pub use wide::WideEstimate;

/// The unit roundoff u.
pub const U: f64 = f64::EPSILON / 2.0;

/// u², the unit of errors in double-doubles.
pub const U2: f64 = U * U;

/// Covers the rounding of a bound's own arithmetic, `exp`, `ln` and `powf` included.
pub const SLACK: f64 = 1.0 + 1e-6;

/// The least positive double, which bounds the error of one operation that underflows.
pub const TINY: f64 = 5e-324;

/// x 2^exponent, overflowing to infinity and underflowing to zero.
#[inline]
pub fn scale(x: f64, exponent: i64) -> f64 {
    let power = |e: i64| f64::from_bits(((1023 + e) as u64) << 52);
    if exponent.abs() < 1000 {
        return x * power(exponent);
    }
    let exponent = exponent.clamp(-2400, 2400);
    let third = exponent / 3;
    x * power(exponent - 2 * third) * power(third) * power(third)
}

/// The distance from |x| to the next double up.
pub fn ulp(x: f64) -> f64 {
    x.abs().next_up() - x.abs()
}
