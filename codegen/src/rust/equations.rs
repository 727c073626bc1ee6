//! Board equations: a `const fn` for each variable, over quantities, with floats inside.

use std::collections::{BTreeMap, BTreeSet};

use heck::ToSnakeCase;
use quote::quote;

use super::code::{decimal_text, ident};
use super::convert;
use super::docs::Docs;
use super::print::Printer;
use crate::escape;
use crate::formula::Class;
use crate::model::{Arithmetic, Equation, Form, Function, Part, Solution, Variable, VariableIndex};
use crate::names::affix;

/// A datasheet's figures and formulas are printed as they are, whatever they resemble.
const FIGURES: &str = "#[allow(clippy::approx_constant, clippy::unreadable_literal, clippy::excessive_precision)]";
const FORMULAS: &str =
    "#[allow(clippy::eq_op, clippy::manual_midpoint, clippy::module_inception, clippy::too_many_arguments)]";

pub fn equations(part: &Part, out: &mut Printer) {
    if part.equations.is_empty() {
        return;
    }
    out.gap();
    out.docs(&Docs::new("The datasheet's board equations, with a function for each variable.").add(
        "They use the typical value of each constant, and give `None` for a design that is impossible. They work in \
         `f64`: call them in a `const`, and they cost no flash.",
    ));
    out.lines(&[FIGURES, FORMULAS]);
    out.block("pub mod equations", |out| part.equations.iter().for_each(|equation| module(part, equation, out)));
    out.gap();
    out.docs(&Docs::new("The equations' constants and quantities as floats, in base units."));
    out.lines(&[FIGURES]);
    out.block("mod si", |out| floats(part, out));
}

fn module(part: &Part, equation: &Equation, out: &mut Printer) {
    let mut docs = Docs::plain(&equation.doc);
    for relation in &equation.relations {
        docs = docs.add(escape::code(&relation.text));
    }
    for constant in equation.constants().into_iter().map(|id| &part[id]) {
        let about = format!("{}. {}", constant.show(), escape::one_line(&constant.doc));
        docs = docs.add(format!("{} is {}", escape::code(&constant.name), escape::line(&about)));
    }
    if !equation.section.is_empty() {
        docs = docs.add(format!("Datasheet section {}.", escape::line(&escape::one_line(&equation.section))));
    }
    out.gap();
    out.docs(&docs);
    out.block(&format!("pub mod {}", equation.module), |out| {
        out.lines(&["use super::super::*;"]);
        equation.variables.iter().for_each(|variable| figures(variable, out));
        (0..equation.variables.len()).for_each(|index| Writer { part, equation }.function(index, out));
    });
}

fn figures(variable: &Variable, out: &mut Printer) {
    let Variable { name, kind, .. } = variable;
    let figures = [
        ("_min", "The low end of the datasheet's range for", variable.min),
        ("_max", "The high end of the datasheet's range for", variable.max),
        ("_default", "The usual value of", variable.default),
    ];
    for (suffix, meaning, raw) in figures {
        let Some(raw) = raw else { continue };
        let constant = affix("", &variable.ident, suffix).to_uppercase();
        let (constant, type_name) = (ident(&constant), ident(&kind.type_name));
        let value = convert::constant(kind, raw);
        let docs = Docs::new(format!("{meaning} {}: {}.", escape::code(name), escape::line(&kind.show_raw(raw))));
        out.item(&docs, quote!(pub const #constant: #type_name = #value;));
    }
}

/// The name that a variable's conversions end in.
fn quantity(variable: &Variable) -> String {
    variable.kind.type_name.to_snake_case()
}

/// A float, which is not a number unless the variable can have that value.
fn listed(variable: &Variable, float: String) -> String {
    if variable.values.is_empty() { float } else { format!("rt::math::one_of({float}, &{:?})", variable.listed()) }
}

fn floats(part: &Part, out: &mut Printer) {
    out.lines(&["use super::*;", ""]);
    for id in part.equations.iter().flat_map(Equation::constants).collect::<BTreeSet<_>>() {
        out.lines(&[&format!("pub const {}: f64 = {:?};", part[id].ident, part[id].typ.value)]);
    }
    let variables = part.equations.iter().flat_map(|equation| &equation.variables);
    for (name, variable) in variables.map(|variable| (quantity(variable), variable)).collect::<BTreeMap<_, _>>() {
        let (type_name, unit, scale) = (&variable.kind.type_name, &variable.kind.raw_unit, variable.scale());
        let range = variable.possible();
        let range = format!("{}, {}", decimal_text(*range.start()), decimal_text(*range.end()));
        let (raw, value) = match variable.kind.class {
            Class::Time => ("rt::nanos(value)".to_owned(), "rt::duration(raw)".to_owned()),
            Class::Narrow => (format!("value.{unit}() as i64"), format!("{type_name}::from_{unit}(raw as i32)")),
            Class::Wide | Class::Count => (format!("value.{unit}()"), format!("{type_name}::from_{unit}(raw)")),
        };
        out.gap();
        out.block(&format!("pub const fn from_{name}(value: {type_name}) -> f64"), |out| {
            out.lines(&[&format!("rt::math::real({raw}, {range}) / {scale:e}")]);
        });
        out.gap();
        out.block(&format!("pub const fn to_{name}(value: f64) -> Option<{type_name}>"), |out| {
            out.block(&format!("match rt::math::whole(value * {scale:e}, {range})"), |out| {
                out.lines(&[&format!("Some(raw) => Some({value}),"), "None => None,"]);
            });
        });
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
        let given: BTreeSet<_> = solution.forms().into_iter().flat_map(Form::variables).collect();
        let given: Vec<&Variable> = given.into_iter().map(|index| &self.equation.variables[index]).collect();

        let roots = if solution.has_two() { " There are two roots, and the lower comes first." } else { "" };
        let range = variable.show_range().map(|range| escape::line(&range));
        let checked = if variable.values.is_empty() { ", which is not checked," } else { "" };
        let docs = Docs::plain(&variable.doc)
            .add(format!("Solves {} for {}.{roots}", escape::code(&relation.text), escape::code(&variable.name)))
            .add(range.map_or(String::new(), |range| format!("The datasheet's range{checked} is {range}.")));
        let parameters: Vec<_> = given.iter().map(|own| format!("{}: {}", own.ident, own.kind.type_name)).collect();
        let result = format!("Option<{}>", variable.kind.type_name);
        let result = if solution.has_two() { format!("[{result}; 2]") } else { result };
        out.gap();
        out.docs(&docs);
        out.lines(&["#[must_use]"]);
        out.block(&format!("pub const fn {}({}) -> {result}", variable.ident, parameters.join(", ")), |out| {
            for own in given {
                let value = listed(own, format!("si::from_{}({})", quantity(own), own.ident));
                out.lines(&[&format!("let {} = {value};", own.ident)]);
            }
            self.body(variable, solution, out);
        });
    }

    fn body(&self, variable: &Variable, solution: &Solution, out: &mut Printer) {
        let (name, convert) = (&variable.ident, format!("si::to_{}", quantity(variable)));
        let forms = |forms: &[Form]| forms.iter().map(|form| self.form(form)).collect::<Vec<_>>();
        match solution {
            Solution::One(form) => return out.lines(&[&format!("{convert}({})", listed(variable, self.form(form)))]),
            Solution::Two(both) => out.list(&format!("let {name} = rt::math::sorted("), &forms(both), ");"),
            Solution::Roots { polynomial, poles } => {
                let poles: Vec<_> = poles.iter().map(|pole| format!("&[{}]", forms(pole).join(", "))).collect();
                let after = format!(", &[{}]);", poles.join(", "));
                let mut terms = forms(polynomial);
                terms.resize(3, "0.0".to_owned());
                out.list(&format!("let {name} = rt::math::roots("), &terms, &after);
            }
        }
        let [low, high] = [0, 1].map(|at| format!("{convert}({})", listed(variable, format!("{name}[{at}]"))));
        out.lines(&[&if solution.has_two() { format!("[{low}, {high}]") } else { low }]);
    }

    /// The parentheses keep the order of operations, so that this rounds as the command line does.
    fn form(&self, form: &Form) -> String {
        let operand = |inner: &Form, loosest: u8| match binding(inner) < loosest {
            true => format!("({})", self.form(inner)),
            false => self.form(inner),
        };
        match form {
            Form::Number(value) => format!("{value:?}"),
            Form::Pi => "rt::math::PI".to_owned(),
            Form::Constant(id) => format!("si::{}", self.part[*id].ident),
            Form::Variable(index) => self.equation.variables[*index].ident.clone(),
            Form::Negate(inner) => format!("-{}", operand(inner, binding(form))),
            Form::Binary(op, left, right) => {
                let sign = match op {
                    Arithmetic::Add => '+',
                    Arithmetic::Subtract => '-',
                    Arithmetic::Multiply => '*',
                    Arithmetic::Divide => '/',
                };
                format!("{} {sign} {}", operand(left, binding(form)), operand(right, binding(form) + 1))
            }
            Form::Call(function, argument) => {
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
                let times = times.map_or(String::new(), |times| format!(", {times}"));
                format!("rt::math::{name}({}{times})", self.form(argument))
            }
        }
    }
}

fn binding(form: &Form) -> u8 {
    match form {
        Form::Binary(Arithmetic::Add | Arithmetic::Subtract, ..) => 0,
        Form::Binary(..) => 1,
        _ => 2,
    }
}
