//! What is done once for every function: options, going on in higher precision, batches, grids
//! and rounding to text. A function supplies only a [`Formula`].

pub mod arrays;
mod formula;
mod heights;
pub mod options;
pub mod point;
pub mod rounding;
pub mod value;

pub use formula::{Attempt, Formula, Sharing, Sharp};
pub use heights::Heights;
