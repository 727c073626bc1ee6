//! `check` and `generate`.

use std::path::{Path, PathBuf};

use crate::compile::{compile, compile_all, descriptions};
use crate::error::Error;
use crate::output::{Output, write};
use crate::source::Source;
use crate::{markdown, rust};

fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    Ok(Error::gather(paths.iter().map(|path| descriptions(path)))?.concat())
}

/// Checks files, or the descriptions in folders, each on its own. Returns the names of their parts.
pub fn check(paths: &[PathBuf]) -> Result<Vec<String>, Error> {
    let parts = Error::gather(files(paths)?.iter().map(|file| compile(&Source::open(file)?)))?;
    Ok(parts.into_iter().flatten().map(|part| part.name).collect())
}

fn outputs(paths: &[PathBuf], folder: &Path, with_rust: bool) -> Result<Vec<Output>, Error> {
    let mut outputs = Vec::new();
    for part in compile_all(files(paths)?.iter().map(|file| Source::open(file)))? {
        let path = |extension| folder.join(&part.module).with_extension(extension);
        outputs.extend(with_rust.then(|| Output { path: path("rs"), text: rust::file(&part) }));
        outputs.push(Output { path: path("md"), text: markdown::reference(&part) });
    }
    Ok(outputs)
}

/// Writes each part's reference page, and its driver if asked. Returns the files that changed.
pub fn generate(paths: &[PathBuf], folder: &Path, with_rust: bool) -> Result<Vec<PathBuf>, Error> {
    write(&outputs(paths, folder, with_rust)?)
}

/// Fails if [`generate`] would change a file.
pub fn stale(paths: &[PathBuf], folder: &Path, with_rust: bool) -> Result<(), Error> {
    let problem = |output: &Output| {
        let state = if output.path.exists() { "stale" } else { "missing" };
        Err::<(), _>(Error::plain(format!("{} is {state}; generate it again without `--check`", output.path.display())))
    };
    Error::gather(outputs(paths, folder, with_rust)?.iter().filter(|output| output.is_stale()).map(problem)).map(drop)
}
