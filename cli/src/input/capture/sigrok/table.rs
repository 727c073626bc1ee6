//! The CSV that PulseView's tabular decoder view saves.

use super::Decoders;
use super::annotation::Annotation;
use crate::input::capture::format::{Format, Found, Verdict};
use crate::input::capture::header::{Header, RAGGED};
use crate::input::capture::message::Moment;
use crate::input::capture::numbers::{SampleRate, decimal};
use crate::input::lines::Line;

pub struct Table {
    decoders: Decoders,
    rate: Option<SampleRate>,
    header: Header,
}

/// `12.500 μs`, or from a minute on, `1:02.500`.
fn seconds(cell: &str) -> Option<f64> {
    if cell.contains(':') {
        let parts = cell.rsplit(':').zip([1.0, 60.0, 3600.0, 86400.0]);
        return parts.map(|(part, factor)| Some(decimal(part)? * factor)).sum();
    }
    let (number, unit) = cell.strip_suffix('s')?.split_once(char::is_whitespace)?;
    let per_second = match unit {
        "" => 1.0,
        "m" => 1e3,
        "n" => 1e9,
        "p" => 1e12,
        _ if unit == "u" || !unit.is_ascii() => 1e6,
        _ => return None,
    };
    Some(decimal(number)? / per_second)
}

impl Table {
    pub fn detect(header: &Header, rate: Option<SampleRate>) -> Option<Self> {
        let has_columns = header.has(&["decoder", "value"])
            && (header.has(&["ann row"]) || header.has(&["ann class"]));
        has_columns.then(|| Self { decoders: Decoders::default(), rate, header: header.clone() })
    }
}

impl Format for Table {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let cells = match self.header.row(line.text) {
            Ok(cells) => cells,
            Err(verdict) => return Ok(verdict),
        };
        let names = ["sample", "time", "decoder", "ann row", "ann class", "value"];
        let [sample, time, decoder, row, class, text] = self.header.pick(&cells, names);
        if decoder.is_empty() {
            return Ok(RAGGED);
        }

        let count = sample.parse::<u64>().ok();
        // With no sample rate, PulseView gives times in the unit `sa`.
        let has_time = seconds(time).is_some() || time.is_empty() || time.ends_with("sa");
        if !has_time || count.is_none() && !sample.is_empty() {
            return Ok(Verdict::Doubt("its sample or its time is no number"));
        }

        let sample = count.map(|count| count as f64);
        let counted = self.rate.zip(sample).map(|(rate, sample)| rate.time_of(sample));
        let at = Moment { line: line.number, time: counted.or_else(|| seconds(time)) };
        let row = Some(if row.is_empty() { class } else { row });
        let annotation = Annotation { at, position: sample.or(at.time), decoder, row, text };
        self.decoders.take(&annotation, found)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.decoders.finish(found)
    }
}
