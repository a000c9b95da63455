//! Keeps the generated files fresh. `make generated` writes them anew.

mod header;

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

#[test]
fn the_c_header_is_current() {
    assert_fresh("include/ahzeta.h", &header::text());
}
