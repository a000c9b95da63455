//! A subcommand for each row of the library's catalogue.

use ahzeta::Function;
use ahzeta::catalogue::{self, Argument, Call, Kind, Row};
use ahzeta::precise::Point;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::arguments::{Orders, Shape, Values};
use crate::l_function::Twist;
use crate::print::{Screen, note};
use crate::subject::Subject;
use crate::{Outcome, constants, values};

/// Two rows have shorter names at the shell. Their own names are aliases.
fn name_of(row: &Row) -> String {
    match row.name {
        "hardy_z" => "z".into(),
        "gram_point" => "gram".into(),
        name => name.replace('_', "-"),
    }
}

pub fn named(name: &str) -> Option<&'static Row> {
    catalogue::rows().iter().find(|row| name_of(row) == name)
}

/// A function of one argument takes any number of points.
fn takes_many(row: &Row) -> bool {
    matches!(row.arguments, [only] if only.kind != Kind::Whole)
}

pub fn subcommand(row: &'static Row) -> Command {
    let positional = |x: &Argument| {
        let help = match x.kind {
            Kind::Whole => "A whole number",
            Kind::Real => "A real number",
            _ => "A complex number",
        };
        let argument = Arg::new(x.name)
            .value_name(x.name.to_uppercase())
            .help(format!("{help}, or - for those on standard input"));
        x.default.map_or_else(
            || argument.clone().required(true),
            |n| argument.clone().default_value(n.to_string()),
        )
    };
    let command = match takes_many(row) {
        true => Values::augment_args(Command::new(name_of(row))),
        false => Shape::augment_args(
            Command::new(name_of(row)).args(row.arguments.iter().map(positional)),
        ),
    };
    let command = match row.name {
        "hardy_z" => Twist::augment_args(command),
        "stieltjes" => command.arg(
            Arg::new("all")
                .long("all")
                .action(ArgAction::SetTrue)
                .help("Give a table of all from 0 to N"),
        ),
        _ => command,
    };
    let variable = row.first_variable().map_or("", |k| row.arguments[k].name);
    let mixed = match row.arguments.iter().filter(|x| x.kind != Kind::Whole).collect::<Vec<_>>()[..]
    {
        [x, y, ..] => format!(", or a mixed one, such as {}=1,{}=2", x.name, y.name),
        _ => String::new(),
    };
    let aliases = row.aliases.iter().chain([&row.name]).map(|name| name.replace('_', "-"));
    command
        .about(row.definition)
        .long_about(None)
        .aliases(aliases.filter(|name| *name != name_of(row)))
        .mut_arg("derivative", |x| {
            x.help(format!("The order of a derivative [in {variable}, without --in]{mixed}"))
                .hide(variable.is_empty())
        })
}

pub fn run(
    row: &'static Row,
    matches: &ArgMatches,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    if takes_many(row) {
        let f = match row.name {
            "hardy_z" => Twist::from_arg_matches(matches)?.function()?.hardy()?,
            name => Function::named(name)?,
        };
        return values::of_function(&f, Values::from_arg_matches(matches)?, digits, screen);
    }
    let shape = Shape::from_arg_matches(matches)?;
    let texts: Vec<&String> =
        row.arguments.iter().filter_map(|x| matches.get_one(x.name)).collect();
    let (variable, is_chosen) = variable_of(row, &texts, &shape)?;
    let (call, is_own) = derivative_of(row, variable, &shape)?;
    let order = shape.derivative.total;
    if order > 0 && shape.in_argument.is_none() && shape.derivative.named.is_empty()
        || shape.derivatives.is_some() && !is_chosen
    {
        name_the_choice(row, "the derivative is in");
    } else if shape.step.is_some() && !is_chosen {
        name_the_choice(row, "the grid runs upward in");
    }
    let parse = |(k, text): (usize, &&String)| match k == variable {
        true if *text == "-" || shape.reading.heights => Ok(Point::new(0, 0)),
        _ => text.parse().map_err(|error| format!("{}: {error}", row.arguments[k].name)),
    };
    let arguments: Vec<Point> = texts.iter().enumerate().map(parse).collect::<Result<_, _>>()?;
    let is_single = texts[variable] != "-" && shape.step.is_none() && shape.derivatives.is_none();
    if row.name == "stieltjes" && matches.get_flag("all") {
        if !is_single || order > 0 {
            return Err("--all takes one N and one A, and no derivative".into());
        }
        return constants::all_stieltjes(&arguments, digits, screen);
    } else if is_single && row.arguments[0].kind == Kind::Whole {
        let is_given =
            |x: &Argument| matches.value_source(x.name) == Some(ValueSource::CommandLine);
        let is_real = row.arguments.iter().all(|x| x.kind == Kind::Whole || !is_given(x));
        return constants::one(call, &arguments, is_real, digits, screen);
    }
    // A handle serves unless the derivative is in another argument than the one that varies.
    let subject = if is_own && row.arguments[variable].kind != Kind::Whole {
        let fixed: Vec<_> =
            arguments.into_iter().enumerate().map(|(k, x)| (k != variable).then_some(x)).collect();
        Subject::Handle(Function::of(row.name, &fixed)?.derivative(order)?)
    } else {
        Subject::Call { call, arguments, variable }
    };
    values::print(&subject, Values { points: vec![texts[variable].clone()], shape }, digits, screen)
}

/// The derivative that is asked for, and whether it is in no other argument than the one that varies.
fn derivative_of(row: &'static Row, variable: usize, shape: &Shape) -> Outcome<(Call, bool)> {
    let (Orders { total, named }, own) = (&shape.derivative, row.arguments[variable].name);
    if named.is_empty() {
        let plain = (row.first_variable() == Some(variable)).then_some(own);
        let name = shape.in_argument.as_deref().or(plain);
        return Ok((row.derivative(name, *total)?, *total == 0 || name == Some(own)));
    }
    let mut orders = vec![0; row.arguments.len()];
    for (name, order) in named {
        orders[place_of(row, name)?] = *order;
    }
    let is_own = orders[variable] == *total;
    if !is_own && shape.derivatives.is_some() {
        return Err(format!(
            "--derivatives lists those in {own}, so --derivative can name no other argument"
        )
        .into());
    }
    Ok((row.mixed_derivative(&orders)?, is_own))
}

fn place_of(row: &Row, name: &str) -> Result<usize, String> {
    let place = row.arguments.iter().position(|x| x.name == name);
    place.ok_or_else(|| format!("{} has no argument {name:?}", name_of(row)))
}

/// The argument that varies, and whether the user has chosen it.
fn variable_of(row: &Row, texts: &[&String], shape: &Shape) -> Outcome<(usize, bool)> {
    let place = |name: &String| place_of(row, name);
    let mut read = (0..texts.len()).filter(|&k| texts[k] == "-");
    let stepped =
        shape.step.as_ref().and_then(|step| step.argument.as_ref()).map(place).transpose()?;
    let chosen = match (read.next(), read.next(), stepped) {
        (_, Some(_), _) => return Err("only one argument can be -".into()),
        (Some(read), _, Some(stepped)) if read != stepped => {
            return Err("--step must be in the argument that is -".into());
        }
        (read, _, stepped) => {
            read.or(stepped).or(shape.in_argument.as_ref().map(place).transpose()?)
        }
    };
    Ok((chosen.or(row.first_variable()).unwrap_or(0), chosen.is_some()))
}

/// Says which argument was taken, if there was a choice.
fn name_the_choice(row: &Row, taken: &str) {
    let Some(first) = row.first_variable().map(|k| row.arguments[k].name) else { return };
    let others: Vec<_> = row
        .arguments
        .iter()
        .filter(|x| x.kind != Kind::Whole && x.name != first)
        .map(|x| x.name)
        .collect();
    if !others.is_empty() {
        note(&format!("{taken} {first}; pass --in {} for another argument", others.join(" or ")));
    }
}
