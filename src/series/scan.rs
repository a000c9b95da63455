//! The true truncation error |S_N / P(s) - ζ(s)| for many N, in one pass over the terms.

use num_complex::Complex64;

use super::instance::{Instance, check_domain, terms_overflow};
use super::precise::{check_blocks, check_reach};
use super::remainder;
use super::tail::{Tail, sufficient_blocks, whole_sum};
use crate::call::costs::{SCANNED_TERM, WHEEL_TERM};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::memory;
use crate::doubles::Ball64;
use crate::doubles::{ComplexDd, Dd, SLACK, U, magnitude};
use crate::power_sum::doubles::weighted::weighted_mass;
use crate::power_sum::doubles::{
    Accumulator, BLOCK, Block, Exponent, Sequence, significant_terms, term_error,
};
use crate::{CoefficientSet, Method, Options, RealEstimate, Result};

/// The terms in one piece of work.
const PIECE: u64 = 128 * BLOCK as u64;

/// From here 2^53 to the power -σ is out of the range that Hurwitz's ζ has in doubles.
pub const BEYOND_HURWITZ: f64 = 13.5;

/// The weights of the longest period, and the sums of a piece of the shortest.
const SCAN_BYTES: f64 = 4e6;

/// The errors for N = `first`, `first + stride`, …, `count` of them.
///
/// Up to just past the last step they come from one pass over the terms or from Hurwitz's ζ,
/// whichever is cheaper; [`Method::Series`] forces the pass. Beyond it the tail expansion gives each
/// error directly, to full relative accuracy.
///
/// # Errors
///
/// `InvalidArgument` if `first` or `stride` is 0, and those of [`partial`](super::partial).
pub fn truncation_errors(
    set: &CoefficientSet,
    s: Complex64,
    first: u64,
    stride: u64,
    count: usize,
    options: &Options,
) -> Result<Vec<RealEstimate>> {
    let _claim = options.run(|_| memory::claim(count as f64 * size_of::<RealEstimate>() as f64))?;
    let mut errors = Vec::with_capacity(count);
    visit_truncation_errors(set, s, (first, stride, count), options, |error| errors.push(error))?;
    Ok(errors)
}

/// Hands the [`truncation_errors`] to `visit` in order.
pub(crate) fn visit_truncation_errors(
    set: &CoefficientSet,
    s: Complex64,
    (first, stride, count): (u64, u64, usize),
    options: &Options,
    mut visit: impl FnMut(RealEstimate) + Send,
) -> Result<()> {
    if first == 0 || stride == 0 {
        return Err(error!(
            InvalidArgument,
            "first = {first} and stride = {stride}; both must be at least 1"
        ));
    }
    options.run(|job| {
        check_reach(set, first.saturating_add(stride.saturating_mul(count.max(1) as u64 - 1)))?;
        let analysis = Analysis::new(set, s)?;
        let span = analysis.last_summed.checked_sub(first);
        let summed = span.map_or(0, |span| span / stride + 1).min(count as u64);
        let mut is_finite = true;
        let mut visit = |error: RealEstimate| {
            is_finite &= error.value.is_finite() && error.error.is_finite();
            visit(error);
        };
        let last = first + stride * summed.saturating_sub(1);
        let is_literal = matches!(options.method, Method::Series(_));
        if summed > 0
            && (is_literal
                || analysis.scan_cost(last) < summed as f64 * analysis.remainder_cost(first))
        {
            analysis.scan(first, stride, summed, job.part(0.0, 0.9), |_, error| visit(error))?;
        } else {
            let work =
                |index: usize, job: Job| analysis.remainder(first + stride * index as u64, job);
            job.part(0.0, 0.9)
                .map_fold(0..summed as usize, work, |rest| visit(analysis.error_of(rest)))?;
        }
        for index in summed..count as u64 {
            if index % 1024 == 1023 {
                job.tick(0.9 + 0.1 * index as f64 / count as f64)?;
            }
            visit(analysis.error_of(analysis.tail(first + stride * index).value()));
        }
        if is_finite { Ok(()) } else { Err(terms_overflow(s)) }
    })
}

/// A set at an s, ready for questions about its truncation error.
pub struct Analysis<'a> {
    pub instance: Instance<'a>,
    /// Errors up to this N come from sums, later ones from the tail expansion.
    pub last_summed: u64,
}

impl<'a> Analysis<'a> {
    pub fn new(set: &'a CoefficientSet, s: Complex64) -> Result<Self> {
        check_domain(set, s)?;
        let last_summed = sufficient_blocks(set, s);
        let x = last_summed.saturating_mul(set.period().into());
        Ok(Self { instance: Instance::new(set, s.into(), x)?, last_summed })
    }

    pub fn tail(&self, blocks: u64) -> Tail {
        Tail::new(&self.instance, blocks as f64 * f64::from(self.instance.set.period()))
    }

    fn terms(&self, blocks: u64) -> u64 {
        blocks.saturating_mul(self.instance.set.period().into())
    }

    /// ζ(s) P(s) - S_N, with no sum over the N blocks.
    pub fn remainder(&self, blocks: u64, job: Job) -> Result<Ball64> {
        if blocks > self.last_summed {
            return Ok(self.tail(blocks).value());
        }
        remainder::remainder(&self.instance, self.terms(blocks), job)
    }

    /// In nanoseconds.
    pub fn remainder_cost(&self, blocks: u64) -> f64 {
        remainder::cost(&self.instance, self.terms(blocks))
    }

    /// The time of a scan to this N, in nanoseconds. Far to the right it has few terms to compute.
    pub fn scan_cost(&self, blocks: u64) -> f64 {
        if self.instance.s.re.hi > BEYOND_HURWITZ {
            return 0.0;
        }
        self.terms(blocks) as f64 * SCANNED_TERM + self.terms(self.last_summed) as f64 * WHEEL_TERM
    }

    /// Bounds a modulus of this size once it is divided by P(s).
    pub fn over_denominator(&self, size: f64) -> f64 {
        let p = self.instance.denominator;
        size / (magnitude(p.value) - p.error) * SLACK
    }

    /// |tail / P(s)|.
    pub fn error_of(&self, tail: Ball64) -> RealEstimate {
        let p = self.instance.denominator;
        let value = magnitude(tail.value) / magnitude(p.value);
        RealEstimate {
            value,
            error: self.over_denominator(tail.error + value * p.error) + 6.0 * U * value,
        }
    }

    /// Bounds the rounding of any scanned sum up to x. Beyond its terms' own
    /// errors, the scan has 4u: the weight and its product, and the sums of a piece and the pieces.
    pub fn scan_rounding(&self, x: u64) -> f64 {
        let Instance { set, s, .. } = self.instance;
        let moduli = weighted_mass(s.re.hi, x as f64, &set.scaled().weights);
        (term_error(s, x) + 4.0 * U) * moduli + 64.0 * significant_terms(s.re.hi, x).1
    }

    /// Visits (N, error) for `count` values of N from `first`, none beyond `last_summed`.
    pub fn scan(
        &self,
        first: u64,
        stride: u64,
        count: u64,
        job: Job,
        mut visit: impl FnMut(u64, RealEstimate) + Send,
    ) -> Result<()> {
        let Instance { set, s, .. } = self.instance;
        let period = u64::from(set.period());
        let whole =
            whole_sum(&self.instance, check_blocks(set, self.last_summed)?, job.part(0.0, 0.1))?;
        let x = (first + stride * (count - 1)) * period;
        let rounding = whole.error + self.scan_rounding(x);
        let stride = stride.min(x);
        let _claim = memory::claim(SCAN_BYTES)?;
        let terms = Terms {
            exponent: Exponent::new(s),
            weights: periodic_weights(set),
            last: significant_terms(s.re.hi, x).0,
            end: x,
        };
        let work =
            |piece: usize, _: Job| Ok(terms.piece(piece as u64, first * period, stride * period));
        let (mut remaining, mut blocks) = (ComplexDd::from(whole.value), first);
        let fold = |(sums, total): (Vec<Complex64>, ComplexDd)| {
            for sum in sums {
                visit(
                    blocks,
                    self.error_of(Ball64::new(remaining.hi() - sum + remaining.lo(), rounding)),
                );
                blocks += stride;
            }
            remaining = remaining - total;
        };
        job.part(0.1, 1.0).map_fold(0..x.div_ceil(PIECE) as usize, work, fold)
    }
}

/// The terms b_n n^-s for n ≤ `end`, of which those beyond `last` are negligible.
struct Terms {
    exponent: Exponent,
    weights: Vec<f64>,
    last: u64,
    end: u64,
}

impl Terms {
    /// A piece's sums up to each n = `first` + k `stride` that lies in it, and its total.
    fn piece(&self, index: u64, first: u64, stride: u64) -> (Vec<Complex64>, ComplexDd) {
        let start = index * PIECE;
        let mut checkpoint = first + stride * (start + 1).saturating_sub(first).div_ceil(stride);
        let (mut block, mut sum, mut sums) = (Block::default(), Accumulator::default(), Vec::new());
        let mut phase = (start % self.weights.len() as u64) as usize;
        for base in (start..self.end.min(start + PIECE)).step_by(BLOCK) {
            block.fill(&self.exponent, Sequence::All, base / BLOCK as u64, BLOCK);
            for (n, (re, im)) in (base + 1..=self.end).zip(block.re.iter().zip(&block.im)) {
                if n <= self.last {
                    sum.add(Complex64::new(*re, *im) * self.weights[phase]);
                }
                phase = if phase + 1 == self.weights.len() { 0 } else { phase + 1 };
                if n == checkpoint {
                    sums.push(sum.high + sum.low);
                    checkpoint += stride;
                }
            }
        }
        (sums, sum.value())
    }
}

/// b_1 … b_m in the set's scaled units.
fn periodic_weights(set: &CoefficientSet) -> Vec<f64> {
    let mut weights = vec![Dd::ZERO; set.period() as usize];
    for &(d, a) in &set.scaled().weights {
        for weight in weights.iter_mut().skip(d as usize - 1).step_by(d as usize) {
            *weight = *weight + a;
        }
    }
    weights.iter().map(|weight| weight.hi).collect()
}
