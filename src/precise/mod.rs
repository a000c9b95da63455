//! Any precision, correctly rounded, on [`rug`].
//!
//! A [`Value`] names an exact quantity. Rounding it computes enclosures at rising precision until
//! the result is decided.
//!
//! ```
//! use ahzeta::Options;
//! use ahzeta::precise::{Point, Value};
//!
//! let apery = Value::zeta(Point::parse("3", "0")?);
//! assert_eq!(apery.to_decimal(20, &Options::default())?.0, "1.2020569031595942854");
//! # Ok::<(), ahzeta::Error>(())
//! ```

mod chi;
mod cost;
mod euler_maclaurin;
mod power_sum;
mod riemann_siegel;
pub(crate) mod series;
mod siegel_function;
pub(crate) mod zeta;

use rug::Complex;

use crate::ball::enclosure::Parts;
pub use crate::ball::point::Point;
use crate::call::job::Job;
pub use crate::driver::value::Value;
use crate::{Method, Options, Result};

/// ζ(s) with each part correctly rounded to the larger of s's two precisions.
pub fn zeta(s: &Complex, options: &Options) -> Result<Complex> {
    let point = Point::try_from(s)?;
    let value = Value::new(move |bits, method, job| enclose_zeta(&point, bits, method, job));
    value.to_complex(s.prec().0.max(s.prec().1), options)
}

/// Of the forced methods only the series applies at any precision.
pub(crate) fn enclose_zeta(s: &Point, bits: u32, method: &Method, job: Job) -> Result<Parts> {
    match method {
        Method::Series(set) => series::zeta(set, s, bits, job),
        _ => zeta::enclose(s, bits, job),
    }
}
