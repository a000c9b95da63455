//! Hurwitz's ζ(s, a) = Σ_{k≥0} (k + a)^-s, with principal powers.

use num_complex::Complex64;

use super::analytic::{Analytic, Derivative, Place, derivative_scale, strip_scale};
use super::handle::Function;
use super::series_grid::Envelope;
use crate::bounded::Taylor;
use crate::call::costs;
use crate::call::error::{beyond_reach, error, show};
use crate::call::job::Job;
use crate::call::math;
use crate::call::memory;
use crate::call::output::Output;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::doubles::{ComplexDd, Dd, magnitude};
use crate::driver::{Expansion, point};
use crate::method::plan::leading_base;
use crate::method::rational::{self, Known};
use crate::method::{self, At, Pole};
use crate::power_sum::Summation;
use crate::tuned::real_hurwitz;
use crate::{Estimate, Method, Options, Result};

/// Hurwitz's ζ(s, a), for any a. It has a pole at s = 1, and for a = 0, -1, … unless σ < 0 or s = 0.
///
/// ```
/// let zeta = ahzeta::hurwitz(2.0.into(), 0.5.into(), &ahzeta::Options::default())?;
/// assert!((zeta.value.re - 4.934802200544679).abs() <= zeta.error);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn hurwitz(s: Complex64, a: Complex64, options: &Options) -> Result<Estimate> {
    options.run(|job| evaluate(s, a, options, job))
}

#[inline]
fn evaluate(s: Complex64, a: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    point::evaluate(&Derivative { of: &Hurwitz::from_doubles(a)?, order: 0 }, s, options, job)
}

/// ζ(`s[k]`, `a[k]`) for real arguments, as [`zeta_batch`](crate::zeta_batch) gives ζ.
///
/// An element whose value is not real, with a < 0 and s no integer, fails.
///
/// # Errors
///
/// As for [`zeta_batch`](crate::zeta_batch).
pub fn hurwitz_real_batch(
    s: &[f64],
    a: &[f64],
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    real_batch([Some(s), Some(a)], values, errors, options)
}

/// An absent array of arguments is the one that `values` holds.
pub fn real_batch(
    arguments: [Option<&[f64]>; 2],
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        for (name, array) in ["s", "a"].into_iter().zip(arguments) {
            array.map_or(Ok(()), |array| output.expect_length(name, array.len()))?;
        }
        options.run(|job| {
            // A real value takes about as long as the fixed part of a call of Z.
            output.pointwise(costs::SIEGEL_ON_LINE, job, |k, held, job| {
                let [s, a] = arguments.map(|array| array.map_or(held, |array| array[k]));
                if options.is_plain()
                    && a > 0.0
                    && let Some(value) = real_hurwitz::at(s, a.into())
                    && options.accepts(value)
                {
                    return Ok(value.into());
                }
                if a < 0.0 && s.is_finite() && s.floor() != s {
                    return Err(error!(
                        InvalidArgument,
                        "the value at s = {s:?} and a = {a:?} is not real; use the complex call"
                    ));
                }
                evaluate(s.into(), a.into(), options, job)
            })
        })
    })
}

impl Function {
    /// Hurwitz's ζ(s, a), as [`hurwitz`](crate::hurwitz) defines it.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for an infinite a that is not real, and `Limit` if memory is short.
    pub fn hurwitz(a: Point) -> Result<Self> {
        Ok(Self::new(Hurwitz::new(a)?))
    }
}

pub struct Hurwitz {
    /// For a = +∞ this is never evaluated.
    pub a: Parameter,
    pub is_infinite: bool,
    pub has_zero_base: bool,
}

impl Hurwitz {
    #[inline]
    pub fn from_doubles(a: Complex64) -> Result<Self> {
        let is_infinite = a == Complex64::from(f64::INFINITY);
        if !a.is_finite() && !is_infinite {
            return Err(error!(
                InvalidArgument,
                "a = {} is not finite; pass finite parts",
                show(a)
            ));
        }
        let has_zero_base = a.im == 0.0 && a.re <= 0.0 && a.re.floor() == a.re;
        Ok(Self { a: a.into(), is_infinite, has_zero_base })
    }

    pub fn new(a: Point) -> Result<Self> {
        if a.is_at_infinity {
            return Self::from_doubles(Complex64::new(
                f64::INFINITY,
                if a.t == 0 { 0.0 } else { f64::NAN },
            ));
        }
        memory::with_big_numbers(8.0 * a.bytes(), || {
            let has_zero_base = a.is_integer() && a.sigma <= 0;
            Ok(Self { a: Parameter::new(a), is_infinite: false, has_zero_base })
        })
    }

    /// The real part of a, in a form that compares with every double as a itself does.
    fn real_part(&self) -> Dd {
        Dd { hi: self.a.high.re, lo: self.a.low.re }
    }

    #[inline]
    pub fn series<A: Summation>(&self, at: &At<A>, pole: Pole) -> Result<Taylor<A::Number>> {
        let a = self.a.high;
        let tuned = |s: ComplexDd| {
            // Doubles cannot tell which integer lies next to a huge a, nor hold a tiny one's powers.
            if a.l1_norm() > 1e140 || a.re < -1e15 || a.l1_norm() < 1e-140 && !self.has_zero_base {
                return Err(beyond_reach());
            }
            let is_real = s == ComplexDd::new(s.re.hi, 0.0) && a.im == 0.0 && a.re > 0.0;
            let applies = is_real && at.len == 1 && at.method.is_automatic() && pole == Pole::Kept;
            Ok(applies.then(|| real_hurwitz::at(s.re.hi, self.real_part())).flatten())
        };
        if let Some(value) = A::if_doubles(&at.s, tuned)? {
            return Ok(at.constant(value));
        }
        // Only Euler–Maclaurin's formula serves a complex a, whatever is forced.
        let method = if a.im == 0.0 { at.method } else { &Method::Auto };
        method::hurwitz::hurwitz(
            &at.arithmetic.argument(&self.a),
            &At { method, ..at.clone() },
            pole,
        )
    }
}

impl Expansion for Hurwitz {
    #[inline]
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let series = self.series(at, Pole::Kept)?;
        // The sum leaves out the base 0, whose term is 1 at s = 0.
        Ok(if self.has_zero_base && at.near == Complex64::ZERO { series + 1.0 } else { series })
    }
}

impl Analytic for Hurwitz {
    #[inline]
    fn check(&self, place: Place, order: usize) -> Result<()> {
        if place.integer == Some(1) {
            Err(error!(Pole, "s = 1 is the pole of Hurwitz's zeta; move s away from 1"))
        } else if self.has_zero_base
            && !place.is_left_of_zero
            && (place.integer, order) != (Some(0), 0)
        {
            Err(error!(
                Pole,
                "a = {:?} gives the term 0^-s, which is infinite; move a, or pass Re s < 0",
                self.a.high.re
            ))
        } else if self.is_infinite && !place.is_right_of_one {
            Err(error!(InvalidArgument, "a = inf gives no limit unless Re s > 1; pass a finite a"))
        } else {
            Ok(())
        }
    }

    #[inline]
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        // For a = -1 the one negative base has the derivatives (-iπ)^k e^(-iπs).
        let is_turned_real = self.real_part() == Dd::from(-1.0)
            && if order.is_multiple_of(2) {
                place.integer.is_some()
            } else {
                place.is_half_integer
            };
        let has_real_terms =
            self.a.high.re >= 0.0 || place.integer.is_some() && order == 0 || is_turned_real;
        [
            self.is_infinite,
            self.is_infinite || place.is_real && self.a.high.im == 0.0 && has_real_terms,
        ]
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        let value = rational::hurwitz(n.unsigned_abs(), &self.a.exact(), job)?;
        Ok(value.map_or([None, None], |value| [Some(value.sigma), Some(value.t)]))
    }

    fn at_infinity(&self) -> Option<Point> {
        let a = self.real_part();
        (self.a.high.im == 0.0 && a >= Dd::ONE).then(|| Point::new(u8::from(a == Dd::ONE), 0))
    }

    fn envelope(&self) -> Option<Envelope> {
        let a = self.a.high;
        (a.im == 0.0 && (1e-100..1e15).contains(&a.re)).then_some(Envelope {
            weight: 1.0,
            period: 1.0,
            first: a.re,
            is_multiplicative: false,
        })
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let a = self.a.high;
        let of_value = || {
            if s.re > 1.0 { math::exp((-s * math::complex_ln(a)).re) } else { strip_scale(s, 1) }
        };
        match order {
            0 if s.im == 0.0 && a.im == 0.0 => 0.0,
            0 => of_value(),
            _ if a.im != 0.0 || a.re <= 0.0 => 0.0,
            _ => derivative_scale(s, order, leading_base(magnitude(a), 2), of_value),
        }
    }
}
