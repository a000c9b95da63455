//! ln Γ by Stirling's series, in double-doubles where its terms are large.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::elementary::ln_complex;
use super::simd::vectorized;
use super::tables::{LN_TAU, STIRLING, TAU};
use super::{ComplexDd, U, magnitude, reciprocal};

/// Smaller arguments are shifted up to this modulus.
const STIRLING_RADIUS: f64 = 12.0;

/// The first omitted term, |B_24| / (24 · 23 · 12^23), times sec^24(arg z / 2) ≤ 2^12.
const STIRLING_REMAINDER: f64 = 1e-19;

/// The continuous branch of ln Γ(z) and its absolute error, for Re z > 0 and 0 ≤ Im z, |z| < 1e140.
pub fn ln_gamma(z: ComplexDd) -> (ComplexDd, f64) {
    vectorized! {
        // Γ(z) = Γ(w) / (z)_n with w = z + n. Each factor turns the product by less than π/2.
        let (mut w, mut rising, mut half_turns) = (z, ComplexDd::ONE, 0u32);
        while w.hi().norm_sqr() < STIRLING_RADIUS * STIRLING_RADIUS {
            let next = rising * w;
            half_turns += u32::from(rising.im.hi >= 0.0 && next.im.hi < 0.0);
            rising = next;
            w.re = w.re + 1.0;
        }
        let inverse = reciprocal(w.hi());
        let square = inverse * inverse;
        let mut series = Complex64::ZERO;
        for coefficient in STIRLING.iter().rev() {
            series = series * square + coefficient;
        }
        let ln_w = ln_complex(w);
        let mut value = ComplexDd::new(w.re - 0.5, w.im) * ln_w - w
            + ComplexDd::from(series * inverse);
        value.re = value.re + LN_TAU.scaled(0.5);
        if w != z {
            value = value - ln_complex(rising);
            value.im = value.im - TAU * f64::from(half_turns);
        }
        // The series is near 1 / 12w and errs by 10u of that; the rest is double-double.
        let size = magnitude(w.hi());
        let wide_error = U * U * size * (40.0 * (ln_w.re.hi + PI) + 200.0);
        (value, U / size + STIRLING_REMAINDER + wide_error)
    }
}
