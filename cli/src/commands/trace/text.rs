//! A trace for people. A transfer that says nothing new is only counted.

use std::collections::VecDeque;
use std::fmt::Write;

use regsmith_codegen::model::Part;

use super::printer::Printer;
use crate::input::capture::Moment;
use crate::output::paint::{BOLD, Painter, RED, YELLOW};
use crate::replay::{
    Bytes, Change, FORGETS, Item, Kind, Problem, RESETS, Record, Shown, Stored, Transfer,
};
use crate::values::reading::FieldReading;
use crate::values::value::{Value, hex};

/// How many different transfers a loop may have, and still be folded.
const RECENT: usize = 64;
/// How many bytes with no fields are shown.
const BYTES: usize = 32;
/// How many different notes are told only once.
const NOTES: usize = 256;
const INDENT: &str = "                      ";

pub struct Text<'a> {
    part: &'a Part,
    painter: Painter,
    recent: VecDeque<Recent>,
    fold: Option<Fold>,
    told: Vec<String>,
    transfers: u64,
    problems: usize,
}

/// The last transfer of one kind and size at one address.
struct Recent {
    key: (Kind, Option<u32>, usize),
    data: Vec<u8>,
    problems: Vec<Problem>,
}

/// A run of transfers that repeat recent ones.
struct Fold {
    /// It is told in full if it stays alone.
    first: String,
    /// What they are, and how often each comes.
    counts: Vec<(String, u64)>,
    last: Moment,
}

impl<'a> Text<'a> {
    pub fn new(part: &'a Part, color: bool) -> Self {
        Self {
            part,
            painter: Painter { color },
            recent: VecDeque::new(),
            fold: None,
            told: Vec::new(),
            transfers: 0,
            problems: 0,
        }
    }

    fn is_repeat(&mut self, transfer: &Transfer<'_>) -> bool {
        let key = (transfer.kind, transfer.address, transfer.data.len());
        let last = self
            .recent
            .iter()
            .position(|recent| recent.key == key)
            .and_then(|at| self.recent.remove(at));
        self.recent.truncate(RECENT - 1);
        self.recent.push_front(Recent {
            key,
            data: transfer.data.clone(),
            problems: transfer.problems.clone(),
        });
        last.is_some_and(|last| last.data == transfer.data && last.problems == transfer.problems)
            && !transfer.has_changes()
            && !transfer.notes.iter().any(|note| note.ends_with(FORGETS))
    }

    fn unfold(&mut self, out: &mut String) {
        let Some(Fold { first, counts, last }) = self.fold.take() else { return };
        if let [(_, 1)] = counts[..] {
            return out.push_str(&first);
        }
        let counts: Vec<_> =
            counts.iter().map(|(what, count)| format!("{count} × {what}")).collect();
        let _ =
            writeln!(out, "{:>11}  again    {}; up to {}", "…", counts.join(", "), moment(last));
    }

    /// A transfer in a few words.
    fn label(&self, transfer: &Transfer<'_>) -> String {
        let name = |item: &Item<'_>| match item {
            Item::Register(element, _) => Some(element.name.clone()),
            Item::Record(record) => Some(record.fifo.name.clone()),
            Item::Memory(stored) => Some(stored.memory.name.clone()),
            Item::Bytes(bytes) => self.owner(bytes),
            _ => None,
        };
        let mut names = transfer.items.iter().filter_map(name);
        let what = match (&transfer.command, names.next(), names.next_back()) {
            (Some(command), ..) => format!(" {}", command.name),
            (None, Some(first), Some(last)) if first != last => format!(" {first} to {last}"),
            (None, Some(only), _) => format!(" {only}"),
            (None, None, _) => String::new(),
        };
        let mark = if transfer.problems.is_empty() { "" } else { " with its problem" };
        format!("{}{what}{mark}", transfer.kind.keyword())
    }

    fn owner(&self, bytes: &Bytes) -> Option<String> {
        bytes.name.clone().or(bytes.address.map(|address| self.part.show_address(address)))
    }

    fn lines(&mut self, transfer: &Transfer<'_>) -> String {
        let command =
            transfer.command.iter().map(|command| self.painter.paint(BOLD, &command.name));
        let mut items =
            Vec::from_iter(transfer.items.iter().filter_map(|item| self.item(item, transfer)));
        let records = transfer.records();
        if let Some(first) = records.first() {
            let name = self.painter.paint(BOLD, &first.fifo.name);
            items.push(format!("{name}, {}", counted(records.len() as u64, "record")));
        }
        let separator = if transfer.command.is_some() { " " } else { ", " };
        let what = command.chain(items).collect::<Vec<_>>().join(separator);
        let head = format!("{:>11}  {:<7}  {what}", moment(transfer.at), transfer.kind.keyword());
        let mut lines = vec![head.trim_end().to_owned()];
        lines.extend(records.iter().map(|record| self.record(record)));

        let mut values = Vec::new();
        let mut notes = transfer.notes.clone();
        let mut tell = |name: &str, was: Option<&Value<'_>>, value: &Value<'_>| match (was, value) {
            (_, Value::Unknown(_)) => notes.push(format!("{name} is {value}")),
            (Some(was), _) if was.is_known() => values.push(format!("{name} {was} → {value}")),
            _ => values.push(format!("{name} {value}")),
        };
        for setting in &transfer.settings {
            if setting.was.as_ref() != Some(&setting.reading.value) {
                tell(&setting.name, setting.was.as_ref(), &setting.reading.value);
            }
        }
        for measurement in &transfer.measurements {
            tell(&measurement.name, None, &measurement.value);
        }
        if !values.is_empty() {
            lines.push(values.join(", "));
        }

        for problem in &transfer.problems {
            lines.push(self.painter.paint(RED, &format!("problem: {}", problem.message)));
        }
        notes.retain(|note| !self.told.contains(note) || is_event(note));
        lines.extend(notes.iter().map(|note| self.painter.paint(YELLOW, &format!("note: {note}"))));
        self.told.extend(notes);
        self.told.truncate(NOTES);
        lines.join(&format!("\n{INDENT}")) + "\n"
    }

    fn item(&self, item: &Item<'_>, transfer: &Transfer<'_>) -> Option<String> {
        // The next line has a measurement that is just a field of its name.
        let is_measured = |field: &FieldReading<'_>| {
            let mut all = transfer.measurements.iter();
            all.any(|measurement| {
                measurement.name == field.field.method && measurement.value == field.reading.value
            })
        };
        let with_changes = |head: String, shown: &Shown<'_>| {
            let all = shown.changes.iter().map(|(at, change)| (&shown.reading.fields[*at], change));
            let told = all
                .filter(|(field, _)| !is_measured(field))
                .map(|(field, change)| self.field(field, change));
            match told.collect::<Vec<_>>().join(", ") {
                changes if changes.is_empty() => head,
                changes => format!("{head} ({changes})"),
            }
        };

        let raw = |shown: &Shown<'_>| hex(&shown.reading.bytes);
        Some(match item {
            Item::Register(element, shown) => with_changes(
                format!("{} = {}", self.painter.paint(BOLD, &element.name), raw(shown)),
                shown,
            ),
            Item::Input(shown) => with_changes(format!("with {}", raw(shown)), shown),
            Item::Output(shown) => {
                with_changes(format!("gives {}", shown.reading.show_payload()), shown)
            }
            Item::FrameStatus(shown) if shown.changes.is_empty() => return None,
            Item::FrameStatus(shown) => with_changes(format!("status {}", raw(shown)), shown),
            Item::Record(_) => return None,
            Item::Memory(Stored { memory, offset, bytes }) => {
                let name = self.painter.paint(BOLD, &memory.name);
                let head =
                    format!("{name} at 0x{offset:02X}, {}", counted(bytes.len() as u64, "byte"));
                return with_bytes(Some(head), bytes);
            }
            Item::Bytes(bytes) => return with_bytes(self.owner(bytes), &bytes.bytes),
        })
    }

    /// Its fields, and what formulas make of them.
    fn record(&self, record: &Record<'_>) -> String {
        let mut values = Vec::new();
        for measurement in &record.measurements {
            values.push(format!("{} {}", measurement.name, measurement.value));
        }
        let fields =
            record.shown.reading.fields.iter().map(|field| self.field(field, &Change::Value));
        let fields = fields.collect::<Vec<_>>().join(", ");
        if values.is_empty() { fields } else { format!("{fields}; {}", values.join(", ")) }
    }

    fn field(&self, shown: &FieldReading<'_>, change: &Change<'_>) -> String {
        let name = &shown.field.name;
        let value = match (&shown.reading.value, shown.code) {
            (Value::Unknown(_), Some(code)) => format!("code {code}"),
            (value, _) => value.to_string(),
        };
        let text = match change {
            Change::Value => format!("{name} {value}"),
            Change::From(was) => format!("{name} {was} → {value}"),
            Change::Cleared => format!("{name} cleared"),
        };
        if shown.is_fault { self.painter.paint(RED, &format!("{text} FAULT")) } else { text }
    }
}

/// Whether a note is of something that has happened just then, and so is told each time.
fn is_event(note: &str) -> bool {
    note == RESETS || note.ends_with(FORGETS)
}

fn with_bytes(head: Option<String>, bytes: &[u8]) -> Option<String> {
    let mut words = Vec::from_iter(head);
    let (first, more) = bytes.split_at(bytes.len().min(BYTES));
    let first = Value::Bytes(first.to_vec());
    if !more.is_empty() {
        words.push(format!("[{first} and {} more]", more.len()));
    } else if !bytes.is_empty() {
        words.push(format!("[{first}]"));
    }
    (!words.is_empty()).then(|| words.join(" "))
}

fn moment(at: Moment) -> String {
    at.time.map_or_else(|| format!("line {}", at.line), |time| format!("{time:.6}"))
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Printer for Text<'_> {
    fn transfer(&mut self, transfer: &Transfer<'_>, out: &mut String) {
        self.transfers += 1;
        self.problems += transfer.problems.len();
        if !self.is_repeat(transfer) {
            self.unfold(out);
            return out.push_str(&self.lines(transfer));
        }

        let label = self.label(transfer);
        let mut fold = match self.fold.take() {
            Some(fold) => Fold { last: transfer.at, ..fold },
            None => Fold { first: self.lines(transfer), counts: Vec::new(), last: transfer.at },
        };
        match fold.counts.iter_mut().find(|(counted, _)| *counted == label) {
            Some((_, count)) => *count += 1,
            None => fold.counts.push((label, 1)),
        }
        self.fold = Some(fold);
    }

    fn finish(&mut self, left_aside: u64, out: &mut String) {
        self.unfold(out);
        let transfers = counted(self.transfers, "transfer");
        let problems = counted(self.problems as u64, "problem");
        let others = match left_aside {
            0 => String::new(),
            count => format!("; {} for other chips left aside", counted(count, "message")),
        };
        let _ = writeln!(out, "\n{transfers}, {problems}{others}");
    }

    fn abandon(&mut self, _: &str, out: &mut String) {
        self.unfold(out);
    }
}
