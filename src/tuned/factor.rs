//! The functional equation of a series F of period q with the dual series F*, in jets:
//!
//! F(s) = conj(G(z) (F*(z) + e^(iπz) F*₋(z))) at z = 1 - conj s,
//!
//! where G(z) = Γ(z) (2π)^-z e^(-iπz/2) q^(z-½), and F*₋ has the weights b*_-n.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::chi::gamma_factor;
use crate::call::job::Job;
use crate::disc::Jet;
use crate::disc::gamma::log_slopes;
use crate::doubles::tables::{self, STIRLING};
use crate::doubles::{ComplexDd, U, U2, WideEstimate};
use crate::{Estimate, Result};

/// A jet times 2^exponent.
pub struct Scaled(pub Jet<Estimate>, pub i64);

impl Scaled {
    pub fn times(self, other: Jet<Estimate>, job: Job) -> Result<Jet<Estimate>> {
        Ok(other.times(&self.0, job)?.map(|_, x| x.scaled(self.1)))
    }
}

/// ln Γ(z + δ) - ln Γ(z).
pub fn gamma_slopes(z: Complex64, len: usize, job: Job) -> Result<Jet<Estimate>> {
    static COEFFICIENTS: [Estimate; STIRLING.len()] = {
        let (mut all, mut j) =
            ([Estimate { value: Complex64::ZERO, error: 0.0 }; STIRLING.len()], 0);
        while j < all.len() {
            (all[j].value.re, all[j].error) = (STIRLING[j], U * STIRLING[j].abs());
            j += 1;
        }
        all
    };
    let first = |count: usize| Ok(&COEFFICIENTS[..count.min(STIRLING.len())]);
    log_slopes(&Estimate::rounded(z, 1.0), len, first, job)
}

/// ln G(z + δ) - ln G(z).
fn factor_slopes(z: ComplexDd, q: u64, len: usize, job: Job) -> Result<Jet<Estimate>> {
    if len == 1 {
        return Ok(Jet::constant(Estimate::exact(0.0), 1));
    }
    let mut log = gamma_slopes(z.hi(), len, job)?;
    log[1] = log[1].plus(Estimate::rounded(Complex64::new((q as f64 / TAU).ln(), -PI / 2.0), 6.0));
    Ok(log)
}

/// G(z).
fn gamma(z: ComplexDd, q: u64, len: usize, job: Job) -> Result<Scaled> {
    let (value, exponent) = gamma_factor(z, q);
    Ok(Scaled(factor_slopes(z, q, len, job)?.exp(value, job)?, exponent))
}

/// 1 / G(z). Dividing by G's jet instead would widen the bounds far more with each order.
fn inverse_gamma(z: ComplexDd, q: u64, len: usize, job: Job) -> Result<Scaled> {
    let (value, exponent) = gamma_factor(z, q);
    Ok(Scaled(factor_slopes(z, q, len, job)?.negated().exp(value.inverse(), job)?, -exponent))
}

/// e^(±iπz).
pub fn half_turns(z: ComplexDd, sign: f64, len: usize) -> Scaled {
    // Further out it overflows, or is negligible.
    let t = if z.im.hi.abs() > 1e6 { 1e6f64.copysign(z.im.hi).into() } else { z.im };
    let error = 30.0 * U2 * (t.hi.abs() + z.re.hi.abs());
    let (value, exponent) =
        WideEstimate::exp(t * tables::PI * -sign, z.re.scaled(0.5 * sign), error);
    let rate = Estimate::rounded(Complex64::new(0.0, sign * PI), 1.0);
    Scaled(Jet::exponential(value.narrow(), &rate, len), exponent)
}

/// R(s) + conj(G(z) R*(z)) from the Riemann–Siegel halves, for t > 300.
pub fn join(
    s: ComplexDd,
    q: u64,
    [own, dual]: [Jet<Estimate>; 2],
    job: Job,
) -> Result<Jet<Estimate>> {
    let len = own.len();
    let other = if s.re.hi < 0.5 {
        gamma(s.mirrored(), q, len, job)?.times(dual, job)?.mirrored()
    } else {
        // conj G(z) = 1 / (G(s) (1 - e^(2πis))), and the contour's bound covers the last factor.
        inverse_gamma(s, q, len, job)?.times(dual.mirrored(), job)?
    };
    Ok(own.plus(&other))
}

/// F(s) for σ ≤ -¼ and t ≥ 0, where `dual` gives F*(z), or F*₋(z) for `true`, from weights of at most `largest`.
pub fn reflect(
    s: ComplexDd,
    (q, largest): (u64, f64),
    len: usize,
    job: Job,
    dual: impl Fn(bool, Job) -> Result<Option<Jet<Estimate>>>,
) -> Result<Option<Jet<Estimate>>> {
    let z = s.mirrored();
    let Some(first) = dual(false, job)? else { return Ok(None) };
    // On the circle |δ| = 1/8, |e^(iπδ) F*₋| ≤ 1.5 ζ(9/8) `largest`.
    let second_bound =
        |k: usize| 13.0 * largest * (-PI * z.im.hi.min(200.0)).exp() * 8f64.powi(k as i32);
    let both = if second_bound(len - 1) < U / 1000.0 {
        first.map(|k, x| x.widened(second_bound(k)))
    } else {
        let Some(second) = dual(true, job)? else { return Ok(None) };
        first.plus(&half_turns(z, 1.0, len).times(second, job)?)
    };
    Ok(Some(gamma(z, q, len, job)?.times(both, job)?.mirrored()))
}
