//! A trace for people. A transfer that says nothing new is only counted.

use std::collections::VecDeque;
use std::fmt::Write;

use regsmith_codegen::model::Part;

use super::Printer;
use crate::input::capture::Moment;
use crate::output::paint::{BOLD, Painter, RED, YELLOW};
use crate::replay::{Bytes, Item, Kind, News, Problem, Shown, Transfer};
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
        let last =
            self.recent.iter().position(|it| it.key == key).and_then(|at| self.recent.remove(at));
        self.recent.truncate(RECENT - 1);
        self.recent.push_front(Recent {
            key,
            data: transfer.data.clone(),
            problems: transfer.problems.clone(),
        });
        last.is_some_and(|last| last.data == transfer.data && last.problems == transfer.problems)
            && !transfer.has_changes()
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
            Item::Bytes(bytes) => self.owner(bytes),
            _ => None,
        };
        let mut names = transfer.items.iter().filter_map(name);
        let what = match (&transfer.command, names.next(), names.next_back()) {
            (Some(command), ..) => format!(" {}", command.name),
            (None, Some(first), Some(last)) => format!(" {first} to {last}"),
            (None, Some(only), None) => format!(" {only}"),
            (None, None, _) => String::new(),
        };
        let mark = if transfer.problems.is_empty() { "" } else { " with its problem" };
        format!("{}{what}{mark}", transfer.kind.keyword())
    }

    fn owner(&self, bytes: &Bytes) -> Option<String> {
        bytes.name.clone().or(bytes.address.map(|address| self.part.show_address(address)))
    }

    fn lines(&mut self, transfer: &Transfer<'_>) -> String {
        let command = transfer.command.iter().map(|it| self.painter.paint(BOLD, &it.name));
        let items = transfer.items.iter().filter_map(|item| self.item(item, transfer));
        let separator = if transfer.command.is_some() { " " } else { ", " };
        let what = command.chain(items).collect::<Vec<_>>().join(separator);
        let head = format!("{:>11}  {:<7}  {what}", moment(transfer.at), transfer.kind.keyword());
        let mut lines = vec![head.trim_end().to_owned()];

        let mut values = Vec::new();
        let mut notes = transfer.notes.clone();
        let settings =
            transfer.settings.iter().filter(|it| it.was.as_ref() != Some(&it.reading.value));
        let settings = settings.map(|it| (&it.name, it.was.as_ref(), &it.reading.value));
        for (name, was, value) in
            settings.chain(transfer.measurements.iter().map(|it| (&it.name, None, &it.value)))
        {
            match (was.filter(|was| was.is_known()), value) {
                (_, Value::Unknown(_)) => notes.push(format!("{name} is {value}")),
                (Some(was), _) => values.push(format!("{name} {was} → {value}")),
                (None, _) => values.push(format!("{name} {value}")),
            }
        }
        lines.extend((!values.is_empty()).then(|| values.join(", ")));
        let problems = transfer.problems.iter().map(|it| format!("problem: {}", it.message));
        lines.extend(problems.map(|line| self.painter.paint(RED, &line)));
        notes.retain(|note| !self.told.contains(note) || note == crate::replay::RESETS);
        lines.extend(notes.iter().map(|note| self.painter.paint(YELLOW, &format!("note: {note}"))));
        self.told.extend(notes);
        self.told.truncate(NOTES);
        lines.join(&format!("\n{INDENT}")) + "\n"
    }

    fn item(&self, item: &Item<'_>, transfer: &Transfer<'_>) -> Option<String> {
        // The next line has a measurement that is just a field of its name.
        let is_measured = |own: &FieldReading<'_>| {
            let mut all = transfer.measurements.iter();
            all.any(|it| it.name == own.field.method && it.value == own.reading.value)
        };
        let with_news = |head: String, shown: &Shown<'_>| {
            let all = shown.news.iter().map(|(at, news)| (&shown.reading.fields[*at], news));
            let told =
                all.filter(|(own, _)| !is_measured(own)).map(|(own, news)| self.field(own, news));
            match told.collect::<Vec<_>>().join(", ") {
                news if news.is_empty() => head,
                news => format!("{head} ({news})"),
            }
        };
        let raw = |shown: &Shown<'_>| hex(&shown.reading.bytes);
        Some(match item {
            Item::Register(element, shown) => with_news(
                format!("{} = {}", self.painter.paint(BOLD, &element.name), raw(shown)),
                shown,
            ),
            Item::Input(shown) => with_news(format!("with {}", raw(shown)), shown),
            Item::Output(shown) => {
                with_news(format!("gives {}", shown.reading.show_payload()), shown)
            }
            Item::FrameStatus(shown) if shown.news.is_empty() => return None,
            Item::FrameStatus(shown) => with_news(format!("status {}", raw(shown)), shown),
            Item::Bytes(own) => {
                let more = own.bytes.len().saturating_sub(BYTES);
                let first = Value::Bytes(own.bytes[..own.bytes.len() - more].to_vec());
                let bytes = match (own.bytes.len(), more) {
                    (0, _) => None,
                    (_, 0) => Some(format!("[{first}]")),
                    _ => Some(format!("[{first} and {more} more]")),
                };
                let words: Vec<_> = self.owner(own).into_iter().chain(bytes).collect();
                Some(words.join(" ")).filter(|text| !text.is_empty())?
            }
        })
    }

    fn field(&self, own: &FieldReading<'_>, news: &News<'_>) -> String {
        let name = &own.field.name;
        let value = match (&own.reading.value, own.code) {
            (Value::Unknown(_), Some(code)) => format!("code {code}"),
            (value, _) => value.to_string(),
        };
        let text = match news {
            News::Is => format!("{name} {value}"),
            News::Was(was) => format!("{name} {was} → {value}"),
            News::Cleared => format!("{name} cleared"),
        };
        if own.is_fault { self.painter.paint(RED, &format!("{text} FAULT")) } else { text }
    }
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
        match fold.counts.iter_mut().find(|(own, _)| *own == label) {
            Some((_, count)) => *count += 1,
            None => fold.counts.push((label, 1)),
        }
        self.fold = Some(fold);
    }

    fn finish(&mut self, left_aside: u64, out: &mut String) {
        self.unfold(out);
        let [transfers, problems] =
            [(self.transfers, "transfer"), (self.problems as u64, "problem")]
                .map(|(count, noun)| counted(count, noun));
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
