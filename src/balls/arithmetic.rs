//! Complex discs: an MPFR midpoint and a radius that covers every rounding on the way to it.

use std::cell::RefCell;
use std::ops::{Add, Mul, Neg, Sub};

use rug::float::FreeCache;
use rug::{Assign, Complex, Float, Rational};

use super::splitting;
use crate::bounded::magnitude::Magnitude;

/// Squares of numbers with exponents up to this size neither overflow nor underflow.
const SAFE_EXPONENT: u32 = 1 << 28;

/// A thread's temporaries. Dropping them also frees the constants that MPFR keeps per thread.
struct Scratch([Float; 2]);

impl Drop for Scratch {
    fn drop(&mut self) {
        rug::float::free_cache(FreeCache::Local);
    }
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::new(Scratch([Float::new(2), Float::new(2)]));
}

/// Arranges for MPFR's constants to be freed when this thread ends.
pub fn adopt_thread() {
    let _ = SCRATCH.try_with(|_| ());
}

/// out = a b, within 4 · 2^-p |a b| at `out`'s precision p.
///
/// Cheaper than MPC's product, which rounds each part correctly.
pub fn multiply(out: &mut Complex, a: &Complex, b: &Complex) {
    let (re, im) = out.as_mut_real_imag();
    re.assign(a.real() * b.real());
    im.assign(a.real() * b.imag());
    if a.imag().is_zero() {
        return;
    }
    let mut cross = |[first, second]: &mut [Float; 2]| {
        if first.prec() != re.prec() {
            first.set_prec(re.prec());
            second.set_prec(re.prec());
        }
        first.assign(a.imag() * b.imag());
        second.assign(a.imag() * b.real());
        *re -= &*first;
        *im += &*second;
    };
    if SCRATCH.try_with(|scratch| cross(&mut scratch.borrow_mut().0)).is_err() {
        cross(&mut [Float::new(2), Float::new(2)]);
    }
}

/// The disc of this radius about `mid`. An operation keeps its left operand's precision.
#[derive(Clone, Debug)]
pub struct Ball {
    pub mid: Complex,
    pub radius: Magnitude,
}

impl Ball {
    /// `mid` is within `roundings` · 2^-p |mid| of a point of the disc of this radius.
    pub fn rounded(mid: Complex, radius: Magnitude, roundings: f64) -> Self {
        let unit = Magnitude::power_of_two(-i64::from(mid.prec().0));
        Self { radius: (radius + Magnitude::of(&mid) * unit * roundings).covering_underflow(), mid }
    }

    /// The value, rounded once to this precision.
    pub fn new<T>(precision: u32, value: T) -> Self
    where
        Complex: Assign<T>,
    {
        Self::rounded(Complex::with_val(precision, value), Magnitude::ZERO, 1.0)
    }

    pub fn pi(precision: u32) -> Self {
        Self::rounded(splitting::pi(precision).into(), Magnitude::ZERO, 1.02)
    }

    /// e^(iπx), reduced exactly.
    pub fn half_turns(precision: u32, x: &Rational) -> Self {
        let reduced = Rational::from(x / 2u8).rem_floor() * 2u8;
        (&Self::pi(precision) * &Self::new(precision, (0, &reduced))).exp()
    }

    /// e^(2πi k/n).
    pub fn root_of_unity(precision: u32, k: u64, n: u64) -> Self {
        Self::half_turns(precision, &Rational::from((2 * k, n)))
    }

    pub fn precision(&self) -> u32 {
        self.mid.prec().0
    }

    /// Bounds the modulus of every point.
    pub fn size(&self) -> Magnitude {
        Magnitude::of(&self.mid) + self.radius
    }

    /// Whether the radius is at most half the midpoint's modulus.
    pub fn is_clear_of_zero(&self) -> bool {
        self.radius * 2.001 < Magnitude::of(&self.mid)
    }

    pub fn widened(self, extra: Magnitude) -> Self {
        Self { radius: self.radius + extra, ..self }
    }

    pub fn conj(self) -> Self {
        Self { mid: self.mid.conj(), ..self }
    }

    pub fn times_i(self) -> Self {
        Self { mid: self.mid.mul_i(false), ..self }
    }

    pub fn real_part(mut self) -> Self {
        self.mid.mut_imag().assign(0);
        self
    }

    pub fn imaginary_part(self) -> Self {
        (-self.times_i()).real_part()
    }

    /// Times top / bottom.
    pub fn ratio(mut self, top: i64, bottom: u64) -> Self {
        if top != 1 {
            self.mid *= top;
        }
        if bottom != 1 {
            self.mid /= bottom;
        }
        Self::rounded(self.mid, self.radius * (top as f64 / bottom as f64), 2.1)
    }

    pub fn plus(self, integer: i64) -> Self {
        Self::rounded(self.mid + integer, self.radius, 1.0)
    }

    /// For r ≤ |z| / 2, both ln and the relative change in 1 / z move by at most 2r / |z|.
    fn relative_spread(&self) -> Magnitude {
        if !self.is_clear_of_zero() {
            return Magnitude::INFINITE;
        }
        self.radius * Magnitude::of(&self.mid).reciprocal() * 2.0
    }

    /// |mid|² over 4^k, and k. The scaling keeps the square within MPFR's exponent range.
    fn squared_modulus(&self) -> (Float, i32) {
        let exponent = self.mid.real().get_exp().max(self.mid.imag().get_exp());
        let k = exponent.filter(|k| k.unsigned_abs() > SAFE_EXPONENT).unwrap_or(0);
        let square = |part: &Float| Float::with_val(self.precision(), part >> k).square();
        (square(self.mid.real()) + square(self.mid.imag()), k)
    }

    pub fn inverse(&self) -> Self {
        let (square, k) = self.squared_modulus();
        let mid = ((self.mid.clone().conj() >> k) / square) >> k;
        let radius = Magnitude::of(&mid) * self.relative_spread() * 1.01;
        Self::rounded(mid, radius, 3.1)
    }

    /// The principal logarithm, for a disc in the right half-plane or where the branch is moot.
    pub fn ln(&self) -> Self {
        let precision = self.precision();
        let angle = Float::with_val(precision, self.mid.imag().atan2_ref(self.mid.real()));
        let modulus = match self.squared_modulus() {
            (square, 0) => square.ln() / 2u8,
            _ => Float::with_val(precision, self.mid.abs_ref()).ln(),
        };
        let mid = Complex::from((modulus, angle));
        let from_square = Magnitude::power_of_two(1 - i64::from(precision));
        Self::rounded(mid, self.relative_spread() + from_square, 1.0)
    }

    /// The square root of a positive number that this disc holds about a real midpoint.
    pub fn sqrt(&self) -> Self {
        let mid = Complex::with_val(self.precision(), self.mid.real().clone().sqrt());
        let radius = Magnitude::of(&mid) * self.relative_spread();
        Self::rounded(mid, radius, 1.0)
    }

    /// For r ≤ 1, e^z moves by at most 2r |e^z|.
    pub fn exp(&self) -> Self {
        let precision = self.precision();
        if self.radius > Magnitude::ONE {
            return Self { mid: Complex::new(precision), radius: Magnitude::INFINITE };
        }
        let (sine, cosine) = self.mid.imag().clone().sin_cos(Float::new(precision));
        let mid = Complex::from((cosine, sine)) * self.mid.real().clone().exp();
        let radius = Magnitude::of(&mid) * self.radius * 2.0 + Magnitude::UNDERFLOW;
        Self::rounded(mid, radius, 3.1)
    }
}

impl Add<&Ball> for Ball {
    type Output = Ball;
    fn add(self, other: &Ball) -> Ball {
        Ball::rounded(self.mid + &other.mid, self.radius + other.radius, 1.0)
    }
}

impl Sub<&Ball> for Ball {
    type Output = Ball;
    fn sub(self, other: &Ball) -> Ball {
        Ball::rounded(self.mid - &other.mid, self.radius + other.radius, 1.0)
    }
}

impl Neg for Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        Ball { mid: -self.mid, ..self }
    }
}

impl Mul for &Ball {
    type Output = Ball;
    fn mul(self, other: &Ball) -> Ball {
        let mut mid = Complex::new(self.precision());
        multiply(&mut mid, &self.mid, &other.mid);
        let (size, other_size) = (Magnitude::of(&self.mid), Magnitude::of(&other.mid));
        let rounding = other_size * Magnitude::power_of_two(2 - i64::from(self.precision()));
        let radius = size * (other.radius + rounding) + self.radius * (other_size + other.radius);
        Ball { mid, radius: radius.covering_underflow() }
    }
}

impl Mul<&Ball> for Ball {
    type Output = Ball;
    fn mul(self, other: &Ball) -> Ball {
        &self * other
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::doubles::testing::seeded;

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn a_coarse_ball_holds_what_mpc_computes_finely(x in 0.01..30.0, y in -30.0..30.0, bits in 16u32..90) {
            let (z, exact) = (Ball::new(bits, (x, y)), Complex::with_val(400, (x, y)));
            let ball = ((&z * &z).ratio(-3, 700).exp() + &z.ln()).plus(2) * &z.inverse();
            let exact = ((exact.clone().square() * -3i32 / 700u32).exp() + exact.clone().ln() + 2u32) / exact;
            let ball = ball * &Ball::new(bits, x).ratio(5, 7).sqrt();
            let exact = exact * (Complex::with_val(400, x) * 5u8 / 7u8).sqrt();
            prop_assert!(ball.radius.is_finite());
            prop_assert!(Magnitude::of(&(exact - &ball.mid)) <= ball.radius);
        }
    }
}
