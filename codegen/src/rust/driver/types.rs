//! The two drivers of a part with a bus: their types and constructors.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::lowered::Lowered;
use crate::model::{Codec, FifoId, I2cAddress, Part};
use crate::rust::bus::frames::Framing;
use crate::rust::bus::methods::{address_from_number, frame_status, with_transfer_limit};
use crate::rust::charger::embedded_batteries;
use crate::rust::driver::flavor::Driver;
use crate::rust::formulas::calculations::factory_type;
use crate::rust::registers::handles;
use crate::rust::source::docs::{self, Docs, type_link};
use crate::rust::source::literals::{decimal, ident};
use crate::rust::source::print::Printer;
use crate::rust::streams::{fifos, memories};

pub fn drivers(part: &Lowered, out: &mut Printer) {
    framings(part, out);
    address_from_number(part, out);
    for driver in Driver::both(part) {
        driver.declaration(out);
        driver.constructors(out);
        driver.with_board(out);
        driver.i2c_address(out);
        with_transfer_limit(driver, out);
        frame_status(driver, out);
        driver.methods(out);
        for at in 0..part.fifos.len() {
            fifos::handle_type(driver, FifoId(at), out);
        }
        for at in 0..part.memories.len() {
            memories::handle_type(driver, at, out);
        }
        if let Some(charger) = &part.charger {
            driver.battery_charger(charger, out);
        }
    }
    if part.charger.is_some() {
        embedded_batteries(part, out);
    }
}

fn framings(part: &Part, out: &mut Printer) {
    let docs =
        |bus| Docs::new(format!("The driver's second type parameter, when it speaks {bus}."));
    if let Some(Framing { of, .. }) = part.i2c.as_ref().map(|i2c| Framing::i2c(part, i2c)) {
        out.item(&docs("I²C"), quote!(pub type OverI2c = #of;));
    }
    if let Some(Framing { of, .. }) = part.spi.map(Framing::spi) {
        out.item(&docs("SPI"), quote!(pub type OverSpi = #of;));
    }
}

/// The errors that only some parts have.
fn further_errors(part: &Lowered) -> String {
    let checks = |codec: Codec| match codec {
        Codec::Plain(_) => false,
        Codec::Checked(..) => true,
        Codec::Packed(packing) => packing.echoes || packing.parity | packing.fault_flag != 0,
    };
    let damaged = part.codecs().any(checks).then_some("A damaged reply is `Error::Checksum`.");
    let doubted = (part.memory.copies.len > 0).then_some(
        "The driver has a copy of some write-only registers. After a failed write of one of their \
         fields, a write of its neighbours is `Error::InDoubt` until that field has been set.",
    );
    damaged.into_iter().chain(doubted).collect::<Vec<_>>().join(" ")
}

impl Driver<'_> {
    fn declaration(self, out: &mut Printer) {
        let part = self.part;
        let name = self.name();
        let framing = match (&part.i2c, &part.spi) {
            (Some(_), _) => quote!(OverI2c),
            (None, Some(_)) => quote!(OverSpi),
            (None, None) => quote!(regsmith::OverTransport),
        };
        let bits = decimal(part.memory.bits);
        let bytes = decimal(part.memory.bits.div_ceil(8));
        let bytes = if part.charger.is_some() { quote!(rt::charger_bytes(#bits)) } else { bytes };
        let docs = if self.is_async {
            Docs::new(format!("The async twin of {}.", type_link(&part.type_name)))
        } else {
            docs::title(part).add("The blocking driver, over the bus `B`.").add(
                "Every method that uses the bus can fail with `Error::Bus`. A getter fails with \
                 `Error::UnknownCode` if the code has no documented meaning. A setter or an index \
                 that is out of range is `Error::OutOfRange`, and nothing is written.",
            )
            .add(further_errors(part))
        };
        let bus = self.flavored("FramedBus");
        let board = (!part.board.is_empty()).then(|| quote!(board: Board,));
        let factory = (!part.factory.is_empty()).then(|| factory_type(part));
        let factory = factory.map(|name| quote!(factory: Option<#name>,));
        out.item(
            &docs,
            quote! {
                #[derive(Debug)]
                pub struct #name<B, F = #framing> {
                    bus: rt::#bus<B, F>,
                    memory: [u8; #bytes],
                    #board
                    #factory
                }
            },
        );
    }

    fn constructors(self, out: &mut Printer) {
        let hal = self.hal();
        let board = self.part.takes_board().then(|| quote!(, board: Board));
        if let Some(i2c) = &self.part.i2c {
            let (at, signature) = match i2c.address {
                I2cAddress::Fixed(address) => {
                    (format!("0x{address:02X}"), quote!(new(bus: B #board)))
                }
                I2cAddress::Strapped(_) | I2cAddress::Among(_) => {
                    ("`address`".to_owned(), quote!(new(bus: B, address: Address #board)))
                }
            };
            let constructor = self.constructor(&signature, &Framing::i2c(self.part, i2c).value);
            let bus = format!("an I²C bus, at {at}");
            self.on_bus(&bus, &quote!(#hal::i2c::I2c), &quote!(OverI2c), constructor, out);
        }
        if let Some(spi) = self.part.spi {
            let name = format_ident!("{}", if self.part.i2c.is_some() { "new_spi" } else { "new" });
            let constructor =
                self.constructor(&quote!(#name(bus: B #board)), &Framing::spi(spi).value);
            let bus = match self.part.spi_clock.show() {
                Some(clock) => format!("an SPI device, which the HAL must run {clock}"),
                None => "an SPI device".to_owned(),
            };
            self.on_bus(&bus, &quote!(#hal::spi::SpiDevice), &quote!(OverSpi), constructor, out);
        }
        let transport = self.flavored("Transport");
        let framing = quote!(regsmith::OverTransport);
        let constructor = self.constructor(&quote!(with_transport(bus: B #board)), &framing);
        self.on_bus(
            "a transport of your own",
            &quote!(regsmith::#transport),
            &framing,
            constructor,
            out,
        );
    }

    fn constructor(self, signature: &TokenStream, framing: &TokenStream) -> TokenStream {
        let framed = self.flavored("FramedBus");
        let board = if self.part.with_board.is_some() {
            Some(quote!(, board: const { Board::builder().build() }))
        } else {
            self.part.takes_board().then(|| quote!(, board))
        };
        let factory = (!self.part.factory.is_empty()).then(|| quote!(, factory: None));
        quote! {
            pub const fn #signature -> Self {
                let bus = rt::#framed::new(bus, #framing);
                Self { bus, memory: [0; _] #board #factory }
            }
        }
    }

    fn on_bus(
        self,
        bus: &str,
        bound: &TokenStream,
        framing: &TokenStream,
        constructor: TokenStream,
        out: &mut Printer,
    ) {
        let name = self.name();
        out.block(&Docs::NONE, quote!(impl<B: #bound> #name<B, #framing>), |out| {
            out.item(&Docs::new(format!("A driver on {bus}. It sends nothing yet.")), constructor);
        });
    }

    fn with_board(self, out: &mut Printer) {
        let Some(method) = &self.part.with_board else { return };
        let name = self.name();
        let docs = Docs::new("Takes `board` in place of the defaults. It sends nothing.");
        let docs = self.docs(method, docs);
        let method = ident(method);

        out.block(&Docs::NONE, quote!(impl<B, F> #name<B, F>), |out| {
            out.item(
                &docs,
                quote! {
                    #[must_use]
                    pub const fn #method(mut self, board: Board) -> Self {
                        self.board = board;
                        self
                    }
                },
            );
        });
    }

    fn methods(self, out: &mut Printer) {
        let part = self.part;
        let name = self.name();
        let framing = self.flavored("Framing");
        let header = quote!(impl<B, F: regsmith::#framing<B>> #name<B, F>);
        out.block(&Docs::NONE, header, |out| {
            let docs = Docs::new(
                "Gives the bus back. Events that are kept and not yet taken are dropped.",
            );
            out.item(
                &self.docs("release", docs),
                quote!(
                    pub fn release(self) -> B {
                        self.bus.inner
                    }
                ),
            );
            self.accessors(out);
            for procedure in &part.procedures {
                self.method(procedure, out);
            }
            for id in part.register_ids() {
                handles::register(self, id, out);
            }
            for fifo in &part.fifos {
                handles::fifo(self, fifo, out);
            }
            for memory in &part.memories {
                memories::accessor(self, memory, out);
            }
        });
    }
}
