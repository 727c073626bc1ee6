//! A line for each annotation: `i2c-1: Data write: 0F` from `sigrok-cli`, with or without its
//! samples, and `100-180 I²C: Address/data: Data write: 0F` from PulseView.

use super::annotation::Annotation;
use super::{Decoders, Protocol, is_repeated, protocol, symbol};
use crate::input::capture::format::{Format, Found, Verdict};
use crate::input::capture::message::Moment;
use crate::input::capture::numbers::{SampleRate, hex};
use crate::input::lines::Line;

pub struct Text {
    decoders: Decoders,
    rate: Option<SampleRate>,
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches('"')
}

fn parse<'t>(line: Line<'t>, rate: Option<SampleRate>) -> Option<Annotation<'t>> {
    let samples = line.text.split_once(' ').and_then(|(range, rest)| {
        let (first, last) = range.split_once('-')?;
        last.parse::<u64>().ok()?;
        Some((first.parse::<u64>().ok()? as f64, rest))
    });
    let position = samples.map(|(first, _)| first);
    let (decoder, rest) = samples.map_or(line.text, |(_, rest)| rest).split_once(':')?;

    let decoder = unquoted(decoder);
    let instance = decoder.rsplit_once('-').filter(|(name, _)| !name.contains(' '));
    if position.is_none() && instance.is_none_or(|(_, number)| number.parse::<u32>().is_err()) {
        return None;
    }

    let has_no_row = |head: &str| {
        let head = head.trim_start_matches([' ', '"']);
        let texts = ["Address read", "Address write", "Data read", "Data write"];
        texts.iter().any(|text| text.eq_ignore_ascii_case(head))
    };
    let (row, text) = match rest.split_once(':') {
        Some((row, text)) if !has_no_row(row) => (Some(unquoted(row)), text),
        _ => (None, rest),
    };

    // Shorter forms of the text may follow it.
    let text = text.trim().trim_start_matches('"').split(['"', ',']).next()?;
    let at =
        Moment { line: line.number, time: rate.zip(position).map(|(rate, at)| rate.time_of(at)) };
    Some(Annotation { at, position, decoder, row, text })
}

impl Text {
    pub fn detect(text: &str, rate: Option<SampleRate>) -> Option<Self> {
        let first = parse(Line { number: 0, text }, rate)?;
        let is_known = match protocol(first.decoder)? {
            Protocol::I2c => symbol(first.text).is_some() || is_repeated(first.text),
            Protocol::Spi => first.text.split(' ').all(|word| hex(word).is_some()),
        };
        is_known.then(|| Self { decoders: Decoders::default(), rate })
    }
}

impl Format for Text {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let is_log = ["sr:", "srd:", "cli:"].iter().any(|start| line.text.starts_with(start));
        match parse(line, self.rate) {
            Some(annotation) => self.decoders.take(&annotation, found),
            None if is_log || self.decoders.is_idle() => Ok(Verdict::Aside),
            None => Ok(Verdict::Doubt("it is no annotation, and a transfer is under way")),
        }
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.decoders.finish(found)
    }
}
