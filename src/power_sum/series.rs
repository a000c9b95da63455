//! The Dirichlet series that we sum, and their duals.
//!
//! The functional equation ties a series of period q to its dual, whose weights are
//! b*_m = conj(Σ_k b_k e^(-2πi km/q)) / √q. The dual of the dual is the series again.

use crate::bounded::Argument;
use crate::coeffs::Weights;

#[derive(Clone)]
pub enum Series<'a, T> {
    /// Σ n^-s, from n = 1 or 2.
    Zeta { from: u64 },
    /// Σ (n + a)^-s from n = 0, for Re a ≥ 0 and a ≠ 0.
    Hurwitz(T),
    /// Σ e^(2πi a n) n^-s from n = 1, which is the dual of Hurwitz's for a real a.
    Twisted(T),
    /// Σ b_n n^-s from n = 1, for these weights or their dual, perhaps read as b_-n or as conj b_n.
    Periodic { weights: &'a Weights, is_dual: bool, is_reversed: bool, is_conjugate: bool },
}

impl<'a, T: Argument> Series<'a, T> {
    pub const ZETA: Self = Self::Zeta { from: 1 };

    /// Hurwitz's series, which for a = 1 and a = 2 is ζ's.
    #[inline]
    pub fn hurwitz(a: T) -> Self {
        match a.approx() {
            near if near.im == 0.0 && matches!(near.re, 1.0 | 2.0) && a.has_real_part(near.re) => {
                Self::Zeta { from: near.re as u64 }
            }
            _ => Self::Hurwitz(a),
        }
    }

    pub fn periodic(weights: &'a Weights) -> Self {
        Self::Periodic { weights, is_dual: false, is_reversed: false, is_conjugate: false }
    }

    /// The first n.
    pub fn start(&self) -> u64 {
        match self {
            Self::Zeta { from } => *from,
            Self::Hurwitz(_) => 0,
            _ => 1,
        }
    }

    pub fn period(&self) -> u64 {
        if let Self::Periodic { weights, .. } = self { weights.period() } else { 1 }
    }

    pub fn shift(&self) -> Option<&T> {
        if let Self::Hurwitz(a) = self { Some(a) } else { None }
    }

    pub fn twist(&self) -> Option<&T> {
        if let Self::Twisted(a) = self { Some(a) } else { None }
    }

    /// Whether b_mn = b_m b_n for all m and n.
    pub fn is_multiplicative(&self) -> bool {
        match self {
            Self::Periodic { weights, is_dual, is_reversed, .. } => {
                weights.character().is_some() && !is_dual && !is_reversed
            }
            other => matches!(other, Self::Zeta { .. }),
        }
    }

    /// Whether the dual has the same weights, but for a constant factor.
    pub fn is_self_dual(&self) -> bool {
        match self {
            Self::Periodic { weights, .. } => weights.primitive_character().is_some(),
            other => matches!(other, Self::Zeta { .. }),
        }
    }

    /// ±1, if b_-n = ±b_n for every n.
    pub fn parity(&self) -> Option<i8> {
        match self {
            Self::Zeta { .. } => Some(1),
            Self::Hurwitz(_) => None,
            Self::Twisted(a) => a.scaled(2.0).fract().has_real_part(0.0).then_some(1),
            Self::Periodic { weights, .. } => weights.parity,
        }
    }

    /// The dual, or for a self-dual series the dual over its constant factor. Hurwitz's a is real.
    pub fn dual(&self) -> Self {
        match *self {
            Self::Zeta { .. } => Self::ZETA,
            Self::Hurwitz(ref a) => Self::Twisted(a.clone()),
            Self::Twisted(ref a) => Self::Hurwitz(a.clone()),
            Self::Periodic { .. } if self.is_self_dual() => self.clone(),
            // Conjugating the weights conjugates and reverses their dual.
            Self::Periodic { weights, is_dual, is_reversed, is_conjugate } => {
                let is_reversed = is_reversed != is_conjugate;
                Self::Periodic { weights, is_dual: !is_dual, is_reversed, is_conjugate }
            }
        }
    }

    /// With the weights b_-n.
    pub fn reversed(mut self) -> Self {
        match &mut self {
            Self::Twisted(a) => *a = a.scaled(-1.0),
            Self::Periodic { is_reversed, .. } => *is_reversed ^= true,
            _ => {}
        }
        self
    }

    /// The series whose value at conj s is the conjugate of this one's at s.
    pub fn conj(mut self) -> Self {
        match &mut self {
            Self::Zeta { .. } => {}
            Self::Hurwitz(a) => *a = a.conj(),
            Self::Twisted(a) => *a = a.scaled(-1.0),
            Self::Periodic { is_conjugate, .. } => *is_conjugate ^= true,
        }
        self
    }
}
