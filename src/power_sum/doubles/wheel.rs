//! The integers that a sum runs over: all of them, or those coprime to 2 · 3 · 5 · 7.

/// Sixteen turns of the wheel: 12 KB of terms, which stay in the first-level cache.
pub const BLOCK: usize = 768;

pub const PRIMES: [u64; 4] = [2, 3, 5, 7];
pub const PERIOD: u64 = 210;
pub const SPOKES: u64 = 48;

/// How many of 1..=r are coprime to the period.
static COPRIMES_UP_TO: [u8; PERIOD as usize] = {
    let (mut counts, mut r) = ([0; PERIOD as usize], 1);
    while r < PERIOD as usize {
        counts[r] = counts[r - 1] + (rough_part(r as u64) == r as u64) as u8;
        r += 1;
    }
    counts
};

/// The members of a sequence's first block; later blocks repeat them a span further on.
const fn first_block(coprime_only: bool) -> [f64; BLOCK] {
    let (mut members, mut count, mut n) = ([0.0; BLOCK], 0, 1);
    while count < BLOCK {
        if !coprime_only || rough_part(n) == n {
            members[count] = n as f64;
            count += 1;
        }
        n += 1;
    }
    members
}

static FIRST_INTEGERS: [f64; BLOCK] = first_block(false);
static FIRST_COPRIMES: [f64; BLOCK] = first_block(true);

/// n without its factors 2, 3, 5 and 7.
pub const fn rough_part(mut n: u64) -> u64 {
    let mut index = 0;
    while index < PRIMES.len() {
        while n.is_multiple_of(PRIMES[index]) {
            n /= PRIMES[index];
        }
        index += 1;
    }
    n
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequence {
    All,
    Coprime,
}

impl Sequence {
    /// The members of a block, less the block's base `index * span`.
    #[inline(always)]
    pub fn offsets(self) -> &'static [f64; BLOCK] {
        match self {
            Self::All => &FIRST_INTEGERS,
            Self::Coprime => &FIRST_COPRIMES,
        }
    }

    /// How far one block reaches.
    #[inline(always)]
    pub fn span(self) -> u64 {
        match self {
            Self::All => BLOCK as u64,
            Self::Coprime => BLOCK as u64 / SPOKES * PERIOD,
        }
    }

    /// The number of members up to x.
    #[inline(always)]
    pub fn count(self, x: u64) -> u64 {
        match self {
            Self::All => x,
            Self::Coprime => x / PERIOD * SPOKES + u64::from(COPRIMES_UP_TO[(x % PERIOD) as usize]),
        }
    }

    /// The member at this position, counted from 0.
    #[inline(always)]
    pub fn nth(self, position: u64) -> u64 {
        let offset = self.offsets()[position as usize % BLOCK] as i64;
        position / BLOCK as u64 * self.span() + offset as u64
    }
}
