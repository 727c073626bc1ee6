//! The pipeline, from text to lowered parts.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Sink};
use crate::error::{Error, Warnings};
use crate::lowered::{Lowered, lower};
use crate::resolve::resolve;
use crate::source::Source;
use crate::syntax;

/// What descriptions without an error give.
#[derive(Default)]
pub struct Compiled {
    pub parts: Vec<Lowered>,
    /// Their likely mistakes.
    pub warnings: Warnings,
}

impl FromIterator<Self> for Compiled {
    fn from_iter<I: IntoIterator<Item = Self>>(files: I) -> Self {
        let mut all = Self::default();
        for file in files {
            all.parts.extend(file.parts);
            all.warnings.append(file.warnings);
        }
        all
    }
}

/// The parts that a description holds, or every problem in it.
pub fn compile(source: &Source) -> Result<Compiled, Error> {
    let mut sink = Sink::default();
    let mut modules = HashMap::new();
    let mut parts = Vec::new();
    let mut rows = 0;
    for description in syntax::parse(source, &mut sink) {
        let part = resolve(&description, &mut rows, &mut sink);
        if let Some(first) = modules.insert(part.module.clone(), description.device.span) {
            let title = format!("two parts both give the module `{}`", part.module);
            sink.report(
                Diagnostic::new(title, description.device.span).also(first, "the other one"),
            );
        }
        parts.push(part);
    }
    if sink.count() > 0 {
        return Err(Error::in_source(source, sink.finish()));
    }
    let parts = parts.into_iter().map(lower).collect();
    Ok(Compiled { parts, warnings: Warnings::in_source(source, sink.into_warnings()) })
}

/// The file itself, or a folder's descriptions by name.
fn descriptions(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = fs::read_dir(path)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>());
    let mut files = entries.map_err(|error| Error::io("read", path, &error))?;
    // Editors and macOS leave hidden files beside the real ones.
    let is_hidden = |file: &Path| {
        file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    };
    let is_yaml = |file: &Path| {
        file.extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("yaml") || end.eq_ignore_ascii_case("yml"))
    };
    files.retain(|file| is_yaml(file) && !is_hidden(file));
    files.sort();
    if files.is_empty() {
        Err(Error::plain(format!("{} holds no .yaml file", path.display())))
    } else {
        Ok(files)
    }
}

/// Opens files, and the descriptions in folders.
pub fn open_all(paths: &[PathBuf]) -> Result<Vec<Result<Source, Error>>, Error> {
    let files = Error::gather(paths.iter().map(|path| descriptions(path)))?.concat();
    Ok(files.iter().map(|file| Source::open(file)).collect())
}

/// The parts of several descriptions, which may not share a module.
pub fn compile_all(
    sources: impl IntoIterator<Item = Result<Source, Error>>,
) -> Result<Compiled, Error> {
    let files = Error::gather(
        sources
            .into_iter()
            .map(|source| source.and_then(|source| Ok((compile(&source)?, source.name)))),
    )?;
    let mut modules = HashMap::new();
    let parts = files
        .iter()
        .flat_map(|(compiled, file)| compiled.parts.iter().map(move |part| (part, file)));
    Error::gather(parts.map(|(part, file)| match modules.insert(&part.module, file) {
        Some(first) => {
            Err(Error::plain(format!("{first} and {file} both describe `{}`", part.name)))
        }
        None => Ok(()),
    }))?;
    Ok(files.into_iter().map(|(compiled, _)| compiled).collect())
}
