//! ζ on the real axis, in double-doubles throughout, so that it is good to about half an ulp.

use super::euler_maclaurin;
use crate::Estimate;
use crate::numeric::elementary::{exp2, log2_inline, rotation_dd};
use crate::numeric::gamma::ln_gamma;
use crate::numeric::simd::vectorized;
use crate::numeric::tables::{LN_TAU, LOG2_E};
use crate::numeric::{ComplexDd, Dd, U, U2, scale};

/// Ten terms and twelve corrections leave less than 1e-18 for every σ > 0.
const TERMS: usize = 10;
const CORRECTIONS: usize = 12;

/// The relative error of [`assemble`] in units of u². A power has up to three prime factors of 32
/// each, 12 from their products and 47 from the exponent; the sums, or the bracket and its product,
/// add 35. Those 190 apply to the sum of the moduli, which is at most 41 |ζ|, at σ = 0: 7,790.
const ASSEMBLY_ERROR: f64 = 1e4;

/// ζ(σ) overflows left of here, even an ulp from a trivial zero.
const ALWAYS_OVERFLOWS: f64 = -1000.0;

/// Below this |t|, Im ζ is good relative to itself, so that it gives ζ' as Im ζ / t.
pub const NEAR_AXIS: f64 = 1e-3;

/// The operator % would use the x87 unit, whose state is the host's.
pub fn is_trivial_zero(sigma: f64) -> bool {
    sigma < 0.0 && (sigma / 2.0).floor() * 2.0 == sigma
}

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
    let (reflected, error) = if z.hi > 200.0 { (Dd::ONE, U2) } else { right_of_zero(z) };
    let (log, log_error) = ln_gamma(ComplexDd::new(z, 0.0));
    let (mantissa, exponent) = exp2((log.re - z * LN_TAU) * LOG2_E);
    let value = (mantissa * cosine * reflected).hi;
    let relative = error / reflected.hi + 2.0 * log_error;
    Estimate::rounded(value.into(), 1.0 + relative / U).scaled(exponent + 1)
}

/// Euler–Maclaurin summation, with the error before the final rounding.
fn right_of_zero(sigma: Dd) -> (Dd, f64) {
    vectorized! {
        let s = ComplexDd::new(sigma, 0.0);
        let (series, remainder) = euler_maclaurin::corrections(s, TERMS as f64, CORRECTIONS, 0.0);
        let (value, power) = assemble(sigma, series.value.re);
        (value, power * (series.error + remainder) + ASSEMBLY_ERROR * U2 * value.hi.abs())
    }
}

/// H(x) + x^-σ (x / (σ - 1) - ½ + `corrections`) for x = `TERMS`, and x^-σ.
#[inline(always)]
fn assemble(sigma: Dd, corrections: f64) -> (Dd, f64) {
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
    let bracket = Dd::from(TERMS as f64) / (sigma - 1.0) - 0.5 + corrections;
    (sum + powers[TERMS] * bracket, powers[TERMS].hi)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Float;
    use rug::ops::Pow;

    use super::*;
    use crate::numeric::testing::{distance, seeded, wide};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn both_sides_keep_their_bounds(log_sigma in -8.0..2.2f64) {
            let sigma = 10f64.powf(log_sigma);
            let power = |n: usize| wide(n as f64).pow(-sigma);
            let exact = power(TERMS) * (wide(TERMS as f64) / (wide(sigma) - 1u8) - 0.5);
            let exact: Float = (1..=TERMS).fold(exact, |sum, n| sum + power(n));
            let (value, _) = assemble(sigma.into(), 0.0);
            prop_assert!(distance(value, &exact) <= ASSEMBLY_ERROR * U2 * value.hi.abs());
            for sigma in [sigma, -sigma] {
                let Estimate { value, error } = zeta(sigma);
                prop_assert!(distance(value.re, &wide(sigma).zeta()) <= error);
            }
        }
    }
}
