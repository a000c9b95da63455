//! Leaves the C header where maturin looks for it, without the lines that cffi cannot read.

use std::path::PathBuf;
use std::{env, fs};

const HEADER: &str = "../../include/ahzeta.h";

fn main() {
    println!("cargo::rerun-if-changed={HEADER}");
    let header = fs::read_to_string(HEADER).expect("the checkout has the header");
    let is_plain_c = |line: &&str| {
        line.starts_with("#define AHZ_")
            || !(line.starts_with('#') || line.contains("extern \"C\""))
    };
    let declarations: Vec<&str> = header.lines().filter(is_plain_c).collect();
    // The target folder lies four levels up, or five when cross-compiling.
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets this variable"));
    let mut target = out.ancestors().nth(4).expect("cargo's layout").to_path_buf();
    if target.ends_with(env::var("TARGET").expect("cargo sets this variable")) {
        target.pop();
    }
    fs::write(target.join("header.h"), declarations.join("\n")).expect("the folder is writable");
}
