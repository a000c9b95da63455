//! The one parser for numbers as people type or paste them. It is exact and ignores the locale.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::error::error;
use super::limits::{MAX_DECIMAL_EXPONENT, MAX_TEXT_BYTES};
use super::math;
use super::memory;
use crate::{Error, Result};

/// The minus sign, the en dash that word processors put in its place, and two more hyphens.
pub const MINUS_SIGNS: [char; 4] = ['\u{2212}', '\u{2013}', '\u{2010}', '\u{ff0d}'];
/// The byte-order mark and the zero-width space, which ride along with pasted text.
const INVISIBLE: [char; 2] = ['\u{feff}', '\u{200b}'];
/// Mathematica breaks long numbers across lines with these.
pub const CONTINUATIONS: [&str; 2] = ["\\\r\n", "\\\n"];

/// Reads a real number exactly.
///
/// It takes decimals (`-.5`, `5.`, `1e5`, `1 E5`, `1d5`, `1*^5`, ``1.5`20``), powers (`10^7`, `3*2^-9`), hex floats (`0x1.8p3`) and
/// fractions of them (`1/2`, `1//2`), with spaces around and a Unicode minus allowed.
///
/// ```
/// assert_eq!(ahzeta::parse_number(" −1.25e2 ")?, -125);
/// assert!(ahzeta::parse_number("1,5").is_err());
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` for any other text, and `Limit` above 1 MB or an exponent of 10^6.
pub fn parse_number(text: &str) -> Result<Rational> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(error!(Limit, "the text has {} bytes and the limit is 1 MB", text.len()));
    }
    // The digits are held a few times over.
    memory::with_big_numbers(8.0 * text.len() as f64, || parse_fraction(text))
}

fn parse_fraction(text: &str) -> Result<Rational> {
    // Most texts are one plain number, and need no copy.
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
        && let Ok(number) = parse_simple(text)
    {
        return Ok(number);
    }
    let plain = CONTINUATIONS.iter().fold(text.replace(MINUS_SIGNS, "-"), |t, c| t.replace(c, ""));
    let parse = || match plain.split_once('/') {
        None => parse_simple(trim(&plain)),
        Some((top, bottom)) => {
            let bottom = bottom.strip_prefix('/').unwrap_or(bottom);
            if trim(top).is_empty() || trim(bottom).is_empty() {
                return Err(invalid("lacks a number on one side of its /; write it like 1/2"));
            }
            match (parse_simple(trim(top))?, parse_simple(trim(bottom))?) {
                (_, bottom) if bottom == 0 => Err(invalid("divides by zero")),
                (top, bottom) => Ok(top / bottom),
            }
        }
    };
    let named = |cause: Error| Error::new(cause.kind(), &|| format!("{} {cause}", quote(text)));
    parse().map_err(|cause| as_expression(text).unwrap_or_else(|| named(cause)))
}

/// The refusal of a text that is no number because it names a constant or a function.
pub fn as_expression(text: &str) -> Option<Error> {
    const NAMES: &str =
        "pi π tau euler eulergamma catalan phi sqrt exp log ln sin cos tan gamma zeta";
    let mut words = text.split(|c: char| !c.is_alphabetic());
    let is_name = |word: &&str| NAMES.split(' ').any(|name| word.eq_ignore_ascii_case(name));
    let name =
        words.find(is_name).or(Some(trim(text)).filter(|&word| ["e", "E"].contains(&word)))?;
    Some(error!(
        InvalidArgument,
        "{} uses {name}, but constants and functions are not worked out; write the number's digits",
        quote(text)
    ))
}

/// The infinity that a text names, if any.
pub fn infinity(text: &str) -> Option<f64> {
    let text = trim(text);
    let (word, sign) = match text.strip_prefix('-').or_else(|| text.strip_prefix(MINUS_SIGNS)) {
        Some(word) => (word, -1.0),
        None => (text.strip_prefix('+').unwrap_or(text), 1.0),
    };
    let is_infinity = ["inf", "infinity", "∞"].iter().any(|name| word.eq_ignore_ascii_case(name));
    is_infinity.then_some(sign * f64::INFINITY)
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || INVISIBLE.contains(&c))
}

/// Shows a caller's text in a message.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

fn invalid(cause: &str) -> Error {
    error!(InvalidArgument, "{cause}")
}

/// The text still to be read.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn take(&mut self, options: &[&str]) -> bool {
        let rest = options.iter().find_map(|prefix| self.0.strip_prefix(prefix));
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn negative(&mut self) -> bool {
        !self.take(&["+"]) && self.take(&["-"])
    }

    fn digits(&mut self, radix: u32) -> &'a str {
        let end = self.0.find(|c: char| !c.is_digit(radix)).unwrap_or(self.0.len());
        let (digits, rest) = self.0.split_at(end);
        self.0 = rest;
        digits
    }

    /// The digits before and after an optional point.
    fn mantissa(&mut self, radix: u32) -> (&'a str, &'a str) {
        (self.digits(radix), if self.take(&["."]) { self.digits(radix) } else { "" })
    }

    fn exponent(&mut self, limit: u32) -> Result<i64> {
        let sign = if self.negative() { -1 } else { 1 };
        match self.digits(10) {
            "" => Err(invalid("has no digits in its exponent; write it like 1e5")),
            digits => match digits.parse::<u32>() {
                Ok(size) if size <= limit => Ok(sign * i64::from(size)),
                _ => Err(error!(Limit, "has an exponent past the limit of {limit}")),
            },
        }
    }
}

fn parse_simple(text: &str) -> Result<Rational> {
    if text.is_empty() {
        return Err(invalid("is empty; write a number such as 0 or 0.5"));
    }
    if text.bytes().any(|byte| byte == b'^' || byte == b'*')
        && let Some((before, exponent)) = split_power(text)
    {
        return parse_power(before, exponent);
    }
    if text.contains(',') {
        return Err(invalid("has a comma; write a point for decimals and no thousands separator"));
    }
    let mut cursor = Cursor(text);
    let negative = cursor.negative();
    if infinity(cursor.0).is_some() || cursor.0.eq_ignore_ascii_case("nan") {
        return Err(invalid("is not finite; write a finite number"));
    }
    let hex = cursor.take(&["0x", "0X"]);
    let radix = if hex { 16 } else { 10 };
    let (whole, fraction) = cursor.mantissa(radix);
    let append =
        |n: u64, c: char| n.checked_mul(radix.into())?.checked_add(c.to_digit(radix)?.into());
    let digits = match whole.chars().chain(fraction.chars()).try_fold(0, append) {
        _ if whole.is_empty() && fraction.is_empty() => return Err(unexpected(cursor.0)),
        Some(short) => Integer::from(short),
        None => Integer::from_str_radix(&[whole, fraction].concat(), radix as i32)
            .expect("these are digits"),
    };
    // A precision mark says how Mathematica would round; the digits count as they stand.
    if !hex && cursor.take(&["``", "`"]) && cursor.0.starts_with(|c| c != '*') {
        cursor.negative();
        if cursor.mantissa(10) == ("", "") {
            return Err(unexpected(cursor.0));
        }
    }
    let (base, markers, limit, digit_weight): (u32, &[&str], _, _) = match hex {
        true => (2, &["p", "P"], 4 * MAX_DECIMAL_EXPONENT, 4),
        false => (10, &["e", "E", " E", "d", "D", "f", "*^"], MAX_DECIMAL_EXPONENT, 1),
    };
    let written = if cursor.take(markers) { cursor.exponent(limit)? } else { 0 };
    if !cursor.0.is_empty() {
        return Err(unexpected(cursor.0));
    }
    let exponent = written - digit_weight * fraction.len() as i64;
    let power = || Integer::from(Integer::u_pow_u(base, exponent.unsigned_abs() as u32));
    let size = match exponent {
        _ if hex => Rational::from(digits) << exponent as i32,
        0 => digits.into(),
        ..0 => Rational::from((digits, power())),
        _ => (digits * power()).into(),
    };
    Ok(if negative { -size } else { size })
}

/// The text on each side of a `^` or `**` that is not Mathematica's `*^`.
fn split_power(text: &str) -> Option<(&str, &str)> {
    text.split_once("**")
        .or_else(|| text.split_once('^').filter(|(before, _)| !before.ends_with('*')))
}

/// `10^7`, `-2^-9` or `1.5*10^7`, from the text before the `^` and after it.
fn parse_power(before: &str, exponent: &str) -> Result<Rational> {
    let (factor, base) = match before.rsplit_once(['*', '×']) {
        Some((factor, base)) => (parse_simple(trim(factor))?, trim(base)),
        None => match before.strip_prefix('-') {
            Some(base) => (Rational::from(-1), trim(base)),
            None => (Rational::from(1), trim(before)),
        },
    };
    let base = base.parse::<u32>().ok().filter(|&base| base >= 2);
    let base = base
        .ok_or_else(|| invalid("has a power whose base is no small integer; write it like 10^7"))?;
    let mut cursor = Cursor(trim(exponent));
    let exponent =
        cursor.exponent((f64::from(MAX_DECIMAL_EXPONENT) / math::log10(f64::from(base))) as u32)?;
    if !cursor.0.is_empty() {
        return Err(invalid("has a power that is no integer; write it like 10^7"));
    }
    Ok(factor * Rational::from(base).pow(exponent as i32))
}

fn unexpected(rest: &str) -> Error {
    match rest.chars().next() {
        None => invalid("lacks digits; write a number such as 0.5, 1e5 or 1/2"),
        _ if rest.ends_with(['i', 'I', 'j', 'J', ')']) || rest.ends_with("im") => {
            invalid("looks complex; pass its real and imaginary parts apart, without the 'i'")
        }
        Some(c) if c.is_whitespace() => invalid("has a space inside the number; remove it"),
        Some(c) => {
            invalid(&format!("has an unexpected {c:?}; write a number such as 0.5, 1e5 or 1/2"))
        }
    }
}
