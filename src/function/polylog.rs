//! The polylogarithm in doubles, singly and in batches. `lerch.rs` has its formula.

use num_complex::Complex64;

use super::lerch;
use crate::analytic::counted::passed;
use crate::call::job::Job;
use crate::call::output::Output;
use crate::call::{costs, float_state};
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::tuned::polylog::{BLOCK, Order};
use crate::tuned::whole_polylog;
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
    let order = whole_polylog::order(s).filter(|_| s.im.is_sign_positive());
    match passed(order.and_then(|n| whole_polylog::at(n, z, Precision::Narrow)), options) {
        Some(value) => Ok(value),
        None => lerch::evaluate(z, s, Complex64::ONE, true, options, job),
    }
}

/// The value alone, for an order in the tables. Their bounds always pass.
#[inline(always)]
pub fn real_kernel(arguments: &[f64]) -> Option<f64> {
    let &[s, x] = arguments else { return None };
    let n = tabulated_order(s.into()).filter(|_| x < 1.0 && x != 0.0)?;
    vectorized! { whole_polylog::real(n, x).map(|li| li.value) }
}

/// Likewise.
#[inline(always)]
pub fn complex_kernel(arguments: &[Complex64]) -> Option<Complex64> {
    let &[s, z] = arguments else { return None };
    if z.im == 0.0 && z.re < 1.0 {
        return real_kernel(&[s.re, z.re]).filter(|_| s.im == 0.0).map(Complex64::from);
    }
    let n = tabulated_order(s)?;
    vectorized! { whole_polylog::in_regions(n, z).map(|li| li.value) }
}

#[inline(always)]
fn tabulated_order(s: Complex64) -> Option<u32> {
    whole_polylog::order(s).map(|n| n as u32).filter(|n| (1..=whole_polylog::TABULATED).contains(n))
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
            let is_long = output.len() >= BLOCK && options.may_share();
            let order = if is_long { Order::new(s, job)? } else { None };
            let is_quick =
                order.is_some() || options.may_share() && whole_polylog::order(s).is_some();
            output.in_short_pieces(
                if is_quick { costs::POLYLOG_POINT } else { costs::LERCH_VALUE },
                job,
                |piece, job| {
                    let (start, count) = (piece.start, piece.len());
                    for first in (0..count).step_by(BLOCK) {
                        let (used, mut z) = (BLOCK.min(count - first), [Complex64::I; BLOCK]);
                        z[..used].copy_from_slice(&piece.values()[first..first + used]);
                        job.tick(first as f64 / count as f64)?;
                        let quick = order.as_ref().map_or([None; BLOCK], |order| order.at(z));
                        for i in 0..used {
                            let job = job.item(first + i, count);
                            let value = match quick[i].filter(|&value| options.accepts(value)) {
                                Some(value) => Ok(value.into()),
                                None => evaluate(s, z[i], options, job),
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

/// The same for real points, if the order has tables and every point is left of 1, so that all are real.
pub fn real_batch(
    s: f64,
    points: Option<&[f64]>,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Option<Result<()>> {
    let are_left =
        |points: &[f64]| float_state::own(|| points.iter().fold(true, |all, &x| all & (x <= 1.0)));
    let n = float_state::own(|| tabulated_order(s.into()));
    let n = n.filter(|_| options.is_plain() && are_left(points.unwrap_or(values)))?;
    let work = |piece: &mut Output<f64>, job: Job| {
        let start = piece.start;
        vectorized! {
            for i in 0..piece.len() {
                let x = piece.values()[i];
                match whole_polylog::real(n, x) {
                    Some(li) => piece.set_all(start + i, &[li.value], &[li.error]),
                    None => piece.set(start + i, evaluate(s.into(), x.into(), options, job))?,
                }
            }
            Ok(())
        }
    };
    Some(Output::fill(values, errors, |output| {
        output.hold("z", points)?;
        options.run(|job| output.in_short_pieces(costs::REAL_POLYLOG_POINT, job, work))
    }))
}
