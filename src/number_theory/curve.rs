//! An elliptic curve over the rationals.

use std::fmt;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::factoring::prime_factors;
use super::multiplicative::EulerProduct;
use super::point_counts::{Reduced, traces};
use super::tate::{Model, Reduction, WEIGHTS};
use crate::Result;
use crate::call::error::error;
use crate::call::limits::MAX_MODEL_BITS;
use crate::call::memory;

/// An elliptic curve over Q, held by its minimal model.
///
/// ```
/// use ahzeta::EllipticCurve;
///
/// let curve = EllipticCurve::new([0, 0, 0, -16, 16].map(Into::into))?;
/// assert!(curve.to_string() == "[0, 0, 1, -1, 0]" && *curve.conductor() == 37);
/// # Ok::<(), ahzeta::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct EllipticCurve {
    model: Model,
    conductor: Integer,
    bad_primes: Vec<(Integer, Reduction)>,
    /// From 5 on, the curve modulo a good prime is y² = x³ + Ax + B with these.
    short: [Integer; 2],
}

impl EllipticCurve {
    /// y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆, from a₁, a₂, a₃, a₄ and a₆. The model need not be minimal.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for a singular curve. `Limit` for a numerator or denominator of more than 1,000 bits,
    /// or a discriminant that cannot be factored in a few seconds.
    pub fn new(a: [Rational; 5]) -> Result<Self> {
        memory::with_big_numbers(0.0, || {
            if a.iter().any(|a| {
                a.numer().significant_bits().max(a.denom().significant_bits()) > MAX_MODEL_BITS
            }) {
                return Err(error!(
                    Limit,
                    "a coefficient of the curve is past the limit; keep each within {MAX_MODEL_BITS} bits"
                ));
            }
            let scale = a.iter().fold(Integer::from(1), |scale, a| scale.lcm(a.denom()));
            let mut model = Model(std::array::from_fn(|i| {
                (a[i].clone() * scale.clone().pow(WEIGHTS[i])).into_numer_denom().0
            }));
            let discriminant = model.discriminant();
            if discriminant == 0 {
                return Err(error!(
                    InvalidArgument,
                    "the curve is singular, since its discriminant is 0; pass an elliptic curve"
                ));
            }
            let primes = prime_factors(&discriminant, &model.c()[0])?;
            let bad_primes: Vec<_> = primes
                .into_iter()
                .filter_map(|p| model.minimise_at(&p).map(|reduction| (p, reduction)))
                .collect();
            model.reduce();
            let conductor =
                bad_primes.iter().map(|(p, reduction)| p.clone().pow(reduction.exponent)).product();
            let [c4, c6] = model.c();
            Ok(Self { model, conductor, bad_primes, short: [c4 * -27, c6 * -54] })
        })
    }

    /// a₁, a₂, a₃, a₄ and a₆ of the minimal model with a₁ and a₃ in {0, 1} and a₂ in {-1, 0, 1}, as in LMFDB.
    pub fn minimal_model(&self) -> &[Integer; 5] {
        &self.model.0
    }

    /// The N of its functional equation.
    pub fn conductor(&self) -> &Integer {
        &self.conductor
    }

    fn reduction(&self, prime: u64) -> Option<Reduction> {
        self.bad_primes.iter().find(|(p, _)| *p == prime).map(|&(_, reduction)| reduction)
    }

    /// a_p at a bad prime, at 2 and at 3.
    fn special_trace(&self, prime: u64) -> Option<i32> {
        let counted = || {
            let (p, [a1, a2, a3, a4, a6]) =
                (prime as u32, self.model.0.each_ref().map(|a| a.mod_u(prime as u32)));
            let lies_on = |&(x, y): &(u32, u32)| {
                (y + a1 * x + a3) * y % p == (((x + a2) * x + a4) * x + a6) % p
            };
            p as i32 - (0..p * p).map(|k| (k / p, k % p)).filter(lies_on).count() as i32
        };
        self.reduction(prime)
            .map(|reduction| reduction.trace)
            .or_else(|| (prime <= 3).then(counted))
    }
}

impl EulerProduct for EllipticCurve {
    fn local(&self, prime: u64, trace: i32) -> Vec<i64> {
        let last = if self.reduction(prime).is_some() { 0 } else { prime as i64 };
        vec![-i64::from(trace), last]
    }

    fn at_primes(&self, primes: &[u64]) -> Vec<i32> {
        let special: Vec<_> = primes.iter().map(|&prime| self.special_trace(prime)).collect();
        let reduced = |(&prime, _): (&u64, _)| {
            let [a, b] = self.short.each_ref().map(|x| x.mod_u(prime as u32).into());
            Reduced { prime, a, b }
        };
        let good: Vec<_> =
            primes.iter().zip(&special).filter(|(_, trace)| trace.is_none()).map(reduced).collect();
        let mut counted = traces(&good).into_iter();
        special.into_iter().filter_map(|trace| trace.or_else(|| counted.next())).collect()
    }
}

/// The minimal model, as LMFDB writes it: `[0, 0, 1, -1, 0]`.
impl fmt::Display for EllipticCurve {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}", self.model.0)
    }
}
