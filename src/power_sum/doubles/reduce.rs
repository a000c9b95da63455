//! Adding terms up in a fixed order, with an error that does not grow with their number.

use std::hint::black_box;

use num_complex::Complex64;

use crate::doubles::{ComplexDd, two_sum};

const LANES: usize = 8;
const STRIP: usize = LANES * LANES;

/// The error of [`sum`] in units of u Σ|term|: 7 additions down a lane and 3 across the lanes,
/// and 1 for the result.
pub const SUM_ERROR: f64 = 11.0;

/// A compensated sum: n additions err by at most n² u² Σ|term|.
#[derive(Clone, Copy, Default)]
pub struct Accumulator {
    pub high: Complex64,
    pub low: Complex64,
}

impl Accumulator {
    #[inline(always)]
    pub fn add(&mut self, term: Complex64) {
        let (re, im) = (two_sum(self.high.re, term.re), two_sum(self.high.im, term.im));
        self.high = Complex64::new(re.hi, im.hi);
        self.low += Complex64::new(re.lo, im.lo);
    }

    #[inline(always)]
    pub fn add_product(&mut self, term: Complex64, weight: Self) {
        self.add(term * weight.high);
        self.low += term * weight.low;
    }

    #[inline(always)]
    pub fn value(self) -> ComplexDd {
        ComplexDd::new(two_sum(self.high.re, self.low.re), two_sum(self.high.im, self.low.im))
    }
}

/// Σ (re + i im) over at most a block of terms.
#[inline(always)]
pub fn sum(re: &[f64], im: &[f64]) -> Complex64 {
    if re.len() <= STRIP {
        return Complex64::new(strip_sum(re), strip_sum(im));
    }
    let mut total = Accumulator::default();
    for (re, im) in re.chunks(STRIP).zip(im.chunks(STRIP)) {
        total.add(Complex64::new(strip_sum(re), strip_sum(im)));
    }
    total.high + total.low
}

/// Leftover terms join at the end; with fewer than 8 rows no term meets more than 10 additions.
#[inline(always)]
fn strip_sum(terms: &[f64]) -> f64 {
    let (rows, leftover) = terms.as_chunks::<LANES>();
    let mut rest = 0.0;
    for term in leftover {
        rest += term;
    }
    if rows.is_empty() {
        return rest;
    }
    let mut lanes = [0.0; LANES];
    for row in rows {
        for lane in 0..LANES {
            lanes[lane] += row[lane];
        }
    }
    // Seen through, the last additions would halve the width of the vectors above.
    let [a, b, c, d, e, f, g, h] = black_box(lanes);
    (((a + e) + (c + g)) + ((b + f) + (d + h))) + rest
}
