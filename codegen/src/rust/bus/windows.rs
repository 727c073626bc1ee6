//! A window, as the runtime takes it.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{ByteOrder, Window};
use crate::rust::source::literals::{decimal, hex};

/// The members of the runtime's `Window`, in order.
fn members(window: &Window) -> [TokenStream; 7] {
    let is_big_endian = window.order == ByteOrder::Big;
    [
        hex(window.select),
        quote!(#is_big_endian),
        decimal(window.polls),
        hex(window.data),
        decimal(window.size),
        hex(window.seal),
        decimal(window.overhead),
    ]
}

/// The type through which a register's handle makes its transfers.
pub fn through(window: &Window) -> TokenStream {
    let members = members(window);
    quote!(rt::Through<#(#members),*>)
}

/// The value for a simulated chip.
pub fn figures(window: &Window) -> TokenStream {
    let [select, is_big_endian, polls, data, size, seal, overhead] = members(window);
    quote!(rt::Window {
        select: #select,
        is_big_endian: #is_big_endian,
        polls: #polls,
        data: #data,
        size: #size,
        seal: #seal,
        overhead: #overhead,
    })
}
