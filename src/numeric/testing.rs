//! Helpers for unit tests. MPFR supplies their reference values.

use proptest::test_runner::{Config, RngSeed};
use rug::Float;

use super::Dd;

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1859), failure_persistence: None, ..Config::default() }
}

pub fn wide(x: impl Into<Dd>) -> Float {
    let x = x.into();
    Float::with_val(256, x.hi) + x.lo
}

pub fn distance(x: impl Into<Dd>, exact: &Float) -> f64 {
    (wide(x) - exact).abs().to_f64()
}
