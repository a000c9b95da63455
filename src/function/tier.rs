//! What ζ's relatives are built from, at one point, in doubles and in balls.

use num_complex::Complex64;
use rug::Rational;

use super::any_method::in_doubles;
use crate::balls::arithmetic::Ball;
use crate::balls::gamma::{Gamma, gamma};
use crate::call::job::Job;
use crate::call::point::Point;
use crate::disc::{Disc, Jet, Ring};
use crate::doubles::elementary::{power_dd, power_dd_error};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{INV_TAU, LN_2, LN_TAU};
use crate::doubles::{ComplexDd, Dd, U, WideEstimate};
use crate::power_sum::doubles::{Exponent, SHORT_SUM, short_sum_from_two, term_error};
use crate::precise::route::Request;
use crate::tuned::gamma::ln_gamma;
use crate::tuned::periodic::Series;
use crate::tuned::plan::Plan;
use crate::tuned::{self, chi};
use crate::{ErrorKind, Estimate, Method, Result, precise};

/// From here ζ - 1 is summed without its first term; before, subtracting costs at most 8 bits.
const SUMMED_FROM_TWO: f64 = 8.0;

pub trait Tier: Sized {
    type Number: Disc;

    fn rough(&self) -> Complex64;
    fn is_real(&self) -> bool;
    /// At 1 - conj s.
    fn mirrored(&self) -> Self;
    /// s - 1.
    fn less_one(&self) -> Self::Number;
    fn zeta(&self, len: usize, job: Job) -> Result<Jet<Self::Number>>;
    /// ζ over e^L, and the real L, so that a logarithm or a quotient needs no ζ that overflows.
    fn scaled_zeta(&self, len: usize, job: Job) -> Result<(Jet<Self::Number>, Self::Number)> {
        let zeta = self.zeta(len, job)?;
        let zero = zeta[0].integer(0);
        Ok((zeta, zero))
    }
    fn zeta_minus_pole(&self, len: usize, job: Job) -> Result<Jet<Self::Number>>;
    /// ζ(s) - 1, good relative to 2^-σ.
    fn zeta_minus_one(&self, job: Job) -> Result<Self::Number>;
    /// 2^(1-s), 1 - 2^(1-s) and ln 2.
    fn eta_factor(&self) -> [Self::Number; 3];
    /// ln Γ(s/2 + `shift` + δ) - ln Γ(s/2 + `shift`), and ln π.
    fn gamma_slopes(
        &self,
        shift: u8,
        len: usize,
        job: Job,
    ) -> Result<(Jet<Self::Number>, Self::Number)>;
    /// `jet` times π^(-s/2) Γ(s/2 + 1), for σ ≥ ½.
    fn completed(&self, jet: Jet<Self::Number>, job: Job) -> Result<Jet<Self::Number>>;
    /// e^(iθ(t)).
    fn theta_rotation(&self, job: Job) -> Result<Self::Number>;
}

pub struct Doubles<'a> {
    pub s: ComplexDd,
    pub method: &'a Method,
}

/// Stands for a jet that is out of the reach of doubles.
fn unknown(len: usize) -> Jet<Estimate> {
    Jet::from_fn(len, |_| Estimate::new(Complex64::ZERO, f64::INFINITY))
}

/// π^(-s/2) Γ(s/2 + 1) as a mantissa and a binary exponent, for ½ ≤ σ ≤ 1e12.
pub fn completion(s: ComplexDd) -> (Estimate, i64) {
    let half = ComplexDd::new(s.re.scaled(0.5), s.im.abs().scaled(0.5));
    let (log, error) = ln_gamma(ComplexDd::new(half.re + 1.0, half.im));
    let log = log - half.times(LN_TAU - LN_2);
    let (value, exponent) = WideEstimate::exp(log.re, log.im * INV_TAU, 2.0 * error);
    (if s.im.hi < 0.0 { value.conj() } else { value }.narrow(), exponent)
}

impl Tier for Doubles<'_> {
    type Number = Estimate;

    fn rough(&self) -> Complex64 {
        self.s.hi()
    }

    fn is_real(&self) -> bool {
        self.s.im.hi == 0.0
    }

    fn mirrored(&self) -> Self {
        Self { s: self.s.mirrored(), ..*self }
    }

    fn less_one(&self) -> Estimate {
        Estimate::rounded(self.s.shifted(-1.0), 2.0)
    }

    #[inline]
    fn zeta(&self, len: usize, job: Job) -> Result<Jet<Estimate>> {
        // ζ's own code takes a real s as one double.
        if len > 1 || self.s.re.lo != 0.0 {
            return Ok(Series::ZETA
                .at(self.s, len, self.method, job)?
                .unwrap_or_else(|| unknown(len)));
        }
        match in_doubles(self.s, self.method, job) {
            Err(error) if error.kind() == ErrorKind::Overflow => Ok(unknown(1)),
            value => Ok(Jet::constant(value?, 1)),
        }
    }

    fn zeta_minus_pole(&self, len: usize, job: Job) -> Result<Jet<Estimate>> {
        Ok(Series::ZETA_MINUS_POLE
            .at(self.s, len, self.method, job)?
            .unwrap_or_else(|| unknown(len)))
    }

    #[inline]
    fn zeta_minus_one(&self, job: Job) -> Result<Estimate> {
        let upper = ComplexDd::new(self.s.re, self.s.im.abs());
        if self.is_real()
            && self.s.re.lo == 0.0
            && matches!(self.method, Method::Auto)
            && let Some(value) = vectorized! { tuned::real::zeta_minus_one(self.s.re.hi) }
        {
            return Ok(value.into());
        }
        if self.s.re.hi < SUMMED_FROM_TWO || !matches!(self.method, Method::Auto) {
            return Ok(self.zeta(1, job)?.plus_integer(-1)[0]);
        }
        let plan = Plan::cheapest(upper.hi());
        match plan {
            Plan::EulerMaclaurin { terms, .. }
                if terms <= SHORT_SUM as f64 && upper.re.hi * terms.log2() < 1000.0 =>
            {
                let sums = &mut |s, x| Ok(short_sum_from_two(s, x));
                Ok(tuned::zeta::planned(upper, plan, sums)?.for_sign_of(self.s.im.hi))
            }
            _ => {
                let from_two = tuned::hurwitz::Shift::positive(2.0.into());
                Ok(tuned::hurwitz::at(self.s, from_two, 1, self.method, job)?
                    .unwrap_or_else(|| unknown(1))[0])
            }
        }
    }

    #[inline]
    fn eta_factor(&self) -> [Estimate; 3] {
        let shifted = ComplexDd::new(self.s.re - 1.0, self.s.im);
        if shifted.re.hi.abs() > 1000.0 {
            let tiny = Estimate::new(
                Complex64::ZERO,
                if shifted.re.hi > 0.0 { 1e-300 } else { f64::INFINITY },
            );
            return [tiny, tiny.plus(Estimate::exact(1.0)), Estimate::rounded(LN_2.hi.into(), 1.0)];
        }
        let (power, log) = (
            vectorized! { Exponent::new(shifted).term(Dd::ONE) },
            Estimate::rounded(LN_2.hi.into(), 1.0),
        );
        let power = Estimate::rounded(power, term_error(shifted, 2) / U);
        let mut factor = power.integer(1).difference(&power);
        if factor.value.l1_norm() < 0.125 && self.is_real() {
            factor = Estimate::rounded((-(shifted.re * -LN_2).hi.exp_m1()).into(), 6.0);
        } else if factor.value.l1_norm() < 0.125 {
            let wide = ComplexDd::ONE - power_dd(Dd::ONE, shifted);
            factor = Estimate::rounded(wide.hi(), 1.0).widened(2.0 * power_dd_error(shifted, 1.0));
        }
        [power, factor, log]
    }

    fn gamma_slopes(&self, shift: u8, len: usize, job: Job) -> Result<(Jet<Estimate>, Estimate)> {
        let z = ComplexDd::new(self.s.re.scaled(0.5) + f64::from(shift), self.s.im.scaled(0.5));
        Ok((
            tuned::factor::gamma_slopes(z.hi(), len, job)?,
            Estimate::rounded((LN_TAU - LN_2).hi.into(), 1.0),
        ))
    }

    fn completed(&self, jet: Jet<Estimate>, _: Job) -> Result<Jet<Estimate>> {
        if self.s.re.hi > 1e6 {
            return Ok(unknown(jet.len()));
        }
        let (factor, exponent) = completion(self.s);
        Ok(jet.map(|_, x| x.times(factor).scaled(exponent)))
    }

    fn theta_rotation(&self, _: Job) -> Result<Estimate> {
        Ok(chi::theta(self.s.im.abs()).rotation().for_sign_of(self.s.im.hi))
    }
}

pub struct Balls {
    pub s: Point,
    pub request: Request,
}

impl Balls {
    fn precision(&self) -> u32 {
        self.request.precision(&self.s, 1000.0, 0.0)
    }

    fn half(&self, shift: u8) -> Point {
        self.s.scaled(&Rational::from((1, 2))).shifted(shift)
    }
}

/// Further right, ζ's own code would resolve 2^-σ, which the relatives do not need of it.
const FAR_RIGHT: f64 = 64.0;

impl Tier for Balls {
    type Number = Ball;

    fn rough(&self) -> Complex64 {
        self.s.rough()
    }

    fn is_real(&self) -> bool {
        self.s.t == 0
    }

    fn mirrored(&self) -> Self {
        Self { s: self.s.mirrored(), ..*self }
    }

    fn less_one(&self) -> Ball {
        self.s.shifted(-1).ball(self.precision())
    }

    fn zeta(&self, len: usize, job: Job) -> Result<Jet<Ball>> {
        if len == 1 && self.rough().re < FAR_RIGHT {
            return Ok(Jet::constant(precise::zeta::ball(&self.s, self.request.bits, job)?, 1));
        }
        precise::periodic::at(None, false, &self.s, Request { len, ..self.request }, job)
    }

    fn scaled_zeta(&self, len: usize, job: Job) -> Result<(Jet<Ball>, Ball)> {
        if self.rough().re > -FAR_RIGHT {
            return Ok((self.zeta(len, job)?, Ball::new(self.precision(), 0)));
        }
        let mirror = Self { s: self.s.upper().mirrored(), ..*self };
        let (factor, log) =
            precise::factor::scaled_inverse_chi(&mirror.s, len, self.precision(), job)?;
        Ok((factor.times(&mirror.zeta(len, job)?, job)?.mirrored().conj_if(self.s.t < 0), log))
    }

    fn zeta_minus_pole(&self, len: usize, job: Job) -> Result<Jet<Ball>> {
        precise::periodic::at(None, true, &self.s, Request { len, ..self.request }, job)
    }

    fn zeta_minus_one(&self, job: Job) -> Result<Ball> {
        let (sigma, bits) = (self.rough().re, self.request.bits);
        if sigma < FAR_RIGHT {
            return Ok(precise::zeta::ball(&self.s, bits + sigma.max(0.0) as u32, job)?.plus(-1));
        }
        Ok(precise::hurwitz::at(&self.s, &Point::new(2, 0), Request { len: 1, bits }, job)?[0]
            .clone())
    }

    fn eta_factor(&self) -> [Ball; 3] {
        let log = Ball::new(self.precision(), rug::float::Constant::Log2);
        let power = (-(self.less_one() * &log)).exp();
        [power.clone(), (-power).plus(1), log]
    }

    fn gamma_slopes(&self, shift: u8, len: usize, job: Job) -> Result<(Jet<Ball>, Ball)> {
        let slopes = precise::factor::gamma_slopes(&self.half(shift), len, self.precision(), job)?;
        Ok((slopes, Ball::pi(self.precision()).ln()))
    }

    fn completed(&self, jet: Jet<Ball>, job: Job) -> Result<Jet<Ball>> {
        let precision = self.precision();
        let Gamma { log, rising } = gamma(&self.half(1), precision, job)?;
        let factor = (log - &(Ball::pi(precision).ln() * &self.half(0).ball(precision))).exp();
        Ok(jet.scaled(&(factor * &rising.inverse())))
    }

    fn theta_rotation(&self, job: Job) -> Result<Ball> {
        let rotation = precise::chi::theta_rotation(&self.s.t.as_abs(), self.precision(), job)?;
        Ok(if self.s.t < 0 { rotation.conj() } else { rotation })
    }
}
