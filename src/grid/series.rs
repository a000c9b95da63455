//! A run of grid points of any Dirichlet series, or of a derivative of one.
//!
//! The points share their main sums. On a fine grid only samples are computed so, and the points
//! between them are interpolated.

use std::f64::consts::{E, PI, TAU};
use std::ops::Range;

use num_complex::Complex64;

use super::interpolation::{Band, Samples, TAPS};
use super::shared_sums::{self, SharedSums};
use crate::Result;
use crate::bounded::Field;
use crate::call::job::Job;
use crate::call::math;
use crate::doubles::elementary::{ROTATION_ERROR, rotation_product};
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, ComplexDd, Doubles, U};
use crate::driver::arrays::LONGEST_PIECE;
use crate::driver::{Heights, Sharing};
use crate::method::MainSums;

/// From this height τ exceeds 3, so that samples and discs stay within `MARGIN` of the run.
const LOWEST_HEIGHT: f64 = 2000.0;
const MARGIN: f64 = 100.0;
/// Each order takes a transform, and higher ones are seldom accurate enough in doubles.
const HIGHEST_ORDER: usize = 7;
/// Further from the critical line the terms leave the range of doubles.
const WIDEST: f64 = 20.0;

/// The series Σ b_n (n + a)^-s, as far as its size goes.
#[derive(Clone, Copy)]
pub struct Envelope {
    /// Bounds every |b_n|.
    pub weight: f64,
    pub period: f64,
    /// The first base.
    pub first: f64,
    pub is_multiplicative: bool,
}

impl Envelope {
    pub fn of_character(modulus: u64) -> Self {
        Self { weight: 1.0, period: modulus as f64, first: 1.0, is_multiplicative: true }
    }

    /// An X with |F(s)| ≤ `weight` (4 X^max(0, 3/2 - σ) + min(1, `first`)^-σ), for |t| ≥ 100 and
    /// |t| + 3 |σ| + 4 ≤ `extent`. It bounds the bases of a sum with Euler–Maclaurin's tail
    /// (docs/bounds.md, "Interpolation").
    pub fn longest(&self, extent: f64) -> f64 {
        self.period * (extent / PI + 2.0) + self.first
    }

    /// The band of X^(it/2) F^(k)(σ + it) for heights up to this one. Cauchy's estimate on a circle
    /// of radius 1 / ln X costs the derivative the factor k! e ln^k X.
    fn band(&self, sigma: f64, high: f64, order: usize) -> Band {
        let longest = self.longest(high + MARGIN + 3.0 * (sigma.abs() + MARGIN) + 4.0);
        let (ln, rate) = (math::ln(longest), 0.5 * math::ln(longest));
        let of_first = math::pow(self.first.min(1.0), -(sigma + TAPS as f64 / rate + 1.0).max(0.0));
        let of_value = self.weight * (4.0 * math::pow(longest, (1.5 - sigma).max(0.0)) + of_first);
        let size = (1..=order).fold(E * of_value, |size, k| size * k as f64 * ln);
        let usual = self.weight
            * math::pow(longest / 2.0, (0.5 - sigma).max(0.0))
            * math::pow(self.first + 1.0, -sigma.max(0.0));
        Band::new(size, rate, U * usual)
    }
}

/// The derivative at a point, from shared sums.
pub type Value<'a> = Box<dyn Fn(ComplexDd, &dyn MainSums<Doubles>, Job) -> Result<Ball64> + 'a>;

/// Shares the run's work if that pays. `order` is that of the derivative.
pub fn share<'a>(
    envelope: Envelope,
    order: usize,
    value: Value<'a>,
    heights: &'a Heights,
    run: Range<usize>,
    job: Job<'a>,
) -> Result<Sharing<'a>> {
    let [first, last] = [run.start, run.end - 1].map(|k| heights.at(k).im.hi);
    let (low, high) = (first.abs().min(last.abs()), first.abs().max(last.abs()));
    if order > HIGHEST_ORDER || heights.sigma.hi.abs() > WIDEST {
        return Ok(Sharing::Pointwise);
    }
    let long_sum = |count| {
        shared_sums::long_sum(
            envelope.period,
            Complex64::new(heights.sigma.hi, high + MARGIN),
            count,
            order + 1,
        )
    };
    let has_one_sign = (first < 0.0) == (last < 0.0);
    let shared = |value: Value<'a>, long_sum| {
        let sums = SharedSums::new(heights, run.start, run.len(), long_sum);
        Ok(Sharing::Shared(Box::new(move |k| value(heights.at(k), &sums, job))))
    };
    let is_too_long = run.len() * (order + 1) > LONGEST_PIECE;
    if low < LOWEST_HEIGHT || !has_one_sign {
        let has_high_part = high > 2.0 * LOWEST_HEIGHT && run.len() > 8 * TAPS;
        return match long_sum(run.len())?.filter(|_| has_one_sign && !is_too_long) {
            Some(periods) => shared(value, Some(periods)),
            None if has_high_part => Ok(Sharing::Halve),
            None => Ok(Sharing::Pointwise),
        };
    }
    let band = envelope.band(heights.sigma.hi, high, order);
    let nodes = band.nodes(first.min(last), first.max(last));
    if band.size.is_finite()
        && band.reach() < MARGIN
        && nodes.1 < (run.len() / 2).min(LONGEST_PIECE / (order + 1))
    {
        return interpolated(band, nodes, long_sum(nodes.1)?, value, heights, job);
    } else if let Some(periods) = long_sum(run.len())?.filter(|_| !is_too_long) {
        return shared(value, Some(periods));
    }
    // The terms that only some points have are added one by one, so they must be few.
    let [shortest, longest] = [low, high].map(|t| (envelope.period * t / TAU).sqrt());
    if !shared_sums::pays(shortest, run.len(), order + 1, envelope.is_multiplicative) {
        return Ok(Sharing::Pointwise);
    } else if longest > 1.05 * shortest || is_too_long {
        return Ok(Sharing::Halve);
    }
    shared(value, None)
}

/// F has the frequencies from -ln X to 0, and the factor X^(it/2) centres them.
fn interpolated<'a>(
    band: Band,
    (start, count): (f64, usize),
    long_sum: Option<f64>,
    value: Value,
    heights: &'a Heights,
    job: Job,
) -> Result<Sharing<'a>> {
    // The band allows for a rate that is off by a rounding, and t - `start` for one unit.
    let centring = move |s: ComplexDd| {
        let rotation = vectorized! { rotation_product((band.rate / TAU).into(), s.im - start) };
        Ball64::new(rotation, (ROTATION_ERROR + 1.0 + 8.0 * U * band.rate * start.abs()) * U)
    };
    let mut coarse = Heights::new(Complex64::new(heights.sigma.hi, start), band.step, count);
    coarse.sigma = heights.sigma;
    let sums = SharedSums::new(&coarse, 0, count, long_sum);
    let samples = Samples::new(band, (start, count), |[re, im]| {
        (0..count).try_fold(0.0, |largest: f64, k| {
            let (s, job) = (coarse.at(k), job.item(k, count));
            job.tick(0.0)?;
            let Ball64 { value, error } = value(s, &sums, job)? * centring(s);
            (re[k], im[k]) = (value.re, value.im);
            Ok(if error.is_nan() { f64::INFINITY } else { largest.max(error) })
        })
    })?;
    Ok(Sharing::Shared(Box::new(move |k| {
        let s = heights.at(k);
        let Some([re, im]) = samples.at(s.im) else { return Ok(Ball64::UNKNOWN) };
        // The rounding of t to two doubles moves the value by at most 3u² t τ of the largest one.
        let error = 1.42 * samples.error * (1.0 + U * band.rate * start.abs() / 40.0);
        Ok(Ball64::new(Complex64::new(re, im), error) * centring(s).conj())
    })))
}
