//! What a sum over the primes needs to know beforehand: 19 MB at most.
//!
//! Each power of two has its tables. They are published without locks, so a `fork` at any moment
//! leaves them usable.

use once_cell::race::OnceBox;

use super::logs::{LANES, Logs};
use crate::Result;
use crate::call::memory;
use crate::call::primes::{self, TABULATED};

/// The tables for all sums up to some limit.
pub struct PrimeTables {
    pub primes: Numbers,
    /// The k ≥ 2 with k P(k) within the limit, where P(k) is the largest prime factor. They are in
    /// the order of that product, so a shorter sum takes the first few.
    pub multipliers: Numbers,
    pub products: Vec<u32>,
    /// For each multiplier, the number of primes below P(k).
    pub ranks: Vec<u32>,
    /// For each 64 odd numbers, which of them are prime, and how many primes come before them.
    words: Vec<(u64, u32)>,
    /// [`count`](Self::count) for each y below 2^16.
    pub small_counts: Vec<u16>,
}

/// Numbers with their logarithms, which are padded to whole rows.
pub struct Numbers {
    pub values: Vec<u32>,
    pub logs: Logs,
}

impl Numbers {
    fn new(values: Vec<u32>) -> Self {
        let mut padded: Vec<f64> = values.iter().map(|&n| n.into()).collect();
        padded.resize(values.len().next_multiple_of(LANES), 1.0);
        Self { logs: Logs::new(0.0, &padded), values }
    }
}

impl PrimeTables {
    /// For sums up to at least x ≤ [`TABULATED`].
    #[inline]
    pub fn up_to(x: u64) -> Result<&'static Self> {
        const COUNT: usize = TABULATED.ilog2() as usize + 1;
        static CACHE: [OnceBox<PrimeTables>; COUNT] = [const { OnceBox::new() }; COUNT];
        let limit = x.max(1024).next_power_of_two();
        CACHE[limit.ilog2() as usize].get_or_try_init(|| Self::new(limit).map(Box::new))
    }

    fn new(limit: u64) -> Result<Self> {
        let _claim = memory::claim(5.0 * limit as f64)?;
        let primes = primes::between(1, limit);
        let mut words = vec![(0, 0); limit as usize / 128 + 1];
        primes[1..].iter().for_each(|&p| words[p as usize / 128].0 |= 1 << (p / 2 % 64));
        let mut before = 1;
        for (bits, count) in &mut words {
            (*count, before) = (before, before + u64::count_ones(*bits));
        }
        // Each multiplier is an earlier one, or 1, times a prime that is no less than its largest.
        let (mut found, mut next) = (vec![(1, 1, 0)], 0);
        while let Some(&(_, k, rank)) = found.get(next) {
            let extended =
                (rank..).zip(&primes[rank as usize..]).map(|(i, p)| (k * p * p, k * p, i));
            found.extend(extended.take_while(|&(product, ..)| product <= limit));
            next += 1;
        }
        found.sort_unstable();
        let column = |part: fn(&(u64, u64, u32)) -> u32| found[1..].iter().map(part).collect();
        let mut small_counts = vec![0; limit.min(u16::MAX.into()) as usize + 1];
        for y in 1..small_counts.len() {
            let before = small_counts[y - 1];
            small_counts[y] =
                before + u16::from(primes.get(usize::from(before)) == Some(&(y as u64)));
        }
        Ok(Self {
            small_counts,
            primes: Numbers::new(primes.iter().map(|&p| p as u32).collect()),
            multipliers: Numbers::new(column(|entry| entry.1 as u32)),
            products: column(|entry| entry.0 as u32),
            ranks: column(|entry| entry.2),
            words,
        })
    }

    /// The number of primes up to y ≥ 2.
    #[inline(always)]
    pub fn count(&self, y: u32) -> usize {
        let place = (y - 1) / 2;
        let (bits, before) = self.words[place as usize / 64];
        (before + (bits << (63 - place % 64)).count_ones()) as usize
    }
}
