//! Exact algebra: the paper's coefficient sets.

mod formula;
mod kernel;
mod matrix;
mod scaled;
mod set;

pub use matrix::{Matrix, MatrixKind};
pub use scaled::MAX_CORRECTIONS;
pub use set::{CoefficientSet, SET_BYTES, check_length};
