//! A `write` step: the fields and settings that it names, and which of them share a transfer.

use super::place::Place;
use crate::diagnostic::Diagnostic;
use crate::formula::Rational;
use crate::model::{
    Access, Content, Domain, FieldId, Given, Lasts, Mapping, Part, RegisterId, Step,
};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{Named, Text};

impl Resolver<'_> {
    pub fn writes(&mut self, written: &Named<Text>, place: Place<'_>) -> Vec<Step> {
        let mut entries = Vec::new();
        for (target, value) in written.iter() {
            let step = match self.setting_at(target) {
                Some(found) => found.and_then(|at| self.set(at, target, value, place)),
                None if self.is_written_unread(target) => self.unread(target, value, place),
                None => self.field_write(target, value, written, place),
            };
            entries.extend(step.map(|step| (step, target.span)));
        }

        let mut steps = Vec::new();
        for step in self.joined(&entries) {
            match (steps.last_mut(), step) {
                (Some(Step::Write(fields)), Step::Write(more)) => fields.extend(more),
                (_, step) => steps.push(step),
            }
        }
        steps
    }

    fn field_write(
        &mut self,
        target: &Text,
        value: &Text,
        step: &Named<Text>,
        place: Place<'_>,
    ) -> Option<Step> {
        let id = self.field_at(target)?;
        let field = self.part[id].clone();
        let given = self.given(&field, value, place.arguments)?;
        if !field.access.is_writable() {
            let title = format!("`{target}` cannot be written");
            self.sink.report(Diagnostic::new(title, target.span));
        }
        if field.consecutive {
            self.check_consecutive(id, target, step);
        }
        Some(Step::Write(vec![(id, given)]))
    }

    /// A setting that stands beside a field of its register joins that field's write, if it can.
    fn joined(&mut self, entries: &[(Step, Span)]) -> Vec<Step> {
        let registers: Vec<_> =
            entries.iter().map(|(step, _)| register_of(&self.part, step)).collect();
        let entries: Vec<_> = entries.iter().zip(registers).collect();

        let mut steps = Vec::new();
        for run in entries.chunk_by(|(_, first), (_, second)| first.is_some() && first == second) {
            let has_field = run.iter().any(|((step, _), _)| matches!(step, Step::Write(_)));
            let mut trigger = None;
            for ((step, span), _) in run {
                match step {
                    Step::Set(at, given) if has_field => match self.as_field(*at, given) {
                        Some(assignment) => steps.push(Step::Write(vec![assignment])),
                        None => {
                            self.warn_of_early_trigger(trigger, *span);
                            steps.push(step.clone());
                        }
                    },
                    _ => {
                        let mut written = self.part.written_by(step).into_iter();
                        trigger =
                            trigger.or(written.find(|id| self.part[*id].access == Access::Trigger));
                        steps.push(step.clone());
                    }
                }
            }
        }
        steps
    }

    /// `None` if the setter of the setting at this position does more than write its field.
    fn as_field(&self, at: usize, given: &Given) -> Option<(FieldId, Given)> {
        let setting = &self.part.settings[at];
        let [id] = setting.pieces()[..] else { return None };
        let (field, mapping) = (&self.part[id], self.part.mapping(setting.content));

        let is_selector = self.part.settings.iter().any(|other| other.selector == Some(id));
        let reloads = self.written_reloads.iter().any(|(register, _)| *register == id.register);
        // The setter of a limit counts towards the end of a report of lost settings.
        let can_be_lost = self.part.flags.iter().any(|flag| flag.lasts == Lasts::UntilApplied);
        let is_guarded = setting.limit && can_be_lost
            || setting.preconditions().any(|condition| !condition.is_empty())
            || self.written_settings[at].1.has_steps();
        if is_selector
            || reloads
            || is_guarded
            || field.consecutive
            || field.content != setting.content
        {
            return None;
        }

        let has_one_code =
            mapping.is_none_or(|each| each.kind.is_none() || each.sorted_steps().is_some());
        match (given, setting.content) {
            (Given::Code(on), Content::Flag) => Some((id, Given::Code(setting.code_for(*on != 0)))),
            _ if setting.inverted || setting.switch.is_some() || !has_one_code => None,
            _ => Some((id, given.clone())),
        }
    }

    fn warn_of_early_trigger(&mut self, trigger: Option<FieldId>, span: Span) {
        if let Some(trigger) = trigger {
            let title = format!("`{}` acts before this changes", self.part.path(trigger));
            let help = "this setting needs a write of its own, so name it first";
            self.sink.warn(Diagnostic::new(title, span).help(help));
        }
    }

    fn set(&mut self, at: usize, name: &Text, value: &Text, place: Place<'_>) -> Option<Step> {
        let setting = self.part.settings[at].clone();
        let (_, written) = self.written_settings[at];
        let problem = |title: String| Diagnostic::new(title, name.span);
        self.take_indices(&name.text, &setting.counts, name.span)?;
        if !setting.writable {
            return self.sink.reject(problem(format!("`{name}` cannot be written")));
        }
        if let Some(owner) = place.shared_by
            && written.has_steps()
        {
            let title = format!("`{name}` has steps of its own, so {owner}'s steps cannot set it");
            return self.sink.reject(problem(title));
        }

        let mapping = self.part.mapping(setting.content);
        let variants = self.part.variants_of(setting.content);
        if let Some(variant) = variants.iter().find(|variant| variant.name == value.text) {
            return Some(Step::Set(at, Given::Code(variant.code)));
        }
        if let word @ ("true" | "on" | "false" | "off") = &*value.text
            && setting.content == Content::Flag
        {
            return Some(Step::Set(at, Given::Code(matches!(word, "true" | "on").into())));
        }

        let has_only_names = mapping.is_some_and(|mapping| mapping.kind.is_none());
        let is_named_argument = place.arguments.iter().any(|argument| {
            argument.name == value.text && matches!(argument.domain, Domain::Names(_))
        });
        if has_only_names && !is_named_argument {
            let known = variants.iter().map(|variant| &*variant.name);
            let problem = Diagnostic::new(format!("`{name}` has no value `{value}`"), value.span);
            return self.sink.reject(problem.suggest(&value.text, known));
        }

        let given = self.computed(setting.content, value, place.arguments)?;
        if let Given::Formula(formula, _) = given
            && let Some(constant) = self.part.formulas.constant(formula)
            && let Some(mapping) = self.part.mapping(setting.content)
            && is_out_of_range(mapping, constant)
        {
            let problem =
                Diagnostic::new(format!("`{value}` is out of range for `{name}`"), value.span);
            return self.sink.reject(problem.help(format!("it takes {}", mapping.show_range()?)));
        }
        Some(Step::Set(at, given))
    }
}

/// The one register whose fields a step writes.
fn register_of(part: &Part, step: &Step) -> Option<RegisterId> {
    let (Step::Write(_) | Step::Set(..)) = step else { return None };
    let fields = part.written_by(step);
    let register = fields.first()?.register;
    fields.iter().all(|field| field.register == register).then_some(register)
}

/// Whether a setter would refuse a value in base units. Where the board scales its steps, that is
/// not known yet.
fn is_out_of_range(mapping: &Mapping, value: Rational) -> bool {
    let (None, Some(kind), Some((min, max))) = (&mapping.scaling, &mapping.kind, mapping.reach())
    else {
        return false;
    };
    let raw = value.over(kind.factor).and_then(|value| kind.to_raw(value));
    raw.is_none_or(|raw| raw < min || raw > max)
}
