//! Every function, derivative, parameter and option, at ordinary and at extreme arguments.
//!
//! A value must hold the exact one within its bound, overlap that of every other method, and
//! hold the value of a definition that is written here. A refusal must have a cause of its own kind,
//! which this test can confirm. What it cannot judge, it counts.
//!
//! `AHZETA_TEST_MULTIPLIER` multiplies the cases, and `AHZETA_TEST_CASE` runs the one with that
//! number alone, or a range such as `5000..9000`.
//! With `--nocapture` the test prints its counts and its slowest calls.

mod cases;
mod dice;
mod kin;
mod oracle;
mod zeros;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use ahzeta::rug::{Complex, Float};
use ahzeta::{Error, ErrorKind, Estimate, Method, Options};

use crate::common::*;
use cases::Case;
use dice::Dice;

const CASES: u32 = 10_000;
/// The test fails if it cannot judge more than this share of its cases.
const UNJUDGED_SHARE: f64 = 0.05;
/// It also fails if fewer than this share are compared between two methods.
const COMPARED_SHARE: f64 = 0.25;
/// Or if fewer than this share are held to a definition.
const DEFINED_SHARE: f64 = 0.12;

#[derive(Debug)]
struct Demand {
    method: Method,
    tolerance: f64,
    correct_rounding: bool,
    threads: u32,
}

const FORCED: [Method; 3] = [Method::EulerMaclaurin, Method::RiemannSiegel, Method::Reflection];

impl Demand {
    fn any(dice: &mut Dice) -> Self {
        let method = match dice.below(40) {
            0 => Method::Series(paper_set(6)),
            1..7 => dice.pick(&FORCED),
            _ => Method::Auto,
        };
        let tolerance = if dice.one_in(5) { dice.pick(&[1e-3, 1e-12, 1e-15, 1e-200]) } else { 0.0 };
        Self { method, tolerance, correct_rounding: dice.one_in(6), threads: 1 + dice.below(9) / 8 }
    }

    fn options(&self, dice: &Dice) -> Options {
        let options = patience(dice).threads(self.threads).method(self.method.clone());
        options.correct_rounding(self.correct_rounding).tolerance(self.tolerance).unwrap()
    }
}

/// An extreme call is cancelled at its second report of progress, and counts as not judged.
fn patience(dice: &Dice) -> Options {
    let (reports, is_ordinary) = (AtomicU32::new(0), dice.is_ordinary);
    defaults().threads(1).progress(move |_| match reports.fetch_add(1, Relaxed) {
        1.. if !is_ordinary => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    })
}

enum Verdict {
    /// The bound holds. It says whether another method gave a value too, and a definition.
    Held {
        is_compared: bool,
        is_defined: bool,
    },
    RightlyRefused,
    Unjudged(String),
}

/// Why a case fails.
type Fault = String;

fn require(condition: bool, fault: impl FnOnce() -> String) -> Result<(), Fault> {
    if condition { Ok(()) } else { Err(fault()) }
}

fn nearest(exact: &Complex) -> ahzeta::Complex64 {
    at(exact.real().to_f64(), exact.imag().to_f64())
}

fn exact_value(case: &Case, dice: &Dice) -> ahzeta::Result<Complex> {
    let value = case.exact.to_complex(80, &patience(dice))?;
    Ok(if case.is_below_cut { value.conj() } else { value })
}

fn judge_value(
    case: &Case,
    demand: &Demand,
    dice: &mut Dice,
    result: Estimate,
) -> Result<Verdict, Fault> {
    require(result.value.is_finite() && result.error.is_finite(), || format!("{result:?}"))?;
    require(demand.tolerance == 0.0 || result.error <= demand.tolerance, || {
        format!("{result:?} misses the tolerance")
    })?;
    let others = if matches!(demand.method, Method::Auto) { &FORCED[..] } else { &[Method::Auto] };
    let mut is_compared = false;
    for method in others {
        if let Ok(other) = (case.call)(&patience(dice).method(method.clone())) {
            require(overlap(result, other), || format!("{result:?}, but {other:?} by {method:?}"))?;
            is_compared |= other != result;
        }
    }
    let exact = match exact_value(case, dice) {
        Ok(exact) => exact,
        // The exact call refuses a part that is too small for it, and such a part is 0 in doubles.
        Err(error)
            if error.kind() == ErrorKind::Overflow && result.value.re * result.value.im == 0.0 =>
        {
            return Ok(Verdict::Unjudged("a part beyond the exponent range".into()));
        }
        Err(error) => return unjudged(dice, &error),
    };
    let distance =
        size(&(exact.clone() - Complex::with_val(53, (result.value.re, result.value.im))));
    let own_error = 2.0 * 0.5f64.powi(exact.prec().0 as i32) * size(&exact);
    require(distance <= result.error + own_error, || format!("{result:?} for {exact:.20}"))?;
    // The exact value has been rounded too, and may now be a tie.
    let is_nearest = |x: f64, exact: &Float| (exact.clone() - x).abs() * 2u8 <= ulp(x);
    let is_rounded =
        is_nearest(result.value.re, exact.real()) && is_nearest(result.value.im, exact.imag());
    require(is_rounded || !demand.correct_rounding, || {
        format!("{result:?} is not the nearest to {exact:.20}")
    })?;
    // Ordinary arguments are seldom next to a zero, and so the value has digits of its own.
    let has_digits = result.error <= 1e-3 * size(&exact) + 1e-300 || result.error < 1e-11;
    require(has_digits || !dice.is_ordinary || !matches!(demand.method, Method::Auto), || {
        format!("{result:?} has no three digits")
    })?;
    let defined = defined_value(case, dice);
    if let Some(defined) = &defined {
        // A definition that cancels to 0 leaves a rest, far below what doubles resolve there.
        let distance = size(&(exact.clone() - defined));
        require(distance <= 1e-20 * size(&exact) + 1e-25, || {
            format!("{exact:.25}, but {defined:.25} by definition")
        })?;
    }
    Ok(Verdict::Held { is_compared, is_defined: defined.is_some() })
}

/// The definitions serve ordinary arguments, and fail at a removable singularity.
fn defined_value(case: &Case, dice: &Dice) -> Option<Complex> {
    let (oracle, x) =
        case.definition.as_ref().filter(|_| dice.is_ordinary && !case.is_below_cut)?;
    let value = oracle(&oracle::number(at(x.re, x.im + 0.0)))?;
    (value.real().is_finite() && value.imag().is_finite()).then_some(value)
}

fn judge_refusal(
    case: &Case,
    demand: &Demand,
    dice: &Dice,
    error: &Error,
) -> Result<Verdict, Fault> {
    let is_forced = !matches!(demand.method, Method::Auto);
    match error.kind() {
        ErrorKind::Cancelled => return unjudged(dice, error),
        kind if case.refusals.contains(&kind) => return Ok(Verdict::RightlyRefused),
        // A forced method has a domain and limits of its own.
        ErrorKind::InvalidArgument | ErrorKind::Limit | ErrorKind::OutsideHalfPlane
            if is_forced =>
        {
            return Ok(Verdict::RightlyRefused);
        }
        _ => {}
    }
    let exact = match exact_value(case, dice) {
        Ok(exact) => exact,
        // Which of two causes shows first may depend on the precision.
        Err(other)
            if error.kind() == ErrorKind::Overflow && case.refusals.contains(&other.kind()) =>
        {
            return Ok(Verdict::RightlyRefused);
        }
        Err(other) => return unjudged(dice, &other),
    };
    let is_right = match error.kind() {
        ErrorKind::Overflow if case.name.contains("grid") && nearest(&exact).is_finite() => {
            return unjudged(dice, error);
        }
        ErrorKind::Overflow => !nearest(&exact).is_finite() || is_forced,
        // An element before the one in question may be the one that misses the tolerance.
        ErrorKind::ToleranceNotReached => {
            let best = error.best().map_or(0.0, |best| best.value.norm());
            demand.tolerance > 0.0 && demand.tolerance < f64::EPSILON * size(&exact).max(best)
        }
        _ => false,
    };
    require(is_right, || format!("refused a value of {exact:.20}: {error}"))?;
    Ok(Verdict::RightlyRefused)
}

fn unjudged(dice: &Dice, error: &Error) -> Result<Verdict, Fault> {
    require(!dice.is_ordinary, || format!("an ordinary call failed: {error}"))?;
    Ok(Verdict::Unjudged(format!("{:?}", error.kind())))
}

#[derive(Default)]
struct Tally {
    held: u64,
    compared: u64,
    defined: u64,
    refused: u64,
    unjudged: std::collections::BTreeMap<String, u64>,
    faults: Vec<Fault>,
    /// The slowest calls with the automatic method, slowest first.
    slowest: Vec<(Duration, String)>,
}

impl Tally {
    fn run(tally: &std::sync::Mutex<Self>, number: u64) {
        let dice = &mut Dice::new(number);
        let (case, demand, start) = (Case::any(number, dice), Demand::any(dice), Instant::now());
        let result = (case.call)(&demand.options(dice));
        let time = start.elapsed();
        let verdict = match result {
            Ok(result) => judge_value(&case, &demand, dice, result),
            Err(error) => judge_refusal(&case, &demand, dice, &error),
        };
        let name = || format!("case {number}, {}, with {demand:?}", case.name);
        let tally = &mut *tally.lock().unwrap();
        match verdict {
            Ok(Verdict::Held { is_compared, is_defined }) => {
                tally.held += 1;
                tally.compared += u64::from(is_compared);
                tally.defined += u64::from(is_defined);
            }
            Ok(Verdict::RightlyRefused) => tally.refused += 1,
            Ok(Verdict::Unjudged(cause)) => *tally.unjudged.entry(cause).or_default() += 1,
            Err(fault) => tally.faults.push(format!("{}: {fault}", name())),
        }
        let place = tally.slowest.partition_point(|(slower, _)| *slower > time);
        if place < 20 && matches!(demand.method, Method::Auto) {
            tally.slowest.insert(place, (time, name()));
            tally.slowest.truncate(20);
        }
    }
}

#[test]
fn every_call_gives_a_bound_that_holds_or_a_refusal_with_a_cause() {
    let only = std::env::var("AHZETA_TEST_CASE").ok().map(|text| match text.split_once("..") {
        Some((start, end)) => start.parse().unwrap()..end.parse().unwrap(),
        None => text.parse().map(|number: u64| number..number + 1).unwrap(),
    });
    let numbers = only.unwrap_or(0..multiplied(CASES).into());
    let (next, tally) = (AtomicU64::new(numbers.start), std::sync::Mutex::new(Tally::default()));
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().unwrap().get() {
            scope.spawn(|| {
                let taken = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
                taken.take_while(|n| numbers.contains(n)).for_each(|n| Tally::run(&tally, n));
            });
        }
    });
    let Tally { held, compared, defined, refused, unjudged, faults, slowest } =
        tally.into_inner().unwrap();
    println!(
        "{held} held, {compared} of them by two methods and {defined} by a definition; {refused} rightly refused"
    );
    println!("not judged: {unjudged:?}");
    slowest.iter().for_each(|(time, name)| println!("{time:.1?}: {name}"));
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    let share = |count: u64| count as f64 / (numbers.end - numbers.start) as f64;
    assert!(share(unjudged.values().sum()) <= UNJUDGED_SHARE, "too many were not judged");
    assert!(
        share(compared) >= COMPARED_SHARE && share(defined) >= DEFINED_SHARE
            || numbers.end - numbers.start == 1,
        "too few were compared"
    );
}
