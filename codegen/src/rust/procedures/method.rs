//! A procedure as a method of a driver.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Body, OneCall};
use crate::lowered::{Procedure, Subject};
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::print::Printer;

impl Driver<'_> {
    /// Prints nothing for one that only a trait has.
    pub fn method(self, procedure: &Procedure, out: &mut Printer) {
        let is_in_a_trait = matches!(
            procedure.subject,
            Subject::CloseGates | Subject::FeedWatchdog | Subject::TurnPage | Subject::Charger(_)
        );
        if is_in_a_trait {
            return;
        }
        if let Some(one_call) = OneCall::of(self, procedure) {
            return one_call.print(out);
        }

        let signature = self.signature(procedure);
        let function = self.function(procedure, &signature);
        let is_private = matches!(
            procedure.subject,
            Subject::LoadFactory
                | Subject::ReadSlots
                | Subject::WriteSlots
                | Subject::WriteSlot(_)
                | Subject::Memory(..)
                | Subject::Fifo(..)
        );
        if is_private {
            out.item(&Docs::NONE, function);
        } else if matches!(procedure.subject, Subject::Action(at) if self.part.actions[at].is_private)
        {
            // One that no step runs has had its warning.
            let allow = signature.allowance();
            out.item(&Docs::NONE, quote!(#[allow(dead_code)] #allow #function));
        } else {
            let allow = signature.allowance();
            let docs = self.docs(&signature.name, signature.docs);
            out.item(&docs, quote!(#allow pub #function));
        }
    }

    /// A method from its `fn` on.
    pub fn function(self, procedure: &Procedure, signature: &Signature) -> TokenStream {
        let header = self.header(signature);
        let body = Body::new(self, procedure, &signature.value).statements();
        quote!(#header { #body })
    }
}
