//! Reads a manifest from its tree of keys, and reports all that does not fit its format.

use std::rc::Rc;

use super::reader::{ACCESS, BYTE_ORDERS, Given, IS_MSB0, Reader};
use crate::commands::import::manifest::*;
use crate::commands::import::report::Report;
use regsmith_codegen::model::Access;
use regsmith_codegen::syntax::{Node, Spanned, Text};

const TYPES: [(&str, Type); 5] = [
    ("block", Type::Block),
    ("register", Type::Register),
    ("command", Type::Command),
    ("buffer", Type::Buffer),
    ("ref", Type::Ref),
];
const ADDRESS_BITS: [(&str, u32); 7] =
    [("u8", 8), ("u16", 16), ("u32", 32), ("i8", 8), ("i16", 16), ("i32", 32), ("i64", 32)];

pub fn manifest(root: &Node, report: &mut Report) -> Option<Manifest> {
    if let Some(Node::Text(format)) = root.get("format") {
        let title = "this is a regsmith description already";
        return report.error(title, format.span, "try `regsmith check`");
    }

    let mut reader = Reader { report };
    let entries = reader.named(Some(root));
    let config = root.get("config").and_then(|config| reader.config(config)).unwrap_or_default();
    let objects: Vec<_> = entries.into_iter().filter(|(name, _)| name.text != "config").collect();
    if objects.is_empty() && reader.report.is_clean() {
        let help = "a `device-driver` 1.x manifest maps names to objects, each with a `type`";
        return report.error("the manifest has no objects", root.span(), help);
    }
    Some(Manifest {
        device: None,
        summary: String::new(),
        config,
        objects: objects.into_iter().filter_map(|entry| reader.object(entry)).collect(),
    })
}

impl Reader<'_> {
    fn config(&mut self, node: &Node) -> Option<Config> {
        let names = [
            "default_register_access",
            "default_field_access",
            "default_buffer_access",
            "default_byte_order",
            "default_bit_order",
            "register_address_type",
            "command_address_type",
            "buffer_address_type",
            "name_word_boundaries",
            "defmt_feature",
        ];
        let [
            register,
            field,
            buffer,
            byte_order,
            bit_order,
            registers,
            commands,
            buffers,
            boundaries,
            defmt,
        ] = self.keys(node, names)?;

        // Following its documentation here would move the bits of a driver that works.
        if let Some(order) = self.word(bit_order, &IS_MSB0).filter(|msb0| **msb0) {
            let title = "`default_bit_order` is not applied, as in the code that `device-driver` \
                         1.0.9 generates";
            let help = "if it is meant, give each register and command `bit_order: MSB0`";
            self.report.warn(title, order.span, help);
        }
        if let Some(node) = boundaries {
            self.report.word_boundaries("name_word_boundaries", node.span());
        }
        if let Some(node) = defmt {
            let help = "turn on the `defmt` feature of the `regsmith` crate";
            self.report.warn("`defmt_feature` is not carried over", node.span(), help);
        }

        let [register_access, field_access, buffer_access] =
            [register, field, buffer].map(|access| self.default_access(access));
        let [register_address_bits, command_address_bits, buffer_address_bits] =
            [registers, commands, buffers]
                .map(|type_| self.word(type_, &ADDRESS_BITS).map(|bits| *bits));
        Some(Config {
            register_access,
            field_access,
            buffer_access,
            byte_order: self.word(byte_order, &BYTE_ORDERS).map(|order| *order),
            register_address_bits,
            command_address_bits,
            buffer_address_bits,
            ..Config::default()
        })
    }

    fn default_access(&mut self, node: Given<'_>) -> Option<Access> {
        let access = self.word(node, &ACCESS)?;
        if *access != Access::ReadWrite {
            let title = "a default access is applied, though `device-driver` 1.0.9 ignores it in a \
                         manifest";
            let help = "if your code relies on `RW`, remove the key and import again";
            self.report.warn(title, access.span, help);
        }
        Some(*access)
    }

    fn object(&mut self, (name, node): &(Text, Node)) -> Option<Object> {
        let (site, definition) = match *self.type_of(node)? {
            Type::Block => {
                let keys = ["type", "cfg", "description", "address_offset", "repeat", "objects"];
                self.keys(node, keys)?;
                let entries = self.named(node.get("objects"));
                let objects = entries.into_iter().filter_map(|entry| self.object(entry)).collect();
                (self.site(node), Definition::Block(objects))
            }
            Type::Register => {
                #[rustfmt::skip]
                self.keys(node, [
                    "type", "cfg", "description", "address", "repeat", "access",
                    "allow_address_overlap", "byte_order", "bit_order", "allow_bit_overlap",
                    "size_bits", "fields", "reset_value",
                ])?;
                self.require(node, &["address", "size_bits"])?;
                let site = self.site(node);
                let fields = Rc::new(self.field_set(node, "size_bits", "fields"));
                (site, Definition::Register(fields, self.reset(node)))
            }
            Type::Command => {
                #[rustfmt::skip]
                self.keys(node, [
                    "type", "cfg", "description", "address", "repeat", "allow_address_overlap",
                    "byte_order", "bit_order", "allow_bit_overlap", "size_bits_in", "fields_in",
                    "size_bits_out", "fields_out",
                ])?;
                self.require(node, &["address"])?;
                let input = Some(Rc::new(self.field_set(node, "size_bits_in", "fields_in")));
                let output = Some(Rc::new(self.field_set(node, "size_bits_out", "fields_out")));
                (self.site(node), Definition::Command { input, output })
            }
            Type::Buffer => {
                self.keys(node, ["type", "cfg", "description", "address", "access"])?;
                self.require(node, &["address"])?;
                (self.site(node), Definition::Buffer)
            }
            Type::Ref => {
                let [.., target, changes] =
                    self.keys(node, ["type", "cfg", "description", "target", "override"])?;
                self.require(node, &["target", "override"])?;
                let target = self.text(target)?.clone();
                let changes = changes?;
                let of = self.override_type(changes)?;
                (self.site(changes), Definition::Ref { target, of, reset: self.reset(changes) })
            }
        };

        Some(Object {
            name: name.clone(),
            doc: self.doc(node),
            has_cfg: self.cfg(node),
            site,
            definition,
        })
    }

    fn type_of(&mut self, node: &Node) -> Option<Spanned<Type>> {
        self.require(node, &["type"])?;
        self.word(node.get("type"), &TYPES)
    }

    fn override_type(&mut self, node: &Node) -> Option<Type> {
        let type_ = self.type_of(node)?;
        match *type_ {
            Type::Block => {
                self.keys(node, ["type", "address_offset", "repeat"])?;
            }
            Type::Register => {
                let keys =
                    ["type", "address", "repeat", "allow_address_overlap", "access", "reset_value"];
                self.keys(node, keys)?;
            }
            Type::Command => {
                self.keys(node, ["type", "address", "repeat", "allow_address_overlap"])?;
            }
            Type::Buffer | Type::Ref => {
                let help = "use `block`, `register` or `command`";
                return self.report.error("a `ref` cannot be of this type", type_.span, help);
            }
        }
        Some(*type_)
    }

    fn site(&mut self, node: &Node) -> Site {
        Site {
            address: self.number(node.get("address").or(node.get("address_offset"))),
            repeat: node.get("repeat").and_then(|repeat| self.repeat(repeat)),
            access: self.word(node.get("access"), &ACCESS),
            may_overlap: self.flag(node.get("allow_address_overlap")),
        }
    }

    fn repeat(&mut self, node: &Node) -> Option<Spanned<Repeat>> {
        let [count, stride] = self.keys(node, ["count", "stride"])?;
        self.require(node, &["count", "stride"])?;
        let count = self.number(count);
        let stride = self.number(stride);
        let value = Repeat { indices: Indices::Count(*count?), stride: *stride? };
        Some(Spanned { value, span: node.span() })
    }

    fn reset(&mut self, owner: &Node) -> Option<Spanned<Reset>> {
        let node = owner.get("reset_value")?;
        let value = match node {
            Node::List(_, bytes) => Reset::Bytes(
                bytes.iter().map(|byte| Some(*self.number(Some(byte))?)).collect::<Option<_>>()?,
            ),
            _ => Reset::Number(self.number::<u64>(Some(node))?.value.into()),
        };
        Some(Spanned { value, span: node.span() })
    }
}
