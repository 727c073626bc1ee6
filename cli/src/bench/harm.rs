//! Which transfers change a chip in ways that their caller has not asked for.

use regsmith_codegen::model::{PageMode, Part, Stimulus};

use crate::input::dump::{Element, Registers};

/// What any write does to the `standalone` settings.
pub const TAKES_OVER: &str = "from its first write after a reset, the chip takes these from its registers, \
    and no longer from pins and resistors";

/// Whether reading an element clears a flag, takes from a FIFO or sets off a rule of the chip.
pub fn read_has_effect(registers: &Registers<'_>, element: &Element<'_>) -> bool {
    let part = registers.part;
    for id in registers.anywhere(element.address) {
        // Registers that overlap are views of the same bits.
        let view = &registers[*id];
        if view.page != element.page && view.page.is_some() && element.page.is_some() {
            continue;
        }

        let read = Stimulus::Read(view.id);
        let sets_off_a_rule = part.simulation.rules.iter().any(|rule| rule.upon.contains(&read));
        if view.register.layout.readable && (!part.can_pass(view.register) || sets_off_a_rule) {
            return true;
        }
    }
    false
}

pub fn is_harmless(registers: &Registers<'_>, element: &Element<'_>) -> bool {
    element.register.layout.readable && !read_has_effect(registers, element)
}

/// Whether a driver may have to write before it can read an element: a page, or a window's address.
pub fn read_needs_a_write(part: &Part, element: &Element<'_>) -> bool {
    let turns = part.paging.is_some_and(|paging| {
        let needed = paging.needed(element.register, element.register.layout.len());
        paging.mode != PageMode::Checked && needed.is_some()
    });
    turns || element.register.window.is_some()
}
