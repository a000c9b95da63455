//! Polynomials modulo a prime of any size, with the constant first and no leading zero.

use std::ops::{Add, Mul, Sub};

use rug::Integer;
use rug::ops::RemRounding;

/// Whole numbers. Those of 64 bits serve the primes below 2^29.
pub trait Whole:
    Clone + PartialEq + From<i32> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn modulo(self, p: &Self) -> Self;
    /// For a unit.
    fn inverse(&self, p: &Self) -> Self;
    /// From the highest down.
    fn bits(&self) -> Vec<bool>;
}

impl Whole for i64 {
    #[inline]
    fn modulo(self, p: &Self) -> Self {
        self.rem_euclid(*p)
    }

    fn inverse(&self, p: &Self) -> Self {
        num_integer::Integer::extended_gcd(self, p).x.modulo(p)
    }

    fn bits(&self) -> Vec<bool> {
        (0..Self::BITS - self.leading_zeros()).rev().map(|bit| self >> bit & 1 == 1).collect()
    }
}

impl Whole for Integer {
    fn modulo(self, p: &Self) -> Self {
        self.rem_euc(p)
    }

    fn inverse(&self, p: &Self) -> Self {
        self.clone().invert(p).expect("it is a unit")
    }

    fn bits(&self) -> Vec<bool> {
        (0..self.significant_bits()).rev().map(|bit| self.get_bit(bit)).collect()
    }
}

/// Over the whole numbers.
pub fn product<T: Whole>(f: &[T], g: &[T]) -> Vec<T> {
    let mut product = vec![T::from(0); (f.len() + g.len()).saturating_sub(1)];
    for (i, x) in f.iter().enumerate() {
        for (sum, y) in product[i..].iter_mut().zip(g) {
            *sum = sum.clone() + x.clone() * y.clone();
        }
    }
    product
}

/// The prime.
pub struct Modulo<T>(pub T);

impl<T: Whole> Modulo<T> {
    pub fn reduced(&self, mut f: Vec<T>) -> Vec<T> {
        f.iter_mut().for_each(|x| *x = x.clone().modulo(&self.0));
        f.truncate(f.iter().rposition(|x| *x != T::from(0)).map_or(0, |last| last + 1));
        f
    }

    /// Turns f into its remainder by a monic g, followed by the quotient.
    fn divide_in_place(&self, f: &mut [T], g: &[T]) {
        let degree = g.len() - 1;
        for top in (degree..f.len()).rev() {
            let factor = f[top].clone().modulo(&self.0);
            for (x, y) in f[top - degree..top].iter_mut().zip(g) {
                *x = x.clone() - factor.clone() * y.clone();
            }
            f[top] = factor;
        }
    }

    pub fn remainder(&self, mut f: Vec<T>, g: &[T]) -> Vec<T> {
        self.divide_in_place(&mut f, g);
        f.truncate(g.len() - 1);
        self.reduced(f)
    }

    pub fn quotient(&self, mut f: Vec<T>, g: &[T]) -> Vec<T> {
        self.divide_in_place(&mut f, g);
        f.split_off(g.len() - 1)
    }

    /// It is monic, and so must f be.
    pub fn gcd(&self, f: &[T], g: Vec<T>) -> Vec<T> {
        let (mut f, mut g) = (f.to_vec(), self.reduced(g));
        while let Some(inverse) = g.last().map(|leading| leading.inverse(&self.0)) {
            let monic = self.reduced(g.into_iter().map(|x| x * inverse.clone()).collect());
            (g, f) = (self.remainder(f, &monic), monic);
        }
        f
    }

    /// base^exponent modulo f.
    pub fn power(&self, base: &[T], exponent: &T, f: &[T]) -> Vec<T> {
        exponent.bits().into_iter().fold(vec![T::from(1)], |power, bit| {
            let square = self.remainder(product(&power, &power), f);
            if bit { self.remainder(product(&square, base), f) } else { square }
        })
    }

    /// For each degree k from 1 to `highest`, the product of the distinct irreducible factors of a monic f
    /// that have it. Those divide x^(p^k) - x.
    pub fn by_degree(&self, f: &[T], highest: usize) -> Vec<Vec<T>> {
        let (mut rest, mut power) = (self.reduced(f.to_vec()), vec![T::from(0), T::from(1)]);
        let of_degree = |_| {
            power = self.power(&power, &self.0, &rest);
            let mut difference = power.clone();
            difference.resize(power.len().max(2), T::from(0));
            difference[1] = difference[1].clone() - T::from(1);
            let factors = self.gcd(&rest, difference);
            let mut common = factors.clone();
            while common.len() > 1 && highest > 1 {
                rest = self.quotient(rest.clone(), &common);
                common = self.gcd(&rest, common);
            }
            factors
        };
        (1..=highest).map(of_degree).collect()
    }
}
