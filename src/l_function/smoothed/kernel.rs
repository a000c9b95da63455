//! The kernel K and its derivatives at the taps of a [`Design`], by the trapezoidal rule:
//!
//! δ^m K^(m)(w) ≈ (h / 2π) Σ_k H(z_k) (-z_k δ)^m e^(-z_k w).

use std::f64::consts::TAU;

use super::design::Design;
use crate::Result;
use crate::bounded::{Arithmetic, Bounded, Field, Magnitude, Row, Taylor};
use crate::call::job::Job;
use crate::call::{math, memory};

/// The nodes are added up in runs of this many, so that few roundings are large.
const RUN: usize = 16;
/// A logarithm lies within this many steps of its bin.
const HALF_BIN: f64 = 0.51;

pub struct Kernel<A: Arithmetic> {
    /// For each row of taps, the derivatives times powers of δ.
    rows: Vec<Vec<A::Row>>,
    /// Bounds the error of Taylor's polynomial about each tap, within its bin, and of 0 elsewhere.
    pub error: Magnitude,
    _claim: memory::Claim,
}

/// The number of moments, and what they leave out. The exponential's series errs by its next term.
fn moments_needed<T: Field>(design: &Design, values: &[T]) -> (usize, Magnitude) {
    let lowest = design.tap(design.taps.start) - 2.0 * design.step;
    let factor = Magnitude::exp(-design.line * lowest) * (design.node_step / TAU);
    let reach = |k| HALF_BIN * design.step * math::norm(design.node(k));
    let mut terms: Vec<_> = design
        .nodes
        .clone()
        .zip(values)
        .map(|(k, value)| (value.norm() * factor, reach(k)))
        .collect();
    let (mut count, target) = (0, Magnitude::exp(design.ln_target));
    loop {
        count += 1;
        let sum = terms.iter_mut().fold(Magnitude::ZERO, |sum, (term, reach)| {
            *term = *term * (*reach / count as f64);
            sum + *term
        });
        if sum <= target || !sum.is_finite() {
            return (count, sum);
        }
    }
}

/// Each H(z_k), with the claim on its memory.
pub fn at_nodes<A: Arithmetic>(
    design: &Design,
    arithmetic: A,
    job: Job,
) -> Result<(memory::Claim, Vec<A::Number>)> {
    let count = design.nodes.clone().count();
    let (claim, mut values) =
        (memory::claim(count as f64 * (arithmetic.bytes() + 24.0))?, Vec::new());
    let of_run = |first: i64, job: Job| {
        let run = first..design.nodes.end.min(first + RUN as i64);
        run.map(|k| design.damping.value(arithmetic, design.node(k), job))
            .collect::<Result<Vec<_>>>()
    };
    let firsts = (0..count).step_by(RUN).map(|place| design.nodes.start + place as i64);
    job.map_fold(firsts, of_run, |run| values.extend(run))?;

    Ok((claim, values))
}

impl<A: Arithmetic> Kernel<A> {
    pub fn new(design: &Design, arithmetic: A, job: Job) -> Result<Self> {
        let (_claim, values) = at_nodes(design, arithmetic, job.part(0.0, 0.3))?;
        let (moments, left_out) = moments_needed(design, &values);
        let claim =
            memory::claim((moments * (design.taps.len() + 16)) as f64 * arithmetic.bytes())?;
        let mut rows = Vec::new();
        job.part(0.3, 1.0).map_fold(
            design.taps.clone().step_by(A::Row::LANES),
            |first, job| Self::row(design, arithmetic, &values, (first, moments), job),
            |row| rows.push(row),
        )?;
        Ok(Self { rows, error: design.kernel_error + left_out, _claim: claim })
    }

    /// For the taps from `first` on. Lanes past the last tap are 0.
    fn row(
        design: &Design,
        arithmetic: A,
        values: &[A::Number],
        (first, moments): (usize, usize),
        job: Job,
    ) -> Result<Vec<A::Row>> {
        let tap = |lane: usize| design.tap((first + lane).min(design.taps.end - 1));
        let zeros = || vec![arithmetic.reals(|_| 0.0); moments];
        let mut totals = zeros();
        for (run, values) in values.chunks(RUN).enumerate() {
            job.tick(0.0)?;
            let mut sums = zeros();
            for (k, value) in (design.nodes.start + (run * RUN) as i64..).zip(values) {
                let z = design.node(k);
                let turned = arithmetic.reals(|lane| -z.im * tap(lane)).mul_i().exp();
                let rate = (arithmetic.real(-z.im * design.step).mul_i()) - z.re * design.step;
                A::Row::fused(
                    #[inline(always)]
                    || {
                        let (mut term, rate) =
                            (turned * arithmetic.splat(value), arithmetic.splat(&rate));
                        for sum in &mut sums {
                            *sum += &term;
                            term *= &rate;
                        }
                    },
                );
            }
            A::Row::fused(
                #[inline(always)]
                || totals.iter_mut().zip(&sums).for_each(|(total, sum)| *total += sum),
            );
        }
        // The exponent is taken from the first lane, so that a row's lanes have one size.
        let start = arithmetic.exp(&arithmetic.wide_real(-design.line * tap(0)));
        let weight = start.inverse_pi() * start * (design.node_step / 2.0);
        let factor = arithmetic.reals(|lane| design.line * (tap(0) - tap(lane))).exp()
            * arithmetic.splat(&weight);
        Ok(totals
            .into_iter()
            .map(|total| (total * &factor).first(design.taps.end - first))
            .collect())
    }

    pub fn moments(&self) -> usize {
        self.rows[0].len()
    }

    /// Row `index` of Σ_n c_n K(tap + x_n δ), from the Taylor series of Σ c_n e^(x_n η) in η.
    pub fn apply(&self, arithmetic: A, index: usize, moments: &Taylor<A::Number>) -> A::Row {
        let derivatives = &self.rows[index];
        A::Row::fused(
            #[inline(always)]
            || {
                let last = derivatives.len() - 1;
                let mut sum = arithmetic.splat(&moments[last]) * &derivatives[last];
                for m in (0..last).rev() {
                    sum += &(arithmetic.splat(&moments[m]) * &derivatives[m]);
                }
                sum
            },
        )
    }
}
