//! Values that are one of some words, in the spellings that datasheets use.

use super::node::Node;
use super::read::Read;
use super::shape::Shape;
use crate::diagnostic::{Diagnostic, Sink};
use crate::model::{
    Access, Addressing, ByteOrder, ChargeState, Covers, Direction, FedBy, FloatFormat, Freedom,
    Health, Lasts, Level, Parity, Per, Reply, Round, WindowChecksum, WriteOrder,
};
use crate::source::Text;

fn keyword<T: Clone>(
    node: &Node,
    what: &str,
    words: &[(T, &[&'static str])],
    sink: &mut Sink,
) -> Option<T> {
    let text = Text::read(node, sink)?;
    for (value, spellings) in words {
        if spellings.iter().any(|word| word.eq_ignore_ascii_case(&text.text)) {
            return Some(value.clone());
        }
    }

    let usual: Vec<&str> = words.iter().map(|(_, spellings)| spellings[0]).collect();
    let problem = Diagnostic::new(format!("`{text}` is not {what}"), text.span);
    // Among short words everything is a near miss, and a wrong guess would be worse than a list.
    // Nor is `linear16` a slip for `linear11`.
    let is_telling = |word: &&str| word.len() > 2 && !word.ends_with(|c: char| c.is_ascii_digit());
    let typed = if usual.iter().all(is_telling) { &text.text } else { "" };
    sink.reject(problem.suggest(typed, usual))
}

macro_rules! keywords {
    ($type:ty, $what:literal, $($value:expr => $($word:literal)|+),+) => {
        impl Read for $type {
            fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
                keyword(node, $what, &[$(($value, &[$($word),+])),+], sink)
            }

            fn shape() -> Shape {
                Shape::Keywords(vec![$($($word),+),+])
            }
        }
    };
}

keywords!(FloatFormat, "a kind of floating-point number",
    Self::F32 => "f32",
    Self::Linear11 => "linear11"
);

keywords!(Access, "a kind of access",
    Self::ReadWrite => "rw" | "RW" | "R/W" | "r/w" | "Read/Write",
    Self::Read => "r" | "R" | "RO" | "ro" | "R/O" | "Read only" | "read-only",
    Self::Write => "w" | "W" | "WO" | "wo" | "W/O" | "Write only" | "write-only",
    Self::ReadClears => "rc" | "RC" | "R/C",
    Self::OneClears => "w1c" | "W1C" | "R/W1C" | "RW1C",
    Self::ZeroClears => "w0c" | "W0C" | "R/W0C" | "RW0C",
    Self::Trigger => "trigger");
keywords!(WindowChecksum, "a kind of checksum", Self::InvertedSum => "inverted_sum");
keywords!(ByteOrder, "a byte order", Self::Big => "big" | "BE", Self::Little => "little" | "LE");
keywords!(Addressing, "a way of addressing",
    Self::PerByte => "per_byte",
    Self::PerRegister => "per_register");
keywords!(
    Round, "a way to round", Self::Down => "down", Self::Up => "up", Self::Nearest => "nearest"
);
keywords!(WriteOrder, "an order of writes",
    Self::HighFirst => "high_first",
    Self::LowFirst => "low_first");
keywords!(Freedom, "a kind of selector", Self::Free => "free", Self::Fixed => "fixed");
keywords!(Lasts, "a kind of flag",
    Self::Recurring => "recurring",
    Self::Momentary => "momentary",
    Self::UntilApplied => "until_applied",
    Self::UntilRead => "until_read");
keywords!(Level, "a level", Self::High => "high", Self::Low => "low");
keywords!(
    Direction,
    "a direction",
    Self::Input => "input",
    Self::Output => "output",
    Self::Analog => "analog"
);
keywords!(FedBy, "a way to feed a watchdog", Self::Transfer => "transfer", Self::Write => "write");
keywords!(Per, "a place for a checksum",
    Self::Byte => "byte",
    Self::Word => "word",
    Self::Transfer => "transfer");
keywords!(Covers, "what a checksum can cover",
    Self::Data => "data",
    Self::Message => "message",
    Self::Transfer => "transfer");
keywords!(Parity, "a kind of parity", Self::Even => "even", Self::Odd => "odd");
keywords!(Reply, "a frame for a reply", Self::Same => "same", Self::Next => "next");

/// Reads an enum whose variants' names are its keywords.
macro_rules! variants {
    ($type:ty, $what:literal) => {
        impl Read for $type {
            fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
                let words: Vec<_> = Self::ALL
                    .iter()
                    .map(|(value, name)| (*value, std::slice::from_ref(name)))
                    .collect();
                keyword(node, $what, &words, sink)
            }

            fn shape() -> Shape {
                Shape::Keywords(Self::ALL.iter().map(|(_, name)| *name).collect())
            }
        }
    };
}

variants!(ChargeState, "a charge state");
variants!(Health, "a kind of health");

impl Read for bool {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        keyword(
            node,
            "`true` or `false`",
            &[(true, &["true", "yes"]), (false, &["false", "no"])],
            sink,
        )
    }

    fn absent() -> Option<Self> {
        Some(false)
    }

    // To YAML 1.2, `yes` and `no` are text.
    fn shape() -> Shape {
        Shape::Switch
    }
}
