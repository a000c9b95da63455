//! Complex logarithms from the tables: in double-doubles for exponents, and quick ones in doubles.

use std::hint::black_box;

use num_complex::Complex64;

use super::elementary::{ROUND_TO_INTEGER, log2_lanes, polynomial};
use super::lanes::{DdLanes, Lanes};
use super::simd::vectorized;
use super::tables::{
    ATAN_HI, ATAN_LO, FIFTH, INV_TAU, LN_2, LOG2_E, LOG2_HI, LOG2_LO, PI, TAU, THIRD,
};
use super::{BallDd, ComplexDd, Dd, U2, two_sum};

/// The moduli whose squares keep the bits of two doubles.
pub const SIZES: std::ops::Range<f64> = 1e-100..1e100;

/// The error of [`log_lanes`] in nats and in units of u², besides 9 |log2 |z||. The modulus has 12. The angle
/// has 12 from its tangent, 3 from the table's entry, 6 from the change to turns and 10 from the octant.
pub const LOG_LANES_ERROR: f64 = 50.0;

/// A number as 2^`size` e^(2πi `turns`).
#[derive(Clone, Copy, Debug)]
pub struct Log {
    pub size: Dd,
    pub turns: Dd,
    /// In nats.
    pub error: f64,
}

impl Log {
    /// The principal logarithm, with a real z taken from below.
    pub fn of(z: Complex64) -> Option<Self> {
        SIZES.contains(&z.l1_norm()).then(|| {
            let parts = [z.re, z.im.abs()].map(|x| DdLanes::<1>::from(Dd::from(x)));
            let [size, turns] = vectorized! { log_lanes(parts) }.map(|part| part.get(0));
            let error = (9.0 * size.hi.abs() + LOG_LANES_ERROR) * U2;
            Self { size, turns: if z.im > 0.0 { turns } else { -turns }, error }
        })
    }

    /// Of e^x, turned by exactly so many turns. Its error is small beside x itself, if that is not tiny.
    pub fn of_exponential(x: f64, turns: f64) -> Self {
        let error = 8.0 * U2 * x.abs() + 1e-300;
        Self { size: vectorized! { LOG2_E * x }, turns: turns.into(), error }
    }

    /// Of e^(iθ), likewise.
    pub fn of_angle(theta: f64) -> Self {
        let turns = vectorized! { (INV_TAU * theta).modulo_one() };
        Self { size: Dd::ZERO, turns, error: 8.0 * U2 * theta.abs() + 1e-300 }
    }

    /// ln z itself.
    pub fn natural(self) -> BallDd {
        BallDd::rounded(vectorized! { ComplexDd::new(self.size * LN_2, self.turns * TAU) }, 8.0)
            .widened(self.error)
    }

    /// ln |z|, roughly.
    pub fn rate(self) -> f64 {
        self.size.hi * LN_2.hi
    }
}

/// The nearest k / 128 to a tangent from 0 to 1, and its k.
#[inline(always)]
fn nearest_tangent(tangent: f64) -> (f64, usize) {
    let shifted = tangent + ROUND_TO_INTEGER / 128.0;
    (shifted - ROUND_TO_INTEGER / 128.0, (shifted.to_bits() as u8).min(128).into())
}

/// The angle of (x, y) is `offset` half turns plus `sign` times an angle of the first octant.
#[inline(always)]
fn octant(is_steep: bool, x: f64, y_sign: f64) -> [f64; 2] {
    let offset = if is_steep {
        0.5
    } else if x < 0.0 {
        1.0
    } else {
        0.0
    };
    [offset * y_sign, if is_steep == (x < 0.0) { y_sign } else { -y_sign }]
}

/// log2 |z| and the angle in turns, for a |z| in [`SIZES`]. A real z is taken from above.
///
/// Turned back by a tabulated angle, z has a tangent below 1/255, whose series has seven terms that matter.
#[inline(always)]
pub fn log_lanes<const N: usize>([x, y]: [DdLanes<N>; 2]) -> [DdLanes<N>; 2] {
    let ([mut square, mut rest], mut indices) = ([x; 2], [0; N]);
    for (i, index) in indices.iter_mut().enumerate() {
        let (across, up) = (x.get(i).abs(), y.get(i).abs());
        let (short, long) = if up.hi > across.hi { (across, up) } else { (up, across) };
        let tabulated;
        (tabulated, *index) = nearest_tangent(short.hi / long.hi);
        let tangent = (short - long * tabulated) / (long + short * tabulated);
        let small = tangent * tangent;
        let beyond =
            small.hi * polynomial(&[-1.0 / 7.0, 1.0 / 9.0, -1.0 / 11.0, 1.0 / 13.0], small.hi);
        let factor = (-THIRD).add_smaller(small * Dd::ordered_sum(FIFTH.hi, FIFTH.lo + beyond));
        rest.set(i, tangent.add_smaller(tangent * small * factor));
        square.set(i, across * across + up * up);
    }
    let hi = black_box(Lanes::<N>::from_fn(|i| ATAN_HI[indices[i]]));
    let lo = black_box(Lanes::<N>::from_fn(|i| ATAN_LO[indices[i]]));
    let (mut size, mut turns) = (log2_lanes(square), rest);
    for i in 0..N {
        let (across, up) = (x.hi.0[i], y.hi.0[i]);
        let [offset, sign] =
            octant(up.abs() > across.abs(), across, if up < 0.0 { -1.0 } else { 1.0 });
        let angle = (Dd { hi: hi.0[i], lo: lo.0[i] } + rest.get(i)) * INV_TAU;
        turns.set(i, angle.scaled(sign) + 0.5 * offset);
        size.set(i, size.get(i).scaled(0.5));
    }
    [size, turns]
}

/// ln x for a positive x from 1e-290 to 1e290, within 6u of itself and 3u beyond |ln x| = ½.
/// With x = 2^e y and 512 ≤ y < 1024, the table has the whole number nearest y.
#[inline(always)]
pub fn real_ln(x: Dd) -> f64 {
    let biased = x.hi.to_bits() >> 52;
    let scale = f64::from_bits(2055u64.wrapping_sub(biased) << 52);
    let shifted = x.hi.mul_add(scale, ROUND_TO_INTEGER);
    let (whole, index) =
        (shifted - ROUND_TO_INTEGER, shifted.to_bits().wrapping_sub(1) as usize & 1023);
    let r = x.lo.mul_add(scale, x.hi.mul_add(scale, -whole)) / whole;
    let square = r * r;
    let series =
        r.mul_add(-1.0 / 6.0, 0.2).mul_add(r, -0.25).mul_add(square, r.mul_add(1.0 / 3.0, -0.5));
    let coarse = (biased as i32 - 1032) as f64 + LOG2_HI[index];
    coarse.mul_add(LN_2.hi, series.mul_add(square, LOG2_LO[index].mul_add(LN_2.hi, r)))
}

/// The angle of (x, y) within 6u of itself. It has the sign of y, also if that is a zero.
#[inline(always)]
fn angle(x: f64, y: f64) -> f64 {
    let (across, up) = (x.abs(), y.abs());
    let (short, long) =
        (if up < across { up } else { across }, if up > across { up } else { across });
    let (tabulated, index) = nearest_tangent(short / long);
    let tangent = (-long).mul_add(tabulated, short) / short.mul_add(tabulated, long);
    let small = tangent * tangent;
    let series = small.mul_add(-1.0 / 7.0, 0.2).mul_add(small, -1.0 / 3.0);
    // These are the steps of `octant`, written without branches.
    let first = series.mul_add(small * tangent, tangent + ATAN_HI[index]);
    let from_diagonal = (PI.hi / 4.0).mul_add(f64::from(u8::from(up > across)) * 2.0, -first).abs();
    PI.hi.mul_add(f64::from(u8::from(x < 0.0)), -from_diagonal).copysign(y)
}

/// ln z within 12u of itself, and a further u from the square of |z|. That must lie from 1e-290 to 1e290.
#[inline(always)]
pub fn ln(z: Complex64) -> Complex64 {
    Complex64::new(0.5 * real_ln(z.re.mul_add(z.re, z.im * z.im).into()), angle(z.re, z.im))
}

/// ln(1 + w) within 12u of itself, for |w| ≤ 1.01 and |1 + w| ≥ 0.49. Half of that is from rounding |1 + w|².
#[inline(always)]
pub fn ln_1p(w: Complex64) -> Complex64 {
    let excess = w.re.mul_add(w.re + 2.0, w.im * w.im);
    Complex64::new(0.5 * real_ln(two_sum(1.0, excess)), angle(1.0 + w.re, w.im))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::float::Constant;
    use rug::{Complex, Float};

    use super::*;
    use crate::doubles::U;
    use crate::doubles::testing::{complex_distance, distance, seeded, wide, wide_complex};

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn each_logarithm_keeps_its_bound(x in -1.0..1f64, y in -1.0..1f64, squeeze in -30..1, power in -40..300) {
            let w = Complex64::new(x, y * 2f64.powi(squeeze)) * 2f64.powi(i32::min(power, 0));
            let z = w * 2f64.powi(power);
            let (exact, log) = (wide_complex(z).ln(), Log::of(z).unwrap());
            let turns = wide(log.turns) * Float::with_val(256, Constant::Pi) * 2u8;
            let found = Complex::from((wide(log.size) * wide(2.0).ln(), turns));
            prop_assert!(*(found - &exact).abs().real() <= log.error);
            prop_assert!(complex_distance(ln(z), &exact) <= U * (12.0 * ln(z).norm() + 1.0));
            let real = real_ln(z.re.abs().into());
            let units = if real.abs() > 0.5 { 3.0 } else { 6.0 };
            prop_assert!(distance(real, &wide(z.re.abs()).ln()) <= units * U * real.abs());
            if w.norm() <= 1.0 && (1.0 + w).norm() >= 0.5 {
                let exact = (wide_complex(w) + 1u8).ln();
                prop_assert!(complex_distance(ln_1p(w), &exact) <= 12.0 * U * ln_1p(w).norm());
            }
        }
    }
}
