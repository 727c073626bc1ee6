//! Flattens blocks, so that each register, command and FIFO stands alone under its full name.

use crate::model::Repeat;
use crate::names::Words;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Named, Text};

/// What the blocks around something add to it.
#[derive(Clone, Default)]
pub struct Around<'a> {
    pub prefix: String,
    pub words: Option<Words>,
    pub base: u64,
    /// What an I²C address of their own, or a window, adds to the addresses.
    pub block: u32,
    /// The position of that window.
    pub window: Option<usize>,
    pub repeats: Vec<Repeat>,
    pub doc: &'a str,
}

impl Around<'_> {
    /// The words of a name, after those of the blocks.
    fn full_words(&self, words: Words) -> Words {
        match &self.words {
            Some(outer) => words.after(outer),
            None => words,
        }
    }
}

/// A register, command or FIFO under its full name.
pub struct Found<'a, T> {
    pub name: String,
    pub key: &'a Text,
    pub around: Around<'a>,
    pub written: &'a T,
}

impl<T> Found<'_, T> {
    pub fn words(&self, resolver: &mut Resolver<'_>, rename: Option<&Text>) -> Option<Words> {
        let words = Words::of(rename.unwrap_or(self.key), resolver.sink)?;
        Some(self.around.full_words(words))
    }

    pub fn doc(&self, stated: &str) -> String {
        if stated.is_empty() { self.around.doc } else { stated }.to_owned()
    }
}

#[derive(Default)]
pub struct Flat<'a> {
    pub registers: Vec<Found<'a, syntax::Register>>,
    pub commands: Vec<Found<'a, syntax::Command>>,
    pub fifos: Vec<Found<'a, syntax::Fifo>>,
}

impl<'a> Resolver<'a> {
    pub fn flatten(&mut self) -> Flat<'a> {
        let source = self.source;
        let mut flat = Flat::default();
        self.flatten_block(
            &mut flat,
            &Around::default(),
            (&source.registers, &source.commands, &source.fifos),
            &source.blocks,
        );
        flat
    }

    fn flatten_block(
        &mut self,
        flat: &mut Flat<'a>,
        around: &Around<'a>,
        (registers, commands, fifos): (
            &'a Named<syntax::Register>,
            &'a Named<syntax::Command>,
            &'a Named<syntax::Fifo>,
        ),
        blocks: &'a Named<syntax::Block>,
    ) {
        fn found<'a, T>(
            items: &'a Named<T>,
            around: &Around<'a>,
        ) -> impl Iterator<Item = Found<'a, T>> {
            items.iter().map(|(key, written)| Found {
                name: format!("{}{key}", around.prefix),
                key,
                around: around.clone(),
                written,
            })
        }

        flat.registers.extend(found(registers, around));
        flat.commands.extend(found(commands, around));
        flat.fifos.extend(found(fifos, around));
        let unread = registers.0.iter().filter(|item| item.value.is_none());
        self.rejected.extend(unread.map(|item| format!("{}{}", around.prefix, item.name)));

        for (name, block) in blocks.iter() {
            let Some(words) = Words::of(name, self.sink) else { continue };
            let Some(repeats) = self.repeats(&around.repeats, block.count, block.stride) else {
                continue;
            };

            let i2c_block = block.i2c_address.and_then(|address| self.block_address(address));
            let (window, behind) =
                self.window(&format!("{}{name}", around.prefix), block, around).unzip();
            let inner = Around {
                prefix: format!("{}{name}_", around.prefix),
                words: Some(around.full_words(words)),
                base: around.base + block.address.map_or(0, |address| u64::from(*address)),
                block: behind.or(i2c_block).unwrap_or(around.block),
                window: window.or(around.window),
                repeats,
                doc: if block.doc.is_empty() { around.doc } else { &block.doc },
            };
            self.flatten_block(
                flat,
                &inner,
                (&block.registers, &block.commands, &block.fifos),
                &block.blocks,
            );
        }
    }
}
