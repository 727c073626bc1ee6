//! Parses a formula into a tree.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::lex::{Token, tokens};
use super::rational::Rational;
use super::unit::{Unit, Units};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::source::Text;

#[derive(Clone, Debug)]
pub struct Expr {
    pub term: Term,
    pub span: Span,
    depth: usize,
}

#[derive(Clone, Debug)]
pub enum Term {
    Number(Rational, Option<Unit>),
    /// `code`, a variable, a constant, or a unit on its own.
    Name(String),
    Negate(Box<Expr>),
    Binary(Op, Box<Expr>, Box<Expr>),
    Call(String, Vec<Expr>),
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
        self.tokens.next_if(|_| signs.contains(&sign)).map(|(_, span)| (sign, span))
    }

    fn too_deep(&self) -> Diagnostic {
        Diagnostic::new(
            format!("the formula is deeper than the limit of {} operations", limits::FORMULA_DEPTH),
            self.whole,
        )
    }

    fn node(&self, term: Term, from: Span, to: Span) -> Result<Expr, Diagnostic> {
        let depth = 1 + match &term {
            Term::Number(..) | Term::Name(_) => 0,
            Term::Negate(inner) => inner.depth,
            Term::Call(_, arguments) => {
                arguments.iter().map(|argument| argument.depth).max().unwrap_or(0)
            }
            Term::Binary(_, left, right) => left.depth.max(right.depth),
        };
        if depth > limits::FORMULA_DEPTH {
            Err(self.too_deep())
        } else {
            Ok(Expr { term, span: (from.start..to.end).into(), depth })
        }
    }

    fn binary(&self, op: Op, left: Expr, right: Expr) -> Result<Expr, Diagnostic> {
        let from = left.span;
        let to = right.span;
        self.node(Term::Binary(op, Box::new(left), Box::new(right)), from, to)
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
        Ok(left)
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
            Some((Token::Number(value), from)) => {
                match self
                    .tokens
                    .next_if(|(token, _)| matches!(token, Token::Word(word) if word != "x"))
                {
                    Some((Token::Word(symbol), to)) => {
                        let unit = self
                            .units
                            .unit(&symbol)
                            .ok_or_else(|| unknown_unit(&symbol, to, self.units))?;
                        self.node(Term::Number(value, Some(unit)), from, to)
                    }
                    _ => self.node(Term::Number(value, None), from, from),
                }
            }
            Some((Token::Word(name), from)) => match self.sign(&['(']) {
                Some((_, open)) => {
                    let mut arguments = vec![self.sum()?];
                    while self.sign(&[',']).is_some() {
                        arguments.push(self.sum()?);
                    }
                    let close = self.close(open)?;
                    if let [only] = &mut arguments[..] {
                        only.span = (open.start..close.end).into();
                    }
                    self.node(Term::Call(name, arguments), from, close)
                }
                None => self.node(Term::Name(name), from, from),
            },
            Some((Token::Sign('('), open)) => self.closed(open),
            Some((Token::Sign(sign), span)) => {
                Err(Diagnostic::new(format!("expected a value before `{sign}`"), span))
            }
            None => {
                Err(Diagnostic::new("the formula ends where a value should follow", self.whole))
            }
        }
    }

    fn closed(&mut self, open: Span) -> Result<Expr, Diagnostic> {
        let inner = self.sum()?;
        let close = self.close(open)?;
        Ok(Expr { span: (open.start..close.end).into(), ..inner })
    }

    fn close(&mut self, open: Span) -> Result<Span, Diagnostic> {
        self.sign(&[')'])
            .map(|(_, close)| close)
            .ok_or_else(|| Diagnostic::new("this `(` is not closed", open))
    }
}

pub fn unknown_unit(symbol: &str, span: Span, units: &Units) -> Diagnostic {
    Diagnostic::new(format!("unknown unit `{symbol}`"), span).help(match units.meant(symbol) {
        _ if symbol == "code" => "write `*` between a number and `code`".to_owned(),
        _ if symbol.contains(|c: char| !c.is_ascii() && !"µμΩ°".contains(c)) => {
            "if this should be `µ` or `Ω`, the file is in another code page; save it as UTF-8"
                .to_owned()
        }
        Some(unit) => format!("did you mean `{unit}`?"),
        None => "declare it under `units`; if this is a name, write `{ name: ... }`".to_owned(),
    })
}
