//! `i2cget`, `i2cset` and `i2ctransfer`.

use super::call::{Call, Reply, Shape, Step};
use crate::input::capture::format::Found;
use crate::input::capture::message::Moment;
use crate::input::capture::numbers::{c_number, hex};

/// The most bytes of an SMBus block, and of a message of `i2ctransfer`.
const BLOCK: usize = 32;
const MESSAGE: usize = 8192;

const NOT_BUSYBOX: &str = "took chips and registers with no `0x` as i2c-tools do; those of BusyBox \
                           take them as hexadecimal";

/// What they print before they ask whether to go on.
const CHATTER: [&str; 10] = [
    "WARNING! This program",
    "I will read from",
    "I will write to",
    "I will send the",
    "Continue? [",
    "PEC checking enabled",
    "DANGEROUS! ",
    "may render your memory",
    "No size specified",
    ", no data.",
];

pub fn is_chatter(text: &str) -> bool {
    let is_listing =
        text.starts_with("msg ") && !(text.contains(", read,") && text.contains(", buf "));
    let is_rest =
        text.contains(", mode ") || text.contains(" using read ") || text.contains(", using ");
    is_listing || is_rest || CHATTER.iter().any(|words| text.contains(words))
}

fn byte(word: &str) -> Option<u8> {
    c_number(word)?.try_into().ok()
}

/// The bus, and the chip unless a variable names it. Each variable then counts as a bus.
fn place(bus: &str, chip: &str) -> Option<(String, Option<u8>)> {
    let bus = format!("i2c-{}", bus.trim_start_matches("/dev/").trim_start_matches("i2c-"));
    if chip.starts_with('$') {
        return Some((format!("{bus} at {chip}"), None));
    }
    Some((bus, Some(byte(chip).filter(|chip| *chip < 0x80)?)))
}

pub fn call(at: Moment, words: &[&str], is_busybox: bool, found: &mut Found) -> Option<Call> {
    let (tool, rest) = words.split_first()?;
    let (flags, arguments): (Vec<&str>, Vec<&str>) =
        rest.iter().partition(|word| word.starts_with('-'));
    let flags = flags.concat();
    // With a mask, what is written depends on a read that is not printed.
    if !flags.chars().all(|flag| "-yfarv".contains(flag)) {
        return None;
    }

    let (bus, steps) = match (*tool, &arguments[..]) {
        ("i2ctransfer", [bus, rest @ ..]) => transfer(bus, rest)?,
        (_, [bus, chip, rest @ ..]) => {
            let head = [*chip].into_iter().chain(rest.first().copied());
            let head = as_c_numbers(head.collect(), is_busybox, found);
            let rest: Vec<&str> =
                head[1..].iter().map(String::as_str).chain(rest.iter().skip(1).copied()).collect();
            let rest = &rest[..];
            let (bus, chip) = place(bus, &head[0])?;
            let steps = if *tool == "i2cget" {
                get(chip, rest)
            } else {
                set(chip, rest, flags.contains('r'))
            };
            (bus, steps?)
        }
        _ => return None,
    };

    if bus.contains(" at $") {
        found.assume("took the chip whose address is in a variable for this part");
    }
    let mut call = Call::new(at, &bus, steps);
    call.has_pec = arguments.last().is_some_and(|mode| ["bp", "wp", "cp", "sp"].contains(mode));
    Some(call)
}

/// A chip and a register, which BusyBox's tools take as hexadecimal even with no `0x`.
fn as_c_numbers(words: Vec<&str>, is_busybox: bool, found: &mut Found) -> Vec<String> {
    let is_busybox =
        is_busybox || words.iter().any(|word| c_number(word).is_none() && hex(word).is_some());
    if !is_busybox
        && words.iter().any(|word| hex(word).is_some_and(|value| Some(value) != c_number(word)))
    {
        found.assume(NOT_BUSYBOX);
    }
    let marked = |word: &str| {
        if is_busybox && hex(word).is_some() { format!("0x{word}") } else { word.to_owned() }
    };
    words.into_iter().map(marked).collect()
}

fn get(chip: Option<u8>, arguments: &[&str]) -> Option<Vec<Step>> {
    let read = |shape, len| Step::Read(chip, Reply::new(shape, len));
    let [register, rest @ ..] = arguments else { return Some(vec![read(Shape::Bytes, Some(1))]) };
    let read = match rest {
        [] | ["b" | "bp" | "c" | "cp"] => read(Shape::Bytes, Some(1)),
        ["w" | "wp"] => read(Shape::Word, Some(2)),
        ["s" | "sp"] => read(Shape::Block, None),
        ["i"] => read(Shape::Bytes, Some(BLOCK)),
        ["i", len] => read(Shape::Bytes, Some(byte(len)?.into())),
        _ => return None,
    };
    Some(vec![Step::Write(chip, vec![byte(register)?]), read])
}

fn set(chip: Option<u8>, arguments: &[&str], reads_back: bool) -> Option<Vec<Step>> {
    let (register, rest) = arguments.split_first()?;
    let register = byte(register)?;
    let bytes = |words: &[&str]| words.iter().map(|word| byte(word)).collect::<Option<Vec<u8>>>();
    let (data, is_value) = match rest {
        [] | ["c" | "cp"] => (Vec::new(), false),
        [value] | [value, "b" | "bp"] => (vec![byte(value)?], true),
        [value, "w" | "wp"] => (u16::try_from(c_number(value)?).ok()?.to_le_bytes().to_vec(), true),
        [values @ .., "i"] => (bytes(values)?, false),
        [values @ .., "s" | "sp"] => {
            ([vec![values.len().try_into().ok()?], bytes(values)?].concat(), false)
        }
        _ => return None,
    };

    let mut steps = vec![Step::Write(chip, [&[register], &data[..]].concat())];
    if reads_back {
        if !is_value {
            return None;
        }
        steps.push(Step::Write(chip, vec![register]));
        steps.push(Step::Read(chip, Reply::new(Shape::Readback, Some(data.len()))));
    }
    Some(steps)
}

/// `w1@0x6a 0x03 r2`. A message with no address has that of the one before.
fn transfer(bus: &str, arguments: &[&str]) -> Option<(String, Vec<Step>)> {
    let mut words = arguments.iter();
    let mut steps = Vec::new();
    let mut last: Option<(String, Option<u8>)> = None;
    while let Some(word) = words.next() {
        let mut head = *word;
        if let Some((before, chip)) = word.split_once('@') {
            let (bus, chip) = place(bus, chip.trim_matches('"'))?;
            if last.as_ref().is_some_and(|(last_bus, _)| *last_bus != bus) {
                return None;
            }
            head = before;
            last = Some((bus, chip));
        }

        let chip = last.as_ref()?.1;
        let (direction, len) = head.split_at_checked(1)?;
        let count = c_number(len).map(|len| len as usize).filter(|len| *len <= MESSAGE);
        steps.push(match (direction, len) {
            ("r", "?") => Step::Read(chip, Reply::new(Shape::Bytes, None)),
            ("r", _) => Step::Read(chip, Reply::new(Shape::Bytes, Some(count?))),
            ("w", _) => Step::Write(chip, data(count?, &mut words)?),
            _ => return None,
        });
    }
    Some((last?.0, steps))
}

/// A byte that ends in `=`, `+` or `-` fills the message: the same, or counting up or down.
fn data(len: usize, words: &mut std::slice::Iter<'_, &str>) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while bytes.len() < len {
        let word = words.next()?;
        let fills = [('=', 0), ('+', 1), ('-', -1)];
        match fills.into_iter().find_map(|(sign, step)| Some((word.strip_suffix(sign)?, step))) {
            Some((first, step)) => {
                let all = std::iter::successors(Some(byte(first)?), |byte| {
                    Some(byte.wrapping_add_signed(step))
                });
                bytes.extend(all.take(len - bytes.len()));
            }
            None => bytes.push(byte(word)?),
        }
    }
    Some(bytes)
}
