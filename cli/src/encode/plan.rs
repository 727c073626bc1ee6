//! Runs the runtime's planner on tables that are built in memory, where a driver has them as constants.

use std::convert::Infallible;

use regsmith::support as rt;

use regsmith_codegen::model::{FieldId, Part, Plan, Rank, RegisterId, Role, Round, Setting};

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

fn selector(plan: &Plan<'_>, field: Option<FieldId>) -> rt::Bits {
    field.map_or(rt::Bits::new(0, 0), |field| bits(plan, field))
}

fn spans(part: &Part, member: &Setting) -> Vec<rt::Span> {
    let spans = part.mapping(member.content).into_iter().flat_map(|mapping| {
        part.spans(mapping).into_iter().map(|(run, role)| {
            let ((selector, code), line) =
                (mapping.split(run.code), rt::Line::new(run.line.start, run.line.step, run.line.scale));
            rt::Span {
                selector: selector as u8,
                code: code as u32,
                more: run.more as u32,
                falling: run.falling,
                role: match role {
                    Role::Settable => rt::Role::Settable,
                    Role::Readable => rt::Role::Readable,
                    Role::Mode => rt::Role::Mode,
                },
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
    let tables: Vec<_> = plan.members.iter().map(|setting| (pieces(setting), spans(part, setting))).collect();
    let scales = plan.members.iter().zip(&tables).map(|(setting, (pieces, spans))| {
        let is_up = part.mapping(setting.content).is_some_and(|mapping| mapping.limits.round == Round::Up);
        let round = if is_up { rt::Round::Up } else { rt::Round::Down };
        rt::Scale { selector: selector(plan, setting.selector), pieces, spans, round, is_limit: setting.limit }
    });
    let scales: Vec<_> = scales.collect();
    let member = |index: &usize| rt::Member { index: *index, scale: scales[*index] };
    let members: Vec<Vec<_>> = plan.groups.iter().map(|group| group.members.iter().map(member).collect()).collect();
    let groups = plan.groups.iter().zip(&members).map(|(group, members)| rt::Group {
        selector: selector(plan, group.selector),
        free: group.free,
        members,
    });

    let limit_tables = plan.limits.iter().map(|limit| {
        let pieces: Vec<_> = limit.pieces().into_iter().map(|field| bits(plan, field)).collect();
        let ranks = part.mapping(limit.content).into_iter().flat_map(|mapping| part.ranks(mapping));
        let ranks: Vec<_> =
            ranks.map(|Rank { code, more, place, step }| rt::Rank { code, more, place, step }).collect();
        (pieces, ranks)
    });
    let limit_tables: Vec<_> = limit_tables.collect();
    // After a reset, what a write-only register holds is known. The driver cannot count on that, and this follows it.
    let limits = plan.limits.iter().zip(&limit_tables);
    let limits = limits.map(|(limit, (pieces, ranks))| rt::Limit { pieces, ranks, readable: limit.readable });

    let tests = plan.guards.iter().map(|guard| {
        let tests = guard.tests.iter();
        tests
            .map(|test| rt::Test { field: bits(plan, test.field), any: &test.any, meanwhile: test.meanwhile })
            .collect()
    });
    let tests: Vec<Vec<_>> = tests.collect();
    let guards =
        plan.guards.iter().zip(&tests).map(|(guard, tests)| rt::Guard { field: bits(plan, guard.field), tests });
    let tables = rt::Plan {
        slots: &slots,
        groups: &groups.collect::<Vec<_>>(),
        limits: &limits.collect::<Vec<_>>(),
        guards: &guards.collect::<Vec<_>>(),
        gate: plan.gate.map(|gate| rt::Gate { bit: bits(plan, gate.fields[0]), on: !gate.inverted }),
        last: &plan.last.iter().map(|field| bits(plan, *field)).collect::<Vec<_>>(),
    };

    let mut change = rt::Change::new::<Infallible>(&tables, old, &wish.mask, &wish.bits, &mut wish.values.clone())?;
    let mut writes = Vec::new();
    while let Some(slot) = change.advance()? {
        let register = plan.slots.iter().find(|(_, start)| **start == slot.start);
        writes.extend(register.map(|(id, _)| (*id, slot.of(change.image()).to_vec())));
    }
    Ok(writes)
}
