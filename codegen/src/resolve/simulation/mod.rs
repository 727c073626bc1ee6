//! What the simulated chip does by itself.

mod answers;
mod counters;
mod fold;
mod signals;
mod time;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::model::{Access, ChipRule, Condition, FieldId, RegisterId, RuleValue, Stimulus, Test};
use crate::syntax::{self, Event, Spanned, Text, parse_codes};

impl Resolver<'_> {
    pub(super) fn simulation(&mut self) {
        if let Some(written) = &self.source.simulation {
            self.stated_simulation(written);
        }
        self.plain_counters();
    }

    fn stated_simulation(&mut self, written: &syntax::Simulation) {
        for (name, counters) in written.fifos.iter() {
            let remedy = format!("write `{name}: none` under `simulation.fifos`");
            let all = self.heritable(counters, &remedy, |this, all| this.counters(name, all));
            self.part.simulation.counters.extend(all.into_iter().flatten());
        }
        for strap in &written.straps {
            let field = self.heritable(strap, "give `straps` again", Self::plain_field);
            self.part.simulation.straps.extend(field);
        }
        for (title, rule) in written.rules.iter() {
            let remedy = format!("write `{title}: none` under `simulation.rules`");
            let rule = self.heritable(rule, &remedy, |this, rule| this.chip_rule(title, rule));
            self.part.simulation.rules.extend(rule);
        }
        for (path, value) in written.senses.iter() {
            let remedy = format!("write `{path}: none` under `simulation.senses`");
            let sensed = self.heritable(value, &remedy, |this, value| this.sensed(path, value));
            self.part.simulation.senses.extend(sensed);
        }
        for (pin, output) in written.outputs.iter() {
            let remedy = format!("write `{pin}: none` under `simulation.outputs`");
            let output =
                self.heritable(output, &remedy, |this, output| this.chip_output(pin, output));
            self.part.simulation.outputs.extend(output);
        }
    }

    /// A field that has a code, which an array of bytes has not.
    fn plain_field(&mut self, path: &Text) -> Option<FieldId> {
        let field = self.field_at(path)?;
        if self.part[field].width > 64 {
            let title = format!("`{path}` is wider than 64 bits, and has no codes");
            return self.sink.reject(Diagnostic::new(title, path.span));
        }
        Some(field)
    }

    fn sensed(&mut self, path: &Text, value: &Text) -> Option<(FieldId, u64)> {
        let (field, code) = self.assignment(path, value)?;

        let name = &self.part[field.register].name;
        let rules = self.source.simulation.iter().flat_map(|written| written.rules.iter());
        let mut converted = rules.flat_map(|(_, rule)| &rule.value.converts);
        if self.part[field].access != Access::Read
            || !converted.any(|register| register.text == *name)
        {
            let help = "it must be an `r` field, in a register that some rule `converts`";
            let problem = Diagnostic::new(format!("no conversion gives `{path}`"), path.span);
            return self.sink.reject(problem.help(help));
        }
        Some((field, code))
    }

    fn chip_rule(&mut self, title: &Text, written: &syntax::Rule) -> Option<ChipRule> {
        let events = written.upon.as_ref().map_or(&[][..], |events| &events.0);
        let upon: Vec<_> = events.iter().map(|event| self.stimulus(event)).collect();
        let endings = written.repeats_until.as_ref().map_or(&[][..], |events| &events.0);
        let repeats_until: Vec<_> = endings.iter().map(|event| self.stimulus(event)).collect();
        let when = self.chip_condition(&written.when);
        let after = written.after.as_ref().map(|text| self.rule_time(text));
        let mut keeps = Vec::new();
        let mut keeps_memories = Vec::new();
        for name in &written.keeps {
            match self.memory_at(&name.text) {
                Some(memory) => keeps_memories.push(memory),
                None => keeps.push(self.plain_field(name)),
            }
        }
        let converts: Vec<_> = written.converts.iter().map(|name| self.converted(name)).collect();
        let pulses: Vec<_> =
            written.pulses.iter().map(|(pin, time)| self.pulse(pin, time)).collect();

        let when = when?;
        let (mut sets, mut answers) = (Vec::new(), Vec::new());
        for (path, value) in written.sets.iter() {
            match self.answering_command(path) {
                Some(command) => answers.push(self.rule_answer(command, path, value)),
                None => sets.push(self.rule_value(path, value, &when)),
            }
        }

        let rule = ChipRule {
            title: title.text.clone(),
            section: written.section.clone(),
            upon: upon.into_iter().collect::<Option<_>>()?,
            when,
            after: match after {
                Some(time) => Some(time?),
                None => None,
            },
            repeats_until: repeats_until.into_iter().collect::<Option<_>>()?,
            keeps: keeps.into_iter().collect::<Option<_>>()?,
            keeps_memories,
            converts: converts.into_iter().collect::<Option<_>>()?,
            sets: sets.into_iter().collect::<Option<_>>()?,
            answers: answers.into_iter().collect::<Option<_>>()?,
            pulses: pulses.into_iter().collect::<Option<_>>()?,
        };
        if let Some((problem, help)) = flaw_of(&rule) {
            return self.sink.reject(Diagnostic::new(problem, title.span).help(help));
        }
        Some(rule)
    }

    fn stimulus(&mut self, event: &Spanned<Event>) -> Option<Stimulus> {
        let stimulus = match &event.value {
            Event::Plain(plain) => plain.clone(),
            Event::Write(name) => match self.memory_at(&name.text) {
                Some(memory) => Stimulus::WriteMemory(memory),
                None => Stimulus::Write(self.register_at(name)?),
            },
            Event::Read(name) => Stimulus::Read(self.readable_register(name)?),
            Event::Run(name) => Stimulus::Run(self.command_called(name)?),
            Event::Edge { kind, signal, unless } => {
                Stimulus::Edge(self.edge(*kind, signal, unless.as_ref())?)
            }
        };

        let source = self.source;
        let has_reset =
            !source.reset_by.is_empty() || self.part.commands.iter().any(|command| command.resets);
        let reason = match stimulus {
            Stimulus::Write(id) if !self.part[id].layout.writable => "the register is read-only",
            Stimulus::Watchdog if source.watchdog.is_none() => "the part has no `watchdog`",
            Stimulus::Reset if !has_reset => {
                "the part has no `reset_by`, and no command that `resets`; a loss of the supply is \
                 `power_on`"
            }
            _ => return Some(stimulus),
        };
        self.sink.reject(Diagnostic::new("this never happens", event.span).help(reason))
    }

    fn converted(&mut self, name: &Text) -> Option<RegisterId> {
        let id = self.readable_register(name)?;
        if !self.part[id].layout.named_fields().any(|field| field.access == Access::Read) {
            let title = format!("`{name}` has no `r` field to take a result");
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        Some(id)
    }

    /// A field that depends on another can be given a quantity, if `when` settles that other one.
    fn rule_value(&mut self, path: &Text, value: &Text, when: &Condition) -> Option<RuleValue> {
        let id = self.field_at(path)?;
        let field = self.part[id].clone();
        let selector = field.selector.map(|selector| selector.field(id.register));

        let mut settled = None;
        for test in when {
            if let Test::Field(tested, any) = test
                && Some(*tested) == selector
                && let [(first, last)] = any[..]
                && first == last
            {
                settled = Some(first);
            }
        }

        let code = if settled.is_some() && parse_codes(value).is_err() {
            self.codes(&field, settled, value)?[0].0
        } else {
            self.one_code(&field, value)?
        };
        Some(RuleValue { field: id, code, text: value.text.clone() })
    }
}

/// What is wrong with a rule as a whole, and how to mend it.
fn flaw_of(rule: &ChipRule) -> Option<(&'static str, &'static str)> {
    let keeps = !(rule.keeps.is_empty() && rule.keeps_memories.is_empty());
    let changes_nothing = !keeps && rule.converts.is_empty() && rule.sets.is_empty();
    if changes_nothing && rule.answers.is_empty() && rule.pulses.is_empty() {
        return Some(("this rule does nothing", "give it `sets`, `converts`, `pulses` or `keeps`"));
    }
    let ends_on_edge = rule.repeats_until.iter().any(|event| matches!(event, Stimulus::Edge(_)));
    if !rule.repeats_until.is_empty()
        && (rule.upon.is_empty() || rule.after.is_none() || ends_on_edge)
    {
        return Some((
            "`repeats_until` needs an `upon` and an `after`, and takes no edge",
            "for what repeats while a field or a pin has some value, give only `when` and `after`",
        ));
    }
    if !rule.pulses.is_empty() && rule.upon.is_empty() && rule.after.is_none() {
        return Some((
            "this pulse would never end",
            "give the rule an `upon`; a level that follows a condition goes under `outputs`",
        ));
    }
    if keeps && rule.upon.iter().any(|event| matches!(event, Stimulus::Edge(_))) {
        return Some((
            "`keeps` cannot undo an edge",
            "wait for its cause instead, such as `{ write: REGISTER }`",
        ));
    }
    if keeps && (rule.upon.is_empty() || rule.after.is_some()) {
        return Some((
            "`keeps` undoes what an event has just done",
            "give this rule an `upon`, and no `after`",
        ));
    }
    if !rule.converts.is_empty() && rule.upon.contains(&Stimulus::Conversion) {
        return Some((
            "this conversion would set itself off",
            "for a chip that converts over and over, give `after` and no `upon`",
        ));
    }
    None
}
