//! What the steps of resolving share.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Sink};
use crate::model::{EnumId, FieldId, MappingId, Part, RegisterId};
use crate::names::{Scope, Words};
use crate::source::Span;
use crate::syntax::Description;

pub struct Resolver<'a> {
    pub source: &'a Description,
    pub sink: &'a mut Sink,
    pub part: Part,
    pub registers: HashMap<String, RegisterId>,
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
    /// How many fields, table rows and array elements the file's parts have so far.
    pub rows: &'a mut usize,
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
        if before <= limit && *self.rows > limit {
            self.sink.report(Diagnostic::new(
                format!(
                    "the file expands past the limit of {limit} registers, fields and table rows"
                ),
                span,
            ));
        }
        (*self.rows <= limit).then_some(())
    }
}
