//! Values of a setting, and elements of an array, that are allowed only under a condition.

use crate::diagnostic::Diagnostic;
use crate::model::{
    Condition, Content, Field, Restriction, Setting, Test, codes_outside, max_code, split_off_board,
};
use crate::resolve::conditions::merged;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Heritable, Spanned, Text, parse_codes};

const REMEDY: &str = "give `restrictions` again";

impl Resolver<'_> {
    /// Applies `restrictions`. What `requires` asks of the board becomes one for all codes.
    pub fn restrict(
        &mut self,
        setting: &mut Setting,
        name: &Text,
        written: &[Heritable<syntax::Restriction>],
    ) -> Option<()> {
        let all = vec![(0, max_code(self.part.width(&setting.fields)))];
        let (on_board, on_chip) = split_off_board(std::mem::take(&mut setting.requires));
        setting.requires = on_chip;
        let mut restrictions = vec![Restriction { codes: all, requires: on_board }];
        if !restrictions[0].requires.is_empty() {
            self.check_restrictable(setting, name)?;
        }

        for entry in written {
            let resolved = self.heritable(entry, REMEDY, |this, _| {
                let codes = this.restricted_codes(setting, entry)?;
                let condition = this.restriction_condition(setting, entry)?;
                this.check_restrictable(setting, name)?;
                Some((codes, condition))
            });
            let Some((codes, condition)) = resolved else { continue };
            let (on_board, on_chip) = split_off_board(condition);
            restrictions.push(Restriction { codes: codes.clone(), requires: on_board });
            restrictions.push(Restriction { codes, requires: on_chip });
        }
        restrictions.retain(|restriction| !restriction.requires.is_empty());
        restrictions.sort_by_key(|restriction| !restriction.is_on_board());
        setting.restrictions = restrictions;
        Some(())
    }

    fn check_restrictable(&mut self, setting: &Setting, name: &Text) -> Option<()> {
        if self.has_one_code(setting) {
            return Some(());
        }
        let title = format!("the values of `{name}` cannot be restricted");
        let help = "a restriction, or a board value under `requires`, is for a setting that can be \
                    written, lies in one register and has no `depends_on`";
        self.sink.reject(Diagnostic::new(title, name.span).help(help))
    }

    /// Whether a request alone decides the code that is written.
    fn has_one_code(&self, setting: &Setting) -> bool {
        let register = setting.fields[0].register;
        let mapping = self.part.mapping(setting.content);
        setting.writable
            && setting.selector.is_none()
            && setting.fields.iter().all(|field| field.register == register)
            && mapping.is_none_or(|mapping| mapping.sorted_steps().is_some())
    }

    fn restriction_condition(
        &mut self,
        setting: &Setting,
        written: &Spanned<syntax::Restriction>,
    ) -> Option<Condition> {
        let counts = if setting.counts.is_empty() { None } else { Some(setting.counts.clone()) };
        let outer_counts = std::mem::replace(&mut self.counts, counts);
        let condition = self.condition(&written.requires, true);
        self.counts = outer_counts;

        let condition = condition?;
        if condition.is_empty() {
            let title = "a restriction needs a condition under `requires`";
            return self.sink.reject(Diagnostic::new(title, written.span));
        }
        if condition.iter().filter_map(Test::field).any(|field| setting.fields.contains(&field)) {
            let title = "a setting cannot require something of its own field";
            return self.sink.reject(Diagnostic::new(title, written.span));
        }
        Some(condition)
    }

    fn restricted_codes(
        &mut self,
        setting: &Setting,
        written: &Spanned<syntax::Restriction>,
    ) -> Option<Vec<(u64, u64)>> {
        let ((Some(named), None) | (None, Some(named))) = (&written.values, &written.except) else {
            let title = "a restriction has either `values` or `except`";
            return self.sink.reject(Diagnostic::new(title, written.span));
        };
        let mut codes = Vec::new();
        for text in &named.0 {
            codes.extend(self.setting_codes(setting, text)?);
        }

        let mut codes = merged(codes);
        if written.except.is_some() {
            codes = codes_outside(&codes, max_code(self.part.width(&setting.fields)));
        }
        if codes.is_empty() {
            let title = "this leaves no value to restrict";
            return self.sink.reject(Diagnostic::new(title, written.span));
        }
        Some(codes)
    }

    /// The codes that a value of a setting stands for.
    fn setting_codes(&mut self, setting: &Setting, text: &Text) -> Option<Vec<(u64, u64)>> {
        if setting.content != Content::Flag {
            let joined = Field {
                name: setting.name.clone(),
                width: self.part.width(&setting.fields),
                content: setting.content,
                ..self.part[setting.fields[0]].clone()
            };
            return self.own_codes(&joined, text);
        }

        let code = match text.text.as_str() {
            "on" | "true" => setting.code_for(true),
            "off" | "false" => setting.code_for(false),
            _ => return self.sink.reject(Diagnostic::new("a switch is `on` or `off`", text.span)),
        };
        Some(vec![(code, code)])
    }

    /// The restrictions of a register that is an array of `count`.
    pub fn index_restrictions(
        &mut self,
        written: &[Heritable<syntax::IndexRestriction>],
        count: Option<u32>,
    ) -> Vec<Restriction> {
        let mut restrictions = Vec::new();
        for entry in written {
            restrictions.extend(
                self.heritable(entry, REMEDY, |this, _| this.index_restriction(entry, count)),
            );
        }
        restrictions
    }

    fn index_restriction(
        &mut self,
        written: &Spanned<syntax::IndexRestriction>,
        count: Option<u32>,
    ) -> Option<Restriction> {
        let Some(count) = count else {
            let title = "`restrictions` are for a register that has a `count`";
            return self.sink.reject(Diagnostic::new(title, written.span));
        };

        let mut indices = Vec::new();
        for (first, last) in self.sink.ok(parse_codes(&written.index))? {
            if first < 0 || last >= count.into() {
                let title = format!("the array has no index {}", written.index);
                let help = format!("its indices are 0 to {}", count.saturating_sub(1));
                return self.sink.reject(Diagnostic::new(title, written.index.span).help(help));
            }
            indices.push((first as u64, last as u64));
        }

        let tests = &written.requires.0;
        if tests.is_empty() || !tests.iter().all(|test| self.is_board_value(&test.name)) {
            let title = "an index requires something of board values, and of nothing else";
            return self.sink.reject(Diagnostic::new(title, written.span));
        }
        let requires = self.condition(&written.requires, true)?;
        Some(Restriction { codes: merged(indices), requires })
    }
}
