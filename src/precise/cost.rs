//! The cost model that chooses among methods at high precision, in microseconds.
//!
//! The constants are GMP's and MPFR's times on one x86-64 core. Only their ratios matter, and a
//! wrong choice costs time, never digits.

use super::point::Point;

fn words(precision: u32) -> f64 {
    f64::from(precision) / 64.0
}

pub fn addition(precision: u32) -> f64 {
    0.02 + 0.0012 * words(precision)
}

/// GMP's Karatsuba and Toom products grow about as n^1.6.
pub fn product(precision: u32) -> f64 {
    0.025 + 0.0018 * words(precision).powf(1.6)
}

/// A rotation's squarings and the products of its series both grow as the cube root of the size.
pub fn prime_power(precision: u32) -> f64 {
    1.2 + 7.0 * words(precision).cbrt() * product(precision)
}

/// The number of primes whose powers make one piece of work for a thread, of about 300 µs.
pub fn primes_in_a_piece(precision: u32) -> usize {
    (300.0 / prime_power(precision)).ceil() as usize
}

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
