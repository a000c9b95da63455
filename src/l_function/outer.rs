//! An L-function away from its critical strip, with its centre at ½: the series itself on the right, and the factor
//! of the functional equation on the left.

use super::definition::GammaFactor;
use crate::Result;
use crate::bounded::exponential::{Exponential, exp_m1};
use crate::bounded::gamma::gamma;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude, Taylor};
use crate::call::math;
use crate::method::At;

/// The tail is compared with the series of ζ^d at 1 + this, and bounded on a circle of this radius.
const SPARE: f64 = 0.25;
/// ln ζ(1 + `SPARE`), rounded up.
const LN_ZETA: f64 = 1.53;

/// The terms below `end`. At a real part x, the others add up to at most ζ(5/4)^d end^-(x - 5/4).
pub struct PlainSeries {
    pub end: u64,
    tail: Magnitude,
}

impl PlainSeries {
    /// It is absent if it would have more than so many terms.
    pub fn new<A: Arithmetic>(factor: &GammaFactor, at: &At<A>, most: f64) -> Option<Self> {
        // A derivative is as small as the term of n = 2.
        let (radius, orders) = if at.len > 1 {
            (SPARE, 2.0 * at.len as f64 + 0.7 * at.near.re.min(1e15))
        } else {
            (0.0, 0.0)
        };
        let (fall, ln_series) =
            (0.999 * at.near.re.min(1e15) - 1.0 - SPARE - radius, LN_ZETA * factor.degree());
        let end = math::exp((at.nats() + ln_series + orders) / fall).ceil().max(3.0);
        (fall > 0.0 && end <= most).then(|| Self {
            end: end as u64,
            tail: Magnitude::exp(ln_series - fall * math::ln(end)),
        })
    }

    /// `number` gives a_n times n^`excess`.
    pub fn sum<A: Arithmetic>(
        &self,
        number: impl Fn(u64) -> A::Number,
        excess: f64,
        at: &At<A>,
    ) -> Result<Taylor<A::Number>> {
        let (moved, mut sum) =
            (at.moved_to(at.s.shifted(excess)), at.constant(at.arithmetic.real(0.0)));
        for n in (2..self.end).rev() {
            at.job.tick(1.0 - n as f64 / self.end as f64)?;
            sum += &(moved.exp(&-at.arithmetic.wide_real(n as f64).ln()) * &number(n));
        }
        Ok((sum + at.constant(number(1))).widened(self.tail, SPARE))
    }
}

/// γ(1 - s) / γ(s), for σ ≤ ½. Next to its poles, 1 / Γ(w) is taken as Γ(1 - w) sin(πw) / π.
pub fn gamma_ratio<A: Arithmetic>(factor: &GammaFactor, at: &At<A>) -> Result<Taylor<A::Number>> {
    let (arithmetic, s, job) = (at.arithmetic, at.wide(), at.job.part(1.0, 1.0));
    let (one, ln_pi) = (arithmetic.real(1.0), s.ln_tau() - s.ln_2());
    let rate = ln_pi.clone() * factor.degree() - s.real(factor.conductor).ln();
    let mut all = Exponential {
        factor: one.clone(),
        log: s.real(0.0),
        slopes: at.constant(arithmetic.real(0.0)),
    }
    .mul_exp(arithmetic, &((s - 0.5) * &rate), &rate);
    let mut sines = at.constant(one);
    // With this sign e^(2πiw) is at most 1 in size, and sin πw = e^(-iπw) (e^(2πiw) - 1) / 2i.
    let side = 1f64.copysign(at.near.im);
    let turn = (ln_pi.pi() * side).mul_i();
    for &shift in &factor.shifts {
        let w = at.s.shifted(shift).scaled(0.5);
        let upper = gamma(
            arithmetic,
            &at.s.scaled(-1.0).shifted(1.0).shifted(shift).scaled(0.5),
            at.len,
            job,
        )?;
        let (lower, speed) = if at.near.re + shift >= 0.5 {
            (gamma(arithmetic, &w, at.len, job)?.inv(), 0.5)
        } else {
            let beside_pole = arithmetic.wide(&w.shifted(0.5).fract().shifted(-0.5));
            let constant = arithmetic.real(-0.5 * side).mul_i();
            sines = sines
                .product(&exp_m1(arithmetic, &(beside_pole * &turn * 2.0), &turn, at.len), job)?
                * &constant;
            all = all.mul_exp(
                arithmetic,
                &(-(arithmetic.wide(&w) * &turn) - &ln_pi),
                &(turn.clone() * -0.5),
            );
            (gamma(arithmetic, &w.scaled(-1.0).shifted(1.0), at.len, job)?, -0.5)
        };
        all.mul_stretched(upper, &arithmetic.real(-0.5));
        all.mul_stretched(lower, &arithmetic.real(speed));
    }
    all.expand(arithmetic, job)?.product(&sines, job)
}
