//! A function's value and its first derivatives at one point, from one pass.

use std::sync::{Mutex, PoisonError};

use num_complex::Complex64;

use super::series::{Analytic, Derivative, Place, check_order, quick_series};
use crate::balls::Ball;
use crate::bounded::Taylor;
use crate::call::job::Job;
use crate::call::output::{Element, Output};
use crate::doubles::ComplexDd;
use crate::driver::{Attempt, Formula, ladder, point};
use crate::{Options, Result};

/// A whole call. One Taylor series in doubles serves the orders that it can, and one of higher
/// precision serves the rest.
pub fn derivatives<T: Element>(
    of: Result<impl Analytic>,
    s: Complex64,
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        options.run(|job| {
            let (of, len): (&dyn Analytic, _) = (&of?, output.len());
            let highest = Derivative { of, order: check_order(len.max(1) as u64 - 1)? };
            let s = ComplexDd::from(highest.admit(s)?);
            if !s.hi().is_finite() {
                let limit =
                    |order| point::evaluate(&Derivative { of, order }, s.hi(), options, job);
                return (0..len).try_for_each(|order| output.set(order, limit(order)));
            }
            of.check(Place::of_doubles(s), 0)?;
            let quick = if len == 0 { None } else { quick_series(of, s, len, options, job)? };
            let latest: Mutex<Option<(u32, Taylor<Ball>)>> = Mutex::new(None);
            let beyond_doubles = |order: usize, bits: u32, job: Job| {
                let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
                let series = match latest.take().filter(|(kept, _)| *kept >= bits) {
                    Some(kept) => kept,
                    None => (bits, of.beyond_doubles(&point::exactly(s), len, bits, job)?),
                };
                Ok(latest.insert(series).1.derivative_value(order))
            };
            (0..len).try_for_each(|order| {
                let derivative = Derivative { of, order };
                let enclose = |bits, job: Job| {
                    derivative
                        .parts(&point::exactly(s), bits, job, || beyond_doubles(order, bits, job))
                };
                let attempt = derivative.judge(quick.as_ref(), s, &options.method);
                let result = match (derivative.trivially(s)?, attempt) {
                    (Some(exact), _) => Ok(exact.into()),
                    (_, Attempt::Bounded(result))
                        if point::passes(&derivative, result, s, options)
                            && !derivative.is_rational(s) =>
                    {
                        Ok(result.into())
                    }
                    _ => ladder::to_estimate(
                        &enclose,
                        s.hi(),
                        derivative.scale(s.hi()),
                        options,
                        job,
                    ),
                };
                output.set(order, result)
            })
        })
    })
}
