//! Euler–Maclaurin summation to any precision.

use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;
use rug::{Assign, Complex, Rational};

use super::{cost, power_sum};
use crate::Result;
use crate::ball::arithmetic::{Ball, multiply};
use crate::ball::bernoulli;
use crate::ball::magnitude::Magnitude;
use crate::ball::point::Point;
use crate::call::job::Job;
use crate::numeric::{SLACK, magnitude};
use crate::power_sum::tail::{direct_length, sufficient_length};

/// Keeps x (2k + 2) within 64 bits, and is ample for the limit on digits.
const MAX_CORRECTIONS: f64 = 200_000.0;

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

/// x^s (ζ(s) - H(x)) - x / (s - 1) = -½ + Σ_k B_2k (s)_(2k-1) x^(1-2k) / (2k)!, with its remainder.
pub fn corrections(s: &Point, x: u64, count: usize, precision: u32, job: Job) -> Result<Ball> {
    let point = s.ball(precision);
    let (square, rough) = (&point * &point, s.rough());
    let unit = Magnitude::power_of_two(-i64::from(precision));
    let mut sum = Ball::new(precision, 0);
    let [mut step, mut product] = [0; 2].map(|_| Complex::new(precision));
    // Horner's rule in place: B_2k + sum (s + 2k - 1)(s + 2k) / ((2k + 1)(2k + 2) x²).
    bernoulli::descending(count, job, |k, b| {
        let (shift, k) = (2.0 * k as f64, k as u64);
        step.assign(&point.mid * (4 * k - 1));
        step += &square.mid;
        step += 2 * k * (2 * k - 1);
        multiply(&mut product, &sum.mid, &step);
        let (first, second) = (x * (2 * k + 1), x * (2 * k + 2));
        if let Some(both) = first.checked_mul(second) {
            product /= both;
        } else {
            product /= first;
            product /= second;
        }
        // In units of 2^-p of its largest possible size, the step errs by 9, the product by 4,
        // and the divisions and the last sum by 3.
        let largest = (rough.l1_norm() + shift).powi(2);
        let size = magnitude((rough + (shift - 1.0)) * (rough + shift)) + 1e-14 * largest;
        let rounding = unit * (17.0 * largest);
        let carried =
            sum.radius * (Magnitude::new(size) + rounding) + Magnitude::of(&sum.mid) * rounding;
        sum.mid.assign(b);
        sum.radius = carried * (SLACK / (first as f64 * second as f64))
            + Magnitude::of_real(sum.mid.real()) * unit * 2.1;
        sum.mid += &product;
    })?;
    let total = (sum * &point).ratio(1, x).plus(-1).ratio(1, 2);
    Ok(total.widened(remainder(s.rough(), x as f64, count)))
}

/// 4 |(s)_2K| x^(1-2K) / ((2π)^2K (σ + 2K - 1)); infinite unless σ + 2K ≥ 2.
fn remainder(s: Complex64, x: f64, count: usize) -> Magnitude {
    let decay = s.re + 2.0 * count as f64 - 1.0;
    if decay < 1.0 {
        return Magnitude::INFINITE;
    }
    // The last summand allows for s having been rounded.
    let factor = |j: usize| ((s + j as f64).norm() + 1e-15 * s.l1_norm() + 1e-200) / (TAU * x);
    (0..2 * count).fold(Magnitude::new(4.01 * x / decay), |bound, j| bound * factor(j))
}
