//! Li_s(z) by whichever kernel suits the order.

use num_complex::Complex64;

use super::{fermi_dirac, lerch, whole_polylog};
use crate::doubles::logarithm::{Log, real_ln};
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::doubles::{Ball64, BallDd, ComplexDd, U};

/// For a z other than 1.
pub fn at(s: ComplexDd, z: Complex64, precision: Precision) -> Option<BallDd> {
    let stored = s.as_real().and_then(|s| match whole_polylog::order(s.into()) {
        Some(n) => whole_polylog::at(n, z, precision),
        None => of_negative(s, z).filter(|_| precision == Precision::Narrow),
    });
    stored.map(BallDd::from).or_else(|| lerch::polylog(s, Log::of(z)?, precision))
}

/// Li_s(-e^x) = -F_(s-1)(x), for the orders ½, 3/2, … that have tables. There F' ≤ F, and x errs by 6u.
fn of_negative(s: f64, z: Complex64) -> Option<Ball64> {
    let place = fermi_dirac::place(s - 1.0)
        .filter(|_| s >= 0.5 && z.im == 0.0 && (-1e30..-0.5).contains(&z.re))?;
    vectorized! {
        let x = real_ln((-z.re).into());
        let value = fermi_dirac::at(place, x)?;
        Some(-Ball64::from(value).widened(6.01 * U * x.abs() * value.value))
    }
}
