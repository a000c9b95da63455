//! Keeps the generated files fresh. `make generated` writes them anew.

mod domains;
mod header;
mod lists;
mod math;
mod python;
mod reference;
mod table;

use std::path::Path;

fn assert_fresh(file: &str, text: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    if std::env::var_os("AHZETA_WRITE_GENERATED").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == text,
        "{file} is stale; run `make generated`"
    );
}

/// Each of these files is made from the one before it.
#[test]
fn the_c_header_and_the_reference_page_are_current() {
    assert_fresh("src/ffi/math.rs", &math::text());
    assert_fresh("include/ahzeta.h", &header::text());
    assert_fresh("docs/reference.md", &reference::text());
}

#[test]
fn the_bindings_have_every_row() {
    assert_fresh("bindings/python/python/ahzeta/_catalogue.py", &python::text());
    assert_fresh("bindings/julia/src/catalogue.jl", &lists::julia());
    assert_fresh("bindings/mathematica/AHZeta/Kernel/Catalogue.wl", &lists::wolfram());
    assert_fresh("tests/table/cases.txt", &table::text());
    assert_fresh("benches/domains.tsv", &domains::text());
}

/// The lines of a text, none longer than `width`.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines
}
