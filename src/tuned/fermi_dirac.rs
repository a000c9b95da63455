//! F_j(x) and the steps toward its inverse. The orders -5/2, -2, -3/2, … 4 have stored polynomials.
//!
//! Left of 0 it is -Li_(j+1)(-e^x). Right of 0 a whole order is that at -x and a polynomial, and the others
//! have pieces in x and then Sommerfeld's series.
//!
//! Call the inlined functions inside `vectorized!`.

use std::f64::consts::PI;

use super::lerch;
use super::pieces::{locate, whole_number};
use super::tables::polylog::{FERMI_DIRAC, INVERSE_FERMI_DIRAC, NEGATIVE_SIDE};
use super::whole_polylog::{self, from_pieces, real_inversion};
use crate::RealEstimate;
use crate::bounded::Field;
use crate::call::math;
use crate::doubles::elementary::{EXP2_ERROR, exp2_product};
use crate::doubles::logarithm::Log;
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LOG2_E;
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd, LARGEST_EXPONENT, SLACK, U};

/// Up to here x^(j+1) stays within range.
const FARTHEST: f64 = 1e50;

/// 2j + 5, if the tables hold the order j.
#[inline(always)]
pub fn place(j: f64) -> Option<usize> {
    whole_number(2.0 * j).filter(|twice| (-5..=8).contains(twice)).map(|twice| (twice + 5) as usize)
}

/// For x ≤ 0. The derivative is at most e^x.
#[inline(always)]
fn left(place: usize, x: f64) -> Option<RealEstimate> {
    let power = exp2_product(x.into(), LOG2_E);
    let RealEstimate { value, error } = from_pieces(&NEGATIVE_SIDE[place], 0, -power)?;
    Some(RealEstimate { value: -value, error: power.mul_add(EXP2_ERROR * U * SLACK, error) })
}

/// F_j(x) for the order at this [`place`]. The orders -½, ½ and 3/2 are within 4 ulp.
#[inline(always)]
pub fn at(place: usize, x: f64) -> Option<RealEstimate> {
    if !(x > 0.0 && x < FARTHEST) {
        return (x <= 0.0 && x > -0.9 * LARGEST_EXPONENT).then(
            #[inline(always)]
            || left(place, x),
        )?;
    } else if place % 2 == 1 {
        return reflected(
            place as i32 / 2 - 1,
            x,
            #[inline(always)]
            |x| left(place, x),
        );
    }
    let pieces = &FERMI_DIRAC[place / 2];
    let (index, centre) = locate::<2>(x + 2.0, 1);
    if let Some(piece) = pieces[..pieces.len() - 1].get(index) {
        return Some(piece.at(x - (centre - 2.0)));
    }
    let inverse_square = 1.0 / (x * x);
    let whole = match place / 2 {
        0 => inverse_square,
        1 => 1.0 / x,
        k => (2..k).fold(1.0, |power, _| power * x),
    };
    Some(pieces[pieces.len() - 1].times(inverse_square, whole * x.sqrt(), 5.0))
}

/// For the whole order j = n - 1 and x > 0, from its values `on_left`. Beyond x = 600 those are below 1e-260.
#[inline(always)]
fn reflected(
    n: i32,
    x: f64,
    on_left: impl FnOnce(f64) -> Option<RealEstimate>,
) -> Option<RealEstimate> {
    let mut mirror =
        if x < 600.0 { on_left(-x)? } else { RealEstimate { value: 0.0, error: 1e-260 } };
    mirror.value *= if n % 2 == 0 { -1.0 } else { 1.0 };
    let Ok(n) = u32::try_from(n) else { return Some(mirror) };
    let sum = real_inversion(n, Dd::from(x));
    let value = sum.hi + (sum.lo + mirror.value);
    Some(RealEstimate { value, error: (5.0 * U * (sum.hi + value.abs()) + mirror.error) * SLACK })
}

/// F_(s-1)(x) for any order.
pub fn any_order(s: ComplexDd, x: f64, precision: Precision) -> Option<BallDd> {
    let of_real = |value: RealEstimate| BallDd::from(Ball64::from(value));
    let general =
        |x: f64| lerch::polylog(s, Log::of_exponential(x, -0.5), precision).map(|value| -value);
    let real = s.as_real().filter(|&s| s - 1.0 + 1.0 == s);
    if let Some(place) =
        real.and_then(|s| place(s - 1.0)).filter(|_| precision == Precision::Narrow)
    {
        return vectorized! { at(place, x) }.map(of_real);
    }
    let Some(n) = real.and_then(|s| whole_polylog::order(s.into())) else { return general(x) };
    let on_left = |x: f64| match n {
        ..=0 => general(x).map(|value| value.narrow().real_part()),
        _ => {
            let power = Ball64::exact(x).exp();
            let value = whole_polylog::at(n, (-power.value.re).into(), precision)?;
            Some((-value).widened(power.error).real_part())
        }
    };
    if x > 0.0 { reflected(n, x, on_left) } else { on_left(x) }.map(of_real)
}

/// A number near the x with F_j(x) = y, for j > -1 and y > 0. For j = -½, ½ and 3/2 it has nine digits.
#[inline(always)]
pub fn guess(j: f64, y: f64) -> f64 {
    let pieces = place(j)
        .filter(|place| place % 2 == 0)
        .and_then(|place| INVERSE_FERMI_DIRAC.get((place / 2).wrapping_sub(2)));
    let (index, centre) = locate::<0>(y, -10);
    match pieces.and_then(|pieces| pieces.get(index)) {
        Some(piece) => piece.at(y - centre).value,
        None => rough_guess(j + 1.0, y),
    }
}

/// From the first two terms of F_j on the left, or of Sommerfeld's series.
fn rough_guess(s: f64, y: f64) -> f64 {
    let log = math::ln(y);
    let leading = if y > 1.0 { math::exp((log + libm::lgamma(s + 1.0)) / s) } else { 0.0 };
    match leading > s + 1.0 {
        true => leading - PI * PI / 6.0 * (s - 1.0) / leading,
        false => log + (y * math::exp2(-s)).min(1.0),
    }
}

/// Newton's step from x toward the solution of F_j = y, given F_j and F_j' there, and its bound.
///
/// For j ≥ -1, |F_j''| ≤ F_j'. So if the step is d, the solution lies between ln(1 + d) and -ln(1 - d)
/// from x, which for |d| ≤ ¼ is within d² of it.
#[inline(always)]
pub fn newton_step(
    x: f64,
    y: f64,
    value: RealEstimate,
    slope: RealEstimate,
) -> (f64, RealEstimate) {
    let inverse = 1.0 / slope.value;
    let (step, spread) = ((y - value.value) * inverse, slope.error * inverse);
    let moved = 1.01 * step.abs().mul_add(spread + 3.0 * U, value.error * inverse);
    let reach = step.abs() + moved;
    let is_proved = reach <= 0.25 && (0.0..0.005).contains(&spread);
    let error =
        if is_proved { reach.mul_add(reach, moved) + U * (x + step).abs() } else { f64::INFINITY };
    (step, RealEstimate { value: x + step, error: error * SLACK })
}
