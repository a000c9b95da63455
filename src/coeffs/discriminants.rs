//! Fundamental discriminants in a range, and the Kronecker symbols of many of them.

use std::ops::RangeInclusive;

use super::Character;
use crate::Result;
use crate::call::error::error;
use crate::call::limits::{MAX_DISCRIMINANT, MAX_DISCRIMINANT_RANGE};
use crate::call::{float_state, memory, primes};

/// The primes below this have a table of their squares, which takes 4 MB for all of them.
const TABULATED: u64 = 1 << 13;

/// The fundamental discriminants in a range, in rising order. 1 is not among them.
///
/// ```
/// assert_eq!(ahzeta::fundamental_discriminants(-8..=12)?, [-8, -7, -4, -3, 5, 8, 12]);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` if the range starts above its end. `Limit` for an end beyond ±10^12, or for more
/// than 10^8 numbers.
pub fn fundamental_discriminants(range: RangeInclusive<i64>) -> Result<Vec<i64>> {
    let (low, high) = range.into_inner();
    let (largest, width) = (low.unsigned_abs().max(high.unsigned_abs()), high.abs_diff(low));
    if low > high {
        return Err(error!(InvalidArgument, "low = {low} is above high = {high}; swap them"));
    } else if largest > MAX_DISCRIMINANT || width > MAX_DISCRIMINANT_RANGE {
        return Err(error!(
            Limit,
            "the range from {low} to {high} is past the limit; keep its ends within {MAX_DISCRIMINANT} \
             of 0, and within {MAX_DISCRIMINANT_RANGE} of each other"
        ));
    }
    let _claim = float_state::own(|| memory::claim(4.0 * width as f64 + 2e6))?;
    // D is 1 modulo 4, or 8 or 12 modulo 16, and the square of no odd prime divides it.
    let mut is_fundamental = memory::room(width as usize + 1)?;
    is_fundamental.extend(
        (low..=high).map(|d| d != 1 && matches!(d.rem_euclid(16), 1 | 5 | 8 | 9 | 12 | 13)),
    );
    for prime in primes::between(2, largest.isqrt()) {
        let (square, start) =
            ((prime * prime) as usize, (-low).rem_euclid((prime * prime) as i64) as usize);
        is_fundamental.iter_mut().skip(start).step_by(square).for_each(|is| *is = false);
    }
    let mut all = memory::room(is_fundamental.iter().filter(|&&is| is).count())?;
    all.extend((low..=high).zip(is_fundamental).filter_map(|(d, is)| is.then_some(d)));
    Ok(all)
}

/// What the symbols (D/n) of all D share, for the n below an end.
pub struct Symbols {
    /// Each prime, with Legendre's symbol of each residue unless it is 2 or large.
    primes: Vec<(u32, Vec<i8>)>,
    /// Each other n from 4 on, as a prime and its cofactor.
    products: Vec<[u32; 2]>,
}

impl Symbols {
    /// At most the memory of [`new`](Self::new).
    pub fn bytes(end: u64) -> f64 {
        20.0 * end as f64 + end.min(TABULATED).pow(2) as f64 / 8.0
    }

    pub fn new(end: u64) -> Self {
        let (all, mut factor) = (primes::between(1, end - 1), vec![0; end as usize]);
        for &prime in all.iter().take_while(|&prime| prime * prime < end) {
            factor
                .iter_mut()
                .skip((prime * prime) as usize)
                .step_by(prime as usize)
                .for_each(|p| *p = prime as u32);
        }
        let legendre = |prime: u64| {
            let mut table =
                vec![-1; if (3..TABULATED).contains(&prime) { prime as usize } else { 0 }];
            let (mut square, count) = (0, table.len());
            for k in 0..count.div_ceil(2) {
                table[square] = i8::from(k > 0);
                square += 2 * k + 1;
                square -= if square >= count { count } else { 0 };
            }
            (prime as u32, table)
        };
        let products =
            (0..).zip(factor).filter(|&(_, p)| p > 0).map(|(n, p): (u32, u32)| [p, n / p]);
        Self { primes: all.into_iter().map(legendre).collect(), products: products.collect() }
    }

    /// Writes (D/n) for the n from 1 to the end. `character` is that of D.
    pub fn fill(&self, discriminant: i64, character: &Character, values: &mut [f64]) {
        values[1] = 1.0;
        for (prime, table) in &self.primes {
            values[*prime as usize] =
                match table.get(discriminant.rem_euclid((*prime).into()) as usize) {
                    Some(&symbol) => symbol.into(),
                    None => character
                        .exponent((*prime).into())
                        .map_or(0.0, |k| 1.0 - 2.0 * f64::from(k)),
                };
        }
        for &[prime, cofactor] in &self.products {
            values[(prime * cofactor) as usize] =
                values[prime as usize] * values[cofactor as usize];
        }
    }
}
