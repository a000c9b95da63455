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

mod borwein;
pub(crate) mod chi;
mod cost;
mod euler_maclaurin;
pub(crate) mod exact;
pub(crate) mod factor;
mod general;
pub(crate) mod hurwitz;
mod integer;
pub(crate) mod periodic;
mod power_sum;
mod powers;
mod riemann_siegel;
pub(crate) mod route;
pub(crate) mod series;
mod siegel_function;
mod siegel_integral;
pub(crate) mod zeta;

pub use crate::call::point::Point;
pub use crate::driver::value::Value;
pub use crate::function::zeta_precise as zeta;
