//! Zeros, and their number.

use std::ops::ControlFlow;

use ahzeta::precise::Value;
use ahzeta::rug::Rational;
use ahzeta::{ErrorKind, Function, Options, dirichlet_count_zeros};

use crate::Outcome;
use crate::arguments::Indices;
use crate::print::{Printed, Screen, bound, fixed};
use crate::values::double;

pub const HEADER: &[&str] = &["index", "height", "error"];

/// The zeros that are computed together. The first run is short, so that output starts soon.
const FIRST_CHUNK: u64 = 1 << 12;
const CHUNK: u64 = 1 << 19;
/// From this index on a short run of ζ's zeros takes as long as a long one.
const HIGH: u128 = 10u128.pow(16);

/// Consecutive zeros: their heights, corrections and errors.
pub struct Run {
    first: u128,
    columns: [Vec<f64>; 3],
}

impl Run {
    pub fn new(
        first: u128,
        count: usize,
        fill: impl FnOnce(&mut [f64], &mut [f64], Option<&mut [f64]>) -> ahzeta::Result<()>,
    ) -> Outcome<Self> {
        let [mut heights, mut corrections, mut errors] = [(); 3].map(|()| vec![0.0; count]);
        fill(&mut heights, &mut corrections, Some(&mut errors))?;
        Ok(Self { first, columns: [heights, corrections, errors] })
    }

    /// Of the function `l`, or without one of ζ.
    fn of(l: Option<&Function>, first: u128, count: u64, options: &Options) -> Outcome<Self> {
        let low = l.map(|l| low_index(first).map(|first| (l, first))).transpose()?;
        Self::new(first, count as usize, |heights, corrections, errors| match low {
            Some((l, first)) => {
                ahzeta::dirichlet_zeros(l, first, heights, corrections, errors, options)
            }
            None => ahzeta::zeros_high(first, heights, corrections, errors, options),
        })
    }

    /// Each height has two digits beyond its bound's first.
    pub fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        let [heights, corrections, errors] = &self.columns;
        (0..heights.len()).map(move |k| {
            let parts = [heights[k], corrections[k]].into_iter().filter_map(Rational::from_f64);
            let places = 1 - libm::log10(errors[k]).floor() as i32;
            let error = bound(errors[k] + 0.5 * libm::exp10(f64::from(-places)));
            vec![(self.first + k as u128).to_string(), fixed(&parts.sum(), places as u32), error]
        })
    }
}

/// An index for the calls that stop at t = 10^16.
fn low_index(index: u128) -> Outcome<u64> {
    Ok(index
        .try_into()
        .map_err(|_| format!("index {index} is past the limit for a character or --digits"))?)
}

pub fn list(
    Indices { first, count, of }: Indices,
    digits: Option<u32>,
    screen: &mut Screen,
) -> Outcome {
    let (is_twisted, l) = (of.is_given(), &of.function()?);
    let twisted = (is_twisted || digits.is_some()).then_some(l);
    let length = |done: u64| match done {
        _ if digits.is_some() => 1,
        0 if first < HIGH => FIRST_CHUNK,
        _ => CHUNK,
    };
    check(twisted, first, count, &screen.options)?;
    check_length(l, first, count)?;
    screen.header(HEADER)?;
    let mut done = 0;
    while done < count {
        let (index, length) = (first + u128::from(done), length(done).min(count - done));
        screen.expect(done, length, count);
        done += length;
        if let Some(digits) = digits {
            let zero = Value::dirichlet_zero(l, low_index(index)?)?;
            let height = Printed::digits(zero.to_decimal(digits, &screen.options)?);
            screen.rows([vec![index.to_string(), height.re.clone(), height.error()]])?;
        } else {
            let run = Run::of(twisted, index, length, &screen.options)?;
            screen.rows(run.rows())?;
        }
    }
    Ok(())
}

/// Checks the first and the last index before any work is done. A run of one chunk may pass ζ's limit
/// on the first index, as it may in the library.
fn check(l: Option<&Function>, first: u128, count: u64, options: &Options) -> Outcome {
    Run::of(l, first, 0, options)?;
    let beyond = if l.is_none() && count <= CHUNK { 0 } else { count.saturating_sub(1) };
    Run::of(l, first + u128::from(beyond), 0, options).map(drop)
}

/// Refuses a run that can never finish. The library does so for a proof of the same zeros, and one that
/// it accepts is cancelled as soon as it starts.
fn check_length(l: &Function, first: u128, count: u64) -> Outcome {
    if count <= CHUNK || first >= HIGH {
        return Ok(());
    }
    let cancelled = Options::default().threads(1).progress(|_| ControlFlow::Break(()));
    match ahzeta::dirichlet_verify_zeros(l, low_index(first)?, count, &cancelled) {
        Err(error) if error.kind() == ErrorKind::Limit => Err(error.into()),
        _ => Ok(()),
    }
}

/// In a high window the heights cost next to nothing beyond the proof.
pub fn verify(Indices { first, count, of }: Indices, screen: &mut Screen) -> Outcome {
    if of.is_given() || first < HIGH {
        ahzeta::dirichlet_verify_zeros(&of.function()?, low_index(first)?, count, &screen.options)?;
    } else {
        check(None, first, count, &screen.options)?;
        for done in (0..count).step_by(CHUNK as usize) {
            let length = CHUNK.min(count - done);
            screen.expect(done, length, count);
            Run::of(None, first + u128::from(done), length, &screen.options)?;
        }
    }
    let line =
        format!("The {count} zeros from number {first} on are simple and on the critical line.");
    Ok(screen.result(line, &["first", "verified"], vec![first.to_string(), count.to_string()])?)
}

/// Between the doubles on each side of t, the zeros are compared with it one by one.
pub fn count(l: &Function, t: &Rational, options: &Options) -> Outcome<u64> {
    if let Some(t) = double(t) {
        return Ok(dirichlet_count_zeros(l, t, options)?);
    }
    let (near, mut bits) = (t.to_f64(), 128);
    let (mut count, most) = (
        dirichlet_count_zeros(l, near.next_down(), options)?,
        dirichlet_count_zeros(l, near.next_up(), options)?,
    );
    while count < most {
        let mut below = Value::dirichlet_zero(l, count + 1)?.to_float(bits, options)?;
        let mut above = below.clone();
        below.next_down();
        above.next_up();
        match (above <= *t, below >= *t) {
            (true, _) => count += 1,
            (_, true) => break,
            _ => bits *= 2,
        }
    }
    Ok(count)
}
