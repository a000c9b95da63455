//! A function at points, or on a grid.

use std::io::{self, IsTerminal};

use ahzeta::precise::Point;
use ahzeta::rug::Rational;
use ahzeta::{Complex64, Error, ErrorKind, Estimate, Function};

use crate::arguments::{Shape, Values, Wanted};
use crate::input::{self, Entry};
use crate::print::{Printed, Screen};
use crate::subject::{Subject, doubles, in_digits};
use crate::{Outcome, Reported, complain};

/// The points of a grid that are computed together.
const CHUNK: u64 = 1 << 18;

/// For a function that has just one argument.
pub fn of_function(
    f: &Function,
    values: Values,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let Shape { in_argument, step, derivative, .. } = &values.shape;
    let stepped = step.iter().flat_map(|step| &step.argument);
    let mut named =
        in_argument.iter().chain(stepped).chain(derivative.named.iter().map(|(name, _)| name));
    if let Some(name) = named.find(|name| *name != f.variable()) {
        return Err(format!(
            "the function has no argument {name:?}; its variable is {}",
            f.variable()
        )
        .into());
    }
    print(&Subject::Handle(f.derivative(derivative.total)?), values, digits, screen)
}

/// One point gives one line, and anything else a table.
pub fn print(
    subject: &Subject,
    Values { points, shape }: Values,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let Shape { step, count, derivatives, mut reading, .. } = shape;
    reading.wanted = subject.wanted();
    if points.is_empty() && io::stdin().is_terminal() {
        return Err("give a point, such as 0.5+14i, or a file of them on standard input".into());
    }
    let reads = points.is_empty() || points == ["-"];
    if !reads && !reading.columns.is_empty() {
        return Err("--columns is for a file on standard input".into());
    }
    let entry = |text: &String| match reading.heights {
        true => ahzeta::parse_number(text).map(Entry::Height),
        false => text.parse().map(Entry::Point),
    };
    let given = points.iter().filter(|_| !reads).map(|text| subject.point(entry(text)?, &reading));
    let (given, grid) =
        (given.collect::<Outcome<Vec<Point>>>()?, step.as_ref().map(|step| &step.size).zip(count));
    match (&given[..], subject, derivatives) {
        ([x], Subject::Handle(f), Some(count)) => {
            return list_derivatives(f, x, count as usize, digits, screen);
        }
        (.., Some(_)) => {
            return Err("--derivatives takes one point, and an argument that is not whole".into());
        }
        ([x], ..) if grid.is_none() && !screen.wants_table() => {
            return Ok(screen.line(subject.at(x, digits, false, &screen.options)?.line())?);
        }
        _ => screen.header(&subject.header())?,
    }
    let mut rows = Rows { subject, digits, grid, screen, has_pole: false };
    if reads {
        let visit = |line, entry| rows.from(&subject.point(entry, &reading)?, Some(line));
        input::read(io::stdin(), &reading, visit)?;
    }
    given.iter().try_for_each(|x| rows.from(x, None))?;
    if rows.has_pole { Err(Reported.into()) } else { Ok(()) }
}

/// A table of the value and its next derivatives, from one pass. What overflows doubles comes as digits.
fn list_derivatives(
    f: &Function,
    x: &Point,
    count: usize,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let (exact, subject) = (f.derivative_values(x, count)?, Subject::Handle(f.clone()));
    let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![f64::NAN; count]);
    if let Some(x) = doubles(x).filter(|_| digits.is_none()) {
        // An order that this pass leaves open is taken again below, with its own outcome.
        let _ = f.eval_derivatives(x, &mut values, Some(&mut errors), &screen.options);
    }
    screen.header(&[&["order"], subject.value_header()].concat())?;
    for (order, exact) in exact.iter().enumerate() {
        let value = match errors[order].is_finite() {
            true => Printed::bounded(Estimate { value: values[order], error: errors[order] }),
            false => in_digits(exact, digits, &screen.options)?,
        };
        screen.rows([[vec![order.to_string()], subject.cells(&value)].concat()])?;
    }
    Ok(())
}

/// A table of values that is being written.
struct Rows<'a> {
    subject: &'a Subject,
    digits: Option<u32>,
    /// The step and the number of points.
    grid: Option<(&'a Rational, u64)>,
    screen: &'a mut Screen,
    has_pole: bool,
}

impl Rows<'_> {
    /// Writes the row of a point, or the grid that starts there. It may come from a line of a file.
    fn from(&mut self, start: &Point, line: Option<u64>) -> Outcome {
        let Some((step, count)) = self.grid else { return self.single(start, line) };
        let (subject, re) = (self.subject, start.re().ok_or("a grid needs a finite start")?);
        let point = |k: u64| match subject.wanted() {
            Wanted::Point => Point::new(re, step.clone() * k + start.im()),
            _ => Point::new(step.clone() * k + re, start.im()),
        };
        for first in (0..count).step_by(CHUNK as usize) {
            let chunk = first..count.min(first + CHUNK);
            self.screen.expect(first, chunk.end - first, count);
            if let Some(values) = self.quick_grid(&point(first), step, (chunk.end - first) as usize)
            {
                let row = |(k, value)| subject.row(&point(k), &Printed::bounded(value));
                self.screen.rows(chunk.zip(values).map(row))?;
                continue;
            }
            for k in chunk {
                self.screen.expect(k, 1, count);
                self.single(&point(k), line)?;
            }
        }
        Ok(())
    }

    /// `count` values from the library's grid in doubles. After a failure the points are taken one by
    /// one, so that each has its own outcome.
    fn quick_grid(&self, start: &Point, step: &Rational, count: usize) -> Option<Vec<Estimate>> {
        let (Subject::Handle(f), None) = (self.subject, self.digits) else { return None };
        let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![0.0; count]);
        f.eval_grid_exact(start, step, &mut values, Some(&mut errors), &self.screen.options)
            .ok()?;
        Some(
            values
                .into_iter()
                .zip(errors)
                .map(|(value, error)| Estimate { value, error })
                .collect(),
        )
    }

    /// A pole gets its row and its message, and the table goes on.
    fn single(&mut self, s: &Point, line: Option<u64>) -> Outcome {
        let value = match self.subject.at(s, self.digits, true, &self.screen.options) {
            Err(failure) if failure.downcast_ref().map(Error::kind) == Some(ErrorKind::Pole) => {
                self.has_pole = true;
                complain(
                    &line.map_or(failure.to_string(), |line| format!("line {line}: {failure}")),
                );
                let pole = failure.downcast_ref().and_then(Error::stand_in);
                Printed::infinite(pole.map_or(f64::INFINITY.into(), |pole| pole.value))
            }
            value => value?,
        };
        Ok(self.screen.rows([self.subject.row(s, &value)])?)
    }
}
