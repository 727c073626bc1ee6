//! Compiles the made-up chips and the frozen descriptions, and writes the tests that call every
//! setting by name.

mod calls;

use std::path::{Path, PathBuf};
use std::{env, error, fs};

fn main() -> Result<(), Box<dyn error::Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    regsmith_codegen::build("chips")?;
    // A frozen file cannot be mended, so its warnings are not shown.
    println!("cargo::rerun-if-changed=frozen");
    fs::write(out_dir.join("frozen.rs"), regsmith_codegen::expand(Path::new("frozen"))?)?;
    Ok(fs::write(out_dir.join("agreement.rs"), calls::tests()?)?)
}
