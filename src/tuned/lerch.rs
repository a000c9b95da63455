//! Lerch's series as it stands, and the polylogarithm of any order by that or by Jonquière's formula.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use num_complex::Complex64;

use super::gamma::gamma_factor;
use super::{hurwitz, lerch_integral};
use crate::bounded::bernoulli::turning_factor;
use crate::bounded::{Bounded, Field};
use crate::call::math;
use crate::doubles::lanes::LANES;
use crate::doubles::logarithm::Log;
use crate::doubles::powers::{Bases, MOST_TERMS, Powers, Precision, Sum};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LN_2_OVER_TAU;
use crate::doubles::{Ball64, BallDd, ComplexDd, Dd, SLACK, U, U2};

/// From this σ on, the first terms may give the value for any z, and up to so many are tried.
const STEEP: f64 = 12.0;
const MOST_STEEP_TERMS: usize = 3 * LANES;

/// The share of the terms that the rest may have. Double-doubles allow for terms that cancel.
fn negligible(precision: Precision) -> f64 {
    if precision == Precision::Narrow { U / 2.0 } else { 1e-24 }
}

/// About the number of terms of the series within the unit circle.
fn terms(s: Complex64, z: Log) -> f64 {
    let nats = if s.re < 0.0 { 38.0 - 4.5 * s.re } else { (38.0 - 3.0 * s.re).max(5.0) };
    if z.rate() < 0.0 { nats / -z.rate() } else { f64::INFINITY }
}

/// Σ_{k≥0} z^(`lead` + k) b_k^-s for |z| < 1 and bases right of 0, if its terms are few enough.
///
/// After the base x, each term is at most |z| e^(-σ/|x|) of the one before, or |z| for σ ≥ 0. That leaves
/// aside the turning of the bases, which has one factor for all.
fn series(
    s: ComplexDd,
    bases: Bases,
    (z, lead): (Log, f64),
    precision: Precision,
) -> Option<BallDd> {
    let powers = Powers { ratio: Some((z, lead)), ..Powers::new(s, bases, precision) };
    let (size, mut sum) = (math::exp2(z.size.hi) * SLACK, Sum::EMPTY);
    vectorized! {
        for start in (0..MOST_TERMS).step_by(LANES) {
            let (row, x) = (powers.row(start), bases.over_step(start + LANES - 1).hi());
            sum.add(&row, LANES, precision);
            let ratio = size / (1.0 + s.re.hi.min(0.0) / x.re).max(0.0);
            let rest = row.sizes.0[LANES - 1] * ratio / (1.0 - ratio).max(0.0)
                * turning_factor(s.im.hi, 0.0, x).to_f64();
            if rest <= negligible(precision) * sum.mass() {
                return Some(sum.total(powers.unit(start + LANES)?, precision).widened(rest));
            }
        }
        None
    }
}

/// The same for any z, a large σ and positive bases, if the terms fall far enough before they grow.
///
/// What follows the base x is a Mellin–Barnes integral along the line x + ½ (docs/bounds.md). The term on
/// that line is at most the geometric mean of its two neighbours.
pub fn steep_series(
    s: ComplexDd,
    bases: Bases,
    ratio: (Log, f64),
    precision: Precision,
) -> Option<BallDd> {
    let first = bases.over_step(0).hi();
    (s.re.hi >= STEEP && first.im == 0.0 && first.re > 0.0).then_some(())?;
    let powers = Powers { ratio: Some(ratio), ..Powers::new(s, bases, precision) };
    let turning = if s.im.hi == 0.0 { 1.0 } else { math::exp(FRAC_PI_2 * s.im.hi.abs()) };
    let (mut sum, mut allowed) = (Sum::EMPTY, 0f64);
    vectorized! {
        // Rows overlap by one term, so that each term meets the next.
        for start in (0..MOST_STEEP_TERMS).step_by(LANES - 1) {
            let row = powers.row(start);
            for (lane, pair) in row.sizes.0.windows(2).enumerate() {
                let rest = pair[0].sqrt()
                    * pair[1].sqrt()
                    * PI
                    * (first.re + (start + lane) as f64 + 0.5)
                    * turning;
                allowed =
                    allowed.max(pair[0] * if precision == Precision::Narrow { 4.0 * U } else { 1e-21 });
                if rest <= allowed {
                    sum.add(&row, lane + 1, precision);
                    return Some(sum.total(powers.unit(start + LANES)?, precision).widened(rest));
                } else if pair[1] > pair[0] {
                    return None;
                }
            }
            sum.add(&row, LANES - 1, precision);
        }
        None
    }
}

/// Φ(z, s, a), where one of the two series serves, or the integral.
pub fn phi(z: Complex64, s: ComplexDd, a: BallDd, precision: Precision) -> Option<BallDd> {
    let (log, bases) = (Log::of(z).filter(|_| a.value.re.hi > 0.0)?, Bases::Shifted(a));
    if terms(s.hi(), log) < 0.8 * MOST_TERMS as f64 {
        return series(s, bases, (log, 0.0), precision);
    }
    steep_series(s, bases, (log, 0.0), precision).or_else(|| {
        let s = s.as_real().filter(|_| a.value.im.hi == 0.0 && precision == Precision::Narrow)?;
        lerch_integral::phi(z, s, a.value.re).map(BallDd::from)
    })
}

/// Li_s(z), for a z other than 1. A whole s ≥ 1 is served only by the two series.
pub fn polylog(s: ComplexDd, z: Log, precision: Precision) -> Option<BallDd> {
    let near = s.hi();
    // Left of σ = 1 the terms of the series exceed its value by about |μ / Re μ|^(1-σ).
    let steepness = TAU * z.turns.hi / z.rate();
    let is_benign = (1.0 - near.re) * steepness * steepness <= 10.0;
    // From σ = 3 on, Jonquière's formula needs double-doubles, and is worth more terms.
    let is_whole = near.im == 0.0 && near.re.floor() == near.re;
    let worth = if near.re > 3.0 || is_whole && near.re > 0.0 { 20.0 } else { 8.0 } * LANES as f64;
    if is_benign && terms(near, z) < worth {
        return series(s, Bases::WHOLE, (z, 1.0), precision);
    }
    steep_series(s, Bases::WHOLE, (z, 1.0), precision)
        .or_else(|| jonquiere(s, z, precision).map(|(sum, factor)| (sum.narrow() * factor).into()))
}

/// Im Li_s(z) for a real s, which may be far below the real part. So it is taken before the sum is rounded.
pub fn imaginary_part(s: f64, z: Log, precision: Precision) -> Option<Ball64> {
    let (sum, factor) = jonquiere(ComplexDd::new(s, 0.0), z, precision)?;
    Some(sum.im().narrow() * factor.re())
}

/// With w = 1 - s, μ = ln z, Im μ ≤ 0 and a = iμ / 2π,
///
/// Li_s(z) = Γ(w) (2π)^-w (i^-w ζ(w, a) + (-i)^-w ζ(w, 1 - a)).
///
/// This gives the bracket and the factor before it. For a real s and a negative z the two sums are conjugates.
fn jonquiere(s: ComplexDd, z: Log, precision: Precision) -> Option<(BallDd, Ball64)> {
    if z.turns.hi > 0.0 {
        let (sum, factor) = jonquiere(s.conj(), Log { turns: -z.turns, ..z }, precision)?;
        return Some((sum.conj(), factor.conj()));
    }
    let dual = ComplexDd::new(-s.re + 1.0, -s.im);
    // The terms exceed the value by about (38 / |μ|)^σ, and doubles bear a factor of some hundreds.
    let is_hopeless = || s.re.hi > 1.5 && s.re.hi * math::ln(38.0 / (z.rate().abs() + 2.0)) > 5.0;
    if precision == Precision::Narrow && is_hopeless() {
        return Some((Ball64::UNKNOWN.into(), Ball64::UNKNOWN));
    }
    let factor = gamma_factor(dual, ComplexDd::default()).filter(|_| s.hi().l1_norm() > 1e-15)?;
    let height = vectorized! { z.size * LN_2_OVER_TAU };
    let a = BallDd {
        value: ComplexDd::new(-z.turns, height),
        error: z.error / 6.0 + 8.0 * U2 * height.hi.abs(),
    };
    let first = hurwitz::turned(dual, Bases::Shifted(a), 0.25, precision)?;
    let sum = match s.im.hi == 0.0 && z.turns == Dd::from(-0.5) {
        true => (first + first).re(),
        false => first + hurwitz::turned(dual, Bases::Shifted(-a + 1.0), -0.25, precision)?,
    };
    Some((sum, factor))
}
