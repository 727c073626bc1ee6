//! Parses a formula as it is written, with the place of each part.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::dimension::Unit;
use super::lex::{Comparison, Token, tokens};
use super::rational::Rational;
use super::unit::Units;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Span, Text};

/// The name of π. A symbol or a unit of that name comes first.
pub const PI: &str = "pi";

#[derive(Clone, Debug)]
pub struct Expr {
    pub term: Term,
    pub span: Span,
    /// Whether it stands in parentheses.
    pub is_enclosed: bool,
    depth: usize,
}

impl Expr {
    /// It and everything in it.
    pub fn parts(&self) -> Vec<&Self> {
        let mut parts = vec![self];
        let mut at = 0;
        while let Some(part) = parts.get(at) {
            parts.extend(part.term.operands());
            at += 1;
        }
        parts
    }

    /// The names that it holds, with their places.
    pub fn names(&self) -> impl Iterator<Item = (&str, Span)> {
        self.parts().into_iter().filter_map(|part| match &part.term {
            Term::Name(name, span) => Some((name.as_str(), *span)),
            _ => None,
        })
    }
}

impl Term {
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Self::Number(..) | Self::Name(..) => Vec::new(),
            Self::Negate(inner) => vec![inner],
            Self::Binary(_, left, right) | Self::Compare(_, left, right) => vec![left, right],
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Term {
    Number(Rational, Option<Unit>),
    /// `code`, a variable, a constant, or a unit on its own, and its place within any parentheses.
    Name(String, Span),
    Negate(Box<Expr>),
    Binary(Op, Box<Expr>, Box<Expr>),
    Call(String, Vec<Expr>),
    /// Only an argument of a call can be one.
    Compare(Comparison, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// Parses `N` formulas with `=` between them.
pub fn parse<const N: usize>(text: &Text, units: &Units) -> Result<[Expr; N], Diagnostic> {
    let mut parser = Parser {
        tokens: tokens(text)?.into_iter().peekable(),
        units,
        whole: text.span,
        nesting: 0,
    };
    let mut sides = vec![parser.sum()?];
    while sides.len() < N && parser.sign(&['=']).is_some() {
        sides.push(parser.sum()?);
    }

    match parser.tokens.next() {
        Some((Token::Sign(sign), span)) => {
            Err(Diagnostic::new(format!("unexpected `{sign}` in a formula"), span))
        }
        Some((Token::Compare(_), span)) => Err(stray_comparison(span)),
        Some((_, span)) => Err(Diagnostic::new("an operator is missing", span)
            .label("expected `+`, `-`, `*` or `/` before this")),
        None => sides.try_into().map_err(|_| {
            Diagnostic::new("a relation needs an `=`", text.span).help("write `left = right`")
        }),
    }
}

struct Parser<'a> {
    tokens: Peekable<IntoIter<(Token, Span)>>,
    units: &'a Units,
    whole: Span,
    nesting: usize,
}

impl Parser<'_> {
    fn sign(&mut self, signs: &[char]) -> Option<(char, Span)> {
        let sign = match self.tokens.peek()? {
            (Token::Sign(sign), _) => *sign,
            // Datasheets print a letter for "times".
            (Token::Word(word), _) if word == "x" => '*',
            _ => return None,
        };
        if !signs.contains(&sign) {
            return None;
        }
        let (_, span) = self.tokens.next()?;
        Some((sign, span))
    }

    fn too_deep(&self) -> Diagnostic {
        Diagnostic::new(
            format!("the formula is deeper than the limit of {} operations", limits::FORMULA_DEPTH),
            self.whole,
        )
    }

    fn node(&self, term: Term, from: Span, to: Span) -> Result<Expr, Diagnostic> {
        let depth = 1 + term.operands().iter().map(|operand| operand.depth).max().unwrap_or(0);
        if depth > limits::FORMULA_DEPTH {
            Err(self.too_deep())
        } else {
            Ok(Expr { term, span: (from.start..to.end).into(), is_enclosed: false, depth })
        }
    }

    fn binary(&self, op: Op, left: Expr, right: Expr) -> Result<Expr, Diagnostic> {
        let from = left.span;
        let to = right.span;
        self.node(Term::Binary(op, Box::new(left), Box::new(right)), from, to)
    }

    fn argument(&mut self) -> Result<Expr, Diagnostic> {
        let left = self.sum()?;
        if let Some((_, span)) = self.sign(&['=']) {
            return Err(Diagnostic::new("unexpected `=` in a formula", span).help("write `==`"));
        }

        let is_comparison = |(token, _): &(Token, Span)| matches!(token, Token::Compare(_));
        let Some((Token::Compare(comparison), _)) = self.tokens.next_if(is_comparison) else {
            return Ok(left);
        };
        let right = self.sum()?;
        let from = left.span;
        let to = right.span;
        self.node(Term::Compare(comparison, Box::new(left), Box::new(right)), from, to)
    }

    fn sum(&mut self) -> Result<Expr, Diagnostic> {
        let mut left = self.product()?;
        while let Some((sign, _)) = self.sign(&['+', '-']) {
            let right = self.product()?;
            left = self.binary(if sign == '+' { Op::Add } else { Op::Subtract }, left, right)?;
        }
        Ok(left)
    }

    fn product(&mut self) -> Result<Expr, Diagnostic> {
        let mut left = self.signed()?;
        while let Some((sign, _)) = self.sign(&['*', '/']) {
            let right = self.signed()?;
            left = self.binary(if sign == '*' { Op::Multiply } else { Op::Divide }, left, right)?;
        }
        self.refuse_modulo_sign()?;
        Ok(left)
    }

    /// Other languages write `n % 256` or `n mod 256`.
    fn refuse_modulo_sign(&mut self) -> Result<(), Diagnostic> {
        let Some((Token::Word(word), _)) = self.tokens.peek() else { return Ok(()) };
        if word != "%" && word != "mod" {
            return Ok(());
        }

        let mut ahead = self.tokens.clone();
        let (Some((Token::Word(word), span)), Some((next, _))) = (ahead.next(), ahead.next())
        else {
            return Ok(());
        };
        let is_value = match next {
            Token::Word(next) => next != "x",
            _ => matches!(next, Token::Number(_) | Token::Sign('(')),
        };
        if !is_value {
            return Ok(());
        }

        let title = if word == "%" { "`%` is the unit percent" } else { "`mod` is a function" };
        Err(Diagnostic::new(title, span).help("for a remainder, write `mod(a, b)`"))
    }

    fn signed(&mut self) -> Result<Expr, Diagnostic> {
        self.nesting += 1;
        if self.nesting > limits::FORMULA_DEPTH {
            return Err(self.too_deep());
        }

        let expr = match self.sign(&['+', '-']) {
            Some(('+', _)) => self.signed()?,
            Some((_, from)) => {
                let inner = self.signed()?;
                let to = inner.span;
                self.node(Term::Negate(Box::new(inner)), from, to)?
            }
            None => self.power()?,
        };
        self.nesting -= 1;
        Ok(expr)
    }

    fn power(&mut self) -> Result<Expr, Diagnostic> {
        let bare = matches!(self.tokens.peek(), Some((Token::Number(_), _)));
        let base = self.atom()?;
        if self.sign(&['^']).is_none() {
            return Ok(base);
        }

        if bare && matches!(base.term, Term::Number(_, Some(_))) {
            return Err(Diagnostic::new(
                "this power could apply to the number too, or to its unit alone",
                base.span,
            )
            .help("write `(2 A)^2` or `2 * A^2`"));
        }
        let exponent = self.signed()?;
        self.binary(Op::Power, base, exponent)
    }

    fn atom(&mut self) -> Result<Expr, Diagnostic> {
        match self.tokens.next() {
            Some((Token::Number(value), span)) => self.number(value, span),
            Some((Token::Word(name), span)) => match self.sign(&['(']) {
                Some((_, open)) => self.call(name, span, open),
                None => self.node(Term::Name(name, span), span, span),
            },
            Some((Token::Sign('('), open)) => self.enclosed(open),
            Some((Token::Sign(sign), span)) => {
                Err(Diagnostic::new(format!("expected a value before `{sign}`"), span))
            }
            Some((Token::Compare(_), span)) => Err(stray_comparison(span)),
            None => {
                Err(Diagnostic::new("the formula ends where a value should follow", self.whole))
            }
        }
    }

    /// With the unit that follows it, if one does.
    fn number(&mut self, value: Rational, from: Span) -> Result<Expr, Diagnostic> {
        self.refuse_modulo_sign()?;
        let is_unit =
            |(token, _): &(Token, Span)| matches!(token, Token::Word(word) if word != "x");
        let Some((Token::Word(symbol), to)) = self.tokens.next_if(is_unit) else {
            return self.node(Term::Number(value, None), from, from);
        };

        let unit = self.units.unit(&symbol).ok_or_else(|| unknown_unit(&symbol, to, self.units))?;
        self.node(Term::Number(value, Some(unit)), from, to)
    }

    fn call(&mut self, name: String, from: Span, open: Span) -> Result<Expr, Diagnostic> {
        let mut arguments = vec![self.argument()?];
        while self.sign(&[',']).is_some() {
            arguments.push(self.argument()?);
        }

        let close = self.close(open)?;
        if let [only] = &mut arguments[..] {
            only.span = (open.start..close.end).into();
        }
        self.node(Term::Call(name, arguments), from, close)
    }

    fn enclosed(&mut self, open: Span) -> Result<Expr, Diagnostic> {
        let inner = self.sum()?;
        let close = self.close(open)?;
        Ok(Expr { span: (open.start..close.end).into(), is_enclosed: true, ..inner })
    }

    fn close(&mut self, open: Span) -> Result<Span, Diagnostic> {
        self.sign(&[')']).map(|(_, close)| close).ok_or_else(|| {
            Diagnostic::new("this `(` is not closed", open)
                .help("inside `{ }` or `[ ]`, put a formula that holds a comma in quotes")
        })
    }
}

pub fn stray_comparison(span: Span) -> Diagnostic {
    Diagnostic::new("a comparison is no value", span).help("write `if(a > b, 1, 0)`")
}

pub fn unknown_unit(symbol: &str, span: Span, units: &Units) -> Diagnostic {
    let problem = Diagnostic::new(format!("unknown unit `{symbol}`"), span);
    let is_name = ["code", PI].contains(&symbol) || units.names.iter().any(|name| name == symbol);
    if is_name || symbol.contains('.') {
        return problem.help(format!("write `*` between a number and `{symbol}`"));
    }
    if symbol.contains(|c: char| !c.is_ascii() && !"µμΩ°".contains(c)) {
        return problem.help(
            "if this should be `µ` or `Ω`, the file is in another code page; save it as UTF-8",
        );
    }

    if symbol == "dps" {
        return problem.help("write degrees a second as `°/s`");
    }

    let otherwise = "declare it under `units`; if this is a name, write it as in `{ name: 1S }`";
    match units.meant(symbol) {
        // Cells in series, siemens and samples a second are no slips for seconds.
        Some(unit) if !matches!(symbol, "S" | "SPS") => {
            problem.help(format!("did you mean `{unit}`? If not, {otherwise}"))
        }
        _ => problem.help(otherwise),
    }
}
