//! Calls of setters, and calls with a `Config`.

use regsmith_codegen::model::Test;

use super::values::request_for;
use crate::search::calls::{Asked, Call, Cell, Method, Request};
use crate::search::random::Random;
use crate::search::specimen::{Bits, Element, Specimen};

/// A number here is a position among the specimen's elements.
pub struct Requests<'a> {
    specimen: &'a Specimen<'a>,
    pub writable: Vec<usize>,
    /// Those of them with a rule of their own, which are named more often.
    special: Vec<usize>,
    /// Those whose setters may take several writes.
    coupled: Vec<usize>,
    /// The fields that their preconditions test.
    pub tested: Vec<Bits>,
    pub has_config: bool,
}

impl<'a> Requests<'a> {
    pub fn new(specimen: &'a Specimen<'a>) -> Self {
        let elements = &specimen.elements;
        let has_values = |element: &Element<'_>| {
            !element.is_quantity()
                || !element.variants.is_empty()
                || element.selectors().any(|code| element.steps(code).is_some())
        };
        let mut writable = Vec::from_iter(0..elements.len());
        writable.retain(|at| elements[*at].setting.writable && has_values(&elements[*at]));

        let mut tested = Vec::new();
        for element in elements {
            let fields = element.setting.preconditions().flatten().filter_map(Test::field);
            tested.extend(fields.map(|field| specimen.registers.bits(field, element.index)));
        }
        let mut special = writable.clone();
        special.retain(|at| {
            let (element, setting) = (&elements[*at], elements[*at].setting);
            setting.is_gate()
                || setting.is_coupled
                || setting.has_steps()
                || setting.preconditions().any(|condition| !condition.is_empty())
                || tested.contains(&element.own[0])
                || specimen.cell.contains(&Some(*at))
                || !specimen.reloaded_by(element.own[0].start).is_empty()
        });

        let mut coupled = writable.clone();
        coupled.retain(|at| elements[*at].setting.is_coupled);
        let has_config = writable.iter().any(|at| elements[*at].setting.in_config);
        Self { specimen, writable, special, coupled, tested, has_config }
    }

    fn value(&self, at: usize, image: &[u8], stray_chance: usize, random: &mut Random) -> Asked {
        let element = &self.specimen.elements[at];
        let chance = match element.setting.selector {
            Some(selector) if !self.specimen.part.is_fixed(selector) => 70,
            Some(_) => stray_chance.max(30),
            None => stray_chance,
        };
        request_for(element, image, random.percent(chance), random)
    }

    pub fn setter(&self, image: &[u8], random: &mut Random) -> Call {
        let mut choices =
            *random.pick(&[&self.coupled, &self.special, &self.writable, &self.writable]);
        if choices.is_empty() {
            choices = &self.writable;
        }
        self.setter_of(*random.pick(choices), image, random)
    }

    pub fn setter_of(&self, at: usize, image: &[u8], random: &mut Random) -> Call {
        Call::Set(at, self.value(at, image, 40, random), None)
    }

    /// A few settings, or all.
    pub fn request(&self, image: &[u8], random: &mut Random) -> Request {
        let elements = &self.specimen.elements;
        let size = *random.pick(&[1, 3, 3, 8, 20, 1000]);
        let mut request = Request::new();
        for at in self.writable.iter().filter(|at| elements[**at].setting.in_config) {
            let weight = if elements[*at].setting.limit { 2 } else { 1 };
            let is_named = random.below(self.writable.len()) < weight * size
                || self.special.contains(at) && random.percent(45);
            // Of two settings in the same bits, the later one would win.
            let is_taken =
                |(other, _): &(usize, Asked)| elements[*other].shares_bits_with(&elements[*at]);
            if is_named && !request.iter().any(is_taken) {
                let stray_chance = if size <= 3 { 5 } else { 0 };
                request.push((*at, self.value(*at, image, stray_chance, random)));
            }
        }
        request
    }

    /// Mostly limits that the chip can keep, and sometimes a current below all its steps.
    pub fn cell(&self, image: &[u8], random: &mut Random) -> Option<Cell> {
        let [voltage, current] =
            [0, 1].map(|nth| self.number_up_to(self.specimen.cell[nth]?, i128::MAX, image, random));
        Some(Cell { voltage: voltage?, current: current? / random.pick(&[1, 1, 1, 1, 3, 20]) })
    }

    /// It tries for one that is no higher than `most`.
    fn number_up_to(
        &self,
        at: usize,
        most: i128,
        image: &[u8],
        random: &mut Random,
    ) -> Option<i128> {
        let mut number = None;
        for _ in 0..20 {
            if let Asked::Number(raw) = self.value(at, image, 0, random) {
                number = Some(raw);
                if raw <= most {
                    break;
                }
            }
        }
        number
    }

    /// A call through a guard. Most keep to its cell.
    pub fn guarded(&self, cell: Cell, image: &[u8], random: &mut Random) -> Call {
        let specimen = self.specimen;
        let mut request = self.request(image, random);
        let is_sound = random.percent(75);
        for (nth, limit) in specimen.cell.iter().enumerate() {
            let bits = limit.map(|at| specimen.elements[at].own[0]);
            let Some(at) = bits.and_then(|bits| specimen.writer_of(bits)) else { continue };

            let was_named = request.iter().any(|(named, _)| *named == at);
            let most = if nth == 0 { cell.voltage } else { cell.current };
            if is_sound && (was_named || nth < 2) {
                request.retain(|(named, _)| *named != at);
                let number = self.number_up_to(at, most, image, random);
                request.extend(number.map(|raw| (at, Asked::Number(raw))));
            }
        }

        let mut setters = request.clone();
        setters.retain(|(at, asked)| {
            let is_limit = specimen.cell[..2].contains(&Some(*at));
            matches!(asked, Asked::Number(_)) && (is_limit || specimen.main_gate() == Some(*at))
        });
        if setters.is_empty() || random.percent(50) {
            return Call::Config(Method::Maintain, request, Some(cell));
        }
        let (at, asked) = *random.pick(&setters);
        Call::Set(at, asked, Some(cell))
    }
}
