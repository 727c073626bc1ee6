//! An SPI transaction as the chip sees it: one run of bytes in each direction.

use regsmith::embedded_hal::spi::Operation;

/// How many bytes an operation clocks.
fn len(operation: &Operation<'_, u8>) -> usize {
    match operation {
        Operation::Read(buffer) | Operation::TransferInPlace(buffer) => buffer.len(),
        Operation::Write(bytes) => bytes.len(),
        Operation::Transfer(buffer, bytes) => buffer.len().max(bytes.len()),
        Operation::DelayNs(_) => 0,
    }
}

/// What goes out. A read sends zeros.
pub fn sent(operations: &[Operation<'_, u8>]) -> Vec<u8> {
    let mut sent = Vec::new();
    for operation in operations {
        let end = sent.len() + len(operation);
        match operation {
            Operation::Write(bytes) | Operation::Transfer(_, bytes) => sent.extend(*bytes),
            Operation::TransferInPlace(buffer) => sent.extend_from_slice(buffer),
            Operation::Read(_) | Operation::DelayNs(_) => {}
        }
        sent.resize(end, 0);
    }
    sent
}

/// Gives each operation its share of what has come in.
pub fn hand_out(received: &[u8], operations: &mut [Operation<'_, u8>]) {
    let mut start = 0;
    for operation in operations {
        let share = received.iter().skip(start);
        start += len(operation);
        if let Operation::Read(buffer)
        | Operation::Transfer(buffer, _)
        | Operation::TransferInPlace(buffer) = operation
        {
            for (to, from) in buffer.iter_mut().zip(share) {
                *to = *from;
            }
        }
    }
}

/// What the operations have kept of the bytes that came in, with zeros for those of a write. It is
/// empty if they have kept none.
pub fn received(operations: &[Operation<'_, u8>]) -> Vec<u8> {
    let mut received = Vec::new();
    let mut has_kept = false;
    for operation in operations {
        let end = received.len() + len(operation);
        if let Operation::Read(buffer)
        | Operation::Transfer(buffer, _)
        | Operation::TransferInPlace(buffer) = operation
        {
            received.extend_from_slice(buffer);
            has_kept = true;
        }
        received.resize(end, 0);
    }
    if has_kept { received } else { Vec::new() }
}
