//! Limbs as an arithmetic.

use super::ball::LimbBall;
use super::fixed::{CAPACITY, LIMB_BITS};
use super::tables::HALF_EVEN_ZETAS;
use crate::Result;
use crate::bounded::{Arithmetic, LerchTerms};
use crate::call::error::beyond_reach;
use crate::call::job::Job;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::doubles::lanes::Lanes;

/// Two AVX2 vectors.
pub const LANES: usize = 8;
pub type LimbNumber = LimbBall<1>;
pub type LimbRow = LimbBall<LANES>;

/// The radius of an exponential is some 2^8 last units.
const GUARD_BITS: f64 = 8.0;
/// A logarithm in a row loses this many more, since its lanes differ in size.
const LOGARITHM_BITS: f64 = 4.0;

#[derive(Clone, Copy)]
pub struct Limbs {
    bits: f64,
    exponent_bits: f64,
    /// The limbs of a value, and of an exponent.
    pub len: usize,
    pub wide_len: usize,
}

impl Limbs {
    /// For exponents of about 2^`exponent_bits`, unless that takes too many limbs.
    ///
    /// The moduli of the terms at height t add up to about t^¼, and so do their radii.
    pub fn new(bits: f64, exponent_bits: f64) -> Result<Self> {
        let limbs = |bits: f64| ((bits / LIMB_BITS as f64).ceil() as usize).max(2);
        let precision = bits + GUARD_BITS + exponent_bits / 4.0;
        let (len, wide_len) = (limbs(precision), limbs(precision + exponent_bits + LOGARITHM_BITS));
        if wide_len <= CAPACITY {
            Ok(Self { bits, exponent_bits, len, wide_len })
        } else {
            Err(beyond_reach())
        }
    }
}

impl Arithmetic for Limbs {
    type Number = LimbBall<1>;
    type Wide = LimbBall<1>;
    type Row = LimbRow;
    type Argument = Point;

    const BEYOND_DOUBLES: bool = true;

    fn bits(self) -> f64 {
        self.bits
    }

    fn with_bits(self, bits: f64) -> Result<Self> {
        Self::new(bits, self.exponent_bits)
    }

    fn argument(self, parameter: &Parameter) -> Point {
        parameter.exact().into_owned()
    }

    fn wide(self, z: &Point) -> LimbBall<1> {
        LimbBall::from_point(z, self.wide_len)
    }

    #[inline]
    fn real(self, x: f64) -> LimbBall<1> {
        LimbBall::from_real(x, self.len)
    }

    #[inline]
    fn narrow(self, z: &LimbBall<1>) -> LimbBall<1> {
        z.resized(self.len)
    }

    #[inline]
    fn widen(self, z: &LimbBall<1>) -> LimbBall<1> {
        z.resized(self.wide_len)
    }

    #[inline]
    fn exp(self, z: &LimbBall<1>) -> LimbBall<1> {
        z.exp_with(self.len)
    }

    #[inline]
    fn even_zetas(
        self,
        count: usize,
        taper: f64,
        job: Job,
        mut visit: impl FnMut(LimbBall<1>),
    ) -> Result<()> {
        for k in (0..count).rev() {
            if k % 1024 == 1023 {
                job.tick(0.0)?;
            }
            let len =
                self.len.saturating_sub((taper * k as f64 / LIMB_BITS as f64) as usize).max(2);
            visit(LimbBall::constant(&HALF_EVEN_ZETAS[k.min(HALF_EVEN_ZETAS.len() - 1)], 1, len));
        }
        Ok(())
    }

    fn lerch_terms(
        self,
        terms: &LerchTerms<LimbBall<1>, Point>,
        job: Job,
    ) -> Result<Option<LimbBall<1>>> {
        super::sums::lerch_terms(self, terms, job).map(Some)
    }

    #[inline]
    fn splat(self, z: &LimbBall<1>) -> LimbRow {
        LimbRow::splat(z, self.len.min(z.len()))
    }

    #[inline]
    fn gather(self, lane: impl Fn(usize) -> LimbBall<1>) -> LimbRow {
        LimbRow::gather(std::array::from_fn(lane), self.len)
    }

    #[inline]
    fn reals(self, lane: impl Fn(usize) -> f64) -> LimbRow {
        LimbRow::from_doubles(Lanes::from_fn(lane), 0.0.into(), self.len)
    }
}
