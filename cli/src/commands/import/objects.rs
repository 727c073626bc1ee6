//! Turns a manifest's objects into blocks, registers, commands and FIFOs, with each `ref` and
//! `repeat` worked out.

use std::collections::{HashMap, HashSet};

use super::budget::{Budget, rows};
use super::enums::Enums;
use super::fields::{Layouts, keep_idle_at, one_way};
use super::manifest::{
    Definition, FieldSet, Indices, Manifest, Object, Reset, Site, Type, Version, descendants,
};
use super::names::{Index, Names, within};
use super::outline::{Body, Item, Layout, Outline, Register};
use super::repeats;
use super::report::Report;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::limits;
use regsmith_codegen::model::{Access, Repeat};
use regsmith_codegen::names::Words;
use regsmith_codegen::syntax::{Spanned, Text};

pub fn outline(manifest: &Manifest, device: &Words, report: &mut Report) -> Outline {
    let config = manifest.config;
    let all = descendants(&manifest.objects);
    let targets = all.iter().filter(|object| object.definition.type_() != Type::Ref);
    let mut builder = Builder {
        targets: Index::new(targets.map(|object| (&*object.name.text, *object))),
        layouts: Layouts { config, enums: Enums::new(&all) },
        all,
        names: Names::new(device),
        bare_commands: HashMap::new(),
        open: Vec::new(),
        address_bits: 8,
        command_bits: None,
        budget: Budget::of_objects(),
        report,
    };

    let mut items = builder.items(&manifest.objects, &Enclosing::default());
    let Builder { layouts, mut names, address_bits, command_bits, .. } = builder;
    super::like::share_fields(&mut items, &names.registers);
    let enums = layouts.enums.finish(&items, &mut names, report);
    let command_bits = command_bits.unwrap_or(address_bits);
    Outline {
        summary: manifest.summary.clone(),
        address_bits,
        command_bits,
        byte_order: config.byte_order,
        addressing: config.addressing,
        items,
        enums,
    }
}

/// What the blocks around something add to it.
#[derive(Clone, Default)]
struct Enclosing {
    prefix: String,
    words: Option<Words>,
    /// The sum of the addresses that the blocks are written with.
    base: i128,
    /// The offsets that they could not be written with, which move to what they hold.
    shift: i128,
    /// How far their last repeat is from their first.
    reach: i128,
    is_copy: bool,
    has_cfg: bool,
}

/// An object where it stands, or where a `ref` puts it.
#[derive(Clone)]
struct Use<'a> {
    name: Text,
    written: &'a Object,
    target: &'a Object,
    site: Site,
    reset: Option<&'a Spanned<Reset>>,
    address: i128,
    repeat: Option<Repeat>,
}

struct Builder<'a, 'r> {
    all: Vec<&'a Object>,
    targets: Index<&'a Object>,
    layouts: Layouts<'a>,
    names: Names,
    /// The commands without a payload, by code.
    bare_commands: HashMap<i128, Text>,
    /// The blocks that are being expanded.
    open: Vec<*const Object>,
    address_bits: u32,
    command_bits: Option<u32>,
    budget: Budget,
    report: &'r mut Report,
}

impl<'a> Builder<'a, '_> {
    fn items(&mut self, objects: &'a [Object], enclosing: &Enclosing) -> Vec<Item> {
        let mut items = Vec::new();
        for object in objects {
            if self.budget.spend(1, &object.name, self.report).is_none() {
                break;
            }
            let Some(found) = self.resolve(object, enclosing) else { continue };
            for element in self.elements(found).unwrap_or_default() {
                items.extend(self.item(element, enclosing));
            }
        }
        items
    }

    fn resolve(&mut self, written: &'a Object, enclosing: &Enclosing) -> Option<Use<'a>> {
        let (target, reset) = match &written.definition {
            Definition::Ref { target, of, reset } => (self.target(target, *of)?, reset.as_ref()),
            _ => (written, None),
        };
        let site = written.site.over(&target.site);
        let reset = match (reset, &target.definition) {
            (None, Definition::Register(_, reset)) => reset.as_ref(),
            _ => reset,
        };
        let address = enclosing.shift + site.address.map_or(0, |address| i128::from(*address));
        let name = written.name.clone();
        Some(Use { name, written, target, site, reset, address, repeat: None })
    }

    fn target(&mut self, name: &Text, of: Type) -> Option<&'a Object> {
        let is_of_type = |object: &&Object| object.definition.type_() == of;
        if let Some(target) = self.targets.get(&name.text).filter(is_of_type) {
            return Some(target);
        }
        let known = self.all.iter().copied().filter(is_of_type).map(|object| &*object.name.text);
        let title = format!("there is no `{name}` of the type that `override` gives");
        let problem = Diagnostic::new(title, name.span).suggest(&name.text, known);
        self.report.errors.reject(problem)
    }

    /// The object itself, or one for each index if it cannot be an array.
    fn elements(&mut self, found: Use<'a>) -> Option<Vec<Use<'a>>> {
        let Some(repeat) = &found.site.repeat else { return Some(vec![found]) };
        let count = repeats::count(&found.name, repeat, self.report)?;
        let stride = repeat.stride;
        let (why, help) = match (&repeat.indices, u32::try_from(stride)) {
            (Indices::Count(_), Ok(stride @ 1..)) => {
                return Some(vec![Use { repeat: Some(Repeat { count, stride }), ..found }]);
            }
            // Turning the array round would be shorter, but ported code would still compile and
            // reach the wrong element.
            (Indices::Count(_), _) => {
                (format!("its stride is {stride}"), "the addresses of an array rise")
            }
            (Indices::Enum(indices), _) => {
                (format!("`{}` is its index", indices.name), "the index of an array is a number")
            }
        };

        let rows = count as usize * rows(&found.name, &found.written.doc);
        self.budget.spend(rows, &found.name, self.report)?;
        let elements = repeats::write_out(&found.name, repeat, &why, help, self.report);
        let element =
            |(name, offset)| Use { name, address: found.address + offset, ..found.clone() };
        Some(elements.into_iter().map(element).collect())
    }

    fn item(&mut self, mut found: Use<'a>, outer: &Enclosing) -> Option<Item> {
        self.budget.spend(found.target.fields().count(), &found.name, self.report)?;
        let reach = found
            .repeat
            .map_or(0, |repeat| i128::from(repeat.count - 1) * i128::from(repeat.stride));
        let enclosing = Enclosing {
            reach: outer.reach + reach,
            is_copy: outer.is_copy || found.written.definition.type_() == Type::Ref,
            has_cfg: outer.has_cfg || found.written.has_cfg,
            ..outer.clone()
        };

        let body = match &found.target.definition {
            Definition::Block(objects) => self.block(&mut found, objects, enclosing)?,
            Definition::Register(set, _) => self.register(&mut found, set, &enclosing)?,
            Definition::Command { input, output } => {
                self.command(&mut found, [input, output].map(Option::as_deref), &enclosing)?
            }
            Definition::Buffer | Definition::Ref { .. } => self.fifo(&mut found, &enclosing)?,
        };
        let address = found.address as u32;
        Some(Item {
            name: found.name,
            doc: found.written.doc.clone(),
            address,
            repeat: found.repeat,
            body,
        })
    }

    fn block(
        &mut self,
        found: &mut Use<'a>,
        objects: &'a [Object],
        mut enclosing: Enclosing,
    ) -> Option<Body> {
        if self.open.contains(&(found.target as *const _)) || self.open.len() >= limits::NESTING {
            let title = format!("`{}` holds itself, or lies too deep in other blocks", found.name);
            let help = "check the `target` of each `ref` to a block";
            return self.report.error(title, found.name.span, help);
        }

        let words = self.names.block(&mut found.name, &enclosing.prefix, self.report);
        // A description has no negative addresses, so the contents of such a block take its offset
        // into their own.
        enclosing.shift = 0;
        if u32::try_from(found.address).is_err() || self.reaches_back(objects) {
            enclosing.shift = std::mem::take(&mut found.address);
        }
        enclosing.base += found.address;
        enclosing.prefix = format!("{}{}_", enclosing.prefix, found.name);
        enclosing.words = Some(within(enclosing.words.as_ref(), &words));

        self.open.push(found.target);
        let items = self.items(objects, &enclosing);
        self.open.pop();
        Some(Body::Block(items))
    }

    /// Whether anything in a block may lie before the block's start.
    fn reaches_back(&self, objects: &'a [Object]) -> bool {
        let mut seen = HashSet::<*const Object>::new();
        let mut pending: Vec<&Object> = objects.iter().collect();
        while let Some(object) = pending.pop() {
            let Site { address, repeat, .. } = &object.site;
            if address.is_some_and(|address| *address < 0)
                || repeat.as_ref().is_some_and(|repeat| repeat.reaches_back())
            {
                return true;
            }
            match &object.definition {
                Definition::Block(inner) if seen.insert(object) => pending.extend(inner),
                Definition::Ref { target, .. } => pending.extend(self.targets.get(&target.text)),
                _ => {}
            }
        }
        false
    }

    /// How many bits the addresses of something take: those of its address type, if `config` gives
    /// one.
    fn bits(
        &mut self,
        found: &Use<'a>,
        enclosing: &Enclosing,
        declared: Option<u32>,
    ) -> Option<u32> {
        let span = found.site.address.map_or(found.name.span, |address| address.span);
        let last = match u32::try_from(enclosing.base + found.address + enclosing.reach) {
            Ok(last) if found.address >= 0 => last,
            _ => {
                let why = "its address is not from 0 to 0xFFFFFFFF";
                let help = "give it another address, and map that in your `Transport`";
                return self.report.leave_out(&found.name.text, why, span, help);
            }
        };

        let needed = (u32::BITS - last.leading_zeros()).next_power_of_two().max(8);
        match declared {
            Some(bits) if bits < needed => {
                let title = format!("the address 0x{last:X} does not fit in {bits} bits");
                let help = match self.layouts.config.version {
                    Version::One => "check it, and the address type in `config`",
                    Version::Two => "check it, and the device's address type",
                };
                self.report.error(title, span, help)
            }
            _ => declared.or(Some(needed)),
        }
    }

    fn register(
        &mut self,
        found: &mut Use<'a>,
        set: &'a FieldSet,
        enclosing: &Enclosing,
    ) -> Option<Body> {
        let config = self.layouts.config;
        let bits = self.bits(found, enclosing, config.register_address_bits)?;

        let access = found.site.access_or(config.register_access);
        let mut layout = self.layouts.of(set, &found.name, access, self.report)?;
        let reset = found.reset.and_then(|reset| self.layouts.reset(reset, set, self.report));

        if let Some((access, only)) = one_way(&layout) {
            layout.access = access;
            let span = found.site.access.map_or(found.name.span, |access| access.span);
            let help = "the register's access follows from its fields'";
            let title = format!("a register becomes {only}, since all its fields are");
            self.report.warn(title, span, help);
        }
        if let Some(reset) = &reset {
            keep_idle_at(reset, &mut layout);
        }

        self.address_bits = self.address_bits.max(bits);
        let rename = self.names.register(
            &mut found.name,
            &enclosing.prefix,
            enclosing.words.as_ref(),
            self.report,
        );
        Some(Body::Register(Register {
            full_name: format!("{}{}", enclosing.prefix, found.name),
            rename,
            overlaps: found.site.may_overlap || enclosing.has_cfg,
            layout,
            reset,
            source: set,
            is_copy: enclosing.is_copy,
            like: None,
        }))
    }

    fn command(
        &mut self,
        found: &mut Use<'a>,
        [input, output]: [Option<&'a FieldSet>; 2],
        enclosing: &Enclosing,
    ) -> Option<Body> {
        let bits = self.bits(found, enclosing, self.layouts.config.command_address_bits)?;
        let input = self.payload(input, &found.name, Access::Write)?;
        let output = self.payload(output, &found.name, Access::Read)?;

        if input.is_none() && output.is_none() && enclosing.reach == 0 {
            let code = enclosing.base + found.address;
            let may_overlap = found.site.may_overlap || enclosing.has_cfg;
            if may_overlap && let Some(first) = self.bare_commands.get(&code) {
                let Text { text: name, span } = &found.name;
                let why = format!("it sends the same as `{first}`");
                return self.report.leave_out(name, &why, *span, "call that command instead");
            }
            self.bare_commands.insert(code, found.name.clone());
        }

        self.command_bits = self.command_bits.max(Some(bits));
        let payloads = [input.as_ref().map(|_| "Input"), output.as_ref().map(|_| "Output")];
        self.names.method(
            &mut found.name,
            "Command",
            enclosing.words.as_ref(),
            payloads,
            self.report,
        );
        Some(Body::Command { input, output })
    }

    /// The outer `None` leaves the whole command out, since it would send or expect the wrong
    /// bytes.
    fn payload(
        &mut self,
        set: Option<&'a FieldSet>,
        command: &Text,
        access: Access,
    ) -> Option<Option<Layout>> {
        let Some(set) = set else { return Some(None) };
        let moves_bytes = self.layouts.config.version == Version::Two && *set.size != 0;
        if moves_bytes || !set.fields.is_empty() {
            return self.layouts.of(set, command, access, self.report).map(Some);
        }
        if *set.size != 0 {
            let title = format!("a payload of `{command}` has no fields, and is not carried over");
            self.report.warn(title, set.size.span, "`device-driver` moves no bytes for it either");
        }
        Some(None)
    }

    fn fifo(&mut self, found: &mut Use<'a>, enclosing: &Enclosing) -> Option<Body> {
        let config = self.layouts.config;
        self.address_bits =
            self.bits(found, enclosing, config.buffer_address_bits)?.max(self.address_bits);
        self.names.method(
            &mut found.name,
            "Fifo",
            enclosing.words.as_ref(),
            [None; 2],
            self.report,
        );
        Some(Body::Fifo(found.site.access_or(config.buffer_access)))
    }
}
