//! A driver of any part, which is made and called with the words of a transcript.

use std::{iter, vec};

use regsmith::sim::Chip;

use crate::transcript::Run;
use crate::values::Parse;
use crate::wire::{FarEnd, Wire};

/// The result of a call whose arguments cannot be built, such as a `Config` that is out of range.
pub const INVALID: &str = "invalid";

pub struct Part {
    /// The name of its module.
    pub name: &'static str,
    /// The JSON of its `Catalog`.
    pub catalog: &'static str,
    pub has_async: bool,
    pub driver: fn(bus: &str, is_async: bool, &mut Arguments) -> Option<Methods>,
    /// Takes the strap, if the part has those. A part with only pins has none.
    pub simulator: fn(&mut Arguments) -> Option<Chip>,
}

/// Calls a driver's method by name, and gives its result.
pub type Methods = Box<dyn FnMut(&str, &mut Arguments) -> String>;

type Method<D> = fn(&mut D, &mut Arguments) -> Option<String>;

pub fn by_name<D: 'static>(mut driver: D, table: &'static [(&str, Method<D>)]) -> Methods {
    Box::new(move |name, arguments| {
        for (listed, method) in table {
            if *listed == name {
                return method(&mut driver, arguments).unwrap_or(INVALID.to_owned());
            }
        }
        "no such method".to_owned()
    })
}

/// The two sides of `name=value`.
pub type Pair = (String, String);

pub fn value_of<T: Parse>(word: &str) -> Option<T> {
    T::parse(&mut iter::once(word.to_owned()))
}

pub struct Arguments {
    pub wire: Wire,
    /// The values of the driver's board.
    pub board: Vec<Pair>,
    words: vec::IntoIter<String>,
}

impl Arguments {
    /// Those of a constructor, with the bus, from the words after `driver`.
    pub fn of_driver(line: &str) -> Option<(&str, Self)> {
        let mut words = line.split(' ');
        let bus = words.next()?;
        let mut address = None;
        if bus == "i2c" {
            address = Some(u8::from_str_radix(words.next()?, 16).ok()?);
        }

        let mut board = Vec::new();
        let mut others = Vec::new();
        for word in words {
            match word.split_once('=') {
                Some((name, value)) => board.push((name.to_owned(), value.to_owned())),
                None => others.push(word.to_owned()),
            }
        }
        Some((bus, Self { wire: Wire::new(address), board, words: others.into_iter() }))
    }

    pub fn take<T: Parse>(&mut self) -> Option<T> {
        T::parse(&mut self.words)
    }

    /// Takes all the words that are left. Gives the values of a `Config`'s board, and its settings.
    pub fn take_config(&mut self) -> Option<(Vec<Pair>, Vec<Pair>)> {
        let mut board = self.board.clone();
        let mut settings = Vec::new();
        for word in &mut self.words {
            let (name, value) = word.split_once('=')?;
            match name.strip_prefix("board.") {
                Some(name) => board.push((name.to_owned(), value.to_owned())),
                None => settings.push((name.to_owned(), value.to_owned())),
            }
        }
        Some((board, settings))
    }
}

pub struct Driver {
    methods: Methods,
    arguments: Arguments,
}

impl Driver {
    /// `line` has the words after `driver`.
    pub fn new(part: &Part, line: &str, is_async: bool) -> Option<Self> {
        let (bus, mut arguments) = Arguments::of_driver(line)?;
        let methods = (part.driver)(bus, is_async, &mut arguments)?;
        Some(Self { methods, arguments })
    }

    /// `words` are a method and its arguments.
    pub fn call(&mut self, words: &str, far_end: impl FarEnd + 'static) -> Run {
        let mut words = words.split(' ');
        let method = words.next().unwrap();
        self.arguments.words = Vec::from_iter(words.map(str::to_owned)).into_iter();
        self.arguments.wire.connect(Box::new(far_end));

        let result = (self.methods)(method, &mut self.arguments);
        Run { steps: self.arguments.wire.take_log(), result }
    }
}
