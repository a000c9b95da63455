//! What the header and the first row settle for every row.

use ahzeta::precise::Point;
use ahzeta::rug::Rational;

use super::cells;
use super::columns::{Columns, doubt};
use super::header::Line;
use super::lines::Splitter;
use super::names::{Role, role};
use crate::Outcome;
use crate::arguments::Reading;

/// What a row or an argument gives.
pub enum Entry {
    Point(Point),
    Height(Rational),
}

pub struct Layout {
    /// Absent if each line is one number.
    delimiter: Option<u8>,
    width: usize,
    has_header: bool,
    columns: Columns,
    /// The first cell of the first row, while it may be an index that is taken for Re s.
    first_index: Option<u128>,
}

impl Layout {
    pub fn new(
        header: Option<Line>,
        first: &Line,
        reading: &Reading,
        splitter: &mut Splitter,
    ) -> Outcome<Self> {
        let delimiter = delimiter(header.as_ref(), first);
        let row = fields(&first.text, delimiter, splitter)?;
        let names = header.map_or(Ok(Vec::new()), |header| names(&header, row.len()))?;
        let is_guessed = reading.columns.is_empty();
        if names.is_empty() && is_guessed && may_be_one_number(first, &row) {
            return Err(ambiguous(&first.text));
        }
        let columns = Columns::choose(&names, &row, reading)?;
        if reading.sigma.is_some() && matches!(columns, Columns::Parts { .. }) {
            return Err("the file has real parts of its own; leave out --sigma, or pick the heights with --columns".into());
        }
        let may_be_index = is_guessed
            && columns == (Columns::Parts { re: 0, im: 1 })
            && names.first().is_none_or(|name| role(name) == Role::Unknown);
        let first_index = row[0].parse().ok().filter(|_| may_be_index);
        Ok(Self {
            delimiter,
            width: row.len().max(names.len()),
            has_header: !names.is_empty(),
            columns,
            first_index,
        })
    }

    pub fn entry(&mut self, line: &str, splitter: &mut Splitter) -> Outcome<Entry> {
        let row = fields(line, self.delimiter, splitter)?;
        self.check(line.trim(), &row)?;
        let cell = |place: usize| {
            let missing = || format!("{:?} has nothing in column {}", line.trim(), place + 1);
            row.get(place).filter(|cell| !cell.is_empty()).ok_or_else(missing)
        };
        let part = |place| cells::with_decimal_point(cell(place)?);
        Ok(match self.columns {
            Columns::Points(place) => Entry::Point(cells::point(cell(place)?)?),
            Columns::Heights(place) => Entry::Height(ahzeta::parse_number(&part(place)?)?),
            Columns::Parts { re, im } => Entry::Point(Point::parse(&part(re)?, &part(im)?)?),
        })
    }

    fn check(&mut self, line: &str, row: &[String]) -> Outcome {
        if row.len() > self.width || row.len() < self.width && !self.has_header {
            return Err(format!(
                "{line:?} has {} columns, and the lines before it {}",
                row.len(),
                self.width
            )
            .into());
        }
        let Some(first) = row.first() else { return Ok(()) };
        if self.delimiter.is_none()
            && !self.has_header
            && first.contains(',')
            && first.parse::<Point>().is_err()
        {
            return Err(ambiguous(line));
        }
        if ["total", "totals", "sum", "mean", "average"]
            .contains(&first.to_lowercase().trim_end_matches(':'))
        {
            return Err(format!("{line:?} sums up other rows, and is no point; remove it").into());
        }
        if let Some(start) = self.first_index {
            let index = first.parse::<u128>().ok();
            if index == start.checked_add(1) {
                doubt(
                    "the first column counts up, and is taken for the real part; if it is an index beside heights, pass --heights",
                );
            }
            self.first_index = index.filter(|&index| index == start);
        }
        Ok(())
    }
}

/// What parts the rows: the header's delimiter if they have it, and otherwise their own.
fn delimiter(header: Option<&Line>, first: &Line) -> Option<u8> {
    let header = header.filter(|header| !header.is_comment);
    if let Some(&Line { delimiter, .. }) = header
        && delimiter != b' '
        && first.text.contains(delimiter as char)
    {
        return Some(delimiter);
    }
    let is_one_number = first.fields.len() == 1
        || cells::unquoted(&first.text).parse::<Point>().is_ok()
            && !first.text.contains(['\t', ';']);
    // Under the header of one column, a comma can only be a decimal comma.
    let has_one_name = header.is_some_and(|header| {
        header.is_header && header.names(1).is_some_and(|names| names.len() == 1)
    });
    (!(is_one_number || has_one_name && cells::is_real(&first.text))).then_some(first.delimiter)
}

fn fields(line: &str, delimiter: Option<u8>, splitter: &mut Splitter) -> Outcome<Vec<String>> {
    match delimiter {
        Some(delimiter) => splitter.fields(line, delimiter),
        None => Ok(vec![cells::unquoted(line.trim_end().trim_end_matches([',', ';'])).into()]),
    }
}

/// The header's names. A line that does not fit the rows is a title, unless it names a coordinate.
fn names(header: &Line, width: usize) -> Outcome<Vec<String>> {
    let has_coordinate =
        header.fields.iter().any(|name| matches!(role(name), Role::Real | Role::Height));
    match header.names(width) {
        None if has_coordinate && !header.is_comment => {
            Err(format!("it has {width} columns, which do not match the header {:?}", header.text)
                .into())
        }
        names => Ok(names.unwrap_or_default()),
    }
}

/// Whether the delimiter may be a decimal comma, or part thousands.
fn may_be_one_number(line: &Line, row: &[String]) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let [first, second] = row else { return false };
    let is_group =
        second.split('.').next().is_some_and(|whole| whole.len() == 3 && is_digits(whole));
    let is_fraction = second.split(['e', 'E']).next().is_some_and(is_digits);
    let is_tight_comma = line.delimiter == b',' && !line.text.contains(", ");
    is_digits(first.trim_start_matches(['-', '+', '−']))
        && (is_tight_comma && (is_group || is_fraction) || line.delimiter == b' ' && is_group)
}

fn ambiguous(line: &str) -> Box<dyn std::error::Error> {
    format!("{line:?} may be one number or two; add a header such as t or re,im, or write decimals with a point").into()
}
