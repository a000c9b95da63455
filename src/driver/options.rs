//! What a caller can choose about a call.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::call::error::error;
use crate::call::float_state;
use crate::call::job::{Control, Job};
use crate::{Estimate, Method, Result};

/// Threads, accuracy, method and progress. `Options::default()` suits most calls.
#[derive(Clone)]
pub struct Options {
    pub(crate) control: Control,
    pub(crate) tolerance: f64,
    pub(crate) correct_rounding: bool,
    pub(crate) method: Method,
}

impl Default for Options {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Options {
    pub(crate) const DEFAULT: Self = Self {
        control: Control::DEFAULT,
        tolerance: 0.0,
        correct_rounding: false,
        method: Method::Auto,
    };

    /// Uses at most this many threads; 0, the default, means all cores. Results do not depend on it.
    #[must_use]
    pub fn threads(mut self, threads: u32) -> Self {
        self.control.threads = threads;
        self
    }

    /// Demands an error bound of at most `absolute`; 0, the default, means the standard accuracy.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` unless `absolute` is finite and not negative.
    pub fn tolerance(self, absolute: f64) -> Result<Self> {
        if float_state::own(|| absolute.is_finite() && absolute >= 0.0) {
            return Ok(Self { tolerance: absolute, ..self });
        }
        Err(error!(
            InvalidArgument,
            "tolerance = {absolute:?} is no error bound; pass a positive number, or 0 for the default"
        ))
    }

    /// Makes each part of a double result the nearest double to the exact value.
    #[must_use]
    pub fn correct_rounding(self, correct_rounding: bool) -> Self {
        Self { correct_rounding, ..self }
    }

    /// Forces a method for ζ and Hardy's Z.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Reports the fraction done in long calls: on the calling thread, about ten times a second.
    /// `ControlFlow::Break` cancels the call.
    #[must_use]
    pub fn progress(
        mut self,
        report: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.control.progress = Some(Arc::new(report));
        self
    }

    /// Runs a whole call.
    #[inline]
    pub(crate) fn run<T>(&self, call: impl FnOnce(Job) -> T) -> T {
        Job::run(&self.control, call)
    }

    /// Whether any sound result in doubles will do.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.tolerance.to_bits() == 0
            && !self.correct_rounding
            && matches!(self.method, Method::Auto)
    }

    /// Whether the points of an array may share their work in doubles.
    pub(crate) fn may_share(&self) -> bool {
        self.method.is_automatic() && !self.correct_rounding
    }

    /// Whether a double result is finite, with a bound that is good enough. No result in doubles
    /// reaches a caller without this check.
    #[inline]
    pub(crate) fn accepts(&self, result: impl Into<Estimate>) -> bool {
        let Estimate { value, error } = result.into();
        value.is_finite()
            && error.is_finite()
            && (error == 0.0 || !self.correct_rounding && self.tolerates(error))
    }

    pub(crate) fn tolerates(&self, error: f64) -> bool {
        self.tolerance == 0.0 || error <= self.tolerance
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("threads", &self.control.threads)
            .field("tolerance", &self.tolerance)
            .field("correct_rounding", &self.correct_rounding)
            .field("method", &self.method)
            .field("progress", &self.control.progress.is_some())
            .finish()
    }
}
