//! Runs the runtime's planner on tables that are built in memory, where a driver has them as constants.

use std::convert::Infallible;

use regsmith::support as rt;

use crate::model::{FieldId, Part, Plan, RegisterId, Round, Setting, Test};

/// What is wanted of a plan's image, as the runtime's `Request` has it.
pub struct Wish {
    pub mask: Vec<u8>,
    pub bits: Vec<u8>,
    pub values: Vec<Option<i64>>,
}

impl Wish {
    pub fn new(plan: &Plan<'_>) -> Self {
        Self { mask: vec![0; plan.bytes], bits: vec![0; plan.bytes], values: vec![None; plan.members.len()] }
    }

    /// Asks for a code in the joined `fields`, most significant first.
    pub fn set(&mut self, plan: &Plan<'_>, fields: &[FieldId], mut code: u64) {
        for field in fields.iter().rev() {
            bits(plan, *field).set(&mut self.mask, u64::MAX);
            bits(plan, *field).set(&mut self.bits, code);
            code = code.unbounded_shr(plan.bits(*field).1);
        }
    }
}

pub fn bits(plan: &Plan<'_>, field: FieldId) -> rt::Bits {
    let (start, width) = plan.bits(field);
    rt::Bits::new(start, width as u8)
}

fn spans(part: &Part, member: &Setting) -> Vec<rt::Span> {
    let spans = part.mapping(member.content).into_iter().flat_map(|mapping| {
        mapping.spans().into_iter().map(|(run, settable)| {
            let ((selector, code), line) =
                (mapping.split(run.code), rt::Line::new(run.line.start, run.line.step, run.line.scale));
            rt::Span {
                selector: selector as u8,
                code: code as u32,
                more: run.more as u32,
                falling: run.falling,
                settable,
                line,
            }
        })
    });
    spans.collect()
}

/// Each register to write, in order, with its little-endian bytes before side-effect bits are made idle.
pub fn writes(
    part: &Part,
    plan: &Plan<'_>,
    old: Vec<u8>,
    wish: &Wish,
) -> Result<Vec<(RegisterId, Vec<u8>)>, regsmith::Error> {
    // Choosing and ordering look at no address.
    let place = rt::Place::new(0);
    let slot = |(id, start): (&RegisterId, &usize)| rt::Slot {
        place: &place,
        start: *start,
        len: part[*id].layout.len(),
        readable: part[*id].layout.readable,
    };
    let slots: Vec<_> = plan.slots.iter().map(slot).collect();

    let pieces = |setting: &Setting| setting.fields.iter().map(|field| bits(plan, *field)).collect::<Vec<_>>();
    let tables: Vec<_> = plan.members.iter().map(|member| (pieces(member), spans(part, member))).collect();
    let member = |index: &usize| {
        let is_up = part.mapping(plan.members[*index].content).is_some_and(|mapping| mapping.limits.round == Round::Up);
        let ((pieces, spans), round) = (&tables[*index], if is_up { rt::Round::Up } else { rt::Round::Down });
        rt::Member { index: *index, pieces, spans, round }
    };
    let members: Vec<Vec<_>> = plan.groups.iter().map(|group| group.members.iter().map(member).collect()).collect();
    let groups = plan.groups.iter().zip(&members).map(|(group, members)| {
        let selector = group.selector.map_or(rt::Bits::new(0, 0), |field| bits(plan, field));
        rt::Group { selector, free: group.free, members }
    });

    let tests = plan.guards.iter().map(|(_, condition)| {
        let tests = condition.iter().filter_map(|test| match test {
            Test::Field(field, any) => Some(rt::Test { field: bits(plan, *field), any }),
            Test::Pin(..) => None,
        });
        tests.collect()
    });
    let tests: Vec<Vec<_>> = tests.collect();
    let guards =
        plan.guards.iter().zip(&tests).map(|((field, _), tests)| rt::Guard { field: bits(plan, *field), tests });
    let gate = plan.gate.map(|gate| rt::Gate { bit: bits(plan, gate.fields[0]), on: !gate.inverted });
    let tables =
        rt::Plan { slots: &slots, groups: &groups.collect::<Vec<_>>(), guards: &guards.collect::<Vec<_>>(), gate };

    let mut change = rt::Change::new::<Infallible>(&tables, old, &wish.mask, &wish.bits, &mut wish.values.clone())?;
    let mut writes = Vec::new();
    while let Some(slot) = change.advance()? {
        let register = plan.slots.iter().find(|(_, start)| **start == slot.start);
        writes.extend(register.map(|(id, _)| (*id, slot.of(change.image()).to_vec())));
    }
    Ok(writes)
}
