//! ζ(s, a) for a real s and a > 0: seven terms and a tail, in one row of lanes.

use std::f64::consts::TAU;

use crate::call::limits::PROMISED_ERROR;
use crate::doubles::Ball64;
use crate::doubles::elementary::{EXP2_ERROR, exp2_products, log2_lanes};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::EVEN_ZETA;
use crate::doubles::{Dd, SLACK, U, U2, two_sum};
use crate::power_sum::doubles::MAX_BINARY_EXPONENT;

/// Relative to the first term, the tail at a + 7 converges to 1e-17 for every s > 1 and every a.
const TERMS: usize = 7;
const CORRECTIONS: usize = 14;

/// B_2k / (2k)! for k = 1 … `CORRECTIONS` + 1, each within 4k u.
pub const BERNOULLI: [f64; CORRECTIONS + 1] = {
    let (mut all, mut power, mut k) = ([0.0; CORRECTIONS + 1], -2.0, 0);
    while k < all.len() {
        power /= -TAU * TAU;
        all[k] = power * EVEN_ZETA[k].hi;
        k += 1;
    }
    all
};

/// Above this s, the summand's derivatives beyond the last correction have one sign.
const LOWEST: f64 = 1.0 - 2.0 * CORRECTIONS as f64;

/// The error of correction k in units of k u: 4 from its coefficient, 4 from its two factors,
/// 6 from 1 / x² and its product, and 2 from the sums.
const STEP_ERROR: f64 = 16.0;

/// The value, where its terms are in range. It is within 4 ulp for s > 1. Left of 1 the terms may cancel, and
/// it is absent unless its bound is within what is promised.
#[inline]
pub fn at(s: f64, a: Dd) -> Option<Ball64> {
    let extent = ((a.hi + 8.0).max(1.0 / a.hi).to_bits() >> 52) as f64 - 1022.0;
    if !(s > LOWEST && s != 1.0 && (s.abs() + f64::from(s < 1.0)) * extent <= MAX_BINARY_EXPONENT) {
        return None;
    }
    vectorized! {
        let logs = log2_lanes::<{ TERMS + 1 }>(DdLanes::from_fn(#[inline(always)] |k| a + k as f64));
        let Lanes(powers) = exp2_products(Dd::from(-s).into(), logs);
        let x = a + TERMS as f64;
        let inverse = 1.0 / x.hi;
        // For real s the remainder is at most the first correction left out.
        let (mut rising, mut series, mut rounding) = (s * inverse, 0.0, 0.0);
        for (k, coefficient) in BERNOULLI[..CORRECTIONS].iter().enumerate() {
            series = rising.mul_add(*coefficient, series);
            rounding = rising.abs().mul_add(coefficient.abs() * (STEP_ERROR * (k + 1) as f64 + CORRECTIONS as f64), rounding);
            rising *= (s + (2 * k + 1) as f64) * (s + (2 * k + 2) as f64) * (inverse * inverse);
        }
        let remainder = (rising * BERNOULLI[CORRECTIONS]).abs();
        let tail = (x / two_sum(s, -1.0) + two_sum(0.5, series)) * powers[TERMS];
        let sum = powers[..TERMS].iter().fold(tail, |sum, &power| {
            let high = two_sum(sum.hi, power);
            Dd { hi: high.hi, lo: sum.lo + high.lo }
        });
        let (value, head) = (sum.hi + sum.lo, powers[..TERMS].iter().sum::<f64>());
        let moduli = EXP2_ERROR.mul_add(head + tail.hi.abs(), 1.01 * value.abs());
        // The parts of the tail may cancel, which leaves their roundings in double-doubles.
        let truncation = powers[TERMS] * (rounding.mul_add(U, 16.0 * U2) + remainder);
        let error = moduli.mul_add(U, truncation) * SLACK;
        (s > 1.0 || error <= PROMISED_ERROR * value.abs()).then(|| Ball64::new(value.into(), error))
    }
}
