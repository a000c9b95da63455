//! Rows of powers in limbs. The logarithms of the first primes are kept.

use std::borrow::Cow;

use once_cell::race::OnceBox;

use super::powers::{Bases, Numbers, Powers, Summation};
use crate::Result;
use crate::bounded::{Arithmetic, Bounded, Field, Row};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::{memory, primes};
use crate::coeffs::{Table, Weights};
use crate::doubles::lanes::Lanes;
use crate::limbs::{CAPACITY, Constant, LANES, LimbNumber, LimbRow, Limbs};

/// 3 MB of logarithms, for the Riemann–Siegel sum up to t = 1.1e12.
const BLOCK: usize = 32;
const CACHED_BLOCKS: usize = 1100;
/// Each of them is below 2^this.
const LOG_EXPONENT: i64 = 4;

struct Block {
    logs: [Constant; BLOCK],
    radius: f64,
}

/// The logarithms of the primes from index `BLOCK index` on, with all limbs. They are published
/// without locks, so a `fork` at any moment leaves them usable.
fn block(index: usize) -> Result<&'static Block> {
    static CACHE: [OnceBox<Block>; CACHED_BLOCKS] = [const { OnceBox::new() }; CACHED_BLOCKS];
    CACHE[index].get_or_try_init(|| {
        let (_claim, primes) =
            (memory::claim(0.0)?, &primes::first((index + 1) * BLOCK)?[index * BLOCK..]);
        let mut block = Box::new(Block { logs: [[0.0; CAPACITY]; BLOCK], radius: 0.0 });
        for (logs, primes) in block.logs.chunks_mut(LANES).zip(primes.chunks(LANES)) {
            let row =
                LimbRow::from_doubles(Lanes::from_fn(|i| primes[i] as f64), 0.0.into(), CAPACITY)
                    .ln_lanes();
            for (lane, log) in logs.iter_mut().enumerate() {
                let (limbs, radius) = row.lane(lane).to_fixed(LOG_EXPONENT);
                (*log, block.radius) = (limbs, block.radius.max(radius));
            }
        }
        Ok(block)
    })
}

pub struct LimbPowers {
    limbs: Limbs,
    minus_s: LimbRow,
    shift: Option<LimbRow>,
    /// 2πi times the twist.
    twist: Option<LimbRow>,
    wants_logs: bool,
}

impl Summation for Limbs {
    type Powers = LimbPowers;

    fn powers(self, s: &Point, bases: Bases<Point>, _: Job) -> Result<LimbPowers> {
        let (s, row) = (self.wide(s), |z| LimbRow::splat(&z, self.wide_len));
        Ok(LimbPowers {
            limbs: self,
            shift: bases.shift.map(|shift| row(self.wide(shift))),
            twist: bases.twist.map(|twist| row((self.wide(twist) * s.pi() * 2.0).mul_i())),
            minus_s: row(-s),
            wants_logs: bases.wants_logs,
        })
    }

    fn table<'a>(
        self,
        weights: &'a Weights,
        is_dual: bool,
        job: Job,
    ) -> Result<Cow<'a, Table<LimbNumber>>> {
        weights.limb_table(self, is_dual, job)
    }
}

impl LimbPowers {
    fn integers(&self, numbers: &Numbers, position: usize) -> LimbRow {
        let n = Lanes::from_fn(|lane| numbers.at(position + lane) as f64);
        LimbRow::from_doubles(n, 0.0.into(), self.limbs.wide_len)
    }

    fn logs(&self, numbers: &Numbers, position: usize) -> Result<LimbRow> {
        if let Numbers::Primes(primes, Some(first)) = *numbers
            && first + position + LANES <= CACHED_BLOCKS * BLOCK
        {
            let index = |lane: usize| first + (position + lane).min(primes.len() - 1);
            let blocks = [block(index(0) / BLOCK)?, block(index(LANES - 1) / BLOCK)?];
            let log =
                |lane| &blocks[index(lane) / BLOCK - index(0) / BLOCK].logs[index(lane) % BLOCK];
            let radius = blocks[0].radius.max(blocks[1].radius);
            return Ok(LimbRow::from_fixed(
                std::array::from_fn(log),
                LOG_EXPONENT,
                radius,
                self.limbs.wide_len,
            ));
        }
        let mut bases = self.integers(numbers, position);
        self.shift.iter().for_each(|shift| bases += shift);
        Ok(bases.ln_lanes())
    }
}

impl Powers for LimbPowers {
    type Row = LimbRow;

    fn rows(
        &self,
        numbers: &Numbers,
        mut visit: impl FnMut(usize, &mut LimbRow, Option<&LimbRow>) -> Result<()>,
    ) -> Result<()> {
        for position in (0..numbers.len()).step_by(LANES) {
            let logs = self.logs(numbers, position)?;
            let mut exponent = self.minus_s.clone();
            exponent *= &logs;
            self.twist
                .iter()
                .for_each(|twist| exponent += &(self.integers(numbers, position) * twist));
            let mut terms = exponent.exp_with(self.limbs.len);
            if numbers.len() - position < LANES {
                terms = terms.first(numbers.len() - position);
            }
            visit(
                position,
                &mut terms,
                self.wants_logs.then(|| -logs.resized(self.limbs.len)).as_ref(),
            )?;
        }
        Ok(())
    }
}
