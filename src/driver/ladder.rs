//! The one ladder: it raises the precision until an enclosure decides what is asked.
//!
//! `point.rs` takes the first steps, in doubles. Each later step runs in the quickest arithmetic
//! that has its bits (`expansion.rs`).

use num_complex::Complex64;

use crate::balls::adopt_thread;
use crate::balls::cache::float_bytes;
use crate::balls::enclosure::{Enclosure, Parts};
use crate::call::error::{error, overflow};
use crate::call::job::Job;
use crate::call::math;
use crate::call::memory;
use crate::doubles::{SLACK, TINY, U2};
use crate::{Estimate, Options, Result};

/// The first try has this many bits to spare, and so decides all but about one case in a hundred.
const FIRST_EXTRA_BITS: u32 = 9;
/// The last try has this many bits to spare, or twice the bits asked for if that is more.
pub const MAX_EXTRA_BITS: u32 = 50_000;

/// A part may agree with 0 or with a tie to this many bits by chance, beyond what its arguments
/// explain. One that agrees further is taken to be such a number, and the search ends.
const COINCIDENCE_BITS: f64 = 600.0;
/// The bits from the largest double down to the least.
const RANGE_OF_DOUBLES: f64 = 2100.0;

/// The most real numbers that an enclosure holds outside the tables that it claims itself.
const TEMPORARIES: f64 = 1000.0;

/// Encloses a value to about this many bits.
pub type Enclose<'a> = dyn Fn(u32, Job) -> Result<Parts> + Sync + 'a;

/// Raises the precision until `decide` has an answer, or the extra bits are used up.
pub fn refine<T>(
    enclose: &Enclose,
    bits: u32,
    job: Job,
    decide: impl Fn(&Parts) -> Option<T>,
) -> Result<T> {
    refine_within(enclose, bits, &|| f64::INFINITY, job, decide)
}

/// The same, but it gives up sooner where the arguments' [`closeness`](crate::call::point::Point::closeness)
/// cannot explain the failure. Bits that are lost where terms cancel do not count toward that.
pub fn refine_within<T>(
    enclose: &Enclose,
    bits: u32,
    closeness: &dyn Fn() -> f64,
    job: Job,
    decide: impl Fn(&Parts) -> Option<T>,
) -> Result<T> {
    let most = MAX_EXTRA_BITS.max(2 * bits);
    let by_chance = COINCIDENCE_BITS.max(2.0 * f64::from(bits));
    // Where no part has a digit yet, the terms stand for the value. Their size counts as at most 1.
    let (mut extra, mut log2_terms) = (FIRST_EXTRA_BITS, 0f64);
    loop {
        let (precision, mut depth, mut is_hopeless) = (bits.max(16) + extra, 0.0, false);
        let decided = memory::with_big_numbers(TEMPORARIES * float_bytes(precision), || {
            adopt_thread();
            let parts = enclose(precision, job)?;
            Ok(decide(&parts).or_else(|| {
                let width = parts[0].log2_width().max(parts[1].log2_width());
                if extra == FIRST_EXTRA_BITS {
                    log2_terms = log2_terms.min(width + f64::from(precision));
                }
                let size = parts.iter().filter_map(Enclosure::log2_size).reduce(f64::max);
                depth = (size.unwrap_or(log2_terms) - width - f64::from(bits)).min(extra.into());
                is_hopeless = depth > by_chance && depth > by_chance + closeness();
                None
            }))
        })?;
        if let Some(result) = decided {
            return Ok(result);
        }
        if extra == most && depth < 0.0 {
            return Err(error!(
                ToleranceNotReached,
                "the terms cancel by more than {most} bits; move the arguments toward 0"
            ));
        } else if extra == most || is_hopeless {
            return Err(error!(
                ToleranceNotReached,
                "{extra} extra bits do not decide the rounding, so a part is zero or a tie, or that \
                 close to one; ask for a value with a bound, without digits or correct rounding"
            ));
        }
        extra = (2 * extra + 38).min(most);
        job.tick(0.0)?;
    }
}

/// The value at s in doubles, as accurate as the options demand, and at least to an ulp of itself
/// or to u² `scale`. The second ends the search at a zero that is not known to be one.
pub fn to_estimate(
    enclose: &Enclose,
    s: Complex64,
    scale: f64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    to_estimate_within(enclose, s, scale, &|| f64::INFINITY, options, job)
}

/// The same with a limit on the search for a tie, as for [`refine_within`].
pub fn to_estimate_within(
    enclose: &Enclose,
    s: Complex64,
    scale: f64,
    closeness: &dyn Fn() -> f64,
    options: &Options,
    job: Job,
) -> Result<Estimate> {
    let floor = if scale.is_finite() { U2 * scale } else { 0.0 };
    let decide = |parts: &Parts| {
        let [re, im] = parts.each_ref().map(Enclosure::to_double);
        let value = Complex64::new(re.value, im.value);
        // Among subnormal numbers `SLACK` is lost, and the sum of squares may round down.
        let error = math::hypot(re.error, im.error) * SLACK;
        let estimate = Estimate::new(
            value,
            if re.error.min(im.error) > 0.0 { error.next_up() } else { error },
        );
        let is_accurate = estimate.error < (f64::EPSILON * math::norm(value)).max(floor);
        let may_improve = options
            .tolerates(math::hypot(re.least_error, im.least_error) * SLACK * SLACK)
            && !options.tolerates(estimate.error)
            && estimate.error > 4.0 * TINY
            && value.is_finite();
        let is_final = re.is_nearest && im.is_nearest && !may_improve;
        // Once a part certainly overflows, no precision of the other one changes the outcome.
        let overflows = [re, im].iter().any(|part| part.is_nearest && part.value.is_infinite());
        (is_accurate && options.accepts(estimate) || is_final || overflows).then_some(estimate)
    };
    let infinite = Complex64::new(f64::INFINITY, if s.im == 0.0 { s.im } else { f64::INFINITY });
    let mut estimate = refine_within(
        enclose,
        f64::MANTISSA_DIGITS,
        &|| closeness() + RANGE_OF_DOUBLES,
        job,
        decide,
    )
    .map_err(|error| if error.is_too_large() { overflow(s, infinite) } else { error })?;
    if !estimate.value.is_finite() {
        return Err(overflow(s, estimate.value));
    }
    // A real value keeps the sign of t = 0.
    if s.im == 0.0 && estimate.value.im == 0.0 {
        estimate.value.im = s.im;
    }
    check_tolerance(estimate, options)
}

/// For a result that more precision cannot improve.
pub fn check_tolerance(best: Estimate, options: &Options) -> Result<Estimate> {
    if options.tolerates(best.error) {
        return Ok(best);
    }
    Err(error!(
        ToleranceNotReached,
        "tolerance = {:e} is below {:.1e}, the error of the nearest double; \
         raise it, or use the decimal call",
        options.tolerance,
        best.error
    )
    .with_best(best))
}
