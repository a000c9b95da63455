//! What a complex number with a radius can do, in any arithmetic.
//!
//! Every operation returns a ball that holds the exact result for all points of its operands. Where
//! it cannot, the radius is infinite. A sum has the higher of two precisions, and a product the lower.

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use num_complex::Complex64;

use super::Magnitude;

/// The operators +, -, * and / with this kind of right operand.
pub trait Operators<R>:
    Sized
    + Add<R, Output = Self>
    + Sub<R, Output = Self>
    + Mul<R, Output = Self>
    + Div<R, Output = Self>
{
}

impl<T, R> Operators<R> for T where
    T: Add<R, Output = T> + Sub<R, Output = T> + Mul<R, Output = T> + Div<R, Output = T>
{
}

/// One ball, or a row of them that take each step together. A double as an operand is exact.
pub trait Field:
    Clone
    + Send
    + Sync
    + Neg<Output = Self>
    + Operators<Self>
    + Operators<f64>
    + for<'a> Operators<&'a Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
{
    /// Whether it has a [`zeta_horner`](Self::zeta_horner).
    const HAS_ZETA_HORNER: bool = false;

    /// The number x, at the precision of `self`.
    fn real(&self, x: f64) -> Self;
    /// That precision.
    fn bits(&self) -> f64;
    /// Bounds the modulus of every point.
    fn norm(&self) -> Magnitude;
    /// With more added to the radius.
    fn widened(self, extra: Magnitude) -> Self;
    fn conj(self) -> Self;
    /// Times i.
    fn mul_i(self) -> Self;
    fn inv(&self) -> Self;
    fn exp(&self) -> Self;

    /// The power n, by repeated squaring.
    fn powi(&self, n: u32) -> Self {
        let Some(top) = n.checked_ilog2() else { return self.real(1.0) };
        let mut power = self.clone();
        for bit in (0..top).rev() {
            power *= &power.clone();
            if n >> bit & 1 == 1 {
                power *= self;
            }
        }
        power
    }

    /// Σ_{k≤count} ζ(2k) q_1 … q_(k-1), if the type has a quick way to it. `self` is q_1, and q_k is a
    /// quadratic in k with this first and second difference. Each term may have `taper` bits fewer.
    fn zeta_horner(&self, _differences: [&Self; 2], _count: usize, _taper: f64) -> Option<Self> {
        None
    }

    /// The product of two long series of one length, if the type has a quicker way than term by term.
    #[inline(always)]
    fn long_product(_a: &[Self], _b: &[Self]) -> Option<Vec<Self>> {
        None
    }

    /// Runs many steps as one piece of code, where that is quicker. Mark `steps` `#[inline(always)]`.
    #[inline(always)]
    fn fused<T>(steps: impl FnOnce() -> T) -> T {
        steps()
    }

    /// Σ_{k≥0} x^k / (`first` + `stride` k), for whole numbers `first` ≥ 2 and `stride` ≥ 0. The
    /// radius is infinite unless |x| ≤ ½.
    fn reciprocal_series(&self, first: f64, stride: f64) -> Self {
        let smallness = -self.norm().log2();
        if smallness < 1.0 {
            return self.real(0.0).widened(Magnitude::INFINITE);
        }
        // The terms left out fall at least by half, and the first is at most |x|^count / 2.
        let count = (self.bits() / smallness).ceil().max(1.0) as u32;
        let coefficient = |k: u32| self.real(1.0) / (first + stride * f64::from(k));
        let series =
            (0..count - 1).rev().fold(coefficient(count - 1), |sum, k| sum * self + coefficient(k));
        series.widened(Magnitude::exp2(-smallness * f64::from(count)))
    }

    /// ln(1 + ε) - ε, good relative to itself. The radius is infinite unless |ε| < 0.8.
    ///
    /// It is -ε² (1/2 - ε/3 + …). With z = ε / (2 + ε) it is also z (2z²/3 + 2z⁴/5 + … - ε), which
    /// repays its quotient if the first series is long.
    #[inline(always)]
    fn ln_1p_excess(&self) -> Self {
        /// The longest series of the first kind.
        const MOST_TERMS: f64 = 20.0;
        if self.norm() < Magnitude::power_of_two(-(self.bits() / MOST_TERMS) as i64 - 1) {
            let opposite = -self.clone();
            return opposite.reciprocal_series(2.0, 1.0) * &opposite * self;
        }
        let z = (self.clone() + 2.0).inv() * self;
        let square = z.clone() * &z;
        (square.reciprocal_series(3.0, 2.0) * square * 2.0 - self) * z
    }
}

/// One ball.
pub trait Bounded: Field {
    /// The midpoint in doubles, for decisions that move no bound. It may overflow or underflow.
    fn approx(&self) -> Complex64;
    /// The real part.
    fn re(self) -> Self;
    /// The principal logarithm. The radius is infinite if the ball meets the cut.
    fn ln(&self) -> Self;
    /// The constants π, ln 2 and ln 2π, at the precision of `self`.
    fn pi(&self) -> Self;
    fn ln_2(&self) -> Self;
    fn ln_tau(&self) -> Self;

    /// 1 / π, likewise.
    #[inline]
    fn inverse_pi(&self) -> Self {
        self.pi().inv()
    }

    /// The imaginary part.
    fn im(self) -> Self {
        -self.mul_i().re()
    }

    /// ln(1 + z), good relative to itself next to 0.
    fn ln_1p(&self) -> Self {
        if self.norm() < Magnitude::power_of_two(-4) {
            self.ln_1p_excess() + self
        } else {
            (self.clone() + 1.0).ln()
        }
    }

    /// e^z - 1, good relative to itself next to 0.
    fn exp_m1(&self) -> Self {
        let smallness = -self.norm().log2();
        if smallness < 3.0 {
            return self.exp() - 1.0;
        }
        // The bracket of z (1 + z/2 (1 + z/3 (1 + …))) leaves out less than |z|^count.
        let count = (self.bits() / smallness).ceil();
        let nest = |inner: Self, k: u32| inner * self / f64::from(k) + 1.0;
        let bracket = (2..=count as u32).rev().fold(self.real(1.0), nest);
        bracket.widened(Magnitude::exp2(-smallness * count)) * self
    }
}

/// Derives the operators of [`Field`] from `+=`, `-=` and `*=` by reference, and from `*` and `/`
/// by a double.
macro_rules! operators {
    ([$($generics:tt)*] $type:ty) => {
        operators!(@one [$($generics)*] $type, Add add +=);
        operators!(@one [$($generics)*] $type, Sub sub -=);
        operators!(@one [$($generics)*] $type, Mul mul *=);
        operators!(@impl [$($generics)*] $type, Add add f64, |x, y| { let y = x.real(y); x + y });
        operators!(@impl [$($generics)*] $type, Sub sub f64, |x, y| x + -y);
        operators!(@impl [$($generics)*] $type, Div div &Self, |x, y| x * y.inv());
        operators!(@impl [$($generics)*] $type, Div div Self, |x, y| x * y.inv());
    };
    (@one $generics:tt $type:ty, $operator:ident $method:ident $assign:tt) => {
        operators!(@impl $generics $type, $operator $method &Self, |x, y| { let mut x = x; x $assign y; x });
        operators!(@impl $generics $type, $operator $method Self, |x, y| { let mut x = x; x $assign &y; x });
    };
    (@impl [$($generics:tt)*] $type:ty, $operator:ident $method:ident $right:ty, |$x:ident, $y:ident| $body:expr) => {
        #[allow(clippy::suspicious_arithmetic_impl)]
        impl<$($generics)*> std::ops::$operator<$right> for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $y: $right) -> Self {
                let $x = self;
                $body
            }
        }
    };
    ($type:ty) => {
        operators!([] $type);
    };
}
pub(crate) use operators;
