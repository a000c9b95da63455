//! Where to sample the Riemann–Siegel integral, and what the samples leave out. Doubles and balls
//! share this plan; docs/bounds.md derives it.
//!
//! The integrand is f(u) = (u + α)^-s e^(iπu²/q + 2πiβu) L(u), where L has the residue
//! b_n e^(-iπn²/q) / 2πi at each integer n. At u = centre + (1 + i) ξ it is close to a Gaussian
//! e^(-2πκξ²), so the trapezoid rule in ξ needs few nodes, once the poles near it are added.

use std::f64::consts::{LN_2, PI, SQRT_2, TAU};
use std::ops::RangeInclusive;

use num_complex::Complex64;

use crate::numeric::U;

/// The centre is a multiple of 1 / this, so that its distance from a near integer is exact.
const GRID: f64 = (1u64 << 36) as f64;
/// For a centre closer to 0, Euler–Maclaurin needs no terms.
const LEAST_CENTRE: f64 = 0.01;

/// q, α and β. Unless q = 1, both α and β are 0.
#[derive(Clone, Copy)]
pub struct Shape {
    pub period: f64,
    pub shift: f64,
    pub twist: f64,
}

impl Shape {
    pub fn periodic(period: u64) -> [Self; 2] {
        [Self { period: period as f64, shift: 0.0, twist: 0.0 }; 2]
    }

    /// The shapes for the series at s, and for its dual at the mirror image.
    pub fn hurwitz(a: f64) -> [Self; 2] {
        [Self { period: 1.0, shift: a, twist: 0.0 }, Self { period: 1.0, shift: 0.0, twist: a }]
    }

    /// The u with (u + α) (u / q + β) = t / 2π.
    pub fn saddle(self, t: f64) -> f64 {
        let (a, square) = (self.shift + self.twist, self.period * t / TAU);
        2.0 * square / (a + (a * a + 4.0 * square).sqrt())
    }
}

pub struct Contour {
    pub centre: f64,
    /// The nodes are ξ = `step` (k + ½) for -`half` ≤ k < `half`.
    pub step: f64,
    pub half: i64,
    /// The poles within the square |Re ξ|, |Im ξ| < `half` `step`.
    pub poles: RangeInclusive<i64>,
    /// ln of a bound on the error over max |b_n| |(centre + α)^-s|, throughout the disc about s.
    pub log_error: f64,
}

/// Bounds |L| / max |b_n| at this distance from the integers.
#[inline(always)]
pub fn kernel_bound(ln_period: f64, distance: f64) -> f64 {
    1.5 + 0.5 * ln_period + 0.25 / distance
}

impl Contour {
    /// For the series and its dual.
    pub fn pair(s: Complex64, radius: f64, shapes: [Shape; 2], nats: f64) -> Option<[Self; 2]> {
        let mirror = Complex64::new(1.0 - s.re, s.im);
        Some([Self::new(s, radius, shapes[0], nats)?, Self::new(mirror, radius, shapes[1], nats)?])
    }

    /// For an error near e^-nats in the disc of this radius about s, unless t is too low for that.
    fn new(s: Complex64, radius: f64, shape: Shape, nats: f64) -> Option<Self> {
        let (t, q) = (s.im, shape.period);
        let centre = (shape.saddle(t) * GRID).round() / GRID;
        if t < 8.0 * nats || centre < LEAST_CENTRE {
            return None;
        }
        let c = centre + shape.shift;
        let curvature = 1.0 / q + t / (TAU * c * c);
        // (1 + ε)^-s changes by at most e^spread while |ε| ≤ ½, apart from its factor (1 + ε)^-it.
        let power = s.re.abs() + radius;
        let spread = power * LN_2 + PI * radius;
        // How far the exponent falls on the square's boundary, less its terms from ε³ on.
        let fall = |half: f64, reach: f64| {
            let gaussian = TAU * curvature * reach * reach;
            let cubic = t * (SQRT_2 * reach / c).powi(3) / (3.0 * (1.0 - 2.0 * reach / c));
            (gaussian.min(TAU * half - gaussian) - cubic).min(TAU * half - 2.83 * cubic)
        };
        let mut half = ((nats + spread) / PI).ceil();
        let mut reach = (half / (2.0 * curvature)).sqrt();
        while 4.05 * reach <= c && fall(half, reach) < nats + spread {
            half += (half / 64.0).ceil();
            reach = (half / (2.0 * curvature)).sqrt();
        }
        let (nearest, offset) = (centre.round(), centre - centre.round());
        let clearance = |reach: f64| {
            let gap = |x: f64| (x - x.round()).abs() / SQRT_2;
            gap(offset + 2.0 * reach).min(gap(offset - 2.0 * reach)).min(reach)
        };
        while clearance(reach) < 1e-4 * reach.min(1.0) {
            reach += 1e-3 * reach.min(1.0);
        }
        if 4.0 * reach > c || half > 1e6 {
            return None;
        }

        // The square, the rays from its sides out to |Re ε| = ½, and the rays beyond.
        let (slope, v) = (TAU * reach / q, reach / c);
        let near = (11.5 * reach + c.min(2.0 / slope)).ln() + power * LN_2 - fall(half, reach);
        let far = (4.0 / slope).ln() + power * (1.0 / v).max(2.0 * power / (c * slope)).ln()
            - t * v / 3.0
            - c * slope / 2.0;
        let miss = 1.1 * TAU * curvature * (1.0 / GRID + 16.0 * U * centre);
        let common =
            kernel_bound(q.ln(), 0.99 * clearance(reach)).ln() + PI * radius + 2.0 * miss * reach;
        // The second term of the functional equation, from a path across the negative axis.
        let extent = 8.0 * (power + 1.0) * q * (shape.twist + 8.0);
        let second = (power + 3.0) * extent.ln() + power * c.ln().abs() - 3.0 * (t - radius);
        let pole = |x: f64| nearest as i64 + x as i64;
        Some(Self {
            centre,
            step: reach / half,
            half: half as i64,
            poles: pole((offset - 2.0 * reach).ceil())..=pole((offset + 2.0 * reach).floor()),
            log_error: (near.max(far) + common).max(second) + 3f64.ln(),
        })
    }

    /// The last n of the main sum.
    pub fn last(&self) -> u64 {
        self.centre as u64
    }
}
