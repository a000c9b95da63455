//! An exact argument.

use std::cmp::Ordering;
use std::str::FromStr;

use num_complex::Complex64;
use rug::{Complex, Float, Rational};

use super::error::error;
use super::limits::{MAX_DECIMAL_EXPONENT, MAX_HEIGHT};
use super::{complex_text, float_state, limits, memory, text};
use crate::{Error, Result, parse_number};

/// An exact complex number σ + it. Text and floats may also give σ = ±∞.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    pub(crate) sigma: Rational,
    pub(crate) t: Rational,
    /// No formula meets such a point. Its `sigma` is 1 or -1.
    pub(crate) is_at_infinity: bool,
}

impl Point {
    /// From exact parts.
    pub fn new(re: impl Into<Rational>, im: impl Into<Rational>) -> Self {
        Self { sigma: re.into(), t: im.into(), is_at_infinity: false }
    }

    /// From text that [`parse_number`] reads. The real part may be `"inf"` or `"-inf"`.
    ///
    /// # Errors
    ///
    /// Those of [`parse_number`].
    pub fn parse(re: &str, im: &str) -> Result<Self> {
        Self::parse_named((re, "re"), (im, "im"))
    }

    /// Each text comes with its name for messages.
    pub(crate) fn parse_named(
        (re, re_name): (&str, &str),
        (im, im_name): (&str, &str),
    ) -> Result<Self> {
        let part = |name, text| parse_number(text).map_err(|error| error.about(name));
        match text::infinity(re) {
            Some(sigma) => Ok(Self::at_infinity(sigma, part(im_name, im)?)),
            None => Ok(Self::new(part(re_name, re)?, part(im_name, im)?)),
        }
    }

    fn at_infinity(sign: f64, t: Rational) -> Self {
        Self { sigma: Rational::from(sign.signum() as i8), t, is_at_infinity: true }
    }

    /// From doubles, of which the real part may be infinite. The name is for messages.
    pub(crate) fn of_doubles(name: &str, z: Complex64) -> Result<Self> {
        memory::with_big_numbers(0.0, || match [z.re, z.im].map(Rational::from_f64) {
            [Some(re), Some(im)] => Ok(Self::new(re, im)),
            [None, Some(im)] if z.re.is_infinite() => Ok(Self::at_infinity(z.re, im)),
            _ => Err(limits::not_finite(name, z)),
        })
    }

    /// The nearest doubles. A part that is not 0 is never rounded to 0.
    pub fn to_doubles(&self) -> Complex64 {
        float_state::own(|| {
            let re = nearest(&self.sigma);
            Complex64::new(
                if self.is_at_infinity { re * f64::INFINITY } else { re },
                nearest(&self.t),
            )
        })
    }

    /// How the real part compares with a whole number.
    pub(crate) fn compare_re(&self, n: i32) -> Ordering {
        if self.is_at_infinity { self.sigma.cmp0() } else { Rational::from(&self.sigma - n).cmp0() }
    }

    /// Whether the real part is +∞.
    pub(crate) fn is_far_right(&self) -> bool {
        self.is_at_infinity && self.sigma > 0
    }

    /// The real part, or `None` for σ = ±∞.
    pub fn re(&self) -> Option<&Rational> {
        (!self.is_at_infinity).then_some(&self.sigma)
    }

    /// The imaginary part.
    pub fn im(&self) -> &Rational {
        &self.t
    }

    /// Refuses σ = ±∞.
    pub(crate) fn check_finite(&self, name: &str) -> Result<()> {
        if self.is_at_infinity {
            return Err(error!(InvalidArgument, "{name} is infinite; pass a finite number")
                .outside_domain());
        }
        Ok(())
    }

    pub(crate) fn check_height(&self) -> Result<()> {
        self.check_height_to(MAX_HEIGHT)
    }

    /// The limit of windows is a double a little below the decimal that names it, and both are accepted.
    pub(crate) fn check_height_to(&self, limit: f64) -> Result<()> {
        if *self.t.as_abs() <= limit || limit > MAX_HEIGHT && nearest(&self.t).abs() <= limit {
            return Ok(());
        }
        Err(limits::too_high(format_args!("t = {:.6e}", Float::with_val(64, &self.t)), limit))
    }

    /// The sum with another point.
    pub(crate) fn add(&self, other: &Self) -> Self {
        Self::new(&self.sigma + &other.sigma, &self.t + &other.t)
    }

    /// The product with another point.
    pub(crate) fn mul(&self, other: &Self) -> Self {
        let (Self { sigma: a, t: b, .. }, Self { sigma: c, t: d, .. }) = (self, other);
        Self::new(a.clone() * c - b.clone() * d, a.clone() * d + b.clone() * c)
    }

    /// The inverse of a point other than 0.
    pub(crate) fn inv(&self) -> Self {
        let square = self.sigma.clone().square() + self.t.clone().square();
        Self::new(self.sigma.clone() / &square, -self.t.clone() / square)
    }

    pub(crate) fn pow(&self, n: u32) -> Self {
        (0..n).fold(Self::new(1, 0), |power, _| power.mul(self))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.sigma == 0 && self.t == 0
    }

    /// The length of its numerators and denominators together.
    pub(crate) fn bits(&self) -> u64 {
        let bits =
            |x: &Rational| u64::from(x.numer().significant_bits() + x.denom().significant_bits());
        bits(&self.sigma) + bits(&self.t)
    }

    /// About how many bits closer to 0 or to a tie this argument can bring a part of a value.
    ///
    /// A large one does so through terms such as 3^-s and e^(-2π Im a). A long one may lie next to a
    /// point where the part is exact.
    pub(crate) fn closeness(&self) -> f64 {
        16.0 * self.to_doubles().l1_norm() + 2.0 * self.bits() as f64
    }

    /// About the memory that it takes.
    pub(crate) fn bytes(&self) -> f64 {
        self.bits() as f64 / 8.0 + 200.0
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.t == 0 && self.sigma.is_integer() && !self.is_at_infinity
    }

    pub(crate) fn as_integer(&self) -> Option<i32> {
        self.is_integer().then(|| self.sigma.numer().to_i32()).flatten()
    }

    /// The bits that a product with s, such as s ln n, takes from the working precision.
    pub(crate) fn size_bits(&self) -> u32 {
        log2_size(&self.sigma).max(log2_size(&self.t)).max(0) as u32 + 1
    }

    pub(crate) fn show(&self) -> String {
        let part = |x: &Rational| Float::with_val(64, x);
        format!("{:.10} {:+.10}i", part(&self.sigma), part(&self.t))
    }
}

/// The nearest double. A number that underflows keeps its sign, as the least double.
pub fn nearest(x: &Rational) -> f64 {
    // A quotient of two exact doubles is rounded correctly.
    if x.numer().significant_bits().max(x.denom().significant_bits()) <= f64::MANTISSA_DIGITS {
        return x.numer().to_f64() / x.denom().to_f64();
    }
    match Float::with_val(f64::MANTISSA_DIGITS, x).to_f64() {
        0.0 => f64::from(x.cmp0() as i8) * 0f64.next_up(),
        near => near,
    }
}

/// log2 |x| to within one; 0 for zero.
pub fn log2_size(x: &Rational) -> i64 {
    if *x == 0 {
        return 0;
    }
    i64::from(x.numer().significant_bits()) - i64::from(x.denom().significant_bits())
}

/// Reads a complex number as C, Python, Julia or Mathematica print it.
///
/// ```
/// use ahzeta::precise::Point;
///
/// assert_eq!("1/2 - (3*I)/4".parse::<Point>()?, "(0.5-0.75j)".parse()?);
/// # Ok::<(), ahzeta::Error>(())
/// ```
impl FromStr for Point {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let _claim = float_state::own(|| memory::claim(8.0 * text.len() as f64))?;
        complex_text::split(text)
            .and_then(|[re, im]| {
                Self::parse_named((&re, "the real part"), (&im, "the imaginary part"))
            })
            .map_err(|cause| text::as_expression(text).unwrap_or(cause))
    }
}

/// Takes both parts exactly. Fails for NaN, absurd exponents and an infinite imaginary part.
impl TryFrom<&Complex> for Point {
    type Error = Error;

    fn try_from(s: &Complex) -> Result<Self> {
        memory::with_big_numbers(0.0, || {
            let part = |x: &Float| {
                if x.get_exp().is_some_and(|e| e.unsigned_abs() > 4 * MAX_DECIMAL_EXPONENT) {
                    return Err(error!(Limit, "s = {s:.6} has an exponent past the limit"));
                }
                x.to_rational().ok_or_else(|| error!(InvalidArgument, "s = {s:.6} is not finite"))
            };
            if s.real().is_infinite() {
                return Ok(Self::at_infinity(s.real().to_f64(), part(s.imag())?));
            }
            Ok(Self::new(part(s.real())?, part(s.imag())?))
        })
    }
}
