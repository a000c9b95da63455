//! What the smoothed sums need to know of an L-function, with its centre moved to ½.
//!
//! Λ(s) = N^(s/2) Π Γ_R(s + μ_j) Σ a_n n^-s is ε conj Λ(1 - conj s), where Γ_R(s) = π^(-s/2) Γ(s/2).

use std::f64::consts::TAU;
use std::ops::Range;

use crate::Result;
use crate::call::job::Job;
use crate::call::math;
use crate::power_sum::Summation;

/// The factor before the series. Its numbers are exact.
#[derive(Clone)]
pub struct GammaFactor {
    pub conductor: f64,
    /// The μ_j, each at least 0. Their number is the degree d.
    pub shifts: Vec<f64>,
    /// Whether Λ may have simple poles at 1 and 0. It has no others.
    pub has_pole: bool,
}

impl GammaFactor {
    pub fn degree(&self) -> f64 {
        self.shifts.len() as f64
    }

    /// About ln Q, where Q² is the analytic conductor at this height. A sum needs a little over Q terms.
    pub fn ln_length(&self, t: f64) -> f64 {
        let of_shift = |shift: &f64| math::ln((t.abs().max(shift + 2.0)) / TAU);
        0.5 * (math::ln(self.conductor) + self.shifts.iter().map(of_shift).sum::<f64>())
    }

    /// Bounds the growth of ln |γ| with σ, for |Im s| + |σ| ≤ |t| + `margin`, apart from the poles of γ.
    pub fn ln_growth(&self, t: f64, margin: f64) -> f64 {
        let of_shift = |shift: &f64| math::ln((t.abs() + margin + shift + 5.0) / TAU);
        0.5 * (math::ln(self.conductor) + self.shifts.iter().map(of_shift).sum::<f64>())
    }
}

/// The a_n and ε. Each |a_n| is at most the coefficient of ζ^d, as it is for an Euler product whose
/// roots are at most 1 in size.
pub trait Coefficients: Sync {
    /// Prepares the n below `end`. The result gives any block of them as rows, and need not hold them all.
    /// Lanes past the end of a block may hold any finite number.
    fn blocks<A: Summation>(
        &self,
        arithmetic: A,
        end: u64,
        job: Job,
    ) -> Result<impl Fn(Range<u64>) -> Vec<A::Row> + Sync>;

    /// ε, if a formula gives it. Otherwise each window finds it from its own sums.
    fn root_number<A: Summation>(&self, _arithmetic: A, _job: Job) -> Result<Option<A::Number>> {
        Ok(None)
    }

    /// The blocks hold a_n times n to this power.
    fn excess(&self) -> f64 {
        0.0
    }

    /// Whether every a_n is real, so that ε is 1 or -1.
    fn are_real(&self) -> bool {
        false
    }

    /// Each window checks the functional equation Θ(-v) = ε conj Θ(v) for v up to at least this.
    fn checked_reach(&self) -> f64 {
        0.0
    }
}
