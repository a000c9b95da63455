//! One value in doubles: the estimate, the check of it, and higher precision if it fails that.

use num_complex::Complex64;

use super::formula::{Attempt, Formula, Sharp};
use super::ladder;
use crate::call::job::Job;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::doubles::{Ball64, ComplexDd, magnitude, two_sum};
use crate::{Estimate, Method, Options, Result};

/// Every result of an automatic method has a bound of at most this fraction of its scale.
const LEAST_ACCURACY: f64 = 1e-3;

/// A whole call for one value.
#[inline]
pub fn at<F: Formula + ?Sized>(formula: &F, s: Complex64, options: &Options) -> Result<Estimate> {
    options.run(|job| evaluate(formula, s, options, job))
}

#[inline]
pub fn evaluate<F: Formula + ?Sized>(
    formula: &F,
    s: Complex64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let s = formula.admit(s)?;
    if !s.is_finite() {
        return limit(formula.erased(), s, options, job);
    }
    let s = s.into();
    let attempt = formula.estimate(s, options, job)?;
    conclude(formula, attempt, s, || exactly(s), options, job)
}

/// The value at `high + low`, where `low` is finite.
#[inline]
pub fn at_sum<F: Formula + ?Sized>(
    formula: &F,
    high: Complex64,
    low: Complex64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let s = sum(high, low);
    if !formula.admit(s.hi())?.is_finite() {
        return evaluate(
            formula,
            if high.is_finite() { f64::NAN.into() } else { s.hi() },
            options,
            job,
        );
    }
    conclude(formula, attempt(formula, s, options, job)?, s, || exactly(s), options, job)
}

/// `high + low` exactly. A sum with 0 would lose the sign of t = -0.
#[inline]
pub fn sum(high: Complex64, low: Complex64) -> ComplexDd {
    let part = |high: f64, low: f64| {
        if low == 0.0 || high.is_infinite() { high.into() } else { two_sum(high, low) }
    };
    ComplexDd::new(part(high.re, low.re), part(high.im, low.im))
}

/// What doubles make of a point whose parts may each have been rounded to two doubles.
///
/// The tuned formulas allow for that in t. In σ it moves their terms by at most 2u² |σ| times a
/// logarithmic derivative, which `SLACK` covers unless s is huge or next to the real axis.
#[inline]
pub fn attempt<F: Formula + ?Sized>(
    formula: &F,
    s: ComplexDd,
    options: &Options,
    job: Job,
) -> Result<Attempt> {
    let is_covered = || {
        s.im.hi.abs() >= 1e-3
            && s.re.hi.abs() <= 200.0
            && !matches!(options.method, Method::Series(_))
    };
    if s.re.lo == 0.0 || is_covered() {
        formula.estimate(s, options, job)
    } else {
        Ok(Attempt::Insufficient)
    }
}

/// A finite s as an exact point.
pub fn exactly(s: ComplexDd) -> Point {
    Parameter::from(s).exact().into_owned()
}

/// The value at an admitted s that is infinite. No finite σ can stand in for that: ζ(s, a) tends to 0
/// for every a > 1, however slowly.
#[cold]
fn limit(formula: &dyn Formula, s: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    let enclose =
        |bits, job: Job| formula.at_infinity(s).expect("s was admitted").enclose(bits, job);
    ladder::to_estimate(&enclose, s, 0.0, options, job)
}

/// The result from an attempt at s, whose exact value `exact` gives.
#[inline]
pub fn conclude<F: Formula + ?Sized>(
    formula: &F,
    attempt: Attempt,
    s: ComplexDd,
    exact: impl Fn() -> Point + Sync,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    match attempt {
        Attempt::Bounded(quick) if passes(formula, quick, s, options) => Ok(quick.into()),
        Attempt::Rounded(nearest) if Options::DEFAULT.accepts(nearest) => {
            ladder::check_tolerance(nearest.into(), options)
        }
        _ => escalate(formula.erased(), s, &exact, options, job),
    }
}

/// The one check on a result.
#[inline]
pub fn passes<F: Formula + ?Sized>(
    formula: &F,
    result: Ball64,
    s: ComplexDd,
    options: &Options,
) -> bool {
    options.accepts(result) && is_sound(result, || formula.scale(s.hi()), &options.method)
}

/// Whether the result is finite and, unless the method is forced, has its three digits.
#[inline]
pub fn is_sound(result: Ball64, scale: impl Fn() -> f64, method: &Method) -> bool {
    let Ball64 { value, error } = result;
    value.is_finite()
        && error.is_finite()
        && (error <= LEAST_ACCURACY * value.re.abs()
            || !matches!(method, Method::Auto)
            || error <= LEAST_ACCURACY * magnitude(value).max(scale()))
}

/// The tuned double-doubles, where the function has them, and then the ladder.
#[cold]
fn escalate(
    formula: &dyn Formula,
    s: ComplexDd,
    exact: &(dyn Fn() -> Point + Sync),
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let scale = || formula.scale(s.hi());
    if s.re.lo == 0.0
        && let Some(Sharp { estimate, is_real }) = formula.sharpen(s, &options.method, job)?
    {
        let is_nearest =
            estimate.decides(estimate.value.re) && (is_real || estimate.decides(estimate.value.im));
        let narrow = estimate.narrow();
        if is_sound(narrow, scale, &Method::Auto)
            && options.tolerates(narrow.error)
            && (is_nearest || !options.correct_rounding)
        {
            return Ok(narrow.into());
        }
    }
    beyond_doubles(formula, s, exact, options, job)
}

/// The ladder alone.
pub fn beyond_doubles(
    formula: &dyn Formula,
    s: ComplexDd,
    exact: &(dyn Fn() -> Point + Sync),
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let enclose = |bits, job: Job| formula.enclose(&exact(), bits, &options.method, job);
    // An exact point has no t = -0, which stands for the lower side of a cut.
    let is_below_cut = formula.has_cut() && s.im.hi == 0.0 && s.im.hi.is_sign_negative();
    let on_its_side = |mut result: Estimate| {
        if is_below_cut && result.value.im != 0.0 {
            result.value.im = -result.value.im;
        }
        result
    };
    let closeness = || formula.closeness(&exact());
    match ladder::to_estimate_within(
        &enclose,
        s.hi(),
        formula.scale(s.hi()),
        &closeness,
        options,
        job,
    ) {
        Ok(result) => Ok(on_its_side(result)),
        Err(error) => Err(error.map_best(on_its_side)),
    }
}
