//! The terms n^-s themselves, a block at a time.
//!
//! A block takes its logarithms from the cache or computes them. Far out, polynomials replace them.

use super::exponent::{Exponent, rows};
use super::logs::{self, LANES, SmoothNumbers};
use super::polynomials::{POLYNOMIAL_ERROR, Polynomials, centre_and_reach};
use super::{BLOCK, Sequence};
use crate::doubles::elementary::{EXP2_ERROR, ROTATION_ERROR};
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::vectorized;
use crate::doubles::{ComplexDd, Dd};

/// Polynomials start beyond the cache of logarithms.
pub const TAYLOR_START: u64 = 2_580_480;

/// The relative error of a term n ≤ x in units of u, leaving aside that of log2 n.
pub fn rounding_units(x: u64) -> f64 {
    ROTATION_ERROR + EXP2_ERROR + 1.0 + if x > TAYLOR_START { POLYNOMIAL_ERROR } else { 0.0 }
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
        let base = index * sequence.span();
        let (re, im) = (&mut self.re[..], &mut self.im[..]);
        if let Some(logs) = logs::cached_block(sequence, index) {
            return vectorized! { exponent.fill(&logs.hi[..count], &logs.lo, &logs.roots, re, im) };
        }
        if from_polynomials(exponent, base, offsets, re, im) {
            return;
        }
        let outputs = re.chunks_mut(STRIP).zip(im.chunks_mut(STRIP));
        for (offsets, (re, im)) in offsets.chunks(STRIP).zip(outputs) {
            if !from_polynomials(exponent, base, offsets, re, im) {
                let [mut hi, mut lo, mut roots] = [[0.0; STRIP]; 3];
                logs::compute(base as f64, offsets, &mut hi, &mut lo, &mut roots);
                vectorized! { exponent.fill(&hi[..offsets.len()], &lo, &roots, re, im) }
            }
        }
    }
}

/// Writes the terms of `base` + `offsets` if they lie far enough out, and says whether they do.
fn from_polynomials(
    exponent: &Exponent,
    base: u64,
    offsets: &[f64],
    re: &mut [f64],
    im: &mut [f64],
) -> bool {
    base >= TAYLOR_START
        && vectorized! {
            let (middle, reach) = centre_and_reach(offsets);
            let Some(polynomials) = Polynomials::new(exponent, (base as f64 + middle).into(), reach, [Dd::ZERO; 2]) else { return false };
            let (re, im) = (re.as_chunks_mut().0, im.as_chunks_mut().0);
            for (row, &offsets) in rows(offsets).iter().enumerate() {
                let [cosine, sine, size] = polynomials.at(Lanes(offsets) - middle);
                (re[row], im[row]) = ((cosine * size).0, (sine * size).0);
            }
            true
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
