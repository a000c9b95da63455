//! A double-double value with its error bound, and arithmetic that carries the bound along.

use super::elementary::{exp2, rotation_dd};
use super::tables::LOG2_E;
use super::{ComplexDd, Dd, SLACK, U2, magnitude, scale};
use crate::Estimate;

/// Covers the underflow of low parts in one operation.
const UNDERFLOW: f64 = 1e-320;
/// The error of [`WideEstimate::exp`] in units of u²: 32 from each of its factors and 6 from their
/// product. The change of base adds 7 |ln modulus|.
const EXP_ERROR: f64 = 70.0;

/// |`value` - exact| ≤ `error`.
#[derive(Clone, Copy, Debug, Default)]
pub struct WideEstimate {
    pub value: ComplexDd,
    pub error: f64,
}

impl WideEstimate {
    /// A value known to within `units` u² of its modulus.
    #[inline(always)]
    pub fn rounded(value: ComplexDd, units: f64) -> Self {
        Self { value, error: units * U2 * SLACK * magnitude(value.hi()) + UNDERFLOW }
    }

    #[inline(always)]
    pub fn real(value: impl Into<Dd>, units: f64) -> Self {
        Self::rounded(ComplexDd::new(value, 0.0), units)
    }

    /// e^(`log_modulus` + 2πi `turns`) as a mantissa and a binary exponent, where the exponent is
    /// within `error` < 1e-7.
    pub fn exp(log_modulus: Dd, turns: Dd, error: f64) -> (Self, i64) {
        let (mantissa, exponent) = exp2(log_modulus * LOG2_E);
        let units = EXP_ERROR + 7.0 * log_modulus.hi.abs() + error / U2;
        (Self::rounded(rotation_dd(turns).times(mantissa), units), exponent)
    }

    /// e^(2πi k/n), for k < n < 2^53. The angle's 16u² turns are 101u² radians.
    pub fn root_of_unity(k: u64, n: u64) -> Self {
        Self::rounded(rotation_dd(Dd::from(k as f64) / Dd::from(n as f64)), 101.0 + 32.0)
    }

    #[inline(always)]
    pub fn size(self) -> f64 {
        magnitude(self.value.hi())
    }

    #[inline(always)]
    pub fn widened(self, extra: f64) -> Self {
        Self { error: (self.error + extra) * SLACK, ..self }
    }

    #[inline(always)]
    pub fn conj(self) -> Self {
        Self { value: self.value.conj(), ..self }
    }

    pub fn real_part(self) -> Self {
        Self { value: ComplexDd::new(self.value.re, 0.0), ..self }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, 3.0).widened(self.error + other.error)
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        let carried = self.size() * other.error + self.error * (other.size() + other.error);
        Self::rounded(self.value * other.value, 16.0).widened(carried)
    }

    /// |z|² has 9u², and the quotient 16u². The bound is infinite if the value may be zero.
    #[inline(always)]
    pub fn inverse(self) -> Self {
        // A power of two brings the value near 1, so that its square keeps all its bits.
        let exponent = 1023 - (self.size().to_bits() >> 52) as i64;
        let near_one = self.scaled(exponent);
        let (ComplexDd { re, im }, size) = (near_one.value, near_one.size());
        let (square, least) = (re * re + im * im, (size / SLACK - near_one.error).max(0.0));
        Self::rounded(ComplexDd::new(re / square, -im / square), 25.0)
            .widened(near_one.error / size / least)
            .scaled(exponent)
    }

    /// Times 2^exponent.
    pub fn scaled(self, exponent: i64) -> Self {
        let part = |x: Dd| Dd { hi: scale(x.hi, exponent), lo: scale(x.lo, exponent) };
        let value = ComplexDd::new(part(self.value.re), part(self.value.im));
        Self { value, error: scale(self.error, exponent) + UNDERFLOW }
    }

    pub fn narrow(self) -> Estimate {
        Estimate::new(self.value.hi(), self.error).widened(magnitude(self.value.lo()))
    }

    /// Whether the high part of this part is certainly the nearest double.
    pub fn decides(self, part: Dd) -> bool {
        let narrower_gap = part.hi.abs() - part.hi.abs().next_down();
        (part.lo.abs() + self.error) * SLACK < narrower_gap / 2.0
    }
}

impl From<Estimate> for WideEstimate {
    #[inline(always)]
    fn from(Estimate { value, error }: Estimate) -> Self {
        Self { value: value.into(), error }
    }
}
