//! The values that the circuit decides.

use crate::diagnostic::Diagnostic;
use crate::formula::{Dimension, Kind, Leaf};
use crate::limits;
use crate::model::Parameter;
use crate::names::Scope;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Named, Text};

impl Resolver<'_> {
    pub fn board(&mut self) {
        let mut idents = Scope::default();
        self.check_count(&self.source.board, "board values");
        for item in self.source.board.0.iter().take(limits::NAMED_FORMULAS) {
            let name = &item.name;
            self.claim_name(name);

            let mut meaning = None;
            if let Some(written) = &item.value
                && let Some(value) = self.board_value(name, written)
            {
                idents.claim([value.ident.clone()], name.span, self.sink);
                meaning = Some(self.parameter(&value, Leaf::Board(self.part.board.len())));
                self.part.board.push(value);
            }
            self.named.insert(name.text.clone(), meaning);
        }
        idents.reserve(&["builder", "build", "try_build", "derived"], "`Board`", self.sink);
    }

    /// Whether there is a board, and firmware need not give it.
    pub fn is_board_optional(&self) -> bool {
        let board = &self.source.board;
        !board.is_empty() && board.iter().all(|(_, value)| value.optional)
    }

    fn board_value(&mut self, name: &Text, written: &syntax::BoardValue) -> Option<Parameter> {
        let ident = self.symbol(name)?;
        if self.part.units.firm_unit(&name.text).is_some() || name.text == "code" {
            let title = format!("in a field's formula, `{name}` means something else");
            return self.sink.reject(Diagnostic::new(title, name.span).help("choose another name"));
        }

        let kind = self.stated_kind(written.unit.as_ref())?;
        let lowest = match kind.dimension {
            Dimension::CELSIUS => None,
            _ => Some(i64::from(kind != Kind::COUNT)),
        };
        let domain = self.domain(name, kind.clone(), [&written.min, &written.max], lowest)?;

        let mut default = None;
        if let Some(text) = &written.default {
            let raw = self.bound(text, &kind)?.into();
            if !domain.contains(raw) {
                let range = domain.show_range().unwrap_or_default();
                let problem = Diagnostic::new(format!("`{name}` cannot be {text}"), text.span);
                return self.sink.reject(problem.help(format!("it is {range}; see its `min`")));
            }
            default = Some(raw);
        }
        if written.optional && default.is_none() {
            let problem =
                Diagnostic::new(format!("`{name}` is optional, but has no default"), name.span);
            return self
                .sink
                .reject(problem.help("add `default`, its value where firmware gives none"));
        }

        Some(Parameter {
            name: name.text.clone(),
            ident,
            doc: written.doc.clone(),
            domain,
            default,
            is_rounded: false,
        })
    }

    pub fn check_count<T>(&mut self, named: &Named<T>, what: &str) {
        if let Some(extra) = named.0.get(limits::NAMED_FORMULAS) {
            let title = format!("more {what} than the limit of {}", limits::NAMED_FORMULAS);
            self.sink.report(Diagnostic::new(title, extra.name.span));
        }
    }

    /// Reports a name that a constant, a board value or a term has before it.
    pub fn claim_name(&mut self, name: &Text) {
        let source = self.source;
        let constants = source.constants.0.iter().map(|item| &item.name);
        let board = source.board.0.iter().map(|item| &item.name);
        let terms = source.terms.0.iter().map(|item| &item.name);

        let first = constants.chain(board).chain(terms).find(|other| other.text == name.text);
        if let Some(first) = first
            && first.span != name.span
        {
            let problem = Diagnostic::new(format!("`{name}` names two things"), name.span);
            self.sink.report(problem.also(first.span, "the other one").help("rename one of them"));
        }
    }
}
