//! Clausen's functions: Σ sin kθ / k^s and Σ cos kθ / k^s, as functions of s. They are half the difference
//! and half the sum of Li_s(e^(iθ)) and Li_s(e^(-iθ)), but never form e^(iθ).

use num_complex::Complex64;
use rug::float::Constant;
use rug::{Float, Rational};

use super::lerch::check_automatic;
use super::zeta_series::ZetaSeries;
use crate::analytic::counted::passed;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::enclosure::{Enclosure, real_parts};
use crate::balls::{Ball, Balls};
use crate::bounded::{Bounded, Field, Magnitude, Taylor};
use crate::call::error::{no_limit, not_real};
use crate::call::job::Job;
use crate::call::parameter::Parameter;
use crate::call::point::{Point, log2_size};
use crate::call::{limits, memory};
use crate::doubles::logarithm::Log;
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, BallDd, ComplexDd};
use crate::driver::{Expansion, Tendency, point};
use crate::handle::{Function, limiting};
use crate::method::At;
use crate::method::lerch::jonquiere::Side;
use crate::method::lerch::{self, Ratio, whole};
use crate::method::rational::Known;
use crate::power_sum::Summation;
use crate::{Estimate, Options, RealEstimate, Result, tuned};

/// Σ_{k≥1} sin kθ / k^s, continued in s. At s = 2 it is Clausen's Cl_2. For s > 1 it is good relative to
/// itself, also next to θ = π.
///
/// ```
/// let cl = ahzeta::clausen_sin(2.0, 3.1415926535897327, &ahzeta::Options::default())?;
/// assert!((cl.value / 4.1948295034155487e-14 - 1.0).abs() < 1e-15);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` for a NaN or an infinite θ, `Overflow`, and the failures of the options. No method
/// can be forced.
pub fn clausen_sin(s: f64, theta: f64, options: &Options) -> Result<RealEstimate> {
    options.run(|job| evaluate(true, s.into(), theta, options, job)).map(Estimate::real_part)
}

/// Σ_{k≥1} cos kθ / k^s, continued in s. At θ = 0 it is ζ(s).
///
/// # Errors
///
/// As for [`clausen_sin`], and `Pole` at θ = 0 and s = 1.
pub fn clausen_cos(s: f64, theta: f64, options: &Options) -> Result<RealEstimate> {
    options.run(|job| evaluate(false, s.into(), theta, options, job)).map(Estimate::real_part)
}

/// The value from the tables, if they hold this order.
#[inline(always)]
pub fn tabulated(is_sine: bool, s: f64, theta: f64) -> Option<Ball64> {
    let n = tuned::pieces::whole_number(s)? as u32;
    vectorized! { tuned::clausen::at(n, is_sine, theta) }.map(Ball64::from)
}

pub fn evaluate(
    is_sine: bool,
    s: Complex64,
    theta: f64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let quick = (s.im.to_bits() == 0).then(|| tabulated(is_sine, s.re, theta)).flatten();
    if let Some(value) = passed(quick, options) {
        Ok(value)
    } else if theta.is_finite() && theta != 0.0 {
        let of = &Clausen { is_sine, angle: Complex64::from(theta).into() };
        point::evaluate(&Derivative { of, order: 0 }, s, options, job)
    } else {
        limiting::evaluate(
            function(is_sine, Point::of_doubles("theta", theta.into())?),
            s,
            options,
            job,
        )
    }
}

/// As a function of s, which may be complex.
pub fn function(is_sine: bool, theta: Point) -> Result<Function> {
    if theta.t != 0 {
        return Err(not_real("theta"));
    } else if theta.is_at_infinity {
        return Function::limiting(|_, _| Err(no_limit("theta")));
    } else if theta.is_zero() {
        return if is_sine {
            Function::limiting(|_, _| Ok(Tendency::whole(0)))
        } else {
            Ok(Function::new(ZetaSeries))
        };
    }
    let angle = memory::with_big_numbers(8.0 * theta.bytes(), || Ok(Parameter::new(theta)))?;
    limits::check_range("theta", angle.high).map(|()| Function::new(Clausen { is_sine, angle }))
}

/// With a θ other than 0.
struct Clausen {
    is_sine: bool,
    angle: Parameter,
}

impl Clausen {
    /// θ less the nearest multiple of 2π, and a bound on its error that is 2^-`bits` of it.
    fn reduced(&self, bits: f64) -> Result<(Parameter, Magnitude)> {
        let theta = &self.angle.exact().sigma;
        let (size, mut precision) = (log2_size(theta).max(0) + 4, bits as u32 + 64);
        if self.angle.high.re.abs() < 3.0 {
            return Ok((self.angle.clone(), Magnitude::ZERO));
        }
        loop {
            let rest = memory::with_big_numbers(f64::from(precision), || {
                let turn = Float::with_val(precision + size as u32, Constant::Pi) * 2u8;
                let rest = Float::with_val(turn.prec(), theta).remainder(&turn);
                Ok(Parameter::new(Point::new(rest.to_rational().expect("θ is finite"), 0)))
            })?;
            let rest_size = Some(&rest.exact().sigma).filter(|x| **x != 0).map(log2_size);
            if rest_size.is_some_and(|size| (size + i64::from(precision)) as f64 > bits + 8.0) {
                return Ok((rest, Magnitude::power_of_two(-i64::from(precision))));
            }
            precision *= 2;
        }
    }

    /// The function from Li at e^(iθ) and at e^(-iθ). For a real s the first is enough.
    fn join<T: Bounded>(&self, above: T, below: Option<T>) -> T {
        match (below, self.is_sine) {
            (None, true) => above.im(),
            (None, false) => above.re(),
            (Some(below), true) => (below - above).mul_i() * 0.5,
            (Some(below), false) => (above + below) * 0.5,
        }
    }
}

impl Expansion for Clausen {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        check_automatic(at)?;
        let (angle, radius) = self.reduced(at.arithmetic.bits() + 64.0)?;
        let ratio =
            |arithmetic: A| Ratio::of_angle(arithmetic, &arithmetic.argument(&angle), radius);
        let side = |ratio: &dyn Fn(A) -> Ratio<A>, from: f64| {
            lerch::polylog((0.0, Side::NotReal), ratio, &at.part(from, from + 0.5))
        };
        let above = side(&ratio, 0.0)?;
        let below = (at.near.im != 0.0)
            .then(|| side(&|arithmetic| ratio(arithmetic).conj(), 0.5))
            .transpose()?;
        Ok(above
            .map(|k, above| self.join(above.clone(), below.as_ref().map(|below| below[k].clone()))))
    }
}

impl Analytic for Clausen {
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        let theta = self.angle.as_double()?.re;
        if let Some(value) = s.as_real().and_then(|s| tabulated(self.is_sine, s, theta)) {
            return (precision == Precision::Narrow).then(|| value.into());
        }
        let sine =
            s.as_real().filter(|&s| self.is_sine && precision == Precision::Wide && s < 12.0);
        let sine =
            sine.and_then(|s| tuned::lerch::imaginary_part(s, Log::of_angle(theta), precision));
        if let Some(value) = sine {
            return Some(value.into());
        }
        let side = |theta: f64| tuned::lerch::polylog(s, Log::of_angle(theta), precision);
        Some(self.join(side(theta)?, if s.im.hi == 0.0 { None } else { Some(side(-theta)?) }))
    }

    /// At s = -m, Li_s(e^(iθ)) is i^(m+1) times a derivative of cot(θ/2), apart from -½ for m = 0.
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        let is_zero =
            order == 0 && place.integer.is_some_and(|n| n < 0 && (n % 2 != 0) == self.is_sine);
        [is_zero, place.is_real]
    }

    fn exact_value(&self, place: Place, _: Job) -> Result<Known> {
        Ok([(place.integer == Some(0) && !self.is_sine).then(|| Rational::from((-1, 2))), None])
    }

    fn closed_parts(&self, s: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let ratio = |balls| {
            self.reduced(f64::from(bits) + 64.0)
                .map(|(angle, radius)| Ratio::of_angle(balls, &*angle.exact(), radius))
        };
        let value = whole::of_logarithm(s, &ratio, bits, job)?;
        Ok(value.map_or([None, None], |value| real_parts(&self.join(value, None)).map(Some)))
    }

    fn is_rational_at_integers(&self) -> bool {
        false
    }

    /// For a large σ only the first term is left.
    fn other_limit(&self, s: Complex64, order: usize) -> Option<Tendency> {
        let (theta, is_sine) = (self.angle.exact().into_owned(), self.is_sine);
        (s.re > 0.0).then(|| match order {
            0 => Tendency::Computed(Box::new(move |bits, _| {
                let precision = Balls::new(bits.into(), 0.0).precision() + theta.size_bits();
                let turn = Ball::new(precision, &theta.sigma).mul_i().exp();
                Ok(real_parts(&if is_sine { turn.im() } else { turn.re() }))
            })),
            _ => Tendency::whole(0),
        })
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        if order > 0 || self.is_sine && s.re > 1.0 { 0.0 } else { 1.0 }
    }

    fn closeness(&self) -> f64 {
        self.angle.exact().closeness()
    }

    fn accepted(&self, _: Complex64, _order: usize) -> f64 {
        limits::PROMISED_ERROR
    }
}
