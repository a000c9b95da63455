//! A function of s as a value.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;
use rug::Rational;

use crate::analytic::{Analytic, Derivative, check_order};
use crate::call::error::error;
use crate::call::{float_state, memory};
use crate::driver::{Formula, arrays, point};
use crate::grid::windowed::{self, OnLine};
use crate::l_function::Primitive;
use crate::precise::{Point, Value};
use crate::{Estimate, Options, Result};

/// An immutable function of s, with whatever it precomputes. Clones share it, across threads too.
///
/// ```
/// use ahzeta::{Function, Options};
///
/// let zeta = Function::zeta().eval((-1.0).into(), &Options::default())?;
/// assert!((zeta.value.re + 1.0 / 12.0).abs() <= zeta.error);
/// # Ok::<(), ahzeta::Error>(())
/// ```
#[derive(Clone)]
pub struct Function {
    formula: Arc<dyn Formula>,
    derivatives: Derivatives,
    order: usize,
    /// For a Dirichlet L-function, that of its primitive character, which is absent if it is ζ.
    inducing: Option<Option<Arc<Primitive>>>,
}

/// Makes the derivative of an order.
type Differentiate = dyn Fn(usize) -> Arc<dyn Formula> + Send + Sync;

/// Where a function's derivatives come from.
#[derive(Clone)]
enum Derivatives {
    /// One Taylor series gives them all.
    Series(Arc<dyn Analytic>),
    /// Each is a formula of its own.
    Each(Arc<Differentiate>),
}

impl Function {
    pub(crate) fn new(of: impl Analytic + 'static) -> Self {
        Self::shared(Arc::new(of))
    }

    pub(crate) fn shared(of: Arc<dyn Analytic>) -> Self {
        Self::of_order(Derivatives::Series(of), 0)
    }

    /// From the formula for each order of derivative.
    pub(crate) fn by_order<F: Formula + 'static>(
        make: impl Fn(usize) -> F + Send + Sync + 'static,
    ) -> Self {
        Self::of_order(Derivatives::Each(Arc::new(move |order| Arc::new(make(order)))), 0)
    }

    fn of_order(derivatives: Derivatives, order: usize) -> Self {
        let formula = match &derivatives {
            Derivatives::Series(of) => Arc::new(Derivative { of: of.clone(), order }),
            Derivatives::Each(make) => make(order),
        };
        Self { formula, derivatives, order, inducing: None }
    }

    /// With a formula of its own for the value.
    pub(crate) fn with_formula(self, formula: impl Formula + 'static) -> Self {
        Self { formula: Arc::new(formula), ..self }
    }

    /// Marked as a Dirichlet L-function.
    pub(crate) fn induced_by(self, primitive: Option<Arc<Primitive>>) -> Self {
        Self { inducing: Some(primitive), ..self }
    }

    /// The L-function of the primitive character, or `None` for ζ. It fails for any other function.
    pub(crate) fn inducing(&self) -> Result<Option<&Arc<Primitive>>> {
        self.inducing.as_ref().map(Option::as_ref).ok_or_else(|| {
            error!(InvalidArgument, "the function is no Dirichlet L-function; make it from a character or a discriminant")
        })
    }

    /// The derivative in s of this order. Orders add up, to at most 1,000.
    ///
    /// # Errors
    ///
    /// `Limit` for a higher order.
    pub fn derivative(&self, order: u32) -> Result<Self> {
        let total = check_order(self.order as u64 + u64::from(order))?;
        let _claim = float_state::own(|| memory::claim(0.0))?;
        Ok(if order == 0 { self.clone() } else { Self::of_order(self.derivatives.clone(), total) })
    }

    pub(crate) fn formula(&self) -> &dyn Formula {
        &*self.formula
    }

    /// The value at s, as [`zeta`](crate::zeta) gives ζ.
    ///
    /// # Errors
    ///
    /// As for [`zeta`](crate::zeta), but for this function's own poles.
    pub fn eval(&self, s: Complex64, options: &Options) -> Result<Estimate> {
        point::at(self.formula(), s, options)
    }

    /// The value at the exact sum of `s` and `s_low`, for a point that one double cannot hold.
    ///
    /// # Errors
    ///
    /// As for [`eval`](Self::eval).
    pub fn eval_fine(&self, s: Complex64, s_low: Complex64, options: &Options) -> Result<Estimate> {
        point::at_sum(self.formula(), s, s_low, options)
    }

    /// The values at `points`, as [`zeta_batch`](crate::zeta_batch) gives ζ.
    ///
    /// # Errors
    ///
    /// As for [`zeta_batch`](crate::zeta_batch).
    pub fn eval_batch(
        &self,
        points: &[Complex64],
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        arrays::batch(self.formula(), Some(points), values, errors, options)
    }

    /// The values at s0 + i k dt, as [`zeta_grid`](crate::zeta_grid) gives ζ.
    ///
    /// # Errors
    ///
    /// As for [`zeta_grid`](crate::zeta_grid).
    pub fn eval_grid(
        &self,
        s0: Complex64,
        dt: f64,
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        arrays::grid(self.formula(), s0, dt, values, errors, options)
    }

    /// As [`eval_grid`](Self::eval_grid), for a start and a step that doubles need not hold. For ζ
    /// on the critical line it reaches the heights of [`zeta_high`](crate::zeta_high).
    ///
    /// # Errors
    ///
    /// As for [`zeta_grid`](crate::zeta_grid).
    pub fn eval_grid_exact(
        &self,
        s0: &Point,
        dt: &Rational,
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        let is_zeta_on_line = self.formula.is_zeta()
            && s0.re().is_some_and(|re| *re.numer() == 1 && *re.denom() == 2);
        if is_zeta_on_line && windowed::is_needed(&s0.t, dt, values.len()) {
            return windowed::grid(OnLine::Zeta, (&s0.t, dt), values, errors, options);
        }
        arrays::exact_grid(self.formula(), (s0, dt), values, errors, options)
    }

    /// The exact value at s, to round to any precision.
    pub fn value(&self, s: Point) -> Value {
        Value::of_shared(self.formula.clone(), s)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Function").finish_non_exhaustive()
    }
}
