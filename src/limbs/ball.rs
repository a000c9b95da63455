//! Limbs with an exponent and a radius, which all lanes share.

use std::ops::{AddAssign, Div, Mul, MulAssign, Neg, SubAssign};

use pulp::Simd;

use super::fixed::{
    CUT_ERROR, Constant, Fixed, Limb, last_unit, product_error, quotient, split_in_two,
};
use crate::bounded::{Field, Magnitude, operators, scale};
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::{vectorized, with_vectors};
use crate::doubles::{ROUND_UP, U};

/// The most bits that one pass of carries may shift by: limbs of 16 then grow to 2^40.
const LONGEST_SHIFT: i64 = 36;
/// What is lost in last units when a carried number is shifted down.
pub const SHIFT_ERROR: f64 = 1.5;

/// In each lane, the numbers within `radius` 2^`exponent` of `mid` 2^`exponent`.
///
/// There are at least two limbs, and they are carried. The largest lane has a modulus between ½ and
/// 1, or else all lanes are 0 and the radius is 0 or of that size. The radius is at most 1, or
/// infinite.
#[derive(Clone)]
pub struct LimbBall<const N: usize> {
    pub(super) mid: Fixed<N>,
    pub(super) exponent: i64,
    pub(super) radius: f64,
    /// Bounds the modulus of each lane of `mid`.
    pub(super) size: f64,
    /// Whether every imaginary part of `mid` is known to be 0, which halves a product.
    pub(super) is_real: bool,
}

/// The e with 2^(e-1) ≤ x < 2^e, for a normal x.
#[inline(always)]
pub fn exponent_of(x: f64) -> i64 {
    (x.abs().to_bits() >> 52) as i64 - 1022
}

impl<const N: usize> LimbBall<N> {
    /// From limbs that need not be carried, with a modulus of at most 1.01.
    #[inline(always)]
    pub(super) fn new(
        simd: impl Simd,
        mid: Fixed<N>,
        exponent: i64,
        radius: f64,
        is_real: bool,
    ) -> Self {
        let mut ball = Self { mid, exponent, radius, size: 0.0, is_real };
        ball.normalize(simd);
        ball
    }

    /// The numbers within this distance of 0.
    pub(super) fn about_zero(len: usize, radius: Magnitude) -> Self {
        let mid = Fixed::from_fn(len, |_| Limb::ZERO);
        let (radius, exponent) = match radius.parts() {
            _ if radius.is_zero() => (0.0, 0),
            _ if !radius.is_finite() => (f64::INFINITY, 0),
            (mantissa, exponent) => (mantissa / 2.0, exponent + 1),
        };
        Self { mid, exponent, radius, size: 0.0, is_real: true }
    }

    /// From finite doubles. The largest lane is exact.
    #[inline(never)]
    pub fn from_doubles(re: Lanes<N>, im: Lanes<N>, len: usize) -> Self {
        with_vectors!(2 * N, |simd| {
            let (largest_re, largest_im) = (re.abs().largest(), im.abs().largest());
            let exponent = exponent_of(largest_re.max(largest_im))
                + i64::from(largest_re.min(largest_im) > 0.0);
            let scaled =
                Limb::new(re, im) * scale(1.0, -exponent / 2) * scale(1.0, exponent / 2 - exponent);
            let (mid, is_exact) = Fixed::from_doubles(simd, scaled, len);
            Self::new(
                simd,
                mid,
                exponent,
                if is_exact { 0.0 } else { last_unit(len) },
                largest_im == 0.0,
            )
        })
    }

    /// A finite double in every lane, exactly.
    #[inline]
    pub fn from_real(x: f64, len: usize) -> Self {
        let exponent = exponent_of(x);
        let mantissa = scale(x, -exponent);
        let limbs = split_in_two(mantissa);
        let mid = Fixed::from_fn(len, |k| Limb::new(limbs.get(k).copied().unwrap_or(0.0), 0.0));
        Self { mid, exponent, radius: 0.0, size: mantissa.abs(), is_real: true }
    }

    /// A real constant between ½ and 1 in every lane, times 2^exponent.
    #[inline]
    pub(super) fn constant(limbs: &Constant, exponent: i64, len: usize) -> Self {
        let mid = Fixed::from_fn(len, |k| Limb::new(limbs[k], 0.0));
        Self {
            mid,
            exponent,
            radius: 0.51 * last_unit(len),
            size: limbs[0] + 32.0 * U,
            is_real: true,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.mid.len()
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.size + self.radius == 0.0
    }

    /// Bounds x 2^exponent.
    #[inline]
    pub(super) fn magnitude(&self, x: f64) -> Magnitude {
        match x {
            0.0 => Magnitude::ZERO,
            ..f64::INFINITY => Magnitude::above(x.max(f64::MIN_POSITIVE), self.exponent),
            _ => Magnitude::INFINITE,
        }
    }

    /// The same ball with this many limbs.
    #[inline]
    pub fn resized(&self, len: usize) -> Self {
        let mid = Fixed::from_fn(len, |k| self.mid.0.get(k).copied().unwrap_or(Limb::ZERO));
        let cut =
            if len < self.len() && self.size > 0.0 { CUT_ERROR * last_unit(len) } else { 0.0 };
        Self { mid, radius: (self.radius + cut) * ROUND_UP, size: self.size + cut, ..*self }
    }

    /// Carries the limbs, and restores what the type promises of its size and its radius.
    #[inline(always)]
    pub(super) fn normalize(&mut self, simd: impl Simd) {
        let square = self.mid.leading(simd).largest_square();
        let bits = (-((exponent_of(square) + 1) >> 1)).max(0);
        let shift = bits.min(LONGEST_SHIFT);
        self.mid.carry(simd, shift, true);
        // The later limbs add less than 2^-91 before the shift.
        self.size = scale(square.sqrt() * ROUND_UP + 1e-27, shift);
        (self.exponent, self.radius) = (self.exponent - shift, scale(self.radius, shift));
        if !(bits <= LONGEST_SHIFT && self.radius <= 1.0) {
            self.normalize_further();
        }
    }

    #[inline(never)]
    pub(super) fn renormalize(&mut self) {
        with_vectors!(2 * N, |simd| self.normalize(simd));
    }

    #[inline(always)]
    pub(super) fn normalized(mut self) -> Self {
        self.renormalize();
        self
    }

    /// After the terms of a sum have cancelled.
    #[cold]
    fn normalize_further(&mut self) {
        let is_zero = self.mid.0.iter().all(|limb| limb.largest_square() == 0.0);
        if is_zero || self.radius.is_nan() || self.radius > 1.0 {
            *self = Self::about_zero(
                self.len(),
                self.magnitude(self.radius + if is_zero { 0.0 } else { self.size }),
            );
        } else {
            self.renormalize();
        }
    }

    #[inline(never)]
    fn add_times(&mut self, sign: f64, other: &Self) {
        let len = self.len().max(other.len());
        with_vectors!(2 * N, |simd| {
            self.mid.resize(len);
            if other.is_zero() {
                return;
            } else if self.is_zero() {
                self.exponent = other.exponent;
            }
            // The common exponent leaves room for the sum.
            let larger = self.exponent.max(other.exponent);
            let room = |ball: &Self| scale(ball.size, (ball.exponent - larger).max(-100));
            let exponent = larger + i64::from(room(self) + room(other) >= 1.0);
            let (own, others) = (exponent - self.exponent, exponent - other.exponent);
            if own > 0 {
                self.mid.halve(simd, own);
            }
            self.mid.add_halved(simd, sign, &other.mid, others);
            let shifts =
                f64::from(u8::from(own > 0) + u8::from(others > 0)) * SHIFT_ERROR * last_unit(len);
            let radii = scale(self.radius, -own.min(900)) + scale(other.radius, -others.min(900));
            (self.exponent, self.radius) = (exponent, (radii + shifts) * ROUND_UP);
            self.is_real &= other.is_real;
            self.normalize(simd);
        })
    }

    /// Times a real number of modulus at most 1, which has these limbs, and times 2^exponent.
    #[inline(never)]
    fn scale_by(&mut self, limbs: &[f64], exponent: i64) {
        if !self.is_zero() {
            with_vectors!(2 * N, |simd| {
                self.mid.multiply::<false>(
                    simd,
                    limbs.len(),
                    #[inline(always)]
                    |j| Limb::new(limbs[j], limbs[j]),
                );
                let rounding =
                    product_error(limbs.len()) * last_unit(self.len()) * self.size.ceil().min(1.0);
                self.radius = self.radius * (limbs[0].abs() + 32.0 * U) * ROUND_UP + rounding;
                self.exponent += exponent;
                self.normalize(simd);
            })
        }
    }

    /// Applies a change of sign or a quarter turn to each limb.
    #[inline(always)]
    pub(super) fn map(&mut self, change: impl Fn(Limb<N>) -> Limb<N>) {
        self.mid.0.iter_mut().for_each(|limb| *limb = change(*limb));
    }
}

impl<const N: usize> AddAssign<&Self> for LimbBall<N> {
    #[inline(always)]
    fn add_assign(&mut self, other: &Self) {
        self.add_times(1.0, other);
    }
}

impl<const N: usize> SubAssign<&Self> for LimbBall<N> {
    #[inline(always)]
    fn sub_assign(&mut self, other: &Self) {
        self.add_times(-1.0, other);
    }
}

impl<const N: usize> MulAssign<&Self> for LimbBall<N> {
    #[inline(never)]
    fn mul_assign(&mut self, other: &Self) {
        let (len, limbs) = (self.len().min(other.len()), &other.mid.0[..]);
        with_vectors!(2 * N, |simd| {
            self.mid.0.truncate(len);
            if other.is_real {
                self.mid.multiply::<false>(
                    simd,
                    len,
                    #[inline(always)]
                    |j| Limb::new(limbs[j].re, limbs[j].re),
                );
            } else {
                self.mid.multiply::<true>(
                    simd,
                    len,
                    #[inline(always)]
                    |j| limbs[j],
                );
            }
            let rounding = if self.size * other.size == 0.0 {
                0.0
            } else {
                product_error(len) * last_unit(len)
            };
            let carried = self.size * other.radius + self.radius * (other.size + other.radius);
            (self.exponent, self.radius) =
                (self.exponent + other.exponent, (carried + rounding) * ROUND_UP);
            self.is_real &= other.is_real;
            self.normalize(simd);
        })
    }
}

impl<const N: usize> Mul<f64> for LimbBall<N> {
    type Output = Self;
    #[inline]
    fn mul(mut self, factor: f64) -> Self {
        let (exponent, mantissa) = (exponent_of(factor), scale(factor, -exponent_of(factor)));
        match mantissa {
            0.0 => return Self::about_zero(self.len(), self.magnitude(self.radius) * 0.0),
            0.5 => self.exponent += exponent - 1,
            _ => self.scale_by(&split_in_two(mantissa), exponent),
        }
        self
    }
}

impl<const N: usize> Div<f64> for LimbBall<N> {
    type Output = Self;
    #[inline]
    fn div(mut self, divisor: f64) -> Self {
        let (exponent, len) = (exponent_of(divisor), self.len());
        match scale(divisor, -exponent) {
            0.5 => self.exponent -= exponent - 1,
            mantissa => {
                self.scale_by(&vectorized! { quotient(0.5, mantissa, len) }[..len], 1 - exponent)
            }
        }
        self
    }
}

impl<const N: usize> Neg for LimbBall<N> {
    type Output = Self;
    #[inline]
    fn neg(mut self) -> Self {
        self.map(|limb| limb * -1.0);
        self
    }
}

operators!([const N: usize] LimbBall<N>);
