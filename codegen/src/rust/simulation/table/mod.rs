//! The table from which the runtime simulates a part.

mod conditions;
mod rules;

use std::time::Duration;

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{
    Access, Addressing, ByteOrder, Command, Content, FedBy, Field, I2cAddress, Layout, PageMode,
    Part, RegisterId, Repeat, Test, Watchdog, max_code,
};
use crate::names::without_bit_suffix;
use crate::rust::bus::frames::codec;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{bytes, count, decimal, hex, ident, option};
use crate::rust::source::print::Printer;
pub use conditions::condition;
use conditions::{id, pair};

pub fn simulator(part: &Part, out: &mut Printer) {
    let (parameter, address) = match part.i2c.as_ref().map(|i2c| &i2c.address) {
        None => (quote!(), None),
        Some(I2cAddress::Fixed(address)) => (quote!(), Some(hex(*address))),
        Some(I2cAddress::Strapped(_)) => (quote!(address: Address), Some(quote!(address as u8))),
    };
    let address = option(address);
    let table = table(part);
    out.block(&Docs::NONE, quote!(regsmith::__if_sim!), |out| {
        let docs = Docs::new(
            "A simulated chip that has just been powered. Give a clone of it to the driver as its \
             bus.",
        );
        out.item(
            &docs,
            quote! {
                #[must_use]
                pub fn simulator(#parameter) -> regsmith::sim::Chip {
                    use rt::sim::{self, at, register};
                    static PART: sim::Part = #table;
                    PART.chip(#address)
                }
            },
        );
        out.block(&Docs::NONE, quote!(mod simulated), |out| {
            out.line(quote!(
                use super::rt::sim::{Access, Field, field};
            ));
            for register in &part.registers {
                let name = ident(&register.method.to_uppercase());
                let fields = register.layout.fields.iter().map(|each| field(part, each));
                out.line(quote!(pub const #name: &[Field] = &[#(#fields),*];));
            }
        });
    });
}

fn table(part: &Part) -> TokenStream {
    let command_bytes = decimal(part.command_bytes);
    let auto_increment = part.auto_increment;
    let address_per_register = part.addressing == Some(Addressing::PerRegister);
    let reaches_each_byte = match part.addressing {
        Some(addressing) => addressing == Addressing::PerByte,
        None => part.auto_increment,
    };
    let unlisted_reads = hex(part.unlisted_reads);

    let i2c = option(part.i2c.as_ref().map(|i2c| codec(i2c.codec, "I2c")));
    let i2c_blocks = part.i2c_blocks().iter().map(|address| hex(*address));
    let spi = option(part.spi.map(|spi| codec(spi, "Spi")));
    let page_select = option(part.page_field().map(id));
    let mut advances_when = Vec::new();
    if let Some(paging) = part.paging
        && paging.mode == PageMode::Increment
    {
        advances_when.push(Test::Field(paging.field, vec![(1, 1)]));
    }
    let advances_when = condition(&advances_when);

    let reset_by = part.reset_by.iter().map(condition);
    let guarded = part.settings.iter().filter(|setting| !setting.requires.is_empty());
    let guards = guarded.flat_map(|setting| {
        setting.pieces().into_iter().map(|field| pair(id(field), condition(&setting.requires)))
    });
    let watchdog = option(part.watchdog.as_ref().map(watchdog));

    let fifos = part.fifos.iter().map(|fifo| {
        let at = addresses(&fifo.name, fifo.address, &fifo.repeats);
        let access = [fifo.readable, fifo.writable];
        quote!(sim::Fifo(#at, #(#access),*))
    });
    let by_itself = rules::members(part);
    let commands = part.commands.iter().enumerate().map(|(at, each)| command(at, each));
    let surviving = surviving_bits(part);
    // Copies on further pages come last, so that a register's position is its id.
    let further =
        part.register_ids().flat_map(|id| (1..part[id].pages().0).map(move |nth| (id, nth)));
    let registers = part.register_ids().map(|id| (id, 0)).chain(further);
    let registers = registers.map(|(id, nth)| register(part, id, nth, &surviving[id.0]));
    quote!(sim::Part {
        command_bytes: #command_bytes,
        auto_increment: #auto_increment,
        advances_when: #advances_when,
        address_per_register: #address_per_register,
        reaches_each_byte: #reaches_each_byte,
        unlisted_reads: #unlisted_reads,
        i2c: #i2c,
        i2c_blocks: &[#(#i2c_blocks),*],
        spi: #spi,
        page_select: #page_select,
        reset_by: &[#(#reset_by),*],
        guards: &[#(#guards),*],
        watchdog: #watchdog,
        #by_itself
        fifos: &[#(#fifos),*],
        commands: &[#(#commands),*],
        registers: &[#(#registers),*],
    })
}

fn command(position: usize, command: &Command) -> TokenStream {
    let site = addresses(&command.name, command.address, &command.repeats);
    let size = |layout: &Option<Layout>, block: Option<u32>| match block.map(decimal) {
        Some(most) => quote!(sim::Size::Block(#most)),
        None => {
            let len = count(layout.as_ref().map_or(0, Layout::len));
            quote!(sim::Size::Fixed(#len))
        }
    };
    let input = size(&command.input, command.input_block);
    let output = size(&command.output, command.output_block);
    let wait = duration(command.wait.unwrap_or_default());
    let resets = command.resets;
    let stands_for = count(command.stands_for.map_or(position, |other| other.0));
    quote!(sim::Command {
        site: #site,
        input: #input,
        output: #output,
        wait: #wait,
        resets: #resets,
        stands_for: #stands_for,
    })
}

fn duration(time: Duration) -> TokenStream {
    let time = pair(decimal(time.as_secs()), decimal(time.subsec_nanos()));
    quote!(::core::time::Duration::new #time)
}

fn addresses(name: &str, address: u32, repeats: &[Repeat]) -> TokenStream {
    let address = hex(address);
    let repeats = repeats.iter().map(|repeat| pair(decimal(repeat.count), decimal(repeat.stride)));
    quote!(at(#name, #address, &[#(#repeats),*]))
}

fn watchdog(watchdog: &Watchdog) -> TokenStream {
    let fed_by_reads = watchdog.fed_by == FedBy::Transfer;
    let fed_when = condition(&watchdog.fed_when);
    let timeouts =
        watchdog.timeouts.iter().map(|(when, time)| pair(condition(when), duration(*time)));
    let raises = watchdog.raises.iter().map(|(field, code)| pair(id(*field), decimal(*code)));
    quote!(sim::Watchdog {
        fed_by_reads: #fed_by_reads,
        fed_when: #fed_when,
        timeouts: &[#(#timeouts),*],
        raises: &[#(#raises),*],
    })
}

/// For each register, the bits that survive the watchdog. It is empty if none do.
fn surviving_bits(part: &Part) -> Vec<Vec<u8>> {
    let mut surviving = vec![vec![]; part.registers.len()];
    if let Some(watchdog) = &part.watchdog {
        for id in &watchdog.keeps_registers {
            surviving[id.0] = vec![0xFF; part[*id].layout.len()];
        }
        for id in &watchdog.keeps_fields {
            let bits = &mut surviving[id.register.0];
            bits.resize(part[id.register].layout.len(), 0);
            part[*id].fill(bits, true);
        }
    }
    surviving
}

/// The read-only bits that have no reset value.
fn live_bits(layout: &Layout) -> Vec<u8> {
    let mut live = vec![0; layout.len()];
    for field in layout.fields.iter().filter(|field| !field.access.is_writable()) {
        field.fill(&mut live, true);
    }
    for (live, known) in live.iter_mut().zip(&layout.known) {
        *live &= !known;
    }
    live
}

/// The register on the `nth` of its pages.
fn register(part: &Part, id: RegisterId, nth: u32, surviving: &[u8]) -> TokenStream {
    let register = &part[id];
    let layout = &register.layout;
    let (_, repeats) = register.pages();
    let index =
        if repeats.len() < register.repeats.len() { format!("[{nth}]") } else { String::new() };
    let at = addresses(&format!("{}{index}", register.name), register.address, repeats);
    let mut reset = layout.reset.clone();
    for field in &layout.fields {
        if let Some(example) = field.example {
            field.set(&mut reset, example);
        }
    }
    let reset = bytes(&reset, layout.len());
    let fields = ident(&register.method.to_uppercase());

    let mut calls = Vec::new();
    if layout.order == ByteOrder::Big && layout.len() > 1 {
        calls.push(quote!(big_endian()));
    }
    if !layout.writable {
        calls.push(quote!(read_only()));
    }
    if !layout.readable {
        calls.push(quote!(write_only()));
    }
    if let Some(first) = register.page {
        let page = decimal(first + nth);
        calls.push(quote!(page(#page)));
    }
    for (method, bits) in [(quote!(live), &*live_bits(layout)), (quote!(surviving), surviving)] {
        if bits.iter().any(|byte| *byte != 0) {
            let mask = bytes(bits, bits.len());
            calls.push(quote!(#method(&#mask)));
        }
    }
    quote!(register(#at, &#reset, simulated::#fields) #(.#calls)*)
}

fn field(part: &Part, field: &Field) -> TokenStream {
    let name = if field.reserved { "" } else { &field.name };
    let lsb = decimal(field.lsb);
    let width = decimal(field.width);
    let access = match field.access {
        Access::ReadWrite => quote!(ReadWrite),
        Access::Read => quote!(Read),
        Access::Write => quote!(Write),
        Access::ReadClears => quote!(ReadClears),
        Access::OneClears => quote!(OneClears),
        Access::ZeroClears => quote!(ZeroClears),
        Access::Trigger => quote!(Trigger),
    };
    let mapping = part.mapping(field.content);

    let mut calls = Vec::new();
    let stem = without_bit_suffix(name);
    if stem != name {
        calls.push(quote!(stem(#stem)));
    }
    let is_signed_number = field.content == Content::Number { signed: true };
    if is_signed_number || mapping.is_some_and(|mapping| mapping.signed) {
        calls.push(quote!(signed()));
    }
    if let Some(code) = field.reads_as.map(decimal) {
        calls.push(quote!(reads_as(#code)));
    }
    if let Some(other) = field.cleared_by.map(id) {
        calls.push(quote!(cleared_by(#other)));
    }
    // A name whose code varies with another field cannot stand for one code.
    if let Some(mapping) = mapping
        && (mapping.names_keep_codes || mapping.selector_width == 0)
        && let variants @ [_, ..] = part.variants(mapping)
    {
        let names = variants.iter().map(|variant| &variant.name);
        let codes = variants.iter().map(|variant| decimal(variant.code & max_code(field.width)));
        calls.push(quote!(names(&[#((#names, #codes)),*])));
    }
    quote!(field(#name, #lsb, #width, Access::#access) #(.#calls)*)
}
