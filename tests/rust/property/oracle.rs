//! The textbook formulas in MPC, at far more bits than doubles need. They share no code with the
//! library, so a fault in one of its formulas cannot hide by being judged against itself.

use std::rc::Rc;
use std::sync::LazyLock;

use ahzeta::precise::Point;
use ahzeta::rug::float::Constant::Pi;
use ahzeta::rug::ops::Pow;
use ahzeta::rug::{Complex, Float};
use ahzeta::{Character, Complex64};

use crate::common::size;

/// For σ ≥ -30 the sums below lose at most 300 of these bits.
const BITS: u32 = 512;
/// The terms of each asymptotic series. Each is at most a twelfth of the one before.
const TERMS: u32 = 60;

/// A function of s. It gives nothing where its formula would be slow.
pub type Oracle = Rc<dyn Fn(&Complex) -> Option<Complex>>;

pub fn number(z: Complex64) -> Complex {
    Complex::with_val(BITS, (z.re, z.im))
}

pub fn exactly(z: &Point) -> Complex {
    Complex::with_val(BITS, (z.re().unwrap(), z.im()))
}

/// B_2k / (2k)! = (-1)^(k+1) 2 ζ(2k) / (2π)^2k, from k = 1.
static BERNOULLI: LazyLock<Vec<Float>> = LazyLock::new(|| {
    let ratio = |k: u32| {
        let size = Float::with_val(BITS, Float::zeta_u(2 * k)) * 2u8
            / (Float::with_val(BITS, Pi) * 2u8).pow(2 * k);
        if k.is_multiple_of(2) { -size } else { size }
    };
    (1..=TERMS).map(ratio).collect()
});

fn power(base: Complex, s: &Complex) -> Complex {
    (-base.ln() * s).exp()
}

/// ζ(s, a) by Euler–Maclaurin.
pub fn hurwitz(s: &Complex, a: &Complex) -> Option<Complex> {
    let terms = (0.6 * size(s) + size(a)) as u32 + 70;
    (terms < 200 && *s != 1).then_some(())?;
    let head = (0..terms).fold(Complex::new(BITS), |sum, k| sum + power(a.clone() + k, s));
    let x = a.clone() + terms;
    let (mut tail, mut factor) = (x.clone() / (s.clone() - 1u8) + 0.5, s.clone() / &x);
    for (k, bernoulli) in (1u32..).zip(&*BERNOULLI) {
        tail += factor.clone() * bernoulli;
        factor *= (s.clone() + (2 * k - 1)) * (s.clone() + 2 * k) / x.clone().square();
    }
    Some(head + tail * power(x, s))
}

fn zeta(s: &Complex) -> Option<Complex> {
    hurwitz(s, &number(Complex64::ONE))
}

/// Γ(z) by Stirling's series at z + 100.
fn gamma(z: &Complex) -> Complex {
    let x = z.clone() + 100u8;
    let mut log: Complex =
        (x.clone() - 0.5) * x.clone().ln() - &x + (Float::with_val(BITS, Pi) * 2u8).ln() / 2u8;
    let mut factor = x.clone().recip();
    for (k, bernoulli) in (1u32..).zip(&*BERNOULLI) {
        log += factor.clone() * bernoulli;
        factor *= (x.clone().square() / (2 * k * (2 * k - 1))).recip();
    }
    (0..100u8).fold(log.exp(), |value, k| value / (z.clone() + k))
}

/// A derivative by central differences. Its error is about 2^-100 of the next but one.
pub fn derivative(f: Oracle, order: u32) -> Oracle {
    let step = 0.5f64.powi(50);
    match order {
        0 => f,
        1 => Rc::new(move |s| {
            Some((f(&(s.clone() + step))? - f(&(s.clone() - step))?) / (2.0 * step))
        }),
        _ => Rc::new(|_| None),
    }
}

/// ζ or one of its relatives, from the definition.
pub fn named(name: &'static str) -> Oracle {
    Rc::new(move |s| {
        let (value, less_one) = (zeta(s)?, s.clone() - 1u8);
        Some(match name {
            "zeta" => value,
            "eta" => value * (1u8 - power(number(2.0.into()), &less_one)),
            "zeta_minus_one" => value - 1u8,
            "zeta_minus_pole" => value - less_one.recip(),
            "xi" => {
                let half = s.clone() / 2u8;
                value
                    * less_one
                    * gamma(&(half.clone() + 1u8))
                    * power(Complex::with_val(BITS, Pi), &half)
            }
            "log_zeta" => value.ln(),
            "log_derivative" => derivative(Rc::new(zeta), 1)(s)? / value,
            _ => unreachable!("{name} has no definition here"),
        })
    })
}

/// Σ b_n n^-s for the weights b_1, …, b_q, as q^-s Σ b_n ζ(s, n/q).
pub fn periodic(weights: Vec<Complex>) -> Oracle {
    Rc::new(move |s| {
        let q = number((weights.len() as f64).into());
        let terms = (1u32..).zip(&weights).filter(|(_, b)| !b.is_zero());
        (terms.clone().count() < 5).then_some(())?;
        let mut terms = terms.map(|(n, b)| Some(hurwitz(s, &(n / q.clone()))? * b));
        Some(
            terms.try_fold(Complex::new(BITS), |sum, term| Some(sum + term?))?
                * power(q.clone(), s),
        )
    })
}

pub fn dirichlet(chi: &Character) -> Oracle {
    let order = chi.order() as u32;
    let value = |n: u64| match chi.value(n) {
        Complex64::ZERO => Complex::new(BITS),
        near => {
            let turns = (near.arg() / std::f64::consts::TAU).rem_euclid(1.0);
            Complex::with_val(
                BITS,
                Complex::root_of_unity(order, (turns * f64::from(order)).round() as u32),
            )
        }
    };
    periodic((1..=chi.modulus()).map(value).collect())
}

/// Φ(z, s, a) by its series, or by Euler's transform of that: Σ w^n Δ^n a^-s / (1 - z), with w = z / (1 - z).
pub fn lerch(z: &Complex, s: &Complex, a: &Complex) -> Option<Complex> {
    let w = z.clone() / (1u8 - z.clone());
    (size(z).min(size(&w)) < 0.7 && size(s) < 8.0).then_some(())?;
    let mut row: Vec<_> = (0..280u32).map(|k| power(a.clone() + k, s)).collect();
    if size(z) < 0.7 {
        return Some(row.iter().rev().fold(Complex::new(BITS), |sum, term| sum * z + term));
    }
    for n in 1..row.len() {
        for k in (n..row.len()).rev() {
            let (before, rest) = row.split_at_mut(k);
            rest[0] -= &before[k - 1];
        }
    }
    Some(row.iter().rev().fold(Complex::new(BITS), |sum, term| sum * &w + term) / (1u8 - z.clone()))
}

pub fn polylog(z: Complex) -> Oracle {
    Rc::new(move |s| Some(lerch(&z, s, &number(Complex64::ONE))? * &z))
}

/// F_j(x) = -Li_(j+1)(-e^x).
pub fn fermi_dirac(x: f64) -> Oracle {
    Rc::new(move |j| Some(-polylog(-number(x.into()).exp())(&(j.clone() + 1u8))?))
}

pub fn harmonic(n: Complex) -> Oracle {
    Rc::new(move |s| Some(zeta(s)? - hurwitz(s, &(n.clone() + 1u8))?))
}

/// ψ^(n)(z) = (-1)^(n+1) n! ζ(n + 1, z), and ψ = Γ' / Γ.
pub fn polygamma(n: u32) -> Oracle {
    Rc::new(move |z| match n {
        0 => Some(derivative(Rc::new(|z| Some(gamma(z))), 1)(z)? / gamma(z)),
        _ => {
            let size = hurwitz(&number(f64::from(n + 1).into()), z)?
                * Float::with_val(BITS, Float::factorial(n));
            Some(if n.is_multiple_of(2) { -size } else { size })
        }
    })
}
