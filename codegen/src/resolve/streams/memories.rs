//! The part's memories.

use crate::diagnostic::Diagnostic;
use crate::model::{ChipMemory, Codec, Domain, PageMode, Paging, Parameter, Way, flattened};
use crate::names::{Words, affix};
use crate::resolve::actions::Place;
use crate::resolve::bus::frames::beyond;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Spanned, Text};

/// A number that the steps around a piece can name.
fn argument(name: &str, min: u32, max: u32) -> Parameter {
    Parameter {
        name: name.to_owned(),
        ident: name.to_owned(),
        doc: String::new(),
        domain: Domain::Whole { min: min.into(), max: max.into() },
        default: None,
        is_rounded: false,
    }
}

impl Resolver<'_> {
    pub fn memories(&mut self) {
        self.check_count(&self.source.memories, "memories");
        for (name, written) in self.source.memories.iter().take(crate::limits::NAMED_FORMULAS) {
            match self.memory(name, written) {
                Some(memory) => self.part.memories.push(memory),
                None => _ = self.rejected.insert(name.text.clone()),
            }
        }
    }

    fn memory(&mut self, name: &Text, written: &syntax::Memory) -> Option<ChipMemory> {
        let words = Words::of(name, self.sink)?;
        let storage_method = affix("into_", &words.snake(), "");
        self.methods.claim([words.snake(), storage_method.clone()], name.span, self.sink);
        if self.part.codecs().any(|codec| !matches!(codec, Codec::Plain(_))) {
            return self
                .sink
                .reject(beyond("a memory cannot have a `crc` or a `frame`", name.span));
        }

        let size = self.above_zero(written.size, "size")?;
        let way = self.way(name, written)?;
        let (banks, bank_size) = self.banks(written, way)?;
        let (readable, writable) = self.memory_access(written, way)?;

        let align = match written.align {
            Some(align) => self.unit_of(align, "align", banks[0], bank_size)?,
            None => 1,
        };
        let mut page = None;
        if let Some(stated) = written.page {
            page = Some(self.unit_of(stated, "page", banks[0], bank_size)?);
            if *stated < align {
                let title = "a `page` is smaller than `align`";
                return self.sink.reject(Diagnostic::new(title, stated.span));
            }
        }

        let mut other_reads = Vec::new();
        for other in &written.other_reads {
            other_reads.push((*other.code, self.dummy_bytes(other.dummy_bytes)));
        }

        let memory = ChipMemory {
            name: name.text.clone(),
            method: words.snake(),
            storage_method,
            type_name: self.claim_handle(&words.before("Memory"), name.span),
            doc: written.doc.clone(),
            section: written.section.clone(),
            size,
            banks,
            bank_size,
            page,
            align,
            readable,
            writable,
            way,
            other_reads,
            requires: Vec::new(),
            arguments: vec![
                argument("offset", 0, size - 1),
                argument("length", 1, page.unwrap_or(size)),
            ],
            before: Vec::new(),
            after: Vec::new(),
            erases: Vec::new(),
        };
        self.check_apart(&memory, name.span);
        Some(memory)
    }

    fn memory_access(&mut self, written: &syntax::Memory, way: Way) -> Option<(bool, bool)> {
        let (can_read, can_write) = match way {
            Way::Address => (true, true),
            Way::Coded(codes) => (codes.read.is_some(), codes.write.is_some()),
            Way::Through(id) => (self.part[id].readable, self.part[id].writable),
        };
        let Some(access) = written.access else { return Some((can_read, can_write)) };

        let (readable, writable) = self.directions(access, "a memory")?;
        if readable && !can_read || writable && !can_write {
            let verb = if readable && !can_read { "read" } else { "write" };
            let title = format!("nothing says how to {verb} it");
            let help = format!("give it the code `{verb}`, or a FIFO that allows that");
            return self.sink.reject(Diagnostic::new(title, access.span).help(help));
        }
        Some((readable, writable))
    }

    /// A size that divides a memory evenly. A driver finds its ends with a mask.
    pub(super) fn unit_of(
        &mut self,
        unit: Spanned<u32>,
        key: &str,
        first: u32,
        size: u32,
    ) -> Option<u32> {
        if !unit.is_power_of_two() || !size.is_multiple_of(*unit) || !first.is_multiple_of(*unit) {
            let title = format!(
                "`{key}` is a power of two that divides the memory's `size` and its `address`"
            );
            return self.sink.reject(Diagnostic::new(title, unit.span).help("all count bytes"));
        }
        Some(*unit)
    }

    /// To be called once all that a step can name is known.
    pub fn memory_steps(&mut self) {
        for (name, written) in self.source.memories.iter() {
            let Some(at) = self.memory_at(&name.text) else { continue };
            let memory = self.part.memories[at].clone();

            let place = Place::own(&memory.arguments, false);
            let requires = self.condition(&written.requires, true).unwrap_or_default();
            let before = self.steps(&written.before, place);
            let after = self.steps(&written.after, Place::own(&memory.arguments, true));
            let erases = self.erases(&memory, &written.erase);

            let has_steps = !(written.before.is_empty() && written.after.is_empty());
            if (has_steps || !written.erase.is_empty())
                && !memory.writable
                && !memory.reads_by_steps()
            {
                let title = "`before`, `after` and `erase` are for a memory that can be written";
                self.sink.report(Diagnostic::new(title, name.span));
            }
            if memory.reads_by_steps()
                && before.len() >= written.before.len()
                && !self.part.arguments_in(&flattened(&before), &memory.arguments)[0]
            {
                let title = format!("nothing tells the chip where in `{name}` the bytes go");
                let help = "name `offset` in a step under `before`; for bytes that only follow \
                            one another, the FIFO alone is enough";
                self.sink.report(Diagnostic::new(title, name.span).help(help));
            }

            let memory = ChipMemory { requires, before, after, erases, ..memory };
            if matches!(memory.way, Way::Address) && written.i2c_addresses.is_empty() {
                self.check_pointer(&memory, name);
            }
            self.part.memories[at] = memory;
        }
    }

    /// A memory among the registers moves its bytes with their pointer.
    fn check_pointer(&mut self, memory: &ChipMemory, name: &Text) {
        if self.part.paired_writes && memory.writable {
            let title = "with `paired_writes`, the chip would take every other byte for an address";
            self.sink.report(Diagnostic::new(title, name.span).help("give it `access: r`"));
        }

        if let Some(Paging { field, mode: PageMode::Increment }) = self.part.paging
            && !memory.requires.iter().any(|test| test.field() == Some(field) && !test.accepts(0))
        {
            let path = self.part.path(field);
            let title = format!("unless `{path}` is set, all its bytes would go to one address");
            let help = format!("add `requires: {{ {path}: 1 }}`");
            self.sink.report(Diagnostic::new(title, name.span).help(help));
        }
    }
}
