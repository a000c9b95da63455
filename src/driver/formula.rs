//! What a function of s tells the driver.

use std::ops::Range;

use num_complex::Complex64;

use super::heights::Heights;
use super::tendency::Tendency;
use crate::balls::enclosure::Parts;
use crate::call::costs;
use crate::call::error::no_limit;
use crate::call::job::Job;
use crate::call::limits;
use crate::call::point::Point;
use crate::doubles::Ball64;
use crate::doubles::{BallDd, ComplexDd};
use crate::{Method, Options, Result};

/// Among this many points of a batch, enough are alike to fill the lanes.
pub const SIDE_BY_SIDE: usize = 256;

/// What doubles make of a value.
pub enum Attempt {
    Bounded(Ball64),
    /// The nearest doubles, so that more precision would not help.
    Rounded(Ball64),
    Insufficient,
}

/// What double-doubles make of a value.
pub struct Sharp {
    pub estimate: BallDd,
    /// Whether the exact value is known to be real.
    pub is_real: bool,
}

/// How a run of grid points is best computed.
pub enum Sharing<'a> {
    /// The shared work is done, and this gives the point with an index.
    Shared(Box<dyn Fn(usize) -> Result<Ball64> + 'a>),
    Halve,
    Pointwise,
}

/// Lets the driver's slow paths take any formula, so that they are compiled once.
pub trait Erased {
    fn erased(&self) -> &dyn Formula;
}

impl<T: Formula> Erased for T {
    fn erased(&self) -> &dyn Formula {
        self
    }
}

/// A function of s: in doubles, perhaps in double-doubles, and in balls.
pub trait Formula: Erased + Send + Sync {
    /// The name of its argument, for messages.
    fn variable(&self) -> &'static str {
        "s"
    }

    /// Checks a caller's s. It may have σ = ±∞ if the function has a limit there.
    fn admit(&self, s: Complex64) -> Result<Complex64> {
        if s.re.is_infinite() && s.im.is_finite() {
            self.at_infinity(s).ok_or_else(|| no_limit(self.variable()))?;
        } else if !s.is_finite() {
            return Err(limits::not_finite(self.variable(), s));
        }
        limits::check_height("Im s", s.im).map(|()| s)
    }

    /// Whether its callers pass a real height t, which stands for s = ½ + it.
    fn is_of_height(&self) -> bool {
        false
    }

    /// Whether the function jumps across the real axis, where the sign of t = 0 picks the side.
    fn has_cut(&self) -> bool {
        false
    }

    /// Whether this is ζ itself, which has a route of its own to great heights.
    fn is_zeta(&self) -> bool {
        false
    }

    /// The limit at an s that has an infinite part, if there is one.
    fn at_infinity(&self, _s: Complex64) -> Option<Tendency> {
        None
    }

    /// The size that errors are measured against where the value itself is smaller.
    fn scale(&self, _s: Complex64) -> f64 {
        0.0
    }

    /// The value in doubles, at an admitted point or a grid point between two of them.
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt>;

    /// Writes those estimates of the automatic method that can take a lane each, with the bits of
    /// [`estimate`](Self::estimate). There are at most [`SIDE_BY_SIDE`] points, and none is checked yet.
    fn side_by_side(&self, _points: &[ComplexDd], _values: &mut [Ball64]) {}

    /// The value in double-doubles, where the function has that stage.
    fn sharpen(&self, _s: ComplexDd, _method: &Method, _job: Job) -> Result<Option<Sharp>> {
        Ok(None)
    }

    /// The value to about `bits` bits of its usual size. It checks s itself.
    fn enclose(&self, s: &Point, bits: u32, method: &Method, job: Job) -> Result<Parts>;

    /// As [`Point::closeness`], for s and the parameters together. It limits the search for digits.
    fn closeness(&self, _s: &Point) -> f64 {
        f64::INFINITY
    }

    /// About the time of one estimate, in nanoseconds, for planning threads. s may be anything.
    fn cost(&self, _s: Complex64, _method: &Method) -> f64 {
        costs::USUAL_VALUE
    }

    /// Does the work that the points `run` of a grid can share, if that is worth it.
    fn share<'a>(
        &'a self,
        _heights: &'a Heights,
        _run: Range<usize>,
        _job: Job<'a>,
    ) -> Result<Sharing<'a>> {
        Ok(Sharing::Pointwise)
    }
}
