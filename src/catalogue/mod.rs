//! The table of all functions that take only numbers. The interfaces are made from it.
//!
//! A [`Row`] gives a [`Function`] for each choice of its variable, and a [`Call`] takes all the
//! arguments at once, singly or in arrays.
//!
//! ```
//! use ahzeta::{Options, catalogue};
//!
//! // The derivative of Li_2(z) in z is -ln(1 - z) / z.
//! let slope = catalogue::row("polylog")?.derivative(Some("z"), 1)?;
//! let value = slope.eval(&[2.0.into(), 0.5.into()], &Options::default())?;
//! assert!((value.value.re - 2.0 * std::f64::consts::LN_2).abs() < 1e-14);
//! # Ok::<(), ahzeta::Error>(())
//! ```

mod arrays;
mod call;
mod column;
#[cfg(test)]
mod enclosures;
mod row;
mod rules;
mod table;
mod varying;

pub use call::Call;
pub use row::{Argument, Kind, Row};
pub(crate) use table::ROWS;

use crate::call::error::error;
use crate::call::text::quote;
use crate::call::{float_state, memory};
use crate::precise::Point;
use crate::{Function, Result};

/// Every row, in the order of the reference page.
pub fn rows() -> &'static [Row] {
    table::ROWS
}

/// The row with this name or alias.
///
/// # Errors
///
/// `InvalidArgument` for any other name. Its message lists them all.
pub fn row(name: &str) -> Result<&'static Row> {
    rows().iter().find(|row| row.name == name || row.aliases.contains(&name)).ok_or_else(|| {
        error!(
            InvalidArgument,
            "{} names no function; pass one of {}",
            quote(name),
            rows().iter().map(|row| row.name).collect::<Vec<_>>().join(", ")
        )
    })
}

impl Function {
    /// The function of the catalogue with this name, for fixed arguments. The one that is `None` is the
    /// variable.
    ///
    /// ```
    /// use ahzeta::precise::Point;
    /// use ahzeta::{Function, Options};
    ///
    /// let li2 = Function::of("polylog", &[Some(Point::new(2, 0)), None])?;
    /// let value = li2.eval((-1.0).into(), &Options::default())?;
    /// assert!((value.value.re + 0.8224670334241132).abs() < 1e-15);
    /// # Ok::<(), ahzeta::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for an unknown name, a wrong number or kind of arguments, and unless exactly one
    /// argument is `None` and not a whole one.
    pub fn of(name: &str, arguments: &[Option<Point>]) -> Result<Self> {
        let _claim = float_state::own(|| memory::claim(0.0))?;
        varying::function(row(name)?, arguments)
    }

    /// The function of one argument with this name, such as `"eta"` or `"hardy_z"`.
    ///
    /// # Errors
    ///
    /// As for [`of`](Self::of).
    pub fn named(name: &str) -> Result<Self> {
        Self::of(name, &[None])
    }
}
