//! Board equations: a `const fn` for each variable, over quantities, with floats inside.

use std::collections::{BTreeMap, BTreeSet};

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::docs::{self, Docs};
use super::literals::{count, decimal, float, ident};
use super::print::Printer;
use super::values::{constant, quantity_of, raw_of, type_of};
use crate::escape;
use crate::formula::{Class, Kind};
use crate::model::{
    Arithmetic, Equation, Expression, Function, Part, Solution, Variable, VariableIndex,
};
use crate::names::affix;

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
        part.equations.iter().for_each(|equation| module(part, equation, out));
    });
    let docs = Docs::new("The equations' constants and quantities as floats, in base units.");
    out.block(&docs, quote!(#figures mod si), |out| floats(part, out));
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
        (0..equation.variables.len())
            .for_each(|index| Writer { part, equation }.function(index, out));
    });
}

fn figures(variable: &Variable) -> impl Iterator<Item = (Docs, TokenStream)> {
    let Variable { name, kind, .. } = variable;
    let figures = [
        ("_min", "The low end of the datasheet's range for", variable.min),
        ("_max", "The high end of the datasheet's range for", variable.max),
        ("_default", "The usual value of", variable.default),
    ];
    figures.into_iter().filter_map(move |(suffix, meaning, raw)| {
        let raw = raw?;
        let value = constant(kind, raw);
        let constant = ident(&affix("", &variable.ident, suffix).to_uppercase());
        let type_name = type_of(kind);
        let docs = Docs::new(format!(
            "{meaning} {}: {}.",
            escape::code(name),
            escape::line(&kind.show_raw(raw))
        ));
        Some((docs, quote!(pub const #constant: #type_name = #value;)))
    })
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

fn floats(part: &Part, out: &mut Printer) {
    out.line(quote!(
        use super::*;
    ));
    for id in part.equations.iter().flat_map(Equation::constants).collect::<BTreeSet<_>>() {
        let name = ident(&part[id].ident);
        let value = float(part[id].typ.value);
        out.line(quote!(pub const #name: f64 = #value;));
    }
    let variables = part.equations.iter().flat_map(|equation| &equation.variables);
    let by_type: BTreeMap<_, _> = variables.map(|it| (&it.kind.type_name, it)).collect();
    for variable in by_type.into_values() {
        let kind = &variable.kind;
        let type_name = type_of(kind);
        let scale = float(variable.scale());
        let (min, max) = variable.possible().into_inner();
        let [min, max] = [min, max].map(decimal);
        let raw = raw_of(kind);
        let cast = (kind.class == Class::Narrow).then(|| quote!(as i64));
        let value = quantity_of(kind, &quote!(raw), true);
        let from = conversion("from", variable);
        out.item(
            &Docs::NONE,
            quote! {
                pub const fn #from(value: #type_name) -> f64 {
                    rt::math::real(#raw #cast, #min, #max) / #scale
                }
            },
        );
        let to = conversion("to", variable);
        let mut body = quote!(rt::math::whole(value * #scale, #min, #max));
        if *kind != Kind::COUNT {
            body = quote!(match #body { Some(raw) => Some(#value), None => None, });
        }
        out.item(&Docs::NONE, quote!(pub const fn #to(value: f64) -> Option<#type_name> { #body }));
    }
}

struct Writer<'a> {
    part: &'a Part,
    equation: &'a Equation,
}

impl Writer<'_> {
    fn function(&self, index: VariableIndex, out: &mut Printer) {
        let Some((relation, solution)) = self.equation.source_of(index) else { return };
        let variable = &self.equation.variables[index];
        let given: BTreeSet<_> =
            solution.expressions().into_iter().flat_map(Expression::variables).collect();
        let given: Vec<&Variable> =
            given.into_iter().map(|index| &self.equation.variables[index]).collect();

        let roots = if solution.has_two() {
            " There are two roots, and the lower comes first."
        } else {
            ""
        };
        let range =
            variable.show_range().map(|range| format!(" Its range is {}.", escape::line(&range)));
        let from = match self.equation.relations.len() {
            1 => String::new(),
            _ => format!(" from {}", escape::code(&relation.text)),
        };
        let facts = format!(
            "Solves for {}{from}.{roots}{}",
            escape::code(&variable.name),
            range.unwrap_or_default()
        );
        let name = ident(&variable.ident);
        let names: Vec<_> = given.iter().map(|own| ident(&own.ident)).collect();
        let types = given.iter().map(|own| type_of(&own.kind));
        let values = given.iter().zip(&names).map(|(own, name)| {
            let from = conversion("from", own);
            listed(own, quote!(si::#from(#name)))
        });
        let result = type_of(&variable.kind);
        let result =
            if solution.has_two() { quote!([Option<#result>; 2]) } else { quote!(Option<#result>) };
        let body = self.body(variable, solution);
        out.item(&Docs::with_facts(&variable.doc, &facts), quote! {
            pub const fn #name(#(#names: #types),*) -> #result { #(let #names = #values;)* #body }
        });
    }

    fn body(&self, variable: &Variable, solution: &Solution) -> TokenStream {
        let name = ident(&variable.ident);
        let convert = |value: TokenStream| {
            let to = conversion("to", variable);
            let value = listed(variable, value);
            quote!(si::#to(#value))
        };
        let all =
            |terms: &[Expression]| terms.iter().map(|it| self.expression(it)).collect::<Vec<_>>();
        let roots = match solution {
            Solution::One(expression) => return convert(self.expression(expression)),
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
        let [low, high] = [0, 1].map(count).map(|at| convert(quote!(#name[#at])));
        let result = if solution.has_two() { quote!([#low, #high]) } else { low };
        quote!(let #name = #roots; #result)
    }

    /// The parentheses keep the order of operations, so that this rounds as the command line does.
    fn expression(&self, expression: &Expression) -> TokenStream {
        let operand = |inner: &Expression, loosest: u8| {
            let tokens = self.expression(inner);
            if binding(inner) < loosest { quote!((#tokens)) } else { tokens }
        };
        match expression {
            Expression::Number(value) => float(*value),
            Expression::Pi => quote!(rt::math::PI),
            Expression::Constant(id) => {
                let name = ident(&self.part[*id].ident);
                quote!(si::#name)
            }
            Expression::Variable(index) => {
                let name = ident(&self.equation.variables[*index].ident);
                quote!(#name)
            }
            Expression::Negate(inner) => {
                let inner = operand(inner, binding(expression));
                quote!(-#inner)
            }
            Expression::Binary(operator, left, right) => {
                let left = operand(left, binding(expression));
                let right = operand(right, binding(expression) + 1);
                match operator {
                    Arithmetic::Add => quote!(#left + #right),
                    Arithmetic::Subtract => quote!(#left - #right),
                    Arithmetic::Multiply => quote!(#left * #right),
                    Arithmetic::Divide => quote!(#left / #right),
                }
            }
            Expression::Call(function, argument) => {
                let (name, times) = match function {
                    Function::Sqrt => ("sqrt", None),
                    Function::Exp => ("exp", None),
                    Function::Ln => ("ln", None),
                    Function::Kelvin => ("kelvin", None),
                    Function::Celsius => ("celsius", None),
                    Function::Power(times) => ("power", Some(times)),
                    Function::Root(times) => ("root", Some(times)),
                    Function::NonZero => ("non_zero", None),
                    Function::NonNegative => ("non_negative", None),
                    Function::PositivePart => ("positive_part", None),
                };
                let name = ident(name);
                let argument = self.expression(argument);
                let times = times.map(|times| decimal(*times)).into_iter();
                quote!(rt::math::#name(#argument #(, #times)*))
            }
        }
    }
}

fn binding(form: &Expression) -> u8 {
    match form {
        Expression::Binary(Arithmetic::Add | Arithmetic::Subtract, ..) => 0,
        Expression::Binary(..) => 1,
        _ => 2,
    }
}
