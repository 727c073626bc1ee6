//! Formulas over fields, settings, board values, constants, terms and arguments.

mod constants;
mod equations;
mod isolate;
mod measurements;
mod polynomial;
mod relations;

use std::collections::HashMap;

use super::references::find_field;
use super::resolver::{Meaning, Resolver};
use crate::diagnostic::Diagnostic;
use crate::formula::{
    Binary, Checked, Checker, Expr, Formulas, Kind, Leaf, Symbol, divisions_by_units, parse,
    symbols,
};
use crate::limits;
use crate::model::{Access, Content, Domain, Operand, Parameter, Piece, Selector, Setting, counts};
use crate::source::{Span, Text};
use crate::suggest::closest;

/// Checks a formula, and gives its warnings.
pub fn check(
    checker: &mut Checker<'_>,
    text: &Text,
    expr: &Expr,
) -> Option<(Checked, Vec<Diagnostic>)> {
    let checked = checker.check(expr)?;
    let is_plain = |part: &Expr| checker.check(part).is_some_and(|checked| !checked.has_unit);
    Some((checked, divisions_by_units(text, expr, is_plain)))
}

/// A value of `kind`, which a leaf gives in base units.
fn in_kind(formulas: &mut Formulas, leaf: Leaf, kind: &Kind) -> Checked {
    let id = formulas.leaf(leaf);
    if *kind == Kind::COUNT {
        Checked::whole(id)
    } else if kind.symbol.is_empty() {
        Checked::fraction(id)
    } else {
        Checked::in_unit(id, kind.dimension)
    }
}

impl Resolver<'_> {
    /// The value of a formula, and the units in which it and all that it names were written.
    pub(super) fn formula(
        &mut self,
        text: &Text,
        arguments: &[Parameter],
    ) -> Option<(Checked, Vec<String>)> {
        let [expr] = self.sink.ok(parse(text, &self.part.units))?;
        let (known, written) = self.names_in(text, &expr, arguments)?;

        let mut names: Vec<&str> = self.part.units.names.iter().map(String::as_str).collect();
        names.extend(self.source.settings.iter().map(|(name, _)| &*name.text));
        names.extend(arguments.iter().map(|argument| &*argument.name));
        let unknown = |name: &str, span: Span| {
            let problem = Diagnostic::new(format!("unknown name `{name}`"), span);
            match closest(name, names.iter().copied()) {
                Some(meant) => problem.help(format!("did you mean `{meant}`?")),
                None => problem.help("a field is named as REGISTER.FIELD"),
            }
        };
        let mut checker = Checker {
            builder: &mut self.part.formulas,
            units: &self.part.units,
            symbols: &known,
            unknown: &unknown,
            sink: self.sink,
        };
        let (checked, warnings) = check(&mut checker, text, &expr)?;
        for warning in warnings {
            self.sink.warn(warning);
        }

        let size = self.part.formulas.nodes_of(&[checked.id]).len();
        if size > limits::FORMULA_NODES {
            let limit = limits::FORMULA_NODES;
            let title = format!(
                "with its terms filled in, this has more values and operations than the limit of \
                 {limit}"
            );
            return self.sink.reject(Diagnostic::new(title, text.span));
        }
        self.spend(size, text.span)?;
        Some((checked, written))
    }

    /// What the names in a formula stand for, and the units in which it and they were written.
    fn names_in(
        &mut self,
        text: &Text,
        expr: &Expr,
        arguments: &[Parameter],
    ) -> Option<(HashMap<String, Symbol>, Vec<String>)> {
        let mut written = symbols(&text.text);
        let mut known = HashMap::new();
        let mut is_sound = true;
        for (name, span) in expr.names() {
            let name = Text { text: name.to_owned(), span };
            let Some(meaning) = self.meaning_of(&name, arguments) else { continue };
            written.retain(|symbol| *symbol != name.text);
            if let Some(meaning) = meaning
                && self.take_indices(&name.text, &meaning.counts, span).is_some()
            {
                written.extend(meaning.written);
                known.insert(name.text, meaning.symbol);
            } else {
                is_sound = false;
            }
        }
        if !is_sound {
            return None;
        }

        written.sort();
        written.dedup();
        Some((known, written))
    }

    /// `None` if nothing has that name, and `Some(None)` if what has it is at fault.
    fn meaning_of(&mut self, name: &Text, arguments: &[Parameter]) -> Option<Option<Meaning>> {
        if let Some(at) = arguments.iter().position(|argument| argument.name == name.text) {
            if matches!(arguments[at].domain, Domain::Bytes { .. }) {
                let title = format!("`{name}` is an array of bytes, and no number");
                let help = format!("`{name}.length` is how many it has");
                return Some(self.sink.reject(Diagnostic::new(title, name.span).help(help)));
            }
            return Some(Some(self.parameter(&arguments[at], Leaf::Argument(at))));
        }
        for (at, argument) in arguments.iter().enumerate() {
            if let Domain::Bytes { .. } = argument.domain
                && name.text.strip_suffix(".length") == Some(&argument.name)
            {
                return Some(Some(self.parameter(argument, Leaf::Argument(at))));
            }
        }
        if name.text.contains('.') {
            return Some(self.field_meaning(name));
        }
        if let Some(meaning) = self.named_formula(name) {
            return Some(meaning);
        }

        let Some(at) = self.setting_at(name)? else { return Some(None) };
        let setting = self.part.settings[at].clone();
        Some(self.setting_meaning(name, &setting))
    }

    /// A board value or an argument, as a formula sees it.
    pub(super) fn parameter(&mut self, parameter: &Parameter, leaf: Leaf) -> Meaning {
        let kind = parameter.domain.kind();
        let value = in_kind(&mut self.part.formulas, leaf, kind);
        let symbol = match parameter.domain {
            Domain::Names(id) => {
                let variants = self.part[id].variants.iter();
                let names = variants
                    .map(|variant| (variant.name.clone(), vec![(variant.code, variant.code)]));
                Symbol { value: None, code: Some(value.id), names: names.collect() }
            }
            Domain::Flag | Domain::Whole { min: 0.., .. } => {
                Symbol { code: Some(value.id), ..value.into() }
            }
            _ => value.into(),
        };
        Meaning { symbol, written: symbols(&kind.symbol), ..Meaning::default() }
    }

    fn field_meaning(&mut self, path: &Text) -> Option<Meaning> {
        let (owner, name) = path.text.split_once('.')?;
        let Some(origin) = self.payload_at(owner) else {
            let field = self.field_at(path)?;
            return self.setting_meaning(path, &self.field_setting(String::new(), field));
        };

        let problem = |title: String| Diagnostic::new(title, path.span);
        let Some(output) = self.part.layout_for_formulas(origin) else {
            let help =
                "a formula reads a command that has `fields` in its `output`, and in any `input`";
            return self.sink.reject(problem(format!("a formula cannot run `{owner}`")).help(help));
        };
        let Some(index) = find_field(output, name) else {
            let known = output.named_fields().map(|field| &*field.name);
            let problem = problem(format!("`{owner}` has no field `{name}`")).suggest(name, known);
            return self.sink.reject(problem);
        };

        let piece = Piece { origin, index };
        let field = &output.fields[index];
        let selector = field.selector.map(|selector| match selector {
            Selector::Local(index) => Piece { index, ..piece },
            Selector::Remote(field) => field.into(),
        });
        let counts = counts(self.part.repeats_of(origin));
        let meaning = self.operand_meaning(path, selector, vec![piece], field.content)?;
        Some(Meaning { counts, ..meaning })
    }

    fn setting_meaning(&mut self, name: &Text, setting: &Setting) -> Option<Meaning> {
        if !setting.readable || self.part[setting.fields[0]].access == Access::ReadClears {
            let help = "it must be readable; an event is taken by reading its register";
            let problem = Diagnostic::new(format!("a formula cannot read `{name}`"), name.span);
            return self.sink.reject(problem.help(help));
        }

        let selector = setting.selector.map(Piece::from);
        let fields = setting.fields.iter().map(|field| (*field).into()).collect();
        let mut meaning = self.operand_meaning(name, selector, fields, setting.content)?;
        if setting.inverted || setting.switch.is_some() {
            let is_on = setting.switch.as_ref().map_or(&[(0, 0)][..], |switch| &switch.is_on);
            let is_on = self.part.formulas.is_among(meaning.symbol.code?, is_on)?;
            meaning.symbol.value = Some(Checked::whole(is_on));
        }
        Some(Meaning { counts: setting.counts.clone(), ..meaning })
    }

    pub(super) fn operand(&mut self, pieces: Vec<Piece>, content: Content) -> Leaf {
        let operands = &mut self.part.operands;
        Leaf::Operand(*self.operands.entry(Operand { pieces, content }).or_insert_with_key(|new| {
            operands.push(new.clone());
            operands.len() - 1
        }))
    }

    fn operand_meaning(
        &mut self,
        name: &Text,
        selector: Option<Piece>,
        fields: Vec<Piece>,
        content: Content,
    ) -> Option<Meaning> {
        let code = self.operand(fields.clone(), Content::Number { signed: false });
        let code = self.part.formulas.leaf(code);
        let mut meaning = Meaning::default();
        meaning.symbol.code = Some(code);
        let pieces: Vec<Piece> = selector.into_iter().chain(fields.iter().copied()).collect();
        meaning.operand = Some(Operand { pieces: pieces.clone(), content });

        let id = match content {
            Content::Coded(id) => id,
            Content::Bytes => {
                let title = format!("`{name}` is an array of bytes, and no number");
                return self.sink.reject(Diagnostic::new(title, name.span));
            }
            Content::Flag | Content::Number { .. } => {
                let signed = content == Content::Number { signed: true };
                let leaf = self.operand(fields, Content::Number { signed });
                meaning.symbol.value = Some(Checked::whole(self.part.formulas.leaf(leaf)));
                return Some(meaning);
            }
        };

        let mapping = &self.part[id];
        if mapping.names_keep_codes {
            let without_selector =
                |(first, last): (u64, u64)| (mapping.split(first).1, mapping.split(last).1);
            for (at, variant) in self.part.variants(mapping).iter().enumerate() {
                let mut codes: Vec<_> =
                    mapping.codes_of(at).into_iter().map(without_selector).collect();
                codes.sort_unstable();
                codes.dedup();
                meaning.symbol.names.push((variant.name.clone(), codes));
            }
        }

        let Some(kind) = mapping.outer_kind().cloned() else { return Some(meaning) };
        let scaling = mapping.scaling.as_ref().map(|scaling| (scaling.gain, scaling.offset));
        let leaf = self.operand(pieces, content);
        let formulas = &mut self.part.formulas;
        let mut value = in_kind(formulas, leaf, &kind);
        if let Some((gain, offset)) = scaling {
            value.id = formulas.binary(Binary::Multiply, value.id, gain)?;
            value.id = formulas.binary(Binary::Add, value.id, offset)?;
        }
        meaning.symbol.value = Some(value);
        Some(Meaning { written: symbols(&kind.symbol), ..meaning })
    }
}
