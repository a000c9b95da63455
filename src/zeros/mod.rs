//! Zeros on the critical line: Gram points, isolation, Turing's method and refinement.

mod count;
mod gram;
mod heights;
mod isolate;
mod line;
mod refine;
mod turing;

pub use count::{backlund_s, count_zeros, zero_indices};
pub use gram::gram_point;
pub use heights::{verify_zeros, zeros, zeros_fine};
