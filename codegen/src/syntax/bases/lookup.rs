//! Finds the part that a command or another file names: a built-in one, `FILE`, or `FILE:PART`.

use std::path::Path;

use super::outline::Outline;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::files::{File, Files};
use crate::location::{Location, has_yaml_name};
use crate::names::Words;
use crate::source::Span;
use crate::suggest::{advice, closest};

/// A file, and which of its parts is meant.
pub struct Target<'a> {
    pub location: Location,
    /// The file as it was typed, or the name of a built-in part.
    pub typed: &'a str,
    part: Option<&'a str>,
}

/// Why a text names no part.
pub struct NoPart {
    title: String,
    help: Option<String>,
}

impl NoPart {
    pub fn at(self, span: Span) -> Diagnostic {
        let problem = Diagnostic::new(self.title, span);
        match self.help {
            Some(help) => problem.help(help),
            None => problem,
        }
    }
}

impl From<NoPart> for Error {
    fn from(NoPart { title, help }: NoPart) -> Self {
        Self::plain(match help {
            Some(help) => format!("{title}; {help}"),
            None => title,
        })
    }
}

impl<'a> Target<'a> {
    /// A path is relative to `folder`.
    pub fn find(text: &'a str, folder: &Location) -> Result<Self, NoPart> {
        let is_file = |path: &str| folder.join(path).is_file();
        let is_yaml = |path: &str| has_yaml_name(Path::new(path));
        let in_file = |typed, part| Self { location: folder.join(typed), typed, part };

        if let Some((file, part)) = text.rsplit_once(':')
            && !is_file(text)
            && (is_file(file) || is_yaml(file))
        {
            return Ok(in_file(file, Some(part)));
        }
        if is_yaml(text) || text.contains(['/', '\\']) {
            return Ok(in_file(text, None));
        }
        if let Some(location) = built_in(text) {
            return Ok(Self { location, typed: text, part: Some(text) });
        }
        if is_file(text) {
            return Ok(in_file(text, None));
        }
        Err(unknown(text, folder))
    }

    /// Its index among the `names` of the file's parts.
    pub fn choose(&self, names: &[&str]) -> Result<usize, NoPart> {
        let file = self.typed;
        match (self.part, names) {
            (Some(part), _) => {
                names.iter().position(|name| is_called(name, part)).ok_or_else(|| NoPart {
                    title: format!("{file} has no part `{part}`"),
                    help: advice(part, names.iter().copied()),
                })
            }
            (None, [] | [_]) => Ok(0),
            (None, [first, ..]) => Err(family(file, &names.join(", "), &format!("{file}:{first}"))),
        }
    }

    /// Whether it names one part, and not just a file.
    pub fn names_a_part(&self) -> bool {
        self.part.is_some()
    }

    /// Reads its file, which another names at `span`.
    pub fn open(&self, span: Span, files: &mut Files) -> Result<File, Diagnostic> {
        let location = &self.location;
        if let Location::Disk(path) = location {
            files.bases.insert(path.clone());
        }
        if !location.is_file() {
            let help = self.near_miss().unwrap_or_else(|| {
                "a path is relative to the folder of the file that it is written in".to_owned()
            });
            return Err(Diagnostic::new(format!("there is no file {location}"), span).help(help));
        }

        let opened = files.open(location);
        opened
            .map_err(|error| Diagnostic::new("this file cannot be read", span).help(error.brief()))
    }

    /// What may have been meant, if its file is not there.
    fn near_miss(&self) -> Option<String> {
        let path = Path::new(self.typed);
        let neighbours = self.location.folder().file_names();
        let neighbour = closest(path.file_name()?.to_str()?, neighbours.iter().map(String::as_str));
        if let Some(name) = neighbour {
            return Some(format!("did you mean `{}`?", path.with_file_name(name).display()));
        }

        let name = self.part.or(path.file_stem()?.to_str())?;
        if built_in(name).is_some() {
            return Some(format!("for the built-in part, write just `{name}`"));
        }
        None
    }
}

/// Whether `typed` is a part's name or its module's, in any case.
fn is_called(name: &str, typed: &str) -> bool {
    name.eq_ignore_ascii_case(typed)
        || Words::new(name).is_some_and(|words| words.snake().eq_ignore_ascii_case(typed))
}

/// The file of a built-in part.
fn built_in(typed: &str) -> Option<Location> {
    // Parsing only the files that mention it keeps a command quick however many parts there are.
    let lower = typed.to_lowercase();
    let mut broken = None;
    for location in Location::built_in(|_| true) {
        let Ok(source) = location.open() else { continue };
        if !source.text.to_lowercase().contains(&lower) {
            continue;
        }

        match Outline::read(&source) {
            Some(outline) if outline.parts.iter().any(|name| is_called(name, typed)) => {
                return Some(location);
            }
            Some(_) => {}
            None => broken = Some(location),
        }
    }

    // It may be the one, and its own error says more than that there is no such part.
    broken
}

fn unknown(typed: &str, folder: &Location) -> NoPart {
    let sources = Location::built_in(|_| true).into_iter().filter_map(|file| file.open().ok());
    let outlines: Vec<Outline> = sources.filter_map(|source| Outline::read(&source)).collect();
    if let Some(outline) = outlines.iter().find(|outline| is_called(&outline.device, typed))
        && let Some(first) = outline.parts.first()
    {
        return family(&format!("`{typed}`"), &outline.parts.join(", "), first);
    }

    let has_stem = |file: &String| Path::new(file).file_stem().is_some_and(|stem| stem == typed);
    let help = match folder.file_names().into_iter().find(has_stem) {
        Some(file) => Some(format!("did you mean `{file}`?")),
        None => {
            advice(typed, outlines.iter().flat_map(|outline| &outline.parts).map(String::as_str))
        }
    };
    NoPart { title: format!("`{typed}` is neither a built-in part nor a YAML file"), help }
}

fn family(family: &str, parts: &str, example: &str) -> NoPart {
    NoPart {
        title: format!("{family} describes {parts}"),
        help: Some(format!("choose one, as in `{example}`")),
    }
}
