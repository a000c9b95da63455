//! Σ n^-s W(x / n) for a step function W, on threads and in constant memory.

use std::ops::Range;

use num_complex::Complex64;

use super::moments::{self, MOMENT_ERROR};
use super::reduce::{self, SUM_ERROR};
use super::terms::{self, TAYLOR_START};
use super::{Accumulator, BLOCK, Block, Exponent, Sequence};
use crate::Result;
use crate::call::job::Job;
use crate::doubles::ComplexDd;
use crate::doubles::simd::vectorized;

/// Blocks in one piece of work: 0.05 to 0.3 ms.
const CHUNK: u64 = 128;
/// Fewer pieces do not repay starting a thread.
const THREADED_CHUNKS: usize = 4;

/// What [`sum`] adds to the error of its terms, in units of u Σ|term|: that of a run's sum, or
/// more if it may come from moments; then √5 for its weight, and the rest for the accumulators.
pub fn rounding_units(x: u64) -> f64 {
    2.3 + if x > TAYLOR_START { MOMENT_ERROR - terms::rounding_units(x) } else { SUM_ERROR }
}

/// Σ n^-s w over the members n of `sequence` and the multipliers (v, w) with n v ≤ x.
///
/// `multipliers` starts a fresh run through them, in increasing order of v.
pub fn sum<M: Iterator<Item = (u64, ComplexDd)>>(
    exponent: &Exponent,
    sequence: Sequence,
    x: u64,
    multipliers: &(impl Fn() -> M + Sync),
    job: Job,
) -> Result<ComplexDd> {
    let count = sequence.count(x);
    let chunk_terms = CHUNK * BLOCK as u64;
    let chunks = count.div_ceil(chunk_terms) as usize;
    let work = |chunk: usize, _: Job| {
        let start = chunk as u64 * chunk_terms;
        Ok(chunk_sum(exponent, sequence, x, start..count.min(start + chunk_terms), multipliers()))
    };
    let mut total = ComplexDd::default();
    let job = job.threaded_if(chunks >= THREADED_CHUNKS);
    job.map_fold(0..chunks, work, |part| total = total + part)?;
    Ok(total)
}

/// Walks down through the positions, so that W only ever gains multipliers.
fn chunk_sum(
    exponent: &Exponent,
    sequence: Sequence,
    x: u64,
    positions: Range<u64>,
    mut multipliers: impl Iterator<Item = (u64, ComplexDd)>,
) -> ComplexDd {
    let mut block = LazyBlock { terms: Block::default(), is_filled: false };
    vectorized! {
        let (mut total, mut weight) = (Accumulator::default(), Accumulator::default());
        let mut upcoming = multipliers.next();
        let mut end = positions.end;
        while end > positions.start {
            let index = (end - 1) / BLOCK as u64;
            let base = index * BLOCK as u64;
            block.is_filled = false;
            while end > base {
                let n = sequence.nth(end - 1);
                while let Some((_, step)) = upcoming.filter(|&(v, _)| v.saturating_mul(n) <= x) {
                    weight.add(step.hi());
                    weight.low += step.lo();
                    upcoming = multipliers.next();
                }
                let start = upcoming.map_or(0, |(v, _)| sequence.count(x / v)).max(base);
                let run = (start - base) as usize..(end - base) as usize;
                total.add_product(block.run_sum(exponent, sequence, index, run), weight);
                end = start;
            }
        }
        total.value()
    }
}

/// A block whose terms are computed only if a run needs them.
struct LazyBlock {
    terms: Block,
    is_filled: bool,
}

impl LazyBlock {
    /// The sum of a run of block `index`. Its runs come last first.
    #[inline(always)]
    fn run_sum(
        &mut self,
        exponent: &Exponent,
        sequence: Sequence,
        index: u64,
        run: Range<usize>,
    ) -> Complex64 {
        if run.len() == BLOCK
            && sequence == Sequence::Coprime
            && let Some(sum) = moments::block_sum(exponent, index)
        {
            return sum;
        }
        if !self.is_filled {
            self.terms.fill(exponent, sequence, index, run.end);
            self.is_filled = true;
        }
        reduce::sum(&self.terms.re[run.clone()], &self.terms.im[run])
    }
}
