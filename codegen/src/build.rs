//! The calls that a `build.rs` makes.

use std::collections::BTreeSet;
use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::compile::{Compiled, compile_into};
use crate::error::Error;
use crate::files::Files;
use crate::location::Location;
use crate::output::{self, Output};
use crate::{built_in, markdown, rust};

/// Generates drivers and reference pages from a description, a constant `Config` from a settings
/// file, or both from every `.yaml` file in a folder.
///
/// `path` is relative to the crate's `Cargo.toml`. The code goes to `$OUT_DIR/<name>.rs`, where
/// `<name>` is the file's or folder's name less its extension, and has a module for each part. Each
/// part's page goes to `$OUT_DIR/<module>.md`. Cargo runs the script again when a description is
/// edited, added or removed, or a file that one `extends` is edited. It shows any warnings.
///
/// A settings file `cell.yaml` gives the constant `CELL` beside the modules, and `CELL_BOARD` if it
/// has a board. Cargo watches it as it does a description. For a built-in part the crate depends on
/// `regsmith-devices`. The module of any other part must be in scope where the code is included.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), regsmith_codegen::Error> {
///     regsmith_codegen::build("devices")
/// }
/// ```
///
/// The crate then takes the modules with `include!(concat!(env!("OUT_DIR"), "/devices.rs"));`.
///
/// # Errors
///
/// Every problem in the files. The files of the last good run are left as they were.
pub fn build(path: impl AsRef<Path>) -> Result<(), Error> {
    Build::new(path).run()
}

/// A call of [`build`] with options.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), regsmith_codegen::Error> {
///     regsmith_codegen::Build::new("devices").docs("docs/devices").run()
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run` is called"]
pub struct Build {
    path: PathBuf,
    docs: Option<PathBuf>,
}

impl Build {
    /// For a description, a settings file, or a folder of them.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), docs: None }
    }

    /// Also writes the reference pages to `folder`, which is relative to the crate's `Cargo.toml`.
    /// A page that is up to date is not touched, and no other file is.
    ///
    /// If a page cannot be written, as in a read-only tree, or a file of its name was not generated
    /// by regsmith, the build goes on with a warning and the folder stays as it is.
    pub fn docs(self, folder: impl AsRef<Path>) -> Self {
        Self { docs: Some(folder.as_ref().to_owned()), ..self }
    }

    /// Generates the files.
    ///
    /// # Errors
    ///
    /// As for [`build`].
    pub fn run(self) -> Result<(), Error> {
        let Self { path, docs } = self;
        // For a folder, Cargo looks at all that is in it.
        println!("cargo::rerun-if-changed={}", path.display());
        let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
        let name = name.ok_or_else(|| {
            let path = path.display();
            Error::plain(format!(
                "{path} has no name to give the output; keep the descriptions in a folder"
            ))
        })?;

        let mut files = Files::default();
        let compiled = compile_path(&path, &mut files);
        for base in &files.bases {
            println!("cargo::rerun-if-changed={}", base.display());
        }
        generate(name, &compiled?, docs.as_deref())
    }
}

/// Like [`build`], for the built-in parts that need no feature or have one turned on. It is for
/// `regsmith-devices`.
#[doc(hidden)]
pub fn build_embedded(name: &str, is_on: impl Fn(&str) -> bool) -> Result<(), Error> {
    generate(name.as_ref(), &built_in::compile(is_on)?, None)
}

/// What [`expand`] gives.
#[doc(hidden)]
pub struct Expansion {
    /// The code that [`build`] writes.
    pub code: Result<String, Error>,
    /// The further files that it depends on.
    pub bases: BTreeSet<PathBuf>,
}

/// Like [`build`], but it writes nothing. It is for `regsmith-macros`.
#[doc(hidden)]
pub fn expand(path: &Path) -> Expansion {
    let mut files = Files::default();
    let code = compile_path(path, &mut files)
        .and_then(|compiled| rust::modules(&compiled.parts, &compiled.constants));
    Expansion { code, bases: files.bases }
}

fn compile_path(path: &Path, files: &mut Files) -> Result<Compiled, Error> {
    compile_into(&Location::on_disk(&[path.to_owned()])?, files)
}

fn generate(name: &OsStr, compiled: &Compiled, docs: Option<&Path>) -> Result<(), Error> {
    let out_dir = env::var_os("OUT_DIR")
        .map(PathBuf::from)
        .ok_or_else(|| Error::plain("OUT_DIR is not set; call `build` from a build script"))?;
    warn(&compiled.warnings.messages(false));

    let path = out_dir.join(name).with_added_extension("rs");
    let mut outputs =
        vec![Output { path, text: rust::modules(&compiled.parts, &compiled.constants)? }];
    outputs.extend(pages(compiled, &out_dir));
    output::overwrite(&outputs)?;

    if let Some(folder) = docs
        && let Err(error) = output::write(&pages(compiled, folder))
    {
        let shown = folder.display();
        warn(&[format!("the reference pages in {shown} are not up to date: {}", error.brief())]);
        // Cargo takes a path that is missing for one that has changed, on every build.
        if folder.exists() {
            println!("cargo::rerun-if-changed={shown}");
        }
    }
    Ok(())
}

fn pages(compiled: &Compiled, folder: &Path) -> Vec<Output> {
    compiled.parts.iter().map(|part| markdown::output(part, folder)).collect()
}

fn warn(messages: &[String]) {
    for message in messages {
        // Cargo takes one line at a time, and puts its own "warning:" before each.
        for line in message.trim_start_matches("warning: ").lines() {
            println!("cargo::warning={line}");
        }
    }
}
