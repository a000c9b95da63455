//! A strip of weighted terms, and its sums with powers of -ln n.
//!
//! Each step is a plain pass over arrays, which the compiler vectorises reliably.

use num_complex::Complex64;

use super::exponent::{Exponent, rows};
use super::logs::LANES;
use super::reduce::Total;
use super::table::View;
use super::taylor::{Taylor, centre_and_reach};
use crate::doubles::Dd;
use crate::doubles::elementary::{Log2Lanes, rotation_products};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{LN_2, LOG2_E};

pub const STRIP: usize = 128;

/// -ln(1 + y), to u for |y| ≤ 1/128.
const MINUS_LOG: [[f64; 1]; 8] =
    [[0.0], [-1.0], [0.5], [-1.0 / 3.0], [0.25], [-0.2], [1.0 / 6.0], [-1.0 / 7.0]];

/// Complex numbers, each with a bound on the sum of the moduli that went into it.
#[repr(align(64))]
pub struct Column {
    pub re: [f64; STRIP],
    pub im: [f64; STRIP],
    pub mass: [f64; STRIP],
}

impl Column {
    pub const ZERO: Self = Self { re: [0.0; STRIP], im: [0.0; STRIP], mass: [0.0; STRIP] };

    #[inline(always)]
    pub fn set(&mut self, i: usize, (value, mass): (Complex64, f64)) {
        (self.re[i], self.im[i], self.mass[i]) = (value.re, value.im, mass);
    }

    #[inline(always)]
    pub fn multiply(&mut self, other: &Self, count: usize) {
        for i in 0..count.min(STRIP) {
            let (re, im) = (self.re[i], self.im[i]);
            self.re[i] = re.mul_add(other.re[i], -(im * other.im[i]));
            self.im[i] = re.mul_add(other.im[i], im * other.re[i]);
            self.mass[i] *= other.mass[i];
        }
    }

    #[inline(always)]
    pub fn scale(&mut self, count: usize, factor: impl Fn(usize) -> f64) {
        for i in 0..count.min(STRIP) {
            let factor = factor(i);
            (self.re[i], self.im[i], self.mass[i]) =
                (self.re[i] * factor, self.im[i] * factor, self.mass[i] * factor.abs());
        }
    }

    /// Takes each `weight` from a table.
    #[inline(always)]
    pub fn gather(&mut self, weights: View, count: usize, weight: impl Fn(usize) -> Complex64) {
        for i in 0..count.min(STRIP) {
            let b = weight(i);
            (self.re[i], self.im[i]) = (b.re, b.im);
        }
        let (is_character, floor) = (weights.is_multiplicative(), weights.floor());
        for i in 0..count.min(STRIP) {
            let size = self.re[i].abs() + self.im[i].abs() + floor;
            self.mass[i] = if is_character { size.min(1.0) } else { size };
        }
    }
}

/// The terms n^-s, with their -ln n.
pub struct Strip {
    pub terms: Column,
    pub rates: [f64; STRIP],
    /// The number of terms. The rest of the last row holds finite numbers.
    pub count: usize,
}

impl Strip {
    pub const EMPTY: Self = Self { terms: Column::ZERO, rates: [0.0; STRIP], count: 0 };

    #[inline(always)]
    fn store(&mut self, row: usize, [cosine, sine, size]: [Lanes<LANES>; 3]) {
        self.terms.re.as_chunks_mut().0[row] = (cosine * size).0;
        self.terms.im.as_chunks_mut().0[row] = (sine * size).0;
        self.terms.mass.as_chunks_mut().0[row] = size.0;
    }

    /// From log2 n in two parts and n^-½, in whole rows.
    #[inline(never)]
    pub fn read(&mut self, exponent: &Exponent, [hi, lo, roots]: [&[f64]; 3]) {
        vectorized! {
            for row in 0..self.count.div_ceil(LANES) {
                let log = DdLanes { hi: Lanes(rows(hi)[row]), lo: Lanes(rows(lo)[row]) };
                self.store(row, exponent.row(log, rows(roots).get(row).copied().map(Lanes)));
                self.rates.as_chunks_mut().0[row] = (log.hi * -LN_2.hi).0;
            }
        }
    }

    /// The terms of `shift` + `offsets`, times e^(2πi `twist` n) for each of these n, from
    /// polynomials. Says whether they lie far enough out for that.
    #[inline(never)]
    pub fn expand(
        &mut self,
        exponent: &Exponent,
        shift: Dd,
        offsets: &[f64],
        twist: Dd,
        wants_rates: bool,
    ) -> bool {
        vectorized! {
            let (middle, reach) = centre_and_reach(offsets);
            let centre = shift + middle;
            let Some(taylor) = Taylor::new(exponent, centre, reach, [twist * centre, twist]) else { return false };
            for (row, &offsets) in rows(offsets).iter().enumerate() {
                let j = Lanes(offsets) - middle;
                self.store(row, taylor.at(j));
                if wants_rates {
                    let rates = (j * (1.0 / centre.hi)).polynomials(&MINUS_LOG)[0] - taylor.log2_centre * LN_2.hi;
                    self.rates.as_chunks_mut().0[row] = rates.0;
                }
            }
            true
        }
    }

    /// The terms of `first` + `steps`, from their logarithms. `spare` is overwritten.
    #[inline(never)]
    pub fn compute(
        &mut self,
        exponent: &Exponent,
        first: Dd,
        steps: impl Fn(usize) -> f64,
        spare: &mut Column,
    ) {
        // Unused lanes repeat the last base, so that they stay in range.
        let padded = self.count.next_multiple_of(LANES);
        (0..padded).for_each(|i| spare.mass[i] = steps(i.min(self.count - 1)));
        vectorized! {
            for (row, &steps) in rows(&spare.mass[..padded]).iter().enumerate() {
                let log = shifted_logs(first, Lanes(steps));
                (spare.re.as_chunks_mut().0[row], spare.im.as_chunks_mut().0[row]) = (log.hi.0, log.lo.0);
            }
        }
        self.read(exponent, [&spare.re, &spare.im, &[]]);
    }

    /// Multiplies the terms by e^(2πi `twist` n) for n = `base` + `offsets`. `spare` is overwritten.
    #[inline(never)]
    pub fn twist(&mut self, twist: Dd, base: f64, offsets: &[f64], spare: &mut Column) {
        vectorized! {
            for (row, &offsets) in rows(offsets).iter().enumerate() {
                let [re, im] = rotation_products(twist, DdLanes { hi: Lanes(offsets) + base, lo: 0.0.into() });
                (spare.re.as_chunks_mut().0[row], spare.im.as_chunks_mut().0[row]) = (re.0, im.0);
                spare.mass.as_chunks_mut().0[row] = [1.0; LANES];
            }
            self.terms.multiply(spare, self.count);
        }
    }

    /// Adds Σ `column` (-ln n)^k / k! to each `totals[k]`. The column is overwritten.
    #[inline(always)]
    pub fn add_moments(&self, column: &mut Column, totals: &mut [Total]) {
        let count = self.count;
        for (k, total) in totals.iter_mut().enumerate() {
            if k > 0 {
                let share = 1.0 / k as f64;
                column.scale(
                    count,
                    #[inline(always)]
                    |i| self.rates[i] * share,
                );
            }
            total.add_all(&column.re[..count], &column.im[..count], &column.mass[..count]);
        }
    }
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
