//! Takes apart the frames that are one word, whose replies may come a frame late.

use regsmith::support::{Codec, Direction, Packing};

use super::Replay;
use super::pending::{Pointer, Word};
use super::spi::NO_MISO;
use super::transfer::{Kind, ProblemKind};
use crate::input::capture::{End, Moment, Spi};

/// What came back in a frame.
#[derive(Clone, Copy)]
enum Reply {
    Missing,
    BadParity,
    Word(u64),
}

impl<'a> Replay<'a> {
    pub(super) fn packed_frame(&mut self, packing: Packing, at: Moment, frame: &Spi, end: &End) {
        if frame.sent.is_empty() {
            return;
        }
        let reply = match frame.received.as_ref().filter(|bytes| bytes.len() == packing.bytes) {
            Some(bytes) => packing.word_of(bytes).map_or(Reply::BadParity, Reply::Word),
            None => Reply::Missing,
        };
        if let Some(word) = self.pipeline.waiting.take() {
            self.apply_word(packing, &word, reply);
        }

        let addressed = self.pipeline.addressed.take();
        if matches!(end, End::Failed(_)) {
            return self.bad_frame(packing, at, &frame.sent, end);
        }
        let Some(sent) = packing.word_of(&frame.sent) else {
            return self.bad_frame(packing, at, &frame.sent, end);
        };
        let status = match reply {
            Reply::Word(reply) if packing.status != 0 => Some(packing.status_of(reply)),
            _ => None,
        };
        let address = packing.address_of(sent);
        let word = match (addressed, packing.direction_of(sent)) {
            (Some((at, address)), _) => {
                Word { at, address, direction: Direction::Write, sent, status }
            }
            (None, Direction::Write) if packing.splits_writes() => {
                self.pipeline.addressed = Some((at, address));
                return;
            }
            (None, direction) => Word { at, address, direction, sent, status },
        };

        let waits = match word.direction {
            Direction::Read => packing.replies_next,
            Direction::Write => packing.replies_next && packing.fault_flag != 0,
        };
        match word.direction {
            _ if waits => self.pipeline.waiting = Some(word),
            Direction::Read => self.apply_word(packing, &word, reply),
            Direction::Write => self.apply_word(packing, &word, Reply::Missing),
        }
    }

    /// An I²C message to the block whose addresses start at `block`.
    pub(super) fn packed_message(
        &mut self,
        packing: Packing,
        at: Moment,
        direction: Direction,
        block: u32,
        bytes: &[u8],
        end: &End,
    ) {
        let is_refused = matches!(end, End::ByteRefused(_));
        if direction == Direction::Read {
            let mut transfer = self.begin(at, Kind::Read, None);
            self.name_start(&mut transfer, direction, bytes);
            transfer.report(ProblemKind::Frame, format!("{} cannot be read", self.part.name));
            self.end(transfer, end);
        } else if !is_refused && let Some(sent) = packing.word_of(bytes) {
            let address = block | packing.address_of(sent);
            let word = Word { at, address, direction, sent, status: None };
            self.apply_word(packing, &word, Reply::Missing);
        } else if is_refused || !bytes.is_empty() {
            self.bad_frame(packing, at, bytes, end);
        }
    }

    /// Ends a write that no reply has followed. The last read has only fetched the one before it.
    pub(super) fn settle_pipeline(&mut self) {
        self.pipeline.addressed = None;
        if let Some(word) = self.pipeline.waiting.take()
            && word.direction == Direction::Write
            && let Codec::Packed(packing) = self.spi_codec
        {
            self.apply_word(packing, &word, Reply::Missing);
        }
    }

    fn bad_frame(&mut self, packing: Packing, at: Moment, sent: &[u8], end: &End) {
        let mut transfer = self.begin(at, Kind::Write, None);
        self.name_start(&mut transfer, Direction::Write, sent);
        let is_whole = *end == End::Whole || *end == End::Early && sent.len() >= packing.bytes;
        if is_whole && sent.len() == packing.bytes {
            transfer.report(ProblemKind::Checksum, "the frame's parity is wrong");
        } else if is_whole {
            let [found, wanted] = [sent.len(), packing.bytes].map(|bytes| bytes * 8);
            transfer.report(
                ProblemKind::Frame,
                format!("the frame has {found} bits, and not {wanted}"),
            );
        }
        self.end(transfer, end);
    }

    fn apply_word(&mut self, packing: Packing, word: &Word, reply: Reply) {
        let Word { at, address, direction, sent, status } = *word;
        let is_nop = self.part.packing().is_some_and(|packing| packing.nop == Some(address));
        if direction == Direction::Read && is_nop && !self.map.is_listed(address) {
            return;
        }

        let mut transfer = self.begin(at, direction.into(), Some(address));
        let tells_why = direction == Direction::Read && packing.fault_register == Some(address);
        let source = match (direction, reply) {
            (_, Reply::Word(reply)) if !packing.accepts(reply) && !tells_why => Err((
                ProblemKind::Frame,
                "the next reply says that the chip has rejected this frame",
            )),
            (Direction::Write, _) => Ok(Some(sent)),
            (_, Reply::Missing) => Ok(None),
            (_, Reply::BadParity) => Err((ProblemKind::Checksum, "the reply's parity is wrong")),
            (_, Reply::Word(reply)) if packing.answers(reply, address) => Ok(Some(reply)),
            (_, Reply::Word(_)) => Err((ProblemKind::Checksum, "the reply has another address")),
        };

        let mut data = Vec::new();
        match source {
            Ok(Some(source)) => {
                data.resize(packing.data_len(), 0);
                packing.unpack(source, &mut data);
            }
            Ok(None) => transfer.note(NO_MISO),
            Err((kind, message)) => transfer.report(kind, message),
        }

        self.access(&mut transfer, Pointer { address, advances: true }, direction, &data);
        self.add_status(&mut transfer, status);
        self.end(transfer, &End::Whole);
    }
}
