//! A simple zero to many digits, by Newton's method. Each step doubles the correct bits, and works with
//! only so many, so all steps together cost little more than the last.

use std::ops::Range;

use rug::{Float, Rational};

use crate::Result;
use crate::balls::Ball;
use crate::bounded::{Bounded, Field, Magnitude, Taylor};
use crate::call::job::Job;

/// The bits after the point that a start from doubles is taken to have.
const START: i32 = 40;
/// What each step loses to the function's curvature and to a slope below 1, as a rule.
const LOST: i32 = 12;
/// How often the last step is tried. It fails only if the start or the slope was poorer than that.
const TRIES: usize = 4;

/// A real function and its derivative at t, each within about 2^-bits.
pub type WithSlope<'a> = dyn Fn(&Rational, u32, Job) -> Result<Taylor<Ball>> + 'a;

/// A zero that lies within the range, to about `places` bits after the point, unless the steps fail.
/// `curvature` bounds |f''| there.
///
/// Within r of t the slope lies in D = f'(t) ± r `curvature`. If |f(t) / D| ≤ r, the mean value theorem
/// puts a zero in t - f(t) / D. That is the proof, and no earlier step needs one.
pub fn zero(
    f: &WithSlope,
    (start, range): (Float, Range<Float>),
    curvature: Magnitude,
    places: i32,
    job: Job,
) -> Result<Option<Ball>> {
    // The proof needs more of the step before it, since its bound on the curvature is crude.
    let before_last = (places + curvature.log2().max(0.0) as i32) / 2 + LOST;
    let earlier =
        std::iter::successors(Some(before_last.min(places)), |bits| Some(bits / 2 + LOST));
    let earlier: Vec<i32> = earlier.take_while(|&bits| bits > START).collect();
    let (whole_bits, mut t) = (start.get_exp().unwrap_or(0).max(0), start);
    for bits in earlier.into_iter().rev().chain([places; TRIES]) {
        let share = f64::from(bits) / f64::from(places);
        let exact = t.to_rational().expect("t lies within the range");
        let series = f(&exact, (bits + LOST) as u32, job.part(share * share / 4.0, share * share))?;
        let [value, slope] = [0, 1].map(|k| series[k].clone().re());
        let (step, precision) = (value.clone() / &slope, (bits + whole_bits + 2 * LOST) as u32);
        let (here, reach) = (Ball::new(precision.max(t.prec()), &t), step.norm() * 2.0);
        let proved = value / slope.widened(reach * curvature);
        let is_inside = t.clone() - &range.start > reach.to_float() * 2u8
            && range.end.clone() - &t > reach.to_float() * 2u8;
        if !(is_inside && step.radius.is_finite()) {
            break;
        } else if proved.norm() <= reach
            && proved.radius < Magnitude::power_of_two((4 - places).into())
        {
            return Ok(Some(here - proved));
        }
        t = Float::with_val(precision, &t - step.mid.real());
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::doubles::testing::assert_agree;

    /// The zero of t² + `constant` between 1 and `end`, from a start with `START` bits of √2.
    fn root(constant: f64, end: f64) -> Option<Ball> {
        let f = |t: &Rational, bits: u32, _: Job| {
            let t = Ball::new(bits + 4, t);
            Ok(Taylor::from_fn(2, |k| if k == 0 { t.powi(2) + constant } else { t.clone() * 2.0 }))
        };
        let [start, low, high] = [2f64.sqrt() + 1e-12, 1.0, end].map(|x| Float::with_val(53, x));
        zero(&f, (start, low..high), Magnitude::new(2.0), 3000, Job::QUIET).unwrap()
    }

    #[test]
    fn it_proves_a_zero_only_where_there_is_one() {
        assert_agree(&root(-2.0, 2.0).unwrap(), &Ball::new(3100, 2).sqrt(), Magnitude::ONE, 2995.0);
        assert!(root(-2.0, 1.414).is_none());
        assert!(root(2.0, 2.0).is_none());
    }
}
