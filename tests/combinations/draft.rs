//! A description as it grows, and what a later feature can refer to in it.

use std::collections::BTreeMap;

use super::names::Names;
use super::register::Register;
use regsmith_cli::search::Random;

#[derive(Clone)]
pub struct Setting {
    pub name: String,
    /// Such as `field: CTRL.MODE`.
    pub keys: Vec<String>,
    /// A value that it takes.
    pub example: String,
}

#[derive(Clone)]
pub struct Draft {
    pub random: Random,
    /// Whole lines of the top level.
    pub keys: Vec<String>,
    pub registers: Vec<Register>,
    pub settings: Vec<Setting>,
    /// Entries of a condition, such as `STAT.HOT: 1`.
    pub conditions: Vec<String>,
    /// Entries of a `write` step.
    pub writes: Vec<String>,
    /// Formulas that give a plain number.
    pub numbers: Vec<String>,
    /// What an action can return.
    pub results: Vec<String>,
    /// Steps that run a command.
    pub runs: Vec<String>,
    /// The entries of every other map of the top level.
    sections: BTreeMap<&'static str, Vec<String>>,
    names: Names,
    is_per_byte: bool,
    free_address: usize,
}

impl Draft {
    pub fn new(device: &str, mut random: Random) -> Self {
        let is_per_byte = random.percent(50);
        let keys = vec![
            "format: 1".to_owned(),
            format!("device: {device}"),
            format!("byte_order: {}", random.pick(&["big", "little"])),
            format!("addressing: {}", if is_per_byte { "per_byte" } else { "per_register" }),
        ];
        Self {
            random,
            keys,
            registers: Vec::new(),
            settings: Vec::new(),
            conditions: Vec::new(),
            writes: Vec::new(),
            numbers: Vec::new(),
            results: Vec::new(),
            runs: Vec::new(),
            sections: BTreeMap::new(),
            names: Names::default(),
            is_per_byte,
            free_address: 1,
        }
    }

    pub fn yaml(&self) -> String {
        let mut sections = self.sections.clone();
        for register in &self.registers {
            sections.entry("registers").or_default().push(register.yaml());
        }
        for Setting { name, keys, .. } in &self.settings {
            let entry = format!("{name}: {{ {} }}", keys.join(", "));
            sections.entry("settings").or_default().push(entry);
        }

        let mut text = self.keys.join("\n") + "\n";
        for (section, entries) in sections {
            text += &format!("{section}:\n  {}\n", entries.join("\n  "));
        }
        text
    }

    pub fn name(&mut self) -> String {
        self.names.draw(&mut self.random)
    }

    /// A name as a datasheet has it for a register, a field or a command.
    pub fn capitals(&mut self) -> String {
        self.name().to_uppercase()
    }

    pub fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        self.random.pick(choices).clone()
    }

    /// Mostly one of `pool`, so that features meet. `None` asks for a new one.
    pub fn reuse<T: Clone>(&mut self, pool: fn(&Self) -> &Vec<T>) -> Option<T> {
        if pool(self).is_empty() || self.random.percent(15) {
            return None;
        }
        let count = pool(self).len();
        let at = self.random.below(count);
        Some(pool(self)[at].clone())
    }

    pub fn add(&mut self, section: &'static str, name: &str, body: &str) {
        self.sections.entry(section).or_default().push(format!("{name}: {body}"));
    }

    /// Adds an entry under a new name, and gives that.
    pub fn add_named(&mut self, section: &'static str, body: &str) -> String {
        let name = self.name();
        self.add(section, &name, body);
        name
    }

    /// Takes `count` addresses, and gives the first.
    pub fn addresses(&mut self, count: usize) -> usize {
        self.free_address += count;
        self.free_address - count
    }

    /// How many addresses a register of `width` bits takes.
    pub fn stride(&self, width: usize) -> usize {
        if self.is_per_byte { width / 8 } else { 1 }
    }

    /// Adds a register with no fields, and gives its position.
    pub fn register(&mut self, width: usize, keys: &[&str]) -> usize {
        let mut keys = Vec::from_iter(keys.iter().map(|key| key.to_string()));
        keys.push(format!("address: {}", self.addresses(self.stride(width))));
        if self.random.percent(85) {
            let byte = self.random.bytes(1)[0];
            keys.push(format!("reset: {}", self.one_of(&[0, byte])));
        }

        let name = self.capitals();
        self.registers.push(Register::new(name, width, keys));
        self.registers.len() - 1
    }

    /// Adds a field to the register at that position, and gives its `REGISTER.FIELD`.
    pub fn field_in(&mut self, register: usize, width: usize, keys: &str) -> String {
        let name = self.capitals();
        self.registers[register].add(&name, width, keys)
    }

    /// Adds a field, mostly to a register that has others.
    pub fn field(&mut self, width: usize, keys: &str) -> String {
        let mut roomy = Vec::from_iter(0..self.registers.len());
        roomy.retain(|at| self.registers[*at].takes(width, keys));

        let is_new = roomy.is_empty() || self.random.percent(15);
        let register = if is_new { self.register(8, &[]) } else { self.one_of(&roomy) };
        self.field_in(register, width, keys)
    }

    /// Adds a setting under a new name, and gives its position.
    pub fn setting(&mut self, keys: String, example: &str) -> usize {
        let name = self.name();
        self.named_setting(name, keys, example)
    }

    pub fn named_setting(&mut self, name: String, keys: String, example: &str) -> usize {
        self.writes.push(format!("{name}: {example}"));
        self.results.push(name.clone());
        self.settings.push(Setting { name, keys: vec![keys], example: example.to_owned() });
        self.settings.len() - 1
    }

    /// An entry of a condition: on a field that is there, or on a new status bit.
    pub fn condition(&mut self) -> String {
        if let Some(condition) = self.reuse(|draft| &draft.conditions) {
            return condition;
        }
        let condition = format!("{}: 1", self.field(1, "access: r"));
        self.conditions.push(condition.clone());
        condition
    }

    /// An entry of a `write` step: of what is there, or of a new bit.
    pub fn write(&mut self) -> String {
        if let Some(write) = self.reuse(|draft| &draft.writes) {
            return write;
        }
        let keys = self.one_of(&["", "access: trigger"]);
        let write = format!("{}: 1", self.field(1, keys));
        self.writes.push(write.clone());
        write
    }

    /// A formula for a plain number: over what is there, or over a new field.
    pub fn number(&mut self) -> String {
        if let Some(number) = self.reuse(|draft| &draft.numbers) {
            return number;
        }
        let keys = self.one_of(&["access: r", "access: r, signed: true"]);
        let field = self.field(4, keys);
        self.numbers.push(field.clone());
        field
    }
}
