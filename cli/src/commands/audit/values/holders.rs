//! The fields, settings and measurements that give codes a meaning, in one form.

use std::collections::{BTreeMap, HashMap};

use regsmith_codegen::compile::Stated;
use regsmith_codegen::formula::{Kind, Rational};
use regsmith_codegen::model::{self, Content, FieldId, Mapping, Part, RegisterId, max_code};
use regsmith_codegen::source::Span;

use super::formulas::{self, Linear};
use crate::commands::audit::described;
use crate::input::datasheet::values::Unit;

pub struct Holder {
    /// `REGISTER.FIELD`, or the name of a setting or a measurement.
    pub name: String,
    pub span: Span,
    /// The most significant first.
    pub pieces: Vec<FieldId>,
    /// The register and the bits of each piece.
    places: Vec<(RegisterId, u32, u32)>,
    pub width: u32,
    /// `None` if a formula may give it a sign.
    pub is_signed: Option<bool>,
    pub selector: Option<FieldId>,
    pub kind: Kind,
    pub unit: Option<Unit>,
    /// One for each code of the selector, or for each measurement of a plain field.
    pub cases: Vec<Case>,
    pub reset: Option<u64>,
    /// The least and the most that a setter may choose, if it can be written.
    pub limits: Option<(f64, f64)>,
}

pub struct Case {
    pub selector: Option<u64>,
    pub runs: Vec<Run>,
    /// False where other fields add to the value.
    pub has_offset: bool,
}

/// Neighbouring codes that have one name, or values in even steps.
pub struct Run {
    pub first: u64,
    pub last: u64,
    pub meaning: Meaning,
}

#[derive(Clone, PartialEq)]
pub enum Meaning {
    Name(String),
    /// In the symbol of the holder's kind. `offset` is where the steps would reach code 0.
    Values(Linear),
}

impl Holder {
    fn new(name: String, span: Span, pieces: Vec<FieldId>, part: &Part) -> Self {
        let place = |id: &FieldId| (id.register, part[*id].lsb, part[*id].width);
        let mut reset = Some(0_u64);
        for id in &pieces {
            let code = part[id.register].layout.reset_code(&part[*id]);
            reset = reset.zip(code).map(|(high, low)| high.unbounded_shl(part[*id].width) | low);
        }
        let is_writable = pieces.iter().all(|id| part[*id].access.is_writable());
        Self {
            name,
            span,
            places: pieces.iter().map(place).collect(),
            width: pieces.iter().map(|id| part[*id].width).sum(),
            pieces,
            is_signed: None,
            selector: None,
            kind: Kind::COUNT,
            unit: None,
            cases: Vec::new(),
            reset,
            limits: is_writable.then_some((f64::MIN, f64::MAX)),
        }
    }

    /// Whether some code stands for a number other than itself.
    pub fn has_quantities(&self) -> bool {
        let mut runs = self.cases.iter().flat_map(|case| &case.runs);
        runs.any(|run| match run.meaning {
            Meaning::Values(line) => self.kind != Kind::COUNT || line != Linear::CODE,
            Meaning::Name(_) => false,
        })
    }

    /// Whether the selector only picks among ranges of one scale, so that no code has two values.
    pub fn has_disjoint_cases(&self) -> bool {
        let runs = self.cases.iter().flat_map(|case| &case.runs);
        let mut runs: Vec<&Run> =
            runs.filter(|run| matches!(run.meaning, Meaning::Values(_))).collect();
        runs.sort_by_key(|run| run.first);
        runs.windows(2).all(|pair| pair[0].last < pair[1].first)
    }

    pub fn shares_bits(&self, other: &Self) -> bool {
        self.places.iter().any(|place| other.places.contains(place))
    }

    /// The value of a code on a line.
    pub fn value(&self, line: Linear, code: u64) -> f64 {
        line.offset + line.step * self.number(code)
    }

    pub fn number(&self, code: u64) -> f64 {
        if self.is_signed == Some(true) {
            return model::to_signed(code, self.width) as f64;
        }
        code as f64
    }

    pub fn show(&self, value: f64) -> String {
        // What is left of a sum that cancels is no value.
        let value = if value.abs() < 1e-13 { 0.0 } else { value };
        Rational::near(value).map_or(value.to_string(), |value| self.kind.show(value))
    }

    fn set_kind(&mut self, kind: Kind) {
        self.unit = Unit::of(&kind.symbol);
        self.kind = kind;
    }

    fn fill(&mut self, content: Content, part: &Part) {
        match content {
            Content::Number { signed } => self.is_signed = Some(signed),
            Content::Coded(id) if part[id].float.is_none() && !part[id].bcd => {
                self.add_mapping(&part[id], part);
            }
            _ => {}
        }
    }

    fn add_mapping(&mut self, mapping: &Mapping, part: &Part) {
        self.is_signed = Some(mapping.signed);
        let Some((kind, scale)) = formulas::of_mapping(mapping, part) else { return };
        if let Some((min, max)) = &mut self.limits
            && mapping.scaling.is_none()
        {
            *min = mapping.limits.min.map_or(*min, |raw| kind.value_of(raw).to_f64());
            *max = mapping.limits.max.map_or(*max, |raw| kind.value_of(raw).to_f64());
        }
        self.set_kind(kind);

        let mut cases: BTreeMap<u64, Vec<Run>> = BTreeMap::new();
        for entry in &mapping.entries {
            let (selector, first) = mapping.split(entry.first);
            let meaning = match (entry.meaning, mapping.names) {
                (model::Meaning::Name(index), Some(names)) => {
                    Meaning::Name(part[names].variants[index].name.clone())
                }
                (model::Meaning::Value { first: value, step, .. }, _) => {
                    let step = scale.step * step.to_f64();
                    let value = scale.offset + scale.step * value.to_f64();
                    Meaning::Values(Linear { offset: value - step * self.number(first), step })
                }
                _ => continue,
            };
            let last = mapping.split(entry.last).1;
            cases.entry(selector).or_default().push(Run { first, last, meaning });
        }
        for (code, runs) in cases {
            self.cases.push(Case {
                selector: self.selector.and(Some(code)),
                runs,
                has_offset: true,
            });
        }

        // The codes of an unsigned field can be given negative or falling values by hand.
        let is_negative = |run: &Run| match run.meaning {
            Meaning::Values(line) => {
                line.step < 0.0 || run.first > 0 && self.value(line, run.first) < 0.0
            }
            Meaning::Name(_) => false,
        };
        if !mapping.signed && self.cases.iter().flat_map(|case| &case.runs).any(is_negative) {
            self.is_signed = None;
        }
    }
}

impl Case {
    pub fn run_of(&self, code: u64) -> Option<&Run> {
        let run = self.runs.get(self.runs.partition_point(|run| run.last < code))?;
        (run.first <= code).then_some(run)
    }
}

pub fn all(stated: &Stated) -> Vec<Holder> {
    let part = &stated.part;
    let mut holders = fields(stated);

    let written: HashMap<&str, Span> = (stated.description.settings.iter())
        .map(|(name, setting)| {
            (&*name.text, setting.0.values.as_ref().map_or(name.span, |values| values.span()))
        })
        .collect();
    for setting in &part.settings {
        let span = written.get(&*setting.name).copied().unwrap_or_default();
        let mut holder = Holder::new(setting.name.clone(), span, setting.fields.clone(), part);
        holder.selector = setting.selector;
        if setting.fields.is_empty() || holder.width > u64::BITS {
            continue;
        }
        holder.fill(setting.content, part);

        // A setting that has its field's values only narrows what can be written.
        match holders.iter_mut().find(|field| field.pieces == holder.pieces) {
            Some(field) if field.has_quantities() || !holder.has_quantities() => {
                if setting.writable && holder.has_quantities() {
                    field.limits = holder.limits;
                }
            }
            _ => holders.push(holder),
        }
    }

    add_measurements(&mut holders, stated);
    holders
}

fn fields(stated: &Stated) -> Vec<Holder> {
    let part = &stated.part;
    let written = described::written(&stated.description);

    let mut holders = Vec::new();
    for (position, register) in part.registers.iter().enumerate() {
        let origin = register.same_as.map_or(&register.name, |id| &part[id].name);
        for (index, field) in register.layout.fields.iter().enumerate() {
            let mut fields = written[origin].1.fields.iter();
            let Some((name, syntax)) = fields.find(|(name, _)| name.text == field.name) else {
                continue;
            };
            if field.reserved || field.width > u64::BITS {
                continue;
            }

            let id = FieldId { register: RegisterId(position), index };
            let span = syntax.values.as_ref().map_or(name.span, |values| values.span());
            let name = format!("{}.{}", register.name, field.name);
            let mut holder = Holder::new(name, span, vec![id], part);
            holder.selector = field.selector.map(|selector| selector.field(id.register));
            holder.fill(field.content, part);
            holders.push(holder);
        }
    }
    holders
}

/// Those that give a plain field its scale. Several of one field and one kind are alternatives.
fn add_measurements(holders: &mut Vec<Holder>, stated: &Stated) {
    let part = &stated.part;
    let written: HashMap<&str, Span> = (stated.description.measurements.iter())
        .map(|(name, measurement)| (&*name.text, measurement.0.value.span))
        .collect();

    let start = holders.len();
    for measurement in &part.measurements {
        let Some(span) = written.get(&*measurement.name) else { continue };
        for term in formulas::of_measurement(measurement, part) {
            let Some((kind, line)) = term.scale else {
                // Its formula may make a signed number of the field, or take its sign away.
                for holder in holders.iter_mut().filter(|holder| holder.pieces == term.pieces) {
                    holder.is_signed =
                        holder.is_signed.filter(|is_signed| *is_signed || term.is_linear);
                }
                continue;
            };

            let mut holder = Holder::new(measurement.name.clone(), *span, term.pieces, part);
            holder.limits = None;
            holder.set_kind(kind);
            let run =
                Run { first: 0, last: max_code(holder.width), meaning: Meaning::Values(line) };
            let case = Case { selector: None, runs: vec![run], has_offset: term.is_alone };
            let is_twin =
                |other: &&mut Holder| other.pieces == holder.pieces && other.kind == holder.kind;
            if let Some(twin) = holders[start..].iter_mut().find(is_twin) {
                twin.cases.push(case);
            } else {
                holder.cases.push(case);
                holders.push(holder);
            }
        }
    }
}
