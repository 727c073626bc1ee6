//! The body of a calculation's function.

use std::collections::{HashMap, HashSet};

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::formula::Class;
use crate::lowered::{
    Calculation, FactorSlot, Fetch, Lowered, Op, Output, RealFunction, Type, ValueId,
};
use crate::model::{Domain, Piece, max_code};
use crate::rust::source::code::{Raw, join};
use crate::rust::source::literals::{
    argument, count, decimal, hex, ident, int, local, pattern, unique,
};
use crate::rust::values::types::{domain_type, quantity_of, raw_value};

/// An expression with more operations than this gets a variable, so that lines stay short.
const INLINE_OPERATIONS: usize = 2;

/// An expression, and whether it needs parentheses as an operand.
#[derive(Clone)]
struct Printed {
    tokens: TokenStream,
    /// How many operations it holds.
    operations: usize,
}

impl Printed {
    fn atom(tokens: TokenStream) -> Self {
        Self { tokens, operations: 0 }
    }

    fn operand(&self) -> TokenStream {
        let tokens = &self.tokens;
        if self.operations == 0 { tokens.clone() } else { quote!((#tokens)) }
    }
}

pub struct Body<'a> {
    part: &'a Lowered,
    calculation: &'a Calculation,
    printed: HashMap<ValueId, Printed>,
    taken: HashSet<String>,
    statements: TokenStream,
}

impl<'a> Body<'a> {
    /// `taken` are the names of the parameters.
    pub fn print(
        part: &'a Lowered,
        calculation: &'a Calculation,
        taken: HashSet<String>,
    ) -> TokenStream {
        let needed = calculation.needed();
        let mut uses = HashMap::<ValueId, usize>::new();
        let operands = needed.iter().flat_map(|id| calculation[*id].0.operands());
        for id in operands.copied().chain(calculation.results()) {
            *uses.entry(id).or_default() += 1;
        }

        let mut body =
            Self { part, calculation, printed: HashMap::new(), taken, statements: quote!() };
        for id in needed {
            body.value(id, uses[&id] > 1);
        }

        let results: Vec<_> =
            calculation.outputs.iter().map(|output| body.result(output)).collect();
        let result =
            if results.len() == 1 { quote!(#(#results)*) } else { quote!((#(#results),*)) };
        let statements = body.statements;
        quote!(#statements Some(#result))
    }

    fn size(&self, id: ValueId) -> u32 {
        self.calculation[id].1.size()
    }

    fn bind(&mut self, name: &str, of: Type, value: &TokenStream) -> Ident {
        let name = if name.is_empty() { format!("v{}", self.taken.len()) } else { name.to_owned() };
        let name = unique(&mut self.taken, &[name]);
        if let Type::Whole(..) = of {
            let integer = int(of.size());
            self.statements.extend(quote!(let #name: #integer = #value;));
        } else {
            self.statements.extend(quote!(let #name = #value;));
        }
        name
    }

    fn value(&mut self, id: ValueId, is_shared: bool) {
        let (op, of) = &self.calculation[id];
        let tokens = self.expression(op, *of);
        let inner = op.operands().iter().map(|id| self.printed[id].operations);
        let operations = inner.sum::<usize>() + 1;

        let printed = match op {
            Op::Constant(_) | Op::Truth(_) | Op::RealConstant(_) | Op::NoValue => {
                Printed::atom(tokens)
            }
            Op::RealOf(..) if !is_shared && operations <= INLINE_OPERATIONS => {
                Printed::atom(tokens)
            }
            Op::Among(..) if !is_shared => Printed::atom(tokens),
            _ if is_shared
                || operations > INLINE_OPERATIONS
                || *of == Type::Real
                || matches!(op, Op::Fetch(_) | Op::Table(..) | Op::Select(_)) =>
            {
                let name = match op {
                    Op::Fetch(Fetch::Code { pieces, .. }) => {
                        &*self.part.field_of(pieces[pieces.len() - 1]).method
                    }
                    _ => "",
                };
                let name = self.bind(name, *of, &tokens);
                Printed::atom(quote!(#name))
            }
            _ => Printed { tokens, operations },
        };
        self.printed.insert(id, printed);
    }

    /// An integer in `size` bits, or any other value as it is.
    fn sized(&self, id: ValueId, size: u32) -> Printed {
        let printed = self.printed[&id].clone();
        if self.size(id) == size || matches!(self.calculation[id].0, Op::Constant(_)) {
            return printed;
        }
        let operand = printed.operand();
        let to = int(size);
        Printed { tokens: quote!(#operand as #to), operations: 1 }
    }

    /// A `Real` as the receiver of a call.
    fn receiver(&self, id: ValueId) -> TokenStream {
        let tokens = &self.printed[&id].tokens;
        if matches!(self.calculation[id].0, Op::RealConstant(_)) {
            quote!((#tokens))
        } else {
            tokens.clone()
        }
    }

    fn expression(&self, op: &Op, of: Type) -> TokenStream {
        let size = op.operands().iter().map(|id| self.size(*id)).fold(of.size(), u32::max);
        let operand = |id: &ValueId| self.sized(*id, size).operand();
        let binary = |[a, b]: &[ValueId; 2], operator: TokenStream| {
            let [a, b] = [a, b].map(operand);
            quote!(#a #operator #b)
        };

        let (value, size) = match op {
            Op::Constant(value) => return decimal(*value),
            Op::Fetch(fetch) => return self.fetch(fetch, of),
            Op::Subtract([zero, a]) if self.calculation[*zero].0 == Op::Constant(0) => {
                let a = operand(a);
                (quote!(-#a), size)
            }
            Op::Add(both) => (binary(both, quote!(+)), size),
            Op::Subtract(both) => (binary(both, quote!(-)), size),
            Op::Multiply(both) => (binary(both, quote!(*)), size),
            Op::Floor(both) => {
                let size = size.max(64);
                let function = if size == 64 { quote!(long_floor) } else { quote!(wide_floor) };
                let [a, b] = both.map(|id| self.sized(id, size).tokens);
                (quote!(rt::#function(#a, #b)), size)
            }
            Op::ShiftRight(a, by) => {
                let a = operand(a);
                let by = decimal(*by);
                (quote!(#a >> #by), size)
            }
            Op::Mask(a, bits) => {
                let a = operand(a);
                let mask = hex(max_code(*bits));
                (quote!(#a & #mask), size)
            }
            Op::BitLength(a) => {
                let integer = int(self.size(*a));
                let a = &self.printed[a].tokens;
                return quote!((#integer::BITS - #integer::leading_zeros(#a)) as i32);
            }
            Op::PowerOfTwo(a) => {
                let one = int(of.size());
                let a = self.printed[a].operand();
                return quote!((1 as #one) << #a);
            }
            Op::Table(key, arms) => {
                let key = &self.printed[key].tokens;
                let mut patterns: Vec<_> =
                    arms.iter().map(|(codes, _)| pattern(&[*codes])).collect();
                patterns.pop();
                patterns.push(quote!(_));
                let numbers = arms.iter().map(|(_, number)| decimal(*number));
                return quote!(match #key { #(#patterns => #numbers,)* });
            }
            Op::Select([test, yes, no]) => {
                let test = &self.printed[test].tokens;
                let size = of.size().max(self.size(*yes)).max(self.size(*no));
                let [yes, no] = [yes, no].map(|id| self.sized(*id, size));
                let [yes, no] = [yes, no].map(|branch| {
                    if size == of.size() {
                        return branch.tokens;
                    }
                    let (operand, to) = (branch.operand(), int(size));
                    quote!(#operand as #to)
                });
                (quote!(if #test { #yes } else { #no }), size)
            }
            Op::Less(both) => return binary(both, quote!(<)),
            Op::Equal(both) => return binary(both, quote!(==)),
            Op::And(both) => return binary(both, quote!(&&)),
            Op::Among(a, ranges) => {
                let a = &self.printed[a].tokens;
                let ranges = pattern(ranges);
                return quote!(matches!(#a, #ranges));
            }
            Op::Truth(is_so) => return quote!(#is_so),
            _ => return self.real(op),
        };

        let to = int(of.size());
        if size == of.size() { value } else { quote!((#value) as #to) }
    }

    fn real(&self, op: &Op) -> TokenStream {
        match op {
            Op::RealOf(a, exponent) => {
                let size = self.size(*a).max(64);
                let function = if size == 64 { quote!(new) } else { quote!(wide) };
                let a = self.sized(*a, size).tokens;
                let exponent = decimal(*exponent);
                quote!(rt::Real::#function(#a, #exponent))
            }
            Op::Float([mantissa, exponent]) => {
                let mantissa = self.sized(*mantissa, 64).tokens;
                let exponent = &self.printed[exponent].tokens;
                quote!(rt::Real::new(#mantissa, #exponent))
            }
            Op::RealConstant(value) => {
                let [top, bottom] = [value.numerator(), value.denominator()].map(decimal);
                quote!(const { rt::Real::ratio(#top, #bottom) })
            }
            Op::PlusWhole([a, whole], twos) | Op::TimesWhole([a, whole], twos) => {
                let is_sum = matches!(op, Op::PlusWhole(..));
                let method = if is_sum { quote!(plus_whole) } else { quote!(times_whole) };
                let a = self.receiver(*a);
                let whole = &self.printed[whole].tokens;
                let twos = decimal(*twos);
                quote!(#a.#method(#whole, #twos))
            }
            Op::Power([base, times]) => {
                let base = self.receiver(*base);
                let times = self.sized(*times, 64).tokens;
                quote!(#base.power(#times))
            }
            Op::Call(function, operands) => {
                let first = self.receiver(operands[0]);
                let others = operands[1..].iter().map(|id| &self.printed[id].tokens);
                let method = method(*function);
                quote!(#first.#method(#(&#others),*))
            }
            _ => quote!(rt::Real::NO_VALUE),
        }
    }

    fn code(&self, pieces: &[Piece], signed: bool) -> TokenStream {
        let part = self.part;
        let piece = |piece: &Piece| {
            let variable = local(part.names_of(piece.origin).1);
            let holder = if part.is_factory(piece.origin) { quote!(factory.) } else { quote!() };
            let raw = Raw::of(part.layout_of(piece.origin)?);
            let field = part.field_of(*piece);
            Some((raw.get(&quote!(#holder #variable.bits), &[field]), field.width))
        };

        let code = join(pieces.iter().filter_map(piece).collect());
        if !signed {
            return code.operand();
        }
        let signed = code.signed(pieces.iter().map(|piece| part.field_of(*piece).width).sum());
        quote!((#signed))
    }

    fn fetch(&self, fetch: &Fetch, of: Type) -> TokenStream {
        let value = match fetch {
            Fetch::Code { pieces, signed } => self.code(pieces, *signed),
            Fetch::Board(at) => {
                let value = &self.part.board[*at];
                let name = ident(&value.ident);
                raw_value(value.domain.kind(), &quote!(board.#name))
            }
            Fetch::Argument(at) => {
                let parameter = &self.calculation.arguments[*at];
                let name = argument(self.part, parameter);
                match parameter.domain {
                    Domain::Bytes { .. } => quote!(#name.len()),
                    _ => raw_value(parameter.domain.kind(), &quote!(#name)),
                }
            }
            Fetch::Count => quote!(count),
            Fetch::Factor(slot) if of == Type::Real => return derived(*slot),
            Fetch::Factor(slot) => derived(*slot),
        };
        let to = int(of.size());
        quote!(#value as #to)
    }

    /// Adds the statements that give up without a result, and gives its expression.
    fn result(&mut self, Output { value, valid, want, .. }: &Output) -> TokenStream {
        if let Some(valid) = valid {
            let valid = self.printed[valid].operand();
            self.statements.extend(quote!(if !#valid { return None; }));
        }
        if want.allowed.is_empty() {
            return self.printed[value].tokens.clone();
        }

        let mut raw = self.printed[value].operand();
        match self.calculation[*value] {
            (_, Type::Real) => {
                let real = self.receiver(*value);
                let whole = quote!(rt::const_some!(#real.whole()));
                let name = self.bind("", Type::Whole(i64::MIN.into(), 0), &whole);
                let (min, max) = (i64::MIN.into(), i64::MAX.into());
                let held = |(first, last): &(i128, i128)| {
                    (*first.clamp(&min, &max), *last.clamp(&min, &max))
                };
                let allowed: Vec<_> = want.allowed.iter().map(held).collect();
                if allowed != [(min, max)] {
                    let allowed = pattern(&allowed);
                    self.statements.extend(quote!(if !matches!(#name, #allowed) {
                        return None;
                    }));
                }
                raw = quote!(#name);
            }
            (Op::Constant(_), of) => {
                let name = self.bind("", of, &raw);
                raw = quote!(#name);
            }
            _ => {}
        }

        match &want.domain {
            Domain::Quantity { kind, .. } if kind.class == Class::Narrow => {
                quantity_of(kind, &raw, true)
            }
            Domain::Quantity { kind, .. } => quantity_of(kind, &quote!(#raw as i64), true),
            whole => {
                let to = domain_type(self.part, whole);
                quote!(#raw as #to)
            }
        }
    }
}

/// Where the variable `board` keeps a factor.
pub fn derived(slot: FactorSlot) -> TokenStream {
    let (FactorSlot::Whole(at) | FactorSlot::Real(at)) = slot;
    let list = if slot == FactorSlot::Real(at) { quote!(real) } else { quote!(whole) };
    let at = count(at);
    quote!(board.derived.#list[#at])
}

fn method(function: RealFunction) -> Ident {
    format_ident!("{}", format!("{function:?}").to_snake_case())
}
