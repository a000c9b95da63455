//! ζ less its pole.

use num_complex::Complex64;
use rug::Rational;

use super::zeta_series::{ZetaSeries, rational_value, usual_size};
use crate::analytic::{self, Analytic, Place};
use crate::bounded::{Field, Taylor};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::doubles::powers::{Bases, Precision};
use crate::doubles::{BallDd, ComplexDd};
use crate::driver::Expansion;
use crate::handle::Function;
use crate::method::At;
use crate::method::rational::Known;
use crate::method::{NEAR_POLE, Pole, evaluate};
use crate::power_sum::Series;
use crate::power_sum::Summation;
use crate::tuned::hurwitz;
use crate::{Estimate, Options, Result};

/// ζ(s) - 1 / (s - 1), which is entire.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn zeta_minus_pole(s: Complex64, options: &Options) -> Result<Estimate> {
    analytic::value(&MinusPole, s, options)
}

impl Function {
    /// ζ(s) - 1 / (s - 1), as [`zeta_minus_pole`](crate::zeta_minus_pole) gives it.
    pub fn zeta_minus_pole() -> Self {
        Self::new(MinusPole)
    }
}

struct MinusPole;

impl Expansion for MinusPole {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        if at.len > 1 || (at.near - 1.0).norm_sqr() < NEAR_POLE * NEAR_POLE {
            return evaluate(&Series::ZETA, at, Pole::LeftOut);
        }
        Ok(ZetaSeries.taylor(at)? - at.constant(at.shifted(-1.0).inv()))
    }
}

impl Analytic for MinusPole {
    /// Near the pole. The kernel leaves it out at s = 1 itself, and double-doubles bear the difference beside it.
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        ((s.hi() - 1.0).norm_sqr() < NEAR_POLE * NEAR_POLE).then_some(())?;
        let zeta = hurwitz::value(s, Bases::WHOLE, precision)?;
        Some(if s == ComplexDd::ONE { zeta } else { zeta - (BallDd::of_point(s) - 1.0).inv() })
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        let zeta = rational_value(n, job)?.filter(|_| n > -Place::HUGE);
        Ok([zeta.map(|zeta| zeta + Rational::from((1, 1 - n))), None])
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        if order == 0 { 1.0 } else { usual_size(s, order) }
    }
}
