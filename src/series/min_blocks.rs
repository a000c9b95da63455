//! How many blocks an accuracy needs.
//!
//! Up to just past the last step every N is scanned. Beyond it the tail is a sum of terms
//! c_k X^(1-s-2k) that share one phase factor, so between two N its modulus moves by no more than
//! the sum of the terms' moduli does. That sum only falls. Whole ranges of N are thereby shown to
//! lie within or outside the accuracy, out to infinity, and only the others are bisected.

use num_complex::Complex64;

use super::scan::{Analysis, check_reach};
use crate::call::error::error;
use crate::call::job::Job;
use crate::precise::series::check_blocks;
use crate::{CoefficientSet, Error, Options, RealEstimate, Result};

/// Rounding may leave an answer open by one block or by this fraction of it.
const RESOLUTION: f64 = 1e-4;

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
/// Fails with `ToleranceNotReached` if rounding hides the answer.
pub fn min_blocks(
    set: &CoefficientSet,
    s: Complex64,
    accuracy: f64,
    options: &Options,
) -> Result<MinBlocks> {
    options.run(|job| search(set, s, accuracy, job))
}

fn search(set: &CoefficientSet, s: Complex64, accuracy: f64, job: Job) -> Result<MinBlocks> {
    if !(accuracy > 0.0 && accuracy.is_finite()) {
        return Err(error!(
            InvalidArgument,
            "accuracy = {accuracy:?} is no error bound; pass a positive number"
        ));
    }
    // What is hopeless is refused before the scan.
    let analysis = Analysis::new(set, s)?;
    let x = check_blocks(set, analysis.last_summed)?;
    let rounding =
        analysis.over_denominator(analysis.scan_rounding(x) + analysis.instance.sum_error(x));
    if accuracy <= 2.0 * rounding {
        return Err(unresolved(accuracy, rounding));
    }
    let mut far = analysis.last_summed + 1;
    while analysis.over_denominator(analysis.tail(far).ceiling()) >= accuracy {
        far *= 2;
        check_reach(set, far)?;
    }
    let mut search = Search { accuracy, readings: [MinBlocks { first: u64::MAX, settled: 1 }; 3] };
    let record = |blocks, error| search.record(blocks, blocks, error);
    analysis.scan(1, 1, analysis.last_summed, job, record)?;
    search.bisect(&analysis, analysis.last_summed + 1, far, job.part(1.0, 1.0))?;
    let [least, likely, most] = search.readings;
    let close = |low: u64, high: u64| (high - low) as f64 <= (RESOLUTION * low as f64).max(1.0);
    if close(least.first, most.first) && close(least.settled, most.settled) {
        return Ok(likely);
    }
    Err(unresolved(accuracy, rounding))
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
    /// Notes the error for every N from `low` to `high`.
    fn record(&mut self, low: u64, high: u64, error: RealEstimate) {
        for (reading, side) in self.readings.iter_mut().zip([-1.0, 0.0, 1.0]) {
            if error.value + side * error.error < self.accuracy {
                reading.first = reading.first.min(low);
            } else {
                reading.settled = high + 1;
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
