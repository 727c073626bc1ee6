//! `check` and `generate`.

use std::path::{Path, PathBuf};

use crate::compile::{Compiled, compile, compile_all, descriptions};
use crate::error::Error;
use crate::output::{Output, write};
use crate::source::Source;
use crate::{markdown, rust};

fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    Ok(Error::gather(paths.iter().map(|path| descriptions(path)))?.concat())
}

/// Checks files, or the descriptions in folders, each on its own.
pub fn check(paths: &[PathBuf]) -> Result<Compiled, Error> {
    Ok(Error::gather(files(paths)?.iter().map(|file| compile(&Source::open(file)?)))?.into_iter().collect())
}

/// Like [`check`], for descriptions that are generated together, and so may not share a module.
pub fn load(paths: &[PathBuf]) -> Result<Compiled, Error> {
    compile_all(files(paths)?.iter().map(|file| Source::open(file)))
}

impl Compiled {
    /// The names of the parts.
    pub fn names(&self) -> Vec<&str> {
        self.parts.iter().map(|part| part.name.as_str()).collect()
    }

    /// Writes each part's reference page, and its driver if asked. Returns the files that changed.
    pub fn generate(&self, folder: &Path, with_rust: bool) -> Result<Vec<PathBuf>, Error> {
        write(&self.outputs(folder, with_rust))
    }

    /// Fails if [`generate`](Self::generate) would change a file.
    pub fn stale(&self, folder: &Path, with_rust: bool) -> Result<(), Error> {
        let problem = |output: &Output| {
            let state = if output.path.exists() { "stale" } else { "missing" };
            let path = output.path.display();
            Err::<(), _>(Error::plain(format!("{path} is {state}; generate it again without `--check`")))
        };
        Error::gather(self.outputs(folder, with_rust).iter().filter(|output| output.is_stale()).map(problem)).map(drop)
    }

    fn outputs(&self, folder: &Path, with_rust: bool) -> Vec<Output> {
        let mut outputs = Vec::new();
        for part in &self.parts {
            let path = |extension| folder.join(&part.module).with_extension(extension);
            outputs.extend(with_rust.then(|| Output { path: path("rs"), text: rust::file(part) }));
            outputs.push(Output { path: path("md"), text: markdown::reference(part) });
        }
        outputs
    }
}
