//! Exact algebra: the paper's coefficient sets, periodic weights and Dirichlet characters.

mod character;
mod cyclotomic;
pub mod discriminants;
mod formula;
mod kernel;
mod matrix;
pub mod period;
mod root_number;
mod scaled;
mod set;
mod table;
pub mod units;
mod values;
mod weights;

pub use character::{Character, check_modulus, labels};
pub use matrix::{Matrix, MatrixKind};
pub use root_number::gaussian_tail;
pub use scaled::MAX_CORRECTIONS;
pub use set::{CoefficientSet, SET_BYTES, check_length};
pub use table::Table;
pub use values::Values;
pub use weights::Weights;
