//! A series' terms in one arithmetic, and their sum.

use std::borrow::Cow;
use std::ops::Range;

use super::doubles::SHORT_SUM;
use super::powers::{Bases, Numbers, Powers, Summation};
use super::{Moments, Series, primes};
use crate::Result;
use crate::bounded::{Field, Magnitude, Row, Taylor};
use crate::call::costs::{self, Costs, MOST_DOUBLE_BITS};
use crate::call::job::Job;
use crate::call::primes::TABULATED;
use crate::call::{limits, memory};
use crate::coeffs::Table;

/// The most terms in one piece of work. Each lane adds up its share of them one after another, so
/// more would cost doubles accuracy.
const LONGEST_PIECE: f64 = 4096.0;

pub struct Terms<'a, A: Summation> {
    pub series: &'a Series<'a, A::Argument>,
    arithmetic: A,
    table: Option<Cow<'a, Table<A::Number>>>,
}

/// The time of a sum of this many terms, one by one.
#[inline]
fn plain_cost(terms: f64, len: usize, costs: Costs, has_table: bool) -> f64 {
    let logarithm = if has_table { 0.0 } else { costs.logarithm };
    terms * (costs.power + logarithm + 2.0 * len as f64 * costs.lane)
}

/// The time of a sum of this many terms, and whether it is quicker over the primes alone.
#[inline]
pub fn sum_cost(terms: f64, len: usize, bits: f64, is_multiplicative: bool) -> (f64, bool) {
    let (costs, is_in_doubles) = (Costs::at(bits), bits <= MOST_DOUBLE_BITS);
    // Doubles have tables of the logarithms of the first numbers, and of the first primes.
    let has_table = |limit: u64| is_multiplicative && is_in_doubles && terms <= limit as f64;
    let plain = plain_cost(terms, len, costs, has_table(SHORT_SUM));
    if !is_multiplicative || terms < if is_in_doubles { 100.0 } else { 4.0 } {
        return (plain, false);
    }
    let over_primes = match has_table(TABULATED) {
        true => costs::sum_over_primes(terms, len),
        false => primes::cost(terms, len, costs),
    };
    (plain.min(over_primes), over_primes < plain)
}

impl<'a, A: Summation> Terms<'a, A> {
    #[inline]
    pub fn new(series: &'a Series<A::Argument>, arithmetic: A, job: Job) -> Result<Self> {
        let table = match *series {
            Series::Periodic { weights, is_dual, .. } => {
                Some(arithmetic.table(weights, is_dual, job)?)
            }
            _ => None,
        };
        Ok(Self { series, arithmetic, table })
    }

    /// The table, and whether it is read in reverse and conjugated.
    #[inline(always)]
    fn reading(&self) -> Option<(&Table<A::Number>, bool, bool)> {
        let &Series::Periodic { is_reversed, is_conjugate, .. } = self.series else { return None };
        Some((self.table.as_deref()?, is_reversed, is_conjugate))
    }

    /// b_n without any twist, or `None` if it is known to be 0.
    #[inline(always)]
    pub fn weight(&self, n: u64) -> Option<A::Number> {
        let Some((table, is_reversed, is_conjugate)) = self.reading() else {
            return Some(self.arithmetic.real(1.0));
        };
        let weight = table.entry(n, is_reversed)?.clone();
        Some(if is_conjugate { weight.conj() } else { weight })
    }

    /// The weights of the row that starts at this position, for a periodic series.
    #[inline(always)]
    pub fn weights(&self, numbers: &Numbers, position: usize) -> A::Row {
        let (table, is_reversed, is_conjugate) = self.reading().expect("the series is periodic");
        let zero = self.arithmetic.real(0.0);
        let row = self.arithmetic.gather(
            #[inline(always)]
            |lane| table.entry(numbers.at(position + lane), is_reversed).unwrap_or(&zero).clone(),
        );
        if is_conjugate { row.conj() } else { row }
    }

    /// Bounds every |b_n|.
    pub fn largest(&self) -> Magnitude {
        self.table.as_ref().map_or(Magnitude::ONE, |table| table.largest)
    }

    /// The constant that [`Series::dual`] leaves out of a character's dual, if there is one.
    pub fn dual_factor(&self, job: Job) -> Result<Option<A::Number>> {
        let (Some((table, _, is_conjugate)), Series::Periodic { weights, .. }) =
            (self.reading(), self.series)
        else {
            return Ok(None);
        };
        let Some(character) = weights.primitive_character() else { return Ok(None) };
        let factor = table.dual_factor(character, self.arithmetic, job)?.clone();
        // The factor of conj χ is χ(-1) times the conjugate of χ's.
        Ok(Some(match (is_conjugate, character.is_odd()) {
            (false, _) => factor,
            (true, false) => factor.conj(),
            (true, true) => -factor.conj(),
        }))
    }

    /// The powers for all n below `end`.
    #[inline]
    pub fn powers(
        &self,
        s: &A::Argument,
        end: u64,
        wants_logs: bool,
        job: Job,
    ) -> Result<A::Powers> {
        let (shift, twist) = (self.series.shift(), self.series.twist());
        self.arithmetic.powers(s, Bases { shift, twist, end, wants_logs }, job)
    }

    /// As [`Powers::rows`], with the weights.
    #[inline]
    pub fn rows(
        &self,
        powers: &A::Powers,
        numbers: &Numbers,
        job: Job,
        mut visit: impl FnMut(usize, &mut A::Row, Option<&A::Row>) -> Result<()>,
    ) -> Result<()> {
        powers.rows(numbers, |position, terms, rates| {
            // One ball may take long enough to report progress.
            if A::Row::LANES == 1 {
                job.tick(0.0)?;
            }
            if self.table.is_some() {
                A::Row::fused(
                    #[inline(always)]
                    || *terms *= &self.weights(numbers, position),
                );
            }
            visit(position, terms, rates)
        })
    }

    /// Adds up what `work` makes of pieces of `range`, where each n takes about `nanoseconds`.
    #[inline]
    pub fn in_pieces(
        &self,
        range: Range<u64>,
        (len, nanoseconds): (usize, f64),
        job: Job,
        work: impl Fn(Range<u64>, Job) -> Result<Option<Taylor<A::Number>>> + Sync,
    ) -> Result<Taylor<A::Number>> {
        let (arithmetic, count) = (self.arithmetic, range.end.saturating_sub(range.start));
        let zero = || Taylor::constant(arithmetic.real(0.0), len);
        let length = (costs::PIECE / nanoseconds).min(LONGEST_PIECE) as u64 + 1;
        let length = length.next_multiple_of(A::Row::LANES as u64);
        if count <= length {
            return Ok(if count == 0 { None } else { work(range, job)? }.unwrap_or_else(zero));
        }
        let piece = |index: usize, job: Job| {
            let start = range.start + index as u64 * length;
            work(start..range.end.min(start + length), job)
        };
        let mut total = zero().map(|_, x| arithmetic.widen(x));
        let fold = |part: Option<Taylor<_>>| {
            part.inspect(|part| total += &part.map(|_, x| arithmetic.widen(x)));
        };
        job.threaded_if(count as f64 * nanoseconds > costs::WORTH_THREADS).map_fold(
            0..count.div_ceil(length) as usize,
            piece,
            fold,
        )?;
        Ok(total.map(|_, x| arithmetic.narrow(x)))
    }

    /// The sum of the terms in a range, where each takes about `nanoseconds`.
    #[inline]
    pub fn one_by_one(
        &self,
        powers: &A::Powers,
        range: Range<u64>,
        (len, nanoseconds): (usize, f64),
        job: Job,
    ) -> Result<Taylor<A::Number>> {
        if A::Row::LANES == 1 && len >= costs::LONG_SERIES {
            return self.in_long_series(powers, range, (len, nanoseconds), job);
        }
        self.in_pieces(range, (len, nanoseconds), job, |range, job| {
            let mut moments = Moments::new(len);
            self.rows(powers, &Numbers::Range(range), job, |_, terms, rates| {
                moments.add(terms, rates);
                Ok(())
            })?;
            Ok(moments.take())
        })
    }

    /// The same for a long series in balls, which take many terms together.
    fn in_long_series(
        &self,
        powers: &A::Powers,
        range: Range<u64>,
        (len, nanoseconds): (usize, f64),
        job: Job,
    ) -> Result<Taylor<A::Number>> {
        /// The fewest terms in a piece, so that they repay turning its sums into balls.
        const TOGETHER: f64 = 64.0;
        self.in_pieces(range, (len, nanoseconds.min(costs::PIECE / TOGETHER)), job, |range, job| {
            let count = (range.end - range.start) as f64;
            let (_claim, mut terms) =
                (memory::claim(2.0 * count * self.arithmetic.bytes())?, Vec::new());
            self.rows(powers, &Numbers::Range(range), job, |_, term, rate| {
                terms.push((term.clone(), rate.expect("derivatives need the rates").clone()));
                Ok(())
            })?;
            if let Some(series) = A::moments(&terms, len, job)? {
                return Ok(Some(series));
            }
            let mut moments = Moments::new(len);
            for (term, rate) in &mut terms {
                job.tick(0.0)?;
                moments.add(term, Some(rate));
            }
            Ok(moments.take())
        })
    }

    /// The sum of the terms with n below `end`.
    pub fn sum(
        &self,
        s: &A::Argument,
        end: u64,
        len: usize,
        job: Job,
    ) -> Result<Taylor<A::Number>> {
        limits::check_terms(end as f64, "ask for fewer digits or a lower height")?;
        let (arithmetic, start) = (self.arithmetic, self.series.start());
        // The term of the base 1 has no derivatives, and its rounding must not drown those of the rest.
        let has_one = start == 1 && self.series.twist().is_none() && end > 1;
        let range = start + u64::from(has_one)..end;
        let count = range.end.saturating_sub(range.start) as f64;
        let (cost, over_primes) =
            sum_cost(count, len, arithmetic.bits(), self.series.is_multiplicative());
        let bytes = len as f64 * arithmetic.bytes();
        // The kernel in doubles holds little, and asks for that itself.
        let is_recursive = over_primes && (arithmetic.bits() > MOST_DOUBLE_BITS || end > TABULATED);
        let _claim = match is_recursive {
            true => Some(memory::claim(primes::bytes(count, bytes))?),
            false => memory::claim_if_large(8.0 * bytes)?,
        };
        let mut sum = if count == 0.0 {
            Taylor::constant(arithmetic.real(0.0), len)
        } else {
            let (powers, job) =
                (self.powers(s, end, len > 1, job.part(0.0, 0.1))?, job.part(0.1, 1.0));
            let weight = self.reading().map(|(table, is_reversed, is_conjugate)| {
                move |n: u64| {
                    let weight = table
                        .entry(n, is_reversed)
                        .map_or_else(|| arithmetic.real(0.0), Clone::clone);
                    if is_conjugate { weight.conj() } else { weight }
                }
            });
            if over_primes && let Some(sum) = powers.multiplicative_sum(weight, end - 1, len)? {
                sum
            } else if over_primes {
                let rows = |numbers: &Numbers, job: Job, visit: &mut primes::Visit<A::Row>| {
                    self.rows(&powers, numbers, job, visit)
                };
                primes::sum(arithmetic, &rows, end - 1, len, job)?
            } else {
                self.one_by_one(&powers, range, (len, cost / count), job)?
            }
        };
        if has_one && let Some(weight) = self.weight(1) {
            sum[0] += &weight;
        }
        Ok(sum)
    }
}
