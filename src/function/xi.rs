//! Riemann's ξ, which is its own mirror image.

use std::f64::consts::PI;

use num_complex::Complex64;
use rug::Rational;

use super::zeta_series::without_pole;
use crate::analytic::growth;
use crate::analytic::{self, Analytic, Place};
use crate::bounded::exponential::Exponential;
use crate::bounded::gamma::gamma;
use crate::bounded::{Argument, Bounded, Taylor};
use crate::call::job::Job;
use crate::call::math;
use crate::doubles::{BallDd, Doubles, magnitude};
use crate::driver::{Expansion, Tendency};
use crate::handle::Function;
use crate::method::At;
use crate::method::rational::Known;
use crate::power_sum::Summation;
use crate::{Estimate, Options, Result};

/// ξ(s) = ½ s (s - 1) π^(-s/2) Γ(s/2) ζ(s). It is real on the critical line, and 0 once it underflows.
///
/// # Errors
///
/// As for [`zeta`](crate::zeta), but for this function's own poles.
pub fn xi(s: Complex64, options: &Options) -> Result<Estimate> {
    analytic::value(&Xi, s, options)
}

impl Function {
    /// ξ(s), as [`xi`](crate::xi) gives it.
    pub fn xi() -> Self {
        Self::new(Xi)
    }
}

struct Xi;

/// π^(-s/2) Γ(s/2 + 1), with its slopes in s/2.
fn completion<A: Summation>(at: &At<A>) -> Result<Exponential<A>> {
    let (arithmetic, half) = (at.arithmetic, at.s.scaled(0.5));
    let wide = arithmetic.wide(&half);
    let rate = wide.ln_2() - wide.ln_tau();
    Ok(gamma(arithmetic, &half.shifted(1.0), at.len, at.job)?.mul_exp(
        arithmetic,
        &(wide * &rate),
        &rate,
    ))
}

impl Expansion for Xi {
    fn taylor<A: Summation>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        if at.near.re < 0.5 {
            return Ok(self.taylor(&at.mirrored())?.mirrored());
        }
        let factor = completion(&at.part(0.0, 0.2))?.expand(at.arithmetic, at.job)?;
        without_pole(&at.part(0.2, 1.0))?
            .product(&factor.stretched(&at.arithmetic.real(0.5)), at.job)
    }
}

impl Analytic for Xi {
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        let is_odd = order % 2 == 1;
        [place.is_on_line && is_odd, place.is_real || place.is_on_line && !is_odd]
    }

    fn at_integer(&self, n: i64, _: Job) -> Result<Known> {
        Ok([(n >= 0).then(|| Rational::from((1, 2))), None])
    }

    /// ξ(1 - s) = ξ(s), so its odd derivatives change their sign on the left.
    fn other_limit(&self, s: Complex64, order: usize) -> Option<Tendency> {
        (s.im == 0.0).then(|| Tendency::infinite(if s.re > 0.0 { 0 } else { order }))
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let right = Complex64::new(s.re.max(1.0 - s.re).min(1e12), s.im);
        let size = |factor: Exponential<Doubles>| {
            math::exp(
                factor.log.value.re.hi + math::ln(magnitude(factor.factor.value * (right - 1.0))),
            )
        };
        completion(&At::new(Doubles, BallDd::exact(right.into()), 1, Job::QUIET)).map_or(0.0, size)
            * growth(s, order)
    }

    /// Cauchy's estimate on the circle |δ| = 1, where |(s - 1) ζ| ≤ 3 |s|² and
    /// |Γ(x + iy)| ≤ 3 |x + iy|^(x-½) e^(-π|y|/2).
    #[inline]
    fn underflows(&self, s: Complex64, order: usize) -> bool {
        let log = || {
            let (power, k) = (s.re.max(1.0 - s.re) / 2.0 + 5.0, order as f64);
            power * math::ln(magnitude(s) + 3.0) - PI / 4.0 * (s.im.abs() - 1.0)
                + k * math::ln(k + 1.0)
                + 3.0
        };
        s.im.abs() > 900.0 && log() < -750.0
    }
}
