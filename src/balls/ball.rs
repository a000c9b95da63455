//! Complex discs: an MPFR midpoint and a radius that covers every rounding on the way to it.

use std::cell::RefCell;
use std::ops::{AddAssign, Div, Mul, MulAssign, Neg, SubAssign};

use num_complex::Complex64;
use rug::float::{Constant, FreeCache};
use rug::{Assign, Complex, Float};

use super::cache::{Cache, float_bytes};
use super::rotation::{Rotations, Workspace};
use super::splitting;
use crate::bounded::{Bounded, Field, Magnitude, Row, operators};

/// Squares of numbers with exponents up to this size neither overflow nor underflow.
const SAFE_EXPONENT: u32 = 1 << 28;
/// From this precision on, our rotation and our angle are quicker than MPFR's.
const OWN_FUNCTIONS_FROM: u32 = 1000;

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
fn multiply(out: &mut Complex, a: &Complex, b: &Complex) {
    let (a, b) = if b.imag().is_zero() { (b, a) } else { (a, b) };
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

/// The disc of this radius about `mid`.
#[derive(Clone, Debug)]
pub struct Ball {
    pub mid: Complex,
    pub radius: Magnitude,
}

impl Ball {
    /// `mid` is within `roundings` · 2^-p |mid| of a point of the disc of this radius.
    pub fn rounded(mid: Complex, radius: Magnitude, roundings: f64) -> Self {
        let mut ball = Self { mid, radius };
        ball.settle(radius, roundings);
        ball
    }

    /// The value, rounded once to this precision.
    pub fn new<T>(precision: u32, value: T) -> Self
    where
        Complex: Assign<T>,
    {
        Self::rounded(Complex::with_val(precision, value), Magnitude::ZERO, 1.0)
    }

    pub fn precision(&self) -> u32 {
        self.mid.prec().0
    }

    /// The same ball, rounded to another precision.
    pub fn with_precision(&self, precision: u32) -> Self {
        let roundings = if precision < self.precision() { 1.0 } else { 0.0 };
        Self::rounded(Complex::with_val(precision, &self.mid), self.radius, roundings)
    }

    /// Whether the radius is at most half the midpoint's modulus.
    pub fn is_clear_of_zero(&self) -> bool {
        self.radius * 2.001 < Magnitude::of(&self.mid)
    }

    /// Counts the roundings of an operation in place.
    fn settle(&mut self, radius: Magnitude, roundings: f64) {
        let unit = Magnitude::power_of_two(-i64::from(self.precision()));
        self.radius = (radius + Magnitude::of(&self.mid) * unit * roundings).covering_underflow();
    }

    fn raise_precision(&mut self, other: &Self) {
        if self.precision() < other.precision() {
            self.mid.set_prec(other.precision());
        }
    }

    fn unknown(&self) -> Self {
        Self { mid: Complex::new(self.precision()), radius: Magnitude::INFINITE }
    }

    /// For r ≤ |z| / 2, both ln and the relative change in 1 / z move by at most 2r / |z|.
    fn relative_spread(&self) -> Magnitude {
        self.radius * Magnitude::of(&self.mid).inv() * 2.0
    }

    /// |mid|² over 4^k, and k. The scaling keeps the square within MPFR's exponent range.
    fn squared_modulus(&self) -> (Float, i32) {
        let exponent = self.mid.real().get_exp().max(self.mid.imag().get_exp());
        let k = exponent.filter(|k| k.unsigned_abs() > SAFE_EXPONENT).unwrap_or(0);
        let square = |part: &Float| Float::with_val(self.precision(), part >> k).square();
        (square(self.mid.real()) + square(self.mid.imag()), k)
    }

    /// The principal root of a ball right of 0. For r ≤ |z| / 2 it moves by at most r / √|z|.
    pub fn sqrt(&self) -> Self {
        if *self.mid.real() <= 0 || !self.is_clear_of_zero() {
            return self.unknown();
        }
        let mid = match self.mid.imag().is_zero() {
            true => Complex::with_val(self.precision(), self.mid.real().sqrt_ref()),
            false => self.mid.clone().sqrt(),
        };
        let radius = Magnitude::of(&mid) * self.relative_spread();
        Self::rounded(mid, radius, 1.0)
    }

    /// The angle of the midpoint. At a high precision MPFR's own is slow, and gives only an eighth of the
    /// bits. Turned back by that, the midpoint has an angle whose arctangent needs a few terms.
    fn angle(&self) -> Self {
        let (re, im, precision) = (self.mid.real(), self.mid.imag(), self.precision());
        if precision < OWN_FUNCTIONS_FROM
            || im.is_zero()
            || self.mid.imag().get_exp().is_some_and(|e| e.unsigned_abs() > SAFE_EXPONENT)
        {
            return Self::new(precision, Float::with_val(precision, im.atan2_ref(re)));
        }
        let exact = |mid: Complex| Self { mid, radius: Magnitude::ZERO };
        let rough = exact(Complex::with_val(
            precision + 8,
            Float::with_val(precision / 8 + 16, im.atan2_ref(re)),
        ));
        let turned =
            exact(Complex::with_val(precision + 8, &self.mid)) * (-rough.clone()).mul_i().exp();
        let slope = turned.clone().im() / turned.re();
        let square = -(slope.clone() * &slope);
        (rough + (square.reciprocal_series(3.0, 2.0) * square + 1.0) * slope)
            .re()
            .with_precision(precision)
    }

    /// `function` of this ball with `order` times as many more bits as it is small, so that a
    /// result of that order of smallness is good relative to itself.
    fn beside_zero(&self, order: f64, function: impl Fn(Self) -> Self) -> Self {
        let extra = (-order * self.norm().log2()).max(0.0) as u32 + 4;
        let mid = Complex::with_val(self.precision() + extra, &self.mid);
        function(Self { mid, radius: Magnitude::ZERO }).with_precision(self.precision())
    }
}

impl AddAssign<&Self> for Ball {
    fn add_assign(&mut self, other: &Self) {
        self.raise_precision(other);
        self.mid += &other.mid;
        self.settle(self.radius + other.radius, 1.0);
    }
}

impl SubAssign<&Self> for Ball {
    fn sub_assign(&mut self, other: &Self) {
        self.raise_precision(other);
        self.mid -= &other.mid;
        self.settle(self.radius + other.radius, 1.0);
    }
}

impl MulAssign<&Self> for Ball {
    fn mul_assign(&mut self, other: &Self) {
        let precision = self.precision().min(other.precision());
        let (size, other_size) = (Magnitude::of(&self.mid), Magnitude::of(&other.mid));
        let rounding = other_size * Magnitude::power_of_two(2 - i64::from(precision));
        let radius = size * (other.radius + rounding) + self.radius * (other_size + other.radius);
        let mut mid = Complex::new(precision);
        multiply(&mut mid, &self.mid, &other.mid);
        *self = Self { mid, radius: radius.covering_underflow() };
    }
}

impl Mul<f64> for Ball {
    type Output = Self;
    fn mul(mut self, factor: f64) -> Self {
        self.mid *= factor;
        Self::rounded(self.mid, self.radius * factor, 1.0)
    }
}

impl Div<f64> for Ball {
    type Output = Self;
    fn div(mut self, divisor: f64) -> Self {
        // MPFR divides by a word much faster than by a double.
        match divisor as i64 {
            whole if whole as f64 == divisor && divisor.abs() < 1e18 => self.mid /= whole,
            _ => self.mid /= divisor,
        }
        Self::rounded(self.mid, self.radius * (1.0 / divisor), 1.0)
    }
}

impl Neg for Ball {
    type Output = Self;
    fn neg(self) -> Self {
        Self { mid: -self.mid, ..self }
    }
}

operators!(Ball);

impl Field for Ball {
    fn real(&self, x: f64) -> Self {
        let precision = self.precision().max(f64::MANTISSA_DIGITS);
        Self { mid: Complex::with_val(precision, x), radius: Magnitude::ZERO }
    }

    fn bits(&self) -> f64 {
        self.precision().into()
    }

    fn norm(&self) -> Magnitude {
        Magnitude::of(&self.mid) + self.radius
    }

    fn widened(self, extra: Magnitude) -> Self {
        Self { radius: self.radius + extra, ..self }
    }

    fn conj(self) -> Self {
        Self { mid: self.mid.conj(), ..self }
    }

    fn mul_i(self) -> Self {
        Self { mid: self.mid.mul_i(false), ..self }
    }

    fn inv(&self) -> Self {
        if !self.is_clear_of_zero() {
            return self.unknown();
        }
        let mid = if self.mid.imag().is_zero() {
            Complex::with_val(self.precision(), self.mid.real().recip_ref())
        } else {
            let (square, k) = self.squared_modulus();
            ((self.mid.clone().conj() >> k) / square) >> k
        };
        let radius = Magnitude::of(&mid) * self.relative_spread() * 1.01;
        Self::rounded(mid, radius, 3.1)
    }

    fn long_product(a: &[Self], b: &[Self]) -> Option<Vec<Self>> {
        super::long_series::product(a, b)
    }

    /// For r ≤ 1, e^z moves by at most 2r |e^z|.
    fn exp(&self) -> Self {
        if self.radius > Magnitude::ONE {
            let top = Magnitude::exp(self.approx().re + 1.001 * self.radius.to_f64());
            return Self { radius: top.covering_underflow(), ..self.unknown() };
        }
        adopt_thread();
        let (angle, precision) = (self.mid.imag(), self.precision());
        let (rotation, roundings) = match angle.to_f64().abs() {
            // The sine of a tiny angle must be good relative to itself, which only MPFR's is.
            1e-3..65536.0 if precision >= OWN_FUNCTIONS_FROM => {
                (Rotations::new(precision).at(angle, &mut Workspace::default()), 3.0)
            }
            _ => {
                let (sine, cosine) = angle.clone().sin_cos(Float::new(precision));
                (Complex::from((cosine, sine)), 1.0)
            }
        };
        let mid = rotation * self.mid.real().clone().exp();
        let radius = Magnitude::of(&mid) * self.radius * 2.0 + Magnitude::UNDERFLOW;
        Self::rounded(mid, radius, roundings + 2.1)
    }

    /// One logarithm is faster than a long series. The slope is -ε / (1 + ε).
    fn ln_1p_excess(&self) -> Self {
        let size = self.norm();
        if size > Magnitude::new(0.8) {
            return self.unknown();
        } else if size.log2() < -self.bits() {
            return (self.clone() * self / -2.0).widened(size * size * size);
        }
        let excess = self.beside_zero(2.0, |z| (z.clone() + 1.0).ln() - z);
        excess.widened(self.radius * size * 5.0)
    }
}

impl Bounded for Ball {
    fn approx(&self) -> Complex64 {
        Complex64::new(self.mid.real().to_f64(), self.mid.imag().to_f64())
    }

    fn re(mut self) -> Self {
        self.mid.mut_imag().assign(0);
        self
    }

    fn ln(&self) -> Self {
        let (re, im, precision) = (self.mid.real(), self.mid.imag(), self.precision());
        if *re < 0 && Magnitude::of_real(im) <= self.radius * 1.001 || !self.is_clear_of_zero() {
            return self.unknown();
        }
        adopt_thread();
        let modulus = match self.squared_modulus() {
            (square, 0) => square.ln() / 2u8,
            _ => Float::with_val(precision, self.mid.abs_ref()).ln(),
        };
        let Self { mid: angle, radius } = self.angle();
        let mid = Complex::from((modulus, angle.into_real_imag().0));
        let from_square = Magnitude::power_of_two(1 - i64::from(precision));
        Self::rounded(mid, self.relative_spread() + from_square + radius, 1.0)
    }

    fn pi(&self) -> Self {
        adopt_thread();
        Self::rounded(splitting::pi(self.precision()).into(), Magnitude::ZERO, 1.02)
    }

    fn ln_2(&self) -> Self {
        adopt_thread();
        Self::new(self.precision(), Constant::Log2)
    }

    fn ln_tau(&self) -> Self {
        static LN_TAU: Cache<Ball> = Cache::new();
        let (precision, wide) = (self.precision(), self.precision() + 128);
        let known = LN_TAU.get().filter(|known| known.precision() >= precision + 8);
        let compute = || (Self::new(wide, 0).pi() * 2.0).ln();
        known
            .unwrap_or_else(|| LN_TAU.store(compute(), float_bytes(wide)))
            .with_precision(precision)
    }

    /// For |z| ≤ 1 the slope is below 3.
    fn exp_m1(&self) -> Self {
        match self.norm() {
            size if size > Magnitude::ONE => self.exp() - 1.0,
            size if size.log2() < -self.bits() => self.clone().widened(size * size),
            _ => self.beside_zero(1.0, |z| z.exp() - 1.0).widened(self.radius * 3.0),
        }
    }
}

/// MPFR has no lanes, so a row is one ball.
impl Row for Ball {
    type Number = Self;
    const LANES: usize = 1;

    fn lane(&self, _: usize) -> Self {
        self.clone()
    }

    fn first(self, _: usize) -> Self {
        self
    }

    fn total(&self) -> Self {
        self.clone()
    }
}
