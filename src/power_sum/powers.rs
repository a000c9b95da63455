//! What an arithmetic supplies for a power sum.

use std::borrow::Cow;
use std::ops::Range;

use once_cell::race::OnceBox;

use crate::Result;
use crate::balls::Ball;
use crate::bounded::bernoulli::Truncation;
use crate::bounded::{Arithmetic, Row, Taylor};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::coeffs::{Table, Weights};
use crate::doubles::{Ball64, BallDd, BallRow, ComplexDd};

/// A Taylor series, and one more number.
pub type WithConstant<T> = (Taylor<T>, T);

/// The terms e^(2πi `twist` n) (n + `shift`)^-s for n below `end`.
pub struct Bases<'a, T> {
    /// With a real part of at least 0.
    pub shift: Option<&'a T>,
    /// Real, and never beside a shift.
    pub twist: Option<&'a T>,
    pub end: u64,
    pub wants_logs: bool,
}

/// The n of a run of terms.
#[derive(Clone)]
pub enum Numbers<'a> {
    Range(Range<u64>),
    /// Consecutive primes, with the index of the first if they come from the table.
    Primes(&'a [u64], Option<usize>),
}

impl Numbers<'_> {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Range(range) => (range.end - range.start) as usize,
            Self::Primes(primes, _) => primes.len(),
        }
    }

    /// The n at this position. Positions past the end repeat the last n, to fill a row.
    #[inline(always)]
    pub fn at(&self, position: usize) -> u64 {
        match self {
            Self::Range(range) => (range.start + position as u64).min(range.end - 1),
            Self::Primes(primes, _) => primes[position.min(primes.len() - 1)],
        }
    }
}

/// The terms of [`Bases`] at one s.
pub trait Powers: Sync {
    type Row: Row;

    /// Visits each row with the position of its first lane, its terms, and, if they are wanted,
    /// the rates -ln(n + shift). Terms past the end are 0.
    fn rows(
        &self,
        numbers: &Numbers,
        visit: impl FnMut(usize, &mut Self::Row, Option<&Self::Row>) -> Result<()>,
    ) -> Result<()>;

    /// The terms with 2 ≤ n ≤ x and completely multiplicative weights, if the arithmetic has a
    /// kernel of its own that adds them up over the primes.
    #[inline(always)]
    fn multiplicative_sum(
        &self,
        _weight: Option<impl Fn(u64) -> <Self::Row as Row>::Number>,
        _x: u64,
        _len: usize,
    ) -> Result<Option<Taylor<<Self::Row as Row>::Number>>> {
        Ok(None)
    }
}

/// An arithmetic with its kernel for power sums, and with any shortcuts of its own.
pub trait Summation: Arithmetic {
    type Powers: Powers<Row = Self::Row>;

    fn powers(
        self,
        s: &Self::Argument,
        bases: Bases<Self::Argument>,
        job: Job,
    ) -> Result<Self::Powers>;

    /// The weights, or their dual, as numbers. Doubles and limbs keep them from call to call.
    fn table<'a>(
        self,
        weights: &'a Weights,
        is_dual: bool,
        job: Job,
    ) -> Result<Cow<'a, Table<Self::Number>>> {
        weights.table(self, is_dual, job).map(Cow::Owned)
    }

    /// The rows that `make` gives. Doubles keep them in the slot, if there is one.
    fn kept(
        _slot: Option<&OnceBox<Vec<BallRow>>>,
        make: impl FnOnce() -> Result<Vec<Self::Row>>,
    ) -> Result<Cow<'_, [Self::Row]>> {
        make().map(Cow::Owned)
    }

    /// The Taylor series of Σ term e^(rate δ), if the arithmetic has a quick way to a long one.
    #[inline(always)]
    fn moments(
        _terms: &[(Self::Row, Self::Row)],
        _len: usize,
        _job: Job,
    ) -> Result<Option<Taylor<Self::Number>>> {
        Ok(None)
    }

    /// The terms of H(s + δ, x) that the cut keeps, likewise.
    #[inline(always)]
    fn bernoulli_sum(
        self,
        _cut: &Truncation,
        _s_and_x: [&Self::Argument; 2],
        _len: usize,
        _job: Job,
    ) -> Result<Option<Taylor<Self::Number>>> {
        Ok(None)
    }

    /// What `tuned` makes of s, if this arithmetic is that of doubles.
    #[inline(always)]
    fn if_doubles(
        _s: &Self::Argument,
        _tuned: impl FnOnce(ComplexDd) -> Result<Option<Ball64>>,
    ) -> Result<Option<Self::Number>> {
        Ok(None)
    }

    /// The series and the number that `kept` makes of s, likewise.
    #[inline(always)]
    fn series_if_doubles(
        _s: Self::Argument,
        _kept: impl FnOnce(BallDd) -> Result<(Taylor<Ball64>, Ball64)>,
    ) -> Result<Option<WithConstant<Self::Number>>> {
        Ok(None)
    }

    /// What `special` makes of s and the precision, if this arithmetic is that of balls.
    #[inline(always)]
    fn if_balls(
        self,
        _s: &Self::Argument,
        _special: impl FnOnce(&Point, u32) -> Result<Option<Ball>>,
    ) -> Result<Option<Self::Number>> {
        Ok(None)
    }
}
