//! The series in doubles, and its truncation error.

use super::coeffs::{ahz_coeffs, set};
use super::guard::guard;
use super::options::{ahz_options, options};
use super::pointers::{Blank, Out, output_arrays, returning, returning_complex};
use super::status::ahz_status;
use super::{ahz_complex, ahz_result};
use crate::series;

/// Estimates of the truncation error |S_N / P(s) - zeta(s)|.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct ahz_error_estimates {
    /// The paper's estimate error1, as printed.
    pub paper_error1: f64,
    /// The paper's estimate error3, as printed.
    pub paper_error3: f64,
    /// The first nonzero term of the tail expansion.
    pub sharp: f64,
    /// A rigorous bound for this N and all larger ones.
    pub bound: f64,
}

impl Blank for ahz_error_estimates {
    const BLANK: Self =
        Self { paper_error1: f64::NAN, paper_error3: f64::NAN, sharp: f64::NAN, bound: f64::NAN };
}

/// P(s), anywhere in the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_denominator(
    c: *const ahz_coeffs,
    s: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(series::denominator(set(c)?, s.into(), options(o))?))
}

/// S_N / P(s) for N = `blocks` >= 1 blocks of m terms. The error bounds the distance from that,
/// not from zeta. A long sum takes sqrt(t) work; `AHZ_METHOD_SERIES` forces the literal one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_partial(
    c: *const ahz_coeffs,
    s: ahz_complex,
    blocks: u64,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(series::partial(set(c)?, s.into(), blocks, options(o))?))
}

/// zeta(s) by the series and its tail, in the set's half-plane; the library picks N.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_zeta(
    c: *const ahz_coeffs,
    s: ahz_complex,
    o: *const ahz_options,
    out: *mut ahz_result,
) -> ahz_status {
    returning_complex(out, || Ok(series::zeta(set(c)?, s.into(), options(o))?))
}

/// The least N with a truncation error below `accuracy`, and the least from which it stays below,
/// to within one block or 0.01%. Fails with `AHZ_ERROR_TOLERANCE_NOT_REACHED` if rounding hides them.
/// `first` takes time linear in t. If it is NULL, `settled` is found without a scan, at any height.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_min_blocks(
    c: *const ahz_coeffs,
    s: ahz_complex,
    accuracy: f64,
    o: *const ahz_options,
    first: *mut u64,
    settled: *mut u64,
) -> ahz_status {
    guard(|| {
        if first.is_null() {
            let settled = Out::new(settled, "settled")?;
            settled.write(series::settled_blocks(set(c)?, s.into(), accuracy, options(o))?);
            return Ok(());
        }
        let [first, settled] = Out::pair((first, "first"), (settled, "settled"))?;
        let blocks = series::min_blocks(set(c)?, s.into(), accuracy, options(o))?;
        first.write(blocks.first);
        settled.write(blocks.settled);
        Ok(())
    })
}

/// The true truncation error for N = first + k stride, k = 0 ... n - 1: in one pass over the
/// terms, or in sqrt(t) work each if that is cheaper. `AHZ_METHOD_SERIES` forces the pass.
/// `errors` bounds how far each of the `values` may be off.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_truncation_errors(
    c: *const ahz_coeffs,
    s: ahz_complex,
    first: u64,
    stride: u64,
    n: usize,
    o: *const ahz_options,
    values: *mut f64,
    errors: *mut f64,
) -> ahz_status {
    guard(|| {
        let (values, errors) = output_arrays((values, "values"), errors, n)?;
        let (set, mut errors, mut index) = (set(c)?, errors, 0);
        let outcome = series::visit_truncation_errors(
            set,
            s.into(),
            (first, stride, n),
            options(o),
            |found| {
                values[index] = found.value;
                errors.iter_mut().for_each(|errors| errors[index] = found.error);
                index += 1;
            },
        );
        if outcome.is_err() {
            values.iter_mut().chain(errors.into_iter().flatten()).for_each(|x| *x = f64::NAN);
        }
        Ok(outcome?)
    })
}

/// The paper's estimates of the truncation error for N = `blocks`, and ours. They cost no sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_error_estimates(
    c: *const ahz_coeffs,
    s: ahz_complex,
    blocks: u64,
    out: *mut ahz_error_estimates,
) -> ahz_status {
    returning(out, || {
        let series::ErrorEstimates { paper_error1, paper_error3, sharp, bound } =
            series::error_estimates(set(c)?, s.into(), blocks)?;
        Ok(ahz_error_estimates { paper_error1, paper_error3, sharp, bound })
    })
}

/// The paper's factor eta^(1/(d - 1/2)) by which N grows when the accuracy tightens eta times.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_paper_growth_factor(
    c: *const ahz_coeffs,
    eta: f64,
    out: *mut f64,
) -> ahz_status {
    returning(out, || Ok(series::paper_growth_factor(set(c)?, eta)?))
}

/// Where the truncation error steps down at height t: N = d_j |t| / (2 pi m) for each a_j that is
/// not 0. Gives their `count`, at most 64, and as many as `capacity` holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_series_steps(
    c: *const ahz_coeffs,
    t: f64,
    capacity: usize,
    steps: *mut f64,
    count: *mut usize,
) -> ahz_status {
    guard(|| {
        let count = Out::new(count, "count");
        let (steps, _) = output_arrays((steps, "steps"), std::ptr::null_mut(), capacity)?;
        let (count, found) = (count?, series::steps(set(c)?, t)?);
        steps.iter_mut().zip(&found).for_each(|(step, found)| *step = *found);
        count.write(found.len());
        Ok(())
    })
}
