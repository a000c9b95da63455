//! Doubles as an arithmetic, with double-doubles for exponents.

use super::lanes::Lanes;
use super::powers::{self, Precision};
use super::tables::EVEN_ZETA;
use super::{Ball64, BallDd, BallRow, ComplexDd, Dd, TINY, U, U2};
use crate::Result;
use crate::bounded::Arithmetic;
use crate::bounded::LerchTerms;
use crate::call::costs::{DOUBLE_BITS, MOST_DOUBLE_BITS};
use crate::call::error::beyond_reach;
use crate::call::job::Job;
use crate::call::parameter::Parameter;

#[derive(Clone, Copy)]
pub struct Doubles;

impl Arithmetic for Doubles {
    type Number = Ball64;
    type Wide = BallDd;
    type Row = BallRow;
    type Argument = BallDd;

    #[inline(always)]
    fn bits(self) -> f64 {
        DOUBLE_BITS
    }

    #[inline]
    fn with_bits(self, bits: f64) -> Result<Self> {
        if bits <= MOST_DOUBLE_BITS { Ok(self) } else { Err(beyond_reach()) }
    }

    #[inline]
    fn argument(self, parameter: &Parameter) -> BallDd {
        let (high, low) = (parameter.high, parameter.low);
        let value = ComplexDd::new(Dd { hi: high.re, lo: low.re }, Dd { hi: high.im, lo: low.im });
        let error = if parameter.is_sum() { 0.0 } else { 2.0 * U2 * high.l1_norm() + 4.0 * TINY };
        BallDd { value, error }
    }

    #[inline(always)]
    fn wide(self, z: &BallDd) -> BallDd {
        *z
    }

    #[inline(always)]
    fn real(self, x: f64) -> Ball64 {
        Ball64::exact(x)
    }

    #[inline(always)]
    fn narrow(self, z: &BallDd) -> Ball64 {
        z.narrow()
    }

    #[inline(always)]
    fn widen(self, z: &Ball64) -> BallDd {
        (*z).into()
    }

    #[inline]
    fn exp(self, z: &BallDd) -> Ball64 {
        Ball64::exp_of(z.value, z.error)
    }

    #[inline(always)]
    fn even_zetas(self, count: usize, _: f64, _: Job, mut visit: impl FnMut(Ball64)) -> Result<()> {
        for k in (0..count).rev() {
            visit(Ball64::new(EVEN_ZETA.get(k).map_or(1.0, |zeta| zeta.hi).into(), U));
        }
        Ok(())
    }

    fn lerch_terms(self, terms: &LerchTerms<BallDd, BallDd>, _: Job) -> Result<Option<Ball64>> {
        Ok(powers::lerch_terms(terms, Precision::Narrow).map(BallDd::narrow))
    }

    #[inline(always)]
    fn splat(self, z: &Ball64) -> BallRow {
        BallRow { re: z.value.re.into(), im: z.value.im.into(), error: z.error.into() }
    }

    #[inline(always)]
    fn gather(self, lane: impl Fn(usize) -> Ball64) -> BallRow {
        BallRow::from_fn(lane)
    }

    #[inline(always)]
    fn reals(self, lane: impl Fn(usize) -> f64) -> BallRow {
        BallRow::from_reals(Lanes::from_fn(lane))
    }
}
