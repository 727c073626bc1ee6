//! Takes a lowered `Config` through the same functions of the runtime as a driver's `apply` does.

use regsmith::Error;
use regsmith::support as rt;
use regsmith_codegen::limits::REGISTER_BITS;
use regsmith_codegen::lowered::{Config, GuardTest, Lowered, Rank};
use regsmith_codegen::model::{FieldId, RegisterId};

use super::request::{Request, Wanted};
use crate::evaluate::{self, Scaled};

/// A slot here has room for any register.
const WIDTH: usize = REGISTER_BITS as usize / 8;

type Slot = rt::Slot<WIDTH, Vec<[u8; WIDTH]>>;

/// What some requests want of a part's registers.
pub struct Plan<'a> {
    part: &'a Lowered,
    config: &'a Config,
    targets: Vec<rt::Target<WIDTH>>,
    values: Vec<Option<i64>>,
}

impl<'a> Plan<'a> {
    pub fn new(part: &'a Lowered, config: &'a Config, requests: &[&Request<'_>]) -> Self {
        let targets = vec![rt::Target::NONE; config.slots.len()];
        let mut plan = Self { part, config, targets, values: vec![None; config.values()] };
        for &&Request { index, setting, wanted, .. } in requests {
            match (wanted, config.member(index)) {
                (Wanted::Code(code), _) => plan.ask(&setting.fields, code),
                (Wanted::Joined(code), _) => plan.ask(&setting.pieces(), code),
                (Wanted::Quantity(raw), Some((_, member))) => plan.values[member.index] = Some(raw),
                (Wanted::Quantity(raw), None) => {
                    let encoder =
                        part.conversion(setting.content).and_then(|it| it.encoder.as_ref());
                    if let Some((code, _)) =
                        encoder.and_then(|encoder| evaluate::encode(encoder, raw))
                    {
                        plan.ask(&setting.pieces(), code);
                    }
                }
            }
            for slot in config.consulted.get(&index).into_iter().flatten() {
                plan.targets[*slot].consult();
            }
        }
        let rules = config.slots.iter().map(|slot| {
            let rule = rt::Rule::preserving(word(&slot.rule.preserved));
            let rule = rule.ordered_by(word(&slot.ordered)).idle(word(&slot.rule.idle));
            if part[slot.register].layout.readable { rule } else { rule.write_only() }
        });
        rt::finish(&mut plan.targets, &rules.collect::<Vec<_>>());
        plan
    }

    fn field(&self, id: FieldId) -> rt::Field {
        rt::Field::new(self.config.slot(id.register), self.part[id].lsb, self.part[id].width as u8)
    }

    fn fields(&self, ids: &[FieldId]) -> Vec<rt::Field> {
        ids.iter().map(|id| self.field(*id)).collect()
    }

    fn ask(&mut self, pieces: &[FieldId], code: u64) {
        let pieces = self.fields(pieces);
        rt::ask(&mut self.targets, &pieces, code);
    }

    /// Whether a code is asked for in a field.
    pub fn names(&self, id: FieldId) -> bool {
        self.config.slots.iter().any(|slot| slot.register == id.register)
            && self.field(id).asked(&self.targets).is_some()
    }

    /// Each register to write, in order, with its little-endian bytes before side-effect bits are
    /// made idle. `read` gives what the chip holds.
    pub fn writes(
        &self,
        read: impl Fn(RegisterId) -> Vec<u8>,
    ) -> Result<Vec<(RegisterId, Vec<u8>)>, Error> {
        let config = self.config;
        let stages = rt::Stages { depth: config.depth };
        let mut due = vec![[0; WIDTH]; stages.last(config.last.len())];
        stages.start(&mut due);
        let start = |(index, target): (usize, &rt::Target<WIDTH>)| {
            let mut slot = Slot::with_stages(due.clone());
            let own = &config.slots[index];
            let old = match own.rule.is_copied {
                true => Some(own.rule.update(&[]).over(&read(own.register))),
                false => target.is_read(rt::Read::ToApply).then(|| read(own.register)),
            };
            let old = old.map(|bytes| word(&bytes));
            slot.start(target, old.unwrap_or(target.unread()));
            slot
        };
        let mut slots: Vec<Slot> = self.targets.iter().enumerate().map(start).collect();
        self.schedule(stages, &mut slots)?;
        if !rt::can_finish(&slots, |slots| self.next(stages, slots)) {
            return Err(Error::Precondition);
        }
        let writes = std::iter::from_fn(|| self.next(stages, &mut slots)).map(|(index, value)| {
            let register = config.slots[index].register;
            (register, value[..self.part[register].layout.len()].to_vec())
        });
        Ok(writes.collect())
    }

    fn schedule(&self, stages: rt::Stages, slots: &mut [Slot]) -> Result<(), Error> {
        let Self { part, config, targets, values } = self;
        let all = || config.groups.iter().flat_map(|group| &group.members);
        let tables: Vec<_> = all()
            .map(|it| (self.fields(&part.settings[it.setting].fields), Scaled(&it.scale)))
            .collect();
        let members = all().zip(&tables).map(|(member, (pieces, scale))| rt::Member {
            index: member.index,
            pieces,
            scale,
            is_limit: part.settings[member.setting].limit,
        });
        let members: Vec<_> = members.collect();
        let mut rest = &members[..];
        let groups = config.groups.iter().map(|group| rt::Group {
            selector: group.selector.map(|field| self.field(field)),
            is_free: group.is_free,
            members: rest.split_off(..group.members.len()).unwrap_or_default(),
        });
        let groups: Vec<_> = groups.filter(|group| group.is_named(targets, values)).collect();
        for group in &groups {
            group.choose(slots, targets, values).ok_or(Error::OutOfRange)?;
        }

        let mut order = rt::Order::new(stages, slots, targets);
        for limit in &config.limits {
            let pieces = self.fields(&part.settings[limit.setting].pieces());
            order.joined_limit(&pieces, |code| Rank::find(&limit.ranks, code));
        }
        if let Some((gate, on)) = config.gate {
            order.gate(self.field(gate), on);
        }
        for (nth, field) in config.last.iter().enumerate() {
            order.last(self.field(*field), nth);
        }
        groups.iter().try_for_each(|group| order.route(group, values)).ok_or(Error::NoSafeOrder)?;
        order.finish();
        Ok(())
    }

    fn next(&self, stages: rt::Stages, slots: &mut [Slot]) -> Option<(usize, [u8; WIDTH])> {
        rt::release(slots);
        let guards =
            self.config.guards.iter().filter(|guard| self.field(guard.field).changes(slots));
        let guards: Vec<_> = guards.collect();
        for test in guards.iter().flat_map(|guard| &guard.tests) {
            let meanwhile = test.meanwhile.filter(|_| self.names(test.field));
            self.field(test.field).prepare(stages, slots, |code| test.accepts(code), meanwhile);
        }
        for guard in guards {
            let holds = |test: &GuardTest| test.accepts(self.field(test.field).now(slots));
            if guard.tests.iter().all(holds) {
                for test in &guard.tests {
                    self.field(test.field).keep(slots, |code| test.accepts(code));
                }
            } else {
                self.field(guard.field).hold(slots);
            }
        }
        stages.next_allowed(slots)
    }
}

fn word(bytes: &[u8]) -> [u8; WIDTH] {
    rt::bytes_at(bytes, 0)
}
