//! Numbers, bit ranges and keywords, in the spellings that datasheets use.

use super::node::Node;
use super::read::{Read, mismatch};
use super::shape::Shape;
use crate::diagnostic::{Diagnostic, Sink};
use crate::limits;
use crate::model::{
    Access, Addressing, ByteOrder, ChargeState, Covers, Direction, FedBy, Freedom, Health, Lasts,
    Level, Parity, Per, Reply, Round,
};
use crate::number::{DASHES, digits, parse_integer};
use crate::source::Text;

fn not_a_number(text: &Text, help: String) -> Diagnostic {
    Diagnostic::new(format!("cannot read `{text}` as a whole number"), text.span).help(help)
}

/// The ranges of a binary code in which each `x` stands for either digit. `None` if it is no such
/// code.
fn dont_cares(text: &str) -> Option<Result<Vec<(i128, i128)>, String>> {
    let digits = text.trim().to_ascii_lowercase().replace('_', "");
    let is_pattern = |it: &&str| it.contains('x') && it.chars().all(|c| "01x".contains(c));
    let Some(digits) = digits.strip_prefix("0b").filter(is_pattern) else {
        let is_bare = is_pattern(&&*digits) && !digits.starts_with("0x") && digits.len() > 1;
        return is_bare.then(|| Err(format!("write `0b{digits}`")));
    };
    let top = digits.trim_end_matches('x');
    if top.matches('x').count() > limits::SCATTERED_BITS || digits.len() > 64 {
        let limit = limits::SCATTERED_BITS;
        return Some(Err(format!("up to {limit} `x`s may stand above a digit, in 64 bits")));
    }
    let extended = |codes: Vec<i128>, digit: char| {
        let bits = (0..2).filter(move |bit| digit == 'x' || (digit == '1') == (*bit == 1));
        codes.into_iter().flat_map(|code| bits.clone().map(move |bit| code << 1 | bit)).collect()
    };
    let free = digits.len() - top.len();
    let tops = top.chars().fold(vec![0], extended).into_iter();
    Some(Ok(tops.map(|top| (top << free, ((top + 1) << free) - 1)).collect()))
}

/// Parses `3`, `0-30`, `-8..-1`, `0 to 3`, `0b1xx`, or several of them with commas, into inclusive
/// ranges.
pub fn parse_codes(text: &Text) -> Result<Vec<(i128, i128)>, Diagnostic> {
    let bad = |help| {
        Diagnostic::new(format!("cannot read `{text}` as a code or a range of codes"), text.span)
            .help(help)
    };
    let ranges = |part: &str| {
        let part = part.trim();
        if let Some(ranges) = dont_cares(part) {
            return ranges.map_err(bad);
        }
        let dash = || part.char_indices().skip(1).find(|(_, c)| DASHES.contains(c));
        let (first, last) = ["..=", "..", " to "]
            .iter()
            .find_map(|separator| part.split_once(separator))
            .or_else(|| dash().map(|(at, dash)| (&part[..at], &part[at + dash.len_utf8()..])))
            .unwrap_or((part, part));
        let [first, last] = [first, last].map(|end| parse_integer(end.trim()));
        match (first.map_err(bad)?, last.map_err(bad)?) {
            (first, last) if first > last => Err(bad("put the lower code first".to_owned())),
            range => Ok(vec![range]),
        }
    };
    Ok(text.text.split(',').map(ranges).collect::<Result<Vec<_>, _>>()?.concat())
}

impl Read for u32 {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        let text = match node {
            Node::Text(text) if !text.text.is_empty() => text,
            _ => return sink.reject(mismatch(node, "a whole number")),
        };
        let fit = |value: i128| {
            value.try_into().map_err(|_| format!("it must be from 0 to {:#X}", Self::MAX))
        };
        sink.ok(parse_integer(&text.text).and_then(fit).map_err(|help| not_a_number(text, help)))
    }

    fn shape() -> Shape {
        Shape::Integer
    }
}

/// An inclusive range of bits.
#[derive(Clone, Copy, Debug)]
pub struct BitRange {
    pub msb: u32,
    pub lsb: u32,
}

impl BitRange {
    pub fn width(self) -> u32 {
        self.msb - self.lsb + 1
    }
}

impl Read for BitRange {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        // To YAML, `[7:4]` is a list of one.
        let text = match node {
            Node::List(_, items) if items.len() == 1 => Text::read(&items[0], sink)?,
            Node::Text(_) => Text::read(node, sink)?,
            _ => {
                return sink.reject(
                    mismatch(node, "a bit or a range of bits").help("write `7`, `7-4` or `[7:4]`"),
                );
            }
        };
        let inner = text.text.trim_start_matches('[').trim_end_matches(']');
        let (a, b) =
            inner.split_once(|c| c == ':' || DASHES.contains(&c)).unwrap_or((inner, inner));
        match [a, b].map(|bit| bit.trim().parse::<u16>().map(u32::from)) {
            [Ok(a), Ok(b)] => Some(Self { msb: a.max(b), lsb: a.min(b) }),
            _ => sink.reject(
                Diagnostic::new(format!("cannot read `{text}` as bits"), text.span)
                    .help("write `7`, `7-4` or `[7:4]`"),
            ),
        }
    }

    fn shape() -> Shape {
        Shape::Bits
    }
}

/// A register's reset value. Which of its forms is meant depends on the register's width.
#[derive(Clone, Debug)]
pub struct Reset(pub Text);

impl Reset {
    /// The bits, least significant first, with `None` for unknown.
    pub fn bits(&self, width: usize) -> Result<Vec<Option<bool>>, Diagnostic> {
        let text = &self.0;
        let problem = |help: String| {
            Diagnostic::new(format!("`{text}` is not a reset value of {width} bits"), text.span)
                .help(help)
        };
        let lower = text.text.to_ascii_lowercase();
        let packed: String = lower.chars().filter(|c| !c.is_whitespace() && *c != '_').collect();
        let pattern = packed.strip_prefix("0b").unwrap_or(&packed);
        let is_pattern = pattern.chars().all(|c| matches!(c, '0' | '1' | 'x'));
        if packed == "x" {
            return Ok(vec![None; width]);
        }
        if is_pattern && pattern.len() == width {
            if lower.starts_with("0x") && digits(&lower).is_ok() {
                return Err(problem(
                    "it could be hexadecimal or one digit per bit; group the bits in fours"
                        .to_owned(),
                ));
            }
            return Ok(pattern.chars().rev().map(|c| (c != 'x').then_some(c == '1')).collect());
        }
        let (digits, radix) = digits(&lower).map_err(|help| match is_pattern {
            true => problem(format!(
                "one digit per bit makes {width} digits, and this has {}",
                pattern.len()
            )),
            false => problem(help),
        })?;
        let too_wide =
            || problem("it is too large; check it, or give the register a `width`".to_owned());
        if radix == 10 && digits.len() > 2 && is_pattern && digits.len() + 1 >= width {
            return Err(problem(format!(
                "one digit per bit makes {width} digits, and this has {}",
                digits.len()
            )));
        }
        let mut bits = vec![false; width];
        for digit in digits.trim_start_matches('0').chars().filter_map(|c| c.to_digit(radix)) {
            let mut carry = digit;
            for bit in &mut bits {
                carry += u32::from(*bit) * radix;
                *bit = carry & 1 == 1;
                carry >>= 1;
            }
            if carry != 0 {
                return Err(too_wide());
            }
        }
        Ok(bits.into_iter().map(Some).collect())
    }
}

impl Read for Reset {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        Text::read(node, sink).map(Self)
    }

    fn shape() -> Shape {
        Shape::Reset
    }
}

fn keyword<T: Clone>(
    node: &Node,
    what: &str,
    words: &[(T, &[&'static str])],
    sink: &mut Sink,
) -> Option<T> {
    let text = Text::read(node, sink)?;
    let found = words
        .iter()
        .find(|(_, spellings)| spellings.iter().any(|word| word.eq_ignore_ascii_case(&text.text)));
    found.map(|(value, _)| value.clone()).or_else(|| {
        let usual: Vec<&str> = words.iter().map(|(_, spellings)| spellings[0]).collect();
        let problem = Diagnostic::new(format!("`{text}` is not {what}"), text.span);
        // Among short words everything is a near miss, and a wrong guess would be worse than a
        // list.
        let typed = if usual.iter().all(|word| word.len() > 2) { &text.text } else { "" };
        sink.reject(problem.suggest(typed, usual))
    })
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

keywords!(Access, "a kind of access",
    Self::ReadWrite => "rw" | "RW" | "R/W" | "r/w" | "Read/Write",
    Self::Read => "r" | "R" | "RO" | "ro" | "R/O" | "Read only" | "read-only",
    Self::Write => "w" | "W" | "WO" | "wo" | "W/O" | "Write only" | "write-only",
    Self::ReadClears => "rc" | "RC" | "R/C",
    Self::OneClears => "w1c" | "W1C" | "R/W1C" | "RW1C",
    Self::ZeroClears => "w0c" | "W0C" | "R/W0C" | "RW0C",
    Self::Trigger => "trigger");
keywords!(ByteOrder, "a byte order", Self::Big => "big" | "BE", Self::Little => "little" | "LE");
keywords!(Addressing, "a way of addressing",
    Self::PerByte => "per_byte",
    Self::PerRegister => "per_register");
keywords!(
    Round, "a way to round", Self::Down => "down", Self::Up => "up", Self::Nearest => "nearest"
);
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
