//! Pairs the transfers of MISO and of MOSI. The decoder gives that of MISO first.

use std::collections::VecDeque;

use super::annotation::Annotation;
use crate::input::capture::format::{Found, HELD, Verdict, check_len};
use crate::input::capture::message::{Body, End, Message, Moment, Spi};
use crate::input::capture::numbers::{hex, hex_byte};

const NEEDS_BOTH: &str = "the plain text does not say which transfers are MOSI's; give sigrok-cli \
                          `--protocol-decoder-jsontrace`";
const NEEDS_TRANSFERS: &str = "it has SPI words and no transfers; give the decoder the chip \
                               select, and keep its rows `mosi-transfer` and `miso-transfer`";
const IN_PAIRS: &str = "took the lines of SPI in pairs, MISO and then MOSI, as sigrok-cli prints \
                        them when it has both";

struct Half {
    at: Moment,
    position: Option<f64>,
    bytes: Vec<u8>,
}

pub struct Transfers {
    bus: String,
    miso: VecDeque<Half>,
    /// Those of MOSI for which one of MISO may yet come.
    mosi: Option<Half>,
    /// Where the last transfer starts.
    last: Option<f64>,
    has_words: bool,
    has_transfers: bool,
    // These serve the plain text, in which no line names its row.
    bits: usize,
    has_bits: bool,
    /// Pairs of one byte, which are the words of a transfer if that follows them.
    singles: Vec<(Half, Half)>,
}

impl Transfers {
    pub fn new(bus: &str) -> Self {
        Self {
            bus: bus.to_owned(),
            miso: VecDeque::new(),
            mosi: None,
            last: None,
            has_words: false,
            has_transfers: false,
            bits: 0,
            has_bits: false,
            singles: Vec::new(),
        }
    }

    pub fn take(
        &mut self,
        annotation: &Annotation<'_>,
        found: &mut Found,
    ) -> Result<Verdict, String> {
        let row = annotation.row.map(str::to_ascii_lowercase);
        if row.as_ref().is_some_and(|row| !row.contains("transfer")) {
            self.has_words = true;
            return Ok(Verdict::Read);
        }
        if row.is_none() && ["0", "1"].contains(&annotation.text) {
            self.bits += 1;
            self.has_bits = true;
            return Ok(Verdict::Read);
        }

        let words = annotation.text.split_whitespace();
        if words.clone().any(|word| word.len() > 2 && hex(word).is_some()) {
            return Err("its words have more than 8 bits; decode with `wordsize=8`".to_owned());
        }
        let Some(bytes) = words.map(hex_byte).collect::<Option<Vec<u8>>>() else {
            return Ok(Verdict::Doubt("sigrok's SPI decoder has no such annotation"));
        };
        check_len(bytes.len())?;

        let half = Half { at: annotation.at, position: annotation.position, bytes };
        match row {
            None => self.take_unnamed(half, found)?,
            Some(row) if row.contains("miso") => self.take_miso(half, found)?,
            Some(_) => self.take_mosi(half, found),
        }
        Ok(Verdict::Read)
    }

    fn take_miso(&mut self, miso: Half, found: &mut Found) -> Result<(), String> {
        match self.mosi.take() {
            Some(mosi) if mosi.position == miso.position && miso.position.is_some() => {
                self.give(mosi, Some(miso), found);
                return Ok(());
            }
            Some(mosi) => self.give(mosi, None, found),
            None => {}
        }

        if miso.position.is_some() && miso.position <= self.last {
            return Err("this transfer comes after later ones; sort the annotations".to_owned());
        }
        // PulseView exports row by row.
        if self.miso.len() == HELD {
            return Err(format!("more than {HELD} transfers of MISO come with none of MOSI"));
        }
        self.miso.push_back(miso);
        Ok(())
    }

    fn take_mosi(&mut self, mosi: Half, found: &mut Found) {
        if let Some(earlier) = self.mosi.take() {
            self.give(earlier, None, found);
        }
        while self.miso.pop_front_if(|miso| miso.position < mosi.position).is_some() {}
        match self.miso.pop_front_if(|miso| miso.position == mosi.position) {
            Some(miso) => self.give(mosi, Some(miso), found),
            None => self.mosi = Some(mosi),
        }
    }

    fn take_unnamed(&mut self, half: Half, found: &mut Found) -> Result<(), String> {
        let Some(miso) = self.miso.pop_front() else {
            self.miso.push_back(half);
            return Ok(());
        };
        let mosi = half;
        if miso.bytes.len() != mosi.bytes.len() || miso.position != mosi.position {
            return Err(NEEDS_BOTH.to_owned());
        }

        match std::mem::take(&mut self.bits) {
            0 => {}
            // A capture may start among the bits of a word.
            bits if bits == 16 || !self.has_words => {
                self.has_words = true;
                return Ok(());
            }
            _ => return Err(NEEDS_BOTH.to_owned()),
        }

        if mosi.position.is_none() && !self.has_bits {
            found.assume(IN_PAIRS);
        }
        if mosi.bytes.len() == 1 && !self.has_bits {
            self.singles.push((mosi, miso));
            return check_len(self.singles.len()).map_err(|_| NEEDS_TRANSFERS.to_owned());
        }

        let words = self.singles.len().saturating_sub(mosi.bytes.len());
        if self.singles[words..]
            .iter()
            .map(|(single, _)| single.bytes[0])
            .eq(mosi.bytes.iter().copied())
        {
            self.has_words |= !mosi.bytes.is_empty();
            self.singles.truncate(words);
        }
        self.give_singles(found);
        self.give(mosi, Some(miso), found);
        Ok(())
    }

    /// Among words, a transfer of one byte comes twice.
    fn give_singles(&mut self, found: &mut Found) {
        let step = if self.has_words { 2 } else { 1 };
        for (mosi, miso) in
            std::mem::take(&mut self.singles).into_iter().skip(step - 1).step_by(step)
        {
            self.give(mosi, Some(miso), found);
        }
    }

    fn give(&mut self, mosi: Half, miso: Option<Half>, found: &mut Found) {
        self.has_transfers = true;
        self.last = mosi.position;
        let body = Body::Spi(Spi::new(mosi.bytes, miso.map(|miso| miso.bytes)));
        // The decoder starts a transfer at the first sample if the chip is selected by then.
        let end = if mosi.position == Some(0.0) { End::Early } else { End::Whole };
        found.messages.push(Message { at: mosi.at, bus: self.bus.clone(), body, end });
    }

    pub fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        if let Some(mosi) = self.mosi.take() {
            self.give(mosi, None, found);
        }

        // The line that has no partner may as well be the first.
        if self.has_transfers
            && !self.has_bits
            && self.miso.iter().any(|miso| miso.position.is_none())
        {
            return Err(NEEDS_BOTH.to_owned());
        }
        if !self.has_transfers {
            let has_words = self.has_words || !self.singles.is_empty();
            return Err(
                if has_words { NEEDS_TRANSFERS } else { "it has no transfer of MOSI" }.to_owned()
            );
        }
        if !self.has_words {
            self.give_singles(found);
        }
        Ok(())
    }
}
