//! What the driver needs to know of an analytic function besides its formula.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use num_complex::Complex64;

use super::place::Place;
use crate::Result;
use crate::balls::enclosure::Enclosure;
use crate::call::costs;
use crate::call::job::Job;
use crate::call::limits::{MAX_HEIGHT, PROMISED_ERROR};
use crate::call::math;
use crate::call::point::Point;
use crate::doubles::powers::Precision;
use crate::doubles::{Ball64, BallDd, ComplexDd, magnitude, scale};
use crate::driver::{Axis, Expansions, Heights, Tendency, Windowed};
use crate::grid::series::Envelope;
use crate::method::rational::Known;
use crate::tuned::chi::gamma_factor;

/// The bound of a long sum adds up moduli, and so exceeds the error by about 25 times the root of the
/// number of terms. Its result in doubles stands if the bound is below this fraction of the scale,
/// times that root.
const ACCEPTED: f64 = 3e-13;
/// That saving is counted in full from this many terms on. In a short sum a few roundings decide.
const LONG_SUM: f64 = 100.0;
const LARGEST_ACCEPTED: f64 = 1e-9;

/// Each default suits an entire function that is real on the real axis.
pub trait Analytic: Expansions {
    /// The value from a tuned kernel, if one serves this s. s is no pole.
    #[inline]
    fn tuned(&self, _s: ComplexDd, _precision: Precision) -> Option<BallDd> {
        None
    }

    /// The value and the first derivative, likewise.
    #[inline]
    fn tuned_with_slope(&self, _s: ComplexDd, _precision: Precision) -> Option<[BallDd; 2]> {
        None
    }

    /// Refuses the poles.
    #[inline]
    fn check(&self, _place: Place, _order: usize) -> Result<()> {
        Ok(())
    }

    /// Whether symmetry makes the real part 0, and the imaginary part.
    #[inline]
    fn zero_parts(&self, place: Place, _order: usize) -> [bool; 2] {
        [false, place.is_real]
    }

    /// What is rational of the value at an integer n ≤ 1.
    fn at_integer(&self, _n: i64, _job: Job) -> Result<Known> {
        Ok([None, None])
    }

    /// What is rational of the value at any point. Most functions have nothing beyond those integers.
    fn exact_value(&self, place: Place, job: Job) -> Result<Known> {
        match place.integer {
            Some(n @ ..=1) => self.at_integer(n, job),
            _ => Ok([None, None]),
        }
    }

    /// The parts of the value that a closed form gives exactly, or far better than the formula does.
    fn closed_parts(&self, _s: &Point, _bits: u32, _job: Job) -> Result<[Option<Enclosure>; 2]> {
        Ok([None, None])
    }

    /// Whether the derivative is 0 for a reason that takes a sum to see. It fails if no precision could round it.
    fn vanishes(&self, _s: &Point, _order: usize, _bits: u32, _job: Job) -> Result<bool> {
        Ok(false)
    }

    /// As [`Point::closeness`], for its parameters together.
    fn closeness(&self) -> f64 {
        0.0
    }

    /// The value's limit as σ tends to +∞, if it is finite. The derivatives then tend to 0.
    fn at_infinity(&self) -> Option<Point> {
        None
    }

    /// Any other limit of a derivative, at an s with σ = ±∞.
    fn other_limit(&self, _s: Complex64, _order: usize) -> Option<Tendency> {
        None
    }

    /// The name of its argument, for messages.
    fn variable(&self) -> &'static str {
        if self.axis() == Axis::Height { "t" } else { "s" }
    }

    /// As [`Formula::axis`](crate::driver::Formula::axis). A function of a height has its Taylor series in t.
    fn axis(&self) -> Axis {
        Axis::Upward
    }

    /// As [`Formula::highest`](crate::driver::Formula::highest).
    fn highest(&self) -> f64 {
        MAX_HEIGHT
    }

    /// As [`Formula::windowed`](crate::driver::Formula::windowed), for the value.
    fn windowed(&self) -> Option<Windowed> {
        None
    }

    /// The size that errors are measured against where the derivative itself is smaller.
    fn scale(&self, _s: Complex64, _order: usize) -> f64 {
        0.0
    }

    /// Whether the value jumps across the real axis.
    fn has_cut(&self) -> bool {
        false
    }

    /// Whether the values at s = 0, -1, … are rational, and quicker to compute exactly.
    fn is_rational_at_integers(&self) -> bool {
        true
    }

    /// The period of its series.
    fn period(&self) -> f64 {
        1.0
    }

    /// About the time of a value in doubles, in nanoseconds. s may be anything.
    fn cost(&self, s: Complex64) -> f64 {
        costs::series_value(self.period(), s.im)
    }

    /// The size of its terms, if it is a Dirichlet series with real bases. Grids can then share work.
    fn envelope(&self) -> Option<Envelope> {
        None
    }

    /// The values along a run of a grid, if it has a way of its own to them. Some may be unknown.
    fn on_grid(
        &self,
        _heights: &Heights,
        _run: Range<usize>,
        _job: Job,
    ) -> Result<Option<Vec<Ball64>>> {
        Ok(None)
    }

    /// The largest bound, over the scale, that a result in doubles may have.
    fn accepted(&self, s: Complex64, _order: usize) -> f64 {
        accepted(self.period(), s.im)
    }

    /// Whether the derivative is certainly below half the least double.
    fn underflows(&self, _s: Complex64, _order: usize) -> bool {
        false
    }
}

/// Rational parts as enclosures.
pub fn exactly(known: Known) -> [Option<Enclosure>; 2] {
    known.map(|part| part.map(Enclosure::Exact))
}

fn accepted(period: f64, t: f64) -> f64 {
    let length = period * t.abs() / TAU;
    let terms = 16.0 * (period - 1.0) + length.sqrt() + length.min(1000.0);
    let share = ACCEPTED * terms.sqrt() * (terms / LONG_SUM).min(1.0);
    share.clamp(PROMISED_ERROR, LARGEST_ACCEPTED) * (t.abs() / 1e12).max(1.0)
}

/// The usual size of a series of period q left of σ = 1, over its largest weight.
pub fn strip_scale(s: Complex64, q: u64) -> f64 {
    if s.re >= 0.5 {
        return 1.0;
    }
    let (factor, exponent) = gamma_factor(ComplexDd::new(1.0 - s.re.max(-1e12), s.im.abs()), q);
    scale(magnitude(factor.value) * (1.0 + math::exp(-PI * s.im.abs())), exponent).max(1.0)
}

/// The scale of a derivative from that of the value, and right of 2 from the leading term.
pub fn derivative_scale(
    s: Complex64,
    order: usize,
    leading: f64,
    of_value: impl Fn() -> f64,
) -> f64 {
    if s.re >= 2.0 {
        return math::pow(leading, -s.re) * math::powi(math::ln(leading).abs(), order);
    }
    of_value() * growth(s, order)
}

/// About the factor by which a derivative exceeds the value, near the critical strip.
pub fn growth(s: Complex64, order: usize) -> f64 {
    math::powi(math::ln(3.0 + magnitude(s)), order)
}
