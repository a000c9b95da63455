//! A function of one variable: its value at a point, and its columns in a table.

use ahzeta::catalogue::{Call, Kind};
use ahzeta::precise::{Point, Value};
use ahzeta::rug::Rational;
use ahzeta::{Complex64, ErrorKind, Estimate, Function, Options};

use crate::Outcome;
use crate::arguments::{Reading, Wanted};
use crate::input::Entry;
use crate::print::{Printed, exact};

/// The digits for an argument that no double equals.
pub const USUAL_DIGITS: u32 = 17;
/// Above this height there are only values with a bound, and no digits.
const HIGHEST_WITH_DIGITS: f64 = 1e16;

pub enum Subject {
    Handle(Function),
    /// What no handle is: a function of a whole argument, or a derivative in one that stays fixed.
    Call {
        call: Call,
        arguments: Vec<Point>,
        variable: usize,
    },
}

pub fn doubles(s: &Point) -> Option<Complex64> {
    let near = s.to_doubles();
    (s.re().is_none_or(|re| *re == near.re) && *s.im() == near.im).then_some(near)
}

/// An infinite limit is a result. So is a value with a bound, if no digits were asked for and the
/// usual ones cannot be had.
pub fn in_digits(value: &Value, digits: Option<u32>, options: &Options) -> Outcome<Printed> {
    match value.to_decimal(digits.unwrap_or(USUAL_DIGITS), options) {
        Ok(parts) => Ok(Printed::digits(parts)),
        Err(error) => match (error.kind(), error.stand_in()) {
            (ErrorKind::Overflow, Some(limit)) => Ok(Printed::infinite(limit.value)),
            (ErrorKind::Overflow | ErrorKind::ToleranceNotReached | ErrorKind::Limit, _)
                if digits.is_none() =>
            {
                Ok(Printed::bounded(value.to_estimate(options).map_err(|_| error)?))
            }
            _ => Err(error.into()),
        },
    }
}

impl Subject {
    pub fn variable(&self) -> &'static str {
        match self {
            Self::Handle(f) => f.variable(),
            Self::Call { call, variable, .. } => call.row().arguments[*variable].name,
        }
    }

    pub fn wanted(&self) -> Wanted {
        match self.variable() {
            "s" | "j" => Wanted::Point,
            "t" => Wanted::Height,
            name => Wanted::Argument(name),
        }
    }

    fn is_whole(&self) -> bool {
        matches!(self, Self::Call { call, variable, .. } if call.row().arguments[*variable].kind == Kind::Whole)
    }

    /// Whether every value is real.
    fn is_real(&self) -> bool {
        self.wanted() == Wanted::Height
            || matches!(self, Self::Call { arguments, .. } if arguments.len() == 1)
    }

    /// All the arguments of a call, with x for the variable.
    fn with(arguments: &[Point], variable: usize, x: &Point) -> Vec<Point> {
        let mut all = arguments.to_vec();
        all[variable] = x.clone();
        all
    }

    fn value(&self, x: &Point) -> ahzeta::Result<Value> {
        match self {
            Self::Handle(f) => Ok(f.value(x.clone())),
            Self::Call { call, arguments, variable } => {
                call.value(&Self::with(arguments, *variable, x))
            }
        }
    }

    pub fn estimate(&self, x: &Point, options: &Options) -> ahzeta::Result<Estimate> {
        match self {
            Self::Handle(f) => {
                doubles(x).map_or_else(|| f.eval_exact(x, options), |x| f.eval(x, options))
            }
            Self::Call { call, arguments, variable } => {
                let all: Option<Vec<_>> =
                    Self::with(arguments, *variable, x).iter().map(doubles).collect();
                all.map_or_else(
                    || self.value(x)?.to_estimate(options),
                    |all| call.eval(&all, options),
                )
            }
        }
    }

    /// In doubles, if no digits are asked for and doubles hold the point or the caller wants them anyway.
    pub fn at(
        &self,
        x: &Point,
        digits: Option<u32>,
        wants_doubles: bool,
        options: &Options,
    ) -> Outcome<Printed> {
        let near = x.to_doubles();
        let height = if self.wanted() == Wanted::Height { near.re } else { near.im };
        let is_plain = doubles(x).is_some() || height.abs() > HIGHEST_WITH_DIGITS;
        match (digits.is_none() && (is_plain || wants_doubles)).then(|| self.estimate(x, options)) {
            Some(Ok(estimate)) => Ok(Printed::bounded(estimate)),
            Some(Err(error)) if is_plain && error.kind() != ErrorKind::Overflow => {
                Err(error.into())
            }
            _ => in_digits(&self.value(x)?, digits, options),
        }
    }

    pub fn header(&self) -> Vec<String> {
        let name = self.variable();
        let point = match self.wanted() {
            Wanted::Point => vec!["re".into(), "im".into()],
            Wanted::Argument(_) if !self.is_whole() => {
                vec![format!("{name}_re"), format!("{name}_im")]
            }
            _ => vec![name.into()],
        };
        point.into_iter().chain(self.value_header().iter().map(ToString::to_string)).collect()
    }

    pub fn value_header(&self) -> &'static [&'static str] {
        if self.is_real() { &["value", "error"] } else { &["value_re", "value_im", "error"] }
    }

    pub fn row(&self, x: &Point, value: &Printed) -> Vec<String> {
        let re = x.re().map_or_else(|| x.to_doubles().re.to_string(), exact);
        let im = (self.wanted() != Wanted::Height && !self.is_whole()).then(|| exact(x.im()));
        [re].into_iter().chain(im).chain(self.cells(value)).collect()
    }

    pub fn cells(&self, value: &Printed) -> Vec<String> {
        value.cells(self.is_real())
    }

    /// The point that an entry stands for. A function of t takes ½ + it for t.
    pub fn point(&self, entry: Entry, reading: &Reading) -> Outcome<Point> {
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
        Ok(match (self.wanted(), entry) {
            (Wanted::Argument(name), _) if reading.heights => {
                return Err(format!(
                    "{name} is no height; leave out --heights, --sigma and --offset"
                )
                .into());
            }
            (Wanted::Point, Entry::Height(t)) => {
                Point::new(reading.sigma.as_ref().unwrap_or(&half), t)
            }
            (Wanted::Height, _) if reading.sigma.as_ref().is_some_and(|sigma| *sigma != half) => {
                return Err("this function lives on the critical line; leave out --sigma".into());
            }
            (_, Entry::Height(t)) => Point::new(t, 0),
            (Wanted::Height, Entry::Point(s)) if s.re() == Some(&half) && *s.im() != 0 => {
                Point::new(s.im(), 0)
            }
            (_, Entry::Point(s)) => s,
        })
    }
}
