//! A power sum at equally spaced heights, by a non-uniform FFT with a Gaussian window.
//!
//! At t + k dt the sum is Σ c_n e^(-2πi k y_n), with c_n = n^-s and y_n = dt ln n / 2π. Each c_n is
//! spread over the cells j near L y_n with weight e^(-α (j - L y_n)²). By Poisson summation the
//! FFT of the cells is the sum times √(π/α) e^(-π² k² / α L²), apart from aliases.

use std::f64::consts::{LN_2, PI};
use std::sync::OnceLock;

use num_complex::Complex64;

use super::{BLOCK, Block, Exponent, Sequence, mass, term_error};
use crate::Result;
use crate::call::costs;
use crate::call::job::Job;
use crate::call::math;
use crate::doubles::elementary::{exp2_product, exponent_error, log2_lanes};
use crate::doubles::fft::{BUTTERFLY_ERROR, Fft};
use crate::doubles::lanes::{DdLanes, LANES};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LN_2_OVER_TAU;
use crate::doubles::{Ball64, ComplexDd, Dd, SLACK, U, two_sum};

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
/// The division by the window's transform, in units of u: 4.5 from the exponent, 3.3 from its power,
/// 2.1 from the root and 2 from the products.
const DECONVOLUTION_ERROR: f64 = 12.0;

fn transform_length(count: usize) -> usize {
    (OVERSAMPLING * count).next_power_of_two().max(64)
}

/// The memory of a run: for each cell 16 bytes of twiddle factors, 32 of sums, and 4 for each of two
/// spectra.
pub fn bytes(count: usize) -> f64 {
    56.0 * transform_length(count) as f64
}

/// In nanoseconds.
pub fn cost(terms: f64, count: usize) -> f64 {
    costs::transform(terms, transform_length(count))
}

/// The FFTs of one grid, each planned once.
#[derive(Default)]
pub struct Transforms([OnceLock<Fft>; 24]);

impl Transforms {
    /// The forward transform for a run of `count` heights.
    pub fn for_run(&self, count: usize) -> &Fft {
        let length = transform_length(count);
        self.0[length.ilog2() as usize].get_or_init(|| Fft::new(length))
    }
}

/// The cells that terms are spread over.
pub struct Cells {
    /// dt ln 2 / 2π.
    turns: Dd,
    /// Real and imaginary parts, then their compensations. A window may run past the end.
    sums: [Vec<f64>; 4],
    count: usize,
}

impl Cells {
    /// For a transform of this length.
    pub fn new(dt: Dd, length: usize) -> Self {
        Self {
            turns: LN_2_OVER_TAU * dt,
            sums: [(); 4].map(|()| vec![0.0; length + WINDOW]),
            count: 0,
        }
    }

    /// Adds the terms with these parts, whose bases are `first`, `first` + 1, ….
    pub fn spread(&mut self, first: Dd, re: &[f64], im: &[f64]) {
        for (row, (re, im)) in re.chunks(LANES).zip(im.chunks(LANES)).enumerate() {
            let base = |i: usize| first + f64::from((row * LANES + i) as i32);
            self.spread_row(DdLanes::from_fn(base), re, im);
        }
    }

    /// Adds up to a row of terms with these bases.
    pub fn spread_row(&mut self, bases: DdLanes<LANES>, re: &[f64], im: &[f64]) {
        self.spread_logs(vectorized! { log2_lanes(bases) }, re, im);
    }

    /// The same from log2 of the bases.
    #[inline(never)]
    pub fn spread_logs(&mut self, logs: DdLanes<LANES>, re: &[f64], im: &[f64]) {
        let length = self.sums[0].len() - WINDOW;
        self.count += re.len();
        vectorized! {
            let positions = DdLanes::<LANES>::from_fn(#[inline(always)] |i| (self.turns * logs.get(i)).modulo_one().scaled(length as f64));
            for (i, (&re, &im)) in re.iter().zip(im).enumerate() {
                self.add(positions.get(i), Complex64::new(re, im));
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, position: Dd, term: Complex64) {
        const REACH: usize = WINDOW / 2 - 1;
        let floor = position.hi.floor();
        let (fraction, mut weights) = ((position.hi - floor) + position.lo, [0.0; WINDOW]);
        for (weight, offset) in weights.iter_mut().zip(Sequence::All.offsets()) {
            let distance = (offset - (REACH + 1) as f64) - fraction;
            *weight = exp2_product((-BETA * distance).into(), distance.into());
        }
        let [re, im, re_low, im_low] = &mut self.sums;
        let start = (floor as isize - REACH as isize) as usize & (re.len() - WINDOW - 1);
        let cells = start..start + WINDOW;
        add_window(&mut re[cells.clone()], &mut re_low[cells.clone()], &weights, term.re);
        add_window(&mut im[cells.clone()], &mut im_low[cells], &weights, term.im);
    }

    /// `mass` bounds the sum of the terms' moduli, `error` the sum of their errors, and `ln` the
    /// logarithm of each base as [`exponent_error`] needs it.
    pub fn transform(self, fft: &Fft, mass: f64, error: f64, ln: f64) -> Spectrum {
        let (length, [mut re, mut im, re_low, im_low]) = (fft.len(), self.sums);
        for (part, low) in [(&mut re, re_low), (&mut im, im_low)] {
            part.iter_mut().zip(low).for_each(|(high, low)| *high += low);
            (0..WINDOW).for_each(|j| part[j] += part[length + j]);
        }
        fft.forward(&mut re[..length], &mut im[..length]);
        let reach = (length / (2 * OVERSAMPLING)) as isize;
        let values = vectorized! {
            let mut values = vec![Complex64::ZERO; 2 * reach as usize + 1];
            for (k, value) in (-reach..).zip(&mut values) {
                let place = fft.place(k as usize & (length - 1));
                *value = Complex64::new(re[place], im[place]) * inverse_window(k as f64 / length as f64);
            }
            values
        };
        let transform = SPREADING_ERROR + BUTTERFLY_ERROR * f64::from(length.ilog2());
        let sweep = ComplexDd::new(0.0, self.turns.hi / LN_2_OVER_TAU.hi * (length / 8) as f64);
        let relative = exponent_error(sweep, ln)
            + (MAGNIFICATION * transform + DECONVOLUTION_ERROR) * U
            + (self.count as f64 * U).powi(2);
        Spectrum { values, error: (relative * mass + error) * SLACK }
    }
}

/// A sum at s + i k dt for |k| ≤ L / 8.
pub struct Spectrum {
    values: Vec<Complex64>,
    /// Bounds the error of every value.
    error: f64,
}

impl Spectrum {
    /// For H(x). `fft` is the forward transform of length L. Needs |σ| log2 x ≤ 800.
    pub fn new(s: ComplexDd, dt: Dd, x: u64, fft: &Fft, job: Job) -> Result<Self> {
        let (exponent, mut cells, mut block) =
            (Exponent::new(s), Cells::new(dt, fft.len()), Block::default());
        for index in 0..x.div_ceil(BLOCK as u64) {
            let base = index * BLOCK as u64;
            if index % 16 == 15 {
                job.tick(base as f64 / x as f64)?;
            }
            let count = BLOCK.min((x - base) as usize);
            block.fill(&exponent, Sequence::All, index, count);
            cells.spread((base as f64 + 1.0).into(), &block.re[..count], &block.im[..count]);
        }
        let mass = mass(s.re.hi, x as f64);
        Ok(cells.transform(fft, mass, term_error(s, x) * mass, math::ln(x as f64) + 2.0))
    }

    #[inline]
    pub fn at(&self, k: isize) -> Ball64 {
        Ball64::new(self.values[(self.values.len() / 2).wrapping_add_signed(k)], self.error)
    }
}

/// One over the window's transform.
#[inline(always)]
fn inverse_window(frequency: f64) -> f64 {
    const ALPHA: f64 = BETA * LN_2;
    (ALPHA / PI).sqrt()
        * exp2_product((PI * PI / (ALPHA * LN_2) * frequency).into(), frequency.into())
}

#[inline(always)]
fn add_window(high: &mut [f64], low: &mut [f64], weights: &[f64; WINDOW], term: f64) {
    for j in 0..WINDOW {
        let sum = two_sum(high[j], weights[j] * term);
        high[j] = sum.hi;
        low[j] += sum.lo;
    }
}
