//! Σ n^-s in double-doubles, to about 1e-24 of Σ n^-σ up to t = 10^8 and 1e-32 t above.

use std::ops::Range;

use super::bounds::{ln_above, mass};
use super::logs::{self, LANES};
use super::prime_tables::PrimeTables;
use super::{Accumulator, Sequence};
use crate::Result;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::primes::TABULATED;
use crate::doubles::elementary::{Log2Lanes, exp2_lanes_dd, exponent_error, rotations_dd};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{LN_2_OVER_TAU, LN_2_OVER_TAU_LOWEST, LOG2_HI, LOG2_LO, LOG2_LOWEST};
use crate::doubles::{BallDd, ComplexDd, Dd, U2, two_sum};

/// The terms in one piece of work. Adding them up errs by at most 2 `PIECE`² u² of their moduli.
const PIECE: u64 = 4096;

/// From here the primes save more terms than their multipliers add.
pub const PRIMES_PAY: u64 = 100;

/// A term's error in units of u² |t|. Its logarithm is within 0.8u², which is 0.56 after ln 2.
const PHASE_ERROR: f64 = 0.6;
/// The rest of a term's error in units of u², leaving aside σ ln n: 40 from adding up the phase,
/// 32 from the rotation, 32 from the modulus and 6 from their product.
const TERM_ERROR: f64 = 110.0;

/// s in the form that the terms need. The turns a unit of log2 n are `turns + turns_rest`.
pub struct WideExponent {
    s: ComplexDd,
    turns: f64,
    turns_rest: Dd,
}

impl WideExponent {
    pub fn new(s: ComplexDd) -> Self {
        let (t, factor) = (-s.im, LN_2_OVER_TAU);
        vectorized! {
            let first = Dd::product(t.hi, factor.hi);
            let third = t.hi * LN_2_OVER_TAU_LOWEST + t.lo * factor.lo;
            let second = Dd::product(t.hi, factor.lo) + Dd::product(t.lo, factor.hi) + first.lo;
            Self { s, turns: first.hi, turns_rest: second + third }
        }
    }

    /// Bounds the relative error of n^-s for n ≤ x. A t with a low part may be 3u² off itself.
    pub fn term_error(&self, x: u64) -> f64 {
        let per_height = PHASE_ERROR + if self.s.im.lo == 0.0 { 0.0 } else { 3.0 * ln_above(x) };
        (TERM_ERROR + per_height * self.s.im.hi.abs()) * U2
            + exponent_error(ComplexDd::new(self.s.re, 0.0), ln_above(x))
    }

    /// n^-s alone.
    pub fn term(&self, n: u64) -> BallDd {
        let [re, im] = vectorized! { self.terms(Lanes([n as f64])) };
        BallDd::rounded(ComplexDd::new(re.get(0), im.get(0)), self.term_error(n) / U2)
    }

    /// The parts of n^-s, for |σ| log2 n ≤ 800.
    #[inline(always)]
    fn terms<const N: usize>(&self, n: Lanes<N>) -> [DdLanes<N>; 2] {
        let parts = Log2Lanes::new(n);
        let [hi, lo, lowest] =
            [parts.read(&LOG2_HI), parts.read(&LOG2_LO), parts.read(&LOG2_LOWEST)];
        let [mut turns, mut growth] = [DdLanes::from(Dd::ZERO); 2];
        for i in 0..N {
            // log2 n = coarse.hi + small. The product with the first is reduced before it is rounded.
            let coarse = two_sum(hi.0[i], parts.exponents[i]);
            let small = parts.fine.get(i) + (two_sum(coarse.lo, lo.0[i]) + lowest.0[i]);
            let rest = self.turns_rest * coarse.hi + (self.turns_rest + self.turns) * small;
            turns.set(i, Dd::product(self.turns, coarse.hi).modulo_one() + rest);
            growth.set(i, (small + coarse.hi) * -self.s.re);
        }
        let size =
            if self.s.re == Dd::from(0.5) { inverse_roots(n) } else { exp2_lanes_dd(growth) };
        let [mut re, mut im] = rotations_dd(turns);
        for i in 0..N {
            re.set(i, re.get(i) * size.get(i));
            im.set(i, im.get(i) * size.get(i));
        }
        [re, im]
    }

    /// The terms of `numbers(0)`, `numbers(1)`, … for one row.
    fn row(&self, numbers: impl Fn(usize) -> u64) -> [ComplexDd; LANES] {
        let [re, im] = self.row_parts(Lanes::from_fn(|i| numbers(i) as f64));
        std::array::from_fn(|i| ComplexDd::new(re.get(i), im.get(i)))
    }

    #[inline(never)]
    fn row_parts(&self, n: Lanes<LANES>) -> [DdLanes<LANES>; 2] {
        vectorized! { self.terms(n) }
    }
}

/// n^-½, by a Newton step.
#[inline(always)]
fn inverse_roots<const N: usize>(n: Lanes<N>) -> DdLanes<N> {
    let mut roots = DdLanes::from(Dd::ZERO);
    for i in 0..N {
        let rough = (1.0 / n.0[i]).sqrt();
        let miss = (Dd::product(rough, rough) * -n.0[i] + 1.0).hi;
        roots.set(i, Dd::ordered_sum(rough, 0.5 * rough * miss));
    }
    roots
}

/// H(x) = Σ_{n≤x} n^-s, for |σ| log2 x ≤ 800. Only a sum beyond `longest_plain` allocates.
pub fn wide_power_sum(
    exponent: &WideExponent,
    x: u64,
    longest_plain: u64,
    job: Job,
) -> Result<BallDd> {
    let mut value = ComplexDd::default();
    if x <= longest_plain {
        value = piece_sum(exponent, Sequence::All, x, 0..x, &[(1, ComplexDd::ONE)]);
    } else if x <= TABULATED {
        value = over_primes(exponent, x as u32)?;
    } else {
        let smooth = &logs::smooth_numbers(x)?.values;
        let smooth = &smooth[..smooth.partition_point(|&v| v <= x)];
        let mut multipliers = memory::vector(smooth.len(), (0, ComplexDd::ONE))?;
        for (numbers, pairs) in smooth.chunks(LANES).zip(multipliers.chunks_mut(LANES)) {
            let powers = exponent.row(|i| *numbers.get(i).unwrap_or(&1));
            pairs.iter_mut().enumerate().for_each(|(i, pair)| *pair = (numbers[i], powers[i]));
        }
        let count = Sequence::Coprime.count(x);
        let work = |piece: usize, _: Job| {
            let start = piece as u64 * PIECE;
            Ok(piece_sum(
                exponent,
                Sequence::Coprime,
                x,
                start..count.min(start + PIECE),
                &multipliers,
            ))
        };
        let pieces = 0..count.div_ceil(PIECE) as usize;
        job.threaded_if(pieces.len() > 3).map_fold(pieces, work, |part| value = value + part)?;
    }
    Ok(with_bound(value, exponent, x))
}

/// H(x) and x^-s. In a short sum of whole rows that is the last lane.
pub fn sum_and_last_term(exponent: &WideExponent, x: u64, job: Job) -> Result<(BallDd, BallDd)> {
    if x > PRIMES_PAY || !x.is_multiple_of(LANES as u64) {
        return Ok((wide_power_sum(exponent, x, PRIMES_PAY, job)?, exponent.term(x)));
    }
    let (mut sum, mut last) = (Accumulator::default(), ComplexDd::default());
    for first in (1..=x).step_by(LANES) {
        for term in exponent.row(|i| first + i as u64) {
            sum.add(term.hi());
            (sum.low, last) = (sum.low + term.lo(), term);
        }
    }
    Ok((with_bound(sum.value(), exponent, x), BallDd::rounded(last, exponent.term_error(x) / U2)))
}

fn with_bound(value: ComplexDd, exponent: &WideExponent, x: u64) -> BallDd {
    // Two terms and their product; a piece; and 3u² for each multiplier and each piece. Over
    // the primes, 6u² for each prime counts once for each of at most 8 prime factors, which is less.
    let adding = 16.0 + 2.0 * (x.min(PIECE) as f64).powi(2) + 3.0 * x as f64;
    let relative = 2.0 * exponent.term_error(x) + adding * U2;
    BallDd { value, error: relative * mass(exponent.s.re.hi, x as f64) }
}

/// H(x) by the formula of `primes.rs`.
fn over_primes(exponent: &WideExponent, x: u32) -> Result<ComplexDd> {
    let tables = PrimeTables::up_to(x.into())?;
    let row = |numbers: &[u32]| exponent.row(|i| numbers.get(i).map_or(1, |&n| n.into()));
    let (mut sums, mut total) = (memory::room(tables.count(x) + 1)?, ComplexDd::default());
    sums.push(total);
    for primes in tables.primes.values[..tables.count(x)].chunks(LANES) {
        for &term in &row(primes)[..primes.len()] {
            total = total + term;
            sums.push(total);
        }
    }
    let count = tables.products.partition_point(|&product| product <= x);
    for (multipliers, ranks) in
        tables.multipliers.values[..count].chunks(LANES).zip(tables.ranks.chunks(LANES))
    {
        let powers = row(multipliers);
        vectorized! {
            for ((&k, &rank), power) in multipliers.iter().zip(ranks).zip(powers) {
                total = total + (sums[tables.count(x / k)] - sums[rank as usize]) * power;
            }
        }
    }
    Ok(total + ComplexDd::ONE)
}

/// Σ (n v)^-s over the n at these positions and the multipliers (v, v^-s) with n v ≤ x.
fn piece_sum(
    exponent: &WideExponent,
    sequence: Sequence,
    x: u64,
    positions: Range<u64>,
    multipliers: &[(u64, ComplexDd)],
) -> ComplexDd {
    let largest = x / sequence.nth(positions.start);
    let reaching = &multipliers[..multipliers.partition_point(|&(v, _)| v <= largest)];
    let (mut total, mut prefix) = (ComplexDd::default(), Accumulator::default());
    let (mut position, mut row) = (positions.start, [ComplexDd::default(); LANES]);
    for &(v, power) in reaching.iter().rev() {
        while position < sequence.count(x / v).min(positions.end) {
            let lane = position as usize % LANES;
            if lane == 0 {
                row = exponent.row(|i| sequence.nth(position + i as u64));
            }
            prefix.add(row[lane].hi());
            prefix.low += row[lane].lo();
            position += 1;
        }
        total = vectorized! { total + prefix.value() * power };
    }
    total
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Complex;
    use rug::ops::Pow;

    use super::*;
    use crate::doubles::testing::{complex_distance, seeded, wide_complex};

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn a_term_keeps_its_bound(sigma in prop_oneof![Just(0.5), -9.0..9.0], log_t in -3.0..16f64, log_n in 0.0..13f64) {
            let (s, n) = (ComplexDd::new(sigma, 10f64.powf(log_t)), 10f64.powf(log_n) as u64);
            let term = WideExponent::new(s).term(n);
            prop_assert!(complex_distance(term.value, &Complex::with_val(256, n).pow(-wide_complex(s))) <= term.error);
        }
    }
}
