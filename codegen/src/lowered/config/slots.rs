//! The registers of a `Config`, and how each is read and written.

use std::collections::BTreeSet;

use crate::lowered::WriteRule;
use crate::lowered::registers::Transfers;
use crate::lowered::settings::split_order;
use crate::model::{Access, ByteOrder, FieldId, Part, RegisterId, Setting};

/// What one write of a `Config` changes.
#[derive(Debug)]
pub struct Slot {
    /// One register, or those of a split value that changes as one. The first is in the lowest bytes.
    pub registers: Vec<RegisterId>,
    /// If each of those has a write of its own: the same registers, in the order of the writes.
    pub sequence: Vec<RegisterId>,
    pub transfer: Transfer,
    pub rule: WriteRule,
    /// The bits whose direction decides the order of writes.
    pub ordered: Vec<u8>,
    /// The position of a setting whose steps go around each write.
    pub around: Option<usize>,
    /// If it is a set register: its bits, each of which gets a write of its own.
    pub pairs: Vec<FieldId>,
    /// The slots that the chip reloads when this one is written.
    pub reloads: BTreeSet<usize>,
    /// Whether it is left alone if it has what a `Config` names. A write would reload other
    /// settings, or could undo what the chip has done to a neighbouring field since the read.
    pub only_if_changed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    /// So many bytes at an address. All slots of one size and order share their code.
    Plain(usize, ByteOrder),
    /// With all that the register needs.
    Full,
    /// Several registers, in a burst or in their `sequence`.
    Burst,
}

impl Slot {
    /// Whether its write is a procedure: it has steps around it, is a set register, or has several.
    pub fn has_procedure(&self) -> bool {
        self.around.is_some() || !self.pairs.is_empty() || self.transfer == Transfer::Burst
    }

    /// Its value after a reset, and the bits of that which are known.
    pub fn at_reset(&self, part: &Part) -> [Vec<u8>; 2] {
        let (mut reset, mut known) = (Vec::new(), Vec::new());
        for id in &self.registers {
            reset.extend(&part[*id].layout.reset);
            known.extend(&part[*id].layout.known);
        }
        [reset, known]
    }
}

pub(super) fn slots(transfers: Transfers<'_>, registers: &BTreeSet<RegisterId>) -> Vec<Slot> {
    let part = transfers.part;
    let mut slots: Vec<Slot> = registers.iter().map(|id| slot(transfers, *id)).collect();
    for (_, setting) in part.config_settings() {
        let sequence = setting.write_sequence();
        if !sequence.is_empty() {
            let mut by_address = sequence.clone();
            by_address.sort_by_key(|id| part[*id].address);
            join(&mut slots, &by_address, &sequence);
        } else if let Some(burst) = burst(part, &slots, setting) {
            join(&mut slots, &burst, &[]);
        }
    }
    slots
}

fn slot(transfers: Transfers<'_>, id: RegisterId) -> Slot {
    let Transfers { part, memory } = transfers;
    let register = &part[id];
    let layout = &register.layout;
    let mut around = None;
    let mut pairs = Vec::new();
    for (at, setting) in part.config_settings() {
        if !setting.fields.iter().any(|field| field.register == id) {
            continue;
        }
        if setting.has_steps() && around.is_none() {
            around = Some(at);
        }
        if part[setting.fields[0]].cleared_by.is_some() {
            pairs.push(setting.fields[0]);
        }
    }

    let needs_page = part.paging.and_then(|paging| paging.needed(register, layout.len())).is_some();
    let is_plain = !needs_page
        && register.window.is_none()
        && register.repeats.is_empty()
        && (layout.len() == 1 || layout.len() <= 8 && !memory.has_effects(id))
        && !memory.has_count(id)
        && !memory.copies.concern(id)
        && around.is_none()
        && pairs.is_empty();
    let order = if layout.len() == 1 { ByteOrder::Little } else { layout.order };
    Slot {
        registers: vec![id],
        sequence: Vec::new(),
        transfer: if is_plain { Transfer::Plain(layout.len(), order) } else { Transfer::Full },
        rule: WriteRule::of(layout),
        ordered: vec![0; layout.len()],
        around,
        pairs,
        reloads: BTreeSet::new(),
        only_if_changed: !register.reloads.is_empty() || has_chips_own_field(part, id),
    }
}

/// Whether a register has a field that a write can change, and that firmware is only to read. A
/// chip that starts stand-alone needs every write that it can get.
fn has_chips_own_field(part: &Part, id: RegisterId) -> bool {
    let mut only_read = BTreeSet::<FieldId>::new();
    for setting in part.settings.iter().filter(|setting| !setting.writable) {
        only_read.extend(setting.fields.iter().filter(|field| field.register == id));
    }
    for setting in part.settings.iter().filter(|setting| setting.writable) {
        if setting.standalone {
            return false;
        }
        only_read.retain(|field| !setting.fields.contains(field));
    }
    only_read.iter().any(|field| part[*field].access == Access::ReadWrite)
}

/// The registers of a split value for which no one order is safe, if one transfer can write them.
fn burst(part: &Part, slots: &[Slot], setting: &Setting) -> Option<Vec<RegisterId>> {
    let mapping = part.mapping(setting.content)?;
    let mut registers: Vec<RegisterId> = setting.fields.iter().map(|id| id.register).collect();
    registers.sort_by_key(|id| part[*id].address);
    registers.dedup();
    if registers.len() == 1 || setting.selector.is_some() || part.paired_writes {
        return None;
    }
    if mapping.kind.is_none() || mapping.sorted_steps().is_none() {
        return None;
    }

    let is_plain = |id: &RegisterId| {
        let slot = slots.iter().find(|slot| slot.registers == [*id]);
        part[*id].layout.readable
            && slot.is_some_and(|slot| matches!(slot.transfer, Transfer::Plain(..)))
            && part[*id].reloads.is_empty()
    };
    let len: usize = registers.iter().map(|id| part[*id].layout.len()).sum();
    let is_burst =
        registers.windows(2).all(|pair| part.leads_to(pair[0], pair[1], part.addressing))
            && registers.iter().all(is_plain)
            && len <= 8;
    (is_burst && split_order(part, setting).is_none()).then_some(registers)
}

/// Makes one slot of those that hold some registers.
fn join(slots: &mut Vec<Slot>, registers: &[RegisterId], sequence: &[RegisterId]) {
    let position = |slots: &[Slot], id| slots.iter().position(|slot| slot.registers.contains(id));
    for id in &registers[1..] {
        let Some(at) = position(slots, id) else { continue };
        let next = slots.remove(at);
        let Some(first) = position(slots, &registers[0]) else { continue };
        let slot = &mut slots[first];
        slot.registers.extend(next.registers);
        slot.sequence = sequence.to_vec();
        slot.transfer = Transfer::Burst;
        slot.around = slot.around.or(next.around);
        slot.rule.append(next.rule);
        slot.ordered.extend(next.ordered);
        slot.only_if_changed |= next.only_if_changed;
    }
}
