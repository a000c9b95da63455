//! Sums of middling length, from their odd terms: the wheel with the one prime 2.
//!
//! An odd n in (x / 2^(k+1), x / 2^k] has the weight 1 + 2^-s + … + 2^-ks. That makes a dozen runs,
//! where the whole wheel has a hundred short ones.

use num_complex::Complex64;

use super::logs::LANES;
use super::{Accumulator, Exponent, SHORT_SUM, reduce};
use crate::doubles::ComplexDd;
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{INVERSE_ROOTS, LOG2_HI, LOG2_LO};

/// The lengths at which this is the fastest way.
pub const LENGTHS: std::ops::RangeInclusive<u64> = 128..=SHORT_SUM;

const TABULATED: usize = SHORT_SUM as usize / 2;

const fn of_odd_numbers(table: &[f64]) -> [f64; TABULATED] {
    let (mut entries, mut place) = ([0.0; TABULATED], 0);
    while place < TABULATED {
        entries[place] = table[2 * place];
        place += 1;
    }
    entries
}

/// The two parts of log2 n, and n^-½, for the odd n.
static LOGARITHMS: [[f64; TABULATED]; 3] =
    [of_odd_numbers(&LOG2_HI), of_odd_numbers(&LOG2_LO), of_odd_numbers(&INVERSE_ROOTS)];

/// H(x), with the roundings of [`super::stepped::sum`].
#[inline]
pub fn sum(s: ComplexDd, x: u64) -> Complex64 {
    const STRIP: usize = 64;
    let ([hi, lo, roots], last) = (&LOGARITHMS, x.ilog2() as usize);
    let count_up_to = |k: usize| (x as usize >> k).div_ceil(2);
    vectorized! {
        let exponent = Exponent::new(s);
        let logs = DdLanes { hi: Lanes::from_fn(|k| k.min(last) as f64), lo: 0.0.into() };
        let [cosine, sine, size] = exponent.row(logs, None);
        let (mut total, mut weight) = (Accumulator::default(), Accumulator::default());
        let (mut re, mut im, mut filled_from) = ([0.0; STRIP], [0.0; STRIP], usize::MAX);
        for k in 0..=last {
            weight.add(Complex64::new(cosine.0[k], sine.0[k]) * size.0[k]);
            let (first, mut end) = (count_up_to(k + 1), count_up_to(k));
            while end > first {
                if end <= filled_from {
                    filled_from = (end - 1) / STRIP * STRIP;
                    let hi = &hi[filled_from..end.next_multiple_of(LANES)];
                    exponent.fill(hi, &lo[filled_from..], &roots[filled_from..], &mut re, &mut im);
                }
                let start = first.max(filled_from);
                let run = start - filled_from..end - filled_from;
                total.add_product(reduce::sum(&re[run.clone()], &im[run]), weight);
                end = start;
            }
        }
        total.high + total.low
    }
}
