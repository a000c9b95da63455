//! Z, ζ and their first derivatives on the critical line above t = 10^16, at exact heights.

use num_complex::Complex64;
use rug::{Integer, Rational};

use super::interpolation::Samples;
use super::window::{self, Window};
use crate::bounded::Field;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::{MAX_HEIGHT, MAX_WINDOW_HEIGHT};
use crate::call::memory;
use crate::call::output::{Element, Output};
use crate::call::point::{Point, nearest};
use crate::doubles::{Ball64, ComplexDd, Dd};
use crate::driver::Windowed;
use crate::{Estimate, Method, Options, Result};

/// The first and the last height of a grid.
fn ends(t0: &Rational, dt: &Rational, count: usize) -> [Rational; 2] {
    [t0.clone(), Rational::from(dt * count.saturating_sub(1)) + t0]
}

/// The memory for sums and products of the two.
fn bytes(t0: &Rational, dt: &Rational) -> f64 {
    let size =
        |x: &Rational| x.numer().significant_digits::<u8>() + x.denom().significant_digits::<u8>();
    16.0 * (size(t0) + size(dt)) as f64
}

/// Whether a grid reaches above the heights that the other methods serve.
pub fn is_needed(t0: &Rational, dt: &Rational, count: usize) -> bool {
    let is_high = || Ok(ends(t0, dt, count).iter().any(|t| *t.as_abs() > MAX_HEIGHT));
    memory::with_big_numbers(bytes(t0, dt), is_high).unwrap_or(false)
}

/// Whether a window is what serves this point.
#[inline]
pub fn serves(s: ComplexDd) -> bool {
    s.im.hi.abs() > MAX_HEIGHT && s.im.hi.abs() <= MAX_WINDOW_HEIGHT && s.re == Dd::from(0.5)
}

/// How far apart the heights of one window may lie. Rounding its origin to a whole number takes up to
/// 1 of its reach, and a derivative takes 1 more.
fn span(t: f64) -> f64 {
    2.0 * (window::greatest_reach(t) - 2.0)
}

fn check(highest: f64, windows: usize, options: &Options) -> Result<()> {
    if !matches!(options.method, Method::Auto | Method::RiemannSiegel) {
        return Err(error!(
            InvalidArgument,
            "the forced method does not apply above |t| = {MAX_HEIGHT:e}; leave the method automatic"
        ));
    }
    window::check(highest, windows, options)
}

/// A window with its samples. Z is even, and ζ at -t is the conjugate, so it is about |t|.
struct Sampled {
    of: Windowed,
    origin: Integer,
    window: Window,
    samples: Samples,
}

impl Sampled {
    /// For the |t| between these two. It works on big numbers.
    fn new(of: Windowed, [first, last]: [&Rational; 2], job: Job) -> Result<Self> {
        let origin = (Rational::from(first + last) / 2u8).round().into_numer_denom().0;
        let [first, last] = [first, last].map(|t| nearest(&Rational::from(t - &origin)).abs());
        let window = Window::new(&origin, first.max(last) + f64::from(of.is_derivative), job)?;
        Ok(Self { of, origin, samples: window.samples(job)?, window })
    }

    fn offset(&self, t: &Rational) -> Dd {
        Dd::nearest(&Rational::from(t - &self.origin))
    }

    /// ζ = e^(-iθ) Z, and a step in s is i times the step in t. So ζ' = -e^(-iθ) (θ' Z + i Z').
    fn at(&self, offset: Dd, is_negative: bool, options: &Options) -> Result<Estimate> {
        let Self { of, window, samples, .. } = self;
        let (z, slope) = (window.z(samples, offset), || window.z_slope(samples, offset));
        let turned = |x: Ball64| {
            let value = x * window.theta(offset).rotation().conj();
            if is_negative { value.conj() } else { value }
        };
        let value = match (of.is_zeta, of.is_derivative) {
            (false, false) => z,
            (false, true) => slope() * if is_negative { -1.0 } else { 1.0 },
            (true, false) => turned(z),
            (true, true) => turned(-(window.theta_slope(offset) * z + slope().mul_i())),
        };
        let Ball64 { value, error } = value;
        window::check_tolerance(
            Estimate::new(if of.is_zeta { value } else { Complex64::from(value.re) }, error),
            options,
        )
    }
}

/// Fills the output with the values at t0 + k dt.
pub fn grid<T: Element>(
    of: Windowed,
    (t0, dt): (&Rational, &Rational),
    output: &mut Output<T>,
    options: &Options,
    job: Job,
) -> Result<()> {
    memory::with_big_numbers(bytes(t0, dt), || {
        let (count, highest) = (output.len(), check_ends(ends(t0, dt, output.len()))?);
        let length = ((span(highest) / nearest(dt).abs()) as usize).clamp(1, count.max(1));
        let windows = count.div_ceil(length);
        check(highest, windows, options)?;
        let step = if length > 1 { Dd::nearest(dt) * f64::from(t0.cmp0() as i8) } else { Dd::ZERO };
        (0..windows).try_for_each(|index| {
            let (places, job) =
                (index * length..count.min((index + 1) * length), job.item(index, windows));
            let [first, last] = ends(&(Rational::from(dt * places.start) + t0), dt, places.len())
                .map(Rational::abs);
            let sampled = Sampled::new(of, [&first, &last], job)?;
            let first = sampled.offset(&first);
            places.enumerate().try_for_each(|(k, place)| {
                if k % 1024 == 0 {
                    job.tick(1.0)?;
                }
                output.set(place, sampled.at(first + step * k as f64, *t0 < 0, options))
            })
        })
    })
}

/// Accepts a grid with these ends, and gives about its greatest |t|.
fn check_ends([first, last]: [Rational; 2]) -> Result<f64> {
    let (is_one_sided, [first, last]) = (first.cmp0() == last.cmp0(), [first.abs(), last.abs()]);
    let (low, high) = if first < last { (first, last) } else { (last, first) };
    Point::new(0, &high).check_height_to(MAX_WINDOW_HEIGHT)?;
    if low < window::LOWEST || !is_one_sided {
        return Err(error!(
            Limit,
            "a grid that passes |t| = {MAX_HEIGHT:e} must stay above {:e}; split it in two",
            window::LOWEST
        ));
    }
    Ok(high.to_f64())
}

/// Stores the values at these heights, each at its place in the output. Heights that lie close
/// together share a window, in whatever order they come.
pub fn scattered<T: Element>(
    of: Windowed,
    heights: &mut [(usize, Dd)],
    output: &mut Output<T>,
    options: &Options,
    job: Job,
) -> Result<()> {
    heights.sort_unstable_by(|(_, t), (_, u)| {
        t.abs().partial_cmp(&u.abs()).expect("the heights are finite")
    });
    let mut groups = Vec::new();
    let mut rest = &*heights;
    while let Some(&(_, first)) = rest.first() {
        let widest = span(1.001 * first.hi.abs());
        let group;
        (group, rest) =
            rest.split_at(rest.partition_point(|(_, t)| (t.abs() - first.abs()).hi <= widest));
        memory::push(&mut groups, group)?;
    }
    check(heights.last().map_or(0.0, |(_, t)| t.hi.abs()), groups.len(), options)?;
    memory::with_big_numbers(0.0, || {
        groups.iter().enumerate().try_for_each(|(index, group)| {
            let (job, ends) = (
                job.item(index, groups.len()),
                [0, group.len() - 1].map(|k| group[k].1.abs().exact()),
            );
            let sampled = Sampled::new(of, ends.each_ref(), job)?;
            group.iter().try_for_each(|&(place, t)| {
                job.tick(1.0)?;
                output.set(place, sampled.at(sampled.offset(&t.abs().exact()), t.hi < 0.0, options))
            })
        })
    })
}

/// The value at one height.
pub fn single(of: Windowed, t: &Rational, options: &Options, job: Job) -> Result<Estimate> {
    memory::with_big_numbers(bytes(t, t), || {
        check(check_ends([t.clone(), t.clone()])?, 1, options)?;
        let size = t.clone().abs();
        let sampled = Sampled::new(of, [&size, &size], job)?;
        sampled.at(sampled.offset(&size), *t < 0, options)
    })
}
