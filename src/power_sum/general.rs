//! Σ b_k (k + a)^-s with its derivatives in s, at s and at its mirror image in one pass.

use std::ops::Range;

use num_complex::Complex64;

use super::bounds::MAX_BINARY_EXPONENT;
use super::logs::{self, LANES, SmoothNumbers};
use super::row::{Row, Sides, Terms, Total, Weighed};
use super::table::View;
use super::{BLOCK, SHORT_SUM, Sequence};
use crate::call::job::Job;
use crate::disc::Jet;
use crate::numeric::elementary::{Log2Lanes, exponent_error, rotation_products};
use crate::numeric::lanes::{DdLanes, Lanes};
use crate::numeric::simd::vectorized;
use crate::numeric::tables::{INVERSE_ROOTS, LOG2_E, LOG2_HI, LOG2_LO};
use crate::numeric::{ComplexDd, Dd, U, U2};
use crate::{Estimate, Result};

/// The longest jet in doubles.
pub const MAX_LEN: usize = 8;

/// Rows that a lane adds up before the compensated total takes over.
const ROWS: usize = 8;
/// The terms in one piece of work.
const PIECE: u64 = 128 * BLOCK as u64;

/// A weighted term's error in units of u: 7.6 for n^-s, 3.3 for the weight, 2 for their product.
const TERM_ERROR: f64 = 13.0;
/// Each order's: 2.5 from ln n, 2 from 1 / k, and 2 from a product and a sum.
const ORDER_ERROR: f64 = 6.5;
/// Down a lane, across the lanes, and the result.
const ADDING_ERROR: f64 = (ROWS - 1) as f64 + 4.0 + 1.0;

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
type Channels<T, const K: usize> = [[T; K]; 2];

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
        self.on_sides(s, 1, len, job, |jet| jet(0))
    }

    /// The jets at s and at 1 - conj s.
    pub fn at_both(&self, s: ComplexDd, len: usize, job: Job) -> Result<[Jet<Estimate>; 2]> {
        let sides = if s.mirrored() == s { 1 } else { 2 };
        self.on_sides(s, sides, len, job, |jet| [jet(0), jet(sides - 1)])
    }

    #[inline]
    fn on_sides<T>(
        &self,
        s: ComplexDd,
        sides: usize,
        len: usize,
        job: Job,
        read: impl FnOnce(&dyn Fn(usize) -> Jet<Estimate>) -> T,
    ) -> Result<T> {
        let relative = self.relative_error(s);
        let jet = |totals: &[Total]| {
            Jet::from_fn(len, |k| {
                let error =
                    (relative + self.passes() * ORDER_ERROR * U * k as f64) * totals[k].mass;
                Estimate::rounded(totals[k].sum.value().hi(), 0.0).widened(error)
            })
        };
        Ok(match len {
            1 => self.totals::<1>(s, sides, len, job).map(|all| read(&|side| jet(&all[side])))?,
            2 => self.totals::<2>(s, sides, len, job).map(|all| read(&|side| jet(&all[side])))?,
            _ => self
                .totals::<MAX_LEN>(s, sides, len, job)
                .map(|all| read(&|side| jet(&all[side])))?,
        })
    }

    fn uses_wheel(&self) -> bool {
        self.first == Dd::ONE && self.count > SHORT_SUM && self.weighting.is_multiplicative()
    }

    /// On the wheel a term is the product of two.
    fn passes(&self) -> f64 {
        if self.uses_wheel() { 2.0 } else { 1.0 }
    }

    fn relative_error(&self, s: ComplexDd) -> f64 {
        let last = self.first.hi + self.count as f64;
        let ln_n = 0.7 * ((last.max(1.0 / self.first.hi).to_bits() >> 52) as f64 - 1021.0);
        // A twist's turns err by 8u² of themselves.
        let twist = if let Weighting::Twist(x) = self.weighting {
            51.0 * U2 * x.hi.abs() * last
        } else {
            0.0
        };
        // The wheel's multiplier has its own weight and b_1, two products and a rounded sum.
        let wheel = if self.uses_wheel() { TERM_ERROR + 6.0 } else { 0.0 };
        (TERM_ERROR + wheel + ADDING_ERROR) * U + twist + exponent_error(s, ln_n)
    }

    fn totals<const K: usize>(
        &self,
        s: ComplexDd,
        sides: usize,
        len: usize,
        job: Job,
    ) -> Result<Channels<Total, K>> {
        let smooth = self.uses_wheel().then(|| logs::smooth_numbers(self.count)).transpose()?;
        let sequence = if smooth.is_some() { Sequence::Coprime } else { Sequence::All };
        let count = sequence.count(self.count);
        let piece = |piece: usize| {
            let start = piece as u64 * PIECE;
            vectorized! {
                let walk = Walk::<K> { sum: self, sides: Sides::new(s, sides), len: len.min(K), sequence };
                walk.piece(start..count.min(start + PIECE), smooth)
            }
        };
        let pieces = count.div_ceil(PIECE) as usize;
        if pieces < 2 {
            return Ok(piece(0));
        }
        let mut totals = [[Total::default(); K]; 2];
        let merge = |part: Channels<Total, K>| {
            totals
                .as_flattened_mut()
                .iter_mut()
                .zip(part.as_flattened())
                .for_each(|(x, y)| x.merge(y));
        };
        job.map_fold(0..pieces, |index, _| Ok(piece(index)), merge)?;
        Ok(totals)
    }
}

struct Walk<'a, const K: usize> {
    sum: &'a Sum<'a>,
    sides: Sides,
    len: usize,
    sequence: Sequence,
}

impl<const K: usize> Walk<'_, K> {
    /// Walks down through the rows, so that the wheel's weight only ever gains multipliers.
    #[inline(always)]
    fn piece(&self, positions: Range<u64>, smooth: Option<&SmoothNumbers>) -> Channels<Total, K> {
        let mut totals = [[Total::default(); K]; 2];
        let mut lanes = [[Weighed::ZERO; K]; 2];
        let mut wheel = smooth.map(Wheel::<K>::new);
        for row in (positions.start / LANES as u64..positions.end.div_ceil(LANES as u64)).rev() {
            let start = row * LANES as u64;
            let (mut terms, bases) = self.terms(start, positions.end);
            let used = (positions.end - start).min(LANES as u64) as usize;
            if used < LANES {
                terms.unit = terms.unit.first(used);
            }
            if let Some(wheel) = &mut wheel {
                wheel.reach(self, bases);
            }
            for side in 0..self.sides.count {
                let (mut powers, lanes) = (self.powers(&terms, side), &mut lanes[side]);
                if let Some(wheel) = &wheel {
                    self.multiply(&mut powers, &wheel.lanes[side]);
                }
                for k in 0..self.len {
                    lanes[k] = lanes[k].plus(&powers[k]);
                    if row % ROWS as u64 == 0 {
                        totals[side][k].add_lanes(&lanes[k]);
                        lanes[k] = Weighed::ZERO;
                    }
                }
            }
        }
        totals
    }

    /// b_n n^-s (-ln n)^k / k!.
    #[inline(always)]
    fn powers(&self, terms: &Terms, side: usize) -> [Weighed; K] {
        let mut powers = [terms.unit.scaled(terms.sizes[side]); K];
        for k in 1..self.len {
            powers[k] = powers[k - 1].scaled(terms.rate * (1.0 / k as f64));
        }
        powers
    }

    #[inline(always)]
    fn multiply(&self, jet: &mut [Weighed; K], other: &[Weighed; K]) {
        for k in (0..self.len).rev() {
            jet[k] = jet[k].times(&other[0]);
            for j in 0..k {
                jet[k] = jet[k].plus(&jet[j].times(&other[k - j]));
            }
        }
    }

    /// The weighted terms from position `start`, and their bases less `first` - 1.
    #[inline(always)]
    fn terms(&self, start: u64, end: u64) -> (Terms, Row) {
        let (block, within) = (start / BLOCK as u64, start as usize % BLOCK);
        let (base, offsets) =
            (block * self.sequence.span(), row_of(self.sequence.offsets(), within));
        let n = offsets + base as f64;
        let is_plain = self.sum.first == Dd::ONE;
        let mut terms = if is_plain && self.sequence == Sequence::All && start < SHORT_SUM {
            self.tabulated([&LOG2_HI, &LOG2_LO, &INVERSE_ROOTS], start as usize)
        } else if let Some(logs) = logs::cached_block(self.sequence, block) {
            self.tabulated([&logs.hi, &logs.lo, &logs.roots], within)
        } else {
            // Unused lanes repeat the last base, so that they stay in range.
            let last = self.sequence.nth(end - 1) as f64;
            self.sides.terms(
                shifted_logs(self.sum.first, Lanes::from_fn(|i| n.0[i].min(last) - 1.0)),
                None,
            )
        };
        match self.sum.weighting {
            Weighting::One => {}
            Weighting::Twist(x) => {
                let [re, im] = rotation_products(x, DdLanes { hi: n, lo: 0.0.into() });
                terms.unit = terms.unit.times(&Weighed { re, im, mass: 1.0.into() });
            }
            Weighting::Periodic(weights) => {
                let phase = (base % weights.period()) as usize;
                let b = gathered(
                    weights,
                    #[inline(always)]
                    |i| weights.near(phase + offsets.0[i] as i32 as usize),
                );
                terms.unit = terms.unit.times(&b);
            }
        }
        (terms, n)
    }

    #[inline(always)]
    fn tabulated(&self, [hi, lo, roots]: [&[f64]; 3], start: usize) -> Terms {
        self.sides.terms(
            DdLanes { hi: row_of(hi, start), lo: row_of(lo, start) },
            Some(row_of(roots, start)),
        )
    }
}

#[inline(always)]
fn row_of(values: &[f64], start: usize) -> Row {
    Lanes(values[start..].as_chunks().0[0])
}

#[inline(always)]
fn gathered(weights: View, weight: impl Fn(usize) -> Complex64) -> Weighed {
    let mut row = Weighed::ZERO;
    for i in 0..LANES {
        row.set(i, weight(i), 0.0);
    }
    // A character has |b|² = |b|.
    row.mass = if weights.is_multiplicative() {
        row.re.mul_add(row.re, row.im * row.im)
    } else {
        row.re.abs() + row.im.abs() + weights.floor()
    };
    row
}

/// log2(`first` + k) within (12 |log2| + 20) u².
#[inline(always)]
pub fn shifted_logs<const N: usize>(first: Dd, k: Lanes<N>) -> DdLanes<N> {
    let mut x = DdLanes::from(first);
    for i in 0..N {
        x.set(i, first + k.0[i]);
    }
    let mut logs = Log2Lanes::new(x.hi).sum();
    for i in 0..N {
        logs.set(i, logs.get(i) + x.lo.0[i] / x.hi.0[i] * LOG2_E.hi);
    }
    logs
}

/// W(x / n) = Σ_{v ≤ x/n} (b_v / b_1) v^-s over the smooth v, for each lane's n.
struct Wheel<'a, const K: usize> {
    smooth: &'a SmoothNumbers,
    /// How many multipliers `totals` holds.
    used: usize,
    /// The row of multipliers that `used` lies in.
    upcoming: Channels<Weighed, K>,
    totals: Channels<Total, K>,
    lanes: Channels<Weighed, K>,
    is_level: bool,
}

impl<'a, const K: usize> Wheel<'a, K> {
    #[inline(always)]
    fn new(smooth: &'a SmoothNumbers) -> Self {
        let (zeros, totals) = ([[Weighed::ZERO; K]; 2], [[Total::default(); K]; 2]);
        Self { smooth, used: 0, upcoming: zeros, totals, lanes: zeros, is_level: false }
    }

    /// Whether the next multiplier applies to n. Products that could round are far beyond x.
    #[inline(always)]
    fn gains(&self, n: f64, x: u64) -> bool {
        self.smooth.values.get(self.used).is_some_and(|&v| v as i64 as f64 * n <= x as i64 as f64)
    }

    #[inline(always)]
    fn reach(&mut self, walk: &Walk<K>, bases: Row) {
        let is_level = !self.gains(bases.0[0], walk.sum.count);
        if is_level && self.is_level {
            return;
        }
        self.is_level = is_level;
        for lane in (0..LANES).rev() {
            while self.gains(bases.0[lane], walk.sum.count) {
                self.gain(walk);
            }
            for side in 0..walk.sides.count {
                for k in 0..walk.len {
                    let Total { sum, mass } = self.totals[side][k];
                    self.lanes[side][k].set(lane, sum.high + sum.low, mass);
                }
            }
        }
    }

    #[inline(always)]
    fn gain(&mut self, walk: &Walk<K>) {
        let lane = self.used % LANES;
        if lane == 0 {
            let SmoothNumbers { values, logs } = self.smooth;
            let mut terms = walk.tabulated([&logs.hi, &logs.lo, &logs.roots], self.used);
            if let Weighting::Periodic(weights) = walk.sum.weighting {
                let at = |v: &u64| {
                    weights.near((v % weights.period()) as usize) * weights.near(1).conj()
                };
                let b =
                    gathered(weights, |i| values.get(self.used + i).map_or(Complex64::ZERO, at));
                terms.unit = terms.unit.times(&b);
            }
            for side in 0..walk.sides.count {
                self.upcoming[side] = walk.powers(&terms, side);
            }
        }
        for side in 0..walk.sides.count {
            for k in 0..walk.len {
                let (total, row) = (&mut self.totals[side][k], &self.upcoming[side][k]);
                total.sum.add(Complex64::new(row.re.0[lane], row.im.0[lane]));
                total.mass += row.mass.0[lane];
            }
        }
        self.used += 1;
    }
}
