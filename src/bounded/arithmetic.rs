//! What an arithmetic supplies, so that a formula need be written only once.

use num_complex::Complex64;
use rug::Rational;

use super::{Bounded, Field};
use crate::Result;
use crate::call::job::Job;
use crate::call::parameter::{Parameter, nearest, rational};
use crate::call::point::Point;

/// A kind of number, at one precision: doubles, limbs or balls.
pub trait Arithmetic: Copy + Send + Sync {
    /// Values.
    type Number: Bounded;
    /// Exponents such as s ln n, whose whole turns take up bits that a value does not need.
    type Wide: Bounded;
    /// Several values side by side, for the terms of a sum or the nodes of an integral.
    type Row: Row<Number = Self::Number>;
    /// s and the parameters, so that s - 1 is good relative to itself.
    type Argument: Argument;

    /// Whether it serves digits, where routes pay that would only slow doubles down.
    const BEYOND_DOUBLES: bool = false;

    /// The accuracy that truncation aims at. Roundings are smaller.
    fn bits(self) -> f64;
    /// The same kind at another precision. It fails with `beyond_reach` if there is none.
    fn with_bits(self, bits: f64) -> Result<Self>;
    /// The memory of one number.
    fn bytes(self) -> f64 {
        size_of::<Self::Number>() as f64
    }

    fn argument(self, parameter: &Parameter) -> Self::Argument;
    fn wide(self, z: &Self::Argument) -> Self::Wide;
    fn real(self, x: f64) -> Self::Number;
    fn narrow(self, z: &Self::Wide) -> Self::Number;
    fn widen(self, z: &Self::Number) -> Self::Wide;
    /// e^z.
    fn exp(self, z: &Self::Wide) -> Self::Number;

    /// Visits ζ(2k) for k = `count`, …, 1, as Horner's rule needs them. Each may have `taper` bits
    /// fewer than that of k - 1.
    fn even_zetas(
        self,
        count: usize,
        taper: f64,
        job: Job,
        visit: impl FnMut(Self::Number),
    ) -> Result<()>;

    /// The sum of these terms, if the arithmetic has a quicker way than one term at a time.
    #[inline(always)]
    fn lerch_terms(
        self,
        _terms: &LerchTerms<Self::Wide, Self::Argument>,
        _job: Job,
    ) -> Result<Option<Self::Number>> {
        Ok(None)
    }

    /// A row with this number in every lane.
    fn splat(self, z: &Self::Number) -> Self::Row;
    /// A row with these numbers.
    fn gather(self, lane: impl Fn(usize) -> Self::Number) -> Self::Row;
    /// A row with these doubles.
    fn reals(self, lane: impl Fn(usize) -> f64) -> Self::Row;

    #[inline]
    fn number(self, z: &Self::Argument) -> Self::Number {
        self.narrow(&self.wide(z))
    }

    #[inline]
    fn wide_real(self, x: f64) -> Self::Wide {
        self.widen(&self.real(x))
    }
}

/// The terms e^(`offset` + k `log`) (`first` + k)^-s for k below `count`. Unless s is whole, the real part
/// of `first` is at least 1.
pub struct LerchTerms<'a, W, T> {
    pub first: &'a W,
    pub s: &'a T,
    /// Absent for z = 1.
    pub log: Option<&'a W>,
    pub offset: &'a W,
    pub count: u64,
    /// Whether `first` is exactly 2, so that the powers are multiplicative.
    pub is_from_two: bool,
}

/// Balls that take each step together.
pub trait Row: Field {
    type Number;
    /// It divides 16.
    const LANES: usize;

    fn lane(&self, index: usize) -> Self::Number;
    /// With 0 in the lanes from `count` on, where `count` is at least 1.
    fn first(self, count: usize) -> Self;
    /// The sum of the lanes.
    fn total(&self) -> Self::Number;
}

/// A point that is exact, or in doubles nearly so.
pub trait Argument: Clone + Send + Sync {
    /// The nearest doubles. A part may overflow, but one that underflows keeps its sign.
    fn approx(&self) -> Complex64;
    /// Whether Re z is exactly x.
    fn has_real_part(&self, x: f64) -> bool;
    /// z + x.
    fn shifted(&self, x: f64) -> Self;
    /// z x, for x = ±2^k.
    fn scaled(&self, x: f64) -> Self;
    fn conj(&self) -> Self;
    /// z - ⌊Re z⌋.
    fn fract(&self) -> Self;

    /// 1 - conj z, the mirror image in the critical line.
    #[inline]
    fn mirrored(&self) -> Self {
        self.scaled(-1.0).conj().shifted(1.0)
    }
}

impl Argument for Point {
    fn approx(&self) -> Complex64 {
        Complex64::new(nearest(&self.sigma), nearest(&self.t))
    }

    fn has_real_part(&self, x: f64) -> bool {
        self.sigma == x
    }

    fn shifted(&self, x: f64) -> Self {
        let sigma = match x as i64 {
            whole if whole as f64 == x && whole < i64::MAX => Rational::from(&self.sigma + whole),
            _ => rational(x) + &self.sigma,
        };
        Self::new(sigma, self.t.clone())
    }

    fn scaled(&self, x: f64) -> Self {
        let shift = (x.abs().to_bits() >> 52) as i32 - 1023;
        let part = |part: &Rational| Rational::from(part << shift) * x.signum() as i32;
        Self::new(part(&self.sigma), part(&self.t))
    }

    fn conj(&self) -> Self {
        Self::new(self.sigma.clone(), -self.t.clone())
    }

    fn fract(&self) -> Self {
        Self::new(self.sigma.clone().rem_floor(), self.t.clone())
    }

    fn mirrored(&self) -> Self {
        Self::new(Rational::from(1 - &self.sigma), self.t.clone())
    }
}
