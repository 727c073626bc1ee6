//! The part of the simulator's table that has the FIFOs and the memories.

use proc_macro2::TokenStream;
use quote::quote;

use super::conditions::{addresses, condition, duration, id, pair};
use crate::model::{ChipMemory, Counter, FifoId, Part, Way};
use crate::rust::source::literals::{count, decimal, hex, option};

/// The members `fifos` and `memories` of the table.
pub fn members(part: &Part) -> TokenStream {
    let fifos = (0..part.fifos.len()).map(|at| fifo(part, FifoId(at)));
    let memories = part.memories.iter().map(memory);
    quote!(fifos: &[#(#fifos),*], memories: &[#(#memories),*],)
}

fn fifo(part: &Part, own: FifoId) -> TokenStream {
    let fifo = &part[own];
    let site = addresses(&fifo.name, fifo.address, &fifo.repeats);
    let (readable, writable) = (fifo.readable, fifo.writable);
    let entry_len = count(fifo.entry_len());
    let capacity = option(fifo.capacity().map(decimal));
    let requires = condition(&fifo.requires());

    let mut counters = Vec::new();
    for counted in part.simulation.counters.iter().filter(|counted| counted.fifo == own) {
        let counter = match counted.counter {
            Counter::Bytes => quote!(Bytes),
            Counter::Entries => quote!(Entries),
            Counter::Empty => quote!(Empty),
            Counter::WritePointer => quote!(WritePointer),
            Counter::ReadPointer => quote!(ReadPointer),
            Counter::Lost => quote!(Lost),
        };
        let fields = counted.fields.iter().map(|field| id(*field));
        counters.push(pair(quote!(sim::Counter::#counter), quote!(&[#(#fields),*])));
    }
    quote!(sim::Fifo {
        site: #site,
        readable: #readable,
        writable: #writable,
        entry_len: #entry_len,
        capacity: #capacity,
        requires: #requires,
        counters: &[#(#counters),*],
    })
}

fn memory(memory: &ChipMemory) -> TokenStream {
    let (name, writable) = (&memory.name, memory.writable);
    let banks = memory.banks.iter().map(|first| hex(*first));
    let [bank_size, page] = [memory.bank_size, memory.page.unwrap_or(memory.size)].map(decimal);
    let way = match memory.way {
        Way::Address => quote!(Address),
        Way::Through(_) => quote!(Through),
        Way::Coded(codes) => {
            let reads =
                memory.reads().into_iter().map(|(code, dummy)| pair(hex(code), decimal(dummy)));
            let (write, address) = (option(codes.write.map(hex)), decimal(codes.address_bytes));
            quote!(Coded { reads: &[#(#reads),*], write: #write, address_bytes: #address })
        }
    };

    let requires = condition(&memory.requires);
    let write_time = duration(memory.write_time());
    let erases = memory.erasers().into_iter().map(|(id, size)| pair(count(id.0), decimal(size)));
    quote!(sim::ChipMemory {
        name: #name,
        banks: &[#(#banks),*],
        bank_size: #bank_size,
        page: #page,
        writable: #writable,
        way: sim::Way::#way,
        requires: #requires,
        write_time: #write_time,
        erases: &[#(#erases),*],
    })
}
