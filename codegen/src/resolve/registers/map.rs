//! The part's registers and FIFOs.

use std::collections::{HashMap, HashSet};

use super::addresses::{Occupant, Space};
use super::blocks::Found;
use super::layout::{Draft, Written};
use crate::diagnostic::Diagnostic;
use crate::model::{Access, Fifo, Layout, Register, RegisterId};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

/// A register whose codes have no meaning yet.
pub struct DraftRegister<'a> {
    pub draft: Draft<'a>,
    /// The full name of the register that it is `like`.
    pub like: Option<String>,
    /// Whether it is `like` another and has a reset value of its own, to which the defaults do not
    /// apply.
    pub own_reset: bool,
    /// Its last page.
    pub page: Option<syntax::Spanned<u32>>,
}

impl<'a> Resolver<'a> {
    pub fn map(&mut self) {
        let flat = self.flatten();
        let mut space = Space::default();
        let by_name: HashMap<&str, &Found<_>> =
            flat.registers.iter().map(|found| (&*found.name, found)).collect();
        let taken = self.methods_before_registers();
        let mut drafts = Vec::new();
        for found in &flat.registers {
            match self.register(found, &by_name, &taken, &mut space) {
                Some(draft) => drafts.push(draft),
                None => _ = self.rejected.insert(found.name.clone()),
            }
        }
        self.register_codes(&drafts);
        self.pages(&drafts);
        self.pairs(&drafts);

        for found in &flat.fifos {
            let fifo = self.fifo(found, &mut space);
            self.part.fifos.extend(fifo);
        }
        let mut codes = Space::default();
        for found in &flat.commands {
            let command = self.command(found, &mut codes);
            self.part.commands.extend(command);
        }
        for found in &flat.commands {
            self.stands_for(found);
        }
        self.part.frame_status = self.frame_status();
        self.check_follower();
    }

    /// The register that `found` is `like`: in its own block if there is one of that name.
    fn original<'f>(
        &mut self,
        found: &Found<'a, syntax::Register>,
        like: &Text,
        by_name: &HashMap<&str, &'f Found<'a, syntax::Register>>,
    ) -> Option<&'f Found<'a, syntax::Register>> {
        let names = [format!("{}{like}", found.around.prefix), like.text.clone()];
        let problem = |title: String| Diagnostic::new(title, like.span);
        match names.iter().filter(|name| **name != found.name).find_map(|name| by_name.get(&**name))
        {
            None if names.iter().any(|name| self.rejected.contains(name)) => None,
            None => {
                let mut known: Vec<&str> =
                    by_name.keys().copied().filter(|name| *name != found.name).take(2000).collect();
                known.sort_unstable();
                self.sink.reject(
                    problem(format!("there is no other register `{like}`"))
                        .suggest(&like.text, known),
                )
            }
            Some(Found { written: syntax::Register { like: Some(further), .. }, .. }) => {
                self.sink.reject(
                    problem(format!("`{like}` is itself `like` another"))
                        .also(further.span, "name this one instead"),
                )
            }
            Some(_) if !found.written.fields.is_empty() || found.written.width.is_some() => {
                self.sink.reject(problem(
                    "a register that is `like` another has no `fields` or `width` of its own"
                        .to_owned(),
                ))
            }
            Some(original) => Some(original),
        }
    }

    fn register(
        &mut self,
        found: &Found<'a, syntax::Register>,
        by_name: &HashMap<&str, &Found<'a, syntax::Register>>,
        taken: &HashSet<String>,
        space: &mut Space,
    ) -> Option<DraftRegister<'a>> {
        let own = found.written;
        let original = match &own.like {
            Some(like) => self.original(found, like, by_name)?,
            None => found,
        };
        let shared = original.written;
        let words = found.words(self, own.rename.as_ref())?;
        let width = self.register_width(shared.width)?;
        let byte_order = self.register_order(own.byte_order.or(shared.byte_order), found.key.span);
        let (mut layout, draft) = self.layout(Written {
            name: found.name.clone(),
            words: words.clone(),
            span: found.key.span,
            width,
            byte_order,
            access: own.access.or(shared.access).unwrap_or(self.usual_access()),
            reset: own.reset.as_ref().or(shared.reset.as_ref()),
            fields: &shared.fields,
        })?;
        self.check_register(&found.name, &layout, found.key.span);
        layout.type_name = self.claim_type(&words, "Register", found.key.span);
        let method =
            if taken.contains(&words.snake()) { words.before("register") } else { words }.snake();
        self.methods.claim([method.clone()], found.key.span, self.sink);

        // A register that has no place still has its fields checked.
        let mut repeats =
            self.repeats(&found.around.repeats, own.count, own.stride).unwrap_or_default();
        let pages = own.pages.and_then(|count| self.page_repeat(count));
        let page = own.page.map(|page| *page).or(pages.map(|_| 0));
        let Layout { readable, writable, .. } = layout;
        if own.factory && (writable || !readable || layout.clears()) {
            let problem = Diagnostic::new("a `factory` register never changes", found.key.span);
            self.sink.report(problem.help("give it `access: r`"));
        }
        let mut address = None;
        for nth in 0..pages.map_or(1, |pages| pages.count) {
            let occupant = Occupant {
                name: found.name.clone(),
                span: own.address.span,
                block: found.around.block,
                page: page.map(|first| first.saturating_add(nth)),
                readable,
                writable,
                overlaps: own.overlaps,
            };
            let first = found.around.base + u64::from(*own.address);
            address = self.occupy(space, first, &repeats, occupant, false);
        }
        repeats.splice(..0, pages);
        if self
            .registers
            .insert(found.name.clone(), RegisterId(self.part.registers.len()))
            .is_some()
        {
            self.sink.report(Diagnostic::new(
                format!("with its block's name, this is a second `{}`", found.name),
                found.key.span,
            ));
        }
        if !own.reloads.is_empty() {
            self.written_reloads.push((RegisterId(self.part.registers.len()), &own.reloads));
        }
        let restrictions =
            self.index_restrictions(&own.restrictions, own.count.map(|count| *count));
        self.register_spans.push(found.key.span);
        self.part.registers.push(Register {
            name: found.name.clone(),
            method,
            doc: found.doc(&own.doc),
            section: own.section.clone(),
            address: address.unwrap_or(0),
            // An array that is refused may be too large for later checks to walk.
            repeats: if address.is_some() { repeats } else { Vec::new() },
            restrictions,
            page,
            factory: own.factory,
            reloads: Vec::new(),
            layout,
            same_as: None,
        });
        let like = own.like.as_ref().map(|_| original.name.clone());
        Some(DraftRegister {
            draft,
            own_reset: like.is_some() && own.reset.is_some(),
            like,
            page: own.pages.or(own.page).zip(page).map(|(written, first)| syntax::Spanned {
                value: first.saturating_add(pages.map_or(0, |pages| pages.count - 1)),
                ..written
            }),
        })
    }

    fn fifo(&mut self, found: &Found<'a, syntax::Fifo>, space: &mut Space) -> Option<Fifo> {
        let written = found.written;
        self.check_fifo(found.key.span);
        let method = found.words(self, None)?.snake();
        self.methods.claim([method.clone()], found.key.span, self.sink);
        let (readable, writable) = match written.access {
            None => (true, true),
            Some(access) if matches!(*access, Access::ReadWrite | Access::Read | Access::Write) => {
                (access.is_readable(), access.is_writable())
            }
            Some(access) => {
                return self
                    .sink
                    .reject(Diagnostic::new("a FIFO is `r`, `w` or `rw`", access.span));
            }
        };
        // A FIFO often stands at the address of the register that shows its head.
        let occupant = Occupant {
            name: found.name.clone(),
            span: written.address.span,
            block: found.around.block,
            page: None,
            readable,
            writable,
            overlaps: true,
        };
        let repeats = found.around.repeats.clone();
        let address = self.occupy(
            space,
            found.around.base + u64::from(*written.address),
            &repeats,
            occupant,
            false,
        )?;
        let name = found.name.clone();
        let doc = found.doc(&written.doc);
        Some(Fifo {
            name,
            method,
            doc,
            address,
            repeats,
            readable,
            writable,
            increment: written.increment,
        })
    }
}
