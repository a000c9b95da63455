//! A set's formula for ζ, as plain text and as LaTeX.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::CoefficientSet;

/// Longer blocks are described by one weight per divisor, since b_k depends on gcd(k, m) alone.
const LONGEST_WRITTEN_BLOCK: u32 = 60;

impl CoefficientSet {
    /// The formula in ASCII.
    pub fn formula(&self) -> String {
        let (m, edge) = (self.period(), self.half_plane());
        let term = |size: &BigRational, base: &str| match size.is_integer() {
            true => format!("{size}/{base}^s"),
            false => format!("({size})/{base}^s"),
        };
        let left = format!("zeta(s) * ({})", self.denominator_text(BigRational::to_string, term));
        if m <= LONGEST_WRITTEN_BLOCK {
            return format!("{left} = sum_{{n>=0}} ({}), for Re s > {edge}", self.block_text(term));
        }
        let weights = self.class_weights(|d, b| format!("b({d}) = {b}"));
        format!(
            "{left} = sum_{{n>=0}} sum_{{k=1..{m}}} b(gcd(k,{m}))/({m}n+k)^s, for Re s > {edge}, where {weights}"
        )
    }

    /// The formula in LaTeX's math mode, without delimiters.
    pub fn latex(&self) -> String {
        let (m, edge) = (self.period(), self.half_plane());
        let number = |x: &BigRational| match x.is_integer() {
            true => x.to_string(),
            false => format!(r"\frac{{{}}}{{{}}}", x.numer(), x.denom()),
        };
        let term = |size: &BigRational, base: &str| match size.denom().is_one() {
            true => format!(r"\frac{{{size}}}{{{base}^{{s}}}}"),
            false => format!(r"\frac{{{}}}{{{} \cdot {base}^{{s}}}}", size.numer(), size.denom()),
        };
        let left = format!(
            r"\zeta(s) \left({}\right) = \sum_{{n=0}}^{{\infty}}",
            self.denominator_text(number, term)
        );
        let region = format!(r"\quad \operatorname{{Re}} s > {edge}");
        if m <= LONGEST_WRITTEN_BLOCK {
            return format!(r"{left} \left({}\right), {region}", self.block_text(term));
        }
        let weights = self.class_weights(|d, b| format!("b_{{{d}}} = {}", number(&b)));
        format!(
            r"{left} \sum_{{k=1}}^{{{m}}} \frac{{b_{{\gcd(k,{m})}}}}{{({m}n+k)^{{s}}}}, {region}, \quad {weights}"
        )
    }

    fn denominator_text(
        &self,
        number: impl Fn(&BigRational) -> String,
        term: impl Fn(&BigRational, &str) -> String,
    ) -> String {
        let entries = self.divisors().iter().copied().zip(self.a().iter().cloned());
        signed_sum(
            entries,
            |size, d| if d == 1 { number(size) } else { term(size, &d.to_string()) },
        )
    }

    fn block_text(&self, term: impl Fn(&BigRational, &str) -> String) -> String {
        let m = self.period();
        signed_sum((1..=m).map(|k| (k, self.b(k.into()))), |size, k| {
            term(size, &format!("({m}n+{k})"))
        })
    }

    fn class_weights(&self, weight: impl Fn(u32, BigRational) -> String) -> String {
        let weights: Vec<String> =
            self.divisors().iter().map(|&d| weight(d, self.b(d.into()))).collect();
        weights.join(", ")
    }
}

/// Joins the nonzero terms by their signs; `write` gets each one's modulus and index.
fn signed_sum(
    terms: impl Iterator<Item = (u32, BigRational)>,
    write: impl Fn(&BigRational, u32) -> String,
) -> String {
    let mut text = String::new();
    for (index, coefficient) in terms.filter(|(_, coefficient)| !coefficient.is_zero()) {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &write(&coefficient.abs(), index);
    }
    text
}
