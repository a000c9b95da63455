//! A function of s as a value.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;

use super::analytic::{Analytic, Derivative, check_order};
use super::hurwitz::Hurwitz;
use super::imprimitive::Imprimitive;
use super::relatives::Relative;
use super::zeta::Zeta;
use crate::call::error::error;
use crate::call::text::quote;
use crate::call::{float_state, memory};
use crate::coeffs::Weights;
use crate::driver::{Formula, arrays, point};
use crate::precise::{Point, Value};
use crate::{Character, CoefficientSet, Estimate, Options, Result};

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
    derivative: Derivative<Arc<dyn Analytic>>,
}

impl Function {
    fn new(of: Arc<dyn Analytic>, order: usize) -> Self {
        let derivative = Derivative { of, order };
        Self { formula: Arc::new(derivative.clone()), derivative }
    }

    /// The function with this name: `"zeta"`, `"eta"`, `"zeta_minus_one"`, `"zeta_minus_pole"`,
    /// `"xi"`, `"log_zeta"` or `"log_derivative"`.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other name.
    pub fn named(name: &str) -> Result<Self> {
        let _claim = float_state::own(|| memory::claim(0.0))?;
        let Some(&(_, relative)) = Relative::NAMED.iter().find(|(known, _)| *known == name) else {
            let names = Relative::NAMED.map(|(name, _)| name);
            return Err(error!(
                InvalidArgument,
                "{} names no function; pass one of {}",
                quote(name),
                names.join(", ")
            ));
        };
        Ok(Self::relative(relative))
    }

    fn relative(relative: Relative) -> Self {
        let function = Self::new(Arc::new(relative), 0);
        if relative == Relative::Zeta {
            Self { formula: Arc::new(Zeta), ..function }
        } else {
            function
        }
    }

    /// ζ(s), as [`zeta`](crate::zeta) gives it.
    pub fn zeta() -> Self {
        Self::relative(Relative::Zeta)
    }

    /// η(s), as [`eta`](crate::eta) gives it.
    pub fn eta() -> Self {
        Self::relative(Relative::Eta)
    }

    /// ζ(s) - 1, as [`zeta_minus_one`](crate::zeta_minus_one) gives it.
    pub fn zeta_minus_one() -> Self {
        Self::relative(Relative::MinusOne)
    }

    /// ζ(s) - 1 / (s - 1), as [`zeta_minus_pole`](crate::zeta_minus_pole) gives it.
    pub fn zeta_minus_pole() -> Self {
        Self::relative(Relative::MinusPole)
    }

    /// ξ(s), as [`xi`](crate::xi) gives it.
    pub fn xi() -> Self {
        Self::relative(Relative::Xi)
    }

    /// ln ζ(s), as [`log_zeta`](crate::log_zeta) gives it.
    pub fn log_zeta() -> Self {
        Self::relative(Relative::Log)
    }

    /// ζ'(s) / ζ(s), as [`log_derivative`](crate::log_derivative) gives it.
    pub fn log_derivative() -> Self {
        Self::relative(Relative::LogDerivative)
    }

    /// Hurwitz's ζ(s, a), as [`hurwitz`](crate::hurwitz) defines it.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for an infinite a that is not real, and `Limit` if memory is short.
    pub fn hurwitz(a: Point) -> Result<Self> {
        Ok(Self::new(Arc::new(Hurwitz::new(a)?), 0))
    }

    /// Dirichlet's L(s, χ).
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn dirichlet(character: &Character) -> Result<Self> {
        if character.conductor() < character.modulus() || character.modulus() == 1 {
            let imprimitive = memory::with_big_numbers(0.0, || Imprimitive::new(character))?;
            return Ok(Self::new(Arc::new(imprimitive), 0));
        }
        Ok(Self::new(Arc::new(Weights::of_character(character)?), 0))
    }

    /// Σ b_n n^-s for weights that repeat b_1 … b_q, where q ≤ 100,000. It has a pole at 1 unless
    /// they add up to 0.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for no weights or an infinite one, and `Limit` for too many.
    pub fn periodic(weights: &[Point]) -> Result<Self> {
        Ok(Self::new(Arc::new(Weights::new(weights)?), 0))
    }

    /// The periodic series with a set's weights, P(s) ζ(s).
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn from_set(set: &CoefficientSet) -> Result<Self> {
        Ok(Self::new(Arc::new(Weights::of_set(set)?), 0))
    }

    /// The derivative in s of this order. Orders add up, to at most 1,000.
    ///
    /// # Errors
    ///
    /// `Limit` for a higher order.
    pub fn derivative(&self, order: u32) -> Result<Self> {
        let total = check_order(self.derivative.order as u64 + u64::from(order))?;
        let _claim = float_state::own(|| memory::claim(0.0))?;
        Ok(if order == 0 { self.clone() } else { Self::new(self.derivative.of.clone(), total) })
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
