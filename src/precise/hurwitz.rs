//! Hurwitz's ζ(s, a) with its derivatives, to any precision.

use std::f64::consts::{E, LN_2, TAU};

use rug::Rational;

use super::euler_maclaurin::by_cauchy;
use super::general::{Sum, Weighting};
use super::route::{Choice, Request, Route, choose, rough_shift, term_cost};
use super::zeta::{MAX_RESULT_EXPONENT, out_of_range};
use super::{factor, siegel_integral};
use crate::Result;
use crate::balls::arithmetic::Ball;
use crate::bounded::magnitude::Magnitude;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::MAX_COMPLEX_TERMS;
use crate::call::point::Point;
use crate::disc::{Disc, Jet};
use crate::tuned::corrections::plain_terms;
use crate::tuned::hurwitz::outline;

/// The jet at s. A base 0 is left out.
pub fn at(s: &Point, a: &Point, request: Request, job: Job) -> Result<Jet<Ball>> {
    let rough = s.rough();
    let dual_size = if has_no_dual(s, a, request) { 1.0 } else { rough.norm() / (TAU * E) };
    let size = (a.shifted((-1, 2)).rough().norm() - 0.5).max(dual_size).clamp(1.0, 1e300);
    if -rough.re * size.log2() > MAX_RESULT_EXPONENT {
        return Err(out_of_range(s));
    }
    if a.t != 0 {
        return direct(s, a, choice(s, a, request), request, job);
    }
    if a.sigma > 0 {
        return positive(s, a, request, job);
    }
    // (-x)^-s = e^(-iπs) x^-s.
    let negatives = (-a.sigma.clone()).ceil();
    let least = a.shifted(&negatives);
    let right = positive(
        s,
        &if least.is_zero() { Point::new(1, 0) } else { least.clone() },
        request,
        job.item(0, 2),
    )?;
    if negatives == 0 {
        return Ok(right);
    }
    let left = finite(s, &least.negated().shifted(1), &negatives, request, job.item(1, 2))?;
    let turn = factor::half_turns(s, -1, request.len, left[0].precision());
    Ok(right.plus(&left.times(&turn, job)?))
}

/// Whether the value is a polynomial's whose dual series, Σ sin(2πna) n^(s-1), vanishes.
fn has_no_dual(s: &Point, a: &Point, request: Request) -> bool {
    request.len == 1
        && s.is_integer()
        && s.sigma.numer().is_even()
        && a.t == 0
        && *a.sigma.denom() <= 2
}

fn choice(s: &Point, a: &Point, request: Request) -> Choice {
    let mut outline = outline(rough_shift(a).re, request.len);
    if a.t != 0 {
        outline.leading = outline.first;
    }
    choose(&outline, a, s, request)
}

fn plain_sum(
    s: &Point,
    first: &Point,
    count: u64,
    request: Request,
    job: Job,
) -> Result<Jet<Ball>> {
    let precision = request.precision(s, count as f64, first.bytes().log2());
    Sum { first, count, weighting: Weighting::One }.at(s, request.len, precision, job)
}

/// Σ_{k<count} (k + a)^-s for a > 0, term by term or as a difference.
pub fn finite(
    s: &Point,
    a: &Point,
    count: &Rational,
    request: Request,
    job: Job,
) -> Result<Jet<Ball>> {
    let whole = choice(&s.upper(), a, request);
    if count.to_f64() * term_cost(request, whole.precision, false) < 2.0 * whole.cost.min(1e6) {
        return plain_sum(s, a, count.to_f64() as u64, request, job);
    }
    let later = positive(s, &a.shifted(count), request, job.item(0, 2))?;
    Ok(positive(s, a, request, job.item(1, 2))?.minus(&later))
}

fn positive(s: &Point, a: &Point, request: Request, job: Job) -> Result<Jet<Ball>> {
    let upper = s.upper();
    let (choice, reflection) = (choice(&upper, a, request), Reflection::new(&upper, a, request));
    let jet = match reflection.filter(|plan| plan.cost(request) < choice.cost) {
        Some(reflection) => reflection.at(&upper, a, request, job)?,
        None => direct(&upper, a, choice, request, job)?,
    };
    Ok(jet.conj_if(s.t < 0))
}

fn direct(s: &Point, a: &Point, choice: Choice, request: Request, job: Job) -> Result<Jet<Ball>> {
    let (Choice { route, precision, cost }, len) = (choice, request.len);
    let too_long = a.t != 0
        && matches!(route, Route::EulerMaclaurin { terms, .. } if terms > MAX_COMPLEX_TERMS);
    if too_long || !cost.is_finite() {
        return Err(error!(
            Limit,
            "s = {} with a = {} is past the limits of Euler-Maclaurin summation, \
             {MAX_COMPLEX_TERMS:e} terms and Re s above -4e5; move s or a toward 0",
            s.show(),
            a.show()
        ));
    }
    let sum =
        |count, job| Sum { first: a, count, weighting: Weighting::One }.at(s, len, precision, job);
    match route {
        Route::Plain(count) => {
            Ok(request.with_plain_remainder(sum(count, job)?, s, &a.shifted(count), Magnitude::ONE))
        }
        Route::EulerMaclaurin { terms, tail } => Ok(sum(terms, job.part(0.0, 0.8))?
            .plus(&tail.from(s, &a.shifted(terms), job.part(0.8, 1.0))?)),
        Route::RiemannSiegel([own, dual]) => {
            let (z, twist, effort) =
                (s.mirrored(), Weighting::Twist(&a.sigma), (request, precision));
            let right = sum(own.last() + 1, job.item(0, 4))?;
            let right = right.plus(&siegel_integral::completion(
                s,
                (&a.sigma, Weighting::One),
                &own,
                effort,
                job.item(1, 4),
            )?);
            let left = Sum { first: &Point::new(1, 0), count: dual.last(), weighting: twist }.at(
                &z,
                len,
                precision,
                job.item(2, 4),
            )?;
            let left = left.plus(&siegel_integral::completion(
                &z,
                (&Rational::new(), twist),
                &dual,
                effort,
                job.item(3, 4),
            )?);
            factor::join(s, 1, [right, left], job.part(1.0, 1.0))
        }
    }
}

/// The functional equation holds for 0 < a ≤ 1, and the terms before a larger one are taken off.
struct Reflection {
    dual_terms: f64,
    /// The last terms before a, and whether there are earlier ones, which are only bounded.
    kept: f64,
    skips: bool,
}

impl Reflection {
    fn new(s: &Point, a: &Point, request: Request) -> Option<Self> {
        let (growth, steps) =
            (-s.rough().re - request.radius(), a.sigma.clone().ceil().to_f64() - 1.0);
        let dual_terms =
            plain_terms(1.0 - s.rough().re, request.radius(), 1.0, 1.0, request.nats());
        let nats = request.nats() + (1.0 + 2.0 * request.radius()) * (steps + 1.0).ln();
        let kept = (-(-nats / growth).exp_m1() * (steps + 1.0)).ceil() + 1.0;
        let skips = kept + 2.0 < steps;
        (growth > 2.0 && steps < 1e300).then_some(Self {
            dual_terms,
            kept: if skips { kept } else { steps },
            skips,
        })
    }

    fn cost(&self, request: Request) -> f64 {
        let term = |is_tabulated| term_cost(request, request.bits, is_tabulated);
        (2.0 * self.dual_terms + 100.0) * term(true) + self.kept * term(false)
    }

    fn at(&self, s: &Point, a: &Point, request: Request, job: Job) -> Result<Jet<Ball>> {
        let first = a.shifted(-(self.kept as i64));
        let mut before = plain_sum(s, &first, self.kept as u64, request, job.item(0, 2))?;
        if self.skips {
            let log = first.ball(64).ln().rough().re;
            let rest = Magnitude::exp2((1.0 - s.rough().re + request.radius()) * log / LN_2);
            before = before.map(|k, x| x.clone().widened(by_cauchy(rest, request.radius(), k)));
        }
        if has_no_dual(s, a, request) {
            return Ok(before.negated());
        }
        let (z, one, count) = (s.mirrored(), &Point::new(1, 0), self.dual_terms as u64);
        let precision = request.precision(s, self.dual_terms, f64::from(s.size_bits().ilog2()));
        let whole =
            factor::reflect(s, (1, Magnitude::ONE), request, job.item(1, 2), |reverse, job| {
                let twist = if reverse { -a.sigma.clone() } else { a.sigma.clone() };
                let sum = Sum { first: one, count, weighting: Weighting::Twist(&twist) }.at(
                    &z,
                    request.len,
                    precision,
                    job,
                )?;
                Ok(request.with_plain_remainder(sum, &z, &one.shifted(count), Magnitude::ONE))
            })?;
        Ok(whole.minus(&before))
    }
}
