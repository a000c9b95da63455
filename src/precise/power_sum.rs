//! Σ n^-s to any precision, with exponentials at the primes only and memory of order √x.
//!
//! Every n ≥ 2 is its largest prime factor p times a number with no larger one. For p > √x the
//! cofactors add up to H(x / p), read from a short table; smaller p recurse in the same way.

use rug::{Assign, Complex};

use super::powers::Powers;
use crate::Result;
use crate::balls::arithmetic::{Ball, adopt_thread, multiply};
use crate::balls::cache::float_bytes;
use crate::balls::rotation::Workspace;
use crate::balls::{cost, primes};
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::{limits, memory};
use crate::power_sum::doubles::mass;

/// From this precision on, a few products take long enough to report progress between them.
const SLOW_PRECISION: u32 = 10_000;

fn tick_if_slow(precision: u32, job: Job) -> Result<()> {
    if precision >= SLOW_PRECISION { job.tick(0.0) } else { Ok(()) }
}

/// In step n of a long loop.
fn tick_if_slow_at(n: u64, precision: u32, job: Job) -> Result<()> {
    if n.is_multiple_of(4096) { job.tick(0.0) } else { tick_if_slow(precision, job) }
}

/// The entry of n's least prime factor.
fn least_factor<T>(n: u64, primes: &[(u64, T)]) -> &(u64, T) {
    let mut candidates = primes.iter().take_while(|(p, _)| p * p <= n);
    let itself = || &primes[primes.partition_point(|&(p, _)| p < n)];
    candidates.find(|(p, _)| n.is_multiple_of(*p)).unwrap_or_else(itself)
}

/// The primes up to √x with their powers, and H(y) for y ≤ √x.
struct Tables {
    primes: Vec<(u64, Complex)>,
    prefix: Vec<Complex>,
}

impl Tables {
    fn new(root: u64, powers: &Powers, job: Job) -> Result<Self> {
        let small = primes::between(1, root);
        let mut primes: Vec<(u64, Complex)> = Vec::new();
        let work = |piece: &[u64], _: Job| {
            adopt_thread();
            let mut workspace = Workspace::default();
            Ok(piece.iter().map(|&p| (p, powers.of_prime(p, &mut workspace))).collect::<Vec<_>>())
        };
        let pieces = small.chunks(cost::primes_in_a_piece(powers.precision));
        job.threaded_if(pieces.len() > 2).map_fold(pieces, work, |piece| primes.extend(piece))?;
        let mut prefix =
            vec![Complex::new(powers.precision), Complex::with_val(powers.precision, 1)];
        for n in 2..=root {
            tick_if_slow_at(n, powers.precision, job)?;
            let (p, power) = least_factor(n, &primes);
            let mut term = Complex::new(powers.precision);
            multiply(&mut term, power, &prefix[(n / p) as usize]);
            prefix.push(term);
        }
        for n in 2..prefix.len() {
            tick_if_slow_at(n as u64, powers.precision, job)?;
            let (earlier, rest) = prefix.split_at_mut(n);
            rest[0] += &earlier[n - 1];
        }
        Ok(Self { primes, prefix })
    }

    /// Adds to `total` the n ≤ x whose largest prime factor is prime number `index`.
    fn add_led_by(&self, total: &mut Complex, index: usize, x: u64, job: Job) -> Result<()> {
        tick_if_slow(total.prec().0, job)?;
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
    fn led_by_large(
        &self,
        low: u64,
        high: u64,
        x: u64,
        powers: &Powers,
        job: Job,
    ) -> Result<Complex> {
        let [mut total, mut group, mut product] = [0; 3].map(|_| Complex::new(powers.precision));
        let mut workspace = Workspace::default();
        for run in primes::between(low, high).chunk_by(|p, q| x / p == x / q) {
            group.assign(0);
            for &p in run {
                tick_if_slow(powers.precision, job)?;
                group += powers.of_prime(p, &mut workspace);
            }
            multiply(&mut product, &group, &self.prefix[(x / run[0]) as usize]);
            total += &product;
        }
        Ok(total)
    }
}

/// Σ_{2≤n≤x} n^-s. The precision must exceed log2 x and log2 |s| by 20 bits.
pub fn sum_from_two(s: &Point, x: u64, precision: u32, job: Job) -> Result<Ball> {
    limits::check_terms(x as f64, "ask for fewer digits or a lower height")?;
    let root = x.isqrt();
    let _claim = memory::claim(3.0 * root as f64 * float_bytes(precision))?;
    if x < 2 {
        return Ok(Ball::new(precision, 0));
    }
    let powers = Powers::new(s, x, false, precision, job.part(0.0, 0.15))?;
    let tables = Tables::new(root, &powers, job.part(0.15, 0.15))?;

    let ln_x = (x as f64).ln();
    let stretch = (cost::primes_in_a_piece(precision) as f64 * ln_x) as u64 + 4 * root.isqrt();
    let (small, large) = (tables.primes.len(), (x - root).div_ceil(stretch) as usize);
    let work = |piece: usize, job: Job| {
        adopt_thread();
        let Some(piece) = piece.checked_sub(small) else {
            let mut part = Complex::new(precision);
            return tables.add_led_by(&mut part, piece, x, job).map(|()| part);
        };
        let low = root + piece as u64 * stretch;
        tables.led_by_large(low, x.min(low + stretch), x, &powers, job)
    };
    let mut total = Complex::new(precision);
    let is_long = large > 1 || precision >= SLOW_PRECISION;
    let job = if is_long { job.part(0.15, 1.0).threaded_if(large > 2) } else { Job::QUIET };
    job.map_fold(0..small + large, work, |part| total += part)?;

    // In units of 2^-p: the exponent's three roundings and the rotation's reduction give a term
    // 3.02 |s| ln n; each of its log2 n prime factors 65 for the size, 3 for the rotation and 4 for
    // a product; and it passes through fewer than 2x additions. Doubling covers the 0.02 and the
    // second order.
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
