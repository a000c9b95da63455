//! A function of s as a value.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;

use super::zeta::Zeta;
use crate::call::error::error;
use crate::call::memory;
use crate::call::text::quote;
use crate::driver::{Formula, arrays, point};
use crate::precise::{Point, Value};
use crate::{Estimate, Options, Result};

/// An immutable function of s, with whatever it precomputes. Clones share it, across threads too.
///
/// ```
/// use ahzeta::{Function, Options};
///
/// let zeta = Function::named("zeta")?.eval((-1.0).into(), &Options::default())?;
/// assert!((zeta.value.re + 1.0 / 12.0).abs() <= zeta.error);
/// # Ok::<(), ahzeta::Error>(())
/// ```
#[derive(Clone)]
pub struct Function(Arc<dyn Formula>);

impl Function {
    /// The function with this name: `"zeta"`.
    pub fn named(name: &str) -> Result<Self> {
        let _claim = memory::claim(0.0)?;
        match name {
            "zeta" => Ok(Self(Arc::new(Zeta))),
            _ => Err(error!(InvalidArgument, "{} names no function; pass \"zeta\"", quote(name))),
        }
    }

    pub(crate) fn formula(&self) -> &dyn Formula {
        &*self.0
    }

    /// The value at s, as [`zeta`](crate::zeta) gives ζ.
    pub fn eval(&self, s: Complex64, options: &Options) -> Result<Estimate> {
        point::at(&*self.0, s, options)
    }

    /// The values at `points`, as [`zeta_batch`](crate::zeta_batch) gives ζ.
    pub fn eval_batch(
        &self,
        points: &[Complex64],
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        arrays::batch(&*self.0, Some(points), values, errors, options)
    }

    /// The values at s0 + i k dt, as [`zeta_grid`](crate::zeta_grid) gives ζ.
    pub fn eval_grid(
        &self,
        s0: Complex64,
        dt: f64,
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        arrays::grid(&*self.0, s0, dt, values, errors, options)
    }

    /// The exact value at s, to round to any precision.
    pub fn value(&self, s: Point) -> Value {
        Value::of_shared(self.0.clone(), s)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Function").finish_non_exhaustive()
    }
}
