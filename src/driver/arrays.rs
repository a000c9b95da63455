//! Batches and grids. A run of grid points shares what work it can; runs that cannot are halved
//! or go point by point.

use std::f64::consts::TAU;

use arrayvec::ArrayVec;
use num_complex::Complex64;
use rug::Rational;

use super::formula::{Axis, Formula, SIDE_BY_SIDE, Sharing};
use super::heights::Heights;
use super::point;
use crate::call::costs;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::output::{Element, Output};
use crate::call::parameter::split;
use crate::call::point::Point;
use crate::doubles::{Ball64, ComplexDd, Dd};
use crate::{Estimate, Method, Options, Result};

/// The range of a piece's length. The upper end caps the working memory at 30 MB a thread.
const SHORTEST_PIECE: usize = 1 << 12;
pub const LONGEST_PIECE: usize = 1 << 17;
/// The share of a run's time that its shared work takes.
const SHARED_WORK: f64 = 0.6;

fn cost(formula: &dyn Formula, s: Complex64, options: &Options) -> f64 {
    let may_escalate = options.correct_rounding
        || options.tolerance > 0.0
        || matches!(options.method, Method::Series(_));
    formula.cost(s, &options.method) + if may_escalate { costs::beyond_doubles() } else { 0.0 }
}

/// The s that a height stands for. One that is not real gets a NaN, which no formula admits.
#[inline(always)]
pub fn on_line(t: Complex64) -> Complex64 {
    Complex64::new(if t.im == 0.0 { 0.5 } else { f64::NAN }, t.re)
}

/// A whole call for the values at `points`, or without them at the points that `values` holds.
pub fn batch<T: Element>(
    formula: &dyn Formula,
    points: Option<&[T]>,
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        output.hold("points", points)?;
        options.run(|job| {
            let step = output.len() / 32 + 1;
            let sample = output.values().iter().step_by(step);
            let count = sample.len().max(1) as f64;
            let is_of_height = formula.axis() == Axis::Height;
            let point_of = |element: T| match element.to_complex() {
                t if is_of_height => on_line(t),
                s => s,
            };
            let mean = sample.map(|&s| cost(formula, point_of(s), options)).sum::<f64>() / count;
            let point = |_, element: T| point_of(element).into();
            let single = |_, s: ComplexDd, job: Job| point::evaluate(formula, s.hi(), options, job);
            output.in_short_pieces(mean, job, |piece, job| {
                fill_piece(formula, piece, &point, &single, options, job)
            })
        })
    })
}

/// Fills a piece with the values at each element's `point`: side by side where the formula can, and
/// otherwise by `single`.
fn fill_piece<T: Element>(
    formula: &dyn Formula,
    piece: &mut Output<T>,
    point: &impl Fn(usize, T) -> ComplexDd,
    single: &impl Fn(usize, ComplexDd, Job) -> Result<Estimate>,
    options: &Options,
    job: Job,
) -> Result<()> {
    let (start, count) = (piece.start, piece.len());
    for first in (0..count).step_by(SIDE_BY_SIDE) {
        let places = first..count.min(first + SIDE_BY_SIDE);
        let mut values = ArrayVec::<_, SIDE_BY_SIDE>::new();
        values.extend(places.clone().map(|_| Ball64::UNKNOWN));
        if options.may_share() {
            let elements = &*piece.values();
            side_by_side(
                formula,
                places.clone().map(|i| point(start + i, elements[i])),
                &mut values,
            );
        }
        for (i, &value) in places.zip(&values) {
            let s = point(start + i, piece.values()[i]);
            if point::passes(formula, value, s, options) {
                piece.set(start + i, Ok(value.into()))?;
            } else {
                piece.set(start + i, single(start + i, s, job.item(i, count)))?;
            }
        }
    }
    Ok(())
}

/// The points leave the stack before any single value needs it.
#[inline(never)]
fn side_by_side(
    formula: &dyn Formula,
    points: impl Iterator<Item = ComplexDd>,
    values: &mut [Ball64],
) {
    let mut all = ArrayVec::<_, SIDE_BY_SIDE>::new();
    all.extend(points);
    formula.side_by_side(&all, values);
}

/// A whole call for the values at s0 + i k dt.
pub fn grid<T: Element>(
    formula: &dyn Formula,
    s0: Complex64,
    dt: f64,
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        options
            .run(|job| fill_grid(formula, Heights::new(s0, dt, output.len()), output, options, job))
    })
}

/// The same for an exact start and step.
pub fn exact_grid<T: Element>(
    formula: &dyn Formula,
    (s0, dt): (&Point, &Rational),
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        let heights = || Ok(Heights::of_exact(s0, dt, output.len()));
        let heights = memory::with_big_numbers(8.0 * s0.bytes(), heights)?;
        if heights.sigma.hi.is_infinite() && !s0.is_at_infinity {
            return Err(error!(
                Limit,
                "s = {} lies beyond the doubles; use the decimal call",
                s0.show()
            ));
        }
        options.run(|job| fill_grid(formula, heights, output, options, job))
    })
}

/// One value at an exact point, at the speed of doubles. It is a grid without a step.
pub fn at_exact(formula: &dyn Formula, s: &Point, options: &Options, job: Job) -> Result<Estimate> {
    if let Some(result) = formula.at_exact(s, options, job) {
        return result;
    }
    let heights =
        memory::with_big_numbers(8.0 * s.bytes(), || Ok(Heights::of_exact(s, Rational::ZERO, 1)))?;
    if !heights.start().is_finite() && !s.is_at_infinity {
        return point::beyond_doubles(formula, Complex64::ZERO.into(), &|| s.clone(), options, job);
    } else if !formula.admit(heights.start())?.is_finite() || heights.are_doubles() {
        return point::evaluate(formula, heights.start(), options, job);
    }
    Grid { formula, heights, options }.single(0, job)
}

fn fill_grid<T: Element>(
    formula: &dyn Formula,
    heights: Heights,
    output: &mut Output<T>,
    options: &Options,
    job: Job,
) -> Result<()> {
    let s0 = formula.admit(heights.start())?;
    heights.check(formula.highest())?;
    if s0.re.is_infinite() {
        let limit =
            |k| point::evaluate(formula, Complex64::new(s0.re, heights.at(k).im.hi), options, job);
        return (0..output.len()).try_for_each(|k| output.set(k, limit(k)));
    }
    let (length, grid) = (run_length(heights.highest), Grid { formula, heights, options });
    output.in_pieces(length, job, |piece, job| grid.fill(piece, job))
}

/// Fills the output with the values at s0 + i k dt as one run, within another call.
/// The last may lie a little past the height limit.
pub fn one_run<T: Element>(
    formula: &dyn Formula,
    s0: Complex64,
    dt: f64,
    output: &mut Output<T>,
    options: &Options,
    job: Job,
) -> Result<()> {
    Grid { formula, heights: Heights::new(s0, dt, output.len()), options }.fill(output, job)
}

/// A run about as long as its sum balances the spreading against the transform.
pub fn run_length(t: f64) -> usize {
    ((t / TAU).sqrt() as usize).next_power_of_two().clamp(SHORTEST_PIECE, LONGEST_PIECE)
}

struct Grid<'a> {
    formula: &'a dyn Formula,
    heights: Heights<'a>,
    options: &'a Options,
}

impl Grid<'_> {
    fn fill<T: Element>(&self, run: &mut Output<T>, job: Job) -> Result<()> {
        let (start, count, options) = (run.start, run.len(), self.options);
        let sharing = if options.may_share() {
            self.formula.share(&self.heights, start..start + count, job.part(0.0, SHARED_WORK))?
        } else {
            Sharing::Pointwise
        };
        match sharing {
            Sharing::Shared(shared) => self.fill_from(&*shared, run, job.part(SHARED_WORK, 1.0)),
            Sharing::Halve => {
                run.in_pieces(count.div_ceil(2), job, |half, job| self.fill(half, job))
            }
            Sharing::Pointwise => self.fill_pointwise(run, job),
        }
    }

    /// A shared value that fails the check gives way to a single one, whose bound is tighter.
    fn fill_from<T: Element>(
        &self,
        shared: &dyn Fn(usize) -> Result<Ball64>,
        run: &mut Output<T>,
        job: Job,
    ) -> Result<()> {
        let (start, count) = (run.start, run.len());
        if shared(start).is_ok_and(|first| !self.options.tolerates(first.error)) {
            return self.fill_pointwise(run, job);
        }
        (start..start + count).try_for_each(|k| {
            let share = job.item(k - start, count);
            if k % 1024 == 0 {
                share.tick(0.0)?;
            }
            let passes =
                |value| point::passes(self.formula, value, self.heights.at(k), self.options);
            match shared(k) {
                Ok(value) if !passes(value) => run.set(k, self.single(k, share)),
                result => run.set(k, result.map(Estimate::from)),
            }
        })
    }

    fn fill_pointwise<T: Element>(&self, run: &mut Output<T>, job: Job) -> Result<()> {
        let middle = self.heights.at(run.start + run.len() / 2).hi();
        // No lane takes a NaN, so a point that has lost digits is left to `single`.
        let point = |k, _| match self.heights.at(k) {
            s if self.heights.is_blurred(s) => ComplexDd::new(f64::NAN, f64::NAN),
            s => s,
        };
        let single = |k, _, job: Job| self.single(k, job);
        run.in_short_pieces(cost(self.formula, middle, self.options), job, |piece, job| {
            fill_piece(self.formula, piece, &point, &single, self.options, job)
        })
    }

    fn single(&self, k: usize, job: Job) -> Result<Estimate> {
        let (mut s, options) = (self.heights.at(k), self.options);
        if self.heights.is_blurred(s) {
            let [hi, lo] = memory::with_big_numbers(0.0, || Ok(split(&self.heights.exactly(k).t)))?;
            s.im = Dd { hi, lo };
            // Two doubles hold a tiny t to fewer digits.
            if lo != 0.0 && hi.abs() < 1e-250 {
                return point::beyond_doubles(
                    self.formula,
                    s,
                    &|| self.heights.exactly(k),
                    options,
                    job,
                );
            }
        }
        let attempt = point::attempt(self.formula, s, options, job)?;
        point::conclude(self.formula, attempt, s, || self.heights.exactly(k), options, job)
    }
}
