//! Logarithms, powers and rotations. Angles are in turns, so that reducing them is exact.
//!
//! The inlined functions have no branches, and vectorise inside a loop.

use std::hint::black_box;

use num_complex::Complex64;

use super::lanes::{DdLanes, Lanes};
use super::simd::vectorized;
use super::tables::{
    COSINE, EXP2, INV_TAU, INVERSE_FACTORIALS, LN_2, LN_2_OVER_TAU, LOG2_E, LOG2_HI, LOG2_LO, SINE,
    TAU, THIRD,
};
use super::{ComplexDd, Dd, U2, scale, two_sum};
use crate::call::math;

/// Adding 1.5 · 2^52 rounds to an integer and leaves it in the low bits.
pub const ROUND_TO_INTEGER: f64 = 6_755_399_441_055_744.0;
const ROUND_TO_QUARTER: f64 = ROUND_TO_INTEGER / 4.0;

const SINE_AND_COSINE: [[f64; 2]; SINE.len()] = {
    let (mut rows, mut k) = ([[0.0; 2]; SINE.len()], 0);
    while k < rows.len() {
        rows[k] = [SINE[k], COSINE[k]];
        k += 1;
    }
    rows
};

/// The error of [`rotation`] in units of u: 0.8 from the angle, and √(2² + 1.5²) from the sine
/// and the cosine.
pub const ROTATION_ERROR: f64 = 3.3;

/// The relative error of [`exp2_product`] in units of u: 1.1 from the exponent, 2.2 from the
/// polynomial.
pub const EXP2_ERROR: f64 = 3.3;

/// Horner's rule; the constant term comes first.
#[inline(always)]
pub fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    Lanes([x]).polynomials::<1>(coefficients.as_chunks().0)[0].0[0]
}

/// The parts of e^(2πi (exact + small)), for |exact| < 2^48 and |small| < 2^48.
#[inline(always)]
pub fn rotations<const N: usize>(exact: Lanes<N>, small: Lanes<N>) -> [Lanes<N>; 2] {
    let shifted = (exact + small) + ROUND_TO_QUARTER;
    let r = (exact - (shifted - ROUND_TO_QUARTER)) + small;
    let square = r * r;
    let [sine, cosine] = square.polynomials(&SINE_AND_COSINE);
    let (sine, cosine) = (r.mul_add(TAU.hi, r * sine), square.mul_add(cosine, 1.0));
    [turned(shifted, cosine, -sine), turned(shifted, sine, cosine)]
}

/// A part after as many quarter turns as the last two bits of `quarters` say.
#[inline(always)]
fn turned<const N: usize>(quarters: Lanes<N>, even: Lanes<N>, odd: Lanes<N>) -> Lanes<N> {
    Lanes::from_fn(|i| {
        let quarters = quarters.0[i].to_bits();
        let part = if quarters & 1 == 0 { even.0[i] } else { odd.0[i] };
        f64::from_bits(part.to_bits() ^ ((quarters >> 1) << 63))
    })
}

/// a b less a whole number, as the two arguments of [`rotations`], within 6u² |a b|.
#[inline(always)]
pub fn reduced_products<const N: usize>(a: impl Into<DdLanes<N>>, b: DdLanes<N>) -> [Lanes<N>; 2] {
    let a = a.into();
    let high = b.hi * a.hi;
    [high - high.round(), b.hi.mul_add(a.lo, b.lo.mul_add(a.hi, b.hi.mul_add(a.hi, -high)))]
}

/// An angle modulo one turn, as a multiple of 2^-`BITS` and a rest.
#[inline(always)]
pub fn split_turns<const BITS: i32>(turns: Dd) -> (f64, f64) {
    let (turns, shift) = (turns.modulo_one(), ROUND_TO_INTEGER / (1u64 << BITS) as f64);
    let coarse = (turns.hi + shift) - shift;
    (coarse, (turns.hi - coarse) + turns.lo)
}

/// The parts of e^(2πi a b).
#[inline(always)]
pub fn rotation_products<const N: usize>(a: impl Into<DdLanes<N>>, b: DdLanes<N>) -> [Lanes<N>; 2] {
    let [exact, small] = reduced_products(a, b);
    rotations(exact, small)
}

/// 2^(a b), for |a b| ≤ 1020.
#[inline(always)]
pub fn exp2_products<const N: usize>(a: DdLanes<N>, b: DdLanes<N>) -> Lanes<N> {
    let shifted = a.hi.mul_add(b.hi, ROUND_TO_INTEGER);
    let r = a.hi.mul_add(b.hi, Lanes::from(ROUND_TO_INTEGER) - shifted);
    let r = a.lo.mul_add(b.hi, a.hi.mul_add(b.lo, r));
    let mantissa = r.mul_add(r.polynomials::<1>(EXP2.as_chunks().0)[0], 1.0);
    Lanes::from_fn(|i| {
        f64::from_bits(mantissa.0[i].to_bits().wrapping_add(shifted.0[i].to_bits() << 52))
    })
}

/// One lane of [`rotations`].
#[inline(always)]
pub fn rotation(exact: f64, small: f64) -> Complex64 {
    let [Lanes([re]), Lanes([im])] = rotations(exact.into(), small.into());
    Complex64::new(re, im)
}

/// One lane of [`rotation_products`].
#[inline(always)]
pub fn rotation_product(a: Dd, b: Dd) -> Complex64 {
    let [Lanes([re]), Lanes([im])] = rotation_products(a, b.into());
    Complex64::new(re, im)
}

/// One lane of [`exp2_products`].
#[inline(always)]
pub fn exp2_product(a: Dd, b: Dd) -> f64 {
    exp2_products::<1>(a.into(), b.into()).0[0]
}

/// log2 x = `exponent` + log2 c + `fine`, for a positive normal x.
///
/// With x = 2^e y and 512 ≤ y < 1024, c is the integer nearest y and `fine` = 2 atanh z / ln 2,
/// where z = (y - c) / (y + c) is at most 2^-11. `fine` is within 0.7u²: 0.65 from the terms beyond
/// z³, which are doubles, and 0.04 from the others.
pub struct Log2Parts {
    pub exponent: f64,
    /// The place of c in the tables of logarithms.
    pub index: usize,
    pub fine: Dd,
}

impl Log2Parts {
    #[inline(always)]
    pub fn new(x: f64) -> Self {
        const MANTISSA: u64 = (1 << 52) - 1;
        let bits = x.to_bits();
        let y = f64::from_bits(bits & MANTISSA | 512f64.to_bits());
        let exponent = f64::from_bits(ROUND_TO_INTEGER.to_bits() | bits >> 52)
            - (ROUND_TO_INTEGER + 1023.0 + 9.0);
        let shifted = y + ROUND_TO_INTEGER;
        let (c, index) =
            (shifted - ROUND_TO_INTEGER, (shifted.to_bits().wrapping_sub(1) & 1023) as usize);
        let z = Dd::from(y - c) / two_sum(y, c);
        let square = z * z;
        let beyond = square.hi * polynomial(&[1.0 / 5.0, 1.0 / 7.0, 1.0 / 9.0], square.hi);
        let cubic = z * square * Dd::ordered_sum(THIRD.hi, THIRD.lo + beyond);
        let high = Dd::ordered_sum(z.hi, cubic.hi);
        let atanh = Dd { hi: high.hi, lo: high.lo + (z.lo + cubic.lo) };
        Self { exponent, index, fine: atanh * LOG2_E.scaled(2.0) }
    }
}

/// log2 x within (8 |log2 x| + 6) u², for a positive normal x. Exact at powers of two.
#[inline(always)]
pub fn log2_inline(x: f64) -> Dd {
    let Log2Parts { exponent, index, fine } = Log2Parts::new(x);
    Dd { hi: LOG2_HI[index], lo: LOG2_LO[index] } + exponent + fine
}

/// As [`log2_inline`], for 1 ≤ n ≤ 2^53.
#[inline(always)]
pub fn log2_integer(n: u64) -> Dd {
    match LOG2_HI.get(n as usize - 1) {
        Some(&hi) => Dd { hi, lo: LOG2_LO[n as usize - 1] },
        None => log2_inline(n as f64),
    }
}

/// [`Log2Parts`] of each lane. The tables are read in passes of their own, since a loop that reads
/// them is not always vectorised.
pub struct Log2Lanes<const N: usize> {
    pub exponents: [f64; N],
    indices: [usize; N],
    pub fine: DdLanes<N>,
}

impl<const N: usize> Log2Lanes<N> {
    #[inline(always)]
    pub fn new(x: Lanes<N>) -> Self {
        let (mut exponents, mut indices, mut fine) = ([0.0; N], [0; N], DdLanes::from(Dd::ZERO));
        for i in 0..N {
            let parts = Log2Parts::new(x.0[i]);
            (exponents[i], indices[i]) = (parts.exponent, parts.index);
            fine.set(i, parts.fine);
        }
        Self { exponents, indices, fine }
    }

    /// Each lane's entry in a table of log2 c.
    #[inline(always)]
    pub fn read(&self, table: &[f64; 1024]) -> Lanes<N> {
        black_box(Lanes(std::array::from_fn(|i| table[self.indices[i] & 1023])))
    }

    /// As [`log2_inline`].
    #[inline(always)]
    pub fn sum(&self) -> DdLanes<N> {
        let mut logs = DdLanes { hi: self.read(&LOG2_HI), lo: self.read(&LOG2_LO) };
        for i in 0..N {
            logs.set(i, logs.get(i) + self.exponents[i] + self.fine.get(i));
        }
        logs
    }
}

/// log2 x within (12 |log2 x| + 12) u², for a positive normal x.
pub fn log2(x: Dd) -> Dd {
    vectorized! { log2_wide_inline(x) }
}

#[inline(always)]
pub fn log2_wide_inline(x: Dd) -> Dd {
    log2_inline(x.hi) + x.lo / x.hi * LOG2_E.hi
}

/// log2 x in each lane, within (12 |log2 x| + 20) u².
#[inline(always)]
pub fn log2_lanes<const N: usize>(x: DdLanes<N>) -> DdLanes<N> {
    let logs = Log2Lanes::new(x.hi).sum();
    DdLanes::from_fn(
        #[inline(always)]
        |i| logs.get(i) + x.lo.0[i] / x.hi.0[i] * LOG2_E.hi,
    )
}

/// 2^x as a mantissa in [0.7, 1.42], within 32u², and an exponent; for |x| < 2^62.
///
/// One Newton step on the logarithm sharpens the double result.
pub fn exp2(x: Dd) -> (Dd, i64) {
    vectorized! {
        let r = x.modulo_one();
        let rough = exp2_product(r, Dd::ONE);
        let miss = (r - log2_inline(rough)).hi * LN_2.hi;
        (Dd::ordered_sum(rough, rough * miss.mul_add(0.5 * miss, miss)), (x - r + 0.5).floor_integer())
    }
}

/// 2^x within (32 + 8 |x|) u², for |x| ≤ 900, by the same step.
#[inline(always)]
pub fn exp2_lanes_dd<const N: usize>(x: DdLanes<N>) -> DdLanes<N> {
    let rough = exp2_products(x, Dd::ONE.into());
    let mut powers = Log2Lanes::new(rough).sum();
    for i in 0..N {
        let miss = (x.get(i) - powers.get(i)).hi * LN_2.hi;
        powers.set(i, Dd::ordered_sum(rough.0[i], rough.0[i] * miss.mul_add(0.5 * miss, miss)));
    }
    powers
}

/// The parts of e^(2πi turns), each within 32u² of itself.
#[inline(always)]
pub fn rotations_dd<const N: usize>(turns: DdLanes<N>) -> [DdLanes<N>; 2] {
    /// Terms of each series that need more than a double: (π/4)^18 / 18! < u / 64.
    const WIDE_TERMS: usize = 9;
    let [mut angle, mut step, mut cosine, mut sine] = [DdLanes::from(Dd::ZERO); 4];
    let mut quarters = [0.0; N];
    for (i, quarters) in quarters.iter_mut().enumerate() {
        let turns = turns.get(i).modulo_one();
        *quarters = (4.0 * turns.hi).round_ties_even();
        angle.set(i, (turns - *quarters / 4.0) * TAU);
        step.set(i, -(angle.get(i) * angle.get(i)));
    }
    let (wide, narrow) = INVERSE_FACTORIALS.as_chunks::<2>().0.split_at(WIDE_TERMS);
    for [even, odd] in narrow.iter().rev() {
        cosine.hi = cosine.hi.mul_add(step.hi, even.hi);
        sine.hi = sine.hi.mul_add(step.hi, odd.hi);
    }
    for &[even, odd] in if N > 1 { black_box(wide) } else { wide }.iter().rev() {
        for i in 0..N {
            cosine.set(i, even.add_smaller(cosine.get(i) * step.get(i)));
            sine.set(i, odd.add_smaller(sine.get(i) * step.get(i)));
        }
    }
    for (i, quarters) in quarters.into_iter().enumerate() {
        // The parts of i^quarters are 0 and ±1, so these products are exact.
        let (re, im) = (1.0 - quarters.abs(), quarters * (2.0 - quarters.abs()));
        let (c, s) = (cosine.get(i), sine.get(i) * angle.get(i));
        cosine.set(i, Dd { hi: c.hi * re - s.hi * im, lo: c.lo * re - s.lo * im });
        sine.set(i, Dd { hi: s.hi * re + c.hi * im, lo: s.lo * re + c.lo * im });
    }
    [cosine, sine]
}

/// One lane of [`rotations_dd`].
pub fn rotation_dd(turns: Dd) -> ComplexDd {
    let [re, im] = vectorized! { rotations_dd::<1>(turns.into()) };
    ComplexDd::new(re.get(0), im.get(0))
}

/// The principal ln z within (12 |ln |z|| + 100) u², for a |z| in `SAFE_SIZES`.
pub fn ln_complex(z: ComplexDd) -> ComplexDd {
    vectorized! {
        let modulus = log2(z.re * z.re + z.im * z.im) * LN_2.scaled(0.5);
        if z.im.hi == 0.0 && z.re.hi > 0.0 {
            return ComplexDd::new(modulus, 0.0);
        }
        // Turning z back by the rough angle leaves a few u, which is its own tangent.
        let rough = math::atan2(z.im.hi, z.re.hi);
        let rest = z * rotation_dd(INV_TAU * rough).conj();
        ComplexDd::new(modulus, two_sum(rough, rest.im.hi / rest.re.hi))
    }
}

/// n^-s within [`power_dd_error`]; below 2^-960 the error is at most 2^-1000 instead.
pub fn power_dd(log2_n: Dd, s: ComplexDd) -> ComplexDd {
    vectorized! {
        if log2_n.hi * s.re.hi > 1100.0 {
            return ComplexDd::default();
        }
        let (mantissa, exponent) = scaled_power_dd(log2_n, s);
        let factor = scale(1.0, exponent);
        ComplexDd::new(mantissa.re.scaled(factor), mantissa.im.scaled(factor))
    }
}

/// As [`power_dd`], as a mantissa and a binary exponent, for |σ log2 n| < 2^62.
#[inline(always)]
pub fn scaled_power_dd(log2_n: Dd, s: ComplexDd) -> (ComplexDd, i64) {
    let (mantissa, exponent) = exp2(-(log2_n * s.re));
    (rotation_dd(-(log2_n * (s.im * LN_2_OVER_TAU))) * mantissa, exponent)
}

/// The relative error of s ln n in units of u²: 14 from the logarithm of n ≥ 2, 7 from the factor
/// t ln 2 / 2π, 6 from their product, and 3 from a t that is itself a rounded sum.
const EXPONENT_ERROR: f64 = 30.0;

/// The rest of [`power_dd`]'s error in units of u²: 32 from [`exp2`], 32 from [`rotation_dd`] and
/// 6 from their product. That leaves 60 for a caller's weight.
const POWER_DD_ERROR: f64 = 130.0;

/// What the exponent adds to the relative error of n^-s, n ≥ 2. Beyond σ = 1100 it underflows.
#[inline]
pub fn exponent_error(s: ComplexDd, ln_n: f64) -> f64 {
    EXPONENT_ERROR * U2 * (s.im.hi.abs() + s.re.hi.abs().min(1100.0)) * ln_n
}

/// Bounds the relative error of [`power_dd`], also after a product with a weight within 50u².
pub fn power_dd_error(s: ComplexDd, ln_n: f64) -> f64 {
    POWER_DD_ERROR * U2 + exponent_error(s, ln_n)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Float;
    use rug::ops::Pow;

    use super::*;
    use crate::doubles::U;
    use crate::doubles::testing::{complex_distance, distance, seeded, wide, wide_complex};

    fn exact_rotation(turns: Float) -> (Float, Float) {
        let angle: Float = turns * 2;
        (angle.clone().cos_pi(), angle.sin_pi())
    }

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn rotation_keeps_its_bound(a in -1e9..1e9, b in 0.0..40.0) {
            let (re, im) = exact_rotation(wide(a) * wide(b));
            let z = rotation_product(Dd::from(a), Dd::from(b));
            prop_assert!(distance(z.re, &re).hypot(distance(z.im, &im)) <= ROTATION_ERROR * U);
        }

        #[test]
        fn wide_rotation_keeps_its_bound(turns in -100.0..100.0, low in -1e-17..1e-17) {
            let turns = two_sum(turns, low);
            let (re, im) = exact_rotation(wide(turns));
            let z = rotation_dd(turns);
            prop_assert!(distance(z.re, &re) <= 32.0 * U2 * z.re.hi.abs());
            prop_assert!(distance(z.im, &im) <= 32.0 * U2 * z.im.hi.abs());
        }

        #[test]
        fn powers_of_two_keep_their_bounds(a in -20.0..20.0, b in 0.0..40.0) {
            let exact = (wide(a) * wide(b)).exp2();
            let narrow = exp2_product(Dd::from(a), Dd::from(b));
            prop_assert!(distance(narrow, &exact) <= EXP2_ERROR * U * narrow);
            let (mantissa, exponent) = exp2(Dd::product(a, b));
            prop_assert!(distance(mantissa, &(exact >> exponent as i32)) <= 32.0 * U2 * mantissa.hi);
        }

        #[test]
        fn logarithm_keeps_its_bound(exponent in -3.0..50f64) {
            let x = exponent.exp2();
            let bound = (8.0 * exponent.abs() + 6.0) * U2;
            prop_assert!(distance(log2_inline(x), &wide(x).log2()) <= bound);
        }

        #[test]
        fn wide_powers_keep_their_bound(log_n in 1.0..44f64, sigma in -9.0..9f64, log_t in -3.0..16f64) {
            let (n, s) = (log_n.exp2().round(), ComplexDd::new(sigma, 10f64.powf(log_t)));
            let exact = wide_complex(ComplexDd::new(n, 0.0)).pow(-wide_complex(s));
            let error = complex_distance(power_dd(log2(n.into()), s), &exact);
            prop_assert!(error <= power_dd_error(s, n.ln()) * n.powf(-sigma));
        }

        #[test]
        fn argument_keeps_its_bound(x in -50.0..50.0, y in 0.0..1e3) {
            let angle = ln_complex(ComplexDd::new(x, y)).im;
            prop_assert!(distance(angle, &wide(y).atan2(&wide(x))) <= 100.0 * U2);
        }
    }
}
