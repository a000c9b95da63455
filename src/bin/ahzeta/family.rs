//! L(s, χ) for every character of a modulus.

use ahzeta::precise::Point;
use ahzeta::{Character, Complex64, ErrorKind, Estimate, Function};

use crate::print::{Printed, Screen};
use crate::subject::{USUAL_DIGITS, doubles};
use crate::{Outcome, Reported, complain};

/// The library's limit for one transform. It is checked here before the arrays are made.
const LARGEST: u64 = 10_000_000;

/// One transform serves a point that doubles hold. Digits take a call for each character.
pub fn print(modulus: u64, s: &Point, digits: Option<u32>, screen: &mut Screen) -> Outcome {
    if !(1..=LARGEST).contains(&modulus) {
        return Err(format!("modulus = {modulus} is outside 1 ... {LARGEST}").into());
    }
    let (mut values, mut errors) =
        (vec![Complex64::ZERO; modulus as usize], vec![f64::NAN; modulus as usize]);
    if let Some(s) = doubles(s).filter(|_| digits.is_none()) {
        match ahzeta::dirichlet_all(s, &mut values, Some(&mut errors), &screen.options) {
            Err(error) if !matches!(error.kind(), ErrorKind::Pole | ErrorKind::Overflow) => {
                return Err(error.into());
            }
            _ => {}
        }
    }
    screen.header(&["label", "value_re", "value_im", "error"])?;
    let mut has_pole = false;
    for label in (1..=modulus).filter(|&label| num_integer::gcd(label, modulus) == 1) {
        let (value, error) =
            (values[(label % modulus) as usize], errors[(label % modulus) as usize]);
        let printed = if error.is_finite() {
            Printed::bounded(Estimate { value, error })
        } else {
            screen.expect(label - 1, 1, modulus);
            let exact = Function::dirichlet(&Character::new(modulus, label)?)?.value(s.clone());
            match exact.to_decimal(digits.unwrap_or(USUAL_DIGITS), &screen.options) {
                Err(pole) if pole.kind() == ErrorKind::Pole => {
                    complain(&format!("character {modulus}.{label}: {pole}"));
                    has_pole = true;
                    Printed::infinite(f64::INFINITY.into())
                }
                parts => Printed::digits(parts?),
            }
        };
        screen.rows([vec![
            label.to_string(),
            printed.re.clone(),
            printed.im.clone(),
            printed.error(),
        ]])?;
    }
    if has_pole { Err(Reported.into()) } else { Ok(()) }
}
