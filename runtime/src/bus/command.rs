//! A command on its way to the bus.

use super::codec::HEADROOM;
use super::limit::LONGEST_WRITE;
use crate::bits::copy;
use crate::error::OutOfRange;
use crate::layout::{Layout, to_frame};
use crate::raw::Buffer;

/// A code and its input, in a buffer with [`HEADROOM`].
#[derive(Clone, Copy, Debug)]
pub struct Command<T> {
    pub(crate) code: u32,
    /// 0 if the command is bare, or if only the output of an earlier command is read.
    pub(crate) code_len: usize,
    buffer: T,
    input_len: usize,
}

impl Command<[u8; HEADROOM]> {
    /// A code of `code_len` bytes, with no input.
    #[must_use]
    #[inline(always)]
    pub const fn new(code: u32, code_len: usize) -> Self {
        Self { code, code_len, buffer: [0; HEADROOM], input_len: 0 }
    }

    /// The read that follows the wait of a command.
    #[must_use]
    #[inline(always)]
    pub const fn output_of(code: u32) -> Self {
        Self::new(code, 0)
    }

    /// With an input.
    #[must_use]
    #[inline(always)]
    pub fn with<L: Layout>(self, input: L) -> Command<L::Frame> {
        let Self { code, code_len, .. } = self;
        Command { code, code_len, buffer: to_frame::<L>(input.raw()), input_len: L::LEN }
    }

    /// With the last `len` bytes of an address, and zeros after them to fill a buffer of `N`.
    #[must_use]
    #[inline(always)]
    pub fn at<const N: usize>(self, address: u32, len: usize) -> Command<[u8; N]> {
        let Self { code, code_len, .. } = self;
        let mut buffer = [0; N];
        let bytes = address.to_be_bytes();
        copy(
            bytes.get(4 - len..).unwrap_or_default(),
            buffer.get_mut(HEADROOM..).unwrap_or_default(),
        );
        Command { code, code_len, buffer, input_len: N - HEADROOM }
    }

    /// With bytes after their count, unless they are too many for a buffer of `N`.
    #[inline(always)]
    pub fn with_block<const N: usize>(self, bytes: &[u8]) -> Result<Command<[u8; N]>, OutOfRange> {
        let Self { code, code_len, .. } = self;
        let mut buffer = [0; N];
        let Some([count, rest @ ..]) = buffer.get_mut(HEADROOM..=HEADROOM + bytes.len()) else {
            return Err(OutOfRange);
        };
        *count = bytes.len() as u8;
        copy(bytes, rest);
        Ok(Command { code, code_len, buffer, input_len: 1 + bytes.len() })
    }

    /// With an input after the count of its bytes.
    #[inline(always)]
    pub fn with_counted<const N: usize>(
        self,
        input: impl Layout,
    ) -> Result<Command<[u8; N]>, OutOfRange> {
        self.with_block(self.with(input).input())
    }
}

impl<T: Buffer> Command<T> {
    #[inline(always)]
    pub(crate) fn input(&self) -> &[u8] {
        self.buffer.as_ref().get(HEADROOM..HEADROOM + self.input_len).unwrap_or_default()
    }

    /// With up to [`LONGEST_WRITE`] bytes after its input, which is an address.
    #[inline(always)]
    pub(crate) fn followed_by(&self, data: &[u8]) -> Command<[u8; 2 * HEADROOM + LONGEST_WRITE]> {
        let mut buffer = [0; _];
        copy(self.buffer.as_ref(), &mut buffer);
        copy(data, buffer.get_mut(HEADROOM + self.input_len..).unwrap_or_default());
        Command {
            code: self.code,
            code_len: self.code_len,
            buffer,
            input_len: self.input_len + data.len(),
        }
    }

    /// The code, and then the input.
    #[inline(always)]
    pub(crate) fn frame(&mut self) -> &[u8] {
        let used = self.buffer.as_mut().get_mut(..HEADROOM + self.input_len).unwrap_or_default();
        // All four bytes, since a copy of `code_len` can link `memcpy`.
        if let Some(code) = used.first_chunk_mut() {
            *code = self.code.to_be_bytes();
        }
        used.get(HEADROOM.saturating_sub(self.code_len)..).unwrap_or_default()
    }
}
