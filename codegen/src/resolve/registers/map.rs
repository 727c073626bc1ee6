//! The part's registers, and the order in which its map is resolved.

use std::collections::{HashMap, HashSet};

use super::addresses::{Occupant, Space, has_own_flags};
use super::blocks::Found;
use super::layout::{Draft, Written};
use crate::diagnostic::Diagnostic;
use crate::model::{Layout, Register, RegisterId, Repeat};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Spanned, Text};

/// A register whose codes have no meaning yet.
pub struct DraftRegister<'a> {
    pub draft: Draft<'a>,
    /// The full name of the register that it is `like`.
    pub like: Option<String>,
    /// Whether it is `like` another and has a reset value of its own, to which the defaults do not
    /// apply.
    pub own_reset: bool,
    /// Its last page.
    pub page: Option<Spanned<u32>>,
}

/// Where a register lies. One whose address is refused is no array, and lies at 0.
struct Place {
    address: u32,
    repeats: Vec<Repeat>,
    first_page: Option<u32>,
    last_page: Option<Spanned<u32>>,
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
                None => {
                    self.rejected.insert(found.name.clone());
                }
            }
        }
        self.register_codes(&drafts);
        self.pages(&Vec::from_iter(drafts.iter().filter_map(|draft| draft.page)));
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
        self.check_operands(&flat.commands);

        let framed = self.framed(&flat);
        self.own_frames(&framed);
        self.warn_of_near_misses(&framed);
        self.check_windows(&flat);
        self.part.frame_status = self.frame_status();
        self.fault_register();
        self.check_reply_fetch();
    }

    /// The register that `found` is `like`: in its own block if there is one of that name.
    fn original<'f>(
        &mut self,
        found: &Found<'a, syntax::Register>,
        like: &Text,
        by_name: &HashMap<&str, &'f Found<'a, syntax::Register>>,
    ) -> Option<&'f Found<'a, syntax::Register>> {
        let problem = |title: String| Diagnostic::new(title, like.span);
        let names = [format!("{}{like}", found.around.prefix), like.text.clone()];
        let mut others = names.iter().filter(|name| **name != found.name);
        let Some(original) = others.find_map(|name| by_name.get(&**name)) else {
            if names.iter().any(|name| self.rejected.contains(name)) {
                return None;
            }
            let mut known: Vec<&str> =
                by_name.keys().copied().filter(|name| *name != found.name).take(2000).collect();
            known.sort_unstable();
            let problem = problem(format!("there is no other register `{like}`"));
            return self.sink.reject(problem.suggest(&like.text, known));
        };

        if let Some(further) = &original.written.like {
            let problem = problem(format!("`{like}` is itself `like` another"));
            return self.sink.reject(problem.also(further.span, "name this one instead"));
        }
        if !found.written.fields.is_empty() || found.written.width.is_some() {
            let title = "a register that is `like` another has no `fields` or `width` of its own";
            return self.sink.reject(problem(title.to_owned()));
        }
        Some(original)
    }

    fn register(
        &mut self,
        found: &Found<'a, syntax::Register>,
        by_name: &HashMap<&str, &Found<'a, syntax::Register>>,
        taken: &HashSet<String>,
        space: &mut Space,
    ) -> Option<DraftRegister<'a>> {
        let written = found.written;
        let span = found.key.span;
        let original = match &written.like {
            Some(like) => self.original(found, like, by_name)?,
            None => found,
        };

        let shared = original.written;
        let words = found.words(self, written.rename.as_ref())?;
        let width = self.register_width(shared.width)?;
        let byte_order = self.register_order(written.byte_order.or(shared.byte_order), span);
        let (mut layout, draft) = self.layout(Written {
            name: found.name.clone(),
            words: words.clone(),
            span,
            width,
            byte_order,
            access: written.access.or(shared.access).unwrap_or(self.usual_access()),
            reset: written.reset.as_ref().or(shared.reset.as_ref()),
            fields: &shared.fields,
        })?;
        self.check_register(&found.name, &layout, span);
        if written.crc.is_none() {
            self.check_words(&found.name, layout.len(), layout.readable, span);
        }
        if written.factory && (layout.writable || !layout.readable || layout.clears()) {
            let problem = Diagnostic::new("a `factory` register never changes", span);
            self.sink.report(problem.help("give it `access: r`"));
        }

        layout.type_name = self.claim_type(&words, "Register", span);
        let method =
            if taken.contains(&words.snake()) { words.before("register") } else { words }.snake();
        self.methods.claim([method.clone()], span, self.sink);

        // A register that has no place still has its fields checked.
        let place = self.place(found, &layout, space);
        let id = RegisterId(self.part.registers.len());
        if self.registers.insert(found.name.clone(), id).is_some() {
            let title = format!("with its block's name, this is a second `{}`", found.name);
            self.sink.report(Diagnostic::new(title, span));
        }
        if !written.reloads.is_empty() {
            self.written_reloads.push((id, &written.reloads));
        }

        let restrictions =
            self.index_restrictions(&written.restrictions, written.count.map(|count| *count));
        self.register_spans.push(span);
        self.part.registers.push(Register {
            name: found.name.clone(),
            method,
            doc: found.doc(&written.doc),
            section: written.section.clone(),
            address: place.address,
            repeats: place.repeats,
            restrictions,
            page: place.first_page,
            window: found.around.window,
            factory: written.factory,
            reloads: Vec::new(),
            layout,
            same_as: None,
        });

        let is_like = written.like.is_some();
        Some(DraftRegister {
            draft,
            like: is_like.then(|| original.name.clone()),
            own_reset: is_like && written.reset.is_some(),
            page: place.last_page,
        })
    }

    /// Puts a register at its addresses, on each of its pages.
    fn place(
        &mut self,
        found: &Found<'a, syntax::Register>,
        layout: &Layout,
        space: &mut Space,
    ) -> Place {
        let written = found.written;
        let mut repeats =
            self.repeats(&found.around.repeats, written.count, written.stride).unwrap_or_default();
        let pages = self.page_span(written.page, written.pages);
        let directions = [layout.readable, layout.writable];

        let mut address = None;
        for page in pages.each() {
            let occupant = Occupant {
                name: found.name.clone(),
                span: written.address.span,
                block: found.around.block,
                page,
                readable: layout.readable,
                writable: layout.writable,
                overlaps: written.overlaps,
                has_own_flags: has_own_flags(directions, [written.read_flag, written.write_flag]),
            };
            let at = (found.around.base, *written.address, layout.len());
            address = self.occupy_as_written(space, at, &repeats, occupant, false);
        }

        if address.is_none() {
            // An array that is refused may be too large for later checks to walk.
            repeats.clear();
        } else if let Some(pages) = pages.repeat {
            repeats.insert(0, pages);
        }
        let address = address.unwrap_or(0);
        Place { address, repeats, first_page: pages.first, last_page: pages.last }
    }
}
