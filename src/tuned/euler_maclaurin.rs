//! Σ_{k≥0} (x + k)^-s = x^-s (x / (s - 1) + ½ + corrections).

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::corrections::{Corrections, STEP_ERROR};
use crate::call::job::Job;
use crate::disc::{Jet, Ring};
use crate::doubles::elementary::{exponent_error, log2_integer, log2_wide_inline};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{EVEN_ZETA, LN_2};
use crate::doubles::{
    ComplexDd, Dd, PRODUCT_ERROR, RECIPROCAL_ERROR, SLACK, U, U2, magnitude, reciprocal,
};
use crate::power_sum::doubles::general::MAX_LEN;
use crate::power_sum::doubles::{Exponent, term_error};
use crate::{Estimate, Result};

/// The two roundings of s - 1, in units of u.
const SHIFT_ERROR: f64 = 2.0;

/// The sum of `count` corrections with its rounding, and their remainder. It ends early at a term
/// below `negligible`.
#[inline(always)]
pub fn corrections(s: ComplexDd, x: f64, count: usize, negligible: f64) -> (Estimate, f64) {
    let mut corrections = Corrections::new(s, x);
    let (mut sum, mut rounding) = (Complex64::ZERO, 0.0);
    loop {
        let term = corrections.term();
        sum += term;
        rounding += term.l1_norm() * corrections.relative_error() + sum.l1_norm() * U;
        let is_settled =
            term.l1_norm() < negligible && s.re.hi + 2.0 * corrections.count() as f64 > 2.0;
        if corrections.count() >= count || is_settled {
            return (Estimate::new(sum, rounding), corrections.remainder());
        }
        corrections.advance();
    }
}

/// ζ(s) from the sum H(x). With no corrections the rest is only bounded, by its integral.
///
/// x / (s - 1) must be finite.
pub fn complete(s: ComplexDd, sum: Estimate, x: u64, count: usize) -> Estimate {
    let length = x as f64;
    if count == 0 {
        return sum.widened(length.powf(1.0 - s.re.hi) / (s.re.hi - 1.0));
    }
    vectorized! {
        let (series, remainder) = corrections(s, length, count, 0.0);
        let power = Exponent::new(s).term(log2_integer(x));
        let (integral, rest) = (reciprocal(s.shifted(-1.0)) * length, series.value - 0.5);
        // Each part meets the sum of the two, the product with x^-s and the error of x^-s.
        let shared = (1.0 + PRODUCT_ERROR) * U + term_error(s, x);
        let rounding = magnitude(integral) * ((RECIPROCAL_ERROR + SHIFT_ERROR + 1.0) * U + shared)
            + magnitude(rest) * (U + shared);
        let error = magnitude(power) * (rounding + series.error + remainder) * SLACK;
        sum.plus(Estimate::new(power * (integral + rest), error))
    }
}

/// n^-s and ln n, for an n within 8u² of itself and |σ log2 n| ≤ 1000.
#[inline]
pub fn power(s: ComplexDd, n: Dd) -> (Estimate, Estimate) {
    vectorized! {
        let log = log2_wide_inline(n);
        let error = term_error(s, 1) + exponent_error(s, log.hi.abs() + 1.0);
        let ln = Estimate::rounded((log.hi * LN_2.hi).into(), 2.5).widened(30.0 * U2);
        (Estimate::rounded(Exponent::new(s).term(log), error / U), ln)
    }
}

/// How a tail is summed.
#[derive(Clone, Copy)]
pub struct Tail {
    pub stride: f64,
    pub corrections: usize,
    /// Whether 1 / (`stride` (s - 1)) is left out.
    pub is_regular: bool,
    pub len: usize,
}

impl Tail {
    /// Σ_{k≥0} (n + k `stride`)^-s.
    #[inline]
    pub fn from(self, s: ComplexDd, n: Dd, job: Job) -> Result<Jet<Estimate>> {
        let (x, (power, log)) = (n.hi / self.stride, power(s, n));
        let from_pole = Estimate::rounded(s.shifted(-1.0), SHIFT_ERROR);
        let (series, remainder) =
            vectorized! { corrections(s, x, self.corrections, U / (64.0 + 64.0 * s.im.hi.abs())) };
        let value = series.plus(Estimate::exact(0.5)).widened(remainder);
        if self.len == 1 && !self.is_regular {
            let integral = Estimate::rounded(
                reciprocal(from_pole.value) * x,
                RECIPROCAL_ERROR + SHIFT_ERROR + 3.0,
            );
            return Ok(Jet::constant(value.plus(integral).times(power), 1));
        }
        let mut bracket = match self.len {
            1 => Jet::constant(value, 1),
            2 => correction_slopes::<2>(s, x, self, value),
            _ => correction_slopes::<MAX_LEN>(s, x, self, value),
        };
        let powers = Jet::exponential(power, &log.negated(), self.len);
        if self.is_regular {
            let integral = Jet::power_quotient(
                &from_pole,
                &log,
                power.times(Estimate::rounded(n.hi.into(), 1.0)),
                self.len,
            );
            return Ok(bracket
                .times(&powers, job)?
                .plus(&integral.map(|_, x| x.fraction(1, self.stride as u64))));
        }
        bracket = bracket.plus(
            &Jet::constant(Estimate::rounded(x.into(), 2.0), self.len).over_linear(&from_pole),
        );
        bracket.times(&powers, job)
    }
}

/// The jet of the corrections, after its `value`. Their moduli on the circle |δ| = 1 bound every
/// coefficient, by Cauchy's estimate; the same goes for their roundings and the remainder.
fn correction_slopes<const K: usize>(
    s: ComplexDd,
    x: f64,
    tail: Tail,
    value: Estimate,
) -> Jet<Estimate> {
    /// What a step adds for the two further terms of each coefficient, in units of u.
    const MIXING_ERROR: f64 = 4.0;
    vectorized! {
        let (inverse, modulus) = (1.0 / (TAU * x), |z: Complex64| z.norm_sqr().sqrt() + 1.0);
        let (mut current, mut sum) = ([Complex64::ZERO; K], [Complex64::ZERO; K]);
        (current[0], current[1]) = (s.hi() * (inverse / PI), (inverse / PI).into());
        let (mut majorant, mut error, mut moduli) = (modulus(s.hi()) * inverse / PI, 0.0, 0.0);
        for k in 1..=tail.corrections {
            let zeta = EVEN_ZETA.get(k - 1).map_or(1.0, |zeta| zeta.hi);
            (1..K).for_each(|j| sum[j] += current[j] * zeta);
            moduli += majorant * zeta;
            error += U * ((STEP_ERROR + MIXING_ERROR) * k as f64 * majorant * zeta + moduli);
            let (odd, even) = (s.shifted((2 * k - 1) as f64), s.shifted((2 * k) as f64));
            let remainder = 2.0 * majorant * modulus(odd);
            if k == tail.corrections || odd.re > 2.0 && remainder < U / 64.0 * moduli.min(1.0) {
                error += remainder / (odd.re - 1.0).max(0.0);
                break;
            }
            let (constant, linear, ratio) = (odd * even, odd + even, -inverse * inverse);
            for j in (0..K).rev() {
                let lower = |by: usize| if j >= by { current[j - by] } else { Complex64::ZERO };
                current[j] = (current[j] * constant + (lower(1) * linear + lower(2))) * ratio;
            }
            majorant *= modulus(odd) * modulus(even) * -ratio;
        }
        Jet::from_fn(tail.len, |j| if j == 0 { value } else { Estimate::rounded(sum[j], 0.0).widened(error) })
    }
}
