//! A function of one variable as a value.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;
use rug::Rational;

use super::forms;
use crate::analytic::{Analytic, Derivative, check_order, derivatives};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::output::Output;
use crate::call::{costs, float_state, memory};
use crate::driver::{Axis, Formula};
use crate::l_function::LFunction;
use crate::precise::{Point, Value};
use crate::{Estimate, Options, Result};

/// An immutable function of one variable, with whatever it precomputes. Clones share it, across
/// threads too.
///
/// The variable is s, a real height t, or any argument of a [`Row`](crate::catalogue::Row) that is not
/// whole. Every function has every form below.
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
    l_function: Option<LFunction>,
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
    pub(crate) fn by_order(
        make: impl Fn(usize) -> Arc<dyn Formula> + Send + Sync + 'static,
    ) -> Self {
        Self::of_order(Derivatives::Each(Arc::new(make)), 0)
    }

    fn of_order(derivatives: Derivatives, order: usize) -> Self {
        let formula = match &derivatives {
            Derivatives::Series(of) => Arc::new(Derivative { of: of.clone(), order }),
            Derivatives::Each(make) => make(order),
        };
        Self { formula, derivatives, order, l_function: None }
    }

    /// With a formula of its own for the value.
    pub(crate) fn with_formula(self, formula: impl Formula + 'static) -> Self {
        Self { formula: Arc::new(formula), ..self }
    }

    /// Marked as an L-function.
    pub(crate) fn with_zeros_of(self, l: LFunction) -> Self {
        Self { l_function: Some(l), ..self }
    }

    /// It fails for any other function.
    pub(crate) fn l_function(&self) -> Result<&LFunction> {
        self.l_function.as_ref().ok_or_else(|| {
            error!(InvalidArgument, "the function is no L-function; pass zeta, or one that is made from a character, a discriminant, a curve, a field or data")
        })
    }

    /// The derivative in its variable of this order. Orders add up, to at most 1,000.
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

    /// The name of its variable, such as `"s"`, `"t"` or `"z"`.
    pub fn variable(&self) -> &'static str {
        self.formula.variable()
    }

    /// Whether a grid runs upward, as it does in s and j. In any other variable it runs to the right.
    pub fn has_upward_grid(&self) -> bool {
        self.formula.axis() == Axis::Upward
    }

    /// The value at x, as [`zeta`](crate::zeta) gives ζ.
    ///
    /// # Errors
    ///
    /// As for [`zeta`](crate::zeta), but for this function's own poles and domain.
    pub fn eval(&self, x: Complex64, options: &Options) -> Result<Estimate> {
        forms::value(self.formula(), x, options)
    }

    /// The value at the exact sum of `x` and `x_low`, for a point that one double cannot hold.
    ///
    /// # Errors
    ///
    /// As for [`eval`](Self::eval).
    pub fn eval_fine(&self, x: Complex64, x_low: Complex64, options: &Options) -> Result<Estimate> {
        options.run(|job| forms::at_sum(self.formula(), x, x_low, options, job))
    }

    /// The value in doubles at an exact point, at about the speed of [`eval`](Self::eval).
    ///
    /// # Errors
    ///
    /// As for [`eval`](Self::eval).
    pub fn eval_exact(&self, x: &Point, options: &Options) -> Result<Estimate> {
        options.run(|job| forms::at_exact(self.formula(), x, options, job))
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
        if points.len() != values.len() {
            return forms::batch(self.formula(), Some(points), None, values, errors, options);
        }
        values.copy_from_slice(points);
        self.eval_in_place(values, errors, options)
    }

    /// The same at the points that `values` holds.
    pub(crate) fn eval_in_place(
        &self,
        values: &mut [Complex64],
        mut errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        let own = self.formula.batch(values, errors.as_deref_mut(), options);
        own.unwrap_or_else(|| forms::batch(self.formula(), None, None, values, errors, options))
    }

    /// The values at the exact sums of `points` and `lows`, such as the heights and corrections of
    /// [`zeros`](Self::zeros).
    ///
    /// # Errors
    ///
    /// As for [`zeta_batch`](crate::zeta_batch).
    pub fn eval_fine_batch(
        &self,
        points: &[Complex64],
        lows: &[Complex64],
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        forms::batch(self.formula(), Some(points), Some(lows), values, errors, options)
    }

    /// The values at x0 + i k `step` if it [`has_upward_grid`](Self::has_upward_grid), and otherwise at
    /// x0 + k `step`. Each point is taken exactly.
    ///
    /// # Errors
    ///
    /// As for [`zeta_grid`](crate::zeta_grid).
    pub fn eval_grid(
        &self,
        x0: Complex64,
        step: f64,
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        forms::grid(self.formula(), x0, step, values, errors, options)
    }

    /// As [`eval_grid`](Self::eval_grid), for a start and a step that doubles need not hold.
    ///
    /// # Errors
    ///
    /// As for [`zeta_grid`](crate::zeta_grid).
    pub fn eval_grid_exact(
        &self,
        x0: &Point,
        step: &Rational,
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        forms::exact_grid(self.formula(), (x0, step), values, errors, options)
    }

    /// The value at x and then its derivatives, as many as `values` holds. In s, j and t they come
    /// from one pass.
    ///
    /// # Errors
    ///
    /// As for [`zeta_derivatives`](crate::zeta_derivatives).
    pub fn eval_derivatives(
        &self,
        x: Complex64,
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        Output::fill(values, errors, |output| {
            options.run(|job| self.fill_derivatives(x, output, options, job))
        })
    }

    /// The same at each of `points`, on the options' threads. `values` holds one run of derivatives after
    /// another, all of the same length.
    ///
    /// # Errors
    ///
    /// As for [`zeta_derivatives`](crate::zeta_derivatives) and [`zeta_batch`](crate::zeta_batch).
    pub fn eval_derivatives_batch(
        &self,
        points: &[Complex64],
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        options: &Options,
    ) -> Result<()> {
        let count = values.len().checked_div(points.len()).unwrap_or(0);
        Output::fill(values, errors, |output| {
            output.expect_length("the runs of derivatives", count * points.len())?;
            check_order(self.order as u64 + count.saturating_sub(1) as u64)?;
            options.run(|job| {
                let job = job
                    .threaded_if(output.len() as f64 * costs::USUAL_VALUE > costs::WORTH_THREADS);
                output.in_pieces(count.max(1), job, |run, job| {
                    let x = points[run.start / count];
                    job.tick(0.0)?;
                    run.apart(|own| self.fill_derivatives(x, own, options, job))
                })
            })
        })
    }

    fn fill_derivatives(
        &self,
        x: Complex64,
        output: &mut Output<Complex64>,
        options: &Options,
        job: Job,
    ) -> Result<()> {
        if let Derivatives::Series(of) = &self.derivatives {
            return forms::fill_derivatives(
                Derivative { of: &**of, order: self.order },
                x,
                output,
                options,
                job,
            );
        }
        let count = output.len();
        self.each_order(count)?.enumerate().try_for_each(|(k, f)| {
            job.tick(k as f64 / count as f64)?;
            output.set(k, forms::evaluate(f.formula(), x, options, job.item(k, count)))
        })
    }

    /// This function and its next derivatives, `count` in all.
    fn each_order(&self, count: usize) -> Result<impl Iterator<Item = Self>> {
        check_order(self.order as u64 + count.saturating_sub(1) as u64)?;
        let claim = memory::claim(0.0)?;
        Ok((0..count).map(move |k| match (k, &claim) {
            (0, _) => self.clone(),
            _ => Self::of_order(self.derivatives.clone(), self.order + k),
        }))
    }

    /// The exact value at x, to round to any precision.
    pub fn value(&self, x: Point) -> Value {
        if self.formula.axis() != Axis::Height {
            return Value::of_shared(self.formula.clone(), x);
        }
        match forms::exact_s_of(self.formula(), &x) {
            Ok(Some(s)) => Value::of_shared(self.formula.clone(), s),
            Ok(None) => {
                let (formula, s) =
                    (self.formula.clone(), forms::s_of(self.formula(), x.to_doubles()));
                Value::new(move |bits, _, job| {
                    let limit = formula.at_infinity(formula.admit(s)?);
                    limit.expect("the height was admitted").enclose(bits, job)
                })
            }
            Err(error) => Value::failing(error),
        }
    }

    /// The exact value at x and then its derivatives, `count` in all. In s, j and t, one pass serves
    /// the rounding of them all.
    ///
    /// # Errors
    ///
    /// `Limit` above order 1,000, and `InvalidArgument` for a height that is not real.
    pub fn derivative_values(&self, x: &Point, count: usize) -> Result<Vec<Value>> {
        memory::with_big_numbers(count.min(2000) as f64 * x.bytes(), || {
            let each = self.each_order(count)?;
            Ok(match (&self.derivatives, forms::exact_s_of(self.formula(), x)?) {
                (Derivatives::Series(of), Some(s)) if !s.is_at_infinity => {
                    derivatives::values(of, self.order, s, count)
                }
                _ => each.map(|f| f.value(x.clone())).collect(),
            })
        })
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Function").finish_non_exhaustive()
    }
}
