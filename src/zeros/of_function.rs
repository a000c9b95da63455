//! The zeros of ζ or of any L-function, at every height. Zero 1 is the lowest with t > 0.

use std::ops::Range;

use num_complex::Complex64;
use rug::Rational;

use super::any_degree::OfAnyDegree;
use super::count::{count_exactly, signed_count};
use super::extremes::{self, Extremes};
use super::hardy_function::{Dirichlet, Hardy, Riemann};
use super::{heights, runs};
use crate::balls::enclosure::Parts;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::{MAX_HEIGHT, MAX_WINDOW_HEIGHT};
use crate::call::output::Output;
use crate::call::point::{Point, nearest};
use crate::call::{costs, float_state, memory};
use crate::doubles::Dd;
use crate::driver::ladder;
use crate::driver::value::Quantity;
use crate::l_function::LFunction;
use crate::precise::Value;
use crate::{ErrorKind, Estimate, Function, Method, Options, Result};

/// Whether a high window is quicker than the usual search. That search spreads each of about √index terms. A window
/// saves most of that, but has a fixed cost and a higher one for each zero. All three are measured in terms.
fn window_pays(first: u128, count: u64) -> bool {
    const FIXED: u128 = 18_000_000;
    const EACH_ZERO: u128 = 1400;
    first.isqrt() >= FIXED + EACH_ZERO * u128::from(count)
}

/// An L-function, or `None` for ζ.
pub type Of<'a> = Option<&'a Function>;

/// Hands `work` the Hardy function. `check` comes first, before the count at t = 0 that the first
/// search for a character needs.
fn with_hardy<T>(
    l: Of,
    job: Job,
    check: impl FnOnce(&dyn Hardy) -> Result<()>,
    work: impl FnOnce(&dyn Hardy) -> Result<T>,
) -> Result<T> {
    let job = job.part(0.0, 0.0);
    match l.map_or(Ok(&LFunction::Zeta), Function::l_function)? {
        LFunction::Zeta => check(&Riemann).and_then(|()| work(&Riemann)),
        LFunction::Dirichlet(l) => {
            let (_claim, mut hardy) = (memory::claim(0.0)?, Dirichlet::new(l, job)?);
            check(&hardy)?;
            hardy.origin =
                *l.origin.get_or_try_init(|| signed_count(&hardy, Dd::ZERO, job).map(Box::new))?;
            work(&hardy)
        }
        LFunction::General(l) => {
            let (_claim, mut hardy) = (memory::claim(0.0)?, OfAnyDegree::new(l));
            check(&hardy)?;
            hardy.find_origin(job)?;
            work(&hardy)
        }
    }
}

fn is_zeta(l: Of) -> Result<bool> {
    l.map_or(Ok(true), |l| Ok(matches!(l.l_function()?, LFunction::Zeta)))
}

/// About the height of the last of these zeros, if only windows reach it.
fn top_of_windows(l: Of, first: u128, count: u64) -> Result<Option<f64>> {
    Ok(is_zeta(l)?
        .then(|| runs::check_indices(first, count))
        .transpose()?
        .filter(|&top| top > MAX_HEIGHT))
}

/// Writes the heights, with their corrections if the output has room for those.
pub fn fill(l: Of, first: u128, output: &mut Output<f64>, options: &Options) -> Result<()> {
    options.run(|job| fill_within(l, first, output, options, job))
}

fn fill_within(
    l: Of,
    first: u128,
    output: &mut Output<f64>,
    options: &Options,
    job: Job,
) -> Result<()> {
    let count = output.len() as u64;
    if window_pays(first, count) && options.is_plain() && is_zeta(l)? {
        // A window has no sharper values for a close pair of zeros, which the usual search then gets.
        let top = runs::check_indices(first, count)?;
        match (top <= MAX_HEIGHT)
            .then(|| output.attempt(|run| runs::fill(first, top, run, options, job)))
        {
            Some(Err(error)) if error.kind() != ErrorKind::Cancelled => {}
            Some(outcome) => return outcome,
            None => {}
        }
    }
    match top_of_windows(l, first, count)? {
        Some(top) => runs::fill(first, top, output, options, job),
        None => with_hardy(
            l,
            job,
            |hardy| heights::check_indices(hardy, first, count),
            |hardy| heights::fill(hardy, first as u64, output, options, job),
        ),
    }
}

pub fn verify(l: Of, first: u128, count: u64, options: &Options) -> Result<()> {
    options.run(|job| match top_of_windows(l, first, count)? {
        Some(top) => runs::verify(first, count, top, job),
        None => with_hardy(
            l,
            job,
            |hardy| heights::check_indices(hardy, first, count),
            |hardy| heights::verify(hardy, first as u64, count, job),
        ),
    })
}

/// N(t), which is 0 below the real axis.
pub fn count(l: Of, t: &Rational, job: Job) -> Result<u128> {
    memory::with_big_numbers(0.0, || {
        let is_zeta = is_zeta(l)?;
        Point::new(0, t).check_height_to(if is_zeta { MAX_WINDOW_HEIGHT } else { MAX_HEIGHT })?;
        if *t > MAX_HEIGHT {
            return runs::count(t, job);
        }
        let check = |hardy: &dyn Hardy| hardy.check_height(nearest(t).max(0.0));
        with_hardy(l, job, check, |hardy| count_exactly(hardy, t, job).map(u128::from))
    })
}

pub fn indices(l: Of, low: &Rational, high: &Rational, job: Job) -> Result<Range<u128>> {
    if low > high {
        return Err(error!(
            InvalidArgument,
            "low = {:?} is above high = {:?}; swap them",
            nearest(low),
            nearest(high)
        ));
    }
    Ok(count(l, low, job.item(0, 2))? + 1..count(l, high, job.item(1, 2))? + 1)
}

/// The exact height of one zero.
pub fn value(l: Option<Function>, index: u128) -> Value {
    Value(Box::new(Height { l, index }))
}

struct Height {
    l: Option<Function>,
    index: u128,
}

impl Quantity for Height {
    fn enclose(&self, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        with_hardy(
            self.l.as_ref(),
            job,
            |hardy| heights::check_indices(hardy, self.index, 1),
            |hardy| heights::enclose(hardy, self.index as u64, bits, job),
        )
    }

    /// A height in two doubles nearly always shows which double is the nearest.
    fn estimate(&self, options: &Options, job: Job) -> Result<Estimate> {
        let (mut height, mut correction, mut error) = ([0.0], [0.0], [0.0]);
        Output::fill_in_two(&mut height, Some(&mut correction), Some(&mut error), |output| {
            fill_within(self.l.as_ref(), self.index, output, &Options::DEFAULT, job)
        })?;
        let error = (correction[0].abs() + error[0]).next_up();
        if error < (height[0] - height[0].next_down()) / 2.0 {
            return ladder::check_tolerance(Estimate::new(height[0].into(), error), options);
        }
        let enclose = |bits, job: Job| self.enclose(bits, &options.method, job);
        ladder::to_estimate(&enclose, Complex64::ZERO, 0.0, options, job.part(1.0, 1.0))
    }
}

/// These serve ζ and every L-function, and fail with `InvalidArgument` for any other function. An
/// imprimitive character stands for its primitive one. The zeros at the centre, which [`central`](Self::central)
/// counts, have no index.
impl Function {
    /// The heights of the zeros `first`, `first + 1`, …, each as the sum `heights[k] + corrections[k]`.
    ///
    /// Turing's method proves that none is missed or misnumbered, and that each is simple and on the
    /// critical line. A run that it cannot certify is NaN. Zero 1 is the lowest with t > 0.
    ///
    /// ```
    /// use ahzeta::{Character, Function, Options};
    ///
    /// let l = Function::dirichlet(&Character::kronecker(-163)?)?;
    /// let (mut heights, mut corrections) = ([0.0; 2], [0.0; 2]);
    /// l.zeros(1, &mut heights, &mut corrections, None, &Options::default())?;
    /// assert!((heights[0] - 0.2029013374987986).abs() < 1e-9);
    /// # Ok::<(), ahzeta::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for index 0, `NotCertified` if Turing's method fails, and the failures of the
    /// options. `Limit` for a zero above t = 10^16; but for ζ only with correct rounding, or from a
    /// first index above 10^24.
    pub fn zeros(
        &self,
        first: u128,
        heights: &mut [f64],
        corrections: &mut [f64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        Output::fill_in_two(heights, Some(corrections), errors, |output| {
            fill(Some(self), first, output, options)
        })
    }

    /// The same zeros of many functions, on the options' threads. The arrays hold one run after another,
    /// so their length is a multiple of the number of functions. A run that fails is NaN.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other length, and the first failure of [`zeros`](Self::zeros).
    pub fn zeros_batch(
        functions: &[Self],
        first: u128,
        heights: &mut [f64],
        corrections: &mut [f64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        let (length, count) = (heights.len(), heights.len() / functions.len().max(1));
        Output::fill_in_two(heights, Some(corrections), errors, |output| {
            if count * functions.len() != length {
                return Err(error!(
                    InvalidArgument,
                    "heights has {length} elements for {} functions; give each as many",
                    functions.len()
                ));
            }
            options.run(|job| {
                heights::check_first(first)?;
                output.in_pieces(count.max(1), job, |run, job| {
                    let l = &functions[run.start / count];
                    let outcome = run.apart(|run| fill_within(Some(l), first, run, options, job));
                    // A whole family would otherwise keep the sums of every member.
                    l.l_function().into_iter().for_each(LFunction::forget);
                    outcome
                })
            })
        })
    }

    /// Proves that the `count` zeros from index `first` on are simple and on the critical line. It
    /// computes no heights.
    ///
    /// # Errors
    ///
    /// As for [`zeros`](Self::zeros), and `Limit` for a run that could never finish.
    pub fn verify_zeros(&self, first: u128, count: u64, options: &Options) -> Result<()> {
        verify(Some(self), first, count, options)
    }

    /// The `keep` closest pairs, widest gaps and largest |Z| among the `count` zeros from index `first` on. It
    /// also proves all that [`verify_zeros`](Self::verify_zeros) does, and its memory does not grow with the count.
    ///
    /// A gap above the zero γ is measured in mean spacings: its width times ln(q (γ / 2π)^d) / 2π, for the
    /// conductor q and the degree d. That logarithm is taken to be at least ln 2.
    ///
    /// ```
    /// use ahzeta::{Function, Options};
    ///
    /// let found = Function::zeta().extremes(1, 10_000, 3, &Options::default())?;
    /// assert_eq!(found.closest[0].index, 6709); // Lehmer's pair, at t = 7005.06
    /// # Ok::<(), ahzeta::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for index 0, `NotCertified` if Turing's method fails, and `Cancelled`. `Limit` for a zero
    /// above t = 10^16, or if `keep` is above 100,000.
    pub fn extremes(
        &self,
        first: u64,
        count: u64,
        keep: usize,
        options: &Options,
    ) -> Result<Extremes> {
        let check = |hardy: &dyn Hardy| heights::check_indices(hardy, first.into(), count);
        options.run(|job| {
            with_hardy(Some(self), job, check, |hardy| {
                extremes::find(hardy, first, count, keep, job)
            })
        })
    }

    /// N(t): the number of zeros in the critical strip with 0 < Im ρ ≤ t. Up to t = 10^16 it is exact
    /// however close t is to one.
    ///
    /// # Errors
    ///
    /// `Limit` above t = 10^16, or for ζ above 2 · 10^23. `NotCertified` if Turing's method fails, or above
    /// 10^16 if t lies within about 1e-9 of a zero. `Cancelled`.
    pub fn count_zeros(&self, t: &Rational, options: &Options) -> Result<u128> {
        options.run(|job| count(Some(self), t, job))
    }

    /// N(t) at each of many heights, on the options' threads.
    ///
    /// # Errors
    ///
    /// The first failure of [`count_zeros`](Self::count_zeros).
    pub fn count_zeros_batch(&self, heights: &[Rational], options: &Options) -> Result<Vec<u128>> {
        options.run(|job| {
            let mut counts = memory::room(heights.len())?;
            let job =
                job.threaded_if(heights.len() as f64 * costs::ONE_ZERO > costs::WORTH_THREADS);
            job.map_fold(heights.iter(), |t, job| count(Some(self), t, job), |n| counts.push(n))?;
            Ok(counts)
        })
    }

    /// The indices of the zeros with `low` < Im ρ ≤ `high`, to pass on to [`zeros`](Self::zeros).
    ///
    /// # Errors
    ///
    /// As for [`count_zeros`](Self::count_zeros), and `InvalidArgument` if `low` is above `high`.
    pub fn zero_indices(
        &self,
        low: &Rational,
        high: &Rational,
        options: &Options,
    ) -> Result<Range<u128>> {
        options.run(|job| indices(Some(self), low, high, job))
    }

    /// The exact height of the zero with this index. Rounding it fails as [`zeros`](Self::zeros) does with
    /// correct rounding.
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn zero(&self, index: u128) -> Result<Value> {
        let _claim = float_state::own(|| memory::claim(0.0))?;
        self.l_function().map(|_| value(Some(self.clone()), index))
    }
}
