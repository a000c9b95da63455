//! What a function needs to know of a point to name its poles and its exact zeros.

use crate::call::point::Point;
use crate::doubles::{ComplexDd, Dd};

/// What is special about a point.
#[derive(Clone, Copy)]
pub struct Place {
    pub is_real: bool,
    pub is_on_line: bool,
    pub is_left_of_zero: bool,
    pub is_right_of_zero: bool,
    pub is_right_of_one: bool,
    /// ⌊σ⌋ modulo 4.
    pub quarter: u8,
    /// A huge integer keeps only its sign and parity.
    pub integer: Option<i64>,
    /// Whether s is an integer plus ½.
    pub is_half_integer: bool,
}

impl Place {
    pub const HUGE: i64 = 1 << 60;

    #[inline]
    pub fn of_doubles(s: ComplexDd) -> Self {
        let (sigma, is_real) = (s.re.hi, s.im.hi == 0.0);
        let integer = Some((sigma as i64).clamp(-Self::HUGE, Self::HUGE));
        Self {
            is_real,
            is_on_line: s.re == Dd::from(0.5),
            is_left_of_zero: sigma < 0.0,
            is_right_of_zero: sigma > 0.0,
            is_right_of_one: s.re > Dd::ONE,
            quarter: (sigma.clamp(-1e18, 1e18).floor() as i64 & 3) as u8,
            integer: integer.filter(|_| is_real && sigma.floor() == sigma),
            is_half_integer: is_real
                && s.re.lo == 0.0
                && sigma == sigma.floor() + 0.5
                && sigma != sigma.floor(),
        }
    }

    pub fn of_point(s: &Point) -> Self {
        let n = s.sigma.numer();
        let huge = || Self::HUGE * n.cmp0() as i64 + i64::from(n.is_odd());
        Self {
            is_real: s.t == 0,
            is_on_line: s.sigma == 0.5,
            is_left_of_zero: s.sigma < 0,
            is_right_of_zero: s.sigma > 0,
            is_right_of_one: s.sigma > 1,
            quarter: s.sigma.clone().floor().numer().mod_u(4) as u8,
            integer: s.is_integer().then(|| n.to_i64().unwrap_or_else(huge)),
            is_half_integer: s.t == 0 && *s.sigma.denom() == 2,
        }
    }
}
