//! What a function of s tells the driver.

use std::ops::Range;

use num_complex::Complex64;

use super::heights::Heights;
use super::tendency::Tendency;
use crate::balls::enclosure::Parts;
use crate::call::costs;
use crate::call::error::{no_limit, not_real};
use crate::call::job::Job;
use crate::call::limits;
use crate::call::point::Point;
use crate::doubles::Ball64;
use crate::doubles::{BallDd, ComplexDd};
use crate::{Estimate, Method, Options, Result};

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

/// How a caller's argument maps to the formula's s, and which way a grid runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    /// The argument is s, and a grid runs upward.
    Upward,
    /// The argument is a real t, which stands for s = ½ + it.
    Height,
    /// The argument is one such as z, x or a, and a grid runs to the right.
    Rightward,
}

/// What a window above t = 10^16 can give: Z or ζ on the critical line, or the derivative of either.
#[derive(Clone, Copy, PartialEq)]
pub struct Windowed {
    pub is_zeta: bool,
    pub is_derivative: bool,
}

impl Windowed {
    pub const ZETA: Self = Self { is_zeta: true, is_derivative: false };
    pub const HARDY_Z: Self = Self { is_zeta: false, is_derivative: false };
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
        if self.axis() == Axis::Height { "t" } else { "s" }
    }

    fn axis(&self) -> Axis {
        Axis::Upward
    }

    /// The greatest |Im s| that the formula serves.
    fn highest(&self) -> f64 {
        limits::MAX_HEIGHT
    }

    /// Checks a caller's s. It may be infinite along its axis if the function has a limit there.
    #[inline]
    fn admit(&self, s: Complex64) -> Result<Complex64> {
        if s.re.is_finite() && s.im.abs() <= self.highest() {
            Ok(s)
        } else {
            admit_rarely(self.erased(), s)
        }
    }

    /// Whether the function jumps across the real axis, where the sign of t = 0 picks the side.
    fn has_cut(&self) -> bool {
        false
    }

    /// What it is on the critical line, if windows reach above its `highest`.
    fn windowed(&self) -> Option<Windowed> {
        None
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

    /// The whole result at an exact point, if the formula has its own way to that.
    fn at_exact(&self, _s: &Point, _options: &Options, _job: Job) -> Option<Result<Estimate>> {
        None
    }

    /// A whole call for the points that `values` holds, if the formula has a batch of its own.
    fn batch(
        &self,
        _values: &mut [Complex64],
        _errors: Option<&mut [f64]>,
        _options: &Options,
    ) -> Option<Result<()>> {
        None
    }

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

/// [`Formula::admit`] for an s that is not finite, or too high.
#[cold]
fn admit_rarely(formula: &dyn Formula, s: Complex64) -> Result<Complex64> {
    let (name, is_height) = (formula.variable(), formula.axis() == Axis::Height);
    match (is_height, s.re.is_nan(), s.im.is_finite()) {
        (true, true, _) if !s.im.is_nan() => Err(not_real(name)),
        (true, false, false) if !s.im.is_nan() && formula.at_infinity(s).is_some() => Ok(s),
        (true, ..) => limits::check_height_to(name, s.im, formula.highest()).map(|()| s),
        (false, false, true) => {
            limits::check_height_to(format_args!("Im {name}"), s.im, formula.highest())?;
            formula.at_infinity(s).map(|_| s).ok_or_else(|| no_limit(name))
        }
        (false, ..) => Err(limits::not_finite(name, s)),
    }
}
