//! A function that supplies jets, and its derivatives of every order as formulas for the driver.

use std::f64::consts::TAU;
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use num_complex::Complex64;
use rug::Rational;

use crate::balls::arithmetic::Ball;
use crate::balls::cache::float_bytes;
use crate::balls::enclosure::{Enclosure, Parts, parts};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::MAX_ORDER;
use crate::call::memory;
use crate::call::output::{Element, Output};
use crate::call::point::Point;
use crate::disc::Jet;
use crate::doubles::{ComplexDd, TINY, WideEstimate, magnitude};
use crate::driver::{Attempt, Formula, Sharp, point, rounding};
use crate::power_sum::doubles::general::MAX_LEN;
use crate::precise::exact::Known;
use crate::precise::route::Request;
use crate::precise::zeta::{out_of_range, small_height_bits};
use crate::{Estimate, Method, Options, Result};

/// A result in doubles stands if its bound is below this fraction of the scale, times the root of
/// the number of terms. The bound adds up moduli, and so exceeds the error by 25 times that root.
const ACCEPTED: f64 = 3e-13;
const LARGEST_ACCEPTED: f64 = 1e-9;

/// What is special about a point.
#[derive(Clone, Copy)]
pub struct Place {
    pub is_real: bool,
    pub is_on_line: bool,
    pub is_left_of_zero: bool,
    pub is_right_of_one: bool,
    /// ⌊σ⌋ modulo 4.
    pub quarter: u8,
    /// A huge integer keeps only its sign and parity.
    pub integer: Option<i64>,
}

impl Place {
    pub const HUGE: i64 = 1 << 60;

    #[inline]
    fn of_doubles(s: ComplexDd) -> Self {
        let (sigma, is_real) = (s.re.hi, s.im.hi == 0.0);
        let integer = Some((sigma as i64).clamp(-Self::HUGE, Self::HUGE));
        Self {
            is_real,
            is_on_line: sigma == 0.5,
            is_left_of_zero: sigma < 0.0,
            is_right_of_one: sigma > 1.0,
            quarter: (sigma.clamp(-1e18, 1e18).floor() as i64 & 3) as u8,
            integer: integer.filter(|_| is_real && sigma.floor() == sigma),
        }
    }

    fn of_point(s: &Point) -> Self {
        let n = s.sigma.numer();
        let huge = || Self::HUGE * n.cmp0() as i64 + i64::from(n.is_odd());
        Self {
            is_real: s.t == 0,
            is_on_line: s.sigma == 0.5,
            is_left_of_zero: s.sigma < 0,
            is_right_of_one: s.sigma > 1,
            quarter: s.sigma.clone().floor().numer().mod_u(4) as u8,
            integer: s.is_integer().then(|| n.to_i64().unwrap_or_else(huge)),
        }
    }
}

pub trait Analytic: Send + Sync {
    /// Refuses the poles.
    fn check(&self, place: Place, order: usize) -> Result<()>;

    /// Whether symmetry makes the real part 0, and the imaginary part.
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2];

    /// What is rational of the value at an integer n ≤ 1.
    fn at_integer(&self, n: i64, job: Job) -> Result<Known>;

    /// The value's limit as σ tends to +∞, if it is finite. The derivatives then tend to 0.
    fn at_infinity(&self) -> Option<Point>;

    /// The size that errors are measured against where the derivative itself is smaller.
    fn scale(&self, s: Complex64, order: usize) -> f64;

    /// Whether the value jumps across the real axis.
    fn has_cut(&self) -> bool {
        false
    }

    /// Whether the values at s = 0, -1, … are rational, and quicker to compute exactly.
    fn is_rational_at_integers(&self) -> bool {
        true
    }

    /// The period of its series.
    fn period(&self) -> f64 {
        1.0
    }

    /// The largest bound, over the scale, that a result in doubles may have.
    fn accepted(&self, s: Complex64) -> f64 {
        accepted(self.period(), s.im)
    }

    /// Whether the derivative is certainly below half the least double.
    fn underflows(&self, _s: Complex64, _order: usize) -> bool {
        false
    }

    /// The jet, unless it is out of the reach of doubles.
    fn in_doubles(
        &self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        job: Job,
    ) -> Result<Option<Jet<Estimate>>>;

    /// The value, where the function has this stage.
    fn in_double_doubles(&self, _s: ComplexDd) -> Option<WideEstimate> {
        None
    }

    fn in_balls(&self, s: &Point, request: Request, job: Job) -> Result<Jet<Ball>>;
}

pub fn accepted(period: f64, t: f64) -> f64 {
    let length = period * t.abs() / TAU;
    let terms = 16.0 * period + length.sqrt() + length.min(1000.0);
    (ACCEPTED * terms.sqrt()).min(LARGEST_ACCEPTED) * (t.abs() / 1e12).max(1.0)
}

/// The scale of a derivative from that of the value, and right of 2 from the leading term.
pub fn derivative_scale(
    s: Complex64,
    order: usize,
    leading: f64,
    of_value: impl Fn() -> f64,
) -> f64 {
    if s.re >= 2.0 {
        return leading.powf(-s.re) * leading.ln().abs().powi(order as i32);
    }
    of_value() * (3.0 + magnitude(s)).ln().powi(order as i32)
}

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
    fn trivially(&self, s: ComplexDd) -> Result<Option<Estimate>> {
        let place = Place::of_doubles(s);
        self.of.check(place, self.order)?;
        if self.of.zero_parts(place, self.order) == [true; 2] {
            return Ok(Some(Estimate::exact(0.0)));
        }
        Ok(self.of.underflows(s.hi(), self.order).then_some(Estimate::new(Complex64::ZERO, TINY)))
    }

    /// At s = 0, -1, … the value is rational, and is computed exactly.
    #[inline]
    fn is_rational(&self, s: ComplexDd) -> bool {
        self.order == 0
            && s.re.hi <= 0.0
            && Place::of_doubles(s).integer.is_some()
            && self.of.is_rational_at_integers()
    }

    /// The derivative from a jet in doubles, if that is accurate enough.
    #[inline]
    fn judge(&self, jet: Option<&Jet<Estimate>>, s: ComplexDd, method: &Method) -> Attempt {
        let Some(jet) = jet.filter(|jet| self.order < jet.len()) else {
            return Attempt::Insufficient;
        };
        let mut result = jet.derivative_value(self.order);
        let [re_is_zero, im_is_zero] = self.of.zero_parts(Place::of_doubles(s), self.order);
        if re_is_zero {
            result.value.re = 0.0;
        }
        if im_is_zero {
            result.value.im = if s.im.hi == 0.0 { s.im.hi } else { 0.0 };
        }
        let is_forced = !matches!(method, Method::Auto);
        if is_forced || self.is_accurate(result, s.hi()) {
            Attempt::Bounded(result)
        } else {
            Attempt::Insufficient
        }
    }

    #[inline]
    fn is_accurate(&self, Estimate { value, error }: Estimate, s: Complex64) -> bool {
        error <= ACCEPTED * value.l1_norm()
            || error <= self.of.accepted(s) * magnitude(value).max(self.scale(s))
    }

    /// The derivative's parts, where `jet` gives a long enough jet to so many bits.
    fn parts(
        &self,
        s: &Point,
        bits: u32,
        job: Job,
        jet: impl FnOnce(u32) -> Result<Ball>,
    ) -> Result<Parts> {
        let place = Place::of_point(s);
        s.check_height()?;
        self.of.check(place, self.order)?;
        let mut known =
            self.of.zero_parts(place, self.order).map(|is_zero| is_zero.then(Rational::new));
        if let Some(n @ ..=1) = place.integer.filter(|_| self.order == 0 && known.contains(&None)) {
            let [re, im] = self.of.at_integer(n, job)?;
            known = [re.or(known[0].take()), im.or(known[1].take())];
        }
        if let [Some(re), Some(im)] = known {
            return Ok(Point::new(re, im).into());
        }
        if s.size_bits() > 1025 {
            return Err(out_of_range(s));
        }
        let ball = jet(bits + small_height_bits(s)?)?;
        if !ball.mid.real().is_finite() || !ball.mid.imag().is_finite() {
            return Err(out_of_range(s));
        }
        let ([re, im], [known_re, known_im]) = (parts(&ball, 0.0, &1.into()), known);
        Ok([known_re.map_or(re, Enclosure::Exact), known_im.map_or(im, Enclosure::Exact)])
    }
}

fn jet_in_balls<A: Analytic + ?Sized>(
    of: &A,
    s: &Point,
    request: Request,
    job: Job,
) -> Result<Jet<Ball>> {
    /// The most jets that a formula holds at once.
    const JETS: f64 = 24.0;
    let precision = request.precision(s, 1e6, 0.0);
    let _claim = memory::claim(JETS * 2.0 * request.len as f64 * float_bytes(precision))?;
    of.in_balls(s, request, job)
}

fn jet_in_doubles<A: Analytic + ?Sized>(
    of: &A,
    s: ComplexDd,
    len: usize,
    options: &Options,
    job: Job,
) -> Result<Option<Jet<Estimate>>> {
    if options.correct_rounding && matches!(options.method, Method::Auto) {
        return Ok(None);
    }
    let _claim = (len > 2).then(|| memory::claim(0.0)).transpose()?;
    of.in_doubles(s, len, &options.method, job)
}

impl<P: Deref<Target: Analytic> + Send + Sync> Formula for Derivative<P> {
    fn at_infinity(&self) -> Option<Point> {
        self.of.at_infinity().map(|limit| if self.order == 0 { limit } else { Point::new(0, 0) })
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
        if self.order >= MAX_LEN || self.is_rational(s) && matches!(options.method, Method::Auto) {
            return Ok(Attempt::Insufficient);
        }
        let jet = jet_in_doubles(&*self.of, s, self.order + 1, options, job)?;
        Ok(self.judge(jet.as_ref(), s, &options.method))
    }

    fn sharpen(&self, s: ComplexDd, _: &Method, _: Job) -> Result<Option<Sharp>> {
        let applies = self.order == 0 && !self.is_rational(s);
        let Some(estimate) = applies.then(|| self.of.in_double_doubles(s)).flatten() else {
            return Ok(None);
        };
        let is_real = self.of.zero_parts(Place::of_doubles(s), 0)[1];
        let estimate = if is_real { estimate.real_part() } else { estimate };
        let is_accurate = estimate.error <= f64::EPSILON * estimate.size().max(self.scale(s.hi()));
        Ok(is_accurate.then_some(Sharp { estimate, is_real }))
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        self.parts(s, bits, job, |bits| {
            let request = Request { len: self.order + 1, bits };
            Ok(jet_in_balls(&*self.of, s, request, job)?.derivative_value(self.order))
        })
    }

    fn cost(&self, s: Complex64, _: &Method) -> f64 {
        let q = self.of.period();
        let in_doubles = 500.0 * q + 4.0 * (q * s.im.abs().min(1e16)).sqrt();
        in_doubles * if self.order < MAX_LEN { 1.0 + self.order as f64 } else { 1000.0 }
    }
}

/// A whole call for the value and the first derivatives at s, from one jet in doubles and, for
/// those that need it, one in balls.
pub fn derivatives<T: Element>(
    of: &impl Analytic,
    s: Complex64,
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        options.run(|job| {
            let len = output.len();
            let s = ComplexDd::from(
                Derivative { of, order: check_order(len.max(1) as u64 - 1)? }.admit(s)?,
            );
            if s.re.hi == f64::INFINITY {
                let limit = |order| point::limit(&Derivative { of, order }, s.hi(), options, job);
                return (0..len).try_for_each(|order| output.set(order, limit(order)));
            }
            of.check(Place::of_doubles(s), 0)?;
            let quick = if len == 0 {
                None
            } else {
                jet_in_doubles(of, s, len.min(MAX_LEN), options, job)?
            };
            let latest: Mutex<Option<(u32, Jet<Ball>)>> = Mutex::new(None);
            let in_balls = |order: usize, bits: u32, job: Job| {
                let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
                let jet = match latest.take().filter(|(kept, _)| *kept >= bits) {
                    Some(kept) => kept,
                    None => (
                        bits,
                        jet_in_balls(of, &Point::from_doubles(s), Request { len, bits }, job)?,
                    ),
                };
                Ok(latest.insert(jet).1.derivative_value(order))
            };
            (0..len).try_for_each(|order| {
                let derivative = Derivative { of, order };
                let passes = |result| point::passes(&derivative, result, s, options);
                let result = match (
                    derivative.trivially(s)?,
                    derivative.judge(quick.as_ref(), s, &options.method),
                ) {
                    (Some(exact), _) => Ok(exact),
                    (_, Attempt::Bounded(result))
                        if passes(result) && !derivative.is_rational(s) =>
                    {
                        Ok(result)
                    }
                    _ => {
                        let enclose = |bits, job: Job| {
                            derivative.parts(&Point::from_doubles(s), bits, job, |bits| {
                                in_balls(order, bits, job)
                            })
                        };
                        rounding::to_estimate(
                            &enclose,
                            s.hi(),
                            derivative.scale(s.hi()),
                            options,
                            job,
                        )
                    }
                };
                output.set(order, result)
            })
        })
    })
}
