//! Finds every place in a description where a person could slip, and picks some by a seed. It knows
//! nothing of what the commands can notice.

use std::fmt;

use regex::Regex;
use regsmith_codegen::source::{Source, Text};
use regsmith_codegen::syntax::{Node, yaml};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// That of a register or of the chip is off by 1 or by 0x10.
    Address,
    /// A field, or one of its ends, is off by one bit.
    Bits,
    /// An `access` is forgotten, so that `rc` becomes `r` and all else `rw`.
    Access,
    /// One bit of a reset value is wrong.
    Reset,
    /// A step, or one value of a list, is doubled, halved or ten times as much.
    Step,
    /// A formula is off by one step.
    Offset,
    ByteOrder,
    /// Neighbours change places: two registers, two fields of one width, or two entries of a list.
    Swap,
    /// It is left out.
    Inverted,
}

pub const KINDS: [Kind; 9] = {
    use Kind::{Access, Address, Bits, ByteOrder, Inverted, Offset, Reset, Step, Swap};
    [Address, Bits, Access, Reset, Step, Offset, ByteOrder, Swap, Inverted]
};

pub struct Slip {
    pub kind: Kind,
    /// The keys that lead to its place.
    path: String,
    /// Each text with what takes its place, the last in the file first.
    edits: Vec<(Text, String)>,
}

impl Slip {
    pub fn planted(&self, right: &str) -> String {
        let mut text = right.to_owned();
        for (old, new) in &self.edits {
            let place = old.span.start..old.span.end;
            assert!(text[place.clone()].contains(&old.text), "{self}");
            text.replace_range(place.clone(), &text[place].replace(&old.text, new));
        }
        text
    }
}

impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (old, new) = &self.edits[0];
        write!(f, "{}: `{}` became `{new}`", self.path, old.text)
    }
}

/// At most `each` slips of each kind.
pub fn slips(description: &str, seed: &str, each: usize) -> Vec<Slip> {
    let tree = yaml::load(&Source::new("", description)).ok().unwrap();
    let number = r"(?<number>[0-9]+(?:\.[0-9]+)?)(?<unit> [^\s0-9*/+()-]+)";
    let mut planter = Planter {
        seed,
        slips: Vec::new(),
        step: Regex::new(&format!(r"\* {number}")).unwrap(),
        value: Regex::new(r"^-?(?<number>[0-9]+(?:\.[0-9]+)?)(?: [^0-9]+)?$").unwrap(),
    };
    planter.plant(&tree);

    let mut all = std::mem::take(&mut planter.slips);
    all.sort_by_cached_key(|slip| {
        planter.draw(&format!("{:?} {}", slip.kind, slip.path), usize::MAX)
    });
    let mut chosen: Vec<Slip> = Vec::new();
    for slip in all {
        if chosen.iter().filter(|other| other.kind == slip.kind).count() < each {
            chosen.push(slip);
        }
    }
    chosen.sort_by_key(|slip| slip.kind as usize);
    chosen
}

struct Planter<'a> {
    seed: &'a str,
    slips: Vec<Slip>,
    /// A quantity that a formula multiplies by.
    step: Regex,
    /// An entry of a list that is a number or a quantity.
    value: Regex,
}

impl Planter<'_> {
    /// A number below `count` that depends only on the seed and the key, so that a change in one
    /// place of a description moves no slip elsewhere.
    fn draw(&self, key: &str, count: usize) -> usize {
        let mut hash = 0_u64;
        for byte in format!("{} {key}", self.seed).bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            hash ^= hash >> 29;
        }
        (hash % count as u64) as usize
    }

    fn add(&mut self, kind: Kind, path: &str, old: &Text, new: String) {
        self.slips.push(Slip { kind, path: path.to_owned(), edits: vec![(old.clone(), new)] });
    }

    fn swap(&mut self, path: &str, one: &Text, other: &Text) {
        let edits = vec![(other.clone(), one.text.clone()), (one.clone(), other.text.clone())];
        self.slips.push(Slip { kind: Kind::Swap, path: path.to_owned(), edits });
    }

    fn plant(&mut self, tree: &Node) {
        if let Some(address) = tree.get("bus").and_then(|bus| bus.get("i2c")?.get("address")) {
            let all = meanings(address);
            self.address("bus", all[self.draw("strap", all.len())]);
        }
        self.byte_order("byte_order", tree);

        let registers = entries(tree.get("registers"));
        for (index, (name, register)) in registers.iter().enumerate() {
            self.register(&name.text, register);
            if let Some(address) = text(register, "address")
                && let Some(next) =
                    registers.get(index + 1).and_then(|next| text(&next.1, "address"))
            {
                self.swap(&name.text, address, next);
            }
        }

        for (name, values) in entries(tree.get("enums")) {
            self.values(&name.text, values);
        }
        for (name, setting) in entries(tree.get("settings")) {
            if let Some(inverted) = text(setting, "inverted") {
                self.add(Kind::Inverted, &name.text, inverted, "false".to_owned());
            }
            if let Some(values) = setting.get("values") {
                self.values(&name.text, values);
            }
        }
        for (name, node) in
            entries(tree.get("terms")).iter().chain(entries(tree.get("measurements")))
        {
            if let Node::Text(formula) = node.get("value").unwrap_or(node) {
                self.formula(&name.text, formula);
            }
        }
    }

    fn register(&mut self, name: &str, register: &Node) {
        if let Some(address) = text(register, "address") {
            self.address(name, address);
        }
        if let Some(reset) = text(register, "reset") {
            self.reset(name, reset);
        }
        self.access(name, register);
        self.byte_order(name, register);

        let fields = entries(register.get("fields")).iter();
        let fields: Vec<_> =
            fields.filter(|(name, _)| !name.text.starts_with("RESERVED")).collect();
        for (index, (field_name, field)) in fields.iter().enumerate() {
            let path = format!("{name}.{}", field_name.text);
            let bits = text(field, "bits").unwrap();
            self.bits(&path, bits);
            self.access(&path, field);
            if let Some(values) = field.get("values") {
                self.values(&path, values);
            }

            let width = |bits: &Text| ends(bits).0 - ends(bits).1;
            if let Some(next) = fields.get(index + 1).and_then(|next| text(&next.1, "bits"))
                && width(next) == width(bits)
                && next.text != bits.text
            {
                self.swap(&path, bits, next);
            }
        }
    }

    fn address(&mut self, path: &str, address: &Text) {
        let Some(right) = number(&address.text) else { return };
        let wrong = [right + 1, right.checked_sub(1).unwrap_or(1), right ^ 0x10];
        let wrong = wrong[self.draw(path, wrong.len())];
        self.add(Kind::Address, path, address, format!("{wrong:#04X}"));
    }

    fn bits(&mut self, path: &str, bits: &Text) {
        let (msb, lsb) = ends(bits);
        let mut moves = vec![(1, 1), (-1, -1)];
        if msb > lsb {
            moves.extend([(1, 0), (-1, 0), (0, 1), (0, -1)]);
        }
        moves.retain(|(_, low)| lsb + low >= 0);
        let (high, low) = moves[self.draw(path, moves.len())];
        self.add(Kind::Bits, path, bits, format!("{}-{}", msb + high, lsb + low));
    }

    fn access(&mut self, path: &str, node: &Node) {
        if let Some(access) = text(node, "access") {
            let wrong = if matches!(&*access.text, "rc" | "rw") { "r" } else { "rw" };
            self.add(Kind::Access, path, access, wrong.to_owned());
        }
    }

    fn byte_order(&mut self, path: &str, node: &Node) {
        if let Some(order) = text(node, "byte_order") {
            let wrong = if order.text == "big" { "little" } else { "big" };
            self.add(Kind::ByteOrder, path, order, wrong.to_owned());
        }
    }

    fn reset(&mut self, path: &str, reset: &Text) {
        if let Some(right) = number(&reset.text) {
            let bits = 4 * reset.text.len().saturating_sub(2).max(2);
            let wrong = right ^ 1 << self.draw(path, bits);
            return self.add(Kind::Reset, path, reset, format!("{wrong:#04X}"));
        }

        let known: Vec<_> = reset.text.match_indices(['0', '1']).collect();
        if !known.is_empty() {
            let (at, digit) = known[self.draw(path, known.len())];
            let mut wrong = reset.text.clone();
            wrong.replace_range(at..=at, if digit == "0" { "1" } else { "0" });
            self.add(Kind::Reset, path, reset, wrong);
        }
    }

    /// Each formula is a place, and so is the list as a whole.
    fn values(&mut self, path: &str, values: &Node) {
        let (formulas, listed): (Vec<&Text>, Vec<&Text>) =
            meanings(values).into_iter().partition(|meaning| meaning.text.contains("code"));
        for (index, formula) in formulas.into_iter().enumerate() {
            self.formula(&format!("{path} {index}"), formula);
        }

        let mut numbers = listed.clone();
        numbers.retain(|entry| {
            self.value.is_match(&entry.text) && entry.text.contains(|c| ('1'..='9').contains(&c))
        });
        if !numbers.is_empty() {
            let entry = numbers[self.draw(path, numbers.len())];
            let wrong = self.rescaled(path, &self.value, &entry.text);
            self.add(Kind::Step, path, entry, wrong);
        }

        let pairs: Vec<_> = listed.windows(2).filter(|pair| pair[0].text != pair[1].text).collect();
        if !pairs.is_empty() {
            let pair = pairs[self.draw(path, pairs.len())];
            self.swap(&format!("the values of {path}"), pair[0], pair[1]);
        }
    }

    fn formula(&mut self, path: &str, formula: &Text) {
        let Some(found) = self.step.captures(&formula.text) else { return };
        let wrong = self.rescaled(path, &self.step, &formula.text);
        self.add(Kind::Step, path, formula, wrong);

        // The step goes on to the end of its product, as in `code * 100 % / 1024`.
        let step = formula.text[found.get_match().start() + 2..].split(" + ").next().unwrap();
        if formula.text.contains("code") {
            let sign = ["+", "-"][self.draw(path, 2)];
            self.add(Kind::Offset, path, formula, format!("{} {sign} {step}", formula.text));
        }
    }

    fn rescaled(&self, path: &str, pattern: &Regex, text: &str) -> String {
        let number = pattern.captures(text).unwrap().name("number").unwrap();
        let factor = [2.0, 0.5, 10.0][self.draw(&format!("{path} factor"), 3)];
        let wrong = (number.as_str().parse::<f64>().unwrap() * factor * 1e6).round() / 1e6;
        format!("{}{wrong}{}", &text[..number.start()], &text[number.end()..])
    }
}

fn entries(node: Option<&Node>) -> &[(Text, Node)] {
    if let Some(Node::Map(_, entries)) = node { entries } else { &[] }
}

fn text<'a>(node: &'a Node, key: &str) -> Option<&'a Text> {
    if let Node::Text(text) = node.get(key)? { Some(text) } else { None }
}

/// What each entry of some `values` stands for, in the order of the file.
fn meanings(node: &Node) -> Vec<&Text> {
    if let Some(meaning) = text(node, "value").or(text(node, "name")) {
        return vec![meaning];
    }
    match node {
        Node::Text(text) => vec![text],
        Node::List(_, items) => items.iter().flat_map(meanings).collect(),
        Node::Map(_, entries) => entries.iter().flat_map(|(_, node)| meanings(node)).collect(),
    }
}

fn number(text: &str) -> Option<u64> {
    match text.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

fn ends(bits: &Text) -> (i32, i32) {
    let (msb, lsb) = bits.text.split_once('-').unwrap_or((&bits.text, &bits.text));
    (msb.parse().unwrap(), lsb.parse().unwrap())
}
