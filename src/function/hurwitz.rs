//! Hurwitz's ζ(s, a) = Σ_{k≥0} (k + a)^-s, with principal powers.

use std::cmp::Ordering::{Equal, Greater, Less};

use num_complex::Complex64;

use crate::analytic::counted::passed;
use crate::analytic::{Analytic, Derivative, Place, derivative_scale, exactly, strip_scale};
use crate::balls::enclosure::Enclosure;
use crate::bounded::Arithmetic;
use crate::bounded::{Argument, Taylor};
use crate::call::costs;
use crate::call::error::{beyond_reach, error, no_limit};
use crate::call::job::Job;
use crate::call::limits::SAFE_SIZES;
use crate::call::math;
use crate::call::memory;
use crate::call::output::Output;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::doubles::BallDd;
use crate::doubles::Doubles;
use crate::doubles::powers::{Bases, Precision};
use crate::doubles::{Ball64, ComplexDd, Dd, magnitude};
use crate::driver::{Expansion, Tendency, point};
use crate::grid::series::Envelope;
use crate::handle::Function;
use crate::handle::limiting;
use crate::method::plan::leading_base;
use crate::method::rational::{self, Known};
use crate::method::{self, At, Pole, closed_forms, lipschitz};
use crate::power_sum::Summation;
use crate::tuned::{self, real_hurwitz};
use crate::{Error, Estimate, Method, Options, Result};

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
pub fn evaluate(s: Complex64, a: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    let is_real = s.im.to_bits() == 0 && a.im == 0.0;
    if let Some(value) = passed(is_real.then(|| of_reals(s.re, a.re)).flatten(), options) {
        return Ok(value);
    } else if !a.is_finite() {
        return limiting::evaluate(Function::hurwitz(Point::of_doubles("a", a)?), s, options, job);
    }
    point::evaluate(&Derivative { of: &Hurwitz::from_doubles(a), order: 0 }, s, options, job)
}

/// The value from the real kernel. At s = 0, -1, … the driver gives the rational value instead.
#[inline(always)]
fn of_reals(s: f64, a: f64) -> Option<Ball64> {
    (SAFE_SIZES.contains(&a) && (s > 1.0 || s.floor() != s))
        .then(|| real_hurwitz::at(s, a.into()))?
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
                if a < 0.0 && s.is_finite() && s.floor() != s {
                    return Err(error!(
                        InvalidArgument,
                        "the value at s = {s:?} and a = {a:?} is not real; use the complex call"
                    )
                    .outside_domain());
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
    /// `Limit` if memory is short.
    pub fn hurwitz(a: Point) -> Result<Self> {
        if a.is_at_infinity {
            return Self::limiting(move |s, order| limit_in_a(&a, s, order));
        }
        Ok(Self::new(Hurwitz::new(a)?))
    }
}

/// For a large a, ζ(s, a) is about a^(1-s) / (s - 1), and each derivative adds the factor -ln a.
pub fn limit_in_a(a: &Point, s: &Point, order: usize) -> Result<Tendency> {
    match s.compare_re(1) {
        Greater if a.is_far_right() => Ok(Tendency::whole(0)),
        Equal if s.t == 0 => Err(pole()),
        Less if a.is_far_right() && a.t == 0 && s.t == 0 => Ok(Tendency::infinite(order + 1)),
        _ => Err(no_limit("a")),
    }
}

pub fn pole() -> Error {
    error!(Pole, "s = 1 is the pole of Hurwitz's zeta; move s away from 1")
}

/// With a finite a.
pub struct Hurwitz {
    pub a: Parameter,
    pub has_zero_base: bool,
}

impl Hurwitz {
    #[inline]
    pub fn from_doubles(a: Complex64) -> Self {
        Self { a: a.into(), has_zero_base: a.im == 0.0 && a.re <= 0.0 && a.re.floor() == a.re }
    }

    pub fn new(a: Point) -> Result<Self> {
        memory::with_big_numbers(8.0 * a.bytes(), || {
            let has_zero_base = a.is_integer() && a.sigma <= 0;
            Ok(Self { a: Parameter::new(a), has_zero_base })
        })
    }

    /// Refuses an s at which a base 0 makes its term infinite. Left of a = -0 an odd power is negative.
    #[inline]
    pub fn check_zero_base(&self, place: Place, order: usize) -> Result<()> {
        if !self.has_zero_base || place.is_left_of_zero || (place.integer, order) == (Some(0), 0) {
            return Ok(());
        }
        let (a, is_odd) = (self.a.high.re, place.integer.is_some_and(|n| n % 2 == 1));
        Err(error!(
            Pole,
            "a = {a:?} gives the term 0^-s, which is infinite; move a, or pass Re s < 0"
        )
        .downward_if(a == 0.0 && a.is_sign_negative() && is_odd))
    }

    /// Doubles cannot tell which integer lies next to a huge a, nor hold a tiny one's powers.
    #[inline]
    pub fn suits_doubles(&self) -> bool {
        SAFE_SIZES.contains(&self.a.high.l1_norm()) && self.a.high.re >= -1e15
    }

    #[inline]
    pub fn bases(&self) -> Bases {
        Bases::Shifted(Doubles.argument(&self.a))
    }

    /// The real part of a, in a form that compares with every double as a itself does.
    fn real_part(&self) -> Dd {
        Dd { hi: self.a.high.re, lo: self.a.low.re }
    }

    #[inline]
    pub fn series<A: Summation>(&self, at: &At<A>, pole: Pole) -> Result<Taylor<A::Number>> {
        let a = self.a.high;
        let tuned = |s: ComplexDd| {
            if !self.suits_doubles() && a != Complex64::ZERO {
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
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        let is_positive = self.a.high.im == 0.0 && self.a.high.re > 0.0;
        let real = s
            .as_real()
            .filter(|_| is_positive && precision == Precision::Narrow && self.suits_doubles());
        let real = real.and_then(|s| real_hurwitz::at(s, self.real_part()));
        real.map(BallDd::from).or_else(|| tuned::hurwitz::value(s, self.bases(), precision))
    }

    fn tuned_with_slope(&self, s: ComplexDd, precision: Precision) -> Option<[BallDd; 2]> {
        tuned::hurwitz::with_slope(s, self.bases(), precision)
    }

    #[inline]
    fn check(&self, place: Place, order: usize) -> Result<()> {
        if place.integer == Some(1) { Err(pole()) } else { self.check_zero_base(place, order) }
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
        [false, place.is_real && self.a.high.im == 0.0 && has_real_terms]
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        let value = rational::hurwitz(n.unsigned_abs(), &self.a.exact(), job)?;
        Ok(value.map_or([None, None], |value| [Some(value.sigma), Some(value.t)]))
    }

    fn closed_parts(&self, s: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let a = self.a.exact();
        match closed_forms::of_negative_bases(&Point::new(1, 0), s, &a) {
            Some(im) => Ok(exactly([None, Some(im)])),
            None => lipschitz::part(s, &a, false, bits, job),
        }
    }

    fn closeness(&self) -> f64 {
        self.a.exact().closeness()
    }

    fn at_infinity(&self) -> Option<Point> {
        let a = self.a.exact();
        if *a == Point::new(1, 0) {
            return Some(Point::new(1, 0));
        }
        // Every term tends to 0 if the bases nearest to 0 lie outside the unit circle.
        let nearest = if a.sigma < 0 {
            [a.fract(), a.fract().shifted(-1.0)]
        } else {
            [(*a).clone(), a.shifted(1.0)]
        };
        nearest.iter().all(|base| base.mul(&base.conj()).sigma > 1).then(|| Point::new(0, 0))
    }

    /// For 0 < a < 1 the first term a^-s (-ln a)^order grows without bound.
    fn other_limit(&self, s: Complex64, _: usize) -> Option<Tendency> {
        let is_small = self.a.high.im == 0.0 && self.a.high.re > 0.0 && self.real_part() < Dd::ONE;
        (is_small && s == f64::INFINITY.into()).then(|| Tendency::infinite(0))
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
