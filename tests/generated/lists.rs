//! The rows as data, for the packages that define their functions in a loop.

use ahzeta::catalogue::{Kind, Row, rows};

const NOTICE: &str =
    "The rows of the catalogue. Generated from src/catalogue by `make generated`; do not edit.";

fn each(row: &Row, show: impl Fn(usize, &ahzeta::catalogue::Argument) -> Option<String>) -> String {
    row.arguments
        .iter()
        .enumerate()
        .filter_map(|(k, x)| show(k + 1, x))
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn julia() -> String {
    let line = |row: &Row| {
        let names = each(row, |_, x| Some(format!(":{}", x.name)));
        let kinds = each(row, |_, x| Some(format!(":{:?}", x.kind).to_lowercase()));
        let defaults = each(row, |_, x| x.default.map(|n| n.to_string()));
        let place = |index: Option<usize>| index.map_or(0, |k| k + 1);
        let (first, plain) = (place(row.first_variable()), place(row.plain_variable()));
        format!(
            "    Row(:{}, :{}, [{names}], [{kinds}], [{defaults}], {first}, {plain},\n        {:?}),\n",
            row.julia_name, row.name, row.definition
        )
    };
    format!("# {NOTICE}\n\nconst CATALOGUE = [\n{}]\n", rows().iter().map(line).collect::<String>())
}

pub fn wolfram() -> String {
    let usage = |row: &Row| {
        let (name, arguments) = (row.wolfram_name, each(row, |_, x| Some(x.name.into())));
        format!("{name}::usage = \"{name}[{arguments}]: {}\";\n", row.definition)
    };
    let line = |row: &Row| {
        // The first variable leads.
        let first = row.first_variable().map(|k| k + 1);
        let others =
            each(row, |k, x| (x.kind != Kind::Whole && Some(k) != first).then(|| k.to_string()));
        let variables: Vec<_> = first
            .map(|k| k.to_string())
            .into_iter()
            .chain((!others.is_empty()).then_some(others))
            .collect();
        let defaults = each(row, |_, x| x.default.map(|n| n.to_string()));
        format!(
            "    {{{}, {:?}, {}, {{{}}}, {{{defaults}}}}}",
            row.wolfram_name,
            row.name,
            row.arguments.len(),
            variables.join(", ")
        )
    };
    format!(
        "(* {NOTICE} *)\n\n{}\n(* The symbol, the library's name, the number of arguments, the variables and the defaults. *)\nAHZeta`Private`$catalogue = {{\n{}\n}};\n",
        rows().iter().map(usage).collect::<String>(),
        rows().iter().map(line).collect::<Vec<_>>().join(",\n")
    )
}
