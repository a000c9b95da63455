//! The three costly steps of a long Taylor series, in whole numbers. A step there takes a fraction of
//! the time of a step of balls, and its roundings are counted beforehand.

use rug::Integer;

use super::gaussian::Gaussian;
use super::{Ball, even_zetas};
use crate::Result;
use crate::bounded::bernoulli::Truncation;
use crate::bounded::{Bounded, Field, Magnitude, Taylor};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::call::{math, memory};

/// Numbers beyond 2^±this stay balls, so that every shift fits in 31 bits.
const WIDEST_EXPONENT: i64 = 1 << 24;
/// One product of GMP cannot report progress, so it has at most this many bits, for about a second.
const LONGEST_PRODUCT: u64 = 1 << 27;

/// The e with x < 2^e.
fn exponent_above(x: Magnitude) -> i64 {
    x.parts().1 + 1
}

/// The Taylor series of Σ w e^(rate δ) over these pairs, unless their sizes differ too widely.
///
/// With all w over a common power of 2 and all rates over L, every factor is at most 1. Each step of
/// w (rate / L)^k then adds at most 3 units of error to the 2 of the start.
pub fn moments(terms: &[(Ball, Ball)], len: usize, job: Job) -> Result<Option<Taylor<Ball>>> {
    let terms: Vec<_> = terms.iter().filter(|(w, _)| !w.norm().is_zero()).collect();
    let by_rate =
        |a: &&&(Ball, Ball), b: &&&(Ball, Ball)| a.1.norm().log2().total_cmp(&b.1.norm().log2());
    let Some((last, rate)) = terms.iter().max_by(by_rate) else { return Ok(None) };
    let (precision, largest_rate) = (last.precision(), rate.norm().to_f64() * (1.0 + 1e-9));
    let top =
        exponent_above(terms.iter().fold(Magnitude::ZERO, |top, (w, _)| top.max(w.norm()))) + 1;
    // The term with the largest rate leads at high orders, and must keep all its bits.
    let spread = top - exponent_above(last.norm());
    if top.abs() > WIDEST_EXPONENT
        || spread > 4 * i64::from(precision)
        || !(1e-9..1e9).contains(&largest_rate)
    {
        return Ok(None);
    }
    let point = precision + spread as u32 + 24;
    let _claim = memory::claim_if_large(2.0 * len as f64 * f64::from(point) / 8.0)?;
    let (mut sums, mut radii) = (vec![Gaussian::default(); len], vec![Magnitude::ZERO; len]);
    let mut product = Gaussian::default();
    for (w, rate) in &terms {
        job.tick(0.0)?;
        let rate = rate.clone() / largest_rate;
        let (mut term, factor) =
            (Gaussian::new(&w.mid, i64::from(point) - top), Gaussian::new(&rate.mid, point));
        let (mut size, mut radius, rate_size) = (w.norm(), w.radius, rate.norm());
        for (sum, total_radius) in sums.iter_mut().zip(&mut radii) {
            sum.add(&term);
            *total_radius = *total_radius + radius;
            product.set_product(&term, &factor);
            term.set_shifted(&product, point);
            (size, radius) = (size * rate_size, radius * rate_size + size * rate.radius);
        }
    }
    let (point, mut weight) = (i64::from(point) - top, last.real(1.0));
    Ok(Some(Taylor::from_fn(len, |k| {
        if k > 0 {
            weight = weight.clone() * largest_rate / k as f64;
        }
        let rounding = Magnitude::power_of_two(-point) * (terms.len() * (3 * k + 2)) as f64;
        sums[k].to_ball(precision, point, radii[k] + rounding) * &weight
    })))
}

/// The terms of H(s + δ, x) that the cut keeps (`bounded/bernoulli.rs`), unless s is a long fraction.
///
/// Write s = g / d and δ = Rε, for a power R of 2. Then d² times the factor of step k is a quadratic
/// Q_k(ε) with short whole coefficients. Horner's rule multiplies by that and shifts down, by just so
/// many bits that no error grows in the norm that adds up the coefficients' moduli. The rest of each
/// factor goes into the constants ζ(2k).
pub fn bernoulli_sum(
    cut: &Truncation,
    [s, x]: [&Point; 2],
    (len, precision): (usize, u32),
    job: Job,
) -> Result<Option<Taylor<Ball>>> {
    let (g, d) = Gaussian::over_denominator(s);
    if 4 * g.bits().max(d.significant_bits()) > precision
        || x.size_bits() > 1000
        || s.size_bits() > 30
    {
        return Ok(None);
    }
    let stretch = (cut.radius as u32).max(1).ilog2();
    let lost = len as f64 * (math::log2(cut.radius) - f64::from(stretch));
    let point = (cut.bits + lost) as u32 + 40;
    let unit = Integer::from(&d << stretch);
    let factors = |k: usize| {
        [2 * k - 1, 2 * k]
            .map(|j| Gaussian { re: &g.re + Integer::from(&d * j as u64), im: g.im.clone() })
    };
    // shifts[k] is the sum of the shifts of the steps up to k.
    let (mut shifts, mut growth) = (memory::vector(cut.count, 0)?, Magnitude::ONE);
    let unit_size = Gaussian::real(unit.clone()).norm();
    for (k, shift) in shifts.iter_mut().enumerate().skip(1) {
        growth = factors(k).iter().fold(growth, |growth, u| growth * (u.norm() + unit_size));
        *shift = exponent_above(growth);
    }
    if shifts[cut.count - 1] > WIDEST_EXPONENT {
        return Ok(None);
    }
    let _claim = memory::claim(4.0 * len as f64 * f64::from(point) / 8.0)?;
    let x = Ball::new(point, (&x.sigma, &x.t));
    let turn = x.pi() * &x * 2.0;
    let inverse_ratio = -(turn.clone() * Ball::new(point, &d)).powi(2);
    let mut power = inverse_ratio.inv().powi(cut.count as u32 - 1);
    let (mut sum, mut product) = (vec![Gaussian::default(); len], Gaussian::default());
    let (quadratic, mut k) = (Gaussian::real(unit.clone().square()), cut.count);
    let mut error = Magnitude::power_of_two(-i64::from(point)) * (2 * (len + 1) * cut.count) as f64;
    let mut outcome = Ok(());
    even_zetas::descending(cut.count, point, 0.0, job, |zeta| {
        outcome = outcome.clone().and_then(|()| job.tick(0.0));
        if k < cut.count && outcome.is_ok() {
            let ([odd, even], mut constant) = (factors(k), Gaussian::default());
            constant.set_product(&odd, &even);
            let linear =
                Gaussian { re: (odd.re + even.re) * &unit, im: (odd.im + even.im) * &unit };
            for j in (0..len.min(2 * (cut.count - k) + 1)).rev() {
                product.set_product(&sum[j], &constant);
                for (lower, coefficient) in sum[..j].iter().rev().zip([&linear, &quadratic]) {
                    product.add_product(lower, coefficient);
                }
                sum[j].set_shifted(&product, (shifts[k] - shifts[k - 1]) as u32);
            }
        }
        let term = zeta * &power;
        if term.radius.is_finite() {
            sum[0].add(&Gaussian::new(&term.mid, i64::from(point) + shifts[k - 1]));
        }
        error = error + term.radius * Magnitude::power_of_two(shifts[k - 1]);
        power *= &inverse_ratio;
        k -= 1;
    })?;
    outcome?;
    let first = (turn * x.pi()).inv();
    Ok(Some(Taylor::from_fn(len, |j| {
        let lowered = i64::from(stretch) * j as i64;
        let radius = error * Magnitude::power_of_two(-lowered);
        sum[j].to_ball(precision, i64::from(point) + lowered, radius) * &first
    })))
}

/// A series as whole numbers, where coefficient k is in units of 2^-(`point` + tilt k).
struct Tilted {
    coefficients: Vec<Gaussian>,
    point: i64,
    /// Each coefficient's size, and its radius with the rounding to those units.
    bounds: Vec<[Magnitude; 2]>,
}

/// The index and the exponent of each coefficient that is not 0. One that has lost bits counts as larger.
fn exponents(series: &[Ball], precision: u32) -> Vec<(i64, i64)> {
    let size = |z: &Ball| z.norm().max(z.radius * Magnitude::power_of_two(precision.into()));
    let sizes = (0..).zip(series.iter().map(size));
    sizes.filter(|(_, size)| !size.is_zero()).map(|(k, size)| (k, exponent_above(size))).collect()
}

impl Tilted {
    /// Every coefficient keeps all its bits. That fails if the sizes differ too widely for that.
    fn new(series: &[Ball], exponents: &[(i64, i64)], tilt: i64, precision: u32) -> Option<Self> {
        let tilted = || exponents.iter().map(|(k, exponent)| exponent + tilt * k);
        let (low, top) = (tilted().min()?, tilted().max()?);
        (top - low < 2 * i64::from(precision) + 1000).then_some(())?;
        let point = i64::from(precision) + 8 - low;
        let convert = |(k, z): (i64, &Ball)| {
            let rounding = if z.norm().is_zero() {
                Magnitude::ZERO
            } else {
                Magnitude::power_of_two(1 - point - tilt * k)
            };
            (Gaussian::new(&z.mid, point + tilt * k), [z.norm(), z.radius + rounding])
        };
        let (coefficients, bounds) = (0..).zip(series).map(convert).unzip();
        Some(Self { coefficients, point, bounds })
    }

    fn bits(&self) -> u32 {
        self.coefficients.iter().map(Gaussian::bits).max().unwrap_or(0)
    }
}

/// The polynomial's value at 2^`slot`.
fn pack(coefficients: &[Gaussian], slot: u32) -> Gaussian {
    let (low, high) = coefficients.split_at(coefficients.len() / 2);
    if low.is_empty() {
        return high[0].clone();
    }
    let (bits, Gaussian { re, im }) = (slot * low.len() as u32, pack(high, slot));
    let mut value = Gaussian { re: re << bits, im: im << bits };
    value.add(&pack(low, slot));
    value
}

/// The first `count` coefficients of a polynomial from that value. Each is below a quarter of 2^`slot`.
fn unpack(mut value: Integer, count: usize, slot: u32, coefficients: &mut Vec<Integer>) {
    value.keep_signed_bits_mut(slot * count as u32);
    if count == 1 {
        return coefficients.push(value);
    }
    let bits = slot * (count / 2) as u32;
    let low = Integer::from(value.keep_signed_bits_ref(bits));
    let high = (value - &low) >> bits;
    unpack(low, count / 2, slot, coefficients);
    unpack(high, count - count / 2, slot, coefficients);
}

/// The product of two series of one length, by Kronecker's substitution: both become one long integer
/// each, which GMP multiplies exactly. The radii are those that the plain product would have.
pub fn product(a: &[Ball], b: &[Ball]) -> Option<Vec<Ball>> {
    let precision_of = |series: &[Ball]| series.iter().map(Ball::precision).max().unwrap_or(0);
    let (len, precision) = (a.len(), precision_of(a).min(precision_of(b)));
    let [of_a, of_b] = [a, b].map(|series| exponents(series, precision));
    let is_in_range = |all: &[(i64, i64)]| {
        all.len() > 1 && all.iter().all(|(_, e)| e.abs() < WIDEST_EXPONENT / 64)
    };
    if !(is_in_range(&of_a) && is_in_range(&of_b))
        || 2 * len as u64 * u64::from(precision) > LONGEST_PRODUCT
    {
        return None;
    }
    // The tilt takes out the mean fall of the coefficients.
    let fall = |all: &[(i64, i64)]| {
        let ((first, high), (last, low)) = (all[0], all[all.len() - 1]);
        (high - low) as f64 / (last - first) as f64
    };
    let tilt = ((fall(&of_a) + fall(&of_b)) / 2.0).round().clamp(-1e4, 1e4) as i64;
    // The two series, their product and GMP's temporaries are at most about 24 slots for each coefficient.
    let _claim = memory::try_claim(3.0 * len as f64 * f64::from(6 * precision + 2100))?;
    let tilted = |series, exponents| Tilted::new(series, exponents, tilt, precision);
    let (a, b) = (tilted(a, &of_a)?, tilted(b, &of_b)?);
    let slot = a.bits() + b.bits() + len.ilog2() + 4;
    if len as u64 * u64::from(slot) > LONGEST_PRODUCT {
        return None;
    }
    let (mut packed, mut re, mut im) = (Gaussian::default(), Vec::new(), Vec::new());
    packed.set_product(&pack(&a.coefficients, slot), &pack(&b.coefficients, slot));
    unpack(packed.re, len, slot, &mut re);
    unpack(packed.im, len, slot, &mut im);
    let coefficient = |(k, (re, im))| {
        let pairs = a.bounds[..=k].iter().zip(b.bounds[..=k].iter().rev());
        let radius =
            pairs.fold(Magnitude::ZERO, |sum, (&[size, radius], &[other_size, other_radius])| {
                sum + (size + radius) * other_radius + radius * other_size
            });
        Gaussian { re, im }.to_ball(precision, a.point + b.point + tilt * k as i64, radius)
    };
    Some(re.into_iter().zip(im).enumerate().map(coefficient).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::balls::Balls;
    use crate::bounded::{Argument, Arithmetic};
    use crate::doubles::testing::assert_agree;

    const LEN: usize = 40;

    fn exponential(term: &Ball, rate: &Ball) -> Taylor<Ball> {
        Taylor::exponential(term.clone(), rate, LEN)
    }

    fn ball(re: f64, im: f64) -> Ball {
        Ball::new(300, (re, im)) / 3.0
    }

    #[test]
    fn a_product_of_exponentials_adds_their_rates() {
        let (rates, one) = ([ball(-7.0, 2.0), ball(-1.0, 0.0)], ball(3.0, 0.0));
        let [a, b] = rates.each_ref().map(|rate| exponential(&one, rate));
        let list = |series: &Taylor<Ball>| (0..LEN).map(|k| series[k].clone()).collect::<Vec<_>>();
        let exact = exponential(&one, &(rates[0].clone() + &rates[1]));
        for (k, found) in product(&list(&a), &list(&b)).unwrap().iter().enumerate() {
            assert_agree(found, &exact[k], found.norm(), 280.0);
        }
    }

    #[test]
    fn moments_add_up_exponentials() {
        let pair = |k: f64| (ball(1.0 / k, k.sin()), ball(-k.ln(), 0.1));
        let terms: Vec<_> = (1..30).map(f64::from).map(pair).collect();
        let found = moments(&terms, LEN, Job::QUIET).unwrap().unwrap();
        let exact =
            terms.iter().map(|(w, rate)| exponential(w, rate)).reduce(|a, b| a + b).unwrap();
        (0..LEN).for_each(|k| assert_agree(&found[k], &exact[k], exact[k].norm(), 270.0));
    }

    #[test]
    fn the_tail_in_whole_numbers_is_that_in_balls() {
        let (balls, x) = (Balls::new(300.0, 0.0), Point::new((401, 3), 2));
        for s in [Point::new((1, 2), 14), Point::new((-13, 10), 0)] {
            let cut = Truncation::new(s.approx(), 5.0, x.approx(), 300.0, 1e3);
            let found = bernoulli_sum(&cut, [&s, &x], (LEN, 320), Job::QUIET).unwrap().unwrap();
            let inputs = (&balls.number(&s), &balls.number(&x).inv());
            let exact = cut.sum(balls, |x| x, inputs, LEN, Job::QUIET).unwrap();
            (0..LEN).for_each(|k| assert_agree(&found[k], &exact[k], Magnitude::ONE, 280.0));
        }
    }
}
