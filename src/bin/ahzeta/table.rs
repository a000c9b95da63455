//! The text of a table in each format.

use crate::arguments::Format;

pub struct Table {
    format: Format,
    names: Vec<String>,
    has_rows: bool,
}

impl Table {
    /// The table, and the text that opens it.
    pub fn new(format: Format, names: Vec<String>) -> (Self, String) {
        let opening = match format {
            Format::Json => "[".into(),
            _ if names.is_empty() => String::new(),
            _ => delimited(format, &names),
        };
        (Self { format, names, has_rows: false }, opening)
    }

    /// In JSON a row is an object, or an array if the columns have no names.
    pub fn row(&mut self, cells: &[String]) -> String {
        if self.format != Format::Json {
            return delimited(self.format, cells);
        }
        let comma = if std::mem::replace(&mut self.has_rows, true) { "," } else { "" };
        let values = cells.iter().map(|cell| json_value(cell));
        if self.names.is_empty() {
            return format!("{comma}\n[{}]", values.collect::<Vec<_>>().join(", "));
        }
        let members =
            self.names.iter().zip(values).map(|(name, value)| format!("{name:?}: {value}"));
        format!("{comma}\n{{{}}}", members.collect::<Vec<_>>().join(", "))
    }

    pub fn closing(&self) -> &'static str {
        if self.format == Format::Json { "\n]\n" } else { "" }
    }
}

/// No cell holds a tab, a quote or a line break. Only a formula holds a comma.
fn delimited(format: Format, cells: &[impl AsRef<str>]) -> String {
    let quoted = |cell: &str| {
        if format == Format::Csv && cell.contains(',') {
            format!("\"{cell}\"")
        } else {
            cell.into()
        }
    };
    let cells: Vec<String> = cells.iter().map(|cell| quoted(cell.as_ref())).collect();
    cells.join(if format == Format::Csv { "," } else { "\t" }) + "\n"
}

/// A decimal is a number with all its digits. A fraction, `inf` or a word is a string. Cells are
/// ASCII, for which Rust and JSON have the same escapes.
fn json_value(cell: &str) -> String {
    let is_decimal = cell.ends_with(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok();
    if is_decimal { cell.into() } else { format!("{cell:?}") }
}
