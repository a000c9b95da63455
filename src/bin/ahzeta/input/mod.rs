//! Points from a file. What can be read in two ways stops the run, or gets a warning.

mod cells;
mod columns;
mod header;
mod layout;
pub mod lines;
mod lists;
mod names;

use std::io::Read;

use crate::Outcome;
use crate::arguments::Reading;
use crate::print::warn;
use header::{Line, Preamble};
pub use layout::Entry;
use layout::Layout;
pub use lines::decoded;
use lines::{Splitter, on_line};
use lists::Lists;

/// Visits each entry with its line's number.
pub fn read(
    source: impl Read,
    reading: &Reading,
    mut visit: impl FnMut(u64, Entry) -> Outcome,
) -> Outcome {
    let (mut splitter, mut preamble, mut layout) = (Splitter::default(), Preamble::default(), None);
    let mut take_in = |number: u64, text: &str, comment: &str| {
        if lines::is_blank(text) {
            if layout.is_none() && !lines::is_blank(comment) {
                preamble.comment = Some(Line::new(number, comment, reading, &mut splitter)?);
            }
            return Ok(());
        }
        let layout = match &mut layout {
            Some(layout) => layout,
            None => {
                let Some(first) =
                    preamble.take_in(Line::new(number, text, reading, &mut splitter)?)
                else {
                    return Ok(());
                };
                let found = Layout::new(preamble.header(reading)?, &first, reading, &mut splitter);
                layout.insert(found.map_err(|failure| on_line(number, failure))?)
            }
        };
        let entry = layout.entry(text, &mut splitter);
        entry.and_then(|entry| visit(number, entry)).map_err(|failure| on_line(number, failure))
    };
    let mut lists = Lists::default();
    lines::for_each(source, |number, text| {
        let (text, comment) = lines::split_comment(text);
        lists.take_in(number, text, |text| take_in(number, text, comment))
    })?;
    lists.check_closed()?;
    if layout.is_none() {
        preamble.header(reading)?;
        warn("the input has no points");
    }
    Ok(())
}
