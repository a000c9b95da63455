//! The polylogarithm of a whole order, from stored coefficients.
//!
//! For n ≥ 1 the plane has three regions. In the unit disc left of ½ there is a series in u = -ln(1 - z),
//! and in its mirror image about ½ one in μ = ln z. Both arguments are at most π/3 there. The rest is
//! turned into the first by z → 1/z. An order below 1 is a rational function.
//!
//! Call the inlined functions inside `vectorized!`.

use num_complex::Complex64;

use super::lerch;
use super::pieces::{Piece, locate, whole_number};
use super::scalar::Scalar;
use super::tables::polylog::{ABOUT_ONE, ABOUT_ZERO, DOUBLE_ETA, OVER_FACTORIAL, REAL_POLYLOG};
use crate::RealEstimate;
use crate::doubles::elementary::log2_inline;
use crate::doubles::lanes::Lanes;
use crate::doubles::logarithm::{Log, SIZES, ln, ln_1p};
use crate::doubles::powers::{Bases, Precision};
use crate::doubles::simd::vectorized;
use crate::doubles::tables::LN_2;
use crate::doubles::{Ball64, ComplexDd, Dd, SLACK, U};

/// The orders that the tables hold, and the highest whose factorial leaves room in the doubles.
pub const TABULATED: u32 = ABOUT_ZERO.len() as u32;
const HIGHEST: i32 = 150;
/// Down to minus this order, the Eulerian numbers are exact as doubles.
const LOWEST: usize = 18;

/// Row m has the coefficients of the Eulerian polynomial A_m, and Li_-m(z) = z A_m(z) / (1 - z)^(m+1).
static EULERIAN: [[f64; LOWEST]; LOWEST + 1] = {
    let (mut rows, mut m) = ([[0.0; LOWEST]; LOWEST + 1], 0);
    while m <= LOWEST {
        let mut k = 1;
        rows[m][0] = 1.0;
        while k < m {
            rows[m][k] = (k + 1) as f64 * rows[m - 1][k] + (m - k) as f64 * rows[m - 1][k - 1];
            k += 1;
        }
        m += 1;
    }
    rows
};

/// s, if it is a whole number that this file serves.
#[inline(always)]
pub fn order(s: Complex64) -> Option<i32> {
    whole_number(s.re).filter(|n| s.im == 0.0 && (-(LOWEST as i32)..=HIGHEST).contains(n))
}

/// Li_n(z), unless z is 1, or far from 1 in size. On the real axis it is taken from below.
#[inline]
pub fn at(n: i32, z: Complex64, precision: Precision) -> Option<Ball64> {
    let mut value = match (n, precision) {
        (..=0, Precision::Narrow) => rational::<Complex64>(-n as usize, z, precision),
        (..=0, Precision::Wide) => rational::<ComplexDd>(-n as usize, z, precision),
        (_, Precision::Narrow) if z.im == 0.0 && z.re < 1.0 => {
            return vectorized! { real(n as u32, z.re) }.map(Ball64::from);
        }
        (_, Precision::Narrow) => complex(n as u32, z),
        _ => None,
    }?;
    if z.im == 0.0 && n <= 0 {
        value.value.im = 0.0;
    }
    Some(value)
}

/// Horner's rule has 3.3 units of error in each step. The denominator has 6.3u for each factor.
fn rational<T: Scalar>(m: usize, z: Complex64, precision: Precision) -> Option<Ball64> {
    let from_one = 1.0 - z;
    (SIZES.contains(&z.l1_norm()) && (1e-15..1e15).contains(&from_one.l1_norm())).then_some(())?;
    vectorized! {
        let (point, size, inverse) = (T::of(z.into()), z.norm_sqr().sqrt(), from_one.inverse());
        let (mut sum, mut moduli, mut factor) = (T::default(), 0f64, z * inverse);
        for &coefficient in EULERIAN[m][..m.max(1)].iter().rev() {
            (sum, moduli) = (sum * point + T::of(ComplexDd::new(coefficient, 0.0)), moduli.mul_add(size, coefficient));
        }
        (0..m).for_each(|_| factor *= inverse);
        let sum = Ball64::rounded(sum.near(), 1.0).widened(3.3 * m as f64 * precision.unit() * moduli);
        Some(sum * Ball64::rounded(factor, 6.3 * (m + 1) as f64))
    }
}

/// A polynomial with real coefficients at a complex x, and the bound that the row holds. Its even and its
/// odd terms are each divided by the real quadratic that has the root x², which needs only real steps.
#[inline(always)]
fn two_chains(row: &[f64; 23], x: Complex64) -> Ball64 {
    let square = x * x;
    let (trace, minus_norm) = (2.0 * square.re, -square.norm_sqr());
    let (mut last, mut before) = (Lanes([row[20], row[21]]), Lanes::from(0.0));
    for pair in row[2..20].as_chunks::<2>().0.iter().rev() {
        (last, before) = (last.mul_add(trace, before.mul_add(minus_norm, Lanes(*pair))), last);
    }
    let Lanes([even, odd]) = before.mul_add(minus_norm, Lanes([row[0], row[1]]));
    Ball64::new((square * last.0[1] + odd) * x + (square * last.0[0] + even), row[22])
}

/// Li_n(z) for |z| ≤ 1. In the tables' orders it also needs Re z ≤ ½, and z may be 4u off itself.
#[inline(always)]
fn in_disc(n: u32, z: Complex64) -> Option<Ball64> {
    let Some(row) = ABOUT_ZERO.get(n as usize - 1) else { return beyond_tables(n, z) };
    let u = -ln_1p(-z);
    let quotient = two_chains(row, u);
    Some(Ball64::new(u * quotient.value, quotient.error * u.l1_norm()))
}

/// From order 13 on, the derivative is below 1.001.
#[cold]
fn beyond_tables(n: u32, z: Complex64) -> Option<Ball64> {
    let s = ComplexDd::new(f64::from(n), 0.0);
    let sum = lerch::steep_series(s, Bases::WHOLE, (Log::of(z)?, 1.0), Precision::Narrow)?;
    Some(sum.narrow().widened(5.0 * U * z.l1_norm()))
}

/// Li_n(e^μ) for |μ| ≤ π/3 and an order in the tables. The sign of Im μ picks the side of the cut.
#[inline(always)]
pub fn about_one(n: u32, mu: Complex64) -> Option<Ball64> {
    let row = ABOUT_ONE.get(n as usize - 1).filter(|_| mu.l1_norm() > 1e-140)?;
    let (log, power) = (
        ln(-mu),
        (1..n).fold(Complex64::from(OVER_FACTORIAL[n as usize - 1]), |power, _| power * mu),
    );
    let sum = two_chains(row, mu);
    // μ has 12u of itself and the logarithm 12u, and each product and the difference add theirs.
    let error = power.l1_norm() * (log.l1_norm() * (15.0 * f64::from(n) + 2.0) + 14.0) * U;
    Some(Ball64::new(sum.value - power * log, sum.error + error + 1e-290))
}

/// The coefficient of L^degree in -Li_n(z) - (-1)^n Li_n(1/z), within 3u. Here L = ln(-z), and the degree
/// has the parity of n.
#[inline(always)]
fn inversion_coefficient(n: u32, degree: u32) -> f64 {
    DOUBLE_ETA.get((n - degree) as usize / 2).unwrap_or(&2.0) * OVER_FACTORIAL[degree as usize]
}

/// That polynomial at a real L ≥ 0, within 3u. All its terms are positive.
#[inline(always)]
pub fn real_inversion(n: u32, log: Dd) -> Dd {
    let (square, mut sum) = (log * log, Dd::from(OVER_FACTORIAL[n as usize]));
    for k in 1..=n / 2 {
        sum = sum * square + inversion_coefficient(n, n - 2 * k);
    }
    if n % 2 == 1 { sum * log } else { sum }
}

/// Li_n(z) for n ≥ 1.
#[inline(always)]
pub fn in_regions(n: u32, z: Complex64) -> Option<Ball64> {
    let z = Complex64::new(z.re, -(0.0 - z.im));
    let square = z.norm_sqr();
    (1e-200..1e200).contains(&square).then_some(())?;
    if z.re > 0.5 && square <= 2.0 * z.re && n <= TABULATED {
        return about_one(n, ln_1p(Complex64::new(z.re - 1.0, z.im)));
    }
    let is_inside = square <= 1.0;
    let inside = in_disc(n, if is_inside { z } else { z.conj() * (1.0 / square) })?;
    if is_inside {
        return Some(inside);
    }
    // L has 13u of the larger of 1 and |L|. So each step adds 30u of its sum, and 4u of its coefficient.
    let log = ln(-z);
    let (log_square, size) = (log * log, log.norm_sqr().max(1.0));
    let (mut sum, mut moduli) =
        (Complex64::from(OVER_FACTORIAL[n as usize]), OVER_FACTORIAL[n as usize]);
    let mut roundings = moduli;
    for k in 1..=n / 2 {
        let coefficient = inversion_coefficient(n, n - 2 * k);
        roundings = moduli.mul_add(32.0, roundings).mul_add(size, 5.0 * coefficient);
        (sum, moduli) = (sum * log_square + coefficient, moduli.mul_add(size, coefficient));
    }
    if n % 2 == 1 {
        (sum, roundings) = (sum * log, moduli.mul_add(17.0, roundings) * log.l1_norm().max(1.0));
    }
    let value = if n % 2 == 1 { inside.value } else { -inside.value } - sum;
    Some(Ball64::new(value, (inside.error + U * (roundings + value.l1_norm())) * SLACK))
}

#[inline(never)]
fn complex(n: u32, z: Complex64) -> Option<Ball64> {
    vectorized! { in_regions(n, z) }
}

/// Li_s(x) from pieces of Li_s(x) / x, which cover the quarter octaves of 1 - x from 2^`first` on.
#[inline(always)]
pub fn from_pieces(pieces: &[Piece], first: i32, x: f64) -> Option<RealEstimate> {
    let (index, centre) = locate::<2>(1.0 - x, first);
    Some(pieces.get(index)?.times(x - (1.0 - centre), x, 0.0))
}

/// Li_n(x) for the orders 2 to 6 and -255 < x ≤ 31/32, within 2 ulp.
#[inline(always)]
pub fn tabulated(n: u32, x: f64) -> Option<RealEstimate> {
    let pieces = REAL_POLYLOG.get((n as usize).wrapping_sub(2)).filter(|_| x.abs() > 1e-290)?;
    from_pieces(pieces, -5, x)
}

/// Li_n(x) for n ≥ 1 and x < 1. The orders 2 to 6 are within 4 ulp.
#[inline(always)]
pub fn real(n: u32, x: f64) -> Option<RealEstimate> {
    tabulated(n, x).or_else(
        #[inline(always)]
        || beyond_pieces(n, x),
    )
}

#[inline(never)]
fn beyond_pieces(n: u32, x: f64) -> Option<RealEstimate> {
    vectorized! {
        let Some(inside) = tabulated(n, 1.0 / x).filter(|_| x < -1.0) else {
            return complex(n, x.into()).map(Ball64::real_part);
        };
        let sum = real_inversion(n, log2_inline(-x) * LN_2);
        let value = -sum.hi - (sum.lo + if n % 2 == 1 { -inside.value } else { inside.value });
        Some(RealEstimate { value, error: (5.0 * U * value.abs() + inside.error) * SLACK })
    }
}
