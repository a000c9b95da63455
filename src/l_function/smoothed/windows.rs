//! The windows of one L-function: those that it keeps, and those for a single call.

use std::collections::VecDeque;
use std::sync::Arc;

use super::design::Design;
use super::shape::{self, Shape, Sizes};
use super::window::{Window, radius};

use crate::Result;
use crate::bounded::Taylor;
use crate::call::costs::DOUBLE_BITS;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::kept::Kept;
use crate::call::limits::MAX_COEFFICIENTS;
use crate::call::{math, memory};
use crate::doubles::Doubles;
use crate::l_function::definition::{Coefficients, GammaFactor};
use crate::method::At;
use crate::power_sum::Summation;

/// A function keeps this many windows, each of at most a megabyte.
const SLOTS: usize = 8;
/// They serve a value and its first derivatives, up to this many in all.
const LONGEST_KEPT: usize = 4;

/// The windows of one L-function. Which one serves a point depends on the point alone, so no result
/// depends on what is kept.
pub struct Smoothed {
    pub gamma: GammaFactor,
    /// The latest comes first.
    kept: Kept<VecDeque<Arc<Window<Doubles>>>>,
}

impl Smoothed {
    pub fn new(gamma: GammaFactor) -> Self {
        Self { gamma, kept: Default::default() }
    }

    /// The window for a request, and whether it is one of those that are kept.
    pub fn shape<A: Summation>(&self, at: &At<A>) -> (Shape, bool) {
        let (bits, t) = (at.arithmetic.bits(), at.near.im);
        let ln_length = self.gamma.ln_length(t).max(0.0);
        let radius = radius(at.len, ln_length);
        let breadth = (at.near.re - 0.5).abs() + radius;
        if bits <= DOUBLE_BITS && at.len <= LONGEST_KEPT && breadth <= shape::KEPT_BREADTH {
            return (Shape::kept(&self.gamma, t), true);
        }
        // Each order loses a factor of about ln Q, and far to the right it is as small as a term.
        let of_orders = (at.len - 1) as f64 * (1.0 + math::ln(ln_length + 4.0));
        let of_terms = if at.len > 1 { at.near.re.max(0.0) } else { 0.0 };
        let nats = bits * std::f64::consts::LN_2 + shape::SPARE_NATS + of_orders + of_terms;
        (Shape::single(&self.gamma, t, [breadth, radius], nats), false)
    }

    /// Refuses a window that needs too many coefficients.
    pub fn check(sizes: &Sizes) -> Result<()> {
        if sizes.terms <= MAX_COEFFICIENTS {
            return Ok(());
        }
        Err(error!(
            Limit,
            "the sum needs {:.1e} coefficients and the limit is {MAX_COEFFICIENTS:e}; ask for a lower height",
            sizes.terms
        ))
    }

    /// The same for the window in doubles at this height.
    pub fn check_height(&self, t: f64) -> Result<()> {
        Self::check(&Shape::kept(&self.gamma, t).sizes(&self.gamma, DOUBLE_BITS, 1))
    }

    /// About the time of a value from a window that is kept.
    pub fn cost_of_kept(&self, t: f64) -> f64 {
        Shape::kept(&self.gamma, t).sizes(&self.gamma, DOUBLE_BITS, 1).using
    }

    /// Frees the windows that are kept.
    pub fn forget(&self) {
        self.kept.lock().into_iter().for_each(|mut kept| kept.clear());
    }

    /// The window in doubles that holds this height.
    pub fn kept(&self, of: &impl Coefficients, t: f64, job: Job) -> Result<Arc<Window<Doubles>>> {
        let shape = Shape::kept(&self.gamma, t);
        let held = self
            .kept
            .lock()
            .and_then(|kept| kept.iter().find(|window| window.shape == shape).cloned());
        if let Some(window) = held {
            return Ok(window);
        }
        self.check_height(t)?;
        let _claim = memory::claim(0.0)?;
        let window = Arc::new(Window::new((&self.gamma, of), shape, Doubles, job)?);
        if let Some(mut kept) = self.kept.lock() {
            kept.truncate(SLOTS - 1);
            kept.push_front(window.clone());
        }
        Ok(window)
    }

    /// The coefficients that the window in doubles at this height needs.
    pub fn needed(&self, of: &impl Coefficients, t: f64) -> Result<u64> {
        let shape = Shape::kept(&self.gamma, t);
        self.check_height(t)?;
        Ok(Design::new(&self.gamma, shape, of.checked_reach(), false).end() as u64 - 1)
    }

    /// L about a point with σ > -2, which is not a pole, and ε.
    pub fn evaluate<A: Summation>(
        &self,
        of: &impl Coefficients,
        at: &At<A>,
    ) -> Result<(Taylor<A::Number>, A::Number)> {
        let (shape, is_kept) = self.shape(at);
        let from_kept = |s| {
            let at = &At::new(Doubles, s, at.len, at.job);
            self.kept(of, at.near.im, at.job)?.evaluate(&at.part(1.0, 1.0))
        };
        if is_kept && let Some(found) = A::series_if_doubles(at.s.clone(), from_kept)? {
            return Ok(found);
        }
        Self::check(&shape.sizes(&self.gamma, at.arithmetic.bits(), at.len))?;
        let _claim = memory::claim(0.0)?;
        Window::new((&self.gamma, of), shape, at.arithmetic, at.job)?.evaluate(&at.part(1.0, 1.0))
    }
}
