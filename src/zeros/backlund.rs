//! S(t) = N(t) - θ(t)/π - 1, which is odd.

use std::sync::Arc;

use num_complex::Complex64;
use rug::Rational;

use super::count::count;
use super::hardy_function::{Hardy, Riemann};
use super::of_function;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::Ball;
use crate::balls::enclosure::{Parts, exact_parts, real_parts};
use crate::bounded::{Bounded, Field, Taylor};
use crate::call::costs;
use crate::call::job::Job;
use crate::call::limits::{MAX_HEIGHT, MAX_WINDOW_HEIGHT, PROMISED_ERROR};
use crate::call::point::Point;
use crate::doubles::{Ball64, ComplexDd, Dd, U2};
use crate::driver::{Attempt, Axis, Expansion, Formula};
use crate::function::{Theta, theta_ball};
use crate::handle::{Function, forms};
use crate::method::At;
use crate::power_sum::Summation;
use crate::precise::Value;
use crate::tuned::chi::theta;
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// S(t) = N(t) - θ(t)/π - 1, with N(t) certified as by [`Function::count_zeros`]. It is odd, and S(0) = 0.
///
/// # Errors
///
/// As for that, `InvalidArgument` if t is not finite, and the failures of the options.
pub fn backlund_s(t: f64, options: &Options) -> Result<RealEstimate> {
    forms::value(&BacklundS, t.into(), options).map(Estimate::real_part)
}

impl Function {
    /// S(t), as [`backlund_s`] gives it. Its derivatives are those between its jumps.
    pub fn backlund_s() -> Self {
        Self::by_order(|order| match order {
            0 => Arc::new(BacklundS),
            _ => Arc::new(Derivative { of: &SmoothPart, order }),
        })
    }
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

    fn highest(&self) -> f64 {
        MAX_WINDOW_HEIGHT
    }

    fn scale(&self, _: Complex64) -> f64 {
        1.0
    }

    fn estimate(&self, s: ComplexDd, _: &Options, job: Job) -> Result<Attempt> {
        let (t, angle) = (s.im.abs(), theta(s.im.abs()));
        if t.hi == 0.0 {
            return Ok(Attempt::Bounded(Ball64::exact(s.im.hi)));
        }
        // A t with a low part may have been rounded across a zero, and a high one needs more bits for θ.
        if t.lo != 0.0 || t.hi > MAX_HEIGHT {
            return Ok(Attempt::Insufficient);
        }
        let value = Dd::from_integer(count(&Riemann, t, job)? as i64 - 1) - angle.turns.scaled(2.0);
        let error = angle.error + 6.0 * U2 * angle.turns.hi.abs();
        Ok(Attempt::Bounded(
            Ball64::rounded((value.hi * s.im.hi.signum()).into(), 1.0).widened(error),
        ))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        /// θ is up to 26 times t, and S may be small. Spare bits save a second count.
        const SPARE_BITS: u32 = 16;
        s.check_height_to(MAX_WINDOW_HEIGHT)?;
        if s.t == 0 {
            return Ok(exact_parts(0));
        }
        let t = s.t.clone().abs();
        let theta = theta_ball(&t, bits + s.size_bits() + SPARE_BITS, job.part(0.0, 0.0))?;
        let zeros = Ball::new(theta.precision(), of_function::count(None, &t, job)?);
        let value = zeros - 1.0 - theta.clone() / theta.pi();
        Ok(real_parts(&if s.t < 0 { -value } else { value }))
    }

    fn cost(&self, s: Complex64, _: &Method) -> f64 {
        costs::ONE_ZERO
            + 20.0 * Riemann.costs(s.im.abs().min(MAX_HEIGHT)).map_or(0.0, |[alone, _]| alone)
    }
}

/// -θ / π.
struct SmoothPart;

impl Expansion for SmoothPart {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        Ok(Theta.taylor(at)? * &-at.arithmetic.real(0.0).pi().inv())
    }
}

impl Analytic for SmoothPart {
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        Theta.zero_parts(place, order)
    }

    fn axis(&self) -> Axis {
        Axis::Height
    }

    fn highest(&self) -> f64 {
        MAX_WINDOW_HEIGHT
    }

    fn accepted(&self, _: Complex64, _: usize) -> f64 {
        PROMISED_ERROR
    }
}
