//! L(s, χ) for every character of a modulus.

use num_complex::Complex64;

use crate::analytic::Place;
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
use crate::{Character, Estimate, Options, Result};

/// A value from the transform stands if its bound is below this share of max(1, |L|), and left of
/// the critical line below the second share. Any other is computed on its own.
const ACCEPTED: [f64; 2] = [1e-9, 1e-6];
/// Further left the values overflow, or their terms do.
const LEFTMOST: f64 = -200.0;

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
    let modulus = values.len() as u64;
    // At σ = +∞ each character takes its own limit.
    let finite = if s.re == f64::INFINITY { Complex64::new(0.0, s.im) } else { s };
    Output::fill(values, errors, |output| {
        options.run(|job| {
            check_modulus(modulus).and_then(|()| limits::check_point(finite))?;
            let shared = shared_values(modulus, s, options, job.part(0.0, 0.9))?;
            let is_unit = |k: usize| num_integer::gcd(k as u64, modulus) == 1;
            let pending = |k: usize| shared.get(k).is_none_or(|value| value.error == f64::INFINITY);
            let singles = (0..modulus as usize).filter(|&k| pending(k)).count() as f64;
            // A single value takes about a microsecond for each unit of √q.
            let mean = 10.0 + 1000.0 * singles / (modulus as f64).sqrt();
            output.pointwise(mean, job.part(0.9, 1.0), |k, _, job| match pending(k) {
                false => Ok(shared[k].into()),
                true if !is_unit(k) => Ok(BLANK.into()),
                true => single(Character::new(modulus, (k as u64).max(1))?, s, options, job),
            })
        })
    })
}

/// The entry of a label that names no character.
const BLANK: Ball64 = Ball64 { value: Complex64::new(f64::NAN, f64::NAN), error: f64::NAN };

fn single(character: Character, s: Complex64, options: &Options, job: Job) -> Result<Estimate> {
    job.tick(0.0)?;
    point::evaluate(Function::dirichlet(&character)?.formula(), s, options, job)
}

/// By label, with an infinite bound where the transform does not serve. It is empty if that is so
/// for all.
fn shared_values(modulus: u64, s: Complex64, options: &Options, job: Job) -> Result<Vec<Ball64>> {
    let _claim = memory::claim(60.0 * modulus as f64)?;
    let transform = || {
        if_within_reach(all_characters(modulus, &At::new(Doubles, BallDd::exact(s.into()), 1, job)))
    };
    let applies = modulus > 2 && options.may_share() && s.re > LEFTMOST && s.is_finite();
    let Some((labels, values)) = applies.then(transform).transpose()?.flatten() else {
        return Ok(Vec::new());
    };
    let mut shared = memory::vector(modulus as usize, BLANK)?;
    let accepted = ACCEPTED[usize::from(s.re < 0.5)] * (s.im.abs() / 1e12).max(1.0);
    let trivial_zero = Place::of_doubles(s.into()).integer.filter(|&n| n <= 0);
    let parities = trivial_zero.map(|_| coeffs::units::odd_labels(modulus)).transpose()?;
    for (label, mut value) in labels.into_iter().map(|label| label as usize).zip(values) {
        // A character is real if its label is its own inverse.
        if s.im == 0.0 && (label * label) as u64 % modulus == 1 {
            value.value.im = s.im;
        }
        if let Some((n, is_odd)) = trivial_zero.zip(parities.as_ref())
            && is_odd(label as u64) == (n % 2 != 0)
        {
            value = Ball64::exact(0.0);
        }
        let is_good =
            value.error <= accepted * magnitude(value.value).max(1.0) && options.accepts(value);
        shared[label] = if is_good { value } else { Ball64::UNKNOWN };
    }
    Ok(shared)
}
