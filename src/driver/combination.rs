//! A sum of exact multiples of values, as the rules for derivatives give them.

use num_complex::Complex64;

use super::ladder;
use super::value::{Quantity, Value};
use crate::balls::enclosure::{Parts, exact_parts};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::{limits, memory};
use crate::doubles::{Ball64, magnitude};
use crate::{ErrorKind, Estimate, Method, Options, Result};

/// A sum in doubles stands if its terms are together at most this many times as large.
const MOST_CANCELLED: f64 = 4.0;
/// Its bound must also be below this fraction of it.
const LARGEST_BOUND: f64 = 1e-10;

struct Combination(Vec<(Point, Value)>);

impl Value {
    /// Σ c v over these pairs. A value whose factor is 0 is never computed.
    pub(crate) fn combination(terms: impl IntoIterator<Item = (Point, Self)>) -> Self {
        Self(Box::new(Combination(terms.into_iter().filter(|(c, _)| !c.is_zero()).collect())))
    }

    pub(crate) fn exactly(value: Point) -> Self {
        Self::new(move |_, _, _| Ok(value.clone().into()))
    }
}

impl Combination {
    /// The sum in doubles, unless a term fails or leaves their range, or the terms cancel.
    fn in_doubles(&self, method: &Method, job: Job) -> Result<Option<Ball64>> {
        let (options, mut sum, mut size) =
            (Options::DEFAULT.method(method.clone()), Ball64::exact(0.0), 0.0);
        for (k, (c, value)) in self.0.iter().enumerate() {
            let value = match value.0.estimate(&options, job.item(k, self.0.len())) {
                Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
                Err(_) => return Ok(None),
                Ok(value) => Ball64::from(value),
            };
            let c = memory::with_big_numbers(4.0 * c.bytes(), || Ok(c.to_doubles()))?;
            if !limits::SAFE_SIZES.contains(&c.l1_norm()) {
                return Ok(None);
            }
            let term = Ball64::rounded(c, 2.0) * value;
            (sum, size) = (sum + term, size + magnitude(term.value));
        }
        let own = magnitude(sum.value);
        Ok((size <= MOST_CANCELLED * own && sum.error < LARGEST_BOUND * own).then_some(sum))
    }
}

impl Quantity for Combination {
    fn enclose(&self, bits: u32, method: &Method, job: Job) -> Result<Parts> {
        let mut sum = exact_parts(0);
        for (k, (c, value)) in self.0.iter().enumerate() {
            let [re, im] = value
                .0
                .enclose(bits, method, job.item(k, self.0.len()))
                .map_err(|error| error.negated_if(c.sigma < 0))?;
            let [sum_re, sum_im] = sum;
            sum = [
                sum_re.plus(re.times(&c.sigma)).plus(im.times(&-c.t.clone())),
                sum_im.plus(re.times(&c.t)).plus(im.times(&c.sigma)),
            ];
        }
        Ok(sum)
    }

    fn closeness(&self) -> f64 {
        let of_term = |(c, value): &(Point, Value)| value.0.closeness() + 2.0 * c.bits() as f64;
        self.0.iter().map(of_term).fold(0.0, f64::max)
    }

    fn estimate(&self, options: &Options, job: Job) -> Result<Estimate> {
        if !options.correct_rounding
            && let Some(sum) = self.in_doubles(&options.method, job)?
            && options.accepts(sum)
        {
            return Ok(sum.into());
        }
        let enclose = |bits, job: Job| self.enclose(bits, &options.method, job);
        ladder::to_estimate_within(
            &enclose,
            Complex64::ZERO,
            0.0,
            &|| self.closeness(),
            options,
            job,
        )
    }
}
