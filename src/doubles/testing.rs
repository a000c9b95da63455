//! Helpers for unit tests. MPFR supplies their reference values.

use std::ops::Range;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed};
use rug::{Complex, Float};

use super::{ComplexDd, Dd, U, two_sum};
use crate::balls::{Ball, Balls};
use crate::bounded::Magnitude;
use crate::bounded::gamma::gamma;
use crate::call::job::Job;
use crate::call::parameter::Parameter;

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

pub fn wide_complex(z: impl Into<ComplexDd>) -> Complex {
    let z = z.into();
    Complex::from((wide(z.re), wide(z.im)))
}

pub fn complex_distance(z: impl Into<ComplexDd>, exact: &Complex) -> f64 {
    (wide_complex(z) - exact).abs().real().to_f64()
}

/// Double-doubles in the range whose low parts are in use.
pub fn double_doubles(range: Range<f64>) -> impl Strategy<Value = Dd> {
    (range, -1.0..1.0).prop_map(|(hi, low): (f64, f64)| two_sum(hi, hi * low * U))
}

/// Γ(z) = `factor` e^`log` at 256 bits. MPFR has no complex Γ, so the balls built on it stand in.
pub fn gamma_in_balls(z: ComplexDd) -> (Complex, Complex) {
    let z = Parameter::from(z).exact().into_owned();
    let gamma = gamma(Balls::new(256.0, 64.0), &z, 1, Job::QUIET).unwrap();
    (gamma.factor.mid, gamma.log.mid)
}

/// Two balls for one number overlap, and the first has at least so many bits of `size`.
#[track_caller]
pub fn assert_agree(ball: &Ball, other: &Ball, size: Magnitude, bits: f64) {
    let distance = Magnitude::of(&(ball.mid.clone() - &other.mid));
    assert!(distance <= ball.radius + other.radius, "{:.20} for {:.20}", ball.mid, other.mid);
    let found = size.log2() - ball.radius.max(other.radius).log2();
    assert!(found >= bits, "{found} bits of {:.20}", ball.mid);
}
