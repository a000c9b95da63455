//! What defines an L-function, apart from the forms in which users ask for it.

mod definition;
mod primitive;
pub mod smoothed;

pub use primitive::Primitive;
