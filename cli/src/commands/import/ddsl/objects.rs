//! Reads blocks, registers, commands and buffers.

use std::rc::Rc;

use device_driver_common::specifiers::NodeType;
use device_driver_parser::{Node, TypeConversion};
use regsmith_codegen::model::Access;
use regsmith_codegen::syntax::Spanned;

use super::Reader;
use super::definitions::Scope;
use super::keys::*;
use super::node::{children, doc, kind, place, text, type_name};
use crate::commands::import::budget::rows;
use crate::commands::import::manifest::{Definition, FieldSet, Object, Site};

impl<'a> Reader<'a> {
    /// What a device or a block holds, with `offset` added to each address.
    pub(super) fn objects(&mut self, owner: &'a Node, scope: Scope, offset: i128) -> Vec<Object> {
        children(self.ast, owner).filter_map(|node| self.object(node, scope, offset)).collect()
    }

    fn object(&mut self, node: &'a Node, scope: Scope, offset: i128) -> Option<Object> {
        let mut doc = doc(&node.doc_comments);
        let (address_key, access, definition) = match kind(node)? {
            NodeType::Block => {
                let objects = self.objects(node, scope.inside(node), 0);
                (ADDRESS_OFFSET, None, Definition::Block(objects))
            }
            NodeType::Register => {
                let fields = FIELDS.required(node, self.report)?;
                let fields = self.contents(&fields, &mut doc)?;
                (
                    ADDRESS,
                    Some(self.access(node, scope)),
                    Definition::Register(fields, RESET.of(node)),
                )
            }
            NodeType::Command => {
                let [input, output] = [FIELDS_IN, FIELDS_OUT]
                    .map(|key| self.contents(&key.of(node)?.value, &mut doc));
                (ADDRESS, None, Definition::Command { input, output })
            }
            NodeType::Buffer => (ADDRESS, Some(self.access(node, scope)), Definition::Buffer),
            // Types are read when something uses them.
            _ => return None,
        };

        let site = Site {
            address: self.address(&address_key, node, offset),
            repeat: self.repeat(node),
            access,
            may_overlap: ADDRESS_OVERLAP.of(node).is_some(),
        };
        Some(Object { name: text(node.name), doc, has_cfg: false, site, definition })
    }

    fn address(&mut self, key: &Key<i128>, node: &Node, offset: i128) -> Option<Spanned<i64>> {
        let Spanned { value, span } = key.required(node, self.report)?;
        match value.saturating_add(offset).try_into() {
            Ok(value) => Some(Spanned { value, span }),
            Err(_) => {
                self.report.error("the address is out of range", span, "regsmith's have 32 bits")
            }
        }
    }

    fn access(&mut self, node: &Node, scope: Scope) -> Spanned<Access> {
        let span = place(node.name.span);
        ACCESS.of(node).unwrap_or_else(|| Spanned { value: scope.access(span, self.report), span })
    }

    /// The fieldset of a register or a payload. Its doc joins `owners_doc`.
    fn contents(
        &mut self,
        given: &TypeConversion,
        owners_doc: &mut String,
    ) -> Option<Rc<FieldSet>> {
        let name = type_name(self.ast, given);
        let (node, scope) = self.definitions.find(name, &[NodeType::FieldSet], self.report)?;
        if !self.field_sets.contains_key(&name.val) {
            let set = self.field_set(node, scope);
            self.field_sets.insert(name.val, set.map(Rc::new));
        }
        let set = self.field_sets[&name.val].clone()?;

        let name = text(name);
        // Nothing more is looked at once the budget has run out.
        self.budget.spend(node.doc_comments.len(), &name, self.report)?;
        let doc = doc(&node.doc_comments);
        let field_rows = set.fields.iter().map(|field| rows(&field.name, &field.doc));
        self.budget.spend(rows(&name, &doc) + field_rows.sum::<usize>(), &name, self.report)?;
        if !owners_doc.contains(&doc) {
            *owners_doc = format!("{owners_doc}\n\n{doc}").trim_start().to_owned();
        }
        Some(set)
    }
}
