//! ζ(s) in doubles over the whole plane: special cases, reflection and forced methods.

use num_complex::Complex64;

use super::peak::Peak;
use super::plan::{Target, ZetaPlan};
use super::real::{self, NEAR_AXIS};
use super::{chi, euler_maclaurin, low_height, riemann_siegel, rounding};
use crate::bounded::Field;
use crate::call::costs::TUNED_TERM;
use crate::call::error::{overflow, pole};
use crate::call::job::Job;
use crate::call::limits;
use crate::call::math;
use crate::doubles::Ball64;
use crate::doubles::elementary::{exp2, rotation_product};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{LN_2_OVER_TAU, LN_TAU};
use crate::doubles::{ComplexDd, Dd, TINY, U, magnitude, scale};
use crate::power_sum::doubles::{MAX_BINARY_EXPONENT, Sums, power_sum};
use crate::{Method, Result};

/// From here 3^-σ is below u² 2^-σ.
pub const FAR_RIGHT: f64 = 200.0;
/// From here 2^-σ underflows, so that 1 + 0i is correctly rounded.
pub const ROUNDS_TO_ONE: f64 = 1100.0;
/// Left of here ζ overflows and its phase is lost.
const FAR_LEFT: f64 = -1e12;
/// Within this radius of 0, the Taylor series' quadratic term is below u / 100.
const BESIDE_ZERO: f64 = 1e-9;

/// About the time of one value, in nanoseconds.
pub fn cost(s: Complex64, method: &Method) -> f64 {
    if let Some(steps) = low_height::steps(s.into()).filter(|_| method.is_automatic()) {
        return steps as f64 * TUNED_TERM;
    }
    let right =
        Complex64::new(s.re.max(1.0 - s.re).min(FAR_RIGHT), s.im.abs().min(limits::MAX_HEIGHT));
    let plan = match method {
        Method::EulerMaclaurin | Method::Series(_) => {
            ZetaPlan::euler_maclaurin(right, Target::DOUBLES)
        }
        _ => ZetaPlan::cheapest(right),
    };
    200.0 + plan.cost(right)
}

/// ζ(s) by any method but the series, for a finite s within the height limit.
#[inline]
pub fn in_doubles(s: ComplexDd, method: &Method, job: Job) -> Result<Ball64> {
    if s == ComplexDd::ONE {
        return Err(pole());
    }
    let upper = ComplexDd::new(s.re, s.im.abs());
    let estimate = match method {
        Method::Auto => automatic(upper, job)?,
        _ => forced(upper, method, &mut |s, x| power_sum(s, x, job))?,
    };
    finish(estimate, s.hi())
}

/// From the value at σ + i|t| to that at s, or its overflow.
#[inline]
pub fn finish(upper: Ball64, s: Complex64) -> Result<Ball64> {
    let estimate = upper.for_sign_of(s.im);
    if estimate.value.is_finite() { Ok(estimate) } else { Err(overflow(s, estimate.value)) }
}

#[inline]
fn automatic(s: ComplexDd, job: Job) -> Result<Ball64> {
    let rough = s.hi();
    if let Some(value) = low_height::zeta(s) {
        Ok(value)
    } else if rough.im == 0.0 {
        Ok(vectorized! { real::zeta(rough.re) }.into())
    } else if rough.re > FAR_RIGHT {
        Ok(far_right(s))
    } else if rough.l1_norm() < BESIDE_ZERO {
        Ok(beside_zero(rough))
    } else if rough.re >= 0.5 {
        right_half(s, job)
    } else if rough.im < NEAR_AXIS && rough.re >= FAR_LEFT {
        near_axis(s, job)
    } else {
        reflect(s, |mirror| right_half(mirror, job))
    }
}

/// ζ(s) for σ ≥ ½ and t ≥ 0.
#[inline]
fn right_half(s: ComplexDd, job: Job) -> Result<Ball64> {
    if s.re.hi > FAR_RIGHT {
        return Ok(far_right(s));
    }
    if let Some(value) = low_height::zeta(s) {
        return Ok(value);
    }
    let mut peak = Peak::at(s);
    let value = planned(s, ZetaPlan::cheapest(s.approx()), &mut |s, x| peak.sum(s, x, job))?;
    if peak.drowns(value) { Ok(rounding::zeta(s, job)?.narrow()) } else { Ok(value) }
}

/// ζ(s) for σ < ½ and a small t > 0, from factors that are all nearly real.
fn near_axis(s: ComplexDd, job: Job) -> Result<Ball64> {
    let (factor, exponent) = chi::chi_near_axis(s);
    let value = (factor * right_half(s.mirrored(), job)?.conj()).ldexp(exponent);
    if s.re.hi < -0.25 {
        return Ok(value);
    }
    // Next to 0 the phases of χ's zero and of ζ's pole cancel, so Im ζ is summed directly.
    let plan = ZetaPlan::euler_maclaurin(s.hi(), Target::DOUBLES);
    let im = planned(s, plan, &mut |s, x| power_sum(s, x, job))?.value.im;
    let moved = (im - value.value.im).abs();
    Ok(Ball64::new(Complex64::new(value.value.re, im), value.error).widened(moved))
}

/// The size that errors in ζ are measured against: |χ(s)| left of the critical line, else 1.
pub fn scale_at(s: Complex64) -> f64 {
    if s.re >= 0.5 {
        return 1.0;
    }
    let (chi, exponent) = chi::chi(ComplexDd::new(s.re.max(FAR_LEFT), s.im.abs()));
    scale(magnitude(chi.value), exponent)
}

fn forced(s: ComplexDd, method: &Method, sums: &mut impl Sums) -> Result<Ball64> {
    let unsuitable = |reason| method.unsuitable(s.hi(), reason);
    let mut direct = |s: ComplexDd, plan: fn(Complex64) -> Option<ZetaPlan>| {
        if s.re.hi > FAR_RIGHT {
            return Ok(far_right(s));
        }
        let plan = plan(s.approx())
            .ok_or_else(|| unsuitable("it needs |t| > 2 pi and -8 <= Re s <= 9"))?;
        let terms = plan.terms(s.im.hi);
        if s.re.hi < -FAR_RIGHT || s.re.hi.abs() * math::log2(terms) > MAX_BINARY_EXPONENT {
            return Err(unsuitable("its terms leave the range of doubles"));
        }
        limits::check_terms(terms, "use the automatic method")?;
        planned(s, plan, sums)
    };
    let estimate = match method {
        Method::EulerMaclaurin => {
            direct(s, |s| Some(ZetaPlan::euler_maclaurin(s, Target::DOUBLES)))?
        }
        Method::RiemannSiegel => {
            direct(s, |s| Some(ZetaPlan::riemann_siegel(s, Target::DOUBLES)?.0))?
        }
        _ if s.hi() == Complex64::ZERO => return Err(unsuitable("1 - s is the pole")),
        // 1 / s overflows, or χ underflows.
        _ if s.hi().l1_norm() < 1e-290 => beside_zero(s.hi()),
        _ => reflect(s, |mirror| direct(mirror, |s| Some(ZetaPlan::cheapest(s))))?,
    };
    if estimate.value.is_nan() || estimate.value.is_finite() && !estimate.error.is_finite() {
        return Err(unsuitable("it gives no bound there"));
    }
    Ok(estimate)
}

/// ζ(s) by a plan for s, t ≥ 0.
#[inline]
pub fn planned(s: ComplexDd, plan: ZetaPlan, sums: &mut impl Sums) -> Result<Ball64> {
    match plan {
        ZetaPlan::RiemannSiegel { corrections } => riemann_siegel::zeta(s, corrections, sums),
        // Only 1 / (s - 1) counts where it overflows, and ∞ · 0 must not spoil its direction.
        _ if s.shifted(-1.0).l1_norm() < 1e-300 => {
            let value = Complex64::new(EULER_GAMMA, -1.0 / s.im.hi);
            Ok(Ball64::rounded(value, 1.0))
        }
        ZetaPlan::EulerMaclaurin { terms, corrections } => {
            Ok(euler_maclaurin::complete(s, sums(s, terms as u64)?, terms as u64, corrections))
        }
    }
}

/// ζ(s) = 1 / (s - 1) + γ + O(s - 1).
const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

/// χ(s) ζ(1 - s), where `zeta` gives the value at 1 - conj s.
pub fn reflect(s: ComplexDd, zeta: impl FnOnce(ComplexDd) -> Result<Ball64>) -> Result<Ball64> {
    if s.re.hi < FAR_LEFT {
        return Ok(Ball64::new(Complex64::new(f64::INFINITY, f64::INFINITY), f64::INFINITY));
    }
    let reflected = zeta(s.mirrored())?.conj();
    let (chi, exponent) = chi::chi(s);
    Ok((chi * reflected).ldexp(exponent))
}

/// 1 + 2^-s, with the imaginary part accurate down to underflow.
fn far_right(s: ComplexDd) -> Ball64 {
    let (mantissa, exponent) = exp2(Dd::from(-s.re.hi.min(2.0 * ROUNDS_TO_ONE)));
    let sine = rotation_product(-s.im * LN_2_OVER_TAU, Dd::ONE).im;
    let value = Complex64::new(1.0, scale(mantissa.hi * sine, exponent));
    Ball64::new(value, scale(4.0, exponent) + TINY)
}

/// ζ(s) = -½ - s ln(2π) / 2 + …, where the later coefficients are all below 1.01.
fn beside_zero(s: Complex64) -> Ball64 {
    if s == Complex64::ZERO {
        return Ball64::exact(-0.5);
    }
    Ball64::rounded(-0.5 - s * (LN_TAU.hi / 2.0), 1.0)
        .widened(1.1 * s.norm_sqr() + 2.0 * U * s.l1_norm())
}
