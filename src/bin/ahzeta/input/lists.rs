//! Numbers as computer algebra systems print them: in lists, and as balls.

use ahzeta::precise::Point;

use crate::Outcome;
use crate::print::warn;

/// Turns the items of a list into lines. The list may take one line or many.
#[derive(Default)]
pub struct Lists {
    /// The brackets that are open, and the line on which the outermost one stands.
    depth: usize,
    start: u64,
    item: String,
    has_met_ball: bool,
}

impl Lists {
    /// Visits the items that this line completes, or the line itself if it is part of no list.
    pub fn take_in(
        &mut self,
        number: u64,
        line: &str,
        mut visit: impl FnMut(&str) -> Outcome,
    ) -> Outcome {
        let line = self.without_radii(line);
        if line.trim_start_matches(['[', ' ']).starts_with("{\"") {
            return Err(
                format!("line {number}: this looks like JSON; give a table, such as CSV").into()
            );
        } else if self.depth == 0 && !opens_list(&line) {
            return visit(&line);
        }
        // Mathematica ends a line with a backslash where it breaks a number.
        let (text, joint) =
            line.trim().strip_suffix('\\').map_or((line.trim(), " "), |text| (text, ""));
        for c in text.chars() {
            match (c, self.depth) {
                ('[' | '{', 0) => (self.depth, self.start) = (1, number),
                (' ' | '\t' | '~' | ';' | ',', 0) => {}
                (_, 0) => {
                    return Err(format!("line {number}: {c:?} follows the end of a list").into());
                }
                (',', 1) => self.finish_item(&mut visit)?,
                (']' | '}', 1) => {
                    self.depth = 0;
                    self.finish_item(&mut visit)?;
                }
                _ => {
                    self.depth = self.depth + usize::from("[{(".contains(c))
                        - usize::from("]})".contains(c) && self.depth > 1);
                    self.item.push(c);
                }
            }
        }
        self.item += joint;
        Ok(())
    }

    /// An item that is a list itself is a row. NumPy parts its items by spaces alone.
    fn finish_item(&mut self, visit: &mut impl FnMut(&str) -> Outcome) -> Outcome {
        let item = std::mem::take(&mut self.item);
        let (item, is_point) = (item.trim(), |text: &str| text.parse::<Point>().is_ok());
        match item.strip_prefix(['[', '{']).and_then(|row| row.strip_suffix([']', '}'])) {
            Some(row) => visit(&row.replace(',', "\t")),
            None if !is_point(item) && item.split_whitespace().all(is_point) => {
                item.split_whitespace().try_for_each(visit)
            }
            None => visit(item),
        }
    }

    pub fn check_closed(&self) -> Outcome {
        match self.depth {
            0 => Ok(()),
            _ => Err(format!("line {}: its list is never closed", self.start).into()),
        }
    }

    /// The line with the midpoint of each ball, which FLINT writes as `[14.13 +/- 4e-3]`.
    fn without_radii(&mut self, line: &str) -> String {
        let (mut plain, mut rest) = (String::new(), line);
        while let Some((before, after)) = rest.split_once("+/-").or_else(|| rest.split_once('±'))
            && let (Some((kept, midpoint)), Some((_, later))) =
                (before.rsplit_once('['), after.split_once(']'))
        {
            if !std::mem::replace(&mut self.has_met_ball, true) {
                warn("each ball is taken for its midpoint, so the bounds do not cover its radius");
            }
            plain.extend([kept, if midpoint.trim().is_empty() { "0" } else { midpoint.trim() }]);
            rest = later;
        }
        plain + rest
    }
}

/// Whether a line starts with a bracket that no word follows, as one would in the title `[data]`.
fn opens_list(line: &str) -> bool {
    let inside = line.trim_start_matches(['[', '{', ' ', '\t']);
    let is_word = inside.starts_with(char::is_alphabetic)
        && !["Complex[", "I*", "I,", "I}", "I]"].iter().any(|start| inside.starts_with(start));
    line.trim_start().starts_with(['[', '{']) && !is_word
}
