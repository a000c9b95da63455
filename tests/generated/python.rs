//! Python's function for each row, written out so that editors and type checkers see it.

use ahzeta::catalogue::{Row, rows};

use crate::wrapped;

/// `zeta` also takes SciPy's second argument, and is written by hand.
fn generated() -> impl Iterator<Item = &'static Row> {
    rows().iter().filter(|row| row.name != "zeta")
}

pub fn text() -> String {
    let mut names: Vec<_> =
        generated().flat_map(|row| row.aliases.iter().chain([&row.name])).collect();
    names.sort();
    let names: String = names.iter().map(|name| format!("    \"{name}\",\n")).collect();
    let functions: String = generated().map(function).collect();
    let alias =
        |row: &'static Row| row.aliases.iter().map(|alias| format!("{alias} = {}\n", row.name));
    let aliases: String = generated().flat_map(alias).collect();
    format!(
        r#""""The functions of the catalogue. Generated from src/catalogue by `make generated`; do not edit."""

from typing import Unpack

from ._dispatch import Derivative, call
from ._library import UfuncOptions
from ._numbers import Argument, Result

__all__ = [
{names}]
{functions}

{aliases}"#
    )
}

fn function(row: &Row) -> String {
    let parameter = |x: &ahzeta::catalogue::Argument| {
        format!(
            "    {}: Argument{},\n",
            x.name,
            x.default.map_or(String::new(), |n| format!(" = {n}"))
        )
    };
    let parameters: String = row.arguments.iter().map(parameter).collect();
    let names: Vec<_> = row.arguments.iter().map(|x| x.name).collect();
    let tuple = if let [name] = names[..] { format!("{name},") } else { names.join(", ") };
    let mut help = wrapped(row.definition, 90).join("\n    ");
    if help.contains('\n') {
        help += "\n    ";
    }
    format!(
        r#"

def {name}(
{parameters}    *,
    derivative: Derivative = 0,
    digits: int | None = None,
    bound: bool = False,
    **options: Unpack[UfuncOptions],
) -> Result:
    """{help}"""
    return call("{name}", ({tuple}), derivative, digits, bound, options)
"#,
        name = row.name
    )
}
