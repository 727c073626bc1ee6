//! One SPI frame of whole bytes, as the operations of one transaction.
//!
//! The SPIM of an nRF52832 clocks a byte too many in an operation that receives one byte and sends
//! at most one (Nordic's anomaly 58). That could clear the flags of the next register. So a byte
//! that comes alone is received in a full-duplex transfer, together with a byte beside it.

use embedded_hal::spi::Operation::{self, DelayNs, Read, TransferInPlace, Write};

use super::select::ChipSelect;
use crate::bits::copy;

/// The most bytes that a header can have.
pub const LONGEST_HEADER: usize = 8;
/// The most bytes that can follow a header in the same full-duplex transfer.
const JOINED: usize = 4;

/// What moves while chip select is low once. Any of it may be empty.
pub struct Frame<'a> {
    /// An address or a code, of up to `LONGEST_HEADER` bytes.
    pub header: &'a [u8],
    /// What is sent after that.
    pub data: &'a [u8],
    /// What is received after that.
    pub output: &'a mut [u8],
    /// Whether the chip sends its status while it gets the header's first byte.
    pub has_status: bool,
}

impl Frame<'_> {
    /// How many later bytes share a full-duplex transfer with the header, if it needs one.
    #[inline(always)]
    fn joined(&self) -> Option<usize> {
        let after = self.data.len() + self.output.len();
        let is_short = after <= JOINED;
        if self.has_status && !self.header.is_empty() {
            return Some(if is_short { after } else { 1 });
        }

        let sends = !self.header.is_empty() || !self.data.is_empty();
        if sends && is_short && self.output.len() == 1 { Some(after) } else { None }
    }
}

/// The operations of a transaction, none of which is empty.
struct Operations<'a> {
    all: [Operation<'a, u8>; 3],
    len: usize,
}

impl<'a> Operations<'a> {
    #[inline(always)]
    fn new() -> Self {
        Self { all: [DelayNs(0), DelayNs(0), DelayNs(0)], len: 0 }
    }

    #[inline(always)]
    fn push(&mut self, operation: Operation<'a, u8>) {
        if !matches!(operation, Write([]) | Read([]))
            && let Some(place) = self.all.get_mut(self.len)
        {
            *place = operation;
            self.len += 1;
        }
    }

    #[inline(always)]
    fn used(&mut self) -> &mut [Operation<'a, u8>] {
        self.all.get_mut(..self.len).unwrap_or_default()
    }
}

macro_rules! duplex {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::select::$flavor::transaction;

        /// Moves a frame, and gives the status that has come with it.
        #[inline(always)]
        pub $($async)? fn clock<B: $hal::spi::SpiDevice>(
            device: &mut B,
            select: &mut ChipSelect,
            frame: Frame<'_>,
        ) -> Result<Option<u8>, B::Error> {
            let joined = frame.joined();
            let Frame { header, data, output, has_status } = frame;
            let after = joined.unwrap_or(0);
            let (early_data, data) = data.split_at_checked(after).unwrap_or((data, &[]));
            let (early_output, output) =
                output.split_at_mut_checked(after - early_data.len()).unwrap_or_default();

            let mut head = [0; LONGEST_HEADER + JOINED];
            let mut tail = [0; 2];
            let mut operations = Operations::new();
            if joined.is_some() {
                copy(header, &mut head);
                copy(early_data, head.get_mut(header.len()..).unwrap_or_default());
                let used = head.get_mut(..header.len() + after).unwrap_or_default();
                operations.push(TransferInPlace(used));
            } else {
                operations.push(Write(header));
            }

            let mut lone_output = None;
            match (data, output) {
                ([before @ .., last], [only]) => {
                    lone_output = Some(only);
                    tail[0] = *last;
                    operations.push(Write(before));
                    operations.push(TransferInPlace(&mut tail));
                }
                (data, output) => {
                    operations.push(Write(data));
                    operations.push(Read(output));
                }
            }
            transaction(device, select, operations.used())$($await)*?;

            copy(head.get(header.len() + early_data.len()..).unwrap_or_default(), early_output);
            if let Some(only) = lone_output {
                *only = tail[1];
            }
            Ok(if has_status && !header.is_empty() { Some(head[0]) } else { None })
        }
    };
}

twins!(duplex);
