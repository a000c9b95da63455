//! Which window serves a point, and about what it costs. Nothing here enters a bound.

use std::f64::consts::{LN_2, TAU};

use crate::call::costs::{self, Costs, DOUBLE_BITS};
use crate::call::math;
use crate::l_function::definition::GammaFactor;

/// The central window reaches to this height, and has this β.
const CENTRAL: [f64; 2] = [2.0, 12.0];
/// A smaller β would need many times Q terms.
const LEAST_WIDTH: f64 = 6.0;
/// A window's bins cost about as much as this many terms for each unit of β, so β is Q over that.
const TERMS_FOR_WIDTH: f64 = 400.0;
/// But it is at least the first number, or the second if the terms are too few to fill the bins.
const USUAL_WIDTHS: [f64; 2] = [40.0, 80.0];
const FEW_TERMS: f64 = 1000.0;
/// A wider window would need too much memory, and add up too many roundings.
const GREATEST_WIDTH: f64 = 1024.0;
/// At a distance of rβ from the centre, roundings grow by e^(r²/2). Long sums bear only the second r.
const REACHES: [f64; 2] = [1.75, 1.25];
const LN_LONG_SUM: f64 = 13.0;
/// A window that is kept serves the discs within this distance of the critical line.
pub const KEPT_BREADTH: f64 = 3.5;
/// It aims this many nats below the rounding of doubles, for the sake of the first derivatives.
pub const SPARE_NATS: f64 = 4.0;

/// The points ½ + x + i(`centre` + y) with |x| ≤ `breadth` and |y| ≤ `reach`.
#[derive(Clone, Copy, PartialEq)]
pub struct Shape {
    pub centre: f64,
    pub reach: f64,
    pub breadth: f64,
    /// β.
    pub width: f64,
    /// Truncation should leave e^-this of the function's usual size.
    pub nats: f64,
}

/// About the sizes of the parts of a window.
pub struct Sizes {
    pub terms: f64,
    /// The values of Θ.
    pub nodes: f64,
    /// The time to make it, and that of one Taylor series from it.
    pub making: f64,
    pub using: f64,
}

/// The Gaussian is negligible from this many β on. The bounds give away about 0.6 ln Q + 12 nats.
fn deviations(nats: f64, ln_length: f64) -> f64 {
    (2.0 * (nats + 0.6 * ln_length.max(0.0) + 12.0)).sqrt()
}

/// Beyond √(2t / d), a larger β saves no terms. And the kernel is short only if the Gaussian has died
/// away at the real axis, where γ has its poles. Many terms repay a long kernel.
fn width(gamma: &GammaFactor, t: f64, nats: f64, most: f64) -> f64 {
    let deviations = deviations(nats, gamma.ln_length(t));
    let least = LEAST_WIDTH * deviations / 11.0;
    let with_long_kernel = (math::cbrt(math::exp(gamma.ln_length(t))) / 8.0).min(16.0);
    let width = (2.0 * t / gamma.degree())
        .sqrt()
        .min(with_long_kernel.max(t / (deviations + 2.0)))
        .min(most);
    if t < CENTRAL[0] { 2.0 * least } else { width.max(least) }.round()
}

impl Shape {
    /// The window in doubles that holds this height. Those tile the axis, a few to each octave.
    pub fn kept(gamma: &GammaFactor, t: f64) -> Self {
        let (nats, breadth) = (DOUBLE_BITS * LN_2 + SPARE_NATS, KEPT_BREADTH);
        if t.abs() < CENTRAL[0] {
            return Self { centre: 0.0, reach: CENTRAL[0], breadth, width: CENTRAL[1], nats };
        }
        let power_below = |x: f64| f64::from_bits(x.to_bits() >> 52 << 52);
        let octave = power_below(t.abs());
        let ln_length = gamma.ln_length(octave);
        let length = math::exp(ln_length);
        let most = (length / TERMS_FOR_WIDTH)
            .clamp(USUAL_WIDTHS[usize::from(length < FEW_TERMS)], GREATEST_WIDTH);
        let width = width(gamma, octave, nats, most);
        let reach =
            power_below(width * REACHES[usize::from(ln_length > LN_LONG_SUM)]).min(octave / 2.0);
        let centre = ((t.abs() / (2.0 * reach)).floor() * 2.0 + 1.0) * reach;
        Self { centre: centre.copysign(t), reach, breadth, width, nats }
    }

    /// A window for one disc. A small β makes few nodes, and costs few more terms.
    pub fn single(gamma: &GammaFactor, t: f64, [breadth, radius]: [f64; 2], nats: f64) -> Self {
        let ln_length = gamma.ln_length(t);
        let most = math::cbrt(math::exp(ln_length)).max(2.0) * deviations(nats, ln_length) / 10.0;
        let width = width(gamma, t.abs(), nats, most).max(breadth.ceil());
        Self { centre: t.round(), reach: radius + 1.0 + 1e-15 * t.abs(), breadth, width, nats }
    }

    /// Whether Taylor's series of ln γ about the centre converges quickly in the whole window.
    pub fn has_transform(&self) -> bool {
        self.reach < self.centre.abs() / 4.0
    }

    pub fn sizes(&self, gamma: &GammaFactor, bits: f64, len: usize) -> Sizes {
        let (t, ln_length, costs) =
            (self.centre.abs(), gamma.ln_length(self.centre), Costs::at(bits));
        let deviations = deviations(self.nats, ln_length);
        let (band, degree) = (deviations * self.width, gamma.degree());
        // The kernel's ends, beside ln Q.
        let chirp =
            0.5 * degree * math::ln_1p((band / 2.0).min(3.0 * self.nats / degree) / (t + 2.0));
        let right =
            math::hypot(deviations / self.width, 2.0 * chirp).min(deviations / self.width + chirp);
        let top = ln_length.max(0.0) + right;
        let (span, period) = match t > band {
            true => (3.0 * right, 3.0 * right),
            false => {
                (top, top + (1.0 - (t / band).powi(2)) * (deviations * deviations / 2.0).min(60.0))
            }
        };
        let per_unit = (band + self.reach) / TAU;
        let (terms, nodes, taps) =
            (math::exp(top), top * per_unit, span.min(top) * per_unit + 16.0);
        let (heights, moments) = (band * period / (TAU / 2.0), 4.0 + deviations * deviations / 7.0);
        let bins = terms.min(per_unit * (1.0 + math::ln((terms / per_unit).max(1.0))));
        let of_gamma = |len| degree * costs.gamma(bits, len) + 2.0 * costs.logarithm;
        let for_tap = 2.0 * moments * costs.lane;
        let making = heights * (of_gamma(1) + taps * (for_tap + costs.power))
            + bins * (taps + 48.0) * for_tap
            + terms * (costs.power + 20.0 * costs.lane + for_tap + costs::BLOCK_COEFFICIENT);
        let using = nodes * (costs.lane * (2.0 + 2.0 * len as f64) + costs.power / 2.0)
            + 2.0 * of_gamma(len);
        Sizes { terms, nodes, making, using }
    }
}
