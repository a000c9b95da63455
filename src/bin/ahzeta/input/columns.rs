//! Which columns hold the coordinates.

use ahzeta::rug::Rational;

use super::cells;
use super::names::{Role, role};
use crate::Outcome;
use crate::arguments::{Reading, Wanted};
use crate::print::warn;

/// The places of the coordinates in a row, from 0.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    Points(usize),
    Heights(usize),
    Parts { re: usize, im: usize },
}

impl Columns {
    /// From the header's names, which are empty if there is none, and the first row.
    /// A guess that may be wrong comes with a warning.
    pub fn choose(names: &[String], row: &[String], reading: &Reading) -> Outcome<Self> {
        let roles: Vec<Role> = match names.len() {
            0 => vec![Role::Unknown; row.len()],
            _ => names.iter().map(|name| role(name)).collect(),
        };
        let table =
            Table { names, roles, row, has_heights: reading.heights, wanted: reading.wanted };
        // A column with the name of an argument such as a or x holds it, unless it is one part of two.
        let own = names
            .iter()
            .position(|name| matches!(reading.wanted, Wanted::Argument(own) if own == name));
        match &reading.columns[..] {
            [one] => Ok(table.single(table.place_of(one)?)),
            [re, im] => Ok(Self::Parts { re: table.place_of(re)?, im: table.place_of(im)? }),
            _ if own.is_some() && !names.iter().any(|name| role(name) == Role::Height) => {
                Ok(Self::Points(own.unwrap_or(0)))
            }
            _ => table.by_name()?.map_or_else(|| table.by_position(), Ok),
        }
    }
}

struct Table<'a> {
    names: &'a [String],
    roles: Vec<Role>,
    row: &'a [String],
    /// Whether the user says that the numbers are heights.
    has_heights: bool,
    wanted: Wanted,
}

impl Table<'_> {
    fn single(&self, place: usize) -> Columns {
        let is_height = self.has_heights || self.roles[place] == Role::Height;
        if is_height { Columns::Heights(place) } else { Columns::Points(place) }
    }

    /// The place of the column with this name, or this number from 1.
    fn place_of(&self, choice: &str) -> Outcome<usize> {
        let (names, count) = (self.names, self.roles.len());
        let named = names.iter().position(|name| name.to_lowercase() == choice.to_lowercase());
        let numbered = choice.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
        named.or(numbered.map(|number| number - 1)).ok_or_else(|| {
            let known = if names.is_empty() {
                "no header".into()
            } else {
                format!("the names {}", names.join(", "))
            };
            format!("--columns asks for {choice:?}, but the file has {count} columns and {known}")
                .into()
        })
    }

    fn with(&self, wanted: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&place| self.roles[place] == wanted).collect()
    }

    fn only(&self, wanted: Role) -> Outcome<Option<usize>> {
        match self.with(wanted)[..] {
            [first, second, ..] => {
                let (first, second) = (&self.names[first], &self.names[second]);
                Err(format!("the columns {first:?} and {second:?} may both hold the same coordinate; pick with --columns").into())
            }
            ref found => Ok(found.first().copied()),
        }
    }

    fn by_name(&self) -> Outcome<Option<Columns>> {
        let is_real = |place: usize| self.row.get(place).is_some_and(|cell| cells::is_real(cell));
        let (re, im) = (self.only(Role::Real)?, self.only(Role::Height)?);
        let point = if re.is_some() { None } else { self.only(Role::Point)? };
        if let Some((re, im)) = re.or(point.filter(|&place| is_real(place))).zip(im) {
            return Ok(Some(Columns::Parts { re, im }));
        }
        let Some(one) = im.or(re).or(point) else { return Ok(None) };
        // The other of two columns may be a coordinate under a name that we do not know.
        if self.roles.len() == 2 && self.roles[1 - one] == Role::Unknown && is_real(1 - one) {
            let other = &self.names[1 - one];
            if re.is_some() && !self.has_heights {
                doubt(&format!(
                    "the column {other:?} is taken for the imaginary parts; pass --columns to choose"
                ));
                return Ok(Some(Columns::Parts { re: one, im: 1 - one }));
            }
            doubt(&format!(
                "the column {other:?} is ignored; if it holds a coordinate, pass --columns RE,IM"
            ));
        }
        Ok(Some(self.single(one)))
    }

    fn number(&self, place: usize) -> Option<Rational> {
        ahzeta::parse_number(&self.row.get(place)?.replacen(',', ".", 1)).ok()
    }

    /// Whether a cell is written as an index or a label is.
    fn is_whole(&self, place: usize) -> bool {
        self.row.get(place).is_some_and(|cell| cell.parse::<i128>().is_ok())
    }

    /// Whether a cell is above `least` and has the many decimals of a computed zero.
    fn is_measured(&self, place: usize, least: u8) -> bool {
        self.number(place).is_some_and(|x| x > least && !(x * 1000u32).is_integer())
    }

    /// Whether a cell is more likely a height than a real part. From σ = 60 on, ζ is 1 in doubles.
    fn is_like_height(&self, place: usize) -> bool {
        self.is_measured(place, 5) || self.number(place).is_some_and(|x| x > 60 && !x.is_integer())
    }

    fn by_position(&self) -> Outcome<Columns> {
        let is_guessed = !self.has_heights && self.wanted == Wanted::Point;
        let is_height = |re: usize, im: usize| {
            self.number(re).is_some_and(|re| re == 0.5) || self.number(im).is_some_and(|im| im == 0)
        };
        let has_heights = |first, second| {
            self.has_heights || self.wanted == Wanted::Height && !is_height(first, second)
        };
        match self.with(Role::Unknown)[..] {
            [one] => {
                if is_guessed && self.is_like_height(one) {
                    doubt("the numbers are taken for real points; if they are heights, pass --heights");
                }
                Ok(self.single(one))
            }
            [index, heights, ..] if has_heights(index, heights) && self.is_whole(index) => Ok(Columns::Heights(heights)),
            [heights, other] if has_heights(heights, other) && self.is_like_height(heights) => {
                doubt(&format!("column {} is taken for the heights; pass --columns to choose", heights + 1));
                Ok(Columns::Heights(heights))
            }
            [re, im] if !self.has_heights => {
                let taken = "the columns are taken for real and imaginary parts";
                if is_guessed && self.is_like_height(re) {
                    doubt(&format!("{taken}; if the first holds heights, pass --heights --columns {}", re + 1));
                } else if is_guessed && self.is_whole(re) && self.is_measured(im, 0) {
                    doubt(&format!("{taken}; if the first is an index or a label beside heights, pass --heights"));
                }
                Ok(Columns::Parts { re, im })
            }
            [] if self.roles.len() == 1 => {
                doubt(&format!("the only column, {:?}, is taken for the points", self.names[0]));
                Ok(self.single(0))
            }
            _ => Err(format!(
                "it is not clear which of its {} columns hold the point; name them in a header, as re and im or as t, or pass --columns",
                self.roles.len()
            ).into()),
        }
    }
}

/// Warns that the guess may be wrong. One such warning is enough.
pub fn doubt(text: &str) {
    static WARNED: std::sync::Once = std::sync::Once::new();
    WARNED.call_once(|| warn(text));
}
