//! `import`: from a `device-driver` manifest to a description.
//!
//! text -> manifest (`v1` or `ddsl` reads it) -> outline (in regsmith's terms) -> YAML, which
//! is then compiled as a check

mod budget;
mod ddsl;
mod enums;
mod fields;
mod form;
mod like;
mod manifest;
mod names;
mod objects;
mod outline;
mod repeats;
mod report;
mod v1;
mod write;

use std::path::Path;

use form::Form;
use manifest::Manifest;
use regsmith_codegen::diagnostic::Sink;
use regsmith_codegen::names::Words;
use regsmith_codegen::source::Source;
use regsmith_codegen::{Error, Warnings};
use report::Report;

use crate::output::yaml;

/// A description that passes `check`.
pub struct Imported {
    /// Its text.
    pub yaml: String,
    /// What the manifest says and the description does not.
    pub warnings: Warnings,
}

/// Imports a manifest as the device `name`, which by default is the one that the manifest names,
/// or else the file's stem. Among several devices, `name` chooses one.
pub fn run(path: &Path, name: Option<&str>) -> Result<Imported, Error> {
    let source = Source::open(path)?;
    let mut report = Report::default();
    if let Some(span) = source.assumed_at {
        report.warn(Source::ASSUMED, span, Source::ASSUMED_HELP);
    }
    let manifest = match read(path, &source, name, &mut report) {
        Some(manifest) if report.is_clean() => manifest,
        _ => return Err(Error::in_source(&source, report.errors.finish())),
    };

    let (device, words) = yaml::device_name(path, name.or(manifest.device.as_deref()))?;
    let yaml = translate(&manifest, &device, &words, &mut report);
    let (errors, warnings) = report.finish();
    match yaml {
        Some(yaml) if errors.is_empty() => {
            Ok(Imported { yaml, warnings: Warnings::in_source(&source, warnings) })
        }
        _ => Err(Error::in_source(&source, errors)),
    }
}

fn read(path: &Path, source: &Source, name: Option<&str>, report: &mut Report) -> Option<Manifest> {
    match report.errors.ok(Form::of(path, &source.text))? {
        Form::Yaml => v1::from_yaml(source, report),
        Form::Toml => v1::from_toml(source, report),
        Form::Ddsl => ddsl::manifest(&source.text, name, report),
    }
}

/// Stops after the first stage that finds an error.
fn translate(
    manifest: &Manifest,
    device: &str,
    words: &Words,
    report: &mut Report,
) -> Option<String> {
    let outline = objects::outline(manifest, words, report);
    if !report.is_clean() {
        return None;
    }
    let page = write::description(device, &outline);
    check(&page, &mut report.errors);
    Some(page.text)
}

/// The compiler has the last word. What it objects to is shown at the manifest's own lines.
fn check(page: &yaml::Page, errors: &mut Sink) {
    for problem in page.problems() {
        let help = "the description would not pass `regsmith check`; mend the manifest and import \
                    it again";
        errors.report(problem.help(help));
    }
}
