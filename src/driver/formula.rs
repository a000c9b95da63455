//! What a function of s tells the driver.

use std::ops::Range;

use num_complex::Complex64;

use super::heights::Heights;
use crate::ball::enclosure::Parts;
use crate::ball::point::Point;
use crate::call::job::Job;
use crate::call::limits;
use crate::numeric::ComplexDd;
use crate::{Estimate, Method, Options, Result};

/// What doubles make of a value.
pub enum Attempt {
    Bounded(Estimate),
    /// The nearest doubles, so that more precision would not help.
    Rounded(Estimate),
    NeedsBalls,
}

/// How a run of grid points is best computed.
pub enum Sharing<'a> {
    /// The shared work is done, and this gives the point with an index.
    Shared(Box<dyn Fn(usize) -> Result<Attempt> + 'a>),
    Halve,
    Pointwise,
}

/// A function of s, in doubles and in balls.
pub trait Formula: Send + Sync {
    /// Checks a caller's s, and returns the finite point to work at.
    fn admit(&self, s: Complex64) -> Result<Complex64> {
        limits::check_point(s).map(|()| s)
    }

    /// The value in doubles, at an admitted point or a grid point between two of them.
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt>;

    /// The value to about `bits` bits of its usual size. It checks s itself.
    fn enclose(&self, s: &Point, bits: u32, method: &Method, job: Job) -> Result<Parts>;

    /// About the time of one estimate, in nanoseconds, for planning threads. s may be anything.
    fn cost(&self, _s: Complex64, _method: &Method) -> f64 {
        1000.0
    }

    /// Does the work that the points `run` of a grid can share, if that is worth it.
    fn share<'a>(
        &self,
        _heights: &'a Heights,
        _run: Range<usize>,
        _job: Job,
    ) -> Result<Sharing<'a>> {
        Ok(Sharing::Pointwise)
    }
}
