//! Which columns hold the coordinates.

use super::cells;
use super::names::{Role, role};
use crate::Outcome;
use crate::arguments::Reading;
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
        let table = Table { names, roles, row, has_heights: reading.heights };
        match &reading.columns[..] {
            [one] => Ok(table.single(table.place_of(one)?)),
            [re, im] => Ok(Self::Parts { re: table.place_of(re)?, im: table.place_of(im)? }),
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
                warn(&format!(
                    "the column {other:?} is taken for the imaginary parts; pass --columns to choose"
                ));
                return Ok(Some(Columns::Parts { re: one, im: 1 - one }));
            }
            warn(&format!(
                "the column {other:?} is ignored; if it holds a coordinate, pass --columns RE,IM"
            ));
        }
        Ok(Some(self.single(one)))
    }

    fn by_position(&self) -> Outcome<Columns> {
        let is_index =
            |place: usize| self.row.get(place).is_some_and(|cell| cell.parse::<u128>().is_ok());
        match self.with(Role::Unknown)[..] {
            [one] => Ok(self.single(one)),
            [index, heights, ..] if self.has_heights && is_index(index) => Ok(Columns::Heights(heights)),
            [re, im] if !self.has_heights => Ok(Columns::Parts { re, im }),
            [] if self.roles.len() == 1 => {
                warn(&format!("the only column, {:?}, is taken for the points", self.names[0]));
                Ok(self.single(0))
            }
            _ => Err(format!(
                "it is not clear which of its {} columns hold the point; name them in a header, as re and im or as t, or pass --columns",
                self.roles.len()
            ).into()),
        }
    }
}
