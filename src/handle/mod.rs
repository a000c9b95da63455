//! A function of one variable as a value, and the forms that every such function has.

pub mod forms;
mod function;
pub mod limiting;

pub use function::Function;
