//! ζ and Z in double-doubles, to about 1e-20: the stage between doubles and balls.
//!
//! The formulas are those of the neighbouring files.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::chi::{main_factor, theta_from_gamma};
use super::gamma::ln_gamma_wide;
use super::plan::{Target, ZetaPlan};
use super::real::{NEAR_AXIS, is_trivial_zero};
use super::riemann_siegel::{Height, even_part};
use super::siegel_remainder::Remainders;
use super::tables::{CORRECTION_ERRORS, WIDE_CORRECTION_ERROR, WIDE_CORRECTIONS};
use super::tail::bracket;
use crate::Result;
use crate::bounded::{Bounded, Field};
use crate::call::job::Job;
use crate::call::math;
use crate::doubles::elementary::{log2, power_dd, power_dd_error};
use crate::doubles::lanes::LANES;
use crate::doubles::lanes::{DdLanes, Lanes};
use crate::doubles::powers::Precision;
use crate::doubles::simd::vectorized;
use crate::doubles::tables::{INV_TAU, PI};
use crate::doubles::{BallDd, ComplexDd, Dd, U2};
use crate::power_sum::doubles::SHORT_SUM;
use crate::power_sum::doubles::double_doubles::{
    PRIMES_PAY, WideExponent, sum_and_last_term, wide_power_sum,
};

/// Beyond this |σ|, Im ζ is too small beside Re ζ or χ too large, and balls are quick.
const WIDEST: f64 = 30.0;
/// From this height e^(iπz) is below u² / 10.
const NEGLIGIBLE_ROTATION: f64 = 25.0;
/// The first corrections come from the table of double-doubles.
const WIDE_COUNT: usize = 3;
/// The effect of p's error in units of u² a: a has 21, p twice that, and |C_0'| < 2.
const POSITION_ERROR: f64 = 100.0;

/// Whether [`zeta`] applies. Next to the real axis Im ζ is too small beside the bound.
pub fn serves(s: ComplexDd) -> bool {
    let is_clear = match s.im.hi.abs() {
        0.0 => s.re.hi.abs() >= NEAR_AXIS && s.re.hi != 1.0 && !is_trivial_zero(s.re.hi),
        t => t >= NEAR_AXIS,
    };
    is_clear && s.re.hi.abs() <= WIDEST
}

/// ζ(s) for t ≥ 0, where the stage [`serves`].
pub fn zeta(s: ComplexDd, job: Job) -> Result<BallDd> {
    zeta_to(Target::WIDE, s, job)
}

/// The same with another target.
pub fn zeta_to(target: Target, s: ComplexDd, job: Job) -> Result<BallDd> {
    let value = if s.re.hi >= 0.5 {
        direct(s, target, job)?
    } else {
        let (mirror, factor) = (direct(s.mirrored(), target, job)?, inverse_chi(s.mirrored()));
        // χ may be huge, so it is scaled last.
        (factor.0 * mirror).conj().ldexp(factor.1)
    };
    Ok(if s.im.hi == 0.0 { value.re() } else { value })
}

/// Z(t) for t ≥ 0.
pub fn hardy_z(t: Dd, job: Job) -> Result<BallDd> {
    let (s, theta) = (ComplexDd::new(0.5, t), theta_from_gamma(t, ln_gamma_wide));
    let rotation = BallDd::scaled_exp(Dd::ZERO, theta.turns, theta.error).0;
    Ok(match ZetaPlan::cheapest_for(s.hi(), Target::WIDE) {
        ZetaPlan::RiemannSiegel { corrections } => {
            let half = auxiliary(s, &Corrections::new(s, corrections), job)?;
            (half * rotation).re().ldexp(1)
        }
        _ => (direct(s, Target::WIDE, job)? * rotation).re(),
    })
}

/// For σ ≥ ½.
fn direct(s: ComplexDd, target: Target, job: Job) -> Result<BallDd> {
    match ZetaPlan::cheapest_for(s.approx(), target) {
        ZetaPlan::EulerMaclaurin { terms, corrections: 0 } => {
            let sum = wide_power_sum(&WideExponent::new(s), terms as u64, PRIMES_PAY, job)?;
            Ok(sum.widened(math::pow(terms, 1.0 - s.re.hi) / (s.re.hi - 1.0)))
        }
        ZetaPlan::EulerMaclaurin { terms, .. } => {
            // The last row costs the same however full it is, and more terms need fewer corrections.
            let x = (terms as u64).next_multiple_of(LANES as u64);
            let (sum, power) = sum_and_last_term(&WideExponent::new(s), x, job)?;
            let negligible = math::exp(-target.nats_at(s.re.hi)) / power.size();
            // The tail starts with the last term of the sum. A t that was rounded moves each factor by 3u².
            let unit = (Precision::Wide, Precision::Wide.unit() + 3.0 * U2);
            let [tail] = vectorized! { bracket((s, ComplexDd::new(x as f64, 0.0)), unit, |_, _| negligible) };
            Ok(sum + power * (tail - 1.0))
        }
        ZetaPlan::RiemannSiegel { corrections } => {
            let corrections = Corrections::new(s, corrections);
            let right = auxiliary(s, &corrections, job.item(0, 2))?;
            let left = match s.mirrored() == s {
                true => right,
                false => auxiliary(s.mirrored(), &corrections, job.item(1, 2))?,
            };
            let (factor, exponent) = inverse_chi(s);
            Ok(right + (factor.inv() * left.conj()).ldexp(-exponent))
        }
    }
}

/// 1 / χ(z) as a mantissa and a binary exponent, for Re z ≥ ½.
fn inverse_chi(z: ComplexDd) -> (BallDd, i64) {
    let (log, error) = ln_gamma_wide(z);
    vectorized! {
        let (modulus, turns) = main_factor(z, log);
        let (main, exponent) = BallDd::scaled_exp(modulus, turns, 2.0 * error);
        if z.im.hi > NEGLIGIBLE_ROTATION {
            return (main.widened(U2), exponent);
        }
        let (rotation, shift) = BallDd::scaled_exp(-(z.im * PI), z.re.scaled(0.5), 10.0 * U2 * TAU * z.hi().l1_norm());
        (main * (rotation.ldexp(shift) + BallDd::rounded_real(1.0, 0.0)), exponent)
    }
}

/// The Riemann–Siegel corrections at one height.
struct Corrections {
    height: Height,
    count: usize,
    a: Dd,
    p: Dd,
    wide_parts: DdLanes<12>,
    parts: [f64; 144],
}

impl Corrections {
    fn new(s: ComplexDd, count: usize) -> Self {
        let t = s.im;
        vectorized! {
            let (height, a) = (Height::new(t), (t * INV_TAU).sqrt());
            let p = (a - height.terms as f64).scaled(-2.0) + 1.0;
            let (square, mut wide_parts) = (p * p, DdLanes::from(Dd::ZERO));
            for &[hi, lo] in WIDE_CORRECTIONS.iter().rev() {
                let row = DdLanes { hi: Lanes(hi), lo: Lanes(lo) };
                for i in 0..hi.len() {
                    wide_parts.set(i, wide_parts.get(i) * square + row.get(i));
                }
            }
            let count = count.max(WIDE_COUNT);
            let mut parts = [0.0; 144];
            if s.mirrored() == s {
                parts[..48].copy_from_slice(&height.critical_parts(count));
            } else {
                parts = height.all_parts(count);
            }
            Self { parts, height, count, a, p, wide_parts }
        }
    }

    /// Σ C_k a^-k, with its remainder.
    #[inline(always)]
    fn series(&self, sigma: Dd) -> BallDd {
        let (x, inverse) = (Dd::ONE - sigma.scaled(2.0), Dd::ONE / self.a);
        let growth = x.hi.abs().max(1.0);
        let (mut narrow, mut rounding) = (Complex64::ZERO, 0.0);
        for k in (WIDE_COUNT..=self.count).rev() {
            let factor = if k % 2 == 1 { self.height.p } else { 1.0 };
            let on_line = Complex64::new(self.parts[2 * k], self.parts[2 * k + 1]);
            narrow = narrow * inverse.hi
                + if x == Dd::ZERO { on_line } else { even_part(&self.parts, k, x.hi) } * factor;
            rounding = rounding * growth * inverse.hi + CORRECTION_ERRORS[k];
        }
        let mut sum = ComplexDd::from(narrow);
        for k in (0..WIDE_COUNT).rev() {
            let mut part = ComplexDd::default();
            for column in (k * (k + 1)..(k + 1) * (k + 2)).step_by(2).rev() {
                part = part * x
                    + ComplexDd::new(self.wide_parts.get(column), self.wide_parts.get(column + 1));
            }
            sum = sum * inverse + if k % 2 == 1 { part * self.p } else { part };
            rounding *= growth * inverse.hi;
        }
        let mut remainders = Remainders::new(self.a.hi);
        (1..self.count).for_each(|_| remainders.advance());
        let wide_error = WIDE_CORRECTION_ERROR + POSITION_ERROR * U2 * self.a.hi;
        BallDd { value: sum, error: wide_error }.widened(rounding + remainders.bound(sigma.hi))
    }
}

/// R(s).
fn auxiliary(s: ComplexDd, corrections: &Corrections, job: Job) -> Result<BallDd> {
    let Corrections { height, a, .. } = corrections;
    // A plain call comes here beside a peak, and low down it must not allocate.
    let sum = wide_power_sum(&WideExponent::new(s), height.terms, SHORT_SUM, job)?;
    // The sign (-1)^(N-1) is half a turn.
    let turns = -height.leading.turns + if height.terms % 2 == 1 { 0.0 } else { 0.5 };
    let factor = BallDd::scaled_exp(Dd::ZERO, turns, 1.1 * height.leading.error).0;
    let sigma = ComplexDd::new(s.re, 0.0);
    // The error of a and of its logarithm at most doubles that of the power.
    let size = BallDd::rounded(
        power_dd(log2(*a), sigma),
        2.0 * power_dd_error(sigma, math::ln(a.hi)) / U2,
    );
    Ok(vectorized! { sum + (corrections.series(s.re) * factor) * size })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Complex;

    use super::*;
    use crate::Options;
    use crate::doubles::testing::{complex_distance, distance, seeded};
    use crate::driver::point::exactly;
    use crate::precise::Value;

    proptest! {
        #![proptest_config(seeded(600))]

        #[test]
        fn the_stage_keeps_its_bound_and_reaches_its_target(
            sigma in prop_oneof![Just(0.5), -1.0..2.0, -30.0..30.0],
            t in prop_oneof![1 => Just(0.0), 9 => (-3.0..9f64).prop_map(|log| 10f64.powf(log))],
        ) {
            let (s, options) = (ComplexDd::new(sigma, t), Options::default());
            let exact: Complex = Value::zeta(exactly(s)).to_complex(128, &options).unwrap();
            let value = zeta(s, Job::QUIET).unwrap();
            prop_assert!(complex_distance(value.value, &exact) <= value.error);
            prop_assert!(sigma < 0.5 || value.error < 1e-19 * value.size().max(1.0));
            let z = hardy_z(t.into(), Job::QUIET).unwrap();
            let exact = Value::hardy_z(exactly(s).t).to_float(128, &options).unwrap();
            prop_assert!(distance(z.value.re, &exact) <= z.error && z.error < 1e-19 * z.size().max(1.0));
        }
    }
}
