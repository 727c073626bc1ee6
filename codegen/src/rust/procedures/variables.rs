//! The names of a procedure's locals in Rust.

use proc_macro2::Ident;
use quote::format_ident;

use crate::lowered::{Flag, Look};
use crate::model::{Part, RegisterId};
use crate::rust::source::literals::{ident, local};

/// The variable of one read of a register.
pub fn look(part: &Part, id: RegisterId, look: Look) -> Ident {
    match look {
        Look::Last => local(&part[id].method),
        Look::BeforeLast => format_ident!("before{}", id.0),
        Look::First => format_ident!("first{}", id.0),
    }
}

/// The variable of the computed code with this number.
pub fn computed(number: usize) -> Ident {
    format_ident!("code{number}")
}

pub fn variable(flag: Flag) -> Ident {
    ident(match flag {
        Flag::Tightens => "tightens",
        Flag::Holds => "holds",
        Flag::HasApplied => "has_applied",
    })
}
