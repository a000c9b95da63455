//! From a function's Taylor series to the formulas that the driver runs: each derivative on its own,
//! and many from one pass.

pub mod derivatives;
mod place;
mod series;
pub mod short_sum;

pub use place::Place;
pub use series::*;
