//! The sum of Lerch's series from the base x on, by Euler–Maclaurin's formula for
//! F(v) = e^(μv) (1 + v/x)^-s:
//!
//! Σ_{k≥0} F(k) = ∫ F + ½ - Σ B_2k F^(2k-1)(0) / (2k)!.
//!
//! Every series here is over the first term.

use std::f64::consts::{LOG2_E, TAU};

use super::branch;
use super::plan::{LerchPlan, Tail};
use super::ratio::Located;
use super::terms::{Series, too_many_terms};
use crate::Result;
use crate::bounded::bernoulli::MAX_TERMS;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude, Taylor};
use crate::call::costs::MOST_DOUBLE_BITS;
use crate::call::error::beyond_reach;
use crate::call::{math, memory};
use crate::method::At;

/// A sum that is `regular` + `residue` / (s - 1). Only z = 1 has a residue.
pub struct Sum<T> {
    pub regular: Taylor<T>,
    pub residue: Option<Taylor<T>>,
}

/// The base x, with bounds for the circle about s.
struct Start<A: Arithmetic> {
    x: Located<A::Wide>,
    /// At most Re x.
    line: f64,
    /// Bounds |s|.
    reach: f64,
    /// What each series may leave out.
    target: Magnitude,
}

impl<A: Arithmetic> Series<A> {
    /// The whole series for Re a ≥ 0. Only for |z| > 1 may that be `None`, if the terms grow.
    pub fn sum(&self, at: &At<A>) -> Result<Option<Taylor<A::Number>>> {
        let whole = |Sum { regular, residue }: Sum<_>| match residue {
            Some(residue) => regular + residue.div_linear(&at.shifted(-1.0)),
            None => regular,
        };
        Ok(self.with_residue(at)?.map(whole))
    }

    pub fn with_residue(&self, at: &At<A>) -> Result<Option<Sum<A::Number>>> {
        let is_in_doubles = at.arithmetic.bits() <= MOST_DOUBLE_BITS;
        if !(self.a.slack + self.ratio.log.slack).is_finite() && is_in_doubles {
            return Err(beyond_reach());
        }
        let Some(LerchPlan { terms, tail, nats }) = self.plan(at) else {
            return if self.ratio.is_outside { Ok(None) } else { Err(too_many_terms()) };
        };
        if let Tail::NearOne { lost } = tail
            && is_in_doubles
        {
            at.with_extra_bits(lost * LOG2_E)?;
        }
        let (head, first) =
            (self.partial(1.0, terms, None, &at.part(0.0, 0.7))?, self.term(terms, 1.0, at));
        let (at, x) = (&at.part(0.7, 1.0), Located::new(self.a.ball.clone() + terms));
        if let Tail::Bounded = tail {
            let kept = at.arithmetic.real(self.ratio.is_outside.into());
            let rest = at.widened(at.constant(kept), Magnitude::exp(self.ln_rest(x.near, at)));
            return Ok(Some(Sum { regular: head + rest.product(&first, at.job)?, residue: None }));
        }
        let start = Start {
            line: (x.near.re - x.real_slack).max(0.0),
            reach: (math::norm(at.near) + at.radius()) * (1.0 + 1e-12),
            target: Magnitude::exp(-nats.max(0.0)),
            x,
        };
        let (corrections, mut residue) = (self.corrections(&start, at)?, None);
        let tail = if self.ratio.is_one {
            residue = Some(first.clone() * &at.arithmetic.narrow(&start.x.ball));
            corrections.product(&first, at.job)?
        } else if let Tail::Asymptotic = tail {
            (corrections + self.asymptotic_integral(&start, at)?).product(&first, at.job)?
        } else {
            let factor = self.offset.clone() - self.ratio.log.ball.clone() * &self.a.ball;
            (corrections + self.power_series(&start, at)?).product(&first, at.job)?
                + branch::at_one(&self.ratio, &factor, &start.x.ball, at)?
        };
        Ok(Some(Sum { regular: head + tail, residue }))
    }

    /// ½ and the corrections. F solves (x + v) F' = (μ (x + v) - s) F, so its derivatives at 0 have
    /// x F^(j+1) = (μx - s - j) F^(j) + μ j F^(j-1). They are kept over (2π)^j.
    fn corrections(&self, start: &Start<A>, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, log) = (at.arithmetic, &self.ratio.log);
        let factor = |j: f64| match self.ratio.is_one {
            true => (math::norm(at.near + j) + at.radius() + 1e-15 * start.reach) / start.line,
            false => log.size() + log.slack + (start.reach + j) / start.line,
        } / TAU;
        // Each mode of the remainder falls at least at this rate along its upright ray.
        let rate = TAU * (1.0 - 1e-12) - log.near.im.abs() - log.slack - start.reach / start.line;
        let (mut count, mut remainder) = (0.0, Magnitude::new(3.3 / rate.max(0.0)));
        loop {
            let step = factor(2.0 * count) * factor(2.0 * count + 1.0) * (1.0 + 1e-12);
            if count > 0.0
                && (remainder <= start.target
                    || !(0.0..1.0).contains(&step)
                    || !remainder.is_finite()
                    || count >= MAX_TERMS)
            {
                break;
            }
            (count, remainder) = (count + 1.0, remainder * step);
        }

        let (count, remainder) =
            self.last_correction(at).map_or((count, remainder), |count| (count, Magnitude::ZERO));

        let _claim = memory::claim_if_large(count * at.len as f64 * arithmetic.bytes())?;
        let over_tau = arithmetic.real(0.0).pi().inv() * 0.5;
        let mu = arithmetic.narrow(&log.ball) * &over_tau;
        let unit = arithmetic.narrow(&start.x.ball).inv() * &over_tau;
        let (cross, s, opposite) = (mu.clone() * &unit, at.shifted(0.0), -unit);
        let (mut earlier, mut later) =
            (at.constant(arithmetic.real(0.0)), at.constant(arithmetic.real(1.0)));
        let mut odd = memory::room(count as usize)?;
        for j in 0..2 * count as usize - 1 {
            if j % 64 == 63 {
                at.job.tick(0.0)?;
            }
            let mut next = later.clone().mul_linear(&(s.clone() + j as f64)) * &opposite;
            if !self.ratio.is_one {
                next += &(later.clone() * &mu + earlier * &(cross.clone() * j as f64));
            }
            earlier = std::mem::replace(&mut later, next);
            if j % 2 == 0 {
                odd.push(later.clone());
            }
        }
        // B_2k / (2k)! = (-1)^(k+1) 2 ζ(2k) / (2π)^2k, and the signs alternate from the last term on.
        let mut sum = at.constant(arithmetic.real(0.0));
        arithmetic.even_zetas(odd.len(), 0.0, at.job, |zeta| {
            sum = odd.pop().expect("each ζ(2k) has its term") * &zeta - sum.clone();
        })?;
        Ok(at.widened(sum * &(over_tau * -2.0) + 0.5, remainder))
    }

    /// ∫ F = -Σ_j (s)_j / μ (μx)^j, by repeated integration by parts.
    fn asymptotic_integral(&self, start: &Start<A>, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, log) = (at.arithmetic, &self.ratio.log);
        let (least, inverse) = (log.size() - log.slack, arithmetic.narrow(&log.ball).inv());
        // Inside the circle the ray of steepest descent stays right of x. Outside, the ray is upright.
        let (mut remainder, fewest) = match self.ratio.is_outside {
            true => (
                Magnitude::exp(self.ln_upright(start.x.near, at)) * start.line,
                2.0 + at.radius() - at.near.re,
            ),
            false => (Magnitude::new(1.0 / (least - start.reach / start.line).max(0.0)), 0.0),
        };
        let (step, s) = (arithmetic.narrow(&start.x.ball).inv() * &inverse, at.shifted(0.0));
        let (mut term, mut sum) = (at.constant(-inverse), at.constant(arithmetic.real(0.0)));
        for j in (0u32..).map(f64::from) {
            let factor = (start.reach + j) / (least * start.line) * (1.0 + 1e-12);
            if !remainder.is_finite()
                || j >= fewest && (remainder <= start.target || !(0.0..1.0).contains(&factor))
            {
                break;
            } else if j % 64.0 == 63.0 {
                at.job.tick(0.0)?;
            }
            sum += &term;
            (term, remainder) = (term.mul_linear(&(s.clone() + j)) * &step, remainder * factor);
        }
        Ok(at.widened(sum, remainder))
    }

    /// x e^(-μx) Σ_k (μx)^k / k! (s - 1 - k), which with [`branch::at_one`] makes up ∫ F. At an
    /// integer s that function has the term of the pole.
    fn power_series(&self, start: &Start<A>, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, wide) = (at.arithmetic, start.x.ball.clone() * &self.ratio.log.ball);
        let (w, pole) = (arithmetic.narrow(&wide), branch::positive_integer(at).map(|n| n - 1.0));
        let mut term = arithmetic.exp(&-wide.clone()) * arithmetic.narrow(&start.x.ball);
        // This follows the size of a term, even if its ball has overflowed.
        let (width, mut size) = (
            wide.norm().to_f64(),
            Magnitude::exp((-wide.clone()).approx().re + 1e-9 * wide.norm().to_f64() + 1.0)
                * start.x.ball.norm(),
        );
        let (mut sum, mut k) = (at.constant(arithmetic.real(0.0)), 0.0);
        while k < 2.0 * width || size > start.target * 0.1 {
            if k % 64.0 == 63.0 {
                at.job.tick(0.0)?;
            }
            if pole != Some(k) {
                sum += &at.constant(term.clone()).div_linear(&at.shifted(-1.0 - k));
            }
            k += 1.0;
            (term, size) = (term * &w / k, size * (width / k));
        }
        // The terms left out fall at least by half, and each pole is at least 1 / `closeness` away.
        let (fraction, mut closeness) = (at.s.fract(), Magnitude::ONE);
        if pole.is_none() && at.near.re > k - 1.0 {
            let inverse = |x: &A::Argument| arithmetic.number(x).inv().norm();
            closeness = closeness.max(inverse(&fraction)).max(inverse(&fraction.shifted(-1.0)));
        }
        Ok(sum.widened(term.norm() * closeness * 2.0, 1.0 / closeness.to_f64()))
    }
}
