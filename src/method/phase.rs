//! The phase θ that turns an L-function real on its critical line.

use super::At;
use crate::Result;
use crate::bounded::gamma::arg_gamma;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Taylor};
use crate::doubles::BallDd;

/// θ at s = ½ + it, and the slopes of iθ in s, for a conductor N and d shifts μ. 2iθ is the logarithm of
/// (N / π^d)^(s/2) Π Γ((s + μ) / 2) less its mirror image.
pub fn with_slopes<A: Arithmetic>(
    at: &At<A>,
    conductor: f64,
    shifts: &[f64],
) -> Result<(A::Wide, Taylor<A::Number>)> {
    let arithmetic = at.arithmetic;
    let of_shift =
        |shift: f64| arg_gamma(arithmetic, &at.s.shifted(shift).scaled(0.5), at.len, at.job);
    let (mut angle, mut slopes) = of_shift(shifts[0])?;
    let ln_pi = angle.ln_tau() - angle.ln_2();
    let mut ln_ratio = ln_pi.clone();
    for &shift in &shifts[1..] {
        let (own_angle, own_slopes) = of_shift(shift)?;
        angle += &own_angle;
        slopes += &own_slopes;
        ln_ratio += &ln_pi;
    }
    if conductor > 1.0 {
        ln_ratio -= &angle.real(conductor).ln();
    }
    if at.len > 1 {
        slopes[1] -= &arithmetic.narrow(&ln_ratio);
        let half = arithmetic.real(0.5);
        slopes = (slopes.clone() - slopes.mirrored()).stretched(&half) * &half;
    }
    Ok((angle - arithmetic.wide(&at.s.scaled(0.5)).im() * ln_ratio, slopes))
}

/// arg ε, on the branch that its value `near` in double-doubles picks. Some functions have ε = -1,
/// and rounding must not move that across the cut.
pub fn argument<T: Bounded>(epsilon: T, near: BallDd) -> T {
    if near.value.re.hi > 0.0 {
        return epsilon.ln().im();
    }
    let half_turn = epsilon.pi() * if near.value.im.hi < -near.error { -1.0 } else { 1.0 };
    (-epsilon).ln().im() + half_turn
}

/// Hardy's Z in t, from L in s and the result of [`with_slopes`] with the whole of θ.
pub fn turned<A: Arithmetic>(
    l: Taylor<A::Number>,
    (angle, slopes): (A::Wide, Taylor<A::Number>),
    at: &At<A>,
) -> Result<Taylor<A::Number>> {
    let rotation = slopes.exp(at.arithmetic.exp(&angle.mul_i()), at.job)?;
    // A step in s is i times the step in t.
    Ok(l.product(&rotation, at.job)?.stretched(&at.arithmetic.real(1.0).mul_i()))
}
