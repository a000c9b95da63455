//! The Riemann zeta function.

use std::ops::Range;

use num_complex::Complex64;
use rug::Complex;

use super::transform;
use crate::ball::enclosure::Parts;
use crate::call::float_state;
use crate::call::job::Job;
use crate::call::output::Output;
use crate::driver::{Attempt, Formula, Heights, Sharing, Sharp, arrays, point};
use crate::method::zeta::{self, FAR_RIGHT, ROUNDS_TO_ONE};
use crate::method::{real, wide};
use crate::numeric::ComplexDd;
use crate::numeric::simd::vectorized;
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

/// ζ(σ) for a real argument: within 1 ulp for σ > 0, and 4 ulp for σ < 0.
#[inline]
pub fn zeta_real(sigma: f64, options: &Options) -> Result<RealEstimate> {
    float_state::own(|| zeta_real_in_our_state(sigma, options))
}

#[inline(always)]
pub fn zeta_real_in_our_state(sigma: f64, options: &Options) -> Result<RealEstimate> {
    if options.is_plain()
        && let quick = vectorized! { real::zeta(sigma) }
        && quick.error.is_finite()
    {
        return Ok(quick);
    }
    zeta(sigma.into(), options).map(Estimate::real_part)
}

/// ζ at each of the real `points`, as [`zeta_batch`] gives it at complex ones.
pub fn zeta_real_batch(
    points: &[f64],
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    real_batch(Some(points), values, errors, options)
}

/// Without `points`, at those that `values` holds.
pub fn real_batch(
    points: Option<&[f64]>,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    /// A piece takes about 0.1 ms.
    const PIECE: usize = 1 << 14;
    if !options.is_plain() {
        return arrays::batch(&Zeta, points, values, errors, options);
    }
    Output::fill(values, errors, |output| {
        points.map_or(Ok(()), |points| output.expect_length("points", points.len()))?;
        options.run(|job| {
            output.in_pieces(PIECE, job.threaded_if(output.len() > 3 * PIECE), |piece, job| {
                let (start, count) = (piece.start, piece.len());
                if let Some(points) = points {
                    piece.values().copy_from_slice(&points[start..start + count]);
                }
                let mut done = 0;
// Only a closure is sure to be inlined, and so compiled for the instruction set.
#[allow(clippy::redundant_closure)]
                while let Some(stop) = vectorized! { piece.replace_while_finite(done, #[inline(always)] |sigma| real::zeta(sigma)) } {
                    let sigma = piece.values()[stop];
                    piece.set(start + stop, point::evaluate(&Zeta, sigma.into(), options, job))?;
                    done = stop + 1;
                }
                Ok(())
            })
        })
    })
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

/// ζ(s) with each part correctly rounded to the larger of s's two precisions.
pub fn zeta_precise(s: &Complex, options: &Options) -> Result<Complex> {
    Value::zeta(Point::try_from(s)?).to_complex(s.prec().0.max(s.prec().1), options)
}

pub struct Zeta;

/// ζ(s) in doubles by this method.
#[inline]
pub fn in_doubles(s: ComplexDd, method: &Method, job: Job) -> Result<Estimate> {
    let Method::Series(set) = method else {
        return zeta::in_doubles(s, method, job);
    };
    let (series, options) = (SeriesZeta(set.clone()), &Options::DEFAULT.method(method.clone()));
    let attempt = series.estimate(s, options, job)?;
    point::conclude(&series, attempt, s, || Point::from_doubles(s), options, job)
}

impl Formula for Zeta {
    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    fn scale(&self, s: Complex64) -> f64 {
        zeta::scale_at(s)
    }

    #[inline]
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        let is_series = matches!(options.method, Method::Series(_));
        if s.re.hi > ROUNDS_TO_ONE && !is_series {
            return in_doubles(s, &options.method, job).map(Attempt::Rounded);
        }
        let is_automatic = matches!(options.method, Method::Auto);
        // Im ζ is about t ζ'(σ), and its terms underflow.
        let underflows = s.im.hi != 0.0 && s.im.hi.abs() < 1e-290 && s.re.hi.abs() <= FAR_RIGHT;
        if is_automatic && (underflows || options.correct_rounding && wide::serves(s)) {
            return Ok(Attempt::Insufficient);
        }
        in_doubles(s, &options.method, job).map(Attempt::Bounded)
    }

    fn sharpen(&self, s: ComplexDd, method: &Method, job: Job) -> Result<Option<Sharp>> {
        if matches!(method, Method::Series(_)) || !wide::serves(s) {
            return Ok(None);
        }
        let upper = wide::zeta(ComplexDd::new(s.re, s.im.abs()), job)?;
        let estimate = if s.im.hi.is_sign_negative() { upper.conj() } else { upper };
        Ok(Some(Sharp { estimate, is_real: s.im.hi == 0.0 }))
    }

    /// Of the forced methods only the series applies at any precision.
    fn enclose(&self, s: &Point, bits: u32, method: &Method, job: Job) -> Result<Parts> {
        match method {
            Method::Series(set) => precise::series::zeta(set, s, bits, job),
            _ => precise::zeta::enclose(s, bits, job),
        }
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
