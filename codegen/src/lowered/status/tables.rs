//! The methods that answer from a table, over fields and over pins alike.

use std::collections::BTreeSet;

use super::settle::{gravest, settle};
use crate::lowered::registers::{Transfers, tested};
use crate::lowered::{
    Binding, Check, Instruction, LatchChange, Look, Note, Predicate, Procedure, Subject, Value,
};
use crate::model::{
    Access, ChargeState, Condition, FieldId, Health, Lasts, PinId, RegisterId, Row, Test,
};

#[derive(Debug)]
pub struct Table {
    pub answers: Answers,
    pub pins: BTreeSet<PinId>,
    /// The registers that are read on until their recurring flags show the present.
    pub settled: BTreeSet<RegisterId>,
    /// Whether it tests a flag that counts until firmware reads it.
    pub sees_kept_flags: bool,
}

#[derive(Debug)]
pub enum Answers {
    /// Either is `Unknown` if no row gives it.
    Status { state: Rows<ChargeState>, health: Rows<Health> },
    /// A position among the part's state tables, and variants of its enum.
    States(usize, Rows<usize>),
    /// A position among the settings, which is overridden if any of these holds.
    Overridden(usize, Vec<Vec<Check>>),
}

/// The first row that holds gives the answer.
#[derive(Debug)]
pub struct Rows<T> {
    pub rows: Vec<(Vec<Check>, T)>,
    pub otherwise: Option<T>,
}

/// A part's tables, and the procedure of each.
pub fn tables(transfers: Transfers<'_>) -> (Vec<Table>, Vec<Procedure>) {
    let part = transfers.part;
    let mut all: Vec<(Answers, Vec<&Condition>)> = Vec::new();
    if let Some(status) = &part.status {
        let answers = Answers::Status {
            state: rows(transfers, &status.state),
            health: rows(transfers, &status.health),
        };
        // The rows of `health` come first, since they are in the order of gravity.
        let health = status.health.iter().map(|row| &row.when);
        all.push((answers, health.chain(status.state.iter().map(|row| &row.when)).collect()));
    }
    for (index, states) in part.states.iter().enumerate() {
        let answers = Answers::States(index, rows(transfers, &states.rows));
        all.push((answers, states.rows.iter().map(|row| &row.when).collect()));
    }
    for (index, setting) in part.settings.iter().enumerate() {
        let any = &setting.overridden_when;
        if !any.is_empty() {
            let checks = any.iter().map(|when| transfers.checks(when)).collect();
            all.push((Answers::Overridden(index, checks), any.iter().collect()));
        }
    }

    let mut tables = Vec::new();
    let mut procedures = Vec::new();
    for (index, (answers, conditions)) in all.into_iter().enumerate() {
        let table = table(transfers, answers, &conditions);
        procedures.push(procedure(transfers, index, &table, &conditions));
        tables.push(table);
    }
    (tables, procedures)
}

fn rows<T: Copy>(transfers: Transfers<'_>, rows: &[Row<T>]) -> Rows<T> {
    let conditional = rows.iter().filter(|row| !row.when.is_empty());
    Rows {
        rows: conditional.map(|row| (transfers.checks(&row.when), row.is)).collect(),
        otherwise: rows.iter().find(|row| row.when.is_empty()).map(|row| row.is),
    }
}

fn table(transfers: Transfers<'_>, answers: Answers, conditions: &[&Condition]) -> Table {
    let part = transfers.part;
    let mut table =
        Table { answers, pins: BTreeSet::new(), settled: BTreeSet::new(), sees_kept_flags: false };
    for test in conditions.iter().copied().flatten() {
        match test {
            Test::Pin(pin, _) => {
                table.pins.insert(*pin);
            }
            Test::Field(field, _) => match part.lasts(*field) {
                Some(Lasts::Recurring) => {
                    table.settled.insert(field.register);
                }
                None | Some(Lasts::UntilRead) => {
                    table.sees_kept_flags |= part[*field].access == Access::ReadClears;
                }
                Some(_) => {}
            },
            Test::Board(_) | Test::Output(..) | Test::Argument(_) => {}
        }
    }
    table
}

fn procedure(
    transfers: Transfers<'_>,
    index: usize,
    table: &Table,
    conditions: &[&Condition],
) -> Procedure {
    let fields = tested(conditions.iter().copied());
    let mut body = transfers.read_fields(&fields);
    body.extend(table.pins.iter().map(|pin| Instruction::Sense(*pin)));
    let looks_twice = !table.settled.is_empty() && matches!(table.answers, Answers::Status { .. });
    for register in &table.settled {
        body.extend(read_on(transfers, *register, conditions, looks_twice));
    }

    body.push(Instruction::Let(Binding::Answer(index, Look::Last)));
    // A cause that ended between the last two reads may explain a fault that has none.
    if looks_twice {
        let second_look = Instruction::Assign(Binding::Answer(index, Look::BeforeLast));
        body.push(Instruction::when(Predicate::IsOtherFault, vec![second_look]));
    }

    for flag in &transfers.part.flags {
        if flag.lasts == Lasts::Momentary && fields.contains(&flag.field) {
            body.push(Instruction::Remember(Note::Latch(flag.field, LatchChange::Dismiss)));
        }
    }
    body.push(Instruction::Return(Value::Answer));
    Procedure { subject: Subject::Table(index), body }
}

/// It reads on only if a row can depend on the register's recurring flags. With `looks_twice`, the
/// table needs the read before the last too.
fn read_on(
    transfers: Transfers<'_>,
    register: RegisterId,
    conditions: &[&Condition],
    looks_twice: bool,
) -> Vec<Instruction> {
    let part = transfers.part;
    let is_recurring = |field: FieldId| part.lasts(field) == Some(&Lasts::Recurring);
    let has_recurring = |other: RegisterId| {
        part.flags.iter().any(|flag| flag.field.register == other && is_recurring(flag.field))
    };
    let is_settled = |field: FieldId| field.register == register && is_recurring(field);
    // Another register with such flags may have been read on by now.
    let is_steady = |field: FieldId| {
        !is_recurring(field) && (field.register == register || !has_recurring(field.register))
    };

    let rows = conditions.iter().filter(|row| row.iter().filter_map(Test::field).any(is_settled));
    let rest = |row: &&Condition| {
        row.iter().filter(|test| test.field().is_none_or(is_steady)).cloned().collect()
    };
    let mut rests: Vec<Condition> = rows.map(rest).collect();
    rests.sort_by_key(Vec::len);
    let mut needed: Vec<Condition> = Vec::new();
    for rest in rests {
        if !needed.iter().any(|wider| wider.iter().all(|test| rest.contains(test))) {
            needed.push(rest);
        }
    }
    let mut when = None;
    if !needed.iter().any(Vec::is_empty) {
        let any = needed.iter().map(|rest| Predicate::Holds(transfers.checks(rest)));
        when = Some(Predicate::Any(any.collect()));
    }

    let mut rounds = Vec::new();
    for field in tested(conditions.iter().copied()).into_iter().collect::<BTreeSet<_>>() {
        if is_settled(field) && part.is_queue(&part[field]) {
            rounds.push(gravest(part, field, ranks(field, part[field].max(), conditions)));
        }
    }
    let moving = transfers.memory.moving(part, register);
    let keeps_two = looks_twice || !rounds.is_empty();
    [settle(register, moving, when, keeps_two), rounds].concat()
}

/// For each code of a queue up to `max`, its place in the order in which the rows first name them.
fn ranks(queue: FieldId, max: u64, conditions: &[&Condition]) -> Vec<u8> {
    let first_row = |code: &u64| {
        let names = |test: &Test| test.field() == Some(queue) && test.accepts(*code);
        conditions.iter().position(|row| row.iter().any(names)).unwrap_or(usize::MAX)
    };
    let mut codes: Vec<u64> = (0..=max).collect();
    codes.sort_by_key(first_row);

    let mut ranks = vec![0; codes.len()];
    for (rank, code) in codes.into_iter().enumerate() {
        ranks[code as usize] = rank as u8;
    }
    ranks
}
