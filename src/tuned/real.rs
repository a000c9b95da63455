//! ζ on the real axis: polynomials from a table, and Stirling's series further left.
//!
//! Call the inlined functions inside `vectorized!`.

use std::hint::black_box;

use super::tables::real::{FIRST, LAST, ROWS, ROWS_A_UNIT};
use crate::RealEstimate;
use crate::doubles::elementary::{
    EXP2_ERROR, Log2Lanes, ROUND_TO_INTEGER, exp2_products, rotations,
};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::tables::{LN_TAU, LOG2_E, STIRLING};
use crate::doubles::{Dd, SLACK, TINY, U, scale};

/// ζ(σ) overflows left of here, even an ulp from a trivial zero.
const ALWAYS_OVERFLOWS: f64 = -1000.0;

/// Below this |t|, Im ζ is good relative to itself, so that it gives ζ' as Im ζ / t.
pub const NEAR_AXIS: f64 = 1e-3;

/// The error of [`reflected`] in units of u: 3.7 from the sine and its angle, 1 from the product,
/// 0.4 from the logarithm's last terms, and the power of 2.
const REFLECTED_ERROR: f64 = 5.1 + EXP2_ERROR;

/// The operator % would use the x87 unit, whose state is the host's.
#[inline(always)]
pub fn is_trivial_zero(sigma: f64) -> bool {
    sigma < 0.0 && (sigma / 2.0).floor() * 2.0 == sigma
}

/// Real arguments go through each step this many at a time, so that no step waits for the last.
pub const BLOCK: usize = 16;

/// Each lane's value and its error.
pub type Values<const N: usize> = [Lanes<N>; 2];

#[inline(always)]
fn centres<const N: usize>(sigma: Lanes<N>) -> Lanes<N> {
    (sigma * ROWS_A_UNIT).round() * (1.0 / ROWS_A_UNIT)
}

/// The row's function over σ - 1, as a rounded quotient and a rest, and its error.
#[inline(always)]
fn quotients<const N: usize>(sigma: Lanes<N>) -> (DdLanes<N>, Lanes<N>) {
    let (centres, [mut constant, mut rest, mut error]) = (centres(sigma), [sigma; 3]);
    // The offset is even, so a tie rounds as the centre's does.
    let indices = sigma.mul_add(ROWS_A_UNIT, ROUND_TO_INTEGER - FIRST * ROWS_A_UNIT);
    let x = sigma - centres;
    for i in 0..N {
        let row = &ROWS[indices.0[i].to_bits() as u16 as usize];
        let ([c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, low, bound], x) = (*row, x.0[i]);
        // Even and odd terms make two shorter chains.
        let square = x * x;
        let even =
            c10.mul_add(square, c8).mul_add(square, c6).mul_add(square, c4).mul_add(square, c2);
        let odd = c9.mul_add(square, c7).mul_add(square, c5).mul_add(square, c3);
        (constant.0[i], rest.0[i], error.0[i]) =
            (c0, odd.mul_add(x, even).mul_add(x, c1).mul_add(x, low), bound);
    }
    let [constant, rest] = if N > 1 { black_box([constant, rest]) } else { [constant, rest] };
    let divisor = sigma.two_sum((-1.0).into());
    let inverse = Lanes::from(1.0) / divisor.hi;
    let hi = (constant + rest) * inverse;
    let lo = (-hi).mul_add(divisor.lo, (-hi).mul_add(divisor.hi, constant) + rest) * inverse;
    (DdLanes { hi, lo }, error * inverse.abs())
}

#[inline(always)]
fn one_lane([value, error]: Values<1>) -> RealEstimate {
    RealEstimate { value: value.0[0], error: error.0[0] }
}

/// ζ(σ) - 1 for 0 ≤ σ ≤ 56, where it is tabulated.
#[inline(always)]
pub fn zeta_minus_one(sigma: f64) -> Option<RealEstimate> {
    if !(0.0..=LAST).contains(&sigma) || sigma == 1.0 {
        return None;
    }
    let (DdLanes { hi, lo }, error) = quotients(Lanes([sigma]));
    Some(one_lane([hi + lo, (hi + lo).abs().mul_add(U * SLACK, error)]))
}

/// ζ(σ), within 1 ulp for σ > 0 and 4 ulp for σ < 0. It is not finite at 1, at NaN and on overflow.
#[inline(always)]
pub fn zeta(sigma: f64) -> RealEstimate {
    if sigma >= FIRST {
        return one_lane(tabulated(Lanes([sigma])));
    }
    if sigma >= ALWAYS_OVERFLOWS {
        return one_lane(reflected(Lanes([sigma])));
    }
    let is_zero = is_trivial_zero(sigma) && sigma.is_finite();
    let value = if is_zero { 0.0 } else { f64::INFINITY * half_sines(Lanes([sigma])).0[0] };
    RealEstimate { value, error: value.abs() }
}

/// As [`zeta`], with the same bits.
#[inline(always)]
pub fn zetas(sigma: Lanes<BLOCK>) -> Values<BLOCK> {
    let all =
        |low: f64, high: f64| sigma.0.iter().fold(true, |all, &x| all & (low <= x) & (x < high));
    if all(FIRST, f64::INFINITY) {
        return tabulated(sigma);
    }
    if all(ALWAYS_OVERFLOWS, FIRST) {
        return reflected(sigma);
    }
    let [mut values, mut errors] = [sigma; 2];
    for i in 0..BLOCK {
        RealEstimate { value: values.0[i], error: errors.0[i] } = zeta(sigma.0[i]);
    }
    [values, errors]
}

/// For σ ≥ -12. Beyond the table, ζ rounds to 1 and 0 < ζ - 1 < 1.01 · 2^-σ.
#[inline(always)]
fn tabulated<const N: usize>(sigma: Lanes<N>) -> Values<N> {
    let within = Lanes::from_fn(|i| if sigma.0[i] > LAST { LAST } else { sigma.0[i] });
    let ((DdLanes { hi, lo }, error), centres) = (quotients(within), centres(within));
    let sum = hi.two_sum(1.0.into());
    let right = sum.hi + (sum.lo + lo);
    let zeros = (centres * 0.5).round() * 2.0;
    let from_zero = within - Lanes::from_fn(|i| if zeros.0[i] > -2.0 { -2.0 } else { zeros.0[i] });
    let left = from_zero.mul_add(hi, from_zero * lo) + 0.0;
    let [right_error, left_error] = [
        right.abs().mul_add(U * SLACK, error),
        left.abs().mul_add(2.0 * U * SLACK, error * from_zero.abs()),
    ];
    let choose = |left: Lanes<N>, right: Lanes<N>| {
        Lanes::from_fn(|i| if centres.0[i] < 0.0 { left.0[i] } else { right.0[i] })
    };
    let (values, mut errors) = (choose(left, right), choose(left_error, right_error));
    if sigma.0.iter().fold(false, |any, &x| any | (x > LAST) | (x == 0.0)) {
        for (error, &x) in errors.0.iter_mut().zip(&sigma.0) {
            *error = if x > LAST {
                scale(1.01, -(x as i64)) + TINY
            } else if x == 0.0 {
                0.0
            } else {
                *error
            };
        }
    }
    [values, errors]
}

/// sin(πσ/2).
#[inline(always)]
fn half_sines<const N: usize>(sigma: Lanes<N>) -> Lanes<N> {
    rotations(sigma * 0.25 - (sigma * 0.25).round(), 0.0.into())[1]
}

/// ζ(1 - z) = 2 sin(πσ/2) Γ(z) (2π)^-z ζ(z) for z > 13, where
/// log2(Γ(z) (2π)^-z) = (z - ½) log2(z / 2πe) + (Σ_k c_k z^(1-2k) - ½) log2 e.
#[inline(always)]
fn reflected<const N: usize>(sigma: Lanes<N>) -> Values<N> {
    let z = (-sigma).two_sum(1.0.into());
    let inverse = Lanes::from(1.0) / z.hi;
    // Beyond the table, ζ(z) - 1 is below u / 8.
    let excess = quotients(Lanes::from_fn(|i| z.hi.0[i].min(LAST))).0.hi;
    let [stirling] = (inverse * inverse).polynomials(STIRLING[..8].as_chunks().0);
    let [log_factor] = excess.polynomials(&[[1.0], [-0.5], [1.0 / 3.0], [-0.25]]);
    let small = (inverse * stirling + excess * log_factor).two_sum((-0.5).into());
    let (mut logs, shift) = (Log2Lanes::new(z.hi).sum(), z.lo * inverse * LOG2_E.hi);
    let offset = (LN_TAU + 1.0) * LOG2_E;
    for i in 0..N {
        logs.set(i, (z.get(i) - 0.5) * (logs.get(i) - offset + shift.0[i]) + LOG2_E * small.get(i));
    }
    let whole = logs.hi.round();
    let mantissas = exp2_products(DdLanes { hi: logs.hi - whole, lo: logs.lo }, Dd::ONE.into())
        * half_sines(sigma);
    let values = Lanes::from_fn(|i| scale(mantissas.0[i], i64::from(whole.0[i] as i32) + 1)) + 0.0;
    [values, values.abs() * (REFLECTED_ERROR * U * SLACK)]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::doubles::testing::{distance, seeded, wide};
    use crate::doubles::ulp;

    proptest! {
        #![proptest_config(seeded(2000))]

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
