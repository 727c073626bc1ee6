//! `sigrok-cli --protocol-decoder-jsontrace`: an object for each end of each annotation.

use serde_json::Value;

use super::Decoders;
use super::annotation::Annotation;
use crate::input::capture::format::{Format, Found, Verdict};
use crate::input::capture::message::Moment;
use crate::input::lines::Line;

/// The most text of one object.
const OBJECT_BYTES: usize = 1 << 20;

#[derive(Default)]
pub struct Json {
    decoders: Decoders,
    /// The object that is open, and the line on which it starts. It may span several.
    object: Option<(usize, String)>,
    is_quoted: bool,
    is_escaped: bool,
}

impl Json {
    pub fn detect(text: &str) -> Option<Self> {
        let is_event = text.contains("\"ph\"") && text.contains("\"pid\"");
        (text.contains("\"traceEvents\"") || is_event).then(Self::default)
    }

    fn event(&mut self, line: usize, object: &str, found: &mut Found) -> Result<Verdict, String> {
        const NO_EVENT: Verdict = Verdict::Doubt("it is no event of sigrok's JSON trace");
        let Ok(event) = serde_json::from_str::<Value>(object) else { return Ok(NO_EVENT) };
        let [phase, decoder, row, text] =
            ["ph", "pid", "tid", "name"].map(|key| event[key].as_str());
        let (Some("B"), Some(decoder), Some(text), Some(micros)) =
            (phase, decoder, text, event["ts"].as_f64())
        else {
            return Ok(if phase == Some("E") { Verdict::Read } else { NO_EVENT });
        };

        let at = Moment { line, time: Some(micros / 1e6) };
        self.decoders.take(&Annotation { at, position: Some(micros), decoder, row, text }, found)
    }
}

impl Format for Json {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let mut verdict = Verdict::Read;
        let text = line.text.split_once("\"traceEvents\"").map_or(line.text, |(_, rest)| rest);
        for c in text.chars() {
            let Some((start, object)) = &mut self.object else {
                match c {
                    '{' => self.object = Some((line.number, c.to_string())),
                    _ if c.is_whitespace() || ":[],}".contains(c) => {}
                    _ => return Ok(Verdict::Doubt("it is no event of sigrok's JSON trace")),
                }
                continue;
            };

            object.push(c);
            if object.len() > OBJECT_BYTES {
                return Err("an event of the JSON trace does not end".to_owned());
            }
            let was_escaped = std::mem::take(&mut self.is_escaped);
            match c {
                _ if was_escaped => {}
                '\\' => self.is_escaped = self.is_quoted,
                '"' => self.is_quoted = !self.is_quoted,
                '}' if !self.is_quoted => {
                    if let Verdict::Doubt(reason) = verdict {
                        return Err(reason.to_owned());
                    }
                    let (start, object) = (*start, std::mem::take(object));
                    self.object = None;
                    verdict = self.event(start, &object, found)?;
                }
                _ => {}
            }
        }

        if std::mem::take(&mut self.is_quoted) {
            self.object = None;
            return Ok(Verdict::Doubt("it ends within a string"));
        }
        Ok(verdict)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.decoders.finish(found)
    }
}
