//! Complex numbers with a radius, and what is written once for all of them.

pub mod magnitude;
