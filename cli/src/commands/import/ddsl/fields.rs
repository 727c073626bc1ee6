//! Reads a fieldset and its fields.

use std::ops::RangeInclusive;

use device_driver_common::specifiers::{BaseType, NodeType};
use device_driver_parser::{Expression, Node};
use regsmith_codegen::model::Access;
use regsmith_codegen::syntax::{Spanned, Text};

use super::Reader;
use super::definitions::Scope;
use super::keys::{BIT_OVERLAP, BYTE_ORDER, SIZE_BYTES};
use super::node::{base_type, children, conversion, doc, kind, place, text, type_name};
use super::values::Value;
use crate::commands::import::budget::rows;
use crate::commands::import::manifest::{Conversion, Field, FieldSet, Variant};
use crate::commands::import::repeats;

impl<'a> Reader<'a> {
    pub(super) fn field_set(&mut self, node: &'a Node, scope: Scope) -> Option<FieldSet> {
        let bytes = SIZE_BYTES.required(node, self.report)?;
        let Ok(size) = u32::try_from(bytes.saturating_mul(8)) else {
            return self.report.error("the size is out of range", bytes.span, "it counts bytes");
        };
        let byte_order = BYTE_ORDER.of(node).map(|order| *order).or(scope.byte_order);
        if size > 8 && byte_order.is_none() {
            let title = format!("`{}` is wider than a byte and has no byte order", node.name.val);
            let help = "add `byte-order` here, or `default-byte-order` to the device or manifest \
                        that defines the fieldset";
            return self.report.error(title, bytes.span, help);
        }

        let scope = scope.inside(node);
        let fields = children(self.ast, node).filter_map(|field| self.field(field, size, scope));
        Some(FieldSet {
            fields: fields.flatten().collect(),
            size: Spanned { value: size, span: bytes.span },
            byte_order,
            msb0: false,
            may_overlap: BIT_OVERLAP.of(node).is_some(),
        })
    }

    /// A field of a fieldset of `size` bits, or one for each index of its repeat.
    fn field(&mut self, node: &Node, size: u32, scope: Scope) -> Option<Vec<Field>> {
        let name = text(node.name);
        let doc = doc(&node.doc_comments);
        let (bits, access) = self.bits_and_access(node)?;
        let access = access.unwrap_or_else(|| scope.access(name.span, self.report));
        let target = self.target(node);
        let width = (bits.end() - bits.start()).saturating_add(1);
        let elements = self.elements(node, &name, &doc)?;
        let defined = target.and_then(|target| self.enum_(target));
        let variants = defined.as_ref().map_or(&[][..], |defined| &defined.variants);
        self.variant_budget.spend(elements.len() * variants.len(), &name, self.report)?;
        let signed = self.is_signed(node, width, target, variants)?;

        let mut fields = Vec::new();
        for (name, offset) in elements {
            let start = u32::try_from(i128::from(*bits.start()) + offset).ok();
            let Some(start) = start.filter(|start| start.saturating_add(width) <= size) else {
                let title = format!("`{name}` lies outside its fieldset");
                let help = format!("the fieldset has {size} bits, and the lowest is bit 0");
                return self.report.error(title, name.span, help);
            };
            fields.push(Field {
                name,
                doc: doc.clone(),
                has_cfg: false,
                access: Some(access),
                signed,
                start,
                width,
                conversion: target.and_then(|target| self.conversion(target)),
            });
        }
        Some(fields)
    }

    fn bits_and_access(&mut self, node: &Node) -> Option<(RangeInclusive<u32>, Option<Access>)> {
        let help = "write `field NAME 7:4 RW`, with the higher bit first, or `field NAME 3 RW`";
        let mut bits = None;
        let mut access = None;
        for given in &node.short_properties {
            let is_new = match (bit_range(given), Access::read(given)) {
                (Some(range), _) => bits.replace(range).is_none(),
                (_, Some(word)) => access.replace(word).is_none(),
                (None, None) => {
                    let title = "this is neither bits from high to low nor an access";
                    return self.report.error(title, place(given.span), help);
                }
            };
            if !is_new {
                let title = "a field takes one range of bits and one access";
                return self.report.error(title, place(given.span), help);
            }
        }

        let Some(bits) = bits else {
            let title = format!("`{}` has no bits", node.name.val);
            return self.report.error(title, place(node.name.span), help);
        };
        Some((bits, access))
    }

    /// The enum or the extern that a field converts to.
    fn target(&mut self, field: &Node) -> Option<&'a Node> {
        let name = type_name(self.ast, conversion(field)?);
        let kinds = [NodeType::Enum, NodeType::Extern];
        let (target, _) = self.definitions.find(name, &kinds, self.report)?;
        if kind(target) == Some(NodeType::Extern) {
            let title =
                format!("the conversion to `{}` is not carried over: it is an extern", name.val);
            let help = "the field is a plain number or a `bool` until you give it `values`";
            self.report.warn(title, place(name.span), help);
        }
        Some(target)
    }

    /// A field without a type has that of its `target`, or else the one that its `variants`
    /// need.
    fn is_signed(
        &mut self,
        field: &Node,
        width: u32,
        target: Option<&Node>,
        variants: &[Variant],
    ) -> Option<bool> {
        let type_ = base_type(field).or(target.and_then(base_type));
        let (signed, room) = match type_ {
            Some(BaseType::Bool) => (false, 1),
            Some(BaseType::FixedSize(integer)) => (integer.is_signed(), integer.size_bits()),
            Some(type_) => (type_ == BaseType::Int, width),
            None => (variants.iter().any(|variant| variant.code < 0), width),
        };
        if width > room {
            let title = format!("`{}` has {width} bits, and its type holds {room}", field.name.val);
            return self.report.error(title, place(field.name.span), "check its bits and its type");
        }
        Some(signed)
    }

    /// The name of each element, and how many bits it lies above the field as written.
    fn elements(&mut self, node: &Node, name: &Text, doc: &str) -> Option<Vec<(Text, i128)>> {
        let Some(repeat) = self.repeat(node) else { return Some(vec![(name.clone(), 0)]) };
        let count = repeats::count(name, &repeat, self.report)?;
        self.budget.spend(count as usize * rows(name, doc), name, self.report)?;
        let help = "each element has methods of its own, which take no index";
        Some(repeats::write_out(name, &repeat, "a field cannot be an array", help, self.report))
    }

    /// The first field that converts to an enum defines it, and the others name it.
    fn conversion(&mut self, target: &Node) -> Option<Conversion> {
        let defined = self.enum_(target)?;
        if self.converted.insert(target.name.val) {
            Some(Conversion::Enum((*defined).clone()))
        } else {
            Some(Conversion::Named(defined.name.clone()))
        }
    }
}

fn bit_range(given: &Expression) -> Option<RangeInclusive<u32>> {
    let (high, low) = given.as_range().or(given.as_number().map(|bit| (bit, bit)))?;
    let range = low.try_into().ok()?..=high.try_into().ok()?;
    (!range.is_empty()).then_some(range)
}
