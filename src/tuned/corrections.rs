//! The Euler–Maclaurin corrections to a power sum, one by one, for the tuned ζ and the paper's
//! series.
//!
//! With B_2k / (2k)! = (-1)^(k+1) 2 ζ(2k) / (2π)^2k, the k-th correction to H(x) is
//! x^-s ζ(2k) u_k, where u_k = (-1)^(k+1) (s)_(2k-1) / (π (2πx)^(2k-1)).

use std::f64::consts::{FRAC_1_PI, TAU};

use num_complex::Complex64;

use crate::doubles::tables::EVEN_ZETA;
use crate::doubles::{ComplexDd, SLACK, U, magnitude};

/// What each correction adds to the relative error of the next, in units of u: 3 from two shifts
/// of s, 4.5 from two complex products, 8.5 from the ratio and the product with it, and 4 if x has
/// been rounded twice.
const STEP_ERROR: f64 = 20.0;

/// The corrections in turn, without their factor x^-s.
pub struct Corrections {
    s: ComplexDd,
    /// -1 / (2πx)².
    ratio: f64,
    /// The index of `current`, from 1.
    k: i32,
    current: Complex64,
}

impl Corrections {
    #[inline(always)]
    pub fn new(s: ComplexDd, x: f64) -> Self {
        let inverse = 1.0 / (TAU * x);
        Self { s, ratio: -inverse * inverse, k: 1, current: s.hi() * (inverse * FRAC_1_PI) }
    }

    /// The number of corrections so far, the current one included.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.k as usize
    }

    /// ζ(2k) u_k.
    #[inline(always)]
    pub fn term(&self) -> Complex64 {
        self.current * EVEN_ZETA.get(self.count() - 1).map_or(1.0, |zeta| zeta.hi)
    }

    /// Bounds the relative error of the term, and of weighting and adding it.
    #[inline(always)]
    pub fn relative_error(&self) -> f64 {
        STEP_ERROR * U * f64::from(self.k)
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        let shift = f64::from(2 * self.k);
        self.current *= self.s.shifted(shift - 1.0) * self.s.shifted(shift) * self.ratio;
        self.k += 1;
    }

    /// Multiplies this and all later corrections by a power of two.
    pub fn rescale(&mut self, factor: f64) {
        self.current *= factor;
    }

    /// Bounds what the corrections so far leave out, without the factor x^-σ:
    /// 4 |(s)_2k| x^(1-2k) / ((2π)^2k (σ + 2k - 1)). Infinite unless σ + 2k > 1.
    #[inline(always)]
    pub fn remainder(&self) -> f64 {
        let next = self.s.shifted(f64::from(2 * self.k - 1));
        if next.re <= 0.0 {
            return f64::INFINITY;
        }
        2.0 * SLACK * magnitude(self.current) * magnitude(next) / next.re
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Float;
    use rug::float::Constant;

    use super::*;
    use crate::doubles::testing::{complex_distance, seeded, wide, wide_complex};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn corrections_keep_their_bound(sigma in -9.0..30.0, t in 0.0..1e4f64, x in 1.0..1.3f64) {
            let (s, x) = (ComplexDd::new(sigma, t), (x * (t + 200.0) / TAU).ceil());
            let pi = Float::with_val(256, Constant::Pi);
            let circle = pi.clone() * 2u8 * x;
            let (mut corrections, mut exact) = (Corrections::new(s, x), wide_complex(s) / pi / &circle);
            for k in 1..100u32 {
                let zeta = Float::with_val(80, Float::zeta_u(2 * k));
                let error = complex_distance(corrections.term(), &(exact.clone() * zeta));
                prop_assert!(error <= corrections.relative_error() * magnitude(corrections.term()));
                exact *= (wide_complex(s) + (2 * k - 1)) * (wide_complex(s) + 2 * k) * (wide(-1.0) / &circle / &circle);
                corrections.advance();
            }
        }
    }
}
