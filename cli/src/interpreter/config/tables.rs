//! A lowered `Config` as the tables that the runtime takes.

use regsmith::support as rt;
use regsmith_codegen::limits::REGISTER_BITS;
use regsmith_codegen::lowered::{Config, Detour, Lowered, Order, Rank, Stage};
use regsmith_codegen::model::{FieldId, Round, is_among};
use regsmith_codegen::values::conversion;

use crate::interpreter::convert::join;

/// A request here has room for any register.
pub const WIDTH: usize = REGISTER_BITS as usize / 8;

/// A slot here has room for any stage.
pub const DIGITS: usize = 8;

/// `W` holds any of the part's registers.
pub struct Tables<'a, W> {
    part: &'a Lowered,
    config: &'a Config,
    /// For each slot, the bits that the request names.
    named: Vec<W>,
    guards: Vec<rt::Guard<W>>,
    reloads: Vec<Vec<u16>>,
}

pub fn word<W: rt::Raw>(bytes: &[u8]) -> W {
    rt::word::<W, WIDTH>(rt::bytes_at(bytes, 0))
}

pub fn field(part: &Lowered, config: &Config, id: FieldId) -> rt::Field {
    rt::Field::new(config.slot(id.register), config.lsb(part, id), part[id].width as u8)
}

/// Some fields of one slot.
pub fn place<W: rt::Raw>(part: &Lowered, config: &Config, fields: &[FieldId]) -> rt::Place<W> {
    rt::Place {
        slot: config.slot(fields[0].register) as u16,
        mask: word(&config.mask(part, fields)),
    }
}

impl<'a, W: rt::Raw> Tables<'a, W> {
    pub fn new(
        part: &'a Lowered,
        config: &'a Config,
        targets: &[rt::Target<WIDTH>],
        values: &[Option<i64>],
    ) -> Self {
        let mut named: Vec<W> = targets.iter().map(rt::Target::named).collect();
        for (index, field) in config.named_by_value(part) {
            if values[index].is_some() {
                let slot = &mut named[config.slot(field.register)];
                *slot = slot.or(word(&config.mask(part, &[field])));
            }
        }

        let place = |fields: &[FieldId]| place(part, config, fields);
        let mut guards = Vec::new();
        for guard in &config.guards {
            let bits = |code| word(&config.placed(part, guard.tested, code));
            let detour = match guard.detour {
                Detour::Never => rt::Detour::Never,
                Detour::IfNamed(code) => rt::Detour::IfNamed(bits(code)),
                Detour::Always(code) => rt::Detour::Always(bits(code)),
            };
            let (guarded, tested) = (place(&guard.fields), place(&[guard.tested]));
            guards.push(rt::Guard { guarded, tested, detour });
        }

        let mut reloads = Vec::new();
        for slot in &config.slots {
            reloads.push(slot.reloads.iter().map(|reloaded| *reloaded as u16).collect());
        }
        Self { part, config, named, guards, reloads }
    }

    /// Gives each row its stage, in slots that have their goals.
    pub fn order(&self, slots: &mut [rt::Slot<W, DIGITS>]) {
        for lowered in &self.config.rows {
            let slot = self.config.slot(lowered.fields[0].register) as u16;
            let mask = word(&self.config.mask(self.part, &lowered.fields));
            let row = rt::Row::new(slot, mask, stage(lowered.falling), stage(lowered.rising));
            match &lowered.order {
                Order::Bits => row.order(slots),
                Order::Ranks { code, ranks } => {
                    let old = self.joined(code, |field| field.old(slots));
                    let codes = [old, self.joined(code, |field| field.goal(slots))];
                    row.order_ranked(slots, codes.map(|code| Rank::find(ranks, code)));
                }
                Order::Float(of, round) => {
                    let field = self.field(lowered.fields[0]);
                    let sign = if *round == Round::Up { -1 } else { 1 };
                    let rank = |code: u64| Some(sign * conversion::float(*of).raw(code as u32)?);
                    row.order_ranked(slots, [field.old(slots), field.goal(slots)].map(rank));
                }
                Order::Switch(on) => {
                    let goes_on = is_among(self.field(lowered.fields[0]).goal(slots), on);
                    row.order_switch(slots, goes_on);
                }
            }
        }
    }

    /// The code of some fields together, where `code` gives that of each.
    fn joined(&self, fields: &[FieldId], code: impl Fn(rt::Field) -> u64) -> u64 {
        join(self.part, fields, |id| code(self.field(id)))
    }

    fn field(&self, id: FieldId) -> rt::Field {
        field(self.part, self.config, id)
    }
}

impl<W: rt::Raw> rt::Plan for Tables<'_, W> {
    type Word = W;

    fn named(&self, slot: usize) -> W {
        self.named[slot]
    }

    fn guards(&self) -> &[rt::Guard<W>] {
        &self.guards
    }

    fn binds(&self, guard: usize, bits: W) -> bool {
        let guard = &self.config.guards[guard];
        let code = self.joined(&guard.fields, |field| field.of(bits));
        guard.binds.as_ref().is_none_or(|codes| is_among(code, codes))
    }

    fn accepts(&self, guard: usize, bits: W) -> bool {
        let guard = &self.config.guards[guard];
        guard.accepts(self.field(guard.tested).of(bits))
    }

    fn may_conflict(&self) -> bool {
        self.config.guards_may_conflict()
    }

    fn delays_a_gate(&self, guard: usize) -> bool {
        self.config.guards[guard].delays_a_gate(self.part)
    }

    fn reloads(&self, slot: usize) -> &[u16] {
        &self.reloads[slot]
    }

    fn rewrites(&self, slot: usize) -> bool {
        !self.config.slots[slot].only_if_changed
    }
}

fn stage(stage: Stage) -> rt::Stage {
    match stage {
        Stage::GateOff => rt::Stage::GATE_OFF,
        Stage::SwitchOff => rt::Stage::SWITCH_OFF,
        Stage::Reload => rt::Stage::RELOAD,
        Stage::TightenLead => rt::Stage::TIGHTEN_LEAD,
        Stage::Tighten => rt::Stage::TIGHTEN,
        Stage::Between => rt::Stage::BETWEEN,
        Stage::LoosenReload => rt::Stage::LOOSEN_RELOAD,
        Stage::Loosen => rt::Stage::LOOSEN,
        Stage::LoosenLead => rt::Stage::LOOSEN_LEAD,
        Stage::SwitchOn => rt::Stage::SWITCH_ON,
        Stage::GateOn => rt::Stage::GATE_ON,
        Stage::Last(nth) => rt::Stage::last::<DIGITS>(nth),
    }
}
