//! A settings file, and what it asks of its part.

use std::path::Path;

use super::assignment::{Assignment, position};
use super::elements::Elements;
use super::request::Request;
use crate::diagnostic::{Diagnostic, Sink};
use crate::error::Error;
use crate::files::{File, Files};
use crate::location::Location;
use crate::lowered::Lowered;
use crate::model::Part;
use crate::source::{Source, Span, Text};
use crate::syntax::{self, Named, Outline, Target, repeated};
use crate::values::BoardValues;

/// Its keys have been checked, and its names and values have not.
pub struct SettingsFile {
    source: Source,
    /// What a path in it is relative to.
    folder: Location,
    part: Text,
    board: Vec<Assignment>,
    settings: Vec<Assignment>,
}

fn assignments(named: &Named<Text>) -> Vec<Assignment> {
    named
        .iter()
        .map(|(name, value)| Assignment { name: name.clone(), value: value.clone() })
        .collect()
}

impl SettingsFile {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::read(Source::open(path)?)
    }

    /// The name of the text is taken for its path.
    pub fn read(source: Source) -> Result<Self, Error> {
        let mut sink = Sink::default();
        let (Some(file), 0) = (syntax::SettingsFile::parse(&source, &mut sink), sink.count())
        else {
            return Err(Error::in_source(&source, sink.finish()));
        };
        Ok(Self {
            folder: Location::Disk(source.name.clone().into()).folder(),
            source,
            part: file.part,
            board: assignments(&file.board),
            settings: assignments(&file.settings),
        })
    }

    fn error(&self, problem: Diagnostic) -> Error {
        Error::in_source(&self.source, vec![problem])
    }

    fn finish<T>(&self, value: T, sink: Sink) -> Result<T, Error> {
        if sink.count() == 0 {
            Ok(value)
        } else {
            Err(Error::in_source(&self.source, sink.finish()))
        }
    }

    /// What its `part` names, and the file of that.
    fn description(&self, files: &mut Files) -> Result<(Target<'_>, File), Diagnostic> {
        let span = self.part.span;
        let target =
            Target::find(&self.part.text, &self.folder).map_err(|problem| problem.at(span))?;
        let file = target.open(span, files)?;
        Ok((target, file))
    }

    /// Fails if it is for a part of another name.
    fn check_part(&self, part: &Part) -> Result<(), Diagnostic> {
        let span = self.part.span;
        let mut files = Files::default();
        let (target, file) = self.description(&mut files)?;
        let Some(outline) = Outline::read(files.sources.get(file.id)) else {
            let problem = Diagnostic::new(format!("{} describes no part", target.location), span);
            return Err(problem.help("run `regsmith check` on that file"));
        };

        let names: Vec<&str> = outline.parts.iter().map(String::as_str).collect();
        let at = target.choose(&names).map_err(|problem| problem.at(span))?;
        let name = names.get(at).copied().unwrap_or(&outline.device);
        if name == part.name {
            return Ok(());
        }
        let title = format!("these settings are for {name}, and not for {}", part.name);
        Err(Diagnostic::new(title, span).help("name the same part here and in the command"))
    }

    /// The defaults of a part's board, with its own values in their place. It must be for that part.
    pub fn board<'a>(&self, part: &'a Lowered) -> Result<BoardValues<'a>, Error> {
        self.check_part(part).map_err(|problem| self.error(problem))?;

        let mut sink = Sink::default();
        let mut board = BoardValues::defaults(part);
        let names: Vec<&str> = part.board.iter().map(|value| value.name.as_str()).collect();
        let mut places = vec![None; names.len()];
        for given in &self.board {
            let name = &given.name;
            let Some(at) = position(&name.text, &names) else {
                let title = format!("{} has no board value `{name}`", part.name);
                let problem = Diagnostic::new(title, name.span).help("remove it");
                sink.report(problem.suggest(&name.text, names.iter().copied()));
                continue;
            };
            if let Some(first) = places[at].replace(name.span) {
                sink.report(repeated(name, first));
            }
            board.values[at] = sink.ok(given.parameter(part, &part.board[at]));
        }
        self.finish(board, sink)
    }

    /// One for each of its settings, in their order.
    pub fn requests<'a>(&self, board: &BoardValues<'a>) -> Result<Vec<Request<'a>>, Error> {
        let part = board.part;
        let elements = Elements::new(part);
        let mut sink = Sink::default();
        let mut places: Vec<(&str, Span)> = Vec::new();
        let mut requests = Vec::new();
        for given in &self.settings {
            let name = &given.name;
            let Some(element) = sink.ok(elements.find(name)) else { continue };
            if let Some((_, first)) = places.iter().find(|(earlier, _)| *earlier == element.name) {
                sink.report(repeated(name, *first));
                continue;
            }
            places.push((&element.name, name.span));

            let missing = board.missing(element.scaling(part).as_slice());
            if missing.is_empty() {
                requests.extend(sink.ok(element.request(board, given)));
            } else {
                sink.report(needs_board(&format!("`{name}`"), &missing, name.span));
            }
        }
        self.finish(requests, sink)
    }
}

/// For something that needs values of the board which the file does not give.
fn needs_board(user: &str, missing: &[&str], span: Span) -> Diagnostic {
    let title = format!("{user} needs the board's `{}`", missing.join("` and `"));
    let help = format!("add `board: {{ {}: ... }}` to this file", missing.join(": ..., "));
    Diagnostic::new(title, span).help(help)
}
