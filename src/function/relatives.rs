//! The functions that are built from ζ, each written once for doubles and balls.

use std::f64::consts::PI;

use num_complex::Complex64;
use rug::Rational;
use rug::ops::Pow;

use super::analytic::{self, Analytic, Place, derivative_scale};
use super::tier::{Balls, Doubles, Tier, completion};
use crate::balls::arithmetic::Ball;
use crate::call::error::{error, pole};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::disc::{Disc, Jet, Ring};
use crate::doubles::{ComplexDd, magnitude, scale};
use crate::power_sum::doubles::general::MAX_LEN;
use crate::precise::exact::{self, Known};
use crate::precise::route::Request;
use crate::tuned::periodic::NEAR_POLE;
use crate::tuned::zeta::scale_at;
use crate::{Estimate, Method, Result};

/// Within this distance of 1, ζ is taken apart into its pole and the rest.
const BESIDE_POLE: f64 = 1e-3;
/// Next to a zero, ln ζ and ζ'/ζ keep at least six digits.
const QUOTIENT_ACCURACY: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
pub enum Relative {
    Zeta,
    Eta,
    MinusOne,
    MinusPole,
    Xi,
    Log,
    LogDerivative,
    /// Z(t) at s = ½ + it, with derivatives in t.
    Hardy,
    /// ζ(s) - 1 / (s - 1) with derivatives in -s, each good relative to itself.
    Stieltjes,
}
use Relative::*;

type Computed<T> = Result<Jet<<T as Tier>::Number>>;

impl Relative {
    pub const NAMED: [(&str, Self); 7] = [
        ("zeta", Zeta),
        ("eta", Eta),
        ("zeta_minus_one", MinusOne),
        ("zeta_minus_pole", MinusPole),
        ("xi", Xi),
        ("log_zeta", Log),
        ("log_derivative", LogDerivative),
    ];

    #[inline]
    fn jet<T: Tier>(self, at: &T, len: usize, job: Job) -> Computed<T> {
        match self {
            Zeta => at.zeta(len, job),
            Eta => eta(at, len, job),
            MinusOne if len == 1 => Ok(Jet::constant(at.zeta_minus_one(job)?, 1)),
            MinusOne => Ok(at.zeta(len, job)?.plus_integer(-1)),
            MinusPole if (at.rough() - 1.0).norm() < NEAR_POLE || len > 1 => {
                at.zeta_minus_pole(len, job)
            }
            MinusPole => Ok(at.zeta(1, job)?.minus(&Jet::constant(at.less_one().reciprocal(), 1))),
            Xi if at.rough().re < 0.5 => Ok(xi(&at.mirrored(), len, job)?.mirrored()),
            Xi => xi(at, len, job),
            Log => log(at, len, job),
            LogDerivative => log_derivative(&at.scaled_zeta(len + 1, job)?.0, job),
            Hardy => hardy(at, len, job),
            Stieltjes => Ok(at.zeta_minus_pole(len, job)?.mirrored()),
        }
    }
}

/// (s - 1) ζ(s).
fn without_pole<T: Tier>(at: &T, len: usize, job: Job) -> Computed<T> {
    if (at.rough() - 1.0).norm() < if len == 1 { BESIDE_POLE } else { NEAR_POLE } {
        return Ok(at.zeta_minus_pole(len, job)?.times_linear(&at.less_one()).plus_integer(1));
    }
    Ok(at.zeta(len, job)?.times_linear(&at.less_one()))
}

/// (1 - 2^(1-s)) ζ(s).
#[inline]
fn eta<T: Tier>(at: &T, len: usize, job: Job) -> Computed<T> {
    let [power, factor, log] = at.eta_factor();
    if (at.rough() - 1.0).l1_norm() < if len == 1 { BESIDE_POLE } else { NEAR_POLE } {
        let quotient = Jet::power_quotient(&at.less_one(), &log, power, len);
        return without_pole(at, len, job)?.times(&quotient.negated(), job);
    }
    let mut factors = Jet::exponential(power.negated(), &log.negated(), len);
    factors[0] = factor;
    at.zeta(len, job)?.times(&factors, job)
}

/// The changes in the logarithm of π^(-s/2) Γ(s/2 + `shift`).
fn completion_slopes<T: Tier>(at: &T, shift: u8, len: usize, job: Job) -> Computed<T> {
    let (mut slopes, ln_pi) = at.gamma_slopes(shift, len, job)?;
    if len > 1 {
        slopes[1] = slopes[1].difference(&ln_pi);
    }
    let halves = Jet::successive(len, ln_pi.integer(1), |_, last| last.fraction(1, 2));
    Ok(slopes.map(|k, x| x.product(&halves[k])))
}

/// π^(-s/2) Γ(s/2 + 1) (s - 1) ζ(s), for σ ≥ ½.
fn xi<T: Tier>(at: &T, len: usize, job: Job) -> Computed<T> {
    let mut jet = without_pole(at, len, job.part(0.0, 0.8))?;
    if len > 1 {
        let factor = completion_slopes(at, 1, len, job)?.exp(jet[0].integer(1), job)?;
        jet = jet.times(&factor, job)?;
    }
    at.completed(jet, job.part(0.8, 1.0))
}

fn log_derivative<N: Disc>(zeta: &Jet<N>, job: Job) -> Result<Jet<N>> {
    zeta.derivative().over(zeta, job)
}

#[inline]
fn log<T: Tier>(at: &T, len: usize, job: Job) -> Computed<T> {
    if len == 1 && at.rough().re >= 2.0 {
        return Ok(Jet::constant(at.zeta_minus_one(job)?.log_of_one_plus(), 1));
    }
    let (zeta, log_scale) = at.scaled_zeta(len, job)?;
    let mut value = zeta[0].log(at.is_real()).sum(&log_scale);
    // On the cut, the sign of t = 0 picks the side.
    if at.is_real() && at.rough().im.is_sign_negative() {
        value = value.conjugate();
    }
    Ok(if len == 1 { Jet::constant(value, 1) } else { log_derivative(&zeta, job)?.integral(value) })
}

/// e^(iθ) ζ, where 2iθ is the logarithm of π^(-s/2) Γ(s/2) less its mirror image. Then δ = i dt.
fn hardy<T: Tier>(at: &T, len: usize, job: Job) -> Computed<T> {
    let slopes = completion_slopes(at, 0, len, job)?;
    let phase = slopes.clone().minus(&slopes.mirrored()).map(|_, x| x.fraction(1, 2));
    let jet = at.zeta(len, job)?.times(&phase.exp(at.theta_rotation(job)?, job)?, job)?;
    Ok(jet.map(|k, x| (0..k % 4).fold(x.clone(), |x, _| x.turned())))
}

impl Analytic for Relative {
    #[inline]
    fn check(&self, place: Place, _: usize) -> Result<()> {
        match (self, place.integer) {
            (Zeta | MinusOne | Log | LogDerivative, Some(1)) => Err(pole()),
            (Log | LogDerivative, Some(n @ ..=-1)) if n % 2 == 0 => Err(error!(
                Pole,
                "s is a negative even integer, where zeta is 0 and this function is infinite; move s away"
            )),
            _ => Ok(()),
        }
    }

    #[inline]
    fn zero_parts(&self, place: Place, order: usize) -> [bool; 2] {
        let is_odd = order % 2 == 1;
        match self {
            Hardy => [place.is_real && is_odd, true],
            Xi => [place.is_on_line && is_odd, place.is_real || place.is_on_line && !is_odd],
            // ζ is positive right of 1, between -4 and -2, between -8 and -6, and so on.
            Log if order == 0 => [
                false,
                place.is_real
                    && (place.is_right_of_one || place.is_left_of_zero && place.quarter < 2),
            ],
            _ => [false, place.is_real],
        }
    }

    fn at_integer(&self, n: i64, job: Job) -> Result<Known> {
        let zeta = || match n {
            1 => Ok(None),
            _ => exact::hurwitz(n.unsigned_abs(), &Point::new(1, 0), job)
                .map(|value| value.map(|z| z.sigma)),
        };
        let value = match self {
            Zeta => zeta()?,
            Eta => zeta()?
                .map(|z| if z == 0 { z } else { z * (1 - Rational::from(2).pow(1 - n as i32)) }),
            MinusOne => zeta()?.map(|z| z - 1u8),
            MinusPole if n > -Place::HUGE => zeta()?.map(|z| z + Rational::from((1, 1 - n))),
            Xi if n >= 0 => Some(Rational::from((1, 2))),
            _ => None,
        };
        Ok([value, None])
    }

    fn at_infinity(&self) -> Option<Point> {
        match self {
            Zeta | Eta | MinusPole => Some(Point::new(1, 0)),
            MinusOne | Log | LogDerivative => Some(Point::new(0, 0)),
            Xi | Hardy | Stieltjes => None,
        }
    }

    fn scale(&self, s: Complex64, order: usize) -> f64 {
        let growth = (3.0 + magnitude(s)).ln().powi(order as i32);
        let like_zeta = |order| derivative_scale(s, order, 2.0, || scale_at(s));
        match self {
            Zeta if order == 0 => scale_at(s),
            MinusPole if order == 0 => 1.0,
            Eta if order == 0 => scale_at(s) * magnitude(1.0 - Complex64::from(2.0).powc(1.0 - s)),
            Zeta | MinusOne | MinusPole | Hardy => like_zeta(order),
            Eta if s.re >= 2.0 => like_zeta(order),
            Eta => like_zeta(order) * (1.0 - s.re).exp2(),
            Log | LogDerivative if s.re >= 2.0 => {
                like_zeta(order + usize::from(*self == LogDerivative))
            }
            Log | LogDerivative => growth,
            Xi => {
                let right = Complex64::new(s.re.max(1.0 - s.re).min(1e12), s.im);
                let (factor, exponent) = completion(right.into());
                scale(magnitude(factor.value * (right - 1.0)), exponent) * growth
            }
            Stieltjes => 0.0,
        }
    }

    fn has_cut(&self) -> bool {
        *self == Log
    }

    fn accepted(&self, s: Complex64) -> f64 {
        let is_in_strip = (0.0..=1.0).contains(&s.re) && s.im.abs() > 14.0;
        if matches!(self, Log | LogDerivative) && is_in_strip {
            QUOTIENT_ACCURACY
        } else {
            analytic::accepted(1.0, s.im)
        }
    }

    /// Cauchy's estimate on the circle |δ| = 1, where |(s - 1) ζ| ≤ 3 |s|² and
    /// |Γ(x + iy)| ≤ 3 |x + iy|^(x-½) e^(-π|y|/2).
    #[inline]
    fn underflows(&self, s: Complex64, order: usize) -> bool {
        let log = || {
            let (power, k) = (s.re.max(1.0 - s.re) / 2.0 + 5.0, order as f64);
            power * (magnitude(s) + 3.0).ln() - PI / 4.0 * (s.im.abs() - 1.0)
                + k * (k + 1.0).ln()
                + 3.0
        };
        *self == Xi && s.im.abs() > 900.0 && log() < -750.0
    }

    #[inline]
    fn in_doubles(
        &self,
        s: ComplexDd,
        len: usize,
        method: &Method,
        job: Job,
    ) -> Result<Option<Jet<Estimate>>> {
        let zeta_len = len + usize::from(*self == LogDerivative);
        (zeta_len <= MAX_LEN).then(|| self.jet(&Doubles { s, method }, len, job)).transpose()
    }

    fn in_balls(&self, s: &Point, request: Request, job: Job) -> Result<Jet<Ball>> {
        self.jet(&Balls { s: s.clone(), request }, request.len, job)
    }
}
