//! The L-function of an imprimitive character: L(s, χ) = L(s, χ*) Π (1 - χ*(p) p^-s).
//!
//! χ* is the primitive character that induces χ, and p runs over the primes that divide the
//! modulus but not the conductor. Summed as a series of its own, this function would cost more,
//! and on the left its terms would cancel.

use std::f64::consts::LN_2;

use num_complex::Complex64;
use once_cell::race::OnceBox;
use rug::Integer;

use super::analytic::{Analytic, Place, derivative_scale};
use super::relatives::Relative;
use crate::balls::arithmetic::Ball;
use crate::balls::primes;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::point::Point;
use crate::coeffs::Weights;
use crate::disc::{Jet, Ring};
use crate::doubles::elementary::{log2, power_dd, power_dd_error};
use crate::doubles::simd::vectorized;
use crate::doubles::{ComplexDd, Dd, U, U2, WideEstimate, scale};
use crate::power_sum::doubles::{Exponent, MAX_BINARY_EXPONENT, term_error};
use crate::precise::exact::Known;
use crate::precise::route::Request;
use crate::{Character, Estimate, Method, Result};

/// The product may cancel by this factor and still meet the accuracy in doubles.
const TOLERATED_CANCELLATION: f64 = 30.0;

/// 1 - χ*(p) p^-s.
struct EulerFactor {
    prime: u64,
    /// χ*(p) = e^(2πi `exponent` / order), which `root` holds.
    exponent: u64,
    root: WideEstimate,
    log2_prime: Dd,
}

impl EulerFactor {
    /// χ*(p) p^-s, 1 less that, and ln p. Double-doubles keep the digits of a small factor.
    fn in_doubles(&self, s: ComplexDd) -> [Estimate; 3] {
        let log = Estimate::rounded((self.log2_prime.hi * LN_2).into(), 3.0);
        if (s.re.hi * self.log2_prime.hi).abs() > MAX_BINARY_EXPONENT {
            let bound = if s.re.hi > 0.0 { scale(1.0, -799) } else { f64::INFINITY };
            return [Estimate::exact(0.0).widened(bound), Estimate::exact(1.0).widened(bound), log];
        }
        vectorized! {
            let power = Estimate::rounded(Exponent::new(s).term(self.log2_prime), term_error(s, self.prime) / U);
            let term = power.times(self.root.narrow());
            let mut factor = term.integer(1).difference(&term);
            if factor.value.l1_norm() < 0.125 {
                let units = power_dd_error(s, log.value.re) / U2;
                let term = WideEstimate::rounded(power_dd(self.log2_prime, s), units).times(self.root);
                factor = term.integer(1).difference(&term).narrow();
            }
            [term, factor, log]
        }
    }
}

pub struct Imprimitive {
    character: Character,
    primitive: Box<dyn Analytic>,
    factors: Vec<EulerFactor>,
    /// The function as a series of its own, made when it is first needed.
    series: OnceBox<Weights>,
}

impl Imprimitive {
    pub fn new(character: &Character) -> Result<Self> {
        let inducing = character.primitive()?;
        let divisors = primes::between(1, character.modulus()).into_iter();
        let divisors = divisors.filter(|&p| character.modulus().is_multiple_of(p));
        let factor = |prime: u64| {
            let exponent = inducing.exponent(prime)?.into();
            let root = WideEstimate::root_of_unity(exponent, character.order());
            Some(EulerFactor { prime, exponent, root, log2_prime: log2((prime as f64).into()) })
        };
        let factors = divisors.filter_map(factor).collect();
        let primitive: Box<dyn Analytic> = match character.conductor() {
            1 => Box::new(Relative::Zeta),
            _ => Box::new(Weights::of_character(&inducing)?),
        };
        Ok(Self { character: character.clone(), primitive, factors, series: OnceBox::new() })
    }

    fn series(&self) -> Result<&Weights> {
        self.series.get_or_try_init(|| Weights::of_character(&self.character).map(Box::new))
    }

    /// The least n > 1 with χ(n) ≠ 0.
    fn leading(&self) -> u64 {
        (2..).find(|&n| self.character.exponent(n).is_some()).expect("χ(q + 1) = 1")
    }

    /// Whether a derivative is better summed as it stands. It is as small as its first term, while
    /// those of the primitive function and of the factors have the terms of n = 2, which cancel.
    fn is_far_right(&self, sigma: f64, order: usize) -> bool {
        order > 0
            && sigma >= 2.0
            && (self.leading() as f64 / 2.0).powf(sigma) > TOLERATED_CANCELLATION
    }

    /// Times the Euler factors, where `term` gives χ*(p) p^-s, 1 less that, and ln p.
    fn with_factors<T: Ring>(
        &self,
        jet: Jet<T>,
        job: Job,
        term: impl Fn(&EulerFactor) -> [T; 3],
    ) -> Result<Jet<T>> {
        self.factors.iter().try_fold(jet, |jet, factor| {
            let [term, value, log] = term(factor);
            let mut factor = Jet::exponential(term.negated(), &log.negated(), jet.len());
            factor[0] = value;
            jet.times(&factor, job)
        })
    }
}

impl Analytic for Imprimitive {
    fn check(&self, place: Place, order: usize) -> Result<()> {
        let pole = |_| {
            error!(
                Pole,
                "s = 1 is a pole, since the weights do not add up to 0; move s away from 1"
            )
        };
        self.primitive.check(place, order).map_err(pole)
    }

    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        if place.integer == Some(0) {
            // Each factor with χ*(p) = 1 has a simple zero there, and so has an even L other than ζ.
            let is_zero = self.primitive.zero_parts(place, 0) == [true; 2];
            let zeros = self.factors.iter().filter(|factor| factor.exponent == 0).count()
                + usize::from(is_zero);
            if order < zeros {
                return [true; 2];
            }
        }
        self.primitive.zero_parts(place, order)
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        let order = self.character.order();
        if !order.is_power_of_two() || order > 4 {
            return self.series()?.at_integer(n, job);
        }
        let [re, im] = self.primitive.at_integer(n, job)?;
        let Some((re, im)) = re.zip(im.or((order == 1).then(Default::default))) else {
            return Ok([None, None]);
        };
        let factor = |&EulerFactor { prime: p, exponent: k, .. }: &EulerFactor| {
            let (x, y) = [(1, 0), (0, 1), (-1, 0), (0, -1)][(4 * k / order) as usize];
            let power = Integer::from(Integer::u_pow_u(p as u32, n.unsigned_abs() as u32));
            Point::new(1 - power.clone() * x, power * -y)
        };
        if re == 0 && im == 0 {
            return Ok([Some(re), Some(im)]);
        }
        let value = self
            .factors
            .iter()
            .fold(Point::new(re, im), |value, prime| value.times(&factor(prime)));
        Ok([Some(value.sigma), Some(value.t)])
    }

    fn is_rational_at_integers(&self) -> bool {
        self.primitive.is_rational_at_integers()
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    /// A derivative does not vanish with a factor, so there a factor counts as its larger term.
    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let factor = |factor: &EulerFactor| match order {
            0 if s.re.abs() < 1.0 => factor.in_doubles(s.into())[1].value.norm(),
            _ => (factor.prime as f64).powf(-s.re).max(1.0),
        };
        if self.is_far_right(s.re, order) {
            return derivative_scale(s, order, self.leading() as f64, || 1.0);
        }
        self.primitive.scale(s, order) * self.factors.iter().map(factor).product::<f64>()
    }

    fn period(&self) -> f64 {
        self.primitive.period()
    }

    fn in_doubles(
        &self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        job: Job,
    ) -> Result<Option<Jet<Estimate>>> {
        if self.is_far_right(s.re.hi, len - 1) {
            return self.series()?.in_doubles(s, len, method, job);
        }
        let primitive = self.primitive.in_doubles(s, len, method, job)?;
        primitive.map(|jet| self.with_factors(jet, job, |factor| factor.in_doubles(s))).transpose()
    }

    fn in_balls(&self, s: &Point, request: Request, job: Job) -> Result<Jet<Ball>> {
        if self.is_far_right(s.rough().re, request.len - 1) {
            return self.series()?.in_balls(s, request, job);
        }
        let precision = request.precision(s, 1e5, 0.0);
        self.with_factors(
            self.primitive.in_balls(s, request, job)?,
            job,
            |&EulerFactor { prime: p, exponent: k, .. }| {
                let log = Ball::new(precision, p).ln();
                let term = (-(s.ball(precision) * &log)).exp()
                    * &Ball::root_of_unity(precision, k, self.character.order());
                [term.clone(), (-term).plus(1), log]
            },
        )
    }
}
