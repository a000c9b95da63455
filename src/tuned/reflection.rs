//! ζ' and L left of 0, where the kernel's terms would cancel. For a primitive character modulo q,
//!
//! L(s) = conj(c G(z) (1 ± e^(iπz)) L(z)) at z = 1 - conj s,
//!
//! where G(z) = Γ(z) (2π)^-z e^(-iπz/2) q^(z-½), the sign is that of χ(-1), and c is a constant.

use super::chi::one_plus_rotation;
use super::gamma::gamma_factor;
use super::hurwitz;
use crate::bounded::{Bounded, Field};
use crate::doubles::elementary::log2_integer;
use crate::doubles::powers::{Bases, Precision};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{LN_2, PI};
use crate::doubles::{Ball64, BallDd, ComplexDd};

/// Whether the first try reflects. The second sums the terms as they are, in double-doubles.
pub fn pays(s: ComplexDd, precision: Precision) -> bool {
    precision == Precision::Narrow && s.re.hi < -0.5
}

/// G(z) and 1 ± e^(iπz), for Im z ≥ 0.
fn factors(z: ComplexDd, modulus: u64, is_odd: bool) -> Option<[Ball64; 2]> {
    let extra = vectorized! {
        let ln_q = log2_integer(modulus) * LN_2;
        z * ComplexDd::new(ln_q, PI.scaled(-0.5)) - ComplexDd::new(ln_q.scaled(0.5), 0.0)
    };
    let (zeros, shift) =
        vectorized! { one_plus_rotation(ComplexDd::new(z.re + f64::from(is_odd), z.im)) };
    Some([gamma_factor(z, extra).filter(|_| shift == 0)?, zeros])
}

/// L(s), where `right` gives L(z) and `constant` is c. Below the axis the character is conjugated, and its c
/// with it, apart from the sign.
pub fn dirichlet(
    s: ComplexDd,
    (modulus, is_odd): (u64, bool),
    constant: Ball64,
    right: impl FnOnce(ComplexDd) -> Option<BallDd>,
) -> Option<BallDd> {
    let (z, is_below) = (s.mirrored(), s.im.hi < 0.0);
    let [gamma, zeros] = factors(if is_below { z.conj() } else { z }, modulus, is_odd)?;
    let factor = match is_below {
        true if is_odd => -(gamma * zeros).conj(),
        true => (gamma * zeros).conj(),
        false => gamma * zeros,
    };
    Some((right(z)?.narrow() * factor * constant).conj().into())
}

/// ζ(s) and ζ'(s). The logarithmic derivative of G is ψ(z) - ln 2π - iπ/2.
pub fn zeta_with_slope(s: ComplexDd) -> Option<[BallDd; 2]> {
    if s.im.hi < 0.0 {
        return zeta_with_slope(s.conj()).map(|both| both.map(Field::conj));
    }
    let (z, narrow) = (s.mirrored(), Precision::Narrow);
    let [zeta, slope] = hurwitz::with_slope(z, Bases::WHOLE, narrow)?.map(BallDd::narrow);
    let minus_digamma =
        hurwitz::value(ComplexDd::ONE, Bases::Shifted(BallDd::of_point(z)), narrow)?.narrow();
    let ([gamma, zeros], half_turn) = (factors(z, 1, false)?, zeta.pi().mul_i());
    let rate = minus_digamma + zeta.ln_tau() + half_turn * 0.5;
    let falling = (rate * zeta - slope) * zeros - half_turn * (zeros - 1.0) * zeta;
    Some([zeta * zeros, falling].map(|part| (part * gamma).conj().into()))
}
