//! The CSV that PulseView's tabular decoder view saves.

use super::{Annotation, Decoders};
use crate::capture::form::{Form, Found, Verdict};
use crate::capture::header::{Header, RAGGED, Row};
use crate::capture::message::Moment;
use crate::capture::numbers::{SampleRate, decimal};
use crate::lines::Line;

pub struct Table {
    decoders: Decoders,
    rate: Option<SampleRate>,
    header: Header,
    sample: Option<usize>,
    time: Option<usize>,
    decoder: usize,
    row: usize,
    value: usize,
}

/// `12.500 μs`, or from a minute on, `1:02.500`.
fn seconds(cell: &str) -> Option<f64> {
    if cell.contains(':') {
        let parts = cell.rsplit(':').zip([1.0, 60.0, 3600.0, 86400.0]);
        return parts.map(|(part, factor)| Some(decimal(part)? * factor)).sum();
    }
    let (number, unit) = cell.strip_suffix('s')?.split_once(' ')?;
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
        Some(Self {
            decoders: Decoders::default(),
            rate,
            header: header.clone(),
            sample: header.column("sample"),
            time: header.column("time"),
            decoder: header.column("decoder")?,
            row: header.column("ann row").or(header.column("ann class"))?,
            value: header.column("value")?,
        })
    }
}

impl Form for Table {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        let cells = match self.header.row(line.text) {
            Row::Cells(cells) if !cells[self.decoder].is_empty() => cells,
            Row::Blank => return Ok(Verdict::Read),
            _ => return Ok(Verdict::Doubt(RAGGED)),
        };
        let sample = self.sample.and_then(|at| decimal(&cells[at]));
        let counted = self.rate.zip(sample).map(|(rate, sample)| rate.time_of(sample));
        let time = counted.or_else(|| seconds(&cells[self.time?]));
        let annotation = Annotation {
            at: Moment { line: line.number, time },
            position: sample.or(time),
            decoder: &cells[self.decoder],
            row: Some(&cells[self.row]),
            text: &cells[self.value],
        };
        self.decoders.take(&annotation, found)
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.decoders.finish(found)
    }
}
