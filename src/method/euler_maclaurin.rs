//! Euler–Maclaurin's formula for the tail of a series of period q. With x = n / q,
//!
//! Σ_{k≥0} (n + kq)^-s = n^-s (x / (s - 1) + ½ + s H(s, x)),
//!
//! where H is the series of `bounded/bernoulli.rs`.

use std::f64::consts::LOG2_E;

use num_complex::Complex64;

use super::At;
use crate::Result;
use crate::bounded::bernoulli::Truncation;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Row, Taylor};
use crate::call::costs::{Costs, LONG_SERIES};
use crate::call::job::Job;
use crate::power_sum::{Numbers, Powers, Series, Summation, Terms};

/// One tail, or a row of them.
struct Tail<T> {
    /// n^-s, -ln n and n.
    power: T,
    rate: T,
    base: T,
    /// H(s, x), if it is known already.
    series: Option<Taylor<T>>,
}

/// What the tails of all residues share.
struct Tails<A: Arithmetic> {
    arithmetic: A,
    s: A::Number,
    from_pole: A::Number,
    len: usize,
    period: f64,
    truncation: Truncation,
    /// Whether 1 / q(s - 1) is left out of each.
    is_regular: bool,
}

impl<A: Arithmetic> Tails<A> {
    /// For tails whose least x is near this one.
    #[inline]
    fn new(at: &At<A>, x: Complex64, period: u64, corrections: f64, is_regular: bool) -> Self {
        Self {
            arithmetic: at.arithmetic,
            s: at.arithmetic.number(&at.s),
            from_pole: at.shifted(-1.0),
            len: at.len,
            period: period as f64,
            truncation: Truncation::new(at.near, at.radius(), x, at.nats() * LOG2_E, corrections),
            is_regular,
        }
    }

    /// ½ + s H(s, x).
    #[inline]
    fn corrections<T: Field>(
        &self,
        x: &T,
        lift: impl Fn(A::Number) -> T,
        job: Job,
    ) -> Result<Taylor<T>> {
        let s = lift(self.s.clone());
        let series = self.truncation.sum(self.arithmetic, lift, (&s, &x.inv()), self.len, job)?;
        Ok(series.mul_linear(&s) + 0.5)
    }

    #[inline]
    fn sum<T: Field>(
        &self,
        tail: Tail<T>,
        lift: impl Fn(A::Number) -> T,
        job: Job,
    ) -> Result<Taylor<T>> {
        let x =
            if self.period == 1.0 { tail.base.clone() } else { tail.base.clone() / self.period };
        let from_pole = lift(self.from_pole.clone());
        let bracket = match tail.series {
            Some(series) => series.mul_linear(&lift(self.s.clone())) + 0.5,
            None => self.corrections(&x, lift, job)?,
        };
        let powers = Taylor::exponential(tail.power.clone(), &tail.rate, self.len);
        if !self.is_regular {
            return (bracket + Taylor::constant(x, self.len).div_linear(&from_pole))
                .product(&powers, job);
        }
        let integral =
            Taylor::power_quotient(&from_pole, &-tail.rate, tail.power * tail.base, self.len);
        Ok(bracket.product(&powers, job)? + integral.map(|_, x| x.clone() / self.period))
    }
}

/// The sum of the terms from n = `end` on. If it `is_regular`, each residue's pole is left out.
#[inline]
pub fn tail<A: Summation>(
    terms: &Terms<A>,
    at: &At<A>,
    (end, corrections): (u64, f64),
    is_regular: bool,
) -> Result<Taylor<A::Number>> {
    let (arithmetic, period) = (at.arithmetic, terms.series.period());
    if !matches!(terms.series, Series::Periodic { .. }) {
        let (base, near) = match terms.series.shift().map(|a| a.shifted(end as f64)) {
            Some(base) => (arithmetic.wide(&base), base.approx()),
            None => (arithmetic.wide_real(end as f64), (end as f64).into()),
        };
        let rate = -base.ln();
        let power = arithmetic.exp(&(at.wide() * &rate));
        let (tails, mut series) = (Tails::new(at, near, 1, corrections, is_regular), None);
        if A::BEYOND_DOUBLES && at.len >= LONG_SERIES {
            let (cut, zero) = (&tails.truncation, at.arithmetic.argument(&Complex64::ZERO.into()));
            let x = terms.series.shift().unwrap_or(&zero).shifted(end as f64);
            let sum = arithmetic.bernoulli_sum(cut, [&at.s, &x], at.len, at.job)?;
            series = sum.map(|sum| sum.widened(cut.remainder, cut.radius));
        }
        let (rate, base) = (arithmetic.narrow(&rate), arithmetic.narrow(&base));
        return tails.sum(Tail { power, rate, base, series }, |x| x, at.job);
    }
    let tails =
        Tails::new(at, (end as f64 / period as f64).into(), period, corrections, is_regular);
    let powers = terms.powers(&at.s, end + period, true, at.job)?;
    let each = 5.0 * corrections * at.len as f64 * Costs::at(arithmetic.bits()).lane;
    let (len, lift) = (at.len, |x| arithmetic.splat(&x));
    terms.in_pieces(end..end + period, (len, each), at.job, |range, job| {
        let (numbers, mut total) =
            (Numbers::Range(range), Taylor::constant(arithmetic.real(0.0), len));
        powers.rows(&numbers, |position, power, rate| {
            job.tick(0.0)?;
            let weights = terms.weights(&numbers, position).first(numbers.len() - position);
            if !weights.norm().is_zero() {
                let base = arithmetic.reals(|lane| numbers.at(position + lane) as f64);
                let tail = Tail {
                    power: power.clone(),
                    rate: rate.expect("rates were asked for").clone(),
                    base,
                    series: None,
                };
                total += &(tails.sum(tail, lift, job)? * &weights).map(|_, row| row.total());
            }
            Ok(())
        })?;
        Ok(Some(total))
    })
}

/// x^s (ζ(s) - Σ_{n≤x} n^-s) - x / (s - 1), from at most so many corrections.
pub fn corrections<A: Arithmetic>(at: &At<A>, x: u64, most: f64) -> Result<A::Number> {
    let tails = Tails::new(at, (x as f64).into(), 1, most, false);
    Ok(tails.corrections(&at.arithmetic.real(x as f64), |x| x, at.job)?[0].clone() - 1.0)
}
