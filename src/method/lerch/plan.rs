//! How many terms of Lerch's series to add, and what stands for the rest.

use std::f64::consts::{E, FRAC_PI_2, LOG2_E, PI, TAU};

use num_complex::Complex64;

use super::terms::Series;
use crate::bounded::bernoulli::MAX_TERMS;
use crate::bounded::{Argument, Arithmetic};
use crate::call::costs::Costs;
use crate::call::limits::{MAX_COMPLEX_TERMS, MAX_WORKING_BITS};
use crate::call::math;
use crate::method::At;

/// Euler–Maclaurin's corrections start to fall by at least this over 2π.
const WIDEST_FREQUENCY: f64 = 5.5;

pub enum Tail {
    /// A bound alone.
    Bounded,
    /// Corrections, and the integral from its power series, whose terms cancel by so many nats.
    NearOne { lost: f64 },
    /// Corrections, and the integral from its asymptotic series.
    Asymptotic,
}

pub struct LerchPlan {
    pub terms: f64,
    pub tail: Tail,
    /// What the tail leaves out should be below e^-this of its first term.
    pub nats: f64,
}

/// The nats by which a product of the factors (b + j/ρ) / `limit` falls, over ρ, before they reach 1.
fn gain(b: f64, limit: f64) -> f64 {
    if b >= limit { 0.0 } else { limit - b - b * math::ln(limit / b.max(1e-300)) }
}

impl<A: Arithmetic> Series<A> {
    /// About ln |term n / term 0|.
    fn growth(&self, n: f64, s: Complex64) -> f64 {
        let (a, rate) = (self.a.near, self.ratio.log.near.re);
        let log = match n < 1e-4 * a.l1_norm() {
            true => n * crate::doubles::reciprocal(a),
            false => {
                math::complex_ln(a + n)
                    - math::complex_ln(if a == 0.0.into() { 1e-320.into() } else { a })
            }
        };
        n * rate - (s * log).re
    }

    /// For z = 1 and s = 0, -1, … the corrections come to an end, after so many.
    pub fn last_correction(&self, at: &At<A>) -> Option<f64> {
        let may_end = self.ratio.is_one
            && at.len == 1
            && at.near.im == 0.0
            && (-MAX_TERMS..=0.0).contains(&at.near.re);
        (may_end && at.s.fract().has_real_part(0.0)).then(|| ((1.0 - at.near.re) / 2.0).ceil())
    }

    /// At most the real part of the base that is near x.
    fn line(&self, x: Complex64) -> f64 {
        x.re * (1.0 - 1e-15) - self.a.real_slack
    }

    /// About ln |Φ / term 0|, but rather too small.
    fn usual_size(&self, at: &At<A>) -> f64 {
        let (s, a) = (at.near, self.a.near);
        if at.len > 1 && (a - 1.0).l1_norm() < 0.5 && s.re > 0.0 {
            return self.growth(1.0, s).min(0.0);
        }
        let dual = math::norm(s) / (E * (self.ratio.log.size() + TAU) * math::norm(a).max(1.0));
        if s.re < 0.0 && dual > 1.0 && a.im == 0.0 { -s.re * math::ln(dual) } else { 0.0 }
    }

    /// Bounds the logarithm of the sum from the base x on, over its first term, on the circle about s.
    /// Outside the unit circle that sum leaves out its first term. Needs Re x ≥ 0, and is infinite where no such bound is known.
    pub fn ln_rest(&self, x: Complex64, at: &At<A>) -> f64 {
        let (radius, log, slack) = (at.radius(), &self.ratio.log, self.a.slack + 1e-15 * x.re);
        let (sigma, t, size) = (at.near.re - radius, at.near.im, math::norm(x));
        let angle = math::arg(x).abs() + 2.0 * slack / size;
        if self.ratio.is_outside {
            // From the Mellin–Barnes integral along Re u = Re x + ½.
            let line = self.line(x) + 0.5;
            let excess = (2.0 * slack - 0.5 + x.im * (x.im / (2.0 * x.re))).max(0.0) / line;
            let bound = 0.5 * (log.near.re + log.slack)
                + math::ln(PI * line)
                + (at.near.re + radius) * math::ln_1p(excess)
                + (t.abs() + radius) * (FRAC_PI_2 + angle);
            return if sigma >= 2.0 && x.re > 0.0 && line > 0.0 {
                bound * (1.0 + 1e-12)
            } else {
                f64::INFINITY
            };
        }
        // The bases turn toward the real axis, and grow.
        let is_falling = x.im == 0.0 && self.a.slack == 0.0 || t * x.im > 0.0 && x.im.abs() > slack;
        let turning = (if is_falling { 0.0 } else { t.abs() } + radius) * angle;
        let fall = -(log.near.re + log.slack) - (-sigma).max(0.0) / (size - slack);
        let geometric = if fall > 0.0 && size > slack { 1.0 / fall } else { f64::INFINITY };
        turning
            + math::ln_1p(geometric.min(if sigma >= 2.0 {
                1.6 * (size + slack)
            } else {
                f64::INFINITY
            }))
    }

    /// The cheapest plan, unless the terms that it needs are too many or grow too much.
    pub fn plan(&self, at: &At<A>) -> Option<LerchPlan> {
        let (s, log, bits) = (at.near, &self.ratio.log, at.arithmetic.bits());
        let (reach, frequency) = (math::norm(s) + at.radius(), log.size());
        let (wanted, corrections) = (at.nats() - self.usual_size(at), 0.3 * at.nats());
        let ends = self.last_correction(at).is_some();
        let is_direct =
            A::BEYOND_DOUBLES && at.len == 1 && log.near.re < -super::DIRECT_RATE && reach < 1000.0;
        let (mut best, mut least_cost, mut n, mut previous) =
            (None, MAX_COMPLEX_TERMS as f64, 0.0, 0.0);
        while n < least_cost {
            let (x, growth) = (self.a.near + n, if n == 0.0 { 0.0 } else { self.growth(n, s) });
            let mut offer = |cost: f64, tail, nats: f64| {
                if cost < least_cost {
                    (best, least_cost) = (Some(LerchPlan { terms: n, tail, nats }), cost);
                }
            };
            let nats = wanted + growth;
            if nats < 0.0 && n > 0.0 && nats + self.ln_rest(x, at) < 0.0 {
                offer(n, Tail::Bounded, nats);
            }
            let has_grown = self.ratio.is_outside && n * log.near.re > 1.0 + 0.05 * at.nats();
            if has_grown && growth > previous {
                break;
            }
            let (b, needed) = (reach / x.re, nats.max(0.0) + 3.0);
            let converges = ends || x.re * gain(frequency + b, TAU) > needed;
            if !is_direct
                && !has_grown
                && x.re >= 1.0
                && frequency + b < WIDEST_FREQUENCY
                && converges
            {
                let width = frequency * math::norm(x);
                let lost = (width - (log.near * x).re).max(0.0);
                if width * LOG2_E < MAX_WORKING_BITS {
                    let slower = Costs::at(
                        bits + (lost - 4.0).max(0.0) * LOG2_E + if lost > 4.0 { 9.0 } else { 0.0 },
                    )
                    .power
                        / Costs::at(bits).power;
                    offer(
                        (n + 2.0 * corrections + 0.5 * width) * slower,
                        Tail::NearOne { lost },
                        nats,
                    );
                }
                let turning = if self.ratio.is_outside { self.ln_upright(x, at) } else { 0.0 };
                if x.re * gain(b, frequency) > needed + turning && b < 0.9 * frequency {
                    offer(n + 1.5 * corrections, Tail::Asymptotic, nats);
                }
            }
            (n, previous) = ((1.15 * n).floor() + 1.0, growth);
        }
        best
    }

    /// Bounds ln ∫ |(1 + iy/x)^-s| (1 + y²/ρ²)^(-J/2) dy / ρ over all real y, where ρ = Re x and
    /// σ + J ≥ 2, on the circle about s. For a complex x the line is measured from its real part.
    pub fn ln_upright(&self, x: Complex64, at: &At<A>) -> f64 {
        let (radius, slack) = (at.radius(), self.a.slack + 1e-15 * x.re);
        let excess = (2.0 * slack + x.im * (x.im / (2.0 * x.re))) / self.line(x).max(0.0);
        let angle = FRAC_PI_2 + math::arg(x).abs() + 1e-9;
        math::ln(PI)
            + (at.near.re + radius).max(0.0) * math::ln_1p(excess)
            + (at.near.im.abs() + radius) * angle
    }
}
