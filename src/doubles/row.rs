//! Sixteen complex numbers that take each step together.

use num_complex::Complex64;

use super::lanes::Lanes;

/// Four AVX2 vectors.
pub const LANES: usize = 16;
pub type Row = Lanes<LANES>;

/// A complex number in each lane, and a bound on the sum of the moduli that went into it.
#[derive(Clone, Copy)]
pub struct Weighed {
    pub re: Row,
    pub im: Row,
    pub mass: Row,
}

impl Weighed {
    pub const ZERO: Self =
        Self { re: Lanes([0.0; LANES]), im: Lanes([0.0; LANES]), mass: Lanes([0.0; LANES]) };

    #[inline(always)]
    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: self.re.mul_add(other.re, -(self.im * other.im)),
            im: self.re.mul_add(other.im, self.im * other.re),
            mass: self.mass * other.mass,
        }
    }

    #[inline(always)]
    pub fn scaled(&self, factor: Row) -> Self {
        Self { re: self.re * factor, im: self.im * factor, mass: self.mass * factor.abs() }
    }

    #[inline(always)]
    pub fn plus(&self, other: &Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im, mass: self.mass + other.mass }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, value: Complex64, mass: f64) {
        (self.re.0[lane], self.im.0[lane], self.mass.0[lane]) = (value.re, value.im, mass);
    }

    /// Clears the lanes from `used` on.
    #[inline(always)]
    pub fn first(&self, used: usize) -> Self {
        let keep = |row: &Row| Lanes::from_fn(|i| if i < used { row.0[i] } else { 0.0 });
        Self { re: keep(&self.re), im: keep(&self.im), mass: keep(&self.mass) }
    }
}
