//! A driver's RAM: kept events, latches, a note that the host has taken over, and then copies.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::copies::Copies;
use super::kept::{Keep, Kept};
use crate::lowered::status::{Watch, watches};
use crate::model::{
    Condition, Event, FieldId, Lasts, Origin, Outcome, Part, RegisterId, Setting, Test,
};

#[derive(Debug, Default)]
pub struct Memory {
    /// A register that only the caller ever reads needs no room.
    kept: BTreeMap<RegisterId, Vec<Kept>>,
    watches: BTreeMap<RegisterId, Vec<Watch>>,
    /// For a register whose type others share, those among them all that have effects.
    pub sharing: BTreeMap<RegisterId, Vec<RegisterId>>,
    /// Each latched flag's first bit.
    pub latches: Vec<(FieldId, u32)>,
    /// The flags that report lost settings. Their states end when firmware shows that it controls
    /// the settings again.
    pub losses: Vec<FieldId>,
    /// The settings whose setters can end a report of lost settings.
    pub lost_limits: Vec<usize>,
    /// For each flag that makes such a report, the bytes in which its latch follows those setters.
    pub limit_bytes: BTreeMap<FieldId, Range<u32>>,
    /// The bit that says that a part which starts stand-alone has been written to.
    pub taken_over: Option<u32>,
    pub copies: Copies,
    pub bits: u32,
}

impl Memory {
    pub(crate) fn new(part: &Part) -> Self {
        let consulted = consulted(part);
        let mut memory = Self::default();
        for register in part.register_ids() {
            if part[register].layout.writable || consulted.contains(&register) {
                memory.keep(part, register);
            }
            let watches = watches(part, register);
            if !watches.is_empty() {
                memory.watches.insert(register, watches);
            }
        }

        for flag in part.flags.iter().filter(|flag| flag.lasts.is_latched()) {
            memory.latches.push((flag.field, memory.bits));
            memory.bits += 2;
        }
        if part.settings.iter().any(|setting| setting.standalone) {
            memory.taken_over = Some(memory.bits);
            memory.bits += 1;
        }
        memory.follow_limits(part);
        memory.copies = Copies::new(part, memory.bits.div_ceil(8));
        if memory.copies.len > 0 {
            memory.bits = 8 * (memory.copies.start + 2 * memory.copies.len);
        }

        let originals = part.registers.iter().filter_map(|register| register.same_as);
        memory.sharing = originals.map(|original| (original, Vec::new())).collect();
        for register in part.register_ids() {
            if memory.has_effects(register)
                && let Some(sharing) = memory.sharing.get_mut(&part.owner_of_type(register))
            {
                sharing.push(register);
            }
        }
        memory
    }

    fn follow_limits(&mut self, part: &Part) {
        let losses = part.flags.iter().filter(|flag| flag.lasts == Lasts::UntilApplied);
        self.losses = losses.map(|flag| flag.field).collect();
        for (at, setting) in part.settings.iter().enumerate() {
            let is_quantity = setting.limit && part.can_be_limit(setting);
            if is_quantity && self.losses.iter().any(|flag| !survives(part, setting, *flag)) {
                self.lost_limits.push(at);
            }
        }
        if self.lost_limits.is_empty() {
            return;
        }

        let len = (2 * self.lost_limits.len() as u32).div_ceil(8);
        for flag in &self.losses {
            let start = self.bits.div_ceil(8);
            self.limit_bytes.insert(*flag, start..start + len);
            self.bits = 8 * (start + len);
        }
    }

    fn keep(&mut self, part: &Part, register: RegisterId) {
        let mut kept: Vec<_> =
            part.field_ids(register).filter_map(|id| Kept::of(part, id)).collect();
        kept.sort_by_key(|kept| kept.lsb);
        kept.dedup_by(|next, run| {
            let joins = run.keep == next.keep
                && !matches!(run.keep, Keep::Codes | Keep::Count)
                && run.lsb + run.width == next.lsb
                && run.width < 64;
            run.width += u32::from(joins);
            joins
        });

        let mut bits = 0;
        for run in &mut kept {
            run.at = self.bits + bits;
            bits += run.bits();
        }
        self.bits += bits * part[register].elements();
        if bits > 0 {
            self.kept.insert(register, kept);
        }
    }

    pub fn kept(&self, register: RegisterId) -> &[Kept] {
        self.kept.get(&register).map_or(&[], Vec::as_slice)
    }

    pub(super) fn watches(&self, register: RegisterId) -> &[Watch] {
        self.watches.get(&register).map_or(&[], Vec::as_slice)
    }

    /// Whether a transfer of the register can change the memory.
    pub fn has_effects(&self, register: RegisterId) -> bool {
        self.has_events(register) || self.copies.concern(register)
    }

    /// The same, for the events and the latches in it.
    pub fn has_events(&self, register: RegisterId) -> bool {
        !self.watches(register).is_empty()
            || self.kept(register).iter().any(|kept| !kept.keep.stays_in_the_chip())
    }

    pub fn has_count(&self, register: RegisterId) -> bool {
        self.kept(register).iter().any(|kept| kept.keep == Keep::Count)
    }

    /// For one element, if the register is an array.
    pub fn bits_of(&self, part: &Part, register: RegisterId) -> u32 {
        if self.copies.places.contains_key(&register) {
            return 8 * part[register].layout.len() as u32;
        }
        self.kept(register).iter().map(Kept::bits).sum()
    }

    /// The bits of a register that a further read can move.
    pub fn moving(&self, part: &Part, register: RegisterId) -> Vec<u8> {
        let mut moving = self.kept(register).to_vec();
        moving.retain(|kept| matches!(kept.keep, Keep::Recurring | Keep::Codes));
        Kept::mask(&moving, part[register].layout.len())
    }

    /// The bit in which an event is kept.
    pub fn bit_of(&self, part: &Part, event: &Event) -> u32 {
        let register = event.field.register;
        let field = &part[event.field];
        let element = event.element * self.bits_of(part, register);
        for kept in self.kept(register) {
            let bits = kept.lsb..kept.lsb + kept.width;
            match kept.keep {
                Keep::Codes if kept.lsb == field.lsb && kept.width == field.width => {
                    return element + kept.at + event.code as u32 - 1;
                }
                Keep::Codes | Keep::Count => {}
                _ if field.width == 1 && bits.contains(&field.lsb) => {
                    return element + kept.at + field.lsb - kept.lsb;
                }
                _ => {}
            }
        }
        element + self.bits
    }
}

/// Whether the chip is known to keep a setting through the loss that a flag reports.
fn survives(part: &Part, setting: &Setting, flag: FieldId) -> bool {
    let Some(watchdog) = &part.watchdog else { return false };
    let is_kept = |field: &FieldId| {
        watchdog.keeps_registers.contains(&field.register) || watchdog.keeps_fields.contains(field)
    };
    watchdog.raises.iter().any(|(raised, _)| *raised == flag)
        && setting.pieces().iter().all(is_kept)
}

/// The registers that the driver reads for itself.
fn consulted(part: &Part) -> HashSet<RegisterId> {
    let returned = part.actions.iter().filter_map(|action| match &action.result {
        Some(Outcome::Setting(setting)) => Some(&**setting),
        _ => None,
    });
    let settings: Vec<&Setting> = part.settings.iter().chain(returned).collect();
    let mut conditions: Vec<&Condition> =
        settings.iter().flat_map(|setting| setting.preconditions()).collect();
    conditions.extend(settings.iter().flat_map(|setting| &setting.overridden_when));
    conditions.extend(part.flags.iter().flat_map(|flag| flag.lasts.endings()));
    conditions.extend(part.states.iter().flat_map(|states| &states.rows).map(|row| &row.when));
    conditions.extend(part.status.iter().flat_map(|status| status.conditions()));
    conditions.extend(part.memories.iter().map(|memory| &memory.requires));
    conditions.extend(part.fifos.iter().flat_map(|fifo| &fifo.drain).map(|drain| &drain.requires));

    let mut registers = HashSet::new();
    for step in part.all_steps() {
        conditions.extend(step.conditions());
        registers.extend(step.register());
    }
    for piece in part.operands.iter().flat_map(|operand| &operand.pieces) {
        if let Origin::Register(register) = piece.origin {
            registers.insert(register);
        }
    }

    let tested = conditions.into_iter().flatten().filter_map(Test::field);
    let held = settings.iter().flat_map(|setting| setting.pieces());
    let events = part.events.iter().flat_map(|events| &events.all).map(|event| event.field);
    let flags = part.flags.iter().map(|flag| flag.field);
    let page = part.paging.map(|paging| paging.field);
    let fields = tested.chain(held).chain(events).chain(flags).chain(page);
    registers.extend(fields.map(|field| field.register));
    registers
}
