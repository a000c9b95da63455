//! The Rust interface against outside reference values, and against itself.

mod coefficients;
mod common;
mod control;
mod extremes;
mod family;
mod grids;
mod identities;
mod precise;
mod promise;
mod release;
mod series;
mod text;
mod truncation;
mod zeros;
mod zeta;
