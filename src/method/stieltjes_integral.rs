//! Stieltjes' constants from the integral of Johansson and Blagouchine, by the trapezoid rule.
//!
//! Put N = n + 1, G(u) = ln^N u / N and c = a + m - ½. Then γ_n(a) is the sum of G'(a + k) over
//! 0 ≤ k < m, less π/2 times the integral of G(c + iy) / cosh² πy over all real y. We take c at the
//! saddle, where nothing cancels. With w(u) = 1 / (1 + e^(2π(u - c)/h)), the residue theorem gives
//!
//! γ_n(a) = Σ_k (G (w - [k < 0]))'(a + k) - (πh/2) Σ_j G(c + iy_j) / cosh² πy_j,  y_j = h (j + ½),
//!
//! apart from integrals along the lines Re u = c ± D (docs/bounds.md, "Stieltjes' constants").

use std::f64::consts::{LN_2, PI, TAU};

use num_complex::Complex64;

use super::At;
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude};
use crate::call::math;

/// From this real part on, |ln u| is at least ln 2 and grows with |Im u|.
const LEAST_REAL_PART: f64 = 2.0;

/// Bounds N |G(u)| e^(-2π|y|) at u = `x` + i (Im a ± y), where `height` is |Im a|.
#[derive(Clone, Copy)]
struct Line {
    power: f64,
    x: f64,
    height: f64,
}

impl Line {
    /// The logarithm of that bound at y ≥ 0, and a bound on its slope from there on.
    fn at(self, y: f64) -> (f64, f64) {
        let u = Complex64::new(self.x, self.height + y);
        let log = math::norm(math::complex_ln(u));
        (self.power * math::ln(log) - TAU * y, self.power / (math::norm(u) * log) - TAU)
    }

    /// Bounds the logarithm on the whole line. A search finds the top roughly, and a walk in steps
    /// that the slope allows proves that nothing lies more than `MARGIN` above it.
    fn top(self) -> f64 {
        const MARGIN: f64 = 3.0;
        let (mut low, mut high) = (0.0, self.power);
        while high - low > 0.5 {
            let third = (high - low) / 3.0;
            if self.at(low + third).0 < self.at(high - third).0 {
                low += third;
            } else {
                high -= third;
            }
        }
        let (mut top, mut y) = (self.at(low).0, 0.0);
        loop {
            let (size, slope) = self.at(y);
            top = top.max(size);
            if slope <= 0.0 {
                return top + MARGIN;
            }
            y += (top + MARGIN - size) / slope;
        }
    }
}

/// Where the integral is sampled, and what that leaves out.
struct Quadrature {
    line: Line,
    /// m, D and h.
    shift: f64,
    reach: f64,
    step: f64,
    /// Terms and nodes below e^this are only bounded.
    level: f64,
    /// Bounds the logarithm of the two integrals that are left out.
    sides: f64,
    /// The bits that cancel, and those that the powers cost.
    lost_bits: f64,
}

impl Quadrature {
    fn new(power: f64, a: Complex64, bits: f64) -> Self {
        // Newton's method for the saddle, where u ln u = iN / 2π.
        let target = Complex64::new(0.0, power / TAU);
        let saddle = (0..6).fold(target + 1.0, |u, _| (u + target) / (math::complex_ln(u) + 1.0));
        let line = |x| Line { power, x, height: a.im.abs() };
        let best = if a.im.abs() < saddle.im { saddle.re } else { 0.0 };
        let best = best.max(a.re - 0.5).max(LEAST_REAL_PART);
        // Many digits need a wide strip, even if that moves the line off the saddle.
        let shift = (best.max(LEAST_REAL_PART + 1.0 + bits / 20.0) - a.re + 0.5).ceil().max(0.0);
        let x = a.re + shift - 0.5;
        let [usual, largest] = [best, x].map(|x| line(x).top());
        let nats = bits * LN_2 + 2.0 * math::ln(power) + 8.0;
        // About the saddle the integrand is a Gaussian of this variance.
        let variance = power / (TAU * TAU * (1.0 + math::ln(math::norm(saddle))));
        let reach = (2.0 * nats * variance).sqrt().max(nats / 8.0).min(x - LEAST_REAL_PART).floor();
        let (level, beside) = (usual - nats, line(x - reach).top().max(line(x + reach).top()));
        let step = (TAU * reach / (beside - level).max(nats) * 4096.0).floor() / 4096.0;
        Self {
            line: line(x),
            shift,
            reach,
            step,
            level,
            sides: beside - TAU * reach / step + math::ln(32.0 * PI),
            lost_bits: (largest - usual).max(0.0) / LN_2 + 2.0 * math::log2(power),
        }
    }

    /// Whether the term at u, which is d right of the line, is below e^`level`.
    fn is_negligible(&self, u: Complex64, d: f64) -> bool {
        let weight = math::ln_1p(TAU / self.step) - TAU * d.max(0.0) / self.step;
        u.re >= LEAST_REAL_PART
            && self.line.power * math::ln(math::norm(math::complex_ln(u))) + weight < self.level
    }
}

/// γ_n(a), for n ≥ 8 and an a of moderate size that is not 0, -1, ….
pub fn stieltjes<A: Arithmetic>(n: u32, a: &A::Argument, at: &At<A>) -> Result<A::Number> {
    let plan = Quadrature::new(f64::from(n) + 1.0, a.approx(), at.arithmetic.bits());
    let at = at.with_extra_bits(plan.lost_bits)?;
    let sum = terms(&plan, n, a, &at.part(0.0, 0.3))? - nodes(&plan, n, a, &at.part(0.3, 1.0))?;
    // The nodes left out add up to at most 8π (1 + h) times the level.
    let skipped = plan.shift + 2.0 * plan.reach + 8.0 * PI * (1.0 + plan.step);
    Ok(sum.widened(Magnitude::exp(plan.level) * skipped + Magnitude::exp(plan.sides)))
}

/// The sum over k.
fn terms<A: Arithmetic>(
    plan: &Quadrature,
    n: u32,
    a: &A::Argument,
    at: &At<A>,
) -> Result<A::Number> {
    let (arithmetic, near) = (at.arithmetic, a.approx());
    let (first, mut end) = ((plan.shift - plan.reach).min(0.0), plan.shift + plan.reach);
    // Where the last term is negligible even without its weight, so are all from u = 2 on.
    if plan.is_negligible(Complex64::new(near.re + end, near.im.abs()), 0.0) && near.im == 0.0 {
        end = end.min((LEAST_REAL_PART - near.re).ceil());
    }
    let mut sum = arithmetic.real(0.0);
    let rate = sum.pi() * 2.0 / plan.step;
    for k in (first as i64..end as i64).map(|k| k as f64) {
        at.job.tick((k - first) / (end - first))?;
        let d = k - plan.shift + 0.5;
        if plan.is_negligible(near + k, d) {
            continue;
        }
        let point = a.shifted(k);
        let (u, Complex64 { re, im }) = (arithmetic.number(&point), point.approx());
        // On the cut and above it, ln u = ln(-u) + iπ.
        let log = match re < 0.0 {
            true => (-u.clone()).ln() + (u.pi() * if im < 0.0 { -1.0 } else { 1.0 }).mul_i(),
            false => u.ln(),
        };
        let mut factor = u.inv();
        if d > -plan.reach {
            // The smaller of w and 1 - w. The derivative of w is -2π w (1 - w) / h.
            let decay = (rate.clone() * -d.abs()).exp();
            let small = (decay.clone() + 1.0).inv() * decay;
            let large = -small.clone() + 1.0;
            let slope = small.clone() * &large * &rate * &log / plan.line.power;
            factor = factor
                * if d > 0.0 {
                    small
                } else if k < 0.0 {
                    -small
                } else {
                    large
                }
                - slope;
        }
        sum += &(power(&log, n) * factor);
    }
    Ok(sum)
}

/// The sum over j, with its factor. For a real a the two halves are conjugates.
fn nodes<A: Arithmetic>(
    plan: &Quadrature,
    n: u32,
    a: &A::Argument,
    at: &At<A>,
) -> Result<A::Number> {
    let centre = at.arithmetic.number(&a.shifted(plan.shift - 0.5));
    let (mut sum, mut y) = (centre.real(0.0), plan.step / 2.0);
    loop {
        let (size, slope) = plan.line.at(y);
        if size < plan.level && slope <= 0.0 {
            return Ok(sum * centre.pi() * (2.0 * plan.step) / plan.line.power);
        } else if size < plan.level {
            y += plan.step * (((plan.level - size) / slope / plan.step).min(1e9).floor() + 1.0);
            continue;
        }
        at.job.tick(0.0)?;
        let value = |y: f64| power(&(centre.real(y).mul_i() + &centre).ln(), n + 1);
        let both = if a.approx().im == 0.0 { value(y).re() * 2.0 } else { value(y) + value(-y) };
        // 1 / cosh² πy = 4q / (1 + q)², with q = e^(-2πy).
        let q = (centre.pi() * (-2.0 * y)).exp();
        sum += &(((q.clone() + 2.0) * &q + 1.0).inv() * q * both);
        y += plan.step;
    }
}

/// x^n for n ≥ 1, by repeated squaring.
fn power<T: Field>(x: &T, n: u32) -> T {
    (0..n.ilog2()).rev().fold(x.clone(), |power, bit| {
        let square = power.clone() * &power;
        if n >> bit & 1 == 1 { square * x } else { square }
    })
}
