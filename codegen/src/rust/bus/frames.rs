//! The frames of each bus, as the runtime's codec takes them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::{Lowered, ReplyFetch, witness};
use crate::model::{
    Codec, Covers, Crc, FrameFormat, I2c, I2cAddress, OwnFlag, Packing, Parity, Part, Per, Reply,
};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, hex, option};
use crate::rust::source::print::Printer;

/// A driver's second type parameter, and the value that its constructor gives that.
pub struct Framing {
    pub of: TokenStream,
    pub value: TokenStream,
}

impl Framing {
    /// The constructor has a parameter `address` if the part has straps.
    pub fn i2c(part: &Part, i2c: &I2c) -> Self {
        let (mut chip, mut value) = match i2c.address {
            I2cAddress::Fixed(address) => {
                let address = hex(address);
                (quote!(rt::Fixed<#address>), quote!(rt::Fixed))
            }
            I2cAddress::Strapped(_) | I2cAddress::Among(_) => (quote!(u8), quote!(address as u8)),
        };
        if !i2c.blocks.is_empty() {
            chip = quote!(rt::Several<#chip>);
            value = quote!(rt::Several(#value));
        }
        if i2c.with_limit.is_some() {
            chip = quote!(rt::Limited<#chip>);
            value = quote!(rt::Limited::new(#value));
        }

        let name = match i2c.codec {
            Codec::Plain(format) => {
                let len = decimal(format.address_bytes);
                let increment = hex(format.increment_flag);
                let bare = part.has_bare_register().then(|| quote!(, true));
                let of = quote!(rt::I2cFraming<#chip, #len, #increment #bare>);
                return Self { of, value: quote!(rt::I2cFraming(#value)) };
            }
            Codec::Checked(..) => quote!(CheckedI2c),
            Codec::Packed(_) => quote!(PackedI2c),
        };
        Self {
            of: quote!(rt::#name<#chip, frames::I2c>),
            value: quote!(rt::#name(#value, frames::I2c)),
        }
    }

    pub fn spi(codec: Codec) -> Self {
        if let Codec::Packed(_) = codec {
            let of = quote!(rt::PackedSpi<frames::Spi>);
            return Self { of, value: quote!(rt::PackedSpi::new(frames::Spi)) };
        }
        Self { of: quote!(rt::SpiFraming<frames::Spi>), value: quote!(rt::SpiFraming::NEW) }
    }
}

/// The module `frames`, with a type for each bus but plain I²C, whose figures are few.
pub fn frames(part: &Lowered, out: &mut Printer) {
    let i2c = match part.i2c.as_ref().map(|i2c| (i2c, i2c.codec)) {
        None | Some((_, Codec::Plain(_))) => None,
        Some((i2c, Codec::Checked(frames, checksum))) => {
            let [frames, checksum] = [format(part, frames, &[]), crc(i2c, checksum)];
            Some(quote!(impl rt::CheckedFrames for I2c {
                const FORMAT: rt::FrameFormat = #frames;
                const CRC: rt::Crc = #checksum;
            }))
        }
        Some((_, Codec::Packed(frames))) => {
            let items = packed_items(part, frames, &ReplyFetch::Same);
            Some(quote!(impl rt::PackedFrames for I2c { #items }))
        }
    };
    let spi = part.spi.map(|codec| spi_frames(part, codec));
    if i2c.is_none() && spi.is_none() {
        return;
    }

    out.block(&Docs::NONE, quote!(mod frames), |out| {
        out.line(quote!(
            use super::*;
        ));
        for (name, described) in [(quote!(I2c), i2c), (quote!(Spi), spi)] {
            let Some(described) = described else { continue };
            out.item(
                &Docs::NONE,
                quote! {
                    #[derive(Clone, Copy, Debug)]
                    pub struct #name;
                    #described
                },
            );
        }
    });
}

fn spi_frames(part: &Lowered, codec: Codec) -> TokenStream {
    if let Codec::Packed(frames) = codec {
        let items = packed_items(part, frames, &part.reply_fetch);
        return quote!(impl rt::PackedFrames for Spi { #items });
    }

    let frames = format(part, codec.format(), &part.own_flags);
    let status = if codec.format().has_status { quote!(Option<u8>) } else { quote!(()) };
    quote!(impl rt::SpiFrames for Spi {
        const FORMAT: rt::FrameFormat = #frames;
        type Status = #status;
    })
}

fn packed_items(part: &Part, frames: Packing, fetch: &ReplyFetch) -> TokenStream {
    let packing = packing(frames);
    let mut items = quote!(const PACKING: rt::Packing = #packing;);
    if let Some(address) = witness(part, frames).map(hex) {
        items.extend(quote!(const WITNESS: Option<u32> = Some(#address);));
    }
    items.extend(reply_fetch(fetch));
    items
}

/// The function that gives the address of the frame which fetches a reply.
fn reply_fetch(fetch: &ReplyFetch) -> TokenStream {
    match fetch {
        ReplyFetch::Same => quote!(),
        ReplyFetch::Always(nop) => {
            let nop = hex(*nop);
            quote!(fn fetch_address(_: u32) -> u32 { #nop })
        }
        ReplyFetch::Instead(clearing, harmless) => {
            let clearing = clearing.iter().map(|address| hex(*address));
            let harmless = hex(*harmless);
            quote! {
                fn fetch_address(address: u32) -> u32 {
                    if [#(#clearing),*].contains(&address) { #harmless } else { address }
                }
            }
        }
    }
}

/// The part's codec on I²C, for its simulator.
pub fn i2c_codec(part: &Part) -> Option<TokenStream> {
    let checked = quote!(<frames::I2c as rt::CheckedFrames>);
    Some(match part.i2c.as_ref()?.codec {
        Codec::Plain(frames) => {
            let frames = format(part, frames, &[]);
            quote!(rt::Codec::Plain(#frames))
        }
        Codec::Checked(..) => quote!(rt::Codec::Checked(#checked::FORMAT, #checked::CRC)),
        Codec::Packed(_) => quote!(rt::Codec::Packed(<frames::I2c as rt::PackedFrames>::PACKING)),
    })
}

/// The same on SPI.
pub fn spi_codec(part: &Part) -> Option<TokenStream> {
    Some(match part.spi? {
        Codec::Packed(_) => quote!(rt::Codec::Packed(<frames::Spi as rt::PackedFrames>::PACKING)),
        _ => quote!(rt::Codec::Plain(<frames::Spi as rt::SpiFrames>::FORMAT)),
    })
}

/// It names only what a plain address lacks.
fn format(part: &Part, format: FrameFormat, own_flags: &[OwnFlag]) -> TokenStream {
    let mut members = Vec::new();
    for (name, value) in [
        (quote!(read_flag), format.read_flag),
        (quote!(write_flag), format.write_flag),
        (quote!(increment_flag), format.increment_flag),
    ] {
        if value != 0 {
            let value = hex(value);
            members.push(quote!(#name: #value));
        }
    }
    for (name, value) in
        [(quote!(dummy_bytes), format.dummy_bytes), (quote!(address_shift), format.address_shift)]
    {
        if value != 0 {
            let value = decimal(value);
            members.push(quote!(#name: #value));
        }
    }
    if !own_flags.is_empty() {
        let own_flags = own_flags.iter().map(own_flag);
        members.push(quote!(own_flags: &[#(#own_flags),*]));
    }
    if part.has_bare() {
        members.push(quote!(has_bare: true));
    }
    if format.has_status {
        members.push(quote!(has_status: true));
    }

    let address_bytes = decimal(format.address_bytes);
    let plain = quote!(rt::FrameFormat::plain(#address_bytes));
    if members.is_empty() { plain } else { quote!(rt::FrameFormat { #(#members,)* ..#plain }) }
}

fn own_flag(own: &OwnFlag) -> TokenStream {
    let [address, flag] = [own.address, own.flag].map(hex);
    let direction = if own.is_write { quote!(Write) } else { quote!(Read) };
    quote!(rt::OwnFlag { address: #address, direction: rt::Direction::#direction, flag: #flag })
}

fn crc(i2c: &I2c, Crc { polynomial, init, per, first_covers, reads_only }: Crc) -> TokenStream {
    let registers = i2c.exempt_registers.iter().map(|address| hex(*address));
    let commands = i2c.exempt_commands.iter().map(|code| hex(*code));
    let [polynomial, init] = [polynomial, init].map(hex);
    let per = match per {
        Per::Byte => quote!(Byte),
        Per::Word => quote!(Word),
        Per::Transfer => quote!(Transfer),
    };
    let covers = match first_covers {
        Covers::Data => quote!(Data),
        Covers::Message => quote!(Message),
        Covers::Transfer => quote!(Transfer),
    };
    quote!(rt::Crc {
        polynomial: #polynomial,
        init: #init,
        per: rt::Per::#per,
        first_covers: rt::Covers::#covers,
        reads_only: #reads_only,
        exempt_registers: &[#(#registers),*],
        exempt_commands: &[#(#commands),*],
    })
}

fn packing(packing: Packing) -> TokenStream {
    let bytes = decimal(packing.bits / 8);
    let [address, data, read, write] =
        [packing.address, packing.data, packing.read_flag, packing.write_flag].map(hex);
    let [parity, fault, status] = [packing.parity, packing.fault_flag, packing.status].map(hex);
    let is_odd = packing.parity_kind == Parity::Odd;
    let replies_next = packing.reply == Reply::Next;
    let echoes = packing.echoes;
    let fault_register = option(packing.fault_register.map(hex));
    quote!(rt::Packing {
        bytes: #bytes,
        address: #address,
        data: #data,
        read_flag: #read,
        write_flag: #write,
        parity: #parity,
        parity_is_odd: #is_odd,
        replies_next: #replies_next,
        echoes: #echoes,
        fault_flag: #fault,
        fault_register: #fault_register,
        status: #status,
    })
}
