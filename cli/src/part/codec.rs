//! A part's frames, through the codec that its driver uses.

use regsmith::support as rt;
use regsmith_codegen::model::{
    Codec, Covers, Crc, FrameFormat, I2c, OwnFlag, Packing, Parity, Part, Per, Reply,
};

fn format(part: &Part, format: FrameFormat) -> rt::FrameFormat {
    rt::FrameFormat {
        address_bytes: format.address_bytes as usize,
        read_flag: format.read_flag,
        write_flag: format.write_flag,
        increment_flag: format.increment_flag,
        dummy_bytes: format.dummy_bytes as usize,
        address_shift: format.address_shift,
        own_flags: &[],
        has_bare: part.has_bare(),
        has_status: format.has_status,
    }
}

fn own_flag(own: &OwnFlag) -> rt::OwnFlag {
    let direction = if own.is_write { rt::Direction::Write } else { rt::Direction::Read };
    rt::OwnFlag { address: own.address, direction, flag: own.flag }
}

fn crc(i2c: &I2c, Crc { polynomial, init, per, first_covers, reads_only }: Crc) -> rt::Crc {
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
    let exempt_registers = i2c.exempt_registers.clone().leak();
    let exempt_commands = i2c.exempt_commands.clone().leak();
    rt::Crc { polynomial, init, per, first_covers, reads_only, exempt_registers, exempt_commands }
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
        fault_register: packing.fault_register,
        status: packing.status,
    }
}

/// With no bus in the description, a frame is an address and then data.
fn plain(part: &Part) -> rt::Codec {
    let plain = FrameFormat { address_bytes: part.address_bytes, ..FrameFormat::default() };
    rt::Codec::Plain(format(part, plain))
}

/// The runtime takes any lists of exceptions as `&'static`, so each call leaks those.
pub fn i2c(part: &Part) -> rt::Codec {
    let Some(i2c) = &part.i2c else { return plain(part) };
    match i2c.codec {
        Codec::Plain(plain) => rt::Codec::Plain(format(part, plain)),
        Codec::Checked(plain, checksum) => {
            rt::Codec::Checked(format(part, plain), crc(i2c, checksum))
        }
        Codec::Packed(packed) => rt::Codec::Packed(packing(packed)),
    }
}

/// Like [`i2c`].
pub fn spi(part: &Part) -> rt::Codec {
    match part.spi {
        None => plain(part),
        Some(Codec::Packed(packed)) => rt::Codec::Packed(packing(packed)),
        Some(codec) => {
            let own_flags = part.own_flags.iter().map(own_flag).collect::<Vec<_>>().leak();
            rt::Codec::Plain(rt::FrameFormat { own_flags, ..format(part, codec.format()) })
        }
    }
}

/// An address and then data.
pub fn plain_frame(format: rt::FrameFormat, address: u32, advances: bool, data: &[u8]) -> Vec<u8> {
    let mut buffer = [&[0; rt::HEADROOM][..], data].concat();
    format.write(address, advances, &mut buffer).to_vec()
}

/// A frame with any checksums. `is_last` if no read follows it.
fn checked(
    crc: Option<rt::Crc>,
    chip: u8,
    frame: Vec<u8>,
    header_len: usize,
    is_last: bool,
) -> Vec<u8> {
    let Some(crc) = crc else { return frame };
    let mut buffer = vec![0; 2 * frame.len() + 1];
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
            let header_len = format.of(address).address_bytes;
            vec![checked(codec.register_crc(address), chip, frame, header_len, true)]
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
    checked(codec.command_crc(code), chip, frame, code_len, is_last)
}
