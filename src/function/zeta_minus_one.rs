//! ζ less its first term.

use num_complex::Complex64;

use super::zeta_series::{self, ZetaSeries, rational_value, usual_size};
use crate::Method;
use crate::analytic::{self, Analytic, Place};
use crate::bounded::Taylor;
use crate::call::job::Job;
use crate::call::point::Point;
use crate::doubles::BallDd;
use crate::doubles::powers::{Bases, Precision};
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, ComplexDd};
use crate::driver::Expansion;
use crate::handle::Function;
use crate::method::At;
use crate::method::rational::Known;
use crate::method::{Pole, evaluate};
use crate::power_sum::Series;
use crate::power_sum::Summation;
use crate::tuned::hurwitz;
use crate::tuned::real;
use crate::{Estimate, Options, Result};

/// ζ(s) - 1, good relative to 2^-σ far to the right.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn zeta_minus_one(s: Complex64, options: &Options) -> Result<Estimate> {
    analytic::value(&MinusOne, s, options)
}

impl Function {
    /// ζ(s) - 1, as [`zeta_minus_one`](crate::zeta_minus_one) gives it.
    pub fn zeta_minus_one() -> Self {
        Self::new(MinusOne)
    }
}

/// Up to these σ, taking 1 from a shortcut's value of ζ costs few enough bits.
const SUBTRACTED_IN_DOUBLES: f64 = 8.0;
const SUBTRACTED_IN_BALLS: u32 = 64;

pub struct MinusOne;

impl Expansion for MinusOne {
    #[inline]
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        if at.len == 1 {
            if let Some(value) = A::if_doubles(&at.s, |s| tuned(s, at.method, at.job))? {
                return Ok(at.constant(value));
            }
            let at_integer = |s: &Point, bits| match s.sigma < SUBTRACTED_IN_BALLS {
                true => zeta_series::at_integer(s, bits + SUBTRACTED_IN_BALLS, at.job),
                false => Ok(None),
            };
            if let Some(zeta) = at.arithmetic.if_balls(&at.s, at_integer)? {
                return Ok(at.constant(zeta - 1.0));
            }
        }
        evaluate(&Series::Zeta { from: 2 }, at, Pole::Kept)
    }
}

#[inline]
fn tuned(s: ComplexDd, method: &Method, job: Job) -> Result<Option<Ball64>> {
    let is_tabulated = s.im.hi == 0.0 && s.re.lo == 0.0 && method.is_automatic();
    if is_tabulated && let Some(value) = vectorized! { real::zeta_minus_one(s.re.hi) } {
        return Ok(Some(value.into()));
    } else if s.re.hi >= SUBTRACTED_IN_DOUBLES && method.is_automatic() {
        return Ok(None);
    }
    Ok(zeta_series::tuned(s, method, job)?.map(|zeta| zeta - 1.0))
}

impl Analytic for MinusOne {
    /// Right of 2 the terms from 2 on are summed as they stand. The real axis has its tables.
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        (s.re.hi >= 2.0 && s.im.hi != 0.0)
            .then(|| hurwitz::value(s, Bases::Residue { first: 2, period: 1 }, precision))?
    }

    fn check(&self, place: Place, order: usize) -> Result<()> {
        ZetaSeries.check(place, order)
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        Ok([rational_value(n, job)?.map(|zeta| zeta - 1u8), None])
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(0, 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        usual_size(s, order)
    }
}
