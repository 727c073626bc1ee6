//! Prints the table from which the runtime simulates a part.

mod conditions;
mod effects;
mod rules;
mod streams;

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{
    PayloadSize, SimulatedCommand, SimulatedField, SimulatedRegister, Simulator, WriteEffects,
};
use crate::model::{Access, FedBy, I2cAddress, Part, Watchdog};
use crate::rust::bus::frames::{i2c_codec, spi_codec};
use crate::rust::bus::windows;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{bytes, count, decimal, hex, ident, option};
use crate::rust::source::print::Printer;
pub use conditions::condition;
use conditions::{addresses, duration, id, pair};

pub fn simulator(part: &Part, out: &mut Printer) {
    let (parameter, address) = match part.i2c.as_ref().map(|i2c| &i2c.address) {
        None => (quote!(), None),
        Some(I2cAddress::Fixed(address)) => (quote!(), Some(hex(*address))),
        Some(I2cAddress::Strapped(_) | I2cAddress::Among(_)) => {
            (quote!(address: Address), Some(quote!(address as u8)))
        }
    };
    let address = option(address);
    let simulator = Simulator::of(part);
    let table = table(part, &simulator);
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
            for (register, fields) in part.registers.iter().zip(&simulator.fields) {
                let name = ident(&register.method.to_uppercase());
                let fields = fields.iter().map(field);
                out.line(quote!(pub const #name: &[Field] = &[#(#fields),*];));
            }
        });
    });
}

fn table(part: &Part, simulator: &Simulator<'_>) -> TokenStream {
    let command_bytes = decimal(part.command_bytes);
    let auto_increment = part.auto_increment;
    let advances_when = condition(&simulator.advances_when);
    let address_per_register = simulator.address_per_register;
    let reaches_each_byte = simulator.reaches_each_byte;
    let unlisted_reads = hex(part.unlisted_reads);

    let i2c = option(i2c_codec(part));
    let i2c_blocks = part.i2c_blocks().iter().map(|address| hex(*address));
    let spi = option(spi_codec(part));
    let status_register = option(part.status_register().map(|register| count(register.0)));
    let windows = part.windows.iter().map(windows::figures);
    let page_select = option(part.page_field().map(id));

    let side_effects = effects::side_effects(&simulator.effects);
    let watchdog = option(part.watchdog.as_ref().map(watchdog));

    let streams = streams::members(part);
    let by_itself = rules::members(part);
    let commands = simulator.commands.iter().map(command);
    let registers = simulator
        .registers
        .iter()
        .map(|simulated| register(part, simulated, &simulator.effects[simulated.id.0]));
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
        status_register: #status_register,
        windows: &[#(#windows),*],
        page_select: #page_select,
        side_effects: #side_effects,
        watchdog: #watchdog,
        #by_itself
        #streams
        commands: &[#(#commands),*],
        registers: &[#(#registers),*],
    })
}

fn command(command: &SimulatedCommand<'_>) -> TokenStream {
    let described = command.described;
    let site = addresses(&described.name, described.address, &described.repeats);
    let page = option(described.page.map(decimal));
    let operand = hex(described.operand);
    let is_acknowledged = described.is_acknowledged;
    let input = size(command.input);
    let output = size(command.output);
    let wait = duration(command.wait);
    let resets = described.resets;
    let stands_for = count(command.stands_for.0);
    quote!(sim::Command {
        site: #site,
        page: #page,
        operand: #operand,
        is_acknowledged: #is_acknowledged,
        input: #input,
        output: #output,
        wait: #wait,
        resets: #resets,
        stands_for: #stands_for,
    })
}

fn size(size: PayloadSize) -> TokenStream {
    let (variant, len) = match size {
        PayloadSize::Fixed(len) => (quote!(Fixed), count(len)),
        PayloadSize::Block(most) => (quote!(Block), count(most)),
    };
    quote!(sim::Size::#variant(#len))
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

fn register(
    part: &Part,
    register: &SimulatedRegister<'_>,
    effects: &WriteEffects<'_>,
) -> TokenStream {
    let described = &part[register.id];
    let layout = &described.layout;
    let at = addresses(&register.name, described.address, register.repeats);
    let reset = bytes(&register.reset, layout.len());
    let fields = ident(&described.method.to_uppercase());

    let mut calls = Vec::new();
    if register.is_big_endian {
        calls.push(quote!(big_endian()));
    }
    if !layout.writable {
        calls.push(quote!(read_only()));
    }
    if !layout.readable {
        calls.push(quote!(write_only()));
    }
    if let Some(page) = register.page.map(decimal) {
        calls.push(quote!(page(#page)));
    }
    for (method, bits) in [(quote!(live), &register.live), (quote!(surviving), &register.surviving)]
    {
        if bits.iter().any(|byte| *byte != 0) {
            let mask = bytes(bits, bits.len());
            calls.push(quote!(#method(&#mask)));
        }
    }
    if !effects.masks.is_empty() {
        let masks = effects::masks(effects);
        calls.push(quote!(on_write(#masks)));
    }
    quote!(register(#at, &#reset, simulated::#fields) #(.#calls)*)
}

fn field(simulated: &SimulatedField<'_>) -> TokenStream {
    let field = simulated.described;
    let name = simulated.name;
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

    let mut calls = Vec::new();
    if let Some(stem) = simulated.stem {
        calls.push(quote!(stem(#stem)));
    }
    if simulated.is_signed {
        calls.push(quote!(signed()));
    }
    if let Some(code) = field.reads_as.map(decimal) {
        calls.push(quote!(reads_as(#code)));
    }
    if !simulated.names.is_empty() {
        let names = simulated.names.iter().map(|(name, code)| pair(quote!(#name), decimal(*code)));
        calls.push(quote!(names(&[#(#names),*])));
    }
    quote!(field(#name, #lsb, #width, Access::#access) #(.#calls)*)
}
