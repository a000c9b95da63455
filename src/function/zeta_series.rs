//! ζ with its derivatives in any arithmetic, which its relatives are built from.

use num_complex::Complex64;
use rug::Rational;

use crate::analytic::{Analytic, Place, derivative_scale};
use crate::balls::Ball;
use crate::bounded::Taylor;
use crate::call::error::{beyond_reach, pole};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::doubles::BallDd;
use crate::doubles::powers::{Bases, Precision};
use crate::doubles::{Ball64, ComplexDd};
use crate::driver::Windowed;
use crate::driver::{Expansion, Formula, point};
use crate::grid::series::Envelope;
use crate::method::rational::{self, Known};
use crate::method::{At, NEAR_POLE, Pole, evaluate, integer};
use crate::power_sum::{Series, Summation};
use crate::series::formulas::SeriesZeta;
use crate::tuned::zeta::{self, scale_at};
use crate::tuned::{hurwitz, reflection};
use crate::{ErrorKind, Method, Options, Result};

/// Within this distance of 1, a value of ζ is taken apart into its pole and the rest.
const BESIDE_POLE: f64 = 1e-3;

pub struct ZetaSeries;

impl Expansion for ZetaSeries {
    #[inline]
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        if at.len == 1 {
            if let Some(value) = A::if_doubles(&at.s, |s| tuned(s, at.method, at.job))? {
                return Ok(at.constant(value));
            }
            if let Some(value) =
                at.arithmetic.if_balls(&at.s, |s, bits| at_integer(s, bits, at.job))?
            {
                return Ok(at.constant(value));
            }
        }
        evaluate(&Series::ZETA, at, Pole::Kept)
    }
}

/// The tuned value, unless s is real and more than one double.
#[inline]
pub fn tuned(s: ComplexDd, method: &Method, job: Job) -> Result<Option<Ball64>> {
    match (s.im.hi != 0.0 || s.re.lo == 0.0).then(|| by_any_method(s, method, job)).transpose() {
        Err(error) if error.kind() == ErrorKind::Overflow => Err(beyond_reach()),
        value => value,
    }
}

/// ζ(s) in doubles by this method, the paper's series included.
#[inline]
pub fn by_any_method(s: ComplexDd, method: &Method, job: Job) -> Result<Ball64> {
    let Method::Series(set) = method else {
        return zeta::in_doubles(s, method, job);
    };
    let (series, options) = (SeriesZeta(set.clone()), &Options::DEFAULT.method(method.clone()));
    let attempt = series.estimate(s, options, job)?;
    point::conclude(&series, attempt, s, || point::exactly(s), options, job).map(Ball64::from)
}

/// The value at an integer, where a method for those applies.
pub fn at_integer(s: &Point, precision: u32, job: Job) -> Result<Option<Ball>> {
    match s.as_integer() {
        Some(n @ 2..) => integer::zeta(n as u32, precision, job).map(Some),
        Some(n @ ..0) if n % 2 != 0 && n > -integer::LARGEST_FACTORIAL => {
            integer::reflected((1 - n) as u32, precision, job).map(Some)
        }
        _ => Ok(None),
    }
}

/// Whether s is so near 1 that a function with a zero there must cancel ζ's pole beforehand.
#[inline]
pub fn is_beside_pole<A: Summation>(at: &At<A>) -> bool {
    (at.near - 1.0).l1_norm() < if at.len == 1 { BESIDE_POLE } else { NEAR_POLE }
}

/// (s - 1) ζ(s), which is entire.
pub fn without_pole<A: Summation>(at: &At<A>) -> Result<Taylor<A::Number>> {
    if is_beside_pole(at) {
        return Ok(evaluate(&Series::ZETA, at, Pole::LeftOut)?.mul_linear(&at.shifted(-1.0)) + 1.0);
    }
    Ok(ZetaSeries.taylor(at)?.mul_linear(&at.shifted(-1.0)))
}

/// ζ(n) for n ≤ 1, unless it is the pole or a huge fraction.
pub fn rational_value(n: i64, job: Job) -> Result<Option<Rational>> {
    let value = (n <= 0).then(|| rational::hurwitz(n.unsigned_abs(), &Point::new(1, 0), job));
    Ok(value.transpose()?.flatten().map(|value| value.sigma))
}

/// The size of a derivative of ζ, or right of 2 that of its term for n = 2.
pub fn usual_size(s: Complex64, order: usize) -> f64 {
    derivative_scale(s, order, 2.0, || scale_at(s))
}

impl Analytic for ZetaSeries {
    #[inline]
    fn tuned_with_slope(&self, s: ComplexDd, precision: Precision) -> Option<[BallDd; 2]> {
        match reflection::pays(s, precision) {
            true => reflection::zeta_with_slope(s),
            false => hurwitz::with_slope(s, Bases::WHOLE, precision),
        }
    }

    #[inline]
    fn check(&self, place: Place, _: usize) -> Result<()> {
        if place.integer == Some(1) { Err(pole()) } else { Ok(()) }
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        Ok([rational_value(n, job)?, None])
    }

    fn windowed(&self) -> Option<Windowed> {
        Some(Windowed::ZETA)
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    fn envelope(&self) -> Option<Envelope> {
        Some(Envelope::of_character(1))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        if order == 0 { scale_at(s) } else { usual_size(s, order) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::doubles::simd::EIGHT_LANES;
    use crate::driver::Expansions;

    /// Only limbs have code that depends on the width of a vector.
    #[test]
    fn the_width_of_avx512_gives_the_same_bits() {
        for (t, bits, len) in [(14, 80, 1), (1000, 170, 3), (100_000, 260, 2), (10_000_000, 400, 1)]
        {
            let series = || {
                let series = ZetaSeries
                    .beyond_doubles(&Point::new((1, 3), t), len, bits, Job::QUIET)
                    .unwrap();
                (0..len).map(|k| (series[k].mid.clone(), series[k].radius)).collect::<Vec<_>>()
            };
            let native = series();
            EIGHT_LANES.set(Some(0));
            assert_eq!(series(), native);
            assert!(EIGHT_LANES.take() > Some(10));
        }
    }
}
