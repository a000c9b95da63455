//! The Riemann–Siegel θ, which is odd.

use num_complex::Complex64;
use rug::Rational;

use crate::analytic::{Analytic, Place};
use crate::balls::Ball;
use crate::balls::enclosure::{Parts, exact_parts, real_parts};
use crate::bounded::{Field, Taylor};
use crate::call::costs;
use crate::call::job::Job;
use crate::call::limits::{MAX_WINDOW_HEIGHT, PROMISED_ERROR};
use crate::doubles::tables::TAU;
use crate::doubles::{Ball64, ComplexDd};
use crate::driver::{Attempt, Axis, Expansion, Expansions, Formula, Tendency};
use crate::handle::{Function, forms};
use crate::method::At;
use crate::method::phase::with_slopes;
use crate::power_sum::Summation;
use crate::precise::{Point, Value};
use crate::tuned::chi;
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// The Riemann–Siegel θ(t) = arg Γ(¼ + it/2) - (t/2) ln π, continuous and 0 at 0.
///
/// # Errors
///
/// `InvalidArgument` for a NaN, `Limit` above 2 · 10^23, and the failures of the options, as for
/// [`zeta`](crate::zeta).
pub fn theta(t: f64, options: &Options) -> Result<RealEstimate> {
    forms::value(&Theta, t.into(), options).map(Estimate::real_part)
}

impl Function {
    /// θ(t), as [`theta`] gives it.
    pub fn theta() -> Self {
        Self::new(Theta).with_formula(Theta)
    }
}

impl Value {
    /// The Riemann–Siegel θ(t). Rounding it fails as [`theta`] does.
    pub fn theta(t: impl Into<Rational>) -> Self {
        Self::of(Theta, Point::new((1, 2), t))
    }
}

/// θ(t) to about `bits` bits, for a t within the height limit.
pub fn theta_ball(t: &Rational, bits: u32, job: Job) -> Result<Ball> {
    Theta.ball(&Point::new((1, 2), t), bits, job)
}

/// θ as a function of s = ½ + it, with derivatives in t.
pub struct Theta;

impl Expansion for Theta {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let ((angle, slopes), i) = (with_slopes(at, 1.0, &[0.0])?, at.arithmetic.real(1.0).mul_i());
        // The slopes are those of iθ, and a step in s is i times the step in t.
        let mut series = slopes.stretched(&i) * &-i;
        series[0] = at.arithmetic.narrow(&angle);
        Ok(series)
    }
}

impl Analytic for Theta {
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        [place.is_real && order.is_multiple_of(2), true]
    }

    /// θ' is about ½ ln(|t| / 2π).
    fn other_limit(&self, s: Complex64, order: usize) -> Option<Tendency> {
        Some(match order {
            0 => Tendency::Infinite(s.im.into()),
            1 => Tendency::infinite(0),
            _ => Tendency::whole(0),
        })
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

    fn cost(&self, _: Complex64) -> f64 {
        costs::USUAL_VALUE
    }
}

impl Formula for Theta {
    fn axis(&self) -> Axis {
        Axis::Height
    }

    fn highest(&self) -> f64 {
        MAX_WINDOW_HEIGHT
    }

    fn at_infinity(&self, s: Complex64) -> Option<Tendency> {
        self.other_limit(s, 0)
    }

    fn scale(&self, s: Complex64) -> f64 {
        s.im.abs().min(1.0)
    }

    fn estimate(&self, s: ComplexDd, _: &Options, _: Job) -> Result<Attempt> {
        if s.im.hi == 0.0 {
            return Ok(Attempt::Bounded(Ball64::exact(-s.im.hi)));
        }
        let angle = chi::theta(s.im.abs());
        let radians = (angle.turns * TAU).hi * s.im.hi.signum();
        Ok(Attempt::Bounded(Ball64::rounded(radians.into(), 1.01).widened(angle.error)))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        s.check_height_to(MAX_WINDOW_HEIGHT)?;
        Ok(if s.t == 0 { exact_parts(0) } else { real_parts(&self.ball(s, bits, job)?) })
    }
}
