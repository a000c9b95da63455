//! What the calls in the manner of math.h share. `math.rs` is generated from the catalogue.

use num_complex::Complex64;

use super::ahz_complex;
use super::guard::quietly;
use crate::Options;
use crate::call::float_state;
use crate::catalogue::{ROWS, Row};

/// A whole argument. One that no double holds is refused, as a NaN.
#[inline(always)]
pub fn whole(n: i64) -> f64 {
    if n as f64 as i128 == i128::from(n) { n as f64 } else { f64::NAN }
}

/// Whether a kernel may run in the host's state. With arguments that are 0 or of a size from 2^-60 to 2^30,
/// it meets no subnormal number and raises no flag but that for an inexact result.
#[inline(always)]
fn is_tame(x: &[f64]) -> bool {
    let is_moderate = |doubled: u64| doubled == 0 || (doubled >> 53).wrapping_sub(1023 - 60) < 90;
    x.iter().all(|x| is_moderate(x.to_bits() << 1)) && float_state::rounds_to_nearest()
}

/// The real call of the row with this index. Its quickest kernel needs none of a call's machinery.
#[inline(always)]
pub fn real<const ROW: usize, const N: usize>(x: [f64; N]) -> f64 {
    if let Some(kernel) = const { ROWS[ROW].real_kernel }
        && is_tame(&x)
        && let Some(value) = kernel(&x)
    {
        return value;
    }
    let value = general(&ROWS[ROW], &x.map(Complex64::from));
    if value.im.to_bits() << 1 == 0 { value.re } else { f64::NAN }
}

/// Its complex call.
#[inline(always)]
pub fn complex<const ROW: usize, const N: usize>(x: [Complex64; N]) -> ahz_complex {
    let kernel =
        const { ROWS[ROW].complex_kernel }.filter(|_| x.iter().all(|z| is_tame(&[z.re, z.im])));
    let Complex64 { re, im } =
        kernel.and_then(|kernel| kernel(&x)).unwrap_or_else(|| general(&ROWS[ROW], &x));
    ahz_complex { re, im }
}

/// The value on the calling thread, or the number that stands for a failure.
#[inline(never)]
fn general(row: &'static Row, x: &[Complex64]) -> Complex64 {
    let value = || {
        let outcome = row.call().eval(x, &Options::DEFAULT.threads(1));
        outcome.map_or_else(|error| error.stand_in(), Some).map(|estimate| estimate.value)
    };
    quietly(value).ok().flatten().unwrap_or(Complex64::new(f64::NAN, f64::NAN))
}
