//! What a driver asks for in the frame that fetches a reply.

use crate::model::{Codec, Part, Reply};

/// The answer to that frame is never seen, so its read must have no effect.
#[derive(Debug)]
pub enum ReplyFetch {
    /// The same register again.
    Same,
    Always(u32),
    /// The same, but after any of some registers, this one.
    Instead(Vec<u32>, u32),
}

impl ReplyFetch {
    pub(crate) fn new(part: &Part) -> Self {
        let Some(packing) = part.spi.and_then(Codec::packing) else { return Self::Same };
        if packing.reply != Reply::Next {
            return Self::Same;
        }

        let clearing = part.clearing_addresses();
        match (packing.nop, part.harmless_address()) {
            (Some(nop), _) => Self::Always(nop),
            (None, Some(harmless)) if !clearing.is_empty() => Self::Instead(clearing, harmless),
            (None, _) => Self::Same,
        }
    }
}
