//! P(s), S_N / P(s) and the whole series, for the driver.

use super::instance::{self, Instance};
use super::tail;
use crate::ball::enclosure::Parts;
use crate::call::job::Job;
use crate::driver::{Attempt, Formula};
use crate::numeric::{ComplexDd, U, magnitude};
use crate::power_sum::mass;
use crate::precise::Point;
use crate::precise::series::{self as precise, check_blocks};
use crate::{CoefficientSet, Estimate, Method, Options, Result};

/// Cancellation by this factor, three digits, sends a short sum on to higher precision.
const TOLERATED_CANCELLATION: f64 = 1e3;
/// A sum of this many terms takes about a second in higher precision.
const SHORT_SUM: u64 = 2_000_000;

/// P(s) stays in doubles while its bound is below this fraction of it.
const DENOMINATOR_ACCURACY: f64 = 16.0 * U;

pub struct Denominator(pub CoefficientSet);

impl Formula for Denominator {
    fn estimate(&self, s: ComplexDd, _: &Options, _: Job) -> Result<Attempt> {
        let quick = Instance::anywhere(&self.0, s.hi()).map(|instance| {
            let (mantissa, exponent) = self.0.scaled().unit;
            instance.denominator.times(Estimate::rounded(mantissa.into(), 2.0)).scaled(exponent)
        });
        let accurate = quick.filter(|p| p.error < DENOMINATOR_ACCURACY * magnitude(p.value));
        Ok(accurate.map_or(Attempt::NeedsBalls, |p| Attempt::Bounded(p.for_sign_of(s.im.hi))))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        precise::denominator(&self.0, s, bits, job)
    }
}

pub struct Partial {
    pub set: CoefficientSet,
    pub blocks: u64,
}

impl Formula for Partial {
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        instance::check_domain(&self.set, s.hi())?;
        let x = check_blocks(&self.set, self.blocks)?;
        if options.correct_rounding {
            return Ok(Attempt::NeedsBalls);
        }
        let quick = Instance::new(&self.set, s, x).and_then(|instance| {
            let (sum, error) = instance.sum(x, job)?;
            instance.divide(Estimate::rounded(sum.hi(), 1.0).widened(error))
        });
        match quick {
            Err(error) if options.tolerance > 0.0 && instance::needs_more_precision(&error) => {
                Ok(Attempt::NeedsBalls)
            }
            quick => quick.map(Attempt::Bounded),
        }
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        precise::partial(&self.set, s, self.blocks, bits, job)
    }
}

pub struct SeriesZeta(pub CoefficientSet);

impl Formula for SeriesZeta {
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        instance::check_domain(&self.0, s.hi())?;
        let x = check_blocks(&self.0, tail::sufficient_blocks(&self.0, s.hi()))?;
        if options.correct_rounding {
            return Ok(Attempt::NeedsBalls);
        }
        let is_short = x <= SHORT_SUM;
        let quick = Instance::new(&self.0, s, x).and_then(|instance| {
            let estimate = instance.divide(tail::whole_sum(&instance, x, job)?)?;
            Ok((estimate, cancellation(&instance, x, estimate)))
        });
        match quick {
            Ok((estimate, lost)) if lost <= TOLERATED_CANCELLATION || !is_short => {
                Ok(Attempt::Bounded(estimate))
            }
            Err(error) if !instance::needs_more_precision(&error) => Err(error),
            Err(error) if !is_short && options.tolerance == 0.0 => Err(error),
            _ => Ok(Attempt::NeedsBalls),
        }
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        precise::zeta(&self.0, s, bits, job)
    }
}

/// The factor by which a sum of x terms magnifies its roundings. They are independent, so what
/// they cost is the root sum of squares of the terms.
fn cancellation(instance: &Instance, x: u64, zeta: Estimate) -> f64 {
    let sigma = instance.s.re.hi;
    let scale = magnitude(zeta.value).max(if sigma >= 0.5 { 1.0 } else { 0.0 });
    instance.amplification() * mass(2.0 * sigma, x as f64).sqrt() / scale
}
