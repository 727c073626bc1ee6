//! Settings over fields.

use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, Rational};
use crate::model::{
    Access, Content, Entry, FieldId, Limits, Line, Mapping, MappingId, Meaning, Round, Setting,
    counts, max_code,
};
use crate::names::{Words, affix};
use crate::resolve::resolver::Resolver;
use crate::resolve::values::rows::Subject;
use crate::syntax::{self, SettingOrField, Text};

impl<'a> Resolver<'a> {
    pub fn settings(&mut self) {
        for (name, SettingOrField(written)) in self.source.settings.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            let sources =
                [written.field.is_some(), !written.fields.is_empty(), !written.pins.is_empty()];
            if sources.iter().filter(|given| **given).count() != 1 {
                self.sink.report(Diagnostic::new(
                    "a setting has one of `field`, `fields` and `pins`",
                    name.span,
                ));
            } else if !written.pins.is_empty() {
                self.pin_setting(name, &words, written);
            } else if let Some(setting) = self.setting(name, &words, written) {
                self.warn_of_a_pair(&setting, name.span);
                self.setting_methods(&setting.name, setting.content, setting.writable, name.span);
                if !setting.overridden_when.is_empty() {
                    self.methods.claim(
                        [affix("", &setting.name, "_overridden")],
                        name.span,
                        self.sink,
                    );
                }
                self.part.settings.push(setting);
                self.written_settings.push((name.span, written));
            }
        }
        self.keep_apart();
        self.selectors();
    }

    /// A plain view of one field.
    pub fn field_setting(&self, name: String, id: FieldId) -> Setting {
        let field = &self.part[id];
        Setting {
            name,
            doc: field.doc.clone(),
            fields: vec![id],
            selector: field.selector.map(|selector| selector.field(id.register)),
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
        if setting.counts.len() != self.part[setting.fields[0].register].repeats.len() {
            return self.sink.reject(problem("a setting that is no array cannot depend on one"));
        }
        if setting.fields.len() > 1
            && setting.fields.iter().any(|it| self.part[*it].cleared_by.is_some())
        {
            return self.sink.reject(problem("a bit with `cleared_by` is a setting on its own"));
        }
        if setting.follows && !(setting.selector.is_some() && self.part.can_be_limit(&setting)) {
            let title = "`follows` is for a quantity that can be written, and has `depends_on`";
            return self.sink.reject(problem(title));
        }
        if !(setting.readable || setting.writable) {
            return self.sink.reject(problem("this setting can be neither read nor written"));
        }
        if (setting.inverted || setting.gate) && setting.content != Content::Flag {
            return self
                .sink
                .reject(problem("`inverted` and `gate` are for one bit without `values`"));
        }
        if (setting.gate || !setting.requires.is_empty()) && !setting.writable {
            return self
                .sink
                .reject(problem("`gate` and `requires` are for a setting that can be written"));
        }
        if setting
            .requires
            .iter()
            .filter_map(|test| test.field())
            .any(|field| setting.pieces().contains(&field))
        {
            return self
                .sink
                .reject(problem("a setting cannot require something of its own field"));
        }
        if setting.standalone && !setting.writable {
            return self.sink.reject(problem("`standalone` is for a setting that can be written"));
        }
        if setting.overridden_when.iter().any(Vec::is_empty) {
            return self.sink.reject(problem("a condition under `overridden_when` is empty"));
        }
        setting.content = self.limited(setting.content, setting.writable, name, written)?;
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

    /// A mapping in which each code is its own number.
    pub fn identity(
        &mut self,
        Subject { words, width, signed, .. }: &Subject,
    ) -> Option<MappingId> {
        let max = max_code(*width);
        let half = 1 << (width - 1);
        let entry = |first: u64, last: u64, value: i128| {
            let value = Rational::whole(value);
            let step = Rational::ONE;
            let line = Line::through(value, step, last - first, &Kind::COUNT)?;
            Some(Entry {
                first,
                last,
                meaning: Meaning::Value { first: value, step, line },
                doc: String::new(),
            })
        };
        let entries = if *signed {
            vec![entry(0, half - 1, 0)?, entry(half, max, -i128::from(half))?]
        } else {
            vec![entry(0, max, 0)?]
        };
        let name = self.mapping_name(&words.snake());
        let kind = Some(Kind::COUNT);
        let limits = Limits::default();
        let width = *width;
        let signed = *signed;
        self.part.mappings.push(Mapping {
            name,
            width,
            selector_width: 0,
            signed,
            bcd: false,
            entries,
            kind,
            scaling: None,
            names: None,
            names_keep_codes: true,
            limits,
            reset: None,
        });
        Some(MappingId(self.part.mappings.len() - 1))
    }

    /// Applies `round`, `min` and `max`. The field's own setter follows the first setting that
    /// writes it.
    pub fn limited(
        &mut self,
        content: Content,
        writable: bool,
        name: &Text,
        written: &syntax::Setting,
    ) -> Option<Content> {
        let given = written.round.is_some() || written.min.is_some() || written.max.is_some();
        let (Content::Coded(id), Some(kind)) =
            (content, self.part.mapping(content).and_then(|mapping| mapping.kind.clone()))
        else {
            let problem = Diagnostic::new(
                "`round`, `min` and `max` are for a setting with quantities",
                name.span,
            );
            return if given { self.sink.reject(problem) } else { Some(content) };
        };
        if self.part[id].scaling.is_some() && (written.min.is_some() || written.max.is_some()) {
            let title = "`min` and `max` cannot bound a value that depends on the board";
            let help = "leave the codes that must not be chosen out of `values`";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }
        if self.part[id].needs_factory() && written.round == Some(Round::Nearest) {
            let title = "a value that a calibration scales rounds `down` or `up`";
            return self.sink.reject(Diagnostic::new(title, name.span));
        }
        let [min, max] = [&written.min, &written.max]
            .map(|limit| limit.as_ref().map_or(Some(None), |text| self.raw(text, &kind).map(Some)));
        let limits = Limits { round: written.round.unwrap_or_default(), min: min?, max: max? };
        if written.field.is_none() && (writable || !written.coarse) {
            self.check_resolution(id, writable, name.span);
        }
        if !writable {
            return Some(content);
        }
        let mut id = id;
        if !self.claimed.insert(id) && self.part[id].limits != limits {
            let name = self.mapping_name(&self.part[id].name.clone());
            self.part.mappings.push(Mapping { name, ..self.part[id].clone() });
            id = MappingId(self.part.mappings.len() - 1);
        }
        self.part.mappings[id.0].limits = limits;
        if self.part[id].range().is_none() {
            return self.sink.reject(Diagnostic::new(
                "no step lies between this setting's `min` and `max`",
                name.span,
            ));
        }
        Some(Content::Coded(id))
    }
}
