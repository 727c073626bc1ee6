//! The indices that a method over arrays takes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::escape;
use crate::lowered::Lowered;
use crate::model::{Part, Register, RegisterId, Repeat, Test, counts};
use crate::names::affix;
use crate::rust::driver::conditions::board_holds;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, hex, ident, pattern};
use crate::rust::source::print::Printer;

pub struct Indices {
    pub names: Vec<Ident>,
    /// An expression for whether any is too high.
    pub is_past: TokenStream,
    pub docs: String,
}

impl Indices {
    /// For arrays of these lengths.
    pub fn of(counts: &[u32]) -> Self {
        let name = |at| if counts.len() == 1 { ident("index") } else { format_ident!("index{at}") };
        let names: Vec<_> = (0..counts.len()).map(name).collect();
        let limits = counts.iter().map(|count| decimal(*count));
        let is_past = quote!(#(#names >= #limits)||*);
        let bounds =
            names.iter().zip(counts).map(|(name, count)| format!("`{name}` is below {count}."));
        let docs = bounds.collect::<Vec<_>>().join(" ");
        Self { names, is_past, docs }
    }

    pub fn address(&self, first: u32, repeats: &[Repeat]) -> TokenStream {
        let terms = self.names.iter().zip(repeats).map(|(name, Repeat { stride, .. })| {
            let factor = hex(*stride);
            if *stride == 1 { quote!(#name as u32) } else { quote!(#name as u32 * #factor) }
        });
        let terms = (first != 0 || repeats.is_empty()).then(|| hex(first)).into_iter().chain(terms);
        quote!(#(#terms)+*)
    }
}

/// The handle of a register, or of the element that the method's indices choose.
pub fn handle(part: &Part, id: RegisterId) -> TokenStream {
    let method = ident(&part[id].method);
    let Indices { names, .. } = Indices::of(&counts(&part[id].repeats));
    let check = (!names.is_empty()).then(|| quote!(?));
    quote!(self.#method(#(#names),*) #check)
}

/// Where that is. The indices have been checked.
pub fn element(part: &Lowered, id: RegisterId) -> TokenStream {
    let register = &part[id];
    let Indices { names, .. } = Indices::of(&counts(&register.repeats));
    let mut kept_bits = part.memory.bits_of(part, id) * register.elements();
    let elements = names.iter().zip(&register.repeats).map(|(name, repeat)| {
        kept_bits /= repeat.count;
        let stride = hex(repeat.stride);
        let kept_bits = decimal(kept_bits);
        if repeat.is_over_pages() {
            quote!(.page_element(#name, #kept_bits))
        } else {
            quote!(.element(#name, #stride, #kept_bits))
        }
    });
    let name = ident(&register.method.to_uppercase());
    quote!(map::#name #(#elements)*)
}

/// An expression for whether the board has the element of a register that the method's index names.
pub fn has_element(part: &Part, id: RegisterId) -> TokenStream {
    let index = Indices::of(&counts(&part[id].repeats)).names.pop();
    let has = has_method(&part[id]);
    quote!(self.board.#has(#index))
}

/// Only a keyword's getter ends in `_` otherwise, so no board value has this name.
fn has_method(register: &Register) -> Ident {
    ident(&affix("has_", &register.method, "_"))
}

/// The methods of `Board` that say which elements of each restricted array it has.
pub fn board_indices(part: &Part, out: &mut Printer) {
    for id in part.register_ids() {
        let register = &part[id];
        let Some(repeat) = register.repeats.last() else { continue };
        if register.restrictions.is_empty() {
            continue;
        }

        let mut refusals = Vec::new();
        for restriction in &register.restrictions {
            let indices = pattern(&restriction.codes);
            for test in &restriction.requires {
                if let Test::Board(test) = test {
                    let holds = board_holds(part, test, &quote!(self));
                    refusals
                        .push(quote!(if matches!(index, #indices) && !#holds { return false; }));
                }
            }
        }

        let mut name = affix("", &register.method, "_indices");
        if part.board.iter().any(|value| value.ident == name) {
            name.push('_');
        }
        let name = ident(&name);
        let has = has_method(register);
        let count = decimal(repeat.count);
        let docs = Docs::new(format!(
            "The indices of {} that this board has, in order.",
            escape::code(&register.name)
        ))
        .text(&part.show_index_restrictions(id));

        out.block(&Docs::NONE, quote!(impl Board), |out| {
            let indices = quote! {
                pub fn #name(self) -> impl ::core::iter::Iterator<Item = usize> {
                    (0..#count).filter(move |index| self.#has(*index))
                }
            };
            out.item(&docs, indices);
            out.item(
                &Docs::NONE,
                quote!(const fn #has(&self, index: usize) -> bool { #(#refusals)* true }),
            );
        });
    }
}
