//! Compiles every description in `devices/`.

fn main() -> Result<(), regsmith_codegen::Error> {
    println!("cargo::rerun-if-changed=build.rs");
    regsmith_codegen::build_embedded("devices", regsmith_descriptions::FILES)
}
