//! Θ(jδ) without a table of the kernel, for few terms and many digits. The sums over n and over the nodes change places:
//!
//! Θ(v) ≈ (h / 2π) Σ_k H(z_k) e^(-z_k v) Σ_n a_n n^-(u₀ + z_k).

use super::design::Design;
use super::kernel::at_nodes;
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Row};
use crate::call::job::Job;
use crate::call::memory;
use crate::l_function::definition::Coefficients;
use crate::power_sum::Summation;

/// Each run of so many nodes starts from an exponential, and goes on by products.
const RUN: usize = 32;

/// Visits `weights` times e^(-i Im z_k `logs`) for each node, with its place.
fn at_each_node<A: Arithmetic>(
    design: &Design,
    [logs, weights]: [A::Row; 2],
    job: Job,
    mut visit: impl FnMut(usize, &A::Row),
) -> Result<()> {
    let turned = |y: f64| (logs.clone() * -y).mul_i().exp();
    let (step, count) = (turned(design.node_step), design.nodes.clone().count());
    for first in (0..count).step_by(RUN) {
        job.tick(0.0)?;
        let mut term = turned(design.node(design.nodes.start + first as i64).im) * &weights;
        A::Row::fused(
            #[inline(always)]
            || {
                for place in first..count.min(first + RUN) {
                    visit(place, &term);
                    term *= &step;
                }
            },
        );
    }
    Ok(())
}

/// Each δ Θ(jδ) from j = -`lead` on.
pub fn thetas<A: Summation>(
    design: &Design,
    coefficients: &impl Coefficients,
    arithmetic: A,
    job: Job,
) -> Result<Vec<A::Number>> {
    let (end, lanes) = (design.end() as u64, A::Row::LANES);
    let weights = coefficients.blocks(arithmetic, end, job.part(0.0, 0.0))?(1..end);
    let (_claim, values) = at_nodes(design, arithmetic, job.part(0.0, 0.4))?;
    let _rows = memory::claim(
        ((values.len() + 2) * lanes + end as usize + design.taps.end) as f64 * arithmetic.bytes(),
    )?;

    let s = arithmetic
        .wide(&design.damping.point(arithmetic, coefficients.excess().into()).shifted(design.line));
    let mut series = vec![arithmetic.reals(|_| 0.0); values.len()];
    for (index, weight) in weights.iter().enumerate() {
        let first = 1 + index * lanes;
        let logs: Vec<_> =
            (first..first + lanes).map(|n| arithmetic.wide_real(n as f64).ln()).collect();
        let powers = arithmetic.gather(|lane| arithmetic.exp(&-(s.clone() * &logs[lane]))) * weight;
        let rows = [
            arithmetic.gather(|lane| arithmetic.narrow(&logs[lane])),
            powers.first(end as usize - first),
        ];
        at_each_node::<A>(
            design,
            rows,
            job.part(0.4, 0.8).item(index, weights.len()),
            |place, term| series[place] += term,
        )?;
    }
    let total = |row: &A::Row| (1..lanes).fold(row.lane(0), |sum, lane| sum + row.lane(lane));
    let products: Vec<_> =
        values.into_iter().zip(&series).map(|(value, row)| value * total(row)).collect();

    let (mut thetas, count) = (Vec::new(), design.taps.end);
    for first in (0..count).step_by(lanes) {
        let (mut sum, job) = (arithmetic.reals(|_| 0.0), job.part(0.8, 1.0).item(first, count));
        let rows = [arithmetic.reals(|lane| design.tap(first + lane)), arithmetic.reals(|_| 1.0)];
        at_each_node::<A>(design, rows, job, |place, term| {
            sum += &(arithmetic.splat(&products[place]) * term)
        })?;
        thetas.extend((first..count.min(first + lanes)).map(|i| {
            let factor = arithmetic.exp(&arithmetic.wide_real(-design.line * design.tap(i)));
            factor.inverse_pi()
                * factor
                * sum.lane(i - first)
                * (design.node_step * design.step / 2.0)
        }));
    }
    Ok(thetas)
}
