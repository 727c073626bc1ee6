//! The file that keeps a simulated chip between calls. It is a dump, with the rest of the chip's
//! state in comments.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::Duration;

use regsmith::sim::Chip;
use regsmith::support::sim::{HiddenState, Probe};
use regsmith_codegen::Error;
use regsmith_codegen::model::{Part, counts, element_names};
use regsmith_codegen::output::{Output, overwrite};
use serde_json::json;

use crate::contents::{Input, SIMULATED, gather, refuse_another_part};
use crate::input::dump::{Element, Registers};
use crate::input::lines::{Line, Lines};
use crate::part::simulator;
use crate::values::board::Board;
use crate::values::value::hex;

const STATE: &str = "# State: ";

/// The watchdog's time and that of each rule in nanoseconds, the outputs and the memories. They go by
/// their names, so that a file outlasts a change of the description.
type Named = (
    Option<u64>,
    BTreeMap<String, u64>,
    BTreeMap<String, Vec<u8>>,
    BTreeMap<String, BTreeMap<u32, u8>>,
);

/// A simulated chip, and its file, which no other command can use meanwhile.
pub struct ChipFile {
    pub probe: Probe,
    path: PathBuf,
    lock: File,
}

impl ChipFile {
    /// With a copy of `chip`, which stays as it is if the file is missing or empty.
    pub fn open(path: &Path, board: &Board<'_>, chip: &Chip) -> Result<Self, Error> {
        let lock = File::options().read(true).append(true).create(true).open(path);
        let lock = lock.map_err(|error| Error::io("open", path, &error))?;
        let probe = Probe::on_copy_of(chip);
        if lock.metadata().is_ok_and(|file| !file.is_file() || file.len() > 0) {
            load(path, board, &probe)?;
        }

        // Windows would not let the file be read under this lock.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let name = path.display();
            return Err(Error::plain(format!(
                "another command is using {name}; end that one first"
            )));
        }
        Ok(Self { probe, path: path.to_owned(), lock })
    }

    pub fn close(self, registers: &Registers<'_>) -> Result<(), Error> {
        let text = text(registers, &self.probe);
        drop(self.lock);
        overwrite(&[Output { path: self.path, text }]).map(drop)
    }
}

fn load(path: &Path, board: &Board<'_>, probe: &Probe) -> Result<(), Error> {
    let part = board.part;
    let (mut lines, name) = (Lines::open(path)?, path.display());
    let mut hidden = probe.hidden_state();
    let (mut is_ours, mut has_values) = (false, false);
    while let Some((number, line)) = lines.next(|| Ok(()))? {
        let line = line.trim();
        if line.starts_with(SIMULATED) {
            refuse_another_part(&lines.name, Line { number, text: line }, part)?;
            is_ours = true;
        } else if let Some(state) = line.strip_prefix(STATE) {
            let Ok(named) = serde_json::from_str(state) else {
                return Err(Error::plain(format!("line {number} of {name} is damaged; delete it")));
            };
            take(part, named, &mut hidden);
        } else {
            has_values |= !line.is_empty() && !line.starts_with('#');
        }
    }
    if !is_ours {
        return Err(Error::plain(format!(
            "{name} keeps no simulated chip, so it is not replaced; name a new file"
        )));
    }

    let mut contents = probe.contents();
    if has_values {
        put_values(path, board, probe, &mut contents)?;
    }
    probe.resume(&contents, hidden);
    Ok(())
}

fn take(part: &Part, (since_fed, running, outputs, memories): Named, hidden: &mut HiddenState) {
    hidden.since_fed = since_fed.map(Duration::from_nanos);
    for (rule, time) in part.simulation.rules.iter().zip(&mut hidden.running) {
        *time = running.get(&rule.title).copied().map(Duration::from_nanos);
    }
    for (name, output) in command_names(part).iter().zip(&mut hidden.outputs) {
        if let Some(kept) = outputs.get(name).filter(|kept| kept.len() == output.len()) {
            output.clone_from(kept);
        }
    }
    for (memory, bytes) in part.memories.iter().zip(&mut hidden.memories) {
        *bytes = memories.get(&memory.name).cloned().unwrap_or_default();
    }
}

fn put_values(
    path: &Path,
    board: &Board<'_>,
    probe: &Probe,
    contents: &mut [u8],
) -> Result<(), Error> {
    let mut registers = Registers::new(board.part);
    let (given, remarks) = gather(board, &mut registers, vec![Input::File(path)], None)?;
    let doubts = remarks.warnings(&registers, &given);
    if !doubts.is_empty() {
        let advice =
            format!("write each line of {} as `NAME = 0x3C`, or delete it", path.display());
        return Err(Error::several(doubts.into_iter().chain([advice])));
    }

    let starts = simulator::starts(board.part, probe);
    for (id, bits) in &given.values {
        let Element { id, position, .. } = registers[*id];
        for (byte, given) in contents[starts[id.0][position]..].iter_mut().zip(&bits.bytes) {
            *byte = *given;
        }
    }
    Ok(())
}

fn text(registers: &Registers<'_>, probe: &Probe) -> String {
    let part = registers.part;
    let mut text = format!("{SIMULATED}{}\n", json!(part.name));
    text += "# Change a value to change the chip. Delete this file to power the chip up anew.\n";

    let (contents, starts) = (probe.contents(), simulator::starts(part, probe));
    let mut listed = BTreeSet::new();
    for (_, element) in registers.iter() {
        // Of the registers that overlap, the first stands for all.
        let start = starts[element.id.0][element.position];
        if listed.insert(start) {
            let bytes = contents[start..].iter().take(element.register.layout.len());
            text += &format!("{} = {}\n", element.name, hex(&Vec::from_iter(bytes.copied())));
        }
    }

    text + &format!("{STATE}{}\n", json!(named(part, probe.hidden_state())))
}

fn named(part: &Part, hidden: HiddenState) -> Named {
    let nanos = |time: Duration| time.as_nanos() as u64;
    let mut running = BTreeMap::new();
    for (rule, time) in part.simulation.rules.iter().zip(hidden.running) {
        running.extend(time.map(|time| (rule.title.clone(), nanos(time))));
    }

    let outputs = command_names(part).into_iter().zip(hidden.outputs);
    let outputs = outputs.filter(|(_, output)| !output.is_empty());
    let memories = part.memories.iter().map(|memory| memory.name.clone()).zip(hidden.memories);
    (hidden.since_fed.map(nanos), running, outputs.collect(), memories.collect())
}

fn command_names(part: &Part) -> Vec<String> {
    let commands = part.commands.iter();
    commands.flat_map(|command| element_names(&command.name, &counts(&command.repeats))).collect()
}
