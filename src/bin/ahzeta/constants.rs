//! The Stieltjes constants γ_n(a): one, or a table.

use ahzeta::precise::{Point, Value};
use ahzeta::{Complex64, Estimate};

use crate::Outcome;
use crate::print::{Printed, Screen};
use crate::values::{USUAL_DIGITS, doubles};

const COLUMNS: &[&str] = &["n", "value_re", "value_im", "error"];
/// Beyond this n, one pass takes longer than the constants one by one.
const LONGEST: u32 = 100;

pub fn print(
    n: u32,
    a: Option<Point>,
    all: bool,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let a = a.unwrap_or_else(|| Point::new(1, 0));
    let row = |n: u32, x: &Printed| vec![n.to_string(), x.re.clone(), x.im.clone(), x.error()];
    let exact = |n: u32, screen: &Screen| -> Outcome<Printed> {
        let value = Value::generalized_stieltjes(n, a.clone())?;
        Ok(Printed::digits(value.to_decimal(digits.unwrap_or(USUAL_DIGITS), &screen.options)?))
    };
    if !all {
        let value = exact(n, screen)?;
        return Ok(screen.result(value.line(), COLUMNS, row(n, &value))?);
    }
    screen.header(COLUMNS)?;
    let count = n.min(LONGEST) as usize + 1;
    let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![f64::NAN; count]);
    if let Some(a) = doubles(&a).filter(|_| digits.is_none()) {
        // The constants that this pass leaves open are taken one by one, each with its own outcome.
        let _ = ahzeta::stieltjes_all(a, &mut values, Some(&mut errors), &screen.options);
    }
    for k in 0..=n {
        let value = match (values.get(k as usize), errors.get(k as usize)) {
            (Some(&value), Some(&error)) if error.is_finite() => {
                Printed::bounded(Estimate { value, error })
            }
            _ => exact(k, screen)?,
        };
        screen.rows([row(k, &value)])?;
    }
    Ok(())
}
