//! The cost model that chooses among methods at high precision, in microseconds.
//!
//! Only ratios matter, and a wrong choice costs time, never digits.

use crate::balls::cost::{addition, prime_power, product};
use crate::call::point::Point;

/// One power a prime, and a complex product for about one n in eight.
/// A real power is only a root, or else an exponential, which costs about as much as a rotation.
pub fn power_sum(s: &Point, terms: f64, precision: u32) -> f64 {
    let size = match s.sigma_as_root() {
        Some((_, degree)) => 1.5 * f64::from(degree) * product(precision),
        None => prime_power(precision),
    };
    let power = size + if s.t == 0 { 0.0 } else { prime_power(precision) };
    terms * (power / (terms + 8.0).ln() + 0.04 + 0.5 * product(precision))
}

/// Each Euler–Maclaurin correction has a complex product, often a short one, two divisions and
/// some bookkeeping. Bernoulli numbers beyond the cache are made afresh, from about k / 17 short
/// powers each.
pub fn corrections(count: f64, precision: u32) -> f64 {
    let bits = (count * (count / 8.0).max(1.0).log2()) as u32;
    let fresh = if count > 3500.0 { count / 60.0 * addition(bits) + product(bits) } else { 0.0 };
    count * (0.6 + 2.5 * product(precision) + fresh)
}

/// K Riemann–Siegel corrections: 3K²/4 coefficients, and 3K passes over the Taylor series of F.
pub fn riemann_siegel(corrections: f64, taylor_terms: f64, precision: u32) -> f64 {
    let coefficients = 0.75 * corrections * corrections * (0.45 + 1.6 * product(precision));
    coefficients
        + 1.7 * corrections * taylor_terms * addition(precision)
        + 20.0 * prime_power(precision)
}
