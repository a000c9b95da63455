//! n^-s from log2 n.

use num_complex::Complex64;

use super::logs::LANES;
use crate::doubles::elementary::{
    exp2_product, exp2_products, rotation_product, rotation_products,
};
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::tables::{INV_TAU, LN_2_OVER_TAU};
use crate::doubles::{ComplexDd, Dd};

/// s in the form that the loops need: n^-s = 2^(growth log2 n) e^(2πi turns log2 n).
pub struct Exponent {
    pub s: Complex64,
    pub growth: Dd,
    pub turns: Dd,
    /// -t / 2π: turns per unit of ln n.
    pub natural_turns: Dd,
    on_critical_line: bool,
}

impl Exponent {
    #[inline(always)]
    pub fn new(s: ComplexDd) -> Self {
        Self {
            s: s.hi(),
            growth: -s.re,
            turns: -s.im * LN_2_OVER_TAU,
            natural_turns: -s.im * INV_TAU,
            on_critical_line: s.re == Dd::from(0.5),
        }
    }

    /// One term, for |σ log2 n| ≤ 1020.
    #[inline(always)]
    pub fn term(&self, log2_n: Dd) -> Complex64 {
        rotation_product(self.turns, log2_n) * exp2_product(self.growth, log2_n)
    }

    /// The moduli of a row of terms; `roots` may hold their n^-½.
    #[inline(always)]
    pub fn sizes(&self, log: DdLanes<LANES>, roots: Option<Lanes<LANES>>) -> Lanes<LANES> {
        match roots {
            Some(roots) if self.on_critical_line => roots,
            _ => exp2_products(self.growth.into(), log),
        }
    }

    /// Their cosines, their sines and their moduli.
    #[inline(always)]
    pub fn row(&self, log: DdLanes<LANES>, roots: Option<Lanes<LANES>>) -> [Lanes<LANES>; 3] {
        let size = self.sizes(log, roots);
        let [cosine, sine] = rotation_products(self.turns, log);
        [cosine, sine, size]
    }

    /// Writes the terms whose logarithms are `hi + lo`, a multiple of [`LANES`] in number;
    /// `roots` holds their n^-½.
    #[inline(always)]
    pub fn fill(&self, hi: &[f64], lo: &[f64], roots: &[f64], re: &mut [f64], im: &mut [f64]) {
        let (hi, lo, roots) = (rows(hi), rows(lo), rows(roots));
        let (re, im) = (re.as_chunks_mut().0, im.as_chunks_mut().0);
        for row in 0..hi.len() {
            let log = DdLanes { hi: Lanes(hi[row]), lo: Lanes(lo[row]) };
            let [cosine, sine, size] = self.row(log, Some(Lanes(roots[row])));
            (re[row], im[row]) = ((cosine * size).0, (sine * size).0);
        }
    }
}

#[inline(always)]
pub fn rows(values: &[f64]) -> &[[f64; LANES]] {
    values.as_chunks().0
}
