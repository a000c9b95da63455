//! The choice of method for a series, in any arithmetic, by the costs of `call/costs.rs`.

use std::f64::consts::{E, LN_2, LOG2_E, PI, TAU};

use num_complex::Complex64;

use super::At;
use super::contour::{Contour, LEAST_HEIGHT, Shape};
use super::lengths::{best_corrections, damping, plain_terms, terms_before_tail};
use crate::bounded::bernoulli::MAX_TERMS;
use crate::bounded::{Argument, Arithmetic, Row};
use crate::call::costs::{Costs, DOUBLE_BITS, LONG_SERIES, MOST_DOUBLE_BITS, MOST_LIMB_BITS};
use crate::call::limits::{self, MAX_COMPLEX_TERMS};
use crate::call::math;
use crate::doubles::magnitude;
use crate::power_sum::{Series, sum_cost};
use crate::{Method, Result};

/// Further out only a plain sum applies.
const WIDEST: f64 = 1e17;
/// In doubles, the roundings of more corrections would cost more than their terms save.
const MOST_DOUBLE_CORRECTIONS: f64 = 300.0;

pub enum Route {
    /// The terms with n below this, and a bound on the rest.
    Plain { end: u64 },
    /// The same, and then a tail of at most so many corrections for each residue.
    EulerMaclaurin { end: u64, corrections: f64 },
    /// The Riemann–Siegel integrals of the series and of its dual.
    Integral([Contour; 2]),
}

pub struct Plan {
    pub route: Route,
    /// The precision, with the bits that the terms lose where they cancel.
    pub bits: f64,
    pub cost: f64,
}

/// The time of Γ at this precision.
pub fn gamma_cost(bits: f64, len: usize) -> f64 {
    Costs::at(bits).gamma(bits, len)
}

/// A series and a request, as the choice sees them. All is in doubles, and t ≥ 0.
pub struct Outline {
    s: Complex64,
    len: usize,
    radius: f64,
    bits: f64,
    nats: f64,
    lanes: f64,
    /// The first n and its base, and the base of the first term that matters far to the right.
    start: u64,
    first: Complex64,
    leading: f64,
    period: f64,
    shapes: [Shape; 2],
    is_multiplicative: bool,
    is_self_dual: bool,
    /// The periods of a sum that a grid has already computed.
    shared_periods: Option<f64>,
}

/// The base of the first term of Hurwitz's series that matters far to the right. Derivatives lack
/// the term of the base 1.
pub fn leading_base(a: f64, len: usize) -> f64 {
    if len > 1 && (a - 1.0).abs() < 0.5 { a + 1.0 } else { a }
}

impl Outline {
    #[inline]
    pub fn new<A: Arithmetic>(series: &Series<A::Argument>, at: &At<A>) -> Self {
        let (start, period) = (series.start(), series.period());
        let mut first = Complex64::from(start as f64);
        let (mut leading, mut shapes) = (leading_base(first.re, at.len), Shape::periodic(period));
        match series {
            Series::Hurwitz(a) => {
                let (a, within) = (a.approx(), |x: f64| x.clamp(-1e150, 1e150));
                first = Complex64::new(within(a.re).max(1e-150), within(a.im));
                (leading, shapes) = (leading_base(first.re, at.len), Shape::hurwitz(first.re));
            }
            Series::Periodic { weights, is_dual: false, is_reversed: false, .. } => {
                leading = weights.leading(at.len) as f64;
            }
            _ => {}
        }
        Self {
            s: at.near,
            len: at.len,
            radius: at.radius(),
            bits: at.arithmetic.bits(),
            nats: at.nats(),
            lanes: A::Row::LANES as f64,
            start,
            first,
            leading,
            period: period as f64,
            shapes,
            is_multiplicative: series.is_multiplicative(),
            is_self_dual: series.is_self_dual(),
            shared_periods: at.shared.and_then(|shared| shared.long_sum()),
        }
    }

    /// From ζ's outline to that of a primitive character, whose least n > 1 with χ(n) ≠ 0 is `second`.
    pub fn with_period(self, period: u64, second: u64) -> Self {
        let leading = if self.len > 1 { second as f64 } else { 1.0 };
        Self { period: period as f64, shapes: Shape::periodic(period), leading, ..self }
    }

    /// The cheapest plan, or the one of a forced method. Its cost may be infinite.
    #[inline]
    pub fn choose(&self, method: &Method) -> Result<Plan> {
        let unsuitable = |reason| method.unsuitable(self.s, reason);
        let forced = match method {
            Method::Series(_) => return Err(unsuitable("it is for zeta's value alone")),
            Method::RiemannSiegel => {
                self.integral().ok_or_else(|| unsuitable("it needs a greater |t|"))?
            }
            Method::EulerMaclaurin => self.euler_maclaurin(),
            _ => return Ok(self.cheapest()),
        };
        if let Route::EulerMaclaurin { end, .. } = forced.route {
            limits::check_terms(end as f64, "use the automatic method")?;
        }
        // A forced method reports its own bound, however large.
        Ok(Plan { bits: self.bits, ..forced })
    }

    #[inline]
    fn cheapest(&self) -> Plan {
        let cheaper = |a: Plan, b: Plan| if b.cost < a.cost { b } else { a };
        if self.s.re.abs() > WIDEST {
            return self.plain();
        } else if let Some(periods) = self.shared_periods {
            return self.after_shared_sum(periods);
        }
        let mut best = self.euler_maclaurin();
        if self.s.re >= 3.0 {
            best = cheaper(best, self.plain());
        }
        let may_win =
            self.s.im >= LEAST_HEIGHT * self.contour_nats() && self.integral_cost() < best.cost;
        may_win.then(|| self.integral()).flatten().unwrap_or(best)
    }

    /// Only the tails remain. The sum is so long that each correction is 1/16 of the one before.
    pub fn after_shared_sum(&self, periods: f64) -> Plan {
        let (costs, corrections) = (Costs::at(self.bits), self.nats / math::ln(16.0));
        let end = self.start + (self.period * periods) as u64;
        let cost = costs.tails(corrections, self.correction_cost(costs), self.period);
        Plan {
            route: Route::EulerMaclaurin { end, corrections: 2.0 * corrections.ceil() },
            bits: self.bits,
            cost,
        }
    }

    fn sum_cost(&self, terms: f64, bits: f64) -> f64 {
        sum_cost(terms, self.len, bits, self.is_multiplicative).0
    }

    pub fn plain(&self) -> Plan {
        self.plain_up_to(f64::INFINITY)
    }

    pub fn plain_up_to(&self, most: f64) -> Plan {
        let terms = match self.first.im {
            0.0 => plain_terms(self.s.re, self.radius, self.first.re, self.leading, self.nats)
                .min(most),
            _ => f64::INFINITY,
        };
        let route = Route::Plain { end: self.start.saturating_add(terms as u64) };
        Plan { route, bits: self.bits, cost: self.sum_cost(terms, self.bits) }
    }

    /// The time of one correction for all residues, which share rows unless there is only one.
    #[inline]
    fn correction_cost(&self, costs: Costs) -> f64 {
        let lanes = (self.period / self.lanes).ceil() * self.lanes;
        let step = if self.period == 1.0 { costs.step } else { lanes * costs.lane };
        // In whole numbers a coefficient has only products with short factors.
        let is_whole = self.period == 1.0 && self.len >= LONG_SERIES && self.bits > MOST_LIMB_BITS;
        step * if is_whole { 0.3 * self.len as f64 + 6.0 } else { 5.0 * self.len as f64 - 1.0 }
    }

    #[inline]
    fn euler_maclaurin(&self) -> Plan {
        let (q, costs, sigma) = (self.period, Costs::at(self.bits), self.s.re - self.radius);
        let nats =
            self.nats + if q > 1.0 { (1.0 - self.s.re.clamp(0.0, 1.0)) * math::ln(q) } else { 0.0 };
        let usual_terms = q * (self.s.im / TAU + 0.2 * self.bits);
        let balance =
            q * self.sum_cost(usual_terms, self.bits) / usual_terms / self.correction_cost(costs);
        let most = if self.bits <= DOUBLE_BITS { MOST_DOUBLE_CORRECTIONS } else { MAX_TERMS / 2.0 };
        let damping = damping(self.s, self.first);
        let corrections = best_corrections(self.s.im, nats.max(damping), balance).min(most);
        // Left of 0 the terms that serve σ = 0 serve too, with -σ / 2 more corrections: those
        // multiply the remainder by about the factor that the function itself has gained.
        let right = Complex64::new(sigma.max(0.0), self.s.im);
        let is_from_first = q == 1.0 && (self.leading == self.first.re || self.first.im != 0.0);
        let base = if is_from_first { self.first } else { (self.leading / q).into() };
        let blocks = terms_before_tail(right, base, corrections, nats);
        // The last row costs the same however full it is, and more terms need fewer corrections.
        let fills_rows = is_from_first && sigma >= 0.0 && self.bits <= DOUBLE_BITS;
        let blocks = if fills_rows { (blocks / self.lanes).ceil() * self.lanes } else { blocks };
        let terms = if is_from_first { blocks } else { q * (blocks + base.re.ceil()) };
        let (corrections, x) =
            (corrections - (sigma.min(0.0) / 2.0).floor(), magnitude(base + blocks));
        let used = match TAU * x / (magnitude(self.s) + 2.0 * self.radius + 4.0) {
            // Far to the left of a large x, the terms are negligible long before the theorem applies.
            ratio if sigma < -nats && ratio > 1.1 => corrections.min(nats / math::ln(ratio)),
            _ => corrections,
        };
        let bits = self.bits + self.cancelled_bits(magnitude(base), x);
        let costs = Costs::at(bits);
        let tails = costs.tails(used, self.correction_cost(costs), q);
        // Where a few corrections cannot make up for the damping, limbs with many are far quicker.
        let is_stalled =
            self.bits <= DOUBLE_BITS && damping > 8.0 * MOST_DOUBLE_CORRECTIONS && terms > 0.0;
        let is_feasible = !is_stalled
            && used <= MAX_TERMS
            && (self.first.im == 0.0 || terms <= MAX_COMPLEX_TERMS as f64);
        Plan {
            route: Route::EulerMaclaurin {
                end: self.start.saturating_add(terms as u64),
                corrections,
            },
            bits,
            cost: if is_feasible { self.sum_cost(terms, bits) + tails } else { f64::INFINITY },
        }
    }

    /// The bits by which the terms and corrections at x exceed the function, whose size is that of
    /// the first base or of |s| / 2πe to the power 1 - σ.
    #[inline]
    fn cancelled_bits(&self, first: f64, x: f64) -> f64 {
        let (growth, turning) = (1.0 - self.s.re, magnitude(self.s) / TAU);
        if growth <= 1.0 {
            return 0.0;
        }
        let usual = first.max(turning / E).max(1.0);
        // Below |s| / 2π the corrections grow at first, as the terms of the series of e^(2πx) do.
        let largest = if x < -self.s.re / TAU {
            TAU * x * LOG2_E + growth * math::log2(turning / E / usual)
        } else {
            growth * math::log2(x / usual)
        };
        (largest - math::log2(growth)).max(0.0)
    }

    /// The integrals are measured against a central term, whose derivatives are larger.
    fn contour_nats(&self) -> f64 {
        match self.len {
            ..=8 if self.bits <= MOST_DOUBLE_BITS => self.bits * LN_2,
            _ => {
                self.nats
                    + 5.0
                    + self.radius
                        * math::ln(self.shapes[0].saddle(self.s.im) + self.first.re)
                            .clamp(0.0, 40.0)
            }
        }
    }

    /// About 2n nodes and √(nq) poles, with n = nats / π. Each has an exponential and some 50 steps,
    /// and a node has a quotient for each residue. Beyond doubles, the outer ones need fewer bits.
    pub fn integral_cost(&self) -> f64 {
        let (costs, n) = (Costs::at(self.bits), self.contour_nats() / PI + 2.0);
        let rows = |count: f64| (count / self.lanes).ceil() * self.lanes;
        let sample = costs.integrand(self.len);
        let nodes = rows(2.0 * n) * (sample + costs.kernel(self.period));
        let samples =
            nodes + rows((n * self.period).sqrt()) * sample + 6.0 * self.period * costs.step;
        let taper = if self.bits > MOST_DOUBLE_BITS { 0.7 } else { 1.0 };
        let half = self.sum_cost(self.shapes[0].saddle(self.s.im), self.bits)
            + taper * samples
            + 100.0 * costs.step;
        let halves = if self.is_self_dual && self.s.re == 0.5 { 1.0 } else { 2.0 };
        halves * half + gamma_cost(self.bits, self.len)
    }

    fn integral(&self) -> Option<Plan> {
        let contours = (self.first.im == 0.0)
            .then(|| Contour::pair(self.s, self.radius, self.shapes, self.contour_nats()))??;
        Some(Plan { route: Route::Integral(contours), bits: self.bits, cost: self.integral_cost() })
    }
}
