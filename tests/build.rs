//! Compiles the made-up chips, the settings files and the frozen descriptions, and writes the code
//! that calls drivers' methods by name, the chip of random formulas and the seeded parts.

mod calls;
mod combinations;
mod formulas;

use std::path::{Path, PathBuf};
use std::{env, error, fs};

fn main() -> Result<(), Box<dyn error::Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    regsmith_codegen::build("chips")?;
    regsmith_codegen::build("names")?;
    regsmith_codegen::build("settings")?;
    // A frozen file cannot be mended, so its warnings are not shown.
    println!("cargo::rerun-if-changed=frozen");
    fs::write(out_dir.join("frozen.rs"), regsmith_codegen::expand(Path::new("frozen")).code?)?;
    let (description, table) = formulas::chip()?;
    let random = out_dir.join("random.yaml");
    fs::write(&random, description)?;
    fs::write(out_dir.join("random.rs"), regsmith_codegen::expand(&random).code?)?;
    fs::write(out_dir.join("random_table.rs"), table)?;

    let seeded = out_dir.join("combinations");
    combinations::write(&seeded)?;
    fs::write(seeded.with_extension("rs"), regsmith_codegen::expand(&seeded).code?)?;
    calls::write(&out_dir, &seeded)
}
