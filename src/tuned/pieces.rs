//! A stored polynomial with a proved error, and the place of a number among quarters of octaves.

use crate::RealEstimate;
use crate::doubles::elementary::ROUND_TO_INTEGER;
use crate::doubles::{SLACK, U};

/// The coefficients from the constant up, the constant's low part, and the error of all but the constant.
#[repr(align(64))]
pub struct Piece(pub [f64; 16]);

#[inline(always)]
fn cubic([a, b, c, d]: [f64; 4], x: f64, square: f64) -> f64 {
    d.mul_add(x, c).mul_add(square, b.mul_add(x, a))
}

impl Piece {
    /// The polynomial less its constant. In Estrin's scheme term k meets at most k + 4 roundings.
    #[inline(always)]
    fn rest(&self, x: f64) -> f64 {
        let [_, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, c11, c12, c13, low, _] = self.0;
        let square = x * x;
        let fourth = square * square;
        let high = cubic([c10, c11, c12, c13], x, square)
            .mul_add(fourth, cubic([c6, c7, c8, c9], x, square));
        high.mul_add(fourth, cubic([c2, c3, c4, c5], x, square)).mul_add(square, c1.mul_add(x, low))
    }

    /// `factor` times the polynomial at x, where the factor errs by so many u.
    #[inline(always)]
    pub fn times(&self, x: f64, factor: f64, units: f64) -> RealEstimate {
        let value = factor.mul_add(self.0[0], factor * self.rest(x));
        let error = value.abs().mul_add((units + 1.0) * U * SLACK, factor.abs() * self.0[15]);
        RealEstimate { value, error }
    }

    #[inline(always)]
    pub fn at(&self, x: f64) -> RealEstimate {
        self.times(x, 1.0, 0.0)
    }
}

/// The index of the interval that holds y, and its centre. Each octave from 2^`first` on is cut into
/// 2^`BITS` intervals. A y below them, a negative one or a NaN has an index beyond every table.
#[inline(always)]
pub fn locate<const BITS: u32>(y: f64, first: i32) -> (usize, f64) {
    let leading = y.to_bits() >> (52 - BITS);
    let index = leading.wrapping_sub(((1023 + first) as u64) << BITS);
    (index as usize, f64::from_bits((2 * leading + 1) << (51 - BITS)))
}

/// x, if it is a whole number of 32 bits. This is quicker than a cast, which must saturate.
#[inline(always)]
pub fn whole_number(x: f64) -> Option<i32> {
    let n = (x + ROUND_TO_INTEGER).to_bits() as i32;
    (f64::from(n) == x).then_some(n)
}
