//! Chooses among the built-in parts, as the features of `regsmith-devices` do.

use std::path::Path;

use crate::compile::{Compiled, compile_all};
use crate::error::Error;
use crate::location::Location;
use crate::names::Words;
use crate::syntax::Outline;

/// The parts that are directly in `devices/`, and those whose subfolder or module is turned on.
///
/// A file with no such part is not compiled, though it may still be the base of one that is.
pub fn compile(is_on: impl Fn(&str) -> bool) -> Result<Compiled, Error> {
    let mut files = Vec::new();
    let mut unwanted = Vec::new();
    for file in Location::built_in(|_| true) {
        if subfolder(&file).is_none_or(&is_on) {
            files.push(file);
            continue;
        }

        let (on, off): (Vec<_>, Vec<_>) = modules(&file).into_iter().partition(|name| is_on(name));
        // A file that is too broken to name its parts is taken to be named for them.
        let is_broken = on.is_empty() && off.is_empty();
        if !on.is_empty() || (is_broken && stem(&file).is_some_and(&is_on)) {
            files.push(file);
            unwanted.extend(off);
        }
    }

    let mut compiled = compile_all(&files)?;
    compiled.parts.retain(|part| !unwanted.contains(&part.module));
    Ok(compiled)
}

/// The subfolder of `devices/` that a built-in file is in, if any.
pub fn subfolder(file: &Location) -> Option<&str> {
    path(file).parent()?.strip_prefix("devices").ok()?.iter().next()?.to_str()
}

fn stem(file: &Location) -> Option<&str> {
    path(file).file_stem()?.to_str()
}

fn path(file: &Location) -> &Path {
    let (Location::BuiltIn(path) | Location::Disk(path)) = file;
    path
}

/// The modules of a file's parts, which are known without compiling it.
fn modules(file: &Location) -> Vec<String> {
    let Ok(source) = file.open() else { return Vec::new() };
    let Some(outline) = Outline::read(&source) else { return Vec::new() };
    outline.parts.iter().filter_map(|name| Words::new(name)).map(|words| words.snake()).collect()
}
