//! Results go to standard output and diagnostics to standard error, in colour only on a terminal.

use std::env;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use regsmith_cli::bench::Console;
use regsmith_cli::output::answer::Format;
use regsmith_codegen::{Error, Warnings};

fn has_color(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub fn format(is_json: bool) -> Format {
    if is_json { Format::Json } else { Format::Text { color: has_color(&io::stdout()) } }
}

pub fn result(text: &str) -> ExitCode {
    let mut terminal = Terminal::default();
    terminal.show(text);
    if terminal.has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

#[derive(Default)]
pub struct Terminal {
    /// Whether a result could not be written. A reader that has stopped listening, as `head` does, is
    /// no failure.
    pub has_failed: bool,
}

impl Console for Terminal {
    fn show(&mut self, text: &str) -> bool {
        let mut out = io::stdout().lock();
        let Err(error) = out.write_all(text.as_bytes()).and_then(|()| out.flush()) else {
            return true;
        };
        if error.kind() != ErrorKind::BrokenPipe && !self.has_failed {
            to_standard_error(&format!("error: cannot write the result: {error}\n"));
            self.has_failed = true;
        }
        false
    }

    fn note(&mut self, text: &str) {
        note(text);
    }

    fn warn(&mut self, text: &str) {
        warning(text);
    }

    fn ask(&mut self, question: &str) -> Option<bool> {
        // The user must have seen what the question is about.
        if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
            return None;
        }

        to_standard_error(&format!("{question} [y/N] "));
        let mut answer = String::new();
        let is_read = io::stdin().read_line(&mut answer).is_ok();
        Some(is_read && ["y", "yes"].contains(&&*answer.trim().to_lowercase()))
    }
}

pub fn diagnostics(error: &Error) {
    messages(&error.messages(has_color(&io::stderr())));
}

pub fn source_warnings(warnings: &Warnings) {
    messages(&warnings.messages(has_color(&io::stderr())));
}

fn messages(messages: &[String]) {
    if !messages.is_empty() {
        to_standard_error(&(messages.join("\n\n") + "\n"));
    }
}

pub fn warning(warning: &str) {
    let label = if has_color(&io::stderr()) { "\u{1b}[1;33mwarning\u{1b}[0m" } else { "warning" };
    to_standard_error(&format!("{label}: {warning}\n"));
}

pub fn note(note: &str) {
    to_standard_error(&format!("{note}\n"));
}

fn to_standard_error(text: &str) {
    // There is nowhere left to report a failure to.
    let _ = io::stderr().write_all(text.as_bytes());
}
