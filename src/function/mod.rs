//! What users ask for, at a point, a batch or a grid.

mod grid;
pub mod hardy;

pub use grid::{hardy_z_grid, zeta_grid};
pub use hardy::{hardy_z, theta};
