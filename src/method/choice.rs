//! The methods that a caller can force.

use num_complex::Complex64;

use crate::call::error::{error, show};
use crate::{CoefficientSet, Error};

/// The way to compute ζ. A forced method reports its own bound, however large.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest method that meets the accuracy.
    #[default]
    Auto,
    /// Euler–Maclaurin summation at s itself: about |t| / 2π terms.
    EulerMaclaurin,
    /// The Riemann–Siegel formula at s itself: about √(|t| / 2π) terms.
    RiemannSiegel,
    /// χ(s) ζ(1 - s).
    Reflection,
    /// The Akula–Hiary series with this set.
    Series(CoefficientSet),
}

impl Method {
    pub(crate) fn is_automatic(&self) -> bool {
        matches!(self, Self::Auto)
    }

    /// The refusal of a forced method at s.
    pub(crate) fn unsuitable(&self, s: Complex64, reason: &str) -> Error {
        let name =
            if matches!(self, Self::Series(_)) { "Series".into() } else { format!("{self:?}") };
        error!(
            InvalidArgument,
            "the method {name} does not apply at s = {}: {reason}; use the automatic one",
            show(s)
        )
    }
}
