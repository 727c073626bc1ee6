//! Pins, the settings that they choose, and a safe order in which to drive them.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{
    Content, Decoded, Direction, Level, Mapping, Pin, PinContent, PinId, PinSetting, Variant,
};
use crate::names::{Scope, Words};
use crate::resolve::resolver::Resolver;
use crate::resolve::values::rows::Subject;
use crate::syntax::{self, Heritable, Text};

impl<'a> Resolver<'a> {
    pub fn pins(&mut self) {
        let mut scope = Scope::default();
        let mut waking = None;
        for (name, pin) in self.source.pins.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            let mut type_name = String::new();
            // Only the driver of a part without a bus holds pins.
            if !self.part.has_bus() && pin.direction != Direction::Analog {
                scope.claim([words.snake()], name.span, self.sink);
                self.methods.claim(
                    [crate::names::affix("with_", &words.snake(), "")],
                    name.span,
                    self.sink,
                );
                type_name = self.claim_type(&words.before("Pin"), "", name.span);
            }
            let wakes_bus = pin.wakes_bus.as_ref().and_then(|wake| {
                if pin.direction != Direction::Input || waking.replace(wake.span).is_some() {
                    return self.sink.reject(Diagnostic::new(
                        "only one pin, an input, can wake the bus",
                        wake.span,
                    ));
                }
                Some((wake.level, self.delay(&wake.after)?))
            });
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
        let problem = |title: String| Diagnostic::new(title, name.span);
        if self.part.has_bus() {
            return self
                .sink
                .reject(problem("the driver of a part with registers drives no pins".to_owned()));
        }
        if written.depends_on.is_some()
            || written.signed
            || written.read_only
            || !written.requires.is_empty()
        {
            return self.sink.reject(problem(
                "a setting over pins takes no `depends_on`, `signed`, `read_only` or `requires`"
                    .to_owned(),
            ));
        }
        self.check_safeguards_of_pins(name, written);
        if written.last || written.standalone || !written.overridden_when.is_empty() {
            return self.sink.reject(problem(
                "a setting over pins takes no `last`, `standalone` or `overridden_when`".to_owned(),
            ));
        }
        let is_switch = written.enabled.is_some() || written.disabled.is_some();
        if is_switch || written.follows || written.has_steps() {
            return self.sink.reject(problem(
                "a setting over pins takes no `enabled`, `disabled`, `follows`, `before` or `after`"
                    .to_owned(),
            ));
        }
        if written.pins.len() > limits::SETTING_PINS {
            return self
                .sink
                .reject(problem(format!("a setting has up to {} pins", limits::SETTING_PINS)));
        }
        let pins: Vec<_> =
            written.pins.iter().map(|pin| self.pin_at(pin, Direction::Input)).collect();
        let pins: Vec<PinId> = pins.into_iter().collect::<Option<_>>()?;
        let is_taken = |at: usize| {
            pins[..at].contains(&pins[at])
                || self.part.pin_settings.iter().any(|other| other.pins.contains(&pins[at]))
        };
        if let Some(pin) = (0..pins.len()).find(|at| is_taken(*at)).map(|at| &written.pins[at]) {
            return self.sink.reject(Diagnostic::new(
                format!("`{pin}` is driven by a setting already"),
                pin.span,
            ));
        }
        let content = match (&written.values, &pins[..]) {
            (None, [_]) => Content::Flag,
            (Some(values), _) if !written.inverted => {
                let width = pins.len() as u32;
                let subject = Subject::plain(name, words, width);
                Content::Coded(self.mapping(values, &subject)?)
            }
            _ => {
                return self.sink.reject(problem(
                    "several pins need `values`, and `values` cannot be `inverted`".to_owned(),
                ));
            }
        };
        if self.part.mapping(content).is_some_and(|mapping| mapping.scaling.is_some()) {
            return self
                .sink
                .reject(problem("the board cannot scale a setting over pins".to_owned()));
        }
        let content = self.limited(content, true, name, written)?;
        self.setting_methods(&words.snake(), content, true, name.span);
        let first = &self.part[pins[0]];
        let doc = if written.doc.is_empty() { &first.doc } else { &written.doc }.clone();
        let content = match content {
            Content::Coded(id) => {
                let mapping = &self.part[id];
                let orders = (0..1 << pins.len())
                    .map(|code| safe_order(mapping, self.part.variants(mapping), code).ok_or(code));
                let unsafe_code = |code| {
                    problem(format!(
                        "no order of the pins reaches {} safely from every other value",
                        self.part.show_code(mapping, code)
                    ))
                    .help("if a mode on the way is harmless, give it `acts_as`")
                };
                PinContent::Coded(
                    id,
                    self.sink.ok(orders.collect::<Result<_, u64>>().map_err(unsafe_code))?,
                )
            }
            _ => PinContent::Flag(if written.inverted {
                first.active.opposite()
            } else {
                first.active
            }),
        };
        self.part.pin_settings.push(PinSetting { name: words.snake(), doc, pins, content });
        Some(())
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
            let bound = value(start).zip(value(target)).map_or(i64::MAX, |(old, new)| old.max(new));
            let mut code = start;
            for bit in order.iter().map(|pin| 1 << (width - 1 - pin)) {
                code = code & !bit | target & bit;
                if mapping.decode(code) != mapping.decode(start)
                    && mapping.decode(code) != mapping.decode(target)
                {
                    sum += i128::from(value(code).filter(|value| *value <= bound)?);
                }
            }
        }
        Some(sum)
    };
    let mut orders = vec![Vec::new()];
    for pin in 0..width {
        let insert = |order: &Vec<usize>, at| [&order[..at], &[pin], &order[at..]].concat();
        orders = orders
            .iter()
            .flat_map(|order| (0..=pin).rev().map(move |at| insert(order, at)))
            .collect();
    }
    orders
        .into_iter()
        .filter_map(|order| Some((cost(&order)?, order)))
        .min_by_key(|(cost, _)| *cost)
        .map(|(_, order)| order)
}
