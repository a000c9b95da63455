//! Lazily built tables of logarithms: 16 MB at most.
//!
//! They are published without locks, so a `fork` at any moment leaves them usable.

use once_cell::race::OnceBox;

use super::wheel::PRIMES;
use super::{BLOCK, Sequence};
use crate::Result;
use crate::call::memory;
use crate::doubles::elementary::Log2Lanes;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::vectorized;

pub use crate::doubles::lanes::LANES;

/// 14 MB of blocks, which reach n = 2.58 million: Riemann–Siegel sums up to t = 4e13.
const CACHED_BLOCKS: usize = 768;

/// Smooth numbers come in tables up to these powers of two; the last covers every sum allowed.
const SMOOTH_TIERS: [u32; 4] = [13, 20, 30, 44];

/// The largest table has 18,000 numbers, which take 64 bytes each while it is made.
const SMOOTH_BYTES: f64 = 1.2e6;

/// Computes log2 n in two parts, and n^-½ within 1.5u, for n = base + offset, in whole rows.
pub fn compute(base: f64, offsets: &[f64], hi: &mut [f64], lo: &mut [f64], roots: &mut [f64]) {
    let (hi, lo, roots) =
        (hi.as_chunks_mut().0, lo.as_chunks_mut().0, roots.as_chunks_mut::<LANES>().0);
    vectorized! {
        for (row, &offsets) in offsets.as_chunks::<LANES>().0.iter().enumerate() {
            let n = Lanes(offsets) + base;
            let log = Log2Lanes::new(n).sum();
            (hi[row], lo[row]) = (log.hi.0, log.lo.0);
            roots[row] = Lanes::from_fn(|i| (1.0 / n.0[i]).sqrt()).0;
        }
    }
}

/// The results of [`compute`], padded to whole rows of lanes.
pub struct Logs {
    pub hi: Vec<f64>,
    pub lo: Vec<f64>,
    pub roots: Vec<f64>,
}

impl Logs {
    pub fn new(base: f64, offsets: &[f64]) -> Self {
        let zeros = || vec![0.0; offsets.len()];
        let mut logs = Self { hi: zeros(), lo: zeros(), roots: zeros() };
        compute(base, offsets, &mut logs.hi, &mut logs.lo, &mut logs.roots);
        logs
    }
}

/// The logarithms of a block, unless it lies beyond the cache or memory is short.
pub fn cached_block(sequence: Sequence, index: u64) -> Option<&'static Logs> {
    static CACHE: [OnceBox<Logs>; CACHED_BLOCKS] = [const { OnceBox::new() }; CACHED_BLOCKS];
    let slot = CACHE.get(index as usize).filter(|_| sequence == Sequence::Coprime)?;
    let base = (index * sequence.span()) as f64;
    let fill = || {
        let _claim = memory::try_claim(24.0 * BLOCK as f64).ok_or(())?;
        Ok::<_, ()>(Box::new(Logs::new(base, sequence.offsets())))
    };
    slot.get_or_try_init(fill).ok()
}

/// The row that starts at this place in each of three tables, if they reach that far.
#[inline(always)]
pub fn row([hi, lo, roots]: [&[f64]; 3], place: usize) -> Option<[&[f64; LANES]; 3]> {
    Some([
        hi.get(place..)?.first_chunk()?,
        lo[place..].first_chunk()?,
        roots[place..].first_chunk()?,
    ])
}

/// 7-smooth numbers in increasing order.
pub struct SmoothNumbers {
    pub values: Vec<u64>,
    pub logs: Logs,
}

/// A table that holds at least the smooth numbers up to x < 2^44.
pub fn smooth_numbers(x: u64) -> Result<&'static SmoothNumbers> {
    static CACHE: [OnceBox<SmoothNumbers>; 4] = [const { OnceBox::new() }; 4];
    let tier = SMOOTH_TIERS.partition_point(|&bits| x > 1 << bits);
    CACHE[tier].get_or_try_init(|| {
        let _claim = memory::claim(SMOOTH_BYTES)?;
        let mut values = vec![1];
        for prime in PRIMES {
            let mut index = 0;
            while let Some(&value) = values.get(index) {
                values.extend(Some(value * prime).filter(|&v| v <= 1 << SMOOTH_TIERS[tier]));
                index += 1;
            }
        }
        values.sort_unstable();
        let mut padded: Vec<f64> = values.iter().map(|&v| v as f64).collect();
        padded.resize(values.len().next_multiple_of(LANES), 1.0);
        let logs = Logs::new(0.0, &padded);
        Ok(Box::new(SmoothNumbers { values, logs }))
    })
}
