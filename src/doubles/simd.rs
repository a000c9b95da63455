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
    {
        use pulp::x86::{V3, V4};
        let level = level();
        if let Some(simd) = (level == AVX512).then(V4::try_new).flatten() {
            return simd.vectorize(kernel);
        }
        if let Some(simd) = (level == AVX2).then(V3::try_new).flatten() {
            return simd.vectorize(kernel);
        }
    }
    kernel()
}

/// Compiles its body, with all that is inlined into it, once per instruction set.
/// Outside it, `mul_add` is a function call on x86-64.
macro_rules! vectorized {
    ($($body:tt)*) => {
        $crate::doubles::simd::dispatch(#[inline(always)] || { $($body)* })
    };
}
pub(crate) use vectorized;
