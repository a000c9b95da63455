//! The L-function of an imprimitive character: L(s, χ) = L(s, χ*) Π (1 - χ*(p) p^-s).
//!
//! χ* is the primitive character that induces χ, and p runs over the primes that divide the
//! modulus but not the conductor. Summed as a series of its own, this function would cost more,
//! and on the left its terms would cancel.

use std::sync::Arc;

use num_complex::Complex64;
use once_cell::race::OnceBox;
use rug::Integer;

use super::zeta_series::ZetaSeries;
use crate::analytic::{Analytic, Place, derivative_scale};
use crate::bounded::exponential::exp_m1;
use crate::bounded::{Bounded, Field, Taylor};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::MAX_PERIOD;
use crate::call::math;
use crate::call::point::Point;
use crate::call::{memory, primes};
use crate::coeffs::Weights;
use crate::doubles::{BallDd, Doubles};
use crate::driver::Expansion;
use crate::grid::series::Envelope;
use crate::handle::Function;
use crate::l_function::{LFunction, Primitive};
use crate::method::At;
use crate::method::rational::Known;
use crate::power_sum::Summation;
use crate::{Character, Result};

impl Function {
    /// Dirichlet's L(s, χ).
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn dirichlet(character: &Character) -> Result<Self> {
        memory::with_big_numbers(0.0, || {
            let primitive = (character.conductor() > 1)
                .then(|| Arc::new(Primitive::new(character.primitive())));
            let function = match &primitive {
                Some(primitive) if character.conductor() == character.modulus() => {
                    Self::shared(primitive.clone())
                }
                _ => Self::new(Imprimitive::new(character, primitive.clone())),
            };
            Ok(function.with_zeros_of(primitive.map_or(LFunction::Zeta, LFunction::Dirichlet)))
        })
    }
}

/// The product may cancel by this factor and still meet the accuracy in doubles.
const TOLERATED_CANCELLATION: f64 = 30.0;

/// 1 - χ*(p) p^-s, where χ*(p) = e^(2πi `exponent` / `order`).
struct EulerFactor {
    prime: u64,
    exponent: u64,
    order: u64,
}

impl EulerFactor {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Taylor<A::Number> {
        let rate = -at.arithmetic.wide_real(self.prime as f64).ln();
        let angle = rate.pi() * (2 * self.exponent) as f64 / self.order as f64;
        -exp_m1(at.arithmetic, &(at.wide() * &rate + angle.mul_i()), &rate, at.len)
    }
}

struct Imprimitive {
    character: Character,
    /// Absent for ζ.
    inducing: Option<Arc<Primitive>>,
    factors: Vec<EulerFactor>,
    /// The function as a series of its own, made when it is first needed.
    series: OnceBox<Weights>,
}

impl Imprimitive {
    fn new(character: &Character, primitive: Option<Arc<Primitive>>) -> Self {
        let inducing = character.primitive();
        let mut divisors: Vec<_> = primes::factors(character.modulus()).collect();
        divisors.dedup();
        let factor = |prime: u64| {
            Some(EulerFactor {
                prime,
                exponent: inducing.exponent(prime)?.into(),
                order: character.order(),
            })
        };
        let factors = divisors.into_iter().filter_map(factor).collect();
        Self { character: character.clone(), factors, inducing: primitive, series: OnceBox::new() }
    }

    fn may_have_table(&self) -> bool {
        self.character.modulus() <= u64::from(MAX_PERIOD)
    }

    fn primitive(&self) -> &dyn Analytic {
        self.inducing.as_ref().map_or(&ZetaSeries, |primitive| &**primitive)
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
            && self.may_have_table()
            && sigma >= 2.0
            && math::pow(self.leading() as f64 / 2.0, sigma) > TOLERATED_CANCELLATION
    }
}

impl Expansion for Imprimitive {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let primitive = match &self.inducing {
            _ if self.is_far_right(at.near.re, at.len - 1) => return self.series()?.taylor(at),
            Some(primitive) => primitive.taylor(at)?,
            None => ZetaSeries.taylor(at)?,
        };
        self.factors
            .iter()
            .try_fold(primitive, |series, factor| series.product(&factor.taylor(at), at.job))
    }
}

impl Analytic for Imprimitive {
    fn check(&self, place: Place, order: usize) -> Result<()> {
        let pole = |_| {
            error!(Pole, "s = 1 is the pole of L for a principal character; move s away from 1")
        };
        self.primitive().check(place, order).map_err(pole)
    }

    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        if place.integer == Some(0) {
            // Each factor with χ*(p) = 1 has a simple zero there, and so has an even L other than ζ.
            let is_zero = self.primitive().zero_parts(place, 0) == [true; 2];
            let zeros = self.factors.iter().filter(|factor| factor.exponent == 0).count()
                + usize::from(is_zero);
            if order < zeros {
                return [true; 2];
            }
        }
        self.primitive().zero_parts(place, order)
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        let order = self.character.order();
        if !order.is_power_of_two() || order > 4 {
            return if self.may_have_table() {
                self.series()?.at_integer(n, job)
            } else {
                Ok([None, None])
            };
        }
        let [re, im] = self.primitive().at_integer(n, job)?;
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
        let value =
            self.factors.iter().fold(Point::new(re, im), |value, prime| value.mul(&factor(prime)));
        Ok([Some(value.sigma), Some(value.t)])
    }

    fn is_rational_at_integers(&self) -> bool {
        self.primitive().is_rational_at_integers()
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    /// A derivative does not vanish with a factor, so there a factor counts as its larger term.
    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let factor = |factor: &EulerFactor| match order {
            0 if s.re.abs() < 1.0 => math::norm(
                factor.taylor(&At::new(Doubles, BallDd::exact(s.into()), 1, Job::QUIET))[0].value,
            ),
            _ => math::pow(factor.prime as f64, -s.re).max(1.0),
        };
        if self.is_far_right(s.re, order) {
            return derivative_scale(s, order, self.leading() as f64, || 1.0);
        }
        self.primitive().scale(s, order) * self.factors.iter().map(factor).product::<f64>()
    }

    fn envelope(&self) -> Option<Envelope> {
        Some(Envelope::of_character(self.character.modulus()))
    }

    fn period(&self) -> f64 {
        self.primitive().period()
    }
}
