//! Upper bounds with an exponent range wider than a double's.

use std::ops::{Add, Mul};

use rug::{Complex, Float};

use crate::doubles::scale;

/// Each operation rounds up by this factor.
const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
/// Exponents this far out stand for zero and infinity; sums of two still fit.
const EXTREME: i64 = 1 << 60;

/// The bound `mantissa` · 2^`exponent`, with the mantissa in [1, 2).
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    exponent: i64,
    mantissa: f64,
}

impl Magnitude {
    pub const ZERO: Self = Self { exponent: -EXTREME, mantissa: 1.0 };
    pub const ONE: Self = Self { exponent: 0, mantissa: 1.0 };
    pub const INFINITE: Self = Self { exponent: EXTREME, mantissa: 1.0 };
    /// Covers what one complex operation loses to underflow. MPFR's least number is 2^(-2^30).
    pub const UNDERFLOW: Self = Self { exponent: 4 - (1 << 30), mantissa: 1.0 };

    /// A radius that also covers underflow. A radius of 0 belongs to an exact 0, and stays.
    pub fn covering_underflow(self) -> Self {
        let is_small = self.exponent < Self::UNDERFLOW.exponent + 64;
        if is_small && !self.is_zero() { self + Self::UNDERFLOW } else { self }
    }

    /// At least x 2^exponent, for a normal x > 0.
    fn above(x: f64, exponent: i64) -> Self {
        let bits = (x * UP).to_bits();
        let exponent = (exponent + (bits >> 52) as i64 - 1023).clamp(-EXTREME, EXTREME);
        Self { exponent, mantissa: f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits()) }
    }

    /// At least |x|.
    pub fn new(x: f64) -> Self {
        match x.abs() {
            0.0 => Self::ZERO,
            x if x < 1e300 => Self::above(x.max(f64::MIN_POSITIVE), 0),
            _ => Self::INFINITE,
        }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self { exponent: exponent.clamp(-EXTREME, EXTREME), mantissa: 1.0 }
    }

    /// At least 2^x, allowing for x being off by 1e-9 of itself and by 1e-3.
    pub fn exp2(x: f64) -> Self {
        let x = x + 1e-9 * x.abs() + 1e-3;
        if x.is_nan() || x > 1e17 {
            return Self::INFINITE;
        }
        let x = x.max(-1e17);
        Self::above((x - x.floor()).exp2(), x.floor() as i64)
    }

    pub fn of_real(x: &Float) -> Self {
        let (Some(significand), Some(exponent)) = (x.get_significand(), x.get_exp()) else {
            return if x.is_zero() { Self::ZERO } else { Self::INFINITE };
        };
        // The top limb starts with a 1, and holds the number to 63 bits.
        let top: u64 = *significand.as_limbs().last().expect("the number is not zero");
        Self::above(top as f64, i64::from(exponent) - 64)
    }

    /// |z| to about 15 digits, from above.
    pub fn of(z: &Complex) -> Self {
        let (re, im) = (Self::of_real(z.real()), Self::of_real(z.imag()));
        re.combine(im, |a, b| (a * a + b * b).sqrt())
    }

    fn combine(self, other: Self, join: impl Fn(f64, f64) -> f64) -> Self {
        let (large, small) = if self >= other { (self, other) } else { (other, self) };
        if small.is_zero() {
            return large;
        }
        let aligned = scale(small.mantissa, (small.exponent - large.exponent).max(-100));
        Self::above(join(large.mantissa, aligned), large.exponent)
    }

    pub fn is_zero(self) -> bool {
        self.exponent == -EXTREME
    }

    pub fn is_finite(self) -> bool {
        self.exponent < EXTREME / 2
    }

    /// Bounds 1 / x, given that this is x to 12 digits.
    pub fn reciprocal(self) -> Self {
        Self::above((1.0 + 1e-12) / self.mantissa, -self.exponent)
    }

    pub fn log2(self) -> f64 {
        self.exponent as f64 + self.mantissa.log2()
    }

    /// Rounded up, also where it leaves MPFR's exponent range.
    pub fn to_float(self) -> Float {
        let (least, most) = (rug::float::exp_min().into(), rug::float::exp_max().into());
        Float::with_val(53, self.mantissa) << self.exponent.clamp(least, most) as i32
    }
}

impl Add for Magnitude {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combine(other, |a, b| a + b)
    }
}

impl Mul for Magnitude {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if !self.is_finite() || !other.is_finite() {
            return Self::INFINITE;
        }
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        Self::above(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Mul<f64> for Magnitude {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        self * Self::new(factor)
    }
}
