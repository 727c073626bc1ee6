//! The handle of a FIFO that has records or a count, and the private methods behind it.

use quote::quote;

use super::forward::Handle;
use crate::escape;
use crate::lowered::{FifoMethod, Subject};
use crate::model::{Drain, Fifo, FifoId, Part, counts};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::indices::Indices;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;
use crate::rust::source::print::Printer;

/// It ends in `_`, as no description's does but a keyword's.
pub fn method_name(id: FifoId, method: FifoMethod) -> String {
    let verb = if method == FifoMethod::Available { "count" } else { "drain" };
    format!("{verb}_fifo{}_", id.0)
}

pub fn signature(part: &Part, id: FifoId, method: FifoMethod) -> Signature {
    let fifo = &part[id];
    let mut signature = Signature::new(&method_name(id, method), Docs::NONE, quote!(usize));
    if method == FifoMethod::Drain {
        signature = match fifo.record().map(|record| ident(&record.type_name)) {
            Some(record) => {
                let generics =
                    Some(quote!(<T: regsmith::Records<#record> + ?::core::marker::Sized>));
                Signature { generics, ..signature }.taking("room_", quote!(&mut T))
            }
            None => signature.taking("room_", quote!(&mut [u8])),
        };
    }
    signature.indexed(&counts(&fifo.repeats))
}

pub fn handle<'a>(driver: Driver<'a>, fifo: &'a Fifo) -> Option<Handle<'a>> {
    let type_name = &fifo.drain.as_ref()?.type_name;
    Some(Handle { driver, type_name, counts: counts(&fifo.repeats) })
}

pub fn handle_type(driver: Driver<'_>, id: FifoId, out: &mut Printer) {
    let fifo = &driver.part[id];
    let (Some(handle), Some(drain)) = (handle(driver, fifo), &fifo.drain) else { return };

    let docs = Docs::plain(&fifo.doc).add(format!("The FIFO {}.", escape::code(&fifo.name)));
    handle.print(docs, out, |out| {
        let available = Subject::Fifo(id, FifoMethod::Available);
        handle.forward(available, ("available", &[]), available_docs(drain), out);

        let names: (_, &[_]) = if drain.record.is_some() {
            ("read_records", &["records"])
        } else {
            ("read_available", &["data"])
        };
        handle.forward(
            Subject::Fifo(id, FifoMethod::Drain),
            names,
            drain_docs(driver.part, drain),
            out,
        );
        plain_methods(&handle, fifo, out);
    });
}

fn available_docs(drain: &Drain) -> Docs {
    let Some(available) = &drain.available else { return Docs::NONE };
    let entries = if drain.record.is_some() { "records" } else { "bytes" };
    let docs = Docs::new(format!("How many {entries} wait: {}.", escape::code(&available.text)));
    match drain.capacity {
        Some(most) => docs.add(format!("A count above {most} is `Error::Unexpected`.")),
        None => docs,
    }
}

fn drain_docs(part: &Part, drain: &Drain) -> Docs {
    let mut docs = Docs::new(match (&drain.record, &drain.available) {
        (Some(_), Some(_)) => {
            "Takes the records that wait, as many as fit, and gives their number."
        }
        (Some(_), None) => "Fills `records`, and gives their number. The chip must have so many.",
        (None, _) => "Takes the bytes that wait, as many as fit, and gives their number.",
    });
    if !drain.requires.is_empty() {
        let condition = escape::line(&part.show_condition(&drain.requires));
        docs = docs.add(format!("It is `Error::Precondition` unless {condition}."));
    }
    docs.add("What has left the chip before an error is lost.")
}

/// Those that every FIFO has.
fn plain_methods(handle: &Handle<'_>, fifo: &Fifo, out: &mut Printer) {
    let Fifo { readable, writable, increment, .. } = fifo;
    let indices = Indices::of(&handle.counts);
    let names = &indices.names;
    let address = indices.address(fifo.address, &fifo.repeats);
    let plain = quote! {
        #(let #names = self.#names;)*
        self.driver.bus.fifo::<#readable, #writable>(#address, #increment)
    };

    let docs = Docs::new("Fills `data` in one transfer, with no look at what waits.");
    let signature = Signature::new("read", docs, quote!(())).taking("data", quote!(&mut [u8]));
    handle.method(signature, &quote!(#plain.read(data)), out);

    if *writable {
        let signature = Signature::new("write", Docs::new("Writes `data`."), quote!(()));
        handle.method(signature.taking("data", quote!(&[u8])), &quote!(#plain.write(data)), out);
    }
}
