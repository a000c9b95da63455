//! The polylogarithm from Hurwitz's ζ, by Jonquière's formula. With z = e^μ and |Im μ| ≤ π,
//!
//! Li_s(z) = Γ(1 - s) Σ_m (2πim - μ)^(s-1),
//!
//! and the terms with m ≥ 1 are (2πi)^(s-1) ζ(1 - s, 1 + iμ / 2π). Those with m ≤ -1 have -i for i.
//! Near the unit circle that takes far fewer steps than the corrections of Lerch's series.

use std::f64::consts::E;

use super::DIRECT_RATE;
use super::branch::at_one;
use super::ratio::Ratio;
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Bounded, Field};
use crate::call::math;
use crate::method::{At, plain_hurwitz};

/// Next to a whole s the terms cancel, and Lerch's series has no such loss.
const NEAREST_WHOLE: f64 = 1e-3;
const LARGEST_ORDER: f64 = 40.0;

/// Where z lies. For a real s and z the two sums are conjugates, and one of them does.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Negative,
    Positive,
    NotReal,
}

/// Li_s(z), if the formula pays. `ln_size` is about ln |z|, and `ratio` gives z in any precision.
pub fn polylog<A: Arithmetic>(
    (ln_size, side): (f64, Side),
    ratio: &dyn Fn(A) -> Ratio<A>,
    at: &At<A>,
) -> Result<Option<A::Number>> {
    let from_whole = math::norm(at.near - at.near.re.round());
    let is_suitable =
        at.len == 1 && from_whole > NEAREST_WHOLE && math::norm(at.near) <= LARGEST_ORDER;
    if !(is_suitable && (-DIRECT_RATE..1e90).contains(&ln_size)) {
        return Ok(None);
    }
    // The sums run up to about 1.2 bits / 2π, and their last terms exceed the value by this power of that.
    let sigma = at.near.re.max(0.0);
    let cancelled = sigma * math::log2(1.2 * at.arithmetic.bits() / (sigma / E).max(1.0)).max(0.0);
    let at = &at.with_extra_bits(cancelled - math::log2(from_whole.min(0.5)))?;
    let (arithmetic, ratio) = (at.arithmetic, ratio(at.arithmetic));
    let (log, from_one) = (&ratio.log.ball, arithmetic.wide(&at.s.shifted(-1.0)));
    let (shift, quarter_turn) =
        ((log.clone() / (log.pi() * 2.0)).mul_i(), (from_one.clone() * log.pi() * 0.5).mul_i());
    let dual = at.moved_to(at.s.scaled(-1.0).shifted(1.0));
    let half = |a: A::Wide, turn: A::Wide, from: f64| -> Result<_> {
        Ok(plain_hurwitz::of_ball(&a, &dual.part(from, from + 0.45))? * arithmetic.exp(&turn))
    };
    // e^this is the term of m = 0 over (2π)^(s-1).
    let central = (ratio.ln_opposite() - log.ln_tau()) * from_one;
    let sum = match side {
        Side::Negative if at.near.im == 0.0 => {
            // The bases ½, 3/2, … take in the term of m = 0.
            half(shift.im().mul_i() + 0.5, quarter_turn, 0.0)?.re() * 2.0
        }
        Side::Positive if at.near.im == 0.0 => {
            half(shift + 1.0, quarter_turn, 0.0)?.re() * 2.0 + arithmetic.exp(&central)
        }
        _ => {
            half(shift.clone() + 1.0, quarter_turn.clone(), 0.0)?
                + half(-shift + 1.0, -quarter_turn, 0.45)?
                + arithmetic.exp(&central)
        }
    };
    Ok(Some(sum * &at_one(&ratio, &-central, log, &at.part(0.9, 1.0))?[0]))
}
