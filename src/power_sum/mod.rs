//! The hot kernel: Σ b_n (n + a)^-s with its derivatives, behind one interface.
//!
//! [`Terms::sum`] adds the terms one by one, or over the primes alone where the weights are
//! multiplicative. Each arithmetic supplies the rows of powers, through [`Summation`].

mod balls;
pub mod doubles;
mod limbs;
mod moments;
mod powers;
mod primes;
mod series;
mod terms;

pub use moments::Moments;
#[cfg(test)]
pub use powers::Bases;
pub use powers::{Numbers, Powers, Summation};
pub use series::Series;
pub use terms::{Terms, sum_cost};
