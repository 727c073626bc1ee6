//! The constant `Config` that a settings file stands for.

use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use super::file::{SettingsFile, needs_board};
use super::together::{Step, Together};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::lowered::{Input, Lowered};
use crate::model::Setting;
use crate::names::Words;
use crate::source::Span;
use crate::values::BoardValues;

pub struct Constant {
    /// Its file, as messages call it.
    pub path: String,
    /// The name of its file, less the extension and in snake case.
    pub module: String,
    pub part: Rc<Lowered>,
    pub is_built_in: bool,
    /// The raw value of each of the board's values, if it needs a `Board` or the file gives one.
    pub board: Option<Vec<i128>>,
    pub entries: Vec<Entry>,
}

pub struct Entry {
    /// The setting's position in the part.
    pub setting: usize,
    pub input: Input,
    /// As a setter takes it.
    pub value: i128,
    /// As it was typed.
    pub asked: String,
    pub step: Option<Step>,
}

impl Constant {
    /// Its name in code.
    pub fn name(&self) -> String {
        self.module.trim_end_matches('_').to_uppercase()
    }

    /// That of its `Board`.
    pub fn board_name(&self) -> Option<String> {
        self.board.as_ref().map(|_| format!("{}_BOARD", self.name()))
    }

    /// Fails if two would have the same name.
    pub(crate) fn check_names(constants: &[Self]) -> Result<(), Error> {
        let mut paths = HashMap::new();
        let mut clashes = Vec::new();
        for constant @ Self { path, .. } in constants {
            for name in [constant.name()].into_iter().chain(constant.board_name()) {
                if let Some(first) = paths.insert(name.clone(), path) {
                    clashes
                        .push(format!("{first} and {path} both give `{name}`; rename one of them"));
                    break;
                }
            }
        }
        if clashes.is_empty() { Ok(()) } else { Err(Error::several(clashes)) }
    }

    /// It fails for a mistake in the file. A file that commands can take may still give no
    /// constant, and `obstacles` then gets the reasons.
    pub(crate) fn new(
        file: &SettingsFile,
        part: &Rc<Lowered>,
        is_built_in: bool,
        obstacles: &mut Vec<Diagnostic>,
    ) -> Result<Self, Error> {
        let board = file.board(part)?;
        let requests = file.requests(&board)?;
        let together = Together::new(&board, &requests);

        let mut entries = Vec::new();
        for (request, given) in requests.iter().zip(&file.settings) {
            if !request.setting.in_config {
                obstacles.push(outside_config(request.setting, given.name.span));
            }
            entries.push(Entry {
                setting: request.index,
                input: request.input,
                value: request.value,
                asked: given.value.text.clone(),
                step: together.step(request),
            });
        }
        if part.config.is_none() && requests.is_empty() {
            let problem = Diagnostic::new(format!("{} has no `Config`", part.name), file.part.span);
            obstacles.push(problem.help("a part has one if it has settings that can be written"));
        }

        let board = whole_board(file, &board).unwrap_or_else(|obstacle| {
            obstacles.push(obstacle);
            None
        });
        let path = file.source.name.clone();
        let stem = Path::new(&path).file_stem().unwrap_or_default().to_string_lossy();
        let module = Words::new(&stem).map(|words| words.snake());
        if module.is_none() {
            let title = format!("`{stem}` cannot become the name of a constant");
            let help = "rename this file, with ASCII letters and digits";
            obstacles.push(Diagnostic::new(title, Span::default()).help(help));
        }
        Ok(Self {
            module: module.unwrap_or_default(),
            path,
            part: part.clone(),
            is_built_in,
            board,
            entries,
        })
    }
}

fn outside_config(setting: &Setting, span: Span) -> Diagnostic {
    let help = if !setting.writable {
        "a pin or a resistor sets it; remove it here, and give it to `encode` as an argument"
    } else if !setting.counts.is_empty() {
        "it is in an array; remove it here, and call its setter"
    } else {
        "it must be written on its own; remove it here, and call its setter"
    };
    let title =
        format!("a `Config` cannot name `{}`, so this file gives no constant", setting.name);
    Diagnostic::new(title, span).help(help)
}

fn whole_board(
    file: &SettingsFile,
    board: &BoardValues<'_>,
) -> Result<Option<Vec<i128>>, Diagnostic> {
    let part = board.part;
    let is_needed = part.config.as_ref().is_some_and(|config| config.needs_board);
    if !is_needed && file.board.is_empty() {
        return Ok(None);
    }

    let span = file.board.first().map_or(file.part.span, |first| first.name.span);
    let mut missing = Vec::new();
    for (parameter, value) in part.board.iter().zip(&board.values) {
        if value.is_none() {
            missing.push(parameter.name.as_str());
        }
    }
    if !missing.is_empty() {
        return Err(needs_board(&format!("a constant for {}", part.name), &missing, span));
    }
    if let Some(name) = board.spoils() {
        let problem = Diagnostic::new(format!("this board puts `{name}` out of range"), span);
        return Err(problem.help("the part's reference page has the formula; check each value"));
    }
    Ok(Some(board.values.iter().flatten().copied().collect()))
}
