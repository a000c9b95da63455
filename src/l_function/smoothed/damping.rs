//! The gamma factor, damped so that only a window of heights about u₀ = ½ + it₀ counts:
//!
//! H(z) = γ(u₀ + z) exp(πd |t₀| / 4 - c - iφz + z² / 2β²).
//!
//! φ cancels the decay of γ, β is the window's width, and c makes H(0) about 1. For a function with
//! poles, γ has the further factor s (s - 1). So H(z) L(u₀ + z) is always entire.

use std::f64::consts::{FRAC_PI_4, LN_2, PI, TAU};

use num_complex::Complex64;

use crate::Result;
use crate::bounded::exponential::Exponential;
use crate::bounded::gamma::gamma;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, Taylor};
use crate::call::job::Job;
use crate::call::math;
use crate::call::parameter::Parameter;
use crate::doubles::two_sum;
use crate::l_function::definition::GammaFactor;
use crate::method::At;

/// Covers the roundings of a [`Tangent`], in nats.
const MARGIN: f64 = 0.05;

#[derive(Clone)]
pub struct Damping {
    pub gamma: GammaFactor,
    /// t₀ and β.
    pub centre: f64,
    pub width: f64,
    /// φ and c.
    tilt: f64,
    level: f64,
}

/// On one upright line, ln |H(x + i(y + η))| ≤ `height` + `slope` η - `curvature` η² / 2 for every η.
#[derive(Clone, Copy)]
pub struct Tangent {
    pub height: f64,
    pub slope: f64,
    pub curvature: f64,
}

impl Tangent {
    /// Bounds ln of (1 / 2π) ∫ |H| dy over the whole line.
    pub fn ln_integral(self) -> f64 {
        self.height + self.slope * self.slope / (2.0 * self.curvature)
            - 0.5 * math::ln(TAU * self.curvature)
    }

    /// The same from y on, upward for the `side` 1 and downward for -1. Infinite unless it falls there.
    pub fn ln_tail(self, side: f64) -> f64 {
        self.height - math::ln((-side * self.slope).max(0.0) * TAU)
    }
}

impl Damping {
    pub fn new(gamma: &GammaFactor, centre: f64, width: f64) -> Self {
        let tilt = gamma.shifts.iter().map(|shift| 0.5 * math::atan2(centre, shift + 1.5)).sum();
        let mut damping = Self { gamma: gamma.clone(), centre, width, tilt, level: 0.0 };
        // At x = ½ the bound is close for every shift, and γ grows about as Q^x.
        damping.level = damping.tangent(0.5, 0.0).height - 0.5 * gamma.ln_length(centre);
        damping
    }

    /// Bounds H on the line Re z = x, which must lie right of the poles of γ.
    ///
    /// For Re w ≥ ½, ln |Γ(w)| exceeds the real part of Stirling's leading terms by at most 1 / 6|w|, and
    /// those are concave in Im w. Further left, |Γ(w)| ≤ |Γ(w + 1)| / Re w.
    pub fn tangent(&self, x: f64, y: f64) -> Tangent {
        let (sigma, t, mut curvature) = (0.5 + x, self.centre + y, 1.0 / (self.width * self.width));
        // The terms in π|t| / 4 cancel, so they are taken apart from the rest.
        let side = 1f64.copysign(t);
        let decay = side * FRAC_PI_4 * self.gamma.degree();
        let crossed = if side * self.centre < 0.0 { -2.0 * decay * self.centre } else { 0.0 };
        let mut height = (self.tilt - decay) * y
            + crossed
            + (x * x - y * y) * curvature / 2.0
            + sigma / 2.0 * math::ln(self.gamma.conductor)
            + MARGIN
            - self.level;
        let mut slope = self.tilt - decay - y * curvature;
        for shift in &self.gamma.shifts {
            let (mut a, b) = ((sigma + shift) / 2.0, t.abs() / 2.0);
            height -= a * math::ln(PI);
            if a < 0.5 {
                (height, a) = (height - math::ln(a.max(0.0)), a + 1.0);
            }
            let (square, angle) = (a * a + b * b, math::atan2(a, b));
            height += (a - 0.5) * 0.5 * math::ln(square) + b * angle - a
                + 0.5 * (LN_2 + math::ln(PI))
                + 1.0 / (6.0 * a);
            slope += side * 0.5 * (angle - 0.5 * b / square);
        }
        if self.gamma.has_pole {
            // This bounds |s (s - 1)|, and its logarithm bends upward by at most 1 / 2β².
            let square = t * t + (x.abs() + 0.5).powi(2) + 4.0 * self.width * self.width;
            (height, slope) = (height + math::ln(square), slope + 2.0 * t / square);
            curvature /= 2.0;
        }
        Tangent { height, slope, curvature }
    }

    /// u₀ + z.
    pub fn point<A: Arithmetic>(&self, arithmetic: A, z: Complex64) -> A::Argument {
        let (sigma, t) = (two_sum(0.5, z.re), two_sum(self.centre, z.im));
        arithmetic.argument(&Parameter::sum(
            Complex64::new(sigma.hi, t.hi),
            Complex64::new(sigma.lo, t.lo),
        ))
    }

    /// z = s - u₀.
    pub fn offset<A: Arithmetic>(&self, arithmetic: A, s: &A::Argument) -> A::Wide {
        arithmetic.wide(&s.shifted(-0.5)) - arithmetic.wide_real(self.centre).mul_i()
    }

    /// H at s = u₀ + z without the factor for the poles, and with each Γ(w) taken at w + `lift`.
    pub fn expansion<A: Arithmetic>(
        &self,
        arithmetic: A,
        (s, lift): (&A::Argument, f64),
        len: usize,
        job: Job,
    ) -> Result<Exponential<A>> {
        let (z, one) = (self.offset(arithmetic, s), arithmetic.real(1.0));
        let (ln_pi, bend) = (z.ln_tau() - z.ln_2(), z.real(0.5) / self.width / self.width);
        let (wide, turn) = (arithmetic.wide(s), z.real(self.tilt).mul_i());
        let ln_root =
            (z.real(self.gamma.conductor).ln() - ln_pi.clone() * self.gamma.degree()) * 0.5;
        let log = z.pi() * (self.gamma.degree() / 4.0) * self.centre.abs() - self.level
            + wide * &ln_root
            + (z.clone() * &bend - &turn) * &z;
        let mut slopes = Taylor::constant(arithmetic.real(0.0), len);
        if len > 2 {
            slopes[2] = arithmetic.narrow(&bend);
        }
        let mut all = Exponential { factor: one, log: z.real(0.0), slopes }.mul_exp(
            arithmetic,
            &log,
            &(z * bend * 2.0 + ln_root - turn),
        );
        for &shift in &self.gamma.shifts {
            let mut own = gamma(arithmetic, &s.shifted(shift).scaled(0.5).shifted(lift), len, job)?;
            own.log -= &(ln_pi.clone() * (shift / 2.0));
            all.mul_stretched(own, &arithmetic.real(0.5));
        }
        Ok(all)
    }

    /// H(z), for Re z ≥ 0.
    pub fn value<A: Arithmetic>(&self, arithmetic: A, z: Complex64, job: Job) -> Result<A::Number> {
        let s = self.point(arithmetic, z);
        let value =
            self.expansion(arithmetic, (&s, 0.0), 1, job)?.expand(arithmetic, job)?[0].clone();
        Ok(match self.gamma.has_pole {
            true => value * arithmetic.number(&s) * arithmetic.number(&s.shifted(-1.0)),
            false => value,
        })
    }

    /// 1 / H about a point with σ > -2. Next to the poles of γ, 1 / Γ(w) is taken as w / Γ(w + 1).
    pub fn inverse<A: Arithmetic>(&self, at: &At<A>) -> Result<Taylor<A::Number>> {
        let (arithmetic, is_lifted) = (at.arithmetic, at.near.re < 0.25);
        let expansion = self.expansion(arithmetic, (&at.s, is_lifted.into()), at.len, at.job)?;
        let mut series = expansion.inv().expand(arithmetic, at.job)?;
        let mut divides_by_s = self.gamma.has_pole;
        for &shift in self.gamma.shifts.iter().filter(|_| is_lifted) {
            series = series * &arithmetic.real(0.5);
            if divides_by_s && shift == 0.0 {
                divides_by_s = false;
            } else {
                series = series.mul_linear(&at.shifted(shift));
            }
        }
        if divides_by_s {
            series = series.div_linear(&at.shifted(0.0));
        }
        Ok(if self.gamma.has_pole { series.div_linear(&at.shifted(-1.0)) } else { series })
    }
}
