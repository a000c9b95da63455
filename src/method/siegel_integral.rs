//! What completes a Riemann–Siegel main sum: minus the integral of [`super::contour`], from its
//! nodes and the poles near them.
//!
//! Put d = u - centre, c = centre + α and ε = d / c. Over its value at the centre, the integrand is
//! L(u) e^E with E = -s (ln(1 + ε) - ε) + λd + iπd²/q. Here λ = 2πi (centre / q + β) - s / c is
//! small, since the centre is the saddle. So E is small too, and needs no wide numbers.

use std::ops::Range;

use super::At;
use super::contour::Contour;
use crate::Result;
use crate::bounded::exponential::{Roots, exp};
use crate::bounded::{Bounded, Field, Magnitude, Row, Taylor};
use crate::call::costs::{self, Costs};
use crate::call::job::Job;
use crate::call::memory;
use crate::power_sum::{Moments, Summation, Terms};

/// The samples in one piece of work.
const PIECE: i64 = 16;
/// The fewest bits that a sample gets, however small it is.
const LEAST_BITS: f64 = 24.0;

/// L(u) = Σ c_n cot(π(u - n) / q) / 2iq over a period, with csc for an odd q, where
/// c_n = b_n e^(-iπn²/q).
///
/// With z = e^(iπu/q) and r = e^(iπn/q), q L is Σ c_n (½ + r² / (z² - r²)) for an even q, and
/// z Σ c_n r / (z² - r²) for an odd one.
struct Kernel<A: Summation> {
    period: u64,
    /// c_0 … c_(q-1), with `None` for one that is known to be 0.
    chirped: Vec<Option<A::Number>>,
    /// Each r² with the numerator that goes with it, and the sum of the c_n / 2.
    fractions: Vec<[A::Number; 2]>,
    constant: A::Number,
}

impl<A: Summation> Kernel<A> {
    fn new(terms: &Terms<A>, arithmetic: A, job: Job) -> Result<Self> {
        let (period, zero) = (terms.series.period(), arithmetic.real(0.0));
        let roots = Roots::new(&zero, 2 * period, job)?;
        let (chirped, fractions) = (memory::room(period as usize)?, memory::room(period as usize)?);
        let mut kernel = Self { period, chirped, fractions, constant: zero };
        for n in 0..period {
            if n % 64 == 63 {
                job.tick(0.0)?;
            }
            let chirp = |weight| weight * roots.at(n * (2 * period - n) % (2 * period));
            kernel.chirped.push(terms.weight(n).map(chirp));
            let Some(weight) = kernel.chirped[n as usize].clone() else { continue };
            let square = roots.at(2 * n);
            let numerator = if period.is_multiple_of(2) {
                kernel.constant += &(weight.clone() * 0.5);
                weight * &square
            } else {
                weight * roots.at(n)
            };
            kernel.fractions.push([square, numerator]);
        }
        Ok(kernel)
    }

    /// c_n, unless it is known to be 0. A step of q multiplies it by (-1)^q.
    #[inline]
    fn chirped(&self, n: i64) -> Option<A::Number> {
        let period = self.period as i64;
        let weight = self.chirped[n.rem_euclid(period) as usize].clone()?;
        Some(if (n.div_euclid(period) * period) % 2 == 0 { weight } else { -weight })
    }

    /// q L(u), from z.
    #[inline(always)]
    fn at(&self, arithmetic: A, z: A::Row, job: Job) -> Result<A::Row> {
        let (square, mut sum) = (z.clone() * &z, arithmetic.splat(&self.constant));
        for (index, [root, numerator]) in self.fractions.iter().enumerate() {
            if index % 64 == 63 {
                job.tick(0.0)?;
            }
            sum += &((square.clone() - arithmetic.splat(root)).inv() * arithmetic.splat(numerator));
        }
        Ok(if self.period.is_multiple_of(2) { sum } else { sum * z })
    }
}

struct Integrand<'a, A: Summation> {
    arithmetic: A,
    contour: &'a Contour,
    kernel: Kernel<A>,
    len: usize,
    /// -s, 1 / c, λ and iπ/q.
    minus_s: A::Number,
    inverse_base: A::Number,
    slope: A::Number,
    chirp: A::Number,
    /// z at the centre, and the step (1 + i) h between two nodes.
    central_z: A::Number,
    stride: A::Number,
}

/// The completion at s, t > 0.
pub fn completion<A: Summation>(
    terms: &Terms<A>,
    contour: &Contour,
    at: &At<A>,
) -> Result<Taylor<A::Number>> {
    let (arithmetic, period) = (at.arithmetic, terms.series.period() as f64);
    let _claim =
        memory::claim_if_large((3.0 * period + 16.0 * at.len as f64) * arithmetic.bytes())?;
    let (centre, minus_s) = (arithmetic.wide_real(contour.centre), -at.wide());
    let (half_turn, wide) = (centre.pi().mul_i(), |z| arithmetic.wide(z));
    let base = terms.series.shift().map_or(centre.clone(), |shift| wide(shift) + &centre);
    let (inverse_base, angle) = (base.inv(), half_turn.clone() * contour.centre / period);
    // The phase at the centre, iπ centre (centre / q + 2β), has the derivative 2πi (centre / q + β).
    let twist =
        terms.series.twist().map_or(centre.real(0.0), |twist| wide(twist) * &half_turn * 2.0);
    let mean_rate = twist + &angle;
    let integrand = Integrand {
        arithmetic,
        contour,
        kernel: Kernel::new(terms, arithmetic, at.job)?,
        len: at.len,
        minus_s: arithmetic.narrow(&minus_s),
        slope: arithmetic.narrow(&(minus_s.clone() * &inverse_base + &mean_rate + &angle)),
        inverse_base: arithmetic.narrow(&inverse_base),
        chirp: arithmetic.narrow(&half_turn) / period,
        central_z: arithmetic.exp(&angle),
        stride: (arithmetic.real(1.0).mul_i() + 1.0) * contour.step,
    };
    let samples =
        at.widened(integrand.total(at.job)?, Magnitude::exp(contour.log_error) * terms.largest());
    let log = base.ln();
    samples.product(&exp(arithmetic, &(minus_s * &log + mean_rate * centre), &-log, at.len), at.job)
}

impl<A: Summation> Integrand<'_, A> {
    fn total(&self, job: Job) -> Result<Taylor<A::Number>> {
        let Contour { half, poles, .. } = self.contour;
        let (nodes, poles) = (-half..*half, *poles.start()..poles.end() + 1);
        let count =
            |all: &Range<i64>| ((all.end - all.start).max(0) as usize).div_ceil(PIECE as usize);
        let piece = |all: &Range<i64>, index: usize| {
            let start = all.start + index as i64 * PIECE;
            start..all.end.min(start + PIECE)
        };
        let work = |index: usize, job: Job| match index.checked_sub(count(&nodes)) {
            None => A::Row::fused(
                #[inline(always)]
                || self.nodes(piece(&nodes, index), job),
            ),
            Some(index) => A::Row::fused(
                #[inline(always)]
                || self.poles(piece(&poles, index), job),
            ),
        };
        let costs = Costs::at(self.arithmetic.bits());
        let node = costs.integrand(1) + costs.kernel(self.kernel.period as f64);
        let mut total = Taylor::constant(self.arithmetic.real(0.0), self.len);
        job.threaded_if(2.0 * *half as f64 * node > costs::WORTH_THREADS).map_fold(
            0..count(&nodes) + count(&poles),
            work,
            |part| part.iter().for_each(|part| total += part),
        )?;
        Ok(total)
    }

    /// The arithmetic for samples that have fallen by this share of the bits.
    fn tapered(&self, fallen: f64) -> Result<A> {
        self.arithmetic.with_bits(((1.0 - fallen) * self.arithmetic.bits()).max(LEAST_BITS))
    }

    /// Adds `weights` e^E at these d. The derivatives in s bring the powers of -ln(1 + ε).
    #[inline(never)]
    fn add_samples(&self, sums: &mut Moments<A::Row>, arithmetic: A, d: &A::Row, weights: &A::Row) {
        A::Row::fused(
            #[inline(always)]
            || {
                let row = |z| arithmetic.splat(z);
                let epsilon = row(&self.inverse_base) * d;
                let excess = epsilon.ln_1p_excess();
                let exponent =
                    (row(&self.chirp) * d + row(&self.slope)) * d + row(&self.minus_s) * &excess;
                let rates = if self.len > 1 { Some(-(excess + epsilon)) } else { None };
                sums.add(&mut (exponent.exp() * weights), rates.as_ref());
            },
        );
    }

    /// Node k is at d = (1 + i) h (k + ½), and has the weight -(1 + i) h L(u).
    #[inline(always)]
    fn nodes(&self, nodes: Range<i64>, job: Job) -> Result<Option<Taylor<A::Number>>> {
        // At the fraction x of the way out, the Gaussian has fallen by x² of the bits.
        let x = nodes.start.max(-nodes.end).max(0) as f64 / self.contour.half as f64;
        let (arithmetic, mut sums) = (self.tapered(0.9 * x * x)?, Moments::new(self.len));
        let (row, factor) =
            (|z| arithmetic.splat(z), self.stride.clone() / -(self.kernel.period as f64));
        for first in nodes.clone().step_by(A::Row::LANES) {
            job.tick(0.0)?;
            let d = arithmetic.reals(|lane| (first + lane as i64).min(nodes.end - 1) as f64 + 0.5)
                * row(&self.stride);
            let z = (row(&self.chirp) * &d).exp() * row(&self.central_z);
            let weights = self.kernel.at(arithmetic, z, job)? * row(&factor);
            self.add_samples(
                &mut sums,
                arithmetic,
                &d,
                &weights.first((nodes.end - first) as usize),
            );
        }
        Ok(sums.take())
    }

    /// The poles smooth the main sum's cut. That at n has the weight ±c_n / (1 + e^((1 + i) π|d| / h)),
    /// with the sign of d, and with - for d = 0.
    #[inline(always)]
    fn poles(&self, poles: Range<i64>, job: Job) -> Result<Option<Taylor<A::Number>>> {
        let Contour { centre, step, half, .. } = *self.contour;
        let nearest = (poles.start as f64 - centre).max(centre - (poles.end - 1) as f64).max(0.0);
        let (arithmetic, mut sums) =
            (self.tapered(0.9 * nearest / (step * half as f64))?, Moments::new(self.len));
        let rate = arithmetic.splat(&(self.stride.pi() * &self.stride / step / -step));
        for first in poles.clone().step_by(A::Row::LANES) {
            job.tick(0.0)?;
            let n = |lane: usize| (first + lane as i64).min(poles.end - 1);
            let signs = arithmetic.reals(|lane| if n(lane) as f64 > centre { 1.0 } else { -1.0 });
            let d = arithmetic.reals(|lane| n(lane) as f64 - centre.round())
                + (centre.round() - centre);
            let decay = (d.clone() * &signs * &rate).exp();
            let chirped = arithmetic.gather(|lane| {
                let n = Some(first + lane as i64).filter(|n| poles.contains(n));
                n.and_then(|n| self.kernel.chirped(n)).unwrap_or_else(|| arithmetic.real(0.0))
            });
            let weights = (decay.clone() + 1.0).inv() * decay * signs * chirped;
            self.add_samples(
                &mut sums,
                arithmetic,
                &d,
                &weights.first((poles.end - first) as usize),
            );
        }
        Ok(sums.take())
    }
}
