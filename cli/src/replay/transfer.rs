//! What one transfer has done, in the description's terms.

use regsmith::support::Direction;
use regsmith_codegen::model::{ChipMemory, Fifo};

use super::commands::CommandElement;
use crate::input::capture::Moment;
use crate::input::dump::Element;
use crate::values::reading::{LayoutReading, Reading};
use crate::values::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Read,
    Write,
    Command,
}

impl Kind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Write => "write",
            Self::Command => "command",
        }
    }
}

impl From<Direction> for Kind {
    fn from(direction: Direction) -> Self {
        if direction == Direction::Read { Self::Read } else { Self::Write }
    }
}

pub struct Transfer<'a> {
    pub at: Moment,
    pub kind: Kind,
    /// Where it starts, if the capture shows that.
    pub address: Option<u32>,
    pub command: Option<CommandElement<'a>>,
    /// Its data, without addresses and checksums.
    pub data: Vec<u8>,
    /// In the order of the wire.
    pub items: Vec<Item<'a>>,
    pub settings: Vec<Setting<'a>>,
    pub measurements: Vec<Measurement<'a>>,
    pub problems: Vec<Problem>,
    /// What was assumed, and what cannot be told.
    pub notes: Vec<String>,
}

pub enum Item<'a> {
    Register(&'a Element<'a>, Shown<'a>),
    Input(Shown<'a>),
    Output(Shown<'a>),
    FrameStatus(Shown<'a>),
    Record(Record<'a>),
    Memory(Stored<'a>),
    Bytes(Bytes),
}

/// One record of a FIFO, and what formulas make of it.
pub struct Record<'a> {
    pub fifo: &'a Fifo,
    pub shown: Shown<'a>,
    pub measurements: Vec<Measurement<'a>>,
}

/// Bytes that are read from a memory, or written to it.
pub struct Stored<'a> {
    pub memory: &'a ChipMemory,
    pub offset: u32,
    pub bytes: Vec<u8>,
}

pub struct Shown<'a> {
    pub reading: LayoutReading<'a>,
    /// The fields that are worth telling of, by their positions in the reading.
    pub changes: Vec<(usize, Change<'a>)>,
    /// Whether any bit that was known has changed.
    pub is_changed: bool,
}

pub enum Change<'a> {
    /// Its value is the first that is known, or it is an event or starts something.
    Value,
    From(Value<'a>),
    Cleared,
}

/// Data that is not the whole of a register.
pub struct Bytes {
    /// The register or the FIFO that it belongs to.
    pub name: Option<String>,
    pub address: Option<u32>,
    pub bytes: Vec<u8>,
}

pub struct Setting<'a> {
    pub name: String,
    pub reading: Reading<'a>,
    pub was: Option<Value<'a>>,
}

pub struct Measurement<'a> {
    pub name: String,
    pub value: Value<'a>,
    pub is_new: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub kind: ProblemKind,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    ReservedCode,
    ReservedBit,
    ReadOnly,
    UnknownAddress,
    ResetWrittenBack,
    Checksum,
    Frame,
    Nack,
    Failed,
    Precondition,
    Watchdog,
    PageWrap,
}

impl ProblemKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::ReservedCode => "reserved_code",
            Self::ReservedBit => "reserved_bit",
            Self::ReadOnly => "read_only",
            Self::UnknownAddress => "unknown_address",
            Self::ResetWrittenBack => "reset_written_back",
            Self::Checksum => "checksum",
            Self::Frame => "frame",
            Self::Nack => "nack",
            Self::Failed => "failed",
            Self::Precondition => "precondition",
            Self::Watchdog => "watchdog",
            Self::PageWrap => "page_wrap",
        }
    }
}

impl<'a> Transfer<'a> {
    pub fn new(at: Moment, kind: Kind, address: Option<u32>) -> Self {
        Self {
            at,
            kind,
            address,
            command: None,
            data: Vec::new(),
            items: Vec::new(),
            settings: Vec::new(),
            measurements: Vec::new(),
            problems: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn report(&mut self, kind: ProblemKind, message: impl Into<String>) {
        self.problems.push(Problem { kind, message: message.into() });
    }

    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Adds bytes that have no fields. Those at unlisted addresses join any such before them.
    pub fn add_bytes(&mut self, name: Option<&str>, address: Option<u32>, bytes: &[u8]) {
        let leads_here = |last: &Bytes| {
            let end = last.address.and_then(|first| first.checked_add(last.bytes.len() as u32));
            name.is_none() && last.name.is_none() && end == address
        };
        match self.items.last_mut() {
            Some(Item::Bytes(last)) if leads_here(last) => last.bytes.extend(bytes),
            _ => {
                let name = name.map(str::to_owned);
                self.items.push(Item::Bytes(Bytes { name, address, bytes: bytes.to_vec() }));
            }
        }
    }

    pub fn records(&self) -> Vec<&Record<'a>> {
        let mut records = Vec::new();
        for item in &self.items {
            if let Item::Record(record) = item {
                records.push(record);
            }
        }
        records
    }

    /// Whether it shows a value that the last such transfer did not.
    pub fn has_changes(&self) -> bool {
        let changes = |item: &Item<'_>| match item {
            Item::Register(_, shown) | Item::FrameStatus(shown) => shown.is_changed,
            _ => false,
        };
        self.items.iter().any(changes)
            || self
                .settings
                .iter()
                .any(|setting| setting.was.as_ref() != Some(&setting.reading.value))
            || self.measurements.iter().any(|measurement| measurement.is_new)
    }
}
