//! The harmonic numbers H(n, s) = ζ(s) - ζ(s, n + 1), as functions of s.

use std::cmp::Ordering::Greater;
use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::hurwitz::Hurwitz;
use super::lerch::check_automatic;
use super::zeta::Zeta;
use super::zeta_series::ZetaSeries;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::enclosure::Enclosure;
use crate::bounded::{Argument, Magnitude, Taylor};
use crate::call::error::{error, no_limit};
use crate::call::job::Job;
use crate::call::limits::PROMISED_ERROR;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::call::{math, memory};
use crate::doubles::powers::{Bases, Powers, Precision};
use crate::doubles::{BallDd, ComplexDd, two_sum};
use crate::driver::{Expansion, Formula, Tendency, point};
use crate::handle::Function;
use crate::handle::limiting;
use crate::method::hurwitz::{finite, hurwitz};
use crate::method::rational::{self, Known};
use crate::method::{At, NEAR_POLE, Pole};
use crate::power_sum::Summation;
use crate::tuned;
use crate::{Estimate, Method, Options, Result};

/// H(n, s) = ζ(s) - ζ(s, n + 1), which for a whole n ≥ 0 is the sum of k^-s up to n. It has no pole
/// at s = 1. For n = -1, -2, … it has a pole, unless σ < 0 or s = 0.
///
/// ```
/// let h = ahzeta::harmonic(10.0.into(), 1.0.into(), &ahzeta::Options::default())?;
/// assert!((h.value.re - 7381.0 / 2520.0).abs() < 1e-14);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles. No method can be forced.
pub fn harmonic(n: Complex64, s: Complex64, options: &Options) -> Result<Estimate> {
    options.run(|job| evaluate(n, s, options, job))
}

pub fn evaluate(n: Complex64, s: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    if !n.is_finite() {
        return limiting::evaluate(Function::harmonic(Point::of_doubles("n", n)?), s, options, job);
    }
    let sum = two_sum(n.re, 1.0);
    let a = Parameter::sum(Complex64::new(sum.hi, n.im), sum.lo.into());
    let is_whole = n.im == 0.0 && n.re.floor() == n.re;
    let rest = Hurwitz { a, has_zero_base: is_whole && n.re < 0.0 };
    point::evaluate(&Derivative { of: &Harmonic { rest, is_whole }, order: 0 }, s, options, job)
}

impl Function {
    /// H(n, s), as [`harmonic`](crate::harmonic) defines it.
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn harmonic(n: Point) -> Result<Self> {
        if n.is_at_infinity {
            return Self::limiting(move |s, order| limit_in_n(&n, s, order));
        }
        memory::with_big_numbers(8.0 * n.bytes(), || {
            Ok(Self::new(Harmonic {
                is_whole: n.is_integer(),
                rest: Hurwitz::new(n.shifted(1.0))?,
            }))
        })
    }
}

/// The whole series is ζ(s) where it converges. Elsewhere on the real axis its terms
/// k^-s (-ln k)^order have one sign.
fn limit_in_n(n: &Point, s: &Point, order: usize) -> Result<Tendency> {
    let (zeta, s) = (Derivative { of: &ZetaSeries, order }, s.clone());
    match s.compare_re(1) {
        _ if !n.is_far_right() => Err(no_limit("n")),
        Greater if s.is_at_infinity => Ok(Tendency::constant(Point::new(1, 0), order)),
        Greater if order == 0 => Ok(Tendency::Computed(Box::new(move |bits, job| {
            Zeta.enclose(&s, bits, &Method::Auto, job)
        }))),
        Greater => Ok(Tendency::Computed(Box::new(move |bits, job| {
            zeta.enclose(&s, bits, &Method::Auto, job)
        }))),
        _ if s.t == 0 && n.t == 0 => Ok(Tendency::infinite(order)),
        _ => Err(no_limit("n")),
    }
}

struct Harmonic {
    /// ζ(s, n + 1).
    rest: Hurwitz,
    is_whole: bool,
}

impl Harmonic {
    /// The number of terms, if they are few enough to count in doubles.
    fn terms(&self) -> Option<f64> {
        Some(self.rest.a.high.re - 1.0).filter(|n| self.is_whole && (0.0..1e15).contains(n))
    }

    /// For a real a ≥ 1 and σ ≥ 2, |ζ(s, a)| ≤ 2 a^(1-σ). This is that bound on the circle about s, if
    /// it is negligible beside the term 2^-s.
    fn negligible_rest<A: Summation>(&self, at: &At<A>) -> Option<Magnitude> {
        let (a, sigma) = (self.rest.a.high, at.near.re - at.radius());
        let fall = 0.99 * (sigma - 1.0) * math::ln(a.re.min(f64::MAX)) - LN_2;
        let is_negligible = fall > (at.near.re + at.radius()) * LN_2 + at.nats();
        (a.im == 0.0 && sigma >= 2.0 && is_negligible).then(|| Magnitude::exp(-fall))
    }
}

impl Expansion for Harmonic {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        check_automatic(at)?;
        let whole = |n: f64| at.arithmetic.argument(&Complex64::from(n).into());
        if let Some(n) = self.terms() {
            return Ok(finite(&whole(2.0), &whole(n + 1.0), at)? + 1.0);
        }
        if let Some(rest) = self.negligible_rest(at) {
            return Ok(at.widened(hurwitz(&whole(1.0), at, Pole::Kept)?, rest));
        }
        let pole =
            if (at.near - 1.0).l1_norm() < NEAR_POLE / 4.0 { Pole::LeftOut } else { Pole::Kept };
        let difference = hurwitz(&whole(1.0), &at.part(0.0, 0.5), pole)?
            - self.rest.series(&at.part(0.5, 1.0), pole)?;
        // The sum leaves out the base 0, whose term is 1 at s = 0.
        Ok(if self.rest.has_zero_base && at.near == Complex64::ZERO {
            difference + -1.0
        } else {
            difference
        })
    }
}

impl Analytic for Harmonic {
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        /// Up to here the terms themselves are quicker than two tails.
        const FEW: f64 = 128.0;
        if let Some(n @ ..=FEW) = self.terms() {
            return Powers::new(s, Bases::WHOLE, precision).sum(n as usize);
        }
        let rest = tuned::hurwitz::value(s, self.rest.bases(), precision)?;
        Some(tuned::hurwitz::value(s, Bases::WHOLE, precision)? - rest)
    }

    fn check(&self, place: Place, order: usize) -> Result<()> {
        if self.rest.has_zero_base
            && !place.is_left_of_zero
            && (place.integer, order) != (Some(0), 0)
        {
            return Err(error!(
                Pole,
                "a negative whole n gives the term 0^-s, which is infinite; move n, or pass Re s < 0"
            ));
        }
        Ok(())
    }

    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        // For n = -1 the sum gains only the term 0^-s.
        let is_empty = self.terms() == Some(0.0)
            || self.rest.a.high == Complex64::ZERO && place.is_left_of_zero;
        if is_empty || self.terms() == Some(1.0) && order > 0 {
            [true; 2]
        } else {
            self.rest.zero_parts(place, order)
        }
    }

    fn exact_value(&self, place: Place, job: Job) -> Result<Known> {
        let value = match (place.integer, self.terms()) {
            (_, Some(1.0)) => Some(Point::new(1, 0)),
            // From n = 7 on, a prime above 5 divides only one base. It stays in the denominator, so
            // the value is no tie in binary or in decimal.
            (Some(s @ 1..=1000), Some(n @ ..=6.0)) => Some(
                (1..=n as u32)
                    .fold(Point::new(0, 0), |sum, k| sum.add(&Point::new((1, k), 0).pow(s as u32))),
            ),
            (Some(s @ ..=0), _) => {
                let part = |a: &Point| rational::hurwitz(s.unsigned_abs(), a, job);
                part(&Point::new(1, 0))?
                    .zip(part(&self.rest.a.exact())?)
                    .map(|(all, rest)| all.add(&rest.scaled(-1.0)))
            }
            _ => None,
        };
        Ok(value.map_or([None, None], |value| [Some(value.sigma), Some(value.t)]))
    }

    /// ζ(s) is real for a real s, so the imaginary part is that of -ζ(s, n + 1).
    fn closed_parts(&self, s: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let [_, im] = self.rest.closed_parts(s, bits, job)?;
        Ok([None, im.map(|im| im.times(&(-1).into()))])
    }

    fn closeness(&self) -> f64 {
        self.rest.closeness()
    }

    fn at_infinity(&self) -> Option<Point> {
        self.rest.at_infinity().map(|rest| rest.scaled(-1.0).shifted(1.0))
    }

    /// On the right the term -(n + 1)^-s may grow, and on the left the last term of a finite sum does.
    fn other_limit(&self, s: Complex64, order: usize) -> Option<Tendency> {
        match self.terms() {
            _ if s.re > 0.0 => self.rest.other_limit(s, order).map(|_| Tendency::infinite(1)),
            Some(n @ ..=1.0) => Some(Tendency::constant(Point::new(n as u8, 0), order)),
            _ => (self.is_whole && self.rest.a.high.re > 0.0 && s.im == 0.0)
                .then(|| Tendency::infinite(order)),
        }
    }

    fn accepted(&self, _: Complex64, _order: usize) -> f64 {
        PROMISED_ERROR
    }
}
