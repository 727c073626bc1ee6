//! Checks that no two generated methods of one type have the same name.

use super::Resolver;
use crate::model::{Access, Content, Layout};
use crate::names::{Scope, affix};
use crate::source::Span;

/// What every register value has.
pub const VALUE_METHODS: [&str; 2] = ["bits", "from_bits"];
/// What any driver may have.
pub const DRIVER_METHODS: [&str; 4] = ["new", "new_spi", "with_transport", "release"];

impl Resolver<'_> {
    /// `spans` has the place of each field's name.
    pub(super) fn field_methods(&mut self, layout: &Layout, spans: impl Iterator<Item = Span>) {
        let mut scope = Scope::default();
        for (field, span) in layout.fields.iter().zip(spans).filter(|(field, _)| !field.reserved) {
            let named = |prefix, suffix| affix(prefix, &field.method, suffix);
            let mut methods = vec![field.method.clone()];
            let writable = field.access.is_writable();
            methods.extend(writable.then(|| named("set_", "")));
            methods.extend(matches!(field.access, Access::OneClears | Access::ZeroClears).then(|| named("clear_", "")));
            if let Some(mapping) =
                self.part.mapping(field.content).filter(|mapping| mapping.kind.is_some() || mapping.selector_width > 0)
            {
                methods.push(named("", "_code"));
                methods.extend(writable.then(|| named("set_", "_code")));
                methods.extend(
                    (writable && mapping.kind.is_some() && mapping.names.is_some()).then(|| named("set_", "_mode")),
                );
            }
            scope.claim(methods, span, self.sink);
        }
        scope.reserve(&VALUE_METHODS, "every register value", self.sink);
    }

    pub(super) fn setting_methods(&mut self, name: &str, content: Content, writable: bool, span: Span) {
        let has_modes =
            self.part.mapping(content).is_some_and(|mapping| mapping.kind.is_some() && mapping.names.is_some());
        let setter = writable.then(|| affix("set_", name, ""));
        let mode_setter = (writable && has_modes).then(|| affix("set_", name, "_mode"));
        self.methods.claim([Some(name.to_owned()), setter, mode_setter].into_iter().flatten(), span, self.sink);
        let mut builder = Scope::default();
        builder.claim(writable.then(|| name.to_owned()), span, self.sink);
        builder.reserve(&["build", "try_build"], "`ConfigBuilder`", self.sink);
    }

    pub(super) fn driver_methods(&mut self) {
        let part = &self.part;
        let mut own = DRIVER_METHODS.to_vec();
        if part.settings.iter().any(|setting| setting.writable) {
            own.extend(["apply", "verify"]);
        }
        own.extend(part.status.as_ref().map(|_| "status"));
        own.extend(part.pins.iter().find_map(|pin| pin.wakes_bus.map(|_| "awake")));
        self.methods.reserve(&own, "the driver", self.sink);
    }
}
