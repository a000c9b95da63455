//! The paper's series, and the data of its sets.

use ahzeta::precise::{Point, Value};
use ahzeta::{CoefficientSet, MatrixKind, series};

use crate::Outcome;
use crate::arguments::{Choice, Part, whole};
use crate::print::Screen;
use crate::values::evaluate;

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
    screen.print([format!("direct\t{}", direct.line())])?;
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
        screen.print([format!("m = {}\t{}", set.period(), value?.line())])?;
    }
    Ok(())
}

pub fn show(period: u32, part: Part, choice: &Choice, screen: &mut Screen) -> Outcome {
    let set = choice.set(period)?;
    let matrix = set.matrix(match part {
        Part::Vector => {
            screen.print(["divisor\ta".into()])?;
            return Ok(screen
                .print(set.divisors().iter().zip(set.a()).map(|(d, a)| format!("{d}\t{a}")))?);
        }
        Part::Weights => {
            screen.print(["k\tb".into()])?;
            return Ok(screen.print((1..=period.into()).map(|k| format!("{k}\t{}", set.b(k))))?);
        }
        Part::Formula => return Ok(screen.print([set.formula()])?),
        Part::Latex => return Ok(screen.print([set.latex()])?),
        Part::A => MatrixKind::A,
        Part::AEchelon => MatrixKind::AEchelon,
        Part::AKernel => MatrixKind::AKernel,
        Part::B => MatrixKind::B,
        Part::BEchelon => MatrixKind::BEchelon,
        Part::BKernel => MatrixKind::BKernel,
    });
    let (rows, columns) = matrix.size();
    (0..rows).try_for_each(|row| {
        let entries = (0..columns).map(|column| matrix.entry(row, column).map(|x| x.to_string()));
        Ok(screen.print([entries.collect::<Result<Vec<_>, _>>()?.join("\t")])?)
    })
}
