//! The one error type: a cause to match on and a sentence to show.

use std::fmt;
use std::hint::black_box;

use num_complex::Complex64;

use crate::Estimate;

/// The result of a fallible call.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is malformed or out of its range.
    InvalidArgument,
    /// The period or the vector gives no convergent series.
    NoSeries,
    /// The series diverges at this s.
    OutsideHalfPlane,
    /// The series' denominator P(s) vanishes.
    ZeroDenominator,
    /// s = 1.
    Pole,
    /// The result lies beyond the exponent range.
    Overflow,
    /// The accuracy asked for cannot be proved.
    ToleranceNotReached,
    /// The job is past one of the documented limits.
    Limit,
    /// The progress callback stopped the call.
    Cancelled,
    /// Turing's method could not show that a run of zeros is complete.
    NotCertified,
}

/// A failed call. Its `Display` names the argument, its value and the way out.
#[derive(Clone, PartialEq)]
pub struct Error(Cause);

#[derive(Clone, PartialEq)]
enum Cause {
    Told(Box<Details>),
    /// There was no memory for the details.
    NoMemory,
    /// See [`beyond_reach`].
    BeyondReach,
}

#[derive(Clone, PartialEq)]
struct Details {
    kind: ErrorKind,
    message: String,
    best: Option<Estimate>,
    /// The value itself, where that is infinite or does not exist.
    special: Option<Complex64>,
}

/// `error!(Kind, "format", arguments…)` builds an [`Error`].
macro_rules! error {
    ($kind:ident, $($message:tt)*) => {
        $crate::Error::new($crate::ErrorKind::$kind, &|| format!($($message)*))
    };
}
pub(crate) use error;

/// Whether a message can be allocated.
fn has_room() -> bool {
    black_box(&mut Vec::<u8>::new()).try_reserve_exact(8192).is_ok()
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: &dyn Fn() -> String) -> Self {
        let details = || Box::new(Details { kind, message: message(), best: None, special: None });
        Self(if has_room() { Cause::Told(details()) } else { Cause::NoMemory })
    }

    fn details(&self) -> Option<&Details> {
        if let Cause::Told(details) = &self.0 { Some(details) } else { None }
    }

    pub(crate) fn with_best(mut self, best: Estimate) -> Self {
        if let Cause::Told(details) = &mut self.0 {
            details.best = Some(best);
        }
        self
    }

    pub(crate) fn with_special(mut self, value: Complex64) -> Self {
        if let Cause::Told(details) = &mut self.0 {
            details.special = Some(value);
        }
        self
    }

    /// Marks a pole at which the function tends to -∞, if the condition holds.
    pub(crate) fn downward_if(self, condition: bool) -> Self {
        if condition { self.with_special(f64::NEG_INFINITY.into()) } else { self }
    }

    /// The failure of the function's negative, if the condition holds. An infinite limit changes sign.
    pub(crate) fn negated_if(self, condition: bool) -> Self {
        match self.stand_in().filter(|_| condition && !self.is_too_large()) {
            Some(limit) if self.kind() == ErrorKind::Overflow => infinite_limit(0.0 - limit.value),
            _ => self,
        }
    }

    /// Marks arguments at which the function has no value.
    pub(crate) fn outside_domain(self) -> Self {
        self.with_special(Complex64::new(f64::NAN, f64::NAN))
    }

    /// Whether a finite value is too large, as opposed to a limit that is infinite.
    pub(crate) fn is_too_large(&self) -> bool {
        self.details()
            .is_some_and(|details| details.kind == ErrorKind::Overflow && details.special.is_none())
    }

    /// Names the place of an overflow anew, for a function whose argument is not s.
    pub(crate) fn overflowing_at(self, place: impl Fn() -> String) -> Self {
        match self.best().filter(|_| self.is_too_large()) {
            Some(best) => error!(
                Overflow,
                "the value at {} overflows a double; use the decimal call",
                place()
            )
            .with_best(best),
            None => self,
        }
    }

    pub(crate) fn map_best(self, change: impl FnOnce(Estimate) -> Estimate) -> Self {
        match self.best() {
            Some(best) => self.with_best(change(best)),
            None => self,
        }
    }

    /// Says which argument or element the failure belongs to.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        if let Cause::Told(details) = &mut self.0
            && has_room()
        {
            details.message = format!("{subject}: {}", details.message);
        }
        self
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.details().map_or(ErrorKind::Limit, |details| details.kind)
    }

    /// The best value and its bound after an unreached tolerance; infinities after an overflow.
    pub fn best(&self) -> Option<Estimate> {
        self.details()?.best
    }

    /// The number that floating-point libraries give in place of this failure, if there is one.
    ///
    /// That is an infinity at a pole, after an overflow in doubles, or for an infinite limit. It is
    /// NaN outside the function's domain. Its bound is never finite. A pole is +∞, unless the function
    /// tends to -∞ from the side that a signed zero names, or is a logarithm at a zero.
    pub fn stand_in(&self) -> Option<Estimate> {
        let Details { kind, best, special, .. } = self.details()?;
        let value = match kind {
            ErrorKind::Pole => special.unwrap_or(f64::INFINITY.into()),
            ErrorKind::Overflow => best.as_ref()?.value,
            _ => (*special)?,
        };
        Some(Estimate::new(value, if value.is_nan() { f64::NAN } else { f64::INFINITY }))
    }

    /// What a failed call leaves in its outputs.
    pub(crate) fn best_or_nan(&self) -> Estimate {
        self.best().unwrap_or(Estimate::new(Complex64::new(f64::NAN, f64::NAN), f64::NAN))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NO_MEMORY: &str = "this process has no memory left; raise its limit";
        formatter.write_str(self.details().map_or(NO_MEMORY, |details| &details.message))
    }
}

/// The kind and the sentence, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {}

/// Shows a complex argument in a message.
pub(crate) fn show(s: Complex64) -> String {
    let sign = if s.im.is_sign_negative() { '-' } else { '+' };
    format!("{:?} {sign} {:?}i", s.re, s.im.abs())
}

/// A computation needs more bits or a wider range than its arithmetic has. No caller sees this:
/// the ladder goes on to the next arithmetic.
pub(crate) fn beyond_reach() -> Error {
    Error(Cause::BeyondReach)
}

/// The result, or `None` if it is [`beyond_reach`].
#[inline]
pub(crate) fn if_within_reach<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error(Cause::BeyondReach)) => Ok(None),
        result => result.map(Some),
    }
}

pub(crate) fn pole() -> Error {
    error!(Pole, "s = 1 is the pole of zeta; move s away from 1")
}

/// An overflow, with the value as doubles hold it: at least one part is infinite.
pub(crate) fn overflow(s: Complex64, value: Complex64) -> Error {
    let part = |part: f64| if part.is_nan() { f64::INFINITY } else { part };
    // Further out the value leaves the range of the decimal calls too.
    let way_out = if s.re.abs() < 1e7 { "use the decimal call" } else { "move s toward 0" };
    error!(Overflow, "the value at s = {} overflows a double; {way_out}", show(s))
        .with_best(Estimate::new(Complex64::new(part(value.re), part(value.im)), f64::INFINITY))
}

/// The function's limit at an infinite argument is this value, which has an infinite part.
pub(crate) fn infinite_limit(value: Complex64) -> Error {
    error!(Overflow, "the limit at this infinite argument is itself infinite: {}", show(value))
        .with_best(Estimate::new(value, f64::INFINITY))
        .with_special(value)
}

/// The argument with this name is infinite, and the function does not settle there.
pub(crate) fn no_limit(name: &str) -> Error {
    error!(
        InvalidArgument,
        "{name} is not finite, and gives no limit that is known; pass a finite number"
    )
    .outside_domain()
}

pub(crate) fn not_real(name: &str) -> Error {
    error!(InvalidArgument, "{name} is not real; this function takes only a real {name}")
}
