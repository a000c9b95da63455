//! The L-function of a primitive character with q > 1: as a periodic series, by the theta integral, or from
//! smoothed sums.

use std::ops::Range;

use num_complex::Complex64;
use once_cell::race::OnceBox;
use rug::Rational;

use super::definition::{Coefficients, GammaFactor};
use super::smoothed::Smoothed;
use crate::analytic::{Analytic, Place, derivative_scale, strip_scale};
use crate::balls::Ball;
use crate::bounded::{Argument, Field, Row, Taylor};
use crate::call::costs;
use crate::call::error::if_within_reach;
use crate::call::job::Job;
use crate::call::limits::MAX_PERIOD;
use crate::call::math;
use crate::call::point::Point;
use crate::coeffs::{Values, Weights};
use crate::doubles::powers::Precision;
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd, Doubles};
use crate::driver::{Expansion, Expansions};
use crate::grid::series::Envelope;
use crate::method::functional_equation::{gamma_factor, trivial_zeros};
use crate::method::plan::Outline;
use crate::method::rational::Known;
use crate::method::theta_integral::ThetaIntegral;
use crate::method::{At, REFLECTED};
use crate::power_sum::{Series, Summation};
use crate::tuned::reflection;
use crate::{Character, Method, Result};

/// Below this modulus a single value is quickest as a periodic series, and nothing else is weighed.
const SHORT_PERIOD: u64 = 50;
/// Without a table, the values at s = 0, -1, … are found exactly down to minus this.
const LAST_EXACT: i64 = 100;

#[derive(Clone, Copy, PartialEq)]
enum Route {
    Periodic,
    Theta,
    Smoothed,
}

pub struct Primitive {
    pub integral: ThetaIntegral,
    pub smoothed: Smoothed,
    /// One period, made when it is first needed. A modulus above `MAX_PERIOD` never has it.
    weights: OnceBox<Weights>,
    /// θ(0) / π + S(0), from which `zeros` counts. It is found when it is first needed.
    pub origin: OnceBox<i64>,
}

impl Primitive {
    pub fn new(character: Character) -> Self {
        let (conductor, shifts) = (character.modulus() as f64, vec![character.is_odd().into()]);
        Self {
            smoothed: Smoothed::new(GammaFactor { conductor, shifts, has_pole: false }),
            integral: ThetaIntegral::new(character),
            weights: OnceBox::new(),
            origin: OnceBox::new(),
        }
    }

    pub fn character(&self) -> &Character {
        &self.integral.character
    }

    pub fn may_have_table(&self) -> bool {
        self.character().modulus() <= u64::from(MAX_PERIOD)
    }

    fn weights(&self) -> Result<&Weights> {
        self.weights.get_or_try_init(|| Weights::of_character(self.character()).map(Box::new))
    }

    #[inline]
    fn short_period(&self) -> Option<&Weights> {
        (self.character().modulus() < SHORT_PERIOD).then(|| self.weights().ok())?
    }

    /// The quickest route and its time, if so many calls share a window that is kept. It fails if every
    /// route is past its limit.
    fn route<A: Summation>(&self, at: &At<A>, reuse: f64) -> Result<(Route, f64)> {
        let sigma = if at.near.re <= REFLECTED { 1.0 - at.near.re } else { at.near.re };
        let at = &At { near: Complex64::new(sigma, at.near.im.abs()), ..at.clone() };
        let (shape, is_kept) = self.smoothed.shape(at);
        let sizes = shape.sizes(&self.smoothed.gamma, at.arithmetic.bits(), at.len);
        let mut best = (Route::Theta, self.integral.cost(at, reuse));
        if self.may_have_table() {
            let modulus = self.character().modulus();
            let outline =
                Outline::new(&Series::ZETA, at).with_period(modulus, self.integral.leading());
            let cost = outline.choose(&Method::Auto)?.cost;
            best = if cost < best.1 { (Route::Periodic, cost) } else { best };
        }
        let cost = sizes.using + sizes.making / if is_kept { reuse } else { 1.0 };
        match Smoothed::check(&sizes) {
            Ok(()) if cost < best.1 => Ok((Route::Smoothed, cost)),
            Err(refusal) if best.1 == f64::INFINITY => Err(refusal),
            _ => Ok(best),
        }
    }

    fn on_line(t: Dd, job: Job) -> At<Doubles> {
        At::new(Doubles, BallDd::of_point(ComplexDd::new(0.5, t)), 1, job)
    }

    /// About the time of a value in doubles at ½ + it, where so many calls share a window. It fails if
    /// that is past the limits.
    pub fn cost_on_line(&self, t: f64, reuse: f64) -> Result<f64> {
        self.route(&Self::on_line(t.into(), Job::QUIET), reuse).map(|(_, cost)| cost)
    }

    /// L(½ + it) in a search for zeros, if sums that are kept are the quickest way to its many values.
    pub fn in_search(&self, t: Dd, job: Job) -> Result<Option<Ball64>> {
        let at = &Self::on_line(t, job);
        if self.character().modulus() < SHORT_PERIOD {
            return Ok(None);
        }
        match self.route(at, costs::SEARCH_REUSE)?.0 {
            Route::Periodic => Ok(None),
            route => if_within_reach(self.without_table(route, at).map(|series| series[0])),
        }
    }

    /// L at any s, by a route that needs no table of the period.
    fn without_table<A: Summation>(&self, route: Route, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (character, is_below) = (self.character(), at.near.im.is_sign_negative());
        let upper = &if is_below { at.moved_to(at.s.conj()) } else { at.clone() };
        let is_conjugate = is_below && character.order() > 2;
        let on_the_right = |at: &At<A>| match route {
            Route::Smoothed if is_conjugate => {
                Ok(self.smoothed.evaluate(self, &at.moved_to(at.s.conj()))?.0.conj_if(true))
            }
            Route::Smoothed => Ok(self.smoothed.evaluate(self, at)?.0),
            _ => self.integral.on_the_right(at, is_conjugate),
        };
        if at.near.re > REFLECTED {
            return Ok(on_the_right(upper)?.conj_if(is_below));
        }
        // The dual of a primitive character is i^a conj ε times itself.
        let (mirror, is_odd) = (upper.mirrored(), character.is_odd());
        let dual =
            self.integral.epsilon(at.arithmetic, is_conjugate, at.job.part(0.0, 0.0))?.conj();
        let series = on_the_right(&mirror)? * &if is_odd { dual.mul_i() } else { dual };
        let factor = gamma_factor(&mirror, character.modulus())?.expand(at.arithmetic, at.job)?;
        let series =
            series.product(&trivial_zeros(&mirror, if is_odd { -1 } else { 1 }), at.job)?;
        Ok(series.product(&factor, at.job)?.mirrored().conj_if(is_below))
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
        let is_periodic = is_forced || self.character().modulus() < SHORT_PERIOD;
        match if is_periodic { Route::Periodic } else { self.route(at, costs::WINDOW_REUSE)?.0 } {
            Route::Periodic => self.weights()?.taylor(at),
            route => self.without_table(route, at),
        }
    }
}

impl Coefficients for Primitive {
    fn blocks<A: Summation>(
        &self,
        arithmetic: A,
        end: u64,
        job: Job,
    ) -> Result<impl Fn(Range<u64>) -> Vec<A::Row> + Sync> {
        let values = Values::new(self.character(), arithmetic, end, job)?;
        Ok(move |block: Range<u64>| {
            let row =
                |first: u64| values.row(|lane| (first + lane as u64).min(block.end - 1), false);
            block.clone().step_by(A::Row::LANES).map(row).collect()
        })
    }

    fn root_number<A: Summation>(&self, arithmetic: A, job: Job) -> Result<Option<A::Number>> {
        self.integral.epsilon(arithmetic, false, job).map(Some)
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
