//! What an input holds of other chips: their dumps in a terminal log, or their simulator's file.

use regsmith_codegen::Error;
use regsmith_codegen::model::Part;

use crate::input::capture::c_number;
use crate::input::lines::Line;
use crate::values::board::Board;

/// The I²C address in a line such as `i2cdump -y -r 0-7 1 0x6a b`.
fn dumped_chip(line: &str) -> Option<u32> {
    let words = line.split_once("i2cdump ")?.1.split_whitespace();
    c_number(words.filter(|word| !word.contains('-') || word.starts_with("i2c-")).nth(1)?)
}

/// Removes them, and gives their addresses. Where no dump is at an address of the part, the chip
/// is taken to be at another.
pub fn leave_others_aside(lines: &mut Vec<(usize, String)>, board: &Board<'_>) -> Vec<u32> {
    let addresses =
        board.address.map_or_else(|| board.part.i2c_addresses(), |address| vec![address]);
    let is_ours = |chip: &u32| addresses.iter().any(|address| u32::from(*address) == *chip);
    let mut others = Vec::new();
    if !lines.iter().filter_map(|(_, text)| dumped_chip(text)).any(|chip| is_ours(&chip)) {
        return others;
    }

    let mut is_other = false;
    lines.retain(|(_, text)| {
        let chip = dumped_chip(text);
        if chip.is_some() || text.contains("$ ") && !text.contains("   ") {
            is_other = chip.is_some_and(|chip| !is_ours(&chip));
            if is_other {
                others.extend(chip);
            }
        }
        !is_other
    });

    others.sort_unstable();
    others.dedup();
    others
}

/// How the file of a simulated chip starts. The part's name follows, as a JSON string.
pub const SIMULATED: &str = "# Simulated chip: ";

/// Fails if a line of the file `name` says that it keeps another part.
pub fn refuse_another_part(name: &str, line: Line<'_>, part: &Part) -> Result<(), Error> {
    let Some(kept) = line.text.trim().strip_prefix(SIMULATED) else { return Ok(()) };
    if serde_json::from_str::<String>(kept).is_ok_and(|kept| kept == part.name) {
        return Ok(());
    }
    let (number, own) = (line.number, &part.name);
    Err(Error::plain(format!("line {number} of {name}: this file keeps a {kept}, and no {own}")))
}
