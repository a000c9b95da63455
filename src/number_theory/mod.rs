//! The exact data of elliptic curves and number fields, from which their L-functions are made.

mod curve;
mod factoring;
mod field;
mod multiplicative;
mod point_counts;
mod polynomials;
mod tate;

pub use curve::EllipticCurve;
pub use field::NumberField;
pub use multiplicative::{Table, divisor_counts};
