//! Hurwitz's ζ(s, a) for any a.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::evaluate::{Pole, by_plan, reflect, with_pole};
use super::functional_equation::half_turns;
use super::plan::{Outline, gamma_cost};
use super::{At, evaluate, plain_hurwitz};
use crate::bounded::{Argument, Field, Magnitude, Taylor};
use crate::call::math;
use crate::power_sum::{Series, Summation, Terms, sum_cost};
use crate::{Method, Result};

/// A forced reflection takes 5 million terms here, and as many as a is large.
const FORCED_REFLECTION: f64 = -3.5;
const LARGEST_FORCED: f64 = 1e9;

/// ζ(s, a), with principal powers. A base 0 is left out.
#[inline]
pub fn hurwitz<A: Summation>(a: &A::Argument, at: &At<A>, pole: Pole) -> Result<Taylor<A::Number>> {
    if A::BEYOND_DOUBLES
        && let Some(value) = plain_hurwitz::at_whole(a, at, pole)?
    {
        return Ok(at.constant(value));
    }
    let near = a.approx();
    if near.re > 0.0 {
        return right_of_zero(a, at, pole);
    }
    // The bases from `least` on have a real part of at least 0.
    let least = a.fract();
    // For an odd s, the terms of the bases -½, -3/2, … cancel those of ½, 3/2, … exactly.
    let is_odd = at.near.im == 0.0 && at.s.scaled(0.5).fract().has_real_part(0.5);
    if is_odd && at.len == 1 && near.im == 0.0 && least.has_real_part(0.5) {
        return right_of_zero(&a.scaled(-1.0).shifted(1.0), at, pole);
    }
    let is_zero = near.im == 0.0 && least.has_real_part(0.0);
    let right = right_of_zero(
        &if is_zero { least.shifted(1.0) } else { least.clone() },
        &at.part(0.0, 0.5),
        pole,
    )?;
    if near.re == 0.0 {
        return Ok(right);
    }
    // The others are -x for x = 1 - least, …, -a. Above the cut and on it, (-x)^-s = e^(-iπs) x^-s.
    let [first, end] = [&least, a].map(|base| base.scaled(-1.0).shifted(1.0));
    let left = finite(&first, &end, &at.part(0.5, 1.0))?;
    Ok(right + left.product(&half_turns(at, if near.im < 0.0 { 1.0 } else { -1.0 }), at.job)?)
}

/// The terms of the bases `first`, `first` + 1, … before `end`, one by one or as a difference.
pub fn finite<A: Summation>(
    first: &A::Argument,
    end: &A::Argument,
    at: &At<A>,
) -> Result<Taylor<A::Number>> {
    let (series, at) =
        (Series::Hurwitz(first.clone()), &At { method: &Method::Auto, ..at.clone() });
    let count = (end.approx().re - first.approx().re).round();
    let upper = At { near: Complex64::new(at.near.re, at.near.im.abs()), ..at.clone() };
    let whole = Outline::new(&series, &upper).choose(at.method)?.cost.min(1e9);
    if end.approx().re < 1e15
        && sum_cost(count, at.len, at.arithmetic.bits(), false).0 < 2.0 * whole
    {
        return Terms::new(&series, at.arithmetic, at.job)?.sum(
            &at.s,
            count as u64,
            at.len,
            at.job,
        );
    }
    // Beside the pole, its terms would cancel.
    let pole = if (at.near - 1.0).norm_sqr() < 0.25 { Pole::LeftOut } else { Pole::Kept };
    Ok(right_of_zero(first, &at.part(0.0, 0.5), pole)?
        - right_of_zero(end, &at.part(0.5, 1.0), pole)?)
}

#[inline]
fn right_of_zero<A: Summation>(
    a: &A::Argument,
    at: &At<A>,
    pole: Pole,
) -> Result<Taylor<A::Number>> {
    if at.near.im.is_sign_negative() {
        return Ok(right_of_zero(&a.conj(), &at.moved_to(at.s.conj()), pole)?.conj_if(true));
    }
    let series = Series::hurwitz(a.clone());
    if at.method.is_automatic() && matches!(series, Series::Zeta { .. }) {
        return evaluate(&series, at, pole);
    }
    let (plan, reflection) = (Outline::new(&series, at).choose(at.method)?, Reflection::new(a, at));
    let reflection = match at.method {
        Method::Reflection if at.near.re > FORCED_REFLECTION || a.approx().re > LARGEST_FORCED => {
            return Err(at.method.unsuitable(at.near, "it needs Re s <= -3.5 and a <= 1e9"));
        }
        Method::Reflection => reflection,
        Method::Auto => reflection.filter(|reflection| reflection.cost < plan.cost),
        _ => None,
    };
    match reflection {
        Some(reflection) => {
            Ok(with_pole(reflection.evaluate(a, at)?, &series, at, Pole::Kept, pole))
        }
        None => by_plan(&series, at, plan, pole),
    }
}

/// The functional equation holds for 0 < a ≤ 1, and the terms before a larger a are taken off.
struct Reflection {
    /// The last so many of those terms, and whether there are earlier ones, which are only bounded.
    kept: f64,
    skips: bool,
    cost: f64,
}

impl Reflection {
    /// For a real a, if the dual series converges well on the whole circle.
    #[inline]
    fn new<A: Summation>(a: &A::Argument, at: &At<A>) -> Option<Self> {
        let growth = -at.near.re - at.radius();
        let near = (growth > 2.0).then(|| a.approx())?;
        if near.im != 0.0 || near.re > 1e300 {
            return None;
        }
        let fraction = a.fract();
        let steps =
            (near.re - fraction.approx().re).round() - f64::from(fraction.has_real_part(0.0));
        // The terms fall by e^-nats within this many steps below a.
        let nats = at.nats() + (1.0 + 2.0 * at.radius()) * math::ln(steps + 1.0);
        let needed = (-math::exp_m1(-nats / growth) * (steps + 1.0)).ceil() + 1.0;
        let (skips, bits) = (needed + 2.0 < steps, at.arithmetic.bits());
        let kept = if skips { needed } else { steps };
        let dual = Outline::new(&Series::Twisted(a.clone()), &at.mirrored()).plain().cost;
        Some(Self {
            kept,
            skips,
            cost: 2.0 * dual + sum_cost(kept, at.len, bits, false).0 + gamma_cost(bits, at.len),
        })
    }

    fn evaluate<A: Summation>(&self, a: &A::Argument, at: &At<A>) -> Result<Taylor<A::Number>> {
        let first = Series::Hurwitz(a.shifted(-self.kept));
        let mut before = Terms::new(&first, at.arithmetic, at.job)?.sum(
            &at.s,
            self.kept as u64,
            at.len,
            at.job.part(0.0, 0.5),
        )?;
        if let Some(first) = first.shift().filter(|_| self.skips) {
            // There are fewer earlier terms than the first base is large, and each is below its term.
            let log = at.arithmetic.number(first).norm().log2() * LN_2;
            before = at.widened(before, Magnitude::exp((1.0 - at.near.re + at.radius()) * log));
        }
        Ok(reflect(&Series::Hurwitz(a.fract()), &at.part(0.5, 1.0))? - before)
    }
}
