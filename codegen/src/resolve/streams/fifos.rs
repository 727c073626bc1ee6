//! The part's FIFOs, their records, and how many of those wait.

use crate::diagnostic::Diagnostic;
use crate::escape::one_line;
use crate::formula::{Dimension, Op, Rational, Term, parse};
use crate::limits;
use crate::model::{Access, Available, Drain, Fifo, FifoId, Layout, Origin, counts};
use crate::names::Words;
use crate::resolve::actions::Place;
use crate::resolve::registers::addresses::{Occupant, Space, has_own_flags};
use crate::resolve::registers::blocks::Found;
use crate::resolve::registers::layout::Written;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Spanned, Text};

impl<'a> Resolver<'a> {
    pub fn fifo(&mut self, found: &Found<'a, syntax::Fifo>, space: &mut Space) -> Option<Fifo> {
        let written = found.written;
        self.check_fifo(found.key.span);
        let words = found.words(self, None)?;
        self.methods.claim([words.snake()], found.key.span, self.sink);

        let (readable, writable) = match written.access {
            Some(access) => self.directions(access, "a FIFO")?,
            None => (true, true),
        };

        // A FIFO often stands at the address of the register that shows its head.
        let occupant = Occupant {
            name: found.name.clone(),
            span: written.address.span,
            block: found.around.block,
            page: None,
            readable,
            writable,
            overlaps: true,
            has_own_flags: has_own_flags(
                [readable, writable],
                [written.read_flag, written.write_flag],
            ),
        };
        let repeats = found.around.repeats.clone();
        let first = found.around.base + u64::from(*written.address);
        let address = self.occupy(space, first, &repeats, occupant, false)?;

        let drain = self.drain(found, &words, readable);
        self.written_fifos.push((found.key.span, written));
        Some(Fifo {
            name: found.name.clone(),
            method: words.snake(),
            doc: found.doc(&written.doc),
            address,
            repeats,
            readable,
            writable,
            increment: written.increment,
            drain,
        })
    }

    /// Its formula, its condition and its steps come later.
    fn drain(
        &mut self,
        found: &Found<'a, syntax::Fifo>,
        words: &Words,
        readable: bool,
    ) -> Option<Drain> {
        let written = found.written;
        let problem = |title: &str| Diagnostic::new(title, found.key.span);
        if written.record.is_none() && written.available.is_none() {
            let has_steps = !(written.before.is_empty() && written.after.is_empty());
            if has_steps
                || written.capacity.is_some()
                || written.one_by_one
                || !written.requires.is_empty()
            {
                let title = "`capacity`, `one_by_one`, `requires`, `before` and `after` are for a \
                             FIFO that has a `record` or `available`";
                self.sink.report(problem(title));
            }
            return None;
        }
        if !readable {
            return self
                .sink
                .reject(problem("`record` and `available` are for a FIFO that is read"));
        }

        let mut capacity = None;
        if let Some(stated) = written.capacity
            && self.above_zero(stated, "capacity").is_some()
        {
            capacity = Some(self.at_most(stated, limits::FIFO_ENTRIES, "a FIFO's `capacity`"));
        }
        let record = match &written.record {
            Some(record) => Some(self.record(found, record, words)?),
            None => None,
        };
        Some(Drain {
            type_name: self.claim_handle(&words.before("Fifo"), found.key.span),
            record,
            available: None,
            capacity,
            one_by_one: written.one_by_one,
            requires: Vec::new(),
            before: Vec::new(),
            after: Vec::new(),
        })
    }

    fn record(
        &mut self,
        found: &Found<'a, syntax::Fifo>,
        written: &'a Spanned<syntax::Record>,
        words: &Words,
    ) -> Option<Layout> {
        if self.registers.contains_key(&found.name) {
            let title = format!("a formula could not tell this `{}` from the register", found.name);
            let problem = Diagnostic::new(title, found.key.span);
            return self.sink.reject(problem.help("rename one of them"));
        }

        let width = self.width(Some(written.width))?;
        self.payload_layout(Written {
            name: found.name.clone(),
            words: words.before("Record"),
            span: found.key.span,
            width,
            byte_order: written.byte_order,
            access: Access::Read,
            reset: None,
            fields: &written.value.fields,
        })
    }

    /// To be called once all that a formula or a step can name is known.
    pub fn fifo_steps(&mut self) {
        for (at, (span, written)) in self.written_fifos.clone().into_iter().enumerate() {
            let Some(drain) = self.part.fifos[at].drain.clone() else { continue };
            let counts = counts(&self.part.fifos[at].repeats);
            self.counts = if counts.is_empty() { None } else { Some(counts) };

            let len = self.part.fifos[at].entry_len();
            let drain = Drain {
                available: written.available.as_ref().and_then(|text| self.available(text, len)),
                requires: self.condition(&written.requires, true).unwrap_or_default(),
                before: self.steps(&written.before, Place::around_fifo(false)),
                after: self.steps(&written.after, Place::around_fifo(true)),
                ..drain
            };
            self.counts = None;

            let counted = drain.available.as_ref().map(|available| available.formula);
            let mut origins = self.part.origins(counted.as_slice());
            origins.extend(drain.steps().flat_map(|step| self.part.named_by(step)));
            if origins.iter().any(|origin| matches!(origin, Origin::Record(_))) {
                let title = "a FIFO's `available` and its steps cannot take a record";
                self.sink.report(Diagnostic::new(title, span));
                continue;
            }
            self.part.fifos[at].drain = Some(drain);
        }
    }

    /// `len` is the size of an entry in bytes.
    fn available(&mut self, text: &Text, len: usize) -> Option<Available> {
        let (value, _) = self.formula(text, &[])?;
        if value.dimension != Dimension::NONE || !value.is_whole {
            let problem = Diagnostic::new("`available` is a whole number of entries", text.span);
            return self
                .sink
                .reject(problem.help("round a quotient down, as `floor(COUNT.BYTES / 6)`"));
        }

        let origins = self.part.origins(&[value.id]);
        if origins.is_empty() {
            let problem = Diagnostic::new("this reads nothing from the chip", text.span);
            return self.sink.reject(problem.help("a field is named as REGISTER.FIELD"));
        }
        self.check_inputs(&origins, text.span);
        if len > 1 {
            self.warn_of_a_count_of_bytes(text, len);
        }
        Some(Available { formula: value.id, text: one_line(&text.text) })
    }

    /// A count that is too high takes bytes from an empty FIFO, and gives them as records.
    fn warn_of_a_count_of_bytes(&mut self, text: &Text, len: usize) {
        let Ok([expr]) = parse(text, &self.part.units) else { return };
        let mut divisors = Vec::new();
        for part in expr.parts() {
            if let Term::Binary(Op::Divide, _, divisor) = &part.term
                && let Term::Number(number, _) = divisor.term
            {
                divisors.push(number);
            }
        }

        let names_bytes = expr.names().any(|(name, _)| name.to_lowercase().contains("byte"));
        let (title, other) = match divisors.first() {
            Some(_) if divisors.contains(&Rational::whole(len as i128)) => return,
            Some(divisor) => (
                format!("this divides by {divisor}, and a record has {len} bytes"),
                format!("for a count of words, write `floor(COUNT.WORDS * 2 / {len})`"),
            ),
            None if names_bytes => (
                format!("this seems to count bytes, and `available` counts records of {len}"),
                "if the chip counts records, give the field another name".to_owned(),
            ),
            None => return,
        };
        let help = format!("for a count of bytes, write `floor(COUNT.BYTES / {len})`; {other}");
        self.sink.warn(Diagnostic::new(title, text.span).help(help));
    }

    pub fn fifo_called(&mut self, name: &Text) -> Option<FifoId> {
        if let Some(at) = self.part.fifos.iter().position(|fifo| fifo.name == name.text) {
            return Some(FifoId(at));
        }

        let known = self.part.fifos.iter().map(|fifo| &*fifo.name);
        let problem = Diagnostic::new(format!("there is no FIFO `{name}`"), name.span);
        self.sink.reject(problem.suggest(&name.text, known))
    }
}
