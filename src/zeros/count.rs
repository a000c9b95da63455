//! How many zeros lie below a height, and S(t).

use std::ops::Range;

use num_complex::Complex64;
use rug::Rational;

use super::hardy_function::{Hardy, Riemann};
use super::isolate::isolate;
use super::line::{Line, TO_ISOLATE};
use crate::balls::Ball;
use crate::balls::enclosure::{Parts, exact_parts, real_parts};
use crate::bounded::Bounded;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits;
use crate::call::point::Point;
use crate::doubles::Ball64;
use crate::doubles::{ComplexDd, Dd, U2};
use crate::driver::{Attempt, Axis, Formula, point};
use crate::function::theta_ball;
use crate::precise::Value;
use crate::tuned::chi::theta;
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// No zero of ζ lies below this height.
const ZERO_FREE_HEIGHT: f64 = 14.0;

/// N(t): the number of zeros with 0 < Im ρ ≤ t, exact however close t is to one.
///
/// # Errors
///
/// `InvalidArgument` if t is not finite, `Limit` above 10^16, `NotCertified` if Turing's method
/// fails, and `Cancelled`.
pub fn count_zeros(t: f64, options: &Options) -> Result<u64> {
    options.run(|job| limits::check_height("t", t).and_then(|()| count(&Riemann, t.into(), job)))
}

/// The indices of the zeros with `low` < Im ρ ≤ `high`, to pass on to [`zeros`](crate::zeros).
///
/// # Errors
///
/// As for [`count_zeros`], and `InvalidArgument` if `low` is above `high`.
pub fn zero_indices(low: f64, high: f64, options: &Options) -> Result<Range<u64>> {
    options.run(|job| {
        limits::check_height("low", low)?;
        limits::check_height("high", high)?;
        if low > high {
            return Err(error!(
                InvalidArgument,
                "low = {low:?} is above high = {high:?}; swap them"
            ));
        }
        Ok(count(&Riemann, low.into(), job.item(0, 2))? + 1
            ..count(&Riemann, high.into(), job.item(1, 2))? + 1)
    })
}

/// N(t), which is 0 below the real axis.
pub fn count(hardy: &dyn Hardy, t: Dd, job: Job) -> Result<u64> {
    let lowest = if hardy.lowest_gram_index().is_some() { ZERO_FREE_HEIGHT } else { 0.0 };
    if t.hi <= lowest { Ok(0) } else { signed_count(hardy, t, job).map(|count| count as u64) }
}

/// M(t) less the function's origin.
pub fn signed_count(hardy: &dyn Hardy, t: Dd, job: Job) -> Result<i64> {
    // t lies in the Gram interval that starts at g_(index - 2).
    let index = hardy.phase(t).floor_integer() + 2;
    let line = Line::for_zeros(hardy, index, 1, TO_ISOLATE, job.part(0.0, 0.6))?;
    let count = isolate(index, index, &line, job.part(line.prepared_share(), 1.0))?.count(
        hardy,
        t,
        job.part(1.0, 1.0),
    )?;
    Ok(count.expect("the isolation covers its Gram interval"))
}

/// S(t) = N(t) - θ(t)/π - 1, with N(t) certified as by [`count_zeros`]. It is odd, and S(0) = 0.
///
/// # Errors
///
/// As for [`count_zeros`], and the failures of the options.
pub fn backlund_s(t: f64, options: &Options) -> Result<RealEstimate> {
    point::at(&BacklundS, Complex64::new(0.5, t), options).map(Estimate::real_part)
}

impl Value {
    /// S(t), as [`backlund_s`] defines it. Rounding it fails as that does.
    pub fn backlund_s(t: impl Into<Rational>) -> Self {
        Self::of(BacklundS, Point::new((1, 2), t))
    }
}

/// S as a function of s = ½ + it.
struct BacklundS;

impl Formula for BacklundS {
    fn axis(&self) -> Axis {
        Axis::Height
    }

    fn scale(&self, _: Complex64) -> f64 {
        1.0
    }

    fn estimate(&self, s: ComplexDd, _: &Options, job: Job) -> Result<Attempt> {
        let (t, angle) = (s.im.abs(), theta(s.im.abs()));
        if t.hi == 0.0 {
            return Ok(Attempt::Bounded(Ball64::exact(s.im.hi)));
        }
        let value = Dd::from_integer(count(&Riemann, t, job)? as i64 - 1) - angle.turns.scaled(2.0);
        let error = angle.error + 6.0 * U2 * angle.turns.hi.abs();
        Ok(Attempt::Bounded(
            Ball64::rounded((value.hi * s.im.hi.signum()).into(), 1.0).widened(error),
        ))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        s.check_height()?;
        if s.t == 0 {
            return Ok(exact_parts(0));
        }
        let t = s.t.clone().abs();
        let theta = theta_ball(&t, bits + s.size_bits(), job)?;
        let zeros = Ball::new(theta.precision(), count_exactly(&t, job)?);
        let value = zeros - 1.0 - theta.clone() / theta.pi();
        Ok(real_parts(&if s.t < 0 { -value } else { value }))
    }
}

/// N(t) for an exact t. If a zero lies between its neighbours in double-doubles, Z's sign decides:
/// it is positive after an odd number of zeros.
fn count_exactly(t: &Rational, job: Job) -> Result<u64> {
    let near = Dd::nearest(t);
    let margin = if near.exact() == *t { 0.0 } else { 16.0 * U2 * near.hi };
    let below = count(&Riemann, near - margin, job)?;
    if margin == 0.0 || count(&Riemann, near + margin, job)? == below {
        return Ok(below);
    }
    Ok(below + u64::from((Riemann.sign_beyond_doubles(t, 192, job)? > 0) != (below % 2 == 1)))
}
