//! Compiles the descriptions in `devices/`, and the parts in its subfolders whose features are on.

use std::env;

fn main() -> Result<(), regsmith_codegen::Error> {
    println!("cargo::rerun-if-changed=build.rs");
    let features = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    regsmith_codegen::build_embedded("devices", |name| features.split(',').any(|on| on == name))
}
