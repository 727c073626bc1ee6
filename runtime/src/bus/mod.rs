//! Turns register accesses into bus transfers.

pub mod framing;
pub mod i2c;
pub mod spi;
pub mod transport;

/// The last `len` bytes of a big-endian address.
#[inline]
fn header(address: &[u8; 4], len: usize) -> &[u8] {
    address.get(4_usize.saturating_sub(len)..).unwrap_or_default()
}

/// An address, with `increment` set in it if the pointer is to advance over `data`.
#[inline]
fn flagged(address: u32, increment: u32, advance: bool, data: &[u8]) -> [u8; 4] {
    (if advance && data.len() > 1 { address | increment } else { address }).to_be_bytes()
}

/// Room for an address and the widest register.
type Frame = [u8; 4 + 64];

/// `header` and `data` in one buffer, if they fit. Some HALs put a restart between two write
/// operations, against the `embedded-hal` contract, so one buffer is used wherever it can be.
#[inline]
fn join<'a>(frame: &'a mut Frame, header: &[u8], data: &[u8]) -> Option<&'a [u8]> {
    let frame = frame.get_mut(..header.len() + data.len())?;
    for (to, from) in frame.iter_mut().zip(header.iter().chain(data)) {
        *to = *from;
    }
    Some(frame)
}
