//! Z and ζ on the critical line above t = 10^16, at exact heights.

use std::ops::Range;

use rug::{Float, Integer, Rational};

use super::window::{self, Window};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::{MAX_HEIGHT, MAX_WINDOW_HEIGHT};
use crate::call::memory;
use crate::call::output::{Element, Output};
use crate::call::parameter::nearest;
use crate::doubles::{Ball64, Dd};
use crate::{Estimate, Method, Options, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum OnLine {
    HardyZ,
    Zeta,
}

/// The heights t0 + k dt.
struct Grid<'a> {
    t0: &'a Rational,
    dt: &'a Rational,
    of: OnLine,
    options: &'a Options,
}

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

/// A whole call for the values at t0 + k dt.
pub fn grid<T: Element>(
    of: OnLine,
    (t0, dt): (&Rational, &Rational),
    values: &mut [T],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    let grid = Grid { t0, dt, of, options };
    Output::fill(values, errors, |output| {
        options.run(|job| memory::with_big_numbers(bytes(t0, dt), || grid.fill(output, job)))
    })
}

/// The one value of a grid, which `fill` writes for the step that it is given.
pub fn point<T: Element + Default>(
    fill: impl FnOnce(&Rational, &mut [T], Option<&mut [f64]>) -> Result<()>,
) -> Result<Estimate> {
    let (mut value, mut error) = ([T::default()], [0.0]);
    fill(Rational::ZERO, &mut value, Some(&mut error))?;
    Ok(Estimate::new(value[0].to_complex(), error[0]))
}

impl Grid<'_> {
    /// Accepts the grid, and gives about its greatest |t|.
    fn check(&self, count: usize) -> Result<f64> {
        let [first, last] = ends(self.t0, self.dt, count);
        let (is_one_sided, [first, last]) =
            (first.cmp0() == last.cmp0(), [first.abs(), last.abs()]);
        let (low, high) = if first < last { (first, last) } else { (last, first) };
        // The limit is a double, and lies a little below the decimal that names it.
        if nearest(&high) > MAX_WINDOW_HEIGHT {
            let t = Float::with_val(64, high);
            return Err(error!(
                Limit,
                "|t| = {t:.6e} is past the limit; keep it at most {MAX_WINDOW_HEIGHT:e}"
            ));
        }
        if low < window::LOWEST || !is_one_sided {
            return Err(error!(
                Limit,
                "a grid that passes |t| = {MAX_HEIGHT:e} must stay above {:e}; split it in two",
                window::LOWEST
            ));
        }
        if !matches!(self.options.method, Method::Auto | Method::RiemannSiegel) {
            return Err(error!(
                InvalidArgument,
                "the forced method does not apply above |t| = {MAX_HEIGHT:e}; leave the method automatic"
            ));
        }
        Ok(high.to_f64())
    }

    fn fill<T: Element>(&self, output: &mut Output<T>, job: Job) -> Result<()> {
        let (count, high) = (output.len(), self.check(output.len())?);
        // Rounding the origin to a whole number takes up to 1 of a window's reach.
        let span = 2.0 * (window::greatest_reach(high) - 1.0);
        let length = ((span / nearest(self.dt).abs()) as usize).clamp(1, count.max(1));
        let windows = count.div_ceil(length);
        window::check(high, windows, self.options)?;
        (0..windows).try_for_each(|index| {
            let places = index * length..count.min((index + 1) * length);
            self.fill_window(places, output, job.item(index, windows))
        })
    }

    /// Z is even, and ζ at -t is the conjugate. So a window is about |t|.
    fn fill_window<T: Element>(
        &self,
        places: Range<usize>,
        output: &mut Output<T>,
        job: Job,
    ) -> Result<()> {
        let (start, sign) =
            (Rational::from(self.dt * places.start) + self.t0, self.t0.cmp0() as i8);
        let [first, last] = ends(&start, self.dt, places.len()).map(Rational::abs);
        let origin: Integer = (Rational::from(&first + &last) / 2u8).round().into_numer_denom().0;
        let [first, last] = [first, last].map(|t| Dd::nearest(&(t - &origin)));
        let step = if places.len() > 1 { Dd::nearest(self.dt) * f64::from(sign) } else { Dd::ZERO };
        let window = Window::new(&origin, first.hi.abs().max(last.hi.abs()), job)?;
        let samples = window.samples(job)?;
        for (k, place) in places.enumerate() {
            if k % 1024 == 0 {
                job.tick(1.0)?;
            }
            let offset = first + step * k as f64;
            let [z] = samples.at(offset).expect("the window covers its points");
            let mut value = Ball64::new(z.into(), samples.error);
            if self.of == OnLine::Zeta {
                value = value * window.theta(offset).rotation();
                value.value.im *= -f64::from(sign);
            }
            output.set(place, window::check_tolerance(value.into(), self.options))?;
        }
        Ok(())
    }
}
