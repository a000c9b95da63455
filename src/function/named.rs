//! One-line calls for ζ's relatives and derivatives.

use num_complex::Complex64;

use super::analytic::{Derivative, check_order, derivatives};
use super::relatives::Relative;
use crate::driver::point;
use crate::precise::{Point, Value};
use crate::{Estimate, Options, RealEstimate, Result};

#[inline]
fn value(of: &Relative, s: Complex64, options: &Options) -> Result<Estimate> {
    point::at(&Derivative { of, order: 0 }, s, options)
}

/// Dirichlet's η(s) = (1 - 2^(1-s)) ζ(s), which is entire.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn eta(s: Complex64, options: &Options) -> Result<Estimate> {
    value(&Relative::Eta, s, options)
}

/// ζ(s) - 1, good relative to 2^-σ far to the right.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn zeta_minus_one(s: Complex64, options: &Options) -> Result<Estimate> {
    value(&Relative::MinusOne, s, options)
}

/// ζ(s) - 1 / (s - 1), which is entire.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn zeta_minus_pole(s: Complex64, options: &Options) -> Result<Estimate> {
    value(&Relative::MinusPole, s, options)
}

/// ξ(s) = ½ s (s - 1) π^(-s/2) Γ(s/2) ζ(s). It is real on the critical line, and 0 once it underflows.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn xi(s: Complex64, options: &Options) -> Result<Estimate> {
    value(&Relative::Xi, s, options)
}

/// The principal ln ζ(s).
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn log_zeta(s: Complex64, options: &Options) -> Result<Estimate> {
    value(&Relative::Log, s, options)
}

/// ζ'(s) / ζ(s).
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn log_derivative(s: Complex64, options: &Options) -> Result<Estimate> {
    value(&Relative::LogDerivative, s, options)
}

/// ζ(s), ζ'(s), ζ''(s), …, up to order 1,000, from one pass.
///
/// # Errors
///
/// As for [`zeta_batch`](crate::zeta_batch), and `Limit` above order 1,000.
pub fn zeta_derivatives(
    s: Complex64,
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    derivatives(&Relative::Zeta, s, values, errors, options)
}

/// Z(t), Z'(t), Z''(t), …, as [`zeta_derivatives`] gives ζ's.
///
/// # Errors
///
/// As for [`zeta_derivatives`].
pub fn hardy_z_derivatives(
    t: f64,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    derivatives(&Relative::Hardy, Complex64::new(0.5, t), values, errors, options)
}

fn stieltjes_formula(n: u32) -> Result<Derivative<&'static Relative>> {
    Ok(Derivative { of: &Relative::Stieltjes, order: check_order(n.into())? })
}

/// The Stieltjes constant γ_n, for n ≤ 1,000: ζ(s) = 1 / (s - 1) + Σ γ_n (1 - s)^n / n!.
///
/// # Errors
///
/// `Limit` if n is too large. A call in doubles also has the failures of [`zeta`](crate::zeta).
pub fn stieltjes(n: u32, options: &Options) -> Result<RealEstimate> {
    point::at(&stieltjes_formula(n)?, Complex64::ONE, options).map(Estimate::real_part)
}

impl Value {
    /// The Stieltjes constant γ_n, for n ≤ 1,000.
    ///
    /// # Errors
    ///
    /// `Limit` if n is too large. A call in doubles also has the failures of [`zeta`](crate::zeta).
    pub fn stieltjes(n: u32) -> Result<Self> {
        Ok(Self::of(stieltjes_formula(n)?, Point::new(1, 0)))
    }
}
