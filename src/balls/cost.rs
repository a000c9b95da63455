//! GMP's and MPFR's times on one x86-64 core, in microseconds.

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
