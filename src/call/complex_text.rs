//! Parts a complex number, as C, Python, Julia or Mathematica print it, into two real ones.

use super::error::error;
use super::text::{CONTINUATIONS, MINUS_SIGNS, quote, trim};
use crate::Result;

const WRAPPERS: [(&str, &str); 6] = [
    ("np.complex128(", ")"),
    ("complex(", ")"),
    ("CMPLX(", ")"),
    ("Complex[", "]"),
    ("Complex(", ")"),
    ("(", ")"),
];

/// The text of the real and of the imaginary part, for the parser of real numbers.
pub fn split(text: &str) -> Result<[String; 2]> {
    let plain = CONTINUATIONS.iter().fold(text.replace(MINUS_SIGNS, "-"), |t, c| t.replace(c, ""));
    let unwrap =
        |&(open, close): &(&str, &str)| trim(&plain).strip_prefix(open)?.strip_suffix(close);
    let inner = WRAPPERS.iter().find_map(unwrap).filter(|inner| !inner.contains(')'));
    if let Some((re, im)) = inner.and_then(|inner| inner.split_once(',')) {
        return Ok([re.into(), im.into()]);
    }
    let whole = trim(inner.unwrap_or(&plain));
    let (first, second) = whole.split_at(second_term(whole).unwrap_or(whole.len()));
    match (imaginary(first), imaginary(second)) {
        (None, _) if second.is_empty() => Ok([first.into(), "0".into()]),
        (Some(im), _) if second.is_empty() => Ok(["0".into(), im]),
        (None, Some(im)) => Ok([first.into(), im]),
        (Some(im), None) => Ok([signed(second, str::to_string), im]),
        _ => Err(error!(
            InvalidArgument,
            "{} is not a real part and an imaginary part; write it like 0.5+14i",
            quote(text)
        )),
    }
}

/// Where a sign starts a second term: one that follows no exponent's marker and no operator.
fn second_term(text: &str) -> Option<usize> {
    let markers = if text.contains("0x") || text.contains("0X") { "pP" } else { "eEdDf" };
    text.match_indices(['+', '-']).map(|(place, _)| place).find(|&place| {
        let before = &text[..place];
        let is_exponent = before.ends_with(|c| markers.contains(c))
            && !before.to_ascii_lowercase().ends_with("inf");
        !is_exponent
            && !trim(before).is_empty()
            && !trim(before).ends_with(['^', '*', '/', '(', '`'])
    })
}

/// The term with its sign in front of what `size` makes of the rest. `+ -3` is -3.
fn signed(term: &str, size: impl FnOnce(&str) -> String) -> String {
    let term = trim(term.strip_prefix('+').unwrap_or(term));
    match term.strip_prefix('-') {
        Some(rest) => format!("-{}", size(trim(rest))),
        None => size(term),
    }
}

/// The term without its imaginary unit, if that stands at one end of the term or of its numerator.
fn imaginary(term: &str) -> Option<String> {
    let without_unit = |text: &str| {
        let text =
            trim(text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text));
        let is_infinity = text.to_ascii_lowercase().starts_with("inf");
        let rest = ["im", "i", "I", "j", "J"].iter().find_map(|unit| {
            let after =
                || text.strip_prefix(unit).map(|rest| trim(rest).strip_prefix('*').unwrap_or(rest));
            let before =
                text.strip_suffix(unit).map(|rest| trim(rest).strip_suffix('*').unwrap_or(rest));
            before.or_else(after).filter(|_| !is_infinity)
        })?;
        Some(if trim(rest).is_empty() { "1".to_string() } else { trim(rest).to_string() })
    };
    let mut is_imaginary = false;
    let part = signed(term, |size| {
        let in_numerator = size
            .split_once('/')
            .and_then(|(top, bottom)| Some(format!("{}/{bottom}", without_unit(trim(top))?)));
        let found = in_numerator.or_else(|| without_unit(size));
        is_imaginary = found.is_some();
        found.unwrap_or_default()
    });
    is_imaginary.then_some(part)
}
