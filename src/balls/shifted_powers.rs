//! Sums of z^k (a + k)^-s in balls, which avoid logarithms and exponentials wherever they can.

use std::f64::consts::LOG2_E;

use rug::Integer;
use rug::ops::Pow;

use super::Ball;
use super::cache::float_bytes;
use super::gaussian::Gaussian;
use crate::Result;
use crate::bounded::{Argument, Bounded, Field, LerchTerms, Magnitude};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::{math, memory};

/// An exponent up to this size keeps a power well within the range of MPFR.
const SAFE_EXPONENT: f64 = 1e7;
/// Up to this |2s|, a root and a few products are quicker than a logarithm and an exponential.
const MOST_HALVES: u32 = 256;
/// The most memory for the powers of whole numbers.
const TABLE_BYTES: f64 = 64e6;

/// base^-s, for a base right of 0 or a whole s.
fn power(base: &Ball, s: &Ball, halves: Option<i32>) -> Ball {
    let Some(halves) = halves else { return (-base.ln() * s).exp() };
    let whole = base.powi(halves.unsigned_abs() / 2);
    let size = if halves % 2 == 0 { whole } else { whole * base.sqrt() };
    if halves > 0 { size.inv() } else { size }
}

/// The sum, unless a factor of a term might leave the range. Later terms have only the bits that
/// their size leaves them, and the powers of composite numbers are products of earlier ones.
pub fn sum(terms: &LerchTerms<Ball, Point>, precision: u32, job: Job) -> Result<Option<Ball>> {
    let (count, near, first) = (terms.count as f64, terms.s.approx(), terms.first.approx());
    let rate = terms.log.map_or(0.0, |log| log.approx().re);
    let reach = near.l1_norm() * (math::ln(first.l1_norm() + count) + 4.0) + count * rate.abs();
    if !(reach + terms.offset.approx().re.abs()).is_finite()
        || reach + terms.offset.approx().re.abs() > SAFE_EXPONENT
    {
        return Ok(None);
    }
    let halves = terms.s.scaled(2.0).as_integer().filter(|n| n.unsigned_abs() <= MOST_HALVES);
    let bits_of = |k: u64| {
        let growth = (-near.re).max(0.0) * math::log2(1.0 + k as f64) + 2.3 * near.im.abs() + 8.0;
        let dropped = (-rate * LOG2_E * k as f64 - growth).clamp(0.0, f64::from(precision - 64));
        precision - (dropped as u32 & !63)
    };
    let bytes = count * float_bytes(precision);
    let kept = if terms.is_from_two && bytes < TABLE_BYTES { terms.count.div_ceil(2) } else { 0 };
    let (_claim, mut table) =
        (memory::claim_if_large(kept as f64 / count * 2.0 * bytes)?, Vec::<Ball>::new());
    let (mut s, mut z) = (Ball::new(precision, (&terms.s.sigma, &terms.s.t)), terms.z());
    let (mut factor, mut sum) = (s.real(1.0), s.real(0.0));
    for k in 0..terms.count {
        if k % 16 == 15 || precision > 10_000 {
            job.tick(k as f64 / count)?;
        }
        let (n, bits) = (k + 2, bits_of(k));
        if bits < s.precision() {
            (s, z) = (s.with_precision(bits), z.map(|z| z.with_precision(bits)));
        }
        let mut divisors = (2..=n.isqrt()).take_while(|_| kept > 0);
        let term = match divisors.find(|p| n % p == 0) {
            Some(p) => table[p as usize - 2].with_precision(bits) * &table[(n / p) as usize - 2],
            None => power(&(terms.first.with_precision(bits) + k as f64), &s, halves),
        };
        match &z {
            Some(z) => {
                sum += &(factor.clone() * &term);
                factor *= z;
            }
            None => sum += &term,
        }
        if k < kept {
            table.push(term);
        }
    }
    Ok(Some(if terms.offset.norm().is_zero() { sum } else { sum * terms.offset.exp() }))
}

impl LerchTerms<'_, Ball, Point> {
    /// e^`log`. Where its imaginary part is within the rounding of 0, a real number stands for it, which
    /// halves every product.
    fn z(&self) -> Option<Ball> {
        let z = self.log?.exp();
        let im = Magnitude::of_real(z.mid.imag());
        Some(if im <= z.radius { z.re().widened(im) } else { z })
    }
}

/// Σ_{k<count} (a + k)^-n, unless a is a long fraction. No base may be 0.
///
/// Runs of terms are added up as exact fractions, until those are as long as the precision.
pub fn reciprocal_sum(
    a: &Point,
    n: u32,
    count: u64,
    precision: u32,
    job: Job,
) -> Result<Option<Ball>> {
    let (mut base, denominator) = Gaussian::over_denominator(a);
    if 2 * u64::from(n) * u64::from(base.bits().max(denominator.significant_bits() + 20))
        > u64::from(precision)
    {
        return Ok(None);
    }
    let mut sum = Ball::new(precision, 0);
    let [mut top, mut bottom, mut power, mut product] = [0, 1, 0, 0].map(Gaussian::real);
    for k in 0..count {
        power.set_shifted(&base, 0);
        for _ in 1..n {
            product.set_product(&power, &base);
            std::mem::swap(&mut power, &mut product);
        }
        product.set_product(&top, &power);
        product.add(&bottom);
        std::mem::swap(&mut top, &mut product);
        product.set_product(&bottom, &power);
        std::mem::swap(&mut bottom, &mut product);
        base.re += &denominator;
        if bottom.bits() > precision || k + 1 == count {
            job.tick(k as f64 / count as f64)?;
            let [above, below] = [&top, &bottom].map(|x| x.to_ball(precision, 0, Magnitude::ZERO));
            sum += &(above / below);
            (top, bottom) = (Gaussian::real(0), Gaussian::real(1));
        }
    }
    Ok(Some(sum * Ball::new(precision, Integer::from((&denominator).pow(n)))))
}

/// Σ_{k≥0} z^k / (k + 1)^n. The radius is infinite unless |z| ≤ 0.81.
///
/// The terms come in blocks of m, which share the powers up to z^m and take one long product each
/// (Paterson and Stockmeyer's splitting). A block drops the bits that its weight makes needless.
///
/// In a block's own units a power errs by 8, a term by 11 and the product by 60, as all sums are below 6.
/// The slope in z is below 6 too.
pub fn polylog_series(z: &Ball, n: u32, job: Job) -> Result<Ball> {
    if z.norm() > Magnitude::new(0.81) {
        return Ok(z.real(0.0).widened(Magnitude::INFINITE));
    }
    let point = z.precision() + z.precision().ilog2() + 12;
    let smallness =
        -(z.norm() + Magnitude::power_of_two(1 - i64::from(point))).log2() * (1.0 - 1e-9);
    let count = (f64::from(point) / smallness).ceil() as usize;
    let (length, blocks) = (count.isqrt(), count.div_ceil(count.isqrt()));
    let _claim = memory::claim_if_large(2.0 * length as f64 * float_bytes(point))?;
    let mut powers = vec![Gaussian::real(Integer::from(1) << point), Gaussian::new(&z.mid, point)];
    let [mut sum, mut term, mut product] = [0; 3].map(Gaussian::real);
    for j in 2..=length {
        product.set_product(&powers[j - 1], &powers[1]);
        powers.push(Gaussian::default());
        powers[j].set_shifted(&product, point);
    }
    let mut inner_point = 0;
    for block in (0..blocks).rev() {
        job.tick(1.0 - block as f64 / blocks as f64)?;
        let dropped = (((block * length) as f64 * smallness) as u32).min(point - 40) & !63;
        term.set_shifted(&powers[length], dropped);
        product.set_product(&sum, &term);
        sum.set_shifted(&product, inner_point);
        for (k, power) in (block as u64 * length as u64 + 1..).zip(&powers[..length]) {
            term.set_shifted(power, dropped);
            for part in [&mut term.re, &mut term.im].into_iter().filter(|part| !part.is_zero()) {
                match k.checked_pow(n) {
                    Some(divisor) => *part /= divisor,
                    None => *part /= Integer::from(k).pow(n),
                }
            }
            sum.add(&term);
        }
        inner_point = point - dropped;
    }
    let units = (11 * length + 60) * blocks + 20;
    let radius = z.radius * 6.0 + Magnitude::power_of_two(-i64::from(point)) * units as f64;
    Ok(sum.to_ball(z.precision(), point.into(), radius))
}
