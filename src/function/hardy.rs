//! Hardy's Z(t) = e^(iθ(t)) ζ(½ + it), which is real and even.

use std::ops::Range;

use num_complex::Complex64;
use rug::Rational;

use super::transform;
use super::zeta::in_doubles;
use crate::ball::enclosure::{Parts, parts};
use crate::ball::point::exact;
use crate::call::job::Job;
use crate::call::limits;
use crate::driver::{Attempt, Formula, Heights, Sharing, arrays, point, rounding};
use crate::method::plan::Plan;
use crate::method::{chi, riemann_siegel, zeta};
use crate::numeric::{ComplexDd, Dd};
use crate::power_sum::{Sums, power_sum};
use crate::precise::{self, Point, Value};
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// Hardy's Z(t): real, with |Z(t)| = |ζ(½ + it)|.
pub fn hardy_z(t: f64, options: &Options) -> Result<RealEstimate> {
    point::at(&HardyZ, Complex64::new(0.5, t), options).map(Estimate::real_part)
}

/// Z(t0 + k dt) for k = 0, 1, …, as [`zeta_grid`](crate::zeta_grid) gives ζ.
pub fn hardy_z_grid(
    t0: f64,
    dt: f64,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    arrays::grid(&HardyZ, Complex64::new(0.5, t0), dt, values, errors, options)
}

impl Value {
    /// Hardy's Z(t).
    pub fn hardy_z(t: impl Into<Rational>) -> Self {
        Self::of(HardyZ, Point::new((1, 2), t))
    }
}

/// Z as a function of s = ½ + it.
struct HardyZ;

impl Formula for HardyZ {
    fn admit(&self, s: Complex64) -> Result<Complex64> {
        limits::check_height("t", s.im).map(|()| s)
    }

    #[inline]
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        let t = s.im.abs();
        Ok(Attempt::Bounded(match &options.method {
            Method::Auto => automatic(t, job)?,
            method => from_zeta(in_doubles(ComplexDd::new(0.5, t), method, job)?, t),
        }))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        enclose(&s.t, bits, job)
    }

    fn cost(&self, s: Complex64, method: &Method) -> f64 {
        zeta::cost(s, method)
    }

    fn share<'a>(&self, heights: &'a Heights, run: Range<usize>, job: Job) -> Result<Sharing<'a>> {
        transform::share(heights, run, job, |transform, k| {
            planned(heights.at(k).im.abs(), transform.plan, &mut transform.sums(k))
        })
    }
}

fn enclose(t: &Rational, bits: u32, job: Job) -> Result<Parts> {
    Ok(parts(&precise::zeta::hardy_z(t, bits, job)?, 0.0, &Rational::new()))
}

/// Z(t) for t ≥ 0.
pub fn automatic(t: Dd, job: Job) -> Result<Estimate> {
    planned(t, Plan::cheapest(Complex64::new(0.5, t.hi)), &mut |s, x| power_sum(s, x, job))
}

#[inline]
fn planned(t: Dd, plan: Plan, sums: &mut impl Sums) -> Result<Estimate> {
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
    let decide = |[z, _]: &Parts| {
        let size = z.to_double().0.abs().max(f64::MIN_POSITIVE);
        z.is_positive().map(|positive| if positive { size } else { -size })
    };
    rounding::refine(&|bits, job| enclose(&exact(t), bits, job), f64::MANTISSA_DIGITS, job, decide)
}

/// A number near Z(t), t ≥ 0, that certainly has its sign.
pub fn signed(t: Dd, job: Job) -> Result<f64> {
    let z = automatic(t, job)?.real_part();
    if z.value.abs() > z.error { Ok(z.value) } else { precise_sign(t, job) }
}
