//! What every call shares: errors, limits, text, output arrays, and the job with
//! its threads, memory and floating-point state.

pub mod complex_text;
pub mod error;
pub mod estimate;
pub mod float_state;
pub mod job;
pub mod limits;
pub mod memory;
pub mod output;
pub mod point;
pub mod text;
