//! A function of one variable as the paclet describes it.
//!
//! The first line names it, and the others hold the real and imaginary parts of its parameters. A row of
//! the catalogue is named with the index of its variable, as in `polylog 1`.

use ahzeta::precise::Point;
use ahzeta::{Character, Function};

use crate::functions::unknown;
use crate::{Outcome, state};

/// Before the description of an L-function, this asks for its Z.
const Z_OF: &str = "Z of ";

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
    let numbers = |parts: &[&str]| {
        parts.chunks_exact(2).map(|x| Point::parse(x[0], x[1])).collect::<Result<Vec<_>, _>>()
    };
    Ok(match lines[..] {
        ["dirichlet", modulus, _, label, _] => {
            Function::dirichlet(&Character::new(whole(modulus)?, whole(label)?)?)?
        }
        ["kronecker", discriminant, _] => {
            let discriminant =
                discriminant.parse().map_err(|_| unknown("discriminant", discriminant))?;
            Function::dirichlet(&Character::kronecker(discriminant)?)?
        }
        ["periodic", ref parts @ ..] => Function::periodic(&numbers(parts)?)?,
        [first, ref parts @ ..] => {
            let mut arguments: Vec<_> = numbers(parts)?.into_iter().map(Some).collect();
            let named =
                first.split_once(' ').and_then(|(name, index)| Some((name, index.parse().ok()?)));
            let (name, variable) = named
                .filter(|&(_, index)| index <= arguments.len())
                .ok_or_else(|| unknown("function", first))?;
            arguments.insert(variable, None);
            Function::of(name, &arguments)?
        }
        [] => return Err(unknown("function", "")),
    })
}
