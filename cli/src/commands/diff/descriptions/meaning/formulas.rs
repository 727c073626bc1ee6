//! A fingerprint for each formula, which its spelling does not change: the units of its numbers,
//! the order of sums and products, brackets, and the terms that it goes through.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

use num_rational::BigRational;
use num_traits::{One, Zero};
use regsmith_codegen::formula::{Binary, FormulaId, Formulas, Leaf, Node};
use regsmith_codegen::model::{Content, Given, Parameter, Part, RuleTime, Step};

use crate::values::exact::big;

/// A product is multiplied out only while it has at most this many summands, and factors in each.
const LARGEST: usize = 32;

/// Each product of things that are no sum and no product, with its coefficient.
type Sum = BTreeMap<Vec<u64>, BigRational>;

/// The fingerprints of all the formulas that are written as some text.
#[derive(Default)]
pub struct Fingerprints(HashMap<String, BTreeSet<u64>>);

impl Fingerprints {
    pub fn of(part: &Part) -> Self {
        let mut all = Self::default();
        for measurement in &part.measurements {
            all.add(&measurement.text, fingerprint(part, measurement.formula, &[]));
        }
        for available in
            part.fifos.iter().filter_map(|fifo| fifo.drain.as_ref()?.available.as_ref())
        {
            all.add(&available.text, fingerprint(part, available.formula, &[]));
        }

        // Those of the actions come first.
        let mut steps = part.all_steps();
        for action in &part.actions {
            all.add_steps(part, steps.by_ref().take(action.all_steps().count()), &action.arguments);
        }
        all.add_steps(part, steps, &[]);

        for time in part.simulation.rules.iter().filter_map(|rule| rule.after.as_ref()) {
            all.add(&time.text, of_time(part, time));
        }
        for constant in &part.constants {
            for figure in constant.min.iter().chain([&constant.typ]).chain(&constant.max) {
                all.add(&figure.text, hash((figure.value.to_bits(), constant.dimension)));
            }
        }
        for equation in &part.equations {
            let name = |leaf| match leaf {
                Leaf::Variable(at) => equation.variables[at].name.clone(),
                _ => leaf_name(part, leaf, &[]),
            };
            for relation in &equation.relations {
                let sides = relation.sides.map(|side| sum(&equation.formulas, side, &name));
                all.add(&relation.text, hash(sides));
            }
        }
        all
    }

    pub fn get(&self, text: &str) -> Option<u64> {
        self.0.get(text).map(hash)
    }

    fn add(&mut self, text: &str, fingerprint: u64) {
        self.0.entry(text.to_owned()).or_default().insert(fingerprint);
    }

    fn add_steps<'a>(
        &mut self,
        part: &Part,
        steps: impl Iterator<Item = &'a Step>,
        arguments: &[Parameter],
    ) {
        for given in steps.flat_map(Step::givens) {
            if let Given::Formula(formula, text) = given {
                self.add(text, fingerprint(part, *formula, arguments));
            }
        }
    }
}

pub fn fingerprint(part: &Part, formula: FormulaId, arguments: &[Parameter]) -> u64 {
    hash(sum(&part.formulas, formula, &|leaf| leaf_name(part, leaf, arguments)))
}

/// The time for each set of codes, whatever the order of their fields.
fn of_time(part: &Part, time: &RuleTime) -> u64 {
    let mut all = BTreeMap::new();
    for (mut joined, duration) in (0_u64..).zip(&time.times) {
        let mut codes = BTreeMap::new();
        for field in time.fields.iter().rev() {
            codes.insert(part.path(*field), joined & part[*field].max());
            joined >>= part[*field].width;
        }
        all.insert(codes, duration);
    }
    hash(all)
}

/// By name, since a position depends on the order of the file.
fn leaf_name(part: &Part, leaf: Leaf, arguments: &[Parameter]) -> String {
    match leaf {
        Leaf::Board(at) => format!("board {}", part.board[at].name),
        Leaf::Constant(at) => format!("constant {}", part.constants[at].name),
        Leaf::Argument(at) if at < arguments.len() => format!("argument {}", arguments[at].name),
        Leaf::Operand(at) => {
            let operand = &part.operands[at];
            let fields: Vec<_> = operand.pieces.iter().map(|piece| part.path_of(*piece)).collect();
            let is_of_field =
                operand.pieces.iter().any(|piece| part.field_of(*piece).content == operand.content);
            let setting = part.settings.iter().find(|setting| setting.content == operand.content);
            let reading = match (operand.content, setting) {
                _ if is_of_field => String::new(),
                (Content::Coded(_), Some(setting)) => setting.name.clone(),
                (Content::Coded(_), None) => "values".to_owned(),
                (plain, _) => format!("{plain:?}"),
            };
            format!("{fields:?} {reading}")
        }
        Leaf::Code | Leaf::Argument(_) | Leaf::Variable(_) => format!("{leaf:?}"),
    }
}

fn sum(formulas: &Formulas, root: FormulaId, name: &dyn Fn(Leaf) -> String) -> Sum {
    let mut sums: HashMap<FormulaId, Sum> = HashMap::new();
    for id in formulas.nodes_of(&[root]) {
        let sum = match formulas[id] {
            Node::Number(value) => added(Sum::new(), [(Vec::new(), big(value))]),
            Node::Pi => opaque("pi"),
            Node::Leaf(leaf) => opaque(name(leaf)),
            Node::Unary(function, x) => opaque((function, &sums[&x])),
            Node::Binary(Binary::Add, a, b) => added(sums[&a].clone(), sums[&b].clone()),
            Node::Binary(Binary::Multiply, a, b) => product(&sums[&a], &sums[&b]),
            Node::Binary(Binary::Divide, a, b) => product(&sums[&a], &reciprocal(&sums[&b])),
            Node::Binary(function @ (Binary::Min | Binary::Max), a, b) => {
                opaque((function, BTreeSet::from([&sums[&a], &sums[&b]])))
            }
            Node::Binary(function, a, b) => opaque((function, &sums[&a], &sums[&b])),
            // The check of what a measurement `requires`, which is compared by itself.
            Node::If(_, [_, yes, no]) if yes == no => sums[&yes].clone(),
            Node::If(sign, operands) => opaque((sign, operands.map(|operand| &sums[&operand]))),
        };
        sums.insert(id, sum);
    }
    sums.remove(&root).unwrap_or_default()
}

fn added(mut sum: Sum, summands: impl IntoIterator<Item = (Vec<u64>, BigRational)>) -> Sum {
    for (factors, coefficient) in summands {
        *sum.entry(factors).or_default() += coefficient;
    }
    sum.retain(|_, coefficient| !coefficient.is_zero());
    sum
}

fn product(a: &Sum, b: &Sum) -> Sum {
    let degree = |sum: &Sum| sum.keys().map(Vec::len).max().unwrap_or(0);
    if a.len() * b.len() > LARGEST || degree(a) + degree(b) > LARGEST {
        return opaque((Binary::Multiply, BTreeSet::from([a, b])));
    }

    let mut summands = Vec::new();
    for (a_factors, a_coefficient) in a {
        for (b_factors, b_coefficient) in b {
            let mut factors = [&a_factors[..], b_factors].concat();
            factors.sort_unstable();
            summands.push((factors, a_coefficient * b_coefficient));
        }
    }
    added(Sum::new(), summands)
}

/// Nothing cancels against it, since `x / x` has no value at 0.
fn reciprocal(sum: &Sum) -> Sum {
    match sum.first_key_value() {
        Some((factors, coefficient)) if sum.len() == 1 => {
            let factors = factors.iter().map(|factor| hash((Binary::Divide, factor)));
            Sum::from([(factors.collect(), coefficient.recip())])
        }
        _ => opaque((Binary::Divide, sum)),
    }
}

fn opaque(what: impl Hash) -> Sum {
    Sum::from([(vec![hash(what)], BigRational::one())])
}

fn hash(what: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    what.hash(&mut hasher);
    hasher.finish()
}
