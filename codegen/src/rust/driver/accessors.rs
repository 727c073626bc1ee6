//! What a driver lends to methods that firmware adds to it.

use quote::quote;

use crate::rust::driver::flavor::Driver;
use crate::rust::formulas::calculations::factory_type;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

impl Driver<'_> {
    /// Those that the driver has on any bus.
    pub(super) fn accessors(self, out: &mut Printer) {
        let part = self.part;
        let names = &part.accessors;
        let docs = Docs::new(
            "Lends the bus, for transfers of your own. The driver keeps all that it remembers, and \
             does not see those transfers.",
        );
        let method = ident(&names.bus_mut);
        out.item(
            &self.docs(&names.bus_mut, docs),
            quote!(pub const fn #method(&mut self) -> &mut B { &mut self.bus.inner }),
        );

        if !part.board.is_empty() {
            let method = ident(&names.board);
            out.item(
                &self.docs(&names.board, Docs::new("The board that the driver has been given.")),
                quote!(pub const fn #method(&self) -> &Board { &self.board }),
            );
        }

        if !part.factory.is_empty() {
            let docs = Docs::new(
                "The chip's factory calibration, for the module `formulas`. It is read only if \
                 the driver does not have it yet.",
            );
            let (method, of) = (ident(&names.calibration), factory_type(part));
            let (keyword, wait) = (self.keyword(), self.wait());
            out.item(
                &self.docs(&names.calibration, docs),
                quote! {
                    pub #keyword fn #method(&mut self) -> Result<#of, Error<F::Error>> {
                        self.load_factory_() #wait?;
                        self.factory.ok_or(Error::NoValue)
                    }
                },
            );
        }
    }

    pub(super) fn i2c_address(self, out: &mut Printer) {
        if self.part.i2c.is_none() {
            return;
        }
        let name = self.name();
        let method = &self.part.accessors.i2c_address;
        let docs = self.docs(method, Docs::new("The chip's address, for transfers of your own."));
        let method = ident(method);

        out.block(&Docs::NONE, quote!(impl<B> #name<B, OverI2c>), |out| {
            out.item(
                &docs,
                quote!(pub fn #method(&self) -> u8 { rt::ChipAddress::of(self.bus.framing.0, 0) }),
            );
        });
    }
}
