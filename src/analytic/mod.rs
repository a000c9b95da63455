//! From a function's Taylor series to the formulas that the driver runs: each derivative on its own,
//! and many from one pass.

pub mod counted;
pub mod derivatives;
mod place;
mod series;
pub mod short_sum;
mod traits;

pub use place::Place;
pub use series::*;
pub use traits::*;
