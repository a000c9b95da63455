//! Sixteen weighted terms with their derivatives in s, and running sums of such rows.

use num_complex::Complex64;

use super::logs::LANES;
use super::{Accumulator, Exponent};
use crate::numeric::elementary::rotation_products;
use crate::numeric::lanes::{DdLanes, Lanes};
use crate::numeric::tables::LN_2;
use crate::numeric::{ComplexDd, Dd, elementary::exp2_products};

pub type Row = Lanes<LANES>;

/// A complex number in each lane, and a bound on the sum of the moduli that went into it.
#[derive(Clone, Copy)]
pub struct Weighed {
    pub re: Row,
    pub im: Row,
    pub mass: Row,
}

impl Weighed {
    pub const ZERO: Self =
        Self { re: Lanes([0.0; LANES]), im: Lanes([0.0; LANES]), mass: Lanes([0.0; LANES]) };

    #[inline(always)]
    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: self.re.mul_add(other.re, -(self.im * other.im)),
            im: self.re.mul_add(other.im, self.im * other.re),
            mass: self.mass * other.mass,
        }
    }

    #[inline(always)]
    pub fn scaled(&self, factor: Row) -> Self {
        Self { re: self.re * factor, im: self.im * factor, mass: self.mass * factor.abs() }
    }

    #[inline(always)]
    pub fn plus(&self, other: &Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im, mass: self.mass + other.mass }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, value: Complex64, mass: f64) {
        (self.re.0[lane], self.im.0[lane], self.mass.0[lane]) = (value.re, value.im, mass);
    }

    /// Clears the lanes from `used` on.
    #[inline(always)]
    pub fn first(&self, used: usize) -> Self {
        let keep = |row: &Row| Lanes::from_fn(|i| if i < used { row.0[i] } else { 0.0 });
        Self { re: keep(&self.re), im: keep(&self.im), mass: keep(&self.mass) }
    }
}

/// Terms n^-s = `unit` `sizes[0]`, and those at the mirror image of s with `sizes[1]`.
pub struct Terms {
    pub unit: Weighed,
    pub sizes: [Row; 2],
    /// -ln n.
    pub rate: Row,
}

/// s, and its mirror image if the sum is wanted there too.
pub struct Sides {
    exponent: Exponent,
    growths: [Dd; 2],
    pub count: usize,
}

impl Sides {
    #[inline(always)]
    pub fn new(s: ComplexDd, count: usize) -> Self {
        Self { exponent: Exponent::new(s), growths: [-s.re, s.re - 1.0], count }
    }

    /// From log2 n, and n^-½ if it is at hand.
    #[inline(always)]
    pub fn terms(&self, log: DdLanes<LANES>, roots: Option<Row>) -> Terms {
        let [re, im] = rotation_products(self.exponent.turns, log);
        let mut sizes = [re; 2];
        for (size, growth) in sizes.iter_mut().zip(self.growths).take(self.count) {
            *size = match roots {
                Some(roots) if self.exponent.on_critical_line => roots,
                _ => exp2_products(growth.into(), log),
            };
        }
        Terms { unit: Weighed { re, im, mass: 1.0.into() }, sizes, rate: log.hi * -LN_2.hi }
    }
}

/// A compensated sum, with its mass.
#[derive(Clone, Copy, Default)]
pub struct Total {
    pub sum: Accumulator,
    pub mass: f64,
}

impl Total {
    /// Adds the lanes up, pairwise.
    #[inline(always)]
    pub fn add_lanes(&mut self, lanes: &Weighed) {
        let across = |Lanes(x): &Row| {
            let quarter: [f64; 4] =
                std::array::from_fn(|i| (x[i] + x[i + 8]) + (x[i + 4] + x[i + 12]));
            (quarter[0] + quarter[2]) + (quarter[1] + quarter[3])
        };
        self.sum.add(Complex64::new(across(&lanes.re), across(&lanes.im)));
        self.mass += across(&lanes.mass);
    }

    pub fn merge(&mut self, other: &Self) {
        self.sum.add(other.sum.high);
        self.sum.low += other.sum.low;
        self.mass += other.mass;
    }
}
