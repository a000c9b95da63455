//! Hurwitz's ζ without derivatives, from Euler–Maclaurin's formula with lengths that need no plan:
//!
//! ζ(s, a) = Σ_{k<N} (a + k)^-s + x^-s (x / (s - 1) + ½ + s H(s, x)), where x = a + N.
//!
//! It serves a whole s, whose terms are rational, and an a that is itself computed.

use num_complex::Complex64;

use super::{At, Pole};
use crate::Result;
use crate::balls::shifted_powers::reciprocal_sum;
use crate::bounded::bernoulli::{MAX_TERMS, Truncation};
use crate::bounded::{Argument, Arithmetic, Bounded, Field, LerchTerms};
use crate::call::costs::MOST_LIMB_BITS;
use crate::call::error::beyond_reach;
use crate::call::math;
use crate::power_sum::Summation;

/// Beyond this whole s the plain series is short, and the planned methods know that.
const MOST_WHOLE: f64 = 64.0;

/// The N that makes |x| so many times the bits. The least term of H is near e^(-2π|x|), so 0.11 would
/// do. More terms need fewer corrections.
fn length<A: Arithmetic>(a: Complex64, share: f64, at: &At<A>) -> f64 {
    let radius = share * at.arithmetic.bits() + 0.5 * math::norm(at.near) + 3.0;
    ((radius * radius - a.im * a.im).max(1.0).sqrt() - a.re).max(0.0).ceil()
}

/// s, if it is one of the whole numbers that this file serves.
fn whole<A: Arithmetic>(at: &At<A>) -> Option<u32> {
    let n = at.near.re;
    let is_whole = at.near.im == 0.0 && n == n.round() && at.s.has_real_part(n);
    (is_whole && (1.0..=MOST_WHOLE).contains(&n)).then_some(n as u32)
}

fn power<A: Arithmetic>(base: &A::Wide, at: &At<A>) -> A::Number {
    match whole(at) {
        Some(n) => at.arithmetic.narrow(&base.inv().powi(n)),
        None => at.arithmetic.exp(&-(base.ln() * at.wide())),
    }
}

/// The first `count` terms. The first of them may be far larger than the rest, so it stands apart.
fn head<A: Arithmetic>(a: &A::Wide, count: f64, at: &At<A>) -> Result<A::Number> {
    if count < 2.0 {
        return Ok(if count == 0.0 { at.arithmetic.real(0.0) } else { power(a, at) });
    }
    let (first, offset) = (&(a.clone() + 1.0), &a.real(0.0));
    let terms = LerchTerms {
        first,
        s: &at.s,
        log: None,
        offset,
        count: count as u64 - 1,
        is_from_two: false,
    };
    Ok(at.arithmetic.lerch_terms(&terms, at.job.part(0.0, 0.8))?.ok_or_else(beyond_reach)?
        + power(a, at))
}

/// The terms from x on, where x is as [`Truncation::new`] needs it `near`. At s = 1 the pole is left out.
fn tail<A: Arithmetic>(x: &A::Wide, near: Complex64, at: &At<A>) -> Result<A::Number> {
    let (arithmetic, s, narrow) =
        (at.arithmetic, at.arithmetic.number(&at.s), at.arithmetic.narrow(x));
    let (cut, inverse) =
        (Truncation::new(at.near, 0.0, near, arithmetic.bits(), MAX_TERMS), narrow.inv());
    let bracket =
        cut.sum(arithmetic, |x| x, (&s, &inverse), 1, at.job.part(0.8, 1.0))?[0].clone() * s + 0.5;
    Ok(match whole(at) {
        Some(1) => bracket * inverse - arithmetic.narrow(&x.ln()),
        Some(n) => (bracket + narrow / f64::from(n - 1)) * inverse.powi(n),
        None => (bracket + narrow / at.shifted(-1.0)) * power(x, at),
    })
}

/// ζ(s, a) for |s| ≤ 100 and s ≠ 1, and a narrow ball a with Re a > ¼ and |a| < 10^100.
pub fn of_ball<A: Arithmetic>(a: &A::Wide, at: &At<A>) -> Result<A::Number> {
    let (near, count) = (a.approx(), length(a.approx(), 0.18, at));
    // The ball may hold numbers that are not real, so the bound must not take x for one.
    let x = Complex64::new(near.re + count, near.im.abs().max(1e-10).copysign(near.im));
    Ok(head(a, count, at)? + tail(&(a.clone() + count), x, at)?)
}

/// ζ(n, a), or at n = 1 what is left without the pole, if this file serves them.
pub fn at_whole<A: Summation>(
    a: &A::Argument,
    at: &At<A>,
    pole: Pole,
) -> Result<Option<A::Number>> {
    let (arithmetic, near) = (at.arithmetic, a.approx());
    let is_plain = at.len == 1
        && at.method.is_automatic()
        && near.l1_norm() < 1e100
        && near.re > -arithmetic.bits();
    let Some(n) = whole(at).filter(|&n| is_plain && (n == 1) == (pole == Pole::LeftOut)) else {
        return Ok(None);
    };
    // Left of 0 a base may come close to 0, and two bases close to cancelling each other.
    let from_halves = 2.0 * near - (2.0 * near.re).round();
    let is_clear = near.re > 0.0 || from_halves.l1_norm() > 1.0 / 32.0;
    let is_zeta = n > 1 && near == Complex64::ONE;
    if is_zeta || near.im == 0.0 && near.re <= 0.0 && from_halves.re == 0.0 {
        return Ok(None);
    }
    let count = match length(near, if arithmetic.bits() > MOST_LIMB_BITS { 0.3 } else { 0.17 }, at)
    {
        0.0 => 0.0,
        // The first term and whole rows.
        count => 1.0 + 8.0 * ((count - 1.0) / 8.0).ceil(),
    };
    let exactly =
        |a: &_, precision| reciprocal_sum(a, n, count as u64, precision, at.job.part(0.0, 0.8));
    let first_terms = match arithmetic.if_balls(a, exactly)? {
        Some(sum) => sum,
        None if is_clear => head(&arithmetic.wide(a), count, at)?,
        None => return Ok(None),
    };
    Ok(Some(first_terms + tail(&arithmetic.wide(&a.shifted(count)), near + count, at)?))
}
