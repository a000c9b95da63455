//! Any L-function from about √(analytic conductor) terms, for a whole window of heights at once.
//! docs/l-functions.md has the method and its bounds.

mod centre;
mod damping;
mod design;
mod direct;
mod grid;
mod hardy_grid;
mod kernel;
mod shape;
mod symmetry;
#[cfg(test)]
mod tests;
mod thetas;
mod window;
mod windows;

pub use centre::Centre;
pub use windows::Smoothed;
