//! The points s0 + i k dt of a grid, taken exactly.

use num_complex::Complex64;

use crate::Result;
use crate::call::error::error;
use crate::call::limits;
use crate::call::parameter::rational;
use crate::call::point::Point;
use crate::doubles::{ComplexDd, Dd, two_sum};
use crate::power_sum::doubles::nufft::Transforms;

pub struct Heights {
    pub s0: Complex64,
    pub dt: f64,
    /// The greatest |t|.
    pub highest: f64,
    /// For the grid's runs to share.
    pub transforms: Transforms,
}

impl Heights {
    /// Checks that the points after an admitted s0 are within the limits.
    pub fn new(s0: Complex64, dt: f64, count: usize) -> Result<Self> {
        if !dt.is_finite() {
            return Err(error!(InvalidArgument, "dt = {dt} is not finite; pass a finite spacing"));
        }
        let heights = Self::unchecked(s0, dt, count);
        limits::check_height("the last point's t", heights.highest.min(f64::MAX))?;
        Ok(heights)
    }

    pub fn unchecked(s0: Complex64, dt: f64, count: usize) -> Self {
        let last = s0.im + count.saturating_sub(1) as f64 * dt;
        Self { s0, dt, highest: s0.im.abs().max(last.abs()), transforms: Transforms::default() }
    }

    /// Point k, with t within 3u². A t without a low part is exact.
    #[inline(always)]
    pub fn at(&self, k: usize) -> ComplexDd {
        if k == 0 {
            return self.s0.into();
        }
        let product = Dd::product(k as f64, self.dt);
        let high = two_sum(product.hi, self.s0.im);
        let low = two_sum(high.lo, product.lo);
        let t = Dd::ordered_sum(high.hi, low.hi);
        ComplexDd::new(self.s0.re, if t.lo == 0.0 { Dd { lo: low.lo, ..t } } else { t })
    }

    pub fn exactly(&self, k: usize) -> Point {
        Point::new(rational(self.s0.re), rational(self.dt) * k + rational(self.s0.im))
    }
}
