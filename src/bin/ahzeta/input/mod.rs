//! Points from a file, as people and spreadsheets save it.

use std::io::{BufRead, BufReader, Read};

use ahzeta::precise::Point;
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::Outcome;

const LONGEST_LINE: u64 = 4 << 20;
const IMAGINARY_NAMES: [&str; 6] = ["t", "im", "imag", "imaginary", "height", "y"];

/// These would pass for comments.
const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

/// What the lines so far have settled.
#[derive(Default)]
struct Layout {
    columns: Option<usize>,
    /// Whether the header puts the imaginary part first.
    is_swapped: bool,
    has_points: bool,
}

/// Visits each point with its line's number. UTF-16 is known by its byte-order mark.
pub fn read_points(source: impl Read, mut visit: impl FnMut(Point) -> Outcome) -> Outcome {
    let mut reader = BufReader::new(
        DecodeReaderBytesBuilder::new().strip_bom(true).utf8_passthru(true).build(source),
    );
    let (mut layout, mut bytes, mut number) = (Layout::default(), Vec::new(), 0);
    while reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)? > 0 {
        if bytes.len() as u64 == LONGEST_LINE {
            return Err(format!(
                "line {} is longer than 4 MB; put one point on each line",
                number + 1
            )
            .into());
        }
        for line in String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).split('\r') {
            number += 1;
            let outcome = layout.point(line).and_then(|point| point.map_or(Ok(()), &mut visit));
            outcome.map_err(|failure| match failure.is::<std::io::Error>() {
                true => failure,
                false => format!("line {number}: {failure}").into(),
            })?;
        }
        bytes.clear();
    }
    Ok(())
}

impl Layout {
    fn point(&mut self, line: &str) -> Outcome<Option<Point>> {
        if line.contains('\0') {
            return Err("it has a NUL character; save the file as UTF-8".into());
        }
        if let Some(mark) = SPREADSHEET_ERRORS.iter().find(|mark| line.contains(*mark)) {
            return Err(format!("it has the spreadsheet error {mark}; mend that cell").into());
        }
        let line = line.split(['#', '\u{1a}']).next().unwrap_or(line).trim_end();
        let (fields, separator) = fields(line);
        if fields.is_empty() || line.starts_with("sep=") || line.starts_with('%') {
            return Ok(None);
        }
        let is_name = |field: &&str| {
            field.starts_with(char::is_alphabetic)
                && (*field == "im" && fields.len() > 1 || field.parse::<Point>().is_err())
                && !field.eq_ignore_ascii_case("nan")
        };
        if !self.has_points && fields.iter().all(is_name) {
            let first =
                fields[0].split(|c: char| !c.is_alphabetic()).next().unwrap_or("").to_lowercase();
            self.is_swapped = IMAGINARY_NAMES.contains(&first.as_str());
            self.columns = Some(fields.len()).filter(|_| separator != ' ');
            return Ok(None);
        }
        self.has_points = true;
        if self.columns.is_none() && may_be_one_number(line, &fields, separator) {
            return Err(format!("{line:?} may be one number or two; add a header such as re,im, or write decimals with a point").into());
        }
        let columns = *self.columns.get_or_insert(fields.len());
        match fields[..] {
            _ if fields.len() != columns => Err(format!(
                "{line:?} has {} columns, and the lines before it {columns}",
                fields.len()
            )
            .into()),
            [one] => Ok(Some(one.parse()?)),
            [first, second] => {
                let (re, im) = if self.is_swapped { (second, first) } else { (first, second) };
                Ok(Some(Point::parse(&with_point(re)?, &with_point(im)?)?))
            }
            _ => Err(format!(
                "{line:?} has {columns} columns; give one number, or its real and imaginary parts"
            )
            .into()),
        }
    }
}

/// The fields without their quotes, and what parts them.
fn fields(line: &str) -> (Vec<&str>, char) {
    fn unquoted(field: &str) -> &str {
        field.trim().trim_matches(['"', '\'']).trim()
    }
    if unquoted(line).parse::<Point>().is_ok() && !line.trim().contains(['\t', ';']) {
        return (vec![unquoted(line)], '\n');
    }
    let line = line.trim_start_matches([' ', '\t']);
    let separator = ['\t', ';', ','].into_iter().find(|&c| line.contains(c)).unwrap_or(' ');
    let mut all: Vec<&str> = line
        .split(separator)
        .map(unquoted)
        .filter(|field| separator != ' ' || !field.is_empty())
        .collect();
    while all.last() == Some(&"") {
        all.pop();
    }
    // Spaces part columns only if each is a number; otherwise the parser says what is wrong.
    if separator == ' '
        && all.len() > 1
        && all.iter().any(|field| ahzeta::parse_number(field).is_err())
    {
        return (vec![unquoted(line)], ' ');
    }
    (all, separator)
}

/// Whether the separator may be a decimal comma, or part thousands.
fn may_be_one_number(line: &str, fields: &[&str], separator: char) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let [first, second] = fields else { return false };
    let is_group =
        second.split('.').next().is_some_and(|whole| whole.len() == 3 && is_digits(whole));
    let is_fraction = second.split(['e', 'E']).next().is_some_and(is_digits);
    is_digits(first.trim_start_matches(['-', '+', '−']))
        && (separator == ',' && !line.contains(", ") && (is_group || is_fraction)
            || separator == ' ' && is_group)
}

/// Within a column a comma is a decimal comma, unless it may part thousands.
fn with_point(field: &str) -> Outcome<String> {
    match field.split_once(',') {
        Some((whole, rest)) if rest.len() == 3 && !whole.trim_start_matches(['-', '0']).is_empty() => {
            Err(format!("the comma in {field:?} may mark decimals or thousands; write a point, or leave it out").into())
        }
        _ => Ok(field.replacen(',', ".", 1)),
    }
}
