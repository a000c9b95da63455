//! The complete Fermi–Dirac integral F_j(x) = -Li_(j+1)(-e^x), which never forms e^x.

use std::cmp::Ordering::{Equal, Less};

use num_complex::Complex64;
use once_cell::race::OnceBox;

use super::eta::Eta;
use super::lerch::check_automatic;
use crate::analytic::short_sum::{self, ShortSum};
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::Balls;
use crate::balls::enclosure::{Enclosure, real_parts};
use crate::bounded::{Argument, Arithmetic, Field, Magnitude, Taylor};
use crate::call::error::{beyond_reach, error, no_limit, show};
use crate::call::job::Job;
use crate::call::limits::PROMISED_ERROR;
use crate::call::output::Output;
use crate::call::parameter::Parameter;
use crate::call::point::Point;
use crate::call::{costs, limits, math, memory};
use crate::doubles::elementary::ROUND_TO_INTEGER;
use crate::doubles::{Ball64, ComplexDd, U, two_sum};
use crate::driver::{Expansion, Expansions, Tendency, ladder, out_of_range, point};
use crate::handle::Function;
use crate::handle::limiting;
use crate::method::At;
use crate::method::lerch::jonquiere::{self, Side};
use crate::method::lerch::{self, Ratio, whole};
use crate::method::rational::Known;
use crate::power_sum::Summation;
use crate::tuned;
use crate::tuned::polynomial::RealPiece;
use crate::{Estimate, Method, Options, RealEstimate, Result};

/// F_j(x) = -Li_(j+1)(-e^x), for any real j and x. For j > -1 it is the integral of
/// u^j / (Γ(j + 1) (e^(u-x) + 1)) over u > 0, as in GSL.
///
/// ```
/// let f = ahzeta::fermi_dirac(0.0, 0.0, &ahzeta::Options::default())?;
/// assert!((f.value - std::f64::consts::LN_2).abs() < 1e-14);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` for a NaN, `Overflow`, and the failures of the options.
/// No method can be forced.
pub fn fermi_dirac(j: f64, x: f64, options: &Options) -> Result<RealEstimate> {
    options.run(|job| evaluate(j.into(), x, options, job)).map(Estimate::real_part)
}

pub fn evaluate(j: Complex64, x: f64, options: &Options, job: Job) -> Result<Estimate> {
    if !x.is_finite() {
        let f = Function::fermi_dirac(Point::of_doubles("x", x.into())?);
        return limiting::evaluate(f, j, options, job);
    }
    point::evaluate(
        &Derivative { of: &FermiDirac(Complex64::from(x).into()), order: 0 },
        j,
        options,
        job,
    )
    .map_err(|error| error.overflowing_at(|| format!("j = {} and x = {x:?}", show(j))))
}

/// F_j at each of `points`, as [`zeta_batch`](crate::zeta_batch) gives ζ.
///
/// From 1,000 points on, and for -1 < j ≤ 20, the values come from polynomials that are made for the
/// order. Their last bits may differ from those of single calls.
///
/// # Errors
///
/// As for [`fermi_dirac`] and [`zeta_batch`](crate::zeta_batch).
pub fn fermi_dirac_batch(
    j: f64,
    points: &[f64],
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    batch(j, Some(points), values, errors, options)
}

/// Without `points` they are those that `values` holds.
pub fn batch(
    j: f64,
    points: Option<&[f64]>,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    /// The pieces for j = -½, 0, ½, …, which are kept from call to call.
    static KEPT: [OnceBox<Pieces>; 12] = [const { OnceBox::new() }; 12];
    Output::fill(values, errors, |output| {
        output.hold("x", points)?;
        options.run(|job| {
            let (_claim, mut own) = (memory::claim(0.0)?, None);
            let has_pieces =
                output.len() >= FEWEST_POINTS && j > -1.0 && j <= 20.0 && options.may_share();
            let new =
                || Box::new(Pieces { j, pieces: (0..PIECES).map(|_| OnceBox::new()).collect() });
            let pieces = has_pieces.then(|| {
                match KEPT.get((2.0 * j + 1.0) as usize).filter(|_| (2.0 * j).floor() == 2.0 * j) {
                    Some(slot) => slot.get_or_init(new),
                    None => &**own.insert(new()),
                }
            });
            let cost = if has_pieces { costs::FERMI_DIRAC_POINT } else { costs::LERCH_VALUE };
            output.in_short_pieces(cost, job, |stretch, job| {
                let (start, count) = (stretch.start, stretch.len());
                for i in 0..count {
                    let x = stretch.values()[i];
                    if let Some(pieces) = pieces
                        && let Some(value) = pieces.at(x, &job)?
                        && options.accepts(value)
                    {
                        stretch.set_all(start + i, &[value.value.re], &[value.error]);
                    } else {
                        job.tick(i as f64 / count as f64)?;
                        stretch
                            .set(start + i, evaluate(j.into(), x, options, job.item(i, count)))?;
                    }
                }
                Ok(())
            })
        })
    })
}

/// A shorter batch does not repay its pieces.
const FEWEST_POINTS: usize = 1000;
/// Below this x, F_j is e^x within e^2x.
const LOWEST: f64 = -40.0;
const PIECES: usize = 300;
/// F_j is analytic for |Im x| < π, and is bounded on a circle of this radius about each centre.
const RADIUS: f64 = 3.0;

/// Taylor's series of F_j about each whole x from `LOWEST` on, made when it is first needed.
struct Pieces {
    j: f64,
    pieces: Vec<OnceBox<RealPiece<24>>>,
}

impl Pieces {
    #[inline]
    fn at(&self, x: f64, job: &Job) -> Result<Option<Ball64>> {
        if (-700.0..LOWEST).contains(&x) {
            let power = Ball64::exact(x).exp();
            return Ok(Some(power.widened(U * power.value.re)));
        }
        let centre = ROUND_TO_INTEGER + x - ROUND_TO_INTEGER;
        let Some(slot) = self.pieces.get((centre - LOWEST) as usize).filter(|_| centre >= LOWEST)
        else {
            return Ok(None);
        };
        let value = slot.get_or_try_init(|| self.piece(centre, *job).map(Box::new))?.at(x - centre);
        Ok(Some(value).filter(|value| value.error <= tuned::ACCEPTED * value.value.re))
    }

    /// As F_j' = F_(j-1), coefficient k is F_(j-k) / k!.
    ///
    /// Since |1 + e^(u - iy)| ≥ (1 + e^u) cos(y/2), the integral gives |F_j(x + iy)| ≤ F_j(x) / cos(y/2).
    /// On the circle that is at most e^3 / cos(3/2) < 284 times the value at the centre.
    #[cold]
    fn piece(&self, centre: f64, job: Job) -> Result<RealPiece<24>> {
        let (f, job) = (FermiDirac(Complex64::from(centre).into()), job.part(0.0, 0.0));
        let (mut coefficients, mut weight) = ([Ball64::UNKNOWN; 24], Ball64::exact(1.0));
        for k in 0..coefficients.len() {
            job.tick(0.0)?;
            let j = ComplexDd::new(two_sum(self.j, -(k as f64)), 0.0);
            let quick = f
                .in_doubles(j, 1, &Method::Auto, None, job)?
                .map_or(Ball64::UNKNOWN, |series| series[0] * weight);
            let allowed = U * coefficients[0].value.re * f64::from(1 << k);
            coefficients[k] = match quick.error <= allowed {
                true => quick,
                false => {
                    // A coefficient may be 0, so its error is measured against the first.
                    let (exact, scale) = (point::exactly(j), coefficients[0].value.re / U);
                    let enclose = |bits, job: Job| Ok(real_parts(&f.ball(&exact, bits, job)?));
                    Ball64::from(ladder::to_estimate(
                        &enclose,
                        j.hi(),
                        scale,
                        &Options::DEFAULT,
                        job,
                    )?) * weight
                }
            };
            weight = weight / (k + 1) as f64;
        }
        let left_out = Magnitude::exp(24.0 * math::ln(0.5 / RADIUS))
            * (284.0 / (1.0 - 0.5 / RADIUS))
            * coefficients[0].norm();
        Ok(RealPiece::new(coefficients, 0.5, left_out.to_f64()))
    }
}

impl Function {
    /// F_j(x) as a function of j, as [`fermi_dirac`](crate::fermi_dirac) defines it. j may be complex.
    ///
    /// # Errors
    ///
    /// `InvalidArgument` for an x that is not real, and `Limit` for a finite one beyond the doubles.
    pub fn fermi_dirac(x: Point) -> Result<Self> {
        if x.t != 0 {
            return Err(error!(
                InvalidArgument,
                "x is not real; for a complex x use the polylogarithm"
            ));
        } else if x.is_at_infinity {
            return Self::limiting(move |j, order| limit_in_x(&x, j, order));
        }
        let x = memory::with_big_numbers(8.0 * x.bytes(), || Ok(Parameter::new(x)))?;
        limits::check_range("x", x.high).map(|()| Self::new(FermiDirac(x)))
    }
}

/// F_j(x) is about e^x far to the left, and x^(j+1) / Γ(j + 2) far to the right.
fn limit_in_x(x: &Point, j: &Point, order: usize) -> Result<Tendency> {
    match j.compare_re(-1) {
        Less if j.is_at_infinity => Err(no_limit("j")),
        _ if !x.is_far_right() => Ok(Tendency::whole(0)),
        Less => Ok(Tendency::whole(0)),
        _ if j.t != 0 => Err(no_limit("x")),
        Equal if order == 0 => Ok(Tendency::whole(1)),
        _ => Ok(Tendency::infinite(0)),
    }
}

/// With its x.
struct FermiDirac(Parameter);

impl Expansion for FermiDirac {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        check_automatic(at)?;
        if A::BEYOND_DOUBLES {
            let (x, at) = (self.0.high.re, &at.moved_to(at.s.shifted(1.0)));
            let ratio = |arithmetic: A| {
                Ratio::negative_exponential(arithmetic, &arithmetic.argument(&self.0))
            };
            if x == 0.0 {
                return Eta.taylor(at);
            } else if let Some(value) = jonquiere::polylog((x, Side::Negative), &ratio, at)? {
                return Ok(at.constant(-value));
            }
        }
        let tuned = |j: ComplexDd| match self.0.high.re.abs() {
            size if size >= limits::SAFE_SIZES.end => Err(beyond_reach()),
            _ => (at.len == 1).then(|| short_sum::value(self, j, 0.0, false, at.job)).transpose(),
        };
        A::if_doubles(&at.s, tuned)?.map_or_else(|| self.series(at), |value| Ok(at.constant(value)))
    }
}

impl ShortSum for FermiDirac {
    fn series<A: Arithmetic>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, one) = (at.arithmetic, at.arithmetic.argument(&Complex64::ONE.into()));
        let ratio = Ratio::negative_exponential(arithmetic, &arithmetic.argument(&self.0));
        Ok(-lerch::lerch(&ratio, &one, 1.0, &at.moved_to(at.s.shifted(1.0)))?)
    }
}

impl Analytic for FermiDirac {
    /// At x = 0 it is η(j + 1), which is rational for j = -1, -2, ….
    fn exact_value(&self, place: Place, job: Job) -> Result<Known> {
        match place.integer {
            Some(j @ ..0) if self.0.high.re == 0.0 => Eta.at_integer(j + 1, job),
            _ => Ok([None, None]),
        }
    }

    fn closed_parts(&self, j: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let value = whole::of_negative_exponential(&j.shifted(1.0), &self.0.exact(), bits, job)?;
        Ok(value.map_or([None, None], |value| real_parts(&-value).map(Some)))
    }

    fn is_rational_at_integers(&self) -> bool {
        self.0.high.re == 0.0
    }

    /// For a large j only the first term, e^x, is left.
    fn other_limit(&self, j: Complex64, order: usize) -> Option<Tendency> {
        let x = self.0.exact().into_owned();
        (j.re > 0.0).then(|| match order {
            0 if x.is_zero() => Tendency::whole(1),
            0 => Tendency::Computed(Box::new(move |bits, _| {
                let power = Balls::new(bits.into(), x.size_bits().into()).wide(&x).exp();
                if power.mid.real().is_finite() {
                    Ok(real_parts(&power))
                } else {
                    Err(out_of_range(&x))
                }
            })),
            _ => Tendency::whole(0),
        })
    }

    fn variable(&self) -> &'static str {
        "j"
    }

    /// Then each term e^kx k^(|j|+1) ln^order k is below e^(x (k+1) / 2).
    fn underflows(&self, j: Complex64, order: usize) -> bool {
        self.0.high.re < -760.0 && j.re.abs() + 1.0 + (order as f64) < -self.0.high.re / 2.0
    }

    fn closeness(&self) -> f64 {
        self.0.exact().closeness()
    }

    fn accepted(&self, _: Complex64, _order: usize) -> f64 {
        PROMISED_ERROR
    }

    fn cost(&self, _: Complex64) -> f64 {
        costs::LERCH_VALUE
    }
}
