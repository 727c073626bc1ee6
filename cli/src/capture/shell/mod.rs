//! Terminal logs, in which commands stand before what they print: `i2c-tools`, and the shells of
//! Zephyr and U-Boot.

mod call;
mod hexadecimal;
mod i2c_tools;
mod prompt;
mod u_boot;
mod zephyr;

use std::collections::VecDeque;

use super::form::{Form, Found, Verdict};
use super::message::{End, Moment};
use crate::lines::Line;
use call::Call;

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
    /// Whether nothing has come since the last command and its output.
    is_just_done: bool,
    /// The line of the first command that was not understood.
    unknown: Option<usize>,
    /// Whether a scan or a dump has left the register pointer anywhere.
    is_pointer_lost: bool,
    /// Whether commands have stood with no prompt, as in a script, or after a lone `#`.
    has_script: bool,
    has_hash_prompt: bool,
}

impl Log {
    fn commands(
        &mut self,
        line: Line<'_>,
        list: &prompt::List<'_>,
        found: &mut Found,
    ) -> Result<Verdict, String> {
        let prompt = list.prompt.trim();
        if prompt == "#" && self.has_script {
            return Ok(Verdict::Aside);
        }
        if !self.goes_on {
            self.end_calls(found);
        }
        self.has_script |= prompt.is_empty();
        self.has_hash_prompt |= prompt == "#";
        if self.has_script && self.has_hash_prompt {
            return Err("a `#` before an earlier command may be a prompt or a comment".to_owned());
        }
        let at = Moment::untimed(line.number);
        let calls: Option<Vec<_>> = list
            .commands
            .iter()
            .map(|words| self.call(at, words, list.is_busybox, found))
            .collect();
        let calls = calls
            .filter(|_| list.is_plain)
            .map(|calls| calls.into_iter().flatten().collect::<Vec<_>>());
        match (calls, self.unknown) {
            (None, _) if self.has_calls => return Err(UNKNOWN.to_owned()),
            (None, _) => self.unknown = self.unknown.or(Some(line.number)),
            (Some(calls), _) if calls.is_empty() => {}
            (Some(_), Some(unknown)) => return Err(after_unknown(unknown)),
            (Some(calls), None) => {
                if std::mem::take(&mut self.is_pointer_lost) && calls[0].starts_with_read() {
                    return Err("it reads from wherever the scan or the dump has left the pointer"
                        .to_owned());
                }
                self.calls.extend(calls);
                if self.calls.len() > WAITING {
                    return Err(format!("more than {WAITING} commands are joined"));
                }
                self.has_calls = true;
                self.goes_on = list.goes_on;
                return Ok(Verdict::Read);
            }
        }
        Ok(if self.unknown.is_none() && !line.text.contains("i2cdump") {
            Verdict::Read
        } else {
            Verdict::Aside
        })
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
            | ["spi", "conf" | "cs", ..]
            | ["sleep" | "usleep" | "i2cdetect" | "i2cdump", ..] => Some(None),
            _ => zephyr::call(at, words).map(Some).or_else(|| self.u_boot.call(at, words)),
        }
    }

    /// Gives up the commands at the front that print nothing.
    fn release_writes(&mut self, found: &mut Found) {
        while let Some(call) = self.calls.pop_front_if(|call| call.is_complete()) {
            call.finish(found);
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

    fn error(&mut self, text: &str, found: &mut Found) -> Result<Verdict, String> {
        let Some(call) = self.calls.pop_front() else {
            return Err("it is not clear which command has failed".to_owned());
        };
        if !self.calls.is_empty() {
            return Err("it is not clear which of the joined commands has failed".to_owned());
        }
        self.goes_on = false;
        call.fail(End::Failed(text.chars().take(80).collect()), found);
        Ok(Verdict::Read)
    }

    fn output(&mut self, at: Moment, text: &str, found: &mut Found) -> Result<Verdict, String> {
        if self.calls.is_empty() {
            self.calls.extend(self.u_boot.repeated(at, text));
        }
        if text.starts_with("Too many bytes provided") {
            return Err("the shell has sent only some of the bytes".to_owned());
        }
        if !self.calls.is_empty() && i2c_tools::is_chatter(text) || text.starts_with("Setting bus ")
        {
            return Ok(Verdict::Read);
        }
        let is_declined = text.contains("Aborting on user request") || text.ends_with(": aborting");
        if is_declined && self.calls.pop_back().is_some() {
            return Ok(Verdict::Read);
        }
        let is_late = self.has_calls && text.starts_with("Error: Write failed");
        if is_error(text) && !self.calls.is_empty() || is_late {
            return self.error(text, found);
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
        let is_stray =
            waiting > 0 || !self.calls.is_empty() || std::mem::take(&mut self.is_just_done);
        match self.unknown {
            Some(unknown) if is_output => Err(after_unknown(unknown)),
            _ if is_output && is_stray => {
                Err("it is not what the command before it prints".to_owned())
            }
            _ if waiting > 1 => Ok(Verdict::Doubt("it stands where a command's output belongs")),
            _ => {
                self.release_writes(found);
                Ok(Verdict::Aside)
            }
        }
    }

    /// Output shows that the commands before its own have succeeded.
    fn release_writes_up_to(&mut self, at: usize, found: &mut Found) {
        let count = at + usize::from(self.calls[at].is_complete());
        self.calls.drain(..count).for_each(|call| call.finish(found));
    }
}

fn after_unknown(line: usize) -> String {
    format!("the command on line {line} is not understood, so what follows it has no sure meaning")
}

fn is_error(text: &str) -> bool {
    let starts = [
        "Error",
        "Failed to",
        "Usage:",
        "Warning - write failed",
        "Warning: only",
        "I2C: ",
        "SPI device isn't",
        "spi_transceive returned",
        "i2cget: ",
        "i2cset: ",
        "i2ctransfer: ",
    ];
    let ends = ["not found", "not found.", "wrong parameter count", "Permission denied"];
    starts.iter().any(|start| text.starts_with(start)) || ends.iter().any(|end| text.ends_with(end))
}

impl Form for Log {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let text = std::mem::take(&mut self.begun) + line.text;
        self.has_script |= text.starts_with("#!");
        self.is_pointer_lost |= ["i2cdump ", "i2cdetect "].iter().any(|tool| text.contains(tool));
        let Some(list) = prompt::list(&text) else {
            return if text.starts_with('#') {
                Ok(Verdict::Aside)
            } else {
                self.output(Moment::untimed(line.number), &text, found)
            };
        };
        if let Some(start) = text.strip_suffix('\\').filter(|_| text.len() < WAITING) {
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
