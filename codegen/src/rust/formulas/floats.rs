//! A formula of an equation as an expression in `f64`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::formula::{Binary, FormulaId, Leaf, Node, Sign, Unary};
use crate::model::{Equation, Part};
use crate::rust::source::literals::{decimal, float, ident};

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Sum,
    Product,
    Atom,
}

#[derive(Clone, Copy)]
pub struct FloatPrinter<'a> {
    pub part: &'a Part,
    pub equation: &'a Equation,
}

impl FloatPrinter<'_> {
    pub fn print(self, id: FormulaId) -> TokenStream {
        self.operand(id, Precedence::Sum)
    }

    /// The parentheses keep the order of operations, so that this rounds as the command line does.
    fn operand(self, id: FormulaId, loosest: Precedence) -> TokenStream {
        let (tokens, precedence) = self.expression(id);
        if precedence < loosest { quote!((#tokens)) } else { tokens }
    }

    fn expression(self, id: FormulaId) -> (TokenStream, Precedence) {
        let formulas = &self.equation.formulas;
        if let Some([a, b]) = formulas.as_difference(id) {
            return self.sum(a, &quote!(-), b);
        }

        let atom = match formulas[id] {
            _ if let Some(inner) = formulas.as_negation(id) => {
                let inner = self.operand(inner, Precedence::Atom);
                quote!(-#inner)
            }
            _ if let Some((base, times)) = formulas.as_small_power(id) => {
                call("power", &[self.print(base), decimal(times)])
            }
            Node::Number(value) => float(value.to_f64()),
            Node::Pi => quote!(rt::math::PI),
            Node::Leaf(leaf) => self.leaf(leaf),
            Node::Unary(function, inner) => unary(function, self.print(inner)),
            Node::Binary(Binary::Add, a, b) => return self.sum(a, &quote!(+), b),
            Node::Binary(Binary::Multiply, a, b) => return self.product(a, &quote!(*), b),
            Node::Binary(Binary::Divide, a, b) => return self.product(a, &quote!(/), b),
            Node::Binary(Binary::Power, a, b) => call("raised", &[self.print(a), self.print(b)]),
            Node::Binary(Binary::Min, a, b) => call("min", &[self.print(a), self.print(b)]),
            Node::Binary(Binary::Max, a, b) => call("max", &[self.print(a), self.print(b)]),
            Node::Binary(Binary::Mod, a, b) => call("modulo", &[self.print(a), self.print(b)]),
            Node::If(sign, [tested, yes, no]) => {
                let tested = match formulas.as_difference(tested) {
                    Some([a, b]) => call("margin", &[self.print(a), self.print(b)]),
                    None => self.print(tested),
                };
                let name = if sign == Sign::Zero { "if_zero" } else { "if_negative" };
                call(name, &[tested, self.print(yes), self.print(no)])
            }
        };
        (atom, Precedence::Atom)
    }

    fn sum(self, a: FormulaId, sign: &TokenStream, b: FormulaId) -> (TokenStream, Precedence) {
        let a = self.operand(a, Precedence::Sum);
        let b = self.operand(b, Precedence::Product);
        (quote!(#a #sign #b), Precedence::Sum)
    }

    fn product(self, a: FormulaId, sign: &TokenStream, b: FormulaId) -> (TokenStream, Precedence) {
        let a = self.operand(a, Precedence::Product);
        let b = self.operand(b, Precedence::Atom);
        (quote!(#a #sign #b), Precedence::Product)
    }

    fn leaf(self, leaf: Leaf) -> TokenStream {
        match leaf {
            Leaf::Constant(at) => {
                let name = ident(&self.part.constants[at].ident);
                quote!(si::#name)
            }
            Leaf::Variable(index) => {
                let name = ident(&self.equation.variables[index].ident);
                quote!(#name)
            }
            Leaf::Code | Leaf::Operand(_) | Leaf::Board(_) | Leaf::Argument(_) => quote!(f64::NAN),
        }
    }
}

fn unary(function: Unary, argument: TokenStream) -> TokenStream {
    let name = match function {
        Unary::Abs => "abs",
        Unary::Floor => "floor",
        Unary::Ceil => "ceil",
        Unary::Trunc => "trunc",
        Unary::Round => "round",
        Unary::Sqrt => "sqrt",
        Unary::Ln => "ln",
        Unary::Log2 => "log2",
        Unary::Exp => "exp",
        Unary::Kelvin => "kelvin",
        Unary::Celsius => "celsius",
        Unary::Root(times) => return call("root", &[argument, decimal(times)]),
        Unary::NonZero => "non_zero",
        Unary::NonNegative => "non_negative",
    };
    call(name, &[argument])
}

/// A call of a function in the runtime's `math`.
fn call(name: &str, arguments: &[TokenStream]) -> TokenStream {
    let name = ident(name);
    quote!(rt::math::#name(#(#arguments),*))
}
