//! An exact quantity, and its roundings to any precision.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;
use rug::{Complex, Float, float};

use super::formula::Formula;
use super::ladder;
use crate::balls::enclosure::{Enclosure, Parts, hex_float};
use crate::call::error::{error, no_limit};
use crate::call::job::Job;
use crate::call::limits::{MAX_BITS, MAX_DIGITS};
use crate::call::point::Point;
use crate::{Estimate, Method, Options, Result};

const BITS_IN_A_BILLION_DIGITS: u64 = 3_321_928_095;

type Enclose = dyn Fn(u32, &Method, Job) -> Result<Parts> + Send + Sync;

/// An exact quantity, computed when it is rounded.
pub struct Value {
    enclose: Box<Enclose>,
    /// The function and its argument, if it is such a value.
    origin: Option<Arc<(Arc<dyn Formula>, Point)>>,
}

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
        Self { enclose: Box::new(enclose), origin: None }
    }

    /// A function's value at s.
    pub(crate) fn of(formula: impl Formula + 'static, s: Point) -> Self {
        Self::of_shared(Arc::new(formula), s)
    }

    pub(crate) fn of_shared(formula: Arc<dyn Formula>, s: Point) -> Self {
        let origin = Arc::new((formula, s));
        let held = origin.clone();
        let value = Self::new(move |bits, method, job| {
            let (formula, s) = &*held;
            if !s.is_at_infinity {
                return formula.enclose(s, bits, method, job);
            }
            s.check_height()?;
            let limit = formula.at_infinity(s.to_doubles());
            limit.ok_or_else(|| no_limit(formula.variable()))?.enclose(bits, job)
        });
        Self { origin: Some(origin), ..value }
    }

    fn closeness(&self) -> f64 {
        self.origin.as_deref().map_or(f64::INFINITY, |(formula, s)| formula.closeness(s))
    }

    /// The value in doubles with its bound, good to about an ulp of its modulus. Unlike digits, that
    /// can be had where a part is 0 or a tie.
    ///
    /// # Errors
    ///
    /// `Overflow` beyond the doubles, the failures of the options, and those of the function itself.
    pub fn to_estimate(&self, options: &Options) -> Result<Estimate> {
        options.run(|job| {
            let enclose = |bits, job: Job| (self.enclose)(bits, &options.method, job);
            let (s, scale) =
                self.origin.as_deref().map_or((Complex64::ZERO, 0.0), |(formula, s)| {
                    let s = s.to_doubles();
                    (s, if s.is_finite() { formula.scale(s) } else { 0.0 })
                });
            ladder::to_estimate_within(&enclose, s, scale, &|| self.closeness(), options, job)
        })
    }

    /// Both parts, each the nearest number with this many bits.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for a size of 0, `Limit` above 100,000 digits, `ToleranceNotReached` if a part
    /// is too close to a tie or to 0 to round, and those of the function itself.
    pub fn to_complex(&self, bits: u32, options: &Options) -> Result<Complex> {
        check_size("bits", bits, MAX_BITS)?;
        let (re, im) = self.round_parts(bits, options, |part| part.round_to_nearest(bits))?;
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
        in_callers_range(self.refine(bits, options, decide)?)
    }

    /// The real and imaginary parts, each the nearest decimal with this many significant digits.
    /// An exact zero is `"0"`.
    ///
    /// # Errors
    ///
    /// As for [`to_complex`](Self::to_complex).
    pub fn to_decimal(&self, digits: u32, options: &Options) -> Result<(String, String)> {
        check_size("digits", digits, MAX_DIGITS)?;
        let bits = (u64::from(digits) * BITS_IN_A_BILLION_DIGITS / 1_000_000_000) as u32 + 1;
        self.round_parts(bits, options, |part| part.to_decimal(digits))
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
        self.refine(bits, options, decide)
    }

    fn refine<T>(
        &self,
        bits: u32,
        options: &Options,
        decide: impl Fn(&Parts) -> Option<T>,
    ) -> Result<T> {
        let enclose = |bits, job: Job| match (self.enclose)(bits, &options.method, job)? {
            parts if parts.iter().any(Enclosure::is_out_of_range) => Err(error!(
                Overflow,
                "a part of the value lies beyond 2^(+-1e9), the exponent range; move s toward the critical strip"
            )),
            parts => Ok(parts),
        };
        options.run(|job| ladder::refine_within(&enclose, bits, &|| self.closeness(), job, decide))
    }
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
