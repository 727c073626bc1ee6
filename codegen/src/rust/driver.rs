//! The driver of a part with a bus. Its blocking and async twins come from the same code.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::charger::Charger;
use super::code::{hex_text, ident, inline};
use super::docs::{self, Docs};
use super::memory::Memory;
use super::print::Printer;
use crate::model::{I2cAddress, Part};

/// One of the twins.
pub struct Driver<'a> {
    pub part: &'a Part,
    pub memory: &'a Memory,
    pub is_async: bool,
}

pub fn drivers(part: &Part, memory: &Memory, out: &mut Printer) {
    framings(part, out);
    let charger = Charger::of(part);
    for is_async in [false, true] {
        let driver = Driver { part, memory, is_async };
        driver.driver(out);
        charger.iter().for_each(|charger| driver.battery_charger(charger, out));
    }
    charger.iter().for_each(|charger| charger.embedded_batteries(part, out));
}

fn framings(part: &Part, out: &mut Printer) {
    let len = part.address_bytes;
    let mut alias = |bus: &str, name: &str, framing: String| {
        out.gap();
        out.docs(&Docs::new(format!("The driver's second type parameter, when it speaks {bus}.")));
        out.lines(&[&format!("pub type {name} = {framing};")]);
    };
    if let Some(i2c) = &part.i2c {
        let address = if let I2cAddress::Fixed(address) = i2c.address {
            format!("rt::Fixed<{}>", hex_text(address))
        } else {
            "u8".to_owned()
        };
        alias("I²C", "OverI2c", format!("rt::I2cFraming<{address}, {len}, {}>", hex_text(i2c.increment_flag)));
    }
    if let Some(spi) = &part.spi {
        let flags = [spi.read_flag, spi.write_flag, spi.increment_flag].map(hex_text).join(", ");
        alias("SPI", "OverSpi", format!("rt::SpiFraming<{len}, {flags}, {}>", spi.dummy_bytes));
    }
}

impl Driver<'_> {
    pub fn name(&self) -> String {
        format!("{}{}", self.part.type_name, if self.is_async { "Async" } else { "" })
    }

    /// The name of this twin's version of a runtime type.
    pub fn flavored(&self, name: &str) -> Ident {
        if self.is_async { format_ident!("Async{name}") } else { ident(name) }
    }

    pub fn hal(&self) -> TokenStream {
        if self.is_async { quote!(regsmith::embedded_hal_async) } else { quote!(regsmith::embedded_hal) }
    }

    pub fn link(&self) -> TokenStream {
        if self.is_async { quote!(self.link.asynch()) } else { quote!(self.link.blocking()) }
    }

    pub fn keyword(&self) -> Option<TokenStream> {
        self.is_async.then(|| quote!(async))
    }

    pub fn wait(&self) -> Option<TokenStream> {
        self.is_async.then(|| quote!(.await))
    }

    /// A method that uses the bus. Each of `parameters` has a comma before it.
    pub fn method(
        &self,
        docs: &Docs,
        name: &str,
        parameters: &TokenStream,
        value: &TokenStream,
        body: &TokenStream,
        out: &mut Printer,
    ) {
        let (name, keyword) = (ident(name), self.keyword());
        // A short body is smaller at its caller, where a constant request folds to its code. Left to
        // itself, the optimiser takes the calls after a few `?` for cold, and keeps them.
        let is_end = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
        let inline = inline(body.clone().into_iter().filter(is_end).count() <= 2);
        out.item(
            docs,
            quote!(#inline pub #keyword fn #name(&mut self #parameters) -> Result<#value, Error<F::Error>> { #body }),
        );
    }

    fn driver(&self, out: &mut Printer) {
        let part = self.part;
        let name = self.name();
        let framing = match (&part.i2c, &part.spi) {
            (Some(_), _) => "OverI2c",
            (None, Some(_)) => "OverSpi",
            (None, None) => "regsmith::OverTransport",
        };
        let kept = match Charger::of(part) {
            Some(_) => format!("{{ rt::charger_bytes({}) }}", self.memory.bits),
            None => super::code::decimal_text(self.memory.bits.div_ceil(8)),
        };
        out.gap();
        out.docs(&docs::title(part).add(if self.is_async {
            "The async driver, over the bus `B`."
        } else {
            "The blocking driver, over the bus `B`."
        }));
        out.lines(&["#[derive(Debug)]"]);
        out.block(&format!("pub struct {name}<B, F = {framing}>"), |out| {
            out.lines(&[&format!("link: rt::Link<B, F, {kept}>,")])
        });
        self.constructors(&name, out);

        out.gap();
        out.block(&format!("impl<B, F: regsmith::{}<B>> {name}<B, F>", self.flavored("Framing")), |out| {
            let docs =
                Docs::new("Gives the bus back. Events that the driver has kept and not yet handed over are dropped.");
            out.item(
                &docs,
                quote!(
                    #[inline]
                    pub fn release(self) -> B {
                        self.link.release()
                    }
                ),
            );
            part.settings.iter().for_each(|setting| self.setting(setting, out));
            self.config_methods(out);
            self.state_methods(out);
            self.take_events(out);
            part.actions.iter().for_each(|action| self.action(action, out));
            part.pins.iter().for_each(|pin| self.awake(pin, out));
            part.register_ids().for_each(|id| self.register(id, out));
            part.bursts.iter().for_each(|burst| self.burst(burst, out));
            part.fifos.iter().for_each(|fifo| self.fifo(fifo, out));
            part.commands.iter().for_each(|command| self.command(command, out));
        });
    }

    fn constructors(&self, driver: &str, out: &mut Printer) {
        let hal = self.hal().to_string().replace(' ', "");
        let mut constructor =
            |bound: String, framing: &str, doc: String, signature: TokenStream, value: TokenStream| {
                out.gap();
                out.block(&format!("impl<B: {bound}> {driver}<B, {framing}>"), |out| {
                    let docs = Docs::new(format!("A driver {doc}. It sends nothing yet."));
                    out.item(
                        &docs,
                        quote!(#[inline] pub const fn #signature -> Self { Self { link: rt::Link::new(bus, #value) } }),
                    );
                });
            };
        if let Some(i2c) = &self.part.i2c {
            let (doc, signature, address) = match i2c.address {
                I2cAddress::Fixed(address) => (hex_text(address), quote!(new(bus: B)), quote!(rt::Fixed)),
                I2cAddress::Strapped(_) => {
                    ("`address`".to_owned(), quote!(new(bus: B, address: Address)), quote!(address as u8))
                }
            };
            constructor(
                format!("{hal}::i2c::I2c"),
                "OverI2c",
                format!("on an I²C bus, at {doc}"),
                signature,
                quote!(rt::I2cFraming(#address)),
            );
        }
        if self.part.spi.is_some() {
            let signature = if self.part.i2c.is_some() { quote!(new_spi(bus: B)) } else { quote!(new(bus: B)) };
            constructor(
                format!("{hal}::spi::SpiDevice"),
                "OverSpi",
                "on an SPI device".to_owned(),
                signature,
                quote!(rt::SpiFraming),
            );
        }
        let (bound, doc) =
            (format!("regsmith::{}", self.flavored("Transport")), "on a transport of your own".to_owned());
        constructor(
            bound,
            "regsmith::OverTransport",
            doc,
            quote!(with_transport(bus: B)),
            quote!(regsmith::OverTransport),
        );
    }
}
