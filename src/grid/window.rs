//! Hardy's Z in a window about a height that two doubles cannot resolve.
//!
//! A height is a whole number, the origin, plus an offset τ. The Riemann–Siegel formula gives samples
//! of Z from one streamed sum, and every other value in the window is interpolated.

use std::f64::consts::TAU;
use std::ops::Range;

use rug::{Float, Integer, Rational};

use super::hardy_samples;
use super::interpolation::{Band, Samples, TAPS};
use crate::balls::Balls;
use crate::bounded::Bounded;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::{limits, math};
use crate::doubles::elementary::polynomial;
use crate::doubles::{Ball64, Dd, U};
use crate::method::{At, phase};
use crate::power_sum::doubles::window::{Lattice, WindowSum};
use crate::tuned::chi::Angle;
use crate::tuned::riemann_siegel;
use crate::{Estimate, Options, Result};

/// From here on N changes at most once in a window, and four terms of θ's Taylor series suffice.
pub const LOWEST: f64 = 1e10;
/// The most samples on each side of the origin. Their transform takes 60 MB a thread.
const MOST_HALF: usize = (1 << 17) - 1;
/// What interpolation may leave out. The step for lower heights would leave 1e-5 at t = 10^23.
const TRUNCATION: f64 = 1e-14;
/// The step is a multiple of this, so that each sample's height is exact in two doubles.
const STEP_UNIT: f64 = 1.0 / (1 << 20) as f64;
/// θ has up to 83 bits before the point.
pub const PRECISION: u32 = 200;

pub struct Window {
    pub lattice: Lattice,
    band: Band,
    /// An even number near θ / π at the origin. Indices of zeros count from it.
    pub skipped: i128,
    /// θ at the origin in turns, less half of `skipped`, and its slope there.
    turns: Dd,
    pub slope: Dd,
}

fn band(t: f64) -> Band {
    // No window reaches a thousandth of its height.
    let Band { size, rate, .. } = hardy_samples::band(1.001 * t);
    let step = Band::new(size, rate, TRUNCATION).step;
    Band { size, rate, step: (step / STEP_UNIT).floor() * STEP_UNIT }
}

/// The greatest offset that a window at this height or below serves.
pub fn greatest_reach(t: f64) -> f64 {
    (MOST_HALF - TAPS) as f64 * band(t).step
}

/// Refuses at once what this many windows up to the height t cannot give.
pub fn check(t: f64, windows: usize, options: &Options) -> Result<()> {
    if options.correct_rounding {
        return Err(error!(
            Limit,
            "t = {t:.3e} is past the limit for correct rounding, {:e}; turn that option off",
            limits::MAX_HEIGHT
        ));
    }
    limits::check_terms(windows as f64 * (t / TAU).sqrt(), "ask for a shorter stretch of t")
}

/// No higher precision stands behind a window, so its bound is final.
pub fn check_tolerance(best: Estimate, options: &Options) -> Result<Estimate> {
    if options.tolerates(best.error) {
        return Ok(best);
    }
    let message = error!(
        ToleranceNotReached,
        "tolerance = {:e} is below {:.1e}, the best bound at this height; raise it",
        options.tolerance,
        best.error
    );
    Err(message.with_best(best))
}

impl Window {
    /// For the offsets up to `reach`. It works on big numbers.
    pub fn new(origin: &Integer, reach: f64, job: Job) -> Result<Self> {
        let (t, band) = (Rational::from(origin), band(origin.to_f64()));
        let at = At::new(
            Balls::new(PRECISION.into(), 0.0),
            Point::new((1, 2), &t),
            1,
            job.part(0.0, 0.0),
        );
        let (theta, _) = phase::with_slopes(&at, 1.0, &[0.0])?;
        let tau = theta.pi().mid.real().clone() * 2u8;
        let nearest = |x: Float| Dd::nearest(&x.to_rational().expect("the height is finite"));
        let turns = theta.mid.real().clone() / &tau;
        let whole = turns.to_integer().expect("the height is finite");
        let half = (reach / band.step) as usize + TAPS / 2 + 2;
        Ok(Self {
            lattice: Lattice { origin: Dd::nearest(&t), step: band.step, half },
            band,
            skipped: 2 * whole.to_i128_wrapping(),
            turns: nearest(turns - whole),
            slope: nearest((Float::with_val(PRECISION, origin) / &tau).ln() / tau / 2u8),
        })
    }

    /// θ at this offset, less π `skipped`.
    ///
    /// With ε = τ / t, θ's leading terms grow by τ ln(t / 2π) / 2 + τ (ε/4 - ε²/12 + ε³/24 - …).
    /// As |τ| < 2 · 10^4, the second part is below 0.01 and errs by u / 10. The terms left out, and
    /// the change in θ's 1 / 48t, are below u / 10 together.
    pub fn theta(&self, offset: Dd) -> Angle {
        let ratio = offset.hi / self.lattice.origin.hi;
        let bend = offset.hi * ratio * polynomial(&[1.0 / 4.0, -1.0 / 12.0, 1.0 / 24.0], ratio);
        Angle { turns: self.turns + self.slope * offset + bend / TAU, error: U / 4.0 }
    }

    /// θ' at this offset. It grows by ε/2 - ε²/4 + …, and the term 1 / 48t² is far below u.
    pub fn theta_slope(&self, offset: Dd) -> Ball64 {
        let ratio = offset.hi / self.lattice.origin.hi;
        Ball64::rounded((TAU * self.slope.hi + 0.5 * ratio).into(), 5.0).widened(ratio * ratio)
    }

    /// Z at an offset within the reach.
    pub fn z(&self, samples: &Samples, offset: Dd) -> Ball64 {
        let [z] = samples.at(offset).expect("the window covers its points");
        Ball64::new(z.into(), samples.error)
    }

    /// Z' at an offset that is at least 1 within the reach, from the central difference of order 2K.
    ///
    /// With the step h it errs by at most 4^-K h^2K max |Z^(2K+1)|. Cauchy's estimate on a circle of
    /// radius n / τ, which the band covers, gives |Z^(n)| ≤ e √n M τ^n.
    pub fn z_slope(&self, samples: &Samples, offset: Dd) -> Ball64 {
        const K: u32 = 24;
        const STEP: f64 = 1.0 / 64.0;
        let (mut sum, mut binomial) = (Ball64::exact(0.0), Ball64::exact(-1.0));
        for k in 1..=K {
            // The weight of k is (-1)^(k+1) K!² / (k (K - k)! (K + k)!).
            binomial = binomial * -f64::from(K + 1 - k) / f64::from(K + k);
            let [ahead, behind] = [STEP, -STEP].map(|h| self.z(samples, offset + h * f64::from(k)));
            sum += &((ahead - behind) * binomial / f64::from(k));
        }
        let Band { size, rate, .. } = self.band;
        let truncation = 20.0 * size * rate * math::powi(rate * STEP / 2.0, 2 * K as usize);
        (sum / STEP).widened(truncation).re()
    }

    fn height(&self, index: usize) -> Dd {
        self.lattice.origin + self.lattice.offset(index)
    }

    /// The n of the main sum at the lowest sample.
    pub fn terms(&self) -> Range<u64> {
        1..riemann_siegel::term_count(self.height(0)) + 1
    }

    /// Samples of Z by offset.
    pub fn samples(&self, job: Job) -> Result<Samples> {
        self.samples_from(&self.lattice.sum(self.terms(), job)?, job.part(1.0, 1.0))
    }

    /// The same from the sum over all its [`terms`](Self::terms).
    pub fn samples_from(&self, sum: &WindowSum, job: Job) -> Result<Samples> {
        let (next, count) = (self.terms().end, self.lattice.count());
        let is_crossing = riemann_siegel::term_count(self.height(count - 1)) == next;
        let next_term = is_crossing.then(|| self.lattice.sum(next..next + 1, job)).transpose()?;
        Samples::new(self.band, (self.lattice.offset(0), count), |[values]| {
            let mut largest_error = 0f64;
            for (index, value) in values.iter_mut().enumerate() {
                let (terms, correction) = riemann_siegel::high_correction(self.height(index));
                let main = match &next_term {
                    Some(term) if terms == next => sum.at(index) + term.at(index),
                    _ => sum.at(index),
                };
                let half =
                    main * self.theta(self.lattice.offset(index).into()).rotation() + correction;
                (*value, largest_error) =
                    (2.0 * half.value.re, largest_error.max(2.0 * half.error));
            }
            Ok(largest_error)
        })
    }
}
