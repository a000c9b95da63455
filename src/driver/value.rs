//! An exact quantity, and its roundings to any precision.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;
use rug::{Complex, Float, float};

use super::formula::Formula;
use super::{arrays, ladder};
use crate::balls::enclosure::{Enclosure, Parts, hex_float};
use crate::call::error::{error, no_limit};
use crate::call::job::Job;
use crate::call::limits::{MAX_BITS, MAX_DIGITS};
use crate::call::memory;
use crate::call::point::Point;
use crate::{Error, ErrorKind, Estimate, Method, Options, Result};

const BITS_IN_A_BILLION_DIGITS: u64 = 3_321_928_095;

/// What a [`Value`] stands for.
pub trait Quantity: Send + Sync {
    /// To about so many bits of its usual size.
    fn enclose(&self, bits: u32, method: &Method, job: Job) -> Result<Parts>;

    /// As [`Point::closeness`], for all its arguments.
    fn closeness(&self) -> f64 {
        f64::INFINITY
    }

    /// In doubles, with the options met.
    fn estimate(&self, options: &Options, job: Job) -> Result<Estimate> {
        let enclose = |bits, job: Job| self.enclose(bits, &options.method, job);
        ladder::to_estimate(&enclose, Complex64::ZERO, 0.0, options, job)
            .map_err(|error| error.overflowing_at(|| "these arguments".into()))
    }
}

impl<F: Fn(u32, &Method, Job) -> Result<Parts> + Send + Sync> Quantity for F {
    fn enclose(&self, bits: u32, method: &Method, job: Job) -> Result<Parts> {
        self(bits, method, job)
    }
}

/// A formula at an exact s.
struct AtPoint(Arc<dyn Formula>, Point);

impl Quantity for AtPoint {
    fn enclose(&self, bits: u32, method: &Method, job: Job) -> Result<Parts> {
        let Self(formula, s) = self;
        if !s.is_at_infinity {
            return formula.enclose(s, bits, method, job);
        }
        let s = formula.admit(s.to_doubles())?;
        formula.at_infinity(s).ok_or_else(|| no_limit(formula.variable()))?.enclose(bits, job)
    }

    fn closeness(&self) -> f64 {
        self.0.closeness(&self.1)
    }

    fn estimate(&self, options: &Options, job: Job) -> Result<Estimate> {
        arrays::at_exact(&*self.0, &self.1, options, job)
    }
}

/// An exact quantity, computed when it is rounded.
pub struct Value(pub(crate) Box<dyn Quantity>);

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Value").finish_non_exhaustive()
    }
}

impl Value {
    /// `enclose` gets the bits wanted.
    pub(crate) fn new(
        enclose: impl Fn(u32, &Method, Job) -> Result<Parts> + Send + Sync + 'static,
    ) -> Self {
        Self(Box::new(enclose))
    }

    /// A function's value at s.
    pub(crate) fn of(formula: impl Formula + 'static, s: Point) -> Self {
        Self::of_shared(Arc::new(formula), s)
    }

    pub(crate) fn of_shared(formula: Arc<dyn Formula>, s: Point) -> Self {
        Self(Box::new(AtPoint(formula, s)))
    }

    /// One whose rounding fails in this way.
    pub(crate) fn failing(error: Error) -> Self {
        Self::new(move |_, _, _| Err(error.clone()))
    }

    /// The value in doubles with its bound. Unlike digits, that can be had where a part is 0 or a tie.
    ///
    /// # Errors
    ///
    /// `Overflow` beyond the doubles, the failures of the options, and those of the function itself.
    pub fn to_estimate(&self, options: &Options) -> Result<Estimate> {
        options.run(|job| self.0.estimate(options, job))
    }

    /// Both parts, each the nearest number with this many bits.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for a size of 0, `Limit` above 100,000 digits, `ToleranceNotReached` if a part
    /// is too close to a tie or to 0 to round, and those of the function itself.
    pub fn to_complex(&self, bits: u32, options: &Options) -> Result<Complex> {
        check_size("bits", bits, MAX_BITS)?;
        let decide = both(|part| part.round_to_nearest(bits));
        let (re, im) = options.run(|job| self.refine(bits, &options.method, job, decide))?;
        Ok(Complex::from((in_callers_range(re)?, in_callers_range(im)?)))
    }

    /// The nearest number to the real part with this many bits.
    ///
    /// # Errors
    ///
    /// As for [`to_complex`](Self::to_complex).
    pub fn to_float(&self, bits: u32, options: &Options) -> Result<Float> {
        check_size("bits", bits, MAX_BITS)?;
        let decide = |parts: &Parts| parts[0].round_to_nearest(bits);
        in_callers_range(options.run(|job| self.refine(bits, &options.method, job, decide))?)
    }

    /// The real and imaginary parts, each the nearest decimal with this many significant digits.
    /// An exact zero is `"0"`.
    ///
    /// # Errors
    ///
    /// As for [`to_complex`](Self::to_complex).
    pub fn to_decimal(&self, digits: u32, options: &Options) -> Result<(String, String)> {
        options.run(|job| self.decimal(digits, &options.method, job))
    }

    /// Both parts as C hex floats, for another arbitrary-precision library to read.
    ///
    /// They are rounded to odd at `bits` + 2 bits, so that rounding them to `bits` bits or fewer,
    /// in any direction, gives the correctly rounded value.
    ///
    /// # Errors
    ///
    /// As for [`to_complex`](Self::to_complex).
    pub fn to_hex(&self, bits: u32, options: &Options) -> Result<(String, String)> {
        options.run(|job| self.hex(bits, &options.method, job))
    }

    /// [`to_decimal`](Self::to_decimal) for each of many values, on the options' threads.
    ///
    /// # Errors
    ///
    /// `Cancelled`, and `Limit` if memory is short. Each value has its own outcome besides.
    pub fn all_to_decimal(
        values: &[Self],
        digits: u32,
        options: &Options,
    ) -> Result<Vec<Result<(String, String)>>> {
        all(values, options, &|value, job| value.decimal(digits, &options.method, job))
    }

    /// [`to_hex`](Self::to_hex) for each of many values, on the options' threads.
    ///
    /// # Errors
    ///
    /// As for [`all_to_decimal`](Self::all_to_decimal).
    pub fn all_to_hex(
        values: &[Self],
        bits: u32,
        options: &Options,
    ) -> Result<Vec<Result<(String, String)>>> {
        all(values, options, &|value, job| value.hex(bits, &options.method, job))
    }

    fn decimal(&self, digits: u32, method: &Method, job: Job) -> Result<Texts> {
        check_size("digits", digits, MAX_DIGITS)?;
        let bits = (u64::from(digits) * BITS_IN_A_BILLION_DIGITS / 1_000_000_000) as u32 + 1;
        self.refine(bits, method, job, both(|part| part.to_decimal(digits)))
    }

    fn hex(&self, bits: u32, method: &Method, job: Job) -> Result<Texts> {
        check_size("bits", bits, MAX_BITS)?;
        self.refine(
            bits + 2,
            method,
            job,
            both(|part| part.round_to_odd(bits + 2).map(|x| hex_float(&x))),
        )
    }

    fn refine<T>(
        &self,
        bits: u32,
        method: &Method,
        job: Job,
        decide: impl Fn(&Parts) -> Option<T>,
    ) -> Result<T> {
        let enclose = |bits, job: Job| match self.0.enclose(bits, method, job)? {
            parts if parts.iter().any(Enclosure::is_out_of_range) => Err(error!(
                Overflow,
                "a part of the value lies beyond 2^(+-1e9), the exponent range; move s toward the critical strip"
            )),
            parts => Ok(parts),
        };
        ladder::refine_within(&enclose, bits, &|| self.0.closeness(), job, decide)
    }
}

/// The real and the imaginary part.
type Texts = (String, String);

/// Decides both parts by one rule.
fn both<T>(round: impl Fn(&Enclosure) -> Option<T>) -> impl Fn(&Parts) -> Option<(T, T)> {
    move |[re, im]| Some((round(re)?, round(im)?))
}

fn all(
    values: &[Value],
    options: &Options,
    round: &(dyn Fn(&Value, Job) -> Result<Texts> + Sync),
) -> Result<Vec<Result<Texts>>> {
    options.run(|job| {
        let mut outcomes = memory::room(values.len())?;
        let work = |value, job: Job| match round(value, job) {
            Err(error) if error.kind() == ErrorKind::Cancelled => Err(error),
            outcome => Ok(outcome),
        };
        job.map_fold(values.iter(), work, |outcome| outcomes.push(outcome))?;
        Ok(outcomes)
    })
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

/// MPFR must not meet a number outside its range of exponents, which the caller may have narrowed.
fn in_callers_range(x: Float) -> Result<Float> {
    match x.get_exp() {
        Some(exponent) if !(float::exp_min()..=float::exp_max()).contains(&exponent) => {
            Err(error!(
                Overflow,
                "a part of the value is near 2^{exponent}, outside the range that MPFR is set to; widen it"
            ))
        }
        _ => Ok(x),
    }
}
