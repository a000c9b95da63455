//! Stieltjes' constants.

use num_complex::Complex64;

use super::analytic::{Analytic, Derivative, check_order};
use super::zeta_minus_pole::MinusPole;
use crate::bounded::Taylor;
use crate::driver::{Expansion, point};
use crate::method::At;
use crate::power_sum::Summation;
use crate::precise::{Point, Value};
use crate::{Estimate, Options, RealEstimate, Result};

/// ζ(s) - 1 / (s - 1) with derivatives in -s, each good relative to itself.
struct Stieltjes;

impl Expansion for Stieltjes {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        Ok(MinusPole.taylor(at)?.mirrored())
    }
}

impl Analytic for Stieltjes {}

fn formula(n: u32) -> Result<Derivative<&'static dyn Analytic>> {
    Ok(Derivative { of: &Stieltjes, order: check_order(n.into())? })
}

/// The Stieltjes constant γ_n, for n ≤ 1,000: ζ(s) = 1 / (s - 1) + Σ γ_n (1 - s)^n / n!.
///
/// # Errors
///
/// `Limit` if n is too large, and the failures of the options, as for [`zeta`](crate::zeta).
pub fn stieltjes(n: u32, options: &Options) -> Result<RealEstimate> {
    point::at(&formula(n)?, Complex64::ONE, options).map(Estimate::real_part)
}

impl Value {
    /// The Stieltjes constant γ_n, for n ≤ 1,000.
    ///
    /// # Errors
    ///
    /// `Limit` if n is too large.
    pub fn stieltjes(n: u32) -> Result<Self> {
        Ok(Self::of(formula(n)?, Point::new(1, 0)))
    }
}
