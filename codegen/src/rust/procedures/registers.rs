//! The procedures of registers, as the functions that a handle runs around its transfers.

use proc_macro2::TokenStream;
use quote::quote;

use super::Body;
use crate::lowered::{Instruction, Lowered, Predicate, RegisterProcedures, Subject};
use crate::model::RegisterId;
use crate::rust::driver::flavor::Driver;
use crate::rust::registers::copies::copy;
use crate::rust::registers::transfers::location;
use crate::rust::source::code::Raw;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, ident, local};
use crate::rust::source::print::Printer;

/// One piece of those procedures.
struct Piece {
    /// Its function in the runtime's `Layout`, and the module with a function for each register.
    name: &'static str,
    can_fail: bool,
    of: fn(&RegisterProcedures) -> &[Instruction],
}

const PIECES: [Piece; 5] = [
    Piece { name: "before_read", can_fail: true, of: |all| &all.before_read },
    Piece { name: "after_read", can_fail: false, of: |all| &all.after_read },
    Piece { name: "before_recall", can_fail: true, of: |all| &all.before_recall },
    Piece { name: "before_write", can_fail: false, of: |all| &all.before_write },
    Piece { name: "after_write", can_fail: false, of: |all| &all.after_write },
];

impl Piece {
    fn instructions<'a>(&self, part: &'a Lowered, id: RegisterId) -> &'a [Instruction] {
        (self.of)(&part.register_procedures[id.0])
    }

    fn function(&self, part: &Lowered, id: RegisterId) -> TokenStream {
        let register = &part[id];
        let instructions = self.instructions(part, id);
        let mut body = quote!();
        if instructions.iter().any(tests_the_value) {
            let (variable, of) = (local(&register.method), ident(&register.layout.type_name));
            body.extend(quote!(let #variable = #of::from_bits(seen.bits);));
        }
        body.extend(Body::of_piece(Driver { part, is_async: false }, instructions).statements());

        let name = ident(&register.method);
        let bits = Raw::of(&register.layout).type_name();
        let parameter = quote!(seen: &mut rt::Seen<'_, #bits>);
        if self.can_fail {
            // No description's type ends in `_` but a keyword's.
            quote! {
                #[inline(always)]
                pub fn #name<E_>(#parameter) -> Result<(), Error<E_>> { #body Ok(()) }
            }
        } else {
            quote!(#[inline(always)] pub fn #name(#parameter) { #body })
        }
    }
}

fn tests_the_value(instruction: &Instruction) -> bool {
    fn tests(predicate: &Predicate) -> bool {
        match predicate {
            Predicate::Holds(_) | Predicate::CodeAmong(..) => true,
            Predicate::All(inner) | Predicate::Any(inner) => inner.iter().any(tests),
            _ => false,
        }
    }
    matches!(instruction, Instruction::If { when, .. } | Instruction::Require(when, _) if tests(when))
}

pub fn register_procedures(part: &Lowered, out: &mut Printer) {
    for piece in &PIECES {
        let mut registers = Vec::from_iter(part.register_ids());
        registers.retain(|id| !piece.instructions(part, *id).is_empty());
        if registers.is_empty() {
            continue;
        }

        let module = ident(piece.name);
        out.block(&Docs::NONE, quote!(mod #module), |out| {
            out.line(quote!(
                use super::*;
            ));
            for id in registers {
                out.item(&Docs::NONE, piece.function(part, id));
            }
        });
    }

    for driver in Driver::both(part) {
        turn_page(driver, out);
    }
}

fn turn_page(driver: Driver<'_>, out: &mut Printer) {
    let part = driver.part;
    let (Some(paging), Some(procedure)) = (part.paging, part.procedure(Subject::TurnPage)) else {
        return;
    };
    let register = &part[paging.field.register];
    let (of, location) = (ident(&register.layout.type_name), location(register));
    let (flavor, keyword) = (driver.module(), driver.keyword());
    let (framing, bus) = (driver.flavored("Framing"), driver.flavored("FramedBus"));
    let body = Body::new(driver, procedure, &quote!(())).statements();
    out.item(
        &Docs::NONE,
        quote! {
            #[doc(hidden)]
            impl rt::#flavor::Pages for #of {
                #keyword fn select<B, F: regsmith::#framing<B>>(
                    page: Option<u32>,
                    bus: &mut rt::#bus<B, F>,
                    memory: &mut [u8],
                ) -> Result<(), Error<F::Error>> {
                    let Some(value) = page else { return Ok(()) };
                    let mut register = bus.register(#location, memory);
                    #body
                }
            }
        },
    );
}

/// The arguments of `__layout!` that lead from a type to the functions of its registers.
pub fn procedures_of_type(part: &Lowered, id: RegisterId) -> TokenStream {
    let registers: Vec<_> = match part.memory.sharing.get(&id) {
        Some(sharing) => sharing.iter().map(|id| (count(id.0), *id)).collect(),
        None => vec![(quote!(_), id)],
    };

    let mut checks = Vec::new();
    let mut notes = Vec::new();
    for piece in &PIECES {
        let module = ident(piece.name);
        let mut arms = Vec::new();
        for (number, id) in &registers {
            if !piece.instructions(part, *id).is_empty() {
                let function = ident(&part[*id].method);
                arms.push(quote!(#number => #module::#function));
            }
        }
        if !arms.is_empty() {
            let list = if piece.can_fail { &mut checks } else { &mut notes };
            list.push(quote!(#module = [#(#arms),*]));
        }
    }

    let mut copies = Vec::new();
    for (number, id) in &registers {
        if part.memory.copies.places.contains_key(id) {
            let copy = copy(&part[*id]);
            copies.push(quote!(#number => #copy));
        }
    }

    let mut arguments = quote!();
    for (name, list) in [(quote!(checks), checks), (quote!(notes), notes), (quote!(copy), copies)] {
        if !list.is_empty() {
            arguments.extend(quote!(#name = [#(#list),*],));
        }
    }
    arguments
}
