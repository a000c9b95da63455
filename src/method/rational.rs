//! The rational values at s = 0, -1, -2, …: ζ(-n, a) = -B_(n+1)(a) / (n + 1).

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::Result;
use crate::balls::bernoulli;
use crate::bounded::Argument;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::point::Point;
use crate::coeffs::Weights;

/// Larger values come from the functional equation: their degree, their bits, and the steps of
/// Horner's rule for all residues.
const MAX_DEGREE: u64 = 1000;
const MAX_BITS: u64 = 40_000;
const MAX_STEPS: u64 = 2_000_000;

/// Those of the real and the imaginary part that are known exactly.
pub type Known = [Option<Rational>; 2];

/// The coefficients of ζ(-n, a) as a polynomial in a, the highest first.
fn coefficients(n: u64, job: Job) -> Result<Vec<Rational>> {
    let degree = n as u32 + 1;
    let mut all = vec![Rational::new(); degree as usize + 1];
    (all[0], all[1]) = (Rational::from((-1, degree)), Rational::from((1, 2)));
    bernoulli::descending(degree as usize / 2, job, |k, b| {
        all[2 * k] = -b.clone() * Integer::from(degree).binomial(2 * k as u32) / degree;
        Ok(())
    })?;
    Ok(all)
}

/// ζ(-n, a), unless it is huge.
pub fn hurwitz(n: u64, a: &Point, job: Job) -> Result<Option<Point>> {
    if n > 0 && n.is_multiple_of(2) {
        // ζ(-n, ½) = ζ(-n, 1) = 0, and a step in a changes the value by a^n.
        match a.scaled(2.0).as_integer() {
            Some(0..=2) => return Ok(Some(Point::new(0, 0))),
            Some(twice @ (-2 | 4)) => return Ok(Some(Point::new(-twice.signum(), 0))),
            _ => {}
        }
    }
    if n > MAX_DEGREE || n > 0 && n * a.bits() > MAX_BITS {
        return Ok(None);
    }
    let step = |sum: Point, coefficient| {
        job.tick(0.0).map(|()| sum.mul(a).add(&Point::new(coefficient, 0)))
    };
    coefficients(n, job)?.into_iter().try_fold(Point::new(0, 0), step).map(Some)
}

/// q^n Σ b_k ζ(-n, k/q).
pub fn periodic(n: u64, weights: &Weights, job: Job) -> Result<Known> {
    let q = weights.period();
    if n > MAX_DEGREE || n * q * (1 + n / 50) > MAX_STEPS {
        return Ok([None, None]);
    }
    let _claim = memory::claim(q as f64 * (1000.0 + 40.0 * n as f64))?;
    let scaled = |(j, c): (u32, Rational)| c * Integer::from(q).pow(j) / q;
    let coefficients: Vec<_> = (0..).zip(coefficients(n, job)?).map(scaled).collect();
    // Over a common denominator, the long sum needs only integers.
    let bottom = coefficients.iter().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
    let tops: Vec<_> =
        coefficients.into_iter().map(|c| (c * &bottom).into_numer_denom().0).collect();
    let parts = weights.rational_parts(|k| {
        job.tick(0.0)?;
        Ok(tops.iter().fold(Integer::new(), |sum, top| sum * k + top))
    })?;
    Ok(parts.map(|part| part.map(|part| part / &bottom)))
}
