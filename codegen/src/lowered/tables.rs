//! The methods that answer from a table, over fields and over pins alike.

use std::collections::BTreeSet;

use super::operations::{Check, Read, Transfers, tested};
use crate::model::{
    Access, ChargeState, Condition, FieldId, Health, Lasts, PinId, RegisterId, Row, Test,
};

#[derive(Debug)]
pub struct Table {
    pub answers: Answers,
    pub reads: Vec<Read>,
    pub pins: BTreeSet<PinId>,
    pub settles: Vec<Settle>,
    /// The flags whose states end with this answer.
    pub momentary: Vec<FieldId>,
    /// Whether it tests a flag that counts until firmware reads it.
    pub sees_kept_flags: bool,
}

#[derive(Debug)]
pub enum Answers {
    Status {
        state: Rows<ChargeState>,
        health: Rows<Health>,
    },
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

/// A register that is read on until its recurring flags show the present.
#[derive(Debug)]
pub struct Settle {
    pub register: RegisterId,
    /// A row can depend on those flags only if one of these holds. `None` if it always can.
    pub when: Option<Vec<Vec<Check>>>,
    /// Its queues, each with a rank for every code. Of causes that take turns, the lowest counts.
    pub queues: Vec<(FieldId, Vec<u8>)>,
}

pub(super) fn tables(transfers: Transfers<'_>) -> Vec<Table> {
    let part = transfers.part;
    let status = part.status.iter().map(|status| {
        let answers = Answers::Status {
            state: rows(transfers, &status.state),
            health: rows(transfers, &status.health),
        };
        // The rows of `health` come first, since they are in the order of gravity.
        let health = status.health.iter().map(|row| &row.when);
        table(transfers, answers, health.chain(status.state.iter().map(|row| &row.when)).collect())
    });
    let states = part.states.iter().enumerate().map(|(index, states)| {
        let answers = Answers::States(index, rows(transfers, &states.rows));
        table(transfers, answers, states.rows.iter().map(|row| &row.when).collect())
    });
    let overridden = part.settings.iter().map(|setting| &setting.overridden_when).enumerate();
    let overridden = overridden.filter(|(_, any)| !any.is_empty()).map(|(index, any)| {
        let checks = any.iter().map(|when| transfers.checks(when)).collect();
        table(transfers, Answers::Overridden(index, checks), any.iter().collect())
    });
    status.chain(states).chain(overridden).collect()
}

fn rows<T: Copy>(transfers: Transfers<'_>, rows: &[Row<T>]) -> Rows<T> {
    let conditional = rows.iter().filter(|row| !row.when.is_empty());
    Rows {
        rows: conditional.map(|row| (transfers.checks(&row.when), row.is)).collect(),
        otherwise: rows.iter().find(|row| row.when.is_empty()).map(|row| row.is),
    }
}

fn table(transfers: Transfers<'_>, answers: Answers, conditions: Vec<&Condition>) -> Table {
    let part = transfers.part;
    let fields = tested(conditions.iter().copied());
    let pin = |test: &Test| if let Test::Pin(pin, _) = test { Some(*pin) } else { None };
    let flags = |lasts: Lasts| {
        let flags = part.flags.iter().filter(move |flag| flag.lasts == lasts);
        flags.map(|flag| flag.field).filter(|field| fields.contains(field))
    };
    let recurring: BTreeSet<_> = flags(Lasts::Recurring).map(|field| field.register).collect();
    let lasts_until_read = |field: &FieldId| {
        part[*field].access == Access::ReadClears
            && part.lasts(*field).is_none_or(|lasts| *lasts == Lasts::UntilRead)
    };
    Table {
        answers,
        reads: transfers.reads(&fields),
        pins: conditions.iter().copied().flatten().filter_map(pin).collect(),
        settles: recurring.into_iter().map(|id| settle(transfers, id, &conditions)).collect(),
        momentary: flags(Lasts::Momentary).collect(),
        sees_kept_flags: fields.iter().any(lasts_until_read),
    }
}

fn settle(transfers: Transfers<'_>, register: RegisterId, conditions: &[&Condition]) -> Settle {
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
    let when = needed.iter().map(|rest| transfers.checks(rest));
    let when = (!needed.iter().any(Vec::is_empty)).then(|| when.collect());

    let mut queues = Vec::new();
    for field in tested(conditions.iter().copied()).into_iter().collect::<BTreeSet<_>>() {
        if is_settled(field) && part.is_queue(&part[field]) {
            queues.push((field, ranks(field, part[field].max(), conditions)));
        }
    }
    Settle { register, when, queues }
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
