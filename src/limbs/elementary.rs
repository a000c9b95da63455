//! The inverse, the exponential and the logarithm in limbs.

use std::borrow::Borrow;

use num_complex::Complex64;

use super::ball::{LimbBall, SHIFT_ERROR};
use super::fixed::{
    CAPACITY, Constant, Fixed, LIMB_BITS, Limb, UNIT, last_unit, pair, product_error, quotient,
};
use super::tables::{
    COARSE_COSINES, COARSE_POWERS, COARSE_SINES, EIGHTH_LN_2, FINE_COSINES, FINE_POWERS,
    FINE_SINES, HALF_INV_TAU, HALF_LN_TAU, HALF_LOG2_E, INVERSE_FACTORIALS, LN_2, QUARTER_PI,
};
use crate::bounded::{Bounded, Field, Magnitude, scale};
use crate::call::math;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::vectorized;
use crate::doubles::{ROUND_UP, SLACK};

/// Each of the exponential's two tables has 2^7 steps. The rest of the argument is then at most
/// |ln 2 + 2πi| 2^-15, which is below 2^-12.
const STEP_BITS: u32 = 7;
const STEPS: f64 = (1 << (2 * STEP_BITS)) as f64;
const REST_BITS: f64 = 12.0;
/// The largest real part of an exponent, so that its whole part can be read from a double.
const LARGEST_GROWTH: f64 = (1u64 << 46) as f64;
/// A lane this far below the largest has too few bits in the first two limbs to start from.
const LEAST_SQUARE: f64 = 1e-24;

/// Σ_{k<count} c_k z^k for |z| ≤ 2^-`smallness` ≤ ½, where all partial sums are at most 1.01.
///
/// Step k of Horner's rule has (`smallness` - 1) k bits fewer, so its error counts 2^-k times. The
/// result is carried, and is within twice the error of one step: [`polynomial_error`].
#[inline(always)]
fn polynomial<const N: usize, C: Borrow<Constant>>(
    (z, is_real): (&Fixed<N>, bool),
    (smallness, count): (f64, usize),
    coefficient: impl Fn(usize, usize) -> C,
) -> Fixed<N> {
    let mut sum = Fixed::from_fn(0, |_| Limb::ZERO);
    for k in (0..count).rev() {
        let dropped = ((smallness - 1.0) * k as f64 * (1.0 / LIMB_BITS as f64)) as usize;
        let len = z.len().saturating_sub(dropped).max(1);
        sum.resize(len);
        sum.multiply_add(&z.0[..len], !is_real, coefficient(k, len).borrow());
    }
    sum
}

/// In last units: a step has a product and a coefficient.
fn polynomial_error(len: usize) -> f64 {
    2.0 * (product_error(len) + 1.0)
}

/// Writes the entries of two tables at each lane's index, as real parts and as imaginary parts.
#[inline(always)]
fn read_entries<const N: usize>(
    limbs: &mut Fixed<N>,
    tables: [&[Constant; 128]; 2],
    indices: [i64; N],
) {
    for (k, limb) in limbs.0.iter_mut().enumerate().take(CAPACITY) {
        for (i, &index) in indices.iter().enumerate() {
            (limb.re.0[i], limb.im.0[i]) =
                (tables[0][index as usize % 128][k], tables[1][index as usize % 128][k]);
        }
    }
}

impl<const N: usize> LimbBall<N> {
    fn unknown(len: usize) -> Self {
        Self::about_zero(len, Magnitude::INFINITE)
    }

    /// The first limbs of `mid` as doubles, unless a lane is too small beside the largest.
    #[inline]
    fn start(&self) -> Option<[Complex64; N]> {
        let (first, second) = (&self.mid.0[0], &self.mid.0[1]);
        let lane = |limb: &Limb<N>, i: usize| Complex64::new(limb.re.0[i], limb.im.0[i]);
        let lanes = std::array::from_fn(|i| lane(first, i) + lane(second, i) * UNIT);
        lanes.iter().all(|z: &Complex64| z.norm_sqr() > LEAST_SQUARE).then_some(lanes)
    }

    #[inline]
    fn from_lanes(lanes: [Complex64; N], len: usize) -> Self {
        Self::from_doubles(Lanes::from_fn(|i| lanes[i].re), Lanes::from_fn(|i| lanes[i].im), len)
    }

    /// Σ_{k≥0} z^k / (`first` + `stride` k), for `first` ≥ 1. The radius is infinite unless |z| ≤ ½,
    /// or if the sum may exceed 1.01.
    #[inline(never)]
    fn reciprocal_series(&self, first: f64, stride: f64) -> Self {
        let (len, size) = (self.len(), self.norm().to_f64());
        if !(size <= 0.5 && first * (1.0 - size) * 1.01 >= 1.0) {
            return Self::unknown(len);
        }
        let smallness = -math::log2(size.max(last_unit(len))) / SLACK;
        let count = (self.bits() / smallness).ceil() as usize;
        let mut z = self.mid.clone();
        z.divide(-self.exponent.min(0));
        let mid = vectorized! {
            polynomial((&z, self.is_real), (smallness.max(1.0), count), #[inline(always)] |k, len| {
                quotient(1.0, first + stride * k as f64, len)
            })
        };
        // The slope is at most 2, and the terms left out add up to at most 2 last units.
        let moved = self.magnitude(self.radius).to_f64() + SHIFT_ERROR * last_unit(len);
        let radius = (2.0 * moved + (polynomial_error(len) + 2.0) * last_unit(len)) * SLACK;
        let mut sum = Self { mid, exponent: 0, radius, size: 1.0, is_real: self.is_real };
        sum.renormalize();
        sum
    }

    /// e^z with this many limbs.
    ///
    /// Write z = x ln 2 + 2πiy. The whole part of x is the result's exponent, that of y drops out,
    /// the next 14 bits of each pick entries of the tables, and Taylor's series does the rest.
    #[inline(never)]
    pub fn exp_with(&self, len: usize) -> Self {
        // A further limb keeps the change of base from adding to the error.
        let wide = (len + 1).max(self.len()).min(CAPACITY);
        // That change errs in x and y by twice a product, and y counts 2π times.
        let moved =
            self.magnitude(self.radius + 13.0 * product_error(wide) * last_unit(wide)).to_f64();
        let (mut turns, exponent) = (self.mid.clone(), self.exponent + 1);
        turns.resize(wide);
        turns.multiply_add(const { &pair(HALF_LOG2_E, HALF_INV_TAU) }, false, &[]);
        let leading = |k: usize| turns.0[k].re * last_unit(k);
        let growth = (leading(2) + (leading(1) + leading(0))) * scale(1.0, exponent.min(1000));
        let top = growth.largest();
        if !(top.abs() < LARGEST_GROWTH && moved <= 1.0 && exponent < 2 * LIMB_BITS) {
            // The growth is good to 2^-50 of itself and to 2^-140 of the whole.
            let doubt = self.magnitude(self.radius + 1e-42).to_f64();
            return Self::about_zero(len, Magnitude::exp2(top + 1.5 * doubt + 1.5 * moved));
        }
        if exponent >= LIMB_BITS {
            turns.0.remove(0);
            turns.resize(wide);
        }
        if exponent >= 0 {
            turns.scale_up(exponent % LIMB_BITS, false);
        } else {
            turns.divide(-exponent);
        }
        turns.scale_up(0, false);
        turns.0.truncate(len);
        let (mid, exponent) = vectorized! {
            let first = turns.0[0];
            let steps = Limb::new((first.re * STEPS).round(), (first.im * STEPS).round());
            let whole = (growth.max((-2.0 * LARGEST_GROWTH).into()) - first.re).round();
            turns.0[0] = Limb::new(first.re - steps.re * (1.0 / STEPS), first.im - steps.im * (1.0 / STEPS));
            let powers = std::array::from_fn(|i| ((whole.0[i] as i64) << (2 * STEP_BITS)) + steps.re.0[i] as i64);
            let rotations = steps.im.0.map(|steps| steps as i64);
            exp_of_parts(&mut turns, powers, (!self.is_real).then_some(rotations))
        };
        // The rest of the argument has 8 times a shift, a cut and a product's error. Five products follow.
        let units =
            8.0 * (SHIFT_ERROR + 1.0) + polynomial_error(len) + 5.0 * product_error(len) + 3.0;
        let radius = units * last_unit(len);
        let mut power = Self { mid, exponent, radius, size: 1.0, is_real: self.is_real };
        power.renormalize();
        // For r ≤ 1, e^r - 1 ≤ r + r².
        power.radius =
            (power.radius + (power.size + power.radius) * (moved + moved * moved)) * ROUND_UP;
        power.check_radius();
        power
    }

    /// Takes a radius above 1 into the exponent.
    #[inline(always)]
    fn check_radius(&mut self) {
        if self.radius > 1.0 || self.radius.is_nan() {
            *self = Self::about_zero(self.len(), self.norm());
        }
    }

    /// The principal logarithm of each lane. The radius is infinite if one may meet the cut.
    ///
    /// With y the logarithm in doubles, δ = z e^-y - 1 is tiny, and ln z = y + δ Σ (-δ)^k / (k + 1).
    pub fn ln_lanes(&self) -> Self {
        let (len, margin) = (self.len(), self.radius + 1e-27);
        let is_clear = |lanes: &[Complex64; N]| {
            lanes.iter().all(|z| z.re > 0.0 || z.im.abs() > margin * SLACK)
        };
        let Some(lanes) = self.start().filter(is_clear) else { return Self::unknown(len) };
        let log = |z: Complex64| {
            Complex64::new(
                0.5 * math::ln(z.norm_sqr()),
                if z.im == 0.0 { 0.0 } else { math::arg(z) },
            )
        };
        let rough = Self { radius: 0.0, ..Self::from_lanes(lanes.map(log), len) };
        let miss = (-rough.clone()).exp() * Self { exponent: 0, ..self.clone() } - 1.0;
        let log = (-miss.resized((len - 1).max(2))).reciprocal_series(1.0, 1.0) * miss + rough;
        if self.exponent == 0 {
            log
        } else {
            Self::constant(&LN_2, 0, len) * self.exponent as f64 + log
        }
    }
}

/// 2^(`powers` / 2^14) e^(2πi `rotations` / 2^14) times the exponential of the `rest`, as limbs and
/// an exponent. The `rest` is overwritten.
#[inline(always)]
fn exp_of_parts<const N: usize>(
    rest: &mut Fixed<N>,
    powers: [i64; N],
    rotations: Option<[i64; N]>,
) -> (Fixed<N>, i64) {
    /// The first term left out, at most 2^(-12.3 count) / count!, is below a last unit.
    const COUNTS: [usize; CAPACITY + 1] = [0, 4, 7, 10, 13, 16, 19, 22, 25, 28, 31];
    rest.scale_up(3, true);
    rest.multiply_add(const { &pair(EIGHTH_LN_2, QUARTER_PI) }, false, &[]);
    let (argument, count) = ((&*rest, rotations.is_none()), COUNTS[rest.len()]);
    let mut power = polynomial(argument, (REST_BITS, count), |k, _| &INVERSE_FACTORIALS[k]);
    let factor = rest;
    if let Some(steps) = rotations {
        for (tables, bits) in
            [([&FINE_COSINES, &FINE_SINES], 0), ([&COARSE_COSINES, &COARSE_SINES], STEP_BITS)]
        {
            read_entries(factor, tables, steps.map(|steps| steps >> bits));
            power.multiply_add(&factor.0, true, &[]);
        }
    }
    read_entries(factor, [&FINE_POWERS; 2], powers);
    power.multiply_add(&factor.0, false, &[]);
    // Each lane's coarse power moves down by the bits that its exponent lies below the largest.
    let largest =
        powers.iter().fold(i64::MIN, |largest, &steps| largest.max(steps)) >> (2 * STEP_BITS);
    let below = powers.map(|steps| (largest - (steps >> (2 * STEP_BITS))).min(1000) as usize);
    for (k, limb) in factor.0.iter_mut().enumerate() {
        *limb = Limb::both(Lanes::from_fn(
            #[inline(always)]
            |i| {
                let entry = &COARSE_POWERS[(powers[i] >> STEP_BITS) as usize % 128];
                k.checked_sub(below[i] / LIMB_BITS as usize).map_or(0.0, |k| entry[k])
            },
        ));
    }
    if N > 1 {
        factor.scale_down(0, Lanes::from_fn(|i| scale(1.0, -(below[i] as i64 % LIMB_BITS))));
    }
    power.multiply_add(&factor.0, false, &[]);
    (power, largest + 1)
}

impl<const N: usize> Field for LimbBall<N> {
    const HAS_ZETA_HORNER: bool = true;

    fn zeta_horner(&self, differences: [&Self; 2], count: usize, taper: f64) -> Option<Self> {
        self.zeta_horner(differences, count, taper)
    }

    #[inline]
    fn real(&self, x: f64) -> Self {
        Self::from_real(x, self.len())
    }

    #[inline]
    fn bits(&self) -> f64 {
        (LIMB_BITS * self.len() as i64) as f64
    }

    #[inline]
    fn norm(&self) -> Magnitude {
        self.magnitude(self.size + self.radius)
    }

    #[inline]
    fn widened(mut self, extra: Magnitude) -> Self {
        let (mantissa, exponent) = extra.parts();
        if self.size == 0.0 || exponent > self.exponent {
            return Self::about_zero(self.len(), self.norm() + extra);
        } else if !extra.is_zero() {
            self.radius =
                (self.radius + scale(mantissa, (exponent - self.exponent).max(-900))) * ROUND_UP;
        }
        self.check_radius();
        self
    }

    #[inline]
    fn conj(mut self) -> Self {
        self.map(|limb| Limb::new(limb.re, -limb.im));
        self
    }

    #[inline]
    fn mul_i(mut self) -> Self {
        self.map(|limb| Limb::new(-limb.im, limb.re));
        self.is_real = false;
        self
    }

    /// Newton's method from doubles. For any y, and e = 1 - zy with |e| ≤ ½, the inverse is
    /// y (1 + e) to within 2 |y| |e|².
    fn inv(&self) -> Self {
        let Some(lanes) = self.start() else { return Self::unknown(self.len()) };
        let (mut inverse, mut known) =
            (Self::from_lanes(lanes.map(|z| z.inv()), self.len().min(3)), 1);
        inverse.exponent -= self.exponent;
        loop {
            inverse.radius = 0.0;
            inverse.mid.resize(self.len().min(2 * known + 1));
            let mut excess = inverse.clone();
            excess *= self;
            excess -= &excess.real(1.0);
            let (size, miss) = (inverse.norm(), excess.norm());
            excess.mid.0.truncate(known + 2);
            excess.radius += last_unit(known + 2);
            excess *= &inverse;
            inverse -= &excess;
            known *= 2;
            if known >= self.len() {
                return inverse.widened(if miss < Magnitude::new(0.5) {
                    size * miss * miss * 2.0
                } else {
                    Magnitude::INFINITE
                });
            }
        }
    }

    #[inline]
    fn exp(&self) -> Self {
        self.exp_with(self.len())
    }

    fn reciprocal_series(&self, first: f64, stride: f64) -> Self {
        self.reciprocal_series(first, stride)
    }
}

impl Bounded for LimbBall<1> {
    fn approx(&self) -> Complex64 {
        let part = |part: fn(&Limb<1>) -> f64| {
            scale(
                self.mid.0.iter().rev().fold(0.0, |sum, limb| sum * UNIT + part(limb)),
                self.exponent,
            )
        };
        Complex64::new(part(|limb| limb.re.0[0]), part(|limb| limb.im.0[0]))
    }

    fn re(mut self) -> Self {
        self.map(|limb| Limb::new(limb.re, 0.0));
        self.is_real = true;
        self.normalized()
    }

    fn ln(&self) -> Self {
        self.ln_lanes()
    }

    fn pi(&self) -> Self {
        Self::constant(&QUARTER_PI, 2, self.len())
    }

    fn inverse_pi(&self) -> Self {
        // The table's number is 1 / 4π, which is below ½, so it must be normalized.
        Self::constant(&HALF_INV_TAU, 2, CAPACITY).normalized().resized(self.len())
    }

    fn ln_2(&self) -> Self {
        Self::constant(&LN_2, 0, self.len())
    }

    fn ln_tau(&self) -> Self {
        Self::constant(&HALF_LN_TAU, 1, self.len())
    }
}
