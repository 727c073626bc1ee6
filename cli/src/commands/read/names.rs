//! What the names after `read` stand for.

use regsmith_codegen::Error;
use regsmith_codegen::model::{FifoId, counts, element_names};
use regsmith_codegen::number::parse_integer;
use regsmith_codegen::settings::position;
use regsmith_codegen::suggest::hint;

use super::streams::Stream;
use crate::input::dump::{ElementId, Registers};

/// A first number is a position in the part, and a second one in an array.
#[derive(Clone)]
pub enum Topic {
    /// All that can be read without harm.
    All,
    Status,
    States(usize),
    Setting(usize, usize),
    Measurement(usize, usize),
    Sample(usize, usize),
    Register(ElementId),
    Stream(Stream),
}

/// Each name, with what it stands for. That of an array stands for all its elements.
pub struct Names<'a> {
    registers: &'a Registers<'a>,
    known: Vec<(String, Vec<Topic>)>,
}

impl<'a> Names<'a> {
    pub fn new(registers: &'a Registers<'a>) -> Self {
        let part = registers.part;
        let mut names = Self { registers, known: Vec::new() };
        for (at, measurement) in part.measurements.iter().enumerate() {
            names.add(&measurement.name, &measurement.counts, |nth| Topic::Measurement(at, nth));
        }
        for (at, setting) in part.settings.iter().enumerate() {
            names.add(&setting.name, &setting.counts, |nth| Topic::Setting(at, nth));
        }
        for (at, sample) in part.samples.iter().enumerate() {
            names.add(&sample.name, &sample.counts, |nth| Topic::Sample(at, nth));
        }
        for (at, states) in part.states.iter().enumerate() {
            names.add(&states.name, &[], |_| Topic::States(at));
        }
        if part.status.is_some() {
            for name in ["status", "state", "health"] {
                names.add(name, &[], |_| Topic::Status);
            }
        }

        for (id, register) in part.register_ids().zip(&part.registers) {
            let element = |nth| Topic::Register(registers.element(id, nth));
            names.add(&register.name, &counts(&register.repeats), element);
        }
        for (at, fifo) in part.fifos.iter().enumerate() {
            let stream = |nth| Topic::Stream(Stream::Fifo(FifoId(at), nth));
            names.add(&fifo.name, &counts(&fifo.repeats), stream);
        }
        for (at, memory) in part.memories.iter().enumerate() {
            names.add(&memory.name, &[], |_| Topic::Stream(Stream::Memory(at, 0..memory.size)));
        }
        names.add("all", &[], |_| Topic::All);
        names
    }

    fn add(&mut self, name: &str, counts: &[u32], topic: impl Fn(usize) -> Topic) {
        let elements = element_names(name, counts);
        if !counts.is_empty() {
            self.known.push((name.to_owned(), (0..elements.len()).map(&topic).collect()));
        }
        for (nth, element) in elements.into_iter().enumerate() {
            self.known.push((element, vec![topic(nth)]));
        }
    }

    pub fn find(&self, word: &str) -> Result<Vec<Topic>, Error> {
        let names: Vec<&str> = self.known.iter().map(|(name, _)| &**name).collect();
        if let Some(at) = position(word, &names) {
            return Ok(self.known[at].1.clone());
        }
        if let Some((name, span)) = word.strip_suffix(']').and_then(|word| word.split_once('['))
            && let Some(at) = position(name, &names)
            && let [Topic::Stream(Stream::Memory(memory, whole))] = &self.known[at].1[..]
        {
            let span = within(span, whole.end).ok_or_else(|| {
                Error::plain(format!(
                    "`{word}` is not within the {0} bytes of {name}; `{name}[0..{0}]` is all of them",
                    whole.end
                ))
            })?;
            return Ok(vec![Topic::Stream(Stream::Memory(*memory, span))]);
        }

        if word.starts_with("0x")
            && let Ok(Ok(address)) = parse_integer(word).map(u32::try_from)
            && let found @ [_, ..] = self.registers.at(address)
        {
            return Ok(found.iter().copied().map(Topic::Register).collect());
        }

        let part = self.registers.part;
        let field = word.rsplit('.').next().unwrap_or(word);
        for register in &part.registers {
            if register.layout.named_fields().any(|own| own.name.eq_ignore_ascii_case(field)) {
                let name = &register.name;
                return Err(Error::plain(format!(
                    "`{word}` is a field; name its register, as `{name}`"
                )));
            }
        }
        Err(Error::plain(format!("{} has nothing called `{word}`{}", part.name, hint(word, names))))
    }
}

/// `FROM..TO`, with its end left out.
fn within(span: &str, size: u32) -> Option<std::ops::Range<u32>> {
    let (from, to) = span.split_once("..")?;
    let from = u32::try_from(parse_integer(from).ok()?).ok()?;
    let to = u32::try_from(parse_integer(to).ok()?).ok()?;
    if from < to && to <= size { Some(from..to) } else { None }
}
