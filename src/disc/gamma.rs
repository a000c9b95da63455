//! The derivatives of ln Γ.

use std::f64::consts::TAU;
use std::ops::Deref;

use super::jet::Jet;
use super::number::Disc;
use crate::Result;
use crate::call::job::Job;

/// ln Γ(z + δ) - ln Γ(z), for Re z > 0. `stirling` gives B_2j / (2j (2j - 1)) for j = 1 … count,
/// or as many as it has.
///
/// Coefficient k is (-1)^k ζ(k, z) / k, with -ψ(z) for ζ(1, z). At w = z + n, Euler–Maclaurin's
/// formula leaves at most 2π (k)_2J (2π)^-2J |w|^(1-k-2J) after J corrections.
pub fn log_slopes<T: Disc, C: Deref<Target = [T]>>(
    z: &T,
    len: usize,
    stirling: impl FnOnce(usize) -> Result<C>,
    job: Job,
) -> Result<Jet<T>> {
    let mut sums = Jet::constant(z.integer(0), len);
    if len == 1 {
        return Ok(sums);
    }
    let (rough, radius) = (z.rough(), 0.25 * z.bits() + 8.0 + 0.4 * len as f64);
    let shift =
        ((radius * radius - rough.im * rough.im).max(0.0).sqrt() - rough.re).max(0.0).ceil();
    for n in 0..shift as i64 {
        job.tick(0.0)?;
        let inverse = z.sum(&z.integer(n)).reciprocal();
        sums = sums.plus(&Jet::successive(len, z.integer(1), |_, last| last.product(&inverse)));
    }
    let w = z.sum(&z.integer(shift as i64));
    let (inverse, size) = (w.reciprocal(), 0.999 * (rough + shift).norm().min(1e150));
    let step = |k: usize, j: usize| ((k + 2 * j) as f64 / (TAU * size)).log2() * 2.0;
    let (mut count, mut left) = (0, 3.0);
    while left > -z.bits() - 4.0 {
        count += 1;
        left += step(len, count);
    }
    let (coefficients, square) = (stirling(count)?, inverse.product(&inverse));
    let mut power = z.integer(1);
    for k in 1..len {
        job.tick(0.0)?;
        // Σ_j B_2j (k)_(2j-1) w^-2j / (2j)!, by Horner's rule.
        let (mut series, mut left) = (z.integer(0), 3.0);
        for (j, coefficient) in (1..coefficients.len() + 1).zip(coefficients.iter()).rev() {
            let (top, bottom) = ((k + 2 * j - 1) * (k + 2 * j), (2 * j - 1) * 2 * j);
            series = series.fraction(top as i64, bottom as u64).sum(coefficient).product(&square);
            left += step(k, j);
        }
        let integral =
            if k == 1 { w.log(false).negated() } else { z.integer(1).fraction(1, k as u64 - 1) };
        let bracket = series.fraction(k as i64, 1).sum(&inverse.fraction(1, 2)).sum(&integral);
        let sign = if k % 2 == 0 { 1 } else { -1 };
        sums[k] = sums[k].sum(&bracket.blurred(left).product(&power)).fraction(sign, k as u64);
        power = power.product(&inverse);
    }
    sums[0] = z.integer(0);
    Ok(sums)
}
