//! The limits of Li and Φ as z or a grows without bound.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::f64::consts::PI;

use num_complex::Complex64;

use super::hurwitz;
use crate::Result;
use crate::bounded::Argument;
use crate::call::error::no_limit;
use crate::call::point::Point;
use crate::driver::Tendency;

/// For a large |z|, Li_s(z) is about -ln(-z)^s / Γ(s + 1). On the cut its imaginary part is
/// -π (ln z)^(s-1) / Γ(s).
pub fn limit_of_polylog(z: &Point, s: &Point, order: usize) -> Result<Tendency> {
    let im = match s.compare_re(1) {
        _ if !z.is_far_right() => 0.0,
        Less => 0.0,
        Equal if order == 0 => PI,
        _ => f64::INFINITY,
    };
    match s.compare_re(0) {
        _ if s.is_at_infinity && (z.is_far_right() || s.sigma < 0) => Err(no_limit("z")),
        Less => Ok(Tendency::whole(0)),
        _ if s.t != 0 => Err(no_limit("z")),
        Equal if order == 0 => Ok(Tendency::whole(-1)),
        _ => Ok(Tendency::Infinite(Complex64::new(
            f64::NEG_INFINITY,
            if z.t > 0 { im } else { 0.0 - im },
        ))),
    }
}

/// For a large |z|, Φ falls as 1/z or z^-a. For a large a it is about a^-s / (1 - z), and each
/// derivative adds the factor -ln a.
pub fn limit(z: &Point, a: &Point, s: &Point, order: usize) -> Result<Tendency> {
    if *z == Point::new(1, 0) {
        return hurwitz::limit_in_a(a, s, order);
    }
    if z.is_at_infinity {
        let falls =
            a.compare_re(0) == Greater && !s.is_at_infinity && (!a.is_at_infinity || s.sigma > 0);
        return falls.then(|| Tendency::whole(0)).ok_or_else(|| no_limit("z"));
    }
    match s.compare_re(0) {
        _ if !a.is_far_right() => Err(no_limit("a")),
        Greater => Ok(Tendency::whole(0)),
        Equal if s.t == 0 && order == 0 => Ok(Tendency::Exact(z.scaled(-1.0).shifted(1.0).inv())),
        _ if s.t == 0 && z.t == 0 && a.t == 0 => {
            Ok(Tendency::infinite(order + usize::from(z.sigma > 1)))
        }
        _ => Err(no_limit("a")),
    }
}
