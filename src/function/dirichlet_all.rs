//! L(s, χ) for every character of a modulus.

use num_complex::Complex64;

use crate::analytic::{Place, check_order, derivative_scale};
use crate::call::error::if_within_reach;
use crate::call::job::Job;
use crate::call::limits::{self, MAX_FAMILY_MODULUS};
use crate::call::memory;
use crate::call::output::Output;
use crate::coeffs;
use crate::doubles::{Ball64, BallDd, Doubles, magnitude};
use crate::driver::point;
use crate::handle::Function;
use crate::method::At;
use crate::method::all_characters::all_characters;
use crate::method::all_reflected::all_reflected;
use crate::method::unit_transform::UnitTransform;
use crate::{Character, Estimate, Options, Result};

/// A value from the transform stands if its bound is below this share of max(1, |L|), and left of
/// the critical line below the second share. Any other is computed on its own.
pub const ACCEPTED: [f64; 2] = [1e-9, 1e-6];
/// Further left the values overflow, or their terms do.
const LEFTMOST: f64 = -200.0;
/// From this σ on to the left, the functional equation serves.
const REFLECTED: f64 = -0.5;
/// Higher derivatives are seldom accurate enough in doubles.
const HIGHEST_ORDER: usize = 15;

pub fn check_modulus(modulus: u64) -> Result<()> {
    coeffs::check_modulus(modulus, MAX_FAMILY_MODULUS)
}

/// L(s, χ) for every character whose modulus is the length of `values`, at most 10^7.
///
/// Entry k is for the Conrey label k, and is NaN if k is not coprime to the modulus. For the modulus 1,
/// entry 0 is ζ(s). A tolerance that the transform misses, correct rounding and a forced method
/// take a call for each character.
///
/// ```
/// use ahzeta::{Complex64, Options};
///
/// let mut values = [Complex64::ZERO; 4];
/// ahzeta::dirichlet_all(2.0.into(), &mut values, None, &Options::default())?;
/// assert!((values[3].re - 0.915965594177219).abs() < 1e-14 && values[2].is_nan());
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` for the modulus 0, `Limit` for one above 10^7, and those of
/// [`zeta_batch`](crate::zeta_batch). At s = 1 the principal character fails with `Pole`, and the
/// others are still computed.
pub fn dirichlet_all(
    s: Complex64,
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    dirichlet_all_derivative(s, 0, values, errors, options)
}

/// The derivative of this order in s, for every character, as [`dirichlet_all`] gives the values. Orders
/// above 15 take a call for each character.
///
/// # Errors
///
/// As for [`dirichlet_all`], and `Limit` for an order above 1000.
pub fn dirichlet_all_derivative(
    s: Complex64,
    order: u32,
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    let modulus = values.len() as u64;
    // At σ = +∞ each character takes its own limit.
    let finite = if s.re == f64::INFINITY { Complex64::new(0.0, s.im) } else { s };
    Output::fill(values, errors, |output| {
        options.run(|job| {
            check_modulus(modulus).and_then(|()| limits::check_point(finite))?;
            let shared = shared_values(
                modulus,
                (s, check_order(order.into())?),
                options,
                job.part(0.0, 0.9),
            )?;
            let is_unit = |k: usize| num_integer::gcd(k as u64, modulus) == 1;
            let pending = |k: usize| shared.get(k).is_none_or(|value| value.error == f64::INFINITY);
            let singles = (0..modulus as usize).filter(|&k| pending(k)).count() as f64;
            // A single value takes about a microsecond for each unit of √q.
            let mean = 10.0 + 1000.0 * singles / (modulus as f64).sqrt();
            output.pointwise(mean, job.part(0.9, 1.0), |k, _, job| match pending(k) {
                false => Ok(shared[k].into()),
                true if !is_unit(k) => Ok(BLANK.into()),
                true => {
                    single(Character::new(modulus, (k as u64).max(1))?, (s, order), options, job)
                }
            })
        })
    })
}

/// The entry of a label that names no character.
const BLANK: Ball64 = Ball64 { value: Complex64::new(f64::NAN, f64::NAN), error: f64::NAN };

pub fn single(
    character: Character,
    (s, order): (Complex64, u32),
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    job.tick(0.0)?;
    point::evaluate(Function::dirichlet(&character)?.derivative(order)?.formula(), s, options, job)
}

/// By label, with an infinite bound where the transform does not serve. It is empty if that is so
/// for all.
fn shared_values(
    modulus: u64,
    (s, order): (Complex64, usize),
    options: &Options,
    job: Job,
) -> Result<Vec<Ball64>> {
    if !(modulus > 2
        && order <= HIGHEST_ORDER
        && options.may_share()
        && s.re > LEFTMOST
        && s.is_finite())
    {
        return Ok(Vec::new());
    }
    let _claim = memory::claim(84.0 * modulus as f64)?;
    let mut shared = memory::vector(modulus as usize, BLANK)?;
    let accepted = ACCEPTED[usize::from(s.re < 0.5)] * (s.im.abs() / 1e12).max(1.0);
    let scale =
        if order > 0 && s.re >= 2.0 { derivative_scale(s, order, 2.0, || 1.0) } else { 1.0 };
    let trivial_zero = Place::of_doubles(s.into()).integer.filter(|&n| n <= 0 && order == 0);
    let parities = trivial_zero.map(|_| coeffs::units::odd_labels(modulus)).transpose()?;
    let factorial = (2..=order).product::<usize>() as f64;
    let mut store = |label: u32, coefficient: Ball64| {
        let (label, mut value) =
            (u64::from(label), if order > 1 { coefficient * factorial } else { coefficient });
        // A character is real if its label is its own inverse.
        if s.im == 0.0 && label * label % modulus == 1 {
            value.value.im = s.im;
        }
        if let Some((n, is_odd)) = trivial_zero.zip(parities.as_ref())
            && is_odd(label) == (n % 2 != 0)
        {
            value = Ball64::exact(0.0);
        }
        let is_good =
            value.error <= accepted * magnitude(value.value).max(scale) && options.accepts(value);
        shared[label as usize] =
            if is_good && value.value.is_finite() { value } else { Ball64::UNKNOWN };
    };
    let at = &At::new(Doubles, BallDd::exact(s.into()), order + 1, job);
    let mut fill = || {
        if s.re <= REFLECTED {
            store(1, Ball64::UNKNOWN);
            return all_reflected(modulus, at, &mut store);
        }
        let transform = UnitTransform::new(modulus)?;
        let values = all_characters(&transform, at)?;
        transform
            .labels(modulus, false)?
            .into_iter()
            .zip(values)
            .for_each(|(label, value)| store(label, value));
        Ok(())
    };
    Ok(if_within_reach(fill())?.map_or_else(Vec::new, |()| shared))
}
