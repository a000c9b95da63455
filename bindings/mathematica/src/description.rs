//! A function of one variable as the paclet describes it.
//!
//! The first line names it, and the others hold the real and imaginary parts of its parameters. A row of
//! the catalogue is named with the index of its variable, as in `polylog 1`, and a mixed derivative of one as in
//! `orders 1 2 of polylog 1`.

use ahzeta::precise::{Point, Value};
use ahzeta::rug::{Integer, Rational};
use ahzeta::{Character, EllipticCurve, Function, LData, catalogue};

use crate::functions::unknown;
use crate::{Outcome, state};

/// Before the description of an L-function, this asks for its Z.
const Z_OF: &str = "Z of ";

pub const MIXED: &str = "orders ";

/// The last function is kept, for a table of its values.
pub fn described(description: &str) -> Outcome<Function> {
    if let Some((_, function)) = state().latest.as_ref().filter(|(latest, _)| latest == description)
    {
        return Ok(function.clone());
    }
    let function = made(description)?;
    Ok(state().latest.insert((description.into(), function)).1.clone())
}

fn made(description: &str) -> Outcome<Function> {
    if let Some(l) = description.strip_prefix(Z_OF) {
        return Ok(made(l)?.hardy()?);
    }
    let lines: Vec<&str> = description.lines().collect();
    let whole = |text: &str| text.parse().map_err(|_| unknown("modulus or label", text));
    Ok(match lines[..] {
        ["dirichlet", modulus, _, label, _] => {
            Function::dirichlet(&Character::new(whole(modulus)?, whole(label)?)?)?
        }
        ["kronecker", discriminant, _] => {
            let discriminant =
                discriminant.parse().map_err(|_| unknown("discriminant", discriminant))?;
            Function::dirichlet(&Character::kronecker(discriminant)?)?
        }
        ["elliptic", ref parts @ ..] => {
            let model =
                reals(&numbers(parts)?)?.try_into().map_err(|_| unknown("curve", description))?;
            Function::elliptic(&EllipticCurve::new(model)?)?
        }
        ["dedekind", ref parts @ ..] => Function::dedekind(
            &reals(&numbers(parts)?)?.iter().map(integer).collect::<Outcome<Vec<_>>>()?,
        )?,
        ["data", ref parts @ ..] => of_data(&numbers(parts)?)?,
        ["periodic", ref parts @ ..] => Function::periodic(&numbers(parts)?)?,
        [first, ref parts @ ..] => {
            let (name, arguments) = of_row(first, parts)?;
            Function::of(name, &arguments)?
        }
        [] => return Err(unknown("function", "")),
    })
}

/// No handle is a mixed derivative, so this gives its value with x for the variable.
pub fn mixed(description: &str, x: &Point) -> Outcome<Value> {
    let lines: Vec<&str> = description[MIXED.len()..].lines().collect();
    let bad = || unknown("derivative", description);
    let (first, parts) = lines.split_first().ok_or_else(bad)?;
    let (orders, row) = first.split_once(" of ").ok_or_else(bad)?;
    let orders = orders.split(' ').map(|order| order.parse().map_err(|_| unknown("order", order)));
    let (name, arguments) = of_row(row, parts)?;
    let call = catalogue::row(name)?.mixed_derivative(&orders.collect::<Outcome<Vec<_>>>()?)?;
    let arguments = arguments.into_iter().map(|fixed| fixed.unwrap_or_else(|| x.clone()));
    Ok(call.value(&arguments.collect::<Vec<_>>())?)
}

/// The name of a row and its arguments, with `None` for the variable.
fn of_row<'a>(first: &'a str, parts: &[&str]) -> Outcome<(&'a str, Vec<Option<Point>>)> {
    let mut arguments: Vec<_> = numbers(parts)?.into_iter().map(Some).collect();
    let named = first.split_once(' ').and_then(|(name, index)| Some((name, index.parse().ok()?)));
    let (name, variable) = named
        .filter(|&(_, index)| index <= arguments.len())
        .ok_or_else(|| unknown("function", first))?;
    arguments.insert(variable, None);
    Ok((name, arguments))
}

fn numbers(parts: &[&str]) -> ahzeta::Result<Vec<Point>> {
    parts.chunks_exact(2).map(|x| Point::parse(x[0], x[1])).collect()
}

fn reals(numbers: &[Point]) -> Outcome<Vec<Rational>> {
    let real = |x: &Point| x.re().filter(|_| *x.im() == 0).cloned();
    numbers
        .iter()
        .map(|x| real(x).ok_or_else(|| unknown("real number", &x.to_doubles().to_string())))
        .collect()
}

fn integer(x: &Rational) -> Outcome<Integer> {
    x.is_integer().then(|| x.numer().clone()).ok_or_else(|| unknown("whole number", &x.to_string()))
}

/// From the conductor, k, the number of poles, the accuracy, the degree, the shifts and the coefficients.
fn of_data(numbers: &[Point]) -> Outcome<Function> {
    let too_few = || unknown("L-function", "data");
    let (head, rest) = numbers.split_at_checked(5).ok_or_else(too_few)?;
    let head = reals(head)?;
    let small =
        |x: &Rational| integer(x)?.to_u32().ok_or_else(|| unknown("k or degree", &x.to_string()));
    let (shifts, coefficients) =
        rest.split_at_checked(small(&head[4])? as usize).ok_or_else(too_few)?;
    let accuracy = head[3].to_f64() * (1.0 + 2.0 * f64::EPSILON);
    let (conductor, shifts, k) = (&integer(&head[0])?, &reals(shifts)?, small(&head[1])?);
    Ok(Function::l(&LData {
        conductor,
        shifts,
        k,
        has_pole: head[2] != 0,
        coefficients,
        accuracy,
    })?)
}
