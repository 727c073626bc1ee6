//! Reads the FIFOs and the memories that are named, and shows what they have given.

use std::ops::Range;

use regsmith_codegen::Error;
use regsmith_codegen::lowered::{FifoMethod, Lowered, MemoryMethod, Subject};
use regsmith_codegen::model::{FifoId, Layout, counts, element_names, show_bytes};
use serde_json::{Value as Json, json};

use crate::bench::Bench;
use crate::calls::Call;
use crate::interpreter::{Answer, Arguments};
use crate::output::table::{aligned, section};
use crate::values::board::Board;
use crate::values::reading::json::payload;
use crate::values::reading::{Bits, LayoutReading, View};

/// How many entries are taken at most from a FIFO whose description gives no capacity.
const MOST_ENTRIES: u32 = 4096;

const BYTES_IN_A_LINE: usize = 16;

#[derive(Clone)]
pub enum Stream {
    /// With its position in its array.
    Fifo(FifoId, usize),
    /// The position of a memory, and some of its offsets.
    Memory(usize, Range<u32>),
}

pub struct Streamed<'a> {
    name: String,
    data: Data<'a>,
}

enum Data<'a> {
    /// Little-endian.
    Records(&'a Layout, Vec<Bits>),
    FifoBytes(Vec<u8>),
    /// With the offset of the first.
    MemoryBytes(u32, Vec<u8>),
}

impl Stream {
    fn name(&self, part: &Lowered) -> String {
        match self {
            Self::Fifo(id, position) => {
                element_names(&part[*id].name, &counts(&part[*id].repeats)).swap_remove(*position)
            }
            Self::Memory(at, _) => part.memories[*at].name.clone(),
        }
    }

    pub fn check(&self, part: &Lowered) -> Result<(), Error> {
        let is_readable = match self {
            Self::Fifo(id, _) => part[*id].readable,
            Self::Memory(at, _) => part.memories[*at].readable,
        };
        if !is_readable {
            return Err(Error::plain(format!("{} can only be written", self.name(part))));
        }
        Ok(())
    }

    fn call<'a>(&self, part: &Lowered) -> Call<'a> {
        let given = |values| Arguments { values, ..Arguments::default() };
        match self {
            Self::Fifo(id, position) => {
                // Where the chip does not say how much waits, only one entry is sure to.
                let counts_them =
                    part.procedure(Subject::Fifo(*id, FifoMethod::Available)).is_some();
                let room =
                    if counts_them { part[*id].capacity().unwrap_or(MOST_ENTRIES) } else { 1 };
                let subject = Subject::Fifo(*id, FifoMethod::Drain);
                Call::new(subject, &counts(&part[*id].repeats), *position, given(vec![room.into()]))
            }
            Self::Memory(at, span) => {
                let values = vec![span.start.into(), (span.end - span.start).into()];
                Call::new(Subject::Memory(*at, MemoryMethod::Read), &[], 0, given(values))
            }
        }
    }

    pub fn read<'a>(&self, bench: &mut Bench<'a>) -> Result<Streamed<'a>, Error> {
        let part = bench.registers.part;
        let (name, call) = (self.name(part), self.call(part));
        bench.require_pins(call.subject, &name)?;
        let answer = match self {
            Self::Fifo(id, _) if part[*id].drain.is_none() => {
                let mut byte = vec![0];
                let read = bench.driver.read_fifo(&part[*id], &call.arguments.indices, &mut byte);
                read.map(|()| Answer::Bytes(byte))
            }
            _ => bench.call(&call),
        };

        let (mut records, mut bytes) = (Vec::new(), Vec::new());
        match answer.map_err(|error| bench.cannot(&format!("read {name}"), &error))? {
            Answer::List(list) => {
                for record in list {
                    if let Answer::Bits(bits) = record {
                        records.push(Bits::whole(bits));
                    }
                }
            }
            Answer::Bytes(read) => bytes = read,
            _ => {}
        }

        let data = match self {
            Self::Memory(_, span) => Data::MemoryBytes(span.start, bytes),
            Self::Fifo(id, _) => match part[*id].record() {
                Some(layout) => Data::Records(layout, records),
                None => Data::FifoBytes(bytes),
            },
        };
        Ok(Streamed { name, data })
    }
}

impl<'a> Streamed<'a> {
    pub fn text(&self, board: &Board<'a>) -> String {
        let mut lines = Vec::new();
        match &self.data {
            Data::Records(layout, records) => {
                let mut rows = Vec::new();
                for bits in records {
                    let fields = reading(board, layout, bits).fields.into_iter();
                    rows.push(Vec::from_iter(
                        fields.map(|shown| format!("{} {}", shown.field.name, shown.reading.value)),
                    ));
                }
                lines = aligned(&rows);
            }
            Data::FifoBytes(bytes) => lines.extend(bytes.chunks(BYTES_IN_A_LINE).map(show_bytes)),
            Data::MemoryBytes(first, bytes) => {
                let offsets = (*first as usize..).step_by(BYTES_IN_A_LINE);
                for (offset, line) in offsets.zip(bytes.chunks(BYTES_IN_A_LINE)) {
                    lines.push(format!("0x{offset:04X}  {}", show_bytes(line)));
                }
            }
        }

        if lines.is_empty() {
            lines.push("empty".to_owned());
        }
        section(&self.name, &lines)
    }

    /// Adds it to the JSON of `decode`, under `fifos` or `memories`.
    pub fn add_to(&self, report: &mut Json, board: &Board<'a>) {
        let name = &self.name;
        let (key, entry) = match &self.data {
            Data::Records(layout, records) => {
                let records = records.iter().map(|bits| payload(&reading(board, layout, bits)));
                ("fifos", json!({ "name": name, "records": records.collect::<Json>() }))
            }
            Data::FifoBytes(bytes) => ("fifos", json!({ "name": name, "bytes": bytes })),
            Data::MemoryBytes(offset, bytes) => {
                ("memories", json!({ "name": name, "offset": offset, "bytes": bytes }))
            }
        };
        match &mut report[key] {
            Json::Array(entries) => entries.push(entry),
            absent => *absent = json!([entry]),
        }
    }
}

fn reading<'a>(board: &Board<'a>, layout: &'a Layout, bits: &Bits) -> LayoutReading<'a> {
    LayoutReading::new(board, layout, bits, View::Held, &|_| None)
}
