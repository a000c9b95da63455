//! A number field Q(x) whose ring of integers is Z[x].

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::factoring::prime_factors;
use super::multiplicative::EulerProduct;
use super::polynomials::{Modulo, product};
use crate::Result;
use crate::call::error::error;
use crate::call::limits::{MAX_DEGREE, MAX_POLYNOMIAL_BITS};

pub struct NumberField {
    /// It is monic, with the constant first.
    polynomial: Vec<Integer>,
    /// The size of the discriminant.
    pub conductor: Integer,
    pub real_places: usize,
}

impl NumberField {
    pub fn new(f: &[Integer]) -> Result<Self> {
        if f.len() < 2 || f[f.len() - 1] != 1 && f.len() - 1 <= MAX_DEGREE {
            return Err(error!(
                InvalidArgument,
                "the polynomial is constant or not monic; pass its coefficients from the constant up, and end with 1"
            ));
        } else if f.len() - 1 > MAX_DEGREE
            || f.iter().any(|c| c.significant_bits() > MAX_POLYNOMIAL_BITS)
        {
            return Err(error!(
                Limit,
                "the polynomial is past the limit; keep its degree at most {MAX_DEGREE}, and its coefficients within {MAX_POLYNOMIAL_BITS} bits"
            ));
        }
        let (discriminant, real_places) = by_sturm(f);
        if let Some(factor) = if discriminant == 0 {
            Some("a repeated factor".into())
        } else {
            proper_factor(f, &discriminant)
        } {
            return Err(error!(
                InvalidArgument,
                "the polynomial is reducible: it has {factor}; pass an irreducible one"
            ));
        }
        let primes = prime_factors(&discriminant, &Integer::new())?;
        if let Some(p) = primes
            .iter()
            .find(|&p| discriminant.is_divisible(&p.clone().square()) && !is_maximal_at(f, p))
        {
            return Err(error!(
                InvalidArgument,
                "Z[x] is not maximal at the prime {p}; pass another polynomial for the field, or its L-function by its data"
            ));
        }
        Ok(Self { polynomial: f.to_vec(), conductor: discriminant, real_places })
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The number of primes above p with each degree up to `highest`, by Kummer and Dedekind's theorem.
    fn splitting(&self, prime: u64, highest: usize) -> Vec<usize> {
        let f: Vec<i64> = self.polynomial.iter().map(|c| c.mod_u(prime as u32).into()).collect();
        let factors = Modulo(prime as i64).by_degree(&f, highest);
        factors.iter().zip(1..).map(|(factors, degree)| (factors.len() - 1) / degree).collect()
    }
}

impl EulerProduct for NumberField {
    fn local(&self, prime: u64, _: i32) -> Vec<i64> {
        let mut local = vec![1];
        for (count, degree) in self.splitting(prime, self.degree()).into_iter().zip(1..) {
            let factor: Vec<_> =
                (0..=degree).map(|k| i64::from(k == 0) - i64::from(k == degree)).collect();
            (0..count).for_each(|_| local = product(&local, &factor));
        }
        local.split_off(1)
    }

    fn at_primes(&self, primes: &[u64]) -> Vec<i32> {
        primes.iter().map(|&prime| self.splitting(prime, 1)[0] as i32).collect()
    }
}

/// The size of the discriminant and the number of real roots, from Sturm's sequence.
///
/// If r is the remainder of f by g, the resultant of f and g is ±lc(g)^(deg f - deg r) times that of g and r.
fn by_sturm(f: &[Integer]) -> (Integer, usize) {
    let mut f: Vec<Rational> = f.iter().map(Into::into).collect();
    let mut g: Vec<Rational> = f.iter().zip(0u32..).skip(1).map(|(c, k)| c.clone() * k).collect();
    let (mut resultant, mut roots) = (Rational::from(1), 0);
    while let Some(leading) = g.last().cloned() {
        // Where the degree falls by an odd number, a change of sign at one end is none at the other.
        if (f.len() - g.len()) % 2 == 1 {
            roots += if (f[f.len() - 1] > 0) == (leading > 0) { 1 } else { -1 };
        }
        let length = f.len();
        while f.len() >= g.len() {
            let factor = f.pop().expect("it is as long as g") / &leading;
            let start = f.len() + 1 - g.len();
            f[start..].iter_mut().zip(&g).for_each(|(x, y)| *x -= factor.clone() * y);
        }
        f.truncate(f.iter().rposition(|x| *x != 0).map_or(0, |last| last + 1));
        resultant *= leading.pow((length - f.len().max(1)) as u32);
        (f, g) = (g, f.into_iter().map(|x| -x).collect());
    }
    (
        if f.len() > 1 { Integer::new() } else { resultant.abs().into_numer_denom().0 },
        roots as usize,
    )
}

/// Dedekind's criterion. Let g be the product of the distinct factors of f modulo p, and h = f / g there. Then Z[x]
/// is maximal at p unless g, h and (gh - f) / p share a factor.
fn is_maximal_at(f: &[Integer], p: &Integer) -> bool {
    let modulo = Modulo(p.clone());
    let g = modulo
        .by_degree(f, f.len())
        .iter()
        .fold(vec![1.into()], |g, factors| modulo.reduced(product(&g, factors)));
    let h = modulo.quotient(f.to_vec(), &g);
    let excess = product(&g, &h).into_iter().zip(f).map(|(x, y)| (x - y) / p).collect();
    modulo.gcd(&modulo.gcd(&g, h), excess).len() == 1
}

/// Names a factor of a squarefree f over Z, if it has one.
///
/// By Mignotte's bound, each coefficient of a factor is below 2^degree times the sum of f's in size. So modulo a prime
/// of twice that size, a factor is a product of irreducible ones, taken with its least residues.
fn proper_factor(f: &[Integer], discriminant: &Integer) -> Option<String> {
    let mut p = (f.iter().map(|c| c.clone().abs()).sum::<Integer>() << f.len()).next_prime();
    while discriminant.is_divisible(&p) {
        p.next_prime_mut();
    }
    let (modulo, mut factors) = (Modulo(p.clone()), Vec::new());
    for (all, degree) in modulo.by_degree(f, f.len()).into_iter().zip(1..) {
        split(&modulo, all, degree, &mut factors);
    }
    let lifted = |chosen: &dyn Fn(usize) -> bool| -> Vec<Integer> {
        let of_chosen = factors.iter().enumerate().filter(|&(k, _)| chosen(k));
        let all = of_chosen
            .fold(vec![1.into()], |all, (_, factor)| modulo.reduced(product(&all, factor)));
        all.into_iter().map(|c| if c.clone() * 2 > p { c - &p } else { c }).collect()
    };
    let pair = |subset: u32| [1, 0].map(|side| lifted(&|k| subset >> k & 1 == side));
    let [factor, _] = (1..1 << (factors.len() - 1)).map(pair).find(|[g, h]| product(g, h) == f)?;
    Some(format!("the factor with the coefficients {factor:?}"))
}

/// Cantor and Zassenhaus's method, for a product of distinct factors of one degree. Modulo each of them,
/// (x + c)^((p^degree - 1) / 2) is 1 for about half of all c.
fn split(modulo: &Modulo<Integer>, f: Vec<Integer>, degree: u32, factors: &mut Vec<Vec<Integer>>) {
    if f.len() <= degree as usize + 1 {
        return factors.extend(Some(f).filter(|f| f.len() > 1));
    }
    let half = modulo.0.clone().pow(degree) / 2;
    let common = |c: u32| {
        let mut power = modulo.power(&[c.into(), 1.into()], &half, &f);
        power[0] -= 1;
        modulo.gcd(&f, power)
    };
    let part = (0..)
        .map(common)
        .find(|part| (2..f.len()).contains(&part.len()))
        .expect("some c splits it");
    split(modulo, modulo.quotient(f, &part), degree, factors);
    split(modulo, part, degree, factors);
}
