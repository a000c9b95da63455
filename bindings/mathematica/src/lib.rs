//! ahzeta as a LibraryLink library: its life cycle, and what it keeps between calls.
//!
//! A function that fails returns `LIBRARY_FUNCTION_ERROR`, and `ahzw_last_failure` then gives the
//! cause. Only the paclet beside this crate calls these functions; they are no public interface.

mod description;
mod functions;
mod link;

use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_int};
use std::sync::{Mutex, MutexGuard, PoisonError};

use ahzeta::{CoefficientSet, Function};
use wolfram_library_link_sys::{
    LIBRARY_VERSION_ERROR, WolframLibraryData, WolframLibraryVersion, mbool, mint,
};

const MANAGER: &CStr = c"AHCoefficientSet";

#[derive(Clone)]
struct Failure {
    /// The tag of the Wolfram Language's `Failure`.
    kind: String,
    sentence: String,
}

impl Failure {
    fn new(kind: &str, sentence: impl Into<String>) -> Self {
        Self { kind: kind.into(), sentence: sentence.into() }
    }

    fn invalid(sentence: impl Into<String>) -> Self {
        Self::new("InvalidArgument", sentence)
    }
}

impl From<ahzeta::Error> for Failure {
    fn from(error: ahzeta::Error) -> Self {
        Self { kind: format!("{:?}", error.kind()), sentence: error.to_string() }
    }
}

type Outcome<T> = Result<T, Failure>;

struct State {
    /// By the ID of their managed expression, which exists before its set does.
    sets: BTreeMap<mint, Option<CoefficientSet>>,
    /// The kernel copies a string result after the call has returned, and never frees it.
    returned: Option<CString>,
    failure: Option<Failure>,
    /// The function that was last described, with its description.
    latest: Option<(String, Function)>,
}

const EMPTY: State = State { sets: BTreeMap::new(), returned: None, failure: None, latest: None };

fn state() -> MutexGuard<'static, State> {
    static STATE: Mutex<State> = Mutex::new(EMPTY);
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Mode 0 announces an expression, and mode 1 its release.
extern "C" fn manage(_: WolframLibraryData, mode: mbool, id: mint) {
    match mode {
        0 => state().sets.insert(id, None),
        _ => state().sets.remove(&id),
    };
}

#[unsafe(no_mangle)]
extern "C" fn WolframLibrary_getVersion() -> mint {
    WolframLibraryVersion.into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn WolframLibrary_initialize(data: WolframLibraryData) -> c_int {
    // A panic becomes a `Failure`. This library has a Rust runtime of its own to keep quiet.
    std::panic::set_hook(Box::new(|_| ()));
    match unsafe { (*data).registerLibraryExpressionManager } {
        Some(register) => unsafe { register(MANAGER.as_ptr(), Some(manage)) },
        None => LIBRARY_VERSION_ERROR as c_int,
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn WolframLibrary_uninitialize(data: WolframLibraryData) {
    if let Some(unregister) = unsafe { (*data).unregisterLibraryExpressionManager } {
        unsafe { unregister(MANAGER.as_ptr()) };
    }
    *state() = EMPTY;
}
