//! P(s), S_N / P(s) and the whole series, for the driver.

use num_complex::Complex64;

use super::instance::{self, Instance};
use super::precise::{self as precise, check_blocks, check_reach};
use super::scan::{Analysis, BEYOND_HURWITZ};
use super::tail;
use crate::balls::enclosure::Parts;
use crate::call::costs::WHEEL_TERM;
use crate::call::error::{error, show};
use crate::call::job::Job;
use crate::call::math;
use crate::doubles::Ball64;
use crate::doubles::TINY;
use crate::doubles::{ComplexDd, U, magnitude};
use crate::driver::ladder::MAX_EXTRA_BITS;
use crate::driver::point::is_sound;
use crate::driver::{Attempt, Formula};
use crate::power_sum::doubles::{mass, significant_terms};
use crate::precise::Point;
use crate::tuned::zeta::{self, scale_at};
use crate::{CoefficientSet, Method, Options, Result};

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
            (instance.denominator * Ball64::rounded(mantissa.into(), 2.0)).ldexp(exponent)
        });
        let accurate = quick.filter(|p| p.error < DENOMINATOR_ACCURACY * magnitude(p.value));
        Ok(accurate.map_or(Attempt::Insufficient, |p| Attempt::Bounded(p.for_sign_of(s.im.hi))))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        precise::denominator(&self.0, s, bits, job)
    }
}

pub struct Partial {
    pub set: CoefficientSet,
    pub blocks: u64,
}

impl Partial {
    /// From the sum of x terms, or as ζ less the remainder if that is cheaper.
    fn in_doubles(&self, s: ComplexDd, x: u64, is_literal: bool, job: Job) -> Result<Ball64> {
        /// No remainder is cheaper than a sum of this many terms.
        const ALWAYS_SUMMED: u64 = 10_000;
        let terms = significant_terms(s.re.hi, x).0;
        if !is_literal && terms > ALWAYS_SUMMED {
            let analysis = Analysis::new(&self.set, s.hi())?;
            let cost = analysis.remainder_cost(self.blocks) + zeta::cost(s.hi(), &Method::Auto);
            if s.re.hi > BEYOND_HURWITZ {
                // The terms beyond add up to less than 64 · 10000^(1-σ).
                let (sum, error) = analysis.instance.sum(ALWAYS_SUMMED, job)?;
                let rest = 64.0 * math::pow(ALWAYS_SUMMED as f64, 1.0 - s.re.hi);
                return analysis
                    .instance
                    .divide(Ball64::rounded(sum.hi(), 1.0).widened(error + rest));
            }
            if terms as f64 * WHEEL_TERM > cost {
                let rest = analysis
                    .instance
                    .divide(analysis.remainder(self.blocks, job.part(0.0, 0.8))?)?;
                return Ok(zeta::in_doubles(s, &Method::Auto, job.part(0.8, 1.0))? - rest);
            }
        }
        let instance = Instance::new(&self.set, s, x)?;
        let (sum, error) = instance.sum(x, job)?;
        instance.divide(Ball64::rounded(sum.hi(), 1.0).widened(error))
    }
}

impl Formula for Partial {
    fn scale(&self, s: Complex64) -> f64 {
        scale_at(s)
    }

    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        instance::check_domain(&self.set, s.hi())?;
        let is_literal = matches!(options.method, Method::Series(_));
        let x = if is_literal { check_blocks } else { check_reach }(&self.set, self.blocks)?;
        if options.correct_rounding {
            return Ok(Attempt::Insufficient);
        }
        let quick = self.in_doubles(s, x, is_literal, job);
        match quick {
            Err(error) if options.tolerance > 0.0 && instance::needs_more_precision(&error) => {
                Ok(Attempt::Insufficient)
            }
            quick => quick.map(Attempt::Bounded),
        }
    }

    fn enclose(&self, s: &Point, bits: u32, method: &Method, job: Job) -> Result<Parts> {
        precise::partial(&self.set, s, self.blocks, matches!(method, Method::Series(_)), bits, job)
    }
}

pub struct SeriesZeta(pub CoefficientSet);

impl Formula for SeriesZeta {
    fn scale(&self, s: Complex64) -> f64 {
        scale_at(s)
    }

    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        instance::check_domain(&self.0, s.hi())?;
        let x = check_blocks(&self.0, tail::sufficient_blocks(&self.0, s.hi()))?;
        // The ladder could not resolve Im ζ here, and doubles need not: it underflows.
        if s.re.hi > f64::from(MAX_EXTRA_BITS) {
            let one = Ball64::new(Complex64::ONE, TINY);
            return Ok(Attempt::Rounded(one.for_sign_of(s.im.hi)));
        }
        if options.correct_rounding {
            return Ok(Attempt::Insufficient);
        }
        let is_short = x <= SHORT_SUM;
        let quick = Instance::new(&self.0, s, x).and_then(|instance| {
            let estimate = instance.divide(tail::whole_sum(&instance, x, job)?)?;
            Ok((estimate, cancellation(&instance, x, estimate)))
        });
        match quick {
            Ok((estimate, lost)) if is_short && lost <= TOLERATED_CANCELLATION => {
                Ok(Attempt::Bounded(estimate))
            }
            Ok((estimate, _)) if !is_short => from_long_sum(estimate, s.hi(), options),
            Err(error) if !instance::needs_more_precision(&error) => Err(error),
            Err(error) if !is_short && options.tolerance == 0.0 => Err(error),
            _ => Ok(Attempt::Insufficient),
        }
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        precise::zeta(&self.0, s, bits, job)
    }
}

/// A long sum takes too long in higher precision to go there unasked.
fn from_long_sum(estimate: Ball64, s: Complex64, options: &Options) -> Result<Attempt> {
    if options.tolerance > 0.0 || is_sound(estimate, || scale_at(s), &options.method) {
        return Ok(Attempt::Bounded(estimate));
    }
    Err(error!(
        ToleranceNotReached,
        "the series' terms at s = {} cancel beyond doubles; \
         set a tolerance to sum them in higher precision, or use a shorter period",
        show(s)
    )
    .with_best(estimate.into()))
}

/// The factor by which a sum of x terms magnifies its roundings. They are independent, so what
/// they cost is the root sum of squares of the terms.
fn cancellation(instance: &Instance, x: u64, zeta: Ball64) -> f64 {
    let sigma = instance.s.re.hi;
    let scale = magnitude(zeta.value).max(if sigma >= 0.5 { 1.0 } else { 0.0 });
    instance.amplification() * mass(2.0 * sigma, x as f64).sqrt() / scale
}
