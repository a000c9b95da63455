//! Hardy's Z(t, χ) = e^(iθ(t)) L(½ + it, χ), which is real.
//!
//! For a primitive χ with the parity a and the root number ε,
//! θ(t) = arg Γ((½ + a + it) / 2) + (t/2) ln(q/π) - (arg ε) / 2, with -π < arg ε ≤ π.

use std::ops::Range;
use std::sync::Arc;

use num_complex::Complex64;
use rug::Rational;

use super::general_z::GeneralZ;
use super::hardy::HardyZ;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::enclosure::{Parts, real_parts};
use crate::bounded::{Bounded, Taylor};
use crate::call::error::if_within_reach;
use crate::call::job::Job;
use crate::call::{costs, float_state, memory};
use crate::doubles::tables::INV_TAU;
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd, U2};
use crate::driver::{Attempt, Axis, Expansion, Expansions, Formula, Heights, Sharing};
use crate::handle::Function;
use crate::handle::forms;
use crate::l_function::{LFunction, Primitive};
use crate::method::At;
use crate::method::phase::{self, argument};
use crate::power_sum::Summation;
use crate::precise::{Point, Value};
use crate::tuned::chi::{self, Angle};
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// Hardy's Z(t, χ) for a Dirichlet L-function: L(½ + it, χ) turned real, with FLINT's sign. An
/// imprimitive character stands for its primitive one.
///
/// ```
/// use ahzeta::{Character, Function, Options};
///
/// let l = Function::dirichlet(&Character::new(4, 3)?)?;
/// let z = ahzeta::dirichlet_z(&l, 6.020948904697597, &Options::default())?;
/// assert!(z.value.abs() < 1e-14);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` if `l` is no Dirichlet L-function, and those of [`hardy_z`](crate::hardy_z).
pub fn dirichlet_z(l: &Function, t: f64, options: &Options) -> Result<RealEstimate> {
    with_z(l, |z| forms::value(z, t.into(), options)).map(Estimate::real_part)
}

/// Z(t, χ) at each of `heights`, as [`zeta_batch`](crate::zeta_batch) gives ζ.
///
/// # Errors
///
/// As for [`dirichlet_z`] and [`zeta_batch`](crate::zeta_batch).
pub fn dirichlet_z_batch(
    l: &Function,
    heights: &[f64],
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    with_z(l, |z| forms::batch(z, Some(heights), None, values, errors, options))
}

/// Z(t0 + k dt, χ) for k = 0, 1, …, as [`zeta_grid`](crate::zeta_grid) gives ζ.
///
/// # Errors
///
/// As for [`dirichlet_z`] and [`zeta_grid`](crate::zeta_grid).
pub fn dirichlet_z_grid(
    l: &Function,
    t0: f64,
    dt: f64,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    with_z(l, |z| forms::grid(z, t0.into(), dt, values, errors, options))
}

/// As [`dirichlet_z_grid`], for a start and a step that doubles need not hold.
///
/// # Errors
///
/// As for [`dirichlet_z_grid`].
pub fn dirichlet_z_grid_exact(
    l: &Function,
    t0: &Rational,
    dt: &Rational,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    with_z(l, |z| forms::exact_grid(z, (&Point::new(t0, 0), dt), values, errors, options))
}

impl Function {
    /// Hardy's Z of ζ or of any L-function, as a function of a real t.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other function.
    pub fn hardy(&self) -> Result<Self> {
        let _claim = float_state::own(|| memory::claim(0.0))?;
        Ok(match self.l_function()? {
            LFunction::Zeta => Self::hardy_z(),
            LFunction::Dirichlet(l) => {
                Self::new(DirichletZ(l.clone())).with_formula(DirichletZ(l.clone()))
            }
            LFunction::General(l) => Self::new(GeneralZ(l.clone())),
        })
    }
}

impl Value {
    /// Z(t, χ), as [`dirichlet_z`] defines it.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` if `l` is no Dirichlet L-function.
    pub fn dirichlet_z(l: &Function, t: impl Into<Rational>) -> Result<Self> {
        Ok(l.hardy()?.value(Point::new(t, 0)))
    }
}

/// Hands `call` the Z of an L-function, which for a principal character is ζ's.
pub fn with_z<T>(l: &Function, call: impl FnOnce(&dyn Formula) -> Result<T>) -> Result<T> {
    match l.l_function()? {
        LFunction::Zeta => call(&HardyZ),
        LFunction::Dirichlet(l) => call(&DirichletZ(l.clone())),
        LFunction::General(l) => call(&Derivative { of: &GeneralZ(l.clone()), order: 0 }),
    }
}

/// Z as a function of s = ½ + it.
pub struct DirichletZ(pub Arc<Primitive>);

impl DirichletZ {
    /// -(arg ε) / 2.
    pub fn rotation(&self, job: Job) -> Result<Angle> {
        let epsilon = self.0.integral.root_number(job)?;
        let BallDd { value, error } = argument(epsilon, epsilon);
        Ok(Angle { turns: value.re * INV_TAU.scaled(-0.5), error: error + 20.0 * U2 })
    }

    /// θ(t), given that [`rotation`](Self::rotation).
    pub fn theta(&self, t: Dd, rotation: Angle) -> Angle {
        let character = self.0.character();
        let Angle { turns, error } =
            chi::theta_of_character(t, character.modulus(), character.is_odd());
        Angle { turns: turns + rotation.turns, error: error + rotation.error }
    }

    fn value(&self) -> Derivative<&Primitive> {
        Derivative { of: &self.0, order: 0 }
    }

    fn turned(&self, l: Ball64, t: Dd, rotation: Angle) -> Ball64 {
        (l * self.theta(t, rotation).rotation()).re()
    }

    /// Z(t) for a search, if sums that are kept are the quickest way to its many values.
    pub fn in_search(&self, t: Dd, rotation: Angle, job: Job) -> Result<Option<Ball64>> {
        let allowed = self.value().allowed_on_grid(Complex64::new(0.5, t.hi));
        let l =
            self.0.in_search(t, job)?.filter(|l| l.error <= allowed * l.value.l1_norm().max(1.0));
        Ok(l.map(|l| self.turned(l, t, rotation)))
    }

    /// About the time of a point of a grid with this step, beyond any transform of its main sums: by the
    /// routes of single values, and from windows.
    pub fn costs_on_grid(&self, t: f64, step: f64, count: usize) -> Result<[f64; 2]> {
        // The integrals remain, and those are nearly all of a value at the lower height.
        let alone = |t: f64| self.0.cost_on_line(t, costs::WINDOW_REUSE);
        let by_series = if self.0.may_have_table() {
            alone(t)?.min(alone(t.abs().min(1000.0))?)
        } else {
            alone(t)?
        };
        Ok([by_series, self.0.smoothed.cost_on_grid(t, step, count).unwrap_or(f64::INFINITY)])
    }

    /// A run from windows, if that is the quickest way to its middle.
    fn by_windows(
        &self,
        heights: &Heights,
        run: Range<usize>,
        job: Job,
    ) -> Result<Option<Vec<Ball64>>> {
        let is_worth = |t: f64, count: usize| {
            self.costs_on_grid(t, heights.dt.hi, count).map(|[series, windows]| windows < series)
        };
        let middle = heights.at(run.start + run.len() / 2).im.hi;
        if !is_worth(middle, run.len()).unwrap_or(false) {
            return Ok(None);
        }
        let of = (&*self.0, self.rotation(job)?.rotation());
        let Some(mut values) =
            if_within_reach(self.0.smoothed.hardy_grid(of, heights, run.clone(), is_worth, job))?
        else {
            return Ok(None);
        };
        let s = Complex64::new(0.5, heights.at(run.start).im.hi.abs().min(middle.abs()));
        let allowed = self.value().allowed_on_grid(s);
        for z in values.iter_mut().filter(|z| z.error > allowed * z.value.re.abs().max(1.0)) {
            *z = Ball64::UNKNOWN;
        }
        Ok(Some(values))
    }
}

impl Expansion for DirichletZ {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (character, job) = (self.0.character(), at.job.part(0.0, 0.1));
        let (angle, slopes) = phase::with_slopes(
            &at.part(0.0, 0.0),
            character.modulus() as f64,
            &self.0.smoothed.gamma.shifts,
        )?;
        let angle =
            argument(character.root_number_in(&angle, job)?, self.0.integral.root_number(job)?)
                * -0.5
                + angle;
        phase::turned(self.0.taylor(&at.part(0.1, 1.0))?, (angle, slopes), at)
    }
}

impl Analytic for DirichletZ {
    /// The Z of a real character is even.
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        [place.is_real && order % 2 == 1 && self.0.character().order() == 2, true]
    }

    fn axis(&self) -> Axis {
        Axis::Height
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        self.0.scale(s, order)
    }

    fn period(&self) -> f64 {
        self.0.period()
    }
}

impl Formula for DirichletZ {
    fn axis(&self) -> Axis {
        Axis::Height
    }

    fn scale(&self, _: Complex64) -> f64 {
        1.0
    }

    fn estimate(&self, s: ComplexDd, options: &Options, job: Job) -> Result<Attempt> {
        Ok(match self.value().estimate(s, options, job)? {
            Attempt::Bounded(l) => Attempt::Bounded(self.turned(l, s.im, self.rotation(job)?)),
            _ => Attempt::Insufficient,
        })
    }

    fn enclose(&self, s: &Point, bits: u32, _: &Method, job: Job) -> Result<Parts> {
        s.check_height()?;
        Ok(real_parts(&self.ball(s, bits, job)?))
    }

    fn cost(&self, s: Complex64, method: &Method) -> f64 {
        self.value().cost(s, method)
    }

    fn share<'a>(
        &'a self,
        heights: &'a Heights,
        run: Range<usize>,
        job: Job<'a>,
    ) -> Result<Sharing<'a>> {
        if let Some(values) = self.by_windows(heights, run.clone(), job)? {
            return Ok(Sharing::Shared(Box::new(move |k| Ok(values[k - run.start]))));
        }
        let (l, rotation) = match self.value().share_for(heights, run, job)? {
            Sharing::Shared(l) => (l, self.rotation(job)?),
            otherwise => return Ok(otherwise),
        };
        Ok(Sharing::Shared(Box::new(move |k| Ok(self.turned(l(k)?, heights.at(k).im, rotation)))))
    }
}
