//! The zeros next to the centre of the critical strip, by Rouché's theorem.
//!
//! H has no zero or pole within ½ of the centre, so there H L has the zeros of L. If one term of its Taylor
//! series exceeds all the others together on a circle, the zeros within are as many as that term's degree.

use num_complex::Complex64;

use super::symmetry::excludes_zero;
use super::window::Window;
use crate::Result;
use crate::bounded::{Arithmetic, Field, Magnitude};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::math;
use crate::doubles::lanes::LANES;
use crate::doubles::{Ball64, BallDd, Doubles, SLACK, magnitude};
use crate::method::At;

/// The terms of the series that are computed. Cauchy's estimate on the unit circle bounds the others.
const TERMS: usize = 32;
/// The radii that are tried fall from this one, by the second number at each step.
const RADII: [f64; 2] = [0.125, 0.8];
const MOST_RADII: usize = 160;

#[derive(Clone, Copy)]
pub struct Centre {
    /// The first Taylor coefficient of L that is proved not to be 0, and its degree.
    pub leading: Ball64,
    pub order: u32,
    /// Each of these radii has exactly so many zeros within it, and none on its circle.
    pub radii: [f64; 2],
}

impl Window<Doubles> {
    /// For the window about t = 0.
    pub fn centre(&self, job: Job) -> Result<Centre> {
        let at = &At::new(Doubles, BallDd::exact(Complex64::from(0.5).into()), TERMS, job);
        let series = self.damped(at, 1.0)?;
        let step = self.design.step;
        let growth = |row: usize| Doubles.reals(|lane| (row * LANES + lane) as f64 * step).exp();
        let half = self
            .thetas
            .iter()
            .enumerate()
            .map(|(row, thetas)| (growth(row) * thetas).norm() * LANES as f64);
        let on_circle = half.fold(Magnitude::ZERO, |sum, size| sum + size)
            * (Magnitude::ONE + self.root_number.norm())
            + self.remainder(1.0, 1.0);
        let undecided = || {
            error!(
                NotCertified,
                "doubles cannot count the zeros at the centre; the coefficients may be too inexact"
            )
        };
        let order = (0..TERMS).find(|&k| excludes_zero(&series[k])).ok_or_else(undecided)?;
        let holds = |radius: &f64| {
            let term = |k: usize| series[k].norm().to_f64() * math::powi(*radius, k);
            let others: f64 = (0..TERMS).filter(|&k| k != order).map(term).sum();
            let later = on_circle.to_f64() * math::powi(*radius, TERMS) / (1.0 - radius);
            let least = (magnitude(series[order].value) / SLACK - series[order].error)
                * math::powi(*radius, order);
            least > (others + later) * SLACK + 1e-290
        };
        let tried = std::iter::successors(Some(RADII[0]), |radius| Some(radius * RADII[1]))
            .take(MOST_RADII);
        let radii: Vec<_> = tried.filter(holds).collect();
        let (&widest, &narrowest) = radii.first().zip(radii.last()).ok_or_else(undecided)?;
        let inverse = self.design.damping.inverse(&at.with_len(order + 1))?;
        let leading =
            (0..=order).fold(Ball64::default(), |sum, k| sum + series[k] * inverse[order - k]);
        Ok(Centre { leading, order: order as u32, radii: [narrowest, widest] })
    }
}
