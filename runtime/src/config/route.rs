//! Gives the fields of a group their stages.
//!
//! A value that spans registers passes through others on its way. The route tries moves out, and
//! takes those that stay within the old values until it is within the new ones too. From there it
//! stays within the new. Where the two never meet, one write must cross from the one to the other.

use super::field::Field;
use super::group::{Group, Member};
use super::schedule::{Due, Slot, Stages, least};

/// What one step of a route changes.
#[derive(Clone, Copy)]
enum Move {
    /// The group's fields in this slot.
    Register(usize),
    Field(Field),
}

/// A group on its way. The bits that have moved so far are in each slot's `held`.
struct Route<'a, const L: usize, D> {
    group: &'a Group<'a>,
    stages: Stages,
    slots: &'a mut [Slot<L, D>],
    /// The stage that the selector has as a setting of its own.
    selector_stage: usize,
}

impl Group<'_> {
    /// Finds an order in which no value overshoots, or holds a code that no setter would choose.
    ///
    /// Only one register of a change can cross from the old limits to the new. `crossing` is its
    /// slot, once a group has needed that.
    pub(super) fn route<const L: usize, D: Due<L>>(
        &self,
        stages: Stages,
        slots: &mut [Slot<L, D>],
        crossing: &mut Option<usize>,
    ) -> Option<()> {
        let selector_stage = self.selector.map_or(stages.any_time(), |field| field.stage(slots));
        let mut route = Route { group: self, stages, slots, selector_stage };
        // Small moves may spare the crossing, but can also lead where no move is left.
        let is_cautious = [true, false].into_iter().find(|is_cautious| {
            route.walk(*is_cautious, &mut crossing.clone(), |_, _, _| ()).is_some()
        })?;
        route.walk(is_cautious, crossing, |slots, field, stage| {
            field.reschedule(slots, stage);
        })
    }
}

impl<const L: usize, D: Due<L>> Route<'_, L, D> {
    fn walk(
        &mut self,
        is_cautious: bool,
        crossing: &mut Option<usize>,
        schedule: fn(&mut [Slot<L, D>], Field, usize),
    ) -> Option<()> {
        let result = self.take_moves(is_cautious, crossing, schedule);
        super::precondition::release(self.slots);
        result
    }

    fn take_moves(
        &mut self,
        is_cautious: bool,
        crossing: &mut Option<usize>,
        schedule: fn(&mut [Slot<L, D>], Field, usize),
    ) -> Option<()> {
        let mut stage = Stages::TIGHTEN;
        let mut last_slot = None;
        while self.waiting().next().is_some() {
            let has_crossed = self.is_within(None, true);
            let small = |it: &Self| it.find(has_crossed, last_slot, true);
            let large = |it: &Self, is_new| it.find(is_new, last_slot, false);
            let across = |it: &Self| {
                large(it, true).filter(|step| crossing.is_none_or(|slot| slot == step.slot()))
            };
            let mut step = large(self, has_crossed);
            step = step.or_else(|| small(self).filter(|_| is_cautious));
            let crosses = step.is_none() && across(self).is_some();
            let step = step.or_else(|| across(self)).or_else(|| small(self))?;
            if crosses {
                *crossing = Some(step.slot());
                stage = self.stages.unknown();
            } else if has_crossed && stage < self.stages.loosen() {
                stage = self.stages.loosen();
            } else if last_slot.is_some_and(|slot| slot != step.slot()) {
                stage += 1;
            }
            last_slot = Some(step.slot());
            let turn = self.turn();
            for field in self.group.fields() {
                if self.is_waiting(field) && self.is_in(field, step, turn) {
                    if self.fixed_stage(field).is_none() {
                        schedule(self.slots, field, stage);
                    }
                    if let Some(slot) = self.slots.get_mut(field.slot) {
                        field.bits.fill(&mut slot.held, true);
                    }
                }
            }
        }
        Some(())
    }

    /// A safe move of one field or of a whole register. It stays in `last_slot` if it can, so that
    /// both go in one write.
    fn find(&self, is_new: bool, last_slot: Option<usize>, is_small: bool) -> Option<Move> {
        let turn = self.turn();
        let fields = self.waiting().filter(|field| self.turn_of(*field) == turn);
        let moves =
            fields.map(|it| if is_small { Move::Field(it) } else { Move::Register(it.slot) });
        let safe = moves.filter(|step| self.is_within(Some(*step), is_new) && self.may_pass(*step));
        least(safe.map(|step| ((Some(step.slot()) != last_slot, step.slot()), step)))
    }

    fn waiting(&self) -> impl Iterator<Item = Field> {
        self.group.fields().filter(|field| self.is_waiting(*field))
    }

    fn is_waiting(&self, field: Field) -> bool {
        let has_moved = self.slots.get(field.slot).is_some_and(|slot| field.bits.any(&slot.held));
        field.changes(self.slots) && !has_moved
    }

    /// The stage of a gate, or of a field that goes last. The route cannot change it.
    fn fixed_stage(&self, field: Field) -> Option<usize> {
        let stage = field.stage(self.slots);
        (stage == Stages::OFF || stage >= self.stages.on()).then_some(stage)
    }

    fn turn_of(&self, field: Field) -> usize {
        self.fixed_stage(field).unwrap_or(Stages::TIGHTEN)
    }

    /// Only the fields with this turn can move now.
    fn turn(&self) -> usize {
        self.waiting().map(|field| self.turn_of(field)).fold(usize::MAX, usize::min)
    }

    fn is_in(&self, field: Field, step: Move, turn: usize) -> bool {
        let is_covered = match step {
            Move::Register(slot) => slot == field.slot,
            Move::Field(own) => own.slot == field.slot && own.bits.start == field.bits.start,
        };
        is_covered && self.turn_of(field) == turn
    }

    fn has_moved(&self, field: Field, step: Option<Move>) -> bool {
        !self.is_waiting(field) || step.is_some_and(|step| self.is_in(field, step, self.turn()))
    }

    /// A value's selector and code, where `is_new` tells the fields that have their new codes.
    fn state(&self, member: &Member<'_>, is_new: &dyn Fn(Field) -> bool) -> (u8, u32) {
        let code = |it: Field| if is_new(it) { it.last(self.slots) } else { it.now(self.slots) };
        (self.group.selected(code), member.code(code))
    }

    /// Whether after `step` no limit is looser than the new one, or than the old one.
    fn is_within(&self, step: Option<Move>, is_new: bool) -> bool {
        let is_within = |member: &Member<'_>| {
            let bound = self.state(member, &|_| is_new);
            member.is_within(self.state(member, &|field| self.has_moved(field, step)), bound)
        };
        // A selector can be a limit too.
        let is_loose = |field| match (self.has_moved(field, step), is_new) {
            (true, false) => {
                (self.stages.unknown()..=self.stages.loosen()).contains(&self.selector_stage)
            }
            (false, true) => {
                (Stages::TIGHTEN..=self.stages.unknown()).contains(&self.selector_stage)
            }
            _ => false,
        };
        self.group.members.iter().filter(|member| member.is_limit).all(is_within)
            && !self.group.selector.is_some_and(is_loose)
    }

    /// Whether after `step` each value, taken alone, is at one of its ends or may lie between.
    fn may_pass(&self, step: Move) -> bool {
        self.group.members.iter().all(|member| {
            let state = self.state(member, &|field| self.has_moved(field, Some(step)));
            let ends = [false, true].map(|is_new| self.state(member, &|_| is_new));
            let is_same =
                |end: &(u8, u32)| state.1 == end.1 && member.level(state) == member.level(*end);
            ends.iter().any(is_same)
                || ends.iter().any(|end| member.is_within(state, *end)) && member.is_chosen(state)
        })
    }
}

impl Move {
    fn slot(self) -> usize {
        match self {
            Self::Register(slot) | Self::Field(Field { slot, .. }) => slot,
        }
    }
}

impl Member<'_> {
    fn level(&self, (selector, code): (u8, u32)) -> Option<i64> {
        self.scale.decode(selector, code).or_else(|| self.scale.acts_as(selector, code))
    }

    /// A code without a number is looser than any with one.
    fn is_within(&self, state: (u8, u32), bound: (u8, u32)) -> bool {
        match (self.level(state), self.level(bound)) {
            (Some(value), Some(bound)) if self.scale.rounds_up() => value >= bound,
            (Some(value), Some(bound)) => value <= bound,
            (_, bound) => bound.is_none(),
        }
    }

    /// Whether a setter picks this code for its value. One past a saturation is not picked.
    fn is_chosen(&self, (selector, code): (u8, u32)) -> bool {
        let value = self.scale.decode(selector, code);
        value
            .and_then(|value| self.scale.nearest(selector, value))
            .is_some_and(|it| it.code == code)
    }
}
