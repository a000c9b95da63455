//! Far out, the terms (c + j)^-s of a strip come from polynomials in the integer j.
//!
//! The phase is Σ a_k j^k turns. Its first coefficients count only modulo 1, and their leading 29
//! bits times j^k add up exactly. What is left of the phase is small, and so are its roundings.

use super::exponent::Exponent;
use super::logs::LANES;
use crate::doubles::Dd;
use crate::doubles::elementary::{exp2_product, log2_wide_inline, rotations};
use crate::doubles::lanes::Lanes;

/// What the polynomials add to a term's error, in units of u: 2.5 for the phase, whose small part
/// is at most 1/18 turn with 7u of rounding, and 1.2 for the modulus.
pub const POLYNOMIAL_ERROR: f64 = 3.7;

/// Powers of j up to 2^24.5 keep the exact part within 53 bits.
const LARGEST_EXACT_POWER: f64 = 2.37e7;
const MOST_EXACT: usize = 4;
/// Adding 1.5 · 2^23 rounds to a multiple of 2^-29.
const GRID: f64 = 12_582_912.0;
/// The first term of the phase that is not reduced, in turns.
const LARGEST_BEND: f64 = 1.0 / 32.0;
/// The terms of both series fall at least by this factor, so 8 more leave under u / 10.
const LARGEST_RATIO: f64 = 1.0 / 128.0;
const MOST_TERMS: usize = MOST_EXACT + 9;

pub struct Polynomials {
    exact: [[f64; 1]; MOST_EXACT + 1],
    exact_len: usize,
    /// Row k: the coefficients of j^k in the modulus and in the rest of the phase.
    rows: [[f64; 2]; MOST_TERMS],
    len: usize,
    pub log2_centre: f64,
}

impl Polynomials {
    /// For |j| ≤ `reach`, if the centre is far enough out. `twist` adds to a_0 and a_1.
    #[inline(always)]
    pub fn new(exponent: &Exponent, centre: Dd, reach: f64, twist: [Dd; 2]) -> Option<Self> {
        let x = reach / centre.hi;
        let ratio = x * (exponent.growth.hi.abs() / 2.0).max(1.0);
        let (mut degree, mut power, mut bend) = (1, reach, exponent.natural_turns.hi.abs() * x * x);
        while degree < MOST_EXACT && power * reach <= LARGEST_EXACT_POWER && bend > LARGEST_BEND {
            (degree, power, bend) = (degree + 1, power * reach, bend * x);
        }
        if ratio > LARGEST_RATIO || bend > LARGEST_BEND * (degree + 1) as f64 {
            return None;
        }
        let bits_a_term = (1022 - (ratio.to_bits() >> 52) as usize).max(7);
        let (log, inverse) = (log2_wide_inline(centre), Dd::ONE / centre);
        let mut polynomials = Self {
            exact: [[0.0]; MOST_EXACT + 1],
            exact_len: degree + 1,
            rows: [[exp2_product(exponent.growth, log), 0.0]; MOST_TERMS],
            len: degree + 1 + 56usize.div_ceil(bits_a_term),
            log2_centre: log.hi,
        };
        polynomials.split(0, exponent.turns * log + twist[0]);
        // a_k = -(t / 2π) (-1 / c)^(k-1) / kc.
        let mut wide = exponent.natural_turns * inverse;
        polynomials.split(1, wide + twist[1]);
        for k in 2..=degree {
            wide = -(wide * inverse);
            polynomials.split(k, wide / Dd::from(k as f64));
        }
        let mut narrow = wide.hi;
        for k in 1..polynomials.len {
            let share = 1.0 / k as f64;
            polynomials.rows[k][0] = polynomials.rows[k - 1][0]
                * ((exponent.growth.hi - (k - 1) as f64) * inverse.hi * share);
            if k > degree {
                narrow *= -inverse.hi;
                polynomials.rows[k][1] = narrow * share;
            }
        }
        Some(polynomials)
    }

    #[inline(always)]
    fn split(&mut self, k: usize, turns: Dd) {
        let turns = turns.modulo_one();
        let coarse = (turns.hi + GRID) - GRID;
        (self.exact[k], self.rows[k][1]) = ([coarse], (turns.hi - coarse) + turns.lo);
    }

    /// The cosines, the sines and the moduli of a row of terms.
    #[inline(always)]
    pub fn at(&self, j: Lanes<LANES>) -> [Lanes<LANES>; 3] {
        let [size, small] = j.polynomials(&self.rows[..self.len]);
        let [cosine, sine] = rotations(j.polynomials(&self.exact[..self.exact_len])[0], small);
        [cosine, sine, size]
    }
}

/// An integer in the middle of these increasing offsets, and their greatest distance from it.
#[inline(always)]
pub fn centre_and_reach(offsets: &[f64]) -> (f64, f64) {
    let (first, last) = (offsets[0], offsets[offsets.len() - 1]);
    let centre = ((first + last) / 2.0).floor();
    (centre, last - centre)
}
