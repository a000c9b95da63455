//! The complex logarithm and exponential, a number in each lane.

use std::f64::consts::{LN_2, TAU};

use super::elementary::{exp2_products, log2_lanes, rotation_products, rotations};
use super::lanes::{DdLanes, Lanes};
use super::tables::{INV_TAU, LOG2_E};

/// A logarithm errs by this many u, and by 3u of each of its parts. The modulus has 1 from its square,
/// and the angle 3.3 from the rotation and 1.7 from turning z back.
pub const LOG_ERROR: f64 = 6.0;

/// The parts of ln z, for a |z| in `SAFE_SIZES`. The angle has the sign of Im z, also if that is a zero.
#[inline(always)]
pub fn ln_lanes<const N: usize>([x, y]: [Lanes<N>; 2]) -> [Lanes<N>; 2] {
    let square = x.mul_add(x, y * y);
    let square =
        Lanes(square.0.map(|square| if square > 1e-290 && square < 1e290 { square } else { 1.0 }));
    let modulus = log2_lanes(DdLanes { hi: square, lo: 0.0.into() }).hi * (0.5 * LN_2);
    // A rough angle in turns, within 0.0007: in the first octant, atan r is near r / (1 + 0.28 r²).
    let (across, up) = (x.abs(), y.abs());
    let (longer, product) = (across.max(up), across * up);
    let octant = product / (longer * longer).mul_add(0.72 * TAU, square * (0.28 * TAU));
    let rough = Lanes::from_fn(|i| {
        let quadrant = if up.0[i] > across.0[i] { 0.25 - octant.0[i] } else { octant.0[i] };
        if x.0[i] < 0.0 { 0.5 - quadrant } else { quadrant }
    });
    // Turning z back by it leaves a tangent below 0.005, whose series has four terms that matter.
    let [cosine, sine] = rotations(rough, 0.0.into());
    let tangent = up.mul_add(cosine, -(x * sine)) / x.mul_add(cosine, up * sine);
    let small = tangent * tangent;
    let rest = (small.mul_add(-1.0 / 7.0, 0.2).mul_add(small, -1.0 / 3.0) * small)
        .mul_add(tangent, tangent);
    let angle = rough.mul_add(TAU, rest);
    [modulus, Lanes::from_fn(|i| angle.0[i].copysign(y.0[i]))]
}

/// The parts of e^z within `EXP_ERROR`, for |Re z| ≤ 700.
#[inline(always)]
pub fn exp_lanes<const N: usize>([x, y]: [Lanes<N>; 2]) -> [Lanes<N>; 2] {
    let wide = |hi| DdLanes { hi, lo: 0.0.into() };
    let size = exp2_products(wide(x), LOG2_E.into());
    rotation_products(INV_TAU, wide(y)).map(|part| part * size)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Complex;

    use super::*;
    use crate::doubles::U;
    use crate::doubles::testing::seeded;

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn the_logarithm_holds_its_bound(x in -2.0..2.0f64, y in -2.0..2.0f64, squeeze in -9..9i32) {
            let y = y * 2f64.powi(squeeze);
            let [Lanes([re]), Lanes([im])] = ln_lanes([x.into(), y.into()]);
            let miss = Complex::with_val(120, (x, y)).ln() - Complex::with_val(53, (re, im));
            prop_assert!(*miss.abs().real() <= (LOG_ERROR + 3.0 * (re.abs() + im.abs())) * U);
        }
    }
}
