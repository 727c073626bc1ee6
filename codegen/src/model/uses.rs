//! What formulas use.

use std::collections::{BTreeSet, HashMap};

use super::behavior::{Action, Outcome};
use super::condition::Requirement;
use super::ids::FifoId;
use super::layout::{Field, Layout};
use super::map::Repeat;
use super::measurement::{Operand, Origin, Piece, Sample};
use super::part::Part;
use crate::formula::{FormulaId, Leaf, Node};

impl Part {
    /// `None` for a command with no output, which no formula names.
    pub fn layout_of(&self, origin: Origin) -> Option<&Layout> {
        match origin {
            Origin::Register(id) => Some(&self[id].layout),
            Origin::Command(id) => self[id].output.as_ref(),
            Origin::Record(id) => self[id].record(),
        }
    }

    /// The same, unless it is the output of a command that takes bytes, which no formula has.
    pub fn layout_for_formulas(&self, origin: Origin) -> Option<&Layout> {
        match origin {
            Origin::Command(id) if self[id].has_input() && self[id].input.is_none() => None,
            _ => self.layout_of(origin),
        }
    }

    pub fn repeats_of(&self, origin: Origin) -> &[Repeat] {
        match origin {
            Origin::Register(id) => &self[id].repeats,
            Origin::Command(id) => &self[id].repeats,
            Origin::Record(id) => &self[id].repeats,
        }
    }

    pub fn field_of(&self, piece: Piece) -> &Field {
        let fields = self.layout_of(piece.origin).map_or(&[][..], |layout| &layout.fields);
        &fields[piece.index]
    }

    /// The datasheet's name of a register, a command or a FIFO, and its method.
    pub fn names_of(&self, origin: Origin) -> (&str, &str) {
        match origin {
            Origin::Register(id) => (&self[id].name, &self[id].method),
            Origin::Command(id) => (&self[id].name, &self[id].method),
            Origin::Record(id) => (&self[id].name, &self[id].method),
        }
    }

    /// Whether a driver reads it once, and keeps it.
    pub fn is_factory(&self, origin: Origin) -> bool {
        matches!(origin, Origin::Register(id) if self[id].factory && self[id].repeats.is_empty())
    }

    pub fn operands_of(&self, formulas: &[FormulaId]) -> impl Iterator<Item = &Operand> {
        self.formulas.leaves(formulas).filter_map(|leaf| match leaf {
            Leaf::Operand(index) => Some(&self.operands[index]),
            _ => None,
        })
    }

    /// What a formula requires, also through the measurements that it uses.
    pub fn requirements_of(&self, formula: FormulaId) -> Vec<&Requirement> {
        let mut nodes = self.formulas.nodes_of(&[formula]);
        self.requirements.iter().filter(|requirement| nodes.remove(&requirement.check)).collect()
    }

    /// The operands that a formula's value comes from, without those that it only checks.
    pub fn inputs_of(&self, formula: FormulaId) -> Vec<&Operand> {
        let checks: Vec<FormulaId> =
            self.requirements_of(formula).iter().map(|requirement| requirement.check).collect();

        let mut found = BTreeSet::new();
        let mut pending = vec![formula];
        while let Some(id) = pending.pop() {
            if !checks.contains(&id) && found.insert(id) {
                pending.extend(self.formulas[id].operands());
            }
        }

        let operand = |id| match self.formulas[id] {
            Node::Leaf(Leaf::Operand(at)) => Some(&self.operands[at]),
            _ => None,
        };
        found.into_iter().filter_map(operand).collect()
    }

    /// The registers and the commands that some formulas read.
    pub fn origins(&self, formulas: &[FormulaId]) -> BTreeSet<Origin> {
        self.operands_of(formulas)
            .flat_map(|operand| &operand.pieces)
            .map(|piece| piece.origin)
            .collect()
    }

    /// Two of `origins` at one address, as the results of two conversions may be. Reading both in a
    /// row gives the same one twice.
    pub fn rivals(&self, origins: &BTreeSet<Origin>) -> Option<[Origin; 2]> {
        let mut seen = HashMap::new();
        for &origin in origins {
            let place = match origin {
                Origin::Register(id) => (Some(self[id].page), self[id].address),
                Origin::Command(id) => (None, self[id].address),
                Origin::Record(id) => (Some(None), self[id].address),
            };
            if let Some(first) = seen.insert(place, origin) {
                return Some([first, origin]);
            }
        }
        None
    }

    /// Whether some formulas can be worked out without an action that keeps one of their readings.
    pub fn can_read_at_once(&self, formulas: &[FormulaId]) -> bool {
        let origins = self.origins(formulas);
        self.rivals(&origins).is_none() && self.lacks_input(&origins).is_none()
    }

    /// A command among `origins` that a formula cannot run by itself, as its input has no default.
    pub fn lacks_input(&self, origins: &BTreeSet<Origin>) -> Option<Origin> {
        let is_open =
            |input: &Layout| input.named_fields().any(|field| input.reset_code(field).is_none());
        let lacks = |origin: &Origin| match *origin {
            Origin::Command(id) => self[id].input.as_ref().is_some_and(is_open),
            Origin::Register(_) | Origin::Record(_) => false,
        };
        origins.iter().copied().find(lacks)
    }

    /// The formulas of any measurement or sample that an action returns.
    pub fn returned(&self, action: &Action) -> Vec<FormulaId> {
        match &action.result {
            Some(Outcome::Measurement(at)) => vec![self.measurements[*at].formula],
            Some(Outcome::Sample(at)) => self.formulas_of(&self.samples[*at]),
            Some(Outcome::Setting(_)) | None => Vec::new(),
        }
    }

    /// The names of its members.
    pub fn names_in<'a>(&'a self, sample: &'a Sample) -> impl Iterator<Item = &'a str> {
        let measured = sample.members.iter().map(|at| &*self.measurements[*at].name);
        measured.chain(sample.held.iter().map(|held| &*held.name))
    }

    /// One for each member.
    pub fn formulas_of(&self, sample: &Sample) -> Vec<FormulaId> {
        let measured = sample.members.iter().map(|at| self.measurements[*at].formula);
        measured.chain(sample.held.iter().map(|held| held.formula)).collect()
    }

    /// Whether some formulas run a command, or take a record, that needs a delay.
    pub fn waits_for(&self, formulas: &[FormulaId]) -> bool {
        let may_wait =
            !self.fifos.is_empty() || self.commands.iter().any(|command| command.wait.is_some());
        may_wait && self.origins(formulas).into_iter().any(|origin| self.waits_to_read(origin))
    }

    pub fn waits_to_read(&self, origin: Origin) -> bool {
        match origin {
            Origin::Register(_) => false,
            Origin::Command(id) => self[id].wait.is_some(),
            Origin::Record(id) => self.waits_to_drain(id),
        }
    }

    /// The same for counting what waits in a FIFO.
    pub fn waits_to_count(&self, id: FifoId) -> bool {
        let available = self[id].drain.as_ref().and_then(|drain| drain.available.as_ref());
        available.is_some_and(|available| self.waits_for(&[available.formula]))
    }

    /// The same for taking that.
    pub fn waits_to_drain(&self, id: FifoId) -> bool {
        self.waits_to_count(id) || self.waits(self[id].drain.iter().flat_map(|drain| drain.steps()))
    }
}
