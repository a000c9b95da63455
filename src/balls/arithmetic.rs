//! Balls on MPFR as an arithmetic, for any precision.

use super::Ball;
use super::cache::float_bytes;
use super::{even_zetas, shifted_powers};
use crate::Result;
use crate::bounded::{Arithmetic, Field, LerchTerms};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::MAX_WORKING_BITS;
use crate::call::math;
use crate::call::parameter::Parameter;
use crate::call::point::Point;

#[derive(Clone, Copy)]
pub struct Balls {
    bits: f64,
    /// The bits beyond those, for roundings and for the whole turns of an exponent. They cost
    /// little here, so values have them too.
    guard: f64,
}

impl Balls {
    /// For exponents of about 2^`exponent_bits`.
    pub fn new(bits: f64, exponent_bits: f64) -> Self {
        Self { bits, guard: exponent_bits + math::log2(bits) + 16.0 }
    }

    pub fn precision(self) -> u32 {
        (self.bits + self.guard).max(64.0) as u32
    }
}

impl Arithmetic for Balls {
    type Number = Ball;
    type Wide = Ball;
    type Row = Ball;
    type Argument = Point;

    const BEYOND_DOUBLES: bool = true;

    fn bits(self) -> f64 {
        self.bits
    }

    fn with_bits(self, bits: f64) -> Result<Self> {
        if bits <= MAX_WORKING_BITS {
            return Ok(Self { bits, ..self });
        }
        Err(error!(
            Limit,
            "the terms cancel so far that they need {bits:.1e} bits, and the limit is \
             {MAX_WORKING_BITS:e}; move s or the parameter toward 0"
        ))
    }

    fn bytes(self) -> f64 {
        2.0 * float_bytes(self.precision())
    }

    fn argument(self, parameter: &Parameter) -> Point {
        parameter.exact().into_owned()
    }

    fn wide(self, z: &Point) -> Ball {
        Ball::new(self.precision(), (&z.sigma, &z.t))
    }

    fn real(self, x: f64) -> Ball {
        Ball::new(self.precision(), 0).real(x)
    }

    fn narrow(self, z: &Ball) -> Ball {
        z.with_precision(self.precision())
    }

    fn widen(self, z: &Ball) -> Ball {
        self.narrow(z)
    }

    fn exp(self, z: &Ball) -> Ball {
        z.exp()
    }

    fn even_zetas(self, count: usize, taper: f64, job: Job, visit: impl FnMut(Ball)) -> Result<()> {
        even_zetas::descending(count, self.precision(), taper, job, visit)
    }

    fn lerch_terms(self, terms: &LerchTerms<Ball, Point>, job: Job) -> Result<Option<Ball>> {
        shifted_powers::sum(terms, self.precision(), job)
    }

    fn splat(self, z: &Ball) -> Ball {
        self.narrow(z)
    }

    fn gather(self, lane: impl Fn(usize) -> Ball) -> Ball {
        lane(0)
    }

    fn reals(self, lane: impl Fn(usize) -> f64) -> Ball {
        self.real(lane(0))
    }
}
