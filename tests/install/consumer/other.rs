//! Another Rust static library, which brings its own copy of the standard library.

#[unsafe(no_mangle)]
pub extern "C" fn other_runs() -> bool {
    std::process::Command::new("true").status().is_ok()
}
