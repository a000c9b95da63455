//! Zeros on the critical line, of ζ and of Dirichlet L-functions:
//! Gram points, isolation, Turing's method and refinement.

mod count;
mod dirichlet;
mod gram;
mod hardy_function;
mod heights;
mod integral_bounds;
mod isolate;
mod line;
mod refine;
mod runs;
mod shares;
mod turing;

pub use count::{backlund_s, count_zeros, zero_indices};
pub use dirichlet::{dirichlet_count_zeros, dirichlet_verify_zeros, dirichlet_zeros};
pub use gram::gram_point;
pub use heights::{verify_zeros, zeros, zeros_fine};
pub use runs::zeros_high;
pub use shares::{zeros_high_join, zeros_high_share};
