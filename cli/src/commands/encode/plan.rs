//! Takes a lowered `Config` through the same functions of the runtime as a driver's `apply` does.

use regsmith::Error;
use regsmith::support as rt;
use regsmith_codegen::lowered::{Config, Group, Lowered, Member, Slot};
use regsmith_codegen::model::{FieldId, RegisterId};

use super::request::{Request, Wanted};
use super::tables::{DIGITS, Tables, WIDTH, field, word};
use crate::values::conversion::{self, Scaled};

/// What some requests want of a part's registers.
pub struct Plan<'a> {
    part: &'a Lowered,
    pub config: &'a Config,
    targets: Vec<rt::Target<WIDTH>>,
    values: Vec<Option<i64>>,
}

/// What a member of a group borrows.
struct Scaling<'a> {
    member: &'a Member,
    pieces: Vec<rt::Field>,
    scale: Scaled<'a>,
}

impl<'a> Plan<'a> {
    /// For a setter, which asks for nothing but its own setting.
    pub fn empty(part: &'a Lowered, config: &'a Config) -> Self {
        let targets = vec![rt::Target::NONE; config.slots.len()];
        Self { part, config, targets, values: vec![None; config.values()] }
    }

    /// With the settings that every `Config` starts with.
    pub fn standing(part: &'a Lowered, config: &'a Config) -> Self {
        let mut plan = Self::empty(part, config);
        for (index, setting) in part.config_settings() {
            if let Some(code) = setting.always {
                plan.ask(&setting.fields, code);
                plan.consult(index);
            }
        }
        plan
    }

    /// With `requests` too, and settled which registers are read.
    pub fn with(mut self, requests: &[&Request<'_>]) -> Self {
        let Self { part, config, .. } = self;
        for &&Request { index, setting, wanted, .. } in requests {
            match (wanted, config.member(index)) {
                (Wanted::Code(code), _) => self.ask(&setting.fields, code),
                (Wanted::Joined(code), _) => self.ask(&setting.pieces(), code),
                (Wanted::Quantity(raw), Some((_, member))) => self.values[member.index] = Some(raw),
                (Wanted::Quantity(raw), None) => {
                    if let Some(conversion) = part.conversion(setting.content)
                        && let Some(encoder) = &conversion.encoder
                        && let Some((code, _)) = conversion::encode(encoder, raw)
                    {
                        self.ask(&setting.pieces(), code);
                    }
                }
            }
            self.consult(index);
        }

        let rules = config.slots.iter().map(|slot| {
            let rule = rt::Rule::preserving(word(&slot.rule.preserved));
            let rule = rule.ordered_by(word(&slot.ordered)).idle(word(&slot.rule.idle));
            if part[slot.registers[0]].layout.readable { rule } else { rule.write_only() }
        });
        rt::finish(&mut self.targets, &rules.collect::<Vec<_>>());
        self
    }

    fn field(&self, id: FieldId) -> rt::Field {
        field(self.part, self.config, id)
    }

    fn fields(&self, ids: &[FieldId]) -> Vec<rt::Field> {
        ids.iter().map(|id| self.field(*id)).collect()
    }

    fn ask(&mut self, pieces: &[FieldId], code: u64) {
        let pieces = self.fields(pieces);
        rt::ask(&mut self.targets, &pieces, code);
    }

    fn consult(&mut self, setting: usize) {
        for slot in self.config.consulted.get(&setting).into_iter().flatten() {
            self.targets[*slot].consult();
        }
    }

    /// Whether a code is asked for in a field.
    pub fn names(&self, id: FieldId) -> bool {
        self.config.holds(id.register) && self.field(id).asked(&self.targets).is_some()
    }

    /// The code that is asked for in some joined fields.
    pub fn code(&self, ids: &[FieldId]) -> u64 {
        let mut code = 0_u64;
        for id in ids {
            let own = self.field(*id).asked(&self.targets).unwrap_or(0);
            code = code.unbounded_shl(self.part[*id].width) | own;
        }
        code
    }

    /// Each slot to write, in order, with its little-endian bytes before side-effect bits are made
    /// idle. `read` gives what the chip holds.
    pub fn writes(
        &self,
        read: impl Fn(RegisterId) -> Vec<u8>,
    ) -> Result<Vec<(&'a Slot, Vec<u8>)>, Error> {
        // An integer is many times quicker.
        if self.config.width <= size_of::<u64>() {
            self.writes_in::<u64>(read)
        } else {
            self.writes_in::<[u8; WIDTH]>(read)
        }
    }

    fn writes_in<W: rt::Raw>(
        &self,
        read: impl Fn(RegisterId) -> Vec<u8>,
    ) -> Result<Vec<(&'a Slot, Vec<u8>)>, Error> {
        let config = self.config;
        let mut slots = Vec::new();
        for (own, target) in config.slots.iter().zip(&self.targets) {
            let held = || own.registers.iter().flat_map(|id| read(*id)).collect::<Vec<u8>>();
            let old = if own.rule.is_copied {
                word(&own.rule.update(&[]).over(&held()))
            } else if target.is_read(rt::Read::ToApply) {
                word(&held())
            } else {
                target.unread()
            };
            let mut slot = rt::Slot::<W, DIGITS>::IDLE;
            slot.start(target, old);
            slots.push(slot);
        }

        let tables = Tables::new(self.part, config, &self.targets);
        self.order(&tables, &mut slots)?;
        rt::rehearse(&tables, &mut slots).map_err(|_| Error::Precondition)?;
        rt::rewind(&tables, &mut slots);
        let mut writes = Vec::new();
        while let Some((index, value)) = rt::next(&tables, &mut slots) {
            let slot = &config.slots[index];
            writes
                .push((slot, rt::word_bytes::<W, WIDTH>(value, 0)[..slot.ordered.len()].to_vec()));
        }
        Ok(writes)
    }

    /// Gives each group its goals, and then each row its stage.
    fn order<W: rt::Raw>(
        &self,
        tables: &Tables<'_, W>,
        slots: &mut [rt::Slot<W, DIGITS>],
    ) -> Result<(), Error> {
        let config = self.config;
        let scalings: Vec<Vec<Scaling<'_>>> =
            config.groups.iter().map(|group| self.scalings(group)).collect();
        for (group, scalings) in config.groups.iter().zip(&scalings) {
            self.choose(group, &self.members(group, scalings), slots).ok_or(Error::OutOfRange)?;
        }

        tables.order(slots);
        let mut crossing = None;
        for search in &config.searches {
            let group = &config.groups[*search];
            let members = self.members(group, &scalings[*search]);
            let members: Vec<_> = members.iter().map(rt::Member::erased).collect();
            let selector = group.selector.map(|id| self.field(id));
            rt::Group { selector, members: &members }
                .route(slots, &mut crossing)
                .ok_or(Error::NoSafeOrder)?;
        }
        Ok(())
    }

    fn scalings(&self, group: &'a Group) -> Vec<Scaling<'a>> {
        let scaling = |member: &'a Member| {
            let pieces = self.fields(&self.part.settings[member.setting].fields);
            Scaling { member, pieces, scale: Scaled(&member.scale) }
        };
        group.members.iter().map(scaling).collect()
    }

    fn members<'s>(
        &self,
        group: &Group,
        scalings: &'s [Scaling<'a>],
    ) -> Vec<rt::Member<'s, Scaled<'a>>> {
        let member = |Scaling { member, pieces, scale }: &'s Scaling<'a>| {
            let setting = &self.part.settings[member.setting];
            rt::Member {
                index: member.index,
                selector: group.selector.map(|id| self.field(id)),
                pieces,
                scale,
                is_limit: setting.limit,
                is_readable: setting.readable,
            }
        };
        scalings.iter().map(member).collect()
    }

    fn choose<W: rt::Raw>(
        &self,
        group: &Group,
        members: &[rt::Member<'_, Scaled<'_>>],
        slots: &mut [rt::Slot<W, DIGITS>],
    ) -> Option<()> {
        let values = &self.values;
        let selector = group.selector.map(|id| self.field(id));
        if selector.is_none_or(|field| field.asked(&self.targets).is_none())
            && !members.iter().any(|member| member.is_asked(values, &self.targets))
        {
            return Some(());
        }

        let present = selector.map_or(0, |field| field.old(slots)) as u8;
        let named = selector.map_or(0, |field| field.goal(slots)) as u8;
        let selectors = match group.selector {
            Some(id) if group.is_free => 0..=self.part[id].max() as u8,
            _ => named..=named,
        };
        let (chosen, _, codes) = rt::choose(present, selectors, |selector, score| {
            let fit = |member: &rt::Member<'_, _>| {
                Some(score.add(member.fit(values, &self.targets, slots, selector)?))
            };
            members.iter().map(fit).collect::<Option<Vec<u32>>>()
        })?;
        for (member, code) in members.iter().zip(codes) {
            member.aim(values, slots, code);
        }
        if let Some(selector) = selector {
            selector.aim(slots, chosen.into());
        }
        Some(())
    }
}
