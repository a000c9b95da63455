//! The first Taylor coefficients of f(s + δ) in δ, which carry derivatives through a formula.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::number::{Disc, Ring};
use crate::Result;
use crate::call::job::Job;

/// Products of longer jets report progress.
const SHORT: usize = 16;

/// Coefficient k is f^(k)(s) / k!. There is at least one, and two need no allocation.
#[derive(Clone, Debug)]
pub struct Jet<T>(SmallVec<[T; 2]>);

impl<T> Index<usize> for Jet<T> {
    type Output = T;
    #[inline]
    fn index(&self, k: usize) -> &T {
        &self.0[k]
    }
}

impl<T> IndexMut<usize> for Jet<T> {
    #[inline]
    fn index_mut(&mut self, k: usize) -> &mut T {
        &mut self.0[k]
    }
}

impl<T: Ring> Jet<T> {
    #[inline]
    pub fn from_fn(len: usize, mut coefficient: impl FnMut(usize) -> T) -> Self {
        let mut jet = Self(SmallVec::new());
        (0..len).for_each(|k| jet.0.push(coefficient(k)));
        jet
    }

    /// `first`, and then what `next` makes of k and coefficient k - 1.
    #[inline]
    pub fn successive(len: usize, first: T, mut next: impl FnMut(usize, &T) -> T) -> Self {
        let mut jet = Self(SmallVec::new());
        jet.0.push(first);
        for k in 1..len {
            jet.0.push(next(k, &jet.0[k - 1]));
        }
        jet
    }

    #[inline]
    pub fn constant(value: T, len: usize) -> Self {
        Self::successive(len, value, |_, last| last.integer(0))
    }

    /// `value` e^(`rate` δ).
    #[inline]
    pub fn exponential(value: T, rate: &T, len: usize) -> Self {
        Self::successive(len, value, |k, last| last.product(rate).fraction(1, k as u64))
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncated(mut self, len: usize) -> Self {
        self.0.truncate(len);
        self
    }

    #[inline]
    pub fn map(mut self, change: impl Fn(usize, &T) -> T) -> Self {
        self.0.iter_mut().enumerate().for_each(|(k, x)| *x = change(k, x));
        self
    }

    #[inline]
    pub fn plus(self, other: &Self) -> Self {
        self.map(|k, x| x.sum(&other[k]))
    }

    pub fn minus(self, other: &Self) -> Self {
        self.map(|k, x| x.difference(&other[k]))
    }

    pub fn plus_integer(mut self, n: i64) -> Self {
        self[0] = self[0].sum(&self[0].integer(n));
        self
    }

    #[inline]
    pub fn scaled(self, factor: &T) -> Self {
        self.map(|_, x| x.product(factor))
    }

    pub fn negated(self) -> Self {
        self.map(|_, x| x.negated())
    }

    /// From f at conj s to conj f(conj s).
    #[inline]
    pub fn conj_if(self, condition: bool) -> Self {
        if condition { self.map(|_, x| x.conjugate()) } else { self }
    }

    /// From f at 1 - conj s to conj f(1 - conj s).
    pub fn mirrored(self) -> Self {
        self.map(|k, x| if k % 2 == 0 { x.conjugate() } else { x.conjugate().negated() })
    }

    /// Times `constant` + δ.
    pub fn times_linear(&self, constant: &T) -> Self {
        Self::from_fn(self.len(), |k| match self[k].product(constant) {
            first if k == 0 => first,
            product => product.sum(&self[k - 1]),
        })
    }

    /// Σ_{from≤j≤k} self_j other_(k-j).
    #[inline]
    fn convolution(&self, other: &Self, from: usize, k: usize, job: Job) -> Result<T> {
        if k > SHORT {
            job.tick(0.0)?;
        }
        let first = self[from].product(&other[k - from]);
        Ok((from + 1..=k).fold(first, |sum, j| sum.sum(&self[j].product(&other[k - j]))))
    }

    #[inline]
    pub fn times(mut self, other: &Self, job: Job) -> Result<Self> {
        for k in (0..self.len()).rev() {
            self[k] = self.convolution(other, 0, k, job)?;
        }
        Ok(self)
    }

    /// The derivative, which is one shorter.
    pub fn derivative(&self) -> Self {
        Self::from_fn(self.len() - 1, |k| self[k + 1].fraction(k as i64 + 1, 1))
    }

    /// The jet with this derivative and this value.
    pub fn integral(&self, value: T) -> Self {
        Self::successive(self.len() + 1, value, |k, _| self[k - 1].fraction(1, k as u64))
    }

    /// e^self, given its `value`: by g' = f' g.
    pub fn exp(&self, value: T, job: Job) -> Result<Self> {
        let slopes = self.clone().map(|k, x| x.fraction(k as i64, 1));
        let mut power = Self::constant(value, 1);
        for k in 1..self.len() {
            power.0.push(slopes.convolution(&power, 1, k, job)?.fraction(1, k as u64));
        }
        Ok(power)
    }

    /// f^(k)(s).
    pub fn derivative_value(&self, k: usize) -> T {
        (2..=k).fold(self[k].clone(), |x, j| x.fraction(j as i64, 1))
    }
}

impl<T: Disc> Jet<T> {
    pub fn over(mut self, other: &Self, job: Job) -> Result<Self> {
        let inverse = other[0].reciprocal();
        self[0] = self[0].product(&inverse);
        for k in 1..self.len() {
            self[k] = self[k].difference(&other.convolution(&self, 1, k, job)?).product(&inverse);
        }
        Ok(self)
    }

    /// Over `constant` + δ.
    #[inline]
    pub fn over_linear(&self, constant: &T) -> Self {
        let inverse = constant.reciprocal();
        let next = |k, last: &T| self[k].difference(last).product(&inverse);
        Self::successive(self.len(), self[0].product(&inverse), next)
    }

    /// (n^(1-s) - 1) / (s - 1), which is entire, from s - 1, ln n and the `power` n^(1-s).
    ///
    /// Its coefficients J_k and the power's p_k satisfy J_(k-1) = p_k - (s - 1) J_k. Next to s = 1
    /// that is run downward, from |J_k| ≤ max(1, |p_0|) |ln n|^(k+1) / (k + 1)!.
    pub fn power_quotient(from_pole: &T, log: &T, power: T, len: usize) -> Self {
        let (distance, length) = (from_pole.rough().norm(), log.rough().norm() * 1.001 + 1e-9);
        if distance * length > (len as f64 / 2.0).max(2.0) {
            let power = Self::exponential(power, &log.negated(), len);
            return power.plus_integer(-1).over_linear(from_pole);
        }
        let (mut top, mut damping) = (len, 0.0);
        while damping > -power.bits() - 8.0 {
            top += 1;
            damping += (distance * length / top as f64).log2();
        }
        let growth: f64 = (1..=top + 1).map(|k| (length / k as f64).log2()).sum();
        let size = growth + (1.001 * power.rough().norm()).log2().max(0.0);
        let mut jet = Self::exponential(power, &log.negated(), top + 1);
        let mut later = jet[0].integer(0).blurred(size);
        for k in (1..=top).rev() {
            let earlier = jet[k].difference(&later.product(from_pole));
            jet[k] = std::mem::replace(&mut later, earlier);
        }
        jet[0] = later;
        jet.truncated(len)
    }
}
