//! The status that a chip sends in every SPI frame.

use super::Replay;
use super::transfer::{Item, Transfer};
use crate::values::reading::{Bits, View};

impl<'a> Replay<'a> {
    /// A status that is a copy of a register shows what that held before the transfer.
    pub(super) fn learn_status(&mut self, status: Option<u8>) {
        if let Some((register, status)) = self.part.status_register().zip(status) {
            self.memory.read(self.registers.single(register), Bits::whole(vec![status]));
        }
    }

    pub(super) fn add_status(&mut self, transfer: &mut Transfer<'a>, status: Option<u8>) {
        let Some((frame_status, status)) = self.part.frame_status.as_ref().zip(status) else {
            return;
        };
        let bits = Bits::whole(vec![status]);
        let before = self.pipeline.status.replace(bits.clone());
        let shown = self.shown(&frame_status.layout, &bits, before.as_ref(), View::Held, 0);
        transfer.items.push(Item::FrameStatus(shown));
    }
}
