//! The coefficients of an Euler product with whole numbers, in a table that grows as it is needed.

use std::sync::Arc;

use crate::Result;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::kept::Kept;
use crate::call::{memory, primes};

/// The primes among this many numbers make one piece of work.
const PIECE: u64 = 1 << 14;

pub trait EulerProduct: Sync {
    /// The polynomial in p^-s that is the inverse of a prime's factor, without its constant 1. `trace` is a_p.
    fn local(&self, prime: u64, trace: i32) -> Vec<i64>;

    /// a_p for primes in rising order.
    fn at_primes(&self, primes: &[u64]) -> Vec<i32>;
}

/// a_n at the place n.
#[derive(Default)]
pub struct Table(Kept<Arc<Vec<i32>>>);

impl Table {
    /// At least the n below `end`. The a_p that were found earlier are used again.
    pub fn below(&self, of: &impl EulerProduct, end: u64, job: Job) -> Result<Arc<Vec<i32>>> {
        let earlier = self.0.lock().map(|table| table.clone()).unwrap_or_default();
        if earlier.len() as u64 >= end {
            return Ok(earlier);
        }
        // Each growth passes over the whole table, so none is small.
        let (end, known) = (end.max(earlier.len() as u64 * 9 / 8).max(2), earlier.len() as u64);
        let (_claim, mut table) = (memory::claim(0.0)?, memory::vector(end as usize, 1)?);
        let of_piece = |index: usize, _: Job| {
            let low = index as u64 * PIECE;
            let all = primes::between(low, (low + PIECE).min(end - 1));
            let (old, new) = all.split_at(all.partition_point(|&p| p < known));
            let traces: Vec<_> =
                old.iter().map(|&p| earlier[p as usize]).chain(of.at_primes(new)).collect();
            Ok((all, traces))
        };
        let mut fits = true;
        let fold = |(all, traces): (Vec<u64>, Vec<i32>)| {
            for (prime, trace) in all.into_iter().zip(traces) {
                let local = if prime * prime < end {
                    of.local(prime, trace)
                } else {
                    vec![-i64::from(trace)]
                };
                fits &= multiply(&mut table, prime as usize, &local).is_some();
            }
        };
        job.map_fold(0..(end - 1).div_ceil(PIECE) as usize, of_piece, fold)?;
        if !fits {
            return Err(error!(
                Limit,
                "a coefficient below n = {end} passes 2^31; ask for a lower height"
            ));
        }
        let table = Arc::new(table);
        if let Some(mut kept) = self.0.lock().filter(|kept| kept.len() < table.len()) {
            *kept = table.clone();
        }
        Ok(table)
    }
}

/// Multiplies each entry by a_q, for the largest power q of the prime that divides its n.
fn multiply(table: &mut [i32], prime: usize, local: &[i64]) -> Option<()> {
    let (mut series, mut power) = (smallvec::SmallVec::<[i64; 2]>::from_slice(&[1]), prime);
    while power < table.len() {
        let next = -local.iter().zip(series.iter().rev()).map(|(c, a)| c * a).sum::<i64>();
        let (factor, mut to_multiple) = (i32::try_from(next).ok()?, prime);
        for entry in table.iter_mut().step_by(power).skip(1) {
            to_multiple = if to_multiple == 1 { prime } else { to_multiple - 1 };
            if to_multiple != prime {
                *entry = entry.checked_mul(factor)?;
            }
        }
        series.push(next);
        power = power.saturating_mul(prime);
    }
    Some(())
}

/// The coefficients of ζ^degree below `end`.
pub fn divisor_counts(degree: usize, end: u64) -> Result<Arc<Vec<i32>>> {
    struct Power(usize);
    impl EulerProduct for Power {
        fn local(&self, _: u64, _: i32) -> Vec<i64> {
            (1..=self.0 as i64)
                .map(|k| num_integer::binomial(self.0 as i64, k) * (1 - k % 2 * 2))
                .collect()
        }

        fn at_primes(&self, primes: &[u64]) -> Vec<i32> {
            vec![self.0 as i32; primes.len()]
        }
    }
    Table::default().below(&Power(degree), end, Job::QUIET)
}
