//! What defines an L-function, apart from the forms in which users ask for it.

mod primitive;

pub use primitive::Primitive;
