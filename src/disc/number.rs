//! The operations that doubles, double-doubles and balls have in common. Each keeps the bound true.

use num_complex::Complex64;
use rug::Complex;

use crate::Estimate;
use crate::balls::arithmetic::Ball;
use crate::bounded::magnitude::Magnitude;
use crate::doubles::{Dd, SLACK, U, WideEstimate, magnitude};

/// A result has the precision of `self`. Integers are below 2^53.
pub trait Ring: Clone + Send + Sync {
    fn integer(&self, n: i64) -> Self;
    fn sum(&self, other: &Self) -> Self;
    fn product(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn conjugate(&self) -> Self;
    /// Times top / bottom.
    fn fraction(&self, top: i64, bottom: u64) -> Self;

    #[inline]
    fn difference(&self, other: &Self) -> Self {
        self.sum(&other.negated())
    }
}

pub trait Disc: Ring {
    fn reciprocal(&self) -> Self;
    /// Times i.
    fn turned(&self) -> Self;
    /// The principal logarithm. The bound is infinite if the disc meets the cut, unless the exact
    /// value `is_real`.
    fn log(&self, is_real: bool) -> Self;
    /// ln(1 + z), good relative to itself, for |z| ≤ 0.7.
    fn log_of_one_plus(&self) -> Self;
    /// With 2^`log2_radius` added to the bound.
    fn blurred(&self, log2_radius: f64) -> Self;
    fn rough(&self) -> Complex64;
    fn bits(&self) -> f64;
}

impl Ring for Estimate {
    #[inline]
    fn integer(&self, n: i64) -> Self {
        Self::exact(n as f64)
    }

    #[inline]
    fn sum(&self, other: &Self) -> Self {
        self.plus(*other)
    }

    #[inline]
    fn product(&self, other: &Self) -> Self {
        self.times(*other)
    }

    #[inline]
    fn negated(&self) -> Self {
        Self::new(-self.value, self.error)
    }

    #[inline]
    fn conjugate(&self) -> Self {
        self.conj()
    }

    #[inline]
    fn fraction(&self, top: i64, bottom: u64) -> Self {
        let factor = top as f64 / bottom as f64;
        Self::rounded(self.value * factor, 2.0).widened(self.error * factor.abs())
    }
}

/// The C library's logarithms and angles, with the roundings of their arguments, in units of u.
const LOG_ERROR: f64 = 12.0;

impl Disc for Estimate {
    #[inline]
    fn reciprocal(&self) -> Self {
        self.inverse()
    }

    fn turned(&self) -> Self {
        Self::new(Complex64::new(-self.value.im, self.value.re), self.error)
    }

    fn log(&self, is_real: bool) -> Self {
        let Complex64 { re, im } = self.value;
        let (size, im) = (magnitude(self.value), if is_real { 0.0 } else { im });
        let meets_cut = !is_real && re < 0.0 && im.abs() <= self.error;
        let least = if meets_cut { 0.0 } else { (size / SLACK - self.error).max(0.0) };
        Self::rounded(Complex64::new(size.ln(), im.atan2(re)), LOG_ERROR)
            .widened(self.error / least + 2.0 * U)
    }

    fn log_of_one_plus(&self) -> Self {
        let (Complex64 { re, im }, size) = (self.value, magnitude(self.value));
        let value = Complex64::new(0.5 * (re * (2.0 + re) + im * im).ln_1p(), im.atan2(1.0 + re));
        let least = (1.0 - size - self.error).max(0.0);
        Self::rounded(value, LOG_ERROR).widened((self.error + 4.0 * U * size / least) / least)
    }

    fn blurred(&self, log2_radius: f64) -> Self {
        self.widened(log2_radius.exp2())
    }

    fn rough(&self) -> Complex64 {
        self.value
    }

    fn bits(&self) -> f64 {
        f64::MANTISSA_DIGITS.into()
    }
}

impl Ring for WideEstimate {
    fn integer(&self, n: i64) -> Self {
        Self::real(n as f64, 0.0)
    }

    #[inline(always)]
    fn sum(&self, other: &Self) -> Self {
        self.plus(*other)
    }

    #[inline(always)]
    fn product(&self, other: &Self) -> Self {
        self.times(*other)
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { value: self.value.times(-Dd::ONE), error: self.error }
    }

    fn conjugate(&self) -> Self {
        self.conj()
    }

    fn fraction(&self, top: i64, bottom: u64) -> Self {
        self.times(Self::real(Dd::from(top as f64) / Dd::from(bottom as f64), 16.0))
    }
}

impl Ring for Ball {
    fn integer(&self, n: i64) -> Self {
        Self::new(self.precision(), n)
    }

    fn sum(&self, other: &Self) -> Self {
        self.clone() + other
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn negated(&self) -> Self {
        -self.clone()
    }

    fn conjugate(&self) -> Self {
        self.clone().conj()
    }

    fn fraction(&self, top: i64, bottom: u64) -> Self {
        self.clone().ratio(top, bottom)
    }

    fn difference(&self, other: &Self) -> Self {
        self.clone() - other
    }
}

impl Disc for Ball {
    fn reciprocal(&self) -> Self {
        self.inverse()
    }

    fn turned(&self) -> Self {
        self.clone().times_i()
    }

    fn log(&self, is_real: bool) -> Self {
        let mut z = self.clone();
        if is_real {
            z = z.real_part();
        } else if *z.mid.real() < 0 && Magnitude::of_real(z.mid.imag()) <= z.radius * 1.001 {
            z.radius = Magnitude::INFINITE;
        }
        // Next to 0 the midpoint's logarithm must stay finite.
        if z.is_clear_of_zero() { z.ln() } else { z.widened(Magnitude::INFINITE) }
    }

    fn log_of_one_plus(&self) -> Self {
        let smallness = -self.size().log2();
        if smallness > self.bits() {
            return self.clone().widened(self.size() * self.size());
        }
        let precision = self.precision() + smallness.max(0.0) as u32;
        Self { mid: Complex::with_val(precision, &self.mid), radius: self.radius }.plus(1).ln()
    }

    fn blurred(&self, log2_radius: f64) -> Self {
        self.clone().widened(Magnitude::exp2(log2_radius))
    }

    fn rough(&self) -> Complex64 {
        Complex64::new(self.mid.real().to_f64(), self.mid.imag().to_f64())
    }

    fn bits(&self) -> f64 {
        self.precision().into()
    }
}
