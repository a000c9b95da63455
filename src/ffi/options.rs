//! Options handles.

use std::ops::ControlFlow;

use libc::c_void;

use super::coeffs::{ahz_coeffs, set};
use super::guard::{Failure, Outcome, guard};
use super::pointers::{new_handle, returning};
use super::status::ahz_status;
use crate::call::error::error;
use crate::call::memory;
use crate::{Method, Options};

/// Threads, accuracy, method and progress for any number of calls.
pub struct ahz_options(Options);

/// A way to compute zeta: one of the `AHZ_METHOD_` constants.
pub type ahz_method = i32;
/// The cheapest method that meets the accuracy; the default.
pub const AHZ_METHOD_AUTO: ahz_method = 0;
/// Euler-Maclaurin summation at s itself.
pub const AHZ_METHOD_EULER_MACLAURIN: ahz_method = 1;
/// The Riemann-Siegel formula at s itself.
pub const AHZ_METHOD_RIEMANN_SIEGEL: ahz_method = 2;
/// chi(s) zeta(1 - s).
pub const AHZ_METHOD_REFLECTION: ahz_method = 3;
/// The Akula-Hiary series with a given set.
pub const AHZ_METHOD_SERIES: ahz_method = 4;

pub(super) unsafe fn options<'a>(o: *const ahz_options) -> &'a Options {
    static DEFAULTS: Options = Options::DEFAULT;
    o.as_ref().map_or(&DEFAULTS, |handle| &handle.0)
}

/// A failed change leaves the options as they were.
unsafe fn change(
    o: *mut ahz_options,
    edit: impl FnOnce(Options) -> Outcome<Options>,
) -> ahz_status {
    guard(|| {
        let handle = o.as_mut().ok_or(Failure::Null("o"))?;
        handle.0 = edit(handle.0.clone())?;
        Ok(())
    })
}

/// Makes options with the defaults. Free them with `ahz_options_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_options_new(out: *mut *mut ahz_options) -> ahz_status {
    returning(out, || new_handle(ahz_options(Options::DEFAULT)))
}

/// Uses at most n threads; 0, the default, means all cores.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_options_set_threads(o: *mut ahz_options, n: u32) -> ahz_status {
    change(o, |options| Ok(options.threads(n)))
}

/// Demands an error bound of at most `absolute`, going on in higher precision where doubles
/// cannot prove it. 0, the default, means the standard accuracy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_options_set_tolerance(
    o: *mut ahz_options,
    absolute: f64,
) -> ahz_status {
    change(o, |options| Ok(options.tolerance(absolute)?))
}

/// Makes each part of a double result the nearest double to the exact value. Off by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_options_set_correct_rounding(
    o: *mut ahz_options,
    on: bool,
) -> ahz_status {
    change(o, |options| Ok(options.correct_rounding(on)))
}

/// Forces a method for zeta and Hardy's Z; it reports its own bound, however large.
/// `c` is read only for `AHZ_METHOD_SERIES`, and may be freed afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_options_set_method(
    o: *mut ahz_options,
    method: ahz_method,
    c: *const ahz_coeffs,
) -> ahz_status {
    change(o, |options| {
        Ok(options.method(match method {
            AHZ_METHOD_AUTO => Method::Auto,
            AHZ_METHOD_EULER_MACLAURIN => Method::EulerMaclaurin,
            AHZ_METHOD_RIEMANN_SIEGEL => Method::RiemannSiegel,
            AHZ_METHOD_REFLECTION => Method::Reflection,
            AHZ_METHOD_SERIES => Method::Series(set(c)?.clone()),
            _ => Err(error!(
                InvalidArgument,
                "method = {method} is unknown; pass an AHZ_METHOD_ constant"
            ))?,
        }))
    })
}

/// Has long calls run `f` on the calling thread, about ten times a second, with the fraction
/// done. A nonzero return cancels the call. `f` must return, not unwind or jump; NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_options_set_progress(
    o: *mut ahz_options,
    f: Option<unsafe extern "C" fn(done: f64, user: *mut c_void) -> i32>,
    user: *mut c_void,
) -> ahz_status {
    // An address may cross threads; what it points to is the caller's affair.
    let user = user.expose_provenance();
    change(o, |mut options| match f {
        None => {
            options.control.progress = None;
            Ok(options)
        }
        Some(f) => Ok(memory::claim(0.0).map(|_| options)?.progress(move |done| {
            match f(done, std::ptr::with_exposed_provenance_mut(user)) {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        })),
    })
}

/// Frees options. Accepts NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ahz_options_free(o: *mut ahz_options) {
    if !o.is_null() {
        drop(Box::from_raw(o));
    }
}
