//! Names the part's Rust types.

use std::collections::HashMap;

use super::resolver::{Resolver, Unnamed};
use crate::formula::Kind;
use crate::model::{Enum, EnumId, Variant};
use crate::names::Words;
use crate::source::Span;

/// Type names that generated code uses. Adding one would rename a user's type, so the list is
/// closed.
const RESERVED: &str = "Address B Config ConfigBuilder D Error F Option OutOfRange OverI2c OverSpi \
                        P Reading Result Status T UnknownCode";

/// Whether generated code has a type of this name, beside a driver called `driver`.
pub fn is_reserved_type(name: &str, driver: &str) -> bool {
    RESERVED.split(' ').any(|reserved| reserved == name)
        || Kind::BUILT_IN.iter().any(|kind| kind.type_name == name)
        || name.strip_prefix(driver).is_some_and(|rest| rest.is_empty() || rest == "Async")
}

impl Resolver<'_> {
    pub(super) fn device(&mut self) {
        self.part.name.clone_from(&self.source.device.text);
        let Some(words) = Words::of(&self.source.device, self.sink) else { return };
        self.part.module = words.snake();
        self.part.type_name = self.free_type(&words, "Driver");
    }

    fn is_reserved(&self, name: &str) -> bool {
        is_reserved_type(name, &self.part.type_name)
            || !self.source.board.is_empty() && ["Board", "BoardBuilder"].contains(&name)
    }

    fn free_type(&self, words: &Words, suffix: &str) -> String {
        let name = words.pascal();
        if self.is_reserved(&name) { words.before(suffix).pascal() } else { name }
    }

    /// Takes a type name, with `suffix` after it if generated code uses it for something else.
    pub(super) fn claim_type(&mut self, words: &Words, suffix: &str, span: Span) -> String {
        let name = self.free_type(words, suffix);
        self.types.claim([name.clone()], span, self.sink);
        name
    }

    /// Takes the names of a handle's type, for the blocking and the async driver.
    pub(super) fn claim_handle(&mut self, words: &Words, span: Span) -> String {
        let name = self.claim_type(words, "Handle", span);
        self.types.claim([format!("{name}Async")], span, self.sink);
        name
    }

    pub(super) fn add_enum(
        &mut self,
        type_name: String,
        doc: String,
        variants: Vec<Variant>,
    ) -> EnumId {
        self.part.enums.push(Enum { type_name, doc, variants });
        EnumId(self.part.enums.len() - 1)
    }

    pub(super) fn name_enums(&mut self) {
        let unnamed = std::mem::take(&mut self.unnamed);
        let mut uses = HashMap::<String, usize>::new();
        for Unnamed { short, long, .. } in &unnamed {
            let (short, long) = (short.pascal(), long.pascal());
            if long != short {
                *uses.entry(long).or_default() += 1;
            }
            *uses.entry(short).or_default() += 1;
        }

        for Unnamed { id, short, long, span } in unnamed {
            let name = short.pascal();
            let is_free = uses[&name] == 1 && !self.types.has(&name) && !self.is_reserved(&name);
            self.part.enums[id.0].type_name =
                self.claim_type(if is_free { &short } else { &long }, "Value", span);
        }
    }
}
