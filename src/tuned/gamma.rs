//! Γ and its logarithm by Stirling's series, in double-doubles where its terms are large.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::bounded::Field;
use crate::doubles::elementary::{exp2_product, ln_complex, rotation};
use crate::doubles::lanes::DdLanes;
use crate::doubles::logarithm::log_lanes;
use crate::doubles::powers::TERM_ERROR;
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{INV_TAU, LN_2, LN_TAU, LOG2_E, STIRLING, TAU};
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd, U, U2, magnitude, reciprocal};

/// Smaller arguments are shifted up to this modulus: for doubles, and for double-doubles.
const STIRLING_RADIUS: [f64; 2] = [12.0, 20.0];

/// The first omitted term, |B_24| / (24 · 23 · radius^23), times sec^24(arg z / 2) ≤ 2^12.
const STIRLING_REMAINDER: [f64; 2] = [1e-19, 8e-25];

/// The error of (w - ½) ln w - w + … in units of u² |w| |ln w|: 12 from the logarithm, 3 from
/// w - ½, 16 from the product and 9 from three sums.
const LEADING_ERROR: f64 = 40.0;

/// What does not grow with ln w, in units of u² |w|: 100 from the logarithm, and 100 for a shift.
/// That has at most |w| + 1 factors of 19u² each, and a logarithm within 60u² |w|.
const SHIFT_ERROR: f64 = 200.0;

/// The continuous branch of ln Γ(z) and its absolute error, for Re z > 0, Im z ≥ 0 and
/// a |z| from 1e-9 to the end of `SAFE_SIZES`.
pub fn ln_gamma(z: ComplexDd) -> (ComplexDd, f64) {
    stirling::<false>(z)
}

/// As [`ln_gamma`], but within 2e-22 for small z.
pub fn ln_gamma_wide(z: ComplexDd) -> (ComplexDd, f64) {
    stirling::<true>(z)
}

/// If `WIDE`, the series' first term is a double-double too.
fn stirling<const WIDE: bool>(z: ComplexDd) -> (ComplexDd, f64) {
    let (radius, remainder) = (STIRLING_RADIUS[WIDE as usize], STIRLING_REMAINDER[WIDE as usize]);
    vectorized! {
        // Γ(z) = Γ(w) / (z)_n with w = z + n. Each factor turns the product by less than π/2.
        let (mut w, mut rising, mut half_turns) = (z, ComplexDd::ONE, 0u32);
        while w.hi().norm_sqr() < radius * radius {
            let next = rising * w;
            half_turns += u32::from(rising.im.hi >= 0.0 && next.im.hi < 0.0);
            rising = next;
            w.re = w.re + 1.0;
        }
        let inverse = reciprocal(w.hi());
        let square = inverse * inverse;
        let mut series = Complex64::ZERO;
        for coefficient in STIRLING[WIDE as usize..].iter().rev() {
            series = series * square + coefficient;
        }
        // The doubles start with 1 / 12w, or with 1 / 360w³, and err by less than 12u or 18u of that.
        let size = magnitude(w.hi());
        let (series, series_error) = if WIDE {
            let first = BallDd::rounded(w * Dd::from(12.0), 0.0).inv().value;
            (first + (series * square * inverse).into(), U / (20.0 * size * size * size))
        } else {
            ((series * inverse).into(), U / size)
        };
        let ln_w = ln_complex(w);
        let mut value = ComplexDd::new(w.re - 0.5, w.im) * ln_w - w + series;
        value.re = value.re + LN_TAU.scaled(0.5);
        if w != z {
            value = value - ln_complex(rising);
            value.im = value.im - TAU * f64::from(half_turns);
        }
        let wide_error = U2 * size * (LEADING_ERROR * (ln_w.re.hi + PI) + SHIFT_ERROR);
        (value, series_error + remainder + wide_error)
    }
}

/// Γ(z) (2π)^-z e^`extra` in doubles, unless z is a pole or the value is out of range. It takes a quarter of the
/// time of [`ln_gamma`].
///
/// It is (w / 2π)^(w-½) e^(S-w) at w = z + n, over the factors (z + k) / 2π before w. For Re w ≥ 8,
/// Stirling's series S leaves out less than u / 400, and is below 1/96.
pub fn gamma_factor(z: ComplexDd, extra: ComplexDd) -> Option<Ball64> {
    /// Each factor has 2 from its shift, 1.4 from the division by 2π, and 2.24 from the product.
    const FACTOR_ERROR: f64 = 5.7;
    (z.re.hi.abs() <= 200.0 && z.im.hi.abs() <= 1e4).then_some(())?;
    vectorized! {
        let count = (8.0 - z.re.hi).ceil().max(0.0);
        let product = (0..count as u32).fold(Complex64::ONE, |product, k| product * (z.shifted(k.into()) * INV_TAU.hi));
        let w = ComplexDd::new(z.re + count, z.im);
        let inverse = reciprocal(w.hi());
        let series = STIRLING.iter().rev().fold(Complex64::ZERO, |sum, c| sum * (inverse * inverse) + c) * inverse;
        let [size, turns] = log_lanes::<1>([DdLanes::from(w.re), DdLanes::from(w.im)]);
        let log = ComplexDd::new(size.get(0) * LN_2 - LN_TAU, turns.get(0) * TAU);
        let exponent = ComplexDd::new(w.re - 0.5, w.im) * log - w + extra + series.into();
        let turns = exponent.im * INV_TAU;
        let value = rotation(turns.hi - turns.hi.round_ties_even(), turns.lo) * exp2_product(exponent.re, LOG2_E);
        let is_in_range = exponent.re.hi.abs() < 600.0 && (1e-140..1e140).contains(&magnitude(product));
        is_in_range.then(|| Ball64::rounded(value * reciprocal(product), TERM_ERROR + 6.0 + FACTOR_ERROR * count))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::doubles::testing::gamma_in_balls;
    use crate::doubles::testing::{complex_distance, distance, seeded, wide, wide_complex};

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn ln_gamma_keeps_its_bound(log_x in -3.0..12f64, log_y in -3.0..16f64) {
            let (x, y) = (10f64.powf(log_x), 10f64.powf(log_y));
            let (real, error) = ln_gamma(ComplexDd::new(x, 0.0));
            prop_assert!(distance(real.re, &wide(x).ln_gamma()) <= error);
            let z = ComplexDd::new(x, y);
            let (shift, exact_log) = gamma_in_balls(z);
            for (log, error) in [ln_gamma(z), ln_gamma_wide(z)] {
                let ratio = (exact_log.clone() - wide_complex(log)).exp() * &shift;
                prop_assert!(complex_distance(ComplexDd::ONE, &ratio) <= error);
            }
        }
    }
}
