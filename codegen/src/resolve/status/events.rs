//! Lists and names a part's events.

use std::collections::{HashMap, HashSet};

use heck::ToUpperCamelCase;

use crate::limits;
use crate::model::{Access, Action, Decoded, Event, Events, FieldId, Given, Part, Step, counts};
use crate::names::{affix, legal, without_bit_suffix};
use crate::resolve::resolver::Resolver;

impl Resolver<'_> {
    /// The names here give way to all that a description chooses.
    pub fn events(&mut self) {
        self.clearing_actions();

        let part = &self.part;
        let fields = part.register_ids().flat_map(|register| part.field_ids(register));
        let fields = fields.filter(|id| !part[*id].reserved && part.holds_events(&part[*id]));
        let mut all: Vec<Event> =
            fields.flat_map(|id| events_of(part, id)).take(limits::EVENTS + 1).collect();
        if all.is_empty() || all.len() > limits::EVENTS {
            return;
        }

        tell_apart(part, &mut all);
        let is_free = |name: &&str| !self.types.has(name) && part.type_name != *name;
        let type_name =
            ["Event", "ChipEvent"].into_iter().find(is_free).unwrap_or("ChipEvent_").to_owned();
        let method = self.methods.yielding("take_events");
        let peek_method = self.methods.yielding("peek_events");
        self.part.events = Some(Events { method, peek_method, type_name, all });
    }

    /// Adds an action that clears it for each flag that `protects`.
    fn clearing_actions(&mut self) {
        let part = &self.part;
        let mut flags = Vec::new();
        let mut namesakes = HashMap::<String, usize>::new();
        for id in part.register_ids().flat_map(|register| part.field_ids(register)) {
            if part[id].protects == Some(true) && !part[id].reserved {
                flags.push(id);
                *namesakes.entry(part[id].method.clone()).or_default() += 1;
            }
        }

        for id in flags {
            let flag = &self.part[id];
            let register = &self.part[id.register];
            let mut name = affix("clear_", &flag.method, "");
            if namesakes[&flag.method] > 1 {
                name = affix(&affix("clear_", &register.method, "_"), &flag.method, "");
            }
            while self.methods.has(&name) {
                name.push('_');
            }
            self.methods.claim([name.clone()], self.register_spans[id.register.0], self.sink);

            let clears = Given::Code((flag.access == Access::OneClears).into());
            let action = Action {
                name,
                doc: format!(
                    "Clears {} and no other flag, which lets the chip go on. Remove its cause first.",
                    self.part.path(id)
                ),
                is_private: false,
                arguments: Vec::new(),
                takes: None,
                counts: counts(&register.repeats),
                steps: vec![Step::Write(vec![(id, clears)])],
                result: None,
                after: Vec::new(),
            };
            self.part.actions.push(action);
        }
    }
}

fn events_of(part: &Part, id: FieldId) -> impl Iterator<Item = Event> {
    let codes = 1..=part[id].max();
    (0..part[id.register].elements())
        .flat_map(move |element| codes.clone().map(move |code| event(part, id, element, code)))
}

fn event(part: &Part, id: FieldId, element: u32, code: u64) -> Event {
    let field = &part[id];
    let mut event = Event {
        ident: field.method.to_upper_camel_case(),
        text: without_bit_suffix(&field.name).to_owned(),
        doc: field.doc.clone(),
        field: id,
        element,
        code,
    };
    if !part[id.register].repeats.is_empty() {
        event.ident += &element.to_string();
        event.text += &format!("[{element}]");
    }

    if part.is_queue(field)
        && let Some(mapping) = part.mapping(field.content)
    {
        match mapping.decode(code) {
            Decoded::Name(variant) if mapping.selector_width == 0 => {
                let variant = &part.variants(mapping)[variant];
                event.ident += variant.ident.trim_matches('_');
                event.text += &format!("={}", variant.name);
                event.doc.clone_from(&variant.doc);
            }
            _ => {
                event.ident += &format!("Code{code}");
                event.text += &format!("={code}");
                event.doc.clear();
            }
        }
    }
    event
}

/// Puts the register's name before one that two registers have, and a number after one that is
/// still not unique.
fn tell_apart(part: &Part, events: &mut [Event]) {
    let mut registers = HashMap::<String, HashSet<_>>::new();
    for event in &*events {
        registers.entry(event.ident.clone()).or_default().insert(event.field.register);
    }

    let mut taken = HashSet::new();
    for event in events {
        if registers[&event.ident].len() > 1 {
            let register = &part[event.field.register];
            event.ident.insert_str(0, &register.method.to_upper_camel_case());
            event.text.insert_str(0, &format!("{}.", register.name));
        }

        let plain = legal(event.ident.clone());
        event.ident = plain.clone();
        let mut number = 1;
        while !taken.insert(event.ident.clone()) {
            number += 1;
            event.ident = format!("{}{number}", plain.trim_end_matches('_'));
        }
    }
}
