//! The signatures of the methods that read and write bursts.

use quote::quote;

use crate::escape;
use crate::lowered::{Instruction, Procedure};
use crate::model::{Burst, Part};
use crate::rust::driver::signature::Signature;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::ident;

fn register_names(part: &Part, burst: &Burst) -> Vec<String> {
    burst.registers.iter().map(|id| escape::code(&part[*id].name)).collect()
}

pub fn read_burst(part: &Part, burst: &Burst, procedure: &Procedure) -> Signature {
    let listed = match &register_names(part, burst)[..] {
        [first, _, _, _, .., last] => format!("{first} to {last}"),
        names => names.join(", "),
    };
    let reads = procedure.body.iter().filter(|step| matches!(step, Instruction::Read(..)));
    let how = if reads.count() == 1 { "in one transfer" } else { "one by one" };
    let value = ident(&burst.type_name);
    Signature::new(&burst.method, Docs::new(format!("Reads {listed} {how}.")), quote!(#value))
}

/// For a burst that can be written.
pub fn write_burst(part: &Part, burst: &Burst) -> Signature {
    let names = register_names(part, burst).join(", ");
    let docs = Docs::new(format!("Writes {names} in one transfer."));
    let value = ident(&burst.type_name);
    let name = burst.write_method.as_deref().unwrap_or(&burst.method);
    Signature::new(name, docs, quote!(())).taking("value", quote!(#value))
}
