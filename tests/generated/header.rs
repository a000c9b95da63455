//! The C header, from the comments and signatures in `src/ffi`.

pub fn text() -> String {
    let root = env!("CARGO_MANIFEST_DIR");
    let mut config = cbindgen::Config::from_file(format!("{root}/cbindgen.toml")).unwrap();
    let parts = ["MAJOR", "MINOR", "PATCH"].into_iter().zip(env!("CARGO_PKG_VERSION").split('.'));
    config.after_includes = Some(
        parts.map(|(name, number)| format!("\n#define AHZ_VERSION_{name} {number}")).collect(),
    );
    let builder =
        cbindgen::Builder::new().with_config(config).with_src(format!("{root}/src/ffi/mod.rs"));
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    String::from_utf8(text).unwrap()
}
