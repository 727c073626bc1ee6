//! `generate`: a driver and a reference page for each part.

use std::path::{Path, PathBuf};

use regsmith_codegen::compile::{Compiled, compile_all};
use regsmith_codegen::location::Location;
use regsmith_codegen::output::{self, Output};
use regsmith_codegen::{Error, markdown, rust};

/// Compiles descriptions that are generated together, and so may not share a module.
pub fn load(paths: &[PathBuf]) -> Result<Compiled, Error> {
    compile_all(&Location::on_disk(paths)?)
}

/// Writes each part's reference page, and its driver if asked. Returns the files that changed.
pub fn write(compiled: &Compiled, folder: &Path, with_rust: bool) -> Result<Vec<PathBuf>, Error> {
    output::write(&outputs(compiled, folder, with_rust)?)
}

/// Fails if [`write()`] would change a file.
pub fn check(compiled: &Compiled, folder: &Path, with_rust: bool) -> Result<(), Error> {
    let outputs = outputs(compiled, folder, with_rust)?;
    Error::gather(outputs.iter().map(check_file))?;
    Ok(())
}

fn check_file(output: &Output) -> Result<(), Error> {
    output.check_replaceable()?;
    if !output.is_stale() {
        return Ok(());
    }

    let state = if output.path.exists() { "stale" } else { "missing" };
    let path = output.path.display();
    Err(Error::plain(format!("{path} is {state}; generate it again without `--check`")))
}

fn outputs(compiled: &Compiled, folder: &Path, with_rust: bool) -> Result<Vec<Output>, Error> {
    let mut outputs = Vec::new();
    for part in &compiled.parts {
        if with_rust {
            let path = folder.join(&part.module).with_extension("rs");
            outputs.push(Output { path, text: rust::file(part)? });
        }
        outputs.push(markdown::output(part, folder));
    }
    Ok(outputs)
}
