//! The names that each key of an example can take.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostic;
use crate::model::{
    Callee, CommandId, Direction, FifoId, Origin, Part, Piece, PinId, Topic, counts,
};
use crate::names::{Words, without_bit_suffix};
use crate::number::parse_integer;
use crate::source::Text;

/// Things by name, each with the lengths of its arrays.
pub struct Names<T = Topic> {
    /// What they are, for messages.
    what: &'static str,
    /// `None` where several have that name.
    entries: BTreeMap<String, (Option<T>, Vec<u32>)>,
}

impl<T: Copy> Names<T> {
    pub fn new(what: &'static str) -> Self {
        Self { what, entries: BTreeMap::new() }
    }

    /// The first to take a name keeps it.
    pub fn add(&mut self, name: &str, thing: T, counts: &[u32]) {
        self.entries.entry(name.to_owned()).or_insert((Some(thing), counts.to_vec()));
    }

    /// An address stands for its register, unless several have it.
    fn add_address(&mut self, address: u32, thing: T) {
        let entry = self.entries.entry(address_name(address.into()));
        entry.and_modify(|entry| entry.0 = None).or_insert((Some(thing), Vec::new()));
    }

    /// What `name` stands for, and the position of the element that its indices name.
    pub fn find(&self, name: &Text) -> Result<(T, usize), Diagnostic> {
        let (stem, mut indices) = without_indices(&name.text);
        let mut spellings = vec![stem.clone()];
        if self.entries.contains_key(&name.text) {
            (spellings, indices) = (vec![name.text.clone()], Vec::new());
        } else if let Ok(address) = parse_integer(&stem) {
            spellings.push(address_name(address));
        } else if !stem.contains('.') {
            spellings.extend(Words::new(&stem).map(|words| words.snake()));
        }

        let problem = |title: String| Diagnostic::new(title, name.span);
        let Some((thing, counts)) = spellings.iter().find_map(|name| self.entries.get(name)) else {
            let known = self.entries.keys().map(String::as_str);
            let known = known.filter(|known| !known.starts_with("0x"));
            return Err(
                problem(format!("there is no {} `{name}`", self.what)).suggest(&stem, known)
            );
        };
        let Some(thing) = thing else {
            let title = format!("several registers have the address `{name}`");
            return Err(problem(title).help("give the register's name"));
        };

        let fits = indices.iter().zip(counts).all(|(index, count)| index < count);
        if indices.len() != counts.len() || !fits {
            if counts.is_empty() {
                return Err(problem(format!("`{stem}` is no array")).help("leave the index out"));
            }
            let last: String = counts.iter().map(|count| format!("[{}]", count - 1)).collect();
            let help = format!("its indices go from {} to {last}", "[0]".repeat(counts.len()));
            return Err(problem(format!("`{name}` is no element of its array")).help(help));
        }

        let mut position = 0;
        for (index, count) in indices.iter().zip(counts) {
            position = position * *count as usize + *index as usize;
        }
        Ok((*thing, position))
    }
}

fn address_name(address: i128) -> String {
    format!("0x{address:02X}")
}

/// `CELL[2].LEVEL` as `CELL.LEVEL`, and its indices.
fn without_indices(name: &str) -> (String, Vec<u32>) {
    let mut pieces = name.split('[');
    let mut stem = pieces.next().unwrap_or_default().to_owned();
    let mut indices = Vec::new();
    for piece in pieces {
        if let Some((index, rest)) = piece.split_once(']')
            && let Ok(index) = index.parse()
        {
            indices.push(index);
            stem += rest;
        } else {
            stem = format!("{stem}[{piece}");
        }
    }
    (stem, indices)
}

pub struct Vocabulary {
    pub board: Names,
    /// For `given`.
    pub held: Names,
    /// For `set`.
    pub settable: Names,
    /// For `run`.
    pub callees: Names<Callee>,
    /// For `gives`.
    pub readable: Names,
}

impl Vocabulary {
    pub fn of(part: &Part) -> Self {
        let mut all = Self {
            board: Names::new("board value"),
            held: Names::new("register, field, output or pin"),
            settable: Names::new("writable setting"),
            callees: Names::new("action or command"),
            readable: Names::new("setting, measurement, state, register or field"),
        };
        for (at, value) in part.board.iter().enumerate() {
            all.board.add(&value.name, Topic::Board(at), &[]);
        }
        all.add_methods(part);
        all.add_bits(part);
        for (at, pin) in part.pins.iter().enumerate() {
            if pin.direction != Direction::Analog {
                all.held.add(&pin.name, Topic::Pin(PinId(at)), &[]);
            }
        }
        all
    }

    fn add_methods(&mut self, part: &Part) {
        // A measurement goes first, as it is the getter of a setting that a calibration scales.
        for (at, measurement) in part.measurements.iter().enumerate() {
            self.readable.add(&measurement.name, Topic::Measurement(at), &measurement.counts);
        }
        for (at, setting) in part.settings.iter().enumerate() {
            self.readable.add(&setting.name, Topic::Setting(at), &setting.counts);
            if setting.writable {
                self.settable.add(&setting.name, Topic::Setting(at), &setting.counts);
            }
        }
        for (at, setting) in part.pin_settings.iter().enumerate() {
            self.readable.add(&setting.name, Topic::PinSetting(at), &[]);
        }

        for (at, states) in part.states.iter().enumerate() {
            self.readable.add(&states.name, Topic::States(at), &[]);
        }
        if part.status.is_some() {
            self.readable.add("state", Topic::ChargeState, &[]);
            self.readable.add("health", Topic::Health, &[]);
        }

        for (at, action) in part.actions.iter().enumerate() {
            if !action.is_private {
                self.callees.add(&action.name, Callee::Action(at), &action.counts);
            }
        }
        for (at, command) in part.commands.iter().enumerate() {
            let callee = Callee::Command(CommandId(at));
            self.callees.add(&command.name, callee, &counts(&command.repeats));
        }
    }

    /// Registers, outputs and records, and their fields.
    fn add_bits(&mut self, part: &Part) {
        let mut origins: Vec<Origin> = part.register_ids().map(Origin::Register).collect();
        origins.extend((0..part.commands.len()).map(|at| Origin::Command(CommandId(at))));
        origins.extend((0..part.fifos.len()).map(|at| Origin::Record(FifoId(at))));

        for names in [&mut self.held, &mut self.readable] {
            for &origin in &origins {
                let Some(layout) = part.layout_of(origin) else { continue };
                let (owner, _) = part.names_of(origin);
                let counts = counts(part.repeats_of(origin));
                names.add(owner, Topic::Whole(origin), &counts);

                for (index, field) in layout.fields.iter().enumerate() {
                    if !field.reserved {
                        let topic = Topic::Field(Piece { origin, index });
                        for name in [&*field.name, without_bit_suffix(&field.name)] {
                            names.add(&format!("{owner}.{name}"), topic, &counts);
                        }
                    }
                }
                if let Origin::Register(id) = origin {
                    names.add_address(part[id].address, Topic::Whole(origin));
                }
            }
        }
    }
}
