//! Settings over fields.

use crate::diagnostic::Diagnostic;
use crate::model::{Access, Content, FieldId, Part, Setting, Test, counts};
use crate::names::{Words, affix};
use crate::resolve::resolver::Resolver;
use crate::resolve::values::rows::Subject;
use crate::syntax::{self, SettingOrField, Text};

impl<'a> Resolver<'a> {
    pub fn settings(&mut self) {
        for (name, SettingOrField(written)) in self.source.settings.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            match (written.field.is_some(), !written.fields.is_empty(), !written.pins.is_empty()) {
                (true, false, false) | (false, true, false) => {
                    self.add_setting(name, &words, written)
                }
                (false, false, true) => {
                    self.pin_setting(name, &words, written);
                }
                _ => {
                    let title = "a setting has one of `field`, `fields` and `pins`";
                    self.sink.report(Diagnostic::new(title, name.span));
                }
            }
        }

        self.keep_apart();
        self.selectors();
    }

    fn add_setting(&mut self, name: &Text, words: &Words, written: &'a syntax::Setting) {
        let Some(setting) = self.setting(name, words, written) else { return };
        self.warn_of_a_pair(&setting, name.span);

        self.setting_methods(&setting.name, setting.content, setting.writable, name.span);
        if !setting.overridden_when.is_empty() {
            self.methods.claim([affix("", &setting.name, "_overridden")], name.span, self.sink);
        }

        self.part.settings.push(setting);
        self.written_settings.push((name.span, written));
    }

    /// A plain view of one field.
    pub fn field_setting(&self, name: String, id: FieldId) -> Setting {
        let field = &self.part[id];
        Setting {
            name,
            doc: field.doc.clone(),
            fields: vec![id],
            selector: field.selector.map(|selector| selector.field(id.register)),
            write_all: None,
            content: field.content,
            inverted: false,
            switch: None,
            gate: false,
            gates: Vec::new(),
            follows: false,
            counts: counts(&self.part[id.register].repeats),
            before: Vec::new(),
            after: Vec::new(),
            in_config: false,
            limit: false,
            last: false,
            standalone: false,
            always: None,
            requires: Vec::new(),
            restrictions: Vec::new(),
            overridden_when: Vec::new(),
            readable: self.part[id.register].layout.shows(field),
            writable: false,
            is_coupled: false,
        }
    }

    fn setting(
        &mut self,
        name: &Text,
        words: &Words,
        written: &'a syntax::Setting,
    ) -> Option<Setting> {
        let problem = |title: &str| Diagnostic::new(title, name.span);
        let ((fields, requires), counts) = self.indexed(|this| {
            let paths = written.field.iter().chain(&written.fields);
            let fields: Vec<_> = paths.map(|path| this.setting_field(path)).collect();
            (fields, this.condition(&written.requires, true))
        });
        let overridden_when: Vec<_> =
            written.overridden_when.iter().map(|when| self.condition(when, true)).collect();

        let fields: Vec<FieldId> = fields.into_iter().collect::<Option<_>>()?;
        let mut setting = Setting {
            readable: fields.iter().all(|field| self.part[*field].access.is_readable()),
            writable: !written.read_only
                && fields.iter().all(|field| self.part[*field].access.is_writable()),
            inverted: written.inverted,
            gate: written.gate,
            write_all: written.write_all,
            follows: written.follows,
            counts,
            last: written.last,
            standalone: written.standalone,
            requires: requires?,
            overridden_when: overridden_when.into_iter().collect::<Option<_>>()?,
            ..self.field_setting(words.snake(), fields[0])
        };
        if !written.doc.is_empty() {
            setting.doc.clone_from(&written.doc);
        }

        if written.field.is_none() {
            setting.fields = fields;
            self.join(&mut setting, name, words, written)?;
        } else if written.values.is_some() || written.depends_on.is_some() || written.signed {
            return self.sink.reject(
                problem("a setting over one `field` takes that field's meaning")
                    .help("move `values`, `depends_on` and `signed` to the field"),
            );
        }

        self.switch(&mut setting, name, written)?;
        if let Some(title) = misfit(&self.part, &setting) {
            return self.sink.reject(problem(title));
        }

        setting.content = self.limited(setting.content, setting.writable, name, written)?;
        self.check_write_all(&setting, name)?;
        self.restrict(&mut setting, name, &written.restrictions)?;
        self.place_in_order(&mut setting, name, written)?;
        Some(setting)
    }

    /// Applies `limit` and `last`.
    fn place_in_order(
        &mut self,
        setting: &mut Setting,
        name: &Text,
        written: &syntax::Setting,
    ) -> Option<()> {
        let problem = |title: &str| Diagnostic::new(title, name.span);
        setting.limit = self.part.can_be_limit(setting);
        if let Some(key) = &written.limit {
            let stated = self.heritable(key, "write `limit: none`", |this, is_limit| {
                this.stated_limit(setting, *is_limit, name, written)
            });
            setting.limit = stated.unwrap_or(setting.limit);
        }

        if setting.last && (!setting.writable || setting.gate || setting.pieces().len() > 1) {
            return self.sink.reject(problem(
                "`last` is for one field that can be written, and that is not the gate",
            ));
        }
        if setting.last && setting.limit {
            let help =
                "what tightens is written first; add `limit: false` if this value protects nothing";
            return self.sink.reject(problem("a limit cannot go `last`").help(help));
        }
        Some(())
    }

    /// The value of `limit`, if that key suits the setting.
    fn stated_limit(
        &mut self,
        setting: &Setting,
        is_limit: bool,
        name: &Text,
        written: &syntax::Setting,
    ) -> Option<bool> {
        if setting.content == Content::Flag && is_limit {
            let has_own_place = setting.gate || setting.last || !written.gates.is_empty();
            if !setting.readable || !setting.writable || has_own_place {
                let problem = Diagnostic::new("this switch cannot be a limit", name.span);
                let help = "a switch is a limit only if it can be read and written, is no gate and \
                            does not go `last`";
                return self.sink.reject(problem.help(help));
            }
        } else if !self.part.can_be_limit(setting) {
            let title = "`limit` is for a setting with quantities that can be written";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        Some(is_limit)
    }

    fn setting_field(&mut self, path: &Text) -> Option<FieldId> {
        let id = self.field_at(path)?;
        let layout = &self.part[id.register].layout;
        let field = &self.part[id];
        let problem = |help: &str| {
            Diagnostic::new(format!("`{path}` cannot be a setting"), path.span).help(help)
        };
        let is_alone =
            || layout.named_fields().filter(|other| other.access == Access::Write).count() == 1;

        match field.access {
            _ if field.content == Content::Bytes => {
                self.sink.reject(problem("reach an array of bytes through its register"))
            }
            Access::ReadWrite | Access::Read => Some(id),
            Access::Write if field.cleared_by.is_some() => Some(id),
            Access::Write if !layout.readable && is_alone() => Some(id),
            // The driver keeps a copy of such a register.
            Access::Write if !layout.readable && !layout.is_paired && field.idle.is_none() => {
                Some(id)
            }
            Access::Write => self.sink.reject(problem(
                "it cannot be read back, so writing its neighbours would change it; use an action",
            )),
            Access::Trigger => self.sink.reject(problem("a trigger holds no value; use an action")),
            Access::ReadClears | Access::OneClears | Access::ZeroClears => {
                self.sink.reject(problem("an event is taken by reading its register"))
            }
        }
    }

    /// Gives a setting over `fields` its content.
    fn join(
        &mut self,
        setting: &mut Setting,
        name: &Text,
        words: &Words,
        written: &'a syntax::Setting,
    ) -> Option<()> {
        let width = self.part.width(&setting.fields);
        let is_spread = setting.writable
            && setting.fields.iter().any(|field| field.register != setting.fields[0].register);
        let limit = if is_spread { 32 } else { 64 };
        if width > limit {
            return self.sink.reject(Diagnostic::new(
                format!("these fields join to {width} bits, and the limit is {limit}"),
                name.span,
            ));
        }

        setting.selector = match &written.depends_on {
            Some(path) if written.values.is_none() => {
                return self.sink.reject(Diagnostic::new("`depends_on` needs `values`", path.span));
            }
            Some(path) => {
                let selector = self.field_at(path)?;
                self.check_selector(&self.part[selector].clone(), path.span)?;
                Some(selector)
            }
            None => None,
        };

        let mut pieces = setting.pieces();
        pieces.sort_unstable();
        if pieces.windows(2).any(|pair| pair[0] == pair[1]) {
            return self.sink.reject(Diagnostic::new("a setting names one field twice", name.span));
        }

        let top = self.part[setting.fields[0]].content;
        let top_is_signed = top == Content::Number { signed: true }
            || self.part.mapping(top).is_some_and(|mapping| mapping.signed);
        let signed = written.signed || top_is_signed;
        let selector = setting.selector.map(|field| self.part[field].clone());
        let subject = Subject { signed, selector, ..Subject::plain(name, words, width) };
        let mapping = match &written.values {
            Some(values) if let Some(formula) = self.factory_formula(values) => {
                self.factory_mapping(setting, formula, &subject)?
            }
            Some(values) => self.mapping(values, &subject)?,
            // The writes are ordered by value, so each code needs one.
            None if is_spread => self.identity(&subject)?,
            None => {
                setting.content =
                    if width == 1 && !signed { Content::Flag } else { Content::Number { signed } };
                return Some(());
            }
        };

        self.part.mappings[mapping.0].reset = self.part.reset_code(&setting.pieces());
        setting.content = Content::Coded(mapping);
        Some(())
    }
}

/// The first key of a setting that does not suit its fields, in words.
fn misfit(part: &Part, setting: &Setting) -> Option<&'static str> {
    let has_paired_bit = setting.fields.iter().any(|field| part[*field].cleared_by.is_some());
    let mut required = setting.requires.iter().filter_map(Test::field);

    if setting.counts.len() != part[setting.fields[0].register].repeats.len() {
        Some("a setting that is no array cannot depend on one")
    } else if setting.fields.len() > 1 && has_paired_bit {
        Some("a bit with `cleared_by` is a setting on its own")
    } else if setting.follows && !(setting.selector.is_some() && part.can_be_limit(setting)) {
        Some("`follows` is for a quantity that can be written, and has `depends_on`")
    } else if !setting.readable && !setting.writable {
        Some("this setting can be neither read nor written")
    } else if (setting.inverted || setting.gate) && setting.content != Content::Flag {
        Some("`inverted` and `gate` are for one bit without `values`")
    } else if (setting.gate || !setting.requires.is_empty()) && !setting.writable {
        Some("`gate` and `requires` are for a setting that can be written")
    } else if required.any(|field| setting.pieces().contains(&field)) {
        Some("a setting cannot require something of its own field")
    } else if setting.standalone && !setting.writable {
        Some("`standalone` is for a setting that can be written")
    } else if setting.overridden_when.iter().any(Vec::is_empty) {
        Some("a condition under `overridden_when` is empty")
    } else {
        None
    }
}
