//! Any precision, correctly rounded, on [`rug`].
//!
//! A [`Value`] names an exact quantity. Rounding it computes enclosures at rising precision until
//! the result is decided.
//!
//! ```
//! use ahzeta::Options;
//! use ahzeta::precise::{Point, Value};
//!
//! let apery = Value::zeta(Point::parse("3", "0")?);
//! assert_eq!(apery.to_decimal(20, &Options::default())?.0, "1.2020569031595942854");
//! # Ok::<(), ahzeta::Error>(())
//! ```

mod chi;
mod cost;
mod euler_maclaurin;
mod power_sum;
mod riemann_siegel;
pub(crate) mod series;
mod siegel_function;
pub(crate) mod zeta;

use std::f64::consts::LOG2_10;
use std::fmt;

use num_complex::Complex64;
use rug::{Complex, Float, Rational};

use crate::ball::enclosure::{Enclosure, Parts, hex_float, parts};
pub use crate::ball::point::Point;
use crate::call::error::{error, overflow};
use crate::call::job::Job;
use crate::call::limits::{MAX_BITS, MAX_DIGITS};
use crate::numeric::SLACK;
use crate::{CoefficientSet, Estimate, Method, Options, Result};

/// The first try has this many bits to spare, and so decides all but about one case in 10^4.
const FIRST_EXTRA_BITS: u32 = 16;
/// The last try has this many bits to spare, or twice the bits asked for if that is more.
const MAX_EXTRA_BITS: u32 = 50_000;

/// ζ(s) with each part correctly rounded to the larger of s's two precisions.
pub fn zeta(s: &Complex, options: &Options) -> Result<Complex> {
    Value::zeta(s.try_into()?).to_complex(s.prec().0.max(s.prec().1), options)
}

type Enclose = dyn Fn(u32, &Method, Job) -> Result<Parts> + Send + Sync;

/// An exact quantity, computed when it is rounded.
pub struct Value(Box<Enclose>);

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Value").finish_non_exhaustive()
    }
}

impl Value {
    /// `enclose` gets the bits wanted.
    pub(crate) fn new(enclose: impl Fn(u32, Job) -> Result<Parts> + Send + Sync + 'static) -> Self {
        Self(Box::new(move |bits, _, job| enclose(bits, job)))
    }

    /// ζ(s). Of the forced methods only [`Method::Series`] applies at any precision.
    pub fn zeta(s: Point) -> Self {
        Self(Box::new(move |bits, method, job| match method {
            Method::Series(set) => series::zeta(set, &s, bits, job),
            _ => zeta::enclose(&s, bits, job),
        }))
    }

    /// Hardy's Z(t).
    pub fn hardy_z(t: impl Into<Rational>) -> Self {
        let t = t.into();
        Self::new(move |bits, job| Ok(parts(&zeta::hardy_z(&t, bits, job)?, 0.0, &Rational::new())))
    }

    /// ζ(s) by the set's series.
    pub fn series_zeta(set: &CoefficientSet, s: Point) -> Self {
        let set = set.clone();
        Self::new(move |bits, job| series::zeta(&set, &s, bits, job))
    }

    /// S_N / P(s) for N = `blocks`.
    pub fn series_partial(set: &CoefficientSet, s: Point, blocks: u64) -> Self {
        let set = set.clone();
        Self::new(move |bits, job| series::partial(&set, &s, blocks, bits, job))
    }

    /// The set's P(s).
    pub fn series_denominator(set: &CoefficientSet, s: Point) -> Self {
        let set = set.clone();
        Self::new(move |bits, job| series::denominator(&set, &s, bits, job))
    }

    /// Both parts, each the nearest number with this many bits.
    pub fn to_complex(&self, bits: u32, options: &Options) -> Result<Complex> {
        check_size("bits", bits, MAX_BITS)?;
        self.round_parts(bits, options, |part| part.round_to_nearest(bits)).map(Complex::from)
    }

    /// The nearest number to the real part with this many bits.
    pub fn to_float(&self, bits: u32, options: &Options) -> Result<Float> {
        check_size("bits", bits, MAX_BITS)?;
        let decide = |parts: &Parts| parts[0].round_to_nearest(bits);
        Job::run(options, |job| self.refine(bits, &options.method, job, decide))
    }

    /// The real and imaginary parts, each the nearest decimal with this many significant digits.
    /// An exact zero is `"0"`.
    pub fn to_decimal(&self, digits: u32, options: &Options) -> Result<(String, String)> {
        check_size("digits", digits, MAX_DIGITS)?;
        self.round_parts((f64::from(digits) * LOG2_10) as u32 + 1, options, |part| {
            part.to_decimal(digits)
        })
    }

    /// Both parts as C hex floats, for another arbitrary-precision library to read.
    ///
    /// They are rounded to odd at `bits` + 2 bits, so that rounding them to `bits` bits or fewer,
    /// in any direction, gives the correctly rounded value.
    pub fn to_hex(&self, bits: u32, options: &Options) -> Result<(String, String)> {
        check_size("bits", bits, MAX_BITS)?;
        self.round_parts(bits + 2, options, |part| {
            part.round_to_odd(bits + 2).map(|x| hex_float(&x))
        })
    }

    fn round_parts<T>(
        &self,
        bits: u32,
        options: &Options,
        round: impl Fn(&Enclosure) -> Option<T>,
    ) -> Result<(T, T)> {
        let decide = |[re, im]: &Parts| Some((round(re)?, round(im)?));
        Job::run(options, |job| self.refine(bits, &options.method, job, decide))
    }

    /// Raises the precision until `decide` has an answer.
    pub(crate) fn refine<T>(
        &self,
        bits: u32,
        method: &Method,
        job: Job,
        decide: impl Fn(&Parts) -> Option<T>,
    ) -> Result<T> {
        crate::ball::arithmetic::adopt_thread();
        let most = MAX_EXTRA_BITS.max(2 * bits);
        let mut extra = FIRST_EXTRA_BITS;
        loop {
            if let Some(result) = decide(&(self.0)(bits.max(16) + extra, method, job)?) {
                return Ok(result);
            }
            if extra == most {
                return Err(error!(
                    ToleranceNotReached,
                    "{most} extra bits do not decide the rounding, so the value is zero or a tie, \
                     or that close to one; ask for another precision"
                ));
            }
            extra = (2 * extra + 56).min(most);
            job.tick(0.0)?;
        }
    }

    /// The value at s in doubles, as accurate as the options demand and at least to an ulp.
    pub(crate) fn to_estimate(
        &self,
        s: Complex64,
        options: &Options,
        job: Job,
    ) -> Result<Estimate> {
        let decide = |parts: &Parts| {
            let [(re, re_error, re_nearest), (im, im_error, im_nearest)] =
                parts.each_ref().map(Enclosure::to_double);
            let estimate = Estimate::new(Complex64::new(re, im), re_error.hypot(im_error) * SLACK);
            let enough = options.accepts(estimate.error)
                && estimate.error < f64::EPSILON * estimate.value.norm();
            (enough || re_nearest && im_nearest).then_some(estimate)
        };
        let estimate = self.refine(f64::MANTISSA_DIGITS, &options.method, job, decide)?;
        if !estimate.value.is_finite() {
            return Err(overflow(s, estimate.value));
        }
        check_tolerance(estimate, options)
    }
}

/// For a result that more precision cannot improve.
pub(crate) fn check_tolerance(best: Estimate, options: &Options) -> Result<Estimate> {
    if options.tolerance == 0.0 || best.error <= options.tolerance {
        return Ok(best);
    }
    Err(error!(
        ToleranceNotReached,
        "tolerance = {:e} is below {:.1e}, the error of the nearest double; \
         raise it, or use the decimal call",
        options.tolerance,
        best.error
    )
    .with_best(best))
}

fn check_size(name: &str, size: u32, limit: u32) -> Result<()> {
    match size {
        0 => Err(error!(InvalidArgument, "{name} = 0 asks for nothing; pass at least 1")),
        _ if size > limit => {
            Err(error!(Limit, "{name} = {size} is past the limit; pass at most {limit}"))
        }
        _ => Ok(()),
    }
}
