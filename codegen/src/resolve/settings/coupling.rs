//! Checks that no setter can move another setting, and finds the settings that share a range.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::model::{Access, FieldId, PageMode, Part, Setting};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::Text;

/// How many setters write each field, or read it as their selector.
type Users = HashMap<FieldId, usize>;

impl Resolver<'_> {
    /// No two setters write the same bit, none moves the page, and one switch at most is the gate.
    pub fn keep_apart(&mut self) {
        let mut writers = HashMap::new();
        let mut gate = None;
        for (setting, &(span, _)) in self.part.settings.iter().zip(&self.written_settings) {
            if !setting.writable {
                continue;
            }

            let mut rival = None;
            for &id in &setting.fields {
                let (register, field) = (&self.part[id.register], &self.part[id]);
                for bit in field.lsb..=field.msb() {
                    rival = rival.max(writers.insert((register.address, register.page, bit), span));
                }
            }
            if let Some(rival) = rival {
                let problem = Diagnostic::new("two settings write the same bits", span);
                let help =
                    "setting either would change the other; give one of them `read_only: true`";
                self.sink.report(problem.also(rival, "the other one").help(help));
            }

            if let Some(paging) = self.part.paging
                && paging.mode != PageMode::Checked
                && setting.pieces().contains(&paging.field)
            {
                let title = if paging.mode == PageMode::Selected {
                    "the driver chooses the page, so a setting cannot"
                } else {
                    "the driver sets this bit, so a setting cannot"
                };
                self.sink.report(Diagnostic::new(title, span));
            }

            if setting.gate
                && let Some(first) = gate.replace(span)
            {
                self.sink.report(
                    Diagnostic::new("a part has one `gate`", span).also(first, "the other one"),
                );
            }
        }
    }

    /// Applies `always`.
    pub fn always_codes(&mut self) {
        for (at, (_, written)) in self.written_settings.clone().into_iter().enumerate() {
            let Some(text) = &written.always else { continue };
            self.part.settings[at].always =
                self.heritable(text, "write `always: none`", |this, text| {
                    this.always_code(at, text)
                });
        }
    }

    fn always_code(&mut self, at: usize, text: &Text) -> Option<u64> {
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
        self.place_write_sequences();

        let mut users = Users::new();
        for setting in self.part.settings.iter().filter(|setting| setting.writable) {
            for field in setting.pieces() {
                *users.entry(field).or_default() += 1;
            }
        }

        for (at, &(span, _)) in self.written_settings.iter().enumerate() {
            let setting = &self.part.settings[at];
            if !setting.writable {
                continue;
            }

            let is_coupled = is_coupled(&self.part, setting, &users);
            let has_fixed_selector =
                setting.selector.is_some_and(|field| self.part.is_fixed(field));
            if !is_coupled && !has_fixed_selector {
                continue;
            }

            if !setting.in_config && !is_only_split(&self.part, setting, &users) {
                let title = "a setting that a `Config` cannot name cannot share a range";
                let help = "it is in an array, or its steps wait or leave something changed; make \
                            it `read_only`, and write it in an action";
                self.sink.report(Diagnostic::new(title, span).help(help));
            } else if is_coupled
                && let Some(problem) = coupling_problem(&self.part, setting, &users, span)
            {
                self.sink.report(problem);
            }
            self.part.settings[at].is_coupled = setting.in_config;
        }
    }
}

/// For a setting that can be written.
fn is_coupled(part: &Part, setting: &Setting, users: &Users) -> bool {
    let pieces = setting.pieces();
    let is_split = pieces.iter().any(|field| field.register != pieces[0].register);
    let is_shared = pieces.iter().any(|field| users[field] > 1);
    let chip_sets_selector =
        setting.selector.is_some_and(|field| part[field].access != Access::ReadWrite);
    is_split || is_shared || chip_sets_selector || steps_interleave(part, setting)
}

fn steps_interleave(part: &Part, setting: &Setting) -> bool {
    part.mapping(setting.content).is_some_and(|mapping| mapping.sorted_steps().is_none())
}

/// Whether another setting depends on one of this setting's fields.
fn scales_another(setting: &Setting, users: &Users) -> bool {
    setting.fields.iter().any(|field| users[field] > 1)
}

/// Whether a request alone decides its code, and that code matters to no other setting.
fn is_only_split(part: &Part, setting: &Setting, users: &Users) -> bool {
    setting.selector.is_none()
        && !scales_another(setting, users)
        && !steps_interleave(part, setting)
}

/// Why a coupled setting can have no setter.
fn coupling_problem(
    part: &Part,
    setting: &Setting,
    users: &Users,
    span: Span,
) -> Option<Diagnostic> {
    if part.mapping(setting.content).is_some_and(|mapping| !mapping.names_keep_codes) {
        let title = "this setting's names have codes that depend on another field";
        let help = "give each name the same code in every table, or make the setting `read_only`";
        return Some(Diagnostic::new(title, span).help(help));
    }

    if scales_another(setting, users)
        && (setting.pieces().len() > 1 || steps_interleave(part, setting))
    {
        let help = "a field that other settings depend on can be a setting only on its own";
        return Some(Diagnostic::new("this setting would rescale another", span).help(help));
    }

    if setting.selector.is_some_and(|field| users[&field] > 32) {
        return Some(Diagnostic::new("more than 32 settings depend on one field", span));
    }
    None
}
