//! The L-functions of curves, fields and given data, and what can be read from any L-function.

use std::sync::Arc;

use num_complex::Complex64;
use rug::{Integer, Rational};

use crate::balls::enclosure::{Enclosure, parts};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::limits::{MAX_COEFFICIENTS, MAX_DEGREE, MAX_WEIGHT};
use crate::call::memory;
use crate::doubles::Ball64;
use crate::driver::{Expansions, ladder};
use crate::l_function::smoothed::Centre;
use crate::l_function::{Coefficients, General, Given, LFunction, Source};
use crate::number_theory::{NumberField, Table};
use crate::precise::Point;
use crate::{EllipticCurve, Estimate, Function, Options, Result};

/// A shift is a whole number of these, so that adding it is exact.
const SHIFT_UNITS: u32 = 1 << 20;

/// L(s) = Σ a_n n^-s, where Λ(s) = N^(s/2) Π Γ_R(s + μ_j) L(s) is ε conj Λ(k - conj s), and
/// Γ_R(s) = π^(-s/2) Γ(s/2). These are PARI's conventions.
#[derive(Clone, Copy, Debug)]
pub struct LData<'a> {
    /// N.
    pub conductor: &'a Integer,
    /// The μ_j, each at least (1 - k) / 2.
    pub shifts: &'a [Rational],
    /// The critical line is σ = k/2.
    pub k: u32,
    /// Whether L has a simple pole at s = k, which is then 1.
    pub has_pole: bool,
    /// From a_1 on.
    pub coefficients: &'a [Point],
    /// Bounds each |error of a_n| / n^((k-1)/2). It is 0 for exact coefficients.
    pub accuracy: f64,
}

/// What is proved at the centre of the critical strip.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Central {
    /// The least r for which L^(r)(k/2) is proved not to be 0. So it bounds the order of vanishing from above, and for
    /// real coefficients it has that order's parity.
    pub order: u32,
    /// L^(r)(k/2) / r!.
    pub leading: Estimate,
    /// Exactly r zeros lie within this distance of the centre.
    pub radius: f64,
}

pub fn check_count(count: usize) -> Result<()> {
    if count as f64 > MAX_COEFFICIENTS {
        return Err(error!(
            Limit,
            "{count} coefficients are past the limit of {MAX_COEFFICIENTS:e}; take fewer"
        ));
    }
    Ok(())
}

fn of_field(polynomial: &[Integer]) -> Result<General> {
    let field = NumberField::new(polynomial)?;
    let complex_places = (field.degree() - field.real_places) / 2;
    let shifts: Vec<_> = (0..field.degree()).map(|j| f64::from(j < complex_places)).collect();
    let conductor = field.conductor.clone();
    Ok(General::new(Source::Field(field, Table::default()), conductor, 1, &shifts, true))
}

fn of_data(
    &LData { conductor, shifts, k, has_pole, coefficients, accuracy }: &LData,
) -> Result<General> {
    let excess = (f64::from(k) - 1.0) / 2.0;
    let is_exact = |shift: &&Rational| (Rational::from(SHIFT_UNITS) * *shift).is_integer();
    if *conductor < 1 || k == 0 || shifts.is_empty() {
        return Err(error!(
            InvalidArgument,
            "the conductor, k and the number of shifts must each be at least 1"
        ));
    } else if shifts.len() > MAX_DEGREE
        || k > MAX_WEIGHT
        || shifts.iter().any(|shift| *shift > MAX_WEIGHT)
    {
        return Err(error!(
            Limit,
            "the data are past a limit; pass at most {MAX_DEGREE} shifts, and keep them and k at most {MAX_WEIGHT}"
        ));
    } else if let Some(shift) = shifts.iter().find(|shift| **shift < -excess || !is_exact(shift)) {
        return Err(error!(
            InvalidArgument,
            "the shift {shift} is out of range; pass a multiple of 2^-20 that is at least (1 - k) / 2"
        ));
    } else if has_pole && (k != 1 || shifts.iter().all(|shift| *shift != 0)) {
        return Err(error!(InvalidArgument, "a pole needs k = 1 and a shift of 0; check the data"));
    }
    check_count(coefficients.len())?;
    let source = Source::Given(Given::new(coefficients, accuracy, excess, shifts.len())?);
    let shifts: Vec<_> = shifts.iter().map(Rational::to_f64).collect();
    Ok(General::new(source, conductor.clone(), k, &shifts, has_pole))
}

impl Function {
    fn general(make: impl FnOnce() -> Result<General>) -> Result<Self> {
        memory::with_big_numbers(0.0, || {
            let l = Arc::new(make()?);
            Ok(Self::shared(l.clone()).with_zeros_of(LFunction::General(l)))
        })
    }

    /// The L-function of an elliptic curve. Its critical line is σ = 1.
    ///
    /// ```
    /// use ahzeta::{EllipticCurve, Function, Options};
    ///
    /// let l = Function::elliptic(&EllipticCurve::new([0, 0, 1, -7, 6].map(Into::into))?)?;
    /// assert_eq!(l.central(&Options::default())?.order, 3);
    /// # Ok::<(), ahzeta::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Limit` if memory is short.
    pub fn elliptic(curve: &EllipticCurve) -> Result<Self> {
        Self::general(|| {
            let source = Source::Curve(curve.clone(), Table::default());
            Ok(General::new(source, curve.conductor().clone(), 2, &[0.0, 1.0], false))
        })
    }

    /// Dedekind's ζ for the field of a monic polynomial, whose coefficients come with the constant first.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` if it is reducible, or if `Z[x]` is not the ring of integers. `Limit` for a high degree, or a
    /// discriminant that cannot be factored in a few seconds.
    pub fn dedekind(polynomial: &[Integer]) -> Result<Self> {
        Self::general(|| of_field(polynomial))
    }

    /// Any L-function from its data. The bounds assume that they belong to an Euler product of this degree which
    /// satisfies Ramanujan's bound and the functional equation. Each sum checks that equation.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for coefficients that are too large or not multiplicative, and `Limit` for a high degree or k.
    /// A later call fails with `InvalidArgument` if it needs more coefficients, or if the data do not fit.
    pub fn l(data: &LData) -> Result<Self> {
        Self::general(|| of_data(data))
    }

    /// The conductor of an L-function.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other function.
    pub fn conductor(&self) -> Result<Integer> {
        memory::with_big_numbers(0.0, || {
            Ok(match self.l_function()? {
                LFunction::Zeta => 1.into(),
                LFunction::Dirichlet(l) => l.character().modulus().into(),
                LFunction::General(l) => l.conductor.clone(),
            })
        })
    }

    /// The curve of an L-function that [`elliptic`](Self::elliptic) made.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other function.
    pub fn curve(&self) -> Result<&EllipticCurve> {
        match self.l_function() {
            Ok(LFunction::General(l)) => {
                if let Source::Curve(curve, _) = &l.source {
                    Some(curve)
                } else {
                    None
                }
            }
            _ => None,
        }
        .ok_or_else(|| {
            error!(
                InvalidArgument,
                "the function has no curve; pass the L-function of an elliptic curve"
            )
        })
    }

    /// The ε of an L-function. It is exactly 1 or -1 for a curve, a field or real data.
    ///
    /// # Errors
    ///
    /// As for [`central`](Self::central), and `InvalidArgument` for the correct rounding of one that is not exact.
    pub fn root_number(&self, options: &Options) -> Result<Estimate> {
        options.run(|job| {
            let epsilon = match self.l_function()? {
                LFunction::Zeta => Ball64::exact(1.0),
                LFunction::Dirichlet(l) => l.integral.root_number(job)?.narrow(),
                LFunction::General(l) => l.epsilon(job)?,
            };
            if options.correct_rounding && epsilon.error > 0.0 {
                return Err(error!(
                    InvalidArgument,
                    "this root number comes only with a bound; leave out correct rounding"
                ));
            }
            ladder::check_tolerance(epsilon.into(), options)
        })
    }

    /// Fills the slice with a_1, a_2, … of a curve or a field, on the options' threads.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other function, `Limit` for too many, and `Cancelled`.
    pub fn coefficients(&self, a: &mut [i64], options: &Options) -> Result<()> {
        options.run(|job| {
            check_count(a.len())?;
            let table = match self.l_function()? {
                LFunction::General(l) if l.given().is_none() => l.table(a.len() as u64 + 1, job)?,
                _ => None,
            };
            let table = table.ok_or_else(|| {
                error!(
                    InvalidArgument,
                    "the function has no table of coefficients; pass a curve or a field"
                )
            })?;
            a.iter_mut().zip(&table[1..]).for_each(|(a, &entry)| *a = entry.into());
            Ok(())
        })
    }

    /// The order of vanishing of an L-function at its centre, and its leading coefficient there. An imprimitive
    /// character stands for its primitive one.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for any other function, `Limit` for too large a conductor, `NotCertified` if given coefficients
    /// are too inexact, and the failures of the options.
    pub fn central(&self, options: &Options) -> Result<Central> {
        options.run(|job| {
            let general =
                |l: &General| central(l, l.centre(job)?, (l.k, l.are_real()), options, job);
            match self.l_function()? {
                LFunction::Zeta => {
                    general(&memory::with_big_numbers(0.0, || of_field(&[0.into(), 1.into()]))?)
                }
                LFunction::Dirichlet(l) => {
                    let centre = l.smoothed.kept(&**l, 0.0, job)?.centre(job.part(1.0, 1.0))?;
                    central(&**l, centre, (1, l.character().order() == 2), options, job)
                }
                LFunction::General(l) => general(l),
            }
        })
    }
}

/// The leading coefficient is found again with more bits if the options ask for that.
fn central(
    l: &dyn Expansions,
    centre: Centre,
    (k, is_real): (u32, bool),
    options: &Options,
    job: Job,
) -> Result<Central> {
    let Centre { mut leading, order, radii: [radius, _] } = centre;
    if is_real {
        leading.value.im = 0.0;
    }
    let enclose = |bits, job: Job| {
        let [re, im] = parts(
            &l.beyond_doubles(&Point::new((k, 2), 0), order as usize + 1, bits, job)?
                [order as usize],
            0.0,
        );
        Ok([re, if is_real { Enclosure::Exact(Rational::new()) } else { im }])
    };
    let leading = match ladder::check_tolerance(leading.into(), options) {
        Ok(leading) if !options.correct_rounding => leading,
        _ => ladder::to_estimate(&enclose, Complex64::ZERO, 0.0, options, job.part(1.0, 1.0))?,
    };
    Ok(Central { order, leading, radius })
}
