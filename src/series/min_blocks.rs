//! How many blocks an accuracy needs.
//!
//! Up to just past the last step every N is scanned. Beyond it the tail is a sum of terms
//! c_k X^(1-s-2k) that share one phase factor, so between two N its modulus moves by no more than
//! the sum of the terms' moduli does. That sum only falls. Whole ranges of N are thereby shown to
//! lie within or outside the accuracy, out to infinity, and only the others are bisected.

use num_complex::Complex64;

use super::descent;
use super::precise::{check_blocks, check_reach};
use super::scan::Analysis;
use crate::call::error::error;
use crate::call::job::Job;
use crate::{CoefficientSet, Error, Options, RealEstimate, Result};

/// Rounding may leave an answer open by one block or by this fraction of it.
const RESOLUTION: f64 = 1e-4;

/// In nanoseconds: a scan that is as quick as a descent, and one that may stand in for it.
const QUICK_SCAN: f64 = 2e6;
const LONGEST_SCAN: f64 = 1e10;

/// The numbers of blocks that an accuracy needs. The error is not monotone in N, so there are two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MinBlocks {
    /// The least N with |S_N / P(s) - ζ(s)| below the accuracy.
    pub first: u64,
    /// The least N from which the error stays below it.
    pub settled: u64,
}

/// The blocks needed for this absolute accuracy, to within one block or 0.01%.
///
/// # Errors
///
/// `ToleranceNotReached` if rounding hides the answer, `InvalidArgument` unless the accuracy is
/// positive, and those of [`partial`](super::partial).
pub fn min_blocks(
    set: &CoefficientSet,
    s: Complex64,
    accuracy: f64,
    options: &Options,
) -> Result<MinBlocks> {
    options.run(|job| {
        let (search, rounding) = scan(set, s, accuracy, job)?;
        let [least, likely, most] = search.readings;
        let is_resolved = is_close(least.first, most.first) && search.settled().is_some();
        is_resolved.then_some(likely).ok_or_else(|| unresolved(accuracy, rounding))
    })
}

/// `settled` alone, which needs no scan and so reaches any height.
///
/// # Errors
///
/// As for [`min_blocks`].
pub fn settled_blocks(
    set: &CoefficientSet,
    s: Complex64,
    accuracy: f64,
    options: &Options,
) -> Result<u64> {
    options.run(|job| {
        let mut search = Search::new(accuracy)?;
        let analysis = Analysis::new(set, s)?;
        search.beyond_the_steps(&analysis, job.part(0.0, 0.0))?;
        if search.readings[0].settled > 1 {
            return search.settled().ok_or_else(|| unresolved(accuracy, RESOLUTION * accuracy));
        }
        // Where only rounding leaves the later N open, the descent starts above them.
        let high = analysis.last_summed.max(search.readings[2].settled - 1);
        let scan_cost = analysis.scan_cost(analysis.last_summed);
        if scan_cost > QUICK_SCAN && let Some(settled) = descent::settled(&analysis, high, accuracy, RESOLUTION / 2.0, job)? {
            return Ok(settled);
        }
        if scan_cost > LONGEST_SCAN {
            return Err(error!(
                ToleranceNotReached,
                "the error lingers near accuracy = {accuracy:e} for too long to find where it settles; ask for another"
            ));
        }
        let (search, rounding) = scan(set, s, accuracy, job)?;
        search.settled().ok_or_else(|| unresolved(accuracy, rounding))
    })
}

/// The readings from every N, and the bound on their rounding.
fn scan(set: &CoefficientSet, s: Complex64, accuracy: f64, job: Job) -> Result<(Search, f64)> {
    // What is hopeless is refused before the scan.
    let (mut search, analysis) = (Search::new(accuracy)?, Analysis::new(set, s)?);
    let x = check_blocks(set, analysis.last_summed)?;
    let rounding =
        analysis.over_denominator(analysis.scan_rounding(x) + analysis.instance.sum_error(x));
    if accuracy <= 2.0 * rounding {
        return Err(unresolved(accuracy, rounding));
    }
    search.beyond_the_steps(&analysis, job.part(0.0, 0.0))?;
    analysis.scan(1, 1, analysis.last_summed, job, |blocks, error| {
        search.record(blocks, blocks, error)
    })?;
    Ok((search, rounding))
}

fn is_close(low: u64, high: u64) -> bool {
    (high - low) as f64 <= (RESOLUTION * low as f64).max(1.0)
}

fn unresolved(accuracy: f64, rounding: f64) -> Error {
    error!(
        ToleranceNotReached,
        "accuracy = {accuracy:e} cannot be resolved where rounding reaches {rounding:.1e}; ask for a looser one"
    )
}

struct Search {
    accuracy: f64,
    /// The answer so far if every error is at the bottom, the middle or the top of its range.
    readings: [MinBlocks; 3],
}

impl Search {
    fn new(accuracy: f64) -> Result<Self> {
        if !(accuracy > 0.0 && accuracy.is_finite()) {
            return Err(error!(
                InvalidArgument,
                "accuracy = {accuracy:?} is no error bound; pass a positive number"
            ));
        }
        Ok(Self { accuracy, readings: [MinBlocks { first: u64::MAX, settled: 1 }; 3] })
    }

    fn settled(&self) -> Option<u64> {
        let [least, likely, most] = self.readings.map(|reading| reading.settled);
        is_close(least, most).then_some(likely)
    }

    /// Reads every N that the tail expansion serves.
    fn beyond_the_steps(&mut self, analysis: &Analysis, job: Job) -> Result<()> {
        let mut far = analysis.last_summed + 1;
        check_reach(analysis.instance.set, far)?;
        while analysis.over_denominator(analysis.tail(far).ceiling()) >= self.accuracy {
            far *= 2;
            check_reach(analysis.instance.set, far)?;
        }
        self.bisect(analysis, analysis.last_summed + 1, far, job)
    }

    /// Notes the error for every N from `low` to `high`.
    fn record(&mut self, low: u64, high: u64, error: RealEstimate) {
        for (reading, side) in self.readings.iter_mut().zip([-1.0, 0.0, 1.0]) {
            if error.value + side * error.error < self.accuracy {
                reading.first = reading.first.min(low);
            } else {
                reading.settled = reading.settled.max(high + 1);
            }
        }
    }

    fn bisect(&mut self, analysis: &Analysis, low: u64, high: u64, job: Job) -> Result<()> {
        let near = analysis.tail(low);
        let mut error = analysis.error_of(near.value());
        // The far end may have been cut at another term, which the remainders' bound covers.
        let drift =
            analysis.over_denominator((near.majorant() - analysis.tail(high).majorant()).abs());
        let spread = drift + 4.0 * error.error;
        if low < high && (error.value - self.accuracy).abs() <= spread && drift > error.error {
            job.tick(0.0)?;
            let middle = low + (high - low) / 2;
            self.bisect(analysis, low, middle, job)?;
            return self.bisect(analysis, middle + 1, high, job);
        }
        error.error = if low < high { spread } else { error.error };
        self.record(low, high, error);
        Ok(())
    }
}
