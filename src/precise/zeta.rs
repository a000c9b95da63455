//! ζ and Hardy's Z to any precision: special cases, reflection and the choice of method.

use std::f64::consts::{E, TAU};

use rug::{Float, Rational};

use super::{chi, euler_maclaurin, integer, riemann_siegel};
use crate::balls::arithmetic::Ball;
use crate::balls::enclosure::{Enclosure, Parts, exact_parts, parts};
use crate::bounded::magnitude::Magnitude;
use crate::call::error::{error, pole};
use crate::call::job::Job;
use crate::call::limits;
use crate::call::point::{Point, log2_size};
use crate::{Error, Result};

/// Results stay within 2^±this, a little inside MPFR's exponent range.
pub const MAX_RESULT_EXPONENT: f64 = 1e9;

/// Im ζ is about t ζ'(σ), so a tiny t costs log2(1/t) bits. This many are allowed.
const MAX_TINY_HEIGHT_BITS: i64 = 40_000;

pub fn out_of_range(s: &Point) -> Error {
    error!(
        Overflow,
        "a part of the value at s = {} lies beyond 2^(+-1e9), the exponent range; \
         move s toward the critical strip",
        s.show()
    )
}

/// The bits that a small t costs the imaginary part.
pub fn small_height_bits(s: &Point) -> Result<u32> {
    match -log2_size(&s.t) {
        bits @ ..=MAX_TINY_HEIGHT_BITS => Ok(bits.max(0) as u32),
        _ => Err(error!(
            Limit,
            "s = {} has a nonzero t below the limit of 1e-12000; pass t = 0 or a larger t",
            s.show()
        )),
    }
}

/// ζ(s) to about `bits` bits of its usual size there.
pub fn enclose(s: &Point, bits: u32, job: Job) -> Result<Parts> {
    s.check_height()?;
    match s.as_integer() {
        Some(1) => return Err(pole()),
        Some(0) => return Ok(exact_parts((-1, 2))),
        _ if s.is_integer() && s.sigma < 0 && s.sigma.numer().is_even() => {
            return Ok(exact_parts(0));
        }
        Some(n @ -1_000_000..0) if integer::is_worth_exact((1 - n) as u32, bits) => {
            return Ok(exact_parts(integer::bernoulli((1 - n) as u32, job)? / (n - 1)));
        }
        _ => {}
    }
    if s.t == 0 && s.rough().re > f64::from(bits) + 2.0 {
        // 0 < ζ(σ) - 1 < 2^(2-σ).
        let one = Float::with_val(bits + 1, 1);
        let above = Enclosure::Between(one.clone(), (one.clone() >> bits) + one);
        return Ok([above, Enclosure::Exact(Rational::new())]);
    }
    let (ball, offset) = beside_offset(s, bits, job)?;
    Ok(parts(&ball, offset, &s.t))
}

/// ζ(s) as a ball, for s ≠ 1.
pub fn ball(s: &Point, bits: u32, job: Job) -> Result<Ball> {
    let (ball, offset) = beside_offset(s, bits, job)?;
    let upper = Ball::new(ball.precision(), offset) + &ball;
    Ok(if s.t < 0 { upper.conj() } else { upper })
}

/// ζ(σ + i|t|) less a nearby number, and that number.
fn beside_offset(s: &Point, bits: u32, job: Job) -> Result<(Ball, f64)> {
    let (upper, rough) = (s.upper(), s.rough());
    let growth = -rough.re * (rough.norm() / (TAU * E)).max(rough.im.abs() / TAU).max(1.0).log2();
    if rough.re.max(growth) > MAX_RESULT_EXPONENT {
        return Err(out_of_range(s));
    }
    if upper.ball(64).size() < Magnitude::power_of_two(-i64::from(bits)) {
        return Ok((beside_zero(&upper, bits + 16), -0.5));
    }
    let bits = bits + small_height_bits(s)?;
    if s.sigma >= 0 {
        return Ok((zeta_minus_one(&upper, bits, job)?, 1.0));
    }
    if let Some(n) = s.as_integer().filter(|&n| n % 2 != 0 && n > -integer::LARGEST_FACTORIAL) {
        return Ok((integer::reflected((1 - n) as u32, bits + 8, job)?, 0.0));
    }
    let mirror = upper.mirrored();
    let far_right = mirror.rough().re > f64::from(bits) + 2.0;
    let precision = bits + mirror.size_bits() + bits.ilog2() + 20;
    let reflected = match far_right {
        true => Ball::new(precision, 1).widened(Magnitude::power_of_two(-i64::from(bits))),
        false => zeta_minus_one(&mirror, bits, job.part(0.0, 0.6))?.plus(1),
    };
    let value = chi::inverse_chi(&mirror, precision, job.part(0.6, 1.0))? * &reflected;
    Ok((value.conj(), 0.0))
}

/// ζ(s) + ½ = -s ln(2π) / 2 + …, where the later coefficients are all below 1.01.
fn beside_zero(s: &Point, precision: u32) -> Ball {
    let point = s.ball(precision);
    let second_order = point.size() * point.size() * 1.1;
    (Ball::pi(precision).ratio(2, 1).ln() * &point).ratio(-1, 2).widened(second_order)
}

/// ζ(s) - 1 within about 2^-bits, and 2^(-bits-σ) unless s is real. For σ ≥ 0 and t ≥ 0.
fn zeta_minus_one(s: &Point, bits: u32, job: Job) -> Result<Ball> {
    if let Some(n @ 2..) = s.as_integer() {
        return Ok(integer::zeta(n as u32, bits + 8, job)?.plus(-1));
    }
    let rough = s.rough();
    let target = f64::from(bits) + rough.re;
    // Rounding grows with |s|, with the number of terms and with the sum of their moduli.
    let precision = |terms: f64| {
        let length = terms.log2();
        let growth = length.max(s.size_bits().into()) + length * (1.0 - rough.re).max(0.0);
        bits + growth as u32 + 12
    };
    let summed = euler_maclaurin::plan(s, target, precision(100.0));
    // Riemann–Siegel works to 2^-p of ζ, not of ζ - 1.
    let siegel_precision = precision(rough.im.sqrt() + 1.0) + rough.re as u32;
    match riemann_siegel::plan(s, target, siegel_precision) {
        Some(plan) if plan.cost < summed.cost => {
            Ok(riemann_siegel::zeta(s, plan, siegel_precision, job)?.plus(-1))
        }
        _ => {
            limits::check_terms(summed.length, "ask for fewer digits or a lower height")?;
            euler_maclaurin::zeta_minus_one(s, summed, precision(summed.length), job)
        }
    }
}

/// Z(t) = e^(iθ(t)) ζ(½ + it) within about 2^-bits.
pub fn hardy_z(t: &Rational, bits: u32, job: Job) -> Result<Ball> {
    let s = Point::new((1, 2), t.clone().abs());
    s.check_height()?;
    let zeta = zeta_minus_one(&s, bits, job.part(0.0, 0.8))?.plus(1);
    let precision = bits + s.size_bits() + bits.ilog2() + 16;
    Ok((chi::theta_rotation(&s.t, precision, job.part(0.8, 1.0))? * &zeta).real_part())
}

/// θ(t) to about `bits` bits, given a double within a radian of it, which picks the branch.
pub fn theta(t: &Rational, rough: &Rational, bits: u32, job: Job) -> Result<Ball> {
    let s = Point::new(0, t.clone().abs());
    let precision = bits + s.size_bits() + small_height_bits(&s)? + bits.ilog2() + 16;
    let guess = Ball::new(precision, if *t < 0 { -rough.clone() } else { rough.clone() });
    let turn = chi::theta_rotation(&s.t, precision, job)? * &(-guess.clone().times_i()).exp();
    let theta = guess + &turn.ln().imaginary_part();
    Ok(if *t < 0 { -theta } else { theta })
}
