//! Euler–Maclaurin summation to any precision.

use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;
use rug::{Assign, Complex, Float, Rational};

use super::{cost, power_sum};
use crate::Result;
use crate::balls::arithmetic::{Ball, multiply};
use crate::balls::bernoulli;
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::point::Point;
use crate::disc::{Jet, Ring};
use crate::doubles::{SLACK, magnitude};
use crate::tuned::corrections::{direct_length, sufficient_length};

/// Keeps x (2k + 2) within 64 bits, and is ample for the limit on digits.
pub const MAX_CORRECTIONS: f64 = 200_000.0;

/// A sum of `length` terms and `corrections` corrections; with none, the plain Dirichlet series.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub length: f64,
    pub corrections: usize,
    pub cost: f64,
}

/// The cheapest plan with corrections for an error of 2^-bits, where a term of the plan stands
/// for `breadth` terms of the caller's sums.
pub fn plan_corrected(s: &Point, bits: f64, precision: u32, breadth: f64) -> Plan {
    let (rough, mut best) =
        (s.rough(), Plan { length: f64::INFINITY, corrections: 1, cost: f64::INFINITY });
    let mut count = ((5.0 - rough.re) / 2.0).max(1.0).ceil();
    while count <= MAX_CORRECTIONS && cost::corrections(count, precision) < best.cost {
        let length = sufficient_length(rough, count, bits * LN_2).max(2.0).ceil();
        let cost =
            cost::power_sum(s, length * breadth, precision) + cost::corrections(count, precision);
        if cost < best.cost {
            best = Plan { length, corrections: count as usize, cost };
        }
        count = (count * 1.1).ceil();
    }
    best
}

/// The cheapest plan for ζ with an error of 2^-bits.
pub fn plan(s: &Point, bits: f64, precision: u32) -> Plan {
    let corrected = plan_corrected(s, bits, precision, 1.0);
    let length = direct_length(s.rough().re, bits * LN_2).ceil();
    let cost = cost::power_sum(s, length, precision);
    if cost <= corrected.cost { Plan { length, corrections: 0, cost } } else { corrected }
}

/// ζ(s) - 1, for s ≠ 1.
pub fn zeta_minus_one(s: &Point, plan: Plan, precision: u32, job: Job) -> Result<Ball> {
    // A refusal comes before the long sum.
    drop(bernoulli::claim_memory(plan.corrections)?);
    let x = plan.length as u64;
    let share = 1.0 - cost::corrections(plan.corrections as f64, precision) / plan.cost;
    let sum = power_sum::sum_from_two(s, x, precision, job.part(0.0, share))?;
    if plan.corrections == 0 {
        return Ok(sum.widened(Magnitude::exp2((1.0 - s.rough().re) * plan.length.log2())));
    }
    let from_pole = Point::new(Rational::from(&s.sigma - 1u8), s.t.clone()).ball(precision);
    let integral = from_pole.inverse().ratio(x as i64, 1);
    let rest = corrections(s, x, plan.corrections, precision, job.part(share, 1.0))?;
    Ok(sum + &((rest + &integral) * &power(x, s, precision)))
}

/// n^-s.
pub fn power(n: u64, s: &Point, precision: u32) -> Ball {
    if n == 1 {
        return Ball::new(precision, 1);
    }
    (-(Ball::new(precision, n).ln() * &s.ball(precision))).exp()
}

/// x^s (ζ(s) - H(x)) - x / (s - 1) = -½ + corrections.
pub fn corrections(s: &Point, x: u64, count: usize, precision: u32, job: Job) -> Result<Ball> {
    let tail =
        Tail { stride: 1, corrections: count, is_regular: false, len: 1, radius: 0.0, precision };
    Ok(tail.corrections(s, &Point::new(x, 0), job)?[0].fraction(2, 1).plus(-1).ratio(1, 2))
}

/// How a tail is summed. Derivatives are bounded on the circle of this `radius` about s.
#[derive(Clone, Copy)]
pub struct Tail {
    pub stride: u64,
    pub corrections: usize,
    /// Whether 1 / (`stride` (s - 1)) is left out.
    pub is_regular: bool,
    pub len: usize,
    pub radius: f64,
    pub precision: u32,
}

impl Tail {
    /// Σ_{k≥0} (n + k `stride`)^-s, for Re n > 0.
    pub fn from(self, s: &Point, n: &Point, job: Job) -> Result<Jet<Ball>> {
        let (precision, x) = (self.precision, n.scaled(&Rational::from((1, self.stride))));
        let (log, from_pole) = (n.ball(precision).ln(), s.shifted(-1).ball(precision));
        let power = (-(&log * &s.ball(precision))).exp();
        let mut bracket = self.corrections(s, &x, job)?;
        bracket[0] = bracket[0].sum(&log.integer(1).ratio(1, 2));
        let powers = Jet::exponential(power.clone(), &log.negated(), self.len);
        if self.is_regular {
            let integral =
                Jet::power_quotient(&from_pole, &log, power * &n.ball(precision), self.len);
            return Ok(bracket
                .times(&powers, job)?
                .plus(&integral.map(|_, x| x.fraction(1, self.stride))));
        }
        bracket
            .plus(&Jet::constant(x.ball(precision), self.len).over_linear(&from_pole))
            .times(&powers, job)
    }

    /// Σ_k B_2k (s)_(2k-1) x^(1-2k) / (2k)!, with its remainder.
    ///
    /// Horner's rule runs in place: B_2k + sum (s + 2k - 1)(s + 2k) / ((2k + 1)(2k + 2) x²). Sizes
    /// and errors of jets are measured as Σ |coefficient j| radius^j.
    fn corrections(self, s: &Point, x: &Point, job: Job) -> Result<Jet<Ball>> {
        let Self { precision, radius, len, .. } = self;
        let (point, rough, divisor) = (s.ball(precision), s.rough(), Divisor::new(x, precision));
        let (square, unit) = (&point * &point, Magnitude::power_of_two(-i64::from(precision)));
        let mut sums = vec![Complex::new(precision); len];
        let [mut constant, mut linear, mut product, mut spare] =
            [0; 4].map(|_| Complex::new(precision));
        let (mut size, mut error) = (Magnitude::ZERO, Magnitude::ZERO);
        let shrink = divisor.inverse.size() * divisor.inverse.size();
        bernoulli::descending(self.corrections, job, |k, b| {
            let (shift, k) = (2.0 * k as f64, k as u64);
            constant.assign(&point.mid * (4 * k - 1));
            constant += &square.mid;
            constant += 2 * k * (2 * k - 1);
            if len > 1 {
                linear.assign(&point.mid * 2u8);
                linear += 4 * k - 1;
            }
            for j in (0..len).rev() {
                multiply(&mut product, &constant, &sums[j]);
                if j >= 1 {
                    multiply(&mut spare, &linear, &sums[j - 1]);
                    product += &spare;
                }
                if j >= 2 {
                    product += &sums[j - 2];
                }
                divisor.apply(&mut product, &mut spare, k);
                std::mem::swap(&mut sums[j], &mut product);
            }
            spare.mut_real().assign(b);
            *sums[0].mut_real() += spare.real();
            // In units of 2^-p of its largest possible size, the step errs by 9, the products and
            // their sums by 6, the division by 20 and the last sum by 1.
            let largest = (rough.l1_norm() + shift + radius).powi(2);
            let factor = |shift: f64| magnitude(rough + shift) + radius;
            let step = Magnitude::new(factor(shift - 1.0) * factor(shift) + 1e-14 * largest);
            let (rounding, leading) = (unit * (36.0 * largest), Magnitude::of_real(spare.real()));
            let scale = shrink * (SLACK / ((shift + 1.0) * (shift + 2.0)));
            error = (error * (step + rounding) + size * rounding) * scale + leading * unit * 2.1;
            size = size * (step + rounding) * scale + leading;
        })?;
        let jet = Jet::from_fn(len, |j| Ball {
            mid: sums[j].clone(),
            radius: by_cauchy(error, radius, j),
        });
        let remainder = self.remainder(rough, &divisor.inverse);
        let total = jet.times_linear(&point).scaled(&divisor.inverse.ratio(1, 2));
        Ok(total.map(|j, x| x.clone().widened(by_cauchy(remainder, radius, j))))
    }

    /// 4 |(s)_2K| |x|^(1-2K) / ((2π)^2K (σ + 2K - 1)) on the circle; infinite unless σ + 2K ≥ 2 there.
    ///
    /// For a complex x, π/2 max(1, e^(-t arg x)) replaces the last divisor.
    fn remainder(self, s: Complex64, inverse: &Ball) -> Magnitude {
        let decay = s.re - self.radius + 2.0 * self.corrections as f64 - 1.0;
        if decay < 1.0 {
            return Magnitude::INFINITE;
        }
        let mut bound = Magnitude::of(&inverse.mid).reciprocal() * 4.01;
        if inverse.mid.imag().is_zero() {
            bound = bound * (1.0 / decay);
        } else {
            let angle = Float::with_val(53, inverse.mid.arg_ref()).to_f64();
            bound =
                bound * Magnitude::exp2(((s.im * angle).max(0.0) + 2.0 * self.radius) / LN_2 + 1.0);
        }
        // The last summands allow for s having been rounded.
        let factor =
            |j: usize| (magnitude(s + j as f64) + self.radius + 1e-15 * s.l1_norm() + 1e-200) / TAU;
        let size = inverse.size();
        (0..2 * self.corrections).fold(bound, |bound, j| bound * size * factor(j))
    }
}

/// Bounds coefficient j of a function that is at most `bound` on the circle of this radius.
pub fn by_cauchy(bound: Magnitude, radius: f64, j: usize) -> Magnitude {
    if j == 0 { bound } else { bound * Magnitude::exp2(-radius.log2() * j as f64) }
}

/// Divides by (2k + 1)(2k + 2) x²: with short divisions if x is a small fraction.
struct Divisor {
    fraction: Option<(u64, u64)>,
    inverse: Ball,
    inverse_square: Complex,
}

impl Divisor {
    fn new(x: &Point, precision: u32) -> Self {
        let top = x.sigma.numer().to_u64().filter(|&top| top < 1 << 44 && x.t == 0);
        let inverse = x.ball(precision).inverse();
        let fraction = top.zip(x.sigma.denom().to_u32().map(u64::from));
        Self { fraction, inverse_square: (&inverse * &inverse).mid, inverse }
    }

    fn apply(&self, z: &mut Complex, spare: &mut Complex, k: u64) {
        let (top, bottom) = self.fraction.unwrap_or((1, 1));
        if self.fraction.is_none() {
            multiply(spare, &self.inverse_square, z);
            std::mem::swap(z, spare);
        } else if bottom > 1 {
            *z *= bottom * bottom;
        }
        let (first, second) = (top * (2 * k + 1), top * (2 * k + 2));
        if let Some(both) = first.checked_mul(second) {
            *z /= both;
        } else {
            *z /= first;
            *z /= second;
        }
    }
}
