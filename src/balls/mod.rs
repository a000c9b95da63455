//! Any precision with a radius, on rug: arithmetic, Γ and Bernoulli numbers. Nothing here knows ζ.

pub mod arithmetic;
pub mod bernoulli;
pub mod cache;
pub mod cost;
pub mod enclosure;
pub mod fixed;
pub mod gamma;
pub mod prime_logs;
pub mod primes;
pub mod rotation;
pub mod splitting;
