//! Hurwitz's ζ(s, a) = Σ_{k≥0} (k + a)^-s, with principal powers.

use std::borrow::Cow;

use num_complex::Complex64;
use rug::Rational;

use super::analytic::{Analytic, Derivative, Place, derivative_scale};
use super::periodic::strip_scale;
use crate::balls::arithmetic::Ball;
use crate::call::error::{error, show};
use crate::call::job::Job;
use crate::call::memory;
use crate::call::output::Output;
use crate::call::point::{Point, nearest};
use crate::disc::Jet;
use crate::doubles::{ComplexDd, Dd, WideEstimate, magnitude};
use crate::driver::point;
use crate::precise;
use crate::precise::exact::{self, Known};
use crate::precise::route::Request;
use crate::tuned::hurwitz::{self, Shift};
use crate::tuned::real_hurwitz;
use crate::{Estimate, Method, Options, Result};

/// About the time of one real value, in nanoseconds.
const REAL_COST: f64 = 100.0;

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
            output.pointwise(REAL_COST, job, |k, held, job| {
                let [s, a] = arguments.map(|array| array.map_or(held, |array| array[k]));
                if options.is_plain()
                    && a > 0.0
                    && let Some(value) = real_hurwitz::at(s, a.into())
                {
                    return Ok(value);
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

pub struct Hurwitz {
    /// Within 2u² of a, or infinite.
    rough: ComplexDd,
    /// Absent if `rough` is exact.
    exact: Option<Point>,
    /// For a real a.
    shift: Option<Shift>,
    is_infinite: bool,
    has_zero_base: bool,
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
        let negatives = if a.re < 0.0 { (-a.re).ceil() } else { 0.0 };
        let least = Dd::from(a.re) + negatives;
        let above = if least.hi == 0.0 { Dd::ONE } else { least };
        // 1 - least is formed from a, as a tiny a is lost in least.
        let below = Dd::from(-a.re) - (negatives - 1.0);
        let shift = (a.im == 0.0).then_some(Shift { above, below, negatives });
        Ok(Self {
            rough: a.into(),
            exact: None,
            shift,
            is_infinite,
            has_zero_base: a.im == 0.0 && least.hi == 0.0,
        })
    }

    pub fn new(a: Point) -> Result<Self> {
        if a.is_at_infinity {
            return Self::from_doubles(Complex64::new(
                f64::INFINITY,
                if a.t == 0 { 0.0 } else { f64::NAN },
            ));
        }
        memory::with_big_numbers(8.0 * a.bytes(), || {
            let negatives = (-a.sigma.clone()).ceil().max(Rational::new());
            let least = a.shifted(&negatives);
            let above = if least.is_zero() { Dd::ONE } else { nearest(&least.sigma) };
            let shift = Shift {
                above,
                below: nearest(&least.mirrored().sigma),
                negatives: negatives.to_f64(),
            };
            Ok(Self {
                rough: ComplexDd::new(nearest(&a.sigma), nearest(&a.t)),
                shift: (a.t == 0).then_some(shift),
                is_infinite: false,
                has_zero_base: least.is_zero(),
                exact: Some(a),
            })
        })
    }

    fn exact(&self) -> Cow<'_, Point> {
        self.exact
            .as_ref()
            .map_or_else(|| Cow::Owned(Point::from_doubles(self.rough)), Cow::Borrowed)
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
                self.rough.re.hi
            ))
        } else if self.is_infinite && !place.is_right_of_one {
            Err(error!(InvalidArgument, "a = inf gives no limit unless Re s > 1; pass a finite a"))
        } else {
            Ok(())
        }
    }

    #[inline]
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        let has_real_terms = |a: Shift| a.negatives == 0.0 || place.integer.is_some() && order == 0;
        [
            self.is_infinite,
            self.is_infinite || place.is_real && self.shift.is_some_and(has_real_terms),
        ]
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        let value = exact::hurwitz(n.unsigned_abs(), &self.exact(), job)?;
        Ok(value.map_or([None, None], |value| [Some(value.sigma), Some(value.t)]))
    }

    fn at_infinity(&self) -> Option<Point> {
        let a = self.shift.filter(|a| a.negatives == 0.0 && !self.has_zero_base)?.above;
        (self.is_infinite || a >= Dd::ONE).then(|| Point::new(u8::from(a == Dd::ONE), 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let a = self.rough.hi();
        let of_value = || if s.re > 1.0 { (-s * a.ln()).re.exp() } else { strip_scale(s, 1) };
        match order {
            0 if s.im == 0.0 && a.im == 0.0 => 0.0,
            0 => of_value(),
            _ if a.im != 0.0 || a.re <= 0.0 => 0.0,
            _ => derivative_scale(s, order, hurwitz::outline(magnitude(a), 2).leading, of_value),
        }
    }

    #[inline]
    fn in_doubles(
        &self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        job: Job,
    ) -> Result<Option<Jet<Estimate>>> {
        match self.shift {
            Some(a) if !self.has_zero_base || s.re.hi < 0.0 => hurwitz::at(s, a, len, method, job),
            _ => Ok(None),
        }
    }

    fn in_double_doubles(&self, s: ComplexDd) -> Option<WideEstimate> {
        // An imaginary part that has underflowed would lose the side of the cut.
        let is_clear = self.shift.is_some() || self.rough.im.hi.abs() > 1e-280;
        is_clear.then(|| hurwitz::in_double_doubles(s, self.rough)).flatten()
    }

    fn in_balls(&self, s: &Point, request: Request, job: Job) -> Result<Jet<Ball>> {
        precise::hurwitz::at(s, &self.exact(), request, job)
    }
}
