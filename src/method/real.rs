//! ζ on the real axis, in double-doubles throughout, so that it is good to about half an ulp.

use super::euler_maclaurin;
use crate::Estimate;
use crate::numeric::elementary::{exp2, log2_inline, rotation_dd};
use crate::numeric::gamma::ln_gamma;
use crate::numeric::simd::vectorized;
use crate::numeric::tables::{LN_TAU, LOG2_E};
use crate::numeric::{ComplexDd, Dd, U, scale};

/// Ten terms and twelve corrections leave less than 1e-18 for every σ > 0.
const TERMS: usize = 10;
const CORRECTIONS: usize = 12;

/// ζ(σ) overflows left of here, even an ulp from a trivial zero.
const ALWAYS_OVERFLOWS: f64 = -1000.0;

/// ζ(σ) for -1000 ≤ σ ≤ 200 away from 0 and 1, and infinity with the right sign further left.
pub fn zeta(sigma: f64) -> Estimate {
    if sigma > 0.0 {
        let (value, error) = right_of_zero(sigma.into());
        return Estimate::rounded(value.hi.into(), 1.0).widened(error);
    }
    // ζ(1 - z) = 2 (2π)^-z cos(πz/2) Γ(z) ζ(z).
    let z = Dd::from(-sigma) + 1.0;
    let cosine = rotation_dd(z.scaled(0.25)).re;
    if sigma < ALWAYS_OVERFLOWS {
        return Estimate::exact(f64::INFINITY.copysign(cosine.hi));
    }
    let (reflected, error) = if z.hi > 200.0 { (Dd::ONE, U * U) } else { right_of_zero(z) };
    let (log, log_error) = ln_gamma(ComplexDd::new(z, 0.0));
    let (mantissa, exponent) = exp2((log.re - z * LN_TAU) * LOG2_E);
    let value = (mantissa * cosine * reflected).hi;
    let relative = error / reflected.hi + 2.0 * log_error;
    Estimate::rounded(value.into(), 1.0 + relative / U).scaled(exponent + 1)
}

/// Euler–Maclaurin summation, with the error before the final rounding.
fn right_of_zero(sigma: Dd) -> (Dd, f64) {
    vectorized! {
        let mut powers = [Dd::ONE; TERMS + 1];
        let mut sum = Dd::ONE;
        for n in 2..=TERMS {
            powers[n] = match [2, 3].into_iter().find(|&p| n > p && n % p == 0) {
                Some(p) => powers[p] * powers[n / p],
                None => {
                    let (mantissa, exponent) = exp2(-(sigma * log2_inline(n as f64)));
                    mantissa.scaled(scale(1.0, exponent))
                }
            };
            sum = sum + powers[n];
        }
        let (x, power) = (TERMS as f64, powers[TERMS]);
        let (series, remainder) = euler_maclaurin::corrections(ComplexDd::new(sigma, 0.0), x, CORRECTIONS);
        let value = sum + power * (Dd::from(x) / (sigma - 1.0) - 0.5 + series.value.re);
        // The double-double parts cancel at most 20 times and each errs by less than 500u².
        (value, power.hi * (series.error + remainder) + 1e4 * U * U * value.hi.abs())
    }
}
