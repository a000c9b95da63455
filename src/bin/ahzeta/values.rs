//! A function at points, or on a grid.

use std::io::{self, IsTerminal};

use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{Complex64, Error, ErrorKind, Estimate, Function, Options, RealEstimate};

use crate::arguments::{Reading, Shape, Values, Wanted};
use crate::input::{self, Entry};
use crate::print::{Printed, Screen, exact};
use crate::{Outcome, Reported, complain};

/// The digits for an argument that no double equals.
pub const USUAL_DIGITS: u32 = 17;
/// The points of a grid that are computed together.
const CHUNK: u64 = 1 << 18;

/// Only the library's exact grids go above this height.
const HIGHEST_DOUBLE: f64 = 1e16;

pub enum Subject {
    Function(Function),
    /// Hardy's Z of a Dirichlet L-function, which may be ζ.
    Z(Function),
    /// A derivative of ζ's Z, with its order.
    ZDerivative(u32),
    Theta,
    BacklundS,
}

pub fn double(x: &Rational) -> Option<f64> {
    Some(x.to_f64()).filter(|near| x == near)
}

pub fn doubles(s: &Point) -> Option<Complex64> {
    let near = s.to_doubles();
    (s.re().is_none_or(|re| *re == near.re) && *s.im() == near.im).then_some(near)
}

/// From doubles if they hold the point and no digits are asked for.
pub fn evaluate(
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

/// An infinite limit is a result. So is a value with a bound, if no digits were asked for and the
/// usual ones cannot be rounded.
pub fn in_digits(value: &Value, digits: Option<u32>, options: &Options) -> Outcome<Printed> {
    match value.to_decimal(digits.unwrap_or(USUAL_DIGITS), options) {
        Ok(parts) => Ok(Printed::digits(parts)),
        Err(error) => match (error.kind(), error.stand_in()) {
            (ErrorKind::Overflow, Some(limit)) => Ok(Printed::infinite(limit.value)),
            (ErrorKind::Overflow | ErrorKind::ToleranceNotReached, _) if digits.is_none() => {
                Ok(Printed::bounded(value.to_estimate(options).map_err(|_| error)?))
            }
            _ => Err(error.into()),
        },
    }
}

impl Subject {
    fn is_complex(&self) -> bool {
        matches!(self, Self::Function(_))
    }

    /// A height stands in the real part of its point.
    fn at(&self, s: &Point, digits: Option<u32>, options: &Options) -> Outcome<Printed> {
        let height = if self.is_complex() { Some(s.im()) } else { s.re() };
        if digits.is_none()
            && height.is_some_and(|t| *t.as_abs() > HIGHEST_DOUBLE)
            && let Some(values) = self.grid(s, &Rational::new(), 1, options)?
        {
            return Ok(Printed::bounded(values[0]));
        }
        if let Self::Function(f) = self {
            return evaluate(s, digits, options, |s| f.eval(s, options), || Ok(f.value(s.clone())));
        }
        let t =
            s.re().filter(|_| *s.im() == 0).ok_or("the height t must be one finite real number")?;
        let quick = |t: Complex64| match *self {
            Self::Z(ref l) => ahzeta::dirichlet_z(l, t.re, options),
            Self::ZDerivative(order) => {
                let last = order.min(1 << 16) as usize;
                let (mut values, mut errors) = (vec![0.0; last + 1], vec![0.0; last + 1]);
                ahzeta::hardy_z_derivatives(t.re, &mut values, Some(&mut errors), options)?;
                Ok(RealEstimate { value: values[last], error: errors[last] })
            }
            Self::Theta => ahzeta::theta(t.re, options),
            _ => ahzeta::backlund_s(t.re, options),
        };
        let exact = || {
            Ok(match *self {
                Self::Z(ref l) => Value::dirichlet_z(l, t)?,
                Self::ZDerivative(order) => Value::hardy_z_derivative(t, order)?,
                Self::Theta => Value::theta(t),
                _ => Value::backlund_s(t),
            })
        };
        evaluate(s, digits, options, |t| quick(t).map(Into::into), exact)
    }

    fn header(&self) -> &'static [&'static str] {
        if self.is_complex() {
            &["re", "im", "value_re", "value_im", "error"]
        } else {
            &["t", "value", "error"]
        }
    }

    fn row(&self, s: &Point, value: &Printed) -> Vec<String> {
        let re = s.re().map_or_else(|| s.to_doubles().re.to_string(), exact);
        if self.is_complex() {
            return vec![re, exact(s.im()), value.re.clone(), value.im.clone(), value.error()];
        }
        vec![re, value.re.clone(), value.error()]
    }

    /// The point that an entry stands for. A function of t takes ½ + it for t.
    fn point(&self, entry: Entry, reading: &Reading) -> Outcome<Point> {
        let (half, offset) =
            (Rational::from((1, 2)), reading.offset.as_ref().unwrap_or(Rational::ZERO));
        let entry = match entry {
            Entry::Height(t) => Entry::Height(t + offset),
            Entry::Point(s) if *offset != 0 => Entry::Point(Point::new(
                s.re().ok_or("--offset needs finite points")?,
                s.im().clone() + offset,
            )),
            entry => entry,
        };
        Ok(match entry {
            Entry::Height(t) if self.is_complex() => {
                Point::new(reading.sigma.as_ref().unwrap_or(&half), t)
            }
            _ if !self.is_complex()
                && reading.sigma.as_ref().is_some_and(|sigma| *sigma != half) =>
            {
                return Err("this function lives on the critical line; leave out --sigma".into());
            }
            Entry::Height(t) => Point::new(t, 0),
            Entry::Point(s) if !self.is_complex() && s.re() == Some(&half) && *s.im() != 0 => {
                Point::new(s.im(), 0)
            }
            Entry::Point(s) => s,
        })
    }

    /// `count` values from the library's grid, where it has one.
    fn grid(
        &self,
        start: &Point,
        step: &Rational,
        count: usize,
        options: &Options,
    ) -> ahzeta::Result<Option<Vec<Estimate>>> {
        let (mut values, mut errors) = (vec![Complex64::ZERO; count], vec![0.0; count]);
        match (self, start.re()) {
            (Self::Function(f), _) => {
                f.eval_grid_exact(start, step, &mut values, Some(&mut errors), options)?
            }
            (Self::Z(l), Some(t0)) if *start.im() == 0 => {
                let mut reals = vec![0.0; count];
                ahzeta::dirichlet_z_grid_exact(
                    l,
                    t0,
                    step,
                    &mut reals,
                    Some(&mut errors),
                    options,
                )?;
                values = reals.into_iter().map(Into::into).collect();
            }
            _ => return Ok(None),
        }
        Ok(Some(
            values
                .into_iter()
                .zip(errors)
                .map(|(value, error)| Estimate { value, error })
                .collect(),
        ))
    }

    /// The same, or `None` after a failure. The points are then taken one by one, so that each has its
    /// own outcome.
    fn quick_grid(
        &self,
        start: &Point,
        step: &Rational,
        count: usize,
        options: &Options,
    ) -> Option<Vec<Estimate>> {
        self.grid(start, step, count, options).ok().flatten()
    }

    /// One point gives one line, and anything else a table.
    pub fn run(
        self,
        Values { points, shape }: Values,
        digits: Option<u32>,
        screen: &mut Screen,
    ) -> Outcome {
        let Shape { derivative, step, count, mut reading } = shape;
        reading.wanted = if self.is_complex() { Wanted::Point } else { Wanted::Height };
        let subject = match self {
            Self::Function(f) => Self::Function(f.derivative(derivative)?),
            Self::ZDerivative(_) => self,
            _ if derivative > 0 => return Err("this function has no --derivative".into()),
            other => other,
        };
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
        let given =
            points.iter().filter(|_| !reads).map(|text| subject.point(entry(text)?, &reading));
        let (given, grid) = (given.collect::<Outcome<Vec<Point>>>()?, step.as_ref().zip(count));
        if let ([s], None, false) = (&given[..], grid, screen.wants_table()) {
            return Ok(screen.line(subject.at(s, digits, &screen.options)?.line())?);
        }
        screen.header(subject.header())?;
        let mut rows = Rows { subject: &subject, digits, grid, screen, has_pole: false };
        if reads {
            let visit = |line, entry| rows.from(&subject.point(entry, &reading)?, Some(line));
            input::read(io::stdin(), &reading, visit)?;
        }
        given.iter().try_for_each(|s| rows.from(s, None))?;
        if rows.has_pole { Err(Reported.into()) } else { Ok(()) }
    }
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
        let point = |k: u64| match subject.is_complex() {
            true => Point::new(re, step.clone() * k + start.im()),
            false => Point::new(step.clone() * k + re, start.im()),
        };
        for first in (0..count).step_by(CHUNK as usize) {
            let chunk = first..count.min(first + CHUNK);
            self.screen.expect(first, chunk.end - first, count);
            let quick = || {
                subject.quick_grid(
                    &point(first),
                    step,
                    (chunk.end - first) as usize,
                    &self.screen.options,
                )
            };
            if let Some(values) = self.digits.is_none().then(quick).flatten() {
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

    /// A pole gets its row and its message, and the table goes on.
    fn single(&mut self, s: &Point, line: Option<u64>) -> Outcome {
        let options = &self.screen.options;
        // A grid of one point is how the library takes an exact point in doubles.
        let is_fine = self.digits.is_none() && doubles(s).is_none();
        let fine =
            is_fine.then(|| self.subject.quick_grid(s, &Rational::new(), 1, options)).flatten();
        let value = match fine.map_or_else(
            || self.subject.at(s, self.digits, options),
            |fine| Ok(Printed::bounded(fine[0])),
        ) {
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
