//! The pipeline, from text to lowered parts.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::mem;
use std::path::PathBuf;
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Sink};
use crate::error::{Error, Warnings};
use crate::files::{File, Files};
use crate::findings::Findings;
use crate::location::Location;
use crate::lowered::{Lowered, lower};
use crate::model::Part;
use crate::resolve::resolve;
use crate::settings::{Constant, SettingsFile};
use crate::source::Source;
use crate::sources::{SourceId, Sources};
use crate::syntax::{self, Description, Edition, Target};

/// What descriptions and settings files without an error give.
pub struct Compiled {
    pub parts: Vec<Lowered>,
    /// One for each settings file.
    pub constants: Vec<Constant>,
    /// Their likely mistakes.
    pub warnings: Warnings,
}

/// A part, beside what its files say.
pub struct Stated {
    pub part: Lowered,
    /// With its bases and its entry of `parts` merged in.
    pub description: Description,
    /// Gives the file and the line of any span in `description`.
    pub sources: Sources,
}

/// The parts that a description holds, or every problem in it. Its name is taken for its path.
pub fn compile(source: &Source) -> Result<Compiled, Error> {
    let mut files = Files::default();
    let file = files.add(source.clone(), &Location::Disk(source.name.clone().into()));
    Ok(check(&[file], &mut files)?.lower())
}

/// Checks several files, each of which stands on its own. What only keeps a settings file from
/// giving a constant is a warning.
pub fn compile_each(locations: &[Location]) -> Result<Compiled, Error> {
    let mut files = Files::default();
    let (checked, settings) = open_and_check(locations, &mut files)?;
    let mut compiled = checked.lower();
    add_constants(&mut compiled, &settings, &mut files, Sink::warn)?;
    Ok(compiled)
}

/// The parts and the constants of several files, which may not share a name.
pub fn compile_all(locations: &[Location]) -> Result<Compiled, Error> {
    compile_into(locations, &mut Files::default())
}

/// Like [`compile_all`]. `files` then has the bases, also after an error.
pub(crate) fn compile_into(locations: &[Location], files: &mut Files) -> Result<Compiled, Error> {
    let (checked, settings) = open_and_check(locations, files)?;

    let mut modules = HashMap::new();
    let mut clashes = Vec::new();
    for (file, parts) in &checked.parts {
        let file = files.name(*file);
        for part in parts {
            if let Some(first) = modules.insert(&part.module, file) {
                clashes.push(format!("{first} and {file} both describe `{}`", part.name));
            }
        }
    }
    if !clashes.is_empty() {
        return Err(Error::several(clashes));
    }

    let mut compiled = checked.lower();
    add_constants(&mut compiled, &settings, files, Sink::report)?;
    Constant::check_names(&compiled.constants)?;
    Ok(compiled)
}

/// Takes a built-in part's name, `FILE` or `FILE:PART`.
pub fn compile_part(name: &str) -> Result<Stated, Error> {
    let target = Target::find(name, &Location::Disk(PathBuf::new()))?;
    let (Resolved { mut descriptions, mut parts, .. }, sources) = resolve_target(&target)?;
    let index = choose(&target, &parts)?;
    Ok(Stated {
        part: lower(parts.swap_remove(index)),
        description: descriptions.swap_remove(index),
        sources,
    })
}

/// Like [`compile_part`], where a family's `FILE` stands for all its parts.
pub fn compile_parts(name: &str) -> Result<(Vec<Lowered>, Sources), Error> {
    let target = Target::find(name, &Location::Disk(PathBuf::new()))?;
    let (Resolved { mut parts, .. }, sources) = resolve_target(&target)?;
    if target.names_a_part() {
        parts = vec![parts.swap_remove(choose(&target, &parts)?)];
    }
    Ok((parts.into_iter().map(lower).collect(), sources))
}

fn resolve_target(target: &Target<'_>) -> Result<(Resolved, Sources), Error> {
    let mut files = Files::default();
    let file = files.open(&target.location)?;
    Ok((resolve_alone(&file, &mut files)?, files.sources))
}

fn resolve_alone(file: &File, files: &mut Files) -> Result<Resolved, Error> {
    let mut resolved = resolve_file(file, files);
    let mut findings = Findings::default();
    findings.add(mem::take(&mut resolved.sink), file.id, &files.sources);
    findings.finish(&files.sources)?;
    Ok(resolved)
}

fn choose(target: &Target<'_>, parts: &[Part]) -> Result<usize, Error> {
    let names: Vec<&str> = parts.iter().map(|part| part.name.as_str()).collect();
    Ok(target.choose(&names)?)
}

/// The parts of each file, none of which has an error.
struct Checked {
    parts: Vec<(SourceId, Vec<Part>)>,
    warnings: Warnings,
}

impl Checked {
    fn lower(self) -> Compiled {
        let parts = self.parts.into_iter().flat_map(|(_, parts)| parts).map(lower).collect();
        Compiled { parts, constants: Vec::new(), warnings: self.warnings }
    }
}

/// Checks the descriptions, and sets the settings files aside.
fn open_and_check(
    locations: &[Location],
    files: &mut Files,
) -> Result<(Checked, Vec<File>), Error> {
    // All are read before any base is, so that one which is a base too keeps the name it was given.
    let opened: Vec<_> = locations.iter().map(|location| files.open(location)).collect();
    let (settings, descriptions): (Vec<File>, Vec<File>) = (opened.iter().flatten().cloned())
        .partition(|file| syntax::is_settings_file(files.sources.get(file.id)));
    match (Error::gather(opened), check(&descriptions, files)) {
        (Ok(_), checked) => Ok((checked?, settings)),
        (Err(unreadable), Ok(_)) => Err(unreadable),
        (Err(unreadable), Err(problems)) => Err(unreadable.and(problems)),
    }
}

/// `report` takes what keeps a file from giving a constant.
fn add_constants(
    compiled: &mut Compiled,
    settings: &[File],
    files: &mut Files,
    report: fn(&mut Sink, Diagnostic),
) -> Result<(), Error> {
    let mut described = HashMap::new();
    let results = settings.iter().map(|file| {
        let file = SettingsFile::read(files.sources.get(file.id).clone())?;
        let (part, is_built_in) = part_of(&file, files, &mut described)?;
        let mut obstacles = Vec::new();
        let constant = Constant::new(&file, &part, is_built_in, &mut obstacles)?;

        let mut sink = Sink::default();
        for obstacle in obstacles {
            report(&mut sink, obstacle);
        }
        if sink.count() > 0 {
            return Err(Error::in_source(&file.source, sink.finish()));
        }
        if let Some(warning) = file.source.encoding_warning() {
            sink.warn(warning);
        }
        compiled.warnings.add(Warnings::in_source(&file.source, sink.into_warnings()));
        Ok(constant)
    });
    compiled.constants = Error::gather(results)?;
    Ok(())
}

/// The part that a settings file is for, and whether it is built in. `described` keeps the parts of
/// each description, which many settings files may name.
fn part_of(
    file: &SettingsFile,
    files: &mut Files,
    described: &mut HashMap<SourceId, Vec<Rc<Lowered>>>,
) -> Result<(Rc<Lowered>, bool), Error> {
    let (target, description) = file.description(files).map_err(|problem| file.error(problem))?;
    let parts = match described.entry(description.id) {
        Entry::Occupied(entry) => entry.into_mut(),
        Entry::Vacant(entry) => {
            let parts = resolve_alone(&description, files)?.parts;
            entry.insert(parts.into_iter().map(|part| Rc::new(lower(part))).collect())
        }
    };

    let names: Vec<&str> = parts.iter().map(|part| part.name.as_str()).collect();
    let at = target.choose(&names).map_err(|problem| file.error(problem.at(file.part.span)))?;
    Ok((parts[at].clone(), matches!(target.location, Location::BuiltIn(_))))
}

fn check(wanted: &[File], files: &mut Files) -> Result<Checked, Error> {
    let mut findings = Findings::default();
    let mut parts = Vec::new();
    for file in wanted {
        let resolved = resolve_file(file, files);
        parts.push((file.id, resolved.parts));
        findings.add(resolved.sink, file.id, &files.sources);
    }
    Ok(Checked { parts, warnings: findings.finish(&files.sources)? })
}

/// The parts of one file, as written and as resolved, and its problems.
struct Resolved {
    descriptions: Vec<Description>,
    parts: Vec<Part>,
    sink: Sink,
}

/// A file that a release accepted must stay accepted, though its built-in base has since gained or
/// lost entries. So one with errors gets the base's former edition, if it fits that.
fn resolve_file(file: &File, files: &mut Files) -> Resolved {
    let current = resolve_edition(file, Edition::Current, files);
    if current.sink.count() == 0 {
        return current;
    }

    let mut former = resolve_edition(file, Edition::Former, files);
    if former.parts.is_empty() || former.sink.count() > 0 {
        return current;
    }
    for problem in current.sink.finish() {
        former.sink.warn(problem.help(
            "this fits only the first release of the base, so the driver has that release's \
             settings and actions; adapt the file to get the current ones",
        ));
    }
    former
}

fn resolve_edition(file: &File, edition: Edition, files: &mut Files) -> Resolved {
    let mut sink = Sink::default();
    let descriptions = syntax::parse_file(file, edition, files, &mut sink);
    let parts = resolve_all(&descriptions, &files.sources, &mut sink);
    Resolved { descriptions, parts, sink }
}

fn resolve_all(descriptions: &[Description], sources: &Sources, sink: &mut Sink) -> Vec<Part> {
    let mut modules = HashMap::new();
    let mut parts = Vec::new();
    let mut rows = 0;
    for description in descriptions {
        let is_inherited = |span| !sources.are_in_one_file(span, description.device.span);
        let part = resolve(description, &is_inherited, &mut rows, sink);
        if let Some(first) = modules.insert(part.module.clone(), description.device.span) {
            let title = format!("two parts both give the module `{}`", part.module);
            sink.report(
                Diagnostic::new(title, description.device.span).also(first, "the other one"),
            );
        }
        parts.push(part);
    }
    parts
}
