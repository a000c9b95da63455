//! Hurwitz's ζ(s, a) with its derivatives in doubles, and its value in double-doubles.

use std::f64::consts::PI;

use super::corrections::terms_before_tail;
use super::euler_maclaurin::Tail;
use super::periodic::WIDEST;
use super::plan::{Plan, Target};
use super::route::{Outline, Route, TERM_COST, plain_remainder, unsuitable};
use super::{factor, real_hurwitz, rounding, siegel_integral};
use crate::call::job::Job;
use crate::disc::Jet;
use crate::doubles::elementary::ln_complex;
use crate::doubles::tables::INV_TAU;
use crate::doubles::{ComplexDd, Dd, U2, WideEstimate as Wide, magnitude};
use crate::method::contour::{Contour, Shape};
use crate::power_sum::doubles::general::{Sum, Weighting};
use crate::{Estimate, Method, Result};

/// Left of here Euler–Maclaurin's terms cancel, and the dual series converges within 3,000 terms.
const REFLECTED: f64 = -5.0;
/// A forced reflection takes 5 million terms here.
const FORCED_REFLECTION: f64 = -3.5;
/// Longer sums in double-doubles are left to balls, which report progress.
const LONGEST_WIDE_SUM: f64 = 1e5;

/// A real a by its bases a + k. The numbers are within 2u² of themselves.
#[derive(Clone, Copy)]
pub struct Shift {
    /// The least positive base.
    pub above: Dd,
    /// The negative bases are -`below`, -`below` - 1, …, `negatives` of them.
    pub below: Dd,
    pub negatives: f64,
}

impl Shift {
    pub fn positive(a: Dd) -> Self {
        Self { above: a, below: Dd::ONE, negatives: 0.0 }
    }
}

pub fn outline(a: f64, len: usize) -> Outline {
    // Derivatives lack the term of the base 1.
    let leading = if len > 1 && (a - 1.0).abs() < 0.5 { a + 1.0 } else { a };
    Outline { first: a, leading, shapes: Shape::hurwitz(a), is_multiplicative: false }
}

/// The jet at s, unless it is out of the reach of doubles. A base 0 is left out.
#[inline]
pub fn at(
    s: ComplexDd,
    a: Shift,
    len: usize,
    method: &Method,
    job: Job,
) -> Result<Option<Jet<Estimate>>> {
    if s.re.hi.abs() > WIDEST
        || !(1e-200..1e200).contains(&a.above.hi)
        || a.negatives > 4e15
        || a.below.hi.abs() < 1e-200 && a.negatives > 0.0
    {
        return Ok(None);
    }
    let Some(right) = positive(s, a.above, len, method, job)? else { return Ok(None) };
    if a.negatives == 0.0 {
        return Ok(Some(right));
    }
    // (-x)^-s = e^(-iπs) x^-s.
    let Some(left) = finite(s, a.below, a.negatives, len, job)? else { return Ok(None) };
    Ok(Some(right.plus(&factor::half_turns(s, -1.0, len).times(left, job)?)))
}

/// Σ_{k<count} (k + a)^-s, term by term or as a difference.
fn finite(s: ComplexDd, a: Dd, count: f64, len: usize, job: Job) -> Result<Option<Jet<Estimate>>> {
    let sum = Sum { first: a, count: count as u64, weighting: Weighting::One };
    if count * TERM_COST < 2.0 * outline(a.hi, len).cost(s.im.hi.abs()) {
        return sum.fits(s.re.hi).then(|| sum.at(s, len, job)).transpose();
    }
    let from = |a| positive(s, a, len, &Method::Auto, job);
    Ok(from(a)?.zip(from(a + count)?).map(|(all, later)| all.minus(&later)))
}

#[inline]
fn positive(
    s: ComplexDd,
    a: Dd,
    len: usize,
    method: &Method,
    job: Job,
) -> Result<Option<Jet<Estimate>>> {
    let is_automatic = matches!(method, Method::Auto);
    if is_automatic
        && len == 1
        && s.im.hi == 0.0
        && let Some(value) = real_hurwitz::at(s.re.hi, a)
    {
        return Ok(Some(Jet::constant(value, 1)));
    }
    let (is_conjugate, s) = (s.im.hi.is_sign_negative(), ComplexDd::new(s.re, s.im.abs()));
    let (route, cost) = outline(a.hi, len).route(s.hi(), len, method)?;
    let reflects = match (method, &route) {
        (Method::Reflection, _) if s.re.hi > FORCED_REFLECTION || a.hi > 1e9 => {
            return Err(unsuitable(method, s.hi(), "it needs Re s <= -3.5 and a <= 1e9"));
        }
        (Method::Reflection, _) => true,
        (Method::Auto, _) if s.re.hi > REFLECTED => false,
        (Method::Auto, Route::EulerMaclaurin { terms, .. }) => *terms > 0,
        (Method::Auto, _) => {
            (a.hi + outline(1.0, 1).plain_terms(1.0 - s.re.hi, len)) * TERM_COST < cost
        }
        _ => false,
    };
    let jet = if reflects { reflected(s, a, len, job)? } else { direct(s, a, route, len, job)? };
    Ok(jet.map(|jet| jet.conj_if(is_conjugate)))
}

#[inline]
fn direct(
    s: ComplexDd,
    a: Dd,
    route: Route,
    len: usize,
    job: Job,
) -> Result<Option<Jet<Estimate>>> {
    let sum = |count| Sum { first: a, count, weighting: Weighting::One };
    Ok(Some(match route {
        Route::Plain(terms) if sum(terms).fits(s.re.hi) => {
            let rest = plain_remainder(s.re.hi, a.hi + terms as f64, len);
            sum(terms).at(s, len, job)?.map(|_, x| x.widened(rest))
        }
        Route::EulerMaclaurin { terms, corrections } if sum(terms).fits(s.re.hi.abs() + 1.0) => {
            let tail = Tail { stride: 1.0, corrections, is_regular: false, len };
            sum(terms).at(s, len, job)?.plus(&tail.from(s, a + terms as f64, job)?)
        }
        Route::RiemannSiegel(contours) if sum(contours[0].last() + 1).fits(s.re.hi.abs() + 1.0) => {
            factor::join(s, 1, halves(s, a, &contours, len, job)?, job)?
        }
        _ => return Ok(None),
    }))
}

/// R(s) from the bases a, a + 1, …, and the dual series Σ e^(2πina) n^-z at the mirror image.
fn halves(
    s: ComplexDd,
    a: Dd,
    contours: &[Contour; 2],
    len: usize,
    job: Job,
) -> Result<[Jet<Estimate>; 2]> {
    let (count, twist) = (contours[0].last(), Weighting::Twist(a));
    let own =
        Sum { first: a, count: count + 1, weighting: Weighting::One }.at(s, len, job.item(0, 2))?;
    let dual =
        Sum { first: Dd::ONE, count, weighting: twist }.at(s.mirrored(), len, job.item(1, 2))?;
    Ok([
        own.plus(&siegel_integral::completion(s, a, Weighting::One, &contours[0], len, job)?),
        dual.plus(&siegel_integral::completion(
            s.mirrored(),
            Dd::ZERO,
            twist,
            &contours[1],
            len,
            job,
        )?),
    ])
}

/// The functional equation holds for 0 < a ≤ 1, and the terms before a larger one are taken off.
fn reflected(s: ComplexDd, a: Dd, len: usize, job: Job) -> Result<Option<Jet<Estimate>>> {
    let (z, steps) = (s.mirrored(), -(-a).floor().hi - 1.0);
    let before = Sum { first: a - steps, count: steps as u64, weighting: Weighting::One };
    if !before.fits(s.re.hi) {
        return Ok(None);
    }
    let count = outline(1.0, 1).plain_terms(z.re.hi, len);
    let whole = factor::reflect(s, (1, 1.0), len, job, |reverse, job| {
        let sum = Sum {
            first: Dd::ONE,
            count: count as u64,
            weighting: Weighting::Twist(if reverse { -a } else { a }),
        };
        let rest = plain_remainder(z.re.hi, count + 1.0, len);
        sum.fits(z.re.hi).then(|| Ok(sum.at(z, len, job)?.map(|_, x| x.widened(rest)))).transpose()
    })?;
    // The error of a moves each base by 2u² a. The power grows, so no term moves more than the last.
    let moved = 4.0 * U2 * (1.0 - s.hi()).norm() * steps * a.hi.powf(1.0 - s.re.hi);
    whole
        .map(|whole| Ok(whole.minus(&before.at(s, len, job)?).map(|_, x| x.widened(moved))))
        .transpose()
}

/// ζ(s, a) for any a within 2u² of itself, by Euler–Maclaurin summation, if that is short and in range.
pub fn in_double_doubles(s: ComplexDd, a: ComplexDd) -> Option<Wide> {
    let corrections = Plan::correction_count(s.hi(), Target::WIDE) + 6.0;
    let count = terms_before_tail(s.hi(), a.hi(), corrections, 55.0 + 3.0 * (-s.re.hi).max(0.0));
    // Next to the pole, its term would drown the other part of the value.
    let is_beside_pole = s.shifted(-1.0).l1_norm() < 1e-12;
    if count > LONGEST_WIDE_SUM || s.re.hi.abs() > WIDEST || is_beside_pole {
        return None;
    }
    let base = |k: f64| {
        Wide::rounded(ComplexDd::new(a.re + k, a.im + 0.0), 3.0)
            .widened(2.0 * U2 * magnitude(a.hi()))
    };
    let (mut sum, x) = (Wide::default(), base(count));
    for k in 0..count as u64 {
        sum = sum.plus(power(base(k as f64), s)?);
    }
    let (bracket, mut remainder) = rounding::euler_maclaurin(s, x, corrections as usize);
    if a.im.hi != 0.0 {
        // |x + v|² ≥ |x|² + v², and |arg(x + v)| falls with v.
        remainder *= (s.re.hi + 2.0 * corrections) * PI / 2.0
            * (-s.im.hi * x.value.hi().arg()).max(0.0).exp();
    }
    Some(sum.plus(power(x, s)?.times(bracket.plus(Wide::real(1.0, 0.0)).widened(remainder))))
}

/// The principal x^-s, if it and x are between 1e-100 and 1e100.
fn power(x: Wide, s: ComplexDd) -> Option<Wide> {
    if !(1e-100..1e100).contains(&x.size()) {
        return None;
    }
    let log = ln_complex(x.value);
    // The logarithm has 12 |ln x| + 100, and its product and the change to turns 23 |ln x|.
    let error =
        magnitude(s.hi()) * ((35.0 * log.hi().l1_norm() + 100.0) * U2 + 2.0 * x.error / x.size());
    let exponent = log * s;
    if error > 1e-18 || exponent.re.hi.abs() > 230.0 {
        return None;
    }
    let (mantissa, shift) = Wide::exp(-exponent.re, -exponent.im * INV_TAU, error);
    Some(mantissa.scaled(shift))
}
