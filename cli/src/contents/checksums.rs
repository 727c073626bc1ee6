//! The checksums that a dump has taken for data.

use regsmith::support as rt;

use crate::input::dump::{Data, Dump, Sample, Target};
use crate::part::codec;
use crate::values::board::Board;

/// Where a checksum follows each byte, a word of a dump is one byte and its checksum. Leaves only
/// the byte, or where the checksum is wrong, a failed read.
pub fn strip(board: &Board<'_>, dump: &mut Dump) {
    let codec = codec::i2c(board.part);
    let rt::Codec::Checked(format, crc @ rt::Crc { per: rt::Per::Byte, .. }) = codec else {
        return;
    };
    // With straps and no `--address`, the chip may have been at any of them.
    let chips = board.address.map_or_else(|| board.part.i2c_addresses(), |chip| vec![chip]);
    for Sample { target, data, .. } in &mut dump.samples {
        let (Target::Address(address), Data::Cell { bytes, .. }) = (&*target, &mut *data) else {
            continue;
        };
        if bytes.len() != 2 || !crc.guards_register(*address) {
            continue;
        }

        let mut buffer = [0; rt::HEADROOM];
        let sent = format.request(*address, true, 1, &mut buffer);
        if chips.iter().any(|chip| crc.verify(crc.before_read(*chip, sent), bytes, &mut [0])) {
            bytes.truncate(1);
        } else {
            *data = Data::Failed;
        }
    }
}
