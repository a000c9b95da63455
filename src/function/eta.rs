//! Dirichlet's η.

use num_complex::Complex64;
use rug::Rational;
use rug::ops::Pow;

use super::zeta_series::{ZetaSeries, is_beside_pole, rational_value, usual_size, without_pole};
use crate::analytic::{self, Analytic};
use crate::bounded::exponential::exp_m1;
use crate::bounded::{Argument, Bounded, Taylor};
use crate::call::job::Job;
use crate::call::math;
use crate::call::point::Point;
use crate::doubles::magnitude;
use crate::driver::Expansion;
use crate::handle::Function;
use crate::method::At;
use crate::method::rational::Known;
use crate::power_sum::Summation;
use crate::tuned::zeta::scale_at;
use crate::{Estimate, Options, Result};

/// Dirichlet's η(s) = (1 - 2^(1-s)) ζ(s), which is entire.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn eta(s: Complex64, options: &Options) -> Result<Estimate> {
    analytic::value(&Eta, s, options)
}

impl Function {
    /// η(s), as [`eta`](crate::eta) gives it.
    pub fn eta() -> Self {
        Self::new(Eta)
    }
}

pub struct Eta;

impl Expansion for Eta {
    #[inline]
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, from_pole) = (at.arithmetic, at.arithmetic.wide(&at.s.shifted(-1.0)));
        let rate = -from_pole.ln_2();
        let exponent = from_pole * &rate;
        if is_beside_pole(at) {
            let (log, power) = (-arithmetic.narrow(&rate), arithmetic.exp(&exponent));
            let quotient = Taylor::power_quotient(&at.shifted(-1.0), &log, power, at.len);
            return without_pole(at)?.product(&-quotient, at.job);
        }
        ZetaSeries.taylor(at)?.product(&-exp_m1(arithmetic, &exponent, &rate, at.len), at.job)
    }
}

impl Analytic for Eta {
    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        // A trivial zero may be far too large a power of 2 away.
        let times_factor =
            |z: Rational| if z == 0 { z } else { z * (1 - Rational::from(2).pow(1 - n as i32)) };
        Ok([rational_value(n, job)?.map(times_factor), None])
    }

    fn at_infinity(&self) -> Option<Point> {
        Some(Point::new(1, 0))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        match order {
            0 => {
                scale_at(s) * magnitude(1.0 - math::complex_exp((1.0 - s) * std::f64::consts::LN_2))
            }
            _ if s.re >= 2.0 => usual_size(s, order),
            _ => usual_size(s, order) * math::exp2(1.0 - s.re),
        }
    }
}
