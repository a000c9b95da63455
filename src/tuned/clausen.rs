//! Clausen's functions of the orders 1 to 12, from their series about the nearest multiple of π.
//!
//! Those are the parts of the series of Li_n(±e^(ir)) in r. About an even multiple there is also the
//! term (ir)^(n-1) (iπ/2 sgn r - ln |r|) / (n - 1)!.

use std::f64::consts::{FRAC_1_PI, FRAC_PI_2};

use super::tables::polylog::{CLAUSEN, OVER_FACTORIAL};
use crate::RealEstimate;
use crate::doubles::elementary::ROUND_TO_INTEGER;
use crate::doubles::logarithm::real_ln;
use crate::doubles::tables::{PI, PI_LOWEST};
use crate::doubles::{Dd, SLACK, U, two_sum};

/// Up to here no double is closer to a multiple of π than 1e-19, and the reduction errs by 1e-38.
const LARGEST_ANGLE: f64 = 1e9;

/// Σ sin kθ / k^n or Σ cos kθ / k^n, unless θ is tiny or huge. Call it inside `vectorized!`.
#[inline(always)]
pub fn at(n: u32, is_sine: bool, theta: f64) -> Option<RealEstimate> {
    let pieces = CLAUSEN
        .get((n as usize).wrapping_sub(1))
        .filter(|_| (1e-280..LARGEST_ANGLE).contains(&theta.abs()))?;
    let shifted = theta.mul_add(FRAC_1_PI, ROUND_TO_INTEGER);
    let (multiple, is_odd) = (shifted - ROUND_TO_INTEGER, shifted.to_bits() as usize & 1);
    // The first difference is exact, since it is small and a multiple of the last unit of θ or of π.
    let middle = Dd::product(multiple, PI.lo);
    let rough = two_sum((-multiple).mul_add(PI.hi, theta), -middle.hi);
    let r = Dd::ordered_sum(rough.hi, (-multiple).mul_add(PI_LOWEST, rough.lo - middle.lo));
    let offset = (2.0 * r.hi).mul_add(r.lo, r.hi.mul_add(r.hi, -1.25));
    let (factor, moved) = if is_sine { (r.hi, 1.0) } else { (1.0, 0.0) };
    let series = pieces[2 * usize::from(is_sine) + is_odd].times(offset, factor, moved);

    let sign = [1.0, 0.0, -1.0, 0.0][((n as usize - 1) & 2) + is_odd];
    let power = (1..n).fold(sign * OVER_FACTORIAL[n as usize - 1], |power, _| power * r.hi);
    let part = match (is_sine, n.is_multiple_of(2)) {
        (true, true) | (false, false) => -real_ln(r.abs()),
        (true, false) => FRAC_PI_2.copysign(r.hi),
        (false, true) => -FRAC_PI_2.copysign(r.hi),
    };
    let value = power.mul_add(part, series.value);
    // Each factor of the power has 2u, and the logarithm 6u. A power that underflows is far below the value.
    let rounding = (power * part).abs().mul_add(f64::from(2 * n + 6), value.abs());
    Some(RealEstimate { value, error: rounding.mul_add(U * SLACK, series.error) })
}
