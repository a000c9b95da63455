//! A function of s whose parameter is infinite, and which so stands for a limit.

use std::sync::Arc;

use num_complex::Complex64;

use super::function::Function;
use crate::balls::enclosure::Parts;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::point::Point;
use crate::doubles::ComplexDd;
use crate::driver::{Attempt, Formula, Tendency, point};
use crate::{Estimate, Method, Options, Result};

/// The limit of the derivative of an order at s, where s itself may be infinite.
type Limit = dyn Fn(&Point, usize) -> Result<Tendency> + Send + Sync;

struct Limiting {
    limit: Arc<Limit>,
    order: usize,
}

impl Function {
    pub(crate) fn limiting(
        limit: impl Fn(&Point, usize) -> Result<Tendency> + Send + Sync + 'static,
    ) -> Result<Self> {
        let _claim = memory::claim(0.0)?;
        let limit: Arc<Limit> = Arc::new(limit);
        Ok(Self::by_order(move |order| Arc::new(Limiting { limit: limit.clone(), order })))
    }
}

/// A one-line call whose parameter is not finite, by way of its handle.
#[cold]
pub fn evaluate(
    f: Result<Function>,
    s: Complex64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    point::evaluate(f?.formula(), s, options, job)
}

impl Formula for Limiting {
    fn at_infinity(&self, s: Complex64) -> Option<Tendency> {
        (self.limit)(&Point::of_doubles("s", s).ok()?, self.order).ok()
    }

    fn estimate(&self, _: ComplexDd, _: &Options, _: Job) -> Result<Attempt> {
        Ok(Attempt::Insufficient)
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        s.check_height()?;
        (self.limit)(s, self.order)?.enclose(bits, job)
    }
}
