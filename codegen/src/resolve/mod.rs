//! From a description as written to a checked model.
//!
//! Each step drops what it rejects and goes on, so one run reports every problem. The model is
//! used only if there were none.

mod actions;
mod addresses;
mod bus;
mod codes;
mod defaults;
mod equations;
mod events;
mod flags;
mod isolate;
mod layout;
mod map;
mod methods;
mod pins;
mod polynomial;
mod references;
mod relations;
mod rows;
mod selectors;
mod settings;
mod states;
mod types;
mod values;
mod watchdog;

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Sink};
use crate::model::{EnumId, Erratum, FieldId, MappingId, Part, RegisterId};
use crate::names::Scope;
use crate::syntax::Description;
#[cfg(feature = "tools")]
pub use {
    methods::{DRIVER_METHODS, VALUE_METHODS},
    types::is_reserved_type,
};

struct Resolver<'a> {
    source: &'a Description,
    sink: &'a mut Sink,
    part: Part,
    registers: HashMap<String, RegisterId>,
    /// Names and paths that have had their error. A use of one raises no more.
    rejected: HashSet<String>,
    /// The driver's methods.
    methods: Scope,
    /// The part's types.
    types: Scope,
    /// The enums of fields, which are named last since they give way to all else.
    unnamed: Vec<types::Unnamed>,
    shared_enums: HashMap<String, EnumId>,
    /// The mappings whose limits a setting has chosen.
    claimed: HashSet<MappingId>,
    mapping_names: HashSet<String>,
    /// The flags that are missing from `flags` and have had their warning.
    warned_flags: HashSet<FieldId>,
    /// How many fields, table rows and array elements the file's parts have so far.
    rows: &'a mut usize,
}

/// `rows` counts what the file expands to, over all its parts.
pub fn resolve(source: &Description, rows: &mut usize, sink: &mut Sink) -> Part {
    let mut resolver = Resolver {
        source,
        sink,
        part: Part { summary: source.summary.clone(), datasheet: source.datasheet.clone(), ..Part::default() },
        registers: HashMap::new(),
        rejected: HashSet::new(),
        methods: Scope::default(),
        types: Scope::default(),
        unnamed: Vec::new(),
        shared_enums: HashMap::new(),
        claimed: HashSet::new(),
        mapping_names: HashSet::new(),
        warned_flags: HashSet::new(),
        rows,
    };
    resolver.device();
    resolver.units();
    resolver.bus();
    resolver.map();
    resolver.pins();
    resolver.settings();
    resolver.actions();
    resolver.flags();
    resolver.states();
    resolver.watchdog();
    resolver.equations();
    resolver.errata();
    resolver.unused_enums();
    resolver.name_enums();
    resolver.driver_methods();
    resolver.events();
    resolver.part
}

impl Resolver<'_> {
    fn errata(&mut self) {
        let errata = self.source.errata.iter().map(|(title, erratum)| Erratum {
            title: title.text.clone(),
            conflict: erratum.conflict.text.clone(),
            reading: erratum.reading.text.clone(),
            section: erratum.section.clone(),
        });
        self.part.errata = errata.collect();
    }

    /// Counts rows that the input expands to. Past the limit it reports once, and refuses from then on.
    fn spend(&mut self, rows: usize, span: crate::source::Span) -> Option<()> {
        let limit = crate::limits::EXPANDED_ROWS;
        let before = *self.rows;
        *self.rows = before.saturating_add(rows);
        if before <= limit && *self.rows > limit {
            self.sink.report(Diagnostic::new(
                format!("the file expands past the limit of {limit} registers, fields and table rows"),
                span,
            ));
        }
        (*self.rows <= limit).then_some(())
    }
}
