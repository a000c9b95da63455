//! Θ(jδ) = Σ_n a_n n^-u₀ K(jδ + ln n), from one pass over the coefficients.
//!
//! The n fall into bins by their logarithms. Within a bin the kernel is Taylor's polynomial, so a bin's
//! moments serve every j. Each step is local, and so the roundings add up as those of a plain sum do.

use std::ops::Range;

use super::design::Design;
use super::kernel::Kernel;
use crate::Result;
use crate::bounded::{Bounded, Field, Magnitude, Row, Taylor};
use crate::call::job::Job;
use crate::call::{math, memory};
use crate::l_function::definition::Coefficients;
use crate::power_sum::{Moments, Numbers, Series, Summation, Terms};

/// The terms in one piece of work. Each lane adds up its share of them one after another.
const PIECE: u64 = 2048;

/// Each δ Θ(jδ) from j = -`lead` on, and the error of the kernel in them.
/// The kernel takes this share of the time.
pub fn thetas<A: Summation>(
    design: &Design,
    coefficients: &impl Coefficients,
    arithmetic: A,
    (job, share): (Job, f64),
) -> Result<(Vec<A::Number>, Magnitude)> {
    let (end, count) = (design.end() as u64, design.taps.end);
    let blocks = coefficients.blocks(arithmetic, end, job.part(0.0, 0.0))?;
    let kernel = Kernel::new(design, arithmetic, job.part(0.0, share))?;
    let _claim = memory::claim(4.0 * count as f64 * arithmetic.bytes())?;
    let (series, centre) =
        (Series::ZETA, design.damping.point(arithmetic, coefficients.excess().into()));
    let terms = Terms::new(&series, arithmetic, job)?;
    let powers = terms.powers(&centre, end, false, job.part(share, share))?;

    let moments_of = |bin: usize, range: Range<u64>, job: Job| {
        let (weights, numbers) = (blocks(range.clone()), Numbers::Range(range.clone()));
        let (mut moments, middle) =
            (Moments::new(kernel.moments()), range.start.midpoint(range.end - 1));
        let offset = arithmetic.wide_real(middle as f64).ln() - bin as f64 * design.step;
        let offset = arithmetic.splat(&arithmetic.narrow(&offset));
        terms.rows(&powers, &numbers, job, |position, row, _| {
            let places = A::Row::fused(
                #[inline(always)]
                || {
                    *row *= &weights[position / A::Row::LANES];
                    if numbers.len() == 1 {
                        return offset.clone() / design.step;
                    }
                    let from_middle =
                        |lane| (numbers.at(position + lane) as i64 - middle as i64) as f64;
                    let excess = arithmetic.reals(from_middle) / middle as f64;
                    (excess.ln_1p_excess() + excess + &offset) / design.step
                },
            );
            moments.add(row, Some(&places));
            Ok(())
        })?;
        Ok(moments.take().expect("a bin has a term"))
    };
    let of_piece = |index: usize, job: Job| {
        let start = 1 + index as u64 * PIECE;
        let mut piece = Piece::new(design, start..end.min(start + PIECE), arithmetic);
        let mut first = start;
        while first < piece.numbers.end {
            job.tick(0.0)?;
            let bin = bin_of(design, first);
            let next = (design.first_in_bin(bin + 1) as u64).clamp(first + 1, piece.numbers.end);
            piece.add(&kernel, bin, &moments_of(bin, first..next, job)?);
            first = next;
        }
        Ok(piece)
    };
    let mut totals = vec![arithmetic.real(0.0); count];
    let fold = |piece: Piece<A>| {
        totals[piece.first..].iter_mut().zip(&piece.sums).for_each(|(total, sum)| *total += sum);
    };
    job.part(share, 1.0).map_fold(0..(end - 1).div_ceil(PIECE) as usize, of_piece, fold)?;

    Ok((totals.into_iter().map(|theta| theta * design.step).collect(), kernel.error))
}

/// A bin that holds n, and is not beyond the last tap.
fn bin_of(design: &Design, n: u64) -> usize {
    ((math::ln(n as f64) / design.step).round() as usize).min(design.taps.end - 1)
}

/// What some consecutive n add to Θ, from j = `first` on.
struct Piece<'a, A: Summation> {
    design: &'a Design,
    arithmetic: A,
    numbers: Range<u64>,
    first: usize,
    sums: Vec<A::Number>,
}

impl<'a, A: Summation> Piece<'a, A> {
    fn new(design: &'a Design, numbers: Range<u64>, arithmetic: A) -> Self {
        let first = design.taps.start.saturating_sub(bin_of(design, numbers.end - 1));
        let end = design.taps.end - bin_of(design, numbers.start);
        Self { design, arithmetic, numbers, first, sums: vec![arithmetic.real(0.0); end - first] }
    }

    /// Tap i takes the bin b to j = i - b, where that is not negative.
    fn add(&mut self, kernel: &Kernel<A>, bin: usize, moments: &Taylor<A::Number>) {
        let (taps, lanes) = (self.design.taps.clone(), A::Row::LANES);
        for (index, start) in
            taps.clone().step_by(lanes).enumerate().filter(|(_, start)| start + lanes > bin)
        {
            let row = kernel.apply(self.arithmetic, index, moments);
            for tap in start.max(bin)..taps.end.min(start + lanes) {
                self.sums[tap - bin - self.first] += &row.lane(tap - start);
            }
        }
    }
}
