//! The checks that take only reads, and change nothing in the chip.

use std::collections::BTreeMap;

use regsmith::Error as Failure;
use regsmith::support as rt;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::{MemoryMethod, Subject};
use regsmith_codegen::model::{Access, Content, FieldId};

use super::checks::{Check, Findings, Topic};
use crate::bench::harm::{is_harmless, read_needs_a_write};
use crate::bench::{Allowed, Bench, Identity};
use crate::calls::Call;
use crate::input::dump::{Element, ElementId};
use crate::interpreter::Arguments;
use crate::values::reading::{Bits, LayoutReading, View, mask};
use crate::values::value::hex;

pub fn all(bench: &mut Bench<'_>) -> Result<Findings, Error> {
    let mut identity = Check::new(Topic::Identity);
    let (mut answers, mut checksums) = (Check::new(Topic::Answers), Check::new(Topic::Checksums));
    match bench.find_chip(Allowed::HarmlessReads) {
        Ok(Identity::Agrees) => identity.add(None),
        Ok(Identity::Differs(how)) => identity.add(Some(how)),
        Ok(Identity::Unchecked) => {}
        // A chip that is there and sends other checksums is what a report is for.
        Err(_) if bench.has_heard_a_chip() => {}
        Err(error) => return Err(error),
    }

    let (values, unread) = read_registers(bench, &mut answers, &mut checksums);
    read_memories(bench, &mut answers)?;
    // On SPI, a read succeeds whether or not a chip answers it.
    if bench.i2c_address().is_none() && answers.differences.is_empty() {
        answers.compared = 0;
    }

    let mut findings =
        Findings { checks: vec![identity, answers, checksums], values, states: Vec::new(), unread };
    compare(bench, &mut findings);
    Ok(findings)
}

/// Gives what it has read, and the names of the registers that it has left alone.
fn read_registers(
    bench: &mut Bench<'_>,
    answers: &mut Check,
    checksums: &mut Check,
) -> (BTreeMap<ElementId, Bits>, Vec<String>) {
    let (registers, codec) = (bench.registers, bench.codec());
    let (mut values, mut unread) = (BTreeMap::new(), Vec::new());
    for (id, element) in registers.iter().filter(|(_, element)| element.register.layout.readable) {
        let name = &element.name;
        if !is_harmless(registers, element) || read_needs_a_write(registers.part, element) {
            unread.push(name.clone());
            continue;
        }

        match bench.read(id) {
            Ok(bits) => {
                answers.add(None);
                if is_checked(codec, element) {
                    checksums.add(None);
                }
                values.insert(id, Bits::whole(bits));
            }
            Err(Failure::Checksum) => {
                answers.add(None);
                checksums.add(Some(format!("the reply of {name} fails its check")));
            }
            // It is on a page that a driver may not turn to.
            Err(Failure::Precondition) => unread.push(name.clone()),
            Err(error) => {
                let why = bench.explain(&error);
                answers.add(Some(format!("{name}: {}", why.lines().next().unwrap_or_default())));
            }
        }
    }
    (values, unread)
}

/// Whether something in a register's reply shows damage.
fn is_checked(codec: rt::Codec, element: &Element<'_>) -> bool {
    match codec {
        rt::Codec::Packed(packing) => packing.parity != 0 || packing.echoes,
        _ => codec.register_crc(element.address).is_some(),
    }
}

/// Any byte is right in a memory, so this shows only that a chip on I²C acknowledges its read.
fn read_memories(bench: &mut Bench<'_>, answers: &mut Check) -> Result<(), Error> {
    let part = bench.registers.part;
    if !part.registers.is_empty() || part.i2c.is_none() {
        return Ok(());
    }

    for (at, memory) in part.memories.iter().enumerate() {
        if memory.readable && MemoryMethod::Read.steps(memory).is_empty() {
            let arguments =
                Arguments { values: vec![0, memory.align.into()], ..Arguments::default() };
            let call = Call::new(Subject::Memory(at, MemoryMethod::Read), &[], 0, arguments);
            bench
                .call(&call)
                .map_err(|error| bench.cannot(&format!("read {}", memory.name), &error))?;
            answers.add(None);
        }
    }
    Ok(())
}

fn compare(bench: &Bench<'_>, findings: &mut Findings) {
    let (registers, part) = (bench.registers, bench.registers.part);
    let mut resets = Check::new(Topic::ResetValues);
    let mut codes = Check::new(Topic::Codes);
    let mut reserved = Check::new(Topic::ReservedBits);

    for (id, bits) in &findings.values {
        let element = &registers[*id];
        let layout = &element.register.layout;
        let code = |field: FieldId| {
            findings
                .values
                .get(&registers.element(field.register, element.position))?
                .code(&part[field])
        };

        let reading = LayoutReading::new(bench.board(), layout, bits, View::Held, &code);
        for shown in reading.fields.iter().filter(|shown| layout.shows(shown.field)) {
            let (field, value) = (shown.field, &shown.reading.value);
            let name = format!("{}.{}", element.name, field.name);
            let (code, reset) = (field.get(&bits.bytes), layout.reset_code(field));
            if matches!(field.content, Content::Coded(_)) {
                // What has never been written need not have a meaning.
                let is_unset = field.access == Access::ReadWrite && code == reset.unwrap_or(0);
                let is_invalid = reading.is_invalid(shown) && !is_unset;
                codes.add(is_invalid.then(|| format!("{name} has {value}")));
            }

            let Some(reset) = reset else { continue };
            let mut difference = None;
            if code != reset {
                difference = Some(match &shown.reading.changed_from {
                    Some(old) => format!("{name} is {value}, and resets to {old}"),
                    None => format!("{name} has code {code}, and resets to {reset}"),
                });
            }
            if field.access == Access::ReadWrite || element.register.factory {
                resets.add(difference);
            } else {
                findings.states.extend(difference);
            }
        }

        let named = mask(layout, |field| !field.reserved);
        let known: Vec<u8> =
            layout.known.iter().zip(named).map(|(known, named)| known & !named).collect();
        if known.iter().any(|bits| *bits != 0) {
            let differing = bits.bytes.iter().zip(&layout.reset).zip(&known);
            let differing =
                Vec::from_iter(differing.map(|((byte, reset), known)| (byte ^ reset) & known));
            let differs = differing.iter().any(|bits| *bits != 0);
            reserved.add(differs.then(|| {
                format!(
                    "{} = {} differs in the bits {}",
                    element.name,
                    hex(&bits.bytes),
                    hex(&differing)
                )
            }));
        }
    }
    findings.checks.extend([resets, codes, reserved]);
}
