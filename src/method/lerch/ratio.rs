//! The z of Lerch's series, as its logarithm μ.

use num_complex::Complex64;

use crate::bounded::{Argument, Arithmetic, Bounded, Field, Magnitude};
use crate::call::math;

/// A ball, with doubles that bound it.
#[derive(Clone)]
pub struct Located<T> {
    pub ball: T,
    pub near: Complex64,
    /// Bounds the distance from `near`, and also covers a few roundings of what is made from it.
    pub slack: f64,
    /// The same for the real part alone, which may be far smaller than the other.
    pub real_slack: f64,
}

impl<T: Bounded> Located<T> {
    pub fn new(ball: T) -> Self {
        let near = ball.approx();
        if !near.is_finite() {
            return Self { ball, near, slack: f64::INFINITY, real_slack: f64::INFINITY };
        }
        let rest = ball.clone() - near.re - ball.real(near.im).mul_i();
        let slack = rest.norm().to_f64() + 1e-15 * near.re.abs().max(near.im.abs());
        Self { real_slack: rest.re().norm().to_f64() + 1e-15 * near.re.abs(), ball, near, slack }
    }

    pub fn size(&self) -> f64 {
        math::norm(self.near)
    }
}

/// The principal logarithm of a ball that may lie on the negative axis, from the side that
/// `is_above` names.
pub fn ln_beside_cut<T: Bounded>(z: &T, is_above: bool) -> T {
    if z.approx().re >= 0.0 {
        return z.ln();
    }
    (-z.clone()).ln() + (z.pi() * if is_above { 1.0 } else { -1.0 }).mul_i()
}

#[derive(Clone)]
pub struct Ratio<A: Arithmetic> {
    /// μ = ln z, with |Im μ| ≤ π.
    pub log: Located<A::Wide>,
    /// These are exact: whether z = 1, whether |z| > 1, and whether Im μ > 0. On the cut z > 1 the
    /// last says from which side the limit is taken.
    pub is_one: bool,
    pub is_outside: bool,
    pub is_above: bool,
}

impl<A: Arithmetic> Ratio<A> {
    /// For a z other than 0 and 1. A real z is taken from below.
    pub fn new(arithmetic: A, z: &A::Argument, is_outside: bool) -> Self {
        let (near, is_above) = (z.approx(), z.approx().im > 0.0);
        let log = match (near - 1.0).l1_norm() < 1e-6 {
            true => arithmetic.wide(&z.shifted(-1.0)).ln_1p(),
            false => ln_beside_cut(&arithmetic.wide(z), is_above),
        };
        Self { log: Located::new(log), is_one: false, is_outside, is_above }
    }

    pub fn one(arithmetic: A) -> Self {
        Self {
            log: Located::new(arithmetic.wide_real(0.0)),
            is_one: true,
            is_outside: false,
            is_above: false,
        }
    }

    /// z = -e^x, for a real x.
    pub fn negative_exponential(arithmetic: A, x: &A::Argument) -> Self {
        Self {
            is_outside: x.approx().re > 0.0,
            ..Self::negative_exponential_of(arithmetic.wide(x))
        }
    }

    /// The same for a ball. One that may be positive counts as outside, which picks the more cautious bounds.
    pub fn negative_exponential_of(x: A::Wide) -> Self {
        let log = Located::new(-x.pi().mul_i() + x);
        Self { is_outside: log.near.re + log.real_slack > 0.0, log, is_one: false, is_above: false }
    }

    /// z = e^x, for a real x < 0.
    pub fn exponential(arithmetic: A, x: &A::Argument) -> Self {
        Self {
            log: Located::new(arithmetic.wide(x)),
            is_one: false,
            is_outside: false,
            is_above: false,
        }
    }

    /// z = e^(iθ), for a real θ from -π to π. It lies within `radius` of the angle, and has its sign.
    pub fn of_angle(arithmetic: A, angle: &A::Argument, radius: Magnitude) -> Self {
        let log = Located::new(arithmetic.wide(angle).widened(radius).mul_i());
        Self { log, is_one: false, is_outside: false, is_above: angle.approx().re > 0.0 }
    }

    /// z = e^(2πia), for 0 < Re a ≤ 1 and Im a ≥ 0.
    pub fn of_turns(arithmetic: A, a: &A::Argument) -> Self {
        let near = a.approx();
        if near.im == 0.0 && a.has_real_part(1.0) {
            return Self::one(arithmetic);
        }
        let is_above = near.re <= 0.5;
        let turns = arithmetic.wide(&if is_above { a.clone() } else { a.shifted(-1.0) });
        Self {
            log: Located::new((turns.pi() * turns * 2.0).mul_i()),
            is_one: false,
            is_outside: false,
            is_above,
        }
    }

    /// 1 / z. For a z on the unit circle, counting it as outside only picks the more cautious bounds.
    pub fn inverse(&self) -> Self {
        Self {
            log: Located::new(-self.log.ball.clone()),
            is_one: self.is_one,
            is_outside: !self.is_outside,
            is_above: !self.is_above,
        }
    }

    pub fn conj(&self) -> Self {
        Self { log: Located::new(self.log.ball.clone().conj()), is_above: !self.is_above, ..*self }
    }

    /// z^n, for a whole n.
    pub fn power(&self, arithmetic: A, n: A::Wide) -> A::Number {
        arithmetic.exp(&(n * &self.log.ball))
    }

    /// ln(-μ), which has the cut of Φ.
    pub fn ln_opposite(&self) -> A::Wide {
        let log = &self.log.ball;
        if !self.is_outside {
            return (-log.clone()).ln();
        }
        log.ln() + (log.pi() * if self.is_above { -1.0 } else { 1.0 }).mul_i()
    }
}
