//! Lines that have the shape of a dump's, and may well mean something else.

use regsmith_codegen::model::Addressing;

use super::number::{Number, Radix};
use super::registers::Registers;

pub const AFTER_COMMAND: &str = "this command is not known, and the next line may be its bytes in \
                                 place of addresses and values; remove it if that is not so";
pub const OF_A_BUS: &str = "this is a table of a bus, in a form that is not known; its addresses \
                            are those of chips";
pub const TWO_BYTES: &str = "took two bytes alone for an address and a value; if a tool has read \
                             them, give its command too";
pub const EITHER_RADIX: &str = "the addresses step as decimal ones do, but leave registers out; \
                                write them with `0x`, or give `--radix`";
pub const DECIMAL_ROWS: &str = "the labels of the rows count in decimal; write them in hexadecimal";
pub const IN_ONE_GO: &str = "this mode needs a register pointer that advances, and the \
                             description has `auto_increment: false`; dump in mode `b`";
const OFFSETS: &str = "its rows count from the register of a command; give that line too";
const BYTE_ORDER: &str = "it does not say which of these bytes is the high one; write the value \
                          as one number, or give the command that has read them";

/// Whether a line that was not understood may have told a tool which chip and register to read.
pub fn is_command(line: &str) -> bool {
    let has_prompt = ["$ ", "> ", "# "].iter().any(|prompt| line.contains(prompt));
    let numbers = line.split_whitespace().filter(|word| word.starts_with("0x"));
    (has_prompt || line.contains("i2c")) && numbers.count() >= 2
}

/// Whether it runs `i2cdump` in a mode that sends one address for many bytes.
pub fn is_dump_in_one_go(line: &str) -> bool {
    let Some((_, arguments)) = line.split_once("i2cdump ") else { return false };
    arguments.split_whitespace().any(|word| ["c", "cp", "i", "W"].contains(&word))
}

/// Whether it is as `i2ctransfer` prints a read of two bytes.
pub fn is_two_bytes(line: &str) -> bool {
    let is_byte = |word: &str| word.len() == 4 && word.starts_with("0x");
    line.trim().split_once(' ').is_some_and(|(first, second)| is_byte(first) && is_byte(second))
}

/// Whether it is a row whose label may be an offset.
pub fn is_first_row(line: &str) -> bool {
    line.trim().split_once(": ").is_some_and(|(label, cells)| {
        !label.is_empty() && label.chars().all(|c| c == '0') && cells.split_whitespace().count() > 1
    })
}

/// Whether the head of a table has a column that only the capture of a bus has.
pub fn is_bus_header(line: &str) -> bool {
    let line = line.to_lowercase();
    let has = |words: &[&str]| {
        line.split(|c: char| !c.is_alphanumeric()).any(|word| words.contains(&word))
    };
    has(&["ack", "nak", "nack", "packet", "mosi", "miso"])
        || has(&["time"])
            && has(&["w", "rw", "write", "dir", "direction"])
            && !has(&["reg", "register"])
}

/// Why a row of bytes that no grid's head stands over has no sure meaning.
pub fn of_row(line: &str, registers: &Registers<'_>) -> Option<&'static str> {
    let (label, rest) = line.split("//").next()?.trim().split_once(':')?;
    if label.len() == 8 && rest.contains(" |") && Number::of(label, None).is_some() {
        return Some(OFFSETS);
    }
    let bracketed = label.strip_prefix('[').and_then(|label| label.strip_suffix(']'));
    if bracketed.is_none() && registers.part.addressing != Some(Addressing::PerRegister) {
        return None;
    }

    let address = Number::parse(bracketed.unwrap_or(label))?.address(Radix::Hexadecimal)?;
    let cells: Vec<&str> = rest.trim().split("   ").next()?.split_whitespace().collect();
    let is_byte =
        |cell: &str| cell.trim_start_matches("0x").len() == 2 && Number::parse(cell).is_some();
    let is_whole = |id: &_| registers[*id].register.layout.len() == cells.len();
    let is_bytes = cells.len() > 1 && cells.iter().all(|cell| is_byte(cell));
    (is_bytes && registers.at(address).iter().any(is_whole)).then_some(BYTE_ORDER)
}
