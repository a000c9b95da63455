//! ζ and Z at equally spaced heights. A run of points shares one plan and one transform of its
//! sums; runs that cannot, or that would not gain, are halved or go point by point.

use std::sync::{Mutex, PoisonError};

use num_complex::Complex64;
use rustfft::FftPlanner;

use super::hardy;
use crate::ball::point::exact;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits;
use crate::call::output::{Element, Output};
use crate::method::plan::{Plan, sum_cost};
use crate::method::{self as zeta, riemann_siegel};
use crate::numeric::elementary::log2_inline;
use crate::numeric::simd::vectorized;
use crate::numeric::{ComplexDd, Dd, magnitude};
use crate::power_sum::nufft::{self, Spectrum};
use crate::power_sum::{Exponent, MAX_BINARY_EXPONENT, term_error};
use crate::precise::Point;
use crate::{Estimate, Method, Options, Result};

/// The range of a piece's length. The upper end caps the working memory at 30 MB a thread.
const SHORTEST_PIECE: usize = 1 << 12;
const LONGEST_PIECE: usize = 1 << 17;
/// Shorter runs never repay a transform.
const SHORTEST_RUN: usize = 32;
/// Below this height sums are short, and the special cases near the real axis apply.
const LOWEST_HEIGHT: f64 = 100.0;
/// Nanoseconds for a term that joins the Riemann–Siegel sum within a run.
const EXTRA_TERM_COST: f64 = 40.0;

/// ζ(s0 + i k dt) for k = 0, 1, …, with each point taken exactly, not rounded to a double.
///
/// Failures are as for [`zeta_batch`](crate::zeta_batch). Working memory does not grow with the
/// length of the grid.
pub fn zeta_grid(
    s0: Complex64,
    dt: f64,
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| Grid::new(s0, dt, false, options).fill(output))
}

/// Z(t0 + k dt) for k = 0, 1, …, as [`zeta_grid`] gives ζ.
pub fn hardy_z_grid(
    t0: f64,
    dt: f64,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        limits::check_height("t0", t0)?;
        Grid::new(Complex64::new(0.5, t0), dt, true, options).fill(output)
    })
}

struct Grid<'a> {
    s0: Complex64,
    dt: f64,
    is_hardy_z: bool,
    options: &'a Options,
    planner: Mutex<FftPlanner<f64>>,
}

/// What the points of a run share.
struct Run {
    plan: Plan,
    /// Every point's sums have at least this many terms.
    terms: u64,
}

enum Strategy {
    Transform(Run),
    Halve,
    Pointwise,
}

impl<'a> Grid<'a> {
    fn new(s0: Complex64, dt: f64, is_hardy_z: bool, options: &'a Options) -> Self {
        Self { s0, dt, is_hardy_z, options, planner: Mutex::new(FftPlanner::new()) }
    }

    #[inline(always)]
    fn height(&self, k: usize) -> Dd {
        if k == 0 { self.s0.im.into() } else { Dd::product(k as f64, self.dt) + self.s0.im }
    }

    /// The σ at which sums are taken: left of the critical line, that of the mirror image.
    fn summed_sigma(&self) -> Dd {
        if self.s0.re < 0.5 { Dd::ONE - self.s0.re } else { self.s0.re.into() }
    }

    fn fill<T: Element>(&self, output: &mut Output<T>) -> Result<()> {
        limits::check_point(self.s0)?;
        if !self.dt.is_finite() {
            return Err(error!(
                InvalidArgument,
                "dt = {} is not finite; pass a finite spacing", self.dt
            ));
        }
        let last = self.s0.im + output.len().saturating_sub(1) as f64 * self.dt;
        limits::check_height("the last point's t", last.clamp(f64::MIN, f64::MAX))?;
        // A piece about as long as its sum balances the spreading against the transform.
        let terms = (self.s0.im.abs().max(last.abs()) / std::f64::consts::TAU).sqrt() as usize;
        let length = terms.next_power_of_two().clamp(SHORTEST_PIECE, LONGEST_PIECE);
        Job::run(self.options, |job| {
            output.in_pieces(length, job, |piece, job| self.fill_run(piece, job))
        })
    }

    fn fill_run<T: Element>(&self, run: &mut Output<T>, job: Job) -> Result<()> {
        match self.strategy(run.start, run.len()) {
            Strategy::Transform(shared) => self.transform(&shared, run, job),
            Strategy::Halve => {
                run.in_pieces(run.len().div_ceil(2), job, |half, job| self.fill_run(half, job))
            }
            Strategy::Pointwise => {
                let middle = Complex64::new(self.s0.re, self.height(run.start + run.len() / 2).hi);
                run.pointwise(zeta::expected_cost(middle, self.options), job, |k, job| {
                    self.single(k, job)
                })
            }
        }
    }

    fn strategy(&self, start: usize, count: usize) -> Strategy {
        let (first, last) = (self.height(start), self.height(start + count - 1));
        let (low, high) = if first.abs() < last.abs() {
            (first.abs(), last.abs())
        } else {
            (last.abs(), first.abs())
        };
        let sigma = self.summed_sigma().hi;
        let is_automatic =
            matches!(self.options.method, Method::Auto) && !self.options.correct_rounding;
        if !is_automatic
            || count < SHORTEST_RUN
            || high.hi < LOWEST_HEIGHT
            || sigma * 54.0 > MAX_BINARY_EXPONENT
        {
            return Strategy::Pointwise;
        }
        if low.hi < LOWEST_HEIGHT || (first.hi < 0.0) != (last.hi < 0.0) {
            return Strategy::Halve;
        }
        // Riemann–Siegel is hardest at the low end, Euler–Maclaurin at the high end.
        let [low_plan, high_plan] =
            [low, high].map(|t| Plan::cheapest(Complex64::new(sigma, t.hi)));
        let (plan, terms, extra) = match (low_plan, high_plan) {
            (Plan::RiemannSiegel { .. }, _) => {
                let terms = riemann_siegel::term_count(low);
                (low_plan, terms, riemann_siegel::term_count(high).saturating_sub(terms))
            }
            (_, Plan::EulerMaclaurin { terms, .. }) => (high_plan, terms as u64, 0),
            _ => return Strategy::Halve,
        };
        let shared = nufft::cost(terms as f64, count);
        if shared > count as f64 * sum_cost(terms as f64) {
            Strategy::Pointwise
        } else if (extra as f64 / 4.0) * count as f64 * EXTRA_TERM_COST
            > nufft::cost(terms as f64, 0)
        {
            // Halving saves a quarter of the extra terms at each point, for one more spreading.
            Strategy::Halve
        } else {
            Strategy::Transform(Run { plan, terms })
        }
    }

    fn single(&self, k: usize, job: Job) -> Result<Estimate> {
        let t = self.height(k);
        let quick = match self.is_hardy_z {
            true => hardy::in_doubles(t.abs(), self.options, job)?,
            false => zeta::in_doubles(ComplexDd::new(self.s0.re, t), self.options, job)?,
        };
        self.sharpen(quick, k, t.hi, job)
    }

    #[inline]
    fn sharpen(&self, quick: Estimate, k: usize, t: f64, job: Job) -> Result<Estimate> {
        let height = || exact(self.dt.into()) * k + exact(self.s0.im.into());
        if self.is_hardy_z {
            return hardy::sharpen(quick, t, height, self.options, job);
        }
        let point = || Point::new(exact(self.s0.re.into()), height());
        zeta::sharpen(quick, Complex64::new(self.s0.re, t), point, self.options, job)
    }

    fn transform<T: Element>(&self, run: &Run, output: &mut Output<T>, job: Job) -> Result<()> {
        let (start, count) = (output.start, output.len());
        let centre = start + count / 2;
        let fft = {
            let mut planner = self.planner.lock().unwrap_or_else(PoisonError::into_inner);
            planner.plan_fft_forward(nufft::transform_length(count))
        };
        let s = ComplexDd::new(self.summed_sigma(), self.height(centre).abs());
        let dt = self.dt * self.height(centre).hi.signum();
        let right = Spectrum::new(s, dt, run.terms, &*fft, job.part(0.0, 0.3))?;
        let left = (s.re != Dd::from(0.5) && matches!(run.plan, Plan::RiemannSiegel { .. }))
            .then(|| Spectrum::new(s.mirrored(), dt, run.terms, &*fft, job.part(0.3, 0.6)))
            .transpose()?;
        for k in start..start + count {
            let share = job.part(0.6, 1.0).item(k - start, count);
            if k % 1024 == 0 {
                share.tick(0.0)?;
            }
            let mut sums = |point: ComplexDd, x: u64| {
                let spectrum = left.as_ref().filter(|_| point.re != s.re).unwrap_or(&right);
                let shared =
                    Estimate::new(spectrum.at(k as isize - centre as isize), spectrum.error);
                Ok((run.terms + 1..=x).fold(shared, |sum, n| sum.plus(extra_term(point, n))))
            };
            let t = self.height(k);
            let point = ComplexDd::new(self.s0.re, t.abs());
            let quick = if self.is_hardy_z {
                hardy::planned(point.im, run.plan, &mut sums)
            } else if self.s0.re < 0.5 {
                zeta::reflect(point, |mirror| zeta::planned(mirror, run.plan, &mut sums))
            } else {
                zeta::planned(point, run.plan, &mut sums)
            };
            let signed = |upper| {
                if self.is_hardy_z {
                    Ok(upper)
                } else {
                    zeta::finish(upper, Complex64::new(self.s0.re, t.hi))
                }
            };
            output.set(
                k,
                quick.and_then(signed).and_then(|quick| self.sharpen(quick, k, t.hi, share)),
            )?;
        }
        Ok(())
    }
}

fn extra_term(s: ComplexDd, n: u64) -> Estimate {
    vectorized! {
        let term = Exponent::new(s).term(log2_inline(n as f64));
        Estimate::new(term, term_error(s, n) * magnitude(term))
    }
}
