//! Pins, the settings that they choose, and a safe order in which to drive them.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{
    Content, Decoded, Direction, Level, Mapping, MappingId, Pin, PinContent, PinId, PinSetting,
    Variant,
};
use crate::names::{Scope, Words, affix};
use crate::resolve::resolver::Resolver;
use crate::resolve::values::rows::Subject;
use crate::syntax::{self, Heritable, Text};

impl<'a> Resolver<'a> {
    pub fn pins(&mut self) {
        let mut scope = Scope::default();
        let mut has_waking_pin = false;
        for (name, pin) in self.source.pins.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            let mut type_name = String::new();
            // Only the driver of a part without a bus holds pins.
            if !self.part.has_bus() && pin.direction != Direction::Analog {
                scope.claim([words.snake()], name.span, self.sink);
                self.methods.claim([affix("with_", &words.snake(), "")], name.span, self.sink);
                type_name = self.claim_type(&words.before("Pin"), "", name.span);
            }

            let mut wakes_bus = None;
            if let Some(wake) = &pin.wakes_bus {
                if pin.direction != Direction::Input || has_waking_pin {
                    let title = "only one pin, an input, can wake the bus";
                    self.sink.report(Diagnostic::new(title, wake.span));
                } else {
                    has_waking_pin = true;
                    wakes_bus = self.delay(&wake.after).map(|after| (wake.level, after));
                }
            }

            self.part.pins.push(Pin {
                name: name.text.clone(),
                method: words.snake(),
                type_name,
                doc: pin.doc.clone(),
                direction: pin.direction,
                active: pin.active.unwrap_or(Level::High),
                open_drain: pin.open_drain,
                wakes_bus,
            });
        }
    }

    pub fn pin_setting(
        &mut self,
        name: &Text,
        words: &Words,
        written: &'a syntax::Setting,
    ) -> Option<()> {
        let problem = |title: &str| Diagnostic::new(title, name.span);
        if self.part.has_bus() {
            return self.sink.reject(problem("the driver of a part with registers drives no pins"));
        }
        if let Some(keys) = keys_for_fields(written) {
            return self.sink.reject(problem(&format!("a setting over pins takes no {keys}")));
        }
        self.check_safeguards_of_pins(name, written);

        let pins = self.driven_pins(name, &written.pins)?;
        let content = match (&written.values, &pins[..]) {
            (None, [_]) => Content::Flag,
            (Some(values), _) if !written.inverted => {
                let subject = Subject::plain(name, words, pins.len() as u32);
                Content::Coded(self.mapping(values, &subject)?)
            }
            _ => {
                let title = "several pins need `values`, and `values` cannot be `inverted`";
                return self.sink.reject(problem(title));
            }
        };
        if self.part.mapping(content).is_some_and(|mapping| mapping.scaling.is_some()) {
            return self.sink.reject(problem("the board cannot scale a setting over pins"));
        }
        let content = self.limited(content, true, name, written)?;
        self.setting_methods(&words.snake(), content, true, name.span);

        let first = &self.part[pins[0]];
        let doc = if written.doc.is_empty() { &first.doc } else { &written.doc }.clone();
        let content = match content {
            Content::Coded(id) => PinContent::Coded(id, self.pin_orders(id, name)?),
            _ if written.inverted => PinContent::Flag(first.active.opposite()),
            _ => PinContent::Flag(first.active),
        };
        self.part.pin_settings.push(PinSetting { name: words.snake(), doc, pins, content });
        Some(())
    }

    /// The inputs of a setting, which nothing else may drive.
    fn driven_pins(&mut self, name: &Text, written: &[Text]) -> Option<Vec<PinId>> {
        if written.len() > limits::SETTING_PINS {
            let title = format!("a setting has up to {} pins", limits::SETTING_PINS);
            return self.sink.reject(Diagnostic::new(title, name.span));
        }

        let pins: Vec<_> = written.iter().map(|pin| self.pin_at(pin, Direction::Input)).collect();
        let pins: Vec<PinId> = pins.into_iter().collect::<Option<_>>()?;
        for (at, pin) in pins.iter().enumerate() {
            let is_taken = self.part.pin_settings.iter().any(|other| other.pins.contains(pin));
            if is_taken || pins[..at].contains(pin) {
                let title = format!("`{}` is driven by a setting already", written[at]);
                return self.sink.reject(Diagnostic::new(title, written[at].span));
            }
        }
        Some(pins)
    }

    /// For each code, the order in which to drive the pins.
    fn pin_orders(&mut self, id: MappingId, name: &Text) -> Option<Vec<Vec<usize>>> {
        let mapping = &self.part[id];
        let mut orders = Vec::new();
        for code in 0..1 << mapping.width {
            let Some(order) = safe_order(mapping, self.part.variants(mapping), code) else {
                let value = self.part.show_code(mapping, code);
                let title =
                    format!("no order of the pins reaches {value} safely from every other value");
                let help = "if a mode on the way is harmless, give it `acts_as`";
                return self.sink.reject(Diagnostic::new(title, name.span).help(help));
            };
            orders.push(order);
        }
        Some(orders)
    }

    /// A driver over pins has no `Config` and reads nothing back, so it can keep none of these.
    fn check_safeguards_of_pins(&mut self, name: &Text, written: &syntax::Setting) {
        let mut refuse = |key: &str, span| {
            let remedy = format!("write `{key}: none`");
            self.heritable(&Heritable { value: (), span }, &remedy, |this, ()| {
                let title = format!("a setting over pins takes no `{key}`");
                this.sink.reject::<()>(Diagnostic::new(title, name.span))
            });
        };
        if let Some(restriction) = written.restrictions.first() {
            refuse("restrictions", restriction.span);
        }
        if let Some(limit) = written.limit {
            refuse("limit", limit.span);
        }

        if !written.gates.is_empty() || written.always.is_some() {
            let title = "`gates` and `always` have no effect on a setting over pins";
            let help = "they are for a `Config`, which a driver over pins lacks; leave them out";
            self.sink.warn(Diagnostic::new(title, name.span).help(help));
        }
    }
}

/// A group of keys that only a setting over fields can have, if this one has any of them.
fn keys_for_fields(written: &syntax::Setting) -> Option<&'static str> {
    let is_switch = written.enabled.is_some() || written.disabled.is_some();
    if written.depends_on.is_some()
        || written.signed
        || written.read_only
        || !written.requires.is_empty()
    {
        Some("`depends_on`, `signed`, `read_only` or `requires`")
    } else if written.last || written.standalone || !written.overridden_when.is_empty() {
        Some("`last`, `standalone` or `overridden_when`")
    } else if is_switch || written.follows || written.has_steps() {
        Some("`enabled`, `disabled`, `follows`, `before` or `after`")
    } else {
        None
    }
}

/// The order of pins in which the way to `target` is safe from any code, and passes the lowest
/// values.
///
/// The driver does not know the pins' present levels, so one order has to do for all of them.
fn safe_order(mapping: &Mapping, variants: &[Variant], target: u64) -> Option<Vec<usize>> {
    let width = mapping.width as usize;
    let has_meaning = |code| matches!(mapping.decode(code), Decoded::Value(_) | Decoded::Name(_));
    let value = |code| match mapping.decode(code) {
        Decoded::Value(value) => Some(value),
        Decoded::Name(variant) => variants[variant].acts_as,
        Decoded::Reserved | Decoded::Undocumented => None,
    };
    if mapping.kind.is_none() || !has_meaning(target) {
        return Some((0..width).collect());
    }

    let cost = |order: &[usize]| {
        let mut sum = 0;
        for start in (0..1 << width).filter(|code| has_meaning(*code)) {
            // A mode of unknown size is no bound.
            let bound = match (value(start), value(target)) {
                (Some(old), Some(new)) => old.max(new),
                _ => i64::MAX,
            };
            let mut code = start;
            for bit in order.iter().map(|pin| 1 << (width - 1 - pin)) {
                code = code & !bit | target & bit;
                if mapping.decode(code) != mapping.decode(start)
                    && mapping.decode(code) != mapping.decode(target)
                {
                    let passed = value(code)?;
                    if passed > bound {
                        return None;
                    }
                    sum += i128::from(passed);
                }
            }
        }
        Some(sum)
    };

    let safe = permutations(width).into_iter().filter_map(|order| Some((cost(&order)?, order)));
    let (_, order) = safe.min_by_key(|(cost, _)| *cost)?;
    Some(order)
}

/// Every order of the numbers below `count`. The rising one is the first.
fn permutations(count: usize) -> Vec<Vec<usize>> {
    let mut orders = vec![Vec::new()];
    for number in 0..count {
        for shorter in std::mem::take(&mut orders) {
            for at in (0..=number).rev() {
                let mut order = shorter.clone();
                order.insert(at, number);
                orders.push(order);
            }
        }
    }
    orders
}
