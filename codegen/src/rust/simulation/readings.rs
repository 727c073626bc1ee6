//! The module `simulate`, with which a test gives a simulated chip a reading.

use proc_macro2::TokenStream;
use quote::quote;

use crate::escape;
use crate::lowered::Lowered;
use crate::model::{ByteOrder, Content, Measurement, Operand, Origin, Piece, Test, counts};
use crate::rust::driver::indices::Indices;
use crate::rust::simulation::table::condition;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{decimal, ident, option};
use crate::rust::source::print::Printer;
use crate::rust::values::convert::float_format;
use crate::rust::values::types::{domain_type, raw_of};

pub fn readings(part: &Lowered, out: &mut Printer) {
    let all = || {
        part.measurements
            .iter()
            .zip(&part.simulated_inputs)
            .filter(|(_, inputs)| !inputs.is_empty())
    };
    if all().next().is_none() {
        return;
    }
    let docs = Docs::new(
        "Gives a simulated chip the code at which a measurement comes nearest to a value. It is an \
         error if the value is outside what the chip can show.",
    );
    out.block(&Docs::NONE, quote!(regsmith::__if_sim!), |out| {
        out.block(&docs, quote!(pub mod simulate), |out| {
            out.line(quote!(
                use super::*;
            ));
            for (measurement, inputs) in all() {
                function(part, measurement, inputs, out);
            }
        });
    });
}

fn input(part: &Lowered, piece: Piece, is_signed: bool) -> TokenStream {
    let owner = part.names_of(piece.origin).0;
    let field = part.field_of(piece);
    let repeats = part.repeats_of(piece.origin);
    let is_big_endian = match piece.origin {
        Origin::Register(_) => None,
        origin => part.layout_of(origin).map(|payload| payload.order == ByteOrder::Big),
    };
    let indices = Indices::of(&counts(repeats)).names;
    let [lsb, width] = [field.lsb, field.width].map(decimal);
    let signed = is_signed.then(|| quote!(.signed()));
    let is_big_endian = option(is_big_endian.map(|is_big| quote!(#is_big)));
    let float = part.mapping(field.content).and_then(|mapping| mapping.float);
    let float = option(float.map(|float| float_format(float.format)));
    let access = if field.access.is_writable() { quote!(ReadWrite) } else { quote!(Read) };
    quote!(rt::sim::SensedField {
        owner: #owner,
        indices: [#(#indices),*].into(),
        field: rt::sim::field("", #lsb, #width, rt::sim::Access::#access) #signed,
        output_is_big_endian: #is_big_endian,
        float: #float,
    })
}

fn function(part: &Lowered, measurement: &Measurement, operands: &[Operand], out: &mut Printer) {
    let pieces = || {
        operands
            .iter()
            .flat_map(|operand| operand.pieces.iter().map(move |piece| (operand, *piece)))
    };
    let inputs = pieces().map(|(operand, piece)| {
        let is_signed = operand.content == (Content::Number { signed: true })
            || part.mapping(operand.content).is_some_and(|mapping| mapping.signed);
        input(part, piece, is_signed && piece == operand.pieces[0])
    });
    let path = |(_, piece): (_, Piece)| {
        escape::code(&format!("{}.{}", part.names_of(piece.origin).0, part.field_of(piece).name))
    };
    let text = &measurement.name;
    let docs = format!(
        "Makes `{text}` read as `value`, through {}.",
        pieces().map(path).collect::<Vec<_>>().join(" and ")
    );

    let name = ident(text);
    let driver = ident(&part.type_name);
    let Indices { names, .. } = Indices::of(&measurement.counts);
    let parameter = part.takes_board().then(|| quote!(, board: Board));
    let board = part.takes_board().then(|| quote!(, board));
    let of = domain_type(part, &measurement.domain);
    let raw = raw_of(measurement.domain.kind());
    let waits = part.waits_for(&[measurement.formula]);
    let delay = waits.then(|| quote!(&mut chip.clone()));
    let bus = if waits { quote!(chip.clone()) } else { quote!(chip) };

    let mut requires = Vec::new();
    for requirement in part.requirements_of(measurement.formula) {
        if !matches!(requirement.test, Test::Output(..)) {
            requires.push(requirement.test.clone());
        }
    }
    let requires = condition(&requires);
    // On a driver that is no reference, a method named `into` would be that of the trait.
    let function = quote! {
        pub fn #name(chip: &regsmith::sim::Chip #parameter #(, #names: usize)*, value: #of)
            -> Result<(), regsmith::sim::LookupError>
        {
            let inputs = [#(#inputs),*];
            rt::sim::vary(chip, #text, &inputs, #requires, #raw.into(), move |chip| {
                let driver = &mut #driver::with_transport(#bus #board);
                let value = driver.#name(#(#names,)* #delay).ok()?;
                Some(#raw.into())
            })
        }
    };
    out.item(&Docs::new(docs), function);
}
