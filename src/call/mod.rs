//! What every call shares: errors, limits, text, output arrays, and the job.

pub mod error;
pub mod job;
pub mod limits;
pub mod output;
pub mod text;
