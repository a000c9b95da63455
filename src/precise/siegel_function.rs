//! Derivatives of F(z) = (e^(iπ(z²/2 + 3/8)) - i √2 cos(πz/2)) / (2 cos πz), the entire function
//! behind the Riemann–Siegel corrections, from its cached Taylor series at 0.

use std::f64::consts::{LOG2_E, TAU};
use std::sync::Arc;

use rug::float::Constant;
use rug::{Complex, Float, Integer, Rational};

use super::ball::Ball;
use super::cache::{Cache, float_bytes};
use super::magnitude::Magnitude;
use crate::job::Job;
use crate::{Result, limits};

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
    terms as f64 * (1.5 * float_bytes(fixed_point(bits, terms)) + 2.0 * float_bytes(bits))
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
    limits::check_memory(table_bytes(bits, terms))?;
    let taylor = taylor(bits, terms, job.part(0.0, 0.7))?;
    let precision = bits + terms.ilog2() + 10;
    let unit = Magnitude::power_of_two(-i64::from(precision));
    let centre = Float::with_val(precision, p.mid.real());
    let centre = if centre.is_zero() { centre + unit.to_float() } else { centre };

    // With the coefficients scaled by p^n, moving the centre to p takes additions only.
    let square = centre.clone().square();
    let (mut power, mut majorant) = (Float::with_val(precision, 1), Magnitude::ZERO);
    let mut shifted = Vec::with_capacity(terms);
    for (n, [re, im]) in taylor.even[..terms / 2].iter().enumerate() {
        let coefficient = Complex::with_val(precision, (re, im)) >> taylor.point;
        majorant = majorant + Magnitude::of(&coefficient) * Magnitude::power_of_two(2 * n as i64);
        shifted.extend([coefficient * &power, Complex::new(precision)]);
        power *= &square;
    }
    // Each result is Σ c_n C(n, m) p^(n-m), whose terms meet fewer than 6J roundings and whose
    // slope in p is at most J Σ |c_n| 2^n. The table and the dropped terms add 2^-bits each.
    let radius = majorant * (unit * 8.0 + p.radius * 2.0) * terms as f64
        + Magnitude::power_of_two(1 - i64::from(bits));
    let (step, mut unscale) = (centre.recip(), Float::with_val(precision, 1));
    let mut values = Vec::with_capacity(highest + 1);
    for m in 0..=highest {
        if m % 64 == 63 || precision > 2000 {
            job.tick(0.7 + 0.3 * m as f64 / highest as f64)?;
        }
        for n in (m + 1..terms).rev() {
            let (lower, upper) = shifted.split_at_mut(n);
            lower[n - 1] += &upper[0];
        }
        values.push(Ball { mid: Complex::with_val(precision, &shifted[m] * &unscale), radius });
        unscale *= &step;
    }
    Ok(values)
}
