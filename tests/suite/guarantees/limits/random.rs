//! Seeded choices of chips, requests and mishaps.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::calls::{Call, Cell, Method};
use super::part::{ON, Part, Request, Setting, Value, asked};
use crate::guarantees::sequences::sheets::Image;

pub struct Random(TestRng);

impl Random {
    pub fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// What other software may have left in a chip, undocumented codes too.
    pub fn scramble(&mut self, part: &Part, image: &mut Image) {
        for setting in &part.settings {
            let mut changed = *image;
            setting.put(&mut changed, self.below(setting.code_count() as usize) as i32);
            // A BQ25798 ignores a charge voltage outside its window.
            let is_ignored = part.facts.strap.is_some() && !part.settings[0].is_choosable(&changed);
            if !is_ignored {
                *image = changed;
            }
        }

        // A chip does not let two switches that exclude each other be on together.
        for (name, switch) in part.facts.preconditions {
            let is_mutual = part.facts.preconditions.contains(&(switch, name));
            if is_mutual && part.value(switch, image) == ON {
                part.setting(name).put(image, 0);
            }
        }
    }

    /// One of a setting's steps or modes. Some are those of another range or cell count.
    fn value(&mut self, part: &Part, setting: &Setting, held: &Image) -> Value {
        if self.percent(15) && setting.is_choosable(held) {
            return setting.value(held);
        }

        let strays = self.percent(if part.facts.coupled.contains(&setting.name) { 70 } else { 20 });
        let mut image = if strays { [self.below(256) as u8; _] } else { *held };
        loop {
            setting.put(&mut image, self.below(setting.code_count() as usize) as i32);
            if setting.is_choosable(&image) {
                return setting.value(&image);
            }
        }
    }

    fn number(&mut self, part: &Part, name: &str, held: &Image) -> i32 {
        loop {
            if let Value::Number(number) = self.value(part, part.setting(name), held) {
                return number;
            }
        }
    }

    /// A few settings, or all. Those with a rule of their own come more often.
    pub fn request(&mut self, part: &Part, held: &Image) -> Request {
        let facts = &part.facts;
        let share = self.pick(&[5, 15, 15, 50, 100]);
        let mut request = vec![];
        for setting in &part.settings {
            let name = setting.name;
            let is_special = part.gates().contains(&name)
                || facts.cell.contains(&name)
                || facts.preconditions.iter().any(|(guarded, _)| *guarded == name)
                || facts.reload.as_ref().is_some_and(|reload| reload.address == setting.address());
            if self.percent(if is_special { share.max(45) } else { share }) {
                request.push((name, self.value(part, setting, held)));
            }
        }
        share_a_range(part, held, &mut request);
        request
    }

    /// A call of the driver itself.
    pub fn call(&mut self, part: &Part, held: &Image) -> Call {
        let method = self.pick(&[Method::Set, Method::Apply, Method::Maintain, Method::Maintain]);
        let mut request = self.request(part, held);
        if method == Method::Set {
            if request.is_empty() {
                return self.call(part, held);
            }
            request = vec![self.pick(&request)];
        }
        Call { method, request, guard: None }
    }

    /// Mostly limits that the chip can keep, and sometimes a current below all its steps.
    pub fn cell(&mut self, part: &Part, held: &Image) -> Cell {
        let voltage = self.number(part, "charge_voltage", held);
        let current = self.number(part, "charge_current", held);
        Cell(voltage, current / self.pick(&[1, 1, 1, 1, 3, 20]))
    }

    /// A call through a guard. Most keep to its cell.
    pub fn guarded_call(&mut self, part: &Part, held: &Image, cell: Cell) -> Call {
        let mut request = self.request(part, held);
        let is_sound = self.percent(75);
        for (at, (name, most)) in part.facts.cell.iter().zip([cell.0, cell.1, cell.1]).enumerate() {
            let was_named = request.iter().any(|(named, _)| named == name);
            request.retain(|(named, _)| named != name);
            if was_named || is_sound && at < 2 {
                let tries = if is_sound { 20 } else { 1 };
                let mut numbers = (0..tries).map(|_| self.number(part, name, held));
                let within = numbers.find(|number| *number <= most);
                let number = within.unwrap_or_else(|| self.number(part, name, held));
                request.push((name, Value::Number(number)));
            }
        }

        share_a_range(part, held, &mut request);

        let mut method = Method::Maintain;
        let mut setters = request.clone();
        setters.retain(|(name, _)| part.facts.cell[..2].contains(name) || *name == part.facts.gate);
        if !setters.is_empty() && self.percent(50) {
            method = Method::Set;
            request = vec![self.pick(&setters)];
        }
        Call { method, request, guard: Some(cell) }
    }
}

/// The manual does not say which of two coupled settings is rounded if no range has both. So such
/// a request keeps only the first.
fn share_a_range(part: &Part, held: &Image, request: &mut Request) {
    let [first, second] = part.facts.coupled else { return };
    let is_exact = |name| part.target(part.setting(name), held, request) == asked(request, name);
    if asked(request, first).is_some() && !(is_exact(first) && is_exact(second)) {
        request.retain(|(name, _)| name != second);
    }
}
