//! The sections on FIFOs and memories.

use super::layout::describe;
use super::map::{access, place, size};
use super::page::{Page, cell};
use crate::escape::{code, line};
use crate::model::{ChipMemory, Condition, Drain, Fifo, Part, Step, Way};

pub fn fifos(part: &Part, page: &mut Page) {
    let rows = part.fifos.iter().map(|fifo| {
        [
            place(part.show_address(fifo.address), &fifo.repeats),
            code(&fifo.name),
            access(fifo.readable, fifo.writable),
            cell(&fifo.doc),
        ]
    });
    page.section("FIFOs", ["Address", "FIFO", "Access", "Purpose"], rows);

    for fifo in &part.fifos {
        if let Some(drain) = &fifo.drain {
            entries(part, fifo, drain, page);
        }
    }
}

fn entries(part: &Part, fifo: &Fifo, drain: &Drain, page: &mut Page) {
    let entries = if drain.record.is_some() { "records" } else { "bytes" };
    page.heading(3, &format!("{} {entries}", line(&fifo.name)));

    let mut facts = Vec::new();
    if let Some(available) = &drain.available {
        facts.push(format!("- How many wait: {}", code(&available.text)));
    }
    if let Some(capacity) = drain.capacity {
        facts.push(format!("- The most that can wait: {capacity}"));
    }
    if drain.one_by_one {
        facts.push("- Each is read in a transfer of its own".to_owned());
    }
    facts.extend(requires(part, &drain.requires));
    facts.extend(around(part, "they are read", &drain.before, &drain.after));
    page.raw(&facts.join("\n"));

    if let Some(record) = &drain.record {
        page.raw(&size(record));
        describe(part, record, page);
    }
}

pub fn memories(part: &Part, page: &mut Page) {
    let rows = part.memories.iter().map(|memory| {
        [
            code(&memory.name),
            memory.size.to_string(),
            memory.page.map(|page| page.to_string()).unwrap_or_default(),
            access(memory.readable, memory.writable),
            cell(&memory.section),
            cell(&memory.doc),
        ]
    });
    page.section("Memories", ["Memory", "Bytes", "Page", "Access", "Section", "Purpose"], rows);

    for memory in &part.memories {
        page.heading(3, &line(&memory.name));
        let mut facts = transfers(part, memory);
        if memory.align > 1 {
            facts.push(format!("- Offsets and lengths are multiples of {}", memory.align));
        }
        facts.extend(requires(part, &memory.requires));
        let what =
            if memory.reads_by_steps() { "each page is moved" } else { "each page is written" };
        facts.extend(around(part, what, &memory.before, &memory.after));
        page.raw(&facts.join("\n"));

        if !memory.erases.is_empty() {
            let rows = memory.erases.iter().map(|erase| {
                [erase.size.to_string(), steps(part, &erase.steps), steps(part, &erase.after)]
            });
            page.table(["Bytes erased", "Steps", "Then, also after an error"], rows);
        }
    }
}

/// What a transfer of a memory starts with.
fn transfers(part: &Part, memory: &ChipMemory) -> Vec<String> {
    let mut ranges = Vec::new();
    for first in &memory.banks {
        let last = first + (memory.bank_size - 1);
        ranges.push(format!("{} to {}", part.show_address(*first), part.show_address(last)));
    }
    let addresses = format!("- Addresses: {}", ranges.join(", "));

    match memory.way {
        Way::Address => vec![addresses],
        Way::Through(id) => {
            vec![format!("- Its bytes go through the FIFO {}", code(&part[id].name))]
        }
        Way::Coded(codes) => {
            let mut all = Vec::new();
            for (at, (sent, dummy)) in memory.reads().into_iter().enumerate() {
                all.push((
                    if at == 0 { "read" } else { "read that the driver does not use" },
                    sent,
                    dummy,
                ));
            }
            all.extend(codes.write.map(|sent| ("write", sent, 0)));

            let mut facts = vec![addresses];
            for (verb, sent, dummy) in all {
                let dummy =
                    if dummy == 0 { String::new() } else { format!(", {dummy} dummy byte(s)") };
                facts.push(format!(
                    "- A {verb}: the code {}, an address of {} bits{dummy}, and the data",
                    part.show_command(sent),
                    8 * codes.address_bytes
                ));
            }
            facts
        }
    }
}

fn requires(part: &Part, condition: &Condition) -> Option<String> {
    if condition.is_empty() {
        return None;
    }
    Some(format!("- Each call requires {}", cell(&part.show_condition(condition))))
}

fn around(part: &Part, what: &str, before: &[Step], after: &[Step]) -> Vec<String> {
    let mut facts = Vec::new();
    if !before.is_empty() {
        facts.push(format!("- Before {what}: {}", steps(part, before)));
    }
    if !after.is_empty() {
        facts.push(format!("- After {what}, also after an error: {}", steps(part, after)));
    }
    facts
}

fn steps(part: &Part, steps: &[Step]) -> String {
    cell(&part.show_steps(steps).join("; "))
}
