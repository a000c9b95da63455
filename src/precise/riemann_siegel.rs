//! The Riemann–Siegel formula to any precision, in Arias de Reyna's form.
//!
//! With a = √(t/2π), N = ⌊a⌋, p = 1 - 2(a - N) and U = e^(-i(t ln a - t/2 - π/8)),
//! R(s) = H(N) + (-1)^(N-1) U a^-σ Σ_k C_k(p) a^-k, and ζ(s) = R(s) + χ(s) conj R(1 - conj s).

use std::f64::consts::TAU;

use rug::Rational;

use super::{chi, cost, power_sum, siegel_function};
use crate::Result;
use crate::balls::arithmetic::Ball;
use crate::balls::cache::float_bytes;
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::point::Point;
use crate::tuned::siegel_remainder::Remainders;

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    corrections: usize,
    pub cost: f64,
}

/// The plan for an error of 2^-bits, unless the corrections diverge before they reach it.
pub fn plan(s: &Point, bits: f64, precision: u32) -> Option<Plan> {
    let rough = s.rough();
    let a = (rough.im / TAU).sqrt();
    if a < 4.0 || rough.re > a / 2.0 {
        return None;
    }
    // Both halves of the formula carry about a^-σ, and the bound for σ ≥ ½ is the larger.
    let (right, left) = (rough.re.max(1.0 - rough.re), rough.re.min(1.0 - rough.re));
    let mut remainders = Remainders::new(a);
    while remainders.log2_bound(right) - rough.re * a.log2() > -bits || !remainders.holds_for(left)
    {
        if !remainders.still_falling() {
            return None;
        }
        remainders.advance();
    }
    let corrections = remainders.corrections();
    let sums = if rough.re == 0.5 { 1.0 } else { 2.0 };
    let terms = siegel_function::taylor_terms(1.4 * bits) as f64;
    let cost = sums
        * (cost::power_sum(s, a, precision)
            + cost::riemann_siegel(corrections as f64, terms, precision));
    Some(Plan { corrections, cost })
}

/// ζ(s) for σ ≥ 0 and t > 0.
pub fn zeta(s: &Point, plan: Plan, precision: u32, job: Job) -> Result<Ball> {
    // Weights reach about 2^(K log2 K) at the worst; refuse such tables before making them.
    let least_terms = siegel_function::taylor_terms(precision.into()).max(3 * plan.corrections);
    drop(memory::claim(siegel_function::table_bytes(precision, least_terms))?);
    // The weights and the derivatives, and the rows that make them.
    let _claim = memory::claim(30.0 * plan.corrections as f64 * float_bytes(2 * precision))?;
    let mirror = s.mirrored();
    let halves = if mirror == *s { 1 } else { 2 };
    let right = auxiliary(s, plan.corrections, precision, job.item(0, halves))?;
    let left = match halves {
        1 => right.clone(),
        _ => auxiliary(&mirror, plan.corrections, precision, job.item(1, 2))?,
    };
    Ok(right + &(left.conj() * &chi::inverse_chi(s, precision, job.part(1.0, 1.0))?.inverse()))
}

/// a and its floor, which a high enough precision decides, as π is irrational.
fn length(t: &Rational, mut precision: u32) -> (Ball, u64) {
    loop {
        let square = Ball::new(precision, t) * &Ball::pi(precision).ratio(2, 1).inverse();
        let a = square.sqrt();
        let floor = a.mid.real().clone().floor().to_f64() as i64;
        if a.clone().plus(-floor).is_clear_of_zero()
            && a.clone().plus(-floor - 1).is_clear_of_zero()
        {
            return (a, floor as u64);
        }
        precision *= 2;
    }
}

/// R(s).
fn auxiliary(s: &Point, corrections: usize, precision: u32, job: Job) -> Result<Ball> {
    let (a, n) = length(&s.t, precision);
    let sum = power_sum::sum_from_two(s, n, precision, job.part(0.0, 0.5))?.plus(1);
    let weights = derivative_weights(s, &a, corrections, precision, job.part(0.5, 0.6))?;
    let total_weight = weights.iter().fold(Magnitude::ONE, |total, weight| total + weight.size());
    let bits = precision - s.size_bits() + total_weight.log2().min(1e9) as u32;
    let p = length(&s.t, bits + 64).0.plus(-(n as i64)).ratio(-2, 1).plus(1);
    let derivatives = siegel_function::derivatives(&p, 3 * corrections, bits, job.part(0.6, 1.0))?;
    let products = weights.iter().zip(&derivatives).map(|(weight, value)| weight * value);
    let series = products.fold(Ball::new(precision, 0), |sum, product| sum + &product);

    let mut remainders = Remainders::new(a.mid.real().to_f64());
    (1..corrections).for_each(|_| remainders.advance());
    let series = series.widened(Magnitude::exp2(remainders.log2_bound(s.rough().re)));
    // U a^-σ = a^-s e^(i(t/2 + π/8)).
    let angle = Ball::new(precision, &s.t).ratio(1, 2) + &Ball::pi(precision).ratio(1, 8);
    let correction = (angle.times_i() - &(s.ball(precision) * &a.ln())).exp() * &series;
    Ok(if n % 2 == 1 { sum + &correction } else { sum - &correction })
}

/// The weight of each F^(m)(p) / m! in Σ_{k≤K} C_k(p) a^-k.
///
/// C_k = π^-2k Σ_j (π/2i)^j d_j^(k) F^(m), with m = 3k - 2j. For e_m = m! d_j^(k) the recurrence
/// in k reads e_m ← (m-1)(m-2)/4 e_(m-3) + (½ - σ) e_(m-1) - e_(m+1), with
/// e_0 = e_2 / 1! - e_4 / 2! + …, and the factor is y^k ω^-m for ω² = π/2i and y = ω³ / π²a.
fn derivative_weights(
    s: &Point,
    a: &Ball,
    corrections: usize,
    precision: u32,
    job: Job,
) -> Result<Vec<Ball>> {
    let (pi, zero) = (Ball::pi(precision), Ball::new(precision, 0));
    let omega = pi.sqrt() * &Ball::new(precision, (0.5, -0.5));
    let y = &omega * &omega * &omega * &(&pi * &pi * a).inverse();
    let off_line = Ball::new(precision, Rational::from((1, 2)) - &s.sigma);
    let mut weights = vec![zero.clone(); 3 * corrections + 1];
    let mut power = Ball::new(precision, 1);
    let mut row = vec![Some(power.clone())];
    weights[0] = power.clone();
    for k in 1..=corrections {
        if k > 32 {
            job.tick((k as f64 / corrections as f64).powi(2))?;
        }
        let previous = std::mem::replace(&mut row, vec![None; 3 * k + 1]);
        let at = |m: Option<usize>| previous.get(m?)?.as_ref();
        for m in (1..=3 * k).rev().step_by(2) {
            let factor = ((m - 1) * m.saturating_sub(2)) as i64;
            let parts = [
                at(m.checked_sub(3)).map(|e| e.clone().ratio(factor, 4)),
                at(Some(m - 1)).filter(|_| !off_line.mid.is_zero()).map(|e| e * &off_line),
                at(Some(m + 1)).map(|e| -e.clone()),
            ];
            row[m] = parts.into_iter().flatten().reduce(|sum, part| sum + &part);
        }
        if k % 2 == 0 {
            let nest = |inner: Ball, i: usize| {
                (-inner + row[2 * i].as_ref().unwrap_or(&zero)).ratio(1, i as u64)
            };
            let first = (1..=3 * k / 2).rev().fold(zero.clone(), nest);
            row[0] = Some(first).filter(|first| !first.size().is_zero());
        }
        power = power * &y;
        for (weight, e) in weights.iter_mut().zip(&row) {
            if let Some(e) = e {
                *weight = e * &power + weight;
            }
        }
    }
    let (step, mut power) = (omega.inverse(), Ball::new(precision, 1));
    for weight in &mut weights {
        *weight = &*weight * &power;
        power = power * &step;
    }
    Ok(weights)
}
