//! Derivatives of F(z) = (e^(iπ(z²/2 + 3/8)) - i √2 cos(πz/2)) / (2 cos πz), the entire function
//! behind the Riemann–Siegel corrections, from its cached Taylor series at 0.

use std::f64::consts::{LOG2_E, TAU};
use std::sync::Arc;

use rug::float::Constant;
use rug::{Assign, Complex, Float, Integer, Rational};

use crate::Result;
use crate::balls::arithmetic::Ball;
use crate::balls::cache::{Cache, float_bytes};
use crate::balls::fixed::to_fixed;
use crate::bounded::magnitude::Magnitude;
use crate::call::job::Job;
use crate::call::memory;

/// The coefficients c_0, c_2, c_4, … times 2^point. That of z^2n is off by at most 64 · 8^n.
struct Taylor {
    point: u32,
    even: Vec<[Integer; 2]>,
}

static TAYLOR: Cache<Taylor> = Cache::new();

/// A number J of Taylor terms with Σ_{n≥J} |c_n| 2^n ≤ 2^-bits.
///
/// On a square of integer half-width R, |F| ≤ e^(πR²), so the sum is at most
/// 2 e^(πR²) (2/R)^J for R ≥ 4. The best R is near √(J / 2π).
pub fn taylor_terms(bits: f64) -> usize {
    let needed =
        |radius: f64| (bits + 1.0 + TAU / 2.0 * radius * radius * LOG2_E) / (radius / 2.0).log2();
    let mut radius = 4.0;
    while needed(radius + 1.0) < needed(radius) {
        radius += 1.0;
    }
    (needed(radius) as usize + 1).next_multiple_of(2)
}

/// The memory that [`derivatives`] needs.
pub fn table_bytes(bits: u32, terms: usize) -> f64 {
    let shifted = float_bytes(bits + 3 * terms as u32);
    terms as f64 * (1.5 * float_bytes(fixed_point(bits, terms)) + 2.0 * shifted)
}

/// Leaves Σ 64 · 8^n · 4^n · 2^-point below 2^-bits.
fn fixed_point(bits: u32, terms: usize) -> u32 {
    bits + 5 * terms as u32 / 2 + 8
}

/// Divides the two series in fixed point, where products shrink with their factors.
///
/// The inputs are rounded to units, so c_2n is off by e_n ≤ Σ_i e_(n-i) π^2i / (2i)! + 8.
/// As cosh(π/√8) - 1 < 0.7, e_n ≤ 32 · 8^n in each part.
fn taylor(bits: u32, terms: usize, job: Job) -> Result<Arc<Taylor>> {
    let (point, count) = (fixed_point(bits, terms), terms / 2);
    if let Some(known) =
        TAYLOR.get().filter(|known| known.point >= point && known.even.len() >= count)
    {
        return Ok(known);
    }
    let (point, count) = (point + point / 16, count + count / 32);
    let precision = point + 64;
    let fixed = |x: &Float| Float::with_val(precision, x << point).to_integer().expect("finite");
    let pi = Float::with_val(precision, Constant::Pi);
    let (pi_squared, root_half) = (pi.clone().square(), Float::with_val(precision, 0.5).sqrt());
    let mut spiral: Complex = Ball::half_turns(precision, &Rational::from((3, 8))).mid / 2u8;
    let mut cosine = Float::with_val(precision, 1);
    let (mut cosines, mut even) = (Vec::new(), Vec::<[Integer; 2]>::new());
    for n in 0..count {
        job.tick((n as f64 / count as f64).powi(2))?;
        cosines.push(fixed(&cosine));
        let half_angle = Float::with_val(precision, &cosine * &root_half) >> (2 * n as u32);
        let top = [fixed(spiral.real()), fixed(&(-half_angle + spiral.imag()))];
        let divide = |part: usize| {
            let mut known = Integer::new();
            for (cosine, earlier) in cosines[1..].iter().zip(even.iter().rev()) {
                known += cosine * &earlier[part];
            }
            &top[part] - (known >> point)
        };
        let mut next = [divide(0), divide(1)];
        next.iter_mut().for_each(Integer::shrink_to_fit);
        even.push(next);
        spiral = (spiral * &pi).mul_i(false) / (2 * n + 2);
        cosine = -cosine * &pi_squared / ((2 * n + 1) * (2 * n + 2));
    }
    Ok(TAYLOR.store(Taylor { point, even }, 2.0 * count as f64 * float_bytes(point)))
}

/// F^(m)(p) / m! for m ≤ `highest`, each within about 2^-bits, for a real ball p in [-1, 1].
pub fn derivatives(p: &Ball, highest: usize, bits: u32, job: Job) -> Result<Vec<Ball>> {
    let terms = taylor_terms(bits.into()).max(highest + 2).next_multiple_of(2);
    let _claim = memory::claim(table_bytes(bits, terms))?;
    let taylor = taylor(bits, terms, job.part(0.0, 0.7))?;
    let precision = bits + terms.ilog2() + 10;
    let unit = Magnitude::power_of_two(-i64::from(precision));
    let centre = Float::with_val(precision, p.mid.real());
    let centre = if centre.is_zero() { centre + unit.to_float() } else { centre };

    // For p = q 2^-e with |q| ≥ ¼, and the coefficients scaled by q^n, moving the centre to p takes
    // only shifts and additions.
    let halvings = (-1 - centre.get_exp().expect("the centre is not zero")).max(0) as u32;
    let scale = centre << halvings;
    // An error of a unit at each step adds up to under 2^(J+3) units, which are divided by q^m.
    let unscaling = -scale.to_f64().abs().log2().min(0.0) * highest as f64;
    let point = bits + terms as u32 + unscaling as u32 + 5;
    let square = scale.clone().square();
    let (mut power, mut majorant) = (Float::with_val(precision, 1), Magnitude::ZERO);
    let mut parts = [0; 2].map(|_| Vec::with_capacity(terms));
    for (n, [re, im]) in taylor.even[..terms / 2].iter().enumerate() {
        let coefficient = Complex::with_val(precision, (re, im)) >> taylor.point;
        majorant = majorant + Magnitude::of(&coefficient) * Magnitude::power_of_two(2 * n as i64);
        let scaled = coefficient * &power;
        parts[0].extend([to_fixed(scaled.real(), point), Integer::new()]);
        parts[1].extend([to_fixed(scaled.imag(), point), Integer::new()]);
        power *= &square;
    }
    // Each result is Σ c_n C(n, m) p^(n-m), whose terms meet fewer than 6J roundings and whose
    // slope in p is at most J Σ |c_n| 2^n. The table, the dropped terms and the fixed point add
    // 2^-bits each.
    let radius = majorant * (unit * 8.0 + p.radius * 2.0) * terms as f64
        + Magnitude::power_of_two(-i64::from(bits)) * 3.0;
    let (step, mut unscale) = (scale.recip(), Float::with_val(precision, 1) >> point);
    let mut values = Vec::with_capacity(highest + 1);
    for m in 0..=highest {
        if m % 64 == 63 || precision > 2000 {
            job.tick(0.7 + 0.3 * m as f64 / highest as f64)?;
        }
        parts.iter_mut().for_each(|part| divide_synthetically(&mut part[m..], halvings));
        let value = Complex::with_val(precision, (&parts[0][m], &parts[1][m]));
        values.push(Ball { mid: value * &unscale, radius });
        unscale *= &step;
    }
    Ok(values)
}

/// Divides a polynomial by w - 2^-halvings, leaving the remainder first and then the quotient.
fn divide_synthetically(coefficients: &mut [Integer], halvings: u32) {
    let mut shifted = Integer::new();
    for n in (1..coefficients.len()).rev() {
        let (lower, upper) = coefficients.split_at_mut(n);
        if halvings == 0 {
            lower[n - 1] += &upper[0];
        } else {
            shifted.assign(&upper[0] >> halvings);
            lower[n - 1] += &shifted;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// F(z) from its definition.
    fn closed_form(z: &Float) -> Complex {
        let pi = Float::with_val(z.prec(), Constant::Pi);
        let spiral = Complex::with_val(z.prec(), (0, (z.clone().square() / 2u8 + 0.375) * &pi));
        let wave = (pi.clone() * z / 2u8).cos() * Float::with_val(z.prec(), 2).sqrt();
        (spiral.exp() - Complex::from(wave).mul_i(false)) / (pi * z).cos() / 2u8
    }

    #[test]
    fn derivatives_match_finite_differences_at_every_scale() {
        const HIGHEST: u32 = 40;
        const STEP_BITS: u32 = 400;
        for p in [1.0, -1.0, 0.7, -0.5, 0.25, 0.2499, -0.13, 3e-5, -1e-40, 0.0] {
            let at = |j: u32| (Float::with_val((HIGHEST + 3) * STEP_BITS, j + 1) >> STEP_BITS) + p;
            let mut quotients: Vec<_> = (0..=HIGHEST).map(|j| closed_form(&at(j))).collect();
            let balls = derivatives(&Ball::new(400, p), HIGHEST as usize, 200, Job::QUIET).unwrap();
            for (m, ball) in (0u32..).zip(&balls) {
                let error = Magnitude::of(&(quotients[0].clone() - &ball.mid));
                assert!(error <= ball.radius, "derivative {m} at {p}");
                assert!(ball.radius < Magnitude::power_of_two(-190));
                let divide =
                    |pair: &[Complex]| ((pair[1].clone() - &pair[0]) << STEP_BITS) / (m + 1);
                quotients = quotients.windows(2).map(divide).collect();
            }
        }
    }
}
