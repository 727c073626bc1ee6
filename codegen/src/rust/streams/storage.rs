//! What gives a memory the `embedded-storage` traits.

use proc_macro2::TokenStream;
use quote::quote;

use super::forward::Handle;
use crate::lowered::{MemoryMethod, Subject};
use crate::rust::driver::flavor::Driver;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, ident};
use crate::rust::source::print::Printer;

/// For the memory at a position, unless it cannot be read.
pub fn traits(handle: &Handle<'_>, at: usize, out: &mut Printer) {
    let driver = handle.driver;
    let memory = &driver.part.memories[at];
    let Some(read) = function(driver, at, MemoryMethod::Read) else { return };

    let (name, module, position) = (driver.name(), driver.module(), count(at));
    let framing = driver.flavored("Framing");
    let implement = |of: TokenStream, items: TokenStream| quote!(impl<B, F: regsmith::#framing<B>> rt::storage::#of<#position> for #name<B, F> { #items });

    out.block(&Docs::NONE, quote!(regsmith::__if_storage!), |out| {
        constructors(handle, at, out);

        let [size, align] = [memory.size, memory.align].map(decimal);
        let facts = quote! {
            type Error = F::Error;
            const SIZE: usize = #size;
            const ALIGN: usize = #align;
        };
        out.item(&Docs::NONE, implement(quote!(HasMemory), facts));
        out.item(&Docs::NONE, implement(quote!(#module::Reads), read));

        let Some(write) = function(driver, at, MemoryMethod::Write) else { return };
        out.item(&Docs::NONE, implement(quote!(#module::Writes), write));

        let Some(smallest) = memory.erases.last() else {
            return out.item(&Docs::NONE, implement(quote!(Overwrites), quote!()));
        };
        if let Some(erase) = function(driver, at, MemoryMethod::Erase) {
            let smallest = decimal(smallest.size);
            let items = quote!(const SMALLEST: usize = #smallest; #erase);
            out.item(&Docs::NONE, implement(quote!(#module::Erases), items));
        }
    });
}

fn constructors(handle: &Handle<'_>, at: usize, out: &mut Printer) {
    let (name, driver, position) = (handle.name(), handle.driver.name(), count(at));
    let docs = Docs::new("The memory with a delay, for the `embedded-storage` traits.");
    let borrowed = quote! {
        #docs
        pub fn storage<D>(self, delay: D) -> regsmith::Storage<&'a mut #driver<B, F>, D, #position> {
            regsmith::Storage::new(self.driver, delay)
        }
    };
    out.item(&Docs::NONE, quote!(impl<'a, B, F> #name<'a, B, F> { #borrowed }));

    let method = ident(&handle.driver.part.memories[at].storage_method);
    let docs = Docs::new("Turns the driver into that memory, for the `embedded-storage` traits.");
    let owned = quote! {
        #docs
        pub fn #method<D>(self, delay: D) -> regsmith::Storage<Self, D, #position> {
            regsmith::Storage::new(self, delay)
        }
    };
    out.item(&Docs::NONE, quote!(impl<B, F> #driver<B, F> { #owned }));
}

/// A method of a trait. `None` if the driver lacks it, or if it takes more than a delay.
fn function(driver: Driver<'_>, at: usize, method: MemoryMethod) -> Option<TokenStream> {
    let subject = Subject::Memory(at, method);
    let waits = subject.waits(driver.part);
    let signature = driver.signature(driver.part.procedure(subject)?);
    let [_, (_, of), more @ ..] = &signature.parameters[..] else { return None };
    if more.len() > usize::from(waits) {
        return None;
    }

    let (name, second) = match method {
        MemoryMethod::Read => (quote!(read_memory), quote!(data)),
        MemoryMethod::Write => (quote!(write_memory), quote!(data)),
        _ => (quote!(erase_memory), quote!(len)),
    };
    let (keyword, wait, hal) = (driver.keyword(), driver.wait(), driver.hal());
    let private = ident(&signature.name);
    let delay = if waits { quote!(delay) } else { quote!(_) };
    let given = waits.then(|| quote!(delay));
    Some(quote! {
        #keyword fn #name(&mut self, offset: u32, #second: #of, #delay: &mut impl #hal::delay::DelayNs)
            -> Result<(), Error<F::Error>>
        {
            self.#private(offset, #second, #given) #wait
        }
    })
}
