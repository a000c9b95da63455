//! The Riemann–Siegel θ, which is odd.

use num_complex::Complex64;
use rug::Rational;

use crate::balls::arithmetic::Ball;
use crate::balls::enclosure::{Parts, exact_parts, parts};
use crate::call::job::Job;
use crate::call::limits;
use crate::call::point::{exact, nearest};
use crate::doubles::tables::TAU;
use crate::doubles::{ComplexDd, Dd};
use crate::driver::{Attempt, Formula, point};
use crate::precise::{self, Point, Value};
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
    /// The Riemann–Siegel θ(t).
    ///
    /// # Errors
    ///
    /// `InvalidArgument` if t is not finite, `Limit` above 10^16, and the failures of the options, as for
    /// [`zeta`](crate::zeta).
    pub fn theta(t: impl Into<Rational>) -> Self {
        Self::of(Theta, Point::new((1, 2), t))
    }
}

/// θ(t) to about `bits` bits, for a t within the height limit.
pub fn theta_ball(t: &Rational, bits: u32, job: Job) -> Result<Ball> {
    precise::zeta::theta(t, &exact(radians(nearest(t)).0), bits, job)
}

/// θ as a function of s = ½ + it.
struct Theta;

/// θ(t) and its error.
fn radians(t: Dd) -> (Dd, f64) {
    let angle = chi::theta(t.abs());
    (angle.turns * TAU * t.hi.signum(), angle.error)
}

impl Formula for Theta {
    fn admit(&self, s: Complex64) -> Result<Complex64> {
        limits::check_height("t", s.im).map(|()| s)
    }

    fn scale(&self, s: Complex64) -> f64 {
        s.im.abs().min(1.0)
    }

    fn estimate(&self, s: ComplexDd, _: &Options, _: Job) -> Result<Attempt> {
        if s.im.hi == 0.0 {
            return Ok(Attempt::Bounded(Estimate::exact(-s.im.hi)));
        }
        let (radians, error) = radians(s.im);
        Ok(Attempt::Bounded(Estimate::rounded(radians.hi.into(), 1.01).widened(error)))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        s.check_height()?;
        if s.t == 0 {
            return Ok(exact_parts(0));
        }
        Ok(parts(&theta_ball(&s.t, bits, job)?, 0.0, &Rational::new()))
    }
}
