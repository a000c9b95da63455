//! The phase θ that turns an L-function real on its critical line.

use super::At;
use crate::Result;
use crate::bounded::gamma::arg_gamma;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Taylor};

/// θ at s = ½ + it, and the slopes of iθ in s, for a modulus q and a parity a. 2iθ is the logarithm of
/// (q/π)^(s/2) Γ((s + a) / 2) less its mirror image.
pub fn with_slopes<A: Arithmetic>(
    at: &At<A>,
    modulus: u64,
    is_odd: bool,
) -> Result<(A::Wide, Taylor<A::Number>)> {
    let (arithmetic, half) = (at.arithmetic, at.s.shifted(is_odd.into()).scaled(0.5));
    let (angle, mut slopes) = arg_gamma(arithmetic, &half, at.len, at.job)?;
    let mut ln_ratio = angle.ln_tau() - angle.ln_2();
    if modulus > 1 {
        ln_ratio -= &angle.real(modulus as f64).ln();
    }
    if at.len > 1 {
        slopes[1] -= &arithmetic.narrow(&ln_ratio);
        let half = arithmetic.real(0.5);
        slopes = (slopes.clone() - slopes.mirrored()).stretched(&half) * &half;
    }
    Ok((angle - arithmetic.wide(&half).im() * ln_ratio, slopes))
}
