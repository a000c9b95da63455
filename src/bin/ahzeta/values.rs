//! A function at points, or on a grid.

use std::io::{self, IsTerminal};

use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{Complex64, Estimate, Function, Options, RealEstimate};

use crate::arguments::{Shape, Values};
use crate::print::{Printed, Screen, exact};
use crate::{Outcome, input};

/// The digits for an argument that no double equals.
pub const USUAL_DIGITS: u32 = 17;
/// The points of a grid that are computed together.
const CHUNK: u64 = 1 << 18;

pub enum Subject {
    Function(Function),
    /// With the order of its derivative.
    HardyZ(u32),
    Theta,
    BacklundS,
}

pub fn double(x: &Rational) -> Option<f64> {
    Some(x.to_f64()).filter(|near| x == near)
}

pub fn doubles(s: &Point) -> Option<Complex64> {
    Some(Complex64::new(s.re().map_or(Some(f64::INFINITY), double)?, double(s.im())?))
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
        Some(Err(error)) if error.kind() != ahzeta::ErrorKind::Overflow => Err(error.into()),
        _ => Ok(Printed::digits(exact()?.to_decimal(digits.unwrap_or(USUAL_DIGITS), options)?)),
    }
}

impl Subject {
    fn is_complex(&self) -> bool {
        matches!(self, Self::Function(_))
    }

    /// A height stands in the real part of its point.
    fn at(&self, s: &Point, digits: Option<u32>, options: &Options) -> Outcome<Printed> {
        if let Self::Function(f) = self {
            return evaluate(s, digits, options, |s| f.eval(s, options), || Ok(f.value(s.clone())));
        }
        let t =
            s.re().filter(|_| *s.im() == 0).ok_or("the height t must be one finite real number")?;
        let quick = |t: Complex64| match *self {
            Self::HardyZ(0) => ahzeta::hardy_z(t.re, options),
            Self::HardyZ(order) => {
                let last = order.min(1 << 16) as usize;
                let (mut values, mut errors) = (vec![0.0; last + 1], vec![0.0; last + 1]);
                ahzeta::hardy_z_derivatives(t.re, &mut values, Some(&mut errors), options)?;
                Ok(RealEstimate { value: values[last], error: errors[last] })
            }
            Self::Theta => ahzeta::theta(t.re, options),
            _ => ahzeta::backlund_s(t.re, options),
        };
        evaluate(
            s,
            digits,
            options,
            |t| quick(t).map(Into::into),
            || {
                match self {
            Self::HardyZ(0) => Ok(Value::hardy_z(t)),
            Self::HardyZ(_) => Err("Z's derivatives come only as doubles; pass a height that a double holds, and no --digits".into()),
            Self::Theta => Ok(Value::theta(t)),
            _ => Ok(Value::backlund_s(t)),
        }
            },
        )
    }

    fn header(&self) -> String {
        if self.is_complex() { "re\tim\tvalue_re\tvalue_im\terror" } else { "t\tvalue\terror" }
            .into()
    }

    fn row(&self, s: &Point, value: &Printed) -> String {
        let re = s.re().map_or("inf".into(), exact);
        if self.is_complex() {
            return [re, exact(s.im()), value.re.clone(), value.im.clone(), value.error()]
                .join("\t");
        }
        [re, value.re.clone(), value.error()].join("\t")
    }

    /// `count` values from the library's grid, where it has one and doubles hold the arguments.
    fn quick_grid(
        &self,
        start: &Point,
        step: &Rational,
        count: usize,
        options: &Options,
    ) -> Option<Vec<Estimate>> {
        let (start, step, mut errors) = (doubles(start)?, double(step)?, vec![0.0; count]);
        let mut values = vec![Complex64::ZERO; count];
        // After a failure the points are taken one by one, up to the one that fails.
        match self {
            Self::Function(f) => {
                f.eval_grid(start, step, &mut values, Some(&mut errors), options).ok()?
            }
            Self::HardyZ(0) if start.im == 0.0 => {
                let mut reals = vec![0.0; count];
                ahzeta::hardy_z_grid(start.re, step, &mut reals, Some(&mut errors), options)
                    .ok()?;
                values = reals.into_iter().map(Into::into).collect();
            }
            _ => return None,
        }
        Some(
            values
                .into_iter()
                .zip(errors)
                .map(|(value, error)| Estimate { value, error })
                .collect(),
        )
    }

    fn grid(
        &self,
        start: &Point,
        (step, count): (&Rational, u64),
        digits: Option<u32>,
        screen: &mut Screen,
    ) -> Outcome {
        let re = start.re().ok_or("a grid needs a finite start")?;
        let point = |k: u64| match self.is_complex() {
            true => Point::new(re, step.clone() * k + start.im()),
            false => Point::new(step.clone() * k + re, start.im()),
        };
        for first in (0..count).step_by(CHUNK as usize) {
            let chunk = first..count.min(first + CHUNK);
            screen.expect(first, chunk.end - first, count);
            let quick = || {
                self.quick_grid(&point(first), step, (chunk.end - first) as usize, &screen.options)
            };
            if let Some(values) = digits.is_none().then(quick).flatten() {
                screen.print(
                    chunk
                        .zip(values)
                        .map(|(k, value)| self.row(&point(k), &Printed::bounded(value))),
                )?;
                continue;
            }
            for k in chunk {
                screen.expect(k, 1, count);
                screen
                    .print([self.row(&point(k), &self.at(&point(k), digits, &screen.options)?)])?;
            }
        }
        Ok(())
    }

    /// One point gives one line, and anything else a table.
    pub fn run(
        self,
        Values { points, shape }: Values,
        digits: Option<u32>,
        screen: &mut Screen,
    ) -> Outcome {
        let Shape { derivative, step, count } = shape;
        let subject = match self {
            Self::Function(f) => Self::Function(f.derivative(derivative)?),
            Self::HardyZ(_) => Self::HardyZ(derivative),
            _ if derivative > 0 => return Err("this function has no --derivative".into()),
            other => other,
        };
        if points.is_empty() && io::stdin().is_terminal() {
            return Err("give a point, such as 0.5+14i, or a file of them on standard input".into());
        }
        let reads = points.is_empty() || points == ["-"];
        let parsed = points
            .iter()
            .filter(|_| !reads)
            .map(|text| text.parse())
            .collect::<Result<Vec<Point>, _>>()?;
        let grid = step.as_ref().zip(count);
        if let ([s], None) = (&parsed[..], grid) {
            return Ok(screen.print([subject.at(s, digits, &screen.options)?.line()])?);
        }
        screen.print([subject.header()])?;
        let visit = |s: Point| match grid {
            Some(grid) => subject.grid(&s, grid, digits, screen),
            None => Ok(screen.print([subject.row(&s, &subject.at(&s, digits, &screen.options)?)])?),
        };
        if reads {
            input::read_points(io::stdin(), visit)
        } else {
            parsed.into_iter().try_for_each(visit)
        }
    }
}
