//! `ahzeta plot`: which function is meant, and where. The pictures are in the other files.

mod canvas;
mod curve;
mod portrait;

use std::path::PathBuf;

use ahzeta::catalogue::{self, Argument, Call, Kind, Row};
use ahzeta::precise::Point;
use ahzeta::{Complex64, ErrorKind, Function, Options};
use clap::Args;

use crate::Outcome;
use crate::arguments::whole;
use crate::l_function::Twist;
use crate::print::{Screen, warn};
use canvas::Canvas;

pub const EXAMPLES: &str = "\
Give every argument of the function, with its own name in the place of the one that varies.

Examples:
  ahzeta plot zeta
  ahzeta plot zeta --from 1/2 --to 1/2+50i
  ahzeta plot zeta --portrait -o zeta.png
  ahzeta plot polylog 2 z --portrait --from -3-2i --to 5+2i
  ahzeta plot fermi-dirac 1/2 x --from -5 --to 5
  ahzeta plot z --curve 0,0,1,-7,6 --to 12
  ahzeta plot l --character 5.2";

#[derive(Args)]
pub struct Request {
    /// A function such as zeta or polylog. For an L-function, l or z
    function: String,
    /// Its arguments, one of which is its name: polylog 2 z
    arguments: Vec<String>,
    /// Where the line starts, or a corner of the portrait [default: by the function]
    #[arg(long, value_name = "POINT")]
    from: Option<Point>,
    /// Where the line ends, or the opposite corner
    #[arg(long, value_name = "POINT")]
    to: Option<Point>,
    /// Colour a rectangle of the plane by the phase
    #[arg(long)]
    portrait: bool,
    /// The order of a derivative in the argument that varies
    #[arg(long, value_name = "K", default_value = "0", value_parser = whole::<u32>)]
    derivative: u32,
    /// The file to write, which ends in .svg or .png [default: FUNCTION.svg]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// In pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "900x540", value_parser = canvas::size)]
    size: (u32, u32),
    #[command(flatten)]
    of: Twist,
}

/// A function of one variable.
pub struct Subject {
    source: Source,
    title: String,
    variable: &'static str,
    kind: Kind,
    /// The L-function whose Z it is, if it is any's.
    zeros_of: Option<Function>,
    /// The usual ends of a line, and the usual corners of a portrait.
    line: [Complex64; 2],
    corners: [Complex64; 2],
}

enum Source {
    Handle(Function),
    /// A function of a whole argument has no handle. These are all its arguments, and that one's place.
    Call(Call, Vec<Complex64>, usize),
}

pub fn run(request: Request, screen: &mut Screen) -> Outcome {
    let Request { function, arguments, from, to, portrait, derivative, output, size, of } = request;
    let canvas = Canvas::new(output.unwrap_or_else(|| format!("{function}.svg").into()), size)?;
    let subject = Subject::new(&function, &arguments, of)?.derivative(derivative)?;
    let mut usual = if portrait { subject.corners } else { subject.line };
    if let Some(t) = from.as_ref().or(to.as_ref()).filter(|_| subject.variable == "t") {
        // The zeros get denser as ln t.
        usual[1] *= (4.0 / libm::log(t.to_doubles().re.abs().clamp(2.0, 1e30))).min(1.0);
    }
    let ends = ends([from, to], usual, portrait)?;
    if portrait {
        canvas.save(&portrait::Portrait::new(&subject, &ends, size, screen)?)?;
    } else {
        canvas.save(&curve::Curve::new(&subject, &ends, size.0, screen)?)?;
    }
    Ok(screen.line(format!("Wrote {}.", canvas.path.display()))?)
}

/// An end that is left out is the usual one. If the given one lies beyond that, the picture keeps its usual extent.
fn ends(
    given: [Option<Point>; 2],
    usual: [Complex64; 2],
    is_portrait: bool,
) -> Outcome<[Point; 2]> {
    if given
        .iter()
        .flatten()
        .any(|x| !x.to_doubles().is_finite() || x.to_doubles().l1_norm() > 1e300)
    {
        return Err("--from and --to must be finite, and below 1e300".into());
    }
    let exact = |x: f64| ahzeta::rug::Rational::from_f64(x).unwrap_or_default();
    let other = |given: &Point, own: Complex64, other: Complex64| {
        let (way, near) = (other - own, given.to_doubles());
        let is_on_the_way = is_portrait || ((near - own) * way.conj()).im == 0.0;
        if is_on_the_way && ((other - near) * way.conj()).re > 0.0 {
            return Point::new(exact(other.re), exact(other.im));
        }
        Point::new(exact(way.re) + given.re().expect("it is finite"), exact(way.im) + given.im())
    };
    let ends = match given {
        [Some(from), Some(to)] => [from, to],
        [Some(from), None] => [from.clone(), other(&from, usual[0], usual[1])],
        [None, Some(to)] => [other(&to, usual[1], usual[0]), to],
        [None, None] => usual.map(|x| Point::new(exact(x.re), exact(x.im))),
    };
    if ends[0] == ends[1] {
        Err("--from and --to are the same point; move one".into())
    } else {
        Ok(ends)
    }
}

impl Subject {
    fn new(name: &str, texts: &[String], of: Twist) -> Outcome<Self> {
        let (at, name) = (Complex64::new, name.replace('-', "_"));
        let row = match name.as_str() {
            "l" => catalogue::row("zeta")?,
            "z" => catalogue::row("hardy_z")?,
            "gram" => catalogue::row("gram_point")?,
            name => catalogue::row(name)?,
        };
        let mut subject = Self::of_row(row, texts)?;
        let of_which = of.name().map_or(String::new(), |name| format!(" for {name}"));
        if row.name == "hardy_z" {
            let l = of.function()?;
            (subject.source, subject.title) =
                (Source::Handle(l.hardy()?), format!("Z(t){of_which}"));
            subject.zeros_of = Some(l);
        } else if name == "l" {
            let (l, k) = of.with_weight()?;
            let centre = f64::from(k) / 2.0;
            (subject.source, subject.title) = (Source::Handle(l), format!("L(s){of_which}"));
            subject.line = [at(centre, 0.0), at(centre, 30.0)];
            subject.corners = [at(centre - 5.0, -1.0), at(centre + 2.0, 12.0)];
        } else if !of_which.is_empty() {
            return Err(format!("{name} takes no L-function; plot l or z for that").into());
        }
        Ok(subject)
    }

    fn of_row(row: &'static Row, texts: &[String]) -> Outcome<Self> {
        let names: Vec<_> = row.arguments.iter().map(|x| x.name).collect();
        let text = |(k, x): (usize, &Argument)| {
            texts
                .get(k)
                .cloned()
                .or(x.default.map(|n| n.to_string()))
                .or((names.len() == 1).then(|| x.name.into()))
        };
        let all: Vec<_> = row.arguments.iter().enumerate().map_while(text).collect();
        let varying: Vec<_> = (0..all.len())
            .filter(|&k| all[k].eq_ignore_ascii_case(names[k]) || all[k] == "-")
            .collect();
        let (&[place], true) =
            (&varying[..], all.len() == names.len() && texts.len() <= names.len())
        else {
            let example = format!("{}{}", "2 ".repeat(names.len() - 1), names[names.len() - 1]);
            let (name, names) = (row.name.replace('_', "-"), names.join(", "));
            return Err(format!("{name} takes ({names}); give a number for each but the one that varies, as in {name} {example}").into());
        };
        let parse = |k: usize| {
            (k != place)
                .then(|| all[k].parse::<Point>().map_err(|error| format!("{}: {error}", names[k])))
                .transpose()
        };
        let fixed = (0..all.len()).map(parse).collect::<Result<Vec<_>, _>>()?;
        let Argument { name: variable, kind, everyday: [low, high], height, .. } =
            row.arguments[place];
        let source = match kind {
            Kind::Whole => {
                let doubles =
                    fixed.iter().map(|x| x.as_ref().map_or(Complex64::ZERO, Point::to_doubles));
                Source::Call(row.call(), doubles.collect(), place)
            }
            _ => Source::Handle(Function::of(row.name, &fixed)?),
        };
        // The everyday ranges of a height and of an index hold too much for one picture.
        let (low, high) = if variable == "t" { (0.0, 60.0) } else { (low, high.min(low + 50.0)) };
        let reach = height.clamp(0.3 * (high - low), 1.5 * (high - low));
        let mut shown = all;
        shown[place] = variable.into();
        Ok(Self {
            source,
            title: format!("{}({})", row.name, shown.join(", ")),
            variable,
            kind,
            zeros_of: None,
            line: [low.into(), high.into()],
            corners: [Complex64::new(low, -reach), Complex64::new(high, reach)],
        })
    }

    fn derivative(self, order: u32) -> Outcome<Self> {
        match &self.source {
            _ if order == 0 => Ok(self),
            Source::Handle(f) => Ok(Self {
                source: Source::Handle(f.derivative(order)?),
                title: format!("Derivative {order} of {}", self.title),
                zeros_of: None,
                ..self
            }),
            Source::Call(..) => {
                Err(format!("{} is whole, and so has no --derivative", self.variable).into())
            }
        }
    }

    /// The values at these points, with NaN where there is none, and the first failure.
    fn values(
        &self,
        points: &[Complex64],
        options: &Options,
    ) -> (Vec<Complex64>, ahzeta::Result<()>) {
        let mut values = vec![Complex64::ZERO; points.len()];
        let outcome = match &self.source {
            Source::Handle(f) => f.eval_batch(points, &mut values, None, options),
            Source::Call(call, fixed, place) => {
                let mut columns: Vec<_> = fixed.iter().map(std::slice::from_ref).collect();
                columns[*place] = points;
                call.batch(&columns, &mut values, None, options)
            }
        };
        (values, outcome)
    }
}

/// A pole only leaves a gap. Any other failure is also named, and ends the work if there is no value at all.
fn checked((values, outcome): (Vec<Complex64>, ahzeta::Result<()>)) -> Outcome<Vec<Complex64>> {
    let Err(error) = outcome else { return Ok(values) };
    // The library's sentence for an overflow points to digits, which a picture does not have.
    let cause = match error.kind() {
        ErrorKind::Overflow => "values overflow a double".into(),
        _ => error.to_string(),
    };
    if !values.iter().any(|value| value.is_finite()) {
        return Err(format!("there is no value to draw: {cause}").into());
    } else if error.kind() != ErrorKind::Pole {
        warn(&format!("some points are left out: {cause}"));
    }
    Ok(values)
}
