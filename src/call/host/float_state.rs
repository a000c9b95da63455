//! The floating-point state: ours during a call, and the host's before, after and in its callback.
//!
//! Every bound assumes rounding to nearest with subnormals kept, and we overflow and underflow on
//! purpose, so traps must be off. The host gets its own exception flags back too.
//! A Rust host also shares our MPFR, and may have changed its range of exponents.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::hint::black_box;

#[cfg(target_arch = "x86_64")]
mod processor {
    use std::arch::asm;

    /// MXCSR. Nothing that we run uses the x87 unit.
    pub type State = u32;
    const FLAGS: State = 0x3f;
    const MASK_ALL_TRAPS: State = 0x1f80;

    #[inline(always)]
    pub fn read() -> State {
        let mut state = 0;
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut state, options(nostack, preserves_flags)) };
        state
    }

    #[inline(always)]
    pub fn write(state: State) {
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }

    #[inline(always)]
    pub fn plain(state: State) -> State {
        state & FLAGS | MASK_ALL_TRAPS
    }
}

#[cfg(target_arch = "aarch64")]
mod processor {
    use std::arch::asm;

    /// FPCR and FPSR.
    pub type State = (u64, u64);

    #[inline(always)]
    pub fn read() -> State {
        let (control, flags);
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack))
        };
        (control, flags)
    }

    /// Writing FPCR stalls some cores, so it is written only to change it.
    #[inline(always)]
    pub fn write((control, flags): State) {
        if read().0 != control {
            unsafe { asm!("msr fpcr, {}", in(reg) control, options(nostack)) };
        }
        unsafe { asm!("msr fpsr, {}", in(reg) flags, options(nostack)) };
    }

    #[inline(always)]
    pub fn plain((_, flags): State) -> State {
        (0, flags)
    }
}

/// Elsewhere the host must call in the default state.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod processor {
    pub type State = u8;

    pub fn read() -> State {
        0
    }

    pub fn write(_: State) {}

    pub fn plain(state: State) -> State {
        state
    }
}

/// MPFR's least and greatest exponent, which each thread has for itself.
mod exponents {
    use gmp_mpfr_sys::mpfr;

    pub type Range = [mpfr::exp_t; 2];
    /// MPFR's own default, on which the balls count.
    pub const OURS: Range = [1 - (1 << 30), (1 << 30) - 1];

    #[inline]
    pub fn read() -> Range {
        unsafe { [mpfr::get_emin(), mpfr::get_emax()] }
    }

    /// Each range that is written has been read, or is the default, so MPFR accepts it.
    #[cold]
    pub fn write([least, greatest]: Range) {
        unsafe { (mpfr::set_emin(least), mpfr::set_emax(greatest)) };
    }
}

#[derive(Clone, Copy)]
struct Host {
    processor: processor::State,
    has_own_exponents: bool,
}

thread_local! {
    /// The host's state, while this thread runs in ours.
    static HOST: Cell<Option<Host>> = const { Cell::new(None) };
    static HOST_EXPONENTS: Cell<exponents::Range> = const { Cell::new(exponents::OURS) };
}

/// Says whether the thread was in the host's state.
#[inline(always)]
fn enter(may_share_mpfr: bool) -> bool {
    if HOST.get().is_some() {
        return false;
    }
    let (processor, has_own_exponents) =
        (processor::read(), may_share_mpfr && exponents::read() != exponents::OURS);
    HOST.set(Some(Host { processor, has_own_exponents }));
    if processor::plain(processor) != processor {
        processor::write(processor::plain(processor));
    }
    if has_own_exponents {
        HOST_EXPONENTS.set(exponents::read());
        exponents::write(exponents::OURS);
    }
    true
}

#[inline(always)]
fn leave() {
    if let Some(host) = HOST.take() {
        processor::write(host.processor);
        if host.has_own_exponents {
            exponents::write(HOST_EXPONENTS.get());
        }
    }
}

/// Runs at the end of a scope, also if a panic ends it.
struct Afterwards<F: Fn()>(F);

impl<F: Fn()> Drop for Afterwards<F> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0();
    }
}

/// The compiler takes arithmetic to be pure. These barriers keep it between the two switches.
#[inline(always)]
fn fenced<T>(call: impl FnOnce() -> T) -> T {
    black_box(black_box(call)())
}

/// Whether the host rounds to nearest. Only then does ¾ of an ulp move both 1 and -1 away from 0. Asking
/// the processor for its state would take as long as our quickest kernels do.
#[inline(always)]
pub fn rounds_to_nearest() -> bool {
    let [up, down] = [1.0, -1.0].map(|one: f64| black_box(one) + one * 0.75 * f64::EPSILON);
    up > 1.0 && down < -1.0
}

/// Runs `call` in our state. Every public function that does arithmetic starts here.
#[inline(always)]
pub fn own<T>(call: impl FnOnce() -> T) -> T {
    switched(true, call)
}

/// The same for a call from C. The library hides its MPFR from such a host, which saves a look at it.
#[inline(always)]
pub fn own_from_c<T>(call: impl FnOnce() -> T) -> T {
    switched(false, call)
}

#[inline(always)]
fn switched<T>(may_share_mpfr: bool, call: impl FnOnce() -> T) -> T {
    let is_outermost = enter(may_share_mpfr);
    let _restore = Afterwards(|| {
        if is_outermost {
            leave();
        }
    });
    fenced(call)
}

/// Runs the host's callback in the host's state, and keeps any change that it makes to that.
pub fn lend<T>(callback: impl FnOnce() -> T) -> T {
    leave();
    let _resume = Afterwards(|| {
        enter(true);
    });
    fenced(callback)
}
