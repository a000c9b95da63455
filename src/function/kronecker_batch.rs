//! L(s, χ_D) at one point, for many fundamental discriminants D.

use num_complex::Complex64;

use super::dirichlet_all::{ACCEPTED, single};
use crate::bounded::Field;
use crate::call::error::if_within_reach;
use crate::call::job::Job;
use crate::call::output::Output;
use crate::call::{costs, limits, memory};
use crate::coeffs::discriminants::Symbols;
use crate::doubles::{Ball64, BallDd, Doubles, magnitude};
use crate::method::theta_weights::{Outline, SHARED_BITS, Weights};
use crate::method::{At, REFLECTED};
use crate::{Character, Options, Result};

/// Right of this σ the weights lose digits, and the series itself soon serves.
const RIGHTMOST: f64 = 6.0;
/// The discriminants in one piece of work.
const PIECE: usize = 64;

/// L(s, χ_D) for each of these fundamental discriminants, on the options' threads.
///
/// For -¼ < σ ≤ 6, discriminants of one sign and nearly one size share their work. The last bits may then
/// differ from those of single calls.
///
/// ```
/// use ahzeta::{Complex64, Options};
///
/// let discriminants = ahzeta::fundamental_discriminants(-4..=5)?;
/// let mut values = vec![Complex64::ZERO; discriminants.len()];
/// ahzeta::kronecker_batch(1.0.into(), &discriminants, &mut values, None, &Options::default())?;
/// assert!((values[0].re - std::f64::consts::FRAC_PI_4).abs() < 1e-14);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Character::kronecker`] and [`zeta_batch`](crate::zeta_batch).
pub fn kronecker_batch(
    s: Complex64,
    discriminants: &[i64],
    values: &mut [Complex64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    let finite = if s.re == f64::INFINITY { Complex64::new(0.0, s.im) } else { s };
    Output::fill(values, errors, |output| {
        output.expect_length("discriminants", discriminants.len())?;
        options.run(|job| {
            limits::check_point(finite)?;
            let _claim = memory::claim(0.0)?;
            let mut shared = memory::vector(discriminants.len(), Ball64::UNKNOWN)?;
            if options.may_share() && s.re > REFLECTED && s.re <= RIGHTMOST {
                share(s, discriminants, &mut shared, job.part(0.0, 0.7))?;
            }
            let is_good = |value: Ball64| {
                value.error <= ACCEPTED[0] * magnitude(value.value).max(1.0)
                    && options.accepts(value)
            };
            let pending = discriminants.iter().zip(&shared).filter(|&(_, &value)| !is_good(value));
            let time: f64 = pending.map(|(d, _)| single_cost(d.unsigned_abs())).sum();
            let mean = 10.0 + time / discriminants.len().max(1) as f64;
            output.pointwise(mean, job.part(0.7, 1.0), |k, _, job| match is_good(shared[k]) {
                true => Ok(shared[k].into()),
                false => single(Character::kronecker(discriminants[k])?, (s, 0), options, job),
            })
        })
    })
}

fn single_cost(modulus: u64) -> f64 {
    costs::CHARACTER_VALUE[0] + costs::CHARACTER_VALUE[1] * (modulus as f64).sqrt()
}

/// Discriminants with one key share their weights.
fn key(discriminant: i64) -> u64 {
    (discriminant as f64).to_bits() >> (f64::MANTISSA_DIGITS - SHARED_BITS)
}

/// Writes the values of each group of neighbours that repays its weights.
fn share(s: Complex64, discriminants: &[i64], shared: &mut [Ball64], job: Job) -> Result<()> {
    let mut places = memory::room(discriminants.len())?;
    places.extend(0..discriminants.len());
    places.sort_unstable_by_key(|&k| (key(discriminants[k]), discriminants[k].unsigned_abs()));
    let mut groups = Vec::new();
    for group in places.chunk_by(|&a, &b| key(discriminants[a]) == key(discriminants[b])) {
        memory::push(&mut groups, group)?;
    }
    let job = job.threaded_if(discriminants.len() > 4 * PIECE);
    let upper = Complex64::new(s.re, s.im.abs());
    let work = |group: &[usize], job: Job| {
        let at = &At::new(Doubles, BallDd::exact(upper.into()), 1, job);
        Ok(if_within_reach(of_group(group, discriminants, at))?.unwrap_or_default())
    };
    job.map_fold(groups.into_iter(), work, |values| {
        for (k, value) in values {
            shared[k] = if s.im.is_sign_negative() { value.conj() } else { value };
        }
    })
}

/// The places are sorted by the modulus. A number that is no discriminant is left out, and fails later.
fn of_group(
    group: &[usize],
    discriminants: &[i64],
    at: &At<Doubles>,
) -> Result<Vec<(usize, Ball64)>> {
    let character =
        |k: usize| Character::kronecker(discriminants[k]).ok().filter(|chi| chi.modulus() > 1);
    let (least, mut values) = (discriminants[group[0]].unsigned_abs(), Vec::new());
    let largest =
        (group.len() > 2).then(|| group.iter().rev().find_map(|&k| character(k))).flatten();
    let pays = |outline: &Outline| {
        let [making, using] = outline.costs();
        making < group.len() as f64 * (single_cost(least) - using)
    };
    let Some(outline) =
        largest.and_then(|largest| Outline::new(&largest, least, at.near)).filter(pays)
    else {
        return Ok(values);
    };
    let (end, s) = (outline.end(), at.s);
    let _claim = memory::claim(Symbols::bytes(end) + 80.0 * group.len() as f64)?;
    let (symbols, weights) = (Symbols::new(end), Weights::new(outline, &at.part(0.0, 0.1))?);
    let of_piece = |piece: &[usize], job: Job| {
        let (mut row, at) = (memory::vector(end as usize, 0.0)?, &At::new(Doubles, s, 1, job));
        let with_character = piece.iter().filter_map(|&k| Some((k, character(k)?)));
        let value = |(k, character): (usize, Character)| {
            symbols.fill(discriminants[k], &character, &mut row);
            Ok((k, weights.value(&character, &row, at)?))
        };
        with_character.map(value).collect::<Result<Vec<_>>>()
    };
    at.job.part(0.1, 1.0).map_fold(group.chunks(PIECE), of_piece, |piece| values.extend(piece))?;
    Ok(values)
}
