//! The third arithmetic, for about 17 to 130 digits: a number is a few doubles, of 48 bits each.
//!
//! It follows the fixed-point arithmetic of van der Hoeven and Lecerf. A row of eight numbers shares
//! one exponent and one radius, so no step has a branch for a lane. Nothing allocates, and every
//! instruction set gives the same bits.

mod arithmetic;
mod ball;
mod convert;
mod elementary;
mod fixed;
mod sums;
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
mod tables;
#[cfg(test)]
mod tests;

pub use arithmetic::{LANES, LimbNumber, LimbRow, Limbs};
pub use fixed::{CAPACITY, Constant};
