//! Split values of which every change writes all the registers, in order.

use crate::diagnostic::Diagnostic;
use crate::model::{Content, Part, Setting, Test};
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

/// The most bytes that a `Config` changes as one.
const MOST_BYTES: usize = 8;

impl Resolver<'_> {
    pub(super) fn check_write_all(&mut self, setting: &Setting, name: &Text) -> Option<()> {
        if setting.write_all.is_none() {
            return Some(());
        }

        let mapping = self.part.mapping(setting.content);
        let (title, help) = if !setting.writable || setting.write_sequence().len() < 2 {
            (
                "`write_all` is for a setting that can be written, and lies in several registers",
                "leave it out",
            )
        } else if setting.selector.is_some()
            || mapping.is_some_and(|mapping| mapping.sorted_steps().is_none())
        {
            (
                "with `write_all`, a request alone must decide the code",
                "leave out `depends_on`, and any `values` whose steps lie between those of others",
            )
        } else {
            return Some(());
        };
        self.sink.reject(Diagnostic::new(title, name.span).help(help))
    }

    /// Takes each such setting out of the `Config`, unless that can treat its registers as one.
    pub(super) fn place_write_sequences(&mut self) {
        for at in 0..self.part.settings.len() {
            if self.part.settings[at].write_all.is_some() && !acts_as_one_register(&self.part, at) {
                self.part.settings[at].in_config = false;
            }
        }
    }
}

fn acts_as_one_register(part: &Part, at: usize) -> bool {
    let registers = part.settings[at].write_sequence();
    let layouts = || registers.iter().map(|id| &part[*id].layout);
    let is_alike =
        layouts().all(|layout| layout.readable) || !layouts().any(|layout| layout.readable);
    if !is_alike
        || layouts().any(|layout| layout.is_paired || layout.copied().is_some())
        || layouts().map(|layout| layout.len()).sum::<usize>() > MOST_BYTES
    {
        return false;
    }

    for (other, neighbour) in part.settings.iter().enumerate() {
        let pieces = neighbour.pieces();
        let is_here = pieces.iter().any(|field| registers.contains(&field.register));
        if other == at || !neighbour.writable || !is_here {
            continue;
        }

        // The order of a `Config`'s writes counts on each one being whole. Only the last is.
        let is_alone = pieces.len() == 1 && neighbour.requires.is_empty();
        let tests = part.settings.iter().flat_map(Setting::preconditions).flatten();
        let is_tested = tests.filter_map(Test::field).any(|field| pieces.contains(&field));
        let has_no_place =
            !neighbour.limit && !neighbour.last && neighbour.content != Content::Flag && !is_tested;
        let is_in_last = registers.last() == Some(&pieces[0].register);
        if !is_alone || !(has_no_place || is_in_last) {
            return false;
        }
    }
    true
}
