//! A double result with its error bound, and arithmetic that carries the bound along.

use std::fmt;

use num_complex::Complex64;

use crate::doubles::{
    PRODUCT_ERROR, RECIPROCAL_ERROR, SLACK, TINY, U, magnitude, reciprocal, scale, ulp,
};

/// A complex value with |`value` - exact| ≤ `error`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    /// The approximation.
    pub value: Complex64,
    /// A bound on its distance from the exact value.
    pub error: f64,
}

/// A real value with |`value` - exact| ≤ `error`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RealEstimate {
    /// The approximation.
    pub value: f64,
    /// A bound on its distance from the exact value.
    pub error: f64,
}

/// Covers underflow in one complex operation.
const UNDERFLOW: f64 = 4.0 * TINY;

impl Estimate {
    #[inline(always)]
    pub(crate) fn new(value: Complex64, error: f64) -> Self {
        Self { value, error }
    }

    pub(crate) fn exact(value: f64) -> Self {
        Self::new(value.into(), 0.0)
    }

    /// A value known to within `units` u of its modulus.
    #[inline(always)]
    pub(crate) fn rounded(value: Complex64, units: f64) -> Self {
        Self::new(value, units * U * SLACK * magnitude(value) + UNDERFLOW)
    }

    #[inline(always)]
    pub(crate) fn widened(self, extra: f64) -> Self {
        Self::new(self.value, (self.error + extra) * SLACK)
    }

    #[inline(always)]
    pub(crate) fn conj(self) -> Self {
        Self::new(self.value.conj(), self.error)
    }

    /// The value at s from the value at σ + i|t|, for a function that is real on the real axis.
    #[inline(always)]
    pub(crate) fn for_sign_of(mut self, t: f64) -> Self {
        if t == 0.0 {
            self.value.im = 0.0;
        }
        if t.is_sign_negative() { self.conj() } else { self }
    }

    pub(crate) fn real_part(self) -> RealEstimate {
        RealEstimate { value: self.value.re, error: self.error }
    }

    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, 1.0).widened(self.error + other.error)
    }

    #[inline(always)]
    pub(crate) fn times(self, other: Self) -> Self {
        let (size, other_size) = (magnitude(self.value), magnitude(other.value));
        let error = size * (other.error + PRODUCT_ERROR * U * other_size)
            + self.error * (other_size + other.error);
        Self::new(self.value * other.value, error * SLACK + UNDERFLOW)
    }

    /// The bound is infinite if the value may be zero.
    #[inline(always)]
    pub(crate) fn inverse(self) -> Self {
        let size = magnitude(self.value);
        let least = (size / SLACK - self.error).max(0.0);
        Self::rounded(reciprocal(self.value), RECIPROCAL_ERROR).widened(self.error / size / least)
    }

    /// Times 2^exponent.
    pub(crate) fn scaled(self, exponent: i64) -> Self {
        let value = Complex64::new(scale(self.value.re, exponent), scale(self.value.im, exponent));
        Self::new(value, scale(self.error, exponent) + UNDERFLOW)
    }
}

impl From<RealEstimate> for Estimate {
    fn from(real: RealEstimate) -> Self {
        Self::new(real.value.into(), real.error)
    }
}

/// As `1.5 - 2.25i ± 3.0e-15`. The bound also covers the rounding to the printed decimals, whose
/// number a precision such as `{:.6}` sets.
impl fmt::Display for Estimate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |x: f64| match formatter.precision() {
            _ if x == 0.0 => ("0".into(), 0.0),
            Some(places) => (format!("{x:.places$}"), 0.5 * 0.1f64.powi(places as i32)),
            // The shortest text of a double is within half an ulp of it.
            None => (format!("{x:?}"), (ulp(x) / 2.0).max(TINY)),
        };
        let ((re, re_moved), (im, im_moved)) = (part(self.value.re), part(self.value.im.abs()));
        formatter.write_str(&re)?;
        if self.value.im != 0.0 {
            write!(formatter, " {} {im}i", if self.value.im < 0.0 { '-' } else { '+' })?;
        }
        // Two digits round down by less than 5%.
        match self.error + re_moved + im_moved {
            0.0 => formatter.write_str(" ± 0"),
            error => write!(formatter, " ± {:.1e}", (error * 1.053).max(error + 2.0 * TINY)),
        }
    }
}

/// As for [`Estimate`].
impl fmt::Display for RealEstimate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Estimate::from(*self).fmt(formatter)
    }
}
