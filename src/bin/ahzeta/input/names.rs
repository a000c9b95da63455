//! What a column's name says about it.

use ahzeta::precise::Point;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Real,
    /// The imaginary part, t.
    Height,
    /// A whole complex number, or its real part if another column has the heights.
    Point,
    /// An index, a label or a result, which is no coordinate.
    Other,
    Unknown,
}

const REAL: &str = "re real sigma sig σ beta β x abscissa";
const HEIGHT: &str = "t im imag imaginary height heights gamma gammas γ zero zeros zeroes ordinate \
    ordinates tau τ y";
const POINT: &str = "s point points rho ρ";
const OTHER: &str = "n k j i index idx no nr num number id row unnamed label name comment note \
    value values error err bound zeta ζ theta spacing gap";

/// The role of a name such as `t`, `Im(s)`, `gamma_n` or `value_re`.
pub fn role(name: &str) -> Role {
    let name = name.to_lowercase();
    let words: Vec<&str> =
        name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let has = |list: &str, word: &&str| list.split(' ').any(|known| known == *word);
    // A single letter after the first word is a subscript, and says nothing.
    let is_other = |(place, word): (usize, &&str)| {
        has(OTHER, word) && (place == 0 || word.chars().count() > 1)
    };
    let is_part = |list| {
        words.first().is_some_and(|word| has(list, word))
            || words.len() > 1 && words.iter().any(|word| word.len() > 1 && has(list, word))
    };
    match () {
        () if name.is_empty() || words.iter().enumerate().any(is_other) => Role::Other,
        () if is_part(REAL) => Role::Real,
        () if is_part(HEIGHT) => Role::Height,
        () if is_part(POINT) => Role::Point,
        () => Role::Unknown,
    }
}

/// Whether a field is a name, and neither a number, a mistyped one, nor a mark for a missing one.
pub fn is_name(field: &str) -> bool {
    const MISSING: [&str; 7] = ["n/a", "na", "nan", "null", "none", "missing", "indeterminate"];
    let has_decimals = field
        .as_bytes()
        .windows(2)
        .any(|pair| b".,".contains(&pair[0]) && pair[1].is_ascii_digit());
    let retyped = field.replace(['O', 'o'], "0").replace(['l', 'I'], "1");
    let is_mistyped =
        field.contains(|c: char| c.is_ascii_digit()) && retyped.parse::<Point>().is_ok();
    // `i` and `im` are also ways to write the imaginary unit.
    let is_number = field.parse::<Point>().is_ok() && !field.eq_ignore_ascii_case("im");
    field.starts_with(char::is_alphabetic)
        && !(is_number || is_mistyped || has_decimals)
        && !MISSING.contains(&field.to_lowercase().as_str())
}
