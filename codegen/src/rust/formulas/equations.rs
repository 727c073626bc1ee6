//! Board equations: a `const fn` for each variable, over quantities, with floats inside.

use std::collections::{BTreeMap, BTreeSet};

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::escape;
use crate::formula::{Class, FormulaId, Kind};
use crate::model::{Equation, Part, Solution, Variable, VariableIndex};
use crate::names::affix;
use crate::rust::formulas::floats::FloatPrinter;
use crate::rust::source::docs::{self, Docs};
use crate::rust::source::literals::{count, decimal, float, ident};
use crate::rust::source::print::Printer;
use crate::rust::values::types::{constant, quantity_of, raw_of, type_of};

pub fn equations(part: &Part, out: &mut Printer) {
    if part.equations.is_empty() {
        return;
    }

    // A datasheet's figures and formulas are printed as they are, whatever they resemble.
    let figures = quote! {
        #[allow(clippy::approx_constant, clippy::unreadable_literal, clippy::excessive_precision)]
    };
    let formulas = quote! {
        #[allow(
            clippy::eq_op,
            clippy::manual_midpoint,
            clippy::module_inception,
            clippy::too_many_arguments,
        )]
    };

    let docs = Docs::new("The datasheet's board equations, with a function for each variable.")
        .add(
            "They use the typical value of each constant, and give `None` for a design that is \
             impossible. A datasheet's range for a variable is not checked, but a list of its \
             values is. They work in `f64`: call them in a `const`, and they cost no flash.",
        );
    out.block(&docs, quote!(#figures #formulas pub mod equations), |out| {
        for equation in &part.equations {
            module(part, equation, out);
        }
    });

    let docs = Docs::new("The equations' constants and quantities as floats, in base units.");
    out.block(&docs, quote!(#figures mod si), |out| base_units(part, out));
}

fn module(part: &Part, equation: &Equation, out: &mut Printer) {
    let mut docs = Docs::with_facts(&equation.doc, &docs::section(&equation.section));
    for relation in &equation.relations {
        docs = docs.add(escape::code(&relation.text));
    }
    for constant in equation.constants().into_iter().map(|id| &part[id]) {
        let about = format!("{}. {}", constant.show(), escape::one_line(&constant.doc));
        docs = docs.add(format!("{} is {}", escape::code(&constant.name), escape::line(&about)));
    }

    let name = ident(&equation.module);
    out.block(&docs, quote!(pub mod #name), |out| {
        out.line(quote!(
            use super::super::*;
        ));
        out.constants(equation.variables.iter().flat_map(figures));
        for index in 0..equation.variables.len() {
            function(FloatPrinter { part, equation }, index, out);
        }
    });
}

/// The constants for a variable's `min`, `max` and `default`.
fn figures(variable: &Variable) -> Vec<(Docs, TokenStream)> {
    let Variable { name, kind, .. } = variable;
    let figures = [
        ("_min", "The low end of the datasheet's range for", variable.min),
        ("_max", "The high end of the datasheet's range for", variable.max),
        ("_default", "The usual value of", variable.default),
    ];

    let mut constants = Vec::new();
    for (suffix, meaning, raw) in figures {
        let Some(raw) = raw else { continue };
        let shown = escape::line(&kind.show_raw(raw));
        let docs = Docs::new(format!("{meaning} {}: {shown}.", escape::code(name)));
        let value = constant(kind, raw);
        let constant = ident(&affix("", &variable.ident, suffix).to_uppercase());
        let type_name = type_of(kind);
        constants.push((docs, quote!(pub const #constant: #type_name = #value;)));
    }
    constants
}

/// The function of the module `si` that converts a variable's quantity `from` or `to`.
fn conversion(way: &str, variable: &Variable) -> Ident {
    format_ident!("{way}_{}", variable.kind.type_name.to_snake_case())
}

/// A float, which is not a number unless the variable can have that value.
fn listed(variable: &Variable, value: TokenStream) -> TokenStream {
    let values = variable.listed().into_iter().map(float);
    if variable.values.is_empty() {
        value
    } else {
        quote!(rt::math::one_of(#value, &[#(#values),*]))
    }
}

/// The body of the module `si`.
fn base_units(part: &Part, out: &mut Printer) {
    out.line(quote!(
        use super::*;
    ));
    for id in part.equations.iter().flat_map(Equation::constants).collect::<BTreeSet<_>>() {
        let name = ident(&part[id].ident);
        let value = float(part[id].typ.value);
        out.line(quote!(pub const #name: f64 = #value;));
    }

    let mut by_type = BTreeMap::new();
    for variable in part.equations.iter().flat_map(|equation| &equation.variables) {
        by_type.insert(&variable.kind.type_name, variable);
    }
    for variable in by_type.into_values() {
        conversions(variable, out);
    }
}

/// The functions from a variable's type to a float, and back.
fn conversions(variable: &Variable, out: &mut Printer) {
    let kind = &variable.kind;
    let type_name = type_of(kind);
    let scale = float(variable.scale());
    let (min, max) = variable.possible().into_inner();
    let [min, max] = [min, max].map(decimal);

    let from = conversion("from", variable);
    let mut raw = raw_of(kind);
    if kind.class == Class::Narrow {
        raw = quote!(#raw as i64);
    }
    let body = quote!(rt::math::real(#raw, #min, #max) / #scale);
    out.item(&Docs::NONE, quote!(pub const fn #from(value: #type_name) -> f64 { #body }));

    let to = conversion("to", variable);
    let mut body = quote!(rt::math::whole(value * #scale, #min, #max));
    if *kind != Kind::COUNT {
        let value = quantity_of(kind, &quote!(raw), true);
        body = quote!(match #body { Some(raw) => Some(#value), None => None, });
    }
    out.item(&Docs::NONE, quote!(pub const fn #to(value: f64) -> Option<#type_name> { #body }));
}

/// The function that gives a variable, if some relation can be solved for it.
fn function(floats: FloatPrinter<'_>, index: VariableIndex, out: &mut Printer) {
    let equation = floats.equation;
    let Some((relation, solution)) = equation.source_of(index) else { return };
    let variable = &equation.variables[index];

    let mut facts = format!("Solves for {}", escape::code(&variable.name));
    if equation.relations.len() > 1 {
        facts += &format!(" from {}", escape::code(&relation.text));
    }
    facts += ".";
    if solution.has_two() {
        facts += " There are two roots, and the lower comes first.";
    }
    if let Some(range) = variable.show_range() {
        facts += &format!(" Its range is {}.", escape::line(&range));
    }

    let mut parameters = Vec::new();
    let mut statements = Vec::new();
    for index in equation.formulas.variables(&solution.formulas()) {
        let given = &equation.variables[index];
        let name = ident(&given.ident);
        let type_name = type_of(&given.kind);
        let from = conversion("from", given);
        let value = listed(given, quote!(si::#from(#name)));
        parameters.push(quote!(#name: #type_name));
        statements.push(quote!(let #name = #value;));
    }

    let name = ident(&variable.ident);
    let type_name = type_of(&variable.kind);
    let result = if solution.has_two() {
        quote!([Option<#type_name>; 2])
    } else {
        quote!(Option<#type_name>)
    };
    let body = body(floats, variable, solution);
    out.item(
        &Docs::with_facts(&variable.doc, &facts),
        quote!(pub const fn #name(#(#parameters),*) -> #result { #(#statements)* #body }),
    );
}

fn body(floats: FloatPrinter<'_>, variable: &Variable, solution: &Solution) -> TokenStream {
    let convert = |value: TokenStream| {
        let to = conversion("to", variable);
        let value = listed(variable, value);
        quote!(si::#to(#value))
    };
    let all = |ids: &[FormulaId]| ids.iter().map(|id| floats.print(*id)).collect::<Vec<_>>();

    let roots = match solution {
        Solution::One(formula) => return convert(floats.print(*formula)),
        Solution::Two(both) => {
            let both = all(both);
            quote!(rt::math::sorted([#(#both),*]))
        }
        Solution::Roots { polynomial, poles } => {
            let poles = poles.iter().map(|pole| all(pole)).map(|terms| quote!(&[#(#terms),*]));
            let mut terms = all(polynomial);
            terms.resize(3, quote!(0.0));
            quote!(rt::math::roots([#(#terms),*], &[#(#poles),*]))
        }
    };

    let name = ident(&variable.ident);
    let [low, high] = [0, 1].map(count).map(|at| convert(quote!(#name[#at])));
    let result = if solution.has_two() { quote!([#low, #high]) } else { low };
    quote!(let #name = #roots; #result)
}
