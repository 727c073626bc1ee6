//! Puts a simulated chip into made-up states.

use std::time::Duration;

use regsmith::sim::{Chip, Moment};
use serde_json::Value as Json;

use crate::catalog::{Catalog, items, text};
use regsmith_cli::search::Random;

/// What happens to a chip between two calls. Each `u64` is a seed.
#[derive(Clone)]
pub enum Change {
    /// Every bit is random, or the inverse of that.
    Noise { seed: u64, is_inverted: bool },
    /// So many percent of the fields get some documented code.
    Codes { seed: u64, share: usize },
    /// The chip meets some of the conditions that a method tests, now or during the call.
    Meet { seed: u64, method: String },
    /// The chip meets this one of the rows that test a flag, and if it can no other row.
    Announcement(usize),
    /// The chip meets this one of the conditions that end a flag's state.
    Ending(usize),
    /// Flags rise, a condition comes true, the watchdog runs out or the chip resets.
    Incident(u64),
    /// During the next call the chip resets, stalls or damages a reply.
    Trouble(u64),
}

struct Register<'a> {
    name: &'a str,
    /// Its name, with the indices of each element if it is an array.
    elements: Vec<String>,
    fields: &'a [Json],
    is_wide: bool,
}

pub struct States<'a> {
    catalog: &'a Catalog,
    registers: Vec<Register<'a>>,
    /// Those in the status, in state tables and on flags.
    conditions: Vec<&'a [Json]>,
}

impl<'a> States<'a> {
    pub fn new(catalog: &'a Catalog, chip: Option<&Chip>) -> Self {
        let mut registers = Vec::new();
        for register in items(&catalog.export["registers"]) {
            let name = text(&register["name"]);
            let elements = elements(chip.unwrap(), name);
            assert!(!elements.is_empty(), "the simulator has no register {name}");
            let is_wide = register["width"].as_u64().unwrap() > 64;
            registers.push(Register {
                name,
                elements,
                fields: items(&register["fields"]),
                is_wide,
            });
        }

        let keys = ["status", "states", "flags"];
        let conditions = keys.iter().flat_map(|key| conditions(&catalog.export[key])).collect();
        Self { catalog, registers, conditions }
    }

    pub fn apply(&self, change: &Change, chip: &Chip) {
        match change {
            Change::Noise { seed, is_inverted } => {
                self.noise(chip, *is_inverted, &mut Random(*seed))
            }
            Change::Codes { seed, share } => self.codes(chip, *share, &mut Random(*seed)),
            Change::Meet { seed, method } => self.meet_some(chip, method, &mut Random(*seed)),
            Change::Announcement(at) => self.announce(chip, announcements(self.catalog)[*at]),
            Change::Ending(at) => self.meet(chip, endings(self.catalog)[*at], None, &mut Random(0)),
            Change::Incident(seed) => self.incident(chip, &mut Random(*seed)),
            Change::Trouble(seed) => trouble(chip, &mut Random(*seed)),
        }
    }

    /// Each register's name and bytes.
    pub fn save(&self, chip: &Chip) -> Vec<(&str, Vec<u8>)> {
        let names = self.registers.iter().flat_map(|register| &register.elements);
        names.map(|name| (name.as_str(), chip.peek_bytes(name.as_str()).unwrap())).collect()
    }

    fn noise(&self, chip: &Chip, is_inverted: bool, random: &mut Random) {
        for element in self.registers.iter().flat_map(|register| &register.elements) {
            let mut bytes = random.bytes(chip.peek_bytes(element.as_str()).unwrap().len());
            if is_inverted {
                bytes.iter_mut().for_each(|byte| *byte = !*byte);
            }
            chip.poke_bytes(element.as_str(), &bytes).unwrap();
        }
        self.outputs(chip, random);
    }

    fn codes(&self, chip: &Chip, share: usize, random: &mut Random) {
        for register in self.registers.iter().filter(|register| !register.is_wide) {
            for element in &register.elements {
                let (mut mask, mut codes) = (0, 0);
                for field in register.fields {
                    if random.percent(share) {
                        let lsb = field["lsb"].as_u64().unwrap();
                        mask |= max_code(field) << lsb;
                        codes = codes & !(max_code(field) << lsb)
                            | documented_code(field, random) << lsb;
                    }
                }
                if mask != 0 {
                    let old = chip.peek(element.as_str()).unwrap();
                    chip.poke(element.as_str(), old & !mask | codes).unwrap();
                }
            }
        }
        self.outputs(chip, random);
    }

    /// Gives commands, FIFOs and frames something to send.
    fn outputs(&self, chip: &Chip, random: &mut Random) {
        for command in items(&self.catalog.export["commands"]) {
            let len = match (command["output"]["width"].as_u64(), command["output_block"].as_u64())
            {
                (Some(width), _) => width.div_ceil(8) as usize,
                (None, Some(most)) => random.below(most as usize + 1),
                (None, None) => continue,
            };
            let mut output = random.bytes(len);
            // A long number may have a value only while it is small.
            if random.percent(20) {
                output[len / 2..].fill(0);
            }
            let page = if command["pages"].is_null() { "" } else { "[0]" };
            chip.respond(&(first_element(command) + page), &output).unwrap();
        }
        for fifo in items(&self.catalog.export["fifos"]) {
            chip.push(&first_element(fifo), &random.bytes(9)).unwrap();
        }
        chip.set_frame_status(random.bits() as u8);
    }

    fn meet_some(&self, chip: &Chip, method: &str, random: &mut Random) {
        let subject = self.catalog.subject(method).unwrap_or(&self.catalog.export["settings"]);
        let conditions = conditions(subject);
        if conditions.is_empty() {
            return;
        }

        // One row of a table, or most of what an action expects and polls for.
        if random.percent(50) {
            let condition = *random.pick(&conditions);
            return self.meet(chip, condition, None, random);
        }
        for condition in conditions {
            let delay = Duration::from_micros(1 << random.between(8, 16));
            match random.below(5) {
                0 => {}
                1 => self.meet(chip, condition, Some(delay), random),
                _ => self.meet(chip, condition, None, random),
            }
        }
    }

    fn meet(&self, chip: &Chip, condition: &[Json], delay: Option<Duration>, random: &mut Random) {
        for test in condition {
            let Some((owner, field)) = test["field"].as_str().and_then(|path| path.split_once('.'))
            else {
                continue;
            };
            let Some(register) = self.registers.iter().find(|register| register.name == owner)
            else {
                continue;
            };
            let codes = random.pick(items(&test["codes"]));
            let code = random.between(whole(&codes[0]), whole(&codes[1])) as u64;

            for element in &register.elements {
                let path = format!("{element}.{field}");
                match delay {
                    Some(delay) => chip.set_after(&path, code, delay).unwrap(),
                    None => chip.set(&path, code).unwrap(),
                }
            }
        }
    }

    fn announce(&self, chip: &Chip, row: &[Json]) {
        self.meet(chip, row, None, &mut Random(0));

        let holds = |test: &Json| {
            let code = test["field"].as_str().and_then(|field| chip.get(field).ok());
            code.is_some_and(|code| allows(test, code))
        };
        let is_free = |test: &&Json| row.iter().all(|kept| kept["field"] != test["field"]);
        for other in rows(self.catalog) {
            if other.iter().all(holds)
                && let Some(test) = other.iter().find(is_free)
                && let Some(code) = (0..2).find(|code| !allows(test, *code))
            {
                chip.set(text(&test["field"]), code).unwrap();
            }
        }
    }

    fn incident(&self, chip: &Chip, random: &mut Random) {
        match random.below(10) {
            0 => chip.reset(),
            1 | 2 => chip.advance(Duration::from_secs(200)),
            3..=6 if !self.conditions.is_empty() => {
                let condition = *random.pick(&self.conditions);
                self.meet(chip, condition, None, random);
            }
            _ => self.raise_events(chip, random),
        }
    }

    /// Some causes last, and a queue may get several codes.
    fn raise_events(&self, chip: &Chip, random: &mut Random) {
        let mut events = Vec::new();
        for register in &self.registers {
            for field in register.fields {
                if ["rc", "w1c", "w0c"].contains(&text(&field["access"])) {
                    events.extend(register.elements.iter().map(|element| (element, field)));
                }
            }
        }
        if events.is_empty() {
            return;
        }

        for _ in 0..=random.below(5) {
            let (element, field) = random.pick(&events);
            let path = format!("{element}.{}", text(&field["name"]));
            let code = documented_code(field, random).max(1);
            if random.percent(20) {
                chip.hold(&path, code).unwrap();
            } else {
                chip.set(&path, code).unwrap();
            }
        }
    }
}

pub fn restore(chip: &Chip, saved: &[(&str, Vec<u8>)]) {
    for (name, bytes) in saved {
        chip.poke_bytes(*name, bytes).unwrap();
    }
}

/// The rows of the status and of other tables.
fn rows(catalog: &Catalog) -> impl Iterator<Item = &[Json]> {
    ["status", "states"].into_iter().flat_map(|key| conditions(&catalog.export[key]))
}

/// The rows that test a flag.
pub fn announcements(catalog: &Catalog) -> Vec<&[Json]> {
    let flags = items(&catalog.export["flags"]);
    let is_flag = |test: &Json| flags.iter().any(|flag| flag["field"] == test["field"]);
    rows(catalog).filter(|row| row.iter().any(is_flag)).collect()
}

/// The conditions that end a flag's state.
pub fn endings(catalog: &Catalog) -> Vec<&[Json]> {
    conditions(&catalog.export["flags"])
}

fn trouble(chip: &Chip, random: &mut Random) {
    match random.below(3) {
        0 => chip.set_stalled(true),
        1 => chip.reset_at_transfer(random.below(8), Moment::After),
        _ => chip.damage_reply(random.below(3), random.below(16)),
    }
}

/// The names that the simulator has for a register: its own, or one for each index.
fn elements(chip: &Chip, name: &str) -> Vec<String> {
    const MOST_INDICES: usize = 3;
    if chip.peek_bytes(name).is_ok() {
        return vec![name.to_owned()];
    }
    if name.matches('[').count() == MOST_INDICES {
        return Vec::new();
    }
    let each = (0..).map(|index| elements(chip, &format!("{name}[{index}]")));
    each.take_while(|found| !found.is_empty()).flatten().collect()
}

fn first_element(site: &Json) -> String {
    text(&site["name"]).to_owned() + &"[0]".repeat(items(&site["repeats"]).len())
}

/// Each list of tests that is anywhere in a piece of the export.
fn conditions(json: &Json) -> Vec<&[Json]> {
    match json {
        Json::Array(tests)
            if tests.iter().any(|test| test["field"].is_string() && test["codes"].is_array()) =>
        {
            vec![tests]
        }
        Json::Array(list) => list.iter().flat_map(conditions).collect(),
        Json::Object(keys) => keys.values().flat_map(conditions).collect(),
        _ => Vec::new(),
    }
}

fn allows(test: &Json, code: u64) -> bool {
    let has = |range: &Json| (whole(&range[0])..=whole(&range[1])).contains(&code.into());
    items(&test["codes"]).iter().any(has)
}

fn whole(json: &Json) -> i128 {
    json.as_number().and_then(|number| number.as_i128()).unwrap()
}

fn max_code(field: &Json) -> u64 {
    let width = whole(&field["msb"]) - whole(&field["lsb"]) + 1;
    u64::MAX >> (64 - width.min(64))
}

fn documented_code(field: &Json, random: &mut Random) -> u64 {
    let entries =
        Vec::from_iter(items(&field["values"]).iter().filter(|entry| entry["reserved"] != true));
    if entries.is_empty() {
        return random.bits() & max_code(field);
    }
    let entry = random.pick(&entries);
    random.between(whole(&entry["first"]), whole(&entry["last"])) as u64 & max_code(field)
}
