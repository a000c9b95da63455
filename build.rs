//! Names the shared library, and links it as a guest.

/// Changes only if the ABI breaks, which it is promised not to.
const ABI_VERSION: u32 = 0;

include!("packaging/link.rs");

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // `rustc-link-arg-cdylib` would also rename the shared libraries of crates that use this one.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        println!("cargo::rustc-link-arg=-Wl,-soname,libahzeta.so.{ABI_VERSION}");
    }
    link_as_a_guest();
}
