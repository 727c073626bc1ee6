//! The errors that procedures fail with.

use proc_macro2::TokenStream;
use quote::quote;

use crate::lowered::Failure;

pub fn error(failure: Failure) -> TokenStream {
    match failure {
        Failure::OutOfRange => quote!(Error::OutOfRange),
        Failure::Precondition => quote!(Error::Precondition),
        Failure::Unexpected => quote!(Error::Unexpected),
        Failure::NotKept => quote!(Error::NotKept),
        Failure::NoSafeOrder => quote!(Error::NoSafeOrder),
        Failure::OtherBoard => quote!(Error::OtherBoard),
        Failure::EventPending => quote!(Error::EventPending),
        Failure::InDoubt => quote!(Error::InDoubt),
        Failure::NotAligned => quote!(Error::NotAligned),
    }
}
