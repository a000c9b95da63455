//! Derivatives in the arguments other than s, as sums of the functions' own values.
//!
//! Each rule gets the arguments, the index of the variable and the order k. (s)_k stands for
//! s (s + 1) … (s + k - 1).

use std::cmp::Ordering::Greater;

use rug::Integer;

use crate::balls::enclosure::real_parts;
use crate::balls::{Ball, Balls};
use crate::bounded::{Argument, Arithmetic, Taylor};
use crate::call::error::{error, no_limit};
use crate::driver::Expansions;
use crate::function::hurwitz::Hurwitz;
use crate::function::{bose_einstein, clausen};
use crate::precise::{Point, Value};
use crate::{ErrorKind, Function, Method, Result};

/// A derivative in z has one term for each order, and its exact factors take the square of that.
const MAX_ORDER_IN_Z: u32 = 100;

/// A whole argument from 0. One beyond 32 bits is past every limit, and stays so.
pub fn whole(n: &Point) -> u32 {
    n.sigma.numer().to_u32().unwrap_or(u32::MAX)
}

/// (-1)^k (s)_k.
fn signed_rising(s: &Point, k: u32) -> Result<Point> {
    s.check_finite("s")?;
    Ok((0..k).fold(Point::new(1, 0), |product, i| product.mul(&s.shifted(i.into()).scaled(-1.0))))
}

/// The coefficients of the polynomial (y - first) (y - first - 1) …, of degree k, from the constant on.
fn falling(first: &Point, k: u32) -> Vec<Point> {
    let mut coefficients = vec![Point::new(1, 0)];
    for i in 0..k {
        let factor = first.shifted(i.into()).scaled(-1.0);
        coefficients.insert(0, Point::new(0, 0));
        for j in 0..coefficients.len() - 1 {
            coefficients[j] = coefficients[j].add(&coefficients[j + 1].mul(&factor));
        }
    }
    coefficients
}

/// The sum with a whole number, which leaves an infinite point where it is.
fn moved(x: &Point, by: f64) -> Point {
    if x.is_at_infinity { x.clone() } else { x.shifted(by) }
}

/// ∂^k ζ(s, a) / ∂a^k = (-1)^k (s)_k ζ(s + k, a). At s + k = 1 the last factor cancels the pole.
fn hurwitz_in_a(s: &Point, a: &Point, k: u32) -> Result<(Point, Value)> {
    if s.as_integer() == Some(1 - k as i32) {
        return Ok((signed_rising(s, k - 1)?, Value::exactly(Point::new(-1, 0))));
    }
    Ok((signed_rising(s, k)?, Function::hurwitz(a.clone())?.value(s.shifted(k.into()))))
}

pub fn hurwitz(x: &[Point], _: usize, k: u32) -> Result<Value> {
    Ok(Value::combination([hurwitz_in_a(&x[0], &x[1], k)?]))
}

/// H(n, s) = ζ(s) - ζ(s, n + 1).
pub fn harmonic(x: &[Point], _: usize, k: u32) -> Result<Value> {
    let (factor, value) = hurwitz_in_a(&x[1], &moved(&x[0], 1.0), k)?;
    Ok(Value::combination([(factor.scaled(-1.0), value)]))
}

/// In a, Φ follows Hurwitz's rule.
pub fn lerch(x: &[Point], variable: usize, k: u32) -> Result<Value> {
    let (z, s, a) = (&x[0], &x[1], &x[2]);
    match variable {
        0 => in_z(z, s, Some(a), k),
        _ if *z == Point::new(1, 0) => hurwitz(&x[1..], 1, k),
        _ => Ok(Value::combination([(
            signed_rising(s, k)?,
            Function::lerch(z.clone(), a.clone())?.value(s.shifted(k.into())),
        )])),
    }
}

pub fn polylog(x: &[Point], _: usize, k: u32) -> Result<Value> {
    in_z(&x[1], &x[0], None, k)
}

/// The derivative in z of Φ, or without an a that of Li, whose series is the one for a = 0.
///
/// The term z^n y^-s, where y = n + a, gains the factor n (n - 1) … (n - k + 1) / z^k. Written in powers
/// of y, that product is Σ c_j y^j. So the derivative is z^-k Σ c_j Φ(z, s - j, a). Its first k terms
/// cancel, so within the unit circle they are left out: Σ c_j Φ(z, s - j, a + k).
fn in_z(z: &Point, s: &Point, a: Option<&Point>, k: u32) -> Result<Value> {
    let zero = Point::new(0, 0);
    let base = a.unwrap_or(&zero);
    s.check_finite("s").and_then(|()| base.check_finite("a"))?;
    if k > MAX_ORDER_IN_Z {
        return Err(error!(
            Limit,
            "order = {k} is past the limit for a derivative in z; pass at most {MAX_ORDER_IN_Z}"
        ));
    } else if z.is_at_infinity {
        // Li grows as a power of ln z, and Φ as one of z^-a.
        return (base.compare_re(-(k as i32)) == Greater)
            .then(|| Value::exactly(zero.clone()))
            .ok_or_else(|| no_limit("z"));
    } else if *z == Point::new(1, 0) && s.compare_re(k as i32 + 1) != Greater {
        return Err(error!(
            Pole,
            "z = 1 is a singular point, where derivative {k} needs Re s > {}; move z",
            k + 1
        ));
    }
    let (f, factor) = match a {
        _ if z.mul(&z.conj()).sigma <= 1 => {
            (Function::lerch(z.clone(), base.shifted(k.into()))?, Point::new(1, 0))
        }
        Some(a) => (Function::lerch(z.clone(), a.clone())?, z.inv().pow(k)),
        None => (Function::polylog(z.clone())?, z.inv().pow(k)),
    };
    let term = |(j, c): (i32, Point)| (c.mul(&factor), f.value(s.shifted((-j).into())));
    Ok(Value::combination((0..).zip(falling(base, k)).map(term)))
}

/// F_j' = F_(j-1).
pub fn fermi_dirac(x: &[Point], _: usize, k: u32) -> Result<Value> {
    Ok(Function::fermi_dirac(x[1].clone())?.value(moved(&x[0], -f64::from(k))))
}

/// As for F_j.
pub fn bose_einstein(x: &[Point], _: usize, k: u32) -> Result<Value> {
    Ok(bose_einstein::function(x[1].clone())?.value(moved(&x[0], -f64::from(k))))
}

/// Each derivative lowers s by 1, and turns a sine into a cosine or a cosine into minus a sine.
pub fn clausen(is_sine: bool, x: &[Point], k: u32) -> Result<Value> {
    if x[1].is_zero() && x[0].compare_re(k as i32 + 1) != Greater {
        let least = k + 1;
        return Err(error!(
            Pole,
            "theta = 0 is a singular point, where derivative {k} needs Re s > {least}; move theta"
        ));
    }
    let quarters = k + u32::from(!is_sine);
    let value = clausen::function(quarters.is_multiple_of(2), x[1].clone())?
        .value(moved(&x[0], -f64::from(k)));
    Ok(Value::combination([(Point::new(if quarters % 4 < 2 { 1 } else { -1 }, 0), value)]))
}

pub fn polygamma(x: &[Point], _: usize, k: u32) -> Result<Value> {
    Value::polygamma(whole(&x[0]).saturating_add(k), x[1].clone())
}

pub fn digamma(x: &[Point], _: usize, k: u32) -> Result<Value> {
    Value::polygamma(k, x[0].clone())
}

/// γ_n(a) is (-1)^n times derivative n in s, at s = 1, of ζ(s, a) without its pole. Hurwitz's rule has
/// the factor (1 + h)_k = Σ p_j h^j, so Leibniz's rule gives (-1)^(n+k) Σ p_j n! / (n - j)! ζ^(n-j)(1 + k, a).
pub fn stieltjes(x: &[Point], _: usize, k: u32) -> Result<Value> {
    let (n, sign) = (whole(&x[0]), if whole(&x[0]) % 2 == k % 2 { 1 } else { -1 });
    let values = Function::hurwitz(x[1].clone())?
        .derivative_values(&Point::new(k + 1, 0), n as usize + 1)?;
    let (mut weight, mut terms) = (Integer::from(sign), Vec::new());
    for ((j, p), value) in
        (0..).zip(falling(&Point::new(-i64::from(k), 0), k)).zip(values.into_iter().rev())
    {
        terms.push((p.mul(&Point::new(weight.clone(), 0)), value));
        weight *= n - j;
    }
    Ok(Value::combination(terms))
}

/// From the Taylor series of ζ(s, a) in a. Balls have the range that ζ may need.
pub fn log_hurwitz(x: &[Point], _: usize, k: u32) -> Result<Value> {
    let (s, a) = (x[0].clone(), x[1].clone());
    s.check_finite("s")?;
    let log = Function::log_hurwitz(a.clone())?.value(s.clone());
    Ok(Value::new(move |bits, method: &Method, job| {
        // The function itself refuses what lies outside its domain.
        match log.0.enclose(16, method, job.part(0.0, 0.0)) {
            Err(error) if error.kind() != ErrorKind::Overflow => return Err(error),
            _ if a.is_at_infinity => return Ok(Point::new(0, 0).into()),
            _ => {}
        }
        let (zeta, balls) =
            (Hurwitz::new(a.clone())?, Balls::new(bits.into(), s.size_bits().into()));
        let (mut factor, mut coefficients) = (Point::new(1, 0), Vec::<Ball>::new());
        for j in 0..=k {
            let job = job.item(j as usize, k as usize + 1);
            coefficients.push(zeta.ball(&s.shifted(j.into()), bits, job)? * balls.wide(&factor));
            factor = factor.mul(&s.shifted(j.into())).mul(&Point::new((-1, j + 1), 0));
        }
        let series = Taylor::from_fn(coefficients.len(), |j| coefficients[j].clone());
        let shorter = Taylor::from_fn(k as usize, |j| coefficients[j].clone());
        Ok(real_parts(
            &series.derivative().quotient(&shorter, job)?.derivative_value(k as usize - 1),
        ))
    }))
}
