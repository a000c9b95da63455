//! The theta integral as Σ χ(n) W(n), with weights that the real characters of nearby moduli share.
//!
//! Let q₀ be the largest of the moduli, and q₀ / q = 1 + η. The Gaussian of n at a node is then
//! e^(-c(1+η)), with c = πn² e^(2z) / q₀. Taylor's series in η gives W(n) = Σ_j W_j(n) η^j. Its J terms leave out
//! what the moments of a block do in `theta_sums.rs`, with the spread η / cos 2φ.

use super::At;
use super::theta_design::{Design, rightmost};
use super::theta_integral::{KEPT_NATS, LOWEST_TOP, inverse_gamma_factor};
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude};
use crate::call::{costs, math, memory};
use crate::coeffs::gaussian_tail;
use crate::doubles::lanes::{LANES, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, BallRow, Doubles, SLACK, U};
use crate::{Character, Complex64, Result};

/// Moduli share their weights if they agree in this many leading bits. So η is below 2^-8.
pub const SHARED_BITS: u32 = 9;
/// Longer weights would leave the caches, and a wider spread would need too many orders.
const MOST_TERMS: f64 = (1 << 17) as f64;
const WIDEST_SPREAD: f64 = 0.125;
/// The products are added up in runs of this many rows, so that few roundings are large.
const RUN: usize = 32;

/// The design for the moduli from `least` to that of `largest`.
pub struct Outline {
    design: Design,
    modulus: u64,
    is_odd: bool,
    spread: f64,
    orders: usize,
}

impl Outline {
    /// For σ > -¼ and t ≥ 0. It is absent if the weights would be too long.
    pub fn new(largest: &Character, least: u64, s: Complex64) -> Option<Self> {
        let design = Design::new(largest, s.im.max(LOWEST_TOP), rightmost(s, 0.0), KEPT_NATS);
        let spread =
            ((largest.modulus() - least) as f64 / least as f64 / design.cosine).max(U) * SLACK;
        let (modulus, is_odd) = (largest.modulus(), largest.is_odd());
        (design.longest(0.0) < MOST_TERMS && spread < WIDEST_SPREAD).then(|| Self {
            orders: design.moments(spread) as usize + 1,
            design,
            modulus,
            is_odd,
            spread,
        })
    }

    /// The weights are for the n below this.
    pub fn end(&self) -> u64 {
        (self.design.longest(0.0) as u64 + 2).next_multiple_of(LANES as u64)
    }

    /// About the time to make them, and that of one value from them.
    pub fn costs(&self) -> [f64; 2] {
        let (costs, terms, orders) =
            (costs::Costs::at(costs::DOUBLE_BITS), self.end() as f64, self.orders as f64);
        [
            terms / self.design.step * (costs.power + 7.0 * orders * costs.lane),
            terms * (2.0 + 0.1 * orders) + 4000.0,
        ]
    }
}

pub struct Weights {
    outline: Outline,
    /// The real and the imaginary parts of each W_j, from n = 0 on.
    parts: Vec<[Vec<Lanes<LANES>>; 2]>,
    /// Bounds the error of each Σ χ(n) W_j(n), and what all of them leave out.
    errors: Vec<f64>,
    left_out: Magnitude,
    _claim: memory::Claim,
}

impl Weights {
    pub fn new(outline: Outline, at: &At<Doubles>) -> Result<Self> {
        let Outline { design, modulus, is_odd, spread, orders } = &outline;
        let rows = outline.end() as usize / LANES;
        let _claim = memory::claim((orders * rows * (size_of::<BallRow>() + 256)) as f64)?;
        let mut sums = vec![vec![Doubles.reals(|_| 0.0); rows]; *orders];
        let (mut left_out, rate) = (design.remainder(at.near, 0.0), at.s.shifted(-0.5));
        let numbers = |row: usize| Doubles.reals(|lane| (row * LANES + lane) as f64);
        // The small terms come first, so that fewer roundings are large.
        for node in (0..design.nodes as u32).rev().map(f64::from) {
            at.job.tick(0.0)?;
            let z = Doubles.wide_real(design.angle).mul_i() + node * design.step;
            let (own, share) =
                (z * (0.5 + f64::from(*is_odd)), if node == 0.0 { 0.5 } else { 1.0 });
            let moved = rate * (node * design.step);
            let factors = [own + moved, own.conj() - moved].map(|log| Doubles.exp(&log) * share);
            let decay = Doubles.exp(&(z * 2.0)) * Doubles.narrow(&(z.pi() / -(*modulus as f64)));
            let longest = design.longest(node);
            for row in 0..=longest as usize / LANES {
                let (n, [first, second]) =
                    (numbers(row), factors.each_ref().map(|x| Doubles.splat(x)));
                let exponent = BallRow::fused(
                    #[inline(always)]
                    || Doubles.splat(&decay) * n * n,
                );
                let mut term = exponent.exp();
                vectorized! {
                    for (j, sums) in sums.iter_mut().enumerate() {
                        sums[row] += &(term * first + term.conj() * second);
                        term = term * exponent / (j + 1) as f64;
                    }
                }
            }
            let count = longest + LANES as f64;
            let of_orders = Magnitude::exp(*orders as f64 * math::ln(spread / (1.0 - spread)))
                * (count * if *is_odd { count } else { 1.0 });
            left_out = left_out
                + (of_orders + gaussian_tail(longest, design.cut, *is_odd))
                    * (factors[0].norm() + factors[1].norm());
        }
        let (mut parts, mut errors) = (Vec::new(), Vec::new());
        // A term meets the additions of its run, those of the runs, and four among the lanes.
        let roundings = (RUN + rows / RUN + 5) as f64 * U;
        for mut sums in sums {
            sums.iter_mut()
                .enumerate()
                .filter(|_| *is_odd)
                .for_each(|(row, sum)| *sum *= &numbers(row));
            let error = sums
                .iter()
                .map(|row| (row.error + (row.re.abs() + row.im.abs()) * roundings).sum());
            errors.push(error.sum::<f64>() * SLACK);
            parts.push([
                sums.iter().map(|row| row.re).collect(),
                sums.iter().map(|row| row.im).collect(),
            ]);
        }
        Ok(Self { outline, parts, errors, left_out, _claim })
    }

    /// L for one of the characters, from its values at n = 0, 1, …. `at` is the point of the weights.
    pub fn value(&self, character: &Character, values: &[f64], at: &At<Doubles>) -> Result<Ball64> {
        let (values, is_real) = (values.as_chunks::<LANES>().0, at.near.im == 0.0);
        // At s = ½ the two halves of each weight are conjugates.
        let (modulus, is_central) = (character.modulus(), is_real && at.near.re == 0.5);
        let eta = Doubles.real((self.outline.modulus - modulus) as f64) / modulus as f64;
        let mut sum = Doubles.real(0.0);
        for ([re, im], &error) in self.parts.iter().zip(&self.errors).rev() {
            let value =
                Complex64::new(dot(re, values), if is_central { 0.0 } else { dot(im, values) });
            sum = sum * eta + Ball64::new(value, error);
        }
        let value = Field::widened(sum, self.left_out)
            * inverse_gamma_factor(character, &self.outline.design, at)?[0];
        Ok(if is_real { value.re() } else { value })
    }
}

fn dot(weights: &[Lanes<LANES>], values: &[[f64; LANES]]) -> f64 {
    vectorized! {
        let mut total = Lanes::from(0.0);
        for (weights, values) in weights.chunks(RUN).zip(values.chunks(RUN)) {
            total = total + weights.iter().zip(values).fold(Lanes::from(0.0), #[inline(always)] |sum, (w, x)| w.mul_add(Lanes(*x), sum));
        }
        total.sum()
    }
}
