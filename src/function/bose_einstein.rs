//! The Bose–Einstein integral Li_(j+1)(e^x) for x ≤ 0, which never forms e^x next to 1.

use num_complex::Complex64;

use super::fermi_dirac::{first_term, underflows};
use super::lerch::check_automatic;
use super::zeta_series::ZetaSeries;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::enclosure::{Enclosure, real_parts};
use crate::bounded::{Argument, Bounded, Taylor};
use crate::call::error::{error, no_limit, not_real, show};
use crate::call::job::Job;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::call::{limits, memory};
use crate::doubles::elementary::{EXP2_ERROR, exp2_product};
use crate::doubles::logarithm::Log;
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LOG2_E;
use crate::doubles::{Ball64, BallDd, ComplexDd, U};
use crate::driver::{Expansion, Tendency, point};
use crate::handle::{Function, limiting};
use crate::method::At;
use crate::method::lerch::jonquiere::Side;
use crate::method::lerch::{self, Ratio, whole};
use crate::method::rational::Known;
use crate::power_sum::Summation;
use crate::tuned::{self, whole_polylog};
use crate::{Estimate, Options, RealEstimate, Result};

/// Li_(j+1)(e^x) for x ≤ 0 and any real j. For j > -1 it is the integral of
/// u^j / (Γ(j + 1) (e^(u-x) - 1)) over u > 0.
///
/// ```
/// let b = ahzeta::bose_einstein(-0.5, -1e-17, &ahzeta::Options::default())?;
/// assert!((b.value - 560499120.18).abs() < 0.01);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` for a NaN or x > 0, `Pole` at x = 0 unless j > 0, `Overflow`, and the failures of the
/// options. No method can be forced.
pub fn bose_einstein(j: f64, x: f64, options: &Options) -> Result<RealEstimate> {
    options.run(|job| evaluate(j.into(), x, options, job)).map(Estimate::real_part)
}

pub fn evaluate(j: Complex64, x: f64, options: &Options, job: Job) -> Result<Estimate> {
    if !(x <= 0.0 && x.is_finite()) {
        return limiting::evaluate(function(Point::of_doubles("x", x.into())?), j, options, job);
    }
    point::evaluate(
        &Derivative { of: &BoseEinstein(Complex64::from(x).into()), order: 0 },
        j,
        options,
        job,
    )
    .map_err(|error| error.overflowing_at(|| format!("j = {} and x = {x:?}", show(j))))
}

/// As a function of j, which may be complex.
pub fn function(x: Point) -> Result<Function> {
    if x.t != 0 {
        return Err(not_real("x"));
    } else if x.sigma > 0 {
        let refusal =
            error!(InvalidArgument, "x is positive, where the integral diverges; pass x <= 0");
        return Err(refusal.outside_domain());
    } else if x.is_at_infinity {
        let limit = |j: &Point, _| {
            if j.is_at_infinity && j.sigma < 0 {
                Err(no_limit("j"))
            } else {
                Ok(Tendency::whole(0))
            }
        };
        return Function::limiting(limit);
    }
    let x = memory::with_big_numbers(8.0 * x.bytes(), || Ok(Parameter::new(x)))?;
    limits::check_range("x", x.high).map(|()| Function::new(BoseEinstein(x)))
}

/// With its x.
struct BoseEinstein(Parameter);

impl BoseEinstein {
    fn is_at_zero(&self) -> bool {
        self.0.high.re == 0.0
    }
}

/// Li_n(e^x) for an order in the tables. The derivative in x is at most the value for n ≥ 2, and left of
/// -1 it is below twice the value for n = 1.
fn of_whole_order(n: u32, x: f64) -> Option<Ball64> {
    vectorized! {
        if x >= -1.0 {
            return whole_polylog::about_one(n, x.into()).map(Bounded::re);
        }
        let value = whole_polylog::real(n, exp2_product(x.max(-700.0).into(), LOG2_E)).filter(|_| x > -600.0)?;
        Some(Ball64::from(value).widened(2.0 * EXP2_ERROR * U * value.value))
    }
}

impl Expansion for BoseEinstein {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        check_automatic(at)?;
        let at = &at.moved_to(at.s.shifted(1.0));
        if self.is_at_zero() {
            return ZetaSeries.taylor(at);
        }
        let ratio = |arithmetic: A| Ratio::exponential(arithmetic, &arithmetic.argument(&self.0));
        lerch::polylog((self.0.high.re, Side::Positive), &ratio, at)
    }
}

impl Analytic for BoseEinstein {
    fn tuned(&self, j: ComplexDd, precision: Precision) -> Option<BallDd> {
        let (x, s) = (self.0.as_double()?.re, ComplexDd::new(j.re + 1.0, j.im));
        let whole = s.as_real().and_then(|s| whole_polylog::order(s.into())).filter(|&n| n > 0);
        let quick = whole
            .filter(|_| precision == Precision::Narrow)
            .and_then(|n| of_whole_order(n as u32, x));
        quick
            .map(BallDd::from)
            .or_else(|| tuned::lerch::polylog(s, Log::of_exponential(x, 0.0), precision))
    }

    fn check(&self, place: Place, _: usize) -> Result<()> {
        if self.is_at_zero() && !place.is_right_of_zero {
            return Err(error!(
                Pole,
                "at x = 0 the integral diverges unless Re j > 0; move x to the left"
            ));
        }
        Ok(())
    }

    fn exact_value(&self, _: Place, _: Job) -> Result<Known> {
        Ok([None, None])
    }

    fn closed_parts(&self, j: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let ratio = |balls| Ok(Ratio::exponential(balls, &*self.0.exact()));
        let is_served = (-700.0..0.0).contains(&self.0.high.re);
        let value =
            if is_served { whole::of_logarithm(&j.shifted(1.0), &ratio, bits, job)? } else { None };
        Ok(value.map_or([None, None], |value| real_parts(&value).map(Some)))
    }

    fn is_rational_at_integers(&self) -> bool {
        false
    }

    fn other_limit(&self, j: Complex64, order: usize) -> Option<Tendency> {
        match j.re > 0.0 {
            true => Some(first_term(&self.0, order)),
            false => (j.im == 0.0).then(|| Tendency::infinite(order)),
        }
    }

    fn variable(&self) -> &'static str {
        "j"
    }

    fn underflows(&self, j: Complex64, order: usize) -> bool {
        underflows(self.0.high.re, j, order)
    }

    fn closeness(&self) -> f64 {
        self.0.exact().closeness()
    }

    fn accepted(&self, _: Complex64, _order: usize) -> f64 {
        limits::PROMISED_ERROR
    }
}
