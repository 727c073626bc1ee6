//! `--write-back`: writes to harmless registers what they hold, and sees that nothing changes.

use std::collections::BTreeSet;

use regsmith_codegen::Error;
use regsmith_codegen::model::{Access, Origin, Part, RegisterId, Stimulus};

use super::checks::{Check, Findings, Topic};
use crate::bench::watchdog::Expiry;
use crate::bench::{Bench, confirm, interrupt};
use crate::input::dump::ElementId;
use crate::output::table::{aligned, section};
use crate::values::reading::{Bits, mask};
use crate::values::value::hex;

pub fn run(bench: &mut Bench<'_>, findings: &Findings, is_confirmed: bool) -> Result<Check, Error> {
    let (registers, part) = (bench.registers, bench.registers.part);
    let mut check = Check::new(Topic::WriteBack);
    let obstacle = if [Topic::Identity, Topic::Answers, Topic::Checksums]
        .iter()
        .any(|topic| findings.differs_in(*topic))
    {
        Some("this may be another chip".to_owned())
    } else if part.settings.iter().any(|setting| setting.standalone) {
        Some(format!("any write takes the limits of {} from its pins and resistors", part.name))
    } else {
        None
    };

    let doubtful = doubtful(part);
    let mut targets: Vec<ElementId> = findings.values.keys().copied().collect();
    targets.retain(|id| {
        let mut views = registers.anywhere(registers[*id].address).iter();
        registers[*id].register.layout.writable
            && views.all(|view| !doubtful.contains(&registers[*view].id))
    });
    if obstacle.is_some() || targets.is_empty() {
        let why = obstacle.unwrap_or("no register is sure to be harmless".to_owned());
        bench.console.warn(&format!("nothing is written back, since {why}"));
        return Ok(check);
    }

    if !is_confirmed {
        let row =
            |id: &ElementId| vec![registers[*id].name.clone(), hex(&findings.values[id].bytes)];
        let title = format!("Registers of {} that get what they hold", bench.whereabouts());
        bench.console.note(&section(&title, &aligned(&Vec::from_iter(targets.iter().map(row)))));
    }
    if let Some(expiry) = Expiry::of(part, |condition| bench.holds(condition)) {
        bench.console.warn(&expiry.warning(part, "any settings"));
    }
    if !is_confirmed {
        confirm(bench.console)?;
    }

    interrupt::catch()?;
    for id in &targets {
        let difference = write_one(bench, *id, &targets)?;
        let has_failed = difference.is_some();
        check.add(difference);
        // The next write could do the same harm.
        if has_failed {
            break;
        }
    }
    Ok(check)
}

/// Says what the write has changed in any of `watched`.
fn write_one(
    bench: &mut Bench<'_>,
    id: ElementId,
    watched: &[ElementId],
) -> Result<Option<String>, Error> {
    let registers = bench.registers;
    let name = &registers[id].name;
    // A write that goes astray lands next to its register.
    let at = watched.iter().position(|other| *other == id).unwrap_or(0);
    let near = &watched[at.saturating_sub(1)..watched.len().min(at + 2)];

    let before = read(bench, near)?;
    if let Err(error) = bench.write(id, &before[at.min(1)].bytes) {
        let why = bench.explain(&error);
        return Ok(Some(format!("{name}: {}", why.lines().next().unwrap_or_default())));
    }

    for ((other, old), new) in near.iter().zip(before).zip(read(bench, near)?) {
        if old.differs_from(&new) {
            let (other, old, new) = (&registers[*other].name, hex(&old.bytes), hex(&new.bytes));
            return Ok(Some(format!(
                "after the write of {name}, {other} has gone from {old} to {new}"
            )));
        }
    }
    Ok(None)
}

/// Only the bits that a write should leave as they are count as known.
fn read(bench: &mut Bench<'_>, ids: &[ElementId]) -> Result<Vec<Bits>, Error> {
    let mut values = Vec::new();
    for id in ids {
        let element = &bench.registers[*id];
        let bytes = bench
            .read(*id)
            .map_err(|error| bench.cannot(&format!("read {}", element.name), &error))?;
        let known = mask(&element.register.layout, |field| field.access == Access::ReadWrite);
        values.push(Bits { bytes, known });
    }
    Ok(values)
}

/// The registers for which the description gives any reason to think that a write does more than store
/// its bits, or that the chip changes them itself.
fn doubtful(part: &Part) -> BTreeSet<RegisterId> {
    let mut doubtful = BTreeSet::new();
    for (id, register) in part.register_ids().zip(&part.registers) {
        let mut fields = register.layout.fields.iter();
        let is_plain = fields.all(|field| matches!(field.access, Access::ReadWrite | Access::Read));
        let write = Stimulus::Write(id);
        let sets_off_a_rule = part.simulation.rules.iter().any(|rule| rule.upon.contains(&write));
        if !is_plain || sets_off_a_rule || register.layout.is_paired || !register.reloads.is_empty()
        {
            doubtful.insert(id);
        }
    }

    let mut fields = Vec::new();
    for setting in &part.settings {
        let is_split =
            setting.fields.iter().any(|field| field.register != setting.fields[0].register);
        let has_conditions = setting.preconditions().any(|condition| !condition.is_empty());
        if setting.is_gate() || setting.last || setting.has_steps() || has_conditions || is_split {
            fields.extend(&setting.fields);
        }
    }
    fields.extend(part.all_steps().flat_map(|step| part.written_by(step)));
    fields.extend(part.reset_by.iter().flatten().filter_map(|test| test.field()));
    fields.extend(part.simulation.rules.iter().flat_map(|rule| &rule.sets).map(|set| set.field));
    doubtful.extend(fields.iter().map(|field| field.register));

    for piece in part.operands.iter().flat_map(|operand| &operand.pieces) {
        if let Origin::Register(id) = piece.origin {
            doubtful.insert(id);
        }
    }
    doubtful
}
