//! The L-function of a primitive character with q > 1: as a periodic series, or by the theta integral.

use num_complex::Complex64;
use once_cell::race::OnceBox;
use rug::Rational;

use crate::analytic::{Analytic, Place, derivative_scale, strip_scale};
use crate::balls::Ball;
use crate::bounded::Taylor;
use crate::call::job::Job;
use crate::call::limits::MAX_PERIOD;
use crate::call::math;
use crate::call::point::Point;
use crate::coeffs::Weights;
use crate::doubles::powers::Precision;
use crate::doubles::{BallDd, ComplexDd, Doubles};
use crate::driver::{Expansion, Expansions};
use crate::grid::series::Envelope;
use crate::method::plan::Outline;
use crate::method::rational::Known;
use crate::method::theta_integral::ThetaIntegral;
use crate::method::{At, REFLECTED};
use crate::power_sum::{Series, Summation};
use crate::tuned::reflection;
use crate::{Character, Method, Result};

/// Below this modulus the theta integral never wins, and is not weighed.
const LEAST_FOR_THETA: u64 = 50;
/// Without a table, the values at s = 0, -1, … are found exactly down to minus this.
const LAST_EXACT: i64 = 100;

pub struct Primitive {
    pub integral: ThetaIntegral,
    /// One period, made when it is first needed. A modulus above `MAX_PERIOD` never has it.
    weights: OnceBox<Weights>,
    /// θ(0) / π + S(0), from which `zeros` counts. It is found when it is first needed.
    pub origin: OnceBox<i64>,
}

impl Primitive {
    pub fn new(character: Character) -> Self {
        Self {
            integral: ThetaIntegral::new(character),
            weights: OnceBox::new(),
            origin: OnceBox::new(),
        }
    }

    pub fn character(&self) -> &Character {
        &self.integral.character
    }

    fn may_have_table(&self) -> bool {
        self.character().modulus() <= u64::from(MAX_PERIOD)
    }

    fn weights(&self) -> Result<&Weights> {
        self.weights.get_or_try_init(|| Weights::of_character(self.character()).map(Box::new))
    }

    #[inline]
    fn short_period(&self) -> Option<&Weights> {
        (self.character().modulus() < LEAST_FOR_THETA).then(|| self.weights().ok())?
    }

    /// The time of the periodic series and of the theta integral, where their sums are taken.
    fn costs<A: Summation>(&self, at: &At<A>) -> Result<[f64; 2]> {
        let sigma = if at.near.re <= REFLECTED { 1.0 - at.near.re } else { at.near.re };
        let at = &At { near: Complex64::new(sigma, at.near.im.abs()), ..at.clone() };
        let outline = Outline::new(&Series::ZETA, at)
            .with_period(self.character().modulus(), self.integral.leading());
        let periodic =
            if self.may_have_table() { outline.choose(&Method::Auto)?.cost } else { f64::INFINITY };
        Ok([periodic, self.integral.cost(at)])
    }

    /// About the time of a value in doubles at ½ + it. It fails if that is past the limits.
    pub fn cost_on_line(&self, t: f64) -> Result<f64> {
        let at = &At::new(Doubles, BallDd::exact(ComplexDd::new(0.5, t)), 1, Job::QUIET);
        if !self.may_have_table() {
            self.integral.check(at)?;
        }
        self.costs(at).map(|[periodic, theta]| periodic.min(theta))
    }

    /// L(-n) = -B_(n+1),χ / (n + 1), and q B_k,χ is an algebraic integer (Carlitz). So for these orders
    /// the parts of 2q (n + 1) L(-n) are whole numbers, or for orders 3 and 6 the real part is, and the
    /// other is √3 times one.
    fn by_rounding(&self, n: u32, job: Job) -> Result<Known> {
        let (order, modulus) = (self.character().order(), self.character().modulus());
        if ![2, 3, 4, 6].contains(&order) {
            return Ok([None, None]);
        }
        let factor = 2 * modulus * u64::from(n + 1);
        let bits = f64::from(n + 2) * math::log2(factor as f64) + 30.0;
        let Ball { mid, radius } =
            self.ball(&Point::new(-i64::from(n), 0), bits as u32, job)? * factor as f64;
        let whole = |part: &rug::Float| part.to_integer().filter(|_| radius.log2() < -2.0);
        let im = whole(mid.imag()).filter(|im| order % 3 != 0 || *im == 0);
        Ok([whole(mid.real()), im].map(|part| part.map(|part| Rational::from((part, factor)))))
    }
}

impl Expansion for Primitive {
    #[inline]
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let is_forced = !at.method.is_automatic();
        if is_forced && !self.may_have_table() {
            return Err(at.method.unsuitable(at.near, "it needs a modulus of at most 100000"));
        }
        let is_theta_quicker = || self.costs(at).map(|[periodic, theta]| theta < periodic);
        if is_forced
            || self.character().modulus() < LEAST_FOR_THETA
            || self.may_have_table() && !is_theta_quicker()?
        {
            return self.weights()?.taylor(at);
        }
        self.integral.evaluate(at)
    }
}

impl Analytic for Primitive {
    #[inline]
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        let (weights, character) = (self.short_period()?, self.character());
        if !reflection::pays(s, precision) {
            return weights.tuned(s, precision);
        }
        let constant = *weights
            .kept_table(false, Job::QUIET)
            .ok()?
            .dual_factor(character, Doubles, Job::QUIET)
            .ok()?;
        reflection::dirichlet(s, (character.modulus(), character.is_odd()), constant, |z| {
            weights.tuned(z, precision)
        })
    }

    fn tuned_with_slope(&self, s: ComplexDd, precision: Precision) -> Option<[BallDd; 2]> {
        self.short_period()?.tuned_with_slope(s, precision)
    }

    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        let is_trivial_zero =
            |n: i64| n <= 0 && order == 0 && (n % 2 != 0) == self.character().is_odd();
        if place.integer.is_some_and(is_trivial_zero) {
            [true; 2]
        } else {
            [false, place.is_real && self.character().order() == 2]
        }
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        match n {
            ..=0 if self.may_have_table() => self.weights()?.at_integer(n, job),
            _ if (-LAST_EXACT..=0).contains(&n) => self.by_rounding(-n as u32, job),
            _ => Ok([None, None]),
        }
    }

    fn is_rational_at_integers(&self) -> bool {
        matches!(self.character().order(), 2 | 4)
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let of_value = || strip_scale(s, self.character().modulus());
        if order == 0 {
            of_value()
        } else {
            derivative_scale(s, order, self.integral.leading() as f64, of_value)
        }
    }

    fn envelope(&self) -> Option<Envelope> {
        Some(Envelope::of_character(self.character().modulus()))
    }

    fn period(&self) -> f64 {
        self.character().modulus() as f64
    }
}
