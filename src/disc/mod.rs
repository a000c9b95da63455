//! Algorithms that are written once for every kind of number with an error bound.

pub mod fourier;
pub mod gamma;
mod jet;
mod number;

pub use jet::Jet;
pub use number::{Disc, Ring};
