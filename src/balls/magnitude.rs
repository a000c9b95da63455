//! Upper bounds on MPFR's numbers.

use rug::{Complex, Float};

use crate::bounded::Magnitude;

impl Magnitude {
    /// Covers what one complex operation loses to underflow. MPFR's least number is 2^(-2^30).
    pub const UNDERFLOW: Self = Self::power_of_two(4 - (1 << 30));

    /// A radius that also covers underflow. A radius of 0 belongs to an exact 0, and stays.
    pub fn covering_underflow(self) -> Self {
        let is_small = self.parts().1 < Self::UNDERFLOW.parts().1 + 64;
        if is_small && !self.is_zero() { self + Self::UNDERFLOW } else { self }
    }

    pub fn of_real(x: &Float) -> Self {
        let (Some(significand), Some(exponent)) = (x.get_significand(), x.get_exp()) else {
            return if x.is_zero() { Self::ZERO } else { Self::INFINITE };
        };
        // The top limb starts with a 1, and holds the number to 63 bits.
        let top: u64 = *significand.as_limbs().last().expect("the number is not zero");
        Self::above(top as f64, i64::from(exponent) - 64)
    }

    /// |z| to about 15 digits, from above.
    pub fn of(z: &Complex) -> Self {
        Self::of_real(z.real()).hypot(Self::of_real(z.imag()))
    }

    /// Rounded up, also where it leaves MPFR's exponent range.
    pub fn to_float(self) -> Float {
        let (least, most) = (rug::float::exp_min().into(), rug::float::exp_max().into());
        let (mantissa, exponent) = self.parts();
        Float::with_val(53, mantissa) << exponent.clamp(least, most) as i32
    }
}
