//! The Rust back end: one module for each part. It prints what `lowered` has decided, with `quote`.

mod actions;
mod bus;
mod charger;
mod config;
mod driver;
mod formulas;
mod procedures;
mod registers;
mod settings;
mod simulation;
mod source;
mod status;
mod streams;
mod values;

use proc_macro2::TokenStream;
use quote::quote;

use crate::error::Error;
use crate::formula::Kind;
use crate::lowered::Lowered;
use crate::model::Part;
use crate::settings::Constant;
use source::docs::Docs;
use source::literals::ident;
use source::print::Printer;

/// Those whose methods can be called by name.
const PRELUDE_TRAITS: &str = "AsMut AsRef Clone Default DoubleEndedIterator ExactSizeIterator \
    Extend From FromIterator Into IntoIterator Iterator Ord PartialEq PartialOrd TryFrom TryInto";

/// A file that serves as a part's module, through `mod` or `include!`.
pub fn file(part: &Lowered) -> Result<String, Error> {
    let mut out = Printer::new();
    let header = start_file(&mut out);
    module(part, &Docs::NONE, &header, &mut out);
    out.finish()
}

/// A file that serves as the module of a settings file, beside that of its part.
pub fn settings_file(constant: &Constant) -> Result<String, Error> {
    let mut out = Printer::of_settings();
    let header = start_file(&mut out);
    out.block(&Docs::NONE, header, |out| {
        config::constant::constant(constant, &quote!(super::super), out);
    });
    out.finish()
}

/// Gives the header of the module that holds all of a file.
fn start_file(out: &mut Printer) -> TokenStream {
    out.item(
        &Docs::NONE,
        quote!(
            #[allow(unused_imports)]
            pub use self::generated::*;
        ),
    );
    // `cargo fmt` must leave the file as it is. The bare attribute would need the implicit prelude.
    quote! {
        #[allow(clippy::deprecated_cfg_attr)]
        #[cfg_attr(rustfmt, rustfmt::skip)]
        mod generated
    }
}

/// A public module for each part, and beside those the constants.
pub fn modules(parts: &[Lowered], constants: &[Constant]) -> Result<String, Error> {
    let mut out = Printer::new();
    for part in parts {
        let name = ident(&part.module);
        module(part, &source::docs::title(part), &quote!(pub mod #name), &mut out);
    }
    for constant in constants {
        config::constant::constant(constant, &quote!(self), &mut out);
    }
    out.finish()
}

/// Allows the lints that a datasheet's own names and words can set off, and those on casts, which a
/// `const fn` cannot do without and whose ranges the generator has checked. Errors are documented
/// once, on the driver.
fn attributes() -> TokenStream {
    quote! {
        #[allow(
            dead_code, unused_imports, rustdoc::bare_urls, clippy::cast_lossless,
            clippy::cast_possible_truncation, clippy::cast_possible_wrap, clippy::cast_sign_loss,
            clippy::inline_always, clippy::doc_markdown, clippy::doc_link_with_quotes,
            clippy::too_many_lines, clippy::enum_variant_names, clippy::struct_field_names,
            clippy::similar_names, clippy::should_implement_trait, clippy::wrong_self_convention,
            clippy::new_ret_no_self, clippy::len_without_is_empty,
            clippy::iter_not_returning_iterator, clippy::inherent_to_string,
            clippy::used_underscore_binding, clippy::used_underscore_items,
            clippy::pub_underscore_fields, clippy::disallowed_names,
            clippy::many_single_char_names, clippy::wildcard_imports, clippy::missing_errors_doc,
            clippy::match_same_arms, clippy::must_use_candidate, clippy::trivially_copy_pass_by_ref,
            clippy::large_types_passed_by_value, clippy::verbose_bit_mask, clippy::redundant_closure,
            clippy::collapsible_if, clippy::self_named_constructors, clippy::unused_async,
            clippy::manual_map, clippy::manual_ok_err
        )]
    }
}

fn module(part: &Lowered, docs: &Docs, header: &TokenStream, out: &mut Printer) {
    let attributes = attributes();
    out.block(docs, quote!(#attributes #header), |out| {
        imports(part, out);
        values::enums::units(part, out);
        values::ranges::ranges(part, out);
        values::board::board(part, out);
        driver::indices::board_indices(part, out);
        if part.has_bus() {
            driver::types::drivers(part, out);
            formulas::measurements::types(part, out);
            formulas::standalone::calibration(part, out);
            formulas::standalone::formulas(part, out);
            config::methods::config(part, out);
            registers::types::types(part, out);
            status::events::event_enum(part, out);
        } else {
            driver::pins::driver(part, out);
        }
        values::enums::enums(part, out);
        formulas::equations::equations(part, out);
        values::convert::conversions(part, out);
        formulas::calculations::calculations(part, out);
        if part.has_bus() {
            bus::frames::frames(part, out);
            registers::locations::locations(part, out);
            registers::copies::copies(part, out);
            procedures::register_procedures(part, out);
            config::plan::plan(part, |predicate| procedures::of_config(part, predicate), out);
            settings::scales::scales(part, out);
            simulation::table::simulator(part, out);
            simulation::readings::readings(part, out);
        }
    });
}

fn imports(part: &Part, out: &mut Printer) {
    let mut used = Vec::new();
    used.extend(part.mappings.iter().filter_map(|mapping| mapping.outer_kind()));
    for equation in &part.equations {
        used.extend(equation.variables.iter().map(|variable| &variable.kind));
    }
    let arguments = part.actions.iter().flat_map(|action| &action.arguments);
    used.extend(part.board.iter().chain(arguments).map(|parameter| parameter.domain.kind()));
    used.extend(part.measurements.iter().map(|measurement| measurement.domain.kind()));

    let mut units = Vec::new();
    for kind in Kind::BUILT_IN.iter() {
        if used.iter().any(|used| used.type_name == kind.type_name) {
            units.push(ident(&kind.type_name));
        }
    }
    units.sort();
    let units = (!units.is_empty()).then(|| quote!(use ::regsmith::units::{#(#units),*};));

    // A type of the description may hide one of the prelude's traits, and with it that one's methods.
    let mut hidden = Vec::new();
    for name in PRELUDE_TRAITS.split(' ') {
        if part.type_names.contains(name) {
            hidden.push(ident(name));
        }
    }

    out.line(quote! {
        use ::core::prelude::rust_2021::*;
        #(use ::core::prelude::rust_2021::#hidden as _;)*
        #units
        use ::regsmith::{self, Error, OutOfRange, Reading, Status, UnknownCode, support as rt};
    });
}
