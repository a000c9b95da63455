//! Between one number in limbs and a row of them, an exact point, or a ball of MPFR.

use rug::integer::Order;
use rug::{Complex, Float, Rational};

use super::ball::{LimbBall, SHIFT_ERROR};
use super::fixed::{CAPACITY, Constant, Fixed, LIMB_BITS, Limb, UNIT, last_unit};
use crate::balls::Ball;
use crate::balls::enclosure::LARGEST_EXPONENT;
use crate::bounded::{Field, Magnitude, Row, scale};
use crate::call::point::Point;
use crate::doubles::ROUND_UP;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::{vectorized, with_vectors};

impl LimbBall<1> {
    pub fn from_point(z: &Point, len: usize) -> Self {
        let re = Self::from_rational(&z.sigma, len);
        if z.t == 0 { re } else { Self::from_rational(&z.t, len).mul_i() + re }
    }

    fn from_rational(x: &Rational, len: usize) -> Self {
        if x.numer().significant_bits().max(x.denom().significant_bits()) <= f64::MANTISSA_DIGITS {
            return Self::from_real(x.numer().to_f64(), len) / x.denom().to_f64();
        }
        let bits = LIMB_BITS * len as i64;
        let (mantissa, exponent) =
            Float::with_val(bits as u32, x).to_integer_exp().expect("x is finite");
        // The mantissa has exactly those bits, and three digits of 16 make a limb.
        let mut digits = [0u16; 3 * CAPACITY];
        mantissa.write_digits(&mut digits[..3 * len], Order::Msf);
        let whole = |k: usize| {
            digits[3 * k..][..3].iter().fold(0.0, |sum, &digit| sum * 65536.0 + f64::from(digit))
        };
        let mid =
            Fixed::from_fn(len, |k| Limb::new(whole(k) * UNIT * f64::from(x.cmp0() as i8), 0.0));
        Self {
            mid,
            exponent: i64::from(exponent) + bits,
            radius: 0.5 * last_unit(len),
            size: 1.0,
            is_real: true,
        }
        .normalized()
    }

    /// A value beyond the range of MPFR keeps its direction, and comes out just beyond that of results.
    pub fn to_ball(&self) -> Ball {
        let (precision, exponent) =
            (self.bits() as u32 + 8, self.exponent.min(i64::from(LARGEST_EXPONENT) + 1_000_000));
        if exponent < -i64::from(LARGEST_EXPONENT) - 1_000_000 {
            return Ball { mid: Complex::new(precision), radius: self.norm().covering_underflow() };
        }
        let part = |part: fn(&Limb<1>) -> f64| {
            let add = |sum: Float, (k, limb): (usize, &Limb<1>)| sum + part(limb) * last_unit(k);
            self.mid.0.iter().enumerate().fold(Float::new(precision), add) << exponent as i32
        };
        let radius =
            self.magnitude(self.radius) * Magnitude::power_of_two(exponent - self.exponent);
        Ball { mid: Complex::from((part(|limb| limb.re.0[0]), part(|limb| limb.im.0[0]))), radius }
    }

    /// The limbs of a real number over 2^exponent, which is no less than its own, and their radius.
    pub fn to_fixed(&self, exponent: i64) -> (Constant, f64) {
        let mid = self.aligned(exponent);
        let radius =
            scale(self.radius, self.exponent - exponent) + SHIFT_ERROR * last_unit(self.len());
        (std::array::from_fn(|k| mid.0.get(k).map_or(0.0, |limb| limb.re.0[0])), radius * ROUND_UP)
    }

    #[inline]
    fn aligned(&self, exponent: i64) -> Fixed<1> {
        let mut mid = self.mid.clone();
        if exponent > self.exponent {
            mid.divide(exponent - self.exponent);
        }
        mid
    }
}

impl<const N: usize> LimbBall<N> {
    /// This number in every lane.
    #[inline]
    pub fn splat(z: &LimbBall<1>, len: usize) -> Self {
        let LimbBall { ref mid, exponent, radius, size, is_real } = z.resized(len);
        let mid = vectorized! { Fixed::from_fn(len, #[inline(always)] |k| Limb::new(mid.0[k].re.0[0], mid.0[k].im.0[0])) };
        Self { mid, exponent, radius, size, is_real }
    }

    pub fn gather(lanes: [LimbBall<1>; N], len: usize) -> Self {
        let exponents = lanes.iter().filter(|z| !z.norm().is_zero()).map(|z| z.exponent);
        let exponent = exponents.max().unwrap_or(0);
        let (mut mid, mut radius) = (Fixed::from_fn(len, |_| Limb::ZERO), 0.0f64);
        for (i, z) in lanes.iter().enumerate().filter(|(_, z)| !z.norm().is_zero()) {
            for (row, limb) in mid.0.iter_mut().zip(z.aligned(exponent).0.iter()) {
                (row.re.0[i], row.im.0[i]) = (limb.re.0[0], limb.im.0[0]);
            }
            let moved = 2.0 * SHIFT_ERROR * last_unit(len.min(z.len()));
            radius =
                radius.max((scale(z.radius, (z.exponent - exponent).max(-900)) + moved) * ROUND_UP);
        }
        Self { mid, exponent, radius, size: 1.0, is_real: lanes.iter().all(|z| z.is_real) }
            .normalized()
    }

    /// From the real numbers of [`LimbBall::to_fixed`], with this many of their limbs.
    pub fn from_fixed(lanes: [&Constant; N], exponent: i64, radius: f64, len: usize) -> Self {
        let mid = Fixed::from_fn(len, |k| Limb::new(Lanes::from_fn(|i| lanes[i][k]), 0.0));
        Self { mid, exponent, radius: radius + last_unit(len), size: 1.0, is_real: true }
            .normalized()
    }
}

impl<const N: usize> Row for LimbBall<N> {
    type Number = LimbBall<1>;
    const LANES: usize = N;

    #[inline]
    fn lane(&self, i: usize) -> LimbBall<1> {
        let Self { ref mid, exponent, radius, size, is_real } = *self;
        let mid = Fixed::from_fn(mid.len(), |k| Limb::new(mid.0[k].re.0[i], mid.0[k].im.0[i]));
        LimbBall { mid, exponent, radius, size, is_real }.normalized()
    }

    #[inline]
    fn first(mut self, count: usize) -> Self {
        for limb in self.mid.0.iter_mut().filter(|_| count < N) {
            limb.re.0[count..].fill(0.0);
            limb.im.0[count..].fill(0.0);
        }
        self
    }

    /// The sums of the limbs are exact. Dividing them by N brings them back below 1.
    #[inline(never)]
    fn total(&self) -> LimbBall<1> {
        with_vectors!(2, |simd| {
            let (limbs, bits) = (&self.mid.0, i64::from(N.ilog2()));
            let mut mid = Fixed::from_fn(
                self.len(),
                #[inline(always)]
                |k| Limb::new(limbs[k].re.sum(), limbs[k].im.sum()),
            );
            mid.halve(simd, bits);
            let shift = if self.size == 0.0 { 0.0 } else { last_unit(self.len()) };
            LimbBall::new(
                simd,
                mid,
                self.exponent + bits,
                (self.radius + shift) * ROUND_UP,
                self.is_real,
            )
        })
    }
}
