//! Takes whole records from a FIFO.

use crate::error::Error;
use crate::layout::{Layout, from_wire};

/// Room for the records of a FIFO: an array of them, or a slice.
///
/// Their bytes pass through the stack. For an array the driver takes as many bytes there as its
/// records have, and needs one transfer. For a slice it takes up to 256 bytes, and repeats that.
pub trait Records<T>: AsMut<[T]> {
    /// Room for bytes, with `MOST` records of `LEN` bytes unless the type has a length of its own.
    #[doc(hidden)]
    fn wire<const LEN: usize, const MOST: usize>() -> impl AsMut<[[u8; LEN]]>;
}

impl<T, const N: usize> Records<T> for [T; N] {
    #[inline(always)]
    fn wire<const LEN: usize, const MOST: usize>() -> impl AsMut<[[u8; LEN]]> {
        [[0; LEN]; N]
    }
}

impl<T> Records<T> for [T] {
    #[inline(always)]
    fn wire<const LEN: usize, const MOST: usize>() -> impl AsMut<[[u8; LEN]]> {
        [[0; LEN]; MOST]
    }
}

macro_rules! records {
    ($flavor:ident, $hal:ident, [$($async:tt)?], [$($await:tt)*]) => {
        use crate::bus::framed::$flavor::FramedBus;
        use crate::bus::framing::$flavor::Framing;

        impl<B, F: Framing<B>> FramedBus<B, F> {
            /// Fills the first `count` of `records`, with as many in each transfer as `wire` and
            /// the bus have room for.
            #[inline]
            pub $($async)? fn take_records<T: Layout, const LEN: usize>(
                &mut self,
                address: u32,
                advances: bool,
                records: &mut [T],
                count: usize,
                wire: &mut [[u8; LEN]],
            ) -> Result<(), Error<F::Error>> {
                // A division would link a routine of its own on a small core.
                let mut most = wire.len();
                while most * LEN > self.framing.limit().read_len() {
                    most -= 1;
                }

                let mut left = records.get_mut(..count).unwrap_or_default();
                while !left.is_empty() {
                    let batch = left.split_off_mut(..most.min(left.len())).unwrap_or_default();
                    let Some(used @ [_, ..]) = wire.get_mut(..batch.len()) else {
                        return Err(Error::OutOfRange);
                    };
                    F::read_fifo(self, address, advances, used.as_flattened_mut())$($await)*
                        .map_err(F::error)?;

                    for (record, bytes) in batch.iter_mut().zip(used) {
                        *record = from_wire(bytes);
                    }
                }
                Ok(())
            }

            /// Fills the first `count` of `data`, with at most `most` bytes in each transfer.
            #[inline]
            pub $($async)? fn take_bytes(
                &mut self,
                address: u32,
                advances: bool,
                data: &mut [u8],
                count: usize,
                most: usize,
            ) -> Result<(), Error<F::Error>> {
                let data = data.get_mut(..count).unwrap_or_default();
                for piece in data.chunks_mut(most.max(1)) {
                    F::read_fifo(self, address, advances, piece)$($await)*.map_err(F::error)?;
                }
                Ok(())
            }
        }
    };
}

twins!(records);
