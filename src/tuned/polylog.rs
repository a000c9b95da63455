//! A batch of Li_s(z) in doubles, from polynomials that depend on the order alone. That must not be whole.
//!
//! For a small z that is the series itself. Otherwise, with μ = ln z and |μ| < 2π,
//!
//! Li_s(z) = Γ(1 - s) (-μ)^(s-1) + Σ_k ζ(s - k) μ^k / k!.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::polynomial::Polynomial;
use super::{ACCEPTED, real, zeta};
use crate::bounded::gamma::gamma;
use crate::bounded::{Argument, Bounded, Field};
use crate::call::job::Job;
use crate::call::limits::SAFE_SIZES;
use crate::call::math;
use crate::doubles::complex_lanes::{LOG_ERROR, exp_lanes, ln_lanes};
use crate::doubles::elementary::log2_integer;
use crate::doubles::lanes::{LANES, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::{
    Ball64, BallDd, ComplexDd, Doubles, EXP_ERROR, PRODUCT_ERROR, SLACK, U, U2, magnitude, tables,
    two_sum,
};
use crate::{Method, Result};

pub const BLOCK: usize = LANES;
/// The series itself serves up to this |z|, and that in μ up to this |μ|.
const SMALL: f64 = 0.45;
const WIDEST: f64 = 4.7;
/// Beyond these σ and |t| the terms cancel, or the series itself is short.
const ORDERS: std::ops::Range<f64> = -8.0..30.0;
const HIGHEST: f64 = 12.0;

pub struct Order {
    s: Complex64,
    /// The k^-s from k = 1.
    plain: Polynomial,
    /// The polynomial in μ.
    about_one: Polynomial,
    /// Γ(1 - s).
    gamma: Ball64,
}

impl Order {
    /// Absent if this file does not serve the order.
    pub fn new(s: Complex64, job: Job) -> Result<Option<Self>> {
        if !(ORDERS.contains(&s.re) && s.im.abs() <= HIGHEST) || s == s.re.round().into() {
            return Ok(None);
        }
        let (plain, about_one) = Default::default();
        let mut order = Self { s, plain, about_one, gamma: Ball64::UNKNOWN };
        order.plain = order.series(SMALL);
        (order.about_one, order.gamma) = order.expand_about_one(WIDEST, job)?;
        Ok(Some(order))
    }

    /// Beyond term K each is at most |z| e^(-σ/K) of the one before.
    fn series(&self, size: f64) -> Polynomial {
        let (s, count) = (self.s, self.terms(size));
        let (mut series, next) = (Polynomial::with_room(count), (count + 1) as f64);
        for k in 1..=count as u64 {
            let exponent = vectorized! {
                let log = -(log2_integer(k) * tables::LN_2);
                ComplexDd::new(log * s.re, log * s.im)
            };
            series.push(Ball64::exp_of(exponent, 200.0 * U2 * s.l1_norm()), 0.0);
        }
        series.close(
            math::pow(next, -s.re) * SLACK
                / (1.0 - size * math::exp((-s.re).max(0.0) / next) * SLACK).max(0.0),
        );
        series
    }

    /// The terms of a series that falls by this ratio, but for the growth of k^-s.
    fn terms(&self, ratio: f64) -> usize {
        let nats = 38.0 + 4.5 * (-self.s.re).max(0.0) + 1.6 * self.s.im.abs();
        (nats / -math::ln(ratio)) as usize + self.s.re.max(0.0) as usize + 4
    }

    /// ζ(s - k) is taken as it stands down to σ - k = -½, where that difference is exact. Further
    /// left it is g_k k! sin(π(s - k)/2) ζ(1 - s + k), with g_k = 2 (2π)^(s-k-1) Γ(1 - s + k) / k!.
    fn expand_about_one(&self, size: f64, job: Job) -> Result<(Polynomial, Ball64)> {
        let (s, exact, count) = (self.s, BallDd::exact(self.s.into()), self.terms(size / TAU));
        let value = |sigma: f64| match s.im {
            0.0 => vectorized! { real::zeta(sigma) }.into(),
            _ => zeta::in_doubles(ComplexDd::new(sigma, s.im), &Method::Auto, job)
                .unwrap_or(Ball64::UNKNOWN),
        };
        let (mut series, moved) = (Polynomial::with_room(count), log_error(size));
        // The sum σ + ½ would round up to 1 for the double just below ½.
        let first = if s.re < -0.5 { 0 } else { s.re.round() as usize + 1 };
        let (mut over_factorial, mut rising) = (Ball64::exact(1.0), Ball64::exact(1.0));
        for k in (0..first).map(|k| k as f64) {
            series.push(value(s.re - k) * over_factorial, moved);
            rising *= &-exact.shifted(-1.0 - k).narrow();
            over_factorial = over_factorial / (k + 1.0);
        }
        let start = exact.scaled(-1.0).shifted(1.0 + first as f64);
        let gamma = gamma(Doubles, &start, 1, job)?.expand(Doubles, job)?[0];

        let angle = (exact.shifted(-(first as f64)) * exact.pi() * 0.5).mul_i();
        let [up, down] = [angle, -angle].map(|z| Ball64::exp_of(z.value, z.error));
        let (mut sine, mut cosine) = ((down - up).mul_i() * 0.5, (up + down) * 0.5);
        let log = -start * exact.ln_tau();
        let Ball64 { value: mut weight, error } =
            Ball64::exp_of(log.value, log.error) * gamma * over_factorial * 2.0;
        // Each step of the weight has a product and five more roundings. A coefficient has two products.
        let mut relative = error / magnitude(weight) + 5.0 * U;
        for k in (first..count).map(|k| k as f64) {
            // From σ = 3/2 on, |ζ| < 2.62 and |ζ'| < 14 / σ³.
            let sigma = two_sum(k + 1.0, -s.re);
            let dual =
                if sigma.hi < 56.0 { value(sigma.hi) } else { Ball64::new(Complex64::ONE, U) };
            let dual_error = dual.error + sigma.lo.abs() * 14.0 / sigma.hi.powi(3);
            let (sine_size, dual_size) =
                (sine.value.l1_norm() + sine.error, dual.value.l1_norm() + dual_error);
            let error = weight.l1_norm()
                * (sine_size * (relative * dual_size + dual_error) + sine.error * dual_size);
            series.push(Ball64::new(weight * sine.value * dual.value.conj(), error * SLACK), moved);
            weight *= Complex64::new(sigma.hi, -s.im) * (1.0 / (TAU * (k + 1.0)));
            (sine, cosine, relative) = (-cosine, sine, relative + 7.3 * U);
        }
        // From term K on, the weight grows by at most max(1, (|1 - s| + K) / (K + 1)) / 2π at each step.
        let step = (size + moved) / TAU
            * ((magnitude(1.0 - s) + count as f64) / (count + 1) as f64).max(1.0);
        let largest =
            2.62 * (sine.norm() + cosine.norm()).to_f64() * weight.l1_norm() * (1.0 + relative);
        series.close(largest * SLACK / (1.0 - step * SLACK).max(0.0));
        Ok((series, gamma / rising))
    }

    /// The values that these polynomials give accurately.
    pub fn at<const N: usize>(&self, z: [Complex64; N]) -> [Option<Ball64>; N] {
        vectorized! {
            let parts = [Lanes(z.map(|z| z.re)), Lanes(z.map(|z| z.im))];
            let size = modulus(parts) * SLACK;
            let is_small = |i: usize| size.0[i] <= SMALL * SLACK;
            let unknown = [Lanes::from(f64::INFINITY); 3];
            let small = if (0..N).any(is_small) { self.plain.at(parts, size) } else { unknown };
            let (large, log) = if (0..N).all(is_small) { (unknown, parts) } else { self.by_logarithm(parts) };
            let (reach, branch) = (modulus(log), ln_lanes(log.map(|part| -part)));
            let branch = self.branch(reach, branch);
            std::array::from_fn(#[inline(always)] |i| {
                let ball = |[re, im, error]: &[Lanes<N>; 3]| Ball64::new(Complex64::new(re.0[i], im.0[i]), error.0[i]);
                let mut value = match is_small(i) {
                    true => ball(&small) * Ball64::new(z[i], 0.0),
                    false if reach.0[i] <= WIDEST => ball(&large) + ball(&branch),
                    false => Ball64::UNKNOWN,
                };
                if self.s.im == 0.0 && z[i].im == 0.0 && z[i].re < 1.0 {
                    value.value.im = 0.0;
                }
                let is_accurate = value.error < ACCEPTED * magnitude(value.value).max(size.0[i].min(1.0));
                (is_accurate && SAFE_SIZES.contains(&size.0[i])).then_some(value)
            })
        }
    }

    /// The polynomial in μ, and μ. A real z is taken from below.
    #[inline(always)]
    fn by_logarithm<const N: usize>(
        &self,
        [x, y]: [Lanes<N>; 2],
    ) -> ([Lanes<N>; 3], [Lanes<N>; 2]) {
        let log = ln_lanes([x, Lanes(y.0.map(|y| if y == 0.0 { -0.0 } else { y }))]);
        (self.about_one.at(log, modulus(log) * SLACK + log_error(WIDEST)), log)
    }

    /// The parts of the term that has the branch point, and its bound, from |μ| and ln(-μ).
    ///
    /// The exact μ lies on the same side of the real axis, so its error moves ln(-μ) by no jump.
    #[inline(always)]
    fn branch<const N: usize>(&self, reach: Lanes<N>, log: [Lanes<N>; 2]) -> [Lanes<N>; 3] {
        let moved = Lanes::from(log_error(WIDEST)) / reach;
        let size = log[0].abs() + log[1].abs();
        let own_error = size.mul_add(3.0 * U, LOG_ERROR * U) + moved * 1.01;
        let s = self.s - 1.0;
        let value = exp_lanes([log[0] * s.re - log[1] * s.im, log[0] * s.im + log[1] * s.re]);
        let relative =
            size.mul_add(4.0 * U, own_error) * s.l1_norm() + (EXP_ERROR + PRODUCT_ERROR) * U;
        let (c, bound) = (self.gamma.value, magnitude(self.gamma.value) + self.gamma.error);
        let error = modulus(value) * relative.mul_add(bound, self.gamma.error);
        // The factor 1.01 covers the terms of second order, while all relative errors are small.
        let error =
            Lanes::from_fn(|i| if moved.0[i] < 1e-5 { 1.01 * error.0[i] } else { f64::INFINITY });
        [value[0] * c.re - value[1] * c.im, value[0] * c.im + value[1] * c.re, error]
    }
}

/// The error of a μ of at most this size.
fn log_error(size: f64) -> f64 {
    (LOG_ERROR + 3.0 * size) * U
}

#[inline(always)]
fn modulus<const N: usize>([re, im]: [Lanes<N>; 2]) -> Lanes<N> {
    re.mul_add(re, im * im).sqrt()
}
