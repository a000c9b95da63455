//! The parts of a value that a closed form shows to be rational.
//!
//! No enclosure can decide how such a part rounds if it is 0 or a tie, so it has to be known.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::rational::Known;
use crate::bounded::Argument;
use crate::call::point::Point;

/// Exact powers are computed up to about this size. Larger ones have too many digits to be ties.
const MOST_BITS: u64 = 4000;
/// The most terms that are added up exactly.
const MOST_TERMS: i32 = 100;

/// x^e for a positive x, if that is rational and not huge.
fn rational_power(x: &Rational, e: &Rational) -> Option<Rational> {
    if *x == 1 {
        return Some(x.clone());
    }
    let (top, bottom) = (e.numer().to_i32()?, e.denom().to_u32()?);
    let root = |n: &Integer| {
        let (root, rest) = n.clone().root_rem(Integer::new(), bottom);
        (rest == 0).then_some(root)
    };
    let base = Point::new((root(x.numer())?, root(x.denom())?), 0);
    (base.bits() * u64::from(top.unsigned_abs()) <= MOST_BITS).then(|| base.sigma.pow(top))
}

fn square_root(x: &Rational) -> Option<Rational> {
    if *x == 0 { Some(Rational::new()) } else { rational_power(x, &Rational::from((1, 2))) }
}

/// a^n for an a other than 0, unless it is huge.
fn whole_power(a: &Point, n: i32) -> Option<Point> {
    let base = if n < 0 { a.inv() } else { a.clone() };
    (a.bits() * u64::from(n.unsigned_abs()) <= MOST_BITS).then(|| base.pow(n.unsigned_abs()))
}

/// The principal argument of a in units of π/4, if that is a whole number.
fn eighth_turns(a: &Point) -> Option<i32> {
    let side = if a.t < 0 { -1 } else { 1 };
    match () {
        () if a.t == 0 => Some(if a.sigma < 0 { 4 } else { 0 }),
        () if a.sigma == 0 => Some(2 * side),
        () if *a.sigma.as_abs() == *a.t.as_abs() => Some(if a.sigma < 0 { 3 } else { 1 } * side),
        () => None,
    }
}

/// What is rational of the principal a^-s, for an a other than 0.
///
/// If arg a is a multiple of π/4, a part is |a|^-s times a cosine. It is rational only if the
/// cosine's square is, which leaves multiples of π/6 and π/4. Other bases count only where they have an exact root.
pub fn power(a: &Point, s: &Point) -> Known {
    let norm = a.mul(&a.conj()).sigma;
    let Some(eighths) = eighth_turns(a) else {
        let of_root = || {
            let re = square_root(&((square_root(&norm)? + &a.sigma) / 2u8))?;
            let root = Point::new(re.clone(), a.t.clone() / re / 2u8);
            whole_power(&root, s.scaled(-2.0).as_integer()?)
        };
        let value = s.scaled(-1.0).as_integer().map_or_else(of_root, |n| whole_power(a, n));
        return value.map_or([None, None], |value| [Some(value.sigma), Some(value.t)]);
    };
    // The angle of a^-s, in units of π/12. A height t turns it further, unless |a| = 1.
    let angle = s.sigma.clone() * (-3 * eighths);
    if !angle.is_integer() || s.t != 0 && norm != 1 {
        return [None, None];
    }
    let squared_modulus =
        (s.t == 0 || eighths == 0).then(|| rational_power(&norm, &-s.sigma.clone())).flatten();
    // The imaginary part is the real one a quarter turn back.
    [0, 18].map(|offset| {
        let twelfths = (angle.numer().mod_u(24) + offset) % 24;
        let quarters = match (twelfths % 12).min(12 - twelfths % 12) {
            6 => return Some(Rational::new()),
            4 => 1,
            3 => 2,
            2 => 3,
            0 => 4,
            _ => return None,
        };
        let size = square_root(&(squared_modulus.clone()? * quarters / 4u8))?;
        Some(if (6..18).contains(&twelfths) { -size } else { size })
    })
}

/// Im Φ(z, s, a) for a real z ≤ 1, a real s and a real a < 0, if it is rational term by term. Only the
/// negative bases add to it.
pub fn of_negative_bases(z: &Point, s: &Point, a: &Point) -> Option<Rational> {
    if z.t != 0 || z.sigma > 1 || s.t != 0 || a.t != 0 || a.sigma >= 0 || a.sigma < -MOST_TERMS {
        return None;
    }
    let bases = (0..).map(|k| (k, a.shifted(k.into()))).take_while(|(_, base)| base.sigma < 0);
    bases.map(|(k, base)| Some(power(&base, s)[1].take()? * z.sigma.clone().pow(k))).sum()
}

/// What is rational of z^`lead` Φ(z, 1, m) = z^(lead-m) (-ln(1 - z) - Σ_{0<k<m} z^k / k), for a whole
/// m ≥ 1 and a z other than 0 and 1.
///
/// The logarithm's real part is 0 if |1 - z| = 1, and its imaginary part if z < 1. By Baker's theorem
/// a part of the value is rational only if neither part of the logarithm enters it.
pub fn of_logarithm(z: &Point, m: i32, lead: i32) -> Known {
    let Some(factor) = whole_power(z, lead - m).filter(|_| m <= MOST_TERMS) else {
        return [None, None];
    };
    let rest = z.shifted(-1.0);
    let (has_no_re, has_no_im) = (rest.mul(&rest.conj()).sigma == 1, z.t == 0 && z.sigma < 1);
    let is_free = |with_re: &Rational, with_im: &Rational| {
        (has_no_re || *with_re == 0) && (has_no_im || *with_im == 0)
    };
    let step = |sum: Point, k: i32| sum.add(&Point::new((-1, k), 0)).mul(z);
    let value = (1..m).rev().fold(Point::new(0, 0), step).mul(&factor);
    [
        is_free(&factor.sigma, &factor.t).then_some(value.sigma),
        is_free(&factor.t, &factor.sigma).then_some(value.t),
    ]
}
