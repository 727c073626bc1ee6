//! Tells a settings file, the JSON of `decode` and a dump apart.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use regsmith_codegen::settings::SettingsFile;
use regsmith_codegen::syntax::is_settings_file;
use regsmith_codegen::{Error, limits, source};
use serde_json::Value as Json;

use crate::contents::Input;

pub enum Source<'a> {
    Settings(Box<SettingsFile>),
    Decoded(Json),
    Dump(Input<'a>),
}

impl<'a> Source<'a> {
    /// With what messages call it.
    pub fn open(input: Input<'a>) -> Result<(String, Self), Error> {
        let (name, file, mut stream): (String, Option<&Path>, Box<dyn Read>) = match input {
            Input::Argument(pair) => return Ok((pair.to_owned(), Self::Dump(input))),
            Input::Stream(stream) => ("standard input".to_owned(), None, stream),
            Input::File(path) => {
                let file = File::open(path).map_err(|error| Error::io("read", path, &error))?;
                (path.display().to_string(), Some(path), Box::new(file))
            }
        };

        // Only a capture can be longer.
        let mut start = Vec::new();
        let read = stream.by_ref().take(limits::FILE_BYTES + 1).read_to_end(&mut start);
        read.map_err(|error| Error::io("read", Path::new(&name), &error))?;
        if let Ok(text) = source::Source::read(&name, &start[..]) {
            if is_decoded(&text.text) {
                let json = serde_json::from_str(&text.text).map_err(|error| {
                    Error::plain(format!(
                        "{name} is not one whole result of `decode` or `read`: {error}"
                    ))
                })?;
                return Ok((name, Self::Decoded(json)));
            }
            if is_report(&text.text) {
                return Err(Error::plain(format!(
                    "{name} is what `read` or `decode` prints for people; save it with `--json` to compare it"
                )));
            }
            // A file with faulty YAML, or a description, must not pass for a dump.
            if is_settings_file(&text) || text.text.lines().any(|line| line.starts_with("format:"))
            {
                return Ok((name, Self::Settings(Box::new(SettingsFile::read(text)?))));
            }
        }

        // A pipe cannot be opened again.
        let dump = match file {
            Some(path) if path.is_file() => Input::File(path),
            _ => Input::Stream(Box::new(Cursor::new(start).chain(stream))),
        };
        Ok((name, Self::Dump(dump)))
    }
}

/// Also if it is cut short, or has a line for each round of `read --watch`.
fn is_decoded(text: &str) -> bool {
    let has_keys = ["\"part\"", "\"registers\""].iter().all(|key| text.contains(key));
    has_keys && text.trim_start().starts_with('{')
}

/// Some of its lines would pass for a dump, and those with changed values would not.
fn is_report(text: &str) -> bool {
    let has_title = |title| text.lines().any(|line| line.trim_end() == title);
    text.contains("  (reset: ") || ["Settings", "Measurements"].into_iter().any(has_title)
}
