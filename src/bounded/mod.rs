//! Complex numbers with a radius, and what is written once for all of them.

mod arithmetic;
pub mod bernoulli;
pub mod exponential;
pub mod fourier;
pub mod gamma;
mod magnitude;
mod number;
mod taylor;

pub use arithmetic::{Argument, Arithmetic, LerchTerms, Row};
pub use magnitude::{Magnitude, scale};
pub(crate) use number::operators;
pub use number::{Bounded, Field};
pub use taylor::Taylor;
