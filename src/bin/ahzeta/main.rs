//! The `ahzeta` command. It reads, calls the library and prints.

#![warn(clippy::disallowed_methods)]

mod arguments;
mod family;
mod input;
mod print;
mod sets;
mod shares;
mod stieltjes;
mod table;
mod values;
mod zeros;

use std::fmt;
use std::io::{self, Write};
use std::process::ExitCode;

use ahzeta::precise::Value;
use ahzeta::{Character, Function};
use arguments::{Arguments, Command, Indices, Values};
use clap::Parser;
use print::{Printed, Screen};
use values::{Subject, USUAL_DIGITS};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().map(arguments::protect_sign).collect();
    let quoted = arguments::check_quotes(&words).map_err(Into::into);
    let Err(failure) = quoted.and_then(|()| run(Arguments::parse_from(words))) else {
        return ExitCode::SUCCESS;
    };
    if failure.downcast_ref().is_some_and(is_closed_pipe) {
        return ExitCode::SUCCESS;
    }
    if !failure.is::<Reported>() {
        complain(&failure.to_string());
    }
    ExitCode::FAILURE
}

/// Windows has a second code for it, which Rust gives no kind.
fn is_closed_pipe(error: &io::Error) -> bool {
    const PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == io::ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
}

/// The run has gone on after failures, and has already named them.
#[derive(Debug)]
struct Reported;

impl fmt::Display for Reported {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("some points failed")
    }
}

impl std::error::Error for Reported {}

/// Prints the library's sentence, with the command's flags for the calls that it names.
fn complain(sentence: &str) {
    let sentence = sentence
        .replace("ahz_coeffs_max_order", "--max-order")
        .replace("the decimal call", "--digits");
    let _ = writeln!(io::stderr(), "ahzeta: {sentence}");
}

fn run(Arguments { command, digits, threads, format }: Arguments) -> Outcome {
    let screen = &mut Screen::new(threads.unwrap_or(0), format);
    let named = |name| Function::named(name).map(Subject::Function);
    let constant = |n: i64, value: Value, screen: &mut Screen| -> Outcome {
        let printed =
            Printed::digits(value.to_decimal(digits.unwrap_or(USUAL_DIGITS), &screen.options)?);
        let cells = vec![n.to_string(), printed.re.clone(), printed.error()];
        Ok(screen.result(printed.line(), &["n", "value", "error"], cells)?)
    };
    let at_one_point = |f, s, shape| (Subject::Function(f), Values { points: vec![s], shape });
    let (subject, values) = match command {
        Command::Zeta(values) => (named("zeta")?, values),
        Command::Eta(values) => (named("eta")?, values),
        Command::ZetaMinusOne(values) => (named("zeta_minus_one")?, values),
        Command::ZetaMinusPole(values) => (named("zeta_minus_pole")?, values),
        Command::Xi(values) => (named("xi")?, values),
        Command::LogZeta(values) => (named("log_zeta")?, values),
        Command::LogDerivative(values) => (named("log_derivative")?, values),
        Command::Hurwitz { s, a, shape } => at_one_point(Function::hurwitz(a)?, s, shape),
        Command::Polylog { s, z, shape } => at_one_point(Function::polylog(z)?, s, shape),
        Command::Lerch { z, s, a, shape } => at_one_point(Function::lerch(z, a)?, s, shape),
        Command::FermiDirac { j, x, shape } => at_one_point(Function::fermi_dirac(x)?, j, shape),
        Command::Harmonic { n, s, shape } => at_one_point(Function::harmonic(n)?, s, shape),
        Command::LogHurwitz { s, a, shape } => at_one_point(Function::log_hurwitz(a)?, s, shape),
        Command::Polygamma { n, z } => {
            let (options, exact) = (&screen.options, || Ok(Value::polygamma(n, z.clone())?));
            let value =
                values::evaluate(&z, digits, options, |z| ahzeta::polygamma(n, z, options), exact)?;
            let cells = vec![n.to_string(), value.re.clone(), value.im.clone(), value.error()];
            return Ok(screen.result(
                value.line(),
                &["n", "value_re", "value_im", "error"],
                cells,
            )?);
        }
        Command::Dirichlet { modulus, label, values } => {
            (Subject::Function(Function::dirichlet(&Character::new(modulus, label)?)?), values)
        }
        Command::Kronecker { discriminant, values } => {
            (Subject::Function(Function::dirichlet(&Character::kronecker(discriminant)?)?), values)
        }
        Command::DirichletAll { modulus, s } => return family::print(modulus, &s, digits, screen),
        Command::Periodic { weights, values } => {
            let weights = weights.split(',').map(str::parse).collect::<Result<Vec<_>, _>>()?;
            (Subject::Function(Function::periodic(&weights)?), values)
        }
        Command::Z { values, of } => match values.shape.derivative {
            0 => (Subject::Z(of.function()?), values),
            _ if of.is_given() => return Err("a character's Z has no --derivative".into()),
            order => (Subject::ZDerivative(order), values),
        },
        Command::Theta(values) => (Subject::Theta, values),
        Command::BacklundS(values) => (Subject::BacklundS, values),
        Command::Gram { n } => return constant(n, Value::gram_point(n), screen),
        Command::Stieltjes { n, a: None, all: false } => {
            return constant(n.into(), Value::stieltjes(n)?, screen);
        }
        Command::Stieltjes { n, a, all } => return stieltjes::print(n, a, all, digits, screen),
        Command::Zeros { indices, share: None, join } if join.is_empty() => {
            return zeros::list(indices, digits, screen);
        }
        Command::Zeros { .. } if digits.is_some() => return Err("shares have no --digits".into()),
        Command::Zeros { indices: Indices { first, count, .. }, share, join } => {
            return match share {
                Some(share) => shares::share(first, count, share, screen),
                None => shares::join(first, count, &join, screen),
            };
        }
        Command::Verify(indices) => return zeros::verify(indices, screen),
        Command::Count { t, of } => {
            let count = zeros::count(&of.function()?, &t, &screen.options)?.to_string();
            return Ok(screen.result(
                count.clone(),
                &["t", "count"],
                vec![print::exact(&t), count],
            )?);
        }
        Command::Series { point, period, blocks, choice } => {
            return sets::sum(&point, period, blocks, &choice, digits, screen);
        }
        Command::Set { period, part, choice } => return sets::show(period, part, &choice, screen),
    };
    subject.run(values, digits, screen)
}
