//! From a description as written to a checked model.
//!
//! Each step drops what it rejects and goes on, so one run reports every problem. The model is
//! used only if there were none.

mod actions;
mod bus;
mod conditions;
mod examples;
mod formulas;
mod heritable;
mod indices;
mod methods;
mod references;
mod registers;
mod resolver;
mod settings;
mod simulation;
mod status;
mod streams;
mod types;
mod values;

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Sink;
use crate::model::{Erratum, Part};
use crate::names::Scope;
use crate::source::Span;
use crate::syntax::Description;
use resolver::Resolver;
pub use {
    methods::{DRIVER_METHODS, VALUE_METHODS},
    types::is_reserved_type,
};

/// `is_inherited` tells whether a place is in a base of the file. `rows` counts what the file
/// expands to, over all its parts.
pub fn resolve(
    source: &Description,
    is_inherited: &dyn Fn(Span) -> bool,
    rows: &mut usize,
    sink: &mut Sink,
) -> Part {
    let mut resolver = Resolver {
        source,
        is_inherited,
        sink,
        part: Part {
            base: source.extends.as_ref().map(|base| base.text.clone()),
            summary: source.summary.clone(),
            datasheet: source.datasheet.clone(),
            ..Part::default()
        },
        registers: HashMap::new(),
        register_spans: Vec::new(),
        rejected: HashSet::new(),
        methods: Scope::default(),
        types: Scope::default(),
        unnamed: Vec::new(),
        shared_enums: HashMap::new(),
        claimed: HashSet::new(),
        mapping_names: HashSet::new(),
        warned_flags: HashSet::new(),
        named: HashMap::new(),
        unfinished: Vec::new(),
        operands: HashMap::new(),
        counts: None,
        written_settings: Vec::new(),
        written_fifos: Vec::new(),
        written_reloads: Vec::new(),
        written_consecutive: HashMap::new(),
        rows,
    };

    resolver.device();
    resolver.units();
    resolver.constants();
    resolver.board();

    resolver.bus();
    resolver.map();
    resolver.memories();
    resolver.bursts();
    resolver.pins();

    resolver.settings();
    resolver.flags();
    resolver.measurements();
    resolver.fifo_steps();
    resolver.setter_steps();
    resolver.couple_settings();
    resolver.always_codes();

    resolver.actions();
    resolver.memory_steps();
    resolver.gates();
    resolver.states();
    resolver.watchdog();
    resolver.reloads();
    resolver.simulation();
    resolver.copies();

    resolver.equations();
    resolver.errata();

    resolver.unused_actions();
    resolver.unused_enums();
    resolver.name_enums();
    resolver.driver_methods();
    resolver.events();
    resolver.examples();
    resolver.part
}

impl Resolver<'_> {
    fn errata(&mut self) {
        for (title, erratum) in self.source.errata.iter() {
            self.part.errata.push(Erratum {
                title: title.text.clone(),
                conflict: erratum.conflict.text.clone(),
                reading: erratum.reading.text.clone(),
                section: erratum.section.clone(),
            });
        }
    }
}
