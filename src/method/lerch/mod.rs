//! Lerch's Φ(z, s, a) = Σ_{k≥0} z^k (k + a)^-s, continued in z and s. docs/bounds.md derives the
//! remainders.
//!
//! Within the unit circle, and a little beyond, Φ is some terms and a tail. Further out it is
//! turned into two such series. Far to the left a few terms of its dual series serve.

mod branch;
mod inversion;
pub mod jonquiere;
mod plan;
mod ratio;
mod tail;
mod terms;
#[cfg(test)]
mod tests;
pub mod whole;

pub use ratio::Ratio;
pub use terms::Series;

use num_complex::Complex64;

use super::At;
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Taylor};

/// Beyond doubles, the series itself is the quickest route if ln |z| is below minus this. It then has
/// at most 1.2 terms for each bit.
const DIRECT_RATE: f64 = 0.58;

/// Li_s(z) for a z that is known by its logarithm. The first two arguments are those of [`jonquiere::polylog`].
pub fn polylog<A: Arithmetic>(
    place: (f64, jonquiere::Side),
    ratio: &dyn Fn(A) -> Ratio<A>,
    at: &At<A>,
) -> Result<Taylor<A::Number>> {
    if A::BEYOND_DOUBLES
        && let Some(value) = jonquiere::polylog(place, ratio, at)?
    {
        return Ok(at.constant(value));
    }
    lerch(&ratio(at.arithmetic), &at.arithmetic.argument(&Complex64::ONE.into()), 1.0, at)
}

/// z^`lead` Φ(z, s, a), where `lead` is 0 or 1. Without its factor z a polylogarithm may be out of
/// range. A base 0 is left out, unless s = 0.
pub fn lerch<A: Arithmetic>(
    ratio: &Ratio<A>,
    a: &A::Argument,
    lead: f64,
    at: &At<A>,
) -> Result<Taylor<A::Number>> {
    let (arithmetic, near) = (at.arithmetic, a.approx());
    let series = Series::new(arithmetic, ratio.clone(), a, arithmetic.wide_real(lead));
    // Whole steps lead from a to the base with 0 < Re a ≤ 1.
    let least = || match a.fract() {
        fraction if fraction.has_real_part(0.0) => fraction.shifted(1.0),
        fraction => fraction,
    };
    let steps = |least: &A::Argument| arithmetic.wide(least) - arithmetic.wide(a);
    if near.re <= 0.0 {
        let least = least();
        let count = (least.approx().re - near.re).round();
        let rest = lerch(ratio, &least, lead, &at.part(0.5, 1.0))?
            * &ratio.power(arithmetic, steps(&least));
        return Ok(series.finite(a, 1.0, count, &at.part(0.0, 0.5))? + rest);
    }
    let is_small_and_real = near.im == 0.0 && near.re <= 1.0 - at.near.re / 10.0;
    let modes = branch::modes(ratio, at).filter(|_| is_small_and_real);
    if modes.is_none()
        && let Some(sum) = series.sum(at)?
    {
        return Ok(sum);
    }
    let least = least();
    let count = (near.re - least.approx().re).round();
    let value = match modes {
        Some(modes) => branch::dual_series(ratio, &least, lead, modes, &at.part(0.0, 0.5))?,
        None => inversion::inverted(ratio, &least, lead, &at.part(0.0, 0.5))?,
    };
    if count == 0.0 {
        return Ok(value);
    }
    // The terms with the bases a - 1, a - 2, … down to the least are taken off again.
    let below = a.shifted(-1.0);
    let earlier =
        Series::new(arithmetic, ratio.inverse(), &below, arithmetic.wide_real(1.0 - lead));
    Ok(value * &ratio.power(arithmetic, steps(&least))
        - earlier.finite(&below, -1.0, count, &at.part(0.5, 1.0))?)
}
