//! An exact number in the forms that the arithmetics start from.

use std::borrow::Cow;

use num_complex::Complex64;
use rug::Rational;

use super::point::Point;
pub use super::point::nearest;

/// A number that is near `high + low`.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// The nearest doubles, which may be infinite.
    pub high: Complex64,
    pub low: Complex64,
    /// Absent if the sum is exact. Otherwise each part of the sum is as [`split`] gives it.
    exact: Option<Box<Point>>,
}

impl Parameter {
    /// From finite doubles, where `high` is the nearest to their sum.
    #[inline]
    pub fn sum(high: Complex64, low: Complex64) -> Self {
        Self { high, low, exact: None }
    }

    /// From a finite point.
    pub fn new(point: Point) -> Self {
        let ([re, re_low], [im, im_low]) = (split(&point.sigma), split(&point.t));
        let near = Self::sum(Complex64::new(re, im), Complex64::new(re_low, im_low));
        if near.high.is_finite() && *near.exact() == point {
            return near;
        }
        Self { exact: Some(Box::new(point)), ..near }
    }

    /// Whether the number is `high + low` exactly.
    #[inline]
    pub fn is_sum(&self) -> bool {
        self.exact.is_none()
    }

    /// The doubles that it is, if it is any.
    #[inline]
    pub fn as_double(&self) -> Option<Complex64> {
        (self.is_sum() && self.low == Complex64::ZERO).then_some(self.high)
    }

    pub fn exact(&self) -> Cow<'_, Point> {
        let part = |high, low| match low {
            0.0 => rational(high),
            _ => rational(high) + rational(low),
        };
        match &self.exact {
            Some(point) => Cow::Borrowed(point),
            None => Cow::Owned(Point::new(
                part(self.high.re, self.low.re),
                part(self.high.im, self.low.im),
            )),
        }
    }
}

impl From<Complex64> for Parameter {
    #[inline]
    fn from(z: Complex64) -> Self {
        Self::sum(z, Complex64::ZERO)
    }
}

/// A finite double, exactly.
pub fn rational(x: f64) -> Rational {
    Rational::from_f64(x).expect("the argument was checked to be finite")
}

/// Two doubles whose sum is within 2u² of x, if x is in the normal range. The sum compares with
/// every double as x does, and it equals one only if x does.
pub fn split(x: &Rational) -> [f64; 2] {
    let high = nearest(x);
    [high, Rational::from_f64(high).map_or(0.0, |high| nearest(&(x - high)))]
}
