//! Checks that no setter can move another setting, and finds the settings that share a range.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::model::{Access, FieldId, Setting, Turning};
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

impl Resolver<'_> {
    /// No two setters write the same bit, none moves the page, and one switch at most is the gate.
    pub fn keep_apart(&mut self) {
        let mut writers = HashMap::new();
        let mut gate = None;
        for (setting, (span, _)) in self
            .part
            .settings
            .iter()
            .zip(&self.written_settings)
            .filter(|(setting, _)| setting.writable)
        {
            let bits = setting.fields.iter().flat_map(|id| {
                let register = &self.part[id.register];
                let field = &self.part[*id];
                (field.lsb..=field.msb()).map(|bit| (register.address, register.page, bit))
            });
            if let Some(first) = bits.filter_map(|bit| writers.insert(bit, *span)).max() {
                let help =
                    "setting either would change the other; give one of them `read_only: true`";
                self.sink.report(
                    Diagnostic::new("two settings write the same bits", *span)
                        .also(first, "the other one")
                        .help(help),
                );
            }
            let paging = self.part.paging.filter(|it| setting.pieces().contains(&it.field));
            let title = paging.and_then(|paging| match paging.turning {
                Turning::Selected => Some("the driver chooses the page, so a setting cannot"),
                Turning::Increment => Some("the driver sets this bit, so a setting cannot"),
                Turning::Checked => None,
            });
            title.into_iter().for_each(|title| self.sink.report(Diagnostic::new(title, *span)));
            if setting.gate
                && let Some(first) = gate.replace(*span)
            {
                self.sink.report(
                    Diagnostic::new("a part has one `gate`", *span).also(first, "the other one"),
                );
            }
        }
    }

    /// Applies `always`.
    pub fn standing_codes(&mut self) {
        for (at, (_, written)) in self.written_settings.clone().into_iter().enumerate() {
            let Some(text) = &written.always else { continue };
            self.part.settings[at].always =
                self.heritable(text, "write `always: none`", |this, text| this.standing(at, text));
        }
    }

    fn standing(&mut self, at: usize, text: &Text) -> Option<u64> {
        let setting = &self.part.settings[at];
        if !setting.in_config || setting.is_coupled || setting.pieces().len() > 1 {
            let title = "`always` is for a setting of one field that a `Config` can name";
            let help = "it cannot be read-only or split, or depend on another field";
            return self.sink.reject(Diagnostic::new(title, text.span).help(help));
        }
        let field = self.part[setting.fields[0]].clone();
        self.one_code(&field, text)
    }

    /// Marks the settings that one masked write cannot change safely.
    pub fn couple_settings(&mut self) {
        let writable = || self.part.settings.iter().filter(|setting| setting.writable);
        // How many setters read each field as their selector, and how many write it as their own.
        let mut users = HashMap::<FieldId, usize>::new();
        for field in writable().flat_map(Setting::pieces) {
            *users.entry(field).or_default() += 1;
        }
        let mut coupled = Vec::new();
        for (setting, (span, _)) in self.part.settings.iter().zip(&self.written_settings) {
            let pieces = setting.pieces();
            let mapping = self.part.mapping(setting.content);
            let is_coupled = setting.writable
                && (pieces
                    .iter()
                    .any(|field| field.register != pieces[0].register || users[field] > 1)
                    || setting
                        .selector
                        .is_some_and(|field| self.part[field].access != Access::ReadWrite)
                    || mapping.is_some_and(|mapping| mapping.sorted_steps().is_none()));
            let has_fixed_selector =
                setting.writable && setting.selector.is_some_and(|field| self.part.is_fixed(field));
            coupled.push((is_coupled || has_fixed_selector) && setting.in_config);
            let shares = |field: &FieldId| users.get(field).is_some_and(|count| *count > 1);
            let is_only_split = setting.selector.is_none()
                && !setting.fields.iter().any(shares)
                && mapping.is_none_or(|mapping| mapping.sorted_steps().is_some());
            if (is_coupled || has_fixed_selector) && !setting.in_config && !is_only_split {
                let title = "a setting that a `Config` cannot name cannot share a range";
                let help = "it is in an array, or its steps wait or leave something changed; make \
                            it `read_only`, and write it in an action";
                self.sink.report(Diagnostic::new(title, *span).help(help));
            } else if is_coupled && mapping.is_some_and(|mapping| !mapping.names_keep_codes) {
                let help =
                    "give each name the same code in every table, or make the setting `read_only`";
                self.sink.report(
                    Diagnostic::new(
                        "this setting's names have codes that depend on another field",
                        *span,
                    )
                    .help(help),
                );
            } else if is_coupled
                && setting.fields.iter().any(shares)
                && (setting.selector.is_some()
                    || setting.fields.len() > 1
                    || mapping.is_some_and(|mapping| mapping.sorted_steps().is_none()))
            {
                let help = "a field that other settings depend on can be a setting only on its own";
                self.sink.report(
                    Diagnostic::new("this setting would rescale another", *span).help(help),
                );
            } else if is_coupled && setting.selector.is_some_and(|field| users[&field] > 32) {
                self.sink
                    .report(Diagnostic::new("more than 32 settings depend on one field", *span));
            }
        }
        self.part
            .settings
            .iter_mut()
            .zip(coupled)
            .for_each(|(setting, coupled)| setting.is_coupled = coupled);
    }
}
