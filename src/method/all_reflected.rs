//! L(s, χ) for every character of a modulus q on the left, where the terms of one transform would cancel.
//!
//! The characters of each conductor f have a functional equation. With z = 1 - conj s and the G of
//! `functional_equation.rs`,
//!
//! L(s, χ) = conj(c G(z) (1 ± e^(iπz)) L(z, χ*)) Π (1 - χ*(p) p^-s),
//!
//! where conj c = Σ χ*(k) e^(-2πik/f) / √f, and p divides q but not f. Each of the three is a transform modulo f.

use super::At;
use super::all_characters::all_characters;
use super::functional_equation::{gamma_factor, trivial_zeros};
use super::unit_transform::UnitTransform;
use crate::Result;
use crate::bounded::exponential::Roots;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Taylor};
use crate::call::memory;
use crate::coeffs::units::prime_powers;
use crate::doubles::{Ball64, Doubles};

/// Hands `store` the label and the last Taylor coefficient of each character but the principal one.
pub fn all_reflected(
    modulus: u64,
    at: &At<Doubles>,
    mut store: impl FnMut(u32, Ball64),
) -> Result<()> {
    let is_below = at.near.im < 0.0;
    let upper = &if is_below { at.moved_to(Argument::conj(&at.s)) } else { at.clone() };
    let small = (1..=modulus.isqrt()).filter(|f| modulus.is_multiple_of(*f));
    let mut conductors: Vec<_> =
        small.flat_map(|f| [f, modulus / f]).filter(|f| *f > 1 && f % 4 != 2).collect();
    conductors.dedup();
    let (total, mut done) = (conductors.iter().sum::<u64>() as f64, 0.0);
    for conductor in conductors {
        let at = &upper.part(done, done + conductor as f64 / total);
        done += conductor as f64 / total;
        let transform = UnitTransform::new(conductor)?;
        let labels = transform.labels(modulus, is_below)?;
        of_conductor(&transform, modulus, at, |index, value| {
            store(labels[index], if is_below { value.conj() } else { value });
        })?;
    }
    Ok(())
}

/// For the primitive characters of the transform, by their places in it. Needs t ≥ 0.
fn of_conductor(
    transform: &UnitTransform,
    modulus: u64,
    at: &At<Doubles>,
    mut store: impl FnMut(usize, Ball64),
) -> Result<()> {
    let (conductor, mirror, job) = (transform.modulus, at.mirrored(), at.job.part(1.0, 1.0));
    let _claim = memory::claim((48 * at.len + 60) as f64 * conductor as f64)?;
    let on_right = |k: usize| {
        all_characters(transform, &At { job: at.job.item(k, at.len + 1), ..mirror.with_len(k + 1) })
    };
    let on_right = (0..at.len).map(on_right).collect::<Result<Vec<_>>>()?;
    let roots = Roots::new(&Doubles.wide_real(0.0), conductor, job)?;
    let gauss = transform
        .apply(|k| roots.at(conductor - k as u64).narrow(), at.job.item(at.len, at.len + 1))?;
    let euler = euler_factors(transform, modulus, &at.part(1.0, 1.0))?;

    let over_root = Doubles.exp(&(Doubles.wide_real(conductor as f64).ln() * -0.5));
    let gamma = gamma_factor(&mirror, conductor)?.expand(Doubles, job)? * &over_root;
    let of_parity = |sign| gamma.clone().product(&trivial_zeros(&mirror, sign), job);
    let (factors, parities) = ([of_parity(1)?, of_parity(-1)?], transform.parities()?);
    for (index, own) in transform.conductors()?.into_iter().enumerate() {
        if index % 4096 == 0 {
            job.tick(0.0)?;
        }
        if u64::from(own) == conductor {
            let entries = |lists: &[Vec<Ball64>]| Taylor::from_fn(at.len, |k| lists[k][index]);
            let mut series =
                entries(&on_right).product(&factors[usize::from(parities[index])], job)?.mirrored();
            if !euler.is_empty() {
                series = series.product(&entries(&euler), job)?;
            }
            store(index, series[at.len - 1] * gauss[index]);
        }
    }
    Ok(())
}

/// Each Taylor coefficient of the product, as Σ μ(d) χ*(d) d^-s. It is empty if there is no prime.
fn euler_factors(
    transform: &UnitTransform,
    modulus: u64,
    at: &At<Doubles>,
) -> Result<Vec<Vec<Ball64>>> {
    let mut divisors = vec![(1, 1.0)];
    for (prime, _) in
        prime_powers(modulus).into_iter().filter(|(p, _)| !transform.modulus.is_multiple_of(*p))
    {
        divisors.extend(divisors.clone().into_iter().map(|(d, sign)| (d * prime, -sign)));
    }
    let power = |&(d, _): &(u64, f64)| at.exp(&-Doubles.wide_real(d as f64).ln());
    let powers: Vec<_> = divisors.iter().map(power).collect();
    let of_order = |k: usize| {
        let mut by_residue = memory::vector(transform.modulus as usize, Ball64::default())?;
        for (&(d, sign), power) in divisors.iter().zip(&powers) {
            by_residue[(d % transform.modulus) as usize] += &(power[k] * sign);
        }
        transform.apply(|unit| by_residue[unit], at.job)
    };
    (0..at.len).filter(|_| divisors.len() > 1).map(of_order).collect()
}
