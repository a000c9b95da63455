//! Turns errors and panics into a status and this thread's sentence.

use std::cell::Cell;
use std::fmt;
use std::io::Write;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use libc::c_char;

use super::status::{AHZ_ERROR_INTERNAL, AHZ_ERROR_NULL_POINTER, AHZ_OK, ahz_status, status_of};
use crate::Error;
use crate::call::float_state;
use crate::call::job::WORKER_NAME;

const MESSAGE_BYTES: usize = 512;

// Neither has a destructor, so they work while a thread is ending.
thread_local! {
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
    static INSIDE_CALL: Cell<bool> = const { Cell::new(false) };
}

pub(super) enum Failure {
    /// The argument's name.
    Null(&'static str),
    Library(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

pub(super) type Outcome<T = ()> = Result<T, Failure>;

pub(super) fn last_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// Runs `body` in our floating-point state, and catches a panic.
#[inline]
pub(super) fn quietly<T>(body: impl FnOnce() -> T) -> thread::Result<T> {
    silence_panics();
    let was_inside = INSIDE_CALL.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| float_state::own_from_c(body)));
    INSIDE_CALL.set(was_inside);
    outcome
}

/// Runs the body of an exported function.
#[inline]
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> ahz_status {
    match quietly(body) {
        Ok(Ok(())) => AHZ_OK,
        Ok(Err(Failure::Null(name))) => {
            fail(AHZ_ERROR_NULL_POINTER, format_args!("{name} is NULL; pass a valid pointer"))
        }
        Ok(Err(Failure::Library(error))) => fail(status_of(error.kind()), format_args!("{error}")),
        Err(panic) => {
            let owned = panic.downcast_ref::<String>().map(String::as_str);
            let cause = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown");
            fail(AHZ_ERROR_INTERNAL, format_args!("a fault in ahzeta, please report it: {cause}"))
        }
    }
}

/// Allocates nothing, since the failure may be a lack of memory.
#[cold]
fn fail(status: ahz_status, sentence: fmt::Arguments) -> ahz_status {
    let mut message = [0; MESSAGE_BYTES];
    // A sentence that does not fit is cut, at a character.
    let _ = (&mut message[..MESSAGE_BYTES - 1]).write_fmt(sentence);
    let whole = str::from_utf8(&message).map_or_else(|cut| cut.valid_up_to(), str::len);
    message[whole..].fill(0);
    MESSAGE.set(message);
    status
}

/// Keeps panics inside a C call off the host's standard error. Other panics, which exist only if
/// the host is a Rust program, go to the hook that was there before.
#[inline]
fn silence_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    static INSTALLED: AtomicBool = AtomicBool::new(false);
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    if INSTALLED.load(Relaxed) || thread::panicking() || INSTALLED.swap(true, Relaxed) {
        return;
    }
    PREVIOUS.get_or_init(panic::take_hook);
    panic::set_hook(Box::new(|info| {
        let is_ours = INSIDE_CALL.get() || thread::current().name() == Some(WORKER_NAME);
        if let Some(previous) = PREVIOUS.get().filter(|_| !is_ours) {
            previous(info);
        }
    }));
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_sentence_cut_at_a_character() {
        assert_eq!(guard(|| panic!("{}", "ζ".repeat(MESSAGE_BYTES))), AHZ_ERROR_INTERNAL);
        let sentence = unsafe { CStr::from_ptr(last_message()) }.to_str().unwrap();
        assert!(sentence.starts_with("a fault in ahzeta") && sentence.ends_with('ζ'));
    }
}
