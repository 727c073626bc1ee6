//! What the steps of resolving share.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Sink};
use crate::formula::Symbol;
use crate::model::{EnumId, FieldId, MappingId, Operand, Part, RegisterId};
use crate::names::{Scope, Words};
use crate::source::Span;
use crate::syntax::{self, Description};

pub struct Resolver<'a> {
    pub source: &'a Description,
    /// Whether a place is in a base of the file.
    pub is_inherited: &'a dyn Fn(Span) -> bool,
    pub sink: &'a mut Sink,
    pub part: Part,
    pub registers: HashMap<String, RegisterId>,
    /// For each of the part's registers, the place of its name.
    pub register_spans: Vec<Span>,
    /// Names and paths that have had their error. A use of one raises no more.
    pub rejected: HashSet<String>,
    /// The driver's methods.
    pub methods: Scope,
    /// The part's types.
    pub types: Scope,
    /// The enums of fields, which are named last since they give way to all else.
    pub unnamed: Vec<Unnamed>,
    pub shared_enums: HashMap<String, EnumId>,
    /// The mappings whose limits a setting has chosen.
    pub claimed: HashSet<MappingId>,
    pub mapping_names: HashSet<String>,
    /// The flags that are missing from `flags` and have had their warning.
    pub warned_flags: HashSet<FieldId>,
    /// What the names of constants, board values, terms and measurements stand for. `None` for
    /// one that has had its error.
    pub named: HashMap<String, Option<Meaning>>,
    /// The terms and measurements that wait for the one in hand.
    pub unfinished: Vec<&'a str>,
    /// The position of each of the part's operands.
    pub operands: HashMap<Operand, usize>,
    /// Where a method may take indices: the lengths of the arrays that it has named so far.
    pub counts: Option<Vec<u32>>,
    /// For each of the part's settings, the place of its name and what was written.
    pub written_settings: Vec<(Span, &'a syntax::Setting)>,
    /// The same for its FIFOs.
    pub written_fifos: Vec<(Span, &'a syntax::Fifo)>,
    /// The registers with `reloads`, and the names that each lists.
    pub written_reloads: Vec<(RegisterId, &'a [syntax::Heritable<syntax::Text>])>,
    /// The key `consecutive` of each field that has it, by the field's path.
    pub written_consecutive: HashMap<String, syntax::Heritable<bool>>,
    /// How many fields, table rows and array elements the file's parts have so far.
    pub rows: &'a mut usize,
}

/// What a name in a formula stands for.
#[derive(Clone, Default)]
pub struct Meaning {
    pub symbol: Symbol,
    /// The units in which it was written.
    pub written: Vec<String>,
    /// The lengths of the arrays that it reads.
    pub counts: Vec<u32>,
    /// If it is a field or a setting.
    pub operand: Option<Operand>,
}

/// An enum that takes its field's name if that is free, and has its register's before it if not.
pub struct Unnamed {
    pub id: EnumId,
    pub short: Words,
    pub long: Words,
    pub span: Span,
}

impl Resolver<'_> {
    /// Counts rows that the input expands to. Past the limit it reports once, and refuses from then
    /// on.
    pub fn spend(&mut self, rows: usize, span: Span) -> Option<()> {
        let limit = crate::limits::EXPANDED_ROWS;
        let before = *self.rows;
        *self.rows = before.saturating_add(rows);
        if *self.rows <= limit {
            return Some(());
        }

        if before <= limit {
            let title = format!(
                "the file expands past the limit of {limit} registers, fields and table rows"
            );
            self.sink.report(Diagnostic::new(title, span));
        }
        None
    }
}
