//! Samples, and the settings and fields that they hold beside their measurements.

use crate::diagnostic::Diagnostic;
use crate::model::{Content, Held, Sample};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

enum Member {
    /// Its position.
    Measurement(usize),
    Held(Held),
}

impl Resolver<'_> {
    pub(super) fn sample(&mut self, name: &Text, written: &syntax::Sample) -> Option<Sample> {
        let words = Words::of(name, self.sink)?;
        self.methods.claim([words.snake()], name.span, self.sink);
        let (found, counts) = self.indexed(|this| {
            written.measurements.iter().map(|member| this.member(member)).collect::<Vec<_>>()
        });

        let (mut members, mut held) = (Vec::new(), Vec::new());
        let mut fields = Scope::default();
        let mut is_repeated = false;
        for (member, text) in found.into_iter().zip(&written.measurements) {
            match member? {
                Member::Measurement(at) if members.contains(&at) => is_repeated = true,
                Member::Measurement(at) => {
                    fields.claim([self.part.measurements[at].name.clone()], text.span, self.sink);
                    members.push(at);
                }
                Member::Held(member) => {
                    fields.claim([member.name.clone()], text.span, self.sink);
                    held.push(member);
                }
            }
        }
        if members.is_empty() || is_repeated {
            let title = "a sample lists one or more measurements, each once";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }

        // A register is often named for what it holds.
        let is_taken = self.types.has(&words.pascal());
        let type_words = if is_taken { words.before("Sample") } else { words.clone() };
        let type_name = self.claim_type(&type_words, "Sample", name.span);
        let doc = written.doc.clone();
        let sample = Sample { name: words.snake(), type_name, doc, members, held, counts };

        let size = self.part.formulas.nodes_of(&self.part.formulas_of(&sample)).len();
        self.spend(size, name.span)?;
        self.warn_of_hidden_flags(&sample, name);
        Some(sample)
    }

    /// While what a measurement `requires` does not hold, its sample has no value at all.
    fn warn_of_hidden_flags(&mut self, sample: &Sample, name: &Text) {
        let part = &self.part;
        for measurement in sample.members.iter().map(|at| &part.measurements[*at]) {
            let requirements = part.requirements_of(measurement.formula);
            let checks = Vec::from_iter(requirements.iter().map(|requirement| requirement.check));
            let tested =
                Vec::from_iter(part.operands_of(&checks).flat_map(|operand| &operand.pieces));
            let is_tested = |held: &&Held| {
                let formula = [held.formula];
                let mut pieces = part.operands_of(&formula).flat_map(|operand| &operand.pieces);
                held.content == Content::Flag && pieces.any(|piece| tested.contains(&piece))
            };

            if let Some(held) = sample.held.iter().find(is_tested) {
                let title = format!(
                    "`{}` can have only one value here, since `{}` requires that",
                    held.text, measurement.name
                );
                let help = "with any other, the whole sample is `Error::NoValue`; leave the flag \
                            out, and read its register after that error";
                return self.sink.warn(Diagnostic::new(title, name.span).help(help));
            }
        }
    }

    fn member(&mut self, name: &Text) -> Option<Member> {
        if let Some(at) = self.measurement_at(name) {
            let counts = self.part.measurements[at?].counts.clone();
            self.take_indices(&name.text, &counts, name.span)?;
            return Some(Member::Measurement(at?));
        }
        if name.text.contains('.') || self.setting_at(name).is_some() {
            return self.held(name).map(Member::Held);
        }

        let measurements = self.source.measurements.iter().map(|(name, _)| &*name.text);
        let known = measurements.chain(self.source.settings.iter().map(|(name, _)| &*name.text));
        let problem = Diagnostic::new(format!("there is no measurement `{name}`"), name.span);
        self.sink.reject(problem.suggest(&name.text, known))
    }

    fn held(&mut self, text: &Text) -> Option<Held> {
        let (meaning, name, doc) = match self.setting_at(text) {
            Some(at) => {
                let setting = self.part.settings[at?].clone();
                (self.setting_meaning(text, &setting)?, setting.name, setting.doc)
            }
            None => {
                let meaning = self.field_meaning(text)?;
                let field = self.part.field_of(*meaning.operand.as_ref()?.pieces.last()?);
                let (name, doc) = (field.method.clone(), field.doc.clone());
                (meaning, name, doc)
            }
        };
        self.take_indices(&text.text, &meaning.counts, text.span)?;

        let operand = meaning.operand?;
        if self.part.mapping(operand.content).is_some_and(|mapping| mapping.scaling.is_some()) {
            let title = format!("`{text}` is scaled by a formula, so a sample cannot hold it");
            let help = format!("declare a measurement whose value is `{text}`, and list that");
            return self.sink.reject(Diagnostic::new(title, text.span).help(help));
        }

        let (formula, width) = if operand.content == Content::Flag {
            (meaning.symbol.value?.id, 1)
        } else {
            let width = operand.pieces.iter().map(|piece| self.part.field_of(*piece).width).sum();
            let code = self.operand(operand.pieces, Content::Number { signed: false });
            (self.part.formulas.leaf(code), width)
        };
        Some(Held { name, text: text.text.clone(), doc, formula, content: operand.content, width })
    }
}
