//! The choice of method for Hurwitz's ζ and periodic series in balls. Costs are microseconds.

use std::f64::consts::{E, LN_2, TAU};

use num_complex::Complex64;

use super::cost;
use super::euler_maclaurin::{MAX_CORRECTIONS, Tail, by_cauchy};
use crate::balls::arithmetic::Ball;
use crate::balls::cost::{prime_power, product};
use crate::bounded::magnitude::Magnitude;
use crate::call::point::{Point, log2_size};
use crate::disc::Jet;
use crate::method::contour::Contour;
use crate::tuned::corrections::{plain_terms, terms_before_tail};
use crate::tuned::route::Outline;

/// Further out only a plain sum applies.
const WIDEST: f64 = 1e17;

/// A jet whose last derivative is good to about `bits` bits of its usual size.
#[derive(Clone, Copy)]
pub struct Request {
    pub len: usize,
    pub bits: u32,
}

impl Request {
    /// Derivatives are bounded on the circle of this radius about s.
    pub fn radius(self) -> f64 {
        if self.len == 1 { 0.0 } else { (self.len as f64 / 8.0).max(1.0) }
    }

    /// The accuracy needed on that circle, as Cauchy's estimate has the factor k! / radius^k.
    pub fn nats(self) -> f64 {
        let order = self.len as f64 - 1.0;
        let cauchy =
            if order == 0.0 { 0.0 } else { order * (order / (E * self.radius())).ln().max(1.0) };
        f64::from(self.bits) * LN_2 + cauchy + 3.0 * self.radius()
    }

    /// The working precision for this many terms at s, which lose `cancelled` bits.
    pub fn precision(self, s: &Point, terms: f64, cancelled: f64) -> u32 {
        let length = (terms + 2.0).log2();
        let guard = length.max(f64::from(s.size_bits()) + 9.0) + self.radius() * length + 14.0;
        (self.nats() / LN_2 + guard + cancelled).min(1e9) as u32
    }

    /// Widens a sum by what Σ_{k≥0} `largest` |(x + k)^-s| can add, for x ≥ 1 and σ > 1 + radius.
    pub fn with_plain_remainder(
        self,
        sum: Jet<Ball>,
        s: &Point,
        x: &Point,
        largest: Magnitude,
    ) -> Jet<Ball> {
        let (sigma, x) = (s.rough().re - self.radius(), x.ball(64));
        let log2 = (x.ln().mid.real().to_f64() - 1e-18).max(0.0) / LN_2;
        let rest = Magnitude::exp2((-sigma * log2).max(-1e16))
            * (Magnitude::ONE + x.size() * (1.01 / (sigma - 1.0)));
        sum.map(|k, x| x.clone().widened(by_cauchy(rest * largest, self.radius(), k)))
    }
}

pub enum Route {
    Plain(u64),
    EulerMaclaurin { terms: u64, tail: Tail },
    RiemannSiegel([Contour; 2]),
}

pub struct Choice {
    pub route: Route,
    pub precision: u32,
    pub cost: f64,
}

/// The time of one term of a general sum.
pub fn term_cost(request: Request, precision: u32, is_tabulated: bool) -> f64 {
    let power = if is_tabulated { 0.4 } else { 3.0 } * prime_power(precision);
    power + (1.0 + 2.0 * request.len as f64) * product(precision)
}

/// Near enough for planning, and within the range of doubles.
pub fn rough_shift(a: &Point) -> Complex64 {
    let Complex64 { re, im } = a.rough();
    let is_tiny = re.abs() + im.abs() < 1e-150;
    if is_tiny {
        1e-150.into()
    } else {
        Complex64::new(re.clamp(-1e150, 1e150), im.clamp(-1e150, 1e150))
    }
}

/// The cheapest route at s for a series that starts at `first`. Its cost may be infinite.
/// Only Euler–Maclaurin applies to a complex `first`; the others need t ≥ 0.
pub fn choose(outline: &Outline, first: &Point, s: &Point, request: Request) -> Choice {
    let (rough, radius, nats) = (s.rough(), request.radius(), request.nats());
    let is_tabulated = first.as_integer() == Some(1);
    let extent = (log2_size(&first.sigma).abs().max(first.sigma.denom().significant_bits().into())
        as f64
        + 1.0)
        .log2();
    let sum_cost =
        |terms: f64, precision| terms * term_cost(request, precision, is_tabulated && terms < 1e5);
    let terms = plain_terms(rough.re, radius, outline.first, outline.leading, nats);
    let terms = if first.t == 0 { terms } else { f64::INFINITY };
    let precision = request.precision(s, terms.min(1e13), extent);
    let mut best =
        Choice { route: Route::Plain(terms as u64), precision, cost: sum_cost(terms, precision) };
    if rough.re.abs() > WIDEST {
        return best;
    }

    let (q, worst) = (outline.shapes[0].period, rough - radius);
    let start = if first.t == 0 { (outline.leading / q).into() } else { rough_shift(first) };
    let usual = start.norm().max(rough.norm() / (TAU * E)).max(1.0);
    let mut count = ((5.0 - worst.re) / 2.0).max(1.0).ceil();
    while count <= MAX_CORRECTIONS && q * cost::corrections(count, request.bits) < best.cost {
        let blocks =
            terms_before_tail(worst, start, count, nats + (1.0 - rough.re).max(0.0) * q.ln());
        let terms = if q == 1.0 && outline.leading == outline.first {
            blocks
        } else {
            q * (blocks + start.re.ceil())
        };
        let cancelled = (1.0 - rough.re).max(0.0) * (1.0 + blocks / usual).log2() + q.log2();
        let precision = request.precision(s, terms, cancelled + extent);
        let cost = sum_cost(terms, precision)
            + q * request.len as f64 * cost::corrections(count, precision);
        if cost < best.cost {
            let tail = Tail {
                stride: q as u64,
                corrections: count as usize,
                is_regular: false,
                len: request.len,
                radius,
                precision,
            };
            best = Choice {
                route: Route::EulerMaclaurin { terms: terms as u64, tail },
                precision,
                cost,
            };
        }
        count = (count * 1.15).ceil();
    }

    // The integrals are measured against a central term, which Cauchy's estimate makes larger.
    let terms = outline.shapes[0].saddle(rough.im) + 1.0;
    let nats = nats + radius * (terms + outline.first).ln().min(40.0) + 6.0;
    if first.t == 0
        && let Some(contours) = Contour::pair(rough, radius, outline.shapes, nats)
    {
        let precision = request.precision(s, terms, extent + (terms * q).log2() / 2.0);
        let samples =
            (2 * contours[0].half + contours[0].poles.end() - contours[0].poles.start()) as f64;
        let sample = 6.0 * prime_power(precision)
            + (q + request.len as f64) * (1.0 + 10.0 * product(precision));
        let cost = 2.0 * (sum_cost(terms, precision) + samples * sample);
        if cost < best.cost {
            best = Choice { route: Route::RiemannSiegel(contours), precision, cost };
        }
    }
    best
}
