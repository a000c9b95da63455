//! The Riemann zeta function.

use std::ops::Range;

use num_complex::Complex64;

use super::transform;
use crate::ball::enclosure::Parts;
use crate::call::job::Job;
use crate::call::limits;
use crate::driver::{Attempt, Formula, Heights, Sharing, arrays, point};
use crate::method::zeta::{self, ROUNDS_TO_ONE};
use crate::numeric::ComplexDd;
use crate::precise::{self, Point, Value};
use crate::series::formulas::SeriesZeta;
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// ζ(s), by the fastest method that meets the accuracy.
///
/// ```
/// use ahzeta::{Complex64, Options};
///
/// let zeta = ahzeta::zeta(Complex64::new(0.5, 1e12), &Options::default())?;
/// assert!((zeta.value.re - 2.877961809278403).abs() <= zeta.error);
/// # Ok::<(), ahzeta::Error>(())
/// ```
pub fn zeta(s: Complex64, options: &Options) -> Result<Estimate> {
    point::at(&Zeta, s, options)
}

/// ζ(σ) for a real argument.
pub fn zeta_real(sigma: f64, options: &Options) -> Result<RealEstimate> {
    zeta(sigma.into(), options).map(Estimate::real_part)
}

/// ζ at each of `points`, on the options' threads. The slices have equal lengths.
///
/// An element that fails is NaN, or as [`Error::best`](crate::Error::best) gives it; the others
/// are still computed, and the first failure is returned.
pub fn zeta_batch(
    points: &[Complex64],
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    arrays::batch(&Zeta, Some(points), values, errors, options)
}

/// ζ(s0 + i k dt) for k = 0, 1, …, with each point taken exactly, not rounded to a double.
///
/// Failures are as for [`zeta_batch`]. Working memory does not grow with the length of the grid.
pub fn zeta_grid(
    s0: Complex64,
    dt: f64,
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    arrays::grid(&Zeta, s0, dt, values, errors, options)
}

impl Value {
    /// ζ(s). Of the forced methods only [`Method::Series`] applies at any precision.
    pub fn zeta(s: Point) -> Self {
        Self::of(Zeta, s)
    }
}

pub struct Zeta;

/// ζ(s) in doubles by this method.
#[inline]
pub fn in_doubles(s: ComplexDd, method: &Method, job: Job) -> Result<Estimate> {
    let Method::Series(set) = method else {
        return zeta::in_doubles(s, method, job);
    };
    let (series, options) = (SeriesZeta(set.clone()), &Options::DEFAULT);
    let attempt = series.estimate(s, options, job)?;
    point::conclude(&series, attempt, s.hi(), || Point::from_doubles(s), options, job)
}

impl Formula for Zeta {
    #[inline]
    fn admit(&self, s: Complex64) -> Result<Complex64> {
        // ζ(+∞) = 1.
        let s = if s.re == f64::INFINITY { Complex64::new(f64::MAX, s.im) } else { s };
        limits::check_point(s).map(|()| s)
    }

    #[inline]
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        let quick = in_doubles(s, &options.method, job)?;
        Ok(if s.re.hi > ROUNDS_TO_ONE { Attempt::Rounded(quick) } else { Attempt::Bounded(quick) })
    }

    fn enclose(&self, s: &Point, bits: u32, method: &Method, job: Job) -> Result<Parts> {
        precise::enclose_zeta(s, bits, method, job)
    }

    fn cost(&self, s: Complex64, method: &Method) -> f64 {
        zeta::cost(s, method)
    }

    fn share<'a>(&self, heights: &'a Heights, run: Range<usize>, job: Job) -> Result<Sharing<'a>> {
        transform::share(heights, run, job, |transform, k| {
            let s = heights.at(k);
            let planned = |s| zeta::planned(s, transform.plan, &mut transform.sums(k));
            let upper = ComplexDd::new(s.re, s.im.abs());
            let value = if s.re.hi < 0.5 { zeta::reflect(upper, planned) } else { planned(upper) };
            zeta::finish(value?, s.hi())
        })
    }
}
