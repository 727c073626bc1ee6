//! Where the codes of steps come from, and when their formulas are worked out.

use super::sequencer::{Sequencer, Wanted};
use crate::formula::{FormulaId, Leaf, Node};
use crate::limits;
use crate::lowered::calculation::{Scope, Want};
use crate::lowered::{Binding, CodeFrom, Instruction, ResultEncoding};
use crate::model::{Content, Domain, FieldId, Given, Meaning, Part};

impl Sequencer<'_, '_> {
    pub(super) fn save(&mut self, field: FieldId) -> CodeFrom {
        if !self.saved.contains(&field) {
            self.saved.push(field);
        }
        CodeFrom::Saved(self.saved.iter().take_while(|saved| **saved != field).count())
    }

    /// `is_for_setter` if a setter takes the result in place of a field.
    pub(super) fn code(
        &mut self,
        given: &Given,
        content: Content,
        width: u32,
        is_for_setter: bool,
    ) -> CodeFrom {
        let part = self.transfers.part;
        let formula = match given {
            Given::Formula(formula, _) => *formula,
            Given::Code(code) => return CodeFrom::Constant(*code),
            Given::Saved => return CodeFrom::Constant(0),
            Given::Bytes(at, _) => return CodeFrom::Argument(*at),
        };
        if let Node::Leaf(Leaf::Argument(at)) = part.formulas[formula]
            && let Some(mapping) = part.mapping(content)
            && let (None, Some(names)) = (&mapping.kind, mapping.names)
            && self.arguments[at].domain == Domain::Names(names)
        {
            return CodeFrom::Argument(at);
        }

        let encoding = match content {
            _ if is_for_setter => ResultEncoding::None,
            Content::Coded(id) if part[id].kind.is_some() => ResultEncoding::Mapping(id),
            _ => ResultEncoding::Bits(width),
        };
        self.wanted(want(part, formula, content, width), encoding)
    }

    /// What an action is given for an argument of this domain.
    pub(super) fn passed(&mut self, given: &Given, domain: &Domain) -> CodeFrom {
        let Given::Formula(formula, _) = *given else {
            return self.code(given, Content::Flag, 1, true);
        };
        // A flag and an enum are passed only as they are.
        if let Node::Leaf(Leaf::Argument(at)) = self.transfers.part.formulas[formula]
            && self.arguments[at].domain == *domain
        {
            return CodeFrom::Argument(at);
        }
        self.wanted(Want::new(formula, domain.clone()), ResultEncoding::None)
    }

    /// The microseconds of a wait.
    pub(super) fn micros(&mut self, time: &Given) -> CodeFrom {
        let Given::Formula(formula, _) = *time else { return CodeFrom::Constant(0) };
        let longest = Domain::Whole { min: 0, max: limits::WAIT.as_micros() as i128 };
        self.wanted(Want::new(formula, longest), ResultEncoding::None)
    }

    fn wanted(&mut self, want: Want, encoding: ResultEncoding) -> CodeFrom {
        let part = self.transfers.part;
        let is_fixed = |origin| part.is_factory(origin) && !self.may_have_woken;
        let is_early = part.origins(&[want.formula]).into_iter().all(is_fixed);
        let waiting = if is_early { &mut self.early } else { &mut self.late };
        waiting.push((want, (self.computed, encoding)));
        self.computed += 1;
        CodeFrom::Computed(self.computed - 1)
    }

    pub(super) fn compute(&mut self, wanted: Vec<Wanted>) -> Vec<Instruction> {
        if wanted.is_empty() {
            return Vec::new();
        }
        let (wants, codes): (Vec<_>, Vec<_>) = wanted.into_iter().unzip();
        let scope = Scope { arguments: self.arguments, ..Scope::default() };
        let at = self.calculator.add(self.user, &wants, scope);
        let mut instructions = self.gather(at);
        instructions.push(Instruction::Let(Binding::Computed(at, codes)));
        instructions
    }
}

/// What a formula must give for something that holds `content`.
fn want(part: &Part, formula: FormulaId, content: Content, width: u32) -> Want {
    let Some(mapping) = part.mapping(content) else {
        let is_signed = content == Content::Number { signed: true };
        return Want::new(formula, Domain::of_bits(width, is_signed));
    };
    let Some(kind) = mapping.outer_kind() else {
        let named = mapping.entries.iter().filter(|entry| entry.meaning != Meaning::Reserved);
        let allowed = named.map(|entry| (entry.first.into(), entry.last.into())).collect();
        return Want { allowed, ..Want::new(formula, Domain::of_bits(width, false)) };
    };
    let mut want = Want::new(formula, Domain::of(kind));
    if mapping.scaling.is_none()
        && let Some((min, max)) = mapping.reach()
    {
        want.allowed = vec![(min.into(), max.into())];
    }
    want
}
