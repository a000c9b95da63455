//! Functions of a whole number: one value, or a table of the Stieltjes constants γ_n(a).

use ahzeta::catalogue::Call;
use ahzeta::precise::{Point, Value};
use ahzeta::{Complex64, Estimate};

use crate::Outcome;
use crate::arguments::whole;
use crate::print::{Printed, Screen, exact};
use crate::subject::{Subject, doubles, in_digits};

const COLUMNS: &[&str] = &["n", "value_re", "value_im", "error"];
/// Beyond this n, one pass takes longer than the constants one by one.
const LONGEST: u32 = 100;

fn row(n: impl ToString, value: &Printed, is_real: bool) -> Vec<String> {
    [vec![n.to_string()], value.cells(is_real)].concat()
}

/// The whole number is the first argument. A constant always comes as digits.
pub fn one(
    call: Call,
    arguments: &[Point],
    is_real: bool,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let value = match arguments {
        [_, z] if !call.row().is_indexed => {
            Subject::Call { call, arguments: arguments.to_vec(), variable: 1 }.at(
                z,
                digits,
                false,
                &screen.options,
            )?
        }
        _ => in_digits(&call.value(arguments)?, digits, &screen.options)?,
    };
    let (n, columns) = (
        arguments[0].re().map_or_else(String::new, exact),
        if is_real { &["n", "value", "error"] } else { COLUMNS },
    );
    Ok(screen.result(value.line(), columns, row(n, &value, is_real))?)
}

pub fn all_stieltjes(arguments: &[Point], digits: Option<u32>, screen: &mut Screen) -> Outcome {
    let n =
        arguments[0].re().filter(|_| *arguments[0].im() == 0).ok_or("N must be a whole number")?;
    let (n, a) = (whole::<u32>(&exact(n))?, &arguments[1]);
    screen.header(COLUMNS)?;
    let count = n.min(LONGEST) as usize + 1;
    let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![f64::NAN; count]);
    if let Some(a) = doubles(a).filter(|_| digits.is_none()) {
        // The constants that this pass leaves open are taken one by one, each with its own outcome.
        let _ = ahzeta::stieltjes_all(a, &mut values, Some(&mut errors), &screen.options);
    }
    for k in 0..=n {
        let value = match (values.get(k as usize), errors.get(k as usize)) {
            (Some(&value), Some(&error)) if error.is_finite() => {
                Printed::bounded(Estimate { value, error })
            }
            _ => in_digits(&Value::generalized_stieltjes(k, a.clone())?, digits, &screen.options)?,
        };
        screen.rows([row(k, &value, false)])?;
    }
    Ok(())
}
