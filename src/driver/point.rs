//! One value in doubles: the estimate, and higher precision if that is not enough.

use num_complex::Complex64;

use super::formula::{Attempt, Formula};
use super::rounding::{self, Enclose};
use crate::ball::point::Point;
use crate::call::job::Job;
use crate::{Estimate, Options, Result};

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
    let attempt = formula.estimate(s.into(), options, job)?;
    conclude(formula, attempt, s, || Point::from_doubles(s.into()), options, job)
}

/// The result from an attempt at s, whose exact value `exact` gives.
#[inline]
pub fn conclude<F: Formula + ?Sized>(
    formula: &F,
    attempt: Attempt,
    s: Complex64,
    exact: impl Fn() -> Point + Sync,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let enclose = |bits, job: Job| formula.enclose(&exact(), bits, &options.method, job);
    settle(attempt, s, &enclose, options, job)
}

/// Goes on in higher precision if the options ask for more than the attempt has.
#[inline]
pub fn settle(
    attempt: Attempt,
    s: Complex64,
    enclose: &Enclose,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    match attempt {
        Attempt::Bounded(quick) if options.accepts(quick.error) => Ok(quick),
        Attempt::Rounded(nearest) => Ok(nearest),
        _ => rounding::to_estimate(enclose, s, options, job),
    }
}
