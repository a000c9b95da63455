//! The polygamma functions: ψ^(n)(z) = (-1)^(n+1) n! ζ(n + 1, z), and ψ(z) is what is left of
//! -ζ(s, z) at s = 1 without its pole.

use num_complex::Complex64;
use rug::Rational;

use super::hurwitz::Hurwitz;
use super::lerch::check_automatic;
use crate::analytic::{Analytic, Derivative, Place};
use crate::balls::enclosure::Enclosure;
use crate::bounded::gamma::gamma;
use crate::bounded::{Argument, Taylor};
use crate::call::costs;
use crate::call::error::{error, no_limit, show};
use crate::call::job::Job;
use crate::call::limits::{MAX_POLYGAMMA_ORDER, PROMISED_ERROR};
use crate::call::output::Output;
use crate::call::point::Point;
use crate::doubles::powers::Precision;
use crate::doubles::{Ball64, BallDd, ComplexDd, U};
use crate::driver::{Expansion, Tendency, point};
use crate::handle::Function;
use crate::handle::limiting;
use crate::method::rational::Known;
use crate::method::{At, Pole, lipschitz};
use crate::power_sum::Summation;
use crate::precise::Value;
use crate::tuned;
use crate::tuned::polygamma::{BLOCK, on_real_axis, whole_block};
use crate::{Estimate, Options, Result};

/// ψ^(n)(z), derivative n + 1 of ln Γ, for an order n up to 10^7. The order 0 is the digamma function.
/// It is good relative to itself, also next to its zeros.
///
/// ```
/// let psi = ahzeta::polygamma(0, 1.0.into(), &ahzeta::Options::default())?;
/// assert!((psi.value.re + 0.5772156649015329).abs() < 1e-14);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `Pole` at z = 0, -1, …, `InvalidArgument` for a NaN or z = -∞, `Limit` for a higher order,
/// `Overflow`, and the failures of the options. No method can be forced.
pub fn polygamma(order: u32, z: Complex64, options: &Options) -> Result<Estimate> {
    options.run(|job| evaluate(order, z, options, job))
}

#[inline]
pub fn evaluate(order: u32, z: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    check_order(order)?;
    let quick = (z.im == 0.0 && options.may_share()).then(|| on_real_axis(order, [z.re; BLOCK])[0]);
    match quick.filter(|&quick| is_good(quick, options)) {
        Some(quick) => Ok(quick.into()),
        None => general(order, z, options, job),
    }
}

fn check_order(order: u32) -> Result<()> {
    match order {
        ..=MAX_POLYGAMMA_ORDER => Ok(()),
        _ => Err(error!(
            Limit,
            "order = {order} is past the limit; pass at most {MAX_POLYGAMMA_ORDER}"
        )),
    }
}

#[inline(always)]
fn is_good(quick: Ball64, options: &Options) -> bool {
    quick.error < tuned::ACCEPTED * quick.value.re.abs() && options.accepts(quick)
}

#[inline(never)]
fn general(order: u32, z: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    let s = (f64::from(order) + 1.0).into();
    if !z.is_finite() {
        return limiting::evaluate(of_order(Point::of_doubles("z", z)?), s, options, job);
    }
    let formula = Derivative { of: &Polygamma(Hurwitz::from_doubles(z)), order: 0 };
    point::evaluate(&formula, s, options, job)
        .map_err(|error| error.overflowing_at(|| format!("n = {order} and z = {}", show(z))))
}

/// As a function of s = n + 1. Far to the right, ψ grows as ln z and its derivatives fall.
fn of_order(z: Point) -> Result<Function> {
    if !z.is_at_infinity {
        return Ok(Function::new(Polygamma(Hurwitz::new(z)?)));
    }
    Function::limiting(move |s, _| match z.is_far_right() {
        true if s.sigma == 1 => Ok(Tendency::infinite(0)),
        true => Ok(Tendency::whole(0)),
        false => Err(no_limit("z")),
    })
}

/// ψ^(n) at each of the real `points`, as [`zeta_batch`](crate::zeta_batch) gives ζ.
///
/// # Errors
///
/// As for [`polygamma`] and [`zeta_batch`](crate::zeta_batch).
pub fn polygamma_real_batch(
    order: u32,
    points: &[f64],
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    real_batch(order, Some(points), values, errors, options)
}

/// Without `points` they are those that `values` holds.
pub fn real_batch(
    order: u32,
    points: Option<&[f64]>,
    values: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill(values, errors, |output| {
        output.hold("x", points)?;
        options.run(|job| {
            check_order(order)?;
            output.in_short_pieces(
                if options.may_share() { costs::POLYGAMMA_POINT } else { costs::beyond_doubles() },
                job,
                |piece, job| {
                    let (start, count) = (piece.start, piece.len());
                    for first in (0..count).step_by(BLOCK) {
                        let (used, mut x) = (BLOCK.min(count - first), [1.0; BLOCK]);
                        x[..used].copy_from_slice(&piece.values()[first..first + used]);
                        if options.is_plain()
                            && let Some([values, errors]) = whole_block(order, &x)
                        {
                            piece.set_all(start + first, &values.0[..used], &errors.0[..used]);
                            continue;
                        }
                        let quick = if options.may_share() {
                            on_real_axis(order, x)
                        } else {
                            [Ball64::UNKNOWN; BLOCK]
                        };
                        job.tick(first as f64 / count as f64)?;
                        for i in 0..used {
                            if is_good(quick[i], options) {
                                piece.set_all(
                                    start + first + i,
                                    &[quick[i].value.re],
                                    &[quick[i].error],
                                );
                                continue;
                            }
                            let value =
                                general(order, x[i].into(), options, job.item(first + i, count));
                            piece.set(start + first + i, value)?;
                        }
                    }
                    Ok(())
                },
            )
        })
    })
}

impl Value {
    /// ψ^(n)(z), as [`polygamma`](crate::polygamma) defines it.
    ///
    /// # Errors
    ///
    /// `Limit` for an order above 10^7.
    pub fn polygamma(order: u32, z: Point) -> Result<Self> {
        check_order(order)?;
        Ok(of_order(z)?.value(Point::new(order + 1, 0)))
    }
}

/// As a function of s = n + 1, which is only evaluated at whole numbers.
struct Polygamma(Hurwitz);

impl Expansion for Polygamma {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        check_automatic(at)?;
        if at.s.has_real_part(1.0) {
            return Ok(-self.0.series(at, Pole::LeftOut)?);
        }
        // Doubles hold n! exactly up to n = 22.
        let factorial = match at.near.re as u32 {
            s @ ..=23 => at.arithmetic.real((1..s).map(f64::from).product()),
            _ => gamma(at.arithmetic, &at.s, 1, at.job)?.expand(at.arithmetic, at.job)?[0].clone(),
        };
        let product = self.0.series(at, Pole::Kept)? * &factorial;
        Ok(if at.near.re % 2.0 == 0.0 { product } else { -product })
    }
}

impl Analytic for Polygamma {
    /// Doubles hold n! exactly up to n = 22, and each later factor rounds once.
    #[inline]
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        let (zeta, order) =
            (tuned::hurwitz::value(s, self.0.bases(), precision)?, s.re.hi as u32 - 1);
        let factor = -(1..=order).fold(1.0, |product, k| -product * f64::from(k));
        Some(zeta * BallDd::rounded_real(factor, f64::from(order.saturating_sub(22)) / U))
    }

    /// Next to 0 it is about (-1)^(n+1) n! / z^(n+1).
    fn check(&self, place: Place, _: usize) -> Result<()> {
        if !self.0.has_zero_base {
            return Ok(());
        }
        let (z, is_even) = (self.0.a.high.re, place.integer.is_some_and(|s| s % 2 == 1));
        Err(error!(Pole, "z = {z:?} is a pole of the polygamma functions; move z")
            .downward_if(z == 0.0 && z.is_sign_positive() && is_even))
    }

    fn zero_parts(&self, _: Place, _: usize) -> [bool; 2] {
        [false, self.0.a.high.im == 0.0]
    }

    fn exact_value(&self, _: Place, _: Job) -> Result<Known> {
        Ok([None, None])
    }

    fn closed_parts(&self, s: &Point, bits: u32, job: Job) -> Result<[Option<Enclosure>; 2]> {
        let sign = Rational::from(if s.sigma.numer().is_odd() { -1 } else { 1 });
        let parts = lipschitz::part(s, &self.0.a.exact(), true, bits, job)?;
        Ok(parts.map(|part| part.map(|part| part.times(&sign))))
    }

    fn closeness(&self) -> f64 {
        self.0.closeness()
    }

    fn accepted(&self, _: Complex64, _order: usize) -> f64 {
        PROMISED_ERROR
    }
}
