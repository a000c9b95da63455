//! The first arithmetic: doubles, with double-doubles for exponents. Each function has its error.
//!
//! Errors are counted in units of u = 2^-53 and hold for round-to-nearest.

mod arithmetic;
mod ball;
mod ball_dd;
mod ball_row;
mod complex;
pub mod complex_lanes;
pub mod dft;
mod double_double;
pub mod elementary;
pub mod fft;
pub mod lanes;
pub mod logarithm;
pub mod powers;
pub mod simd;
mod wide_arithmetic;
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub mod tables;
#[cfg(test)]
pub mod testing;

pub use arithmetic::Doubles;
pub use ball::{Ball64, EXP_ERROR, LARGEST_EXPONENT};
pub use ball_dd::BallDd;
pub use ball_row::BallRow;
pub use complex::{ComplexDd, PRODUCT_ERROR, RECIPROCAL_ERROR, magnitude, reciprocal};
pub use double_double::{Dd, two_sum};
pub use wide_arithmetic::DoubleDoubles;

pub use crate::bounded::scale;
pub use crate::call::estimate::{TINY, ulp};

/// The unit roundoff u.
pub const U: f64 = f64::EPSILON / 2.0;

/// u², the unit of errors in double-doubles.
pub const U2: f64 = U * U;

/// Covers the rounding of a bound's own arithmetic, `exp`, `ln`, `hypot` and `pow` included.
pub const SLACK: f64 = 1.0 + 1e-6;

/// Covers only the roundings of a sum of radii, so that it may be applied billions of times.
pub const ROUND_UP: f64 = 1.0 + 8.0 * U;
