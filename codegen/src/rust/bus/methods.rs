//! The methods that only one of a driver's buses has. They make no transfer.

use quote::quote;

use crate::model::{I2cAddress, Part};
use crate::rust::driver::flavor::Driver;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{hex, ident};
use crate::rust::source::print::Printer;

/// Where a chip's addresses are a range, firmware knows its own as a number.
pub fn address_from_number(part: &Part, out: &mut Printer) {
    let Some(I2cAddress::Among(id)) = part.i2c.as_ref().map(|i2c| &i2c.address) else { return };
    let name = ident(&part[*id].type_name);
    let arms = part[*id].variants.iter().map(|variant| {
        let (code, variant) = (hex(variant.code), ident(&variant.ident));
        quote!(#code => Some(Self::#variant),)
    });
    let docs = Docs::new("The 7-bit `address`, unless the chip cannot be there.");

    out.block(&Docs::NONE, quote!(impl #name), |out| {
        out.item(
            &docs,
            quote! {
                #[must_use]
                pub const fn new(address: u8) -> Option<Self> {
                    match address { #(#arms)* _ => None }
                }
            },
        );
    });
}

pub fn with_transfer_limit(driver: Driver<'_>, out: &mut Printer) {
    let Some(i2c) = &driver.part.i2c else { return };
    let Some(method) = &i2c.with_limit else { return };
    let docs = Docs::new(
        "Tells the driver that the host's adapter moves at most `bytes` in one I²C message, such \
         as 32 for Arduino's `Wire`. A register's address counts, and the chip's does not.",
    )
    .add(
        "Data whose length the caller chooses then goes in pieces that fit, each with at least \
         one byte. Registers and commands are never split. It sends nothing.",
    );
    let docs = driver.docs(method, docs);
    let (name, method) = (driver.name(), ident(method));

    out.block(&Docs::NONE, quote!(impl<B> #name<B, OverI2c>), |out| {
        out.item(
            &docs,
            quote! {
                #[must_use]
                pub const fn #method(mut self, bytes: usize) -> Self {
                    self.bus.framing.0.limit = rt::TransferLimit(bytes);
                    self
                }
            },
        );
    });
}

pub fn frame_status(driver: Driver<'_>, out: &mut Printer) {
    let Some(status) = &driver.part.frame_status else { return };
    let name = driver.name();
    let [method, of] = [&status.method, &status.layout.type_name].map(|name| ident(name));
    let docs = Docs::plain(&status.doc)
        .add("The status that came with the last frame, if there has been one. It sends nothing.");

    out.block(&Docs::NONE, quote!(impl<B> #name<B, OverSpi>), |out| {
        out.item(
            &driver.docs(&status.method, docs),
            quote! {
                pub fn #method(&self) -> Option<#of> {
                    self.bus.framing.status.map(#of::from_bits)
                }
            },
        );
    });
}
