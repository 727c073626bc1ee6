//! Kinds of register, and the other entries of the map. Later fields land in these registers too.

use super::settings::{quantity_in, switch_in};
use crate::combinations::draft::Draft;

pub fn pages(draft: &mut Draft) {
    let home = draft.register(8, &[]);
    let select = draft.field_in(home, 2, "");
    let key = draft.one_of(&["page_select", "page_select", "page_check"]);
    draft.keys.push(format!("{key}: {select}"));

    let first = draft.register(8, &["page: 1"]);
    quantity_in(draft, first, 3);
    let pages = draft.one_of(&["page: 0", "page: 2", "pages: 2"]);
    let second = draft.register(8, &[pages]);
    switch_in(draft, second);
}

pub fn array(draft: &mut Draft) {
    let width = draft.one_of(&[8, 8, 16]);
    let stride = draft.stride(width);
    let register = draft.register(width, &["count: 2", &format!("stride: {stride}")]);
    draft.addresses(stride);
    quantity_in(draft, register, 3);
}

pub fn wide(draft: &mut Draft) {
    let width = draft.one_of(&[16, 16, 24, 32, 40, 72]);
    let order = draft.one_of(&["byte_order: big", "byte_order: little"]);
    let register = draft.register(width, &[order]);
    let bits = draft.random.between(7, 12);
    quantity_in(draft, register, bits as usize);
}

/// Two settings in it, so that the driver needs a copy.
pub fn write_only(draft: &mut Draft) {
    let width = draft.one_of(&[8, 8, 16]);
    let register = draft.register(width, &["access: w"]);
    quantity_in(draft, register, 3);
    switch_in(draft, register);
}

pub fn burst(draft: &mut Draft) {
    let increment = "auto_increment: true".to_owned();
    if !draft.keys.contains(&increment) {
        draft.keys.push(increment);
    }

    let mut names = Vec::new();
    let mut writes = Vec::new();
    for width in [8, draft.one_of(&[8, 16])] {
        let register = draft.register(width, &[]);
        let field = draft.field_in(register, 4, "");
        names.push(draft.registers[register].name.clone());
        writes.push(format!("{field}: 5"));
        draft.numbers.push(field);
    }
    draft.writes.push(writes.join(", "));
    if draft.random.percent(40) {
        let register = draft.register(8, &["count: 2", "stride: 1"]);
        draft.addresses(1);
        quantity_in(draft, register, 3);
        names.push(draft.registers[register].name.clone());
    }

    let access = draft.one_of(&["r", "rw"]);
    draft
        .add_named("bursts", &format!("{{ registers: [{}], access: {access} }}", names.join(", ")));
}

/// A setting behind a window, at addresses that nothing else takes.
pub fn window(draft: &mut Draft) {
    let [select, data, seal] = [2, 4, 2].map(|len| draft.addresses(len));
    let (block, register, field) = (draft.capitals(), draft.capitals(), draft.capitals());
    let window = format!(
        "select: {{ address: {select}, byte_order: big }}, data: {{ address: {data}, bytes: 4 }}, \
         checksum: {{ address: {seal}, kind: inverted_sum }}, length: {{ address: {}, plus: 4 }}",
        seal + 1
    );
    let registers = format!(
        "{register}: {{ address: 0x1234, width: 8, fields: {{ {field}: {{ bits: 5-2, values: code * 5 mA }} }} }}"
    );

    if !draft.keys.iter().any(|key| key.starts_with("auto_increment")) {
        draft.keys.push("auto_increment: true".to_owned());
    }
    draft.add(
        "blocks",
        &block,
        &format!("{{ window: {{ {window} }}, registers: {{ {registers} }} }}"),
    );
    draft.setting(format!("field: {block}_{register}.{field}"), "10 mA");
}

pub fn fifo(draft: &mut Draft) {
    let (address, access) = (draft.addresses(1), draft.one_of(&["r", "w", "rw"]));
    draft.add_named("fifos", &format!("{{ address: {address}, access: {access} }}"));
}

pub fn records(draft: &mut Draft) {
    let (name, field) = (draft.capitals(), draft.capitals());
    let level = draft.field(3, "access: r");
    let keys = [
        format!("address: {}, available: {level}", draft.addresses(1)),
        format!("record: {{ width: 16, fields: {{ {field}: {{ bits: 11-0 }} }} }}"),
        draft.one_of(&["capacity: 6", "one_by_one: true", "after: [wait: 1 ms]"]).to_owned(),
    ];
    draft.add("fifos", &name, &format!("{{ {} }}", keys.join(", ")));
    draft.numbers.push(format!("{name}.{field}"));
}

pub fn memory(draft: &mut Draft) {
    let way = draft.one_of(&[
        "size: 16, address: 0x30",
        "size: 4096, address_bits: 16, read: 0xF0, dummy_bytes: 1, write: 0xF1",
    ]);
    let place = draft.field(8, "");
    let steps = draft.one_of(&[
        "after: [wait: 1 ms]".to_owned(),
        format!("before: [write: {{ {place}: length }}]"),
    ]);
    draft.add_named("memories", &format!("{{ {way}, page: 8, {steps} }}"));
}

pub fn command(draft: &mut Draft) {
    let name = draft.capitals();
    let mut keys = format!("address: {}", draft.addresses(1));
    let mut run = format!("run: {name}");

    if draft.random.percent(50) {
        let field = draft.capitals();
        keys +=
            &format!(", input: {{ width: 8, fields: {{ {field}: {{ bits: 3-0, default: 1 }} }} }}");
        run += &format!(", with: {{ {field}: 2 }}");
    }
    if draft.random.percent(60) {
        let (size, field) = (draft.one_of(&["width: 16", "block: 2"]), draft.capitals());
        keys += &format!(", output: {{ {size}, fields: {{ {field}: {{ bits: 11-0 }} }} }}");
        draft.numbers.push(format!("{name}.{field}"));
    }
    keys += draft.one_of(&["", "", ", wait: 1 ms", ", resets: true"]);

    draft.add("commands", &name, &format!("{{ {keys} }}"));
    draft.runs.push(run);
}
