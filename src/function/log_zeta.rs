//! ln ζ.

use num_complex::Complex64;

use super::log_derivative::{LogDerivative, scaled_zeta};
use super::zeta_minus_one::MinusOne;
use super::zeta_series::usual_size;
use crate::analytic::growth;
use crate::analytic::{self, Analytic, Place};
use crate::bounded::{Bounded, Field, Taylor};
use crate::call::point::Point;
use crate::doubles::powers::Precision;
use crate::doubles::{BallDd, ComplexDd};
use crate::driver::Expansion;
use crate::handle::Function;
use crate::method::At;
use crate::power_sum::Summation;
use crate::{Estimate, Options, Result};

/// The principal ln ζ(s).
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn log_zeta(s: Complex64, options: &Options) -> Result<Estimate> {
    analytic::value(&LogZeta, s, options)
}

impl Function {
    /// ln ζ(s), as [`log_zeta`](crate::log_zeta) gives it.
    pub fn log_zeta() -> Self {
        Self::new(LogZeta)
    }
}

struct LogZeta;

impl Expansion for LogZeta {
    #[inline]
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        if at.len == 1 && at.near.re >= 2.0 {
            return Ok(at.constant(MinusOne.taylor(at)?[0].ln_1p()));
        }
        let (zeta, log) = scaled_zeta(at)?;
        let value = match zeta[0].clone() {
            // On the cut, the sign of t = 0 picks the side.
            negative if at.near.im == 0.0 && negative.approx().re.is_sign_negative() => {
                (negative.pi() * at.near.im.signum()).mul_i() + (-negative.re()).ln()
            }
            other => other.ln(),
        };
        let value = log.into_iter().fold(value, |value, log| value + log);
        Ok(match at.len {
            1 => at.constant(value),
            _ => zeta.derivative().quotient(&zeta, at.job)?.integral(value),
        })
    }
}

impl Analytic for LogZeta {
    fn tuned(&self, s: ComplexDd, precision: Precision) -> Option<BallDd> {
        MinusOne.tuned(s, precision).map(|excess| excess.narrow().ln_1p().into())
    }

    #[inline]
    fn check(&self, place: Place, order: usize) -> Result<()> {
        let is_at_zero = order == 0 && place.is_left_of_zero;
        LogDerivative.check(place, order).map_err(|pole| pole.downward_if(is_at_zero))
    }

    /// ζ is positive right of 1, between -4 and -2, between -8 and -6, and so on.
    #[inline]
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        let is_positive = place.is_right_of_one || place.is_left_of_zero && place.quarter < 2;
        [false, place.is_real && (order > 0 || is_positive)]
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(0, 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        if s.re >= 2.0 { usual_size(s, order) } else { growth(s, order) }
    }

    fn has_cut(&self) -> bool {
        true
    }

    fn accepted(&self, s: Complex64, order: usize) -> f64 {
        LogDerivative.accepted(s, order)
    }
}
