//! The Riemann–Siegel θ, which is odd.

use num_complex::Complex64;
use rug::Rational;

use crate::balls::Ball;
use crate::balls::enclosure::{Parts, exact_parts, real_parts};
use crate::bounded::Taylor;
use crate::call::job::Job;
use crate::call::limits;
use crate::doubles::tables::TAU;
use crate::doubles::{Ball64, ComplexDd};
use crate::driver::{Attempt, Expansion, Expansions, Formula, Tendency, point};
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
/// `InvalidArgument` if t is not finite, `Limit` above 10^16, and the failures of the options, as for
/// [`zeta`](crate::zeta).
pub fn theta(t: f64, options: &Options) -> Result<RealEstimate> {
    point::at(&Theta, Complex64::new(0.5, t), options).map(Estimate::real_part)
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

/// θ as a function of s = ½ + it.
struct Theta;

impl Expansion for Theta {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        Ok(at.constant(at.arithmetic.narrow(&with_slopes(at, 1, false)?.0)))
    }
}

impl Formula for Theta {
    fn admit(&self, s: Complex64) -> Result<Complex64> {
        if s.im.is_infinite() { Ok(s) } else { limits::check_height("t", s.im).map(|()| s) }
    }

    fn at_infinity(&self, s: Complex64) -> Option<Tendency> {
        Some(Tendency::Infinite(s.im.into()))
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
        s.check_height()?;
        Ok(if s.t == 0 { exact_parts(0) } else { real_parts(&self.ball(s, bits, job)?) })
    }
}
