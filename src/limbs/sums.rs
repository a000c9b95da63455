//! Two sums that a limb at a time would make slow: Lerch's terms in rows, and Horner's rule for the
//! series with Bernoulli numbers in fixed point.

use std::f64::consts::LOG2_E;

use pulp::Simd;

use super::ball::{LimbBall, SHIFT_ERROR};
use super::fixed::{Fixed, LIMB_BITS, Limb, last_unit, product_error};
use super::tables::HALF_EVEN_ZETAS;
use super::{LANES, LimbRow, Limbs};
use crate::Result;
use crate::bounded::{Argument, Arithmetic, Bounded, Field, LerchTerms, Row, scale};
use crate::call::job::Job;
use crate::call::math;
use crate::call::point::Point;
use crate::doubles::SLACK;
use crate::doubles::lanes::Lanes;
use crate::doubles::simd::with_vectors;

/// Up to this whole s, an inverse and a few products are quicker than a logarithm and an exponential.
const MOST_WHOLE: i32 = 64;

/// Later rows have only the limbs that their size leaves them.
pub fn lerch_terms(
    limbs: Limbs,
    terms: &LerchTerms<LimbBall<1>, Point>,
    job: Job,
) -> Result<LimbBall<1>> {
    let (near, wide_len) = (terms.s.approx(), limbs.wide_len);
    let whole = terms.s.as_integer().filter(|n| (1..=MOST_WHOLE).contains(n));
    let [first, minus_s, offset] =
        [terms.first, &-limbs.wide(terms.s), terms.offset].map(|z| LimbRow::splat(z, wide_len));
    let (log, rate) = (
        terms.log.map(|log| LimbRow::splat(log, wide_len)),
        terms.log.map_or(0.0, |log| log.approx().re),
    );
    let mut total = LimbRow::from_real(0.0, wide_len);
    for start in (0..terms.count).step_by(LANES) {
        if start % 256 == 248 {
            job.tick(start as f64 / terms.count as f64)?;
        }
        let k = start as f64;
        let growth = (-near.re).max(0.0) * math::log2(k + LANES as f64) + 2.3 * near.im.abs() + 8.0;
        let dropped = ((-rate * LOG2_E * k - growth) / LIMB_BITS as f64) as usize;
        let [len, wide_len] = [limbs.len, wide_len].map(|len| len.saturating_sub(dropped).max(2));
        let indices = LimbRow::from_doubles(Lanes::from_fn(|i| k + i as f64), 0.0.into(), wide_len);
        let (mut bases, mut exponent) = (first.resized(wide_len), offset.resized(wide_len));
        bases += &indices;
        if let Some(log) = &log {
            exponent += &(indices * log);
        }
        let row = match whole {
            Some(n) if exponent.norm().is_zero() => bases.inv().powi(n as u32),
            Some(n) => bases.inv().powi(n as u32) * exponent.exp_with(len),
            None => (bases.ln_lanes() * &minus_s + exponent).exp_with(len),
        };
        total += &row.first((terms.count - start) as usize);
    }
    Ok(limbs.narrow(&total.total()))
}

impl<const N: usize> Fixed<N> {
    /// Adds `sign` times another of the same length, exactly.
    #[inline(always)]
    fn step(&mut self, simd: impl Simd, sign: f64, other: &Self) {
        for (limb, &other) in self.0.iter_mut().zip(other.0.iter()) {
            *limb = other.mul_add(simd, Limb::both(sign), *limb);
        }
        self.carry(simd, 0, true);
    }

    /// Bounds the modulus of every lane.
    #[inline(always)]
    fn size(&self, simd: impl Simd) -> f64 {
        self.leading(simd).largest_square().sqrt() * SLACK + 1e-27
    }
}

impl<const N: usize> LimbBall<N> {
    /// The number without its exponent, and its radius, if it is below 1.
    fn below_one(&self, len: usize) -> Option<(Fixed<N>, f64)> {
        let mut z = Some(self.resized(len)).filter(|z| z.exponent <= 0 && z.radius <= 1.0)?;
        let radius = z.magnitude(z.radius).to_f64() + SHIFT_ERROR * last_unit(len);
        z.mid.divide(-z.exponent);
        Some((z.mid, radius))
    }

    /// As [`Field::zeta_horner`], unless a factor comes near 1.
    ///
    /// The factors follow from their differences by exact sums, first up to the last and then down again.
    /// So factor k errs by what the three numbers do, times 1, k and k²/2. The sum is kept below 1 by
    /// one shift that is chosen beforehand.
    pub(super) fn zeta_horner(
        &self,
        [difference, second]: [&Self; 2],
        count: usize,
        taper: f64,
    ) -> Option<Self> {
        /// Beyond this the roundings of all steps would add up, and balls follow them more closely.
        const LARGEST_FACTOR: f64 = 0.9;
        let (len, steps) = (self.len().min(difference.len()).min(second.len()), count as f64);
        let is_real = self.is_real && difference.is_real && second.is_real;
        // Sums of limbs are exact below 32.
        let change = (difference.norm() + second.norm() * steps).to_f64();
        (change * steps < 16.0 && count <= 1 << 14).then_some(())?;
        let (mut factor, factor_error) = self.below_one(len)?;
        let (mut difference, difference_error) = difference.below_one(len)?;
        let (second, second_error) = second.below_one(len)?;
        with_vectors!(2 * N, |simd| {
            let first_size = factor.size(simd);
            for _ in 2..count {
                factor.step(simd, 1.0, &difference);
                difference.step(simd, 1.0, &second);
            }
            let largest = first_size.max(factor.size(simd));
            if largest > LARGEST_FACTOR {
                return None;
            }
            // Half of ζ(2k) is below 0.83.
            let shift = (0..4).find(|&bits| scale(1.0 - largest, bits) > 0.84).unwrap_or(4);
            let (mut sum, mut size, mut error) = (Fixed::from_fn(0, |_| Limb::ZERO), 0.0, 0.0);
            for k in (0..count).rev() {
                let len = len.saturating_sub((taper * k as f64 / LIMB_BITS as f64) as usize).max(2);
                sum.resize(len);
                if k + 1 < count {
                    let (limbs, steps) = (&factor.0[..], k as f64);
                    let moved =
                        factor_error + steps * (difference_error + 0.5 * steps * second_error);
                    let modulus = factor.size(simd) + moved;
                    if !(size + error <= 1.0 && modulus <= 1.0) {
                        return None;
                    }
                    sum.multiply::<true>(
                        simd,
                        len,
                        #[inline(always)]
                        |j| limbs[j],
                    );
                    error = error * modulus + size * moved + product_error(len) * last_unit(len);
                    size *= modulus;
                    difference.step(simd, -1.0, &second);
                    factor.step(simd, -1.0, &difference);
                }
                let zeta = &HALF_EVEN_ZETAS[k.min(HALF_EVEN_ZETAS.len() - 1)];
                let term = Fixed::from_fn(
                    len,
                    #[inline(always)]
                    |j| Limb::new(zeta[j], 0.0),
                );
                sum.add_halved(simd, 1.0, &term, shift);
                sum.carry(simd, 0, true);
                size += scale(zeta[0] * SLACK, -shift);
                error = (error + (SHIFT_ERROR + 0.51) * last_unit(len)) * SLACK;
            }
            (size + error <= 1.0).then(
                #[inline(always)]
                || Self::new(simd, sum, shift + 1, error, is_real),
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::balls::Balls;
    use crate::doubles::testing::assert_agree;

    #[test]
    fn horners_rule_in_fixed_point_agrees_with_balls() {
        let (balls, count) = (Balls::new(700.0, 0.0), 30);
        let points = [((-1, 7), 0), ((1, 301), 1), ((-1, 9001), 0)]
            .map(|(re, im)| Point::new(re, (im, 999)));
        let [first, difference, second] = points.each_ref().map(|z| balls.number(z));
        let (mut exact, mut k) = (first.real(0.0), count as f64);
        let step = |zeta| {
            k -= 1.0;
            let factor = second.clone() * (k * (k - 1.0) / 2.0) + difference.clone() * k + &first;
            exact = exact.clone() * factor + zeta;
        };
        balls.even_zetas(count, 0.0, Job::QUIET, step).unwrap();
        for bits in [80.0, 200.0, 430.0] {
            let limbs = Limbs::new(bits, 0.0).unwrap();
            let [first, difference, second] = points.each_ref().map(|z| limbs.number(z));
            let sum = first.zeta_horner([&difference, &second], count, 0.0).unwrap();
            assert_agree(&sum.to_ball(), &exact, exact.norm(), bits - 4.0);
        }
    }
}
