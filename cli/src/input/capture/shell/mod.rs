//! Terminal logs, in which commands stand before what they print: `i2c-tools`, and the shells of
//! Zephyr and U-Boot.

mod call;
mod hexadecimal;
mod i2c_tools;
mod prompt;
mod reports;
mod script;
mod u_boot;
mod zephyr;

use std::collections::VecDeque;

use super::format::{Format, Found, Verdict};
use super::message::Moment;
use crate::input::lines::{Line, excerpt};
use call::Call;
use reports::{Report, report};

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
    u_boot: u_boot::UBoot,
    has_calls: bool,
    /// Whether nothing has come since the last command and any output of it.
    is_just_done: bool,
    /// The line of the first command that was not understood.
    unknown: Option<usize>,
    /// That of the first branch or loop.
    branch: Option<usize>,
    /// Whether a scan or a dump has left the register pointer anywhere.
    is_pointer_lost: bool,
    script: script::Script,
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
        if !self.goes_on {
            self.end_calls(found);
        }

        let at = Moment::untimed(line.number);
        let calls: Option<Vec<_>> = list
            .commands
            .iter()
            .map(|words| self.call(at, words, list.is_busybox, found))
            .collect();
        match calls {
            Some(calls) if list.is_plain => {
                let calls: Vec<Call> = calls.into_iter().flatten().collect();
                if !calls.is_empty() {
                    self.await_output(calls)?;
                    self.goes_on = list.goes_on;
                    return Ok(Verdict::Read);
                }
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
                self.select = Some(pin.join(" "));
                Some(None)
            }
            _ => {
                let call = zephyr::call(at, self.select.as_deref().unwrap_or("spi"), words);
                call.map(Some).or_else(|| self.u_boot.call(at, words))
            }
        }
    }

    fn end_calls(&mut self, found: &mut Found) {
        self.goes_on = false;
        for call in self.calls.drain(..) {
            if !call.is_complete() {
                found.assume(UNANSWERED);
            }
            call.finish(found);
        }
    }

    /// `sure` is how many steps of the command have succeeded.
    fn fail(&mut self, text: &str, sure: usize, found: &mut Found) -> Result<Verdict, String> {
        if self.calls.len() > 1 {
            return Err("it is not clear which of the joined commands has failed".to_owned());
        }
        self.goes_on = false;
        if let Some(call) = self.calls.pop_front() {
            call.fail(&excerpt(text), sure, found);
        }
        Ok(Verdict::Read)
    }

    fn output(&mut self, at: Moment, text: &str, found: &mut Found) -> Result<Verdict, String> {
        if self.calls.is_empty() {
            self.calls.extend(self.u_boot.repeated(at, text));
        }
        match report(text) {
            Some(Report::Confusing(reason)) => return Err(reason.to_owned()),
            _ if text.starts_with("Setting bus ") => return Ok(Verdict::Read),
            _ if self.calls.is_empty() => {}
            Some(Report::Declined) => {
                self.calls.pop_back();
                return Ok(Verdict::Read);
            }
            Some(Report::Failed) => return self.fail(text, 0, found),
            Some(Report::ReadbackFailed) => return self.fail(text, 1, found),
            None if i2c_tools::is_chatter(text) => return Ok(Verdict::Read),
            None => {}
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
        self.is_pointer_lost |= ["i2cdump ", "i2cdetect "].iter().any(|tool| text.contains(tool));

        let Some(list) = prompt::list(&text) else {
            self.script.take(&text);
            if script::branches(&text) {
                self.branch = self.branch.or(Some(line.number));
            }
            if prompt::starts_with_prompt(&text) {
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
