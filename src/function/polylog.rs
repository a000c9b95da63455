//! The polylogarithm in doubles, singly and in batches. `lerch.rs` has its formula.

use num_complex::Complex64;

use super::lerch;
use crate::call::costs;
use crate::call::job::Job;
use crate::call::output::Output;
use crate::tuned::polylog::{BLOCK, Order};
use crate::{Estimate, Options, Result};

/// The polylogarithm Li_s(z) = Σ_{k≥1} z^k k^-s, continued. On the cut z > 1 it is the limit from
/// below, whatever the sign of a zero. Li_s(1) is ζ(s).
///
/// ```
/// let li = ahzeta::polylog(1.0.into(), 0.5.into(), &ahzeta::Options::default())?;
/// assert!((li.value.re - std::f64::consts::LN_2).abs() < 1e-15);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// As for [`lerch`](crate::lerch).
pub fn polylog(s: Complex64, z: Complex64, options: &Options) -> Result<Estimate> {
    options.run(|job| evaluate(s, z, options, job))
}

pub fn evaluate(s: Complex64, z: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    lerch::evaluate(z, s, Complex64::ONE, true, options, job)
}

/// Li_s at each of `points`, as [`zeta_batch`](crate::zeta_batch) gives ζ. They share the work that
/// depends on the order alone, so their last bits may differ from those of single calls.
///
/// # Errors
///
/// As for [`polylog`] and [`zeta_batch`](crate::zeta_batch).
pub fn polylog_batch(
    s: Complex64,
    points: &[Complex64],
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    batch(s, Some(points), values, errors, options)
}

/// Without `points` they are those that `values` holds.
pub fn batch(
    s: Complex64,
    points: Option<&[Complex64]>,
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        output.hold("z", points)?;
        options.run(|job| {
            let order = if options.may_share() { Order::for_all(s, job)? } else { None };
            output.in_short_pieces(
                if order.is_some() { costs::POLYLOG_POINT } else { costs::LERCH_VALUE },
                job,
                |piece, job| {
                    let (start, count) = (piece.start, piece.len());
                    for first in (0..count).step_by(BLOCK) {
                        let (used, mut z) = (BLOCK.min(count - first), [Complex64::I; BLOCK]);
                        z[..used].copy_from_slice(&piece.values()[first..first + used]);
                        let quick = order.as_ref().map_or([None; BLOCK], |order| order.at(z));
                        for i in 0..used {
                            let job = job.item(first + i, count);
                            let value = match quick[i].filter(|&value| options.accepts(value)) {
                                Some(value) => Ok(value.into()),
                                None => {
                                    job.tick(0.0).and_then(|()| evaluate(s, z[i], options, job))
                                }
                            };
                            piece.set(start + first + i, value)?;
                        }
                    }
                    Ok(())
                },
            )
        })
    })
}
