//! A sum with completely multiplicative weights, from the primes and a few multipliers.
//!
//! Let P(k) be the largest prime factor of k, and let F(y) add up the terms of the primes up to y.
//! Every n > 1 is a prime, or else k p with k ≥ 2 and a prime p ≥ P(k). So the terms from 2 to x are
//!
//! F(x) + Σ_k b_k k^-s (F(x / k) - F(P(k) - 1)), over the k ≥ 2 with k P(k) ≤ x.
//!
//! `power_sum/primes.rs` gets each k^-s from a product. In doubles an exponential on lanes is quicker.

use std::ops::Range;

use num_complex::Complex64;

use super::bounds::moment_mass;
use super::logs::LANES;
use super::prime_tables::{Numbers, PrimeTables};
use super::reduce::{self, SUM_ERROR};
use super::{Accumulator, Exponent};
use crate::Result;
use crate::bounded::Taylor;
use crate::call::memory;
use crate::doubles::elementary::ROUND_TO_INTEGER;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LN_2;
use crate::doubles::{Ball64, PRODUCT_ERROR, U};

const STRIP: usize = 128;
/// What each order of derivative adds to a term's error, in units of u: 3.5 from ln n, 2 from the
/// factor 1 / k, and 1 from the product.
const ORDER_ERROR: f64 = 6.5;
/// The error of a multiplier's product in units of u, beyond that of its factors: 2 from the
/// difference of the two F, and the rest from the product and from adding up.
const MULTIPLIER_ERROR: f64 = 2.0 + PRODUCT_ERROR + SUM_ERROR;
/// Covers the terms of high orders that underflow.
const UNDERFLOW: f64 = 1e-290;

#[derive(Clone)]
#[repr(align(64))]
pub struct Strip {
    re: [f64; STRIP],
    im: [f64; STRIP],
}

/// Multiplies the terms of these n by their weights, and returns the largest error of a weight.
pub type Weigh<'a> = dyn Fn(&[u32], &mut Strip) -> f64 + 'a;

/// For weights whose modulus is 1 or exactly 0.
pub fn weighing(weight: impl Fn(u64) -> Ball64) -> impl Fn(&[u32], &mut Strip) -> f64 {
    move |numbers, terms| {
        // The bits order positive doubles.
        let mut largest = 0;
        for ((&n, re), im) in numbers.iter().zip(&mut terms.re).zip(&mut terms.im) {
            let Ball64 { value, error } = weight(n.into());
            Complex64 { re: *re, im: *im } = Complex64::new(*re, *im) * value;
            largest = error.to_bits().max(largest);
        }
        f64::from_bits(largest) + PRODUCT_ERROR * U
    }
}

impl Strip {
    const ZERO: Self = Self { re: [0.0; STRIP], im: [0.0; STRIP] };

    /// From the terms of order k - 1 to those of order k, for the n with these log2 n.
    #[inline(always)]
    fn raise_order(&mut self, logs: &[f64], k: usize) {
        let factor = -LN_2.hi / k as f64;
        for ((log, re), im) in logs.iter().zip(&mut self.re).zip(&mut self.im) {
            (*re, *im) = (*re * (log * factor), *im * (log * factor));
        }
    }

    #[inline(always)]
    fn sum(&self, run: Range<usize>) -> Complex64 {
        reduce::sum(&self.re[run.clone()], &self.im[run])
    }

    /// Bounds the sum of the moduli of the first terms, which fill whole rows.
    #[inline(always)]
    fn moduli(&self, count: usize) -> f64 {
        let mut lanes = [0.0; LANES];
        for (re, im) in
            self.re[..count].as_chunks::<LANES>().0.iter().zip(self.im.as_chunks::<LANES>().0)
        {
            (0..LANES).for_each(|i| lanes[i] += re[i].abs() + im[i].abs());
        }
        Lanes(std::hint::black_box(lanes)).sum()
    }
}

struct Sum<'a> {
    tables: &'static PrimeTables,
    exponent: &'a Exponent,
    weigh: Option<&'a Weigh<'a>>,
    weight_error: f64,
    x: u32,
    /// F is kept after each of the `near` primes up to x / `cut`. After that it is kept at x / k
    /// alone, for k = `cut` - 1, …, 1, so that long runs of primes are added up on lanes.
    cut: u32,
    near: usize,
    /// For each order in turn, 0 and those values of F.
    kept: Vec<Accumulator>,
    /// For each order, the multipliers' products and the sum of their moduli.
    products: Taylor<(Accumulator, f64)>,
}

/// The Taylor series of the terms with 2 ≤ n ≤ x, for an x ≥ 16 within the table of primes.
/// `term_error` bounds the relative error of each n^-s.
///
/// The two F of a multiplier add up the same rounded terms. So a prime's error counts only in the
/// n that it stands for, and the mass of all terms bounds those. The multipliers' errors count by
/// the moduli of their products, which are far smaller.
pub fn sum(
    exponent: &Exponent,
    term_error: f64,
    weigh: Option<&Weigh>,
    x: u64,
    len: usize,
) -> Result<Taylor<Ball64>> {
    let (tables, x) = (PrimeTables::up_to(x)?, x as u32);
    // The run before x / k has about x / (k² ln x) primes, and one of 20 repays its own sum.
    // That leaves x / cut below 2^16.
    let cut = (x / (14 * x.ilog2())).isqrt().max(1);
    let near = tables.count(x / cut);
    let stride = near + cut as usize;
    let kept = memory::vector(len * stride, Accumulator::default())?;
    let products = Taylor::from_fn(len, |_| Default::default());
    let mut sum = Sum { tables, exponent, weigh, weight_error: 0.0, x, cut, near, kept, products };
    vectorized! { sum.add_primes() };
    vectorized! { sum.add_multipliers() };
    Ok(sum.products.map(|k, &(mut total, moduli)| {
        let primes = sum.kept[(k + 1) * stride - 1];
        total.add(primes.high);
        let term = term_error + sum.weight_error + ORDER_ERROR * U * k as f64;
        let mass = moment_mass(exponent.s.re, x.into(), k);
        let error = (term + SUM_ERROR * U) * mass + (term + MULTIPLIER_ERROR * U) * moduli;
        Ball64::rounded(total.high + (total.low + primes.low), 1.0).widened(error + UNDERFLOW)
    }))
}

impl Sum<'_> {
    /// Writes the weighted terms at these places, and returns their log2 n in whole rows.
    #[inline(always)]
    fn fill(
        &mut self,
        numbers: &'static Numbers,
        places: Range<usize>,
        terms: &mut Strip,
    ) -> &'static [f64] {
        let (logs, start) = (&numbers.logs, places.start);
        let hi = &logs.hi[start..places.end.next_multiple_of(LANES)];
        self.exponent.fill(
            hi,
            &logs.lo[start..],
            &logs.roots[start..],
            &mut terms.re,
            &mut terms.im,
        );
        if let Some(weigh) = self.weigh {
            self.weight_error = self.weight_error.max(weigh(&numbers.values[places], terms));
        }
        hi
    }

    /// Fills `kept`. The entry after the last finished one holds the running sum.
    #[inline(always)]
    fn add_primes(&mut self) {
        let (tables, x, near, cut) = (self.tables, self.x, self.near, self.cut as usize);
        let (count, mut terms) = (tables.count(x), Strip::ZERO);
        // The k whose run is in progress.
        let mut current = cut - 1;
        for start in (0..count).step_by(STRIP) {
            let end = count.min(start + STRIP);
            let (logs, first) = (self.fill(&tables.primes, start..end, &mut terms), current);
            for (order, kept) in self.kept.chunks_exact_mut(near + cut).enumerate() {
                if order > 0 {
                    terms.raise_order(logs, order);
                }
                let mut total = kept[if start <= near { start } else { near + cut - first }];
                if start < near {
                    let each = kept[start + 1..=near.min(end)].iter_mut();
                    for ((entry, &re), &im) in each.zip(&terms.re).zip(&terms.im) {
                        total.add(Complex64::new(re, im));
                        *entry = total;
                    }
                }
                let mut place = start.max(near);
                current = first;
                while current > 0 && place <= end {
                    let stop = tables.count(x / current as u32);
                    total.add(terms.sum(place - start..stop.min(end) - start));
                    kept[near + cut - current] = total;
                    current -= usize::from(stop <= end);
                    place = stop;
                }
            }
        }
    }

    /// Fills `products`. Order m gets each F of order j times the k^-s of order m - j.
    #[inline(always)]
    fn add_multipliers(&mut self) {
        let (tables, x, near, cut) = (self.tables, self.x, self.near, self.cut);
        let count = tables.products.partition_point(|&product| product <= x);
        let (mut terms, mut row, mut places) = (Strip::ZERO, Strip::ZERO, [0; STRIP]);
        for start in (0..count).step_by(STRIP) {
            let range = start..count.min(start + STRIP);
            let logs = self.fill(&tables.multipliers, range.clone(), &mut terms);
            // The quotient of two such small numbers never rounds up to a whole one.
            let multipliers = &tables.multipliers.values[range.clone()];
            for (place, &k) in places.iter_mut().zip(multipliers) {
                *place = ((f64::from(x) / f64::from(k.max(cut) as i32)).floor() + ROUND_TO_INTEGER)
                    .to_bits() as u16 as usize;
            }
            for (place, &k) in places.iter_mut().zip(multipliers) {
                *place = usize::from(tables.small_counts[*place]) + cut.saturating_sub(k) as usize;
            }
            for (j, kept) in self.kept.chunks_exact(near + cut as usize).enumerate() {
                for (i, &rank) in tables.ranks[range.clone()].iter().enumerate().take(STRIP) {
                    let (upper, lower) = (kept[places[i]], kept[rank as usize]);
                    Complex64 { re: row.re[i], im: row.im[i] } =
                        (upper.high - lower.high) + (upper.low - lower.low);
                }
                for i in range.len()..logs.len() {
                    (row.re[i], row.im[i]) = (0.0, 0.0);
                }
                for i in 0..logs.len().min(STRIP) {
                    let (re, im) = (row.re[i], row.im[i]);
                    row.re[i] = re * terms.re[i] - im * terms.im[i];
                    row.im[i] = re * terms.im[i] + im * terms.re[i];
                }
                for order in j..self.products.len() {
                    if order > j {
                        row.raise_order(logs, order - j);
                    }
                    let (total, moduli) = &mut self.products[order];
                    total.add(row.sum(0..logs.len()));
                    *moduli += row.moduli(logs.len());
                }
            }
        }
    }
}
