//! Each form of a function of one variable, written once for all formulas.
//!
//! Here a caller's argument becomes the formula's s, and points above t = 10^16 go to the windows.

use num_complex::Complex64;
use rug::Rational;

use crate::analytic::{Analytic, Derivative, derivatives};
use crate::call::error::{error, not_real, show};
use crate::call::job::Job;
use crate::call::limits::MAX_HEIGHT;
use crate::call::output::{Element, Output};
use crate::call::point::Point;
use crate::call::{float_state, memory};
use crate::doubles::ComplexDd;
use crate::driver::{Axis, Formula, Windowed, arrays, point};
use crate::grid::windowed;
use crate::{Estimate, Options, Result};

/// The s that an argument stands for.
#[inline(always)]
pub fn s_of<F: Formula + ?Sized>(formula: &F, x: Complex64) -> Complex64 {
    if formula.axis() == Axis::Height { arrays::on_line(x) } else { x }
}

/// The same for an exact argument. An infinite height has no such s.
pub fn exact_s_of(formula: &dyn Formula, x: &Point) -> Result<Option<Point>> {
    memory::with_big_numbers(2.0 * x.bytes(), || match formula.axis() {
        Axis::Height if x.t != 0 => Err(not_real(formula.variable())),
        Axis::Height => Ok(x.re().map(|t| Point::new((1, 2), t))),
        _ => Ok(Some(x.clone())),
    })
}

/// A whole call for one value.
#[inline]
pub fn value<F: Formula + ?Sized>(
    formula: &F,
    x: Complex64,
    options: &Options,
) -> Result<Estimate> {
    options.run(|job| evaluate(formula, x, options, job))
}

#[inline]
pub fn evaluate<F: Formula + ?Sized>(
    formula: &F,
    x: Complex64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let s = s_of(formula, x);
    if s.im.abs() > MAX_HEIGHT {
        return at_sum(formula.erased(), x, Complex64::ZERO, options, job);
    }
    point::evaluate(formula, s, options, job)
}

/// The high and the low part of the s that the sum of two arguments stands for.
fn parts_of(formula: &dyn Formula, x: Complex64, low: Complex64) -> [Complex64; 2] {
    match formula.axis() {
        Axis::Height => {
            [arrays::on_line(Complex64::new(x.re, x.im + low.im)), Complex64::new(0.0, low.re)]
        }
        _ => [x, low],
    }
}

/// The value at the exact sum of two arguments.
#[inline(never)]
pub fn at_sum(
    formula: &dyn Formula,
    x: Complex64,
    low: Complex64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    if !low.is_finite() {
        return Err(error!(
            InvalidArgument,
            "the low part {} is not finite; pass finite parts",
            show(low)
        ));
    }
    let [high, low] = parts_of(formula, x, low);
    let s = point::sum(high, low);
    if let Some(of) = formula
        .windowed()
        .filter(|_| s.im.hi.abs() > MAX_HEIGHT && s.im.hi.is_finite() && s.re == 0.5.into())
    {
        return memory::with_big_numbers(0.0, || windowed::single(of, &s.im.exact(), options, job));
    } else if formula.axis() == Axis::Rightward && s.lo() != Complex64::ZERO && s.hi().is_finite() {
        return memory::with_big_numbers(0.0, || {
            arrays::at_exact(formula, &point::exactly(s), options, job)
        });
    }
    point::at_sum(formula, high, low, options, job)
}

/// The windows' function, if they are what serves these exact heights.
fn windows_for(formula: &dyn Formula, s0: &Point, dt: &Rational, count: usize) -> Option<Windowed> {
    let is_on_line = s0.re().is_some_and(|re| *re.numer() == 1 && *re.denom() == 2);
    formula.windowed().filter(|_| is_on_line && windowed::is_needed(&s0.t, dt, count))
}

/// The value at an exact argument, at about the speed of doubles.
pub fn at_exact(formula: &dyn Formula, x: &Point, options: &Options, job: Job) -> Result<Estimate> {
    let Some(s) = exact_s_of(formula, x)? else {
        return evaluate(formula, x.to_doubles(), options, job);
    };
    match windows_for(formula, &s, Rational::ZERO, 1) {
        Some(of) => windowed::single(of, &s.t, options, job),
        None => arrays::at_exact(formula, &s, options, job),
    }
}

/// A whole call for the values at `points`, or without them at the points that `values` holds.
/// With `lows`, each point is an exact sum.
pub fn batch<T: Element>(
    formula: &dyn Formula,
    points: Option<&[T]>,
    lows: Option<&[T]>,
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    let is_high = |x: &T| x.to_complex().l1_norm() > MAX_HEIGHT;
    let has_high = formula.windowed().is_some()
        && float_state::own(|| points.unwrap_or(values).iter().any(is_high));
    if lows.is_none() && !has_high {
        return arrays::batch(formula, points, values, errors, options);
    }
    Output::fill(values, errors, |output| {
        output.hold("points", points)?;
        lows.map_or(Ok(()), |lows| output.expect_length("the low parts", lows.len()))?;
        options.run(|job| {
            let low = |k: usize| lows.map_or(Complex64::ZERO, |lows| lows[k].to_complex());
            let s = |k: usize, x: T| -> ComplexDd {
                let [high, low] = parts_of(formula, x.to_complex(), low(k));
                point::sum(high, low)
            };
            let is_windowed = |k, x| has_high && windowed::serves(s(k, x));
            let (mut heights, mut cost) = (Vec::new(), 0f64);
            for (k, &x) in output.values().iter().enumerate() {
                match is_windowed(k, x) {
                    true => memory::push(&mut heights, (k, s(k, x).im))?,
                    false => cost += formula.cost(s(k, x).hi(), &options.method),
                }
            }
            let split = if heights.is_empty() { 1.0 } else { 0.0 };
            output.pointwise(
                cost / output.len().max(1) as f64,
                job.part(0.0, split),
                |k, x, job| match is_windowed(k, x) {
                    true => Ok(Estimate::default()),
                    false => at_sum(formula, x.to_complex(), low(k), options, job),
                },
            )?;
            let of = formula.windowed().filter(|_| !heights.is_empty());
            of.map_or(Ok(()), |of| windowed::scattered(of, &mut heights, output, options, job))
        })
    })
}

/// A whole call for the values at x0 and at each further step along the formula's axis.
pub fn grid<T: Element>(
    formula: &dyn Formula,
    x0: Complex64,
    step: f64,
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    let exact = float_state::own(|| {
        let t0 = s_of(formula, x0).im;
        let is_high = t0.abs().max((t0 + step * values.len() as f64).abs()) >= MAX_HEIGHT;
        let is_needed =
            formula.axis() == Axis::Rightward || is_high && formula.windowed().is_some();
        let exact = || {
            Some((
                Point::of_doubles("", x0).ok()?,
                Point::of_doubles("", step.into()).ok()?.re()?.clone(),
            ))
        };
        is_needed.then(exact).flatten()
    });
    match exact {
        Some((x0, step)) => exact_grid(formula, (&x0, &step), values, errors, options),
        // A start or a step that is not finite is refused there.
        None => arrays::grid(
            formula,
            float_state::own(|| s_of(formula, x0)),
            step,
            values,
            errors,
            options,
        ),
    }
}

/// The same for an exact start and step.
pub fn exact_grid<T: Element>(
    formula: &dyn Formula,
    (x0, step): (&Point, &Rational),
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    let s0 = match exact_s_of(formula, x0) {
        Ok(Some(s0)) => s0,
        outcome => {
            return Output::fill(values, errors, |_| {
                outcome.and_then(|_| x0.check_finite("the start"))
            });
        }
    };
    match windows_for(formula, &s0, step, values.len()) {
        Some(of) => Output::fill(values, errors, |output| {
            options.run(|job| windowed::grid(of, (&s0.t, step), output, options, job))
        }),
        None if formula.axis() == Axis::Rightward => Output::fill(values, errors, |output| {
            s0.check_finite("the start")?;
            let point = |k: usize| Point::new(Rational::from(step * k) + &s0.sigma, &s0.t);
            options.run(|job| {
                output.pointwise(
                    formula.cost(s0.to_doubles(), &options.method),
                    job,
                    |k, _, job| {
                        memory::with_big_numbers(8.0 * s0.bytes(), || {
                            arrays::at_exact(formula, &point(k), options, job)
                        })
                    },
                )
            })
        }),
        None => arrays::exact_grid(formula, (&s0, step), values, errors, options),
    }
}

/// A whole call for the derivative `first` and those after it.
pub fn derivatives<T: Element>(
    first: Derivative<&dyn Analytic>,
    x: Complex64,
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        options.run(|job| fill_derivatives(first, x, output, options, job))
    })
}

pub fn fill_derivatives<T: Element>(
    first: Derivative<&dyn Analytic>,
    x: Complex64,
    output: &mut Output<T>,
    options: &Options,
    job: Job,
) -> Result<()> {
    let (s, count) = (s_of(&first, x), output.len());
    let of_order = |k: usize| Derivative { of: first.of, order: first.order + k };
    if windowed::serves(s.into()) && of_order(count.saturating_sub(1)).windowed().is_some() {
        return (0..count).try_for_each(|k| {
            output.set(k, evaluate(&of_order(k), x, options, job.item(k, count)))
        });
    }
    derivatives::fill(first, s, output, options, job)
}
