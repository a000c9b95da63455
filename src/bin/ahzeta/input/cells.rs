//! The number in one cell. Within a cell a comma is a decimal comma, unless it may part thousands.

use ahzeta::precise::Point;

use super::lines::is_spreadsheet_error;
use crate::Outcome;

pub fn unquoted(cell: &str) -> &str {
    cell.trim().trim_matches(['"', '\'']).trim()
}

pub fn is_real(cell: &str) -> bool {
    ahzeta::parse_number(&unquoted(cell).replacen(',', ".", 1)).is_ok()
}

pub fn is_point(cell: &str) -> bool {
    unquoted(cell).parse::<Point>().is_ok() || is_real(cell)
}

pub fn point(cell: &str) -> Outcome<Point> {
    // A comma may also part the two numbers in "(0.5,14)".
    cell.parse().or_else(|_| Ok(with_decimal_point(cell)?.parse()?))
}

pub fn with_decimal_point(cell: &str) -> Outcome<String> {
    if is_spreadsheet_error(cell) {
        return Err(format!("it has the spreadsheet error {cell}; mend that cell").into());
    }
    let Some((whole, rest)) = cell.split_once(',') else { return Ok(cell.into()) };
    let digits = whole.trim_start_matches(['-', '+', '−']);
    if rest.len() == 3 && (1..=3).contains(&digits.len()) && !digits.starts_with('0') {
        return Err(format!(
            "the comma in {cell:?} may mark decimals or thousands; write a point, or leave it out"
        )
        .into());
    }
    // With a point or a second comma too, the parser names the comma as the fault.
    Ok(if cell.contains('.') || rest.contains(',') {
        cell.into()
    } else {
        format!("{whole}.{rest}")
    })
}
