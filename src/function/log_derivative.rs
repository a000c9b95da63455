//! ζ'/ζ.

use num_complex::Complex64;

use super::zeta_series::{ZetaSeries, usual_size};
use crate::analytic::growth;
use crate::analytic::{self, Analytic, Place};
use crate::bounded::{Argument, Bounded, Field, Taylor};
use crate::call::error::error;
use crate::call::point::Point;
use crate::doubles::powers::Precision;
use crate::doubles::{BallDd, ComplexDd};
use crate::driver::Expansion;
use crate::handle::Function;
use crate::method::At;
use crate::method::dual_side;
use crate::method::functional_equation::gamma_factor;
use crate::power_sum::Series;
use crate::power_sum::Summation;
use crate::{Estimate, Options, Result};

/// ζ'(s) / ζ(s).
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn log_derivative(s: Complex64, options: &Options) -> Result<Estimate> {
    analytic::value(&LogDerivative, s, options)
}

impl Function {
    /// ζ'(s) / ζ(s), as [`log_derivative`](crate::log_derivative) gives it.
    pub fn log_derivative() -> Self {
        Self::new(LogDerivative)
    }
}

/// Left of here the size of ζ is kept apart from it.
const FAR_LEFT: f64 = -64.0;
/// Next to a zero, a value keeps at least six digits.
const ACCURACY_IN_THE_STRIP: f64 = 1e-6;

pub struct LogDerivative;

/// A function over e^L, and the real L unless it is 0.
pub type Scaled<T> = (Taylor<T>, Option<T>);

/// ζ in a form that a quotient or a logarithm can use where ζ itself overflows.
#[inline]
pub fn scaled_zeta<A: Summation>(at: &At<A>) -> Result<Scaled<A::Number>> {
    if at.near.re > FAR_LEFT || !at.method.is_automatic() {
        return Ok((ZetaSeries.taylor(at)?, None));
    }
    let is_below = at.near.im < 0.0;
    let mirror = at.moved_to(if is_below { at.s.conj() } else { at.s.clone() }.mirrored());
    let mut factor = gamma_factor(&mirror, 1)?;
    let log = at.arithmetic.narrow(&factor.log.clone().re());
    factor.log = factor.log.im().mul_i();
    let zeta = dual_side(&Series::ZETA, &mirror)?
        .product(&factor.expand(at.arithmetic, at.job)?, at.job)?;
    Ok((zeta.mirrored().conj_if(is_below), Some(log)))
}

impl Expansion for LogDerivative {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (zeta, _) = scaled_zeta(&at.with_len(at.len + 1))?;
        zeta.derivative().quotient(&zeta, at.job)
    }
}

impl Analytic for LogDerivative {
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        ZetaSeries.tuned_with_slope(s, precision).map(|[zeta, slope]| slope / zeta)
    }

    #[inline]
    fn check(&self, place: Place, order: usize) -> Result<()> {
        match place.integer {
            Some(n @ ..=-1) if n % 2 == 0 => Err(error!(
                Pole,
                "s is a negative even integer, where zeta is 0 and this function is infinite; move s away"
            )),
            _ => ZetaSeries.check(place, order),
        }
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(0, 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        if s.re >= 2.0 { usual_size(s, order + 1) } else { growth(s, order) }
    }

    fn accepted(&self, s: Complex64, order: usize) -> f64 {
        let is_in_strip = (0.0..=1.0).contains(&s.re) && s.im.abs() > 14.0;
        if is_in_strip { ACCURACY_IN_THE_STRIP } else { ZetaSeries.accepted(s, order) }
    }
}
