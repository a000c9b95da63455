//! The terms n^-s themselves, a block at a time.
//!
//! A block takes its logarithms from the cache or computes them. Far out, where the phase bends
//! little across a block, a Taylor polynomial about the block's centre replaces them.

use num_complex::Complex64;

use super::logs::{self, LANES, SmoothNumbers};
use super::{BLOCK, Sequence};
use crate::numeric::elementary::{
    EXP2_ERROR, ROTATION_ERROR, exp2_product, exp2_products, log2_inline, rotation_product,
    rotation_products, rotations,
};
use crate::numeric::lanes::{DdLanes, Lanes};
use crate::numeric::simd::vectorized;
use crate::numeric::tables::{INV_TAU, LN_2_OVER_TAU};
use crate::numeric::{ComplexDd, Dd};

/// Taylor blocks start beyond the cache of logarithms.
pub const TAYLOR_START: u64 = 2_580_480;
/// With x = reach / centre, (|σ| + 5) x below this keeps the first omitted term of
/// (1 + x)^-σ under u / 100.
const TAYLOR_GROWTH: f64 = 0.003;
/// The quadratic phase in turns. Its 5u of rounding then cost 2u, and degree 7 costs u / 10.
const TAYLOR_BEND: f64 = 1.0 / 16.0;

/// The relative error of a term n ≤ x in units of u, leaving aside that of log2 n.
///
/// A Taylor block adds 2 for the phase and 1.2 for the modulus.
pub fn rounding_units(x: u64) -> f64 {
    ROTATION_ERROR + EXP2_ERROR + 1.0 + if x > TAYLOR_START { 3.2 } else { 0.0 }
}

/// s in the form that the loops need: n^-s = 2^(growth log2 n) e^(2πi turns log2 n).
pub struct Exponent {
    pub s: Complex64,
    growth: Dd,
    pub turns: Dd,
    /// -t / 2π: turns per unit of ln n.
    pub natural_turns: Dd,
    pub on_critical_line: bool,
}

impl Exponent {
    #[inline(always)]
    pub fn new(s: ComplexDd) -> Self {
        Self {
            s: s.hi(),
            growth: -s.re,
            turns: -s.im * LN_2_OVER_TAU,
            natural_turns: -s.im * INV_TAU,
            on_critical_line: s.re == Dd::from(0.5),
        }
    }

    /// One term, for |σ log2 n| ≤ 1020.
    #[inline(always)]
    pub fn term(&self, log2_n: Dd) -> Complex64 {
        rotation_product(self.turns, log2_n) * exp2_product(self.growth, log2_n)
    }

    /// Writes the terms whose logarithms are `hi + lo`, a multiple of [`LANES`] in number;
    /// `roots` holds their n^-½.
    #[inline(always)]
    pub fn fill(&self, hi: &[f64], lo: &[f64], roots: &[f64], re: &mut [f64], im: &mut [f64]) {
        let (hi, lo, roots) = (rows(hi), rows(lo), rows(roots));
        let (re, im) = (re.as_chunks_mut().0, im.as_chunks_mut().0);
        for row in 0..hi.len() {
            let log = DdLanes { hi: Lanes(hi[row]), lo: Lanes(lo[row]) };
            let size = match self.on_critical_line {
                true => Lanes(roots[row]),
                false => exp2_products(self.growth.into(), log),
            };
            let [cosine, sine] = rotation_products(self.turns, log);
            (re[row], im[row]) = ((cosine * size).0, (sine * size).0);
        }
    }

    #[inline(always)]
    pub fn suits_taylor(&self, centre: f64, reach: f64) -> bool {
        let x = reach / centre;
        centre - reach >= TAYLOR_START as f64
            && (self.growth.hi.abs() + 5.0) * x <= TAYLOR_GROWTH
            && self.natural_turns.hi.abs() * x * x / 2.0 <= TAYLOR_BEND
    }

    /// Writes the terms n = centre + j, j = offset - reach, from polynomials in j.
    #[inline(always)]
    fn fill_taylor(
        &self,
        centre: f64,
        reach: f64,
        offsets: &[f64],
        re: &mut [f64],
        im: &mut [f64],
    ) {
        let log = log2_inline(centre);
        let slope = self.natural_turns / Dd::from(centre);
        let (start, start_rest) = split_turns(self.turns * log);
        let (step, step_rest) = split_turns(slope);
        let inverse = 1.0 / centre;
        let first = exp2_product(self.growth, log);
        // Row k: the coefficients of j^k in the modulus and in the phase.
        let mut taylor = [[first, start_rest]; 7];
        let mut power = slope.hi;
        for k in 1..taylor.len() {
            let size = taylor[k - 1][0] * ((self.growth.hi - (k - 1) as f64) * inverse / k as f64);
            taylor[k] = [size, if k == 1 { step_rest } else { power / k as f64 }];
            power *= -inverse;
        }
        let (re, im) = (re.as_chunks_mut().0, im.as_chunks_mut().0);
        for (row, &offsets) in rows(offsets).iter().enumerate() {
            let j = Lanes(offsets) - reach;
            let [size, phase] = j.polynomials(&taylor);
            let [cosine, sine] = rotations(j.mul_add(step, start), phase);
            (re[row], im[row]) = ((cosine * size).0, (sine * size).0);
        }
    }
}

/// An angle modulo one turn, as a multiple of 2^-40 and a rest. The first part's products with
/// integers below 2^11 are exact.
#[inline(always)]
pub fn split_turns(turns: Dd) -> (f64, f64) {
    const GRID: f64 = 6144.0;
    let turns = turns.modulo_one();
    let coarse = (turns.hi + GRID) - GRID;
    (coarse, (turns.hi - coarse) + turns.lo)
}

#[inline(always)]
fn rows(values: &[f64]) -> &[[f64; LANES]] {
    values.as_chunks().0
}

/// The terms of one block of a sequence.
#[repr(align(64))]
pub struct Block {
    pub re: [f64; BLOCK],
    pub im: [f64; BLOCK],
}

impl Default for Block {
    #[inline(always)]
    fn default() -> Self {
        Self { re: [0.0; BLOCK], im: [0.0; BLOCK] }
    }
}

impl Block {
    /// Computes at least the first `count` terms of block `index`.
    pub fn fill(&mut self, exponent: &Exponent, sequence: Sequence, index: u64, count: usize) {
        const STRIP: usize = 128;
        let count = count.next_multiple_of(LANES);
        let offsets = &sequence.offsets()[..count];
        let (base, reach) = ((index * sequence.span()) as f64, (sequence.span() / 2) as f64);
        let (re, im) = (&mut self.re, &mut self.im);
        if let Some(logs) = logs::cached_block(sequence, index) {
            vectorized! { exponent.fill(&logs.hi[..count], &logs.lo, &logs.roots, re, im) }
        } else if exponent.suits_taylor(base + reach, reach) {
            vectorized! { exponent.fill_taylor(base + reach, reach, offsets, re, im) }
        } else {
            let [mut hi, mut lo, mut roots] = [[0.0; STRIP]; 3];
            let outputs = re.chunks_mut(STRIP).zip(im.chunks_mut(STRIP));
            for (offsets, (re, im)) in offsets.chunks(STRIP).zip(outputs) {
                logs::compute(base, offsets, &mut hi, &mut lo, &mut roots);
                vectorized! { exponent.fill(&hi[..offsets.len()], &lo, &roots, re, im) }
            }
        }
    }
}

const SMOOTH_STRIP: usize = 32;

/// The pairs (v, v^-s) for the smooth v in order, computed a strip at a time.
pub struct SmoothPowers<'a> {
    exponent: &'a Exponent,
    smooth: &'a SmoothNumbers,
    position: usize,
    re: [f64; SMOOTH_STRIP],
    im: [f64; SMOOTH_STRIP],
}

impl<'a> SmoothPowers<'a> {
    pub fn new(exponent: &'a Exponent, smooth: &'a SmoothNumbers) -> Self {
        Self { exponent, smooth, position: 0, re: [0.0; SMOOTH_STRIP], im: [0.0; SMOOTH_STRIP] }
    }

    fn refill(&mut self) {
        let (logs, start) = (&self.smooth.logs, self.position);
        let hi = &logs.hi[start..logs.hi.len().min(start + SMOOTH_STRIP)];
        let (lo, roots) = (&logs.lo[start..], &logs.roots[start..]);
        vectorized! { self.exponent.fill(hi, lo, roots, &mut self.re, &mut self.im) }
    }
}

impl Iterator for SmoothPowers<'_> {
    type Item = (u64, ComplexDd);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let v = *self.smooth.values.get(self.position)?;
        let slot = self.position % SMOOTH_STRIP;
        if slot == 0 {
            self.refill();
        }
        self.position += 1;
        Some((v, ComplexDd::new(self.re[slot], self.im[slot])))
    }
}
