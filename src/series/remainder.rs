//! ζ(s) P(s) - S_N = Σ_j a_j d_j^-s ζ(s, X / d_j + 1) for X = mN, in √t work.

use super::instance::{Instance, terms_overflow};
use crate::call::job::Job;
use crate::doubles::elementary::{log2, power_dd, power_dd_error};
use crate::doubles::{Dd, U};
use crate::tuned::hurwitz::{self, Shift};
use crate::{Estimate, Method, Result};

/// A term of a sum on the wheel, with its share of those that the wheel skips, in nanoseconds.
pub const SUMMED_TERM_COST: f64 = 0.3;

/// About the time of [`remainder`], in nanoseconds.
pub fn cost(instance: &Instance, x: u64) -> f64 {
    let of = |&(d, _): &(u64, Dd)| hurwitz::outline((x / d + 1) as f64, 1).cost(instance.s.im.hi);
    instance.set.scaled().weights.iter().map(of).sum()
}

/// Far beyond the last step the terms cancel, and the tail expansion does better.
pub fn remainder(instance: &Instance, x: u64, job: Job) -> Result<Estimate> {
    let (s, weights) = (instance.s, &instance.set.scaled().weights);
    weights.iter().enumerate().try_fold(Estimate::default(), |sum, (index, &(d, a))| {
        let shift = Shift::positive(Dd::from_integer((x / d + 1) as i64));
        let rest = hurwitz::at(s, shift, 1, &Method::Auto, job.item(index, weights.len()))?;
        let weight = power_dd(log2((d as f64).into()), s).times(a).hi();
        let weight = Estimate::rounded(weight, 1.0 + power_dd_error(s, (d as f64).ln()) / U);
        // A coefficient may have underflowed.
        let underflow = 1e-300 * (d as f64).powf(-s.re.hi).max(1.0);
        Ok(sum
            .plus(rest.ok_or_else(|| terms_overflow(s.hi()))?[0].times(weight.widened(underflow))))
    })
}
