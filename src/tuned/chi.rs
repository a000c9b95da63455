//! The factor χ in ζ(s) = χ(s) ζ(1 - s), and its phase θ on the critical line.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::gamma::ln_gamma;
use crate::bounded::Field;
use crate::call::math;
use crate::doubles::Ball64;
use crate::doubles::elementary::{
    EXP2_ERROR, Log2Lanes, ROTATION_ERROR, exp2, exp2_product, exponent_error, log2_inline,
    log2_wide_inline, polynomial, rotation, rotation_dd, rotations,
};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{self, INV_TAU, LN_2, LN_TAU, LOG2_E};
use crate::doubles::{BallDd, ComplexDd, Dd, U, U2, reciprocal, scale};

/// From here θ's asymptotic series is exact to 4 / t^7 < 4e-21.
pub const ASYMPTOTIC_HEIGHT: f64 = 1000.0;

/// Above this height e^(iπz) is below u / 1000.
const NEGLIGIBLE_ROTATION: f64 = 14.0;

/// The error of [`one_plus_rotation`] in units of u of its modulus. The real part has 15.2 from
/// 2 sin², which is at most twice the modulus, 8.3 from the other product and 1 from their
/// difference. The imaginary part has 9.3. Together that is 26.2.
const ONE_PLUS_ROTATION_ERROR: f64 = 32.0;

/// The error of [`leading_phase`] in units of u² a² (L + 2) / 2 turns, where L = log2 a². Without
/// the factor L + 2, a² brings 7L, the logarithm 8.4 (L + 1), its product with ln 2 4.9L, and the
/// last three operations 8.4L + 12. Together that is 28.7L + 20.4.
const LEADING_PHASE_ERROR: f64 = 40.0;

/// Where [`high_gamma_factor`] serves: |w| ≤ 0.0043 and |G| < 0.005.
const HIGH_FACTOR_FROM: f64 = 700.0;
const HIGH_FACTOR_WIDTH: f64 = 3.0;

/// Its error beyond the leading phase and the rotation, in units of u: that of the modulus, 1 for
/// the product, 0.4 for the terms of Stirling's series left out (8 / 1260|z|^5), 0.1 for w^8 and
/// beyond, and 0.2 for the rounding of G.
const HIGH_FACTOR_ERROR: f64 = EXP2_ERROR + 1.7;

/// An angle in turns, and its error in radians.
#[derive(Clone, Copy)]
pub struct Angle {
    pub turns: Dd,
    pub error: f64,
}

impl Angle {
    /// e^(i angle).
    #[inline(always)]
    pub fn rotation(self) -> Ball64 {
        let value = rotation(self.turns.hi - self.turns.hi.round_ties_even(), self.turns.lo);
        Ball64::new(value, ROTATION_ERROR * U + self.error)
    }
}

/// χ(s) as a mantissa and a binary exponent, for t ≥ 0 and |σ| ≤ 1e12.
pub fn chi(s: ComplexDd) -> (Ball64, i64) {
    if s.re.hi < 0.5 {
        let (mantissa, exponent) = inverse_chi(s.mirrored());
        (mantissa.conj(), exponent)
    } else {
        let (mantissa, exponent) = inverse_chi(s);
        (mantissa.inv(), -exponent)
    }
}

/// 1 / χ(z) = χ(1 - z) = Γ(z) (2π)^-z e^(-iπz/2) (1 + e^(iπz)), for Re z ≥ ½.
fn inverse_chi(z: ComplexDd) -> (Ball64, i64) {
    let (main, exponent) = gamma_factor(z, 1);
    if z.im.hi > NEGLIGIBLE_ROTATION {
        return (main.widened(U / 500.0), exponent);
    }
    let (factor, shift) = one_plus_rotation(z);
    (main * factor, exponent + shift)
}

/// Γ(z) (2π)^-z e^(-iπz/2) q^(z-½) as a mantissa and a binary exponent, for Re z > 0, Im z ≥ 0.
pub fn gamma_factor(z: ComplexDd, q: u64) -> (Ball64, i64) {
    if z.im.hi >= HIGH_FACTOR_FROM && z.re.hi <= HIGH_FACTOR_WIDTH {
        return (vectorized! { high_gamma_factor(z, q) }, 0);
    }
    let (mut log, mut log_error) = ln_gamma(z);
    vectorized! {
        if q > 1 {
            let ln_q = log2_inline(q as f64) * LN_2;
            log = log + ComplexDd::new(z.re - 0.5, z.im) * ln_q;
            log_error += exponent_error(z, ln_q.hi);
        }
        let (modulus, turns) = main_factor(z, log);
        let (mantissa, exponent) = exp2(modulus * LOG2_E);
        // These products round no worse than those inside ln Γ, and the mantissa adds 2u.
        let phase = Angle { turns, error: 2.0 * log_error + 2.0 * U }.rotation();
        (Ball64::new(phase.value * mantissa.hi, phase.error * mantissa.hi), exponent)
    }
}

/// [`gamma_factor`] high up beside the critical strip, where it is (q t / 2π)^(z-½) e^(-it - iπ/4 + G).
///
/// Stirling's series with ln z = ln it + ln(1 + w) and w = σ / it gives
/// G = Σ_k (-w)^k (½ - σ / (k + 1)) / k + 1 / 12z - 1 / 360z³ + …
#[inline(always)]
fn high_gamma_factor(z: ComplexDd, q: u64) -> Ball64 {
    let square = z.im * INV_TAU;
    let log = log2_wide_inline(square * q as f64);
    let leading = leading_phase_from_log(square, log).0;
    let (inverse, minus_w) = (reciprocal(z.hi()), Complex64::new(0.0, z.re.hi / z.im.hi));
    let mut small = Complex64::ZERO;
    for k in (1..=7).rev().map(f64::from) {
        small = (small + (0.5 / k - z.re.hi * (1.0 / (k * k + k)))) * minus_w;
    }
    small += inverse * (tables::STIRLING[0] + inverse * inverse * tables::STIRLING[1]);
    let size = exp2_product((z.re - 0.5) * log + small.re * LOG2_E.hi, Dd::ONE);
    let turns = leading.turns.scaled(2.0) + small.im * INV_TAU.hi;
    let phase = Angle { turns, error: 2.0 * leading.error + HIGH_FACTOR_ERROR * U }.rotation();
    Ball64::new(phase.value * size, phase.error * size)
}

/// As [`chi`] for σ < ½ and a small t, with an imaginary part that is good relative to itself.
///
/// χ(1 - z) = 2 Γ(z) (2π)^-z cos(πz/2), and cos(x + iy) = cos x cosh y - i sin x sinh y.
pub fn chi_near_axis(s: ComplexDd) -> (Ball64, i64) {
    /// A part of the cosine in units of u: 1 from the rotation and the rest from cosh or sinh.
    const COSINE_ERROR: f64 = 10.0;
    let z = s.mirrored();
    let (log, log_error) = ln_gamma(z);
    let log = log - (z * LN_TAU);
    let (main, exponent) = BallDd::scaled_exp(log.re, log.im * INV_TAU, 2.0 * log_error);
    // Scaled up, the cosine keeps its digits next to a trivial zero.
    let (turn, y) = (rotation_dd(z.re.scaled(0.25)).hi(), PI / 2.0 * z.im.hi);
    // A subnormal t would lose digits in y, and there sinh y is y.
    let sinh = if y < 1e-100 { PI / 2.0 * scale(z.im.hi, 200) } else { scale(math::sinh(y), 200) };
    let cosine = Complex64::new(scale(turn.re * math::cosh(y), 200), -turn.im * sinh);
    ((main.narrow() * Ball64::rounded(cosine, COSINE_ERROR)).conj(), exponent + 1 - 200)
}

/// ln |w| and the turns of w = Γ(z) (2π)^-z e^(-iπz/2), from ln Γ(z).
#[inline(always)]
pub fn main_factor(z: ComplexDd, log: ComplexDd) -> (Dd, Dd) {
    let modulus = log.re - z.re * LN_TAU + z.im * tables::PI.scaled(0.5);
    (modulus, (log.im - z.im * LN_TAU) * INV_TAU - z.re.scaled(0.25))
}

/// 1 + e^(iπz) = 1 - e^(-πt + iπδ), with δ = Re z less the nearest odd integer.
///
/// Its real part 2 sin²(πδ/2) - expm1(-πt) cos πδ does not cancel next to the trivial zeros.
#[inline(always)]
pub fn one_plus_rotation(z: ComplexDd) -> (Ball64, i64) {
    let (half_offset, t) = ((z.re - 1.0).scaled(0.5).modulo_one(), z.im.hi);
    if half_offset.hi.abs().max(t) < 1e-100 {
        let first_order = Complex64::new(scale(t, 600), scale(-2.0 * half_offset.hi, 600)) * PI;
        return (Ball64::rounded(first_order, 4.0), -600);
    }
    let half_sine = rotation(half_offset.hi / 2.0, half_offset.lo / 2.0).im;
    let (turn, decay) = (rotation(half_offset.hi, half_offset.lo), math::exp_m1(-PI * t));
    let value =
        Complex64::new(2.0 * half_sine * half_sine - decay * turn.re, -(1.0 + decay) * turn.im);
    (Ball64::rounded(value, ONE_PLUS_ROTATION_ERROR), 0)
}

/// θ's leading terms t ln a - t/2 - π/8, and log2 a, from a² = t / 2π ≥ 1.
#[inline(always)]
pub fn leading_phase(a_squared: Dd) -> (Angle, Dd) {
    leading_phase_from_log(a_squared, log2_wide_inline(a_squared))
}

#[inline(always)]
fn leading_phase_from_log(a_squared: Dd, log: Dd) -> (Angle, Dd) {
    let turns = (a_squared * (log * LN_2 - 1.0)).scaled(0.5) - 1.0 / 16.0;
    let error = LEADING_PHASE_ERROR * U2 * PI * a_squared.hi * (log.hi + 2.0);
    (Angle { turns, error }, log.scaled(0.5))
}

/// θ(t) from its leading terms, for t ≥ [`ASYMPTOTIC_HEIGHT`].
#[inline(always)]
pub fn theta_from_leading(leading: Angle, t: f64) -> Angle {
    Angle {
        turns: leading.turns + beyond_leading(t) * INV_TAU.hi,
        error: leading.error + U / 1000.0,
    }
}

/// θ less its leading terms, which is below 2.1e-5.
#[inline(always)]
fn beyond_leading(t: f64) -> f64 {
    let inverse = 1.0 / t;
    inverse * polynomial(&[1.0 / 48.0, 7.0 / 5760.0, 31.0 / 80640.0], inverse * inverse)
}

/// The rotation by that angle. Only the rounding of its real part comes near u.
#[inline(always)]
pub fn rotation_beyond_leading(t: f64) -> Ball64 {
    let angle = beyond_leading(t);
    Ball64::new(
        Complex64::new(1.0 - 0.5 * angle * angle, angle - angle * angle * angle * (1.0 / 6.0)),
        U,
    )
}

/// θ(t) = arg Γ(¼ + it/2) - (t/2) ln π, for t ≥ 0.
pub fn theta(t: Dd) -> Angle {
    vectorized! {
        if t.hi >= ASYMPTOTIC_HEIGHT {
            return theta_from_leading(leading_phase(t * INV_TAU).0, t.hi);
        }
        theta_from_gamma(t, ln_gamma)
    }
}

/// arg Γ((½ + a + it) / 2) + (t/2) ln(q/π), for the parity a and any t.
pub fn theta_of_character(t: Dd, modulus: u64, is_odd: bool) -> Angle {
    let half = t.abs().scaled(0.5);
    let (log, error) = ln_gamma(ComplexDd::new(if is_odd { 0.75 } else { 0.25 }, half));
    vectorized! {
        let rate = (log2_inline(modulus as f64) + 1.0) * LN_2 - LN_TAU;
        // The rate is within 20u² (ln q + 2), and the later steps round by 20u² of their terms.
        let rounding = 20.0 * U2 * (log.im.hi.abs() + t.hi.abs() * (rate.hi.abs() + 2.0));
        Angle { turns: ((log.im + half * rate) * INV_TAU).scaled(t.hi.signum()), error: 1.01 * error + rounding }
    }
}

/// The parts of e^(iθ(t)) for a row of t ≥ [`ASYMPTOTIC_HEIGHT`], and a bound on their errors.
#[inline(always)]
pub fn theta_rotations<const N: usize>(t: DdLanes<N>) -> ([Lanes<N>; 2], f64) {
    let (mut squares, mut errors) = (t, t.hi);
    for i in 0..N {
        squares.set(i, t.get(i) * INV_TAU);
    }
    let mut turns = Log2Lanes::new(squares.hi).sum();
    for i in 0..N {
        let log = turns.get(i) + squares.lo.0[i] / squares.hi.0[i] * LOG2_E.hi;
        let angle = theta_from_leading(leading_phase_from_log(squares.get(i), log).0, t.hi.0[i]);
        turns.set(i, angle.turns);
        errors.0[i] = angle.error;
    }
    (
        rotations(turns.hi - turns.hi.round(), turns.lo),
        ROTATION_ERROR * U + errors.0.into_iter().fold(0.0, f64::max),
    )
}

#[inline(always)]
pub fn theta_from_gamma(t: Dd, ln_gamma: fn(ComplexDd) -> (ComplexDd, f64)) -> Angle {
    let half = t.scaled(0.5);
    let (log, error) = ln_gamma(ComplexDd::new(0.25, half));
    // The products round by less than 20u² t ln t.
    let rounding = 20.0 * U2 * (log.im.hi.abs() + t.hi);
    Angle { turns: (log.im - half * (LN_TAU - LN_2)) * INV_TAU, error: 1.01 * error + rounding }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::float::Constant;
    use rug::{Complex, Float};

    use super::*;
    use crate::doubles::testing::gamma_in_balls;
    use crate::doubles::testing::{
        complex_distance, distance, double_doubles, seeded, wide, wide_complex,
    };

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn the_leading_phase_keeps_its_bound(mantissa in double_doubles(7.0..14.0), exponent in 0..50) {
            let t = mantissa.scaled(2f64.powi(exponent));
            let (angle, _) = leading_phase(t * INV_TAU);
            let square = wide(t) / Float::with_val(256, Constant::Pi) / 2u8;
            let turns = (square.clone().ln() - 1u8) * square / 2u8 - 0.0625;
            prop_assert!(2.0 * PI * distance(angle.turns, &turns) <= angle.error);
        }

        #[test]
        fn the_high_gamma_factor_keeps_its_bound(sigma in 0.01..HIGH_FACTOR_WIDTH, x in 0.0..1f64, q in 1..100_000u64) {
            let z = ComplexDd::new(sigma, HIGH_FACTOR_FROM * 1e13f64.powf(x.powi(4)));
            let q = if q % 2 == 0 { 1 } else { q };
            // Γ(z) (2π)^-z e^(-iπz/2) q^(z-½), from Γ in balls.
            let (shift, exact_log) = gamma_in_balls(z);
            let (pi, ln_q) = (Float::with_val(256, Constant::Pi), wide(q as f64).ln());
            let rate = Complex::from((ln_q.clone() - (pi.clone() * 2u8).ln(), -pi / 2u8));
            let exact = (exact_log + wide_complex(z) * rate - ln_q / 2u8).exp() * shift;
            let factor = high_gamma_factor(z, q);
            prop_assert!(complex_distance(factor.value, &exact) <= factor.error);
        }

        #[test]
        fn the_factor_with_the_trivial_zeros_keeps_its_bound(
            offset in -1.0..1.0, log_size in -15.0..0f64, log_t in -15.0..1.1f64,
        ) {
            let z = ComplexDd::new(5.0 + offset * 10f64.powf(log_size), 10f64.powf(log_t));
            let exact = (wide_complex(z).mul_i(false) * Float::with_val(256, Constant::Pi)).exp() + 1u8;
            let (factor, _) = one_plus_rotation(z);
            prop_assert!(complex_distance(factor.value, &exact) <= factor.error);
        }
    }
}
