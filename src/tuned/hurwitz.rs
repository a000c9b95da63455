//! Σ_k b_k^-s over bases a step apart, for complex s and a: rows of terms, and Euler–Maclaurin's tail.
//!
//! It serves Hurwitz's ζ, ζ', short periods, ψ, the harmonic numbers and Jonquière's formula.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::tail::bracket;
use crate::bounded::Field;
use crate::doubles::lanes::LANES;
use crate::doubles::powers::{Bases, MOST_TERMS, Powers, Precision, Sum};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LN_2;
use crate::doubles::{BallDd, ComplexDd, SLACK, U, U2, reciprocal};

/// Beyond this |σ| the terms soon leave the doubles. Above this |t|, Riemann–Siegel is quicker.
const WIDEST: f64 = 200.0;
pub const HIGHEST: f64 = 1000.0;
/// Double-doubles aim at this share of the value, which is enough to round it correctly as a rule.
const WIDE_ACCURACY: f64 = 1e-21;

/// The number of terms before the tail.
///
/// Against the function's usual size, the least correction at |x| = R / 2π is about e^-R for s = 0. The
/// further parts of R keep it below u at other s.
#[inline(always)]
pub fn length(s: Complex64, a: Complex64, precision: Precision) -> usize {
    let (least, per_height) = (
        if precision == Precision::Narrow { 38.0 } else { 46.0 },
        if a.im == 0.0 { 1.6 } else { 2.6 },
    );
    let radius = (least + per_height * s.im.abs() + 2.2 * s.re.max(0.0)) / TAU;
    ((radius * radius - a.im * a.im).max(0.0).sqrt() - a.re).ceil() as usize
}

/// The whole sum, and for N = 2 its derivative in s, which needs positive bases. At s = 1 the pole is left out.
#[inline(always)]
fn series<const N: usize>(powers: &Powers) -> Option<[BallDd; N]> {
    let Powers { s, bases, precision, .. } = *powers;
    let (near, is_pole) = (s.hi(), s == ComplexDd::ONE);
    let is_served = near.re.abs() <= WIDEST && near.im.abs() <= HIGHEST;
    // Left of 0 the terms grow, and each further one costs accuracy; those of the derivative do so sooner.
    // Elsewhere the last row is filled, since more terms need fewer corrections.
    let least = length(near, bases.over_step(0).hi(), precision);
    let count = if near.re >= 0.6 * (N - 1) as f64 { least | (LANES - 1) } else { least };
    (is_served && count < MOST_TERMS && (is_pole && N == 1 || (near - 1.0).l1_norm() > 1e-15))
        .then_some(())?;
    let (unit, mut sums, mut start) = (powers.unit(count)?, [Sum::EMPTY; N], 0);
    let last = loop {
        let row = if N == 1 && !is_pole { powers.row(start) } else { powers.row_with_logs(start) };
        sums[0].add(&row, count - start, precision);
        for sum in &mut sums[1..] {
            sum.add(&row.weighted(), count - start, precision);
        }
        if count < start + LANES {
            break row;
        }
        start += LANES;
    };
    let (lane, mut heads) = (count - start, [BallDd::default(); N]);
    let (power, size) = (last.term(lane, unit), last.sizes.0[lane]);
    let log = if N > 1 || is_pole { last.log(lane, unit) } else { BallDd::default() };
    // In doubles the roundings of the terms set the accuracy, and in double-doubles the value does.
    let (mut offsets, mut floors) = ([Complex64::ZERO; N], [0.0; N]);
    for j in 0..N {
        heads[j] = sums[j].total(unit, precision);
        if j > 0 {
            heads[j] *= &BallDd::rounded_real(-LN_2, 1.0);
        }
        match precision {
            Precision::Narrow => floors[j] = heads[j].error / (32.0 * size),
            Precision::Wide => offsets[j] = heads[j].value.hi() * reciprocal(power.value.hi()),
        }
    }
    let share = if precision == Precision::Narrow { U / 2.0 } else { WIDE_ACCURACY };
    let negligible = |j: usize, sum: Complex64| (offsets[j] + sum).l1_norm() * share + floors[j];
    let mut tail: [BallDd; N] = bracket((s, bases.over_step(count)), (precision, unit), negligible);
    if is_pole {
        // x^(1-s) / (s - 1) is the pole less ln x. Whole bases have that over their period.
        let period = if let Bases::Residue { period, .. } = bases { period } else { 1 };
        heads[0] -= &(log / period as f64);
    }
    for j in (0..N).rev() {
        if j > 0 {
            tail[j] -= &(tail[0] * log);
        }
        heads[j] = add_product(heads[j], tail[j], power, size);
    }
    Some(heads)
}

/// `sum` + a b, where `size` bounds |b|. It needs no roots, as the balls' own product does.
#[inline(always)]
fn add_product(sum: BallDd, a: BallDd, b: BallDd, size: f64) -> BallDd {
    let (value, own) = (sum.value + a.value * b.value, a.value.hi().l1_norm());
    let rounding = U2 * (16.0 * own * size + 3.0 * value.hi().l1_norm());
    BallDd {
        value,
        error: (sum.error + a.error * (size + b.error) + own * b.error + rounding) * SLACK + 1e-300,
    }
}

/// The sum over these bases, with all of them turned by `turn`.
#[inline(never)]
pub fn turned(s: ComplexDd, bases: Bases, turn: f64, precision: Precision) -> Option<BallDd> {
    vectorized! { series::<1>(&Powers { turn, ..Powers::new(s, bases, precision) }).map(|[value]| value) }
}

/// The sum over these bases. At s = 1 the pole is left out.
pub fn value(s: ComplexDd, bases: Bases, precision: Precision) -> Option<BallDd> {
    turned(s, bases, 0.0, precision)
}

/// The sum and its derivative in s, if the bases are positive.
#[inline(never)]
pub fn with_slope(s: ComplexDd, bases: Bases, precision: Precision) -> Option<[BallDd; 2]> {
    let first = bases.over_step(0).hi();
    (first.im == 0.0 && first.re > 0.0)
        .then(|| vectorized! { series(&Powers::new(s, bases, precision)) })?
}

/// Σ b_n n^-s over one sum for each residue, where `weight` gives each b_n that is not 0.
pub fn periodic<const N: usize>(
    period: usize,
    weight: impl Fn(usize) -> Option<BallDd>,
    of_residue: impl Fn(Bases) -> Option<[BallDd; N]>,
) -> Option<[BallDd; N]> {
    let mut sums = [BallDd::default().real(0.0); N];
    for (first, weight) in (1..=period).filter_map(|n| Some((n, weight(n)?))) {
        for (sum, part) in sums.iter_mut().zip(of_residue(Bases::Residue { first, period })?) {
            *sum = vectorized! { add_product(*sum, part, weight, weight.value.hi().l1_norm()) };
        }
    }
    Some(sums)
}
