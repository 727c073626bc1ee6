//! A part's frames, through the codec that its driver uses.

use regsmith::support as rt;
use regsmith_codegen::model::{Codec, Covers, Crc, FrameFormat, Packing, Parity, Per, Reply};

fn format(format: FrameFormat) -> rt::FrameFormat {
    rt::FrameFormat {
        address_bytes: format.address_bytes as usize,
        read_flag: format.read_flag,
        write_flag: format.write_flag,
        increment_flag: format.increment_flag,
        dummy_bytes: format.dummy_bytes as usize,
    }
}

fn crc(Crc { polynomial, init, per, first_covers, reads_only }: Crc) -> rt::Crc {
    let per = match per {
        Per::Byte => rt::Per::Byte,
        Per::Word => rt::Per::Word,
        Per::Transfer => rt::Per::Transfer,
    };
    let first_covers = match first_covers {
        Covers::Data => rt::Covers::Data,
        Covers::Message => rt::Covers::Message,
        Covers::Transfer => rt::Covers::Transfer,
    };
    rt::Crc { polynomial, init, per, first_covers, reads_only }
}

fn packing(packing: Packing) -> rt::Packing {
    rt::Packing {
        bytes: packing.bits as usize / 8,
        address: packing.address,
        data: packing.data,
        read_flag: packing.read_flag,
        write_flag: packing.write_flag,
        parity: packing.parity,
        parity_is_odd: packing.parity_kind == Parity::Odd,
        replies_next: packing.reply == Reply::Next,
        echoes: packing.echoes,
        fault_flag: packing.fault_flag,
        status: packing.status,
    }
}

pub fn of(codec: Codec) -> rt::Codec {
    match codec {
        Codec::Plain(plain) => rt::Codec::Plain(format(plain)),
        Codec::Checked(plain, checksum) => rt::Codec::Checked(format(plain), crc(checksum)),
        Codec::Packed(packed) => rt::Codec::Packed(packing(packed)),
    }
}

/// An address and then data.
pub fn plain_frame(format: rt::FrameFormat, address: u32, advances: bool, data: &[u8]) -> Vec<u8> {
    let mut buffer = [&[0; rt::HEADROOM][..], data].concat();
    format.write(address, advances, &mut buffer).to_vec()
}

/// A frame with the checksums of `codec`, if it has any. `is_last` if no read follows it.
fn checked(
    codec: rt::Codec,
    chip: u8,
    frame: Vec<u8>,
    header_len: usize,
    is_last: bool,
) -> Vec<u8> {
    let rt::Codec::Checked(_, crc) = codec else { return frame };
    let mut buffer = vec![0; 2 * frame.len()];
    crc.write(chip, &frame, header_len, is_last, &mut buffer).to_vec()
}

/// The one or two frames that write `data` to a chip at the I²C address `chip`.
pub fn write_frames(
    codec: rt::Codec,
    chip: u8,
    address: u32,
    advances: bool,
    data: &[u8],
) -> Vec<Vec<u8>> {
    match codec {
        rt::Codec::Plain(format) | rt::Codec::Checked(format, _) => {
            let frame = plain_frame(format, address, advances, data);
            vec![checked(codec, chip, frame, format.address_bytes, true)]
        }
        rt::Codec::Packed(packing) => {
            let (first, last) = packing.write(address, data);
            let words = first.into_iter().chain([last]);
            words.map(|word| packing.to_wire(word, &mut [0; 8]).to_vec()).collect()
        }
    }
}

/// The frame of a command, whose code comes with its size. `is_last` if no read follows it.
pub fn command_frame(
    codec: rt::Codec,
    chip: u8,
    (code, code_len): (u32, usize),
    input: &[u8],
    is_last: bool,
) -> Vec<u8> {
    let frame = plain_frame(rt::FrameFormat::plain(code_len), code, false, input);
    checked(codec, chip, frame, code_len, is_last)
}
