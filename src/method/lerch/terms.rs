//! The terms z^(k+c) (k + a)^-s of Lerch's series, and their sums.

use std::f64::consts::{LN_2, PI};

use super::ratio::{Located, Ratio, ln_beside_cut};
use crate::Result;
use crate::bounded::exponential::exp;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, LerchTerms, Magnitude, Taylor};
use crate::call::error::error;
use crate::call::limits::MAX_COMPLEX_TERMS;
use crate::call::math;
use crate::method::At;

pub struct Series<A: Arithmetic> {
    pub ratio: Ratio<A>,
    pub a: Located<A::Wide>,
    /// Whether a = 1 exactly. That term has no derivatives, and its rounding must not drown theirs.
    pub starts_at_one: bool,
    /// Whether Im a ≥ 0, which picks the powers of negative bases.
    is_above: bool,
    /// Every term has the factor e^(`offset` + s `unit`), which keeps it in range.
    pub offset: A::Wide,
    unit: Option<A::Wide>,
}

pub fn too_many_terms() -> crate::Error {
    error!(
        Limit,
        "Lerch's series needs more than {MAX_COMPLEX_TERMS:e} terms here; move s or a toward 0"
    )
}

impl<A: Arithmetic> Series<A> {
    /// With the factor z^`lead`.
    pub fn new(arithmetic: A, ratio: Ratio<A>, a: &A::Argument, lead: A::Wide) -> Self {
        let (offset, im) = (lead * &ratio.log.ball, a.approx().im);
        Self {
            starts_at_one: im == 0.0 && a.has_real_part(1.0),
            is_above: im >= 0.0,
            ..Self::of_ball(ratio, arithmetic.wide(a), offset)
        }
    }

    /// For a computed a with Re a ≥ 0, and with the factor e^`offset`.
    pub fn of_ball(ratio: Ratio<A>, a: A::Wide, offset: A::Wide) -> Self {
        Self {
            ratio,
            is_above: a.approx().im >= 0.0,
            a: Located::new(a),
            starts_at_one: false,
            offset,
            unit: None,
        }
    }

    /// With the further factor e^(s `unit`). Only for z = 1.
    pub fn in_units_of(self, unit: A::Wide) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Term k, where each base is `step` beyond the one before.
    pub fn term(&self, k: f64, step: f64, at: &At<A>) -> Taylor<A::Number> {
        let (arithmetic, log) = (at.arithmetic, self.ratio.log.ball.clone() * k + &self.offset);
        if k == 0.0 && self.starts_at_one {
            return at.constant(arithmetic.exp(&log));
        }
        let mut rate = -ln_beside_cut(&(self.a.ball.clone() + k * step), self.is_above);
        self.unit.iter().for_each(|unit| rate += unit);
        exp(arithmetic, &(at.wide() * &rate + log), &rate, at.len)
    }

    /// The first `count` terms, but for the one that is `skipped`. Their sum is kept in wide numbers.
    pub fn partial(
        &self,
        step: f64,
        count: f64,
        skipped: Option<f64>,
        at: &At<A>,
    ) -> Result<Taylor<A::Number>> {
        if count > MAX_COMPLEX_TERMS as f64 {
            return Err(too_many_terms());
        }
        let arithmetic = at.arithmetic;
        let is_plain = at.len == 1 && step == 1.0 && skipped.is_none() && self.unit.is_none();
        if is_plain && count > 2.0 && self.a.near.re >= 0.0 {
            let log = &self.ratio.log.ball;
            let terms = LerchTerms {
                first: &(self.a.ball.clone() + 1.0),
                s: &at.s,
                log: (!self.ratio.is_one).then_some(log),
                offset: &(self.offset.clone() + log),
                count: count as u64 - 1,
                is_from_two: self.starts_at_one,
            };
            if let Some(rest) = arithmetic.lerch_terms(&terms, at.job)? {
                return Ok(self.term(0.0, step, at) + at.constant(rest));
            }
        }
        let mut sum = Taylor::constant(arithmetic.wide_real(0.0), at.len);
        for k in (0..count as u64).map(|k| k as f64).filter(|&k| Some(k) != skipped) {
            if k % 64.0 == 63.0 || arithmetic.bits() > 1000.0 {
                at.job.tick(k / count)?;
            }
            sum += &self.term(k, step, at).map(|_, x| arithmetic.widen(x));
        }
        Ok(sum.map(|_, x| arithmetic.narrow(x)))
    }

    /// The first `count` terms for this series' own `a`, where the bases lead toward the imaginary
    /// axis. If |z| < 1 the later ones are only bounded.
    pub fn finite(
        &self,
        a: &A::Argument,
        step: f64,
        count: f64,
        at: &At<A>,
    ) -> Result<Taylor<A::Number>> {
        let (arithmetic, fraction, near) = (at.arithmetic, a.fract(), self.a.near);
        let is_whole = a.approx().im == 0.0 && fraction.has_real_part(0.0);
        // The logarithm of each base is at most this in size, and its angle at most π.
        let closeness = |x: &A::Argument| arithmetic.wide(x).inv().norm().log2() * LN_2;
        let nearest = if is_whole {
            0.0
        } else {
            closeness(&fraction).max(closeness(&fraction.shifted(-1.0)))
        };
        let ln_base = nearest.max(math::ln(2.0 * self.a.size() + 2.0));
        let largest =
            (at.near.re.abs() + at.radius()) * ln_base + (at.near.im.abs() + at.radius()) * PI;
        let fall = -(self.ratio.log.near.re + self.ratio.log.slack);
        let needed = ((at.nats() + 2.0 * largest - math::ln(fall.min(1.0))) / fall).ceil();
        let used = if fall > 0.0 { count.min(needed) } else { count };

        let zero_base = (is_whole && near.re <= 0.0).then_some(-near.re).filter(|&k| k < used);
        let mut sum = self.partial(step, used, zero_base, at)?;
        if let Some(k) = zero_base.filter(|_| at.near == 0.0.into()) {
            sum[0] += &arithmetic.exp(&(self.ratio.log.ball.clone() * k + &self.offset));
        }
        if used == count {
            return Ok(sum);
        }
        // The geometric series has 1 / (1 - e^-fall) ≤ 1 + 1 / fall.
        let rest = Magnitude::exp(largest - fall * used) * (1.0 + 1.0 / fall);
        Ok(at.widened(sum, rest * arithmetic.exp(&self.offset).norm()))
    }
}
