//! The polylogarithm of a whole order n ≥ 1, in balls. No term needs an exponential.
//!
//! A small z has the series itself, and a large one that of 1/z and a polynomial in ln(-z). Near the
//! unit circle there is the series in ln z. Li_2 also turns z into 1 - z or z / (z - 1).

use super::ratio::{Ratio, ln_beside_cut};
use crate::Result;
use crate::balls::shifted_powers::polylog_series;
use crate::balls::{Ball, Balls};
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude, scale};
use crate::call::job::Job;
use crate::call::math;
use crate::call::point::Point;
use crate::method::integer;

/// The series in ln z needs ζ at all whole numbers up to the order.
const HIGHEST_ORDER: i32 = 64;
/// Up to this modulus the series in z is the quicker one.
const WIDEST_SERIES: f64 = 0.8;
/// Up to this modulus no change of z repays its logarithms.
const WIDEST_UNCHANGED: f64 = 0.55;
/// e^x is formed up to this |x|.
const LARGEST_EXPONENT: f64 = 700.0;

fn order(s: &Point) -> Option<u32> {
    s.as_integer().filter(|n| (1..=HIGHEST_ORDER).contains(n)).map(|n| n as u32)
}

/// Li_s(z) for a z other than 0 and 1, if s is an order that this file serves.
pub fn polylog(s: &Point, z: &Point, bits: u32, job: Job) -> Result<Option<Ball>> {
    let Some(n) = order(s).filter(|_| (1e-300..1e300).contains(&z.approx().l1_norm())) else {
        return Ok(None);
    };
    let balls = Balls::new(bits.into(), 0.0);
    if n > 1 && z.as_integer() == Some(-1) {
        return minus_eta(n, balls, job).map(Some);
    }
    let site =
        Site { z: balls.wide(z), from_one: -balls.wide(&z.shifted(-1.0)), is_above: z.t > 0 };
    let ratio = || Ratio::new(balls, z, z.mul(&z.conj()).sigma > 1);
    site.polylog(n, (balls, job), &ratio, &|| ln_beside_cut(&-site.z.clone(), !site.is_above))
        .map(Some)
}

/// Li_s(-e^x) for a real x, likewise.
pub fn of_negative_exponential(s: &Point, x: &Point, bits: u32, job: Job) -> Result<Option<Ball>> {
    let Some(n) = order(s).filter(|_| x.approx().re.abs() < LARGEST_EXPONENT) else {
        return Ok(None);
    };
    let balls = Balls::new(bits.into(), x.size_bits().into());
    let z = -balls.wide(x).exp();
    let site = Site { from_one: -z.clone() + 1.0, z, is_above: false };
    site.polylog(n, (balls, job), &|| Ratio::negative_exponential(balls, x), &|| balls.wide(x))
        .map(Some)
}

/// Li_s(z) for |z| ≤ 1 and an order from 2 on, where `ratio` gives ln z.
pub fn of_logarithm(
    s: &Point,
    ratio: &dyn Fn(Balls) -> Result<Ratio<Balls>>,
    bits: u32,
    job: Job,
) -> Result<Option<Ball>> {
    let Some(n) = order(s).filter(|&n| n > 1) else { return Ok(None) };
    let balls = Balls::new(bits.into(), 10.0);
    let ratio = ratio(balls)?;
    if ratio.log.near.re > math::ln(WIDEST_SERIES) {
        return near_circle(n, &ratio, (balls, job)).map(Some);
    }
    let z = ratio.log.ball.exp();
    Ok(Some(polylog_series(&z, n, job)? * z))
}

/// Li_n(-1) = (2^(1-n) - 1) ζ(n).
fn minus_eta(n: u32, balls: Balls, job: Job) -> Result<Ball> {
    let zeta = integer::zeta(n, balls.precision(), job)?;
    Ok(zeta.clone() * scale(1.0, 1 - i64::from(n)) - zeta)
}

/// z, with 1 - z good relative to itself. A real z lies below the axis.
struct Site {
    z: Ball,
    from_one: Ball,
    is_above: bool,
}

impl Site {
    fn inverse(&self) -> Self {
        let z = self.z.inv();
        Self { from_one: -self.from_one.clone() * &z, z, is_above: !self.is_above }
    }

    /// ln(1 - z).
    fn log(&self) -> Ball {
        match self.z.norm() < Magnitude::power_of_two(-4) {
            true => (-self.z.clone()).ln_1p(),
            false => ln_beside_cut(&self.from_one, !self.is_above),
        }
    }

    /// The moduli of z, 1 - z and z / (z - 1).
    fn moduli(&self) -> [f64; 3] {
        let [own, from_one] = [&self.z, &self.from_one].map(|z| math::norm(z.approx()));
        [own, from_one, own / from_one]
    }

    fn polylog(
        &self,
        n: u32,
        (balls, job): (Balls, Job),
        ratio: &dyn Fn() -> Ratio<Balls>,
        ln_opposite: &dyn Fn() -> Ball,
    ) -> Result<Ball> {
        if n == 1 {
            return Ok(-self.log());
        }
        // The margin keeps every z from 0 to 1 inside, where the inversion does not hold.
        let inverse = (self.moduli()[0] > 1.001).then(|| self.inverse());
        let Some(inside) = inverse.as_ref().unwrap_or(self).by_series(n, job)? else {
            return near_circle(n, &ratio(), (balls, job));
        };
        if inverse.is_none() {
            return Ok(inside);
        }
        let inside = if n.is_multiple_of(2) { -inside } else { inside };
        Ok(inside - inversion_polynomial(n, &ln_opposite(), (balls, job))?)
    }

    /// For |z| ≤ 1.001, unless every series at hand is slow.
    fn by_series(&self, n: u32, job: Job) -> Result<Option<Ball>> {
        let series = |z: &Ball| Ok::<_, crate::Error>(polylog_series(z, n, job)? * z);
        let [own, reflected, turned] = self.moduli();
        let least =
            if n == 2 && own > WIDEST_UNCHANGED { own.min(reflected).min(turned) } else { own };
        Ok(Some(if least > WIDEST_SERIES {
            return Ok(None);
        } else if least == own {
            series(&self.z)?
        } else if least == reflected {
            // Euler: Li_2(z) + Li_2(1 - z) = π²/6 - ln z ln(1 - z).
            let product = (-self.from_one.clone()).ln_1p() * self.log();
            self.z.pi().powi(2) / 6.0 - product - series(&self.from_one)?
        } else {
            // Landen: Li_2(z) + Li_2(z / (z - 1)) = -½ ln²(1 - z).
            self.log().powi(2) * -0.5 - series(&-(self.z.clone() / &self.from_one))?
        }))
    }
}

/// -Li_n(z) - (-1)^n Li_n(1/z) = Σ_{2k≤n} 2 η(2k) L^(n-2k) / (n - 2k)!, where L = ln(-z) and η(0) = ½.
fn inversion_polynomial(n: u32, log: &Ball, (balls, job): (Balls, Job)) -> Result<Ball> {
    let (square, mut sum, mut degree) = (log.powi(2), log.real(0.0), n % 2);
    let mut term = log.powi(degree);
    balls.even_zetas(n as usize / 2, 0.0, job, |zeta| {
        let eta = zeta.clone() - zeta * scale(1.0, 1 - i64::from(n - degree));
        sum += &(eta * &term * 2.0);
        degree += 2;
        term = term.clone() * &square / f64::from(degree * (degree - 1));
    })?;
    Ok(sum + term)
}

/// With μ = ln z and w = -(μ / 2π)², for |Re μ| ≤ ¼,
///
/// Li_n(z) = Σ_{k≤n-2} ζ(n - k) μ^k / k! + (H_(n-1) - ln(-μ) - μ / 2n + Σ_{j≥1} c_j ζ(2j) w^j) μ^(n-1) / (n - 1)!.
///
/// Here c_j = 2 (2j - 1)! (n - 1)! / (n - 1 + 2j)!, which falls from at most 1/3. As |w| < 0.26, the terms
/// after the J-th add up to less than |w|^(J+1).
fn near_circle(n: u32, ratio: &Ratio<Balls>, (balls, job): (Balls, Job)) -> Result<Ball> {
    let (log, order) = (&ratio.log.ball, f64::from(n));
    let w = -(log.clone() / (log.pi() * 2.0)).powi(2);
    let smallness = (-w.norm().log2()).min(balls.precision().into());
    if smallness < 1.9 {
        return Ok(w.widened(Magnitude::INFINITE));
    }
    let count = (f64::from(balls.precision()) / smallness).ceil();
    let (mut series, mut j, mut short) = (log.real(0.0), count, w.with_precision(64));
    balls.even_zetas(count as usize, smallness, job.part(0.0, 0.6), |zeta| {
        if short.precision() < zeta.precision() {
            short =
                w.with_precision((zeta.precision() + 64).min(w.precision()).max(zeta.precision()));
        }
        let (top, bottom) =
            (2.0 * j * (2.0 * j + 1.0), (order + 2.0 * j) * (order + 2.0 * j + 1.0));
        series *= &short;
        series = zeta + (std::mem::replace(&mut series, Ball::new(2, 0)) * top / bottom);
        j -= 1.0;
    })?;
    let series = (series * &w / (order * (order + 1.0) / 2.0))
        .widened(Magnitude::exp2(-smallness * (count + 1.0)));
    let harmonic = (1..n).fold(series, |sum, k| sum + log.real(1.0) / f64::from(k));
    let mut sum = harmonic - ratio.ln_opposite() - log.clone() / (2.0 * order);
    for k in (1..n).rev() {
        sum = sum * log / f64::from(k)
            + integer::zeta(n + 1 - k, balls.precision(), job.part(0.6, 1.0))?;
    }
    Ok(sum)
}
