//! ln ζ(s, a) for real s > 1 and a > 0, where ζ itself may be out of range.

use std::cmp::Ordering::{Equal, Greater};

use num_complex::Complex64;
use rug::Integer;

use super::hurwitz;
use super::lerch::check_automatic;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::Balls;
use crate::balls::enclosure::real_parts;
use crate::bounded::{Argument, Arithmetic, Bounded, Taylor};
use crate::call::error::{beyond_reach, error};
use crate::call::job::Job;
use crate::call::limits::PROMISED_ERROR;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::call::{limits, memory};
use crate::driver::{Axis, Expansion, Tendency, point};
use crate::handle::Function;
use crate::handle::limiting;
use crate::method::At;
use crate::method::lerch::{Ratio, Series};
use crate::power_sum::Summation;
use crate::{Error, Estimate, Options, RealEstimate, Result};

/// ln ζ(s, a) for s > 1 and a > 0, which is the logarithm of a discrete power law's normaliser.
///
/// ```
/// let log = ahzeta::log_hurwitz(200.0, 100.0, &ahzeta::Options::default())?;
/// assert!((log.value + 920.886).abs() < 1e-3);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `Pole` at s = 1, `InvalidArgument` for any other s or a outside that range, and the failures of
/// the options. No method can be forced.
pub fn log_hurwitz(s: f64, a: f64, options: &Options) -> Result<RealEstimate> {
    options.run(|job| evaluate(s, a, options, job)).map(Estimate::real_part)
}

pub fn evaluate(s: f64, a: f64, options: &Options, job: Job) -> Result<Estimate> {
    if !a.is_finite() {
        let f = Function::log_hurwitz(Point::of_doubles("a", a.into())?);
        return limiting::evaluate(f, s.into(), options, job);
    }
    point::evaluate(
        &Derivative { of: &LogHurwitz::new(Complex64::from(a).into())?, order: 0 },
        s.into(),
        options,
        job,
    )
}

impl Function {
    /// ln ζ(s, a), as [`log_hurwitz`](crate::log_hurwitz) defines it.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` unless a is real and positive, and `Limit` for a finite one beyond the doubles.
    pub fn log_hurwitz(a: Point) -> Result<Self> {
        if a.is_far_right() && a.t == 0 {
            return Self::limiting(limit_in_a);
        }
        memory::with_big_numbers(8.0 * a.bytes(), || {
            Ok(Self::new(LogHurwitz::new(Parameter::new(a))?))
        })
    }
}

fn outside(condition: &str) -> Error {
    error!(InvalidArgument, "the logarithm of Hurwitz's zeta needs a real {condition}")
        .outside_domain()
}

/// For a large a it is about (1 - s) ln a - ln(s - 1). From the second derivative on, a drops out.
fn limit_in_a(s: &Point, order: usize) -> Result<Tendency> {
    match s.compare_re(1) {
        Equal if s.t == 0 => Err(hurwitz::pole()),
        side if side != Greater || s.t != 0 => Err(outside("s > 1")),
        _ if order < 2 => Ok(Tendency::infinite(1)),
        _ if s.is_at_infinity => Ok(Tendency::whole(0)),
        _ => {
            let factorial = Point::new(Integer::from(Integer::factorial(order as u32 - 1)), 0);
            Ok(Tendency::Exact(s.scaled(-1.0).shifted(1.0).inv().pow(order as u32).mul(&factorial)))
        }
    }
}

/// With its a.
struct LogHurwitz(Parameter);

impl LogHurwitz {
    fn new(a: Parameter) -> Result<Self> {
        if a.high.im != 0.0 || a.high.re <= 0.0 {
            return Err(outside("a > 0"));
        }
        limits::check_range("a", a.high).map(|()| Self(a))
    }
}

impl Expansion for LogHurwitz {
    /// ln ζ = -s ln a + ln(1 + R), where R adds up (1 + k/a)^-s from k = 1.
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        check_automatic(at)?;
        A::if_doubles(&at.s, |_| {
            if limits::SAFE_SIZES.contains(&self.0.high.re) {
                Ok(None)
            } else {
                Err(beyond_reach())
            }
        })?;
        let (arithmetic, a) = (at.arithmetic, at.arithmetic.argument(&self.0));
        let ln_a = match (a.approx().re - 1.0).abs() < 1e-6 {
            true => arithmetic.wide(&a.shifted(-1.0)).ln_1p(),
            false => arithmetic.wide(&a).ln(),
        };
        let series = Series::new(
            arithmetic,
            Ratio::one(arithmetic),
            &a.shifted(1.0),
            arithmetic.wide_real(0.0),
        );
        let rest =
            series.in_units_of(ln_a.clone()).sum(at)?.expect("z = 1 is not outside the circle");
        let mut log = at.constant(rest[0].ln_1p());
        if at.len > 1 {
            log = rest.derivative().quotient(&(rest + 1.0), at.job)?.integral(log[0].clone());
        }
        Ok(log - at.constant(arithmetic.narrow(&ln_a)).mul_linear(&at.shifted(0.0)))
    }
}

impl Analytic for LogHurwitz {
    fn check(&self, place: Place, _: usize) -> Result<()> {
        match place {
            Place { integer: Some(1), .. } => Err(hurwitz::pole()),
            Place { is_real: true, is_right_of_one: true, .. } => Ok(()),
            _ => Err(outside("s > 1")),
        }
    }

    /// Its s is real, so a grid runs to the right.
    fn axis(&self) -> Axis {
        Axis::Rightward
    }

    /// For a large s it is about -s ln a.
    fn other_limit(&self, s: Complex64, order: usize) -> Option<Tendency> {
        let a = self.0.exact().into_owned();
        (s == f64::INFINITY.into()).then(|| match order {
            _ if a.sigma == 1 => Tendency::whole(0),
            0 => Tendency::infinite((a.sigma > 1).into()),
            1 => Tendency::Computed(Box::new(move |bits, _| {
                Ok(real_parts(&-Balls::new(bits.into(), 0.0).wide(&a.shifted(-1.0)).ln_1p()))
            })),
            _ => Tendency::whole(0),
        })
    }

    fn closeness(&self) -> f64 {
        self.0.exact().closeness()
    }

    fn accepted(&self, _: Complex64, _order: usize) -> f64 {
        PROMISED_ERROR
    }
}
