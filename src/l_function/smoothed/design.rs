//! The steps and lengths of a window, and what they leave out. docs/l-functions.md derives each bound.
//!
//! The kernel is K(w) = (1 / 2πi) ∫ H(z) e^(-zw) dz, along an upright line right of the poles of γ.

use std::f64::consts::{LN_2, PI, TAU};
use std::ops::Range;

use num_complex::Complex64;

use super::damping::Damping;
use super::shape::Shape;
use crate::bounded::Magnitude;
use crate::call::math;
use crate::l_function::definition::GammaFactor;

/// The series is bounded by its moduli, at least this far right of the critical line.
const LEAST_BREADTH: f64 = 0.6;
/// The steps have so few bits that the product of a node and a tap is exact.
const STEP_BITS: u32 = 6;
/// Each search for a length lets it grow by this factor, at most so many times.
const GROWTH: f64 = 1.04;
const MOST_TRIES: usize = 400;

/// |K(w)| ≤ exp(`ln_size` + `rate` w) for w ≤ `end`.
#[derive(Clone, Copy)]
struct Decay {
    ln_size: f64,
    rate: f64,
    end: f64,
}

impl Decay {
    fn ln_at(self, w: f64) -> f64 {
        self.ln_size + self.rate * w
    }

    /// Where the bound is e^`ln_target`.
    fn reaches(self, ln_target: f64) -> f64 {
        ((ln_target - self.ln_size) / self.rate).min(self.end)
    }
}

#[derive(Clone)]
pub struct Design {
    pub damping: Damping,
    /// The kernel's nodes are z_k = `line` + ik `node_step`, for these k.
    pub line: f64,
    pub node_step: f64,
    pub nodes: Range<i64>,
    /// δ. The kernel is kept at w = (i - `lead`) δ for these i, and counts as 0 elsewhere. Θ is found
    /// from v = -`lead` δ on.
    pub step: f64,
    pub lead: usize,
    pub taps: Range<usize>,
    /// What the kernel should be good to, and a bound on its error before the moments are cut.
    pub ln_target: f64,
    pub kernel_error: Magnitude,
    /// Whether Θ comes straight from the nodes, with every term at every j.
    pub is_direct: bool,
    /// The kernel falls at least at this rate beyond the last tap.
    fall: f64,
}

/// The least of start, `GROWTH` start, … that is enough. The bounds hold for any result.
fn first_length(start: f64, is_enough: impl Fn(f64) -> bool) -> f64 {
    let mut lengths = std::iter::successors(Some(start), |length| Some(length * GROWTH));
    lengths.by_ref().take(MOST_TRIES).find(|&length| is_enough(length)).unwrap_or(start)
}

fn with_few_bits(x: f64) -> f64 {
    f64::from_bits(x.to_bits() >> (53 - STEP_BITS) << (53 - STEP_BITS))
}

/// Bounds ln ζ(½ + x)^d.
fn ln_series(gamma: &GammaFactor, x: f64) -> f64 {
    gamma.degree() * math::ln((x + 0.5) / (x - 0.5))
}

/// Bounds ln Σ_{m≥0} e^(-m `rate`).
fn ln_geometric(rate: f64) -> f64 {
    -math::ln(-math::exp_m1(-rate.max(0.0)))
}

fn sum_of_exponentials(logs: impl IntoIterator<Item = f64>) -> Magnitude {
    logs.into_iter().fold(Magnitude::ZERO, |sum, log| sum + Magnitude::exp(log))
}

/// From the line Re z = x, for the x ≥ `least` whose bound first reaches the target.
fn right_decay(damping: &Damping, least: f64, ln_target: f64) -> Decay {
    let on_line = |x: f64| {
        // The tangent is best at the peak, which moves along the line as x grows.
        let peak = (0..3).fold(0.0, |y, _| {
            let tangent = damping.tangent(x, y);
            y + 0.5 * tangent.slope / tangent.curvature
        });
        let ln_size = [0.0, peak].map(|y| damping.tangent(x, y).ln_integral());
        Decay { ln_size: ln_size[0].min(ln_size[1]), rate: -x, end: f64::INFINITY }
    };
    let (mut best, mut x) =
        (on_line(least.max(2.0 * damping.width)), least.max(2.0 * damping.width));
    loop {
        x *= 1.25;
        match on_line(x) {
            next if next.reaches(ln_target) < best.reaches(ln_target) => best = next,
            _ => return best,
        }
    }
}

/// From a line just right of the poles. Above the real axis, its middle can bend far to the left.
fn left_decay(damping: &Damping, ln_target: f64) -> Decay {
    let (gamma, width, t) = (&damping.gamma, damping.width, damping.centre.abs());
    let rate = 0.45 + gamma.shifts.iter().fold(3.0, |least: f64, &shift| least.min(shift));
    let straight =
        Decay { ln_size: damping.tangent(-rate, 0.0).ln_integral(), rate, end: f64::INFINITY };
    let bent = |half: f64| {
        // Within |y| ≤ `half`, each step of 2 to the left divides γ by at least e^(2 `least_growth`).
        let least_growth =
            0.5 * (math::ln(gamma.conductor) + gamma.degree() * math::ln((t - half) / TAU));
        let middle = [1.0, 3.0].map(|x| damping.tangent(x, 0.0).ln_integral() - x * least_growth);
        let depth = width * (2.0 * (middle[0].max(middle[1]) - ln_target + 12.0).max(8.0)).sqrt();
        let of_poles =
            if gamma.has_pole { math::ln_1p(((depth + 3.5) / (2.0 * width)).powi(2)) } else { 0.0 };
        let end = least_growth - depth / (width * width);
        let upright = middle.map(|log| log + of_poles - 0.5 * (depth / width).powi(2));
        let level = [(1.0, half), (1.0, -half), (3.0, half), (3.0, -half)].map(|(x, y)| {
            damping.tangent(x, y).height - x * least_growth + of_poles + math::ln(depth / TAU)
        });
        let outer =
            [1.0, -1.0].map(|side| damping.tangent(-rate, side * half).ln_tail(side) + rate * end);
        let size = sum_of_exponentials(upright.into_iter().chain(level).chain(outer));
        Decay { ln_size: size.log2() * LN_2 - rate * end + 0.01, rate, end }
    };
    let highest = t - 2.0;
    if highest < 3.0 * width {
        return straight;
    }
    let start = width * (-2.0 * ln_target).sqrt();
    let is_enough =
        |half: f64| half >= highest || (bent(half).reaches(ln_target) == bent(half).end);
    let bent = bent(first_length(start, is_enough).min(highest));
    if bent.reaches(ln_target) > straight.reaches(ln_target) { bent } else { straight }
}

impl Design {
    /// A `line` far to the right shortens a long kernel's period, and costs bits.
    pub fn new(gamma: &GammaFactor, shape: Shape, checked_reach: f64, may_lose_bits: bool) -> Self {
        let damping = Damping::new(gamma, shape.centre, shape.width);
        let (ln_length, breadth) =
            (gamma.ln_length(shape.centre), shape.breadth.max(LEAST_BREADTH));
        let at_edges = [1.0, -1.0]
            .map(|side| damping.tangent(0.5, side * shape.reach).height - 0.5 * ln_length);
        let ln_wanted = at_edges[0].min(at_edges[1]).min(0.0) - shape.nats;
        // `remainder` multiplies the kernel's error by about this much more than the function's size.
        let loss = |top: f64| {
            let of_breadth = |x: f64| ln_series(gamma, x) + x * top;
            of_breadth(LEAST_BREADTH).max(of_breadth(breadth) - breadth * ln_length)
                + math::ln(top.abs() + 2.0)
        };
        let rough_top = right_decay(&damping, breadth + 1.0, ln_wanted - loss(ln_length + 1.0))
            .reaches(ln_wanted);
        let ln_target = ln_wanted - loss(rough_top.max(0.0) + 0.3) - 2.0;

        let left = left_decay(&damping, ln_target);
        let is_long = left.reaches(ln_target) < 0.0;
        let line = match may_lose_bits && is_long {
            true => (0.25 * shape.nats / (ln_length.max(0.0) + 3.0)).min(shape.width).ceil(),
            false => 0.5,
        };
        let right = right_decay(&damping, (breadth + 1.0).max(2.0 * line), ln_target);

        let is_past_aliases = |period: f64| {
            [LEAST_BREADTH, breadth].into_iter().all(|x| {
                aliases(&damping, x, shape.reach + 1.0, period).log2() * LN_2
                    <= ln_wanted + (x - LEAST_BREADTH) * ln_length
            })
        };
        let step = with_few_bits(
            TAU / first_length((shape.reach + 3.0 * shape.width).max(4.0 * PI), is_past_aliases),
        );
        let lead = (checked_reach / step).ceil();
        let tap = |i: usize| (i as f64 - lead) * step;
        let first = (left.reaches(ln_target) / step + lead).max(0.0) as usize;
        let last = (right.reaches(ln_target).max(0.0) / step + lead).ceil() as usize;
        let taps = first..last.max(first) + 1;
        let [low, high] = [tap(first) - step, tap(taps.end)];

        // A direct sum meets the kernel up to `extent` beyond the last tap, where its error weighs e^(`breadth` w).
        // That from the right and from the far nodes falls faster. That from the left is kept smaller by as much.
        let extent = taps.end as f64 * step;
        let is_direct = may_lose_bits
            && is_long
            && line >= breadth
            && math::exp(extent) <= taps.len() as f64 * shape.nats / 2.0;
        let (high, weight) =
            if is_direct { (high + extent, breadth * extent) } else { (high, 0.0) };

        // The rule's aliases are K(w + mP) e^(`line` mP), for the period P and each whole m.
        let (outward, inward) = (-right.rate - line, left.rate + line);
        let period = ((right.ln_at(low) - ln_target) / outward)
            .max((left.ln_at(high) + weight - ln_target) / inward)
            .max(high - left.end.min(high));
        let node_step = with_few_bits(TAU / (1.001 * period));
        let period = TAU / node_step;
        let ln_far = |side: f64, y: f64| damping.tangent(line, side * y).ln_tail(side) - line * low;
        let [above, below] = [1.0, -1.0].map(|side| {
            (first_length(shape.width, |y| ln_far(side, y) <= ln_target) / node_step).ceil()
        });
        let kernel_error = sum_of_exponentials([
            right.ln_at(low) - outward * period + ln_geometric(outward * period),
            left.ln_at(high) + weight - inward * period + ln_geometric(inward * period),
            ln_far(1.0, above * node_step),
            ln_far(-1.0, below * node_step),
            right.ln_at(tap(taps.end - 1)),
            if first > 0 { left.ln_at(tap(first)) } else { f64::NEG_INFINITY },
        ]);
        let nodes = -(below as i64)..above as i64 + 1;
        Self {
            damping,
            line,
            node_step,
            nodes,
            step,
            lead: lead as usize,
            taps,
            ln_target,
            kernel_error,
            is_direct,
            fall: -right.rate,
        }
    }

    pub fn tap(&self, i: usize) -> f64 {
        (i as f64 - self.lead as f64) * self.step
    }

    pub fn node(&self, k: i64) -> Complex64 {
        Complex64::new(self.line, k as f64 * self.node_step)
    }

    /// The terms from this n on lie beyond the last tap.
    pub fn end(&self) -> f64 {
        self.first_in_bin(self.taps.end)
    }

    /// Bin b has the n whose logarithm is within 0.51δ of bδ.
    pub fn first_in_bin(&self, bin: usize) -> f64 {
        math::exp((bin as f64 - 0.5) * self.step).ceil()
    }

    /// The bits by which the kernel's terms exceed its peak, and by which the sums' moduli exceed them.
    pub fn lost_bits(&self) -> f64 {
        let of_line = self.damping.tangent(self.line, 0.0).ln_integral()
            - self.line * self.tap(self.taps.start);
        (of_line.max(0.0) + 0.5 * math::ln(self.end())) / LN_2
            + if self.is_direct { 30.0 } else { 14.0 }
    }

    /// Bounds the error of each δ Θ(jδ), likewise. As n = e^(w-v), n^-½ is at most n^-1.1 e^(0.6 (w-v)).
    pub fn theta_error(&self, kernel_error: Magnitude) -> Magnitude {
        let growth = LEAST_BREADTH * self.taps.end as f64 * self.step;
        kernel_error
            * Magnitude::exp(ln_series(&self.damping.gamma, LEAST_BREADTH) + growth)
            * self.step
    }

    /// Bounds what the two half sums leave out of H L, for |Re z| ≤ `breadth` and |Im z| ≤ `reach`, if the
    /// kernel errs by at most `kernel_error`.
    pub fn remainder(&self, kernel_error: Magnitude, breadth: f64, reach: f64) -> Magnitude {
        let (x, top) = (breadth.max(LEAST_BREADTH), self.tap(self.taps.end));
        if x + 1.0 > self.fall {
            return Magnitude::INFINITE;
        }
        let weight =
            Magnitude::exp(ln_series(&self.damping.gamma, x) + x * top) * (2.0 * (top + 2.0));
        kernel_error * weight + aliases(&self.damping, x, reach, TAU / self.step)
    }
}

/// Bounds Σ |H L| at z + im `period`, over the whole m other than 0, for |Re z| ≤ x and |Im z| ≤ `reach`.
/// By Phragmén and Lindelöf, a bound e^(a + by) on both edges of the strip holds inside it too.
fn aliases(damping: &Damping, x: f64, reach: f64, period: f64) -> Magnitude {
    sum_of_exponentials([1.0, -1.0].map(|side| {
        let tangent = damping.tangent(x, side * (period - reach));
        ln_series(&damping.gamma, x) + tangent.height + ln_geometric(-side * tangent.slope * period)
    }))
}
