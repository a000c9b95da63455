//! The critical line: Hardy's Z, θ, Gram points, grids and zeros.

mod gram;
mod grid;
mod hardy;
mod isolate;
mod nufft;
mod refine;
mod turing;
mod zeros;

pub use gram::gram_point;
pub use grid::{hardy_z_grid, zeta_grid};
pub use hardy::{hardy_z, theta};
pub use zeros::{count_zeros, zero_indices, zeros};
