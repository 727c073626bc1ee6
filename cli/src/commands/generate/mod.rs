//! `generate`: a driver and a reference page for each part, and a constant for each settings file.

use std::path::{Path, PathBuf};

use regsmith_codegen::compile::{Compiled, compile_all};
use regsmith_codegen::location::Location;
use regsmith_codegen::output::{self, Output};
use regsmith_codegen::settings::Constant;
use regsmith_codegen::{Error, markdown, rust};

/// Compiles files that are generated together, and so may not share a name.
pub fn load(paths: &[PathBuf]) -> Result<Compiled, Error> {
    compile_all(&Location::on_disk(paths)?)
}

/// Writes each part's reference page, and if asked its driver and the constants. Returns the
/// files that changed.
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
    if with_rust {
        for constant in &compiled.constants {
            outputs.push(settings_output(compiled, constant, folder)?);
        }
    }
    Ok(outputs)
}

fn settings_output(
    compiled: &Compiled,
    constant: &Constant,
    folder: &Path,
) -> Result<Output, Error> {
    let Constant { path, module, part, is_built_in, .. } = constant;
    let is_own = !is_built_in && part.module == *module;
    if is_own || compiled.parts.iter().any(|part| part.module == *module) {
        return Err(Error::plain(format!(
            "{path} and a driver both give {module}.rs; rename that settings file"
        )));
    }
    Ok(Output {
        path: folder.join(module).with_extension("rs"),
        text: rust::settings_file(constant)?,
    })
}
