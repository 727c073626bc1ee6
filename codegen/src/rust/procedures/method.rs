//! A procedure of several steps, as a method that each driver spells out for itself.

use quote::quote;

use super::{Body, OneCall};
use crate::lowered::{Procedure, Subject};
use crate::rust::driver::flavor::Driver;
use crate::rust::source::docs::Docs;
use crate::rust::source::print::Printer;

impl Driver<'_> {
    /// Prints nothing for one that both drivers share, or that only the traits have.
    pub fn method(self, procedure: &Procedure, out: &mut Printer) {
        let is_in_a_trait =
            matches!(procedure.subject, Subject::CloseGates | Subject::FeedWatchdog);
        if is_in_a_trait || OneCall::of(self.part, procedure).is_some() {
            return;
        }

        let signature = self.signature(procedure);
        let header = self.header(&signature);
        let body = Body::new(self, procedure, &signature.value).statements();
        if matches!(procedure.subject, Subject::LoadFactory | Subject::WriteSlot(_)) {
            out.item(&Docs::NONE, quote!(#header { #body }));
        } else {
            let allow = signature.allowance();
            let docs = self.docs(&signature.name, signature.docs);
            out.item(&docs, quote!(#allow pub #header { #body }));
        }
    }
}
