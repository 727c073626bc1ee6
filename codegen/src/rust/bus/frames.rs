//! The frames of each bus, as the runtime's codec takes them.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::lowered::{Lowered, ReplyFetch, witness};
use crate::model::{Codec, Covers, Crc, FrameFormat, I2c, I2cAddress, Packing, Parity, Per, Reply};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, hex};
use crate::rust::source::print::Printer;

/// A driver's second type parameter, and the value that its constructor gives that.
pub struct Framing {
    pub of: TokenStream,
    pub value: TokenStream,
}

impl Framing {
    /// The constructor has a parameter `address` if the part has straps.
    pub fn i2c(i2c: &I2c) -> Self {
        let (mut chip, mut value) = match i2c.address {
            I2cAddress::Fixed(address) => {
                let address = hex(address);
                (quote!(rt::Fixed<#address>), quote!(rt::Fixed))
            }
            I2cAddress::Strapped(_) => (quote!(u8), quote!(address as u8)),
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
                let of = quote!(rt::I2cFraming<#chip, #len, #increment>);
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
        let format = codec.format();
        let [len, dummy] = [format.address_bytes, format.dummy_bytes].map(decimal);
        let flags = [format.read_flag, format.write_flag, format.increment_flag].map(hex);
        Self {
            of: quote!(rt::SpiFraming<#len, #(#flags,)* #dummy>),
            value: quote!(rt::SpiFraming::NEW),
        }
    }
}

/// The module `frames`, with a type for each bus whose frames are not plain.
pub fn frames(part: &Lowered, out: &mut Printer) {
    if part.codecs().all(|codec| matches!(codec, Codec::Plain(_))) {
        return;
    }
    out.block(&Docs::NONE, quote!(mod frames), |out| {
        out.line(quote!(
            use super::*;
        ));
        let buses = [
            (quote!(I2c), part.i2c.as_ref().map(|i2c| i2c.codec), &ReplyFetch::Same),
            (quote!(Spi), part.spi, &part.reply_fetch),
        ];
        for (name, codec, fetch) in buses {
            let (described, items) = match codec {
                None | Some(Codec::Plain(_)) => continue,
                Some(Codec::Checked(frames, checksum)) => {
                    let [frames, checksum] = [format(frames), crc(checksum)];
                    let items = quote! {
                        const FORMAT: rt::FrameFormat = #frames;
                        const CRC: rt::Crc = #checksum;
                    };
                    (quote!(CheckedFrames), items)
                }
                Some(Codec::Packed(frames)) => {
                    let packing = packing(frames);
                    let mut items = quote!(const PACKING: rt::Packing = #packing;);
                    if let Some(address) = witness(part, frames).map(hex) {
                        items.extend(quote!(const WITNESS: Option<u32> = Some(#address);));
                    }
                    items.extend(reply_fetch(fetch));
                    (quote!(PackedFrames), items)
                }
            };
            out.item(
                &Docs::NONE,
                quote! {
                    #[derive(Clone, Copy, Debug)]
                    pub struct #name;
                    impl rt::#described for #name { #items }
                },
            );
        }
    });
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

/// The codec of the bus whose type in `frames` is `bus`.
pub fn codec(codec: Codec, bus: &str) -> TokenStream {
    let bus = format_ident!("{bus}");
    let checked = quote!(<frames::#bus as rt::CheckedFrames>);
    match codec {
        Codec::Plain(frames) => {
            let frames = format(frames);
            quote!(rt::Codec::Plain(#frames))
        }
        Codec::Checked(..) => quote!(rt::Codec::Checked(#checked::FORMAT, #checked::CRC)),
        Codec::Packed(_) => quote!(rt::Codec::Packed(<frames::#bus as rt::PackedFrames>::PACKING)),
    }
}

fn format(format: FrameFormat) -> TokenStream {
    let [address_bytes, dummy_bytes] = [format.address_bytes, format.dummy_bytes].map(decimal);
    if format == (FrameFormat { address_bytes: format.address_bytes, ..FrameFormat::default() }) {
        return quote!(rt::FrameFormat::plain(#address_bytes));
    }
    let [read, write, increment] =
        [format.read_flag, format.write_flag, format.increment_flag].map(hex);
    quote!(rt::FrameFormat {
        address_bytes: #address_bytes,
        read_flag: #read,
        write_flag: #write,
        increment_flag: #increment,
        dummy_bytes: #dummy_bytes,
    })
}

fn crc(Crc { polynomial, init, per, first_covers, reads_only }: Crc) -> TokenStream {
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
        status: #status,
    })
}
