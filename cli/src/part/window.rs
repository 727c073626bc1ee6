//! A part's windows as the runtime takes them, and the writes that go through one.

use regsmith::support as rt;
use regsmith_codegen::model::{ByteOrder, Part, Window, behind};

pub fn figures(window: &Window) -> rt::Window {
    rt::Window {
        select: window.select,
        is_big_endian: window.order == ByteOrder::Big,
        polls: window.polls,
        data: window.data,
        size: window.size as usize,
        seal: window.seal,
        overhead: window.overhead as u8,
    }
}

/// That of a register's address, if it is behind one.
pub fn of(part: &Part, address: u32) -> Option<rt::Window> {
    behind(&part.windows, address).map(|(at, _)| figures(&part.windows[at]))
}

/// The writes on the bus that give a register these bytes, each as an address and its data.
pub fn writes(part: &Part, address: u32, wire: &[u8]) -> Vec<(u32, Vec<u8>)> {
    let Some(window) = of(part, address) else { return vec![(address, wire.to_vec())] };
    let selection = window.selection(address);
    let seal = window.seal_of(selection, wire);
    vec![(window.select, selection.into()), (window.data, wire.into()), (window.seal, seal.into())]
}
