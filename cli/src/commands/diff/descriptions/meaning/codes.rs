//! Finds the codes whose meaning differs between two mappings, however their tables are cut up.

use std::collections::BTreeSet;

use regsmith_codegen::formula::Rational;
use regsmith_codegen::model::{Mapping, Meaning, Part};

use super::formulas::fingerprint;

/// A selector's code, and the field's own.
type Code = (u64, u64);

#[derive(Clone, Copy)]
pub struct Codes<'a> {
    pub part: &'a Part,
    pub mapping: &'a Mapping,
}

/// Some neighbouring codes, and what they mean on each side, in words.
pub struct Difference {
    pub codes: String,
    pub old: String,
    pub new: String,
    /// Whether a driver takes them as it did, under another name.
    pub is_renamed: bool,
}

/// What a run of codes means.
#[derive(Clone, Copy, PartialEq)]
enum Sense<'a> {
    /// With the raw value that it acts as.
    Name(&'a str, Option<i64>),
    /// A single code has no step.
    Values {
        first: Rational,
        last: Rational,
        step: Option<Rational>,
    },
    Reserved,
    Undocumented,
}

struct Run<'a> {
    first: Code,
    last: u64,
    senses: [Sense<'a>; 2],
}

pub fn differences(old: Codes<'_>, new: Codes<'_>) -> Vec<Difference> {
    let is_same_scale = old.scale() == new.scale();
    let edges: BTreeSet<Code> = old.edges().chain(new.edges()).collect();

    let mut runs: Vec<Run<'_>> = Vec::new();
    for (first, next) in edges.iter().zip(edges.iter().skip(1)) {
        if first.0 != next.0 {
            continue;
        }
        let last = next.1 - 1;
        let senses = [old, new].map(|side| side.sense(*first, last));
        if senses[0] == senses[1] && (is_same_scale || !matches!(senses[0], Sense::Values { .. })) {
            continue;
        }

        if let Some(run) = runs.last_mut()
            && (run.first.0, run.last + 1) == *first
            && new.mapping.number(run.last) + 1 == new.mapping.number(first.1)
            && let Some(old_sense) = continued(run.senses[0], senses[0])
            && let Some(new_sense) = continued(run.senses[1], senses[1])
        {
            (run.last, run.senses) = (last, [old_sense, new_sense]);
        } else {
            runs.push(Run { first: *first, last, senses });
        }
    }
    runs.iter().map(|run| difference(old, new, run)).collect()
}

fn difference(old: Codes<'_>, new: Codes<'_>, run: &Run<'_>) -> Difference {
    let (selector, first) = run.first;
    let [from, to] = [first, run.last].map(|code| new.mapping.number(code));
    let mut codes =
        if from == to { format!("code {from}") } else { format!("codes {from} to {to}") };
    if old.mapping.selector_width + new.mapping.selector_width > 0 {
        codes += &format!(" under selector {selector}");
    }

    let is_renamed = match run.senses {
        [Sense::Name(was, acted_as), Sense::Name(is, acts_as)] => {
            acted_as == acts_as && !new.has_name(was) && !old.has_name(is)
        }
        [Sense::Reserved | Sense::Undocumented, Sense::Reserved | Sense::Undocumented] => true,
        _ => false,
    };
    Difference { codes, old: old.show(run, 0), new: new.show(run, 1), is_renamed }
}

/// The two as one, if the second goes on as the first does.
fn continued<'a>(before: Sense<'a>, after: Sense<'a>) -> Option<Sense<'a>> {
    let (
        Sense::Values { first, last: end, step },
        Sense::Values { first: start, last, step: next },
    ) = (before, after)
    else {
        return (before == after).then_some(before);
    };
    let gap = start.plus(end.negated())?;
    if [step, next].into_iter().flatten().any(|step| step != gap) {
        return None;
    }
    Some(Sense::Values { first, last, step: Some(gap) })
}

impl<'a> Codes<'a> {
    /// Where each entry starts, and the code after it.
    fn edges(self) -> impl Iterator<Item = Code> {
        self.mapping.entries.iter().flat_map(move |entry| {
            let (selector, last) = self.mapping.split(entry.last);
            [self.mapping.split(entry.first), (selector, last + 1)]
        })
    }

    /// What turns its numbers into quantities.
    fn scale(self) -> (Option<&'a str>, Option<u64>) {
        let scaling = self.mapping.scaling.as_ref();
        (
            self.mapping.outer_kind().map(|kind| &*kind.symbol),
            scaling.map(|scaling| fingerprint(self.part, scaling.formula, &[])),
        )
    }

    fn has_name(self, name: &str) -> bool {
        self.part.variants(self.mapping).iter().any(|variant| variant.name == name)
    }

    /// For codes with no edge among them.
    fn sense(self, first: Code, last: u64) -> Sense<'a> {
        let Self { part, mapping } = self;
        let at = mapping.entries.partition_point(|entry| mapping.split(entry.last) < first);
        let entry = match mapping.entries.get(at) {
            Some(entry) if mapping.split(entry.first) <= first => entry,
            _ => return Sense::Undocumented,
        };

        match entry.meaning {
            Meaning::Reserved => Sense::Reserved,
            Meaning::Name(at) => {
                let variant = &part.variants(mapping)[at];
                Sense::Name(&variant.name, variant.acts_as)
            }
            Meaning::Value { first: start, step, .. } => {
                let value = |code| mapping.exact(first.0 << mapping.width | code).unwrap_or(start);
                let step = (last > first.1).then_some(step);
                Sense::Values { first: value(first.1), last: value(last), step }
            }
        }
    }

    fn show(self, run: &Run<'_>, side: usize) -> String {
        let mapping = self.mapping;
        match (run.senses[side], &mapping.kind) {
            (Sense::Name(name, Some(raw)), Some(kind)) => {
                format!("{name}, which acts as {}", kind.show_raw(raw))
            }
            (Sense::Name(name, _), _) => name.to_owned(),
            (Sense::Values { .. }, _) if let Some(scaling) = &mapping.scaling => {
                let codes = [run.first.1, run.last].map(|code| run.first.0 << mapping.width | code);
                let mut texts = Vec::new();
                for ((first, last), text) in &scaling.texts {
                    if *first <= codes[1] && codes[0] <= *last {
                        texts.push(text.as_str());
                    }
                }
                texts.join(", ")
            }
            (Sense::Values { first, last, step }, Some(kind)) => {
                let (from, to) = (kind.show(first), kind.show(last));
                match step {
                    _ if first == last => from,
                    Some(step) if run.last - run.first.1 > 1 => {
                        format!("{from} to {to} in steps of {}", kind.show(step.abs()))
                    }
                    _ => format!("{from}, {to}"),
                }
            }
            (Sense::Reserved, _) => "reserved".to_owned(),
            _ => "undocumented".to_owned(),
        }
    }
}
