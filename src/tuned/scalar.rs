//! A number in doubles or in double-doubles, for a formula that counts its roundings beforehand.

use std::ops::{Add, Mul};

use num_complex::Complex64;

use crate::doubles::{ComplexDd, Dd};

/// In the units of its precision, a sum errs by 1, a product by 2.24 and an inverse by 3.
pub trait Scalar: Copy + Default + Add<Output = Self> + Mul<Output = Self> {
    fn of(z: ComplexDd) -> Self;
    /// z + x, within 2 units.
    fn shifted(z: ComplexDd, x: f64) -> Self;
    fn times(self, x: Dd) -> Self;
    /// For a modulus in `SAFE_SIZES`.
    fn inverse(self) -> Self;
    fn near(self) -> Complex64;
    fn wide(self) -> ComplexDd;
}

/// For a formula whose numbers are all real.
impl Scalar for f64 {
    #[inline(always)]
    fn of(z: ComplexDd) -> Self {
        z.re.hi
    }

    #[inline(always)]
    fn shifted(z: ComplexDd, x: f64) -> Self {
        z.shifted(x).re
    }

    #[inline(always)]
    fn times(self, x: Dd) -> Self {
        self * x.hi
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        1.0 / self
    }

    #[inline(always)]
    fn near(self) -> Complex64 {
        self.into()
    }

    #[inline(always)]
    fn wide(self) -> ComplexDd {
        ComplexDd::new(self, 0.0)
    }
}

impl Scalar for Complex64 {
    #[inline(always)]
    fn of(z: ComplexDd) -> Self {
        z.hi()
    }

    #[inline(always)]
    fn shifted(z: ComplexDd, x: f64) -> Self {
        z.shifted(x)
    }

    #[inline(always)]
    fn times(self, x: Dd) -> Self {
        self * x.hi
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        self.conj() / self.norm_sqr()
    }

    #[inline(always)]
    fn near(self) -> Complex64 {
        self
    }

    #[inline(always)]
    fn wide(self) -> ComplexDd {
        self.into()
    }
}

impl Scalar for ComplexDd {
    #[inline(always)]
    fn of(z: ComplexDd) -> Self {
        z
    }

    #[inline(always)]
    fn shifted(z: ComplexDd, x: f64) -> Self {
        Self::new(z.re + x, z.im)
    }

    #[inline(always)]
    fn times(self, x: Dd) -> Self {
        self * x
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        let square = self.re * self.re + self.im * self.im;
        Self::new(self.re / square, -self.im / square)
    }

    #[inline(always)]
    fn near(self) -> Complex64 {
        self.hi()
    }

    #[inline(always)]
    fn wide(self) -> ComplexDd {
        self
    }
}
