//! `check`: every problem in some descriptions.

use std::path::PathBuf;

use regsmith_codegen::Error;
use regsmith_codegen::compile::{Compiled, compile_each};
use regsmith_codegen::location::Location;

/// Checks files, or the descriptions in folders, each on its own.
pub fn run(paths: &[PathBuf]) -> Result<Compiled, Error> {
    compile_each(&Location::on_disk(paths)?)
}
