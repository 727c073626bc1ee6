//! The table from which the runtime simulates a part. It is plain text, since it has a line for every field.

use super::code::{decimal_text, hex_text};
use super::docs::Docs;
use super::print::Printer;
use crate::model::{
    ByteOrder, Condition, Content, FedBy, Field, FieldId, I2cAddress, Layout, Part, RegisterId, Repeat, Test, Watchdog,
    max_code,
};
use crate::names::without_bit_suffix;

pub fn simulator(part: &Part, out: &mut Printer) {
    let (parameter, address) = match part.i2c.as_ref().map(|i2c| &i2c.address) {
        None => ("", "None".to_owned()),
        Some(I2cAddress::Fixed(address)) => ("", format!("Some({})", hex_text(*address))),
        Some(I2cAddress::Strapped(_)) => ("address: Address", "Some(address as u8)".to_owned()),
    };
    out.gap();
    out.block("regsmith::__if_sim!", |out| {
        out.docs(&Docs::new(
            "A simulated chip that has just been powered. Give a clone of it to the driver as its bus.",
        ));
        out.lines(&["#[must_use]"]);
        out.block(&format!("pub fn simulator({parameter}) -> regsmith::sim::Chip"), |out| {
            out.lines(&["use rt::sim::{self, Access, at, field, register};", ""]);
            out.nest("static PART: sim::Part = sim::Part {", "};", |out| table(part, out));
            out.lines(&[&format!("PART.chip({address})")]);
        });
    });
}

fn table(part: &Part, out: &mut Printer) {
    let spi = part.spi.as_ref().map(|spi| {
        let [read, write, increment] = [spi.read_flag, spi.write_flag, spi.increment_flag].map(hex_text);
        format!("sim::Spi {{ read: {read}, write: {write}, increment: {increment}, dummy_bytes: {} }}", spi.dummy_bytes)
    });
    let option = |value: Option<String>| value.map_or("None".to_owned(), |value| format!("Some({value})"));
    out.lines(&[
        &format!("address_bytes: {},", part.address_bytes),
        &format!("command_bytes: {},", part.command_bytes),
        &format!("auto_increment: {},", part.auto_increment),
        &format!("unlisted_reads: {},", hex_text(part.unlisted_reads)),
        &format!("i2c_increment: {},", hex_text(part.i2c.as_ref().map_or(0, |i2c| i2c.increment_flag))),
        &format!("spi: {},", option(spi)),
        &format!("page_select: {},", option(part.page_select.map(id))),
        &format!("reset_by: {},", slice(part.reset_by.iter().map(condition))),
    ]);
    let guards = part.settings.iter().filter(|setting| !setting.requires.is_empty()).flat_map(|setting| {
        setting.pieces().into_iter().map(|field| format!("({}, {})", id(field), condition(&setting.requires)))
    });
    out.list("guards: &", &guards.collect::<Vec<_>>(), ",");
    match &part.watchdog {
        None => out.lines(&["watchdog: None,"]),
        Some(own) => out.nest("watchdog: Some(sim::Watchdog {", "}),", |out| watchdog(own, out)),
    }
    let fifos = part.fifos.iter().map(|fifo| {
        format!("sim::Fifo({}, {}, {})", site(&fifo.name, fifo.address, &fifo.repeats), fifo.readable, fifo.writable)
    });
    out.list("fifos: &", &fifos.collect::<Vec<_>>(), ",");
    let commands = part.commands.iter().map(|command| {
        let [input, output] = [&command.input, &command.output].map(|payload| payload.as_ref().map_or(0, Layout::len));
        format!("sim::Command({}, {input}, {output})", site(&command.name, command.address, &command.repeats))
    });
    out.list("commands: &", &commands.collect::<Vec<_>>(), ",");
    let kept = kept_bits(part);
    out.nest("registers: &[", "],", |out| part.register_ids().for_each(|id| register(part, id, &kept[id.0], out)));
}

fn slice(entries: impl Iterator<Item = String>) -> String {
    format!("&[{}]", entries.collect::<Vec<_>>().join(", "))
}

fn bytes(bytes: &[u8]) -> String {
    slice(bytes.iter().map(|byte| format!("0x{byte:02X}")))
}

fn id(field: FieldId) -> String {
    format!("({}, {})", decimal_text(field.register.0 as u64), field.index)
}

fn pair(first: impl Into<i128>, second: impl Into<i128>) -> String {
    format!("({}, {})", decimal_text(first), decimal_text(second))
}

fn site(name: &str, address: u32, repeats: &[Repeat]) -> String {
    format!("at({name:?}, {}, {})", hex_text(address), slice(repeats.iter().map(|it| pair(it.count, it.stride))))
}

fn condition(condition: &Condition) -> String {
    slice(condition.iter().filter_map(|test| {
        let Test::Field(field, any) = test else { return None };
        Some(format!("({}, {})", id(*field), slice(any.iter().map(|(first, last)| pair(*first, *last)))))
    }))
}

fn watchdog(watchdog: &Watchdog, out: &mut Printer) {
    let timeouts = watchdog.timeouts.iter().map(|(when, time)| {
        format!("({}, ::core::time::Duration::new{})", condition(when), pair(time.as_secs(), time.subsec_nanos()))
    });
    let raises = watchdog.raises.iter().map(|(field, code)| format!("({}, {})", id(*field), decimal_text(*code)));
    out.lines(&[&format!("fed_by_reads: {},", watchdog.fed_by == FedBy::Transfer)]);
    out.lines(&[&format!("fed_when: {},", condition(&watchdog.fed_when))]);
    out.list("timeouts: &", &timeouts.collect::<Vec<_>>(), ",");
    out.list("raises: &", &raises.collect::<Vec<_>>(), ",");
}

/// For each register, the bits that survive the watchdog. It is empty if none do.
fn kept_bits(part: &Part) -> Vec<Vec<u8>> {
    let mut kept = vec![vec![]; part.registers.len()];
    if let Some(watchdog) = &part.watchdog {
        watchdog.keeps_registers.iter().for_each(|id| kept[id.0] = vec![0xFF; part[*id].layout.len()]);
        for id in &watchdog.keeps_fields {
            let bits = &mut kept[id.register.0];
            bits.resize(part[id.register].layout.len(), 0);
            part[*id].fill(bits, true);
        }
    }
    kept
}

/// The read-only bits that have no reset value.
fn live_bits(layout: &Layout) -> Vec<u8> {
    let mut live = vec![0; layout.len()];
    layout.fields.iter().filter(|field| !field.access.is_writable()).for_each(|field| field.fill(&mut live, true));
    live.iter_mut().zip(&layout.known).for_each(|(live, known)| *live &= !known);
    live
}

fn register(part: &Part, id: RegisterId, kept: &[u8], out: &mut Printer) {
    let (register, layout) = (&part[id], &part[id].layout);
    let mut close = "])".to_owned();
    let is_big = layout.order == ByteOrder::Big && layout.len() > 1;
    for (holds, call) in
        [(is_big, ".big_endian()"), (!layout.writable, ".read_only()"), (!layout.readable, ".write_only()")]
    {
        close.extend(holds.then_some(call));
    }
    close.extend(register.page.map(|page| format!(".page({})", decimal_text(page))));
    for (method, bits) in [("live", &*live_bits(layout)), ("kept", kept)] {
        close.extend(bits.iter().any(|byte| *byte != 0).then(|| format!(".{method}({})", bytes(bits))));
    }
    close.push(',');
    let open =
        format!("register({}, {}, &[", site(&register.name, register.address, &register.repeats), bytes(&layout.reset));
    out.nest(&open, &close, |out| layout.fields.iter().for_each(|own| out.lines(&[&field(part, own)])));
}

fn field(part: &Part, field: &Field) -> String {
    let Field { lsb, width, access, .. } = field;
    let name = if field.reserved { "" } else { &field.name };
    let mut line = format!("field({name:?}, {lsb}, {width}, Access::{access:?})");
    let mapping = part.mapping(field.content);
    let stem = without_bit_suffix(name);
    line.extend((stem != name).then(|| format!(".stem({stem:?})")));
    if field.content == (Content::Number { signed: true }) || mapping.is_some_and(|mapping| mapping.signed) {
        line.push_str(".signed()");
    }
    line.extend(field.reads_as.map(|code| format!(".reads_as({})", decimal_text(code))));
    // A name whose code varies with another field cannot stand for one code.
    let names = mapping.filter(|it| it.portable || it.selector_width == 0).map_or(&[][..], |it| part.variants(it));
    if !names.is_empty() {
        let names = names.iter().map(|it| format!("({:?}, {})", it.name, decimal_text(it.code & max_code(*width))));
        line += &format!(".names({})", slice(names));
    }
    line + ","
}
