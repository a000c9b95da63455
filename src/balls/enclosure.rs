//! What is known of a real number, and whether that decides how it rounds.

use rug::float::{Round, Special};
use rug::ops::{AddAssignRound, Pow};
use rug::{Float, Integer, Rational};

use super::Ball;
use crate::call::math;
use crate::call::point::{Point, log2_size};

/// Results stay within 2^±this, a little inside the range of MPFR.
pub const LARGEST_EXPONENT: i32 = 1_000_000_000;

#[derive(Clone, Debug)]
pub enum Enclosure {
    Exact(Rational),
    /// Strictly between the two.
    Between(Float, Float),
}

/// A double near an enclosed number.
pub struct Double {
    pub value: f64,
    /// Bounds its distance from the number.
    pub error: f64,
    /// About the least that this distance can be.
    pub least_error: f64,
    pub is_nearest: bool,
}

/// The real and imaginary parts of a value.
pub type Parts = [Enclosure; 2];

impl From<Point> for Parts {
    fn from(value: Point) -> Self {
        [Enclosure::Exact(value.sigma), Enclosure::Exact(value.t)]
    }
}

pub fn exact_parts(value: impl Into<Rational>) -> Parts {
    [Enclosure::Exact(value.into()), Enclosure::Exact(Rational::new())]
}

/// The parts of a real number that a ball holds.
pub fn real_parts(ball: &Ball) -> Parts {
    let [real, _] = parts(ball, 0.0);
    [real, Enclosure::Exact(Rational::new())]
}

/// The parts of `offset + ball`. The offset keeps a value like 1 + 2^-1000000 decidable.
pub fn parts(ball: &Ball, offset: f64) -> Parts {
    let radius = (ball.radius * 1.001).to_float();
    let between = |mid: &Float, offset: f64| {
        let end = |radius: &Float, round| {
            let mut end = Float::with_val_round(mid.prec(), mid + radius, round).0;
            end.add_assign_round(offset, round);
            end
        };
        if !ball.radius.is_finite() {
            let infinite = Float::with_val(2, Special::Infinity);
            return Enclosure::Between(-infinite.clone(), infinite);
        }
        Enclosure::Between(end(&radius.as_neg(), Round::Down), end(&radius, Round::Up))
    };
    [between(ball.mid.real(), offset), between(ball.mid.imag(), 0.0)]
}

impl Enclosure {
    /// The number itself if it has this many bits, else the neighbour whose last bit is set.
    /// Rounding that to two or more bits fewer, in any direction, is as good as rounding the number.
    pub fn round_to_odd(&self, bits: u32) -> Option<Float> {
        let (down, up) = self.neighbours(bits);
        let mut next = down.clone();
        next.next_up();
        if down == up {
            return Some(down);
        }
        let is_odd = down.to_integer_exp()?.0.is_odd();
        (next == up).then_some(if is_odd { down } else { up })
    }

    /// Plus another number.
    pub fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Exact(x), Self::Exact(y)) => Self::Exact(x + y),
            (Self::Exact(x), Self::Between(mut low, mut high))
            | (Self::Between(mut low, mut high), Self::Exact(x)) => {
                low.add_assign_round(&x, Round::Down);
                high.add_assign_round(&x, Round::Up);
                Self::Between(low, high)
            }
            (Self::Between(low, high), Self::Between(other_low, other_high)) => {
                let precision = low.prec().max(other_low.prec());
                Self::Between(
                    Float::with_val_round(precision, &low + &other_low, Round::Down).0,
                    Float::with_val_round(precision, &high + &other_high, Round::Up).0,
                )
            }
        }
    }

    /// Times an exact number.
    pub fn times(&self, factor: &Rational) -> Self {
        let end = |end: &Float, round| Float::with_val_round(end.prec(), end * factor, round).0;
        match self {
            Self::Exact(x) => Self::Exact(Rational::from(x * factor)),
            _ if *factor == 0 => Self::Exact(Rational::new()),
            Self::Between(low, high) if *factor > 0 => {
                Self::Between(end(low, Round::Down), end(high, Round::Up))
            }
            Self::Between(low, high) => Self::Between(end(high, Round::Down), end(low, Round::Up)),
        }
    }

    /// log2 of its width, to within one. It is -∞ for an exact number.
    pub fn log2_width(&self) -> f64 {
        match self {
            Self::Exact(_) => f64::NEG_INFINITY,
            Self::Between(low, high) => {
                Float::with_val(8, high - low).get_exp().map_or(f64::INFINITY, f64::from)
            }
        }
    }

    /// log2 of the number's size, to within two, if it is certainly not 0.
    pub fn log2_size(&self) -> Option<f64> {
        self.clear_of_zero()?.get_exp().map(f64::from)
    }

    /// Whether the number lies beyond 2^(±1e9), which is about the range of MPFR.
    pub fn is_out_of_range(&self) -> bool {
        let Self::Between(low, high) = self else { return false };
        let is_tiny = |x: &Float| x.is_zero() || x.get_exp().is_some_and(|e| e < -LARGEST_EXPONENT);
        let is_huge = |x: &Float| x.get_exp().is_some_and(|e| e > LARGEST_EXPONENT);
        is_tiny(low) && is_tiny(high) || is_huge(low) && is_huge(high)
    }

    /// A number within a third of this one, if the enclosure is that narrow.
    pub fn clear_of_zero(&self) -> Option<Float> {
        let (low, high) = self.neighbours(f64::MANTISSA_DIGITS);
        let ratio = Float::with_val(f64::MANTISSA_DIGITS, &low / &high);
        (0.5..=2.0).contains(&ratio.to_f64()).then(|| (low + high) / 2u8)
    }

    fn neighbours(&self, bits: u32) -> (Float, Float) {
        let (down, up) = match self {
            Self::Exact(x) => (
                Float::with_val_round(bits, x, Round::Down),
                Float::with_val_round(bits, x, Round::Up),
            ),
            Self::Between(low, high) => (
                Float::with_val_round(bits, low, Round::Down),
                Float::with_val_round(bits, high, Round::Up),
            ),
        };
        (down.0, up.0)
    }

    pub fn round_to_nearest(&self, bits: u32) -> Option<Float> {
        match self {
            Self::Exact(x) => Some(Float::with_val(bits, x)),
            Self::Between(low, high) => {
                Some(Float::with_val(bits, low)).filter(|low| *low == Float::with_val(bits, high))
            }
        }
    }

    pub fn to_double(&self) -> Double {
        // Enough for the distance between any two doubles.
        let (low, high) = self.neighbours(2200);
        let (value, is_nearest) = match self {
            Self::Exact(_) => (self.round_to_odd(64).map_or(f64::NAN, |x| x.to_f64()), true),
            Self::Between(..) => {
                let middle = (low.clone() + &high) / 2u8;
                (middle.to_f64(), low.to_f64() == high.to_f64())
            }
        };
        let [below, above] = [&low, &high].map(|end| {
            Float::with_val_round(53, end - value, Round::AwayZero).0.abs().to_f64_round(Round::Up)
        });
        let error = if (below + above).is_nan() { f64::INFINITY } else { below.max(above) };
        let least_error = if low <= value && value <= high { 0.0 } else { below.min(above) };
        Double { value, error, least_error, is_nearest }
    }

    /// The nearest decimal with this many significant digits; ties go to even.
    pub fn to_decimal(&self, digits: u32) -> Option<String> {
        let (negative, text, exponent) = match self {
            Self::Exact(x) if *x == 0 => return Some("0".into()),
            Self::Exact(x) => rational_digits(x, digits),
            Self::Between(low, high) => {
                if let Some(text) = short_decimal(low, high, digits) {
                    return Some(text);
                }
                let digits_of = |x: &Float| x.to_sign_string_exp(10, Some(digits as usize));
                let (negative, text, exponent) =
                    Some(digits_of(low)).filter(|low| *low == digits_of(high))?;
                (negative, text, exponent?.into())
            }
        };
        Some(format!("{}{}", if negative { "-" } else { "" }, place_point(&text, exponent)))
    }
}

/// The decimal that all numbers between two ends round to, from one power of 10. That takes a third of
/// the time of MPFR's conversions. It gives up on large numbers, next to a power of 10, and at a tie.
fn short_decimal(low: &Float, high: &Float, digits: u32) -> Option<String> {
    let size = low.to_f64().abs();
    (digits <= 200 && (1e-100..1e15).contains(&size) && high.is_finite()).then_some(())?;
    let exponent = math::log10(size).floor() as i64 + 1;
    let scale =
        Integer::from(Integer::u_pow_u(10, u32::try_from(i64::from(digits) - exponent).ok()?));
    let [low, high] = [low, high].map(|end| {
        let (mantissa, shift) = end.to_integer_exp()?;
        let scaled = mantissa * &scale;
        let is_tie = i64::from(scaled.find_one(0)?) + i64::from(shift) == -1;
        (!is_tie).then(|| ((scaled << (shift + 1)) + 1u8) >> 1u32)
    });
    let text = low.filter(|low| Some(low) == high.as_ref())?.to_string();
    let (sign, figures) = text.split_at(usize::from(text.starts_with('-')));
    let is_clear =
        figures.len() == digits as usize && figures.trim_end_matches('0') != "1" && figures != "0";
    is_clear.then(|| sign.to_owned() + &place_point(figures, exponent))
}

/// The sign, the digits and the exponent of x ≈ 0.digits · 10^exponent.
fn rational_digits(x: &Rational, digits: u32) -> (bool, String, i64) {
    let mut exponent = ((log2_size(x) - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64;
    loop {
        let shift = i64::from(digits) - exponent;
        let scaled = x.clone().abs() * Rational::from(10).pow(shift as i32);
        let is_tie = *scaled.denom() == 2;
        let mut rounded = Integer::from(scaled.round_ref());
        if is_tie && rounded.is_odd() {
            rounded -= 1;
        }
        let text = rounded.to_string();
        if text.len() <= digits as usize {
            return (*x < 0, text, exponent);
        }
        exponent += 1;
    }
}

/// Writes 0.digits · 10^exponent as C's `%#g` would, without a trailing point.
fn place_point(digits: &str, exponent: i64) -> String {
    let with_point = |whole: usize| match digits.split_at(whole) {
        (whole, "") => whole.to_string(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    match exponent {
        -3..=0 => format!("0.{}{digits}", "0".repeat(-exponent as usize)),
        1.. if exponent as usize <= digits.len() => with_point(exponent as usize),
        _ => format!("{}e{:+}", with_point(1), exponent - 1),
    }
}

/// x exactly, as a C hex float with an integer mantissa.
pub fn hex_float(x: &Float) -> String {
    match x.to_integer_exp().filter(|_| !x.is_zero()) {
        Some((mantissa, exponent)) => format!("{mantissa:#x}p{exponent:+}"),
        None => "0x0p+0".into(),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::doubles::testing::seeded;

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn a_short_decimal_is_that_of_the_exact_number(x in prop_oneof![-9.0..-0.1, 0.1..9.0], power in -60..9, digits in 3..60u32) {
            let low: Float = (Float::with_val(300, x) / 7u8) << power;
            let high = low.clone() + (low.clone().abs() >> 290u32);
            let exact = Enclosure::Exact(low.to_rational().unwrap()).to_decimal(digits).unwrap();
            match short_decimal(&low, &high, digits) {
                Some(text) => assert_eq!(text, exact),
                None => {
                    let longer = Enclosure::Exact(low.to_rational().unwrap()).to_decimal(digits + 9).unwrap();
                    assert!(exact.replace('.', "").contains("100") || longer.contains("500000000"), "{exact}");
                }
            }
        }
    }

    #[test]
    fn ends_on_both_sides_of_a_tie_have_no_decimal() {
        for (low, high) in [(1.2349, 1.2351), (-1.2351, -1.2349), (0.9994, 0.9996), (-1e-9, 1e-9)] {
            let [low, high] = [low, high].map(|x| Float::with_val(53, x));
            assert_eq!(Enclosure::Between(low, high).to_decimal(3), None);
        }
        // The lower end is itself a tie, which goes down to the even 0.312.
        let [low, high] = [0.3125, 0.3126].map(|x| Float::with_val(53, x));
        assert_eq!(Enclosure::Between(low, high).to_decimal(3), None);
    }
}
