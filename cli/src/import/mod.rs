//! `import`: from a `device-driver` 1.x manifest to a description.
//!
//! text -> manifest (as written) -> outline (in regsmith's terms) -> YAML, which is then compiled
//! as a check

mod comments;
mod enums;
mod fields;
mod like;
mod manifest;
mod names;
mod objects;
mod outline;
mod read;
mod reader;
mod report;
mod write;
mod yaml;

use std::path::Path;

use regsmith_codegen::diagnostic::Sink;
use regsmith_codegen::names::Words;
use regsmith_codegen::resolve::resolve;
use regsmith_codegen::source::Source;
use regsmith_codegen::syntax;
use regsmith_codegen::{Error, Warnings};
use report::Report;

/// A description that passes `check`.
pub struct Imported {
    /// Its text.
    pub yaml: String,
    /// What the manifest says and the description does not.
    pub warnings: Warnings,
}

/// Imports a manifest as the device `name`, which by default is the file's stem.
pub fn run(path: &Path, name: Option<&str>) -> Result<Imported, Error> {
    let source = Source::open(path)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let device = name.unwrap_or(&stem).trim();
    let Some(words) = Words::new(device).filter(|_| !device.contains(char::is_control)) else {
        return Err(Error::plain(format!(
            "{device:?} cannot name a device; give `--name` ASCII letters and digits"
        )));
    };
    let mut report = Report::default();
    let yaml = translate(&source, device, &words, &mut report);
    let (errors, warnings) = report.finish();
    match yaml.filter(|_| errors.is_empty()) {
        Some(yaml) => Ok(Imported { yaml, warnings: Warnings::in_source(&source, warnings) }),
        None => Err(Error::in_source(&source, errors)),
    }
}

/// Stops after the first stage that finds an error.
fn translate(source: &Source, device: &str, words: &Words, report: &mut Report) -> Option<String> {
    let root = report.errors.ok(syntax::yaml::load(source))?;
    comments::warn(&source.text, &root, report);
    let manifest = read::manifest(&root, report).filter(|_| report.is_clean())?;
    let outline = Some(objects::outline(&manifest, words, report)).filter(|_| report.is_clean())?;
    let page = write::description(device, &outline);
    check(&page, &mut report.errors);
    Some(page.text)
}

/// The compiler has the last word. What it objects to is shown at the manifest's own lines.
fn check(page: &yaml::Page, errors: &mut Sink) {
    let mut sink = Sink::default();
    for description in
        syntax::parse(&Source { name: String::new(), text: page.text.clone() }, &mut sink)
    {
        resolve(&description, &mut 0, &mut sink);
    }
    for problem in sink.finish() {
        let help = "the description would not pass `regsmith check`; mend the manifest and import \
                    it again";
        errors.report(problem.moved(|span| page.origin(span)).help(help));
    }
}
