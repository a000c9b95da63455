//! Several doubles that take each step together.
//!
//! A polynomial is one long chain of dependent steps. Written on lanes, the chains of several
//! vectors alternate in the instruction stream, and the processor need not wait for any of them.

use std::hint::black_box;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Dd;

/// The lanes of a row: four AVX2 vectors.
pub const LANES: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct Lanes<const N: usize>(pub [f64; N]);

/// A double-double in each lane.
#[derive(Clone, Copy)]
pub struct DdLanes<const N: usize> {
    pub hi: Lanes<N>,
    pub lo: Lanes<N>,
}

impl<const N: usize> Lanes<N> {
    #[inline(always)]
    pub fn from_fn(lane: impl Fn(usize) -> f64) -> Self {
        // This is inlined thousands of times, and an iterator would be slow to compile.
        let (mut values, mut index) = ([0.0; N], 0);
        while index < N {
            values[index] = lane(index);
            index = index.wrapping_add(1);
        }
        Self(values)
    }

    #[inline(always)]
    pub fn mul_add(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self {
        let (factor, addend) = (factor.into(), addend.into());
        Self::from_fn(
            #[inline(always)]
            |i| self.0[i].mul_add(factor.0[i], addend.0[i]),
        )
    }

    #[inline(always)]
    pub fn round(self) -> Self {
        Self::from_fn(
            #[inline(always)]
            |i| self.0[i].round_ties_even(),
        )
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self::from_fn(|i| self.0[i].abs())
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self::from_fn(|i| self.0[i].sqrt())
    }

    /// The larger of each pair, or `self` beside a NaN.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self::from_fn(|i| if self.0[i] < other.0[i] { other.0[i] } else { self.0[i] })
    }

    /// The largest lane, found by halves. N is a power of two.
    #[inline(always)]
    pub fn largest(mut self) -> f64 {
        for half in (0..N.ilog2()).rev().map(|level| 1 << level) {
            for i in 0..half {
                self.0[i] = if self.0[i] < self.0[i + half] { self.0[i + half] } else { self.0[i] };
            }
        }
        self.0[0]
    }

    /// The sum of the lanes, by halves. N is a power of two.
    #[inline(always)]
    pub fn sum(mut self) -> f64 {
        let mut half = N / 2;
        while half > 0 {
            self = Self::from_fn(|i| if i < half { self.0[i] + self.0[i + half] } else { 0.0 });
            half /= 2;
        }
        self.0[0]
    }

    /// The exact sums.
    #[inline(always)]
    pub fn two_sum(self, other: Self) -> DdLanes<N> {
        let hi = self + other;
        let other_part = hi - self;
        DdLanes { hi, lo: (self - (hi - other_part)) + (other - other_part) }
    }

    /// K polynomials at once by Horner's rule. Row k holds their coefficients of x^k.
    #[inline(always)]
    pub fn polynomials<const K: usize>(self, rows: &[[f64; K]]) -> [Self; K] {
        // Were the loop unrolled, the compiler would put each vector's chain back in one piece.
        let rows = if N > 1 { black_box(rows) } else { rows };
        let (last, lower) = rows.split_last().expect("a polynomial has a coefficient");
        let mut sums = [self; K];
        for k in 0..K {
            sums[k] = last[k].into();
        }
        for row in lower.iter().rev() {
            for k in 0..K {
                sums[k] = sums[k].mul_add(self, row[k]);
            }
        }
        sums
    }
}

impl<const N: usize> DdLanes<N> {
    #[inline(always)]
    pub fn from_fn(lane: impl Fn(usize) -> Dd) -> Self {
        let mut lanes = Self::from(Dd::ZERO);
        for i in 0..N {
            lanes.set(i, lane(i));
        }
        lanes
    }

    /// The sum of the lanes, by halves. N is a power of two.
    #[inline(always)]
    pub fn sum(mut self) -> Dd {
        for half in (0..N.ilog2()).rev().map(|level| 1 << level) {
            for i in 0..half {
                self.set(i, self.get(i) + self.get(i + half));
            }
        }
        self.get(0)
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Dd {
        Dd { hi: self.hi.0[lane], lo: self.lo.0[lane] }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, value: Dd) {
        (self.hi.0[lane], self.lo.0[lane]) = (value.hi, value.lo);
    }
}

impl<const N: usize> From<f64> for Lanes<N> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self([value; N])
    }
}

impl<const N: usize> From<Dd> for DdLanes<N> {
    #[inline(always)]
    fn from(value: Dd) -> Self {
        Self { hi: value.hi.into(), lo: value.lo.into() }
    }
}

impl<const N: usize> Neg for Lanes<N> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self::from_fn(|i| -self.0[i])
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl<const N: usize, T: Into<Self>> $operator<T> for Lanes<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: T) -> Self {
                let other = other.into();
                Self::from_fn(|i| self.0[i].$method(other.0[i]))
            }
        }
    )*};
}
lane_by_lane!(Add add, Sub sub, Mul mul, Div div);
