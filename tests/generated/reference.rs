//! The reference page: each function's definition, arguments, forms and names.

use ahzeta::catalogue::{Argument, Kind, Row, rows};

use crate::wrapped;

pub fn text() -> String {
    let sections: String = rows().iter().map(section).collect();
    format!("{}{sections}", include_str!("reference_opening.md"))
}

fn argument(x: &Argument) -> String {
    let kind = match x.kind {
        Kind::Whole => format!("whole, from {}", x.everyday[0]),
        kind => format!("{kind:?}").to_lowercase(),
    };
    format!(
        "{} is {kind}{}",
        x.name,
        x.default.map_or(String::new(), |n| format!(" (default {n})"))
    )
}

fn forms(row: &Row) -> String {
    let variables: Vec<_> =
        row.arguments.iter().filter(|x| x.kind != Kind::Whole).map(|x| x.name).collect();
    let variables = variables.join(" or ");
    match (row.no_handle, row.plain_variable()) {
        (Some(reason), _) => {
            format!("It has values, arrays and digits. It has no handle, since {reason}.")
        }
        (_, None) => {
            format!("It has every form, in {variables}. A derivative must name its argument.")
        }
        (_, Some(k)) if row.arguments[k].name != variables => {
            format!(
                "It has every form, in {variables}. A derivative that names no argument is in {}.",
                row.arguments[k].name
            )
        }
        _ => format!("It has every form, in {variables}."),
    }
}

fn section(row: &Row) -> String {
    let Row { name, julia_name, wolfram_name, .. } = row;
    let list = row.arguments.iter().map(|x| x.name).collect::<Vec<_>>().join(", ");
    let kinds = row.arguments.iter().map(argument).collect::<Vec<_>>().join("; ");
    let python: String = row.aliases.iter().map(|alias| format!(" or `{alias}`")).collect();
    let own = |prefix: &str, header: &str| match *name {
        "stieltjes" => format!("`{prefix}generalized_stieltjes`"),
        _ if header.contains(&format!(" {prefix}{name}(")) => format!("`{prefix}{name}`"),
        _ => "by name".into(),
    };
    let read = |file: &str| {
        std::fs::read_to_string(format!("{}/include/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let (c, cpp) = (own("ahz_", &read("ahzeta.h")), own("", &read("ahzeta.hpp")));
    let prose =
        wrapped(&format!("{} Here {kinds}. {}", row.definition, forms(row)), 115).join("\n");
    format!(
        "\n### {name}({list})\n\n{prose}\n\n| C | C++ | Rust | Python | Julia | Mathematica | shell |\n|---|---|---|---|---|---|---|\n\
         | {c} | {cpp} | {} | `{name}`{python} | `{julia_name}` | `{wolfram_name}` | `{}` |\n",
        c.replace("ahz_", ""),
        name.replace('_', "-")
    )
}
