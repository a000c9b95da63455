//! Σ n^-s to any precision, with exponentials at the primes only and memory of order √x.
//!
//! Every n ≥ 2 is its largest prime factor p times a number with no larger one. For p > √x the
//! cofactors add up to H(x / p), read from a short table; smaller p recurse in the same way.

use std::sync::Arc;

use rug::ops::{NegAssign, Pow};
use rug::{Assign, Complex, Float};

use super::ball::{Ball, adopt_thread, multiply};
use super::cache::{Cache, float_bytes};
use super::magnitude::Magnitude;
use super::point::Point;
use super::{cost, primes};
use crate::job::Job;
use crate::power_sum::mass;
use crate::{Result, limits};

/// ln p for the first primes, at one precision.
struct PrimeLogs {
    precision: u32,
    /// Every prime up to here is in `logs`.
    limit: u64,
    logs: Vec<(u64, Float)>,
}

static LOGS: Cache<PrimeLogs> = Cache::new();

/// Roughly the time of one piece of work, in microseconds.
const PIECE_TIME: f64 = 300.0;

fn prime_log(p: u64, precision: u32) -> Float {
    Float::with_val(precision, p).ln()
}

/// As many of the logarithms up to x as the cache can hold, with bits to spare.
fn prime_logs(x: u64, precision: u32, job: Job) -> Result<Arc<PrimeLogs>> {
    let wide = (precision + 32).next_multiple_of(64);
    let bytes = |x: u64| 1.3 * x as f64 / (x as f64).ln() * float_bytes(wide);
    let mut limit = x.max(2);
    while !Cache::<()>::fits(bytes(limit)) {
        limit -= limit / 8;
    }
    let old = LOGS.get().filter(|old| old.precision >= wide);
    if let Some(old) = old.as_ref().filter(|old| old.limit >= limit) {
        return Ok(old.clone());
    }
    let old = old.filter(|old| old.precision == wide);
    let (done, mut logs) = old.map_or((1, Vec::new()), |old| (old.limit, old.logs.clone()));
    let fresh = primes::between(done, limit);
    let pieces = fresh.chunks(piece_length(wide));
    let work = |piece: &[u64], _: Job| {
        adopt_thread();
        Ok(piece.iter().map(|&p| (p, prime_log(p, wide))).collect::<Vec<_>>())
    };
    job.threaded_if(pieces.len() > 2).map_fold(pieces, work, |piece| logs.extend(piece))?;
    Ok(LOGS.store(PrimeLogs { precision: wide, limit, logs }, bytes(limit)))
}

/// The number of primes in one piece of work.
fn piece_length(precision: u32) -> usize {
    (PIECE_TIME / cost::prime_power(precision)).ceil() as usize
}

/// Computes p^-s.
struct PrimePowers<'a> {
    precision: u32,
    sigma: Float,
    t: Float,
    /// 2σ, where it is a small integer and a root replaces the exponential.
    twice_sigma: Option<i32>,
    logs: Option<&'a PrimeLogs>,
}

impl PrimePowers<'_> {
    fn at(&self, p: u64) -> Complex {
        let precision = self.precision;
        let log = || {
            let logs = self.logs.map_or(&[][..], |table| &table.logs);
            let cached = logs.binary_search_by_key(&p, |entry| entry.0).ok().map(|i| &logs[i].1);
            cached.map_or_else(|| prime_log(p, precision), |log| Float::with_val(precision, log))
        };
        let log =
            (self.twice_sigma.is_none() || !self.t.is_zero()).then(log).unwrap_or(Float::new(2));
        let size = match self.twice_sigma {
            Some(1) => Float::with_val(precision, p).recip_sqrt(),
            Some(twice) if twice % 2 == 0 => Float::with_val(precision, p).pow(-twice / 2),
            Some(twice) => Float::with_val(precision, p).sqrt().pow(-twice),
            None => (-Float::with_val(precision, &log * &self.sigma)).exp(),
        };
        if self.t.is_zero() {
            return Complex::with_val(precision, size);
        }
        let (mut sine, cosine) = (log * &self.t).sin_cos(Float::new(precision));
        sine.neg_assign();
        Complex::from((cosine, sine)) * size
    }
}

/// The primes up to √x with their powers, and H(y) for y ≤ √x.
struct Tables {
    primes: Vec<(u64, Complex)>,
    prefix: Vec<Complex>,
}

impl Tables {
    fn new(root: u64, powers: &PrimePowers, job: Job) -> Result<Self> {
        let small = primes::between(1, root);
        let mut primes: Vec<(u64, Complex)> = Vec::new();
        let work = |piece: &[u64], _: Job| {
            adopt_thread();
            Ok(piece.iter().map(|&p| (p, powers.at(p))).collect::<Vec<_>>())
        };
        let pieces = small.chunks(piece_length(powers.precision));
        job.threaded_if(pieces.len() > 2).map_fold(pieces, work, |piece| primes.extend(piece))?;
        let mut prefix =
            vec![Complex::new(powers.precision), Complex::with_val(powers.precision, 1)];
        for n in 2..=root {
            let (p, power) =
                primes.iter().find(|(p, _)| n.is_multiple_of(*p)).expect("n has a factor");
            let mut term = Complex::new(powers.precision);
            multiply(&mut term, power, &prefix[(n / p) as usize]);
            prefix.push(term);
        }
        for n in 2..prefix.len() {
            let (earlier, rest) = prefix.split_at_mut(n);
            rest[0] += &earlier[n - 1];
        }
        Ok(Self { primes, prefix })
    }

    /// Adds to `total` the n ≤ x whose largest prime factor is prime number `index`.
    fn add_led_by(&self, total: &mut Complex, index: usize, x: u64, job: Job) -> Result<()> {
        let (p, power) = &self.primes[index];
        let (rest, mut product) = (x / p, Complex::new(total.prec()));
        if rest <= *p {
            multiply(&mut product, power, &self.prefix[rest as usize]);
        } else {
            if rest > 256 {
                job.tick(0.0)?;
            }
            let mut cofactors = Complex::with_val(total.prec(), 1);
            for smaller in 0..=index {
                self.add_led_by(&mut cofactors, smaller, rest, job)?;
            }
            multiply(&mut product, power, &cofactors);
        }
        *total += product;
        Ok(())
    }

    /// The n ≤ x whose largest prime factor lies in (low, high], for low ≥ ⌊√x⌋.
    fn led_by_large(&self, low: u64, high: u64, x: u64, powers: &PrimePowers) -> Complex {
        let [mut total, mut group, mut product] = [0; 3].map(|_| Complex::new(powers.precision));
        for run in primes::between(low, high).chunk_by(|p, q| x / p == x / q) {
            group.assign(0);
            for &p in run {
                group += powers.at(p);
            }
            multiply(&mut product, &group, &self.prefix[(x / run[0]) as usize]);
            total += &product;
        }
        total
    }
}

/// Σ_{2≤n≤x} n^-s. The precision must exceed log2 x and log2 |s| by 20 bits.
pub fn sum_from_two(s: &Point, x: u64, precision: u32, job: Job) -> Result<Ball> {
    limits::check_terms(x as f64)?;
    let root = x.isqrt();
    limits::check_memory(3.0 * root as f64 * float_bytes(precision))?;
    if x < 2 {
        return Ok(Ball::new(precision, 0));
    }
    let twice_sigma = s.twice_sigma().filter(|twice| twice.abs() <= 64 || twice % 2 == 0);
    let needs_logs = twice_sigma.is_none() || s.t != 0;
    let logs = needs_logs.then(|| prime_logs(x, precision, job.part(0.0, 0.3))).transpose()?;
    let (sigma, t) = (Float::with_val(precision, &s.sigma), Float::with_val(precision, &s.t));
    let powers = PrimePowers { precision, sigma, t, twice_sigma, logs: logs.as_deref() };
    let tables = Tables::new(root, &powers, job.part(0.3, 0.3))?;

    let ln_x = (x as f64).ln();
    let stretch = (piece_length(precision) as f64 * ln_x) as u64 + 4 * root.isqrt();
    let (small, large) = (tables.primes.len(), (x - root).div_ceil(stretch) as usize);
    let work = |piece: usize, job: Job| {
        adopt_thread();
        let Some(piece) = piece.checked_sub(small) else {
            let mut part = Complex::new(precision);
            return tables.add_led_by(&mut part, piece, x, job).map(|()| part);
        };
        let low = root + piece as u64 * stretch;
        Ok(tables.led_by_large(low, x.min(low + stretch), x, &powers))
    };
    let mut total = Complex::new(precision);
    let job = if large > 1 { job.part(0.3, 1.0).threaded_if(large > 2) } else { Job::QUIET };
    job.map_fold(0..small + large, work, |part| total += part)?;

    // In units of 2^-p: the exponent's three roundings give a term 3 |s| ln n; each of its log2 n
    // prime factors 70 + 4 more; and it passes through fewer than 2x additions.
    let sigma = s.sigma.to_f64();
    let roundings =
        2.0 * ((3.0 * (sigma.abs() + s.t.to_f64().abs()) + 110.0) * ln_x + 2.0 * x as f64);
    let unit = Magnitude::power_of_two(-i64::from(precision));
    Ok(Ball { mid: total, radius: mass_from_two(sigma, x as f64) * unit * roundings })
}

/// Bounds Σ_{2≤n≤x} n^-σ.
fn mass_from_two(sigma: f64, x: f64) -> Magnitude {
    if sigma >= 2.0 {
        Magnitude::exp2(-sigma) * 3.0
    } else if sigma >= 0.0 {
        Magnitude::new(mass(sigma, x))
    } else {
        Magnitude::exp2((1.0 - sigma) * x.log2())
    }
}
