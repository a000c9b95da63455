//! H(x) at equally spaced heights, by a non-uniform FFT with a Gaussian window.
//!
//! At t + k dt the sum is Σ c_n e^(-2πi k y_n), with c_n = n^-s and y_n = dt ln n / 2π. Each c_n is
//! spread over the cells j near L y_n with weight e^(-α (j - L y_n)²). By Poisson summation the
//! FFT of the cells is the sum times √(π/α) e^(-π² k² / α L²), apart from aliases.

use std::f64::consts::{LN_2, PI};
use std::sync::OnceLock;

use num_complex::Complex64;
use rustfft::algorithm::Radix4;
use rustfft::{Fft, FftDirection};

use super::{BLOCK, Block, Exponent, Sequence, mass, term_error};
use crate::Result;
use crate::call::costs;
use crate::call::job::Job;
use crate::doubles::elementary::{exp2_product, exponent_error, log2_inline};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LN_2_OVER_TAU;
use crate::doubles::{ComplexDd, Dd, PRODUCT_ERROR, SLACK, U, two_sum};

/// The transform is at least this many times longer than the run of heights, so |k| ≤ L / 8.
const OVERSAMPLING: usize = 4;
/// The window is 2^(-β y²), over this many cells. Then α = β ln 2, and both the aliases,
/// e^(-3π² / 4α), and the window's cut tails, e^(-14² α), are near e^-38 = 0.3u.
const BETA: f64 = 9.0 / 32.0;
const WINDOW: usize = 28;
/// Dividing by the window's transform magnifies errors by at most e^(π² / 64α).
const MAGNIFICATION: f64 = 2.21;
/// In units of u: a weight and its position (9), its product and the cell's sum (3), and the
/// aliases and tails (1).
const SPREADING_ERROR: f64 = 13.0;
/// A twiddle factor of rustfft, in units of u: its angle, below 2π, has 4 from a product and 1.7
/// from π, and its sine and cosine add 1.5.
const TWIDDLE_ERROR: f64 = 7.2;
/// What each factor 2 of the transform adds, in units of u Σ|cell|. A path from an input to an
/// output has one sum for each factor 2 and at most one twiddle product for each factor 4 begun.
/// The worst ratio is that of L = 128, with 4 products in 7 factors: 6.4.
const BUTTERFLY_ERROR: f64 = 8.0;
const _: () = assert!(1.0 + (TWIDDLE_ERROR + PRODUCT_ERROR) * 4.0 / 7.0 <= BUTTERFLY_ERROR);
/// The division by the window's transform, in units of u.
const DECONVOLUTION_ERROR: f64 = 10.0;

fn transform_length(count: usize) -> usize {
    (OVERSAMPLING * count).next_power_of_two().max(64)
}

/// The memory of a run's transform and two spectra: 16 bytes a cell for each, and 32 for the sums.
pub fn bytes(count: usize) -> f64 {
    80.0 * transform_length(count) as f64
}

/// In nanoseconds.
pub fn cost(terms: f64, count: usize) -> f64 {
    costs::transform(terms, transform_length(count))
}

/// The FFTs of one grid, each planned once. They are rustfft's scalar ones, which give the same
/// bits on every processor and whose error is derived above.
#[derive(Default)]
pub struct Transforms([OnceLock<Radix4<f64>>; 24]);

impl Transforms {
    /// The forward transform for a run of `count` heights.
    pub fn for_run(&self, count: usize) -> &Radix4<f64> {
        let length = transform_length(count);
        self.0[length.ilog2() as usize].get_or_init(|| Radix4::new(length, FftDirection::Forward))
    }
}

/// H(x) at s + i k dt for |k| ≤ L / 8.
pub struct Spectrum {
    cells: Vec<Complex64>,
    /// Bounds the error of every value.
    pub error: f64,
}

impl Spectrum {
    /// `fft` is the forward transform of length L. Needs |σ| log2 x ≤ 800.
    pub fn new(s: ComplexDd, dt: Dd, x: u64, fft: &dyn Fft<f64>, job: Job) -> Result<Self> {
        let length = fft.len();
        let (exponent, turns) = (Exponent::new(s), LN_2_OVER_TAU * dt);
        // Real and imaginary parts, then their compensations; a window may run past the end.
        let mut sums = [(); 4].map(|()| vec![0.0; length + WINDOW]);
        let mut block = Block::default();
        for index in 0..x.div_ceil(BLOCK as u64) {
            let base = index * BLOCK as u64;
            if index % 16 == 15 {
                job.tick(base as f64 / x as f64)?;
            }
            let count = BLOCK.min((x - base) as usize);
            block.fill(&exponent, Sequence::All, index, count);
            vectorized! { spread(&block, base as f64, count, turns, &mut sums) }
        }
        let [re, im, re_low, im_low] = &sums;
        let cell = |j: usize| Complex64::new(re[j] + re_low[j], im[j] + im_low[j]);
        let mut cells: Vec<Complex64> = (0..length).map(cell).collect();
        (0..WINDOW).for_each(|j| cells[j] += cell(length + j));
        drop(sums);
        fft.process(&mut cells);

        let transform = SPREADING_ERROR + BUTTERFLY_ERROR * f64::from(length.ilog2());
        let sweep = ComplexDd::new(0.0, dt.hi * (length / 8) as f64);
        let relative = term_error(s, x)
            + exponent_error(sweep, (x as f64).ln())
            + (MAGNIFICATION * transform + DECONVOLUTION_ERROR) * U
            + (x as f64 * U).powi(2);
        Ok(Self { cells, error: relative * mass(s.re.hi, x as f64) * SLACK })
    }

    pub fn at(&self, k: isize) -> Complex64 {
        const ALPHA: f64 = BETA * LN_2;
        let frequency = k as f64 / self.cells.len() as f64;
        let gain = (ALPHA / PI).sqrt() * (PI * PI / ALPHA * frequency * frequency).exp();
        self.cells[k as usize & (self.cells.len() - 1)] * gain
    }
}

#[inline(always)]
fn spread(block: &Block, base: f64, count: usize, turns: Dd, sums: &mut [Vec<f64>; 4]) {
    const REACH: usize = WINDOW / 2 - 1;
    let length = sums[0].len() - WINDOW;
    let (mut floors, mut fractions) = ([0.0; BLOCK], [0.0; BLOCK]);
    let offsets = Sequence::All.offsets();
    for i in 0..count {
        let position = (turns * log2_inline(base + offsets[i])).modulo_one().scaled(length as f64);
        floors[i] = position.hi.floor();
        fractions[i] = (position.hi - floors[i]) + position.lo;
    }
    let [re, im, re_low, im_low] = sums;
    for i in 0..count {
        let mut weights = [0.0; WINDOW];
        for (weight, offset) in weights.iter_mut().zip(offsets) {
            let distance = (offset - (REACH + 1) as f64) - fractions[i];
            *weight = exp2_product((-BETA * distance).into(), distance.into());
        }
        let start = (floors[i] as isize - REACH as isize) as usize & (length - 1);
        let cells = start..start + WINDOW;
        add_window(&mut re[cells.clone()], &mut re_low[cells.clone()], &weights, block.re[i]);
        add_window(&mut im[cells.clone()], &mut im_low[cells], &weights, block.im[i]);
    }
}

#[inline(always)]
fn add_window(high: &mut [f64], low: &mut [f64], weights: &[f64; WINDOW], term: f64) {
    for j in 0..WINDOW {
        let sum = two_sum(high[j], weights[j] * term);
        high[j] = sum.hi;
        low[j] += sum.lo;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Complex;

    use super::*;
    use crate::doubles::testing::{complex_distance, seeded, wide};

    proptest! {
        #![proptest_config(seeded(20))]

        #[test]
        fn every_path_through_the_transform_keeps_its_bound(bits in 6u32..20, at in 0.0..1.0) {
            let transforms = Transforms::default();
            let (length, fft) = (1 << bits, transforms.for_run((1 << bits) / OVERSAMPLING));
            let (source, mut cells) = ((at * length as f64) as usize, vec![Complex64::ZERO; length]);
            cells[source] = Complex64::ONE;
            fft.process(&mut cells);
            for k in (0..length).step_by((length / 500) | 1) {
                let angle = wide(-2.0 * (k * source) as f64 / length as f64);
                let exact = Complex::from((angle.clone().cos_pi(), angle.sin_pi()));
                prop_assert!(complex_distance(cells[k], &exact) <= BUTTERFLY_ERROR * f64::from(bits) * U);
            }
        }
    }
}
