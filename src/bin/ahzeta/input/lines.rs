//! The lines of a file and their fields, as people and spreadsheets save them.

use std::io::{BufRead, BufReader, Cursor, Read, SeekFrom};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::Outcome;

const LONGEST_LINE: u64 = 4 << 20;

/// These cells would pass for comments.
const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

/// The text as UTF-8. UTF-16 is known by its byte-order mark.
pub fn decoded(source: impl Read) -> impl Read {
    DecodeReaderBytesBuilder::new().strip_bom(true).utf8_passthru(true).build(source)
}

/// Visits each line with its number. A quoted field may hold line breaks, and its line then has the
/// number at which it starts.
pub fn for_each(source: impl Read, mut visit: impl FnMut(u64, &str) -> Outcome) -> Outcome {
    let (mut reader, mut bytes) = (BufReader::new(decoded(source)), Vec::new());
    let (mut number, mut start, mut line) = (0, 1, String::new());
    while reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)? > 0 {
        if (bytes.len() + line.len()) as u64 >= LONGEST_LINE {
            return Err(
                format!("line {start} is longer than 4 MB; put one point on each line").into()
            );
        }
        for part in String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).split('\r') {
            number += 1;
            line += part;
            if line.contains('\0') {
                return Err(format!(
                    "line {number}: it has a NUL character; save the file as UTF-8"
                )
                .into());
            }
            if scan(&line).is_in_quotes {
                line.push('\n');
                continue;
            }
            visit(start, line.trim_end_matches('\u{1a}'))?;
            start = number + 1;
            line.clear();
        }
        bytes.clear();
    }
    if line.is_empty() {
        Ok(())
    } else {
        Err(format!("line {start}: its quote is never closed").into())
    }
}

/// What a line has outside its quotes.
struct Scan {
    /// Where its comment starts, or else its length.
    end: usize,
    /// The first of tab, semicolon and comma that it has, or else a space.
    delimiter: u8,
    is_in_quotes: bool,
}

fn scan(line: &str) -> Scan {
    const DELIMITERS: [u8; 4] = *b"\t;, ";
    let (mut is_in_quotes, mut rank, mut previous) = (false, DELIMITERS.len() - 1, b' ');
    let indent = line.len() - line.trim_start().len();
    for (place, byte) in line.bytes().enumerate().skip(indent) {
        let is_comment = byte == b'#' && !is_spreadsheet_error(&line[place..])
            || byte == b'%' && place == indent;
        if byte == b'"' {
            // A quote within a word, as in 12", opens nothing.
            is_in_quotes = !is_in_quotes && (previous == b'"' || DELIMITERS.contains(&previous));
        } else if !is_in_quotes && is_comment {
            return Scan {
                end: place,
                delimiter: scan(line[..place].trim_end()).delimiter,
                is_in_quotes,
            };
        } else if !is_in_quotes {
            rank =
                DELIMITERS[..rank].iter().position(|&delimiter| delimiter == byte).unwrap_or(rank);
        }
        previous = byte;
    }
    Scan { end: line.len(), delimiter: DELIMITERS[rank], is_in_quotes }
}

pub fn is_spreadsheet_error(text: &str) -> bool {
    SPREADSHEET_ERRORS.iter().any(|mark| text.starts_with(mark))
}

/// The line's content, and the text of its comment.
pub fn split_comment(line: &str) -> (&str, &str) {
    let (content, comment) = line.split_at(scan(line).end);
    (content, comment.get(1..).unwrap_or(""))
}

/// Whether a line holds no data: an empty row, Excel's hint of its delimiter, or a Markdown fence.
pub fn is_blank(line: &str) -> bool {
    line.starts_with("sep=")
        || line.starts_with("```")
        || line.chars().all(|c| c.is_whitespace() || ",;\"'".contains(c))
}

pub fn delimiter(line: &str) -> u8 {
    scan(line.trim_end()).delimiter
}

/// Parts lines into fields. It keeps one reader for each delimiter, since making one is slow.
#[derive(Default)]
pub struct Splitter(Vec<(u8, csv::Reader<Cursor<Vec<u8>>>)>);

impl Splitter {
    /// The fields without quotes and spaces. Empty ones at the end are dropped, and so are those
    /// between two spaces.
    pub fn fields(&mut self, line: &str, delimiter: u8) -> Outcome<Vec<String>> {
        if self.0.iter().all(|(known, _)| *known != delimiter) {
            let mut builder = csv::ReaderBuilder::new();
            builder.delimiter(delimiter).has_headers(false).flexible(true);
            self.0.push((delimiter, builder.from_reader(Cursor::default())));
        }
        let (_, reader) =
            self.0.iter_mut().find(|(known, _)| *known == delimiter).ok_or("no reader")?;
        *reader.get_mut() = Cursor::new(line.into());
        reader.seek_raw(SeekFrom::Start(0), csv::Position::new())?;
        let record = reader.records().next().transpose()?.unwrap_or_default();
        let fields =
            record.iter().map(|field| field.trim().trim_matches(['"', '\'']).trim().to_string());
        let mut fields: Vec<_> =
            fields.filter(|field| delimiter != b' ' || !field.is_empty()).collect();
        while fields.last().is_some_and(String::is_empty) {
            fields.pop();
        }
        Ok(fields)
    }
}

/// Names the line in a failure, unless that is one of the output.
pub fn on_line(number: u64, failure: Box<dyn std::error::Error>) -> Box<dyn std::error::Error> {
    if failure.is::<std::io::Error>() {
        failure
    } else {
        format!("line {number}: {failure}").into()
    }
}
