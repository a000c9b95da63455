//! ζ(s) = H(x) + x^-s (x / (s - 1) - ½ + corrections).

use num_complex::Complex64;

use crate::Estimate;
use crate::numeric::elementary::log2_inline;
use crate::numeric::simd::vectorized;
use crate::numeric::{ComplexDd, RECIPROCAL_ERROR, SLACK, U, magnitude, reciprocal};
use crate::power_sum::tail::Corrections;
use crate::power_sum::{Exponent, term_error};

/// The two roundings of s - 1, in units of u.
const SHIFT_ERROR: f64 = 2.0;

/// The sum of `count` corrections with its rounding, and their remainder.
#[inline(always)]
pub fn corrections(s: ComplexDd, x: f64, count: usize) -> (Estimate, f64) {
    let mut corrections = Corrections::new(s, x);
    let (mut sum, mut rounding) = (Complex64::ZERO, 0.0);
    loop {
        let term = corrections.term();
        sum += term;
        rounding += term.l1_norm() * corrections.relative_error() + sum.l1_norm() * U;
        if corrections.count() >= count {
            return (Estimate::new(sum, rounding), corrections.remainder());
        }
        corrections.advance();
    }
}

/// ζ(s) from the sum H(x). With no corrections the rest is only bounded, by its integral.
pub fn complete(s: ComplexDd, sum: Estimate, x: u64, count: usize) -> Estimate {
    let length = x as f64;
    if count == 0 {
        return sum.widened(length.powf(1.0 - s.re.hi) / (s.re.hi - 1.0));
    }
    vectorized! {
        let power = Exponent::new(s).term(log2_inline(length));
        let power = Estimate::new(power, term_error(s, x) * SLACK * magnitude(power));
        // The integral is formed last, so that it overflows only if ζ does.
        let integral = Estimate::rounded(reciprocal(s.shifted(-1.0)), RECIPROCAL_ERROR + SHIFT_ERROR);
        let integral = power.times(Estimate::exact(length)).times(integral);
        let (series, remainder) = corrections(s, length, count);
        let rest = power.times(series.plus(Estimate::exact(-0.5)).widened(remainder));
        sum.plus(integral.plus(rest))
    }
}
