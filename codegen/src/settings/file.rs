//! A settings file, and what it asks of its part.

use std::path::Path;

use super::assignment::{Assignment, position};
use super::elements::Elements;
use super::request::Request;
use super::together::Together;
use crate::diagnostic::{Diagnostic, Sink};
use crate::error::Error;
use crate::files::{File, Files};
use crate::location::Location;
use crate::lowered::Lowered;
use crate::model::{Part, Test};
use crate::source::{Source, Span, Text};
use crate::syntax::{self, Named, Outline, Target, repeated};
use crate::values::{BoardValues, code_for};

/// Its keys have been checked, and its names and values have not.
pub struct SettingsFile {
    pub(crate) source: Source,
    /// What a path in it is relative to.
    folder: Location,
    pub(crate) part: Text,
    pub(super) board: Vec<Assignment>,
    pub(super) settings: Vec<Assignment>,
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

    pub(crate) fn error(&self, problem: Diagnostic) -> Error {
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
    pub(crate) fn description(&self, files: &mut Files) -> Result<(Target<'_>, File), Diagnostic> {
        let span = self.part.span;
        let target =
            Target::find(&self.part.text, &self.folder).map_err(|problem| problem.at(span))?;
        let file = target.open(span, files)?;
        Ok((target, file))
    }

    /// Fails if it is for a part of another name, or for one that has no settings in registers.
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
        if name == part.name && !part.has_bus() {
            let problem = Diagnostic::new(format!("{name} has no registers"), span);
            return Err(problem.help("a settings file is for a part with a bus"));
        }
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
                let request = sink.ok(element.request(board, given));
                if let Some(request) = &request {
                    sink.ok(check_restrictions(board, request, given));
                }
                requests.extend(request);
            } else {
                sink.report(needs_board(&format!("`{name}`"), &missing, name.span));
            }
        }
        if sink.count() == 0 {
            for conflict in Together::new(board, &requests).conflicts() {
                self.report_conflict(&conflict, &mut sink);
            }
        }
        self.finish(requests, sink)
    }

    /// For the settings at some positions in it.
    fn report_conflict(&self, involved: &[usize], sink: &mut Sink) {
        let [.., last] = involved else { return };
        let names: Vec<&str> = involved.iter().map(|at| &*self.settings[*at].name.text).collect();
        let title = format!("no range of the chip has these values of `{}`", names.join("` and `"));
        let mut problem = Diagnostic::new(title, self.settings[*last].value.span)
            .help("the part's reference page lists the steps of each range");
        if let [first, _, ..] = involved {
            problem = problem.also(self.settings[*first].value.span, "this shares the range");
        }
        sink.report(problem);
    }
}

/// Fails if the board rules a value out.
fn check_restrictions(
    board: &BoardValues<'_>,
    request: &Request<'_>,
    given: &Assignment,
) -> Result<(), Diagnostic> {
    let Request { setting, input, value, .. } = *request;
    let Some(code) = code_for(board, setting, input, value) else { return Ok(()) };
    let Some(condition) = board.unmet(&setting.restrictions, code) else { return Ok(()) };

    let Assignment { name, value } = given;
    for test in condition {
        if let Test::Board(test) = test
            && board.meets(test).is_none()
        {
            return Err(needs_board(
                &format!("`{value}`"),
                &board.missing(&[test.formula]),
                value.span,
            ));
        }
    }
    let problem =
        Diagnostic::new(format!("`{name}` cannot be `{value}` on this board"), value.span);
    Err(problem.help(format!("that needs {}", board.part.show_condition(condition))))
}

/// For something that needs values of the board which the file does not give.
pub(super) fn needs_board(user: &str, missing: &[&str], span: Span) -> Diagnostic {
    let title = format!("{user} needs the board's `{}`", missing.join("` and `"));
    let help = format!("add `board: {{ {}: ... }}` to this file", missing.join(": ..., "));
    Diagnostic::new(title, span).help(help)
}
