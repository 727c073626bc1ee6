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
