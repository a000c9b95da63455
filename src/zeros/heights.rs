//! Zeros by index and by height. Zero n is the n-th above the real axis; the first is at 14.13….

use num_complex::Complex64;
use rug::Rational;

use super::gram;
use super::isolate::isolate;
use super::refine::Bracket;
use super::turing::Sample;
use crate::ball::enclosure::Enclosure;
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::output::Output;
use crate::driver::rounding;
use crate::precise::Value;
use crate::{ErrorKind, Estimate, Options, Result};

/// Zeros in one piece of work. Turing's padding costs as much as four of them, but threads end
/// together only if there are many pieces.
const SHORTEST_PIECE: usize = 32;
const LONGEST_PIECE: usize = 128;
const ENOUGH_PIECES: usize = 32;

fn check_indices(first: u64, count: usize) -> Result<()> {
    if first == 0 {
        return Err(error!(InvalidArgument, "index 0 names no zero; the first zero has index 1"));
    }
    gram::check_index("the last index", u128::from(first) + count.saturating_sub(1) as u128)
}

/// The heights of the zeros `first`, `first + 1`, …, each within max(1e-12, 2 ulp).
///
/// Turing's method proves that none is missed or misnumbered, and that each is simple and on the
/// critical line. A run that it cannot certify is NaN, and the call fails with `NotCertified`.
///
/// ```
/// let mut heights = [0.0; 2];
/// ahzeta::zeros(1, &mut heights, None, &ahzeta::Options::default())?;
/// assert!((heights[1] - 21.022039638771555).abs() < 1e-12);
/// # Ok::<(), ahzeta::Error>(())
/// ```
pub fn zeros(
    first: u64,
    heights: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(heights, errors, |output| {
        options.run(|job| {
            check_indices(first, output.len())?;
            let length = (output.len() / ENOUGH_PIECES).clamp(SHORTEST_PIECE, LONGEST_PIECE);
            output.in_pieces(length, job, |piece, job| fill_piece(first, piece, options, job))
        })
    })
}

fn fill_piece(first: u64, piece: &mut Output<f64>, options: &Options, job: Job) -> Result<()> {
    let (start, count) = (piece.start, piece.len());
    let lowest = first + start as u64;
    let isolation = match isolate(lowest, lowest + count as u64 - 1, job.part(0.0, 0.2)) {
        Ok(isolation) => isolation,
        Err(error) if error.kind() != ErrorKind::NotCertified => return Err(error),
        Err(error) => {
            return (start..start + count)
                .try_for_each(|index| piece.set(index, Err(error.clone())));
        }
    };
    let brackets = isolation.brackets().skip_while(|&(index, _)| index < lowest).take(count);
    for (offset, (_, pair)) in brackets.enumerate() {
        let share = job.part(0.2, 1.0).item(offset, count);
        share.tick(0.0)?;
        piece.set(start + offset, height(pair, options, share))?;
    }
    Ok(())
}

fn height(pair: &[Sample], options: &Options, job: Job) -> Result<Estimate> {
    let bracket = Bracket::narrowed(pair, job.part(0.0, 0.0))?;
    let quick = bracket.estimate();
    if options.accepts(quick.error) {
        return Ok(quick);
    }
    let enclose =
        |bits, job: Job| Ok([bracket.enclose(pair, bits, job)?, Enclosure::Exact(Rational::new())]);
    let s = Complex64::new(0.5, quick.value.re);
    rounding::to_estimate(&enclose, s, 0.0, options, job)
}

impl Value {
    /// The height of the zero with this index, from 1.
    pub fn zero(index: u64) -> Self {
        Self::new(move |bits, _, job| {
            check_indices(index, 1)?;
            let isolation = isolate(index, index, job.part(0.0, 0.05))?;
            let (_, pair) =
                isolation.brackets().find(|&(n, _)| n == index).expect("the index is covered");
            let height = Bracket::narrowed(pair, job.part(0.05, 0.05))?.enclose(
                pair,
                bits,
                job.part(0.05, 1.0),
            )?;
            Ok([height, Enclosure::Exact(Rational::new())])
        })
    }
}
