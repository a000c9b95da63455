//! What every call shares: errors, limits, costs, exact arguments, text, output arrays, and the
//! job with its threads, memory and floating-point state.

pub mod complex_text;
pub mod costs;
pub mod error;
pub mod estimate;
pub mod host;
pub mod job;
pub mod kept;
pub mod limits;
pub mod math;
pub mod memory;
pub mod output;
pub mod parameter;
pub mod point;
pub mod primes;
pub mod text;

pub use host::float_state;
