//! Sixteen complex doubles with their radii, which take each step together.
//!
//! Sums and products are inlined, and within [`Field::fused`] they use the widest instructions.

use std::ops::{AddAssign, Div, Mul, MulAssign, Neg, SubAssign};

use num_complex::Complex64;

use super::ball::{EXP_ERROR, LARGEST_EXPONENT, LEAST_EXPONENTIAL};
use super::elementary::{exp2_products, rotation_products};
use super::lanes::{DdLanes, LANES, Lanes};
use super::simd::{dispatch, vectorized};
use super::tables::{INV_TAU, LOG2_E};
use super::{Ball64, PRODUCT_ERROR, RECIPROCAL_ERROR, ROUND_UP, SLACK, U, U2};
use crate::bounded::{Field, Magnitude, Row, operators};

type Reals = Lanes<LANES>;

/// Covers underflow in one operation. Unlike a subnormal number, it slows no processor down.
const UNDERFLOW: f64 = f64::MIN_POSITIVE;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct BallRow {
    pub re: Reals,
    pub im: Reals,
    pub error: Reals,
}

impl BallRow {
    #[inline(always)]
    pub fn from_fn(lane: impl Fn(usize) -> Ball64) -> Self {
        let mut row = Self::from_reals(0.0.into());
        for i in 0..LANES {
            let Ball64 { value, error } = lane(i);
            (row.re.0[i], row.im.0[i], row.error.0[i]) = (value.re, value.im, error);
        }
        row
    }

    #[inline(always)]
    pub fn from_reals(re: Reals) -> Self {
        Self { re, im: 0.0.into(), error: 0.0.into() }
    }

    /// Bounds each modulus, within 9%, by the larger part plus √2 - 1 times the smaller.
    #[inline(always)]
    fn sizes(&self) -> Reals {
        let (re, im) = (self.re.abs(), self.im.abs());
        re.max(im) * 0.586 + (re + im) * 0.4143
    }

    #[inline(always)]
    fn add_times(&mut self, sign: f64, other: &Self) {
        (self.re, self.im) = (self.re + other.re * sign, self.im + other.im * sign);
        self.error = (self.error + other.error + (self.re.abs() + self.im.abs()) * U) * ROUND_UP;
    }

    /// Times a factor that is within `units` u of itself.
    #[inline(always)]
    fn scale(&mut self, factor: f64, units: f64) {
        let error = self.error + (self.re.abs() + self.im.abs()) * ((1.0 + units) * U);
        self.error = error * (factor.abs() * SLACK) + UNDERFLOW;
        (self.re, self.im) = (self.re * factor, self.im * factor);
    }
}

impl AddAssign<&Self> for BallRow {
    #[inline(always)]
    fn add_assign(&mut self, other: &Self) {
        self.add_times(1.0, other);
    }
}

impl SubAssign<&Self> for BallRow {
    #[inline(always)]
    fn sub_assign(&mut self, other: &Self) {
        self.add_times(-1.0, other);
    }
}

impl MulAssign<&Self> for BallRow {
    #[inline(always)]
    fn mul_assign(&mut self, other: &Self) {
        let (size, other_size) = (self.sizes(), other.sizes());
        let error = size * (other.error + other_size * (PRODUCT_ERROR * U))
            + self.error * (other_size + other.error);
        self.error = error * SLACK + UNDERFLOW;
        (self.re, self.im) =
            (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
    }
}

impl Mul<f64> for BallRow {
    type Output = Self;
    #[inline(always)]
    fn mul(mut self, factor: f64) -> Self {
        self.scale(factor, 0.0);
        self
    }
}

impl Div<f64> for BallRow {
    type Output = Self;
    #[inline(always)]
    fn div(mut self, divisor: f64) -> Self {
        self.scale(1.0 / divisor, 1.0);
        self
    }
}

impl Neg for BallRow {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

operators!(BallRow);

impl Field for BallRow {
    #[inline(always)]
    fn real(&self, x: f64) -> Self {
        Self::from_reals(x.into())
    }

    fn bits(&self) -> f64 {
        f64::MANTISSA_DIGITS.into()
    }

    #[inline(always)]
    fn norm(&self) -> Magnitude {
        let Lanes(sizes) = self.sizes() + self.error;
        // The bits order positive doubles, and put NaN above all others.
        let largest = sizes.iter().map(|size| size.abs().to_bits()).max().unwrap_or(0);
        Magnitude::new(f64::from_bits(largest))
    }

    #[inline(always)]
    fn widened(self, extra: Magnitude) -> Self {
        Self { error: (self.error + extra.to_f64()) * ROUND_UP, ..self }
    }

    #[inline(always)]
    fn conj(self) -> Self {
        Self { im: -self.im, ..self }
    }

    #[inline(always)]
    fn mul_i(self) -> Self {
        Self { re: -self.im, im: self.re, ..self }
    }

    /// The radius is infinite where the square of a modulus is out of range.
    #[inline(never)]
    fn inv(&self) -> Self {
        vectorized! {
            let square = self.re * self.re + self.im * self.im;
            let (re, im) = (self.re / square, -self.im / square);
            let size = Self { re, im, ..*self }.sizes();
            // For a relative radius r ≤ ½, the inverse moves by r / (1 - r) ≤ r + 2r² of itself.
            let moved = self.error * size;
            let error = (moved + moved * moved * 2.0 + RECIPROCAL_ERROR * U) * size * SLACK;
            let is_sound = |i: usize| (moved.0[i] <= 0.5) & (1e-290 < square.0[i]) & (square.0[i] < 1e290);
            Self { re, im, error: Lanes::from_fn(|i| if is_sound(i) { error.0[i] } else { f64::INFINITY }) }
        }
    }

    #[inline(always)]
    fn fused<T>(steps: impl FnOnce() -> T) -> T {
        dispatch(steps)
    }

    /// For |x| ≤ ½ the partial sums of Horner's rule are at most 1. A step errs by u / 2 from its
    /// coefficient and by 2.2u from its roundings, and step k counts 2^-k times. The terms left out
    /// add u, and the slope of the series is at most 2.
    #[inline(never)]
    fn reciprocal_series(&self, first: f64, stride: f64) -> Self {
        vectorized! {
            let size = self.norm();
            if size > Magnitude::power_of_two(-1) {
                return self.real(0.0).widened(Magnitude::INFINITE);
            }
            // log2 of the mantissa m is below m - 0.91.
            let smallness = -(size.parts().1 as f64 + size.parts().0 - 0.91);
            let (mut re, mut im) = (Reals::from(0.0), Reals::from(0.0));
            for k in (0..(self.bits() / smallness) as u32 + 1).rev() {
                let constant = self.im.mul_add(-im, 1.0 / (first + stride * f64::from(k)));
                (re, im) = (self.re.mul_add(re, constant), self.re.mul_add(im, self.im * re));
            }
            Self { re, im, error: self.error * 2.0 + 7.0 * U }
        }
    }

    /// As [`Ball64::exp_of`].
    #[inline(never)]
    fn exp(&self) -> Self {
        vectorized! {
            let wide = |hi| DdLanes { hi, lo: 0.0.into() };
            let size = exp2_products(wide(self.re.max((-LARGEST_EXPONENT).into())), LOG2_E.into());
            let [cosine, sine] = rotation_products(INV_TAU, wide(self.im));
            let moved = self.error + (self.re.abs() + self.im.abs()) * (8.0 * U2);
            let error = (moved + moved * moved + EXP_ERROR * U) * size * SLACK + 4.0 * LEAST_EXPONENTIAL;
            let is_sound = |i: usize| (moved.0[i] <= 1.0) & (self.re.0[i] < LARGEST_EXPONENT);
            let error = Lanes::from_fn(|i| if is_sound(i) { error.0[i] } else { f64::INFINITY });
            Self { re: cosine * size, im: sine * size, error }
        }
    }
}

impl Row for BallRow {
    type Number = Ball64;
    const LANES: usize = LANES;

    #[inline(always)]
    fn lane(&self, i: usize) -> Ball64 {
        Ball64::new(Complex64::new(self.re.0[i], self.im.0[i]), self.error.0[i])
    }

    #[inline]
    fn first(mut self, count: usize) -> Self {
        if count < LANES {
            for part in [&mut self.re, &mut self.im, &mut self.error] {
                part.0[count..].fill(0.0);
            }
        }
        self
    }

    /// Each lane meets four additions.
    #[inline(always)]
    fn total(&self) -> Ball64 {
        let error = self.error + (self.re.abs() + self.im.abs()) * (4.0 * U);
        Ball64::new(Complex64::new(self.re.sum(), self.im.sum()), error.sum() * SLACK)
    }
}
