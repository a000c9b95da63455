//! Θ at every node of a [`Design`], from one pass over the character's values.
//!
//! Node k needs Σ n^a χ(n) e^(-cn²) with c = π e^(2z_k) / q. In a block of n about m, write
//! n² = m² + wy with |y| ≤ 1. Its sum is e^(-cm²) Σ_j (-cw)^j M_j, and the moments
//! M_j = Σ n^a χ(n) y^j / j! serve every node.

use super::theta_design::{Design, LONGEST_BLOCK, SPREAD};
use crate::bounded::{Bounded, Field, Magnitude, Row, Taylor};
use crate::call::costs::{self, Costs};
use crate::call::job::Job;
use crate::call::{math, memory};
use crate::coeffs::{Values, gaussian_tail};
use crate::power_sum::{Moments, Summation};
use crate::{Character, Result};

/// The blocks in one piece of work.
const PIECE: usize = 32;

/// The n within `half` of `centre`, with so many moments.
#[derive(Clone, Copy)]
struct Block {
    centre: u64,
    half: u64,
    moments: usize,
    /// w, which is a power of two.
    width: f64,
    /// Bounds what the moments of this block and of all earlier ones leave out, at any node.
    remainder: Magnitude,
}

/// Cuts the n up to the longest sum into blocks.
///
/// If a block spreads n² by ρ m² cos 2φ and v = m² Re c, its J moments leave each term within
/// (ρv)^J e^((ρ-1)v) / J!, which is at most (ρ / (1 - ρ))^J whatever v is.
fn blocks(design: &Design, is_odd: bool, costs: Costs) -> Result<Vec<Block>> {
    let (mut blocks, mut first, mut remainder) = (Vec::new(), 1, Magnitude::ZERO);
    let longest = design.longest(0.0) as u64;
    while first <= longest {
        let half = (SPREAD * design.cosine * first as f64).min(LONGEST_BLOCK) as u64 / 2;
        let (centre, width) = (first + half, half * (2 * first + 3 * half));
        let spread = width as f64 / (design.cosine * centre as f64 * centre as f64);
        let moments = design.moments(spread);
        // A short block costs more than the exponentials of its terms.
        let block = if half > 0 && 2.0 * moments * costs.lane < (2 * half) as f64 * costs.power {
            let mass = (2 * half + 1) as f64 * if is_odd { centre as f64 } else { 1.0 };
            remainder =
                remainder + Magnitude::exp(moments * math::ln(spread / (1.0 - spread))) * mass;
            Block {
                centre,
                half,
                moments: moments as usize,
                width: width.next_power_of_two() as f64,
                remainder,
            }
        } else {
            Block { centre: first, half: 0, moments: 1, width: 1.0, remainder }
        };
        memory::push(&mut blocks, block)?;
        first = block.centre + block.half + 1;
    }
    Ok(blocks)
}

/// The weights n^a χ(n).
struct Weights<'a, A: Summation> {
    arithmetic: A,
    values: Values<'a, A>,
    is_odd: bool,
    is_conjugate: bool,
}

impl<A: Summation> Weights<'_, A> {
    /// For the n that `number` gives each lane.
    fn row(&self, number: impl Fn(usize) -> u64) -> A::Row {
        let values = self.values.row(&number, self.is_conjugate);
        if self.is_odd {
            values * self.arithmetic.reals(|lane| number(lane) as i64 as f64)
        } else {
            values
        }
    }

    fn moments(&self, block: &Block) -> Taylor<A::Number> {
        let (centre, last) = (block.centre as i64, block.centre + block.half);
        let (mut sums, inverse_width) = (Moments::new(block.moments), 1.0 / block.width);
        for first in (block.centre - block.half..=last).step_by(A::Row::LANES) {
            let number = |lane: usize| (first + lane as u64).min(last);
            let y = self.arithmetic.reals(|lane| {
                ((number(lane) as i64 - centre) * (number(lane) as i64 + centre)) as f64
                    * inverse_width
            });
            sums.add(&mut self.row(number).first((last + 1 - first) as usize), Some(&y));
        }
        sums.take().expect("a block has a term")
    }
}

/// Θ(z_k) for χ or its conjugate, in whole rows. Node 0 is halved.
pub fn thetas<A: Summation>(
    character: &Character,
    is_conjugate: bool,
    design: &Design,
    arithmetic: A,
    job: Job,
) -> Result<Vec<A::Row>> {
    let (is_odd, costs) = (character.is_odd(), Costs::at(arithmetic.bits()));
    let job = job.threaded_if(design.costs(arithmetic.bits(), 1)[0] > 10.0 * costs::WORTH_THREADS);
    let end = (design.longest(0.0) + LONGEST_BLOCK) as u64 + 1;
    let values = Values::new(character, arithmetic, end, job.part(0.0, 0.2))?;
    let blocks = blocks(design, is_odd, costs)?;
    let numbers = blocks.iter().map(|block| block.moments + 3).sum::<usize>() as f64 + design.nodes;
    let _claim = memory::claim(numbers * arithmetic.bytes())?;
    let (weights, mut moments) = (Weights { arithmetic, values, is_odd, is_conjugate }, Vec::new());
    let of_piece = |piece: &[Block], job: Job| {
        piece
            .iter()
            .map(|block| job.tick(0.0).map(|()| weights.moments(block)))
            .collect::<Result<Vec<_>>>()
    };
    job.part(0.2, 0.5).map_fold(blocks.chunks(PIECE), of_piece, |piece| moments.extend(piece))?;

    let row = |index: usize, job: Job| {
        let node = |lane: usize| (index * A::Row::LANES + lane) as f64;
        let z = arithmetic.reals(|lane| node(lane) * design.step)
            + arithmetic.splat(&arithmetic.real(design.angle).mul_i());
        let rate = (z.clone() * 2.0).exp() * arithmetic.splat(&arithmetic.real(0.0).pi())
            / -(character.modulus() as f64);
        // The first node of the row has the longest sum.
        let longest = design.longest(node(0));
        let used = &blocks
            [..blocks.partition_point(|block| (block.centre - block.half) as f64 <= longest)];
        let left_out = used.last().map_or(Magnitude::ZERO, |block| block.remainder)
            + gaussian_tail(longest, design.cut, is_odd);
        let sum = gaussians(arithmetic, &rate, used, &moments, job)?.widened(left_out);
        Ok(sum
            * (z * (0.5 + f64::from(is_odd))).exp()
            * arithmetic.reals(|lane| if node(lane) == 0.0 { 0.5 } else { 1.0 }))
    };
    let mut rows = Vec::new();
    job.part(0.5, 1.0).map_fold(
        0..(design.nodes as usize).div_ceil(A::Row::LANES),
        row,
        |row| rows.push(row),
    )?;
    Ok(rows)
}

/// The sum of the blocks for each -c of a row. The small terms come first, so that fewer roundings
/// are large.
fn gaussians<A: Summation>(
    arithmetic: A,
    rate: &A::Row,
    blocks: &[Block],
    moments: &[Taylor<A::Number>],
    job: Job,
) -> Result<A::Row> {
    let (mut total, mut part) = (rate.real(0.0), rate.real(0.0));
    for (index, (block, moments)) in blocks.iter().zip(moments).enumerate().rev() {
        A::Row::fused(
            #[inline(always)]
            || {
                let (x, mut series) =
                    (rate.clone() * block.width, arithmetic.splat(&moments[moments.len() - 1]));
                for j in (0..moments.len() - 1).rev() {
                    series *= &x;
                    series += &arithmetic.splat(&moments[j]);
                }
                part +=
                    &(series * (rate.clone() * block.centre as f64 * block.centre as f64).exp());
            },
        );
        if index % PIECE == 0 {
            job.tick(0.0)?;
            total += &std::mem::replace(&mut part, rate.real(0.0));
        }
    }
    Ok(total)
}
