//! What calls allocate. It runs without the test harness, whose own thread would be counted too.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ahzeta::{CoefficientSet, Complex64, Options, series};

struct Counting;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The most bytes that the call holds at once. Starting a thread would allocate too.
fn peak_of<T>(call: impl FnOnce() -> ahzeta::Result<T>) -> usize {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    call().unwrap();
    PEAK.load(Relaxed) - before
}

fn small_calls_allocate_nothing() {
    let options = Options::default();
    for sigma in [-7.5, 0.0, 0.5, 0.75, 3.0, 50.0, 1e4] {
        for t in [0.0, 1e-12, 10.0, -100.0, 1e3, 1e4, 1e5, 6e6] {
            let s = Complex64::new(sigma, t);
            assert_eq!(peak_of(|| ahzeta::zeta(s, &options)), 0, "s = {s}");
            assert_eq!(peak_of(|| ahzeta::hardy_z(t, &options)), 0, "t = {t}");
        }
    }
}

/// The general formulas and the ladder allocate, so this shows that a tuned kernel took each call.
fn the_kernels_serve_both_sides_of_their_thresholds() {
    let cases: &[(&str, &[f64])] = &[
        ("polylog", &[2.0, 0.7]),
        ("polylog", &[-9.0, 0.7]),
        ("polylog", &[12.0, -1e6]),
        ("polylog", &[-11.5, -1.0]),
        ("polylog", &[2.5, -3e6]),
        ("polylog", &[2.5, 1.01]),
        ("fermi_dirac", &[0.5, 260.0]),
        ("fermi_dirac", &[-2.5, 3.0]),
        ("fermi_dirac", &[100.5, 30.0]),
        ("lerch", &[-41.740358979347235, 19.532502806343402, 2.904017728587929]),
        ("hurwitz", &[-9.5, 0.3]),
        ("polygamma", &[3.0, -7.3]),
        ("harmonic", &[500.5, -2.2]),
        ("clausen_sin", &[2.0, 3.1415926535897327]),
        ("bose_einstein", &[-0.5, -1e-17]),
        ("inverse_fermi_dirac", &[0.5, 3.0]),
        ("inverse_fermi_dirac", &[1.3, 3.0]),
    ];
    for &(name, x) in cases {
        let call = ahzeta::catalogue::row(name).unwrap().call();
        let x: Vec<Complex64> = x.iter().map(Complex64::from).collect();
        assert_eq!(peak_of(|| call.eval(&x, &Options::default())), 0, "{name}{x:?}");
    }
}

fn the_series_needs_no_more_memory_for_more_terms() {
    let (set, options) = (CoefficientSet::new(60).unwrap(), Options::default().threads(1));
    let sum =
        |blocks| peak_of(|| series::partial(&set, Complex64::new(0.5, 1e7), blocks, &options));
    let caches = sum(3_200_000) + sum(32_000_000);
    assert!(caches < 17_000_000, "{caches}");
    assert_eq!(sum(3_200_000), sum(32_000_000));
}

fn a_grid_needs_no_more_memory_for_more_points() {
    let (mut values, options) = (vec![0.0; 1 << 20], Options::default().threads(1));
    let mut grid =
        |n| peak_of(|| ahzeta::hardy_z_grid(1e9, 1e-3, &mut values[..n], None, &options));
    let (short, long) = (grid(1 << 16), grid(1 << 20));
    assert!(0 < long && long <= short + short / 4, "{short} and {long}");
}

fn main() {
    // The choice of the instruction set reads the environment once.
    ahzeta::simd_path();
    small_calls_allocate_nothing();
    the_kernels_serve_both_sides_of_their_thresholds();
    the_series_needs_no_more_memory_for_more_terms();
    a_grid_needs_no_more_memory_for_more_points();
    println!("Memory does not grow with the work.");
}
