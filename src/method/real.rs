//! ζ on the real axis: polynomials from a table, and Stirling's series further left.
//!
//! Call the inlined functions inside `vectorized!`.

use super::tables::real::{FIRST, LAST, ROWS, ROWS_A_UNIT};
use crate::numeric::elementary::{EXP2_ERROR, log2_wide_inline, polynomial, rotation, scaled_exp2};
use crate::numeric::tables::{LN_TAU, LOG2_E, STIRLING};
use crate::numeric::{Dd, RealEstimate, SLACK, TINY, U, scale, two_sum};

/// ζ(σ) overflows left of here, even an ulp from a trivial zero.
const ALWAYS_OVERFLOWS: f64 = -1000.0;

/// Below this |t|, Im ζ is good relative to itself, so that it gives ζ' as Im ζ / t.
pub const NEAR_AXIS: f64 = 1e-3;

/// The error of [`reflected`] in units of u: 3.7 from the sine and its angle, 1 from the product,
/// 0.2 from the logarithm's last terms, and the power of 2.
const REFLECTED_ERROR: f64 = 4.9 + EXP2_ERROR;

/// The operator % would use the x87 unit, whose state is the host's.
#[inline(always)]
pub fn is_trivial_zero(sigma: f64) -> bool {
    sigma < 0.0 && (sigma / 2.0).floor() * 2.0 == sigma
}

/// The row's function over σ - 1, as a rounded quotient and a rest, with its error and the centre.
#[inline(always)]
fn quotient(sigma: f64) -> (Dd, f64, f64) {
    let index = (sigma * ROWS_A_UNIT).round_ties_even();
    let (row, centre) = (&ROWS[(index - FIRST * ROWS_A_UNIT) as i32 as usize], index / ROWS_A_UNIT);
    let [constant, first, higher @ .., low, error] = row;
    let x = sigma - centre;
    let square = x * x;
    // Even and odd terms make two shorter chains.
    let even = (0..5).rev().map(|k| higher[2 * k]).reduce(|sum, c| sum.mul_add(square, c));
    let odd = (0..4).rev().map(|k| higher[2 * k + 1]).reduce(|sum, c| sum.mul_add(square, c));
    let rest =
        odd.unwrap_or(0.0).mul_add(x, even.unwrap_or(0.0)).mul_add(x, *first).mul_add(x, *low);
    let divisor = two_sum(sigma, -1.0);
    let inverse = 1.0 / divisor.hi;
    let hi = (constant + rest) * inverse;
    let lo = (-hi).mul_add(divisor.lo, (-hi).mul_add(divisor.hi, *constant) + rest) * inverse;
    (Dd { hi, lo }, error * inverse.abs(), centre)
}

#[inline(always)]
fn rounded(value: f64, units: f64, error: f64) -> RealEstimate {
    RealEstimate { value, error: value.abs().mul_add(units * U * SLACK, error) }
}

/// ζ(σ) - 1 for 0 ≤ σ ≤ 56, where it is tabulated.
#[inline(always)]
pub fn zeta_minus_one(sigma: f64) -> Option<RealEstimate> {
    let (value, error, _) = ((0.0..=LAST).contains(&sigma) && sigma != 1.0).then(
        #[inline(always)]
        || quotient(sigma),
    )?;
    Some(rounded(value.hi + value.lo, 1.0, error))
}

/// ζ(σ), within 1 ulp for σ > 0 and 4 ulp for σ < 0. It is not finite at 1, at NaN and on overflow.
#[inline(always)]
pub fn zeta(sigma: f64) -> RealEstimate {
    if !(FIRST..=LAST).contains(&sigma) {
        if sigma > LAST {
            return RealEstimate { value: 1.0, error: scale(1.01, -(sigma as i64)) + TINY };
        }
        return reflected(sigma);
    }
    let (value, error, centre) = quotient(sigma);
    if centre >= 0.0 {
        let sum = two_sum(1.0, value.hi);
        return if sigma == 0.0 {
            rounded(-0.5, 0.0, 0.0)
        } else {
            rounded(sum.hi + (sum.lo + value.lo), 1.0, error)
        };
    }
    let from_zero = sigma - (2.0 * (centre / 2.0).round_ties_even()).min(-2.0);
    rounded(from_zero.mul_add(value.hi, from_zero * value.lo) + 0.0, 2.0, error * from_zero.abs())
}

/// ζ(1 - z) = 2 sin(πσ/2) Γ(z) (2π)^-z ζ(z) for z > 13, where
/// log2(Γ(z) (2π)^-z) = (z - ½) log2(z / 2πe) + (Σ_k c_k z^(1-2k) - ½) log2 e.
#[inline(always)]
fn reflected(sigma: f64) -> RealEstimate {
    if is_trivial_zero(sigma) && sigma.is_finite() {
        return rounded(0.0, 0.0, 0.0);
    }
    let turns = sigma / 4.0;
    let sine = rotation(turns - turns.round_ties_even(), 0.0).im;
    if sigma < ALWAYS_OVERFLOWS || sigma.is_nan() {
        return rounded(f64::INFINITY * sine, 1.0, 0.0);
    }
    let z = two_sum(1.0, -sigma);
    let inverse = 1.0 / z.hi;
    let excess = if z.hi < LAST { quotient(z.hi).0.hi } else { scale(0.7, -(z.hi as i64)) };
    let small = inverse * polynomial(&STIRLING[..8], inverse * inverse)
        + excess * polynomial(&[1.0, -0.5, 1.0 / 3.0, -0.25], excess);
    let log =
        (z - 0.5) * (log2_wide_inline(z) - (LN_TAU + 1.0) * LOG2_E) + LOG2_E * two_sum(small, -0.5);
    let (mantissa, exponent) = scaled_exp2(log);
    rounded(scale(mantissa * sine, exponent + 1), REFLECTED_ERROR, 0.0)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::numeric::testing::{distance, seeded, wide};
    use crate::numeric::ulp;

    proptest! {
        #![proptest_config(seeded(6000))]

        #[test]
        fn every_range_keeps_its_bound_and_its_ulps(
            sigma in prop_oneof![-2.0..2.0, -14.0..60.0, -258.0..0.0, (-400i32..460).prop_map(|k| (f64::from(k) / 8.0).next_down())],
        ) {
            let (RealEstimate { value, error }, exact) = (zeta(sigma), wide(sigma).zeta());
            let ulps = if sigma > 0.0 { 1.0 } else { 4.0 };
            prop_assert!(distance(value, &exact) <= error.min(ulps * ulp(value)));
            if let Some(RealEstimate { value, error }) = zeta_minus_one(sigma) {
                prop_assert!(distance(value, &(exact - 1u8)) <= error.min(2.0 * ulp(value)));
            }
        }
    }
}
