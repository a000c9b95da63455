//! Run-time choice of the instruction set.
//!
//! Kernels are plain loops that the compiler vectorises once per instruction set. They use only
//! IEEE operations in a fixed order, so every path gives the same bits.

use std::ffi::CStr;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNKNOWN: u8 = 0;
const PORTABLE: u8 = 1;
const AVX2: u8 = 2;
const AVX512: u8 = 3;

static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(always)]
fn level() -> u8 {
    match LEVEL.load(Relaxed) {
        UNKNOWN => detect(),
        level => level,
    }
}

/// The widest path that the processor has and the variable `AHZETA_SIMD` allows.
#[cold]
fn detect() -> u8 {
    let allowed = match std::env::var_os("AHZETA_SIMD") {
        Some(name) if name == "portable" => PORTABLE,
        Some(name) if name == "avx2" => AVX2,
        _ => AVX512,
    };
    #[cfg(target_arch = "x86_64")]
    let available = match (pulp::x86::V4::is_available(), pulp::x86::V3::is_available()) {
        (true, _) => AVX512,
        (false, true) => AVX2,
        (false, false) => PORTABLE,
    };
    #[cfg(not(target_arch = "x86_64"))]
    let available = PORTABLE;
    let level = allowed.min(available);
    LEVEL.store(level, Relaxed);
    level
}

/// The instruction set in use: `"avx512"`, `"avx2"`, `"neon"` or `"portable"`.
pub fn simd_path() -> &'static str {
    path_name().to_str().unwrap_or_default()
}

pub fn path_name() -> &'static CStr {
    match level() {
        AVX512 => c"avx512",
        AVX2 => c"avx2",
        // NEON is part of every aarch64, so the plain build already uses it.
        _ if cfg!(target_arch = "aarch64") => c"neon",
        _ => c"portable",
    }
}

/// Runs `kernel` compiled for the chosen instruction set. Use it through [`vectorized!`].
#[inline(always)]
pub fn dispatch<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    return if let Some(simd) = avx512() {
        simd.vectorize(kernel)
    } else if let Some(simd) = avx2() {
        simd.vectorize(kernel)
    } else {
        portable(
            #[inline(always)]
            |_| kernel(),
        )
    };
    #[cfg(not(target_arch = "x86_64"))]
    kernel()
}

/// The proof that these instructions may be used.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn avx512() -> Option<pulp::x86::V4> {
    (level() == AVX512).then(pulp::x86::V4::try_new).flatten()
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn avx2() -> Option<pulp::x86::V3> {
    (level() >= AVX2).then(pulp::x86::V3::try_new).flatten()
}

/// Compiles its body, with all that is inlined into it, once per instruction set.
/// Outside it, `mul_add` is a function call on x86-64.
macro_rules! vectorized {
    ($($body:tt)*) => {
        $crate::doubles::simd::dispatch(#[inline(always)] || { $($body)* })
    };
}
pub(crate) use vectorized;

/// As [`vectorized!`], and gives its body a `pulp::Simd` whose vectors divide so many doubles: two,
/// or a multiple of eight. It is for loops of unknown length, which the compiler vectorises badly.
macro_rules! with_vectors {
    ($doubles:expr, |$simd:ident| $body:expr) => {
        'chosen: {
            use $crate::doubles::simd as paths;
            #[cfg(test)]
            if const { $doubles != 2 }
                && let Some(count) = paths::EIGHT_LANES.get()
            {
                paths::EIGHT_LANES.set(Some(count + 1));
                break 'chosen paths::portable(
                    #[inline(always)]
                    |_| {
                        let $simd = pulp::Scalar512b;
                        $body
                    },
                );
            }
            #[cfg(target_arch = "x86_64")]
            let result = if let Some(avx2) = paths::avx2() {
                if const { $doubles == 2 } {
                    let $simd = pulp::x86::V3_128b(avx2);
                    avx2.vectorize(paths::once(
                        #[inline(always)]
                        || $body,
                    ))
                } else if let Some($simd) = paths::avx512() {
                    $simd.vectorize(paths::once(
                        #[inline(always)]
                        || $body,
                    ))
                } else {
                    let $simd = avx2;
                    avx2.vectorize(paths::once(
                        #[inline(always)]
                        || $body,
                    ))
                }
            } else {
                paths::portable(
                    #[inline(always)]
                    |$simd| $body,
                )
            };
            #[cfg(not(target_arch = "x86_64"))]
            let result = paths::portable(
                #[inline(always)]
                |$simd| $body,
            );
            break 'chosen result;
        }
    };
}
pub(crate) use with_vectors;

#[cfg(test)]
thread_local! {
    /// While this holds a count, [`with_vectors!`] runs at the width of AVX-512 in portable code,
    /// and counts how often it has.
    pub static EIGHT_LANES: std::cell::Cell<Option<u64>> = const { std::cell::Cell::new(None) };
}

/// Keeps the portable path out of the caller's code and stack frame. On x86-64 it serves only old
/// processors, where each `mul_add` is a call anyway, so it is compiled for size.
#[inline(never)]
#[cfg_attr(target_arch = "x86_64", cold)]
pub fn portable<T>(kernel: impl FnOnce(pulp::Scalar) -> T) -> T {
    kernel(pulp::Scalar::new())
}

/// A closure that may be called twice is called through a wrapper, which would not be inlined.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn once<T>(kernel: impl FnOnce() -> T) -> impl FnOnce() -> T {
    kernel
}
