//! Numbers as text whose bound still holds, and the progress bar.

use std::io::{self, BufWriter, StdoutLock, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use ahzeta::rug::ops::Pow;
use ahzeta::rug::{Integer, Rational};
use ahzeta::{Complex64, Estimate, Options};
use indicatif::{ProgressBar, ProgressStyle};

use crate::arguments::Format;
use crate::table::Table;

/// A value as it is printed.
pub struct Printed {
    pub re: String,
    pub im: String,
    /// Absent if every digit is correctly rounded.
    error: Option<f64>,
}

impl Printed {
    pub fn digits((re, im): (String, String)) -> Self {
        Self { re, im, error: None }
    }

    /// A pole, or an infinite limit.
    pub fn infinite(value: Complex64) -> Self {
        let text = |x: f64| if x == 0.0 { "0".into() } else { x.to_string() };
        Self { re: text(value.re), im: text(value.im), error: Some(f64::INFINITY) }
    }

    /// The shortest text of a double is within half an ulp of it, which the bound takes in.
    pub fn bounded(Estimate { value, error }: Estimate) -> Self {
        let text = |x: f64| if x == 0.0 { "0".into() } else { format!("{x:?}") };
        let moved = |x: f64| {
            let is_exact =
                error == 0.0 && ahzeta::parse_number(&text(x)).is_ok_and(|read| read == x);
            if is_exact || x == 0.0 {
                0.0
            } else {
                ((x.abs().next_up() - x.abs()) / 2.0).max(5e-324)
            }
        };
        Self {
            re: text(value.re),
            im: text(value.im),
            error: Some(error + moved(value.re) + moved(value.im)),
        }
    }

    pub fn line(&self) -> String {
        let imaginary = match self.im.strip_prefix('-') {
            _ if self.im == "0" => String::new(),
            Some(size) => format!(" - {size}i"),
            None => format!(" + {}i", self.im),
        };
        let error = self
            .error
            .filter(|error| error.is_finite())
            .map_or(String::new(), |error| format!(" ± {}", bound(error)));
        format!("{}{imaginary}{error}", self.re)
    }

    /// The parts and the bound, for a table.
    pub fn cells(&self, is_real: bool) -> Vec<String> {
        let im = (!is_real).then(|| self.im.clone());
        [self.re.clone()].into_iter().chain(im).chain([self.error()]).collect()
    }

    /// For a table. Correct rounding leaves half a unit in each part's last place.
    pub fn error(&self) -> String {
        let last_place = |text: &String| {
            let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
            let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
            exponent
                .parse::<i64>()
                .ok()
                .filter(|_| text != "0")
                .map(|exponent| exponent - decimals as i64)
        };
        let of_digits = || {
            last_place(&self.re)
                .max(last_place(&self.im))
                .map_or("0".into(), |place| format!("1e{place}"))
        };
        self.error.map_or_else(of_digits, bound)
    }
}

/// Two digits, rounded up.
pub fn bound(error: f64) -> String {
    if error == 0.0 { "0".into() } else { format!("{:.1e}", (error * 1.053).max(error + 1e-323)) }
}

/// A number as a decimal if it has one, and otherwise as a fraction.
pub fn exact(x: &Rational) -> String {
    let (odd, twos) = x.denom().clone().remove_factor(&2.into());
    let (rest, fives) = odd.remove_factor(&5.into());
    if rest == 1 { fixed(x, twos.max(fives)) } else { x.to_string() }
}

/// The nearest decimal with this many places.
pub fn fixed(x: &Rational, places: u32) -> String {
    let scaled = (x.clone().abs() * Integer::from(10).pow(places)).round().to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(scaled.len())) + &scaled;
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    format!(
        "{}{whole}{}{fraction}",
        if *x < 0 { "-" } else { "" },
        if places > 0 { "." } else { "" }
    )
}

/// Standard output, and a bar on standard error if that is a terminal and the work is long.
pub struct Screen {
    out: BufWriter<StdoutLock<'static>>,
    bar: ProgressBar,
    /// Where the current call's stretch of the bar starts, and its length.
    stretch: Arc<[AtomicU64; 2]>,
    pub options: Options,
    /// Absent unless the user has asked for one.
    format: Option<Format>,
    /// The table in progress.
    table: Option<Table>,
}

pub fn warn(sentence: &str) {
    let _ = writeln!(io::stderr(), "ahzeta: warning: {sentence}");
}

pub fn note(sentence: &str) {
    let _ = writeln!(io::stderr(), "ahzeta: note: {sentence}");
}

const BAR_LENGTH: u64 = 1 << 30;

impl Screen {
    pub fn new(threads: u32, format: Option<Format>) -> Self {
        let style = ProgressStyle::with_template("[{bar:40}] {percent:>3}%, {eta} left")
            .expect("the template is valid");
        let bar = ProgressBar::new(BAR_LENGTH).with_style(style.progress_chars("# "));
        let stretch = Arc::new([0, BAR_LENGTH].map(AtomicU64::new));
        let (shown, shared) = (bar.clone(), stretch.clone());
        let options = Options::default().threads(threads).progress(move |done| {
            if shown.elapsed() > Duration::from_millis(300) {
                shown.set_position(
                    shared[0].load(Relaxed) + (done * shared[1].load(Relaxed) as f64) as u64,
                );
            }
            ControlFlow::Continue(())
        });
        Self {
            out: BufWriter::new(io::stdout().lock()),
            bar,
            stretch,
            options,
            format,
            table: None,
        }
    }

    /// Says that the next call does `count` of `total` items, after `done` of them.
    pub fn expect(&self, done: u64, count: u64, total: u64) {
        for (slot, items) in self.stretch.iter().zip([done, count]) {
            slot.store((items as f64 / total as f64 * BAR_LENGTH as f64) as u64, Relaxed);
        }
    }

    /// Whether even a single result is to be a table.
    pub fn wants_table(&self) -> bool {
        self.format.is_some()
    }

    /// Begins a table. Without names it has no header.
    pub fn header(&mut self, names: &[impl AsRef<str>]) -> io::Result<()> {
        let (table, opening) = Table::new(
            self.format.unwrap_or(Format::Tsv),
            names.iter().map(|name| name.as_ref().into()).collect(),
        );
        self.table = Some(table);
        self.write([opening])
    }

    pub fn rows(&mut self, rows: impl IntoIterator<Item = Vec<String>>) -> io::Result<()> {
        let mut table = self.table.take().expect("the header comes first");
        let written = self.write(rows.into_iter().map(|cells| table.row(&cells)));
        self.table = Some(table);
        written
    }

    /// One result: this line, or a table of one row if the user has asked for a format.
    pub fn result(
        &mut self,
        line: String,
        names: &'static [&'static str],
        cells: Vec<String>,
    ) -> io::Result<()> {
        if self.wants_table() {
            self.header(names).and_then(|()| self.rows([cells]))
        } else {
            self.line(line)
        }
    }

    pub fn line(&mut self, line: String) -> io::Result<()> {
        self.write([line + "\n"])
    }

    /// Writes the texts at once, with the bar out of their way.
    fn write(&mut self, texts: impl IntoIterator<Item = String>) -> io::Result<()> {
        let write = || {
            texts.into_iter().try_for_each(|text| self.out.write_all(text.as_bytes()))?;
            self.out.flush()
        };
        if self.bar.position() == 0 { write() } else { self.bar.suspend(write) }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
        // A table is closed after a failure too, so that its rows can still be read.
        if let Some(table) = self.table.take() {
            let _ = self.write([table.closing().into()]);
        }
    }
}
