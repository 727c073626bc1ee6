//! Compiles the made-up chips and the frozen descriptions, and writes the tests that call every setting by name.

mod calls;

use std::path::Path;
use std::{env, error, fs};

fn main() -> Result<(), Box<dyn error::Error>> {
    regsmith_codegen::build("frozen")?;
    regsmith_codegen::build("chips")?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("agreement.rs"), calls::tests()?)?)
}
