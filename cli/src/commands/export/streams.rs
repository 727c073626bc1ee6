//! FIFOs and memories as JSON.

use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{ChipMemory, Fifo, Way};
use serde_json::{Value as Json, json};

use super::layout::{layout, site};
use super::lists::list;
use super::steps::{condition, steps};
use crate::values::value::{merged, placed};

pub fn fifo(part: &Lowered, fifo: &Fifo) -> Json {
    let Fifo { name, address, repeats, doc, readable, writable, increment, .. } = fifo;
    let keys = json!({
        "readable": readable,
        "writable": writable,
        "increment": increment,
        "read_flag": part.own_flag(*address, false),
        "write_flag": part.own_flag(*address, true),
    });
    let plain = merged(site(part, name, *address, repeats, doc), keys);
    let Some(drain) = &fifo.drain else { return plain };

    let keys = json!({
        "type": drain.type_name,
        "record": drain.record.as_ref().map(|record| layout(part, name, record)),
        "available": drain.available.as_ref().map(|available| &available.text),
        "capacity": drain.capacity,
        "one_by_one": drain.one_by_one,
        "requires": condition(part, &drain.requires),
        "before": steps(part, &drain.before),
        "after": steps(part, &drain.after),
    });
    merged(plain, keys)
}

pub fn memory(part: &Lowered, memory: &ChipMemory) -> Json {
    let (codes, through) = match memory.way {
        Way::Address => (None, None),
        Way::Coded(codes) => (Some(codes), None),
        Way::Through(id) => (None, Some(&part[id].name)),
    };
    let address_bytes = codes.map_or(part.address_bytes, |codes| codes.address_bytes);
    let banks = if through.is_some() { &[][..] } else { &memory.banks };

    json!({
        "name": memory.name,
        "type": memory.type_name,
        "doc": memory.doc,
        "section": memory.section,
        "size": memory.size,
        "page": memory.page,
        "align": memory.align,
        "readable": memory.readable,
        "writable": memory.writable,
        "address_bits": through.is_none().then_some(8 * address_bytes),
        "banks": list(banks, |first| placed(part, *first)),
        "read": codes.and_then(|codes| codes.read),
        "dummy_bytes": codes.map(|codes| codes.dummy_bytes),
        "other_reads": list(&memory.other_reads, |(code, dummy_bytes)| {
            json!({ "code": code, "dummy_bytes": dummy_bytes })
        }),
        "write": codes.and_then(|codes| codes.write),
        "through": through,
        "requires": condition(part, &memory.requires),
        "before": steps(part, &memory.before),
        "after": steps(part, &memory.after),
        "erase": list(&memory.erases, |erase| json!({
            "commands": list(&erase.commands, |id| json!(part[*id].name)),
            "size": erase.size,
            "steps": steps(part, &erase.steps),
            "after": steps(part, &erase.after),
        })),
    })
}
