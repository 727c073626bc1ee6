//! Searches for an order of a group's fields. Only a part whose values do not rise or fall with
//! their codes needs this.
//!
//! A value that spans registers passes through others on its way. The search tries moves out, and
//! takes those that stay within the old values until it is within the new ones too. From there it
//! stays within the new. Where the two never meet, one write must cross from the one to the other.

use super::choose::{Fit, Scale};
use super::field::{Field, join};
use super::member::Member;
use super::slot::{Slot, mix};
use super::stage::Stage;
use crate::raw::Raw;

type AnyMember<'a> = Member<'a, dyn Scale + 'a>;

/// The values that one selector scales, or one value that has none.
pub struct Group<'a> {
    /// The field that chooses the scale.
    pub selector: Option<Field>,
    /// The values.
    pub members: &'a [AnyMember<'a>],
}

/// What one step of a route changes.
#[derive(Clone, Copy)]
enum Move {
    /// The group's fields in this slot.
    Register(usize),
    Field(Field),
}

/// A group on its way. The fields that have moved so far have their goals in each slot's `now`.
struct Route<'a, W, const D: usize> {
    group: &'a Group<'a>,
    slots: &'a mut [Slot<W, D>],
    /// The stage that the selector has as a setting of its own.
    selector_stage: Stage,
}

impl Group<'_> {
    /// Finds an order in which no value overshoots, or holds a code that no setter would choose.
    ///
    /// Only one register of a change can cross from the old limits to the new. `crossing` is its
    /// slot, once a group has needed that.
    pub fn route<W: Raw, const D: usize>(
        &self,
        slots: &mut [Slot<W, D>],
        crossing: &mut Option<usize>,
    ) -> Option<()> {
        let selector_stage = self.selector.map_or(Stage::ANY_TIME, |field| field.stage(slots));
        let mut route = Route { group: self, slots, selector_stage };
        // Small moves may spare the crossing, but can also lead where no move is left.
        for is_cautious in [true, false] {
            let mut tried = *crossing;
            let arrived = route.walk(is_cautious, &mut tried);
            for slot in route.slots.iter_mut() {
                slot.now = slot.old;
            }
            if arrived.is_some() {
                *crossing = tried;
                return Some(());
            }
        }
        None
    }

    fn fields(&self) -> impl Iterator<Item = Field> {
        let pieces = self.members.iter().flat_map(|member| member.pieces).copied();
        self.selector.into_iter().chain(pieces)
    }
}

impl<W: Raw, const D: usize> Route<'_, W, D> {
    fn walk(&mut self, is_cautious: bool, crossing: &mut Option<usize>) -> Option<()> {
        let mut stage = Stage::TIGHTEN;
        let mut last_slot = None;
        while self.waiting().next().is_some() {
            let has_crossed = self.is_within(None, true);
            let small = self.find(has_crossed, last_slot, true);
            let mut step = self.find(has_crossed, last_slot, false);
            if step.is_none() && is_cautious {
                step = small;
            }
            let across = self.find(true, last_slot, false);
            let across = across.filter(|step| crossing.is_none_or(|slot| slot == step.slot()));
            let crosses = step.is_none() && across.is_some();
            let step = step.or(across).or(small)?;

            if crosses {
                *crossing = Some(step.slot());
                stage = Stage::BETWEEN;
            } else if has_crossed && stage < Stage::LOOSEN {
                stage = Stage::LOOSEN;
            } else if last_slot.is_some_and(|slot| slot != step.slot()) {
                stage = stage.next::<D>();
                if stage == Stage::BETWEEN || stage == Stage::LOOSEN_LEAD {
                    return None;
                }
            }
            last_slot = Some(step.slot());
            self.take(step, stage);
        }
        Some(())
    }

    fn take(&mut self, step: Move, stage: Stage) {
        let turn = self.turn();
        for field in self.group.fields() {
            if self.is_waiting(field) && self.is_in(field, step, turn) {
                let stage = self.fixed_stage(field).unwrap_or(stage);
                if let Some(slot) = self.slots.get_mut(field.slot) {
                    slot.stages.set(field.mask(), stage);
                    slot.now = mix(slot.now, slot.goal, field.mask());
                }
            }
        }
    }

    /// The stage of a gate, or of a field that goes last. A route cannot change it.
    fn fixed_stage(&self, field: Field) -> Option<Stage> {
        let stage = self.selector_stage;
        let is_fixed = stage <= Stage::SWITCH_OFF || stage >= Stage::SWITCH_ON;
        (is_fixed && is_same(self.group.selector?, field)).then_some(stage)
    }

    /// A safe move of one field or of a whole register. It stays in `last_slot` if it can, so that
    /// both go in one write.
    fn find(&self, is_new: bool, last_slot: Option<usize>, is_small: bool) -> Option<Move> {
        let turn = self.turn();
        let distance = |step: Move| (Some(step.slot()) != last_slot, step.slot());
        let mut best: Option<Move> = None;
        for field in self.waiting() {
            let step = if is_small { Move::Field(field) } else { Move::Register(field.slot) };
            if self.turn_of(field) == turn
                && best.is_none_or(|best| distance(step) < distance(best))
                && self.is_within(Some(step), is_new)
                && self.may_pass(step)
            {
                best = Some(step);
            }
        }
        best
    }

    fn waiting(&self) -> impl Iterator<Item = Field> {
        self.group.fields().filter(|field| self.is_waiting(*field))
    }

    fn is_waiting(&self, field: Field) -> bool {
        self.slots.get(field.slot).is_some_and(|slot| field.of(slot.left()) != 0)
    }

    fn turn_of(&self, field: Field) -> Stage {
        self.fixed_stage(field).unwrap_or(Stage::TIGHTEN)
    }

    /// Only the fields with this turn can move now.
    fn turn(&self) -> Stage {
        self.waiting().map(|field| self.turn_of(field)).fold(Stage::NONE, Stage::min)
    }

    fn is_in(&self, field: Field, step: Move, turn: Stage) -> bool {
        let is_covered = match step {
            Move::Register(slot) => slot == field.slot,
            Move::Field(moved) => is_same(moved, field),
        };
        is_covered && self.turn_of(field) == turn
    }

    fn has_moved(&self, field: Field, step: Option<Move>) -> bool {
        !self.is_waiting(field) || step.is_some_and(|step| self.is_in(field, step, self.turn()))
    }

    /// A value's selector and code after `step`.
    fn state(&self, member: &AnyMember<'_>, step: Option<Move>) -> (u8, u32) {
        let code = |field: Field| {
            if self.has_moved(field, step) { field.goal(self.slots) } else { field.old(self.slots) }
        };
        (member.selector.map_or(0, code) as u8, join(member.pieces, code) as u32)
    }

    /// Whether after `step` no limit is looser than the new one, or than the old one.
    fn is_within(&self, step: Option<Move>, is_new: bool) -> bool {
        for member in self.group.members {
            let bound = if is_new { member.goal(self.slots) } else { member.old(self.slots) };
            if member.is_limit && !member.is_within(self.state(member, step), member.level(bound)) {
                return false;
            }
        }

        // A selector can be a limit too.
        let Some(selector) = self.group.selector.filter(|field| field.changes(self.slots)) else {
            return true;
        };
        let stage = self.selector_stage;
        match (self.has_moved(selector, step), is_new) {
            (true, false) => !(Stage::BETWEEN..=Stage::LOOSEN).contains(&stage),
            (false, true) => !(Stage::TIGHTEN..=Stage::BETWEEN).contains(&stage),
            _ => true,
        }
    }

    /// Whether after `step` each value, taken alone, is at one of its ends or may lie between.
    fn may_pass(&self, step: Move) -> bool {
        self.group.members.iter().all(|member| {
            let state = self.state(member, Some(step));
            let mut is_at_an_end = false;
            let mut is_between = false;
            for end in [member.old(self.slots), member.goal(self.slots)] {
                is_at_an_end |= state.1 == end.1 && member.level(state) == member.level(end);
                is_between |= member.is_within(state, member.level(end));
            }
            is_at_an_end || is_between && is_chosen(member.scale, state)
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

fn is_same(one: Field, other: Field) -> bool {
    one.slot == other.slot && one.bits.start == other.bits.start
}

/// Whether a setter picks this code for its value. One past a saturation is not picked.
fn is_chosen(scale: &dyn Scale, (selector, code): (u8, u32)) -> bool {
    let Some(value) = scale.decode(selector, code) else { return false };
    scale.nearest(selector, value).is_some_and(|fit| Fit::is_within(fit) && fit.code == code)
}
