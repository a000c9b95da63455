//! The choice of method for Hurwitz's ζ and periodic series in doubles.
//!
//! Costs are nanoseconds, as in [`super::plan`].

use num_complex::Complex64;

use super::corrections::{plain_terms, terms_before_tail};
use super::plan::{Plan, Target};
use crate::call::error::{error, show};
use crate::call::limits;
use crate::method::contour::{Contour, Shape};
use crate::power_sum::doubles::SHORT_SUM;
use crate::{Error, Method, Result};

/// A term whose logarithm is computed, one from the table, and one in a sum on the wheel.
pub const TERM_COST: f64 = 6.0;
const TABULATED_COST: f64 = 2.0;
const WHEEL_COST: f64 = 1.0;
const WHEEL_TABLE_COST: f64 = 1500.0;
const TAIL_COST: f64 = 120.0;
const CORRECTION_COST: f64 = 4.0;
/// Both integrals and the gamma factor, and what each unit of the period adds to them.
const CONTOUR_COST: f64 = 2000.0;
const KERNEL_COST: f64 = 150.0;

/// Truncation aims at e^-this of the scale, and the integrals at that of their central term.
const NATS: f64 = 39.5;

pub enum Route {
    /// This many terms, and a bound on the rest.
    Plain(u64),
    /// This many terms, and then a tail for each residue.
    EulerMaclaurin {
        terms: u64,
        corrections: usize,
    },
    RiemannSiegel([Contour; 2]),
}

/// A series Σ b_k (k + `first`)^-s, as the choice sees it.
pub struct Outline {
    pub first: f64,
    /// The base of the first term that matters far to the right.
    pub leading: f64,
    pub shapes: [Shape; 2],
    pub is_multiplicative: bool,
}

pub fn unsuitable(method: &Method, s: Complex64, reason: &str) -> Error {
    let name =
        if matches!(method, Method::Series(_)) { "Series".into() } else { format!("{method:?}") };
    error!(
        InvalidArgument,
        "the method {name} does not apply at s = {}: {reason}; use the automatic one",
        show(s)
    )
}

/// Derivatives are bounded on a circle of this radius about s.
pub fn radius(len: usize) -> f64 {
    if len > 1 { 1.0 } else { 0.0 }
}

/// Bounds each coefficient of Σ_{k≥0} |(x + k)^-s| for x ≥ 1, by the first term and the integral.
pub fn plain_remainder(sigma: f64, x: f64, len: usize) -> f64 {
    let sigma = sigma - radius(len);
    x.powf(-sigma) * (1.0 + x / (sigma - 1.0))
}

impl Outline {
    fn sum_cost(&self, terms: f64) -> f64 {
        match self.first == 1.0 {
            true if terms <= SHORT_SUM as f64 => terms * TABULATED_COST,
            true if self.is_multiplicative => WHEEL_TABLE_COST + terms * WHEEL_COST,
            _ => terms * TERM_COST,
        }
    }

    /// About the time of the cheapest route at this height.
    pub fn cost(&self, t: f64) -> f64 {
        let shape = self.shapes[0];
        CONTOUR_COST + KERNEL_COST * shape.period + 2.0 * self.sum_cost(shape.saddle(t))
    }

    /// The terms of a plain sum: infinite unless σ is well to the right.
    pub fn plain_terms(&self, sigma: f64, len: usize) -> f64 {
        plain_terms(sigma, radius(len), self.first, self.leading, NATS + 2.0 * (len - 1) as f64)
    }

    /// The route at s, t ≥ 0, with its cost. A forced reflection gets the automatic one.
    #[inline]
    pub fn route(&self, s: Complex64, len: usize, method: &Method) -> Result<(Route, f64)> {
        let (q, extra) = (self.shapes[0].period, 2.0 * (len - 1) as f64);
        let worst = s - radius(len);
        let corrections = Plan::correction_count(worst, Target::DOUBLES);
        let nats = NATS + extra + if q > 1.0 { (1.0 - s.re.min(1.0)) * q.ln() } else { 0.0 };
        let start = Complex64::from(self.leading / q);
        let blocks = terms_before_tail(worst, start, corrections, nats);
        let terms = if q == 1.0 && self.leading == self.first {
            blocks
        } else {
            q * (blocks + start.re.ceil())
        };
        let summed =
            Route::EulerMaclaurin { terms: terms as u64, corrections: corrections as usize };
        let mut best = (
            summed,
            self.sum_cost(terms)
                + q * (TAIL_COST + corrections * CORRECTION_COST) * len.min(3) as f64,
        );
        let contours =
            || Contour::pair(s, radius(len), self.shapes, NATS).map(Route::RiemannSiegel);
        match method {
            Method::Series(_) => return Err(unsuitable(method, s, "it is for zeta's value alone")),
            Method::RiemannSiegel => {
                let route =
                    contours().ok_or_else(|| unsuitable(method, s, "it needs a greater |t|"))?;
                return Ok((route, self.cost(s.im)));
            }
            Method::EulerMaclaurin => limits::check_terms(terms, "use the automatic method")?,
            _ => {
                if s.re >= 3.0
                    && let plain = self.plain_terms(s.re, len)
                    && self.sum_cost(plain) < best.1
                {
                    best = (Route::Plain(plain as u64), self.sum_cost(plain));
                }
                if best.1 > CONTOUR_COST && best.1 > self.cost(s.im) {
                    best = contours().map_or(best, |route| (route, self.cost(s.im)));
                }
            }
        }
        Ok(best)
    }
}
