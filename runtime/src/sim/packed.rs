//! Frames of one word, as the chip takes and answers them.

use alloc::vec;
use core::mem;

use super::device::{Answer, Device};
use super::faults::BusError;
use super::transfer::Transfer;
use crate::bits::copy;
use crate::bus::codec::{Direction, Packing};

impl Device {
    /// What the chip says of itself in any SPI frame that starts now.
    pub fn frame_status(&self) -> u8 {
        match self.part.status_register.and_then(|register| self.memory.cell_at(register)) {
            Some(cell) => self.memory.cells[cell].bytes[0],
            None => self.pipeline.status,
        }
    }

    /// A frame on SPI. One that is rejected does nothing, and only the next reply can tell.
    pub fn packed_frame(&mut self, packing: Packing, sent: &[u8], received: &mut [u8]) {
        let addressed = self.pipeline.addressed.take();
        let status = self.frame_status();
        let mut answer = Answer::default();
        match (packing.word_of(sent), addressed) {
            (None, _) => {
                self.log.push(Transfer::Rejected { bytes: sent.to_vec() });
                answer.is_fault = true;
            }
            (Some(word), Some(address)) => self.write_word(packing, address, word),
            (Some(word), None) => {
                let address = packing.address_of(word);
                if packing.direction_of(word) == Direction::Read {
                    answer = Answer { address, data: vec![0; packing.data_len()], is_fault: false };
                    self.point(address, true);
                    self.read(&mut answer.data);
                } else if packing.splits_writes() {
                    self.pipeline.addressed = Some(address);
                } else {
                    self.write_word(packing, address, word);
                }
            }
        }
        if let Some(register) = packing.fault_register {
            let last = &self.pipeline.answer;
            let has_been_read = last.address == register && !last.data.is_empty();
            answer.is_fault |= last.is_fault && !has_been_read;
        }
        if packing.replies_next {
            answer = mem::replace(&mut self.pipeline.answer, answer);
        }
        let Answer { address, data, is_fault } = answer;
        let reply = packing.reply(address, &data, status, is_fault);
        copy(packing.to_wire(reply, &mut [0; 8]), received);
    }

    /// A frame on I²C, to the block whose addresses start at `block`.
    pub fn packed_write(
        &mut self,
        packing: Packing,
        block: u32,
        sent: &[u8],
    ) -> Result<(), BusError> {
        if !sent.is_empty() {
            let word = packing.word_of(sent).ok_or(BusError::BadFrame)?;
            self.write_word(packing, block | packing.address_of(word), word);
        }
        Ok(())
    }

    fn write_word(&mut self, packing: Packing, address: u32, word: u64) {
        let mut data = vec![0; packing.data_len()];
        packing.unpack(word, &mut data);
        self.point(address, true);
        self.write(&data);
    }
}
