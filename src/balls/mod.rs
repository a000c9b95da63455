//! The fourth arithmetic: balls on MPFR, for any precision.

mod arithmetic;
mod ball;
pub mod bernoulli;
pub mod cache;
pub mod enclosure;
mod even_zetas;
mod fixed;
mod gaussian;
pub mod long_series;
mod magnitude;
pub mod prime_logs;
pub mod rotation;
pub mod shifted_powers;
pub mod splitting;

pub use arithmetic::Balls;
pub use ball::{Ball, adopt_thread};
