//! Double-doubles as an arithmetic, for short sums whose terms cancel by more than doubles can bear.
//!
//! It has no kernel for power sums, so it serves only formulas that add their own terms.

use super::powers::{self, Precision};
use super::tables::EVEN_ZETA;
use super::{BallDd, Dd, Doubles};
use crate::Result;
use crate::bounded::LerchTerms;
use crate::bounded::{Arithmetic, Field, Row};
use crate::call::error::beyond_reach;
use crate::call::job::Job;
use crate::call::parameter::Parameter;

/// The roundings of some hundred steps stay below this.
const MOST_BITS: f64 = 92.0;

/// With the bits that truncation aims at.
#[derive(Clone, Copy)]
pub struct DoubleDoubles(pub f64);

impl Arithmetic for DoubleDoubles {
    type Number = BallDd;
    type Wide = BallDd;
    type Row = BallDd;
    type Argument = BallDd;

    fn bits(self) -> f64 {
        self.0
    }

    fn with_bits(self, bits: f64) -> Result<Self> {
        if bits <= MOST_BITS { Ok(Self(bits)) } else { Err(beyond_reach()) }
    }

    fn argument(self, parameter: &Parameter) -> BallDd {
        Doubles.argument(parameter)
    }

    fn wide(self, z: &BallDd) -> BallDd {
        *z
    }

    fn real(self, x: f64) -> BallDd {
        BallDd::default().real(x)
    }

    fn narrow(self, z: &BallDd) -> BallDd {
        *z
    }

    fn widen(self, z: &BallDd) -> BallDd {
        *z
    }

    fn exp(self, z: &BallDd) -> BallDd {
        z.exp()
    }

    fn even_zetas(self, count: usize, _: f64, _: Job, mut visit: impl FnMut(BallDd)) -> Result<()> {
        (0..count)
            .rev()
            .for_each(|k| visit(BallDd::rounded_real(*EVEN_ZETA.get(k).unwrap_or(&Dd::ONE), 1.0)));
        Ok(())
    }

    fn lerch_terms(self, terms: &LerchTerms<BallDd, BallDd>, _: Job) -> Result<Option<BallDd>> {
        Ok(powers::lerch_terms(terms, Precision::Wide))
    }

    fn splat(self, z: &BallDd) -> BallDd {
        *z
    }

    fn gather(self, lane: impl Fn(usize) -> BallDd) -> BallDd {
        lane(0)
    }

    fn reals(self, lane: impl Fn(usize) -> f64) -> BallDd {
        self.real(lane(0))
    }
}

impl Row for BallDd {
    type Number = Self;
    const LANES: usize = 1;

    fn lane(&self, _: usize) -> Self {
        *self
    }

    fn first(self, _: usize) -> Self {
        self
    }

    fn total(&self) -> Self {
        *self
    }
}
