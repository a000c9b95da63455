//! A function's value and its first derivatives at one point, from one pass.

use std::sync::{Arc, Mutex, PoisonError};

use num_complex::Complex64;

use super::place::Place;
use super::series::{Derivative, check_order, quick_series};
use super::traits::Analytic;
use crate::balls::Ball;
use crate::balls::enclosure::Parts;
use crate::bounded::Taylor;
use crate::call::job::Job;
use crate::call::output::{Element, Output};
use crate::call::point::Point;
use crate::doubles::ComplexDd;
use crate::driver::value::{Quantity, Value};
use crate::driver::{Attempt, Formula, ladder, point};
use crate::{Method, Options, Result};

/// The Taylor series beyond doubles, which is kept from one order to the next.
struct Kept {
    len: usize,
    /// With the bits that it was asked for.
    latest: Mutex<Option<(u32, Taylor<Ball>)>>,
}

impl Kept {
    fn new(len: usize) -> Self {
        Self { len, latest: Mutex::new(None) }
    }

    fn parts(
        &self,
        derivative: Derivative<&dyn Analytic>,
        s: &Point,
        bits: u32,
        job: Job,
    ) -> Result<Parts> {
        derivative.parts(s, bits, job, || {
            let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
            let series = match latest.take().filter(|(kept, _)| *kept >= bits) {
                Some(kept) => kept,
                None => {
                    // Among many parts some lie close to a tie, and one pass should decide those too.
                    let bits = bits + self.len.ilog2() * 4;
                    (bits, derivative.of.beyond_doubles(s, self.len, bits, job)?)
                }
            };
            Ok(latest.insert(series).1.derivative_value(derivative.order))
        })
    }
}

/// Fills the output with the derivatives from the order `first` on. One Taylor series in doubles serves
/// the orders that it can, and one of higher precision serves the rest.
pub fn fill<T: Element>(
    Derivative { of, order: first }: Derivative<&dyn Analytic>,
    s: Complex64,
    output: &mut Output<T>,
    options: &Options,
    job: Job,
) -> Result<()> {
    let (count, len) = (output.len(), first + output.len());
    let highest = Derivative { of, order: check_order(len.max(1) as u64 - 1)? };
    let s = ComplexDd::from(highest.admit(s)?);
    if !s.hi().is_finite() {
        let limit = |order| point::evaluate(&Derivative { of, order }, s.hi(), options, job);
        return (0..count).try_for_each(|k| output.set(k, limit(first + k)));
    }
    of.check(Place::of_doubles(s), 0)?;
    let quick = if count == 0 { None } else { quick_series(of, s, len, options, job)? };
    let kept = Kept::new(len);
    (0..count).try_for_each(|k| {
        let derivative = Derivative { of, order: first + k };
        let enclose =
            |bits, job: Job| kept.parts(derivative.clone(), &point::exactly(s), bits, job);
        let attempt = derivative.judge(quick.as_ref(), s, &options.method);
        let result = match (derivative.trivially(s)?, attempt) {
            (Some(exact), _) => Ok(exact.into()),
            (_, Attempt::Bounded(result))
                if point::passes(&derivative, result, s, options) && !derivative.is_rational(s) =>
            {
                Ok(result.into())
            }
            _ => ladder::to_estimate(&enclose, s.hi(), derivative.scale(s.hi()), options, job),
        };
        output.set(k, result)
    })
}

/// One of several derivatives that share their Taylor series.
struct Sharing {
    derivative: Derivative<Arc<dyn Analytic>>,
    shared: Arc<(Point, Kept)>,
}

impl Quantity for Sharing {
    fn enclose(&self, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        let (Derivative { of, order }, (s, kept)) = (&self.derivative, &*self.shared);
        kept.parts(Derivative { of: &**of, order: *order }, s, bits, job)
    }

    fn closeness(&self) -> f64 {
        self.derivative.closeness(&self.shared.0)
    }
}

/// `count` exact derivatives at a finite s, from the order `first` on.
pub fn values(of: &Arc<dyn Analytic>, first: usize, s: Point, count: usize) -> Vec<Value> {
    let shared = Arc::new((s, Kept::new(first + count)));
    let value = |order| Sharing {
        derivative: Derivative { of: of.clone(), order },
        shared: shared.clone(),
    };
    (first..first + count).map(|order| Value(Box::new(value(order)))).collect()
}
