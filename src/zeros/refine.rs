//! Closing in on a zero of Z that two samples enclose. Only certain signs move the bracket.

use rug::{Float, Rational};

use super::turing::Sample;
use crate::ball::enclosure::Enclosure;
use crate::ball::point::exact;
use crate::call::job::Job;
use crate::function::hardy;
use crate::numeric::{Dd, SLACK, ulp};
use crate::precise::zeta::hardy_z;
use crate::{Estimate, RealEstimate, Result};

/// Heights are good to this or to 2 ulp, whichever is more.
const ABSOLUTE_ACCURACY: f64 = 1e-12;
/// Interpolation that has not converged by now gives way to bisection every other step.
const PATIENCE: usize = 12;

/// A zero strictly between `base + low` and `base + high`.
pub struct Bracket {
    base: Dd,
    /// Offsets from the base, with Z there.
    low: (f64, f64),
    high: (f64, f64),
}

impl Bracket {
    /// Narrows the pair's bracket to the standard accuracy.
    pub fn narrowed(pair: &[Sample], job: Job) -> Result<Self> {
        let (base, width) = (pair[0].t, (pair[1].t - pair[0].t).hi);
        let mut bracket = Self { base, low: (0.0, pair[0].z), high: (width, pair[1].z) };
        // Two probes this far from the root, and the final rounding, stay within the accuracy.
        let reach = 0.4 * (ABSOLUTE_ACCURACY.max(2.0 * ulp(base.hi)) - ulp(base.hi + width) / 2.0);
        let mut recent = [bracket.low, bracket.low, bracket.high];
        let mut settled = None;
        for step in 0.. {
            let (low, high) = (bracket.low.0, bracket.high.0);
            if high - low <= 2.4 * reach {
                break;
            }
            let (guess, doubt) = interpolate(recent);
            let inside = |x: &f64| low < *x && *x < high;
            let trusted = Some(guess).filter(inside).filter(|_| step < PATIENCE || step % 2 == 0);
            settled = settled.filter(inside).or(trusted.filter(|_| doubt < reach / 2.0));
            let x = match settled {
                Some(root) if root - low > high - root => root - reach,
                Some(root) => root + reach,
                None => trusted.unwrap_or((low + high) / 2.0),
            };
            let RealEstimate { value, error } = hardy::automatic(base + x, job)?.real_part();
            let z = match (value.abs() > error, settled) {
                (true, _) => value,
                (false, Some(_)) => hardy::precise_sign(base + x, job)?,
                (false, None) => {
                    settled = Some(x);
                    continue;
                }
            };
            recent = [recent[1], recent[2], (x, z)];
            *if (z > 0.0) == (pair[0].z > 0.0) { &mut bracket.low } else { &mut bracket.high } =
                (x, z);
        }
        Ok(bracket)
    }

    pub fn estimate(&self) -> Estimate {
        let (height, low, high) = (self.crossing().hi, self.low.0, self.high.0);
        let distance = |offset: f64| (self.base + offset - height).hi.abs();
        // The pair's own width was rounded, by at most u of it.
        Estimate::new(height.into(), (distance(low).max(distance(high)) + ulp(high)) * SLACK)
    }

    /// The zero within 2^-bits by the secant method, or this bracket if the signs do not confirm it.
    pub fn enclose(&self, pair: &[Sample], bits: u32, job: Job) -> Result<Enclosure> {
        const GUARD: u32 = 32;
        let precision = (bits + 2 * GUARD + 56).max(256);
        let float = |t: Dd| Float::with_val(precision, exact(t));
        let z = |t: &Float, bits: u32, job| {
            hardy_z(&Rational::try_from(t).unwrap_or_default(), bits, job)
        };
        let (low, high) = (float(pair[0].t), float(pair[1].t));
        let mut older = (float(self.base + self.low.0), Float::with_val(53, self.low.1));
        let (mut t, mut known) = (float(self.crossing()), 8);
        while known < bits + GUARD / 2 && low < t && t < high && t != older.0 {
            // Each step multiplies the correct bits by 1.6, and its value serves the next one too.
            let share = f64::from(known) / f64::from(bits + GUARD);
            job.tick(0.5 * share)?;
            let value =
                z(&t, (3 * known + 96).min(bits + GUARD), job.part(0.5 * share, 0.5 * share))?
                    .mid
                    .into_real_imag()
                    .0;
            let span = t.clone() - &older.0;
            let step = span.clone() * &value / (Float::with_val(precision, &value) - &older.1);
            let bits_of =
                |x: &Float| x.get_exp().map_or(bits + GUARD, |exponent| (-exponent).max(0) as u32);
            // A slope from doubles is good to a few bits only.
            let gained = if older.1.prec() == 53 { 0 } else { bits_of(&span) };
            known = (bits_of(&step) + gained).max(known + 1);
            older = (t.clone(), value);
            t -= step;
        }
        let margin = Float::with_val(2, 1) >> bits;
        let (below, above) = (t.clone() - &margin, t + &margin);
        let has_sign_of = |t: &Float, sample: &Sample, job| -> Result<bool> {
            let value = z(t, bits + GUARD, job)?;
            Ok(value.is_clear_of_zero() && (*value.mid.real() > 0) == (sample.z > 0.0))
        };
        let confirmed = low < below
            && above < high
            && has_sign_of(&below, &pair[0], job.part(0.5, 0.75))?
            && has_sign_of(&above, &pair[1], job.part(0.75, 1.0))?;
        Ok(if confirmed { Enclosure::Between(below, above) } else { Enclosure::Between(low, high) })
    }

    /// Where the chord between the ends crosses zero.
    fn crossing(&self) -> Dd {
        let ((low, z_low), (high, z_high)) = (self.low, self.high);
        self.base + (low + (high - low) * z_low / (z_low - z_high))
    }
}

/// The root of the parabola through three points that is nearest the last (Muller's step), and
/// a guess at its error. Two of the points may coincide at the start.
fn interpolate([(x0, z0), (x1, z1), (x2, z2)]: [(f64, f64); 3]) -> (f64, f64) {
    let slope = (z2 - z1) / (x2 - x1);
    let bend = if x0 == x1 { 0.0 } else { (slope - (z1 - z0) / (x1 - x0)) / (x2 - x0) };
    let tangent = slope + bend * (x2 - x1);
    let root = (tangent * tangent - 4.0 * z2 * bend).max(0.0).sqrt().copysign(tangent);
    let x = x2 - 2.0 * z2 / (tangent + root);
    // The cubic term left out has a coefficient of about Z''' / 6Z', rarely above 30.
    (x, 30.0 * ((x - x0) * (x - x1) * (x - x2)).abs())
}
