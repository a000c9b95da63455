//! Polynomials whose coefficients have bounds, with their roundings counted beforehand.

use num_complex::Complex64;

use crate::doubles::lanes::Lanes;
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, SLACK, U};

/// Each coefficient, and what its term adds to the error over |x|^k.
#[derive(Default)]
pub struct Polynomial(Vec<(Complex64, f64)>);

impl Polynomial {
    pub fn with_room(terms: usize) -> Self {
        Self(Vec::with_capacity(terms + 1))
    }

    /// For an argument within `moved` of the exact one. In Horner's rule term k meets k + 1 steps, each
    /// of which rounds twice in each part.
    #[inline]
    pub fn push(&mut self, coefficient: Ball64, moved: f64) {
        let (k, size) = (self.0.len() as f64, coefficient.value.l1_norm());
        if let Some((_, error)) = self.0.last_mut() {
            *error += k * (size + coefficient.error) * moved;
        }
        self.0.push((coefficient.value, coefficient.error + (3.0 * k + 2.0) * U * size));
    }

    /// Ends the polynomial, where all further terms are at most `bound` |x|^K together.
    pub fn close(&mut self, bound: f64) {
        self.0.push((Complex64::ZERO, bound));
    }

    /// The parts of the value and its bound, where `size` bounds the argument's modulus.
    #[inline(always)]
    pub fn at<const N: usize>(&self, [x, y]: [Lanes<N>; 2], size: Lanes<N>) -> [Lanes<N>; 3] {
        let [mut re, mut im, mut error] = [Lanes::from(0.0); 3];
        for &(coefficient, own) in self.0.iter().rev() {
            (re, im) = (
                re.mul_add(x, im.mul_add(-y, coefficient.re)),
                re.mul_add(y, im.mul_add(x, coefficient.im)),
            );
            error = error.mul_add(size, own);
        }
        [re, im, error * SLACK]
    }
}

/// A real polynomial on an interval about 0, with one bound for all of it. N is a multiple of 4.
pub struct RealPiece<const N: usize> {
    coefficients: [f64; N],
    error: f64,
}

impl<const N: usize> RealPiece<N> {
    /// For exact arguments up to `reach` in size. `left_out` bounds the further terms there.
    ///
    /// In [`at`](Self::at) term k meets at most k + 4 roundings, those of the powers included.
    pub fn new(coefficients: [Ball64; N], reach: f64, left_out: f64) -> Self {
        let own = |(k, c): (usize, &Ball64)| c.error + (k + 4) as f64 * U * c.value.re.abs();
        let error =
            coefficients.iter().enumerate().rev().map(own).fold(0.0, |sum, own| sum * reach + own);
        Self { coefficients: coefficients.map(|c| c.value.re), error: (error + left_out) * SLACK }
    }

    /// Four sums in x⁴ run side by side.
    #[inline]
    pub fn at(&self, x: f64) -> Ball64 {
        vectorized! {
            let (square, mut sums) = (x * x, [0.0f64; 4]);
            for row in self.coefficients.chunks_exact(4).rev() {
                for (sum, &coefficient) in sums.iter_mut().zip(row) {
                    *sum = sum.mul_add(square * square, coefficient);
                }
            }
            Ball64::new(sums[3].mul_add(x, sums[2]).mul_add(x, sums[1]).mul_add(x, sums[0]).into(), self.error)
        }
    }
}
