//! Unevaluated sums of two doubles: 106 bits.
//!
//! Relative errors: 3u² for a sum, 6u² for a product, 16u² for a quotient or a root.

use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::Rational;

use crate::call::parameter::{rational, split};

/// The number `hi + lo`, where `hi` is its nearest double.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Dd {
    pub hi: f64,
    pub lo: f64,
}

/// a + b exactly.
#[inline(always)]
pub fn two_sum(a: f64, b: f64) -> Dd {
    let hi = a + b;
    let b_part = hi - a;
    Dd { hi, lo: (a - (hi - b_part)) + (b - b_part) }
}

impl Dd {
    pub const ZERO: Self = Self { hi: 0.0, lo: 0.0 };
    pub const ONE: Self = Self { hi: 1.0, lo: 0.0 };

    /// a + b exactly, for |a| ≥ |b| or a = 0.
    #[inline(always)]
    pub fn ordered_sum(a: f64, b: f64) -> Self {
        let hi = a + b;
        Self { hi, lo: b - (hi - a) }
    }

    /// a b exactly.
    #[inline(always)]
    pub fn product(a: f64, b: f64) -> Self {
        let hi = a * b;
        Self { hi, lo: a.mul_add(b, -hi) }
    }

    /// The sum with a number of at most half the size, within 9u².
    #[inline(always)]
    pub fn add_smaller(self, other: Self) -> Self {
        let high = Self::ordered_sum(self.hi, other.hi);
        Self::ordered_sum(high.hi, high.lo + (self.lo + other.lo))
    }

    pub fn from_integer(n: i64) -> Self {
        let hi = n as f64;
        Self { hi, lo: (i128::from(n) - hi as i128) as f64 }
    }

    /// x as [`split`] gives it.
    pub fn nearest(x: &Rational) -> Self {
        let [hi, lo] = split(x);
        Self { hi, lo }
    }

    /// For a finite number.
    pub fn exact(self) -> Rational {
        rational(self.hi) + rational(self.lo)
    }

    /// Times a power of two, which is exact.
    #[inline(always)]
    pub fn scaled(self, power_of_two: f64) -> Self {
        Self { hi: self.hi * power_of_two, lo: self.lo * power_of_two }
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        if self.hi.is_sign_negative() { -self } else { self }
    }

    /// For a positive number.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let root = self.hi.sqrt();
        Self::ordered_sum(root, ((-root).mul_add(root, self.hi) + self.lo) / (2.0 * root))
    }

    #[inline(always)]
    pub fn floor(self) -> Self {
        let hi = self.hi.floor();
        Self::ordered_sum(hi, if hi == self.hi { self.lo.floor() } else { 0.0 })
    }

    /// The floor, which must fit.
    pub fn floor_integer(self) -> i64 {
        let floor = self.floor();
        floor.hi as i64 + floor.lo as i64
    }

    /// The number less a nearby integer, exactly; within [-½, ½] but for `lo`.
    #[inline(always)]
    pub fn modulo_one(self) -> Self {
        let rough = two_sum(self.hi - self.hi.round_ties_even(), self.lo);
        two_sum(rough.hi - rough.hi.round_ties_even(), rough.lo)
    }
}

impl From<f64> for Dd {
    #[inline(always)]
    fn from(hi: f64) -> Self {
        Self { hi, lo: 0.0 }
    }
}

impl Neg for Dd {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { hi: -self.hi, lo: -self.lo }
    }
}

impl Add for Dd {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (high, low) = (two_sum(self.hi, other.hi), two_sum(self.lo, other.lo));
        let rough = Self::ordered_sum(high.hi, high.lo + low.hi);
        Self::ordered_sum(rough.hi, rough.lo + low.lo)
    }
}

impl Add<f64> for Dd {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: f64) -> Self {
        let high = two_sum(self.hi, other);
        Self::ordered_sum(high.hi, high.lo + self.lo)
    }
}

impl<T: Neg<Output = T>> Sub<T> for Dd
where
    Dd: Add<T, Output = Dd>,
{
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: T) -> Self {
        self + -other
    }
}

impl Mul for Dd {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let high = Self::product(self.hi, other.hi);
        Self::ordered_sum(high.hi, high.lo + self.lo.mul_add(other.hi, self.hi * other.lo))
    }
}

impl Mul<f64> for Dd {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: f64) -> Self {
        let high = Self::product(self.hi, other);
        Self::ordered_sum(high.hi, self.lo.mul_add(other, high.lo))
    }
}

impl Div for Dd {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let quotient = self.hi / other.hi;
        let remainder = (-quotient).mul_add(other.hi, self.hi) + self.lo;
        Self::ordered_sum(quotient, (-quotient).mul_add(other.lo, remainder) / other.hi)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::doubles::U2;
    use crate::doubles::testing::{distance, double_doubles, seeded, wide};

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn each_operation_keeps_its_bound(a in double_doubles(0.1..9.0), b in double_doubles(-9.0..9.0)) {
            let cases = [
                (a + b, wide(a) + wide(b), 3.0),
                (a * b, wide(a) * wide(b), 6.0),
                (a / b, wide(a) / wide(b), 16.0),
                (a.sqrt(), wide(a).sqrt(), 16.0),
            ];
            for (value, exact, units) in cases {
                prop_assert!(distance(value, &exact) <= units * U2 * value.hi.abs());
            }
        }
    }
}
