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

pub use crate::call::point::Point;
pub use crate::driver::value::Value;
pub use crate::function::zeta_precise as zeta;
