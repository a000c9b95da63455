//! Zeros on the critical line: Gram points, isolation, Turing's method and refinement.

mod gram;
mod heights;
mod isolate;
mod refine;
mod turing;

pub use gram::gram_point;
pub use heights::{count_zeros, zero_indices, zeros};
