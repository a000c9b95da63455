//! The complete Fermi–Dirac integral F_j(x) = -Li_(j+1)(-e^x), which never forms e^x.

use std::cmp::Ordering::{Equal, Less};

use num_complex::Complex64;

use super::eta::Eta;
use super::lerch::check_automatic;
use crate::analytic::counted::passed;
use crate::analytic::short_sum::{self, ShortSum};
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::Balls;
use crate::balls::enclosure::{Enclosure, real_parts};
use crate::bounded::Bounded;
use crate::bounded::{Argument, Arithmetic, Field, Taylor};
use crate::call::error::{beyond_reach, error, no_limit, show};
use crate::call::job::Job;
use crate::call::limits::PROMISED_ERROR;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::call::{costs, limits, memory};
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd};
use crate::driver::{Expansion, Tendency, out_of_range, point};
use crate::handle::Function;
use crate::handle::limiting;
use crate::method::At;
use crate::method::lerch::jonquiere::{self, Side};
use crate::method::lerch::{self, Ratio, whole};
use crate::method::rational::Known;
use crate::power_sum::Summation;
use crate::tuned;
use crate::{Estimate, Options, RealEstimate, Result};

/// F_j(x) = -Li_(j+1)(-e^x), for any real j and x. For j > -1 it is the integral of
/// u^j / (Γ(j + 1) (e^(u-x) + 1)) over u > 0, as in GSL.
///
/// ```
/// let f = ahzeta::fermi_dirac(0.0, 0.0, &ahzeta::Options::default())?;
/// assert!((f.value - std::f64::consts::LN_2).abs() < 1e-14);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` for a NaN, `Overflow`, and the failures of the options.
/// No method can be forced.
pub fn fermi_dirac(j: f64, x: f64, options: &Options) -> Result<RealEstimate> {
    options.run(|job| evaluate(j.into(), x, options, job)).map(Estimate::real_part)
}

pub fn evaluate(j: Complex64, x: f64, options: &Options, job: Job) -> Result<Estimate> {
    let quick = (j.im.to_bits() == 0).then(|| tabulated(j.re, x)).flatten();
    if let Some(value) = passed(quick, options) {
        return Ok(value);
    } else if !x.is_finite() {
        let f = Function::fermi_dirac(Point::of_doubles("x", x.into())?);
        return limiting::evaluate(f, j, options, job);
    }
    point::evaluate(
        &Derivative { of: &FermiDirac(Complex64::from(x).into()), order: 0 },
        j,
        options,
        job,
    )
    .map_err(|error| error.overflowing_at(|| format!("j = {} and x = {x:?}", show(j))))
}

/// The value from the tables, if they hold this order.
#[inline(always)]
pub fn tabulated(j: f64, x: f64) -> Option<Ball64> {
    let place = tuned::fermi_dirac::place(j)?;
    vectorized! { tuned::fermi_dirac::at(place, x) }.map(Ball64::from)
}

/// F_(s-1)(x) from the kernels alone, as accurate as they make it.
pub fn in_doubles(s: Dd, x: f64) -> Option<Ball64> {
    let with = |precision| {
        tuned::fermi_dirac::any_order(ComplexDd::new(s, 0.0), x, precision).map(|f| f.narrow().re())
    };
    let narrow = with(Precision::Narrow);
    narrow
        .filter(|f| f.error < PROMISED_ERROR * f.value.re.abs())
        .or_else(|| with(Precision::Wide))
        .or(narrow)
}

/// The limit of a derivative in j for a large j, where only the first term, e^x, is left.
pub fn first_term(x: &Parameter, order: usize) -> Tendency {
    let x = x.exact().into_owned();
    match order {
        0 if x.is_zero() => Tendency::whole(1),
        0 => Tendency::Computed(Box::new(move |bits, _| {
            let power = Balls::new(bits.into(), x.size_bits().into()).wide(&x).exp();
            if power.mid.real().is_finite() {
                Ok(real_parts(&power))
            } else {
                Err(out_of_range(&x))
            }
        })),
        _ => Tendency::whole(0),
    }
}

/// Whether each term e^kx k^(|j|+1) ln^order k is below e^(x (k+1) / 2), and their sum below the doubles.
pub fn underflows(x: f64, j: Complex64, order: usize) -> bool {
    x < -760.0 && j.re.abs() + 1.0 + (order as f64) < -x / 2.0
}

impl Function {
    /// F_j(x) as a function of j, as [`fermi_dirac`](crate::fermi_dirac) defines it. j may be complex.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for an x that is not real, and `Limit` for a finite one beyond the doubles.
    pub fn fermi_dirac(x: Point) -> Result<Self> {
        if x.t != 0 {
            return Err(error!(
                InvalidArgument,
                "x is not real; for a complex x use the polylogarithm"
            ));
        } else if x.is_at_infinity {
            return Self::limiting(move |j, order| limit_in_x(&x, j, order));
        }
        let x = memory::with_big_numbers(8.0 * x.bytes(), || Ok(Parameter::new(x)))?;
        limits::check_range("x", x.high).map(|()| Self::new(FermiDirac(x)))
    }
}

/// F_j(x) is about e^x far to the left, and x^(j+1) / Γ(j + 2) far to the right.
fn limit_in_x(x: &Point, j: &Point, order: usize) -> Result<Tendency> {
    match j.compare_re(-1) {
        Less if j.is_at_infinity => Err(no_limit("j")),
        _ if !x.is_far_right() => Ok(Tendency::whole(0)),
        Less => Ok(Tendency::whole(0)),
        _ if j.t != 0 => Err(no_limit("x")),
        Equal if order == 0 => Ok(Tendency::whole(1)),
        _ => Ok(Tendency::infinite(0)),
    }
}

/// With its x.
pub struct FermiDirac(pub Parameter);

impl Expansion for FermiDirac {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        check_automatic(at)?;
        if A::BEYOND_DOUBLES {
            let (x, at) = (self.0.high.re, &at.moved_to(at.s.shifted(1.0)));
            let ratio = |arithmetic: A| {
                Ratio::negative_exponential(arithmetic, &arithmetic.argument(&self.0))
            };
            if x == 0.0 {
                return Eta.taylor(at);
            } else if let Some(value) = jonquiere::polylog((x, Side::Negative), &ratio, at)? {
                return Ok(at.constant(-value));
            }
        }
        let tuned = |j: ComplexDd| match self.0.high.re.abs() {
            size if size >= limits::SAFE_SIZES.end => Err(beyond_reach()),
            _ => (at.len == 1).then(|| short_sum::value(self, j, 0.0, false, at.job)).transpose(),
        };
        A::if_doubles(&at.s, tuned)?.map_or_else(|| self.series(at), |value| Ok(at.constant(value)))
    }
}

impl ShortSum for FermiDirac {
    fn series<A: Arithmetic>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, one) = (at.arithmetic, at.arithmetic.argument(&Complex64::ONE.into()));
        let ratio = Ratio::negative_exponential(arithmetic, &arithmetic.argument(&self.0));
        Ok(-lerch::lerch(&ratio, &one, 1.0, &at.moved_to(at.s.shifted(1.0)))?)
    }
}

impl Analytic for FermiDirac {
    fn tuned(&self, j: ComplexDd, precision: Precision) -> Option<BallDd> {
        tuned::fermi_dirac::any_order(
            ComplexDd::new(j.re + 1.0, j.im),
            self.0.as_double()?.re,
            precision,
        )
    }

    /// At x = 0 it is η(j + 1), which is rational for j = -1, -2, ….
    fn exact_value(&self, place: Place, job: Job) -> Result<Known> {
        match place.integer {
            Some(j @ ..0) if self.0.high.re == 0.0 => Eta.at_integer(j + 1, job),
            _ => Ok([None, None]),
        }
    }

    fn closed_parts(&self, j: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let value = whole::of_negative_exponential(&j.shifted(1.0), &self.0.exact(), bits, job)?;
        Ok(value.map_or([None, None], |value| real_parts(&-value).map(Some)))
    }

    fn is_rational_at_integers(&self) -> bool {
        self.0.high.re == 0.0
    }

    fn other_limit(&self, j: Complex64, order: usize) -> Option<Tendency> {
        (j.re > 0.0).then(|| first_term(&self.0, order))
    }

    fn variable(&self) -> &'static str {
        "j"
    }

    fn underflows(&self, j: Complex64, order: usize) -> bool {
        // The whole orders from -2 down are even or odd in x.
        let is_symmetric = order == 0 && j.im == 0.0 && j.re <= -2.0 && j.re.floor() == j.re;
        underflows(if is_symmetric { -self.0.high.re.abs() } else { self.0.high.re }, j, order)
    }

    fn closeness(&self) -> f64 {
        self.0.exact().closeness()
    }

    /// A value from a short sum has already passed the stricter test.
    fn accepted(&self, _: Complex64, order: usize) -> f64 {
        if order == 0 { tuned::ACCEPTED } else { PROMISED_ERROR }
    }

    fn cost(&self, _: Complex64) -> f64 {
        costs::LERCH_VALUE
    }
}
