//! Σ b_k (k + a)^-s with its derivatives in s, at s and at its mirror image in one pass.

use std::ops::Range;

use num_complex::Complex64;

use super::bounds::MAX_BINARY_EXPONENT;
use super::logs::{self, LANES};
use super::reduce::{SUM_ERROR, Total};
use super::strip::{Column, STRIP, Strip, shifted_logs};
use super::table::View;
use super::{BLOCK, Exponent, SHORT_SUM, Sequence};
use crate::call::job::Job;
use crate::call::memory;
use crate::disc::Jet;
use crate::doubles::elementary::exponent_error;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{INVERSE_ROOTS, LOG2_HI, LOG2_LO};
use crate::doubles::{ComplexDd, Dd, U, U2};
use crate::{Estimate, Result};

/// The longest jet in doubles.
pub const MAX_LEN: usize = 8;

/// The terms in one piece of work.
const PIECE: u64 = 128 * BLOCK as u64;
/// Shorter sums do not repay the wheel's table.
const WHEEL_FROM: u64 = SHORT_SUM;
/// Closer to 0, no strip can come from polynomials.
const EXPANDED_FROM: f64 = 8000.0;

/// A weighted term's error in units of u: 7.6 for n^-s, 3.7 if it comes from polynomials or else
/// 3.3 for a twist, and 3 for the weight and its product.
const TERM_ERROR: f64 = 14.3;
/// What the mirror image adds: n^(2σ-1) from the modulus twice, and 5 for its operations.
const MIRROR_ERROR: f64 = 14.0;
/// Each order's: 3.5 from ln n, 2 from 1 / k, and 1 from the product.
const ORDER_ERROR: f64 = 6.5;
/// The absolute error of ln n in units of u², for n near 1: 14 from [`shifted_logs`], and 4 from
/// the base. Doubling that covers the higher powers of the error.
const LOG_ERROR: f64 = 36.0;

#[derive(Clone, Copy)]
pub enum Weighting<'a> {
    One,
    /// e^(2πi x n) for the base n, where x is within 2u² of itself.
    Twist(Dd),
    /// For a sum that starts at 1.
    Periodic(View<'a>),
}

impl Weighting<'_> {
    pub fn period(self) -> u64 {
        if let Self::Periodic(weights) = self { weights.period() } else { 1 }
    }

    /// Bounds every |b_n|.
    pub fn largest(self) -> f64 {
        if let Self::Periodic(weights) = self {
            weights.largest() + U * weights.floor()
        } else {
            1.0
        }
    }

    /// b_n without any twist.
    #[inline]
    pub fn at(self, n: u64) -> Estimate {
        if let Self::Periodic(weights) = self { weights.at(n) } else { Estimate::exact(1.0) }
    }

    /// Whether the weights are a character times a number of modulus 1.
    pub fn is_multiplicative(self) -> bool {
        match self {
            Self::One => true,
            Self::Twist(_) => false,
            Self::Periodic(weights) => weights.is_multiplicative(),
        }
    }
}

/// The bases `first`, `first` + 1, …, `count` of them, with `first` > 0 within 4u² of itself.
#[derive(Clone, Copy)]
pub struct Sum<'a> {
    pub first: Dd,
    pub count: u64,
    pub weighting: Weighting<'a>,
}

/// For each side and order.
type Totals = [[Total; MAX_LEN]; 2];

impl Sum<'_> {
    /// Whether the powers at this σ, up to the next base, stay within the range of doubles.
    pub fn fits(&self, sigma: f64) -> bool {
        let last = self.first.hi + self.count as f64;
        let log = (last.max(1.0 / self.first.hi).to_bits() >> 52) as f64 - 1022.0;
        log * sigma.abs().max(1.0) <= MAX_BINARY_EXPONENT
    }

    /// The jet at s.
    #[inline]
    pub fn at(&self, s: ComplexDd, len: usize, job: Job) -> Result<Jet<Estimate>> {
        if len == 1 && self.count <= STRIP as u64 && matches!(self.weighting, Weighting::One) {
            return Ok(self.jet(s, &[self.short_total(s)], 0.0));
        }
        Ok(self.jet(s, &self.totals(s, 1, len, job)?[0][..len], 0.0))
    }

    /// A few terms without weights need no strip.
    fn short_total(&self, s: ComplexDd) -> Total {
        vectorized! {
            let (exponent, mut total, count) = (Exponent::new(s), Total::default(), self.count as i32);
            for start in (0..count).step_by(LANES) {
                let steps = Lanes::from_fn(|i| (start + i as i32).min(count - 1).into());
                let [cosine, sine, size] = exponent.row(shifted_logs(self.first, steps), None);
                let used = LANES.min((count - start) as usize);
                total.add_all(&(cosine * size).0[..used], &(sine * size).0[..used], &size.0[..used]);
            }
            total
        }
    }

    /// The jets at s and at 1 - conj s, if the sum fits at 2|σ| + 1.
    pub fn at_both(&self, s: ComplexDd, len: usize, job: Job) -> Result<[Jet<Estimate>; 2]> {
        let sides = if s.mirrored() == s { 1 } else { 2 };
        let totals = self.totals(s, sides, len, job)?;
        Ok([0, sides - 1].map(|side| self.jet(s, &totals[side][..len], side as f64 * MIRROR_ERROR)))
    }

    fn uses_wheel(&self) -> bool {
        self.first == Dd::ONE && self.count > WHEEL_FROM && self.weighting.is_multiplicative()
    }

    #[inline]
    fn jet(&self, s: ComplexDd, totals: &[Total], extra_units: f64) -> Jet<Estimate> {
        let last = self.first.hi + self.count as f64;
        let ln_n = 0.7 * ((last.max(1.0 / self.first.hi).to_bits() >> 52) as f64 - 1021.0);
        // A twist's turns err by 12u² of themselves.
        let twist = if let Weighting::Twist(x) = self.weighting {
            76.0 * U2 * x.hi.abs() * last
        } else {
            0.0
        };
        // On the wheel a term is the product of two. The second has b_1 too, and a rounded sum.
        let term = TERM_ERROR + extra_units;
        let units = SUM_ERROR + if self.uses_wheel() { 2.0 * term + 7.0 } else { term };
        let relative = units * U + twist + exponent_error(s, ln_n);
        Jet::from_fn(totals.len(), |k| {
            let (value, mass) = totals[k].rounded();
            // Next to the base 1, the error of ln n is not small beside ln n itself.
            let is_shifted = k > 0 && self.first != Dd::ONE;
            let from_log = if is_shifted { LOG_ERROR * U2 * totals[k - 1].mass } else { 0.0 };
            Estimate::rounded(value, 1.0)
                .widened((relative + ORDER_ERROR * U * k as f64) * mass + from_log)
        })
    }

    fn totals(&self, s: ComplexDd, sides: usize, len: usize, job: Job) -> Result<Totals> {
        let sequence = if self.uses_wheel() { Sequence::Coprime } else { Sequence::All };
        let mut walk = Walk {
            sum: self,
            exponent: Exponent::new(s),
            sides,
            len,
            sequence,
            smooth: &[],
            steps: Vec::new(),
        };
        if self.uses_wheel() {
            walk.tabulate_wheel()?;
        }
        let count = sequence.count(self.count);
        if count <= PIECE {
            return Ok(walk.piece(0..count));
        }
        let mut totals = Totals::default();
        let merge = |part: Totals| {
            totals
                .as_flattened_mut()
                .iter_mut()
                .zip(part.as_flattened())
                .for_each(|(x, y)| x.merge(y))
        };
        let work = |piece: usize, _: Job| {
            Ok(walk.piece(piece as u64 * PIECE..count.min((piece as u64 + 1) * PIECE)))
        };
        job.map_fold(0..count.div_ceil(PIECE) as usize, work, merge)?;
        Ok(totals)
    }
}

struct Walk<'a> {
    sum: &'a Sum<'a>,
    exponent: Exponent,
    sides: usize,
    len: usize,
    sequence: Sequence,
    /// The smooth numbers up to the sum's end, if it uses the wheel.
    smooth: &'a [f64],
    /// For each side and order, the sums of (b_v / b_1) v^-s over the first smooth v, with their masses.
    steps: Vec<(Complex64, f64)>,
}

impl Walk<'_> {
    /// Writes one side's weighted terms, where the strip holds n^-s for n = `base` + `offsets`.
    #[inline(always)]
    fn side(
        &self,
        side: usize,
        strip: &Strip,
        (base, offsets): (f64, &[f64]),
        weights: &Column,
        column: &mut Column,
    ) {
        let (Column { re, im, mass }, count) = (&strip.terms, strip.count.min(STRIP));
        if side == 0 {
            for i in 0..count {
                (column.re[i], column.im[i], column.mass[i]) = (re[i], im[i], mass[i]);
            }
        } else {
            for (i, offset) in offsets[..count].iter().enumerate() {
                // n^(2σ-1) turns n^-s into the mirror image's term.
                let factor = 1.0 / ((base + offset) * mass[i] * mass[i]);
                (column.re[i], column.im[i], column.mass[i]) =
                    (re[i] * factor, im[i] * factor, mass[i] * factor);
            }
        }
        if let Weighting::Periodic(_) = self.sum.weighting {
            column.multiply(weights, count);
        }
    }

    fn tabulate_wheel(&mut self) -> Result<()> {
        let table = logs::smooth_numbers(self.sum.count)?;
        let smooth = &table.values[..table.values.partition_point(|&v| v <= self.sum.count)];
        let size = self.sides * self.len * smooth.len();
        let mut steps = memory::vector(size, (Complex64::ZERO, 0.0))?;
        let (mut strip, mut column, mut weights) = (Strip::EMPTY, Column::ZERO, Column::ZERO);
        let mut totals = Totals::default();
        for (start, numbers) in (0..).step_by(STRIP).zip(smooth.chunks(STRIP)) {
            strip.count = numbers.len();
            strip.read(
                &self.exponent,
                [&table.logs.hi, &table.logs.lo, &table.logs.roots].map(|logs| &logs[start..]),
            );
            vectorized! {
                if let Weighting::Periodic(b) = self.sum.weighting {
                    weights.gather(b, strip.count, |i| b.near((numbers[i] % b.period()) as usize) * b.near(1).conj());
                }
                for (side, totals) in totals.iter_mut().enumerate().take(self.sides) {
                    self.side(side, &strip, (0.0, &table.padded[start..]), &weights, &mut column);
                    for (k, total) in totals.iter_mut().enumerate().take(self.len) {
                        if k > 0 {
                            column.scale(strip.count, #[inline(always)] |i| strip.rates[i] * (1.0 / k as f64));
                        }
                        let (mut running, first) = (*total, (side * self.len + k) * smooth.len() + start);
                        for (i, step) in steps[first..first + strip.count].iter_mut().enumerate() {
                            running.add(Complex64::new(column.re[i], column.im[i]), column.mass[i]);
                            *step = running.rounded();
                        }
                        *total = running;
                    }
                }
            }
        }
        (self.smooth, self.steps) = (&table.padded[..smooth.len()], steps);
        Ok(())
    }

    /// n^-s with any twist, for the members at these offsets of a block.
    #[inline]
    fn fill(&self, strip: &mut Strip, start: u64, offsets: &[f64], spare: &mut Column) {
        let (block, within) = (start / BLOCK as u64, start as usize % BLOCK);
        let (first, base) = (self.sum.first, (block * self.sequence.span()) as f64);
        let twist = if let Weighting::Twist(twist) = self.sum.weighting { twist } else { Dd::ZERO };
        if first == Dd::ONE && self.sequence == Sequence::All && start < SHORT_SUM {
            strip.read(
                &self.exponent,
                [&LOG2_HI, &LOG2_LO, &INVERSE_ROOTS].map(|logs| &logs[start as usize..]),
            );
        } else if let Some(logs) = logs::cached_block(self.sequence, block) {
            strip.read(
                &self.exponent,
                [&logs.hi, &logs.lo, &logs.roots].map(|logs| &logs[within..]),
            );
        } else if first.hi + base > EXPANDED_FROM
            && strip.expand(&self.exponent, first + (base - 1.0), offsets, twist, self.len > 1)
        {
            return;
        } else {
            strip.compute(&self.exponent, first, |i| base + offsets[i] - 1.0, spare);
        }
        if twist.hi != 0.0 {
            strip.twist(twist, base, offsets, spare);
        }
    }

    fn piece(&self, positions: Range<u64>) -> Totals {
        let (mut strip, mut totals) = (Strip::EMPTY, Totals::default());
        let (mut column, mut weights) = (Column::ZERO, Column::ZERO);
        // The last smooth number that goes with each term.
        let (mut places, mut place) = ([0; STRIP], self.smooth.len().saturating_sub(1));
        for start in positions.clone().step_by(STRIP) {
            strip.count = STRIP.min((positions.end - start) as usize);
            let base = start / BLOCK as u64 * self.sequence.span();
            let offsets = &self.sequence.offsets()[start as usize % BLOCK..]
                [..strip.count.next_multiple_of(LANES)];
            self.fill(&mut strip, start, offsets, &mut column);
            let origin = base as f64;
            vectorized! {
                if let Weighting::Periodic(b) = self.sum.weighting {
                    let phase = (base % b.period()) as usize;
                    weights.gather(b, strip.count, #[inline(always)] |i| b.near(phase + offsets[i] as i32 as usize));
                }
                let is_level = self.find_places((origin, offsets), &mut places[..strip.count], &mut place);
                for (side, totals) in totals.iter_mut().enumerate().take(self.sides) {
                    let (totals, steps) = (&mut totals[..self.len], &self.steps[side * self.len * self.smooth.len()..]);
                    if self.smooth.is_empty() {
                        self.side(side, &strip, (origin, offsets), &weights, &mut column);
                        strip.add_moments(&mut column, totals);
                    } else if is_level {
                        let mut sums = [Total::default(); MAX_LEN];
                        self.side(side, &strip, (origin, offsets), &weights, &mut column);
                        strip.add_moments(&mut column, &mut sums[..self.len]);
                        add_product(totals, &sums, |k| steps[k * self.smooth.len() + place]);
                    } else {
                        let mut wheel = Column::ZERO;
                        for k in 0..self.len {
                            let steps = &steps[k * self.smooth.len()..];
                            (0..strip.count).for_each(|i| wheel.set(i, steps[places[i] as usize]));
                            self.side(side, &strip, (origin, offsets), &weights, &mut column);
                            column.multiply(&wheel, strip.count);
                            strip.add_moments(&mut column, &mut totals[k..]);
                        }
                    }
                }
            }
        }
        totals
    }

    /// Moves `place` down through a strip, and says whether it is the same for all of its terms.
    /// If not, `places` gets each term's. Products that could round are far beyond the sum's end.
    #[inline(always)]
    fn find_places(
        &self,
        (base, offsets): (f64, &[f64]),
        places: &mut [u16],
        place: &mut usize,
    ) -> bool {
        let end = self.sum.count as i64 as f64;
        let exceeds =
            |place: usize, i: usize| place > 0 && self.smooth[place] * (base + offsets[i]) > end;
        while exceeds(*place, 0) {
            *place -= 1;
        }
        if !exceeds(*place, places.len() - 1) {
            return true;
        }
        for (i, own) in places.iter_mut().enumerate() {
            while exceeds(*place, i) {
                *place -= 1;
            }
            *own = *place as u16;
        }
        false
    }
}

/// Adds the product of two jets.
#[inline(always)]
fn add_product(totals: &mut [Total], sums: &[Total], other: impl Fn(usize) -> (Complex64, f64)) {
    for (k, total) in totals.iter_mut().enumerate() {
        for (j, (sum, mass)) in sums[..=k].iter().map(Total::rounded).enumerate() {
            let (factor, factor_mass) = other(k - j);
            total.add(sum * factor, mass * factor_mass);
        }
    }
}
