//! The one series with Bernoulli numbers,
//!
//! H(s, x) = Σ_{k≥1} B_2k / (2k)! (s + 1)(s + 2) … (s + 2k - 2) x^(1-2k).
//!
//! Euler–Maclaurin's corrections are s H(s, x), and Stirling's series is H(0, x). As
//! B_2k / (2k)! = (-1)^(k+1) 2 ζ(2k) / (2π)^2k, term k is ζ(2k) u_k, where u_1 = 1 / 2π²x and
//! u_(k+1) = -u_k (s + 2k - 1)(s + 2k) / (2πx)².

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use num_complex::Complex64;

use super::{Arithmetic, Bounded, Field, Magnitude, Taylor};
use crate::Result;
use crate::call::job::Job;
use crate::call::math;

/// The most terms. It is ample for the limit on digits.
pub const MAX_TERMS: f64 = 200_000.0;

/// Where H is cut, for every s in a disc and every x that is at least as large and as near to the
/// positive axis as a given one.
#[derive(Clone, Copy)]
pub struct Truncation {
    pub count: usize,
    pub radius: f64,
    /// The accuracy that it aims at, and what it leaves out.
    pub bits: f64,
    pub remainder: Magnitude,
    /// Each term is at least this many bits below the one before, on average from the first.
    taper: f64,
}

impl Truncation {
    /// The first cut that leaves s H within 2^-`bits` of 1 or of its largest term. It comes sooner
    /// if the terms start to grow, or after `most` of them. Needs Re x ≥ 0 and |s| < 1e150.
    #[inline]
    pub fn new(s: Complex64, radius: f64, x: Complex64, bits: f64, most: f64) -> Self {
        // These allow for s and x having been rounded to doubles, and for a huge x.
        let (margin, size) = (radius + 1e-15 * s.l1_norm() + 1e-100, modulus(x) * (1.0 - 1e-14));
        let factor = |j: usize| modulus(s + j as f64) + margin;
        let (ratio, reach) = (1.0 / (TAU * size).powi(2), modulus(s) + 2.0 * margin + 4.0);
        let turning = turning_factor(s.im, radius, x);
        let unit = Magnitude::power_of_two(-(bits as i64)) * (turning * (reach * reach)).inv();
        let first = Magnitude::new(1.0 / (2.0 * PI * PI * size));
        let (mut count, mut term, mut target) = (1, first, unit);
        let is_falling = reach < 0.95 * TAU * size;
        let remainder = loop {
            let decay = s.re - radius + (2 * count - 1) as f64;
            let (odd, even) = (factor(2 * count - 1), factor(2 * count));
            let is_last = count as f64 >= most.min(MAX_TERMS);
            let is_small = term <= target;
            if decay >= 1.0 && (is_last || is_small || odd * even * ratio > 1.0) {
                break term * turning * (2.0 * odd * remainder_integral(decay, x));
            } else if is_last || is_small && is_falling {
                break term * turning * far_left_remainder(reach, size);
            }
            (count, term) = (count + 1, term * (odd * even * ratio));
            if term > first {
                target = target.max(term * unit);
            }
        };
        // For σ ≥ 0 the ratios only grow, so the terms lie below the chord from the first to the last.
        let fall = (first.parts().1 - term.parts().1 - 1).max(0) as f64;
        let taper = if s.re >= 0.0 { fall / count as f64 } else { 0.0 };
        Self { count, radius, bits, remainder, taper }
    }

    /// H(s + δ, x) for a number or a row, to which `lift` converts a number.
    ///
    /// Horner's rule multiplies by (s + δ + 2k - 1)(s + δ + 2k) r, where r = -1 / (2πx)². The
    /// coefficients of that quadratic in δ follow from one k to the next by differences.
    #[inline]
    pub fn sum<A: Arithmetic, T: Field>(
        self,
        arithmetic: A,
        lift: impl Fn(A::Number) -> T,
        (s, x_inverse): (&T, &T),
        len: usize,
        job: Job,
    ) -> Result<Taylor<T>> {
        let over_pi = lift(arithmetic.real(0.0).inverse_pi());
        if T::HAS_ZETA_HORNER
            && len == 1
            && let Some(sum) = self.value(s, x_inverse.clone() * &over_pi, &over_pi)
        {
            return Ok(Taylor::constant(sum.widened(self.remainder), 1));
        }
        let [first, ratio, mut constant, mut linear, mut difference, fourfold, eightfold] =
            T::fused(
                #[inline(always)]
                || {
                    let step = x_inverse.clone() * &over_pi * 0.5;
                    let ratio = -(step.clone() * &step);
                    let (odd, fourfold) =
                        (s.clone() + (2.0 * self.count as f64 - 3.0), ratio.clone() * 4.0);
                    let constant = (odd.clone() + 1.0) * &odd * &ratio;
                    let linear = (odd + 0.5) * &ratio * 2.0;
                    let (difference, eightfold) =
                        (linear.clone() * 2.0 - &fourfold, ratio.clone() * 8.0);
                    [step * over_pi, ratio, constant, linear, difference, fourfold, eightfold]
                },
            );
        let mut series: Option<Taylor<T>> = None;
        // In a longer series the precision would take too many steps to reach the last coefficient.
        let taper = if len <= 2 { self.taper } else { 0.0 };
        arithmetic.even_zetas(self.count, taper, job, |zeta| {
            let Some(series) = &mut series else {
                series = Some(Taylor::constant(lift(zeta), len));
                return;
            };
            T::fused(
                #[inline(always)]
                || {
                    for j in (1..len).rev() {
                        let lower = series[j - 1].clone() * &linear;
                        let lower =
                            if j > 1 { lower + series[j - 2].clone() * &ratio } else { lower };
                        series[j] *= &constant;
                        series[j] += &lower;
                    }
                    series[0] *= &constant;
                    series[0] += &lift(zeta);
                    constant -= &difference;
                    difference -= &eightfold;
                    if len > 1 {
                        linear -= &fourfold;
                    }
                },
            );
        })?;
        let series = series.expect("there is a term") * &first;
        Ok(series.widened(self.remainder, self.radius))
    }

    /// The terms of H(s, x) by the type's own Horner's rule, from 1 / πx and 1 / π.
    fn value<T: Field>(self, s: &T, step: T, over_pi: &T) -> Option<T> {
        let (fourfold, middle) = (-(step.clone() * &step), s.clone() + 1.5);
        let ratio = (middle.clone() * &middle - 0.25) * &fourfold * 0.25;
        let differences = [&((middle + 1.0) * &fourfold), &(fourfold * 2.0)];
        Some(ratio.zeta_horner(differences, self.count, self.taper)? * step * over_pi * 0.5)
    }
}

/// |z|, but at most 1e150. For |z| < 1e-150 it may be too small.
#[inline]
fn modulus(z: Complex64) -> f64 {
    z.norm_sqr().sqrt().min(1e150)
}

/// Bounds ∫ |1 + v/x|^-(`decay`+1) dv / |x| over v > 0, for `decay` ≥ 1 and Re x ≥ 0.
///
/// The remainder after k terms is at most 2 |u_k| |s + 2k - 1| times this, with decay = σ + 2k - 1
/// (docs/bounds.md, "Euler–Maclaurin"). For a complex x we use |x + v|² ≥ |x|² + v².
#[inline]
pub fn remainder_integral(decay: f64, x: Complex64) -> f64 {
    if x.im == 0.0 { 1.0 / decay } else { 1.6 / decay.sqrt() }
}

/// Bounds |(1 + v/x)^-it| for v > 0 and every t within `radius`. The angle lies between 0 and -arg x.
#[inline]
pub fn turning_factor(t: f64, radius: f64, x: Complex64) -> Magnitude {
    if x.im == 0.0 || t == 0.0 && radius == 0.0 {
        return Magnitude::ONE;
    }
    let angle = if x.is_finite() { math::arg(x) } else { FRAC_PI_2.copysign(x.im) };
    Magnitude::exp((-t * angle).max(0.0) + radius * angle.abs())
}

/// Bounds the remainder over |u_k| where σ + 2k < 2, so that the theorem does not yet apply.
/// Infinite unless `reach`, which bounds each |s + j| until it does, is below 0.95 · 2π|x|.
///
/// Up to there the terms fall by 0.95² each, and add up to at most ζ(2) · 9.3 |u_k|.
fn far_left_remainder(reach: f64, size: f64) -> f64 {
    if reach < 0.95 * TAU * size { 16.0 + 3.2 * reach } else { f64::INFINITY }
}
