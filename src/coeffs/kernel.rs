//! A's kernel and a set's order, from the zeros of P.
//!
//! By Faulhaber's formula Σ_k b_k k^r = Σ_{i≤r} C(r+1, i) B_i m^(r+1-i) P(1-i) / (r+1), so
//! A a = 0 says that P vanishes at s = 1, 0, -1, -3, -5, …. Any n columns of these conditions
//! form a generalised Vandermonde matrix and are independent, so the pivots come first and each
//! kernel vector has a closed form.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The rank of A for this many divisors.
pub fn rank(divisors: usize) -> usize {
    ((divisors - 1) / 2 + 2).min(divisors)
}

pub fn dimension(divisors: usize) -> usize {
    divisors - rank(divisors)
}

/// The kernel vector that lives on the pivot columns and free column `index`.
pub fn basis_vector(divisors: &[u32], index: usize) -> Vec<BigInt> {
    let rank = rank(divisors.len());
    let mut vector = with_most_zeros(&[&divisors[..rank], &[divisors[rank + index]]].concat());
    vector.resize(divisors.len(), BigInt::zero());
    vector.swap(rank, rank + index);
    vector
}

/// The coprime integers, a_1 > 0, that give P on these n ≥ 2 divisors its first n - 1 zeros.
///
/// With x_j = d_j², the zeros at 1, -1, -3, … make a_j / d_j orthogonal to 1, x, …, x^(n-3), so
/// a_j = d_j (α + β x_j) / Π_{i≠j} (x_j - x_i). The zero at 0 fixes α : β.
pub fn with_most_zeros(divisors: &[u32]) -> Vec<BigInt> {
    let squares: Vec<i64> = divisors.iter().map(|&d| i64::from(d).pow(2)).collect();
    let differences = |x: &i64| -> BigInt {
        squares.iter().filter(|&y| y != x).map(|y| BigInt::from(x - y)).product()
    };
    let products: Vec<BigInt> = squares.iter().map(differences).collect();
    let common = products.iter().fold(BigInt::one(), |lcm, p| p / gcd(&lcm, p) * lcm);
    let mut vector: Vec<BigInt> =
        products.iter().zip(divisors).map(|(p, d)| &common / p * d).collect();
    if divisors.len() > 2 {
        let beta: BigInt = -vector.iter().sum::<BigInt>();
        let alpha: BigInt = vector.iter().zip(&squares).map(|(a, x)| a * x).sum();
        let shared = gcd(&alpha, &beta);
        let (alpha, beta) = (alpha / &shared, beta / &shared);
        for (a, x) in vector.iter_mut().zip(&squares) {
            *a *= &alpha + &beta * x;
        }
    }
    let content = vector.iter().fold(BigInt::zero(), |g, a| gcd(a, &g)) * vector[0].signum();
    vector.iter().map(|a| a / &content).collect()
}

/// A division first spares the binary algorithm operands of very different sizes.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if b.is_zero() {
        return a.abs();
    }
    let rest = a % b;
    if rest.is_zero() { b.abs() } else { (b % &rest).gcd(&rest) }
}

/// Moment 0: Σ b_k = m P(1).
pub fn weight_sum(divisors: &[u32], a: &[BigInt]) -> BigInt {
    let m = divisors[divisors.len() - 1];
    a.iter().zip(divisors).map(|(a, d)| a * (m / d)).sum()
}

/// The first q among 1, 2, 4, 6, … with P(1 - q) ≠ 0, for a nonzero a with P(1) = 0.
pub fn order(divisors: &[u32], a: &[BigInt]) -> u32 {
    let mut terms = a.to_vec();
    let mut order = 1;
    while terms.iter().sum::<BigInt>().is_zero() {
        let step = order.min(2);
        for (term, &d) in terms.iter_mut().zip(divisors) {
            *term *= u64::from(d).pow(step);
        }
        order += step;
    }
    order
}
