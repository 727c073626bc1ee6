//! Chooses a file's device, and reads what holds for all of it.

use device_driver_common::span;
use device_driver_common::specifiers::NodeType;
use device_driver_parser::Node;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::model::Addressing;
use regsmith_codegen::syntax::Spanned;

use super::Reader;
use super::definitions::Scope;
use super::keys::*;
use super::node::{children, doc, kind, place};
use super::values::Value;
use crate::commands::import::manifest::{Config, Manifest, Object, Type, Version, descendants};

impl<'a> Reader<'a> {
    /// `root` is a manifest, or the device itself.
    pub(super) fn device(&mut self, root: &'a Node, name: Option<&str>) -> Option<Manifest> {
        let device = self.choose(root, name)?;
        let scope = Scope::default().inside(root).inside(device);
        let offset = ADDRESS_OFFSET.of(device).map_or(0, |offset| *offset);
        let objects = self.objects(device, scope, offset);
        if objects.is_empty() && self.report.is_clean() {
            let title = format!("`{}` has no objects", device.name.val);
            let help = "give it a `register`, a `command` or a `buffer`";
            return self.report.error(title, place(device.name.span), help);
        }

        self.definitions.warn_of_unused(device.name.val, self.report);
        if let Some(boundaries) = inherited(&WORD_BOUNDARIES, device, root) {
            self.report.word_boundaries(WORD_BOUNDARIES.name, boundaries.span);
        }

        let [register_address_bits, command_address_bits, buffer_address_bits] =
            [REGISTER_ADDRESS_TYPE, COMMAND_ADDRESS_TYPE, BUFFER_ADDRESS_TYPE]
                .map(|key| Some(inherited(&key, device, root)?.size_bits().min(u32::BITS)));
        let mode = inherited(&ADDRESS_MODE, device, root);
        let config = Config {
            version: Version::Two,
            addressing: mode.and_then(|mode| self.addressing(mode, &objects)),
            byte_order: scope.byte_order,
            register_address_bits,
            command_address_bits,
            buffer_address_bits,
            ..Config::default()
        };
        let summary = self.summary(device, root);
        Some(Manifest { device: Some(device.name.val.to_string()), summary, config, objects })
    }

    fn choose(&mut self, root: &'a Node, name: Option<&str>) -> Option<&'a Node> {
        let nodes = [root].into_iter().chain(children(self.ast, root));
        let devices: Vec<_> = nodes.filter(|node| kind(node) == Some(NodeType::Device)).collect();
        let span = place(root.name.span);
        match devices[..] {
            [] => return self.report.error("the manifest has no device", span, "add a `device`"),
            [only] => return Some(only),
            _ => {}
        }

        let names: Vec<_> = devices.iter().map(|device| device.name.val.as_str()).collect();
        let mut chosen = devices.iter().filter(|device| Some(device.name.val.as_str()) == name);
        let title = match (name, chosen.next(), chosen.next()) {
            (_, Some(device), None) => return Some(device),
            (Some(name), Some(_), _) => format!("several devices are called `{name}`"),
            (Some(name), None, _) => format!("no device of the manifest is called `{name}`"),
            (None, ..) => {
                format!("the manifest has {} devices, and a description has one", names.len())
            }
        };
        let help = format!("import each with its own `--name`: `{}`", names.join("`, `"));
        self.report.errors.reject(Diagnostic::new(title, span).help(help))
    }

    /// The mode also lets a caller move neighbouring registers at once. `auto_increment` would
    /// make the driver do that unasked, so it is left to the author.
    fn addressing(
        &mut self,
        mode: Spanned<Addressing>,
        objects: &[Object],
    ) -> Option<Spanned<Addressing>> {
        let help =
            "if the chip's register pointer advances, add `auto_increment: true` and `bursts`";
        self.report.warn("bulk reads and writes are not carried over", mode.span, help);
        let overlaps = |object: &&Object| {
            object.site.may_overlap && object.definition.type_() == Type::Register
        };
        if *mode == Addressing::PerByte && descendants(objects).iter().any(overlaps) {
            let help = "add `addressing: per_byte` if no register starts inside a wider one";
            return self.report.leave_out("mapped", "some registers overlap", mode.span, help);
        }
        Some(mode)
    }

    /// The first paragraph of the device's doc, as one line.
    fn summary(&mut self, device: &Node, root: &Node) -> String {
        let doc = doc(&device.doc_comments);
        let (first, rest) = doc.split_once("\n\n").unwrap_or((&doc, ""));
        let mut lost: Vec<&span::Spanned<_>> = Vec::new();
        if root.span != device.span {
            lost.extend(root.doc_comments.first());
        }
        if !rest.is_empty() {
            lost.extend(device.doc_comments.last());
        }
        for line in lost {
            let title = "of the docs on the whole chip, only the device's first paragraph is kept";
            self.report.warn(title, place(line.span), "copy the rest into a `#` comment");
        }
        first.replace('\n', " ")
    }
}

fn inherited<T: Value>(key: &Key<T>, device: &Node, root: &Node) -> Option<Spanned<T>> {
    key.of(device).or_else(|| key.of(root))
}
