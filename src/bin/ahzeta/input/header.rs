//! The lines before the first row: titles, a header, or a row that cannot be read.

use super::cells;
use super::lines::{self, Splitter, on_line};
use super::names::{Role, is_name, role};
use crate::Outcome;
use crate::arguments::Reading;
use crate::print::warn;

/// A line whose meaning is still open, parted at its own delimiter.
pub struct Line {
    number: u64,
    pub text: String,
    pub delimiter: u8,
    pub fields: Vec<String>,
    /// Whether it names a column in words that we know, or that `--columns` gives.
    pub is_header: bool,
    /// Whether it stands in a comment.
    pub is_comment: bool,
}

impl Line {
    pub fn new(
        number: u64,
        text: &str,
        reading: &Reading,
        splitter: &mut Splitter,
    ) -> Outcome<Self> {
        let delimiter = lines::delimiter(text);
        let fields = splitter.fields(text, delimiter)?;
        let is_chosen = |field: &str| {
            reading.columns.iter().any(|name| name.to_lowercase() == field.to_lowercase())
        };
        let is_known =
            |field: &String| is_name(field) && (role(field) != Role::Unknown || is_chosen(field));
        let is_header =
            fields.iter().any(is_known) && !fields.iter().any(|field| cells::is_real(field));
        Ok(Self {
            number,
            text: text.trim().into(),
            delimiter,
            fields,
            is_header,
            is_comment: false,
        })
    }

    /// Whether it has several words, among them one that sentences have and names of columns seldom do.
    fn is_prose(&self) -> bool {
        const SMALL_WORDS: &str = "the of for are is that where to with less above from and in by";
        let words = || self.text.split_whitespace();
        words().count() > 2
            && words()
                .any(|word| SMALL_WORDS.split(' ').any(|small| word.eq_ignore_ascii_case(small)))
    }

    fn has_only_names(&self) -> bool {
        self.fields.iter().all(|field| is_name(field))
    }

    /// Its names for rows of this width, if it has as many.
    pub fn names(&self, width: usize) -> Option<Vec<String>> {
        if self.delimiter != b' ' {
            // A row may lack its last cells, if they are empty.
            let fits = self.fields.len() == width
                || self.fields.len() > width && self.is_header && !self.is_comment;
            return fits.then(|| self.fields.clone());
        }
        // Between spaces a name may have several words, as "Re s" and "height t" have.
        let is_coordinate = |word: &&String| matches!(role(word), Role::Real | Role::Height);
        let coordinates: Vec<String> = self.fields.iter().filter(is_coordinate).cloned().collect();
        let has_both = coordinates.len() == 2 && role(&coordinates[0]) != role(&coordinates[1]);
        let whole = if has_both { Vec::new() } else { vec![cells::unquoted(&self.text).into()] };
        [self.fields.clone(), whole, coordinates].into_iter().find(|names| names.len() == width)
    }
}

#[derive(Default)]
pub struct Preamble {
    lines: Vec<Line>,
    /// The last comment so far. NumPy and gnuplot write the header as one.
    pub comment: Option<Line>,
}

impl Preamble {
    /// Keeps the line, or gives it back if it is the first row. After a header, any line is a row
    /// unless it is another header.
    pub fn take_in(&mut self, line: Line) -> Option<Line> {
        let is_numbers =
            cells::is_point(&line.text) || line.fields.iter().all(|field| cells::is_point(field));
        let has_prose = self.lines.iter().any(Line::is_prose);
        let is_row_of = |before: &Line| {
            let has_number = line.fields.iter().any(|field| cells::is_real(field));
            let is_as_wide = before.fields.len() == line.fields.len();
            // Among sentences a header may be one of them, so a row must look like one.
            before.is_header
                && (!has_prose
                    || has_number
                        && before.delimiter != b' '
                        && line.fields.len() <= before.fields.len())
                || has_number && before.has_only_names() && is_as_wide
        };
        if !line.is_header && (is_numbers || self.lines.last().is_some_and(is_row_of)) {
            return Some(line);
        }
        self.lines.push(line);
        None
    }

    /// Drops the lines down to the last sentence, with a warning. That one stays if it may be the
    /// header, as "height of the zero" may.
    fn skip_prose(&mut self, reading: &Reading) {
        let Some(last) = self.lines.iter().rposition(Line::is_prose) else { return };
        let line = &self.lines[last];
        let names_coordinate =
            line.fields.iter().any(|name| matches!(role(name), Role::Real | Role::Height));
        let may_be_header = last + 1 == self.lines.len()
            && line.is_header
            && (last == 0
                || names_coordinate
                || line.delimiter != b' ' && !line.text.ends_with('.'));
        let has_digits = line.text.contains(|c: char| c.is_ascii_digit());
        if last > 0 || !may_be_header || has_digits {
            let way_out = match reading.offset {
                Some(_) => "",
                None => "; if the numbers are heights less some X, pass --offset X",
            };
            warn(&format!("the prose down to line {} is skipped{way_out}", line.number));
        }
        self.lines.drain(..last + usize::from(!may_be_header));
    }

    /// The line that may name the columns.
    ///
    /// Titles may stand above a header that we know. Without such a header, each line may have
    /// been meant as a row: it is refused if it looks like one, and otherwise named in a warning.
    pub fn header(&mut self, reading: &Reading) -> Outcome<Option<Line>> {
        self.skip_prose(reading);
        if self.lines.last().is_some_and(|line| line.is_header) {
            return Ok(self.lines.pop());
        }
        for line @ Line { number, text, fields, .. } in &self.lines {
            if !is_name(&fields[0]) || !line.has_only_names() && text.contains('.') {
                let cells =
                    if line.delimiter == b' ' { std::slice::from_ref(text) } else { fields };
                let cause = cells.iter().find_map(|cell| cells::point(cell).err());
                return Err(on_line(
                    *number,
                    cause.unwrap_or("it is neither a header nor a point".into()),
                ));
            }
            warn(&format!("line {number}: {text:?} is no number, and is taken for a heading"));
        }
        let is_plain = |line: &Line| {
            line.is_header && line.fields.iter().all(|field| role(field) != Role::Unknown)
        };
        let comment =
            self.comment.take().filter(is_plain).map(|line| Line { is_comment: true, ..line });
        Ok(self.lines.pop().or(comment))
    }
}
