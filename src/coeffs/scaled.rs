//! A set in floating point. Exact entries can outgrow a double, so all are divided by one factor.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::doubles::{Dd, SLACK, scale};

/// The number of tail corrections that a set keeps weights for.
pub const MAX_CORRECTIONS: usize = 256;

pub struct Scaled {
    /// The pairs (d_j, a_j / unit) with a_j ≠ 0; the largest entry lies in [½, 1].
    pub weights: Vec<(u64, Dd)>,
    /// The unit, as a mantissa within 2u and a binary exponent.
    pub unit: (f64, i64),
    /// P(0) / unit, within u.
    pub at_zero: f64,
    /// With D the largest divisor in `weights`, P(1 - 2k) / (unit D^(2k-1)) from k = 1, within 3u.
    pub tail_weights: Vec<f64>,
    /// Bounds Σ |a_j| (d_j / D)^(2k-1) / unit from k = 1.
    pub tail_majorants: Vec<f64>,
}

impl Scaled {
    pub fn new(divisors: &[u32], integers: &[BigInt], denominator: &BigInt) -> Self {
        let bits = integers.iter().map(BigInt::bits).max().unwrap_or(0) as i64;
        let in_units = |n: &BigInt| {
            let (mantissa, exponent) = split(n);
            Dd { hi: scale(mantissa.hi, exponent - bits), lo: scale(mantissa.lo, exponent - bits) }
        };
        let support =
            || divisors.iter().map(|&d| u64::from(d)).zip(integers).filter(|x| !x.1.is_zero());
        let weights: Vec<(u64, Dd)> = support().map(|(d, a)| (d, in_units(a))).collect();
        let largest = weights[weights.len() - 1].0;

        let mut terms: Vec<BigInt> = support().map(|(d, a)| a * d).collect();
        let mut power = BigInt::from(largest);
        let (mut tail_weights, mut tail_majorants) = (Vec::new(), Vec::new());
        for _ in 0..MAX_CORRECTIONS {
            let (bottom, bottom_exponent) = split(&power);
            let ratio = |n: BigInt| {
                let (top, exponent) = split(&n);
                scale(top.hi / bottom.hi, exponent - bottom_exponent - bits)
            };
            tail_weights.push(ratio(terms.iter().sum()));
            let majorant = ratio(
                terms.iter().map(|term| term.magnitude()).sum::<num_bigint::BigUint>().into(),
            );
            tail_majorants.push(majorant * SLACK + f64::MIN_POSITIVE);
            for (term, (d, _)) in terms.iter_mut().zip(&weights) {
                *term *= d * d;
            }
            power *= largest * largest;
        }
        let (bottom, bottom_exponent) = split(denominator);
        let unit = (1.0 / bottom.hi, bits - bottom_exponent);
        let at_zero = in_units(&integers.iter().sum()).hi;
        Self { weights, unit, at_zero, tail_weights, tail_majorants }
    }

    /// The largest divisor with a nonzero coefficient.
    pub fn largest_divisor(&self) -> f64 {
        self.weights[self.weights.len() - 1].0 as f64
    }
}

/// n as a mantissa of modulus in [½, 1], within 2u², and a binary exponent.
fn split(n: &BigInt) -> (Dd, i64) {
    const KEPT: i64 = 120;
    let bits = n.bits() as i64;
    let top = if bits > KEPT { n >> (bits - KEPT) } else { n << (KEPT - bits) };
    let top = top.to_i128().expect("120 bits fit");
    let hi = top as f64;
    (Dd { hi, lo: (top - hi as i128) as f64 }.scaled(scale(1.0, -KEPT)), bits)
}
