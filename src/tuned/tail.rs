//! Euler–Maclaurin's tail for a complex x with Re x ≥ 0, and its derivative in s:
//!
//! Σ_{k≥0} (x + k)^-s = x^-s (x / (s - 1) + ½ + Σ_k ζ(2k) u_k).
//!
//! Here u_1 = s / 2π²x, and u_(k+1) = -u_k (s + 2k - 1)(s + 2k) / (2πx)². The large corrections may be
//! double-doubles, and the small ones are always doubles.

use num_complex::Complex64;

use super::scalar::Scalar;
use crate::bounded::bernoulli::{remainder_integral, turning_factor};
use crate::doubles::powers::Precision;
use crate::doubles::tables::{EVEN_ZETA, INV_TAU};
use crate::doubles::{BallDd, ComplexDd, Dd, SLACK, U, U2, magnitude};

/// What each correction adds to the relative error of the next, in units: 4 from two shifts of s, 14.3 from
/// the ratio, 6.8 from three products, and 2 from ζ(2k). The derivative has one more sum.
const STEP_ERROR: f64 = 28.1;
/// That of x / (s - 1) + ½: 3 from its two numbers, 3 from the inverse, 2.24 from the product and 1 from
/// the sum. Its derivative has 7.3 more.
const INTEGRAL_ERROR: [f64; 2] = [9.3, 16.6];
/// More corrections would pass the range of doubles.
const MOST_CORRECTIONS: usize = 320;

/// Doubles take over where a correction is below this share of the accuracy that is wanted, over u. High up
/// the corrections fall slowly, and so many of them add their roundings.
#[inline(always)]
fn handed_over(t: f64) -> f64 {
    1.0 / t.abs().mul_add(0.125, 64.0)
}

/// The sums so far. Index 0 is for the value, and index 1 for the derivative if there are two.
struct Corrections<T, const N: usize> {
    s: ComplexDd,
    /// -1 / (2πx)².
    ratio: T,
    k: usize,
    /// u_k, which is in the sums already.
    current: [T; N],
    /// These bound `current`, with each term of the product rule counted by its modulus.
    sizes: [f64; N],
    sums: [T; N],
    /// The sums' errors in units.
    roundings: [f64; N],
}

impl<T: Scalar, const N: usize> Corrections<T, N> {
    /// With the first correction. At s = 1 the integral is left out.
    #[inline(always)]
    fn new(s: ComplexDd, x: ComplexDd) -> Self {
        let inverse = T::of(x).inverse().times(INV_TAU);
        let (first, from_pole) = (inverse.times(INV_TAU.scaled(2.0)), T::shifted(s, -1.0));
        let over_pole = if s == ComplexDd::ONE { T::default() } else { from_pole.inverse() };
        let integral = T::of(x) * over_pole;
        let pick = |value: T, slope: T| -> [T; N] {
            std::array::from_fn(|j| if j == 0 { value } else { slope })
        };
        let (current, half) = (pick(T::of(s) * first, first), T::of(ComplexDd::new(0.5, 0.0)));
        let mut corrections = Self {
            s,
            ratio: (inverse * inverse).times(-Dd::ONE),
            k: 1,
            current,
            sizes: std::array::from_fn(|j| current[j].near().l1_norm()),
            sums: pick(integral + half, (integral * over_pole).times(-Dd::ONE)),
            roundings: [0.0; N],
        };
        let size = magnitude(integral.near());
        for (j, units) in INTEGRAL_ERROR.into_iter().enumerate().take(N) {
            let own = if j == 0 { size + 0.06 } else { size * over_pole.near().l1_norm() };
            corrections.roundings[j] = units * own;
        }
        corrections.add_current();
        corrections
    }

    #[inline(always)]
    fn add_current(&mut self) {
        let zeta = *EVEN_ZETA.get(self.k - 1).unwrap_or(&Dd::ONE);
        for j in 0..N {
            self.sums[j] = self.sums[j] + self.current[j].times(zeta);
            let own = STEP_ERROR * self.k as f64 * zeta.hi;
            self.roundings[j] += own.mul_add(self.sizes[j], self.sums[j].near().l1_norm());
        }
    }

    /// s + 2k - 1, whose real part says how fast the remainder's integrand falls.
    #[inline(always)]
    fn next(&self) -> Complex64 {
        self.s.shifted((2 * self.k - 1) as f64)
    }

    /// Adds corrections while one exceeds its `negligible`, until they start to grow. If they `must_bound`
    /// the rest, they also go on until the theorem applies.
    #[inline(always)]
    fn run(&mut self, negligible: impl Fn(usize, Complex64) -> f64, must_bound: bool) {
        let ratio_size = self.ratio.near().l1_norm();
        while self.k < MOST_CORRECTIONS {
            let (odd, even) = (
                T::shifted(self.s, (2 * self.k - 1) as f64),
                T::shifted(self.s, (2 * self.k) as f64),
            );
            let factor = odd * even * self.ratio;
            let (growth_square, applies) = (factor.near().norm_sqr(), odd.near().re >= 1.0);
            // High up, the remainder exceeds the last correction by a further |t| / (σ + 2k - 1).
            let decay = odd.near().re.max(1.0);
            let excess = if must_bound { odd.near().im.abs().max(decay) } else { decay };
            let is_small = (0..N)
                .all(|j| self.sizes[j] * excess <= negligible(j, self.sums[j].near()) * decay);
            if is_small && (applies || !must_bound) || applies && growth_square > 1.0 {
                break;
            }
            for j in 1..N {
                let of_factor = (odd.near().l1_norm() + even.near().l1_norm()) * ratio_size;
                self.current[j] =
                    self.current[j] * factor + self.current[0] * (odd + even) * self.ratio;
                self.sizes[j] =
                    self.sizes[j] * (growth_square.sqrt() + 1e-150) + self.sizes[0] * of_factor;
            }
            self.current[0] = self.current[0] * factor;
            self.sizes[0] = self.current[0].near().l1_norm();
            self.k += 1;
            self.add_current();
        }
    }

    /// The same place in doubles, with empty sums.
    #[inline(always)]
    fn narrowed(&self) -> Corrections<Complex64, N> {
        let Self { s, k, sizes, .. } = *self;
        let (ratio, current) = (self.ratio.near(), self.current.map(T::near));
        Corrections { s, ratio, k, current, sizes, sums: [Complex64::ZERO; N], roundings: [0.0; N] }
    }

    /// Adds the last corrections and the remainder to `balls`, which hold any earlier ones.
    #[inline(always)]
    fn complete(
        mut self,
        mut balls: [BallDd; N],
        (x, unit): (Complex64, f64),
        negligible: impl Fn(usize, Complex64) -> f64,
    ) -> [BallDd; N] {
        // The remainder exceeds the last correction by about this factor.
        let turning = turning_factor(self.s.im.hi, 0.0, x).to_f64();
        let excess = turning * if x.im == 0.0 { 2.0 } else { 8.0 };
        let limits: [f64; N] = std::array::from_fn(|j| {
            negligible(j, balls[j].value.hi() + self.sums[j].near()) / excess
        });
        self.run(
            #[inline(always)]
            |j, _| limits[j],
            true,
        );
        for (j, ball) in balls.iter_mut().enumerate() {
            let error = self.roundings[j] * unit + self.remainder(j, x) * turning;
            let error = (ball.error + error + 3.0 * U2 * ball.value.hi().l1_norm()) * SLACK;
            *ball = BallDd { value: ball.value + self.sums[j].wide(), error };
        }
        balls
    }

    /// docs/bounds.md, "Euler–Maclaurin", has both remainders. That of the derivative needs a real x.
    /// The turning of a complex x is left to the caller.
    #[inline(always)]
    fn remainder(&self, j: usize, x: Complex64) -> f64 {
        let (size, decay) = (self.next().l1_norm(), self.next().re);
        let of_logarithm = if j == 0 { 0.0 } else { self.sizes[0] * (1.0 + size / decay) };
        let integral = if decay >= 1.0 { remainder_integral(decay, x) } else { f64::INFINITY };
        2.0 * (self.sizes[j] * size + of_logarithm + 1e-200) * integral
    }
}

/// The bracket above, and for N = 2 its derivative. `unit` allows for the errors of s and x too.
/// `negligible(j, sum)` is the error that does not matter in entry j, given that entry so far.
/// Call it inside `vectorized!`.
#[inline(always)]
pub fn bracket<const N: usize>(
    (s, x): (ComplexDd, ComplexDd),
    (precision, unit): (Precision, f64),
    negligible: impl Fn(usize, Complex64) -> f64 + Copy,
) -> [BallDd; N] {
    let (mut balls, mut narrow_unit) = ([BallDd::default(); N], unit);
    let rest = match precision {
        Precision::Narrow if N == 1 && s.im.hi == 0.0 && x.im.hi == 0.0 => {
            return Corrections::<f64, N>::new(s, x).complete(balls, (x.hi(), unit), negligible);
        }
        Precision::Narrow => Corrections::<Complex64, N>::new(s, x),
        Precision::Wide => {
            let mut wide = Corrections::<ComplexDd, N>::new(s, x);
            let share = handed_over(s.im.hi) / U;
            wide.run(
                #[inline(always)]
                |j, sum| negligible(j, sum) * share,
                false,
            );
            balls = std::array::from_fn(|j| BallDd {
                value: wide.sums[j],
                error: wide.roundings[j] * unit,
            });
            narrow_unit += U;
            wide.narrowed()
        }
    };
    rest.complete(balls, (x.hi(), narrow_unit), negligible)
}
