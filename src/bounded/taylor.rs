//! The first Taylor coefficients of f(s + δ) in δ, which carry derivatives through a formula.

use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Neg, Sub, SubAssign};

use smallvec::SmallVec;

use super::{Field, Magnitude};
use crate::Result;
use crate::call::job::Job;

/// Products of longer series report progress. That is why they are no operators.
const SHORT: usize = 16;

/// Coefficient k is f^(k)(s) / k!. There is at least one, and two need no allocation.
#[derive(Clone, Debug)]
pub struct Taylor<T>(SmallVec<[T; 2]>);

impl<T> Taylor<T> {
    #[inline]
    pub fn from_fn(len: usize, mut coefficient: impl FnMut(usize) -> T) -> Self {
        Self::successive(len, coefficient(0), |k, _| coefficient(k))
    }

    /// `first`, and then what `next` makes of k and coefficient k - 1.
    #[inline]
    pub fn successive(len: usize, first: T, mut next: impl FnMut(usize, &T) -> T) -> Self {
        let mut series = Self(SmallVec::with_capacity(len));
        series.0.push(first);
        for k in 1..len {
            series.0.push(next(k, &series[k - 1]));
        }
        series
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn map<U>(&self, change: impl Fn(usize, &T) -> U) -> Taylor<U> {
        Taylor::from_fn(self.len(), |k| change(k, &self[k]))
    }
}

impl<T: Field> Taylor<T> {
    #[inline]
    pub fn constant(value: T, len: usize) -> Self {
        Self::successive(len, value, |_, last| last.real(0.0))
    }

    /// `value` e^(`rate` δ).
    #[inline]
    pub fn exponential(value: T, rate: &T, len: usize) -> Self {
        Self::successive(len, value, |k, last| over(last.clone() * rate, k))
    }

    /// Adds an error that is at most `bound` on the circle |δ| = `radius`. By Cauchy's estimate its
    /// coefficient k is at most `bound` / `radius`^k.
    #[inline]
    pub fn widened(mut self, mut bound: Magnitude, radius: f64) -> Self {
        for k in 0..self.len() {
            if k > 0 {
                bound = bound * (1.0 / radius);
            }
            self[k] = self[k].clone().widened(bound);
        }
        self
    }

    /// From f at conj s to conj f(conj s).
    #[inline]
    pub fn conj_if(self, condition: bool) -> Self {
        if condition { self.map(|_, x| x.clone().conj()) } else { self }
    }

    /// From f at 1 - conj s to conj f(1 - conj s).
    pub fn mirrored(&self) -> Self {
        self.map(|k, x| if k % 2 == 0 { x.clone().conj() } else { -x.clone().conj() })
    }

    /// f(s - δ).
    pub fn reversed(&self) -> Self {
        self.map(|k, x| if k % 2 == 0 { x.clone() } else { -x.clone() })
    }

    /// f / δ for an f that vanishes at δ = 0, which is one shorter.
    pub fn without_constant(&self) -> Self {
        Self::from_fn(self.len() - 1, |k| self[k + 1].clone())
    }

    /// f(s + `factor` δ).
    pub fn stretched(mut self, factor: &T) -> Self {
        let mut power = factor.clone();
        for k in 1..self.len() {
            self[k] *= &power;
            power *= factor;
        }
        self
    }

    /// Times `constant` + δ.
    #[inline]
    pub fn mul_linear(mut self, constant: &T) -> Self {
        for k in (0..self.len()).rev() {
            let (lower, upper) = self.0.split_at_mut(k);
            upper[0] *= constant;
            lower.last().inspect(|&previous| upper[0] += previous);
        }
        self
    }

    /// Over `constant` + δ.
    #[inline]
    pub fn div_linear(&self, constant: &T) -> Self {
        let inverse = constant.inv();
        let next = |k, last: &T| (self[k].clone() - last) * &inverse;
        Self::successive(self.len(), self[0].clone() * &inverse, next)
    }

    /// Σ_{from≤j≤k} self_j other_(k-j).
    #[inline]
    fn convolution(&self, other: &Self, from: usize, k: usize, job: Job) -> Result<T> {
        if k > SHORT {
            job.tick(0.0)?;
        }
        let term = |j: usize| self[j].clone() * &other[k - j];
        Ok((from + 1..=k).fold(term(from), |sum, j| sum + term(j)))
    }

    #[inline]
    pub fn product(mut self, other: &Self, job: Job) -> Result<Self> {
        self.multiply(other, job)?;
        Ok(self)
    }

    /// The same in place, since large numbers are slow to move.
    #[inline]
    pub fn multiply(&mut self, other: &Self, job: Job) -> Result<()> {
        if self.len() > 2 * SHORT
            && let Some(product) = T::long_product(&self.0, &other.0[..self.len()])
        {
            self.0 = product.into();
            return job.tick(0.0);
        }
        for k in (1..self.len()).rev() {
            self[k] = self.convolution(other, 0, k, job)?;
        }
        self[0] *= &other[0];
        Ok(())
    }

    pub fn quotient(mut self, other: &Self, job: Job) -> Result<Self> {
        let inverse = other[0].inv();
        self[0] *= &inverse;
        for k in 1..self.len() {
            self[k] = (self[k].clone() - other.convolution(&self, 1, k, job)?) * &inverse;
        }
        Ok(self)
    }

    /// The derivative, which is one shorter.
    pub fn derivative(&self) -> Self {
        Self::from_fn(self.len() - 1, |k| self[k + 1].clone() * (k + 1) as f64)
    }

    /// The series with this derivative and this value.
    pub fn integral(&self, value: T) -> Self {
        Self::successive(self.len() + 1, value, |k, _| over(self[k - 1].clone(), k))
    }

    /// e^self, given its `value`, by g' = f' g. The constant term of `self` plays no part.
    #[inline]
    pub fn exp(&self, value: T, job: Job) -> Result<Self> {
        let mut power = Self::constant(value, 1);
        if self.len() > 1 {
            let slopes = self.derivative();
            for k in 1..self.len() {
                power.0.push(over(slopes.convolution(&power, 0, k - 1, job)?, k));
            }
        }
        Ok(power)
    }

    /// f^(k)(s).
    pub fn derivative_value(&self, k: usize) -> T {
        // Five factors up to the highest order have an exact product.
        let factors = |first: usize| (first..=k).take(5).map(|j| j as f64).product::<f64>();
        (2..=k).step_by(5).fold(self[k].clone(), |x, first| x * factors(first))
    }

    /// (n^(1-s) - 1) / (s - 1), which is entire, from s - 1, ln n and the `power` n^(1-s).
    ///
    /// Its coefficients J_k and the power's p_k satisfy J_(k-1) = p_k - (s - 1) J_k. Next to s = 1
    /// that is run downward, from |J_k| ≤ max(1, |p_0|) |ln n|^(k+1) / (k + 1)!.
    pub fn power_quotient(from_pole: &T, log: &T, power: T, len: usize) -> Self {
        let (rate, reach) = (-log.clone(), from_pole.norm() * log.norm());
        if reach > Magnitude::new((len as f64 / 2.0).max(2.0)) {
            return (Self::exponential(power, &rate, len) + -1.0).div_linear(from_pole);
        }
        // Each step down shrinks the share of the unknown start by the factor reach / k.
        let (mut top, mut share) = (len, Magnitude::ONE);
        while share > Magnitude::power_of_two(-8 - power.bits() as i64) {
            top += 1;
            share = share * reach * (1.0 / top as f64);
        }
        let grow = |size: Magnitude, k: usize| size * log.norm() * (1.0 / k as f64);
        let start = (1..=top + 1).fold(power.norm().max(Magnitude::ONE), grow);
        let mut later = power.real(0.0).widened(start);
        let mut series = Self::exponential(power, &rate, top + 1);
        for k in (1..=top).rev() {
            let earlier = series[k].clone() - later.clone() * from_pole;
            series[k] = std::mem::replace(&mut later, earlier);
        }
        series[0] = later;
        series.0.truncate(len);
        series
    }
}

/// x / k, at no cost for k = 1.
#[inline]
fn over<T: Field>(x: T, k: usize) -> T {
    if k == 1 { x } else { x / k as f64 }
}

impl<T> Index<usize> for Taylor<T> {
    type Output = T;
    #[inline]
    fn index(&self, k: usize) -> &T {
        &self.0[k]
    }
}

impl<T> IndexMut<usize> for Taylor<T> {
    #[inline]
    fn index_mut(&mut self, k: usize) -> &mut T {
        &mut self.0[k]
    }
}

impl<T: Field> AddAssign<&Self> for Taylor<T> {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(x, y)| *x += y);
    }
}

impl<T: Field> SubAssign<&Self> for Taylor<T> {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(x, y)| *x -= y);
    }
}

impl<T: Field> Add for Taylor<T> {
    type Output = Self;
    #[inline]
    fn add(mut self, other: Self) -> Self {
        self += &other;
        self
    }
}

impl<T: Field> Sub for Taylor<T> {
    type Output = Self;
    #[inline]
    fn sub(mut self, other: Self) -> Self {
        self -= &other;
        self
    }
}

impl<T: Field> Add<f64> for Taylor<T> {
    type Output = Self;
    #[inline]
    fn add(mut self, constant: f64) -> Self {
        self[0] = self[0].clone() + constant;
        self
    }
}

impl<T: Field> Mul<&T> for Taylor<T> {
    type Output = Self;
    #[inline]
    fn mul(mut self, factor: &T) -> Self {
        self.0.iter_mut().for_each(|x| *x *= factor);
        self
    }
}

impl<T: Field> Neg for Taylor<T> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self.map(|_, x| -x.clone())
    }
}
