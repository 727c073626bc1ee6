//! The call that a `build.rs` makes.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::compile::{Compiled, compile_all, open_all};
use crate::error::Error;
use crate::output::{Output, write};
use crate::rust;
use crate::source::Source;

/// Generates drivers from a description, or from every `.yaml` file in a folder.
///
/// `path` is relative to the crate's `Cargo.toml`. The code goes to `$OUT_DIR/<name>.rs`, where
/// `<name>` is the file's or folder's name less its extension, and has a module for each part. Cargo
/// runs the script again when a description is edited, added or removed. Cargo shows any warnings.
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
/// Every problem in the descriptions. The code of the last good run is left as it was.
pub fn build(path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    // For a folder, Cargo looks at all that is in it.
    println!("cargo::rerun-if-changed={}", path.display());
    let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
    let unnamed = || {
        Error::plain(format!("{} has no name to give the output; keep the descriptions in a folder", path.display()))
    };
    write_to_out_dir(name.ok_or_else(unnamed)?, &compile_path(path)?)
}

/// Like [`build`], for file names and their bytes. It is for `regsmith-devices`.
#[doc(hidden)]
pub fn build_embedded(name: &str, files: &[(&str, &[u8])]) -> Result<(), Error> {
    write_to_out_dir(name.as_ref(), &compile_all(files.iter().map(|(name, bytes)| Source::read(name, *bytes)))?)
}

/// The code that [`build`] writes. It is for `regsmith-macros`.
#[doc(hidden)]
pub fn expand(path: &Path) -> Result<String, Error> {
    Ok(rust::modules(&compile_path(path)?.parts))
}

fn compile_path(path: &Path) -> Result<Compiled, Error> {
    compile_all(open_all(&[path.to_owned()])?)
}

fn write_to_out_dir(name: &OsStr, compiled: &Compiled) -> Result<(), Error> {
    let out_dir =
        env::var_os("OUT_DIR").ok_or_else(|| Error::plain("OUT_DIR is not set; call `build` from a build script"))?;
    for message in compiled.warnings.messages(false) {
        // Cargo takes one line at a time, and puts its own "warning:" before each.
        for line in message.trim_start_matches("warning: ").lines() {
            println!("cargo::warning={line}");
        }
    }
    let path = PathBuf::from(out_dir).join(name).with_added_extension("rs");
    write(&[Output { path, text: rust::modules(&compiled.parts) }]).map(drop)
}
