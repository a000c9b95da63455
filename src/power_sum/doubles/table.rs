//! Periodic weights in doubles, laid out for the kernel.

use num_complex::Complex64;

use super::wheel::Sequence;
use crate::Estimate;
use crate::doubles::{SLACK, U, WideEstimate};

/// b_0, b_1, …, repeated so that a block can be read without wrapping round.
pub struct Table {
    values: Vec<Complex64>,
    period: u64,
    /// Each entry is within u (|b| + `floor`) of its weight.
    floor: f64,
    largest: f64,
    /// Whether b_n is a character times a number of modulus 1.
    is_multiplicative: bool,
}

impl Table {
    pub fn new(weights: &[WideEstimate], is_multiplicative: bool) -> Self {
        let period = weights.len();
        let length = (period + Sequence::Coprime.span() as usize).next_multiple_of(period) + 1;
        let most =
            |of: fn(&WideEstimate) -> f64| weights.iter().map(of).fold(0.0, f64::max) * SLACK;
        Self {
            values: weights.iter().cycle().take(length).map(|b| b.value.hi()).collect(),
            period: period as u64,
            floor: most(|b| if b.size() > 1e9 * b.error / U { 0.0 } else { b.error / U }),
            largest: most(|b| b.size() + b.error),
            is_multiplicative,
        }
    }

    pub fn view(&self) -> View<'_> {
        View { table: self, origin: 0, direction: 1, sign: 1.0 }
    }
}

/// The weights of a table, perhaps conjugated and perhaps read as b_-n.
#[derive(Clone, Copy)]
pub struct View<'a> {
    table: &'a Table,
    /// b_n is entry `origin` + `direction` n, with its imaginary part times `sign`.
    origin: isize,
    direction: isize,
    sign: f64,
}

impl View<'_> {
    pub fn reversed_if(self, condition: bool) -> Self {
        let last = self.table.values.len() as isize - 1;
        if condition {
            Self { origin: last - self.origin, direction: -self.direction, ..self }
        } else {
            self
        }
    }

    pub fn conj_if(self, condition: bool) -> Self {
        if condition { Self { sign: -self.sign, ..self } } else { self }
    }

    pub fn period(self) -> u64 {
        self.table.period
    }

    pub fn largest(self) -> f64 {
        self.table.largest
    }

    pub fn floor(self) -> f64 {
        self.table.floor
    }

    pub fn is_multiplicative(self) -> bool {
        self.table.is_multiplicative
    }

    /// b_n, for n at most a block's span beyond the period.
    #[inline(always)]
    pub fn near(self, n: usize) -> Complex64 {
        let b = self.table.values[(self.origin + self.direction * n as isize) as usize];
        Complex64::new(b.re, b.im * self.sign)
    }

    pub fn at(self, n: u64) -> Estimate {
        Estimate::rounded(self.near((n % self.period()) as usize), 1.0).widened(U * self.floor())
    }
}
