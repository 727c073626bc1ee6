//! The layout of a driver's RAM: kept events, then latches, then a note that the host has taken over.

use std::collections::{BTreeMap, HashSet};

use crate::model::{Access, Condition, Event, FieldId, Lasts, Part, RegisterId, Step, Test};

/// As the runtime's `Keep` has it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Keep {
    Flags,
    Recurring,
    UntilWritten,
    Codes,
    Count,
}

/// A field, or neighbouring flags, whose events are kept.
pub struct EventField {
    pub lsb: u32,
    pub width: u32,
    pub keep: Keep,
}

impl EventField {
    fn of(part: &Part, id: FieldId) -> Option<Self> {
        let field = &part[id];
        let keep = match field.access {
            _ if field.reserved => return None,
            Access::ReadClears if part.is_queue(field) => Keep::Codes,
            Access::ReadClears if field.width > 1 => Keep::Count,
            Access::ReadClears if part.lasts(id) == Some(&Lasts::Recurring) => Keep::Recurring,
            Access::ReadClears => Keep::Flags,
            _ if part.events.is_some() && part.holds_events(field) => Keep::UntilWritten,
            _ => return None,
        };
        Some(Self { lsb: field.lsb, width: field.width, keep })
    }

    pub fn kept_bits(&self) -> u32 {
        if self.keep == Keep::Codes { (1 << self.width) - 1 } else { self.width }
    }
}

pub struct Memory {
    /// Each register's first bit and its events. One that only the caller ever reads needs no room.
    pub registers: BTreeMap<RegisterId, (u32, Vec<EventField>)>,
    /// Each latched flag's first bit.
    pub latches: Vec<(FieldId, u32)>,
    /// The bit that says that a part which starts stand-alone has been written to.
    pub taken_over: Option<u32>,
    pub bits: u32,
}

impl Memory {
    pub fn new(part: &Part) -> Self {
        let consulted = consulted(part);
        let mut memory = Self { registers: BTreeMap::new(), latches: Vec::new(), taken_over: None, bits: 0 };
        for register in part.register_ids().filter(|id| part[*id].layout.writable || consulted.contains(id)) {
            let mut events: Vec<EventField> =
                part.field_ids(register).filter_map(|id| EventField::of(part, id)).collect();
            events.sort_by_key(|event| event.lsb);
            events.dedup_by(|next, run| {
                let joins = run.keep == next.keep
                    && !matches!(run.keep, Keep::Codes | Keep::Count)
                    && run.lsb + run.width == next.lsb
                    && run.width < 64;
                run.width += u32::from(joins);
                joins
            });
            if !events.is_empty() {
                memory.registers.insert(register, (memory.bits, events));
                memory.bits += memory.bits_of(register) * part[register].elements();
            }
        }
        for flag in part.flags.iter().filter(|flag| flag.lasts.is_latched()) {
            memory.latches.push((flag.field, memory.bits));
            memory.bits += 2;
        }
        if part.starts_standalone() {
            memory.taken_over = Some(memory.bits);
            memory.bits += 1;
        }
        memory
    }

    /// For one element, if the register is an array.
    pub fn bits_of(&self, id: RegisterId) -> u32 {
        self.registers.get(&id).map_or(0, |(_, events)| events.iter().map(EventField::kept_bits).sum())
    }

    /// The bit in which an event is kept.
    pub fn bit_of(&self, part: &Part, event: &Event) -> u32 {
        let register = event.field.register;
        let field = &part[event.field];
        let (first, kept) = &self.registers[&register];
        let mut bit = first + event.element * self.bits_of(register);
        for own in kept {
            match own.keep {
                Keep::Codes if (own.lsb, own.width) == (field.lsb, field.width) => return bit + event.code as u32 - 1,
                Keep::Codes | Keep::Count => {}
                _ if field.width == 1 && (own.lsb..own.lsb + own.width).contains(&field.lsb) => {
                    return bit + field.lsb - own.lsb;
                }
                _ => {}
            }
            bit += own.kept_bits();
        }
        bit
    }
}

/// The registers that settings, actions, state tables and `take_events` read.
fn consulted(part: &Part) -> HashSet<RegisterId> {
    let steps = || part.actions.iter().flat_map(|action| &action.steps);
    let settings = || part.settings.iter().chain(part.actions.iter().filter_map(|action| action.result.as_ref()));
    let mut conditions: Vec<&Condition> = settings().map(|setting| &setting.requires).collect();
    conditions.extend(settings().flat_map(|setting| &setting.overridden_when));
    conditions.extend(part.flags.iter().flat_map(|flag| flag.lasts.endings()));
    conditions
        .extend(steps().filter_map(|step| if let Step::Expect(condition) = step { Some(condition) } else { None }));
    conditions.extend(part.states.iter().flat_map(|states| &states.rows).map(|row| &row.when));
    conditions.extend(part.status.iter().flat_map(|status| status.conditions()));
    let fields =
        conditions.into_iter().flatten().filter_map(Test::field).chain(settings().flat_map(|setting| setting.pieces()));
    let read = steps().filter_map(|step| if let Step::Read(register) = step { Some(*register) } else { None });
    let events = part.events.iter().flat_map(|events| &events.all).map(|event| event.field);
    let flags = part.flags.iter().map(|flag| flag.field);
    fields.chain(events).chain(flags).map(|field| field.register).chain(read).collect()
}
