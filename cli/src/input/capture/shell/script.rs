//! What a shell does with the lines around the commands: comments, variables and branches.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::input::capture::numbers::c_number;

const VARIABLES: usize = 256;

#[derive(Default)]
pub struct Script {
    /// Those that have been set to a number.
    variables: HashMap<String, String>,
    /// Whether commands have stood with no prompt, and whether after a lone `#`.
    has_no_prompts: bool,
    has_hash_prompt: bool,
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Whether later commands may run several times, or not at all.
pub fn branches(line: &str) -> bool {
    let last = line.rsplit([';', ' ']).next().unwrap_or_default();
    let is_opening = ["then", "do"].contains(&last) && (line == last || line.contains(';'));
    let is_exit = line.strip_prefix("exit").is_some_and(|rest| rest.len() <= 4);
    is_opening || is_exit || line.contains("() {") || line.starts_with("case ") && last == "in"
}

impl Script {
    /// Notes what a line with no command for the bus sets.
    pub fn take(&mut self, line: &str) {
        self.has_no_prompts |= line.starts_with("#!");
        let is_comment = line.starts_with('#') && !self.has_hash_prompt;
        let command = match line.rsplit_once("$ ").or(line.rsplit_once("# ")) {
            Some((prompt, command)) if !prompt.contains('=') => command,
            _ => line,
        };
        let Some((name, value)) = command.trim_start_matches("export ").split_once('=') else {
            return;
        };
        if is_comment || !name.chars().all(is_in_name) {
            return;
        }

        let value = value.split(" #").next().unwrap_or(value).trim().trim_matches(['"', '\'']);
        self.variables.remove(name);
        if c_number(value).is_some() && value.len() <= 16 && self.variables.len() < VARIABLES {
            self.variables.insert(name.to_owned(), value.to_owned());
        }
    }

    /// With the numbers that are known in place of their variables.
    pub fn expand<'t>(&self, line: &'t str) -> Cow<'t, str> {
        if self.variables.is_empty() {
            return line.into();
        }

        let mut pieces = line.split('$');
        let mut expanded = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let braced = piece.strip_prefix('{').and_then(|rest| rest.split_once('}'));
            let (name, rest) = braced.unwrap_or_else(|| {
                piece.split_at(piece.find(|c| !is_in_name(c)).unwrap_or(piece.len()))
            });
            match self.variables.get(name) {
                Some(value) => expanded.extend([value, rest]),
                None => expanded.extend(["$", piece]),
            }
        }
        expanded.into()
    }

    /// Whether what stands before a command makes a comment of it. A `#` is also root's prompt.
    pub fn is_comment(&mut self, prompt: &str) -> Result<bool, &'static str> {
        let prompt = prompt.trim();
        let Some((before, _)) = prompt.split_once('#') else {
            self.has_no_prompts |= prompt.is_empty();
            if self.has_no_prompts && self.has_hash_prompt {
                return Err("the `#` before an earlier command may be a prompt or a comment");
            }
            return Ok(false);
        };

        if prompt == "#" {
            self.has_hash_prompt |= !self.has_no_prompts;
            return Ok(self.has_no_prompts);
        }

        // A prompt may have a blank before its `#`, as in `/ #`.
        let word = before.trim_end();
        let is_place = !word.contains([' ', '$']) && word.contains(['/', '~', '@', ':']);
        let is_prompt = prompt.len() == before.len() + 1 && (is_place || word == before);
        Ok(!is_prompt || word.ends_with('$'))
    }
}
