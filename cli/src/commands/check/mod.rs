//! `check`: every problem in some descriptions and settings files.

use std::path::PathBuf;

use regsmith_codegen::Error;
use regsmith_codegen::compile::{Compiled, compile_each};
use regsmith_codegen::location::Location;

/// Checks files, or those in folders, each on its own.
pub fn run(paths: &[PathBuf]) -> Result<Compiled, Error> {
    compile_each(&Location::on_disk(paths)?)
}

/// A line for each part, and for each settings file.
pub fn summary(compiled: &Compiled) -> String {
    let parts = compiled.parts.iter().map(|part| &part.name);
    let settings = compiled.constants.iter().map(|constant| &constant.path);
    parts.chain(settings).map(|name| format!("{name}: ok\n")).collect()
}
