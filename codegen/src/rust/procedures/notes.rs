//! The statements that change a driver's memory.

use proc_macro2::TokenStream;
use quote::quote;

use super::Body;
use crate::lowered::{Hold, Keep, Kept, LatchChange, Note, Raised};
use crate::rust::driver::conditions::latch;
use crate::rust::driver::indices::element;
use crate::rust::formulas::calculations::factory_type;
use crate::rust::formulas::measurements::factory_registers;
use crate::rust::registers::copies::copy;
use crate::rust::registers::transfers::note_limit;
use crate::rust::source::literals::{bits, decimal, local};

impl Body<'_> {
    pub(super) fn remember(&self, note: &Note) -> TokenStream {
        let part = self.part;
        let memory = self.memory_mut();
        match note {
            Note::TakenOver(is_written) => {
                let bit = part.memory.taken_over.map(|bit| bits(bit, 1));
                quote!(#bit.fill(#memory, #is_written);)
            }
            Note::Latch(flag, change) => {
                let latch = latch(part, *flag);
                let method = match change {
                    LatchChange::Start => quote!(start),
                    LatchChange::StartOnce => quote!(start_once),
                    LatchChange::End => quote!(end),
                    LatchChange::Mark => quote!(mark),
                    LatchChange::Dismiss => quote!(dismiss),
                };
                quote!(#latch.#method(#memory);)
            }
            Note::LimitSet(nth) => note_limit(part, *nth, &memory),
            Note::ConfigLimitsSet(flag) => {
                let latch = latch(part, *flag);
                quote!(#latch.note_limits(&config.limits, #memory);)
            }
            Note::Resetting => quote!(copies::ALL.resetting(#memory);),
            Note::Reset => quote!(copies::ALL.reset(#memory);),
            Note::Factory => {
                let name = factory_type(part);
                let fields = factory_registers(part).map(|id| local(&part[id].method));
                quote!(self.factory = Some(#name { #(#fields),* });)
            }
            Note::Raised(id, flags, raised) => {
                let (location, value) = (element(part, *id), local(&part[*id].method));
                let memory = if *raised == Raised::InLocal { quote!(&mut raised) } else { memory };
                let flags = flags.iter().map(keep);
                quote!(let mut seen = #location.seen(#value.bits, #memory); #(#flags)*)
            }
            Note::Hold(reason, is_on) => {
                let hold = hold(*reason);
                quote!(#hold.set(#memory, #is_on);)
            }
            Note::Events(kept) => keep(kept),
            Note::Doubt(id) => {
                let copy = copy(&part[*id]);
                quote!(#copy.doubt(seen);)
            }
            Note::Copy(id) => {
                let copy = copy(&part[*id]);
                quote!(#copy.store(seen);)
            }
        }
    }
}

pub(super) fn hold(hold: Hold) -> TokenStream {
    match hold {
        Hold::CurrentUnmet => quote!(rt::Hold::CurrentUnmet),
        Hold::VoltageUnmet => quote!(rt::Hold::VoltageUnmet),
        Hold::WaitsForVoltage => quote!(rt::Hold::WaitsForVoltage),
    }
}

/// The arguments that say where a field is in its register, and where it is kept.
pub(super) fn places(kept: &Kept) -> TokenStream {
    let (field, at) = (bits(kept.lsb, kept.width), decimal(kept.at));
    quote!(#field, #at)
}

fn keep(kept: &Kept) -> TokenStream {
    let method = match kept.keep {
        Keep::Flags => quote!(keep_flags),
        Keep::Recurring => quote!(keep_recurring),
        Keep::Codes => quote!(keep_codes),
        Keep::Count => quote!(keep_count),
        Keep::UntilWritten | Keep::Protecting => quote!(keep_raised),
    };
    let places = places(kept);
    quote!(seen.#method(#places);)
}
