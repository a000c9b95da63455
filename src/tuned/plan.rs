//! The tuned ζ's choice among the methods that sum directly, by the costs of `call/costs.rs`.
//!
//! On the critical line Riemann–Siegel wins as soon as its tabulated corrections
//! reach the target, near t = 800.

use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;

use super::riemann_siegel::most_corrections;
use super::siegel_remainder::Remainders;
use crate::call::costs::{
    SIEGEL_OFF_LINE, SIEGEL_ON_LINE, TUNED_CORRECTION, TUNED_TERM, tuned_sum,
};
use crate::call::math;
use crate::method::lengths::{direct_length, sufficient_length};

/// Below this height the tabulated corrections reach no target.
pub const LOWEST_SIEGEL: f64 = 700.0;

/// The corrections that the strip needs at this height, and at each doubling of it. Searching for
/// them would be an eighth of a call. A test checks the table against that search.
const TABULATED_FROM: f64 = 1024.0;
const SIEGEL_CORRECTIONS: [u8; 33] = [
    17, 14, 11, 10, 9, 8, 7, 6, 6, 5, 5, 5, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2,
    2, 2, 2,
];

/// What truncation aims at.
#[derive(Clone, Copy)]
pub struct Target {
    /// e^-nats, and that times 2^(1-σ) for the sake of Im ζ.
    nats: f64,
    /// The Riemann–Siegel bound exceeds the true remainder many times, so its target is looser.
    siegel: f64,
    /// A term's cost over a correction's.
    balance: f64,
}

impl Target {
    /// e^-39.5 = u / 16.
    pub const DOUBLES: Self =
        Self { nats: 39.5, siegel: 1e-15, balance: TUNED_TERM / TUNED_CORRECTION };
    /// Enough to round all but a few values in 10^4.
    pub const WIDE: Self = Self { nats: 48.0, siegel: 2e-20, balance: 0.3 };

    /// For double-doubles that are to give so many bits.
    pub fn of_bits(bits: u32) -> Self {
        let nats = (f64::from(bits) + 1.0) * LN_2;
        Self { nats, siegel: 2.0 * math::exp(-nats), ..Self::WIDE }
    }

    pub fn nats_at(self, sigma: f64) -> f64 {
        self.nats + (sigma - 1.0).max(0.0) * LN_2
    }
}

/// More corrections save few terms, and their rounding grows with their square.
const MAX_CORRECTIONS: f64 = 300.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ZetaPlan {
    /// With no corrections, the plain Dirichlet series.
    EulerMaclaurin {
        terms: f64,
        corrections: usize,
    },
    RiemannSiegel {
        corrections: usize,
    },
}

impl ZetaPlan {
    /// The cheapest plan at s, t ≥ 0, that meets the standard accuracy.
    #[inline]
    pub fn cheapest(s: Complex64) -> Self {
        if (0.5..=1.0).contains(&s.re) && s.im >= TABULATED_FROM {
            let octave = (s.im.to_bits() >> 52) - (TABULATED_FROM.to_bits() >> 52);
            let corrections = SIEGEL_CORRECTIONS.get(octave as usize).map_or(1, |&k| k.into());
            if corrections <= most_corrections(s.re) {
                return Self::RiemannSiegel { corrections };
            }
        }
        Self::cheapest_for(s, Target::DOUBLES)
    }

    #[inline]
    pub fn cheapest_for(s: Complex64, target: Target) -> Self {
        let siegel = (s.im > LOWEST_SIEGEL).then(|| Self::riemann_siegel(s, target)).flatten();
        let siegel = siegel.filter(|&(_, reaches_target)| reaches_target);
        let corrected = match siegel {
            // Left of σ = 2 no plain sum competes, and a sum of t / 2π terms never does.
            Some((plan, _)) if s.re < 2.0 => return plan,
            Some((plan, _)) => plan,
            None => Self::euler_maclaurin(s, target),
        };
        let terms = direct_length(s.re, target.nats_at(s.re)).ceil();
        let plain = Self::EulerMaclaurin { terms, corrections: 0 };
        if plain.cost(s) < corrected.cost(s) { plain } else { corrected }
    }

    /// K corrections need N ≈ (|s| / 2π) e^(D/2K) terms for an error of e^-D. The total cost is
    /// least at K² = |s| D TUNED_TERM / (4π TUNED_CORRECTION); the 8 serves small |s|.
    #[inline]
    pub fn correction_count(s: Complex64, target: Target) -> f64 {
        let balance = s.im.abs() * target.nats * target.balance / (2.0 * TAU);
        ((balance.sqrt() + 8.0).min(MAX_CORRECTIONS) + (-s.re).max(0.0)).floor()
    }

    #[inline]
    pub fn euler_maclaurin(s: Complex64, target: Target) -> Self {
        let corrections = Self::correction_count(s, target);
        let terms = sufficient_length(s, corrections, target.nats_at(s.re)).max(2.0).ceil();
        Self::EulerMaclaurin { terms, corrections: corrections as usize }
    }

    /// The fewest corrections that reach the target, or else the best number; and which it was.
    #[inline]
    pub fn riemann_siegel(s: Complex64, target: Target) -> Option<(Self, bool)> {
        if s.im < TAU * 1.001 {
            return None;
        }
        let a = (s.im / TAU).sqrt();
        let (right, left) = (s.re.max(1.0 - s.re), s.re.min(1.0 - s.re));
        // Both halves carry about a^-σ, measured against max(1, |χ|).
        let allowed = target.siegel / 2.0
            * if right < 2.0 { a.sqrt() } else { 2.0 * math::pow(a / 2.0, right) };
        let mut remainders = Remainders::new(a);
        let plan =
            |remainders: Remainders| Self::RiemannSiegel { corrections: remainders.corrections() };
        while remainders.bound(right) > allowed || !remainders.holds_for(left) {
            let helps = remainders.still_falling() || !remainders.holds_for(left);
            if remainders.corrections() == most_corrections(s.re) || !helps {
                return remainders.holds_for(left).then_some((plan(remainders), false));
            }
            remainders.advance();
        }
        Some((plan(remainders), true))
    }

    /// The length of the plan's sums at height t, to within one.
    pub fn terms(self, t: f64) -> f64 {
        match self {
            Self::EulerMaclaurin { terms, .. } => terms,
            Self::RiemannSiegel { .. } => (t / TAU).sqrt(),
        }
    }

    /// How many sums the plan needs at this σ.
    fn sums(self, sigma: f64) -> f64 {
        if matches!(self, Self::RiemannSiegel { .. }) && sigma != 0.5 { 2.0 } else { 1.0 }
    }

    pub fn cost(self, s: Complex64) -> f64 {
        let overhead = match self {
            Self::EulerMaclaurin { corrections, .. } => corrections as f64 * TUNED_CORRECTION,
            Self::RiemannSiegel { .. } if s.re == 0.5 => SIEGEL_ON_LINE,
            Self::RiemannSiegel { .. } => SIEGEL_OFF_LINE,
        };
        overhead + self.sums(s.re) * tuned_sum(self.terms(s.im))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_corrections_meets_the_target() {
        for (sigma, octave) in (0..45).flat_map(|octave| [(0.5, octave), (1.0, octave)]) {
            let s = Complex64::new(sigma, TABULATED_FROM * 2f64.powi(octave));
            assert_eq!(ZetaPlan::cheapest(s), ZetaPlan::cheapest_for(s, Target::DOUBLES), "{s}");
        }
    }
}
