//! H(x) at equally spaced heights, by a non-uniform FFT with a Gaussian window.
//!
//! At t + k dt the sum is Σ c_n e^(-2πi k y_n), with c_n = n^-s and y_n = dt ln n / 2π. Each c_n is
//! spread over the cells j near L y_n with weight e^(-α (j - L y_n)²). By Poisson summation the
//! FFT of the cells is the sum times √(π/α) e^(-π² k² / α L²), apart from aliases.

use std::f64::consts::{LN_2, PI};
use std::sync::{Arc, Mutex, PoisonError};

use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use super::{BLOCK, Block, Exponent, Sequence, mass, term_error};
use crate::Result;
use crate::call::job::Job;
use crate::numeric::elementary::{exp2_product, exponent_error, log2_inline};
use crate::numeric::simd::vectorized;
use crate::numeric::tables::LN_2_OVER_TAU;
use crate::numeric::{ComplexDd, Dd, SLACK, U, two_sum};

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
/// Each factor 2 of the transform adds at most a twiddle's error, a product and a sum to every
/// path from an input to an output, in units of u.
const BUTTERFLY_ERROR: f64 = 8.0;
/// The division by the window's transform, in units of u.
const DECONVOLUTION_ERROR: f64 = 10.0;

/// Nanoseconds for spreading one term, and for one cell of the transform.
const TERM_COST: f64 = 35.0;
const CELL_COST: f64 = 15.0;

fn transform_length(count: usize) -> usize {
    (OVERSAMPLING * count).next_power_of_two().max(64)
}

/// In nanoseconds.
pub fn cost(terms: f64, count: usize) -> f64 {
    terms * TERM_COST + transform_length(count) as f64 * CELL_COST + 5000.0
}

/// The FFTs of one grid, each planned once.
pub struct Transforms(Mutex<FftPlanner<f64>>);

impl Default for Transforms {
    fn default() -> Self {
        Self(Mutex::new(FftPlanner::new()))
    }
}

impl Transforms {
    /// The forward transform for a run of `count` heights.
    pub fn for_run(&self, count: usize) -> Arc<dyn Fft<f64>> {
        let mut planner = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        planner.plan_fft_forward(transform_length(count))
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
    pub fn new(s: ComplexDd, dt: f64, x: u64, fft: &dyn Fft<f64>, job: Job) -> Result<Self> {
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
        let sweep = ComplexDd::new(0.0, dt * (length / 8) as f64);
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
