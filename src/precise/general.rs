//! Σ b_k (k + a)^-s with its derivatives in s, to any precision.

use std::ops::Range;

use rug::{Complex, Float, Rational};

use super::powers::Powers;
use crate::Result;
use crate::balls::arithmetic::{Ball, adopt_thread, multiply};
use crate::balls::cache::float_bytes;
use crate::balls::cost;
use crate::balls::rotation::Workspace;
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::point::{Point, log2_size};
use crate::call::{limits, memory};
use crate::disc::{Jet, Ring};

/// Integer bases up to here, and up to this much memory, are kept to serve their multiples.
const MOST_KEPT: u64 = 1 << 15;
const KEPT_BYTES: f64 = 1e8;
/// Logarithms of fractions with numerators up to here come from those of primes.
const FACTORED_UP_TO: u64 = 1 << 16;

/// A logarithm's error in units of 2^-p L, where L bounds 1 + |ln| of every base, numerator and
/// denominator: up to 32 primes, with a rounding and an addition each.
const LOG_ERROR: f64 = 70.0;
/// The rest of a term's, in the same units: each prime factor has 65 for its size, 3 for its
/// rotation and 4 for a product.
const TERM_ERROR: f64 = 110.0;

#[derive(Clone, Copy)]
pub enum Weighting<'a> {
    One,
    /// e^(2πi x n), for a sum that starts at 1.
    Twist(&'a Rational),
    /// b_0 … b_(q-1), for a sum that starts at 1.
    Periodic(&'a [Ball]),
}

impl Weighting<'_> {
    pub fn period(self) -> u64 {
        if let Self::Periodic(weights) = self { weights.len() as u64 } else { 1 }
    }

    pub fn largest(self) -> Magnitude {
        let Self::Periodic(weights) = self else { return Magnitude::ONE };
        weights.iter().map(Ball::size).fold(Magnitude::ZERO, |a, b| if a < b { b } else { a })
    }

    /// Times b_n without any twist.
    pub fn weigh(self, n: i64, x: Ball) -> Ball {
        if let Self::Periodic(weights) = self {
            x * &weights[n.rem_euclid(weights.len() as i64) as usize]
        } else {
            x
        }
    }

    pub fn vanishes_at(self, n: i64) -> bool {
        matches!(self, Self::Periodic(b) if b[n.rem_euclid(b.len() as i64) as usize].size().is_zero())
    }
}

/// The bases `first`, `first` + 1, …, `count` of them, with principal powers. None is 0.
#[derive(Clone, Copy)]
pub struct Sum<'a> {
    pub first: &'a Point,
    pub count: u64,
    pub weighting: Weighting<'a>,
}

/// Σ b x^-s ln^k x for each k, before its error is counted.
struct Partial {
    sums: Vec<Complex>,
    /// Σ |b x^-s| and Σ radius(b) |x^-s|: for the base 1, and for the others.
    masses: [[Magnitude; 2]; 2],
}

impl Sum<'_> {
    /// The precision must exceed log2 of |s|, of the count and of L by 20 bits.
    pub fn at(&self, s: &Point, len: usize, precision: u32, job: Job) -> Result<Jet<Ball>> {
        limits::check_terms(self.count as f64, "ask for fewer digits or a lower height")?;
        let bases = Bases::new(self, s, len, precision, job.part(0.0, 0.1))?;
        let _claim = memory::claim(8.0 * len as f64 * float_bytes(precision))?;
        let length = (4 * cost::primes_in_a_piece(precision)).div_ceil(len.div_ceil(8)) as u64;
        let work = |piece: usize, job: Job| {
            adopt_thread();
            let start = piece as u64 * length;
            self.piece(&bases, start..self.count.min(start + length), len, job)
        };
        let mut total = self.piece(&bases, 0..0, len, job)?;
        let pieces = 0..self.count.div_ceil(length) as usize;
        job.part(0.1, 1.0).threaded_if(pieces.len() > 3).map_fold(pieces, work, |part| {
            total.sums.iter_mut().zip(part.sums).for_each(|(sum, part)| *sum += part);
            total
                .masses
                .as_flattened_mut()
                .iter_mut()
                .zip(part.masses.as_flattened())
                .for_each(|(x, y)| *x = *x + *y);
        })?;

        let (unit, log) = (Magnitude::power_of_two(-i64::from(precision)), self.log_bound());
        let exponent_error = s.ball(64).size() * ((LOG_ERROR + 4.0) * log);
        let underflow = Magnitude::power_of_two(i64::from(rug::float::exp_min()) + 64)
            * self.weighting.largest();
        let mut factor = Ball::new(precision, 1);
        Ok(Jet::from_fn(len, |k| {
            let units = TERM_ERROR * log + (LOG_ERROR + 4.0) * k as f64 + 2.0 * self.count as f64;
            // Doubling covers the second order.
            let relative = (exponent_error + Magnitude::new(units)) * unit * 2.0;
            let masses = total.masses[usize::from(k > 0)..].iter();
            let error = masses
                .fold(underflow, |error, &[mass, spread]| error + mass * relative + spread * 2.0);
            let radius = error * Magnitude::exp2(k as f64 * log.log2());
            factor = factor.fraction(if k == 0 { 1 } else { -1 }, k.max(1) as u64);
            Ball { mid: total.sums[k].clone(), radius } * &factor
        }))
    }

    /// L. A base is at least 1 over its denominator.
    fn log_bound(&self) -> f64 {
        let part = |x: &Rational| log2_size(x).abs().max(x.denom().significant_bits().into());
        let is_plain = self.first.t == 0 && self.first.sigma > 0;
        let bits = if self.first.is_integer() {
            log2_size(&self.first.sigma)
        } else {
            part(&self.first.sigma).max(part(&self.first.t)) + 1
        };
        (self.count as f64 + 1.0).ln() + 0.7 * bits as f64 + if is_plain { 1.7 } else { 5.0 }
    }

    fn piece(&self, bases: &Bases, range: Range<u64>, len: usize, job: Job) -> Result<Partial> {
        let precision = bases.powers.precision;
        let mut partial =
            Partial { sums: vec![Complex::new(precision); len], masses: [[Magnitude::ZERO; 2]; 2] };
        let (mut workspace, mut product) = (Workspace::default(), Complex::new(precision));
        let mut twist = match self.weighting {
            Weighting::Twist(x) if !range.is_empty() => {
                Some([2 * range.start, 2].map(|n| Ball::half_turns(precision, &(x.clone() * n))))
            }
            _ => None,
        };
        for k in range.filter(|&k| !self.weighting.vanishes_at(k as i64 + 1)) {
            if precision > 10_000 {
                job.tick(0.0)?;
            }
            let (mut term, log) = bases.power(k, &mut workspace);
            let [mass, spread] = &mut partial.masses[usize::from(!bases.is_one(k))];
            let weight = match (self.weighting, &mut twist) {
                (Weighting::Periodic(weights), _) => {
                    Some(&weights[((k + 1) % weights.len() as u64) as usize])
                }
                (_, Some([weight, step])) => {
                    *weight = &*weight * step;
                    Some(&*weight)
                }
                _ => None,
            };
            if let Some(weight) = weight {
                *spread = *spread + Magnitude::of(&term) * weight.radius;
                multiply(&mut product, &weight.mid, &term);
                std::mem::swap(&mut term, &mut product);
            }
            *mass = *mass + Magnitude::of(&term);
            partial.sums[0] += &term;
            for sum in partial.sums[1..].iter_mut().filter(|_| !bases.is_one(k)) {
                multiply(&mut product, &log, &term);
                std::mem::swap(&mut term, &mut product);
                *sum += &term;
            }
        }
        Ok(partial)
    }
}

/// Gives (`first` + k)^-s with its logarithm.
struct Bases<'a> {
    first: &'a Point,
    s: Ball,
    powers: Powers,
    /// `first`, if it is a positive fraction that stays small.
    fraction: Option<(u64, u64)>,
    /// For `first` = 1, the first powers with their logarithms.
    kept: Vec<(Complex, Complex)>,
}

impl<'a> Bases<'a> {
    fn new(sum: &Sum<'a>, s: &Point, len: usize, precision: u32, job: Job) -> Result<Self> {
        let (first, count) = (sum.first, sum.count);
        let parts =
            first.sigma.numer().to_u16().zip(first.sigma.denom().to_u16()).filter(|_| first.t == 0);
        let is_one = parts == Some((1, 1));
        let last = |(top, bottom): (u64, u64)| top + count * bottom;
        let fraction = parts.map(|(top, bottom)| (top.into(), bottom.into()));
        let fraction =
            fraction.filter(|&parts| is_one || last(parts) <= FACTORED_UP_TO.min(100 * count));
        let powers =
            Powers::new(s, fraction.map_or(2, last).min(FACTORED_UP_TO), len > 1, precision, job)?;
        let mut bases = Self { first, s: s.ball(precision), powers, fraction, kept: Vec::new() };
        let bytes = 4.0 * float_bytes(precision);
        let kept =
            if is_one { (count / 2).min(MOST_KEPT).min((KEPT_BYTES / bytes) as u64) } else { 0 };
        let (_claim, mut workspace) = (memory::claim(kept as f64 * bytes)?, Workspace::default());
        for k in 0..kept {
            job.tick(k as f64 / kept as f64)?;
            bases.kept.push(bases.power(k, &mut workspace));
        }
        Ok(bases)
    }

    fn is_one(&self, k: u64) -> bool {
        self.first.is_integer() && *self.first.sigma.numer() == 1 - k as i64
    }

    /// ln n from its prime factors, or directly for a large n.
    fn log_of(&self, mut n: u64) -> Float {
        let mut log = Float::new(self.powers.precision);
        while n > 1 && self.powers.needs_logs() {
            let factor = least_factor(n);
            log += self.powers.log_of_prime(factor);
            n /= factor;
        }
        log
    }

    fn power(&self, k: u64, workspace: &mut Workspace) -> (Complex, Complex) {
        let precision = self.powers.precision;
        let real = |log: Float| Complex::from((log, Float::new(2)));
        if let Some(kept) = self.kept.get(k as usize) {
            return kept.clone();
        }
        let entry = |n: u64| self.kept.get(n as usize - 1);
        if !self.kept.is_empty()
            && let factor = least_factor(k + 1)
            && let Some((small, large)) = entry(factor).zip(entry((k + 1) / factor))
        {
            let mut power = Complex::new(precision);
            multiply(&mut power, &small.0, &large.0);
            return (power, real(small.1.real().clone() + large.1.real()));
        }
        let (base, log) = match self.fraction {
            Some((top, bottom)) => {
                let top = top + k * bottom;
                (Float::with_val(precision, top) / bottom, self.log_of(top) - self.log_of(bottom))
            }
            None => {
                let base = self.first.shifted(k);
                if base.t != 0 || base.sigma < 0 {
                    let log = base.ball(precision).ln();
                    let exact =
                        Ball { mid: (&log * &self.s).negated().mid, radius: Magnitude::ZERO };
                    return (exact.exp().mid, log.mid);
                }
                let base = Float::with_val(precision, &base.sigma);
                (base.clone(), if self.powers.needs_logs() { base.ln() } else { base })
            }
        };
        (self.powers.of(|| base.clone(), log.clone(), workspace), real(log))
    }
}

/// The least prime factor of n ≥ 2 if that is below 256, and otherwise n.
fn least_factor(n: u64) -> u64 {
    (2..256).take_while(|p| p * p <= n).find(|&p| n.is_multiple_of(p)).unwrap_or(n)
}
