//! Lerch's Φ for a real s > 0 and a > 0, by the trapezoidal rule. With t = e^v and μ = ln z,
//!
//! Γ(s) Φ(z, s, a) = ∫ e^(sv - at) / (1 - e^(μ-t)) dv, over all real v.
//!
//! Nothing cancels here, as it does in the inversion. The rule's error is known exactly for each pole in the
//! strip |Im v| < 1, and the rest is bounded on the edges of that strip (docs/bounds.md, "Lerch's Φ").

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::gamma::gamma_factor;
use crate::bounded::{Bounded, Field};
use crate::call::math;
use crate::doubles::elementary::{EXP2_ERROR, exp2_products};
use crate::doubles::lanes::{DdLanes, LANES, Lanes};
use crate::doubles::logarithm::Log;
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{LN_TAU, LOG2_E};
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd, SLACK, U, magnitude};

/// The rule's step, and the e^(-2π / step) by which it damps what the edges hold.
const STEP: f64 = 0.125;
const DAMPING: f64 = 1.48e-22;
/// The cosine and the sine of 1, the angle of t on an edge.
const EDGE: [f64; 2] = [0.5403023058681398, 0.8414709848078965];
/// |1 - e^w| is at least this times the distance from w to its zeros, or this if that is beyond 1.
const LEAST_SLOPE: f64 = 0.63;
/// Within these, the nodes and the poles are few and every term is in range.
const ORDERS: std::ops::Range<f64> = 0.25..40.0;
const SHIFTS: std::ops::Range<f64> = 1e-3..1e3;
const LARGEST_RATE: f64 = 25.0;

pub fn phi(z: Complex64, s: f64, a: Dd) -> Option<Ball64> {
    let log = Log::of(z)
        .filter(|log| ORDERS.contains(&s) && SHIFTS.contains(&a.hi) && log.rate() < LARGEST_RATE)?;
    let (mu, from_one) = (log.natural(), magnitude(1.0 - z));
    let (near, ln_a) = (mu.approx(), math::ln(a.hi));
    (from_one > 1e-9).then_some(())?;

    // On the left the denominator stays above |1 - z| / 2, and on the right above `LEAST_SLOPE`.
    let low = (-ln_a - 39.0 / s).min(math::ln(from_one / 2.0) - near.re);
    let high = math::ln(((45.0 + 2.2 * s) / a.hi).max(near.re + 1.001));
    // The nodes keep a quarter of a step from the pole that may lie on the path.
    let pole = (math::ln(magnitude(near)) / STEP * 2.0).round();
    let first =
        STEP * ((low / STEP).floor() - if (pole / 2.0).floor() * 2.0 == pole { 0.5 } else { 0.0 });
    let rows = ((high - first) / STEP / LANES as f64).floor() + 1.0;
    let last = (first + STEP * (rows * LANES as f64 - 1.0)).max(high - STEP);
    let sum = nodes(z, (s, a), first, rows as u32) * STEP;
    let beyond = math::exp(last) * a.hi;
    let tails = 2.01 * math::exp(s * first) / (s * from_one)
        + math::exp(s * last - beyond) / (beyond - s) / LEAST_SLOPE;

    // Each edge is a ray, and passes the poles at no less than the distance of its whole line.
    let [cosine, sine] = EDGE;
    let distance = |side: f64| {
        let turns = (near.im - side * near.re * (sine / cosine)) / TAU;
        ((turns - turns.round()).abs() * TAU * cosine - 1e-13).clamp(0.0, 1.0)
    };
    let edges = DAMPING / LEAST_SLOPE
        * math::pow(a.hi * cosine, -s)
        * (1.0 / distance(1.0) + 1.0 / distance(-1.0));

    let width = near.re * (sine / cosine);
    let poles = ((-width - near.im) / TAU).ceil() as i32..=((width - near.im) / TAU).floor() as i32;
    let corrected = poles.filter(|_| near.re > 0.0).fold(sum, |sum, m| {
        let is_above = m > 0 || m == 0 && z.im > 0.0;
        sum + correction(mu + (mu.pi() * f64::from(2 * m)).mul_i(), is_above, (s, a), first)
    });
    let gamma =
        gamma_factor(ComplexDd::new(s, 0.0), vectorized! { ComplexDd::new(LN_TAU * s, 0.0) })?;
    Some((corrected.widened(tails) / gamma).widened(edges))
}

/// The sum of the integrand over so many rows of nodes.
///
/// t errs by 3.3u, which moves the two exponents by that much of at and of t. The denominator may cancel,
/// and so its error counts against its own size. The quotient adds 6u, and each row and level of the sum 1.
fn nodes(z: Complex64, (s, a): (f64, Dd), first: f64, rows: u32) -> Ball64 {
    vectorized! {
        let (mut re, mut im, mut error) = (Lanes::<LANES>::from(0.0), Lanes::from(0.0), Lanes::from(0.0));
        let (size, fixed) = (magnitude(z), EXP2_ERROR + 11.0 + f64::from(rows));
        for row in 0..rows {
            let v = (Lanes::from_fn(|i| i as f64) + f64::from(row) * LANES as f64).mul_add(STEP, first);
            let t = exp(DdLanes { hi: v, lo: 0.0.into() });
            let top = exp(DdLanes::from_fn(#[inline(always)] |i| Dd::product(s, v.0[i]) - a * t.0[i]));
            let decay = exp(DdLanes { hi: -t, lo: 0.0.into() });
            let (x, y) = (decay.mul_add(-z.re, 1.0), decay * z.im);
            let inverse = Lanes::from(1.0) / x.mul_add(x, y * y);
            let (weight, over_size) = (top * inverse, inverse.sqrt());
            (re, im) = (weight.mul_add(x, re), weight.mul_add(y, im));
            let cancelled = t.mul_add(EXP2_ERROR, EXP2_ERROR + 1.0) * decay * size * over_size;
            error = (top * over_size).mul_add(t.mul_add(1.01 * EXP2_ERROR * a.hi, fixed) + cancelled * 1.01, error);
        }
        Ball64::new(Complex64::new(re.sum(), im.sum()), error.sum() * U * SLACK + 1e-200)
    }
}

/// e^x for x < 600. A value below e^-600 counts as that, which the last term of the bound above allows for.
#[inline(always)]
fn exp(x: DdLanes<LANES>) -> Lanes<LANES> {
    let within = DdLanes::from_fn(
        #[inline(always)]
        |i| if x.hi.0[i] > -600.0 { x.get(i) } else { Dd::from(-600.0) },
    );
    exp2_products(within, LOG2_E.into())
}

/// What the rule misses for the pole at t: ∓2πi R q / (1 - q). R = t^(s-1) e^(-at) is the residue, and
/// q = e^(±2πi (ln t - `first`) / `STEP`), with the upper signs for a pole above the path.
fn correction(t: BallDd, is_above: bool, (s, a): (f64, Dd), first: f64) -> Ball64 {
    let exp = |x: BallDd| Ball64::exp_of(x.value, x.error);
    let (log, turn) = (t.ln(), (t.pi() * if is_above { 2.0 } else { -2.0 }).mul_i());
    let phase = (log - first) * turn / STEP;
    let residue = log * s - log - t * BallDd::rounded_real(a, 3.0);
    exp(residue + phase) * turn.narrow() / (exp(phase) - 1.0)
}
