//! What is done once for every function: options, the ladder to higher precision, batches, grids
//! and rounding to text. A function supplies only a [`Formula`].

pub mod arrays;
mod combination;
mod expansion;
mod formula;
mod heights;
pub mod ladder;
pub mod options;
pub mod point;
mod tendency;
pub mod value;

pub use expansion::{Expansion, Expansions, out_of_range};
pub use formula::{Attempt, Axis, Formula, Sharing, Sharp, Windowed};
pub use heights::Heights;
pub use tendency::Tendency;
