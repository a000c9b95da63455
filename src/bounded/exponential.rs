//! Exponentials: with a separate logarithm, next to 1, and at roots of unity.

use std::f64::consts::TAU;

use super::{Arithmetic, Bounded, Field, Magnitude, Taylor};
use crate::Result;
use crate::call::job::Job;
use crate::call::memory;

/// `factor` e^(`log` + `slopes`(δ)), where the slopes have no constant term.
///
/// Γ and the powers beside it may each leave the range of an arithmetic while their product does
/// not, and a product in this form costs one exponential.
pub struct Exponential<A: Arithmetic> {
    pub factor: A::Number,
    pub log: A::Wide,
    pub slopes: Taylor<A::Number>,
}

impl<A: Arithmetic> Exponential<A> {
    /// Times e^(`log` + `rate` δ).
    #[inline]
    pub fn mul_exp(mut self, arithmetic: A, log: &A::Wide, rate: &A::Wide) -> Self {
        self.log += log;
        if self.slopes.len() > 1 {
            self.slopes[1] += &arithmetic.narrow(rate);
        }
        self
    }

    /// Multiplies it by another, whose variable moves at this `speed`.
    pub fn mul_stretched(&mut self, other: Self, speed: &A::Number) {
        self.factor *= &other.factor;
        self.log += &other.log;
        self.slopes += &other.slopes.stretched(speed);
    }

    /// The inverse. Dividing by the Taylor series instead would widen the bounds with each order.
    pub fn inv(self) -> Self {
        Self { factor: self.factor.inv(), log: -self.log, slopes: -self.slopes }
    }

    #[inline]
    pub fn expand(self, arithmetic: A, job: Job) -> Result<Taylor<A::Number>> {
        self.slopes.exp(self.factor * arithmetic.exp(&self.log), job)
    }
}

/// e^(z + `rate` δ).
#[inline]
pub fn exp<A: Arithmetic>(
    arithmetic: A,
    z: &A::Wide,
    rate: &A::Wide,
    len: usize,
) -> Taylor<A::Number> {
    match len {
        1 => Taylor::constant(arithmetic.exp(z), 1),
        _ => Taylor::exponential(arithmetic.exp(z), &arithmetic.narrow(rate), len),
    }
}

/// e^(z + `rate` δ) - 1. The value is good relative to itself next to each of its zeros.
#[inline]
pub fn exp_m1<A: Arithmetic>(
    arithmetic: A,
    z: &A::Wide,
    rate: &A::Wide,
    len: usize,
) -> Taylor<A::Number> {
    let mut series = exp(arithmetic, z, rate, len) + -1.0;
    if series[0].norm() < Magnitude::power_of_two(-4) {
        let turns = (z.approx().im / TAU).round();
        let reduced = if turns == 0.0 { z.clone() } else { (z.pi() * (-2.0 * turns)).mul_i() + z };
        series[0] = arithmetic.narrow(&reduced).exp_m1();
    }
    series
}

/// e^(2πi k/n) at the precision of `like`, for k < n < 2^51. Quarter turns are exact.
pub fn root_of_unity<T: Bounded>(like: &T, k: u64, n: u64) -> T {
    if (4 * k).is_multiple_of(n) {
        return (0..4 * k / n).fold(like.real(1.0), |root, _| root.mul_i());
    }
    (like.pi() * (2 * k) as f64 / n as f64).mul_i().exp()
}

/// The n-th roots of unity. Each is one product from two tables of √n.
pub struct Roots<T> {
    low: Vec<T>,
    high: Vec<T>,
}

impl<T: Bounded> Roots<T> {
    pub fn new(like: &T, n: u64, job: Job) -> Result<Self> {
        let stride = n.isqrt();
        let table = |count: u64, step: u64| {
            let mut roots = memory::room(count as usize)?;
            for k in 0..count {
                if k % 4 == 3 {
                    job.tick(0.0)?;
                }
                roots.push(root_of_unity(like, k * step, n));
            }
            Ok(roots)
        };
        Ok(Self { low: table(stride, 1)?, high: table(n.div_ceil(stride), stride)? })
    }

    /// e^(2πi k/n), for k < n.
    #[inline]
    pub fn at(&self, k: u64) -> T {
        let (high, low) = (k as usize / self.low.len(), k as usize % self.low.len());
        if low == 0 { self.high[high].clone() } else { self.high[high].clone() * &self.low[low] }
    }
}
