//! The paper's series, and the data of its sets.

use ahzeta::precise::{Point, Value};
use ahzeta::{CoefficientSet, MatrixKind, series};

use ahzeta::{Complex64, ErrorKind, Estimate, Options};

use crate::Outcome;
use crate::arguments::{Choice, Part, whole};
use crate::print::{Printed, Screen};
use crate::subject::{doubles, in_digits};

const PAPER_PERIODS: [u32; 3] = [6, 24, 60];

impl Choice {
    fn set(&self, m: u32) -> ahzeta::Result<CoefficientSet> {
        match (&self.vector, self.basis) {
            (Some(vector), _) => {
                CoefficientSet::from_text(m, &vector.split(',').collect::<Vec<_>>())
            }
            (_, Some(index)) => CoefficientSet::from_basis(m, index),
            _ if self.max_order => CoefficientSet::max_order(m),
            _ => CoefficientSet::new(m),
        }
    }
}

pub fn sum(
    words: &[String],
    mut periods: Vec<u32>,
    blocks: Option<u64>,
    choice: &Choice,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let s = match words {
        [] => Point::new((1, 2), 10_000_000),
        [s] => s.parse()?,
        [re, im, rest @ ..] => {
            periods.extend(rest.iter().map(|m| whole::<u32>(m)).collect::<Result<Vec<_>, _>>()?);
            Point::parse(re, im)?
        }
    };
    let periods = if periods.is_empty() { &PAPER_PERIODS[..] } else { &periods };
    let sets = periods.iter().map(|&m| choice.set(m)).collect::<Result<Vec<_>, _>>()?;
    let options = &screen.options.clone();
    let direct =
        evaluate(&s, digits, options, |s| ahzeta::zeta(s, options), || Ok(Value::zeta(s.clone())))?;
    let show = |method: String, value: Printed, screen: &mut Screen| match screen.wants_table() {
        true => screen.rows([vec![method, value.re.clone(), value.im.clone(), value.error()]]),
        false => screen.line(format!("{method}\t{}", value.line())),
    };
    if screen.wants_table() {
        screen.header(&["method", "value_re", "value_im", "error"])?;
    }
    show("direct".into(), direct, screen)?;
    for (index, set) in sets.iter().enumerate() {
        screen.expect(index as u64, 1, sets.len() as u64);
        let value = match blocks {
            Some(n) => evaluate(
                &s,
                digits,
                options,
                |s| series::partial(set, s, n, options),
                || Ok(Value::series_partial(set, s.clone(), n)),
            ),
            None => evaluate(
                &s,
                digits,
                options,
                |s| series::zeta(set, s, options),
                || Ok(Value::series_zeta(set, s.clone())),
            ),
        };
        show(format!("m = {}", set.period()), value?, screen)?;
    }
    Ok(())
}

pub fn show(period: u32, part: Part, choice: &Choice, screen: &mut Screen) -> Outcome {
    let set = choice.set(period)?;
    let matrix = set.matrix(match part {
        Part::Vector => {
            screen.header(&["divisor", "a"])?;
            let entries = set.divisors().iter().zip(set.a());
            return Ok(screen.rows(entries.map(|(d, a)| vec![d.to_string(), a.to_string()]))?);
        }
        Part::Weights => {
            screen.header(&["k", "b"])?;
            return Ok(screen.rows(
                (1..=period.into()).map(|k: u64| vec![k.to_string(), set.b(k).to_string()]),
            )?);
        }
        Part::Formula => {
            return Ok(screen.result(set.formula(), &["formula"], vec![set.formula()])?);
        }
        Part::Latex => return Ok(screen.result(set.latex(), &["latex"], vec![set.latex()])?),
        Part::A => MatrixKind::A,
        Part::AEchelon => MatrixKind::AEchelon,
        Part::AKernel => MatrixKind::AKernel,
        Part::B => MatrixKind::B,
        Part::BEchelon => MatrixKind::BEchelon,
        Part::BKernel => MatrixKind::BKernel,
    });
    let (rows, columns) = matrix.size();
    screen.header(&[""; 0])?;
    (0..rows).try_for_each(|row| {
        let entries = (0..columns).map(|column| matrix.entry(row, column).map(|x| x.to_string()));
        Ok(screen.rows([entries.collect::<Result<_, _>>()?])?)
    })
}

/// From doubles if they hold the point and no digits are asked for.
fn evaluate(
    s: &Point,
    digits: Option<u32>,
    options: &Options,
    quick: impl FnOnce(Complex64) -> ahzeta::Result<Estimate>,
    exact: impl FnOnce() -> Outcome<Value>,
) -> Outcome<Printed> {
    match doubles(s).filter(|_| digits.is_none()).map(quick) {
        Some(Ok(estimate)) => Ok(Printed::bounded(estimate)),
        Some(Err(error)) if error.kind() != ErrorKind::Overflow => Err(error.into()),
        _ => in_digits(&exact()?, digits, options),
    }
}
