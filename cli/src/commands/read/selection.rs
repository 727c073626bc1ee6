//! What `read` is to show, and what it may read for that.

use std::collections::{BTreeMap, BTreeSet};

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::{FieldId, Origin, Row, Selector, Test, element_names};

use super::names::{Names, Topic};
use super::streams::Stream;
use crate::bench::harm::{is_harmless, read_has_effect};
use crate::commands::decode::Explanation;
use crate::contents::Contents;
use crate::input::dump::{ElementId, Registers, without_indices};
use crate::output::table::listed;
use crate::values::board::Board;
use crate::values::reading::{changing, lacks_element};

#[derive(Default)]
pub struct Selection {
    /// Whether all that has been read is shown.
    pub is_all: bool,
    /// The registers to read.
    pub registers: BTreeSet<ElementId>,
    /// The outputs and the records that may be fetched, each with its position in its array.
    pub fetched: BTreeSet<(Origin, usize)>,
    pub streams: Vec<Stream>,
    /// The methods of the driver that read what is named.
    pub methods: Vec<Subject>,
    /// The registers to show.
    pub named: BTreeSet<ElementId>,
    /// Those that hold the result of a measurement that is named.
    results: BTreeSet<ElementId>,
    /// The tables, the settings and the measurements to show.
    shown: BTreeSet<String>,
    /// Each register that is needed for something else, and the name of that.
    needs: Vec<(ElementId, String)>,
}

impl Selection {
    pub fn new(
        board: &Board<'_>,
        registers: &Registers<'_>,
        words: &[String],
    ) -> Result<Self, Error> {
        let names = Names::new(registers);
        let mut selection = Self::default();
        if words.is_empty() {
            selection.add(registers, Topic::All)?;
        }
        let found = Error::gather(words.iter().map(|word| names.find(word)))?;
        for (word, mut topics) in words.iter().zip(found) {
            topics.retain(|topic| match topic {
                Topic::Measurement(at, nth) => {
                    !lacks_element(board, &board.part.measurements[*at], *nth)
                }
                _ => true,
            });
            if topics.is_empty() {
                return Err(Error::plain(format!("this board has no `{word}`")));
            }
            for topic in topics {
                selection.add(registers, topic)?;
            }
        }

        let mut unnamed = BTreeMap::<&str, BTreeSet<&str>>::new();
        for (id, user) in &selection.needs {
            let element = &registers[*id];
            if !element.register.layout.readable {
                let name = &element.name;
                return Err(Error::plain(format!(
                    "`{user}` needs {name}, which can only be written"
                )));
            }
            if !selection.allows(registers, *id) {
                unnamed.entry(user).or_default().insert(&element.name);
            }
        }
        if !unnamed.is_empty() {
            return Err(Error::several(unnamed.into_iter().map(|(user, names)| {
                let names = Vec::from_iter(names).join(" ");
                format!("`{user}` needs a read that clears flags; to allow that, add: {names}")
            })));
        }

        selection.registers.extend(selection.needs.iter().map(|(id, _)| *id));
        Ok(selection)
    }

    /// A read may have an effect only if its register is named, or the measurement that it holds.
    pub fn allows(&self, registers: &Registers<'_>, id: ElementId) -> bool {
        self.named.contains(&id)
            || self.results.contains(&id)
            || !read_has_effect(registers, &registers[id])
    }

    fn add(&mut self, registers: &Registers<'_>, topic: Topic) -> Result<(), Error> {
        let part = registers.part;
        match topic {
            Topic::All => {
                self.is_all = true;
                let harmless =
                    registers.iter().filter(|(_, element)| is_harmless(registers, element));
                self.registers.extend(harmless.map(|(id, _)| id));
            }
            Topic::Status => {
                if let Some(status) = &part.status {
                    self.add_table(registers, "status", &status.state);
                    self.add_table(registers, "status", &status.health);
                }
            }
            Topic::States(at) => {
                self.add_table(registers, &part.states[at].name, &part.states[at].rows)
            }
            Topic::Setting(at, position) => {
                let setting = &part.settings[at];
                let name = element_names(&setting.name, &setting.counts).swap_remove(position);
                if !setting.readable {
                    return Err(Error::plain(format!("`{name}` can only be written")));
                }
                self.methods.push(Subject::Getter(at));
                self.add_fields(registers, &name, setting.pieces(), position);
            }
            Topic::Measurement(at, position) => self.add_measurement(registers, at, position)?,
            Topic::Sample(at, position) => self.add_sample(registers, at, position)?,
            Topic::Register(id) => self.add_register(registers, id)?,
            Topic::Stream(stream) => {
                stream.check(part)?;
                self.streams.push(stream);
            }
        }
        Ok(())
    }

    fn add_table<T>(&mut self, registers: &Registers<'_>, name: &str, rows: &[Row<T>]) {
        let tests = rows.iter().flat_map(|row| &row.when);
        let fields: BTreeSet<FieldId> = tests.filter_map(Test::field).collect();
        self.add_fields(registers, name, fields, 0);
    }

    fn add_fields(
        &mut self,
        registers: &Registers<'_>,
        name: &str,
        fields: impl IntoIterator<Item = FieldId>,
        position: usize,
    ) {
        self.shown.insert(name.to_owned());
        for field in fields {
            self.needs.push((registers.element(field.register, position), name.to_owned()));
        }
    }

    fn add_measurement(
        &mut self,
        registers: &Registers<'_>,
        at: usize,
        position: usize,
    ) -> Result<(), Error> {
        let part = registers.part;
        let measurement = &part.measurements[at];
        let name = element_names(&measurement.name, &measurement.counts).swap_remove(position);
        if part.procedure(Subject::Measurement(at)).is_none() {
            return Err(Error::plain(format!(
                "only an action can give `{name}`; `run` lists those"
            )));
        }

        for piece in changing(part, measurement) {
            if let Origin::Register(id) = piece.origin {
                let id = registers.element(id, position);
                self.results.insert(id);
                // Flags that the read clears are shown, so that none is lost.
                if registers[id].register.layout.clears() {
                    self.named.insert(id);
                }
            }
        }
        self.add_origins(registers, &name, part.origins(&[measurement.formula]), position);
        self.shown.insert(name);
        self.methods.push(Subject::Measurement(at));
        Ok(())
    }

    fn add_sample(
        &mut self,
        registers: &Registers<'_>,
        at: usize,
        position: usize,
    ) -> Result<(), Error> {
        let part = registers.part;
        let sample = &part.samples[at];
        self.methods.push(Subject::Sample(at));
        for member in &sample.members {
            let is_array = !part.measurements[*member].counts.is_empty();
            self.add_measurement(registers, *member, if is_array { position } else { 0 })?;
        }

        // A setting is shown by its name, and a field with its register.
        for held in &sample.held {
            let origins = part.origins(&[held.formula]);
            if part.settings.iter().any(|setting| setting.name == held.text) {
                self.shown.insert(held.text.clone());
            } else {
                for origin in &origins {
                    if let Origin::Register(id) = origin {
                        self.named.insert(registers.element(*id, position));
                    }
                }
            }
            self.add_origins(registers, &sample.name, origins, position);
        }
        Ok(())
    }

    fn add_origins(
        &mut self,
        registers: &Registers<'_>,
        user: &str,
        origins: BTreeSet<Origin>,
        position: usize,
    ) {
        for origin in origins {
            if let Origin::Register(id) = origin {
                self.needs.push((registers.element(id, position), user.to_owned()));
            } else {
                let is_array = !registers.part.repeats_of(origin).is_empty();
                self.fetched.insert((origin, if is_array { position } else { 0 }));
            }
        }
    }

    fn add_register(&mut self, registers: &Registers<'_>, id: ElementId) -> Result<(), Error> {
        let element = &registers[id];
        if !element.register.layout.readable {
            return Err(Error::plain(format!("{} can only be written", element.name)));
        }

        self.named.insert(id);
        self.registers.insert(id);
        for field in element.register.layout.named_fields() {
            if let Some(Selector::Remote(selector)) = field.selector {
                let selector = registers.element(selector.register, element.position);
                if is_harmless(registers, &registers[selector]) {
                    self.registers.insert(selector);
                }
            }
        }
        Ok(())
    }

    /// What a user who has asked for everything does not get.
    pub fn left_out(&self, registers: &Registers<'_>) -> Option<String> {
        if !self.is_all {
            return None;
        }

        let part = registers.part;
        let mut names = Vec::new();
        for (id, element) in registers.iter() {
            if element.register.layout.readable && !self.registers.contains(&id) {
                names.push(element.name.clone());
            }
        }
        for (at, measurement) in part.measurements.iter().enumerate() {
            let origins = part.origins(&[measurement.formula]);
            let is_fetched = origins.iter().any(|origin| !matches!(origin, Origin::Register(_)));
            let is_named = self.shown.iter().any(|name| without_indices(name) == measurement.name);
            if is_fetched && !is_named && part.procedure(Subject::Measurement(at)).is_some() {
                names.push(measurement.name.clone());
            }
        }
        if self.streams.is_empty() {
            let fifos = part.fifos.iter().filter(|fifo| fifo.readable && fifo.drain.is_some());
            names.extend(fifos.map(|fifo| fifo.name.clone()));
            let memories = part.memories.iter().filter(|memory| memory.readable);
            names.extend(memories.map(|memory| memory.name.clone()));
        }

        if names.is_empty() {
            None
        } else {
            Some(format!("Not read unless you name them: {}.", listed(names)))
        }
    }

    /// What `contents` mean, as far as that was asked for.
    pub fn explain<'a>(
        &self,
        board: &Board<'a>,
        registers: &'a Registers<'a>,
        contents: &'a Contents,
    ) -> Explanation<'a> {
        let mut explanation = Explanation::new(board, registers, contents);
        if self.is_all {
            return explanation;
        }

        if !self.shown.contains("status") {
            explanation.status.clear();
        }
        explanation.states.retain(|(name, _)| self.shown.contains(*name));
        explanation.settings.retain(|(name, _)| self.shown.contains(name));
        explanation.measurements.retain(|(name, _)| self.shown.contains(name));
        explanation.registers.retain(|(element, _)| {
            self.named.contains(&registers.element(element.id, element.position))
        });
        explanation.outputs.clear();
        explanation.missing.clear();
        explanation
    }
}
