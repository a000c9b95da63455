//! Complex double-doubles, and complex doubles without needless overflow.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

use super::Dd;
use crate::call::parameter::Parameter;

/// The relative error of a product of complex doubles in units of u: √5, by Brent, Percival and
/// Zimmermann, Math. Comp. 76 (2007).
pub const PRODUCT_ERROR: f64 = 2.24;

/// The relative error of [`reciprocal`] in units of u: 2 for |z|², and 1 for the division.
pub const RECIPROCAL_ERROR: f64 = 3.0;

/// A product errs by at most 16u² of its modulus.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ComplexDd {
    pub re: Dd,
    pub im: Dd,
}

impl ComplexDd {
    pub const ONE: Self = Self { re: Dd::ONE, im: Dd::ZERO };

    #[inline(always)]
    pub fn new(re: impl Into<Dd>, im: impl Into<Dd>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    #[inline(always)]
    pub fn hi(self) -> Complex64 {
        Complex64::new(self.re.hi, self.im.hi)
    }

    /// As `hi`, but on the critical line only if s is.
    #[inline(always)]
    pub fn approx(self) -> Complex64 {
        let is_beside_line = self.re.hi == 0.5 && self.re.lo != 0.0;
        Complex64::new(if is_beside_line { self.re.hi.next_up() } else { self.re.hi }, self.im.hi)
    }

    #[inline(always)]
    pub fn lo(self) -> Complex64 {
        Complex64::new(self.re.lo, self.im.lo)
    }

    /// The one real double that it is, if it is any.
    #[inline(always)]
    pub fn as_real(self) -> Option<f64> {
        (self.im.hi == 0.0 && self.re.lo == 0.0).then_some(self.re.hi)
    }

    #[inline(always)]
    pub fn conj(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    /// 1 - conj s, the mirror image in the critical line.
    #[inline(always)]
    pub fn mirrored(self) -> Self {
        Self { re: -self.re + 1.0, im: self.im }
    }

    /// s + shift, each part rounded about once.
    #[inline(always)]
    pub fn shifted(self, shift: f64) -> Complex64 {
        Complex64::new((self.re.hi + shift) + self.re.lo, self.im.hi)
    }
}

impl Mul<Dd> for ComplexDd {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: Dd) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

impl From<ComplexDd> for Parameter {
    #[inline(always)]
    fn from(z: ComplexDd) -> Self {
        Self::sum(z.hi(), z.lo())
    }
}

impl From<Complex64> for ComplexDd {
    #[inline(always)]
    fn from(z: Complex64) -> Self {
        Self::new(z.re, z.im)
    }
}

impl Add for ComplexDd {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for ComplexDd {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for ComplexDd {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }
}

/// Squared moduli in this range have neither overflowed nor lost bits.
const SAFE_SQUARES: std::ops::Range<f64> = 1e-290..1e290;

/// |z| within 2u, which `hypot` does not always reach. The sum of squares has two roundings, whose
/// share the root halves, and the root has one.
#[inline(always)]
pub fn magnitude(z: Complex64) -> f64 {
    let square = z.norm_sqr();
    if SAFE_SQUARES.contains(&square) { square.sqrt() } else { scaled_magnitude(z, square) }
}

/// The same where the `square` of |z| is out of range. A power of 2 brings it back.
#[cold]
fn scaled_magnitude(z: Complex64, square: f64) -> f64 {
    const SHIFT: f64 = f64::from_bits((1023 + 600) << 52);
    let factor = if square > 1.0 { 1.0 / SHIFT } else { SHIFT };
    (z * factor).norm_sqr().sqrt() / factor
}

/// 1 / z, for any z whose reciprocal is a normal number.
#[inline(always)]
pub fn reciprocal(z: Complex64) -> Complex64 {
    let square = z.norm_sqr();
    if SAFE_SQUARES.contains(&square) {
        return z.conj() / square;
    }
    let factor = super::scale(1.0, if square < 1.0 { 600 } else { -600 });
    let z = z * factor;
    z.conj() / z.norm_sqr() * factor
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::doubles::U;
    use crate::doubles::testing::{complex_distance, seeded, wide_complex};

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn products_and_reciprocals_keep_their_bounds(parts in [-9.0..9.0, -9.0..9.0, -9.0..9.0], power in -300..300) {
            let (a, b) = (Complex64::new(parts[0], parts[1]) * 10f64.powi(power), Complex64::new(parts[2], 0.7));
            let exact = wide_complex(a) * wide_complex(b);
            prop_assert!(complex_distance(a * b, &exact) <= PRODUCT_ERROR * U * magnitude(a * b));
            prop_assert!(complex_distance(reciprocal(a), &wide_complex(a).recip()) <= RECIPROCAL_ERROR * U / magnitude(a));
        }
    }
}
