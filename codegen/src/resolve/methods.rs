//! Checks that no two generated methods of one type have the same name.

use std::collections::HashSet;

use super::resolver::Resolver;
use crate::model::{AccessorNames, ConfigNames, Content, Field, Layout, Mapping};
use crate::names::{Scope, Words, affix};
use crate::source::Span;

/// What every register value has.
pub const VALUE_METHODS: [&str; 2] = ["bits", "from_bits"];
/// What any driver may have.
pub const DRIVER_METHODS: [&str; 4] = ["new", "new_spi", "with_transport", "release"];

impl Resolver<'_> {
    /// `spans` has the place of each field's name.
    pub(super) fn field_methods(&mut self, layout: &Layout, spans: impl Iterator<Item = Span>) {
        let mut scope = Scope::default();
        for (field, span) in layout.fields.iter().zip(spans) {
            if !field.reserved {
                scope.claim(self.methods_of_field(field), span, self.sink);
            }
        }
        scope.reserve(&VALUE_METHODS, "every register value", self.sink);
    }

    fn methods_of_field(&self, field: &Field) -> Vec<String> {
        let named = |prefix, suffix| affix(prefix, &field.method, suffix);
        let writable = field.access.is_writable();

        let mut methods = vec![field.method.clone()];
        if writable {
            methods.push(named("set_", ""));
        }
        if field.access.is_cleared_by_a_write() {
            methods.push(named("clear_", ""));
        }

        if let Some(mapping) = self.part.mapping(field.content)
            && (mapping.kind.is_some() || mapping.selector_width > 0)
        {
            methods.push(named("", "_code"));
            if writable {
                methods.push(named("set_", "_code"));
            }
            if writable && has_modes(mapping) {
                methods.push(named("set_", "_mode"));
            }
        }
        methods
    }

    pub(super) fn setting_methods(
        &mut self,
        name: &str,
        content: Content,
        writable: bool,
        span: Span,
    ) {
        let mut methods = vec![name.to_owned()];
        if writable {
            methods.push(affix("set_", name, ""));
            if self.part.mapping(content).is_some_and(has_modes) {
                methods.push(affix("set_", name, "_mode"));
            }
        }
        self.methods.claim(methods, span, self.sink);

        if writable {
            let mut builder = Scope::default();
            builder.claim([name.to_owned()], span, self.sink);
            builder.reserve(&["build", "try_build"], "`ConfigBuilder`", self.sink);
        }
    }

    /// The methods that the driver has whatever its registers and settings are called.
    fn fixed_methods(&self) -> Vec<&'static str> {
        let source = self.source;
        let mut methods = DRIVER_METHODS.to_vec();
        if !source.settings.is_empty() {
            methods.extend(["apply", "verify"]);
        }
        if source.status.is_some() {
            methods.push("status");
        }
        if source.pins.iter().any(|(_, pin)| pin.wakes_bus.is_some()) {
            methods.push("awake");
        }
        methods
    }

    /// The methods that a register's own gives way to, since datasheets name registers for what
    /// they hold.
    pub(super) fn methods_before_registers(&self) -> HashSet<String> {
        let source = self.source;
        let settings = source.settings.iter().map(|(name, _)| name);
        let names = settings
            .chain(source.actions.iter().map(|(name, _)| name))
            .chain(source.measurements.iter().map(|(name, _)| name))
            .chain(source.samples.iter().map(|(name, _)| name))
            .chain(source.states.iter().map(|(name, _)| name));

        let methods = names.filter_map(|name| Some(Words::new(&name.text)?.snake()));
        methods.chain(self.fixed_methods().into_iter().map(str::to_owned)).collect()
    }

    pub(super) fn driver_methods(&mut self) {
        self.methods.reserve(&self.fixed_methods(), "the driver", self.sink);
        self.part.type_names = self.types.idents().chain([self.part.type_name.clone()]).collect();
        self.part.maintain = self.methods.yielding("maintain");

        let is_free = |name: &&str| !self.types.has(name) && self.part.type_name != *name;
        let setting_type = ["Setting", "ConfigSetting"].into_iter().find(is_free);
        self.part.config_names = ConfigNames {
            setting_type: setting_type.unwrap_or("ConfigSetting_").to_owned(),
            differences: self.methods.yielding("differences"),
            refusal: self.methods.yielding("refusal"),
            read_config: self.methods.yielding("read_config"),
        };

        self.part.accessors = AccessorNames {
            bus_mut: self.methods.yielding("bus_mut"),
            i2c_address: self.methods.yielding("i2c_address"),
            board: self.methods.yielding("board"),
            calibration: self.methods.yielding("calibration"),
        };

        if self.is_board_optional() {
            self.part.with_board = Some(self.methods.yielding("with_board"));
        }
        if self.part.moves_any_length()
            && let Some(i2c) = &mut self.part.i2c
        {
            i2c.with_limit = Some(self.methods.yielding("with_transfer_limit"));
        }
    }
}

/// Whether it has names beside quantities.
fn has_modes(mapping: &Mapping) -> bool {
    mapping.kind.is_some() && mapping.names.is_some()
}
