//! Whether a predicate holds.

use regsmith::support as rt;
use regsmith_codegen::lowered::{Check, Look, Predicate, SlotPurpose, Subject, Tighter};
use regsmith_codegen::model::{Domain, FieldId, Health, Level, Test, is_among};
use regsmith_codegen::values::fits;

use super::answer::{Answer, Error};
use super::notes::place;
use super::run::Run;

impl<W: rt::Raw> Run<'_, '_, W> {
    pub(super) fn holds(&mut self, predicate: &Predicate) -> Result<bool, Error> {
        let part = self.part;
        let (locals, memory) = (&self.locals, &self.driver.memory);
        Ok(match predicate {
            Predicate::Constant(holds) => *holds,
            Predicate::Flag(flag) => locals.flags.contains(flag),
            Predicate::Not(inner) => !self.holds(inner)?,
            Predicate::All(all) => !self.any_is(false, all)?,
            Predicate::Any(any) => self.any_is(true, any)?,
            Predicate::Holds(checks) => self.meets(checks),
            Predicate::Meets(any) => self.meets_any(any),
            Predicate::Either(choice) => {
                let [when, then, otherwise] = &**choice;
                let holds = self.holds(when)?;
                self.holds(if holds { then } else { otherwise })?
            }

            Predicate::CodeAmong(field, codes) => is_among(self.code(&[*field]), codes),
            Predicate::AnySet(id, mask) => {
                masked(&self.bits(*id), mask).iter().any(|bits| *bits != 0)
            }
            Predicate::Repeats(id, mask, other) => {
                masked(&self.bits(*id), mask) == masked(&self.look(*id, *other), mask)
            }
            Predicate::IsGraver(queue, ranks) => {
                let code = |look| part[*queue].get(&self.look(queue.register, look)) as u8;
                rt::is_graver(code(Look::Last), code(Look::BeforeLast), ranks)
            }
            Predicate::IsOnPage(field) => i128::from(self.code(&[*field])) == self.given(0)?,
            Predicate::CountWithin(least, most) => {
                self.counted().is_some_and(|(count, _)| (*least..=*most).contains(&count.into()))
            }

            Predicate::BytesWithin(size) => {
                let (offset, len) = self.span()?;
                rt::is_within(offset, len, *size)
            }
            Predicate::BytesAligned(unit) => {
                let (offset, len) = self.span()?;
                rt::is_aligned(offset, len, *unit)
            }
            Predicate::TakesNothing => locals.taken == 0,

            Predicate::IndicesBelow(counts) => self.has_indices(counts),
            Predicate::HasElement(register) => {
                let index = self.arguments.indices.last().map_or(0, |index| *index as u64);
                self.driver.board.unmet(&part[*register].restrictions, index).is_none()
            }
            Predicate::NumberFits => {
                let setter = self.setter()?;
                fits(setter.input, setter.width, setter.value)
            }
            Predicate::QuantityInRange => {
                let setter = self.setter()?;
                let range = part.mapping(setter.content).and_then(|mapping| mapping.range());
                range.is_some_and(|(min, max)| (min.into()..=max.into()).contains(&setter.value))
            }
            Predicate::ArgumentInRange(at) => match self.subject {
                Some(Subject::Action(action)) => {
                    match &part.actions[action].arguments[*at].domain {
                        Domain::Bytes { min, max } => {
                            (*min as usize..=*max as usize).contains(&self.bytes(*at)?.len())
                        }
                        domain => domain.contains(self.given(*at)?),
                    }
                }
                _ => false,
            },
            Predicate::SetterCodeAmong(codes) => is_among(self.setter()?.code, codes),
            Predicate::IsZero(from) => self.value_of(*from)? == 0,
            Predicate::RequestBelow(_, raw) => self.given(0)? < (*raw).into(),
            Predicate::RequestBelowStep(setting, own) => {
                self.given(0)? < self.raw_step(*setting, *own)
            }
            Predicate::RequestBelowLimit(setting) => {
                let request = self.given(0)?;
                locals.limits.iter().any(|(limit, held)| limit == setting && request < *held)
            }

            Predicate::WasRefused => locals.outcome.as_ref().is_some_and(rt::is_refused),
            Predicate::WasOutOfRange => matches!(locals.outcome, Some(Err(Error::OutOfRange))),
            Predicate::WasUnknownCode => matches!(locals.outcome, Some(Err(Error::UnknownCode(_)))),

            Predicate::Changes(at) => locals.chosen[*at].new != locals.chosen[*at].old,
            Predicate::Tightens(at, field, tighter) => self.tightens(*at, *field, *tighter),
            Predicate::IsOtherFault => {
                matches!(locals.answer, Some(Answer::Status(_, Health::OtherFault)))
            }

            Predicate::HasFactory => self.driver.factory.is_some(),
            Predicate::HasSetLimits(flag) => self.latch(*flag).has_limits(memory),
            Predicate::HasTakenOver => {
                part.memory.taken_over.is_some_and(|bit| rt::Bits::new(bit, 1).any(memory))
            }
            Predicate::IsMarked(flag) => self.latch(*flag).is_marked(memory),
            Predicate::IsHeld(hold) => self.driver.holds.contains(hold),

            Predicate::HasCount(kept) => {
                self.with_seen(|seen| seen.has_count(place(kept), kept.at))?
            }
            Predicate::CopiesDoubt(id) => self.with_copy(*id, rt::Copied::is_in_doubt)?,
            Predicate::Copies(field) => locals
                .transfer
                .as_ref()
                .is_some_and(|transfer| part[*field].get(&transfer.copied) != 0),

            Predicate::ConfigIsEmpty => self.config()?.is_empty(),
            Predicate::ConfigNames(setting) => self.config()?.names(*setting),
            Predicate::ConfigHasValue(setting) => self.config()?.value(*setting).is_some(),
            Predicate::ConfigIsForBoard => self.config()?.board.values == self.driver.board.values,
            Predicate::ConfigAsks(field) => self.config()?.asked(*field).is_some(),
            Predicate::ConfigTurnsOff(setting) => {
                let switch = &part.settings[*setting];
                self.config()?.asked(switch.fields[0]) == Some(switch.code_for(false))
            }
            Predicate::MustClose(gate) => match self.config()?.gate(*gate) {
                Some(gate) => self.holds(&gate.must_close)?,
                None => false,
            },
            Predicate::ConfigNamesGated(gate) => self.config()?.planner::<W>().names_gated(*gate),
            Predicate::GatedIsAbove(gate) => {
                self.config()?.planner().gated_is_above(*gate, &mut self.slots)
            }
            Predicate::MemberIsAbove(setting) => {
                self.config()?.planner().member_is_above(*setting, &self.slots)
            }
            Predicate::HasNoCode(setting) => {
                self.config()?.planner().has_no_code(*setting, &self.slots)
            }
            Predicate::SlotsAreRead => rt::are_read(&self.slots),
            Predicate::SlotIsDue => {
                let purpose = match locals.purpose {
                    Some(SlotPurpose::ToApply) => rt::Read::ToApply,
                    Some(SlotPurpose::ToVerify) | None => rt::Read::ToVerify,
                };
                self.config()?.targets[locals.slot.0].is_read(purpose)
            }
            Predicate::ReadsToApply => locals.purpose == Some(SlotPurpose::ToApply),
            Predicate::ConfigMayBeAtReset => self.config()?.may_be_at_reset(),
            Predicate::NothingDiffers => locals.verdict == Some(rt::Verdict::Holds),
            Predicate::SomethingDiffers => locals.verdict == Some(rt::Verdict::Differs),
        })
    }

    /// Whether all the checks of a condition hold.
    pub(super) fn meets(&self, checks: &[Check]) -> bool {
        checks.iter().all(|check| match check {
            Check::Value(test) => self.passes(test),
            Check::Latch(flag, lasts) => self.latch(*flag).lasts(&self.driver.memory) == *lasts,
        })
    }

    pub(super) fn meets_any(&self, any: &[Vec<Check>]) -> bool {
        any.iter().any(|checks| self.meets(checks))
    }

    /// Whether the call has an index for each of these lengths, and each is below its own.
    fn has_indices(&self, counts: &[u32]) -> bool {
        let indices = &self.arguments.indices;
        indices.len() >= counts.len()
            && indices.iter().zip(counts).all(|(index, count)| *index < *count as usize)
    }

    fn passes(&self, test: &Test) -> bool {
        match test {
            Test::Field(field, codes) => is_among(self.code(&[*field]), codes),
            Test::Pin(pin, level) => {
                self.locals.levels.get(pin) == Some(&Some(*level == Level::High))
            }
            Test::Board(test) => self.driver.board.meets(test) == Some(true),
            Test::Output(piece, codes) => {
                let output = self.locals.reads.get(&(piece.origin, Look::Last));
                output.is_some_and(|bits| is_among(self.part.field_of(*piece).get(bits), codes))
            }
            Test::Argument(test) => self.given(test.at).is_ok_and(|raw| {
                test.any.iter().any(|(first, last)| (*first..=*last).contains(&raw))
            }),
        }
    }

    /// It stops at the first predicate that has this truth.
    fn any_is(&mut self, truth: bool, predicates: &[Predicate]) -> Result<bool, Error> {
        for predicate in predicates {
            if self.holds(predicate)? == truth {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn tightens(&self, at: usize, field: FieldId, tighter: Tighter) -> bool {
        let change = &self.locals.chosen[at];
        let [new, old] = [&change.new, &change.old].map(|bits| self.part[field].get(bits));
        match tighter {
            Tighter::Lower => new < old,
            Tighter::Higher => new > old,
        }
    }
}

fn masked(bits: &[u8], mask: &[u8]) -> Vec<u8> {
    bits.iter().zip(mask).map(|(bits, mask)| bits & mask).collect()
}
