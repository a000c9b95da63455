//! Σ b_n n^-s for a short period q, in doubles, with one tail for all residues. After X = qN terms,
//!
//! Σ_{n>X} b_n n^-s = X^-s (c_0 N / (s - 1) + Σ_{k≥1} c_k (s)_(k-1) / (2πN)^(k-1)).
//!
//! Here c_0 = Σ_r b_r and c_k = (-1)^k (2π)^(k-1) Σ_r b_r B_k(r/q) / k!, over 1 ≤ r ≤ q. That is
//! Euler–Maclaurin's formula for each ζ(s, N + r/q), about N.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::hurwitz::length;
use crate::coeffs::period::{COEFFICIENTS, Period};
use crate::doubles::lanes::{LANES, Lanes};
use crate::doubles::powers::{Bases, Powers, Precision, Sum};
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, ComplexDd, SLACK, U, reciprocal};

/// Each step has 2 from its shift, 3.4 from the division by 2πN and 2.24 from the product.
const STEP_ERROR: f64 = 7.7;

impl Period {
    /// The sum, unless s is 1 or its terms are too many.
    pub fn value(&self, s: ComplexDd) -> Option<Ball64> {
        let (near, narrow) = (s.hi(), Precision::Narrow);
        (near.re.abs() <= 30.0 && (near - 1.0).l1_norm() > 1e-15).then_some(())?;
        let periods = length(near, Complex64::ZERO, narrow);
        let (count, powers) = (periods * self.length, Powers::new(s, Bases::WHOLE, narrow));
        let unit = powers.unit(count)?;
        vectorized! {
            let (mut sum, mut start, mut place) = (Sum::EMPTY, 0, 0);
            let power = loop {
                let row = powers.row(start);
                let read = |part: usize| Lanes(*self.weights[part][place..].first_chunk().expect("a row follows"));
                sum.add(&row.times([read(0), read(1)], read(2)), count - start, narrow);
                if count <= start + LANES {
                    break row.term(count - start - 1, unit).narrow();
                }
                (start, place) = (start + LANES, (place + LANES) % self.length);
            };
            // A weight has a unit of its own, and its product 2.24, of which `total` counts 2.
            let head = sum.total(unit, narrow).widened(1.3 * unit * sum.mass()).narrow();
            let tail = self.bracket(s, periods as f64, head.error / (32.0 * power.value.l1_norm()));
            Some(head + tail * power)
        }
    }

    /// The bracket above. After K terms the rest is at most 4 |(s)_K| N / ((2πN)^K (σ + K - 1)) times the mass.
    #[inline(always)]
    fn bracket(&self, s: ComplexDd, periods: f64, negligible: f64) -> Ball64 {
        let step = 1.0 / (TAU * periods);
        let over_pole = reciprocal(s.shifted(-1.0)) * periods;
        let (mut sum, mut rising) = (self.coefficients[0] * over_pole, Complex64::ONE);
        let mut rounding =
            over_pole.l1_norm() * (10.0 * self.coefficients[0].l1_norm() + 1e-9 * self.mass);
        let mut remainder = f64::INFINITY;
        for (k, &coefficient) in (1..).zip(&self.coefficients[1..]) {
            sum += coefficient * rising;
            let own = STEP_ERROR.mul_add(f64::from(k), 1.0) * 0.53 * self.mass;
            rounding += own.mul_add(rising.l1_norm(), sum.l1_norm());
            let factor = s.shifted(f64::from(k - 1));
            rising *= factor * step;
            let bound = 4.0 * periods * self.mass * rising.l1_norm() + 1e-200;
            if factor.re >= 1.0
                && (bound <= negligible * factor.re || k as usize + 1 == COEFFICIENTS)
            {
                remainder = bound / factor.re;
                break;
            }
        }
        Ball64::new(sum, (rounding * U + remainder) * SLACK)
    }
}
