//! The Akula–Hiary series ζ(s) P(s) = Σ b_n n^-s in doubles, and its truncation error.
//!
//! A block is m terms. S_N is the sum of N blocks, which ends at n = mN.
//!
//! ```
//! use ahzeta::{CoefficientSet, Complex64, Options, series};
//!
//! let (set, s) = (CoefficientSet::new(24)?, Complex64::new(0.5, 1e4));
//! let options = Options::default();
//! let zeta = series::zeta(&set, s, &options)?;
//! let blocks = series::min_blocks(&set, s, 1e-5, &options)?.settled;
//! let partial = series::partial(&set, s, blocks, &options)?;
//! assert!((partial.value - zeta.value).norm() < 1e-5);
//! # Ok::<(), ahzeta::Error>(())
//! ```

mod descent;
mod estimates;
pub(crate) mod formulas;
mod instance;
mod min_blocks;
mod precise;
mod remainder;
mod scan;
mod tail;

use num_complex::Complex64;

use crate::driver::point;
use crate::precise::{Point, Value};
use crate::{CoefficientSet, Estimate, Options, Result};
pub use estimates::{ErrorEstimates, error_estimates, paper_growth_factor, steps};
use formulas::{Denominator, Partial, SeriesZeta};
pub use min_blocks::{MinBlocks, min_blocks, settled_blocks};
pub use scan::truncation_errors;
pub(crate) use scan::visit_truncation_errors;

/// P(s) = Σ a_j d_j^-s, anywhere in the plane.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but with no pole.
pub fn denominator(set: &CoefficientSet, s: Complex64, options: &Options) -> Result<Estimate> {
    point::at(&Denominator(set.clone()), s, options)
}

/// S_N / P(s) for N = `blocks`. The bound is on the distance from that, not from ζ.
///
/// A long sum comes from Hurwitz's ζ in √t work. [`Method::Series`](crate::Method::Series) forces
/// the literal sum.
///
/// # Errors
///
/// As for [`zeta`], and `InvalidArgument` for 0 blocks.
pub fn partial(
    set: &CoefficientSet,
    s: Complex64,
    blocks: u64,
    options: &Options,
) -> Result<Estimate> {
    point::at(&Partial { set: set.clone(), blocks }, s, options)
}

/// ζ(s) by the series and its tail expansion, for σ > 1 - q. The library picks N.
///
/// Where cancellation would cost more than three digits and the sum is short, it goes on in
/// higher precision. At the removable points s = 0, -1, -3, … it gives the limit.
///
/// # Errors
///
/// `OutsideHalfPlane` where the series diverges, `ZeroDenominator` where P(s) vanishes, `Limit` for
/// too many terms, and those of [`zeta`](crate::zeta).
pub fn zeta(set: &CoefficientSet, s: Complex64, options: &Options) -> Result<Estimate> {
    point::at(&SeriesZeta(set.clone()), s, options)
}

impl Value {
    /// ζ(s) by the set's series.
    pub fn series_zeta(set: &CoefficientSet, s: Point) -> Self {
        Self::of(SeriesZeta(set.clone()), s)
    }

    /// S_N / P(s) for N = `blocks`.
    pub fn series_partial(set: &CoefficientSet, s: Point, blocks: u64) -> Self {
        Self::of(Partial { set: set.clone(), blocks }, s)
    }

    /// The set's P(s).
    pub fn series_denominator(set: &CoefficientSet, s: Point) -> Self {
        Self::of(Denominator(set.clone()), s)
    }
}
