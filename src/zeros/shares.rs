//! One window's terms, shared among processes. A share is text, so that it can be stored or sent.
//!
//! Version 1 has these lines, whose fields are separated by tabs:
//!
//! ```text
//! ahzeta share  1
//! window  ORIGIN_HIGH  ORIGIN_LOW  STEP  HALF
//! terms  FIRST  END
//! error  BOUND
//! RE  IM          the sum over FIRST ≤ n < END at each height ORIGIN + k STEP, for |k| ≤ HALF
//! checksum  HEX   the CRC-32 of all that comes before this line
//! ```
//!
//! Editors and shells change files in ways that a reader ignores: a byte-order mark, blank lines, spaces
//! at the ends of a line, and the kind of line break.

use std::fmt::Write;
use std::ops::Range;
use std::str::FromStr;

use num_complex::Complex64;

use super::runs::{Run, check_indices, longest_run};
use crate::call::error::error;
use crate::call::job::Job;
use crate::call::memory;
use crate::call::output::Output;
use crate::call::text::trim;
use crate::grid::window;
use crate::power_sum::doubles::window::{Lattice, WindowSum};
use crate::{Error, Options, Result};

const TITLE: &str = "ahzeta share\t";
const VERSION: u32 = 1;
/// The lines before the first value.
const HEAD_LINES: usize = 4;
/// From this index on, a window lies above its least height.
const LOWEST_INDEX: u128 = 100_000_000_000;
/// The shortest text of a double has at most 24 characters.
const LINE_BYTES: usize = 50;

/// Share `index`, from 0, of the `shares` equal shares of the work for `count` zeros from index
/// `first` on. [`zeros_high_join`] takes all of them. The text may be stored: later releases read it.
///
/// ```
/// use ahzeta::{Options, zeros_high_join, zeros_high_share};
///
/// let (first, options) = (10u128.pow(12), Options::default());
/// let shares = [zeros_high_share(first, 1, 0, 2, &options)?, zeros_high_share(first, 1, 1, 2, &options)?];
/// let (mut height, mut correction) = ([0.0], [0.0]);
/// zeros_high_join(first, &shares, &mut height, &mut correction, None, &options)?;
/// assert_eq!(height[0], 267653395648.62595);
/// # Ok::<(), ahzeta::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidArgument` for an `index` that is not below `shares`. `Limit` for a first index outside
/// 10^11 to 10^24, or for more zeros than one window holds, which is over 80,000. `Cancelled`.
pub fn zeros_high_share(
    first: u128,
    count: usize,
    index: u32,
    shares: u32,
    options: &Options,
) -> Result<String> {
    options.run(|job| {
        if index >= shares {
            return Err(error!(
                InvalidArgument,
                "there is no share {index} of {shares}; pass an index from 0 to one less than their number"
            ));
        }
        let window = one_run(first, count, options, job)?.window;
        let terms = window.lattice.part(&window.terms(), index.into(), shares.into());
        write(&window.lattice, &terms, &window.lattice.sum(terms.clone(), job)?)
    })
}

/// As [`zeros_high`](crate::zeros_high), from all the texts that [`zeros_high_share`] gave for this
/// first index and this many zeros, in any order. It takes a fraction of a second.
///
/// # Errors
///
/// `InvalidArgument` for a share that is damaged, missing, repeated or for another run, and those
/// of the two functions.
pub fn zeros_high_join(
    first: u128,
    shares: &[impl AsRef<str>],
    heights: &mut [f64],
    corrections: &mut [f64],
    errors: Option<&mut [f64]>,
    options: &Options,
) -> Result<()> {
    Output::fill_in_two(heights, Some(corrections), errors, |output| {
        options.run(|job| {
            let run = one_run(first, output.len(), options, job)?;
            let (lattice, terms) = (&run.window.lattice, run.window.terms());
            let mut all = memory::room(shares.len())?;
            for (place, text) in shares.iter().enumerate() {
                job.tick(0.25 * place as f64 / shares.len() as f64)?;
                let about = |error: Error| {
                    error.about(format_args!("text {} of {}", place + 1, shares.len()))
                };
                all.push(Share::read(text.as_ref(), lattice).map_err(about)?);
            }
            let total = add_up(&mut all, lattice, terms, job.part(0.25, 0.5))?;
            let job = job.part(0.5, 1.0);
            run.write(run.window.samples_from(&total, job)?, 0, output, options, job)
        })
    })
}

fn one_run(first: u128, count: usize, options: &Options, job: Job) -> Result<Run> {
    let top = check_indices(first, count as u64)?;
    if first < LOWEST_INDEX {
        return Err(error!(Limit, "index {first} is too low to share out; pass at least 1e11"));
    }
    match longest_run(top) {
        most if count > most => Err(error!(
            Limit,
            "{count} zeros do not fit one window; share out at most {most} at a time"
        )),
        _ => window::check(top, 1, options).and_then(|()| Run::new(first, count, job)),
    }
}

fn window_line(Lattice { origin, step, half }: &Lattice) -> String {
    format!("window\t{:e}\t{:e}\t{step:e}\t{half}", origin.hi, origin.lo)
}

/// The lines that are not blank, without what is around them.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r'])
        .map(|line| trim(line.trim_end_matches('\u{1a}')))
        .filter(|line| !line.is_empty())
}

/// Each line counts with one line feed, whatever ends it in a file.
fn checksum_line(body: &str) -> String {
    let mut hasher = crc32fast::Hasher::new();
    lines(body).flat_map(|line| [line, "\n"]).for_each(|piece| hasher.update(piece.as_bytes()));
    format!("checksum\t{:08x}", hasher.finalize())
}

fn write(lattice: &Lattice, Range { start, end }: &Range<u64>, sum: &WindowSum) -> Result<String> {
    let bytes = LINE_BYTES * (lattice.count() + 8);
    let (_claim, mut text) = (memory::claim(bytes as f64)?, String::with_capacity(bytes));
    let (window, error) = (window_line(lattice), sum.error);
    text += &format!("{TITLE}{VERSION}\n{window}\nterms\t{start}\t{end}\nerror\t{error:e}\n");
    for value in &sum.values {
        writeln!(text, "{:e}\t{:e}", value.re, value.im).expect("a string takes any text");
    }
    text += &(checksum_line(&text) + "\n");
    Ok(text)
}

/// A text that has been checked.
struct Share<'a> {
    terms: Range<u64>,
    error: f64,
    /// All but the checksum.
    body: &'a str,
}

impl<'a> Share<'a> {
    fn read(text: &'a str, lattice: &Lattice) -> Result<Self> {
        let _claim = memory::claim(0.0)?;
        let damaged = || error!(InvalidArgument, "it is damaged or no share; compute it again");
        let mut head = lines(text);
        let version = head
            .next()
            .and_then(|line| line.strip_prefix(TITLE)?.parse::<u32>().ok())
            .ok_or_else(damaged)?;
        if version != VERSION {
            return Err(error!(
                InvalidArgument,
                "its version {version} is unknown; use a newer library"
            ));
        }
        let body = &text[..text.rfind("checksum").ok_or_else(damaged)?];
        if !lines(&text[body.len()..]).eq([&*checksum_line(body)]) {
            return Err(damaged());
        }
        if head.next() != Some(&window_line(lattice)) {
            return Err(error!(
                InvalidArgument,
                "it is for other zeros; pass the same first index and count"
            ));
        }
        let mut field = |name| head.next()?.strip_prefix(name);
        let (start, end) = field("terms\t").and_then(pair).ok_or_else(damaged)?;
        let error = field("error\t").and_then(|text| text.parse().ok()).ok_or_else(damaged)?;
        let share = Self { terms: start..end, error, body };
        let is_whole = share.values().filter(|value| value.is_finite()).count() == lattice.count();
        if is_whole && start <= end && (0.0..1.0).contains(&error) {
            Ok(share)
        } else {
            Err(damaged())
        }
    }

    fn values(&self) -> impl Iterator<Item = Complex64> {
        lines(self.body).skip(HEAD_LINES).map_while(pair).map(|(re, im)| Complex64::new(re, im))
    }
}

/// The sum of shares that hold each of these terms once.
fn add_up(
    shares: &mut [Share],
    lattice: &Lattice,
    terms: Range<u64>,
    job: Job,
) -> Result<WindowSum> {
    shares.sort_unstable_by_key(|share| (share.terms.start, share.terms.end));
    let starts = shares.iter().map(|share| share.terms.start).chain([terms.end]);
    let ends = [terms.start].into_iter().chain(shares.iter().map(|share| share.terms.end));
    if let Some((end, start)) = ends.zip(starts).find(|(end, start)| end != start) {
        let fault = if end < start { "missing" } else { "repeated" };
        // A share does not hold its number, but its terms tell how many shares there are.
        let count = shares.iter().find_map(|share| lattice.parts_like(&terms, &share.terms));
        let index = count.and_then(|count| lattice.part_from(&terms, end.min(start), count));
        let culprit = match index.zip(count) {
            Some((index, count)) => format!("share {}/{count} (index {index})", index + 1),
            None => format!("term {}", end.min(start)),
        };
        return Err(error!(InvalidArgument, "{culprit} is {fault}; pass every share once"));
    }
    let mut total = WindowSum::zero(lattice)?;
    for (place, share) in shares.iter().enumerate() {
        job.tick(place as f64 / shares.len() as f64)?;
        total.add(share.values(), share.error);
    }
    Ok(total)
}

fn pair<T: FromStr>(line: &str) -> Option<(T, T)> {
    let (first, second) = line.split_once('\t')?;
    Some((first.parse().ok()?, second.parse().ok()?))
}
