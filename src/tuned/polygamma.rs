//! ψ and ψ^(n) on the real axis, a point in each lane.
//!
//! For x > 0 both are `TERMS` terms and Euler–Maclaurin's tail at w = x + `TERMS`. For real arguments
//! the tail errs by at most its first term that is left out.

use std::f64::consts::{LN_2, PI};

use once_cell::race::OnceBox;

use super::ACCEPTED;
use super::polynomial::RealPiece;
use super::real_hurwitz::{self, BERNOULLI};
use crate::bounded::Bounded;
use crate::doubles::elementary::{ROTATION_ERROR, log2_lanes, rotation};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, Dd, SLACK, U};

pub const BLOCK: usize = 8;
const TERMS: usize = 10;
/// Higher orders need more terms, and lose more bits in their powers.
const HIGHEST_IN_LANES: u32 = 8;
/// The positive zero of ψ, within 1e-32.
const ROOT: Dd = Dd { hi: 1.4616321449683622, lo: 9.549995429965697e-17 };
/// Within this distance of it, ψ comes from its Taylor series.
const BESIDE_ROOT: f64 = 0.0625;

type Reals = Lanes<BLOCK>;

#[inline(always)]
fn is_served(x: f64) -> bool {
    (1e-25..1e25).contains(&x.abs())
}

/// The values and their bounds, if every lane is positive and keeps the promised accuracy. Most blocks
/// of a batch do, and then never leave their lanes.
#[inline]
pub fn whole_block(order: u32, x: &[f64; BLOCK]) -> Option<[Reals; 2]> {
    vectorized! {
        let is_usual = |x: f64| (x > 0.0) & is_served(x) & ((order > 0) | ((x - ROOT.hi).abs() >= BESIDE_ROOT));
        if order > HIGHEST_IN_LANES || !x.iter().fold(true, |all, &x| all & is_usual(x)) {
            return None;
        }
        let (values, errors) = if order == 0 { digamma(Lanes(*x)) } else { low_order(order, Lanes(*x)) };
        let is_good = |i: usize| errors.0[i] < ACCEPTED * values.0[i].abs();
        (0..BLOCK).fold(true, |all, i| all & is_good(i)).then_some([values, errors])
    }
}

/// The values, with an infinite or NaN bound where this file does not serve.
#[inline]
pub fn on_real_axis(order: u32, x: [f64; BLOCK]) -> [Ball64; BLOCK] {
    if order > HIGHEST_IN_LANES {
        return x.map(|x| high_order(order, x).unwrap_or(Ball64::UNKNOWN));
    }
    // For x < 0, ψ(x) = ψ(-x) - 1/x - π cot πx.
    let positive = Lanes(x.map(|x| if is_served(x) { x.abs() } else { 1.0 }));
    let (values, errors) =
        vectorized! { if order == 0 { digamma(positive) } else { low_order(order, positive) } };
    std::array::from_fn(|i| match (x[i], Ball64::new(values.0[i].into(), errors.0[i])) {
        (x, _) if order == 0 && (x - ROOT.hi).abs() < BESIDE_ROOT => beside_root(x),
        (x, value) if x > 0.0 && is_served(x) => value,
        (x, value) if order == 0 && is_served(x) => reflected(x, value),
        _ => Ball64::UNKNOWN,
    })
}

/// ψ(x) = ln w - 1/2w - Σ B_2k / 2k w^2k - Σ_{k<`TERMS`} 1 / (x + k).
///
/// The last sum is P'/P for P = Π (x + k). All its steps are positive, so the two parts err by at most
/// 20u and 21u. The logarithm has 2.5u, and the series after it is below 0.06 and has 8u of that.
#[inline(always)]
fn digamma(x: Reals) -> (Reals, Reals) {
    let (mut product, mut slope) = (x, Reals::from(1.0));
    for k in 1..TERMS {
        let base = x + k as f64;
        (product, slope) = (product * base, slope.mul_add(base, product));
    }
    let (w, sum) = (x + TERMS as f64, slope / product);
    let (log, inverse) =
        (log2_lanes(DdLanes { hi: w, lo: 0.0.into() }).hi * LN_2, Reals::from(1.0) / w);
    // Term 9 is 3.1 / w^18, which is below u / 30.
    let (square, mut series, mut factorial) =
        (inverse * inverse, Reals::from(0.0), 1_307_674_368_000.0);
    for k in (0..8).rev() {
        series = series.mul_add(square, BERNOULLI[k] * factorial);
        factorial /= (2 * k * (2 * k + 1)).max(1) as f64;
    }
    let value = log - series.mul_add(inverse, 0.5) * inverse - sum;
    (value, (sum * 43.0 + log * 5.0 + 2.0) * (U * SLACK))
}

/// n! ζ(s, x) with s = n + 1. A term has 3s roundings, and the tail and the sums 30 more. Against the
/// first term, the correction that is left out is below u.
#[inline(always)]
fn low_order(order: u32, x: Reals) -> (Reals, Reals) {
    const CORRECTIONS: usize = 12;
    let s = f64::from(order + 1);
    let inverse_power =
        |base: Reals| Reals::from(1.0) / (0..order).fold(base, |power, _| power * base);
    let w = x + TERMS as f64;
    let (inverse, mut series) = (Reals::from(1.0) / w, Reals::from(BERNOULLI[CORRECTIONS - 1]));
    for k in (1..CORRECTIONS).rev() {
        let rising = (s + (2 * k - 1) as f64) * (s + (2 * k) as f64);
        series = series.mul_add(inverse * inverse * rising, BERNOULLI[k - 1]);
    }
    let tail =
        (series * inverse).mul_add(s, w.mul_add(1.0 / f64::from(order), 0.5)) * inverse_power(w);
    let sum = (0..TERMS).rev().fold(tail, |sum, k| sum + inverse_power(x + k as f64));
    let value = sum * -(1..=order).fold(1.0, |product, k| -product * f64::from(k));
    (value, value.abs() * ((3.0 * s + 32.0) * U * SLACK))
}

fn high_order(order: u32, x: f64) -> Option<Ball64> {
    let zeta =
        (x > 0.0 && order <= 170).then(|| real_hurwitz::at(f64::from(order + 1), x.into()))??;
    let factorial = -(1..=order).fold(1.0, |product, k| -product * f64::from(k));
    Some(zeta * Ball64::rounded(factorial.into(), f64::from(order.saturating_sub(22))))
}

/// ψ(x) for x < 0, from ψ(-x). The sine is good relative to itself only if its angle is not tiny.
fn reflected(x: f64, mirror: Ball64) -> Ball64 {
    let turn = vectorized! { rotation(0.5 * (x - x.round_ties_even()), 0.0) };
    let [cosine, sine] =
        [turn.re, turn.im].map(|part| Ball64::new(part.into(), ROTATION_ERROR * U));
    (mirror - Ball64::exact(1.0) / x - cosine / sine * Ball64::rounded(PI.into(), 1.0)).re()
}

/// ψ(x) = y Σ_k (-y)^k ζ(k + 2, x_0), with y = x - x_0. These ζ are below 1.5^-k, so twelve terms leave
/// out less than 24^-12 · 1.1. The rounding of y moves the sum by less than u.
fn beside_root(x: f64) -> Ball64 {
    static SERIES: OnceBox<RealPiece<12>> = OnceBox::new();
    let series = SERIES.get_or_init(|| {
        let zeta = |k: usize| real_hurwitz::at(k as f64 + 2.0, ROOT).unwrap_or(Ball64::UNKNOWN);
        Box::new(RealPiece::new(std::array::from_fn(zeta), 1.01 * BESIDE_ROOT, 2.0 * U))
    });
    let y = x - ROOT.hi - ROOT.lo;
    series.at(-y) * Ball64::rounded(y.into(), 1.0).widened(1e-32)
}

#[cfg(test)]
mod tests {
    use rug::Float;

    use super::*;

    #[test]
    fn digamma_vanishes_at_the_root() {
        assert!((Float::with_val(200, ROOT.hi) + ROOT.lo).digamma().abs() < 9e-33);
    }
}
