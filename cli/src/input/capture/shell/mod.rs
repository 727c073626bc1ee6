//! Terminal logs, in which commands stand before what they print: `i2c-tools`, and the shells of
//! Zephyr and U-Boot.

mod call;
mod hexadecimal;
mod i2c_tools;
mod prompt;
mod reports;
mod screen;
mod script;
mod u_boot;
mod zephyr;

use std::collections::VecDeque;

use super::format::{Doubt, Format, Found, Verdict};
use super::message::Moment;
use crate::input::lines::{Line, excerpt};
use call::Call;
use reports::{Report, is_unrelated, report};

/// The most commands that may wait for their output.
const WAITING: usize = 4096;

const UNKNOWN: &str = "this command is not understood, and may change what other lines mean";
const UNANSWERED: &str = "some of what a command has read is not in the log";

#[derive(Default)]
pub struct Log {
    /// The commands of the last line, or of several that `&&` joins, which have not ended.
    calls: VecDeque<Call>,
    /// Whether more commands of the same list are to come.
    goes_on: bool,
    /// The start of a command that a backslash continues.
    begun: String,
    state: State,
    /// What that was before the last line, if that has one command.
    state_before: Option<State>,
    has_calls: bool,
    /// Whether the last line's commands print nothing but what they read.
    is_quiet: bool,
    /// Whether `echo $?` is yet to print.
    awaits_status: bool,
    /// The last command, if it is not understood and the shell may yet reject it.
    mistyped: Option<Doubt>,
    /// Whether nothing has come since the last command and any output of it.
    is_just_done: bool,
    /// The line of the first command that was not understood.
    unknown: Option<usize>,
    /// That of the first branch or loop.
    branch: Option<usize>,
    /// Whether a scan or a dump has left the register pointer anywhere.
    is_pointer_lost: bool,
    script: script::Script,
    screen: screen::Screen,
}

/// What a shell keeps from one command to the next.
#[derive(Clone, Default)]
struct State {
    u_boot: u_boot::UBoot,
    /// The chip select that Zephyr has been told to use.
    select: Option<String>,
}

impl Log {
    fn commands(
        &mut self,
        line: Line<'_>,
        list: &prompt::List<'_>,
        found: &mut Found,
    ) -> Result<Verdict, String> {
        if self.script.is_comment(list.prompt)? {
            return Ok(Verdict::Aside);
        }
        let is_alone = !self.goes_on && list.is_plain && list.commands.len() == 1;
        if !self.goes_on {
            self.end_calls(found);
        }
        if is_alone {
            self.state_before = Some(self.state.clone());
        }
        self.awaits_status = list.commands.last().is_some_and(|words| *words == ["echo", "$?"]);

        let at = Moment::untimed(line.number);
        let calls: Option<Vec<_>> = list
            .commands
            .iter()
            .map(|words| self.call(at, words, list.is_busybox, found))
            .collect();
        match calls {
            Some(calls) if list.is_plain => {
                let is_silent = |words: &Vec<&str>| ["sleep", "usleep", "echo"].contains(&words[0]);
                let mut all = calls.iter().zip(&list.commands);
                self.is_quiet = all.all(|(call, words)| call.is_some() || is_silent(words));

                let calls: Vec<Call> = calls.into_iter().flatten().collect();
                if !calls.is_empty() {
                    self.await_output(calls)?;
                    self.goes_on = list.goes_on;
                    return Ok(Verdict::Read);
                }
            }
            _ if is_alone => {
                self.mistyped = Some(Doubt::new(line, UNKNOWN));
                return Ok(if self.has_calls { Verdict::Read } else { Verdict::Aside });
            }
            _ if self.has_calls => return Err(UNKNOWN.to_owned()),
            _ => self.unknown = self.unknown.or(Some(line.number)),
        }

        let is_read = self.unknown.is_none() && !line.text.contains("i2cdump");
        Ok(if is_read { Verdict::Read } else { Verdict::Aside })
    }

    /// Queues the commands of one line, of which there is at least one.
    fn await_output(&mut self, calls: Vec<Call>) -> Result<(), String> {
        if let Some(unknown) = self.unknown.or(self.branch) {
            return Err(after_unknown(unknown));
        }
        if std::mem::take(&mut self.is_pointer_lost) && calls[0].starts_with_read() {
            return Err(
                "it reads from wherever the scan or the dump has left the pointer".to_owned()
            );
        }

        self.calls.extend(calls);
        if self.calls.len() > WAITING {
            return Err(format!("more than {WAITING} commands are joined"));
        }
        self.has_calls = true;
        self.is_just_done = true;
        Ok(())
    }

    /// `Some(None)` for a command that moves no data.
    fn call(
        &mut self,
        at: Moment,
        words: &[&str],
        is_busybox: bool,
        found: &mut Found,
    ) -> Option<Option<Call>> {
        match words {
            ["i2cget" | "i2cset" | "i2ctransfer", ..] => {
                i2c_tools::call(at, words, is_busybox, found).map(Some)
            }
            ["i2c", "dev"]
            | ["i2c", "scan" | "probe" | "speed" | "recover" | "bus" | "reset", ..]
            | ["spi", "conf", ..]
            | ["echo", "$?"]
            | ["sleep" | "usleep" | "i2cdetect" | "i2cdump", ..] => Some(None),
            ["spi", "cs", pin @ ..] => {
                self.state.select = Some(pin.join(" "));
                Some(None)
            }
            _ => {
                let call = zephyr::call(at, self.state.select.as_deref().unwrap_or("spi"), words);
                call.map(Some).or_else(|| self.state.u_boot.call(at, words))
            }
        }
    }

    fn end_calls(&mut self, found: &mut Found) {
        self.goes_on = false;
        self.awaits_status = false;
        self.state_before = None;
        self.take_for_run(found);
        for mut call in self.calls.drain(..) {
            call.end_output();
            if !call.is_complete() {
                found.assume(UNANSWERED);
            }
            call.finish(found);
        }
    }

    /// Where the shell has not rejected a command that is not understood.
    fn take_for_run(&mut self, found: &mut Found) {
        match self.mistyped.take() {
            Some(command) if self.has_calls => found.refused = Some(command),
            Some(command) => self.unknown = self.unknown.or(Some(command.number)),
            None => {}
        }
    }

    /// `sure` is how many steps of the command have succeeded.
    fn fail(&mut self, text: &str, sure: usize, found: &mut Found) {
        self.goes_on = false;
        let text = excerpt(text);
        if self.calls.len() > 1 {
            self.doubt(&format!("the log does not show which command has failed with `{text}`"));
            self.end_calls(found);
        } else if let Some(call) = self.calls.pop_front() {
            call.fail(&text, sure, found);
        }
    }

    fn doubt(&mut self, reason: &str) {
        for call in &mut self.calls {
            call.doubt(reason);
        }
    }

    /// Tells whether the report is on a command of this log.
    fn take_report(
        &mut self,
        report: Report,
        text: &str,
        found: &mut Found,
    ) -> Result<bool, String> {
        let has_run = !matches!(report, Report::Rejected | Report::Help);
        let is_ours = !self.calls.is_empty() || self.state_before.is_some();
        if report == Report::Help {
            self.screen.start_help();
        }
        if let Some(state) = self.state_before.take()
            && (!has_run || self.calls.is_empty())
        {
            self.state = state;
        } else if report == Report::SameBus {
            return Err("the bus is not the one that the command before it names".to_owned());
        }
        if !has_run && let Some(Doubt { number, text, .. }) = self.mistyped.take() {
            found.assume(&format!("the command on line {number}, `{text}`, has not run"));
        }

        match report {
            Report::Declined => _ = self.calls.pop_back(),
            Report::Shortened => self.doubt("the shell has sent only some of the bytes"),
            Report::ReadbackFailed => self.fail(text, 1, found),
            Report::Rejected | Report::Help | Report::Failed => self.fail(text, 0, found),
            Report::SameBus => {}
        }
        Ok(is_ours)
    }

    fn output(&mut self, at: Moment, text: &str, found: &mut Found) -> Result<Verdict, String> {
        if self.calls.is_empty() {
            self.calls.extend(self.state.u_boot.repeated(at, text));
        }
        if let Some(report) = report(text) {
            let is_ours = self.take_report(report, text, found)?;
            return Ok(if is_ours { Verdict::Read } else { Verdict::Aside });
        }
        if text.starts_with("Setting bus ") || !self.calls.is_empty() && i2c_tools::is_chatter(text)
        {
            return Ok(Verdict::Read);
        }

        let is_output = call::looks_like_output(text);
        let waiting = self.calls.iter().filter(|call| !call.is_complete()).count();
        if let Some(at) = self.calls.iter().position(|call| !call.is_complete())
            && self.calls[at].take(text)
        {
            self.release_writes_up_to(at, found);
            self.is_just_done = self.calls.iter().all(Call::is_complete);
            return Ok(Verdict::Read);
        }

        if self.awaits_status
            && let Ok(status) = text.parse::<u8>()
        {
            self.awaits_status = false;
            if status != 0 {
                self.fail(&format!("exit status {status}"), 0, found);
            }
            return Ok(Verdict::Read);
        }
        if is_output {
            self.take_for_run(found);
        }
        // A write that succeeds prints nothing, and no list has all the messages of all shells.
        let is_unrelated = is_unrelated(text) || self.screen.is_heading(text);
        if self.is_quiet && self.screen.has_prompt() && !is_unrelated {
            self.doubt(&format!("`{}` follows this command, which may have failed", excerpt(text)));
        }

        // A write stays open for its error, but only the next line can be taken for its output.
        let is_stray = std::mem::take(&mut self.is_just_done) || waiting > 0;
        match self.unknown {
            Some(unknown) if is_output => Err(after_unknown(unknown)),
            _ if is_output && is_stray => {
                Err("it is not what the command before it prints".to_owned())
            }
            _ if waiting > 1 => Ok(Verdict::Doubt("it stands where a command's output belongs")),
            _ => Ok(Verdict::Aside),
        }
    }

    /// Output shows that the commands before its own have succeeded.
    fn release_writes_up_to(&mut self, at: usize, found: &mut Found) {
        self.state_before = None;
        let count = at + usize::from(self.calls[at].is_complete());
        for call in self.calls.drain(..count) {
            call.finish(found);
        }
    }
}

fn after_unknown(line: usize) -> String {
    format!("the command on line {line} is not understood, so what follows it has no sure meaning")
}

impl Format for Log {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let text = std::mem::take(&mut self.begun) + line.text;
        let text = self.script.expand(&text);
        let is_help = report(&text) == Some(Report::Help);
        let list = if is_help { None } else { prompt::list(&text) };
        if self.screen.take(&text, list.as_ref()) {
            return Ok(Verdict::Read);
        }
        self.is_pointer_lost |= ["i2cdump ", "i2cdetect "].iter().any(|tool| text.contains(tool));

        let Some(list) = list else {
            self.script.take(&text);
            if script::branches(&text) {
                self.branch = self.branch.or(Some(line.number));
            }
            if text.ends_with("echo $?") && !self.calls.is_empty() {
                self.awaits_status = true;
                return Ok(Verdict::Read);
            }
            if self.screen.is_prompt(&text) {
                self.end_calls(found);
                self.is_just_done = false;
                return Ok(Verdict::Aside);
            }
            return self.output(Moment::untimed(line.number), &text, found);
        };

        if text.len() < WAITING
            && let Some(start) = text.strip_suffix('\\')
        {
            self.begun = format!("{start} ");
            return Ok(Verdict::Read);
        }
        self.is_just_done = false;
        self.commands(line, &list, found)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.end_calls(found);
        Ok(())
    }
}
