//! The derivatives of an analytic function, of every order, as formulas for the driver.

use std::ops::{Deref, Range};

use num_complex::Complex64;
use rug::Rational;

use super::place::Place;
use super::traits::{Analytic, exactly};
use crate::balls::Ball;
use crate::balls::enclosure::{Enclosure, Parts, parts};
use crate::bounded::Taylor;
use crate::call::costs;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::{MAX_ORDER, PROMISED_ERROR};
use crate::call::point::Point;
use crate::doubles::powers::Precision;
use crate::doubles::{Ball64, BallDd, ComplexDd, Doubles, TINY, U, magnitude};
use crate::driver::{
    Attempt, Axis, Expansions, Formula, Heights, Sharing, Sharp, Tendency, Windowed, point,
};
use crate::grid::series::{self};
use crate::method::MainSums;
use crate::tuned::ACCEPTED;
use crate::{Estimate, Method, Options, Result};

/// The longest Taylor series that doubles try, and the longest to which a forced method applies.
const LONGEST_IN_DOUBLES: usize = 64;
const LONGEST_FORCED: usize = 8;
/// Beyond this |σ| the terms or the gamma factor leave the range of doubles, and no method is forced.
const WIDEST_FORCED: f64 = 1e3;

/// A grid promises one digit less than a single call.
const ON_A_GRID: f64 = 10.0;
/// A derivative with a larger bound than this must have four digits of its own.
const NEGLIGIBLE: f64 = 5e-12;

pub fn check_order(order: u64) -> Result<usize> {
    if order > u64::from(MAX_ORDER) {
        return Err(error!(
            Limit,
            "the order of derivative {order} is past the limit; ask for at most {MAX_ORDER}"
        ));
    }
    Ok(order as usize)
}

/// The derivative of this order, from 0.
#[derive(Clone)]
pub struct Derivative<P> {
    pub of: P,
    pub order: usize,
}

impl<P: Deref<Target: Analytic> + Send + Sync> Derivative<P> {
    /// The result, if it is known without any sum.
    #[inline]
    pub fn trivially(&self, s: ComplexDd) -> Result<Option<Ball64>> {
        let place = Place::of_doubles(s);
        self.of.check(place, self.order)?;
        if self.of.zero_parts(place, self.order) == [true; 2] {
            return Ok(Some(Ball64::exact(0.0)));
        }
        Ok(self.of.underflows(s.hi(), self.order).then_some(Ball64::new(Complex64::ZERO, TINY)))
    }

    /// At s = 0, -1, … the value is rational, and is computed exactly.
    #[inline]
    pub fn is_rational(&self, s: ComplexDd) -> bool {
        self.order == 0
            && s.re.hi <= 0.0
            && Place::of_doubles(s).integer.is_some()
            && self.of.is_rational_at_integers()
    }

    /// The derivative from a Taylor series in doubles, if that is accurate enough.
    #[inline]
    pub fn judge(&self, series: Option<&Taylor<Ball64>>, s: ComplexDd, method: &Method) -> Attempt {
        let Some(series) = series.filter(|series| self.order < series.len()) else {
            return Attempt::Insufficient;
        };
        let mut result = series.derivative_value(self.order);
        let [re_is_zero, im_is_zero] = self.of.zero_parts(Place::of_doubles(s), self.order);
        if re_is_zero {
            result.value.re = 0.0;
        }
        if im_is_zero {
            result.value.im = if s.im.hi == 0.0 { s.im.hi } else { 0.0 };
        }
        if !method.is_automatic() || self.is_accurate(result, s.hi()) {
            Attempt::Bounded(result)
        } else {
            Attempt::Insufficient
        }
    }

    #[inline]
    fn is_accurate(&self, Ball64 { value, error }: Ball64, s: Complex64) -> bool {
        // A derivative may lie far below its scale, as those of ln ζ do on the left.
        let has_digits = || self.order == 0 || error <= NEGLIGIBLE.max(1e-4 * magnitude(value));
        let is_within =
            |share: f64| error <= share * magnitude(value) || error <= share * self.scale(s);
        error <= PROMISED_ERROR * value.re.abs().max(value.im.abs())
            || has_digits() && is_within(self.of.accepted(s, self.order))
    }

    /// The largest bound, over the scale, that a point of a grid may have.
    pub fn allowed_on_grid(&self, s: Complex64) -> f64 {
        ON_A_GRID * self.of.accepted(s, self.order)
    }

    /// The derivative's parts, where `ball` computes it unless it is known.
    pub fn parts(
        &self,
        s: &Point,
        bits: u32,
        job: Job,
        ball: impl FnOnce() -> Result<Ball>,
    ) -> Result<Parts> {
        let place = Place::of_point(s);
        s.check_height_to(self.of.highest())?;
        self.of.check(place, self.order)?;
        let zero = |is_zero: bool| is_zero.then(|| Enclosure::Exact(Rational::new()));
        let vanishes = self.of.vanishes(s, self.order, bits, job)?;
        let mut known =
            self.of.zero_parts(place, self.order).map(|is_zero| zero(is_zero || vanishes));
        let or = |[re, im]: [Option<Enclosure>; 2],
                  [other_re, other_im]: [Option<Enclosure>; 2]| {
            [re.or(other_re), im.or(other_im)]
        };
        let is_open =
            |known: &[Option<Enclosure>]| self.order == 0 && known.iter().any(Option::is_none);
        if is_open(&known) {
            known = or(exactly(self.of.exact_value(place, job)?), known);
        }
        if is_open(&known) {
            known = or(known, self.of.closed_parts(s, bits, job)?);
        }
        match known {
            [Some(re), Some(im)] => Ok([re, im]),
            [known_re, known_im] => {
                let [re, im] = parts(&ball()?, 0.0);
                Ok([known_re.unwrap_or(re), known_im.unwrap_or(im)])
            }
        }
    }
}

impl<'a, T: Analytic + ?Sized> Derivative<&'a T> {
    /// As [`Formula::share`], for as long as the function itself lives.
    pub fn share_for(
        self,
        heights: &'a Heights,
        run: Range<usize>,
        job: Job<'a>,
    ) -> Result<Sharing<'a>> {
        let (Self { of, order }, start) = (Self { ..self }, run.start);
        let value = move |s, shared: &dyn MainSums<Doubles>, job: Job| {
            let series = of.in_doubles(s, order + 1, &Method::Auto, Some(shared), job)?;
            Ok(series.map_or(Ball64::UNKNOWN, |series| series.derivative_value(order)))
        };
        let own = || if order == 0 { of.on_grid(heights, run.clone(), job) } else { Ok(None) };
        let sharing = match of.envelope() {
            Some(envelope) => series::share(envelope, order, Box::new(value), heights, run, job)?,
            None => own()?.map_or(Sharing::Pointwise, |values| {
                Sharing::Shared(Box::new(move |k| Ok(values[k - start])))
            }),
        };
        let shared = match sharing {
            Sharing::Shared(shared) => shared,
            otherwise => return Ok(otherwise),
        };
        Ok(Sharing::Shared(Box::new(move |k| {
            let (result, s) = (shared(k)?, heights.at(k).hi());
            let is_accurate =
                self.is_accurate(Ball64::new(result.value, result.error / ON_A_GRID), s);
            Ok(if is_accurate { result } else { Ball64::UNKNOWN })
        })))
    }
}

/// The first one or two coefficients from the function's kernel, in the first precision that is enough.
#[inline]
fn tuned_series<A: Analytic + ?Sized>(of: &A, s: ComplexDd, len: usize) -> Option<Taylor<Ball64>> {
    // The kernels take s + k to be good relative to itself, as `point::attempt` explains.
    (len <= 2 && (s.re.lo == 0.0 || s.im.hi.abs() >= 1e-3)).then_some(())?;
    for precision in Precision::BOTH {
        let all = if len == 1 {
            [of.tuned(s, precision)?; 2]
        } else {
            of.tuned_with_slope(s, precision)?
        };
        let (all, s) = (all.map(BallDd::narrow), s.hi());
        let is_accurate = |order: usize| {
            let Ball64 { value, error } = all[order];
            // Far to the left a scale takes time, and seldom helps.
            let scale = || {
                if precision == Precision::Wide || s.re >= -0.5 { of.scale(s, order) } else { 0.0 }
            };
            error < PROMISED_ERROR * value.re.abs().max(value.im.abs()) || {
                let share = of.accepted(s, order).min(ACCEPTED);
                error < share * magnitude(value) || error < share * scale()
            }
        };
        if (0..len).all(is_accurate) {
            return Some(Taylor::from_fn(len, |k| all[k]));
        }
    }
    None
}

/// The first coefficients of a Taylor series, as far as doubles may serve.
#[inline]
pub fn quick_series<A: Analytic + ?Sized>(
    of: &A,
    s: ComplexDd,
    len: usize,
    options: &Options,
    job: Job,
) -> Result<Option<Taylor<Ball64>>> {
    match &options.method {
        Method::Auto if options.correct_rounding => Ok(None),
        Method::Auto => match tuned_series(of, s, len) {
            Some(series) => Ok(Some(series)),
            None => of.in_doubles(s, len.min(LONGEST_IN_DOUBLES), &Method::Auto, None, job),
        },
        _ if s.re.hi.abs() > WIDEST_FORCED => Ok(None),
        method => of.in_doubles(s, len.min(LONGEST_FORCED), method, None, job),
    }
}

/// A whole call for one value.
#[inline]
pub fn value(of: &impl Analytic, s: Complex64, options: &Options) -> Result<Estimate> {
    point::at(&Derivative { of, order: 0 }, s, options)
}

impl<P: Deref<Target: Analytic> + Send + Sync> Formula for Derivative<P> {
    fn variable(&self) -> &'static str {
        self.of.variable()
    }

    fn axis(&self) -> Axis {
        self.of.axis()
    }

    fn highest(&self) -> f64 {
        self.of.highest()
    }

    fn windowed(&self) -> Option<Windowed> {
        let value = self.of.windowed().filter(|_| self.order <= 1)?;
        Some(Windowed { is_derivative: self.order == 1, ..value })
    }

    fn at_infinity(&self, s: Complex64) -> Option<Tendency> {
        let constant = (s.re == f64::INFINITY).then(|| self.of.at_infinity()).flatten();
        constant
            .map(|value| Tendency::constant(value, self.order))
            .or_else(|| self.of.other_limit(s, self.order))
    }

    fn has_cut(&self) -> bool {
        self.of.has_cut()
    }

    fn scale(&self, s: Complex64) -> f64 {
        self.of.scale(s, self.order).min(f64::MAX)
    }

    #[inline]
    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        if let Some(result) = self.trivially(s)? {
            return Ok(Attempt::Rounded(result));
        }
        let is_automatic = options.method.is_automatic();
        let longest = if is_automatic { LONGEST_IN_DOUBLES } else { LONGEST_FORCED };
        if self.order >= longest || self.is_rational(s) && is_automatic {
            return Ok(Attempt::Insufficient);
        }
        let series = quick_series(&*self.of, s, self.order + 1, options, job)?;
        Ok(self.judge(series.as_ref(), s, &options.method))
    }

    fn sharpen(&self, s: ComplexDd, method: &Method, _: Job) -> Result<Option<Sharp>> {
        let wide = || match self.order {
            0 => self.of.tuned(s, Precision::Wide),
            _ => self.of.tuned_with_slope(s, Precision::Wide).map(|[_, slope]| slope),
        };
        let [is_imaginary, is_real] = self.of.zero_parts(Place::of_doubles(s), self.order);
        let applies =
            method.is_automatic() && self.order <= 1 && !self.is_rational(s) && !is_imaginary;
        let estimate =
            applies.then(wide).flatten().filter(|wide| wide.error < U / 8.0 * wide.size());
        Ok(estimate.map(|mut estimate| {
            if is_real {
                estimate.value.im = if s.im.hi == 0.0 { s.im.hi } else { 0.0 }.into();
            }
            Sharp { estimate, is_real }
        }))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        let series = || self.of.beyond_doubles(s, self.order + 1, bits, job);
        self.parts(s, bits, job, || Ok(series()?.derivative_value(self.order)))
    }

    fn closeness(&self, s: &Point) -> f64 {
        s.closeness() + self.of.closeness() + 16.0 * self.order as f64
    }

    fn share<'a>(
        &'a self,
        heights: &'a Heights,
        run: Range<usize>,
        job: Job<'a>,
    ) -> Result<Sharing<'a>> {
        Derivative { of: &*self.of, order: self.order }.share_for(heights, run, job)
    }

    fn cost(&self, s: Complex64, _: &Method) -> f64 {
        let length = if self.order < LONGEST_IN_DOUBLES { 1.0 } else { costs::LONG_TAYLOR_FACTOR };
        self.of.cost(s) * (1.0 + self.order as f64) * length
    }
}
