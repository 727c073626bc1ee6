//! Tells the prompts of a terminal, and a tool's text of help, from what else is on the screen.

use super::prompt::{List, starts_with_prompt};

#[derive(Default)]
pub struct Screen {
    /// What has stood before the last command.
    prompt: String,
    /// The last line before the first command, which may be the upper line of each prompt.
    heading: String,
    has_commands: bool,
    is_in_help: bool,
    /// Whether the help has just announced an example.
    awaits_example: bool,
}

impl Screen {
    /// Whether the last command has had a prompt, so that the lines up to the next one are its own.
    pub fn has_prompt(&self) -> bool {
        !self.prompt.is_empty()
    }

    pub fn is_prompt(&self, text: &str) -> bool {
        starts_with_prompt(text) || self.has_prompt() && text.starts_with(&self.prompt)
    }

    pub fn is_heading(&self, text: &str) -> bool {
        text == self.heading
    }

    pub fn start_help(&mut self) {
        self.is_in_help = true;
    }

    /// Takes each line with any commands on it, and tells whether it is of a text of help.
    pub fn take(&mut self, text: &str, list: Option<&List<'_>>) -> bool {
        if self.is_in_help && self.goes_on_with_help(text, list) {
            return true;
        }

        match list {
            Some(list) => {
                self.prompt = list.prompt.trim().to_owned();
                self.has_commands = true;
            }
            None if !self.has_commands => self.heading = text.to_owned(),
            None => {}
        }
        false
    }

    fn goes_on_with_help(&mut self, text: &str, list: Option<&List<'_>>) -> bool {
        if std::mem::replace(&mut self.awaits_example, text.starts_with("Example (")) {
            return true;
        }

        let is_syntax = text.contains(['[', '<']) || text.contains(" - ");
        self.is_in_help = !self.is_prompt(text)
            && list.is_none_or(|list| list.prompt.trim().is_empty() && is_syntax);
        // With no prompts, nothing shows where its other lines end.
        self.is_in_help && (list.is_some() || self.has_prompt())
    }
}
