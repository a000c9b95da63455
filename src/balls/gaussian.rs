//! Complex numbers in fixed point.

use rug::{Assign, Complex, Integer};

use super::Ball;
use super::fixed::to_fixed;
use crate::bounded::Magnitude;
use crate::call::point::Point;

/// A complex number with whole parts. A part that is 0 costs nothing, so reals need no code of their own.
#[derive(Clone, Default)]
pub struct Gaussian {
    pub re: Integer,
    pub im: Integer,
}

impl Gaussian {
    /// z 2^point, within √2.
    pub fn new(z: &Complex, point: impl Into<i64>) -> Self {
        let point = point.into();
        Self { re: to_fixed(z.real(), point), im: to_fixed(z.imag(), point) }
    }

    pub fn real(x: impl Into<Integer>) -> Self {
        Self { re: x.into(), im: Integer::new() }
    }

    /// The numerator and the least denominator of an exact point.
    pub fn over_denominator(z: &Point) -> (Self, Integer) {
        let denominator = z.sigma.denom().clone().lcm(z.t.denom());
        let part = |x: &rug::Rational| Integer::from(&denominator / x.denom()) * x.numer();
        (Self { re: part(&z.sigma), im: part(&z.t) }, denominator)
    }

    /// The ball about this many units, at this precision. `point` must fit in 31 bits.
    pub fn to_ball(&self, precision: u32, point: i64, radius: Magnitude) -> Ball {
        let mid = Complex::with_val(precision, (&self.re, &self.im)) >> point as i32;
        Ball::rounded(mid, radius, 1.0)
    }

    /// Bounds the modulus.
    pub fn norm(&self) -> Magnitude {
        Magnitude::of(&Complex::with_val(64, (&self.re, &self.im)))
    }

    /// The length of the longer part.
    pub fn bits(&self) -> u32 {
        self.re.significant_bits().max(self.im.significant_bits())
    }

    pub fn add(&mut self, other: &Self) {
        self.re += &other.re;
        self.im += &other.im;
    }

    pub fn add_product(&mut self, a: &Self, b: &Self) {
        self.re += &a.re * &b.re;
        if !b.im.is_zero() {
            self.im += &a.re * &b.im;
            self.re -= &a.im * &b.im;
        }
        if !a.im.is_zero() {
            self.im += &a.im * &b.re;
        }
    }

    pub fn set_product(&mut self, a: &Self, b: &Self) {
        self.re.assign(&a.re * &b.re);
        self.im.assign(&a.im * &b.re);
        if !b.im.is_zero() {
            self.im += &a.re * &b.im;
            self.re -= &a.im * &b.im;
        }
    }

    /// Becomes `other` over 2^`bits`, within √2.
    pub fn set_shifted(&mut self, other: &Self, bits: u32) {
        self.re.assign(&other.re >> bits);
        self.im.assign(&other.im >> bits);
    }
}
