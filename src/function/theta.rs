//! The Riemann–Siegel θ, which is odd.

use num_complex::Complex64;
use rug::Rational;

use crate::ball::enclosure::parts;
use crate::ball::point::exact;
use crate::call::job::Job;
use crate::call::limits;
use crate::driver::{Attempt, point};
use crate::method::chi;
use crate::numeric::tables::TAU;
use crate::{Estimate, Options, RealEstimate, Result, precise};

/// The Riemann–Siegel θ(t) = arg Γ(¼ + it/2) - (t/2) ln π, continuous and 0 at 0.
pub fn theta(t: f64, options: &Options) -> Result<RealEstimate> {
    options.run(|job| {
        limits::check_height("t", t)?;
        if t == 0.0 {
            return Ok(RealEstimate { value: -t, error: 0.0 });
        }
        let angle = chi::theta(t.abs().into());
        let radians = angle.turns * TAU * t.signum();
        let quick = Estimate::rounded(radians.hi.into(), 1.01).widened(angle.error);
        let enclose = |bits, job: Job| {
            let theta = precise::zeta::theta(&exact(t.into()), &exact(radians), bits, job)?;
            Ok(parts(&theta, 0.0, &Rational::new()))
        };
        point::settle(Attempt::Bounded(quick), Complex64::new(0.5, t), &enclose, options, job)
            .map(Estimate::real_part)
    })
}
