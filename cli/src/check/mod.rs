//! `check`: every problem in some descriptions.

use std::path::PathBuf;

use regsmith_codegen::Error;
use regsmith_codegen::compile::{Compiled, compile, open_all};

/// Checks files, or the descriptions in folders, each on its own.
pub fn run(paths: &[PathBuf]) -> Result<Compiled, Error> {
    let files = open_all(paths)?.into_iter().map(|source| compile(&source?));
    Ok(Error::gather(files)?.into_iter().collect())
}
