//! Z(t) = e^(iθ(t)) ζ(½ + it), which is real and even, and the Riemann–Siegel θ, which is odd.

use num_complex::Complex64;
use rug::Rational;

use crate::ball::enclosure::parts;
use crate::ball::point::exact;
use crate::call::job::Job;
use crate::call::limits;
use crate::method::plan::Plan;
use crate::method::{self as zeta, Sums, chi, riemann_siegel};
use crate::numeric::tables::TAU;
use crate::numeric::{ComplexDd, Dd};
use crate::power_sum::power_sum;
use crate::precise::{self, Value};
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// Hardy's Z(t): real, with |Z(t)| = |ζ(½ + it)|.
pub fn hardy_z(t: f64, options: &Options) -> Result<RealEstimate> {
    limits::check_height("t", t)?;
    Job::run(options, |job| {
        let quick = in_doubles(t.abs().into(), options, job)?;
        sharpen(quick, t, || exact(t.into()), options, job).map(Estimate::real_part)
    })
}

/// The Riemann–Siegel θ(t) = arg Γ(¼ + it/2) - (t/2) ln π, continuous and 0 at 0.
pub fn theta(t: f64, options: &Options) -> Result<RealEstimate> {
    limits::check_height("t", t)?;
    if t == 0.0 {
        return Ok(RealEstimate { value: -t, error: 0.0 });
    }
    let angle = chi::theta(t.abs().into());
    let radians = angle.turns * TAU * t.signum();
    let quick = Estimate::rounded(radians.hi.into(), 1.01).widened(angle.error);
    if options.accepts(quick.error) {
        return Ok(quick.real_part());
    }
    let (height, rough) = (exact(t.into()), exact(radians));
    let value = Value::new(move |bits, job| {
        Ok(parts(&precise::zeta::theta(&height, &rough, bits, job)?, 0.0, &Rational::new()))
    });
    Job::run(options, |job| value.to_estimate(Complex64::new(0.5, t), options, job))
        .map(Estimate::real_part)
}

/// Goes on in higher precision if the options ask for more than `quick` has.
pub fn sharpen(
    quick: Estimate,
    t: f64,
    exact: impl FnOnce() -> Rational,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    if options.accepts(quick.error) {
        return Ok(quick);
    }
    Value::hardy_z(exact()).to_estimate(Complex64::new(0.5, t), options, job)
}

/// Z(t) for t ≥ 0 by the options' method.
pub fn in_doubles(t: Dd, options: &Options, job: Job) -> Result<Estimate> {
    match options.method {
        Method::Auto => automatic(t, job),
        _ => Ok(from_zeta(zeta::in_doubles(ComplexDd::new(0.5, t), options, job)?, t)),
    }
}

/// Z(t) for t ≥ 0.
pub fn automatic(t: Dd, job: Job) -> Result<Estimate> {
    planned(t, Plan::cheapest(Complex64::new(0.5, t.hi)), &mut |s, x| power_sum(s, x, job))
}

#[inline]
pub fn planned(t: Dd, plan: Plan, sums: &mut impl Sums) -> Result<Estimate> {
    match plan {
        Plan::RiemannSiegel { corrections } => Ok(riemann_siegel::hardy_z(t, corrections, sums)?.0),
        _ => Ok(from_zeta(zeta::planned(ComplexDd::new(0.5, t), plan, sums)?, t)),
    }
}

fn from_zeta(zeta: Estimate, t: Dd) -> Estimate {
    zeta.times(chi::theta(t).rotation()).real_part().into()
}

/// A number near Z(t) that certainly has its sign, from higher precision.
pub fn precise_sign(t: Dd, job: Job) -> Result<f64> {
    let decide = |[z, _]: &crate::ball::enclosure::Parts| {
        let size = z.to_double().0.abs().max(f64::MIN_POSITIVE);
        z.is_positive().map(|positive| if positive { size } else { -size })
    };
    Value::hardy_z(exact(t)).refine(f64::MANTISSA_DIGITS, &Method::Auto, job, decide)
}

/// A number near Z(t), t ≥ 0, that certainly has its sign.
pub fn signed(t: Dd, job: Job) -> Result<f64> {
    let z = automatic(t, job)?.real_part();
    if z.value.abs() > z.error { Ok(z.value) } else { precise_sign(t, job) }
}
